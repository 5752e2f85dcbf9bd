//! Anti-aliased primitives are within their stated error of the true area.

use std::f64::consts::TAU;

use proptest::collection::vec;
use proptest::prelude::*;
use raster_core::{Bounds, COORDINATE_LIMIT, FillRule, PathStep, Point, Rect, Transform};

use super::reference::{area_in_pixel, disc_area_in_pixel};
use super::{AREA, cap, coverage, ink, join, point, polar, seeded, worst_error};

/// A triangle, or a polygon that goes once round a point and so cannot cross itself.
fn simple_polygon() -> impl Strategy<Value = Vec<Point>> {
    let star =
        (point(), -2..12, vec((0.0..1.0, 0.1..1.0), 5..70)).prop_map(|(center, size, rays)| {
            let vertex = |(index, &(jitter, radius)): (usize, &(f64, f64))| {
                let angle = (index as f64 + jitter) / rays.len() as f64 * TAU;
                center + polar(angle, radius * 2f64.powi(size))
            };
            rays.iter().enumerate().map(vertex).collect()
        });
    let small = (point(), vec((-9.0..9.0, -30.0..30.0), 3), prop_oneof![Just(1.0), Just(0.001)]);
    let small = small.prop_map(|(at, corners, thin)| {
        corners.iter().map(|&(x, y)| at + Point::new(x * thin, y)).collect()
    });
    let quad = (point(), vec((0.0..0.9, 0.5..11.0), 4)).prop_map(|(center, rays)| {
        (0..)
            .zip(rays)
            .map(|(index, (jitter, radius))| {
                center + polar((f64::from(index) + jitter) * TAU / 4.0, radius)
            })
            .collect()
    });
    prop_oneof![vec(point(), 3), small, quad, star]
}

/// A circle of any size whose rim is in the picture.
fn circle() -> impl Strategy<Value = (Point, f64)> {
    let radius = prop_oneof![3 => 0.0..4.0, 3 => 4.0..30.0, 1 => 30.0..6000.0, 1 => 1e4..1e9];
    (5.0..40.0, 5.0..35.0, 0.0..TAU, radius)
        .prop_map(|(x, y, angle, radius)| (Point::new(x, y) + polar(angle, radius), radius))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_polygon_covers_its_area(polygon in simple_polygon(), non_zero: bool) {
        let drawn = coverage(AREA, |list| {
            list.set_fill_rule(if non_zero { FillRule::NonZero } else { FillRule::EvenOdd });
            list.polygon(&polygon);
        });
        let error = worst_error(&drawn, |pixel| area_in_pixel(&polygon, pixel));
        prop_assert!(error <= 3.0, "off by {error}");
    }

    #[test]
    fn a_rectangle_covers_its_area(a in point(), b in point()) {
        let rect = Rect::new(a, b);
        let drawn = coverage(AREA, |list| list.rect(rect));
        prop_assert!(worst_error(&drawn, |pixel| area_in_pixel(&rect.corners(), pixel)) <= 2.0);
    }

    #[test]
    fn a_disc_covers_its_area((center, radius) in circle()) {
        let drawn = coverage(AREA, |list| list.disc(center, radius));
        let error = worst_error(&drawn, |pixel| disc_area_in_pixel(center, radius, pixel));
        prop_assert!(error <= 8.0, "off by {error}");
    }

    #[test]
    fn a_circle_covers_a_ring_one_pixel_wide((center, radius) in circle()) {
        let drawn = coverage(AREA, |list| list.circle(center, radius));
        let disc = |radius: f64, pixel| disc_area_in_pixel(center, radius.max(0.0), pixel);
        let error = worst_error(&drawn, |pixel| disc(radius + 0.5, pixel) - disc(radius - 0.5, pixel));
        prop_assert!(error <= 16.0, "off by {error}");
    }

    #[test]
    fn a_stretched_disc_covers_its_ellipse(center in point(), x in 0.2..40.0, y in 0.2..40.0, degrees in 0.0..180.0) {
        let frame = Transform::scale(x, y).then(&Transform::rotate(degrees)).then(&Transform::translate(center.x, center.y));
        let drawn = coverage(AREA, |list| {
            list.set_transform(frame);
            list.disc(Point::default(), 1.0);
        });
        let outline: Vec<Point> = (0..256).map(|i| frame.apply(polar(f64::from(i) / 256.0 * TAU, 1.0))).collect();
        let error = worst_error(&drawn, |pixel| area_in_pixel(&outline, pixel));
        prop_assert!(error <= 10.0, "off by {error}");
    }

    #[test]
    fn a_hairlines_ink_is_its_length_however_it_is_divided(
        x in 20.0..28.0, y in 18.0..22.0, angle in 0.0..TAU, length in 0.7..15.0,
        segments in prop_oneof![Just(1), 2..60, Just(1000), Just(100_000)],
    ) {
        let at = |step: i32| Point::new(x, y) + polar(angle, length * f64::from(step) / f64::from(segments));
        let points: Vec<Point> = (0..=segments).map(at).collect();
        let ratio = ink(&coverage(AREA, |list| list.polyline(&points))) / length;
        prop_assert!((0.95..=1.05).contains(&ratio), "ink is {ratio} of the length");
    }

    #[test]
    fn a_hairline_is_where_a_line_one_pixel_wide_would_be(
        x in 0.0..48.0, y in 0.0..40.0, angle in 0.0..TAU,
        reach in prop_oneof![Just(100.0), Just(4e6), Just(1e12)],
    ) {
        let (middle, along, across) = (Point::new(x, y), polar(angle, 1.0), polar(angle + TAU / 4.0, 0.5));
        let drawn = coverage(AREA, |list| list.polyline(&[middle - along * reach, middle + along * reach]));
        let (from, to) = (middle - along * 100.0, middle + along * 100.0);
        let stroke = [from - across, to - across, to + across, from + across];
                let error = worst_error(&drawn, |pixel| area_in_pixel(&stroke, pixel));
        prop_assert!(error <= 16.0, "off by {error}");
    }

    #[test]
    fn a_hairline_is_a_line_one_pixel_wide(line in vec(point(), 2..6), cap in cap(), join in join()) {
        let draw = |width: f64| coverage(AREA, |list| {
            list.set_stroke(width, cap, join);
            list.polyline(&line);
        });
        prop_assert_eq!(draw(0.0), draw(1.0));
    }

    /// The bends make shapes that are nearly circles, on both sides of the test that recognizes one.
    #[test]
    fn a_path_that_is_nearly_a_circle_covers_its_own_area(
        radius in 0.5..18.0, count in 4..9u32, laps in prop_oneof![Just(1.0), Just(-1.0), Just(2.0)],
        bends in vec(prop_oneof![12 => Just(0.0), 1 => -0.1..0.1, 1 => -2.0..2.0], 16), is_filled: bool,
    ) {
        let (center, turn) = (Point::new(24.3, 20.1), laps * TAU / f64::from(count));
        let on_rim = |index: u32| center + polar(f64::from(index % count) * turn, radius);
        let handle = |index: u32, bend: f64| polar(f64::from(index) * turn + TAU / 4.0 + bend, 4.0 / 3.0 * (turn / 4.0).tan() * radius);
        let curve = |(index, bends): (u32, &[f64])| {
            PathStep::CubicTo(on_rim(index) + handle(index, bends[0]), on_rim(index + 1) - handle(index + 1, bends[1]), on_rim(index + 1))
        };
        let steps: Vec<PathStep> = [PathStep::MoveTo(on_rim(0))].into_iter().chain((0..count).zip(bends.chunks(2)).map(curve)).collect();
        // A line to where the path already is changes nothing, but keeps it from being recognized.
        let plain = [&steps[..], &[PathStep::LineTo(on_rim(0))]].concat();
        let draw = |steps: &[PathStep]| coverage(AREA, |list| if is_filled { list.filled_path(steps) } else { list.path(steps) });
        let expected = draw(&plain);
        let error = worst_error(&draw(&steps), |pixel| f64::from(*expected.get(&pixel).unwrap_or(&0)) / 255.0);
        prop_assert!(error <= 32.0, "off by {error}");
    }
}

