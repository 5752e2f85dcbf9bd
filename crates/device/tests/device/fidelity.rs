//! Pictures whose right pixels are known, at both qualities.

use display_list::{Color, Quality};

use crate::{distance, picture_from, pixels_of};

const QUALITIES: [Quality; 2] = [Quality::Normal, Quality::Best];

fn draw(size: (u32, u32), commands: &str, quality: Quality) -> Vec<u32> {
    pixels_of(&picture_from(size, commands), 1.0, quality)
}

/// The area that black covers on white, in pixels.
fn ink(pixels: &[u32]) -> f64 {
    pixels.iter().map(|&it| f64::from(255 - it as u8) / 255.0).sum()
}

#[track_caller]
fn assert_alike(one: &[u32], other: &[u32], tolerance: u8) {
    let worst = one.iter().zip(other).map(|(&a, &b)| distance(a, b)).max().unwrap();
    assert!(ink(one) > 10.0 && worst <= tolerance, "{worst}");
}

#[test]
fn a_hairline_through_dense_noise_has_no_spikes() {
    for spread in [0.05, 0.2, 1.0] {
        let noise = |index: u32| (f64::from(index).powi(2) * 0.618_034).fract() - 0.5;
        let points = (0..9000).map(|it| (10.0 + f64::from(it) * 0.02, 20.0 + spread * noise(it)));
        let line = format!("Polyline({:?})", Vec::from_iter(points));
        for quality in QUALITIES {
            let drawn = ink(&draw((200, 40), &format!("Antialias(true), {line}"), quality));
            // No ink is further than half a pixel from the band that the points lie in.
            assert!((175.0..181.0 * (1.0 + spread) * 1.03).contains(&drawn), "{drawn} at {spread}");
        }
    }
}

#[test]
fn a_hairline_keeps_its_mitre_between_long_legs() {
    let corner = "Antialias(true), Polyline([(5, 5), (30, 10), (5, 15)])";
    for quality in QUALITIES {
        let [hairline, wide] = [0, 1].map(|it| {
            draw((40, 20), &format!("MiterLimit(10), LineWidth({it}), {corner}"), quality)
        });
        assert_alike(&hairline, &wide, 0);
    }
}

#[test]
fn a_hairline_of_no_length_is_one_pixel_of_ink() {
    for quality in QUALITIES {
        for line in ["(4.5, 4.5), (4.5, 4.5)", "(3.2, 4.9), (3.2, 4.9)", "(4, 4)"] {
            let drawn = ink(&draw((9, 9), &format!("Polyline([{line}])"), quality));
            assert!((drawn - 1.0).abs() < 0.02, "{drawn} for {line}");
        }
    }
}

#[test]
fn a_dashed_line_of_no_length_has_its_caps_if_it_begins_on_a_dash() {
    for quality in QUALITIES {
        let dot = |dashes: &str| {
            let commands = format!("LineWidth(8), Cap(Round), {dashes} Polyline([(9, 9), (9, 9)])");
            draw((18, 18), &commands, quality)
        };
        assert_alike(&dot("Dash([4, 6]),"), &dot(""), 0);
        assert_eq!(ink(&dot("Dash([4, 6]), DashOffset(5),")), 0.0);
    }
}

#[test]
fn wide_cells_on_the_pixel_grid_are_exact() {
    let row = Vec::from_iter((0..180).map(|it| it % 2));
    let cells =
        format!("CellArray(from: (0, 0), to: (43200, 4), cells: Indices([{row:?}, {row:?}]))");
    let expected = (0..4 * 43_200).map(|it| [Color::WHITE, Color::BLACK][it / 240 % 2].to_pixel());
    for quality in QUALITIES {
        assert!(expected.clone().eq(draw((43_200, 4), &cells, quality)), "{quality:?}");
    }
}

#[test]
fn a_twisted_cell_is_the_polygon_of_its_corners() {
    let holes = "QuadMesh(size: (2, 1), points: [(52, 42), (51, 9), (51, 55), (7, 7), (12, 49), (22, 26)], \
        colors: PerFace([\"black\", \"black\"]))";
    let faces = "Polygon([(52, 42), (51, 9), (12, 49), (7, 7)]), Polygon([(51, 9), (51, 55), (22, 26), (12, 49)])";
    let shaded = "QuadMesh(size: (1, 1), points: [(8, 8), (56, 8), (56, 50), (8, 50)], \
        colors: PerPoint([\"black\", \"black\", \"black\", \"black\"]))";
    let bow_tie = "Polygon([(8, 8), (56, 8), (8, 50), (56, 50)])";
    for (mesh, polygons) in [(holes, faces), (shaded, bow_tie)] {
        let expected = draw((64, 64), polygons, Quality::Best);
        assert_alike(&draw((64, 64), mesh, Quality::Best), &expected, 8);
        // Coverage adds up along the edge where one face folds over another.
        let normal = draw((64, 64), &format!("Antialias(true), {mesh}"), Quality::Normal);
        assert_alike(&normal, &expected, 140);
    }
}

#[test]
fn a_markers_edge_is_drawn_as_the_same_path_is() {
    let tip = "MoveTo(0, -0.5), LineTo(0.2, 0.5), LineTo(-0.2, 0.5), Close";
    // Its mitre is 4.03 widths long, which is just over one of the limits.
    let curl =
        "MoveTo(-0.22, -0.68), CubicTo(0.54, 0.06, 0.4, 0.53, 0.46, -0.57), LineTo(0.05, 0.09)";
    for (steps, size) in [(tip, 40), (curl, 7), (curl, 30)] {
        for limit in [2, 4, 10] {
            let start = format!("Antialias(true), MiterLimit({limit})");
            let marker = format!(
                "{start}, MarkerPath([{steps}]), MarkerSize({size}), MarkerEdge(color: \"black\", width: 10), \
                 Polymarker([(70.5, 70.5)])"
            );
            let path = format!(
                "{start}, Transform({size}, 0, 0, {size}, 70.5, 70.5), FilledPath([{steps}]), LineWidth(10), Path([{steps}])"
            );
            let expected = draw((140, 140), &path, Quality::Best);
            for quality in QUALITIES {
                assert_alike(&draw((140, 140), &marker, quality), &expected, 64);
            }
        }
    }
}

#[test]
fn at_the_best_quality_an_edge_has_only_the_cells_that_it_covers() {
    let pattern =
        r#"Interior(Pattern(from: (0, 0), to: (1, 1), cells: Colors([["red", "blue"]])))"#;
    let drawn =
        draw((1, 1), &format!("{pattern}, Rect(min: (0, 0), max: (0.5, 1))"), Quality::Best);
    assert!(distance(drawn[0], Color::rgb(255, 128, 128).to_pixel()) <= 1, "{:x}", drawn[0]);
}
