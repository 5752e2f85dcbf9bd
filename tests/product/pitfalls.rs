//! Faults that users report against other rasterizers, each with its right value.

use std::collections::{BTreeMap, BTreeSet};

use scanband::{Color, Device, DisplayList, Framebuffer, View};

use crate::support::list;

type Pixels = BTreeSet<(u32, u32)>;

/// The pixels that are not white, with their colours.
fn draw(commands: &str) -> BTreeMap<(u32, u32), Color> {
    let picture = DisplayList::from_ron(&list(commands)).unwrap().picture();
    let mut image = Framebuffer::new();
    Device::new().render(&picture, &View::new(picture.size()), &mut image).unwrap();
    let all = (0..64).flat_map(|y| (0..64).map(move |x| (x, y)));
    all.map(|(x, y)| ((x, y), image.color(x, y).unwrap()))
        .filter(|it| it.1 != Color::WHITE)
        .collect()
}

fn lit(commands: &str) -> Pixels {
    draw(commands).into_keys().collect()
}

#[track_caller]
fn assert_one_color(commands: &str, count: usize) {
    let drawn = draw(commands);
    assert_eq!(drawn.len(), count);
    assert!(drawn.values().all(|color| Some(color) == drawn.values().next()));
}

#[test]
fn pixels_do_not_depend_on_direction() {
    let expected = Pixels::from([(0, 0), (1, 1), (2, 1), (3, 2), (4, 2), (5, 3), (6, 3)]);
    assert_eq!(lit("Polyline([(0, 0), (6, 3)])"), expected);
    assert_eq!(lit("Polyline([(6, 3), (0, 0)])"), expected);
}

#[test]
fn no_corner_is_dropped_or_doubled() {
    let square = "Polyline([(2, 2), (9, 2), (9, 9), (2, 9), (2, 2)])";
    assert_one_color(&format!("Blend(Xor), Color(\"white\"), {square}"), 28);
}

#[test]
fn points_are_not_clamped_to_the_frame() {
    let pixels = lit("Polyline([(0, 0), (20, 200), (60, 200)])");
    assert!(pixels.iter().filter(|pixel| pixel.1 == 50).eq(&[(5, 50)]));
    assert!(pixels.iter().filter(|pixel| pixel.1 == 63).eq(&[(6, 63)]));
}

#[test]
fn a_line_on_the_border_is_drawn() {
    assert_eq!(lit("Polyline([(0, 0), (64, 0), (64, 64), (0, 64), (0, 0)])").len(), 127);
}

#[test]
fn a_far_end_does_not_bend_the_slope() {
    let pixels = lit("Polyline([(8, 8), (2000000008, 1000000008)])");
    assert!(pixels.contains(&(28, 18)) && pixels.contains(&(48, 28)));
}

#[test]
fn the_unseen_part_of_a_line_costs_nothing() {
    for far in ["3e9", "1e300", "1.7e308"] {
        let line = format!("Polyline([(-{far}, -{far}), ({far}, {far})])");
        assert_eq!(lit(&line), (0..64).map(|i| (i, i)).collect(), "{far}");
        assert_eq!(lit(&format!("Antialias(true), {line}")).len(), 64 + 2 * 63, "{far}");
    }
}

#[test]
fn huge_fills_cover_the_picture() {
    for smooth in [false, true] {
        for fill in [
            "Disc(center: (0, 0), radius: 1e300)",
            "Disc(center: (32, 1e9), radius: 2e9)",
            "Rect(min: (-1e300, -1e300), max: (1e300, 1e300))",
            "Polygon([(-1e300, -1e300), (1e300, -1e300), (0, 1e300)])",
        ] {
            assert_one_color(&format!("Antialias({smooth}), {fill}"), 64 * 64);
        }
        assert!(
            lit(&format!("Antialias({smooth}), Circle(center: (0, 0), radius: 1e300)")).is_empty()
        );
    }
}

#[test]
fn a_shared_edge_is_blended_once() {
    let halves = "Polygon([(8, 8), (40, 8), (40, 40)]), Polygon([(8, 8), (40, 40), (8, 40)])";
    assert_one_color(&format!("Color(\"#ff000080\"), {halves}"), 1024);
}

#[test]
fn flat_polygons_are_blank_either_way() {
    for smooth in [false, true] {
        let flat = "Polygon([(5, 5), (15, 5), (10, 5)]), Polygon([(5, 5), (5, 15), (5, 10)])";
        assert!(lit(&format!("Antialias({smooth}), {flat}")).is_empty());
    }
}

#[test]
fn a_repeated_last_point_and_too_few_points_are_fine() {
    let triangle = lit("Polygon([(3, 3), (30, 5), (12, 28)])");
    assert!(triangle.len() > 300);
    assert_eq!(lit("Polygon([(3, 3), (30, 5), (12, 28), (3, 3)])"), triangle);
    assert!(
        lit("Polygon([]), Polygon([(3, 3)]), Polygon([(3, 3), (30, 5)]), PolygonSet([[]])")
            .is_empty()
    );
}

#[test]
fn nan_lifts_the_pen() {
    let expected: Pixels = (4..=12).chain(30..=40).map(|x| (x, 4)).collect();
    assert_eq!(lit("Polyline([(4, 4), (12, 4), (NaN, NaN), (30, 4), (40, 4)])"), expected);
    let overflowing = "Polyline([(2, 2), (6, 2), (1e308, 2), (15, 2), (20, 2)])";
    assert_eq!(lit(&format!("Transform(2, 0, 0, 2, 0, 0), {overflowing}")), expected);
}
