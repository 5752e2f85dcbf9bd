//! The flattener, the dasher and the stroker, each by itself.

use super::*;
use crate::geometry::{PathStep, Point, Rect, Transform};
use crate::model::{Cap, Join};

fn points(pairs: &[(i32, i32)]) -> Vec<Point> {
    pairs.iter().map(Point::from).collect()
}

#[test]
fn a_parabola_is_flattened_to_within_the_tolerance_and_not_much_finer() {
    // This is y = x^2 / 100.
    let steps =
        [PathStep::MoveTo((0, 0).into()), PathStep::QuadTo((50, 0).into(), (100, 100).into())];
    for tolerance in [1.0, 0.1, 0.001] {
        let mut outline = Outline::default();
        outline.add_path(&steps, &Transform::IDENTITY, &Flattener::new(tolerance));
        let middles =
            outline.contours().next().unwrap().points().windows(2).map(|it| it[0].midpoint(it[1]));
        let worst = middles.map(|it| (it.y - it.x * it.x / 100.0).abs()).fold(0.0, f64::max);
        assert!((tolerance / 4.0..=tolerance).contains(&worst), "{worst} at {tolerance}");
    }
}

#[test]
fn a_dash_goes_on_round_a_corner() {
    let (line, mut pattern, mut dashes) =
        (points(&[(0, 0), (8, 0), (8, 7)]), DashPattern::default(), vec![]);
    pattern.set(&[2.0, 1.0], 2.0);
    let view = DashView { area: Rect::new((0, 0), (9, 9)), margin: 0.0, overhang: 0.0 };
    Dasher::default().cut(
        &PathCursor::of_contour(Contour::straight(&line)),
        0..3,
        &pattern,
        &view,
        |dash, _| {
            dashes.push(dash.points().to_vec());
            true
        },
    );
    let expected = [&[(0, 0), (4, 0)][..], &[(6, 0), (8, 0), (8, 2)], &[(8, 4), (8, 7)]];
    assert_eq!(dashes, expected.map(points));
}

#[test]
fn a_mitred_corner_has_six_points() {
    let (line, mut outlines) = (points(&[(0, 0), (8, 0), (8, 7)]), vec![]);
    let style = StrokeStyle {
        miter_limit: 4.0,
        rounds_long_miters: false,
        dot_cap: Cap::Butt,
        half_width: 1.0,
        cap: Cap::Butt,
        join: Join::Miter,
        flattener: Flattener::new(0.1),
    };
    let cursor = PathCursor::of_contour(Contour::straight(&line));
    Stroker::default()
        .outline(&style, &cursor, 0..3, Point::new(1.0, 0.0), |it| outlines.push(it.to_vec()));
    assert_eq!(outlines, [points(&[(0, -1), (9, -1), (9, 7), (7, 7), (7, 1), (0, 1)])]);
}
