//! An anti-aliased line covers the union of its parts, once, however it runs.

use std::f64::consts::TAU;

use proptest::collection::vec;
use proptest::prelude::*;
use raster_core::{Cap, Chain, Join, PathPart, PathStep, Point, SimdLevel};

use super::reference::in_stroke;
use super::strokes::line;
use super::{
    AREA, Canvas, cap, coverage, ink, join, pixels_of, point, polar, seeded, supersampled,
    worst_error,
};

/// Checks the pixels, and the total unless that is so small that the reference's samples miss it.
fn check_union(draw: impl Fn(&mut Canvas)) -> Result<(), TestCaseError> {
    let (drawn, truth) = (coverage(AREA, &draw), supersampled(|canvas, _| draw(canvas)));
    let (error, area) = (worst_error(&drawn, &truth), pixels_of(AREA).map(&truth).sum::<f64>());
    prop_assert!(error <= 32.0, "off by {error}");
    // Along an axis, the reference itself can be off by 1/16 of a pixel all the way.
    let rim = pixels_of(AREA).filter(|&pixel| (0.001..0.999).contains(&truth(pixel))).count();
    prop_assert!(
        (ink(&drawn) - area).abs() <= 0.03 * area.max(rim as f64) + 0.2,
        "{} for {area}",
        ink(&drawn)
    );
    Ok(())
}

fn width() -> impl Strategy<Value = f64> {
    prop_oneof![3 => 0.1..2.0, 3 => 2.0..12.0, 1 => 12.0..300.0]
}

/// A noisy signal with many points to a pixel, at any angle.
fn signal() -> impl Strategy<Value = Vec<Point>> {
    (
        vec(-1.0..1.0f64, 1100..2500),
        0.0..18.0,
        1.0..40.0,
        prop_oneof![3 => Just(0.0), 1 => 0.0..TAU],
    )
        .prop_map(|(noise, height, length, angle)| {
            let (along, across) =
                (polar(angle, length / noise.len() as f64), polar(angle + TAU / 4.0, height));
            let start = Point::new(24.0, 20.0) - polar(angle, length / 2.0);
            (0..)
                .zip(noise)
                .map(|(index, noise)| start + along * f64::from(index) + across * noise)
                .collect()
        })
}

