//! Dashes are where a walk along the whole line would put them.

use proptest::collection::vec;
use proptest::prelude::*;
use raster_core::{Cap, Ellipse, Join, Point};

use super::reference::{distance_to_line, in_stroke};
use super::{
    AREA, Canvas, cap, center_of, check_centers, coverage, grown, hits, ink, join, points,
    reference, seeded,
};

/// Off the grid, so that no dash ends exactly on a corner.
fn line() -> impl Strategy<Value = Vec<Point>> {
    vec((-60.0..110.0, -60.0..100.0).prop_map(Point::from), 2..6)
}

fn pattern() -> impl Strategy<Value = Vec<f64>> {
    vec(2.0..20.0, 1..5)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn wide_dashes_are_short_strokes(line in line(), pattern in pattern(), width in 0.5..9.0, cap in cap(), join in join()) {
        let drawn = hits(AREA, |list| {
            list.set_stroke(width, cap, join);
            list.set_dash(&pattern);
            list.polyline(&line);
        });
        let dashes = reference::dashes(&line, &pattern);
        let near = |dash: &&Vec<Point>, point| distance_to_line(point, dash) < 2.0 * width;
        check_centers(&drawn, |point| {
            dashes.iter().filter(|dash| near(dash, point)).any(|dash| in_stroke(dash, width, cap, join, point))
        })?;
    }

    #[test]
    fn smooth_hairline_dashes_are_short_hairlines(line in line(), pattern in pattern()) {
        let drawn = coverage(AREA, |list| {
            list.set_dash(&pattern);
            list.polyline(&line);
        });
        let cut = reference::dashes(&line, &pattern).join(&Point::new(f64::NAN, 0.0));
        let expected = coverage(AREA, |list| list.polyline(&cut));
        prop_assert!(super::worst_error(&drawn, |pixel| f64::from(*expected.get(&pixel).unwrap_or(&0)) / 255.0) <= 4.0);
    }

    #[test]
    fn aliased_hairline_dashes_are_the_solid_lines_pixels_near_them(line in line(), pattern in pattern()) {
        let solid = hits(AREA, |list| list.polyline(&line));
        let drawn = hits(AREA, |list| {
            list.set_dash(&pattern);
            list.polyline(&line);
        });
        let dashes = reference::dashes(&line, &pattern);
        for (pixel, count) in &drawn {
            prop_assert!(solid.get(pixel) >= Some(count));
            prop_assert!(dashes.iter().any(|dash| distance_to_line(center_of(*pixel), dash) < 1.5), "{pixel:?}");
        }
        for middle in dashes.iter().filter(|dash| dash.len() == 2).map(|dash| (dash[0] + dash[1]) * 0.5) {
            let (x, y) = reference::pixel_of(middle);
            let seen = grown(AREA, -3).contains(x, y);
            prop_assert!(!seen || drawn.keys().any(|&pixel| (center_of(pixel) - middle).length() < 2.5));
        }
    }

    #[test]
    fn dashes_on_a_curve_keep_their_share_and_their_place(radius in 12.0..18.0, count in 3..9i32, width in prop_oneof![Just(0.0), Just(2.0)], unseen in 0..2) {
        let (center, step) = (Point::new(24.0, if unseen == 0 { 20.0 } else { 50.0 }), 360.0 / f64::from(count));
        let (circle, length) = (Ellipse::new(center, (radius, radius)), f64::to_radians(step) * radius);
        let draw = |smooth: bool, dashed: bool| {
            let draw = |list: &mut Canvas| {
                list.set_stroke(width, Cap::Butt, Join::Miter);
                if dashed {
                    list.set_dash(&[0.6 * length, 0.4 * length]);
                    return list.circle(center, radius);
                }
                (0..count).for_each(|dash| list.arc(&circle, f64::from(dash) * step, 0.6 * step));
            };
            if smooth { coverage(AREA, draw) } else { hits(AREA, draw) }
        };
        let (dashed, arcs) = (draw(true, true), draw(true, false));
        // A hairline ends along an axis, which can be a different one for a dash and an arc.
        let allowed = if width > 0.0 { 64.0 } else { 128.0 };
        prop_assert!((ink(&dashed) - ink(&arcs)).abs() < 1.0);
        prop_assert!(super::worst_error(&dashed, |pixel| f64::from(*arcs.get(&pixel).unwrap_or(&0)) / 255.0) <= allowed);
        let (dashed, arcs) = (draw(false, true), draw(false, false));
        let differing = dashed.keys().filter(|it| !arcs.contains_key(it)).chain(arcs.keys().filter(|it| !dashed.contains_key(it)));
        prop_assert!(differing.count() <= 4 * count as usize);
    }
}

#[test]
fn the_last_dash_of_a_closed_line_joins_the_first() {
    let square = points(&[(10.0, 10.0), (30.0, 10.0), (30.0, 30.0), (10.0, 30.0), (10.0, 10.0)]);
    let corner_is_drawn = |pattern: &[f64]| {
        let drawn = hits(AREA, |list| {
            list.set_stroke(4.0, Cap::Butt, Join::Miter);
            list.set_dash(pattern);
            list.polyline(&square);
        });
        assert!(drawn.contains_key(&(11, 9)));
        drawn.contains_key(&(8, 8))
    };
    assert!(corner_is_drawn(&[9.0, 3.0]) && corner_is_drawn(&[100.0, 1.0]));
    assert!(!corner_is_drawn(&[5.0, 5.0]));
}
