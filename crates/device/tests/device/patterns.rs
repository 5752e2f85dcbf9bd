//! Patterns as paint, and lines that follow the transform, against the same picture drawn the long way.

use display_list::Quality;

use crate::{distance, picture_from, pixels_of, worst_distance};

const MOTIF: &str = r#"Color("teal"), Disc(center: (8, 6), radius: 4), Color("red"), LineWidth(1.5), Polyline([(2, 10), (14, 9)])"#;

fn draw(commands: &str, quality: Quality) -> Vec<u32> {
    pixels_of(&picture_from((120, 90), &format!("Antialias(true), {commands}")), 1.0, quality)
}

fn mean_distance(one: &[u32], other: &[u32]) -> f64 {
    one.iter().zip(other).map(|(&a, &b)| f64::from(distance(a, b))).sum::<f64>() / one.len() as f64
}

#[test]
fn a_tile_of_commands_is_those_commands_repeated_at_any_scale() {
    for (matrix, tolerance) in [
        ("1, 0, 0, 1, 3, 5", 0.5),
        ("1.7, 0, 0, 1.7, 0.3, 0", 2.5),
        ("2, 1, -0.5, 3, 0, 0", 2.0),
        ("30, 0, 0, 30, -300, -200", 0.5),
        ("60, 0, 0, 60, -640, -440", 1.0),
        ("60, 9, -9, 60, -600, -500", 1.5),
    ] {
        let places = (-4..9).flat_map(|y| (-4..9).map(move |x| (16 * x, 12 * y)));
        let copies =
            String::from_iter(places.map(|(x, y)| {
                format!("Transform({matrix}), Concat(1, 0, 0, 1, {x}, {y}), {MOTIF},")
            }));
        let pattern = format!(
            "Pattern(from: (0, 0), to: (16, 12), transform: ({matrix}), tile: Commands([{MOTIF}]))"
        );
        for quality in [Quality::Normal, Quality::Best] {
            let expected = draw(&format!("ScaleLines(true), {copies}"), quality);
            assert!(expected.iter().any(|&it| it != expected[0]), "{matrix}");
            let error = mean_distance(
                &draw(&format!("{pattern}, Rect(min: (0, 0), max: (120, 90))"), quality),
                &expected,
            );
            assert!(error <= tolerance, "{matrix}: {error}");
        }
    }
}

#[test]
fn a_pattern_paints_lines_and_text_and_has_no_seams() {
    let inks = r#"LineWidth(9), Polyline([(5, 5), (110, 30)]), TextHeight(30), Text(at: (9, 80), text: "Ab"), Polymarker([(99, 60)])"#;
    let filled = r#"Commands([Color("teal"), Rect(min: (0, 0), max: (7, 5))])"#;
    for matrix in [
        "1, 0, 0, 1, 0, 0",
        "1.3, 0.4, -0.4, 1.3, 0, 0",
        "99.9, 0, 0, 99.9, 50.4, 20.5",
        "99, 20, -20, 99, 50, 20",
    ] {
        for tile in [filled, r#"Cells(Colors([["teal"]]))"#] {
            let painted = draw(
                &format!(
                    "Pattern(from: (0, 0), to: (7, 5), transform: ({matrix}), tile: {tile}), {inks}"
                ),
                Quality::Normal,
            );
            let error = worst_distance(
                &painted,
                &draw(&format!(r#"Color("teal"), {inks}"#), Quality::Normal),
            );
            assert!(error <= 2, "{matrix}, {tile}: {error}");
        }
    }
}

#[test]
fn a_tile_takes_its_colors_from_the_palette() {
    let tile = "Pattern(from: (0, 0), to: (4, 4), tile: Commands([ColorIndex(9), Rect(min: (0, 0), max: (4, 4))])), Rect(min: (0, 0), max: (9, 9))";
    let mut picture = picture_from((9, 9), tile);
    assert_eq!(pixels_of(&picture, 1.0, Quality::Normal)[0], 0xff00_0000);
    picture.edit(|it| Ok::<_, ()>(it.palette(9, "red".parse().unwrap()))).unwrap();
    assert_eq!(pixels_of(&picture, 1.0, Quality::Normal)[0], 0xffff_0000);
}

#[test]
fn a_line_that_follows_the_transform_is_its_outline_transformed() {
    let ring = r#"FilledPath("M-12 0 a12 12 0 0 1 24 0 12 12 0 0 1 -24 0 M-8 0 a8 8 0 0 1 16 0 8 8 0 0 1 -16 0")"#;
    let dashes = "Rect(min: (-12, -2), max: (-6, 2)), Rect(min: (-3, -2), max: (3, 2)), Rect(min: (6, -2), max: (12, 2))";
    for matrix in ["3, 0, 0, 3, 60, 45", "4, 0, 0, 1, 60, 45", "3, 1, -2, 1.5, 60, 45"] {
        for (line, fill) in [
            ("Circle(center: (0, 0), radius: 10)", ring),
            ("Dash([6, 3]), Polyline([(-12, 0), (12, 0)])", dashes),
        ] {
            for quality in [Quality::Normal, Quality::Best] {
                let [line, fill] = [line, fill].map(|it| {
                    draw(
                        &format!("ScaleLines(true), LineWidth(4), Transform({matrix}), {it}"),
                        quality,
                    )
                });
                assert!(
                    worst_distance(&line, &fill) <= 32,
                    "{matrix}: {}",
                    worst_distance(&line, &fill)
                );
            }
        }
    }
}
