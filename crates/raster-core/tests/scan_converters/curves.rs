//! Ellipses, arcs and paths against densely sampled curves.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use proptest::collection::vec;
use proptest::prelude::*;
use raster_core::{Cap, Ellipse, FillRule, Join, PathStep, Point, Transform};

use super::reference::{area_in_pixel, distance_to_line, in_fill};
use super::{
    AREA, Hits, cap, center_of, check_centers, coverage, hits, join, point, polar, seeded,
    worst_error,
};

/// An ellipse that is all in the picture.
fn ellipse(radius: std::ops::Range<f64>) -> impl Strategy<Value = Ellipse> {
    let center = prop_oneof![(22.0..26.0, 19.0..21.0), Just((24.0, 20.0)), Just((24.5, 20.5))];
    let rotation = prop_oneof![0.0..180.0, Just(0.0), Just(45.0)];
    (center, radius.clone(), radius, rotation)
        .prop_map(|(center, x, y, angle)| Ellipse::new(center, (x, y)).with_rotation(angle))
}

fn along_arc(ellipse: &Ellipse, start: f64, sweep: f64) -> Vec<Point> {
    let (center, radii) = (ellipse.center(), ellipse.radii());
    let frame = Transform::scale(radii.x, radii.y)
        .then(&Transform::rotate(ellipse.rotation()))
        .then(&Transform::translate(center.x, center.y));
    let at =
        |step: i32| frame.apply(polar((start + sweep * f64::from(step) / 300.0).to_radians(), 1.0));
    (0..=300).map(at).collect()
}

fn along_cubic([a, b, c, d]: [Point; 4]) -> Vec<Point> {
    let at = |t: f64| {
        a * (1.0 - t).powi(3)
            + b * (3.0 * t * (1.0 - t).powi(2))
            + c * (3.0 * t * t * (1.0 - t))
            + d * t.powi(3)
    };
    (0..=300).map(|step| at(f64::from(step) / 300.0)).collect()
}

fn inner_point() -> impl Strategy<Value = Point> {
    (1.0..47.0, 1.0..39.0).prop_map(Point::from)
}

fn neighbors(drawn: &Hits, (x, y): (i32, i32)) -> Vec<(i32, i32)> {
    let around = (-1..=1).flat_map(|dy| (-1..=1).map(move |dx| (x + dx, y + dy)));
    around.filter(|&pixel| pixel != (x, y) && drawn.contains_key(&pixel)).collect()
}

fn is_connected(drawn: &Hits) -> bool {
    let (mut reached, mut pending) =
        (BTreeSet::new(), Vec::from_iter(drawn.keys().next().copied()));
    while let Some(pixel) = pending.pop() {
        if reached.insert(pixel) {
            pending.extend(neighbors(drawn, pixel));
        }
    }
    reached.len() == drawn.len()
}

