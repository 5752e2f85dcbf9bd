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

#[test]
fn vertical_lines_are_as_wide_as_horizontal_ones() {
    assert_eq!(lit("LineWidth(4), Polyline([(10, 20), (30, 20)])").len(), 80);
    assert_eq!(lit("LineWidth(4), Polyline([(20, 10), (20, 30)])").len(), 80);
}

/// The other pitfall, the same in debug and release, is why CI runs this test in both.
#[test]
fn long_joins_are_the_same_in_every_build() {
    let mut recorder = scanband::Recorder::new(512, 512).unwrap();
    recorder.line_width(5.0).unwrap().polyline([(10, 10), (410, 10), (10, 310), (10, 10)]).unwrap();
    let (picture, mut image) = (recorder.finish().picture(), Framebuffer::new());
    Device::new().render(&picture, &View::new(picture.size()), &mut image).unwrap();
    // The area is 6,000, five times the perimeter, give or take the centres that lie on the outline.
    assert_eq!(image.rows().flatten().filter(|&&pixel| pixel == 0xff00_0000).count(), 6015);
}

#[test]
fn a_join_has_no_notch() {
    assert_one_color(
        "Color(\"#ff000080\"), LineWidth(10), Polyline([(10, 20), (40, 20), (40, 50)])",
        600,
    );
}

#[test]
fn unseen_dashes_cost_nothing() {
    let dashes = |rows: &[u32]| -> Pixels {
        rows.iter().flat_map(|&y| (0..64).filter(|x| x % 10 < 6).map(move |x| (x, y))).collect()
    };
    let line = "Dash([6, 4]), Polyline([(-1e10, 20), (1e10, 20)])";
    assert_eq!(lit(&format!("LineWidth(2), {line}")), dashes(&[19, 20]));
    assert_eq!(lit(&format!("Antialias(true), LineWidth(2), {line}")), dashes(&[19, 20]));
    assert_eq!(lit(&format!("Antialias(true), {line}")), dashes(&[19, 20]));
    assert_eq!(lit(line), dashes(&[20]));
    assert!(
        !lit("Dash([6, 4]), LineWidth(2), Circle(center: (32, 1e12), radius: 999999999980)")
            .is_empty()
    );
}

#[test]
fn a_tiny_dash_pattern_ends() {
    let line = "Dash([1e-12, 1e-12]), LineWidth(2), Polyline([(0, 20), (64, 20)])";
    assert_one_color(line, 128);
    assert_eq!(draw(&format!("Antialias(true), {line}"))[&(9, 20)], Color::rgb(127, 127, 127));
}

#[test]
fn wide_dotted_lines_keep_their_gaps() {
    for dots in ["Dash([5, 5])", "Cap(Round), Dash([0, 10])"] {
        let pixels = lit(&format!("LineWidth(5), {dots}, Polyline([(10, 20), (54, 20)])"));
        let gaps =
            (10..53).filter(|&x| pixels.contains(&(x, 20)) && !pixels.contains(&(x + 1, 20)));
        assert_eq!(gaps.count(), 4 + usize::from(dots.starts_with("Cap")), "{dots}");
    }
}

#[test]
fn accents_are_real_glyphs_and_an_emoji_is_one_box() {
    for font in ["sans", "stroke"] {
        let text = |text: &str| {
            lit(&format!("Font({font:?}), TextHeight(16), Text(at: (4, 30), text: {text:?})"))
        };
        let shapes: BTreeSet<Pixels> = ["ö", "ß", "µ", "±", "°", "o", "?", "🙂"].map(text).into();
        assert_eq!(shapes.len(), 8, "{font}");
        assert_eq!(text("🙂"), text("\u{10ffff}"));
        assert_eq!(text("🙂\u{fe0f}"), text("🙂"));
        assert!(text("🙂").iter().all(|&(x, _)| x < 20) && !text("🙂").contains(&(11, 22)));
    }
}

#[test]
fn ink_outside_a_texts_extent_is_binned_and_damaged() {
    let blank = DisplayList::from_ron(&list("")).unwrap().picture();
    let mut picture = blank.clone();
    picture
        .edit(|it| it.text_height(40.0)?.begin_segment(1)?.text((9, 44), "(j/Q)")?.end_segment())
        .unwrap();
    let (view, mut device) =
        (View::new(picture.size()), Device::builder().band_height(1).build().unwrap());
    let [mut image, mut expected] = [Framebuffer::new(), Framebuffer::new()];
    device.render(&picture, &view, &mut image).unwrap();
    Device::builder()
        .band_height(64)
        .build()
        .unwrap()
        .render(&picture, &view, &mut expected)
        .unwrap();
    assert!(image == expected && image.row(55).unwrap().contains(&0xff00_0000));

    device.repaint(&blank, &view, &mut image).unwrap();
    assert!(image.rows().flatten().all(|&pixel| pixel == u32::MAX));
}

#[test]
fn a_line_that_goes_back_over_itself_keeps_its_weight() {
    let ink = |points: &str| -> Vec<u8> {
        let drawn = draw(&format!(
            "Antialias(true), LineWidth(1), Join(Round), Cap(Round), Polyline([{points}])"
        ));
        let column = |x: u32| (0..64).map(move |y| (x, y));
        (0..64)
            .flat_map(column)
            .map(|at| drawn.get(&at).map_or(255, |it| it.to_rgba()[0]))
            .collect()
    };
    let (once, retraced) = (
        ink("(4, 50.3), (60, 36.3)"),
        ink("(18, 46.8), (60, 36.3), (32, 43.3), (4, 50.3), (46, 39.8)"),
    );
    assert!(once.iter().zip(&retraced).all(|(a, b)| a.abs_diff(*b) <= 4));
}

#[test]
fn a_hatch_keeps_its_place_when_the_picture_is_scaled() {
    let hatched =
        list("Interior(Hatch(angle: 0, spacing: 8, width: 1)), Rect(min: (0, 0), max: (64, 64))");
    let (picture, mut image) =
        (DisplayList::from_ron(&hatched).unwrap().picture(), Framebuffer::new());
    Device::new()
        .render(&picture, &View::new(picture.size()).scaled(5.0).unwrap(), &mut image)
        .unwrap();
    let dark = (0..80).filter(|&y| image.color(9, y) == Some(Color::BLACK));
    assert!(dark.eq((0..5).chain(40..45)));
}
