//! Rectangles with round corners, as paths.

use raster_core::{PathStep, Point, Rect, Transform};

/// A move, a line and two curves for each corner, and `Close`.
const MAX_STEPS: usize = 14;

/// The outline, clockwise from the left end of the top side.
pub(super) struct RoundedPath {
    steps: [PathStep; MAX_STEPS],
    len: usize,
}

impl RoundedPath {
    pub(super) fn new(rect: &Rect, radius: f64) -> Self {
        // Halves, since a whole side may overflow.
        let half = rect.max() * 0.5 - rect.min() * 0.5;
        let radius = radius.min(half.x).min(half.y);
        let (min, max) =
            (rect.min() + Point::new(radius, radius), rect.max() - Point::new(radius, radius));
        let start = Point::new(min.x, rect.min().y);
        let mut path = Self { steps: [PathStep::MoveTo(start); MAX_STEPS], len: 1 };
        let mut pen = start;
        // The centre of each corner's arc, and the direction in which that begins.
        for (center, (x, y)) in [
            (Point::new(max.x, min.y), (0.0, -1.0)),
            (max, (1.0, 0.0)),
            (Point::new(min.x, max.y), (0.0, 1.0)),
            (min, (-1.0, 0.0)),
        ] {
            let place = Transform::new([
                x * radius,
                y * radius,
                -y * radius,
                x * radius,
                center.x,
                center.y,
            ]);
            let [from, a, b, middle, c, d, to] = QUARTER_CIRCLE.map(|it| place.apply(it.into()));
            if from != pen {
                path.push(PathStep::LineTo(from));
            }
            if radius > 0.0 {
                path.push(PathStep::CubicTo(a, b, middle));
                path.push(PathStep::CubicTo(c, d, to));
            }
            pen = to;
        }
        path.push(PathStep::Close);
        path
    }

    fn push(&mut self, step: PathStep) {
        self.steps[self.len] = step;
        self.len += 1;
    }

    pub(super) fn steps(&self) -> &[PathStep] {
        &self.steps[..self.len]
    }
}

/// Two curves from (1, 0) to (0, 1), within five millionths of the circle. With one, a large corner would be a
/// fraction of a pixel out.
const QUARTER_CIRCLE: [(f64, f64); 7] = {
    /// 4/3 tan(π/16).
    const HANDLE: f64 = 0.265_216_489_839_544;
    const MIDDLE: f64 = std::f64::consts::FRAC_1_SQRT_2;
    let (more, less) = (MIDDLE * (1.0 + HANDLE), MIDDLE * (1.0 - HANDLE));
    [
        (1.0, 0.0),
        (1.0, HANDLE),
        (more, less),
        (MIDDLE, MIDDLE),
        (less, more),
        (HANDLE, 1.0),
        (0.0, 1.0),
    ]
};