/// Checks that the pixels are unbroken, painted once, near the curve, and near all of it.
fn check_follows(drawn: &Hits, curve: &[Point]) -> Result<(), TestCaseError> {
    prop_assert!(is_connected(drawn) && drawn.values().all(|&count| count == 1));
    prop_assert!(drawn.keys().all(|&pixel| distance_to_line(center_of(pixel), curve) < 1.0));
    prop_assert!(
        curve
            .iter()
            .all(|&point| drawn.keys().any(|&pixel| (center_of(pixel) - point).length() < 2.0))
    );
    Ok(())
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_hairline_ellipse_is_unbroken_however_thin(ellipse in ellipse(0.0..18.0), squash in prop_oneof![Just(1.0), Just(0.05), Just(0.0)]) {
        let Point { x, y } = ellipse.radii();
        let ellipse = Ellipse::new(ellipse.center(), (x, y * squash)).with_rotation(ellipse.rotation());
        check_follows(&hits(AREA, |list| list.ellipse(&ellipse)), &along_arc(&ellipse, 0.0, 360.0))?;
    }

    #[test]
    fn each_pixel_of_a_hairline_ellipse_has_just_two_neighbors(ellipse in ellipse(7.0..18.0)) {
        let drawn = hits(AREA, |list| list.ellipse(&ellipse));
        prop_assert!(drawn.keys().all(|&pixel| neighbors(&drawn, pixel).len() == 2));
    }

    #[test]
    fn a_hairline_arc_follows_its_curve(ellipse in ellipse(0.0..18.0), start in -400.0..400.0, sweep in -360.0..360.0) {
        check_follows(&hits(AREA, |list| list.arc(&ellipse, start, sweep)), &along_arc(&ellipse, start, sweep))?;
    }

    #[test]
    fn a_hairline_bezier_follows_its_curve(p in prop::array::uniform4(inner_point())) {
        let drawn = hits(AREA, |list| list.path(&[PathStep::MoveTo(p[0]), PathStep::CubicTo(p[1], p[2], p[3])]));
        check_follows(&drawn, &along_cubic(p))?;
    }

    #[test]
    fn reversing_a_path_changes_nothing(p in prop::array::uniform7(point()), width in prop_oneof![Just(0.0), 0.5..9.0], cap in cap(), join in join()) {
        use PathStep::*;
        let forward = [MoveTo(p[0]), QuadTo(p[1], p[2]), LineTo(p[3]), CubicTo(p[4], p[5], p[6])];
        let backward = [MoveTo(p[6]), CubicTo(p[5], p[4], p[3]), LineTo(p[2]), QuadTo(p[1], p[0])];
        let [forward, backward] = [forward, backward].map(|steps| [false, true].map(|filled| hits(AREA, |list| {
            list.set_stroke(width, cap, join);
            if filled { list.filled_path(&steps) } else { list.path(&steps) }
        })));
        prop_assert_eq!(forward, backward);
    }

    #[test]
    fn a_path_of_lines_is_a_polyline(points in vec(point(), 2..7), width in prop_oneof![Just(0.0), Just(3.0)]) {
        let lines = points[1..].iter().map(|&point| PathStep::LineTo(point));
        let steps: Vec<_> = [PathStep::MoveTo(points[0])].into_iter().chain(lines).chain([PathStep::Close]).collect();
        let draw = |as_path: bool| hits(AREA, |list| {
            list.set_stroke(width, Cap::Butt, Join::Miter);
            if as_path { list.path(&steps) } else { list.polyline(&[&points[..], &points[..1]].concat()) }
        });
        prop_assert_eq!(draw(true), draw(false));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_filled_sector_covers_its_area(ellipse in ellipse(0.5..18.0), start in 0.0..360.0, sweep in -350.0..350.0) {
        let outline = [along_arc(&ellipse, start, sweep), vec![ellipse.center()]].concat();
        let drawn = coverage(AREA, |list| list.filled_sector(&ellipse, start, sweep));
        prop_assert!(worst_error(&drawn, |pixel| area_in_pixel(&outline, pixel)) <= 16.0);
    }

    #[test]
    fn a_filled_parabola_covers_its_area(p in prop::array::uniform3(inner_point())) {
        let drawn = coverage(AREA, |list| list.filled_path(&[PathStep::MoveTo(p[0]), PathStep::QuadTo(p[1], p[2])]));
        let outline = along_cubic([p[0], (p[0] + p[1] * 2.0) * (1.0 / 3.0), (p[2] + p[1] * 2.0) * (1.0 / 3.0), p[2]]);
        let error = worst_error(&drawn, |pixel| area_in_pixel(&outline, pixel));
        prop_assert!(error <= 24.0, "off by {error}");
    }

    #[test]
    fn a_filled_path_has_the_centers_in_it(p in prop::array::uniform4(inner_point())) {
        let drawn = hits(AREA, |list| list.filled_path(&[PathStep::MoveTo(p[0]), PathStep::CubicTo(p[1], p[2], p[3])]));
        let outline = along_cubic(p);
        check_centers(&drawn, |point| {
            let moved = outline.iter().map(|&vertex| vertex - point + Point::new(0.5, 0.5)).collect();
            in_fill(&[moved], FillRule::EvenOdd, (0, 0))
        })?;
    }

    #[test]
    fn a_wide_bezier_is_all_within_half_its_width(p in prop::array::uniform4(inner_point()), width in 0.5..12.0, join in join()) {
        let drawn = hits(AREA, |list| {
            list.set_stroke(width, Cap::Round, join);
            list.path(&[PathStep::MoveTo(p[0]), PathStep::CubicTo(p[1], p[2], p[3])]);
        });
        let curve = along_cubic(p);
        check_centers(&drawn, |point| distance_to_line(point, &curve) <= width / 2.0)?;
    }

    #[test]
    fn a_wide_arc_covers_its_area(radius in 6.0..15.0, half in 0.2..3.5, start in 0.0..360.0, sweep in prop_oneof![20.0..300.0, Just(360.0)]) {
        let circle = |radius: f64| Ellipse::new((24.3, 20.1), (radius, radius));
        let outline = [along_arc(&circle(radius + half), start, sweep), along_arc(&circle(radius - half), start + sweep, -sweep)].concat();
        let drawn = coverage(AREA, |list| {
            list.set_stroke(2.0 * half, Cap::Butt, Join::Miter);
            list.arc(&circle(radius), start, sweep);
        });
        let error = worst_error(&drawn, |pixel| area_in_pixel(&outline, pixel));
        prop_assert!(error <= 16.0, "off by {error}");
    }

    #[test]
    fn a_wide_circle_has_the_centers_in_its_ring(center in point(), radius in 0.0..30.0f64, width in 0.5..20.0, angle in 0.0..TAU) {
        let drawn = hits(AREA, |list| {
            list.set_stroke(width, Cap::Butt, Join::Miter);
            list.ellipse(&Ellipse::new(center, (radius, radius)).with_rotation(angle));
        });
        check_centers(&drawn, |point| ((point - center).length() - radius).abs() <= width / 2.0)?;
    }
}
