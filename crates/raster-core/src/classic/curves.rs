//! Any curve, by its equation or its parameter.

use std::collections::HashSet;

use super::{Place, Step, round, widen};
use crate::geometry::{Bounds, Point};

/// Jordan, Lennon and Holm's method: follows f(x, y) = 0 from a pixel on it. The partial
/// derivatives say which way to go on each axis, and of those three moves it takes the one that
/// keeps f nearest zero. The decision is f.
///
/// It ends on leaving `within` or on meeting its own track, so a cusp or a crossing cannot trap
/// it, though it may stop it. Unless it has come back to `start`, it then goes the other way.
pub fn implicit(
    f: impl Fn(f64, f64) -> f64,
    start: Place,
    within: Bounds,
    mut plot: impl FnMut(Step),
) {
    let value = |(x, y): (i32, i32)| f(x.into(), y.into());
    let (start, mut seen) = (widen(start), HashSet::new());
    for direction in [1.0, -1.0] {
        let (mut pixel, mut is_start) = (start, true);
        while within.contains(pixel.0, pixel.1) && (is_start || !seen.contains(&pixel)) {
            if seen.insert(pixel) {
                plot(Step::new(pixel, value(pixel)));
            }
            let (x, y) = (f64::from(pixel.0), f64::from(pixel.1));
            let (by_x, by_y) = (f(x + 0.5, y) - f(x - 0.5, y), f(x, y + 0.5) - f(x, y - 0.5));
            let sign = |slope: f64| if slope * direction < 0.0 { -1 } else { 1 };
            let (u, v) = (sign(-by_y), sign(by_x));
            // Along an axis, a move across it would not advance.
            let moves = [((u, 0), by_y != 0.0), ((0, v), by_x != 0.0), ((u, v), true)];
            let next =
                moves.into_iter().filter(|it| it.1).map(|((u, v), _)| (pixel.0 + u, pixel.1 + v));
            (pixel, is_start) = (
                next.min_by(|&a, &b| value(a).abs().total_cmp(&value(b).abs())).unwrap_or(pixel),
                false,
            );
        }
        if pixel == start {
            return;
        }
    }
}

/// Samples `curve` at `count` even steps of t from 0 to 1, and rounds. Too few leave gaps, and
/// enough mostly repeat a pixel, which is not plotted again. The decision is t.
pub fn parametric(curve: impl Fn(f64) -> Point, count: u32, mut plot: impl FnMut(Step)) {
    let mut last = None;
    for t in (0..=count).map(|number| f64::from(number) / f64::from(count.max(1))) {
        plot_if_new(curve(t), t, &mut last, &mut plot);
    }
}

/// Advances t from 0 to 1 by what moves the curve one pixel along the axis nearer its tangent,
/// halving any step that goes further. The decision is t.
pub fn parametric_step(curve: impl Fn(f64) -> Point, mut plot: impl FnMut(Step)) {
    /// The least step, which bounds the work; and the most, for where the curve stands still.
    const LEAST: f64 = 1e-6;
    const MOST: f64 = 1.0 / 16.0;
    let reach = |from: f64, to: f64| {
        let Point { x, y } = curve(to) - curve(from);
        x.abs().max(y.abs())
    };
    let (mut t, mut last) = (0.0, None);
    plot_if_new(curve(t), t, &mut last, &mut plot);
    while t < 1.0 {
        // Aiming a little short saves most of the halving.
        let mut step = (0.95 * LEAST / reach(t, t + LEAST)).min(MOST);
        while step > LEAST && reach(t, t + step) > 1.0 {
            step /= 2.0;
        }
        t = (t + step.max(LEAST)).min(1.0);
        plot_if_new(curve(t), t, &mut last, &mut plot);
    }
}

/// A cubic Bezier curve by forward differences: three additions a coordinate give the next of
/// enough even steps. The decision is t.
pub fn forward_difference(controls: [Place; 4], mut plot: impl FnMut(Step)) {
    let [a, b, c, d] = controls.map(Point::from);
    // The curve is never faster than three times the longest side of its control polygon.
    let longest =
        [b - a, c - b, d - c].iter().map(|side| side.x.abs().max(side.y.abs())).fold(0.0, f64::max);
    let count = 3 * longest as u32 + 1;
    let h = 1.0 / f64::from(count);
    let (linear, square, cubic) = (
        (b - a) * (3.0 * h),
        (a - b * 2.0 + c) * (3.0 * h * h),
        (d - a + (b - c) * 3.0) * (h * h * h),
    );

    let (mut point, mut first, mut second, third) =
        (a, linear + square + cubic, square * 2.0 + cubic * 6.0, cubic * 6.0);
    let mut last = None;
    for number in 0..=count {
        plot_if_new(point, f64::from(number) * h, &mut last, &mut plot);
        (point, first, second) = (point + first, first + second, second + third);
    }
}

fn plot_if_new(point: Point, t: f64, last: &mut Option<(i32, i32)>, plot: &mut impl FnMut(Step)) {
    let pixel = (round(point.x), round(point.y));
    if last.replace(pixel) != Some(pixel) {
        plot(Step::new(pixel, t));
    }
}
