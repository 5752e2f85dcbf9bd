//! Faults of blending one primitive at a time, which a seamless group or the best quality mends.

use crate::support::{Image, Sandbox, list};

const BEST: [&str; 2] = ["--quality", "best"];

fn draw(commands: &str, flags: &[&str]) -> Image {
    let sandbox = Sandbox::new();
    sandbox.write("a.ron", list(&format!("Antialias(true), {commands}")));
    sandbox.render("a.ron", flags)
}

/// The largest difference from `color` in any channel.
fn worst(image: &Image, color: [u8; 4]) -> u8 {
    image
        .pixels
        .iter()
        .flat_map(|pixel| pixel.iter().zip(color).map(|(a, b)| a.abs_diff(b)))
        .max()
        .unwrap()
}

/// Wavy bands that share their edges, and cover the picture.
fn contours() -> String {
    let edge = |band: i32| {
        (-1..34).map(move |step| {
            format!(
                "({}, {})",
                2 * step,
                7.3 * f64::from(band) + 5.0 * (f64::from(step + band) / 4.0).sin()
            )
        })
    };
    (-2..11)
        .map(|band| {
            format!(
                "Polygon([{}]),",
                Vec::from_iter(edge(band).chain(edge(band + 1).rev())).join(", ")
            )
        })
        .collect()
}

/// Ten bars to a pixel.
fn thin_bars() -> String {
    (0..640)
        .map(|bar| {
            format!(
                "Rect(min: ({}, 0), max: ({}, 64)),",
                f64::from(bar) / 10.0,
                f64::from(bar + 1) / 10.0
            )
        })
        .collect()
}

#[test]
fn fills_that_share_edges_leave_no_seam() {
    for fills in [contours(), thin_bars()] {
        for (color, expected) in [("black", [0, 0, 0, 255]), ("#000000c0", [63, 63, 63, 255])] {
            let fills = format!("Color({color:?}), {fills}");
            assert!(worst(&draw(&fills, &[]), expected) > 30);
            assert!(worst(&draw(&fills, &BEST), expected) <= 1);
            let seamless = worst(
                &draw(&format!("BeginGroup(seamless: true), {fills} EndGroup"), &[]),
                expected,
            );
            assert!(seamless <= 8, "{seamless}");
        }
    }
}

#[test]
fn neighbours_leave_no_seam_over_a_fill_of_the_same_group() {
    let sea = "Color(\"white\"), Rect(min: (0, 0), max: (64, 64)), Color(\"black\")";
    let image = draw(&format!("BeginGroup(seamless: true), {sea}, {} EndGroup", contours()), &[]);
    assert!(worst(&image, [0, 0, 0, 255]) <= 3);
}

#[test]
fn rings_of_opposite_winding_do_not_crack() {
    let set = "FillRule(NonZero), PolygonSet([[(-1, -1), (66, -1), (66, 70)], [(-1, -1), (-1, 70), (66, 70)]])";
    assert_eq!(worst(&draw(set, &BEST), [0, 0, 0, 255]), 0);
}

#[test]
fn faint_color_adds_up() {
    for shape in [
        "Rect(min: (0, 0), max: (64, 64)),",
        "Polygon([(-1, -1), (66, -1), (66, 70)]), Polygon([(-1, -1), (-1, 70), (66, 70)]),",
    ] {
        let image = draw(&format!("Color(\"#1f77b401\"), {}", shape.repeat(1500)), &BEST);
        assert!(worst(&image, [0x1f, 0x77, 0xb4, 255]) <= 2);
    }
}

#[test]
fn an_even_grid_of_small_markers_has_the_ink_that_lies_in_each_column() {
    let centers = || (-1..64).map(|index| 0.37 + 1.03 * f64::from(index));
    let points: String =
        centers().flat_map(|x| centers().map(move |y| format!("({x}, {y}),"))).collect();
    let image = draw(&format!("MarkerSize(0.8), Polymarker([{points}])"), &BEST);
    // The area of a disc that is left of a line, and then the share of a column that the discs cover.
    let left_of = |offset: f64| {
        let sine = (offset / 0.4).clamp(-1.0, 1.0);
        0.16 * (sine.asin() + sine * (1.0 - sine * sine).sqrt())
    };
    for x in 0..64 {
        let ink: f64 =
            centers().map(|at| left_of(x as f64 + 1.0 - at) - left_of(x as f64 - at)).sum::<f64>()
                / 1.03;
        let mean = (0..64).map(|y| f64::from(image.at(x, y)[0])).sum::<f64>() / 64.0;
        assert!(
            (mean - 255.0 * (1.0 - ink)).abs() <= 8.0,
            "column {x}: {mean} for an ink of {ink}"
        );
    }
}

#[test]
fn every_pixel_format_shows_effects_and_the_best_quality() {
    let group =
        "ColorIndex(1), BeginGroup(opacity: 0.5), Rect(min: (0, 0), max: (64, 64)), EndGroup";
    let gradient = "ColorIndex(2), LinearGradient(from: (0, 0), to: (1, 0), stops: [(0, \"#7f7f7f\")]), Rect(min: (0, 0), max: (64, 64))";
    let stripes: String =
        (0..64).map(|x| format!("ColorIndex(1), Rect(min: ({x}, 0), max: ({x}.5, 64)),")).collect();
    for (commands, quality) in [(group, "normal"), (gradient, "normal"), (&stripes, "best")] {
        for format in ["rgb", "gray", "mono", "indexed"] {
            let image = draw(
                &format!("Antialias(false), {commands}"),
                &["--pixels", format, "--quality", quality],
            );
            let mean = image.pixels.iter().map(|it| usize::from(it[0])).sum::<usize>()
                / image.pixels.len();
            assert!(mean.abs_diff(127) <= 2, "{format}: {mean} for {}", &commands[..40]);
        }
    }
}
