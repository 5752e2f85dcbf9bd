//! Each primitive, as a picture.

use raster_core::{Bounds, Cap, Ellipse, FillRule, Hatch, Interior, Join, Point, Rect};

use super::{Canvas, Hits, coverage, hits, points};

#[track_caller]
fn assert_picture(expected: &[&str], draw: impl FnOnce(Bounds) -> Hits, symbol: fn(u32) -> char) {
    let area = Bounds::new(0..expected[0].len() as i32, 0..expected.len() as i32);
    let values = draw(area);
    let row = |y| area.columns().map(|x| symbol(*values.get(&(x, y)).unwrap_or(&0))).collect();
    let actual: Vec<String> = area.rows().map(row).collect();
    assert!(actual == expected, "drawn instead:\n{actual:#?}");
}

/// `#` is a pixel painted once. One painted more often shows as `!`.
#[track_caller]
fn assert_aliased(draw: impl FnOnce(&mut Canvas), expected: &[&str]) {
    assert_picture(expected, |area| hits(area, draw), |n| ['.', '#', '!'][n.min(2) as usize]);
}

/// Digits are tenths of a pixel, rounded.
#[track_caller]
fn assert_antialiased(draw: impl FnOnce(&mut Canvas), expected: &[&str]) {
    let symbol = |value: u32| b".123456789#"[(value as usize * 10 + 127) / 255] as char;
    assert_picture(expected, |area| coverage(area, draw), symbol);
}

#[test]
#[rustfmt::skip]
fn a_hairline_steps_diagonally_on_a_tie() {
    assert_aliased(|list| list.polyline(&points(&[(0.0, 0.0), (4.0, 3.0)])), &[
        "#....",
        ".#...",
        "..##.",
        "....#",
    ]);
}

#[test]
#[rustfmt::skip]
fn a_closed_hairline_paints_each_corner_once() {
    let diamond = points(&[(3.0, 0.0), (6.0, 2.0), (3.0, 4.0), (0.0, 2.0), (3.0, 0.0)]);
    assert_aliased(|list| list.polyline(&diamond), &[
        "...#...",
        ".##.##.",
        "#.....#",
        ".##.##.",
        "...#...",
    ]);
}

#[test]
#[rustfmt::skip]
fn a_hairline_circle() {
    assert_aliased(|list| list.circle(Point::new(3.9, 3.1), 2.6), &[
        "..###..",
        ".#...#.",
        "#.....#",
        "#.....#",
        "#.....#",
        ".#...#.",
        "..###..",
    ]);
}

#[test]
#[rustfmt::skip]
fn a_disc() {
    assert_aliased(|list| list.disc(Point::new(3.0, 3.0), 2.6), &[
        "..##..",
        ".####.",
        "######",
        "######",
        ".####.",
        "..##..",
    ]);
}

#[test]
#[rustfmt::skip]
fn a_rectangle_has_its_left_and_top_sides_only() {
    assert_aliased(|list| list.rect(Rect::new((1.5, 0.5), (4.5, 2.5))), &[
        ".###..",
        ".###..",
        "......",
    ]);
}

#[test]
#[rustfmt::skip]
fn a_concave_polygon() {
    let notched = points(&[(0.0, 0.0), (4.0, 3.0), (8.0, 0.0), (8.0, 4.0), (0.0, 4.0)]);
    assert_aliased(|list| list.polygon(&notched), &[
        "#......#",
        "##....##",
        "###..###",
        "########",
    ]);
}

#[test]
#[rustfmt::skip]
fn the_fill_rules_differ_where_rings_overlap() {
    let rings = [Rect::new((0, 0), (4, 3)).corners(), Rect::new((2, 1), (6, 4)).corners()];
    assert_aliased(|list| list.polygon_set(&rings), &[
        "####..",
        "##..##",
        "##..##",
        "..####",
    ]);
    let non_zero = |list: &mut Canvas| {
        list.set_fill_rule(FillRule::NonZero);
        list.polygon_set(&rings);
    };
    assert_aliased(non_zero, &[
        "####..",
        "######",
        "######",
        "..####",
    ]);
}

