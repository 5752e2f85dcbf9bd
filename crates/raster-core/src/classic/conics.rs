//! Ellipses and other conics, by the sign of their equation at a midpoint.

use std::collections::HashSet;

use super::{Place, Step, four_ways, widen};
use crate::geometry::Bounds;

/// The ellipse with radii `a` along x and `b` along y, in two regions that meet where its slope is
/// -1. The decision is four times b^2 x^2 + a^2 y^2 - a^2 b^2 at the midpoint.
pub fn midpoint_ellipse(a: u16, b: u16, mut plot: impl FnMut(Step)) {
    let (aa, bb) = (i128::from(a).pow(2), i128::from(b).pow(2));
    let mut emit = |x: i128, y: i128, decision: i128| {
        four_ways(Step::new((x as i32, y as i32), decision as f64), &mut plot)
    };
    let (mut x, mut y) = (0, i128::from(b));

    // Flat: x always steps, and the midpoint is (x + 1, y - 1/2).
    let mut decision = 4 * bb - aa * (4 * y - 1);
    while 2 * bb * (x + 1) < aa * (2 * y - 1) {
        emit(x, y, decision);
        if decision >= 0 {
            decision -= 8 * aa * (y - 1);
            y -= 1;
        }
        decision += 4 * bb * (2 * x + 3);
        x += 1;
    }

    // Steep: y always steps, and the midpoint is (x + 1/2, y - 1).
    decision = bb * (2 * x + 1).pow(2) + 4 * aa * (y - 1).pow(2) - 4 * aa * bb;
    while y > 0 {
        emit(x, y, decision);
        if decision < 0 {
            decision += 8 * bb * (x + 1);
            x += 1;
        }
        decision -= 4 * aa * (2 * y - 3);
        y -= 1;
    }

    // A thin ellipse comes down to its axis before it reaches its tip.
    for x in x..=i128::from(a) {
        emit(x, 0, decision);
    }
}

/// Pitteway's algorithm, for the conic ax^2 + bxy + cy^2 + dx + ey + f = 0, from a pixel on it.
///
/// The tangent gives the octant, and so a straight and a diagonal move. The function and its
/// gradient are carried along by differences. The decision is four times the function midway
/// between the moves. It ends when it closes or leaves `within`, and then goes the other way from
/// `start`. Where two branches come within a pixel, it can cross from one to the other.
pub fn pitteway(conic: [i32; 6], start: Place, within: Bounds, mut plot: impl FnMut(Step)) {
    let ([a, b, c, d, e, f], (x, y)) =
        (conic.map(i128::from), (i128::from(start.0), i128::from(start.1)));
    // The second differences: what a move adds to the function beside the gradient, and to that.
    let curvature = |[u, v]: [i128; 2]| a * u * u + b * u * v + c * v * v;
    let moved =
        |[gx, gy]: [i128; 2], [u, v]: [i128; 2]| [gx + 2 * a * u + b * v, gy + b * u + 2 * c * v];
    let dot = |p: [i128; 2], q: [i128; 2]| p[0] * q[0] + p[1] * q[1];
    let sign = |value: i128| if value < 0 { -1 } else { 1 };

    let mut seen = HashSet::new();
    for direction in [1, -1] {
        let tangent = |[gx, gy]: [i128; 2]| [-gy * direction, gx * direction];
        let (mut pixel, mut value, mut gradient) =
            (widen(start), curvature([x, y]) + d * x + e * y + f, moved([d, e], [x, y]));
        let mut is_start = true;
        while within.contains(pixel.0, pixel.1) && (is_start || !seen.contains(&pixel)) {
            let [tx, ty] = tangent(gradient);
            let straight = if tx.abs() >= ty.abs() { [sign(tx), 0] } else { [0, sign(ty)] };
            let ahead = tangent(moved(gradient, straight));
            let aside =
                if straight[1] == 0 { [0, sign(ty + ahead[1])] } else { [sign(tx + ahead[0]), 0] };
            let twice_middle = [2 * straight[0] + aside[0], 2 * straight[1] + aside[1]];
            let decision = 4 * value + 2 * dot(gradient, twice_middle) + curvature(twice_middle);
            if seen.insert(pixel) {
                plot(Step::new(pixel, decision as f64));
            }

            // The curve is on the diagonal's side if going aside brings the function towards zero.
            let is_diagonal = decision.signum() * dot(gradient, aside).signum() < 0;
            let step = if is_diagonal {
                [straight[0] + aside[0], straight[1] + aside[1]]
            } else {
                straight
            };
            value += dot(gradient, step) + curvature(step);
            (gradient, is_start) = (moved(gradient, step), false);
            pixel = (pixel.0 + step[0] as i32, pixel.1 + step[1] as i32);
        }
        if seen.contains(&pixel) {
            return;
        }
    }
}
