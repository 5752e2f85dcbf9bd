//! Lines. Throughout, n is the larger extent of a line and m the smaller.

use super::{Place, Step, round, widen};

/// A line from its end with the smaller x, as one move along its major axis and one across.
struct Octant {
    start: (i32, i32),
    n: i32,
    m: i32,
    along: (i32, i32),
    across: (i32, i32),
}

impl Octant {
    fn of(from: Place, to: Place) -> Self {
        let (start, end) =
            if to.0 < from.0 { (widen(to), widen(from)) } else { (widen(from), widen(to)) };
        let (width, height, down) =
            (end.0 - start.0, (end.1 - start.1).abs(), (end.1 - start.1).signum());
        if width >= height {
            Self { start, n: width, m: height, along: (1, 0), across: (0, down) }
        } else {
            Self { start, n: height, m: width, along: (0, down), across: (1, 0) }
        }
    }

    /// The pixel `major` moves along and `minor` moves across.
    fn pixel(&self, major: i32, minor: i32) -> (i32, i32) {
        let Self { start, along, across, .. } = self;
        (start.0 + major * along.0 + minor * across.0, start.1 + major * along.1 + minor * across.1)
    }
}

/// Evaluates the line's equation at each major step, and rounds. The decision is that exact offset.
pub fn brute_force(from: Place, to: Place, mut plot: impl FnMut(Step)) {
    let line = Octant::of(from, to);
    for major in 0..=line.n {
        let minor = f64::from(major) * f64::from(line.m) / f64::from(line.n.max(1));
        plot(Step::new(line.pixel(major, round(minor)), minor));
    }
}

/// Evaluates the line's equation at each x, which leaves gaps in a steep line. The decision is y.
pub fn brute_force_x(from: Place, to: Place, mut plot: impl FnMut(Step)) {
    let ((x0, y0), (x1, y1)) = (widen(from.min(to)), widen(from.max(to)));
    for x in x0..=x1 {
        let y =
            f64::from(y0) + f64::from(x - x0) * f64::from(y1 - y0) / f64::from((x1 - x0).max(1));
        plot(Step::new((x, round(y)), y));
    }
}

/// The digital differential analyser: adds the slope at each major step, and rounds. The decision
/// is that sum, in which round-off builds up.
pub fn dda(from: Place, to: Place, mut plot: impl FnMut(Step)) {
    let line = Octant::of(from, to);
    let (slope, mut minor) = (f64::from(line.m) / f64::from(line.n.max(1)), 0.0);
    for major in 0..=line.n {
        plot(Step::new(line.pixel(major, round(minor)), minor));
        minor += slope;
    }
}

/// The DDA with its fraction held exactly, as an integer over 2n. The decision is that integer,
/// which starts at a half, so that carrying rounds.
pub fn fixed_point(from: Place, to: Place, mut plot: impl FnMut(Step)) {
    let line = Octant::of(from, to);
    let (mut minor, mut fraction) = (0, line.n);
    for major in 0..=line.n {
        plot(Step::new(line.pixel(major, minor), fraction));
        fraction += 2 * line.m;
        if fraction >= 2 * line.n {
            (minor, fraction) = (minor + 1, fraction - 2 * line.n);
        }
    }
}

/// Bresenham's algorithm. The decision says whether the next step is straight (below zero) or
/// diagonal. Scanband's aliased hairlines have these pixels.
pub fn bresenham(from: Place, to: Place, mut plot: impl FnMut(Step)) {
    let line @ Octant { n, m, .. } = Octant::of(from, to);
    let (mut minor, mut decision) = (0, 2 * m - n);
    for major in 0..=n {
        plot(Step::new(line.pixel(major, minor), decision));
        if decision < 0 {
            decision += 2 * m;
        } else {
            (minor, decision) = (minor + 1, decision + 2 * (m - n));
        }
    }
}

/// The midpoint algorithm. The decision is twice the line's implicit function at the point midway
/// between the two candidates. That is Bresenham's value, but here a tie steps straight.
pub fn midpoint(from: Place, to: Place, mut plot: impl FnMut(Step)) {
    let line @ Octant { n, m, .. } = Octant::of(from, to);
    let implicit = |major: i32, minor: f64| f64::from(m) * f64::from(major) - f64::from(n) * minor;
    let mut minor = 0;
    for major in 0..=n {
        let decision = 2.0 * implicit(major + 1, f64::from(minor) + 0.5);
        plot(Step::new(line.pixel(major, minor), decision));
        if decision > 0.0 {
            minor += 1;
        }
    }
}

/// Bresenham's algorithm on an offset into a framebuffer: a move adds 1, or the row stride, and
/// nothing is multiplied in the loop. The framebuffer here is imaginary, and holds every pixel.
pub fn address_step(from: Place, to: Place, mut plot: impl FnMut(Step)) {
    const STRIDE: i64 = 1 << 16;
    const ORIGIN: i64 = (STRIDE + 1) * (STRIDE / 2);
    let offset = |(x, y): (i32, i32)| i64::from(y) * STRIDE + i64::from(x);
    let pixel_at = |address: i64| {
        ((address % STRIDE - STRIDE / 2) as i32, (address / STRIDE - STRIDE / 2) as i32)
    };

    let Octant { start, n, m, along, across } = Octant::of(from, to);
    let (straight, diagonal) =
        ((offset(along), 2 * m), (offset(along) + offset(across), 2 * (m - n)));
    let (mut address, mut decision) = (ORIGIN + offset(start), 2 * m - n);
    for _ in 0..=n {
        plot(Step::new(pixel_at(address), decision));
        let (step, change) = if decision < 0 { straight } else { diagonal };
        (address, decision) = (address + step, decision + change);
    }
}

/// Every pixel that the line between the two centres crosses or touches. The decision says whether
/// it next leaves the pixel along the major axis (below zero), across it, or through the corner.
pub fn supercover(from: Place, to: Place, mut plot: impl FnMut(Step)) {
    let line @ Octant { n, m, .. } = Octant::of(from, to);
    let (mut major, mut minor, mut decision) = (0, 0, m - n);
    plot(Step::new(line.start, decision));
    while major < n || minor < m {
        let (goes_along, goes_across) = (decision <= 0, decision >= 0);
        if goes_along && goes_across {
            for pixel in [line.pixel(major + 1, minor), line.pixel(major, minor + 1)] {
                plot(Step { follows: true, ..Step::new(pixel, decision) });
            }
        }
        if goes_along {
            (major, decision) = (major + 1, decision + 2 * m);
        }
        if goes_across {
            (minor, decision) = (minor + 1, decision - 2 * n);
        }
        plot(Step::new(line.pixel(major, minor), decision));
    }
}

/// Wu's anti-aliased line. At each major step the two pixels on either side of the line share its
/// ink, and the nearer gets more. The decision is the fraction of the exact offset.
pub fn wu(from: Place, to: Place, mut plot: impl FnMut(Step)) {
    let line @ Octant { n, m, .. } = Octant::of(from, to);
    for major in 0..=n {
        let minor = f64::from(major) * f64::from(m) / f64::from(n.max(1));
        let (whole, fraction) = (minor.floor() as i32, minor.fract());
        let step = Step::new(line.pixel(major, whole), fraction);
        plot(Step { coverage: 1.0 - fraction, ..step });
        if fraction > 0.0 {
            plot(Step {
                pixel: line.pixel(major, whole + 1),
                coverage: fraction,
                follows: true,
                ..step
            });
        }
    }
}