#[test]
fn a_hairline_does_not_drift_at_the_far_end_of_the_guard_box() {
    let far = COORDINATE_LIMIT - 100;
    let end = Point::from((far + 50, far / 3));
    let column = Bounds::new(far..far + 1, far / 3 - 40..far / 3);
    let drawn = coverage(column, |list| list.polyline(&[Point::default(), end]));
    let moment: f64 = drawn.iter().map(|(&(_, y), &v)| (f64::from(y) + 0.5) * f64::from(v)).sum();
    let expected = (f64::from(far) + 0.5) * end.y / end.x;
    assert!((moment / 255.0 / ink(&drawn) - expected).abs() < 0.1);
}

#[test]
fn no_number_of_coincident_rings_wraps_the_winding_count() {
    let ring = Rect::new((10.0, 10.0), (30.0, 20.0)).corners();
    let reversed =
        [ring[3], ring[2], ring[1], ring[0]].map(|corner| corner + Point::new(10.0, 0.0));
    for count in [256, 32_767, 32_768, 65_536] {
        let rings =
            || std::iter::repeat_n(&ring, count).chain(std::iter::repeat_n(&reversed, count));
        for antialias in [false, true] {
            let drawn = coverage(AREA, |list| {
                list.set_antialias(antialias);
                list.set_fill_rule(FillRule::NonZero);
                list.polygon_set(rings());
            });
            // Where the two overlap, their windings cancel.
            let is_inside = |(x, y)| (10..20).contains(&y) && matches!(x, 10..20 | 30..40);
            assert_eq!(worst_error(&drawn, |pixel| f64::from(is_inside(pixel))), 0.0, "{count}");
        }
    }
}

#[test]
fn a_polygon_with_more_edges_than_the_accumulator_can_sum_covers_its_area() {
    let at = |step: i32| Point::new(24.0, 20.0) + polar(f64::from(step) / 50_000.0 * TAU, 17.3);
    let ring: Vec<Point> = (0..50_000).map(at).collect();
    let [even_odd, non_zero] = [FillRule::EvenOdd, FillRule::NonZero].map(|rule| {
        coverage(AREA, |list| {
            list.set_fill_rule(rule);
            list.polygon(&ring);
        })
    });
    assert_eq!(even_odd, non_zero);
    assert!(
        worst_error(&non_zero, |pixel| disc_area_in_pixel(Point::new(24.0, 20.0), 17.3, pixel))
            <= 3.0
    );
}
