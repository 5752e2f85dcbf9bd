//! Circles about the origin.

use std::f64::consts::TAU;

use super::{Step, four_ways, round};

/// Solves the circle's equation for y at each x, which leaves gaps where it is steep. The decision
/// is the exact y.
pub fn sqrt_circle(radius: u16, mut plot: impl FnMut(Step)) {
    for x in 0..=radius {
        let y = (f64::from(radius).powi(2) - f64::from(x).powi(2)).sqrt();
        four_ways(Step::new((x.into(), round(y)), y), &mut plot);
    }
}

/// Steps the angle by a pixel's length, with a sine and a cosine each time. Some pixels come twice.
/// The decision is the angle in degrees.
pub fn trig_circle(radius: u16, mut plot: impl FnMut(Step)) {
    let (count, radius) = (steps_round(radius).max(1), f64::from(radius));
    for number in 0..count {
        let angle = TAU * f64::from(number) / f64::from(count);
        plot(Step::new(
            (round(radius * libm::cos(angle)), round(radius * libm::sin(angle))),
            angle.to_degrees(),
        ));
    }
}

/// Moves a pixel's length along the tangent, again and again. A tangent leaves its circle, so this
/// spirals out. The decision is the distance from the centre.
pub fn euler_circle(radius: u16, plot: impl FnMut(Step)) {
    turn(radius, plot, |x, y, angle| (x - angle * y, y + angle * x));
}

/// Like [`euler_circle`], but the new y uses the new x. That makes two shears, which keep area, so the
/// curve closes. The decision is the distance from the centre.
pub fn shear_circle(radius: u16, plot: impl FnMut(Step)) {
    turn(radius, plot, |x, y, angle| (x - angle * y, y + angle * (x - angle * y)));
}

fn turn(radius: u16, mut plot: impl FnMut(Step), next: impl Fn(f64, f64, f64) -> (f64, f64)) {
    let (mut x, mut y) = (f64::from(radius), 0.0);
    for _ in 0..=steps_round(radius) {
        plot(Step::new((round(x), round(y)), (x * x + y * y).sqrt()));
        (x, y) = next(x, y, 1.0 / f64::from(radius));
    }
}

fn steps_round(radius: u16) -> u32 {
    (TAU * f64::from(radius)).ceil() as u32
}

/// Michener's algorithm: one octant from (0, R), and its seven mirror images. The decision says
/// whether y stays (below zero). Scanband's aliased hairline circles have these pixels.
pub fn michener(radius: u16, mut plot: impl FnMut(Step)) {
    let (mut x, mut y, mut decision) = (0, i32::from(radius), 3 - 2 * i32::from(radius));
    while x <= y {
        eight_ways(Step::new((x, y), decision), &mut plot);
        if decision < 0 {
            decision += 4 * x + 6;
        } else {
            decision += 4 * (x - y) + 10;
            y -= 1;
        }
        x += 1;
    }
}

/// The midpoint algorithm: one octant from (0, R), and its seven mirror images. The decision is
/// x^2 + y^2 - R^2 midway between the two candidates, less the quarter that keeps it from being an
/// integer. Below zero that point is inside the circle, and y stays.
pub fn midpoint_circle(radius: u16, mut plot: impl FnMut(Step)) {
    let (mut x, mut y, mut decision) = (0, i32::from(radius), 1 - i32::from(radius));
    while x <= y {
        eight_ways(Step::new((x, y), decision), &mut plot);
        if decision < 0 {
            decision += 2 * x + 3;
        } else {
            decision += 2 * (x - y) + 5;
            y -= 1;
        }
        x += 1;
    }
}

/// Plots `step` and its images in the axes and the diagonals, each once.
fn eight_ways(step: Step, plot: &mut impl FnMut(Step)) {
    let (x, y) = step.pixel;
    four_ways(step, plot);
    if x != y {
        four_ways(Step { pixel: (y, x), follows: true, ..step }, plot);
    }
}

/// Bresenham's circle of 1977, for a pen plotter: all the way round in order, choosing among three
/// moves. The decision is x^2 + y^2 - R^2 at the diagonal one.
pub fn bresenham_circle(radius: u16, mut plot: impl FnMut(Step)) {
    if radius == 0 {
        return plot(Step::new((0, 0), 2));
    }
    for quadrant in 0..4 {
        let (mut x, mut y, mut decision) = (0, i32::from(radius), 2 - 2 * i32::from(radius));
        while y > 0 {
            plot(Step::new([(x, y), (y, -x), (-x, -y), (-y, x)][quadrant], decision));
            let only_sideways = decision < 0 && 2 * (decision + y) - 1 <= 0;
            let only_inwards = decision > 0 && 2 * (decision - x) - 1 > 0;
            if !only_inwards {
                x += 1;
                decision += 2 * x + 1;
            }
            if !only_sideways {
                y -= 1;
                decision += 1 - 2 * y;
            }
        }
    }
}