fn path() -> impl Strategy<Value = Vec<PathStep>> {
    let step = prop_oneof![
        point().prop_map(PathStep::MoveTo),
        point().prop_map(PathStep::LineTo),
        (point(), point()).prop_map(|(a, b)| PathStep::QuadTo(a, b)),
        (point(), point(), point()).prop_map(|(a, b, c)| PathStep::CubicTo(a, b, c)),
        Just(PathStep::Close),
    ];
    (point(), vec(step, 1..12))
        .prop_map(|(start, steps)| [vec![PathStep::MoveTo(start)], steps].concat())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_line_covers_its_union(line in line(), width in width(), cap in cap(), join in join()) {
        check_union(|canvas| {
            canvas.set_stroke(width, cap, join);
            canvas.polyline(&line);
        })?;
    }

    #[test]
    fn a_single_segment_covers_its_rectangle(from in point(), angle in 0.0..TAU, length in 0.0..40.0, width in width(), cap in cap()) {
        check_union(|canvas| {
            canvas.set_stroke(width, cap, Join::Miter);
            canvas.polyline(&[from, from + polar(angle, length)]);
        })?;
    }

    #[test]
    fn a_dashed_line_covers_its_union(line in line(), width in 0.3..6.0, dash in vec(0.5..9.0, 1..4), cap in cap(), join in join()) {
        check_union(|canvas| {
            canvas.set_stroke(width, cap, join);
            canvas.set_dash(&dash);
            canvas.polyline(&line);
        })?;
    }

    #[test]
    fn a_curve_covers_its_union(steps in path(), width in 0.2..12.0) {
        check_union(|canvas| {
            canvas.set_stroke(width, Cap::Round, Join::Round);
            canvas.path(&steps);
        })?;
    }

    #[test]
    fn a_circle_of_any_width_covers_its_ring(center in point(), radius in prop_oneof![0.0..3.0, 3.0..20.0], width in 0.1..20.0) {
        check_union(|canvas| {
            canvas.set_stroke(width, Cap::Butt, Join::Miter);
            canvas.circle(center, radius);
        })?;
    }

    #[test]
    fn parts_of_a_path_draw_what_the_whole_does(steps in path(), cut in 0..12usize, is_filled: bool, antialias: bool, is_dashed: bool) {
        let draw = |parts: &[std::ops::Range<usize>]| coverage(AREA, |canvas| {
            canvas.set_antialias(antialias);
            canvas.set_stroke(1.5, Cap::Square, Join::Miter);
            canvas.set_dash(if is_dashed { &[3.0, 2.0] } else { &[] });
            for part in parts {
                canvas.builder.share(1);
                let path = PathPart { steps: &steps, part: part.clone() };
                if is_filled { canvas.filled_path(path) } else { canvas.path(path) }
            }
        });
        prop_assert_eq!(draw(&[0..cut, cut..99]), draw(&[0..99, 99..100]));
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_dense_line_covers_its_union(line in signal(), width in 0.2..6.0, cap in cap(), join in join()) {
        check_union(|canvas| {
            canvas.set_stroke(width, cap, join);
            canvas.polyline(&line);
        })?;
    }

    /// Parts this short are never searched for a solid interior.
    #[test]
    fn skipping_the_inside_of_a_dense_line_changes_no_pixel(line in signal(), width in 0.4..6.0, join in join()) {
        let draw = |size: usize| coverage(AREA, |canvas| {
            canvas.set_stroke(width, Cap::Butt, join);
            for start in (0..line.len()).step_by(size) {
                canvas.builder.share(1);
                canvas.polyline(Chain::from(&line).part(start..start + size));
            }
        });
        prop_assert_eq!(draw(9999), draw(500));
    }

    #[test]
    fn the_samples_are_those_in_the_stroke(line in vec(point(), 3..5), width in 0.5..9.0, cap in cap(), join in join()) {
        let drawn = coverage(AREA, |canvas| {
            canvas.set_stroke(width, cap, join);
            canvas.polyline(&line);
        });
        let error = worst_error(&drawn, |(x, y)| {
            // Each of these has its own x and its own y.
            let samples = (0..89).map(|index| Point::new(f64::from(index) + 0.5, f64::from(index * 55 % 89) + 0.5) * (1.0 / 89.0));
            samples.filter(|&it| in_stroke(&line, width, cap, join, Point::from((x, y)) + it)).count() as f64 / 89.0
        });
        prop_assert!(error <= 24.0, "off by {error}");
    }

    #[test]
    fn a_thin_line_along_an_axis_keeps_its_weight(width in 0.3..2.0, at in 10.0..11.0, is_level: bool) {
        let points = [5.0, 15.0, 35.0].map(|along| if is_level { Point::new(along, at) } else { Point::new(at, along) });
        let drawn = coverage(AREA, |canvas| {
            canvas.set_stroke(width, Cap::Butt, Join::Miter);
            canvas.polyline(&points);
        });
        prop_assert!((ink(&drawn) / (30.0 * width) - 1.0).abs() <= 0.03);
    }

    #[test]
    fn a_finely_divided_curve_covers_its_union(radius in 2.0..18.0, count in 300..5000, width in 0.3..9.0, cap in cap(), join in join()) {
        let at = |index: i32| Point::new(24.0, 20.0) + polar(5.0 * f64::from(index) / f64::from(count), radius);
        check_union(|canvas| {
            canvas.set_stroke(width, cap, join);
            canvas.polyline(&(0..=count).map(at).collect::<Vec<_>>());
        })?;
    }
}

#[test]
fn most_of_a_dense_line_is_skipped() {
    let line: Vec<Point> = (0..20_000)
        .map(|index| Point::new(f64::from(index) / 500.0, f64::from(index * 17 % 41)))
        .collect();
    let list = Canvas::record(AREA, AREA, SimdLevel::best(), |canvas| {
        canvas.set_antialias(true);
        canvas.polyline(&line);
    });
    let rows: u32 = list.bounds().iter().map(|bounds| bounds.height()).sum();
    assert!(rows < 20_000 / 14 * 40 / 4, "{rows}");
}

#[test]
fn a_hairline_of_no_length_has_its_caps() {
    for (cap, expected) in [(Cap::Butt, 0.0), (Cap::Round, TAU / 8.0), (Cap::Square, 1.0)] {
        let drawn = coverage(AREA, |canvas| {
            canvas.set_stroke(0.0, cap, Join::Miter);
            canvas.polyline(&[Point::new(5.5, 5.5); 2]);
        });
        assert!((ink(&drawn) - expected).abs() < 0.02, "{cap:?}: {}", ink(&drawn));
    }
}
