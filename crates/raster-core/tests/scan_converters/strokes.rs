//! Wide lines equal the union of their rectangles, joins and caps.

use proptest::collection::vec;
use proptest::prelude::*;
use raster_core::{Cap, Join, Point};

use super::reference::{area_in_pixel, distance_to_line, in_stroke};
use super::{
    AREA, cap, check_centers, coverage, hits, join, point, points, seeded, walk, worst_error,
};

pub(super) fn line() -> impl Strategy<Value = Vec<Point>> {
    let closed = vec(point(), 1..6).prop_map(|points| [&points[..], &points[..1]].concat());
    let repeats = vec((point(), 1..4usize), 1..5)
        .prop_map(|all| all.iter().flat_map(|&(at, n)| vec![at; n]).collect());
    let walk = walk()
        .prop_filter_map("empty", |points| Some(points.get(..points.len().clamp(1, 70))?.to_vec()));
    prop_oneof![vec(point(), 1..7), closed, repeats, walk]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_stroke_has_the_centers_in_it_once(line in line(), width in 0.5..16.0, cap in cap(), join in join()) {
        let drawn = hits(AREA, |list| {
            list.set_stroke(width, cap, join);
            list.polyline(&line);
        });
        check_centers(&drawn, |point| in_stroke(&line, width, cap, join, point))?;
    }

    #[test]
    fn a_round_stroke_is_all_within_half_its_width(line in vec(point(), 2..9), width in 0.5..16.0, far in prop_oneof![Just(1.0), Just(1e9)]) {
        let line = [&line[..], &[line[0] * far]].concat();
        let drawn = hits(AREA, |list| {
            list.set_stroke(width, Cap::Round, Join::Round);
            list.polyline(&line);
        });
        check_centers(&drawn, |point| distance_to_line(point, &line) <= width / 2.0)?;
    }

    #[test]
    fn reversing_a_stroke_changes_nothing(line in line(), width in prop_oneof![0.5..16.0, Just(3.0), Just(4.0)], cap in cap(), join in join()) {
        let draw = |line: &[Point]| hits(AREA, |list| {
            list.set_stroke(width, cap, join);
            list.polyline(line);
        });
        prop_assert_eq!(draw(&line), draw(&line.iter().rev().copied().collect::<Vec<_>>()));
    }

    #[test]
    fn an_antialiased_stroke_covers_its_area_also_inside_a_corner(x in 5.0..9.0, y in 5.0..9.0, half in 0.1..5.0) {
        let drawn = coverage(AREA, |list| {
            list.set_stroke(2.0 * half, Cap::Butt, Join::Miter);
            list.polyline(&points(&[(x, 35.0), (x, y), (40.0, y)]));
        });
        let (left, right, top, bottom) = (x - half, x + half, y - half, y + half);
        let outline = points(&[(left, 35.0), (left, top), (40.0, top), (40.0, bottom), (right, bottom), (right, 35.0)]);
        prop_assert!(worst_error(&drawn, |pixel| area_in_pixel(&outline, pixel)) <= 8.0);
    }
}

#[test]
fn nan_lifts_a_wide_pen_and_each_stretch_can_close() {
    let stretches = [
        points(&[(5.0, 5.0), (20.0, 5.0), (9.0, 20.0), (5.0, 5.0)]),
        points(&[(30.0, 9.0)]),
        points(&[(30.0, 30.0), (40.0, 25.0)]),
    ];
    let drawn = hits(AREA, |list| {
        list.set_stroke(4.0, Cap::Square, Join::Miter);
        list.polyline(&stretches.join(&Point::new(f64::NAN, 0.0)));
    });
    check_centers(&drawn, |at| {
        stretches.iter().any(|line| in_stroke(line, 4.0, Cap::Square, Join::Miter, at))
    })
    .unwrap();
}

#[test]
fn a_stroke_from_far_beyond_the_guard_box_keeps_its_width() {
    let draw = |far: f64| {
        hits(AREA, |list| {
            list.set_stroke(5.0, Cap::Round, Join::Round);
            list.polyline(&points(&[(-far, -far), (far, far)]));
        })
    };
    assert_eq!(draw(1e300), draw(100.0));
}