#[test]
#[rustfmt::skip]
fn an_antialiased_hairline_sits_between_rows() {
    assert_antialiased(|list| list.polyline(&points(&[(0.6, 1.2), (5.0, 1.2)])), &[
        "13333.",
        "37777.",
        "......",
    ]);
}

#[test]
#[rustfmt::skip]
fn an_antialiased_polyline_has_no_bead_at_a_joint() {
    assert_antialiased(|list| list.polyline(&points(&[(0.0, 0.5), (2.4, 0.5), (5.0, 0.5)])), &[
        "#####.",
        "......",
    ]);
}

#[test]
#[rustfmt::skip]
fn an_antialiased_rectangle() {
    assert_antialiased(|list| list.rect(Rect::new((0.4, 0.5), (4.2, 3.0))), &[
        "35551",
        "6###2",
        "6###2",
    ]);
}

#[test]
#[rustfmt::skip]
fn an_antialiased_triangle() {
    assert_antialiased(|list| list.polygon(&points(&[(0.0, 0.0), (3.0, 3.0), (0.0, 3.0)])), &[
        "5...",
        "#5..",
        "##5.",
    ]);
}

#[test]
#[rustfmt::skip]
fn an_antialiased_disc() {
    assert_antialiased(|list| list.disc(Point::new(2.0, 2.0), 2.0), &[
        "3993",
        "9##9",
        "9##9",
        "3993",
    ]);
}

#[test]
#[rustfmt::skip]
fn an_antialiased_circle() {
    assert_antialiased(|list| list.circle(Point::new(2.5, 2.5), 2.0), &[
        "18#81",
        "84.48",
        "#...#",
        "84.48",
        "18#81",
    ]);
}

#[test]
#[rustfmt::skip]
fn a_wide_line_with_each_join() {
    let corner = |cap, join| move |list: &mut Canvas| {
        list.set_stroke(6.0, cap, join);
        list.polyline(&points(&[(3.0, 7.0), (3.0, 3.0), (7.0, 3.0)]));
    };
    assert_aliased(corner(Cap::Butt, Join::Miter), &[
        "#######...",
        "#######...",
        "#######...",
        "#######...",
        "#######...",
        "#######...",
        "######....",
        "..........",
    ]);
    assert_aliased(corner(Cap::Round, Join::Round), &[
        ".########.",
        "##########",
        "##########",
        "##########",
        "##########",
        "#########.",
        "######....",
        "######....",
        "######....",
        ".####.....",
    ]);
    assert_aliased(corner(Cap::Square, Join::Bevel), &[
        "..########",
        ".#########",
        "##########",
        "##########",
        "##########",
        "##########",
        "######....",
    ]);
}

#[test]
#[rustfmt::skip]
fn dashes_go_on_round_a_corner() {
    let dashed = |list: &mut Canvas| {
        list.set_dash(&[3.0, 1.0]);
        list.polyline(&points(&[(0.0, 0.0), (5.0, 0.0), (5.0, 4.0)]));
    };
    assert_aliased(dashed, &[
        "###.##",
        ".....#",
        "......",
        ".....#",
        ".....#",
    ]);
}

#[test]
#[rustfmt::skip]
fn a_hairline_ellipse() {
    assert_aliased(|list| list.ellipse(&Ellipse::new((5.5, 2.5), (5.0, 2.0))), &[
        "..#######..",
        ".#.......#.",
        "#.........#",
        ".#.......#.",
        "..#######..",
    ]);
}

#[test]
#[rustfmt::skip]
fn a_sector_turns_clockwise_from_the_x_axis() {
    assert_aliased(|list| list.filled_sector(&Ellipse::new((3, 1), (4, 4)), 0.0, 90.0), &[
        "........",
        "...####.",
        "...####.",
        "...###..",
        "...##...",
    ]);
}

#[test]
#[rustfmt::skip]
fn a_hatch() {
    let hatched = |list: &mut Canvas| {
        list.set_interior(&Interior::Hatch(Hatch::new(45.0, 3.0 * std::f64::consts::FRAC_1_SQRT_2)));
        list.rect(Rect::new((0, 0), (7, 3)));
    };
    assert_aliased(hatched, &[
        "#..#..#.",
        ".#..#...",
        "..#..#..",
        "........",
    ]);
}
