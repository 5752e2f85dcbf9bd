//! Elliptical arcs, and their flattening into segments.

use super::{Point, Rect, Transform};

/// Halvings after which a curve counts as flat. Each quarters the error, so this is reached
/// only by curves too large for `f64` to place to a pixel.
const MAX_DEPTH: u32 = 30;

/// An arc of an ellipse, at most a quarter turn, as a rational quadratic Bezier curve.
///
/// In this form a transform just moves the three points, and halving needs no trigonometry.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conic {
    pub(crate) from: Point,
    control: Point,
    to: Point,
    /// The cosine of half the angle that the arc spans.
    weight: f64,
}

impl Conic {
    /// The quarters of the ellipse that `frame` makes of the unit circle.
    pub(crate) fn ellipse(frame: &Transform) -> [Self; 4] {
        [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)].map(|(x, y)| {
            let (from, to) = (Point::new(x, y), Point::new(-y, x));
            let [from, control, to] = [from, from + to, to].map(|point| frame.apply(point));
            Self { from, control, to, weight: std::f64::consts::FRAC_1_SQRT_2 }
        })
    }

    /// Appends the ends of segments that stay within `tolerance` of the curve.
    ///
    /// A stretch outside `view` becomes one segment, which is outside too. So `view` changes
    /// nothing that is seen in it, and the cost follows what is.
    pub(crate) fn flatten(&self, tolerance: f64, view: &Rect, out: &mut Vec<Point>) {
        self.subdivide(MAX_DEPTH, tolerance, view, out);
    }

    fn subdivide(&self, depth: u32, tolerance: f64, view: &Rect, out: &mut Vec<Point>) {
        let hull = Rect::around(&[self.from, self.control, self.to]);
        let bulge = (self.control - self.from.midpoint(self.to)) * self.pull();
        if depth == 0 || !hull.is_finite() || hull.misses(view) || bulge.length() <= tolerance {
            out.push(self.to);
        } else {
            for half in self.halves() {
                half.subdivide(depth - 1, tolerance, view, out);
            }
        }
    }

    /// How far the curve goes from its chord towards its control point.
    fn pull(&self) -> f64 {
        self.weight / (1.0 + self.weight)
    }

    fn halves(&self) -> [Self; 2] {
        let pulled = |end: Point| end * (1.0 - self.pull()) + self.control * self.pull();
        let (first, second) = (pulled(self.from), pulled(self.to));
        let middle = first.midpoint(second);
        let weight = (0.5 + 0.5 * self.weight).sqrt();
        [
            Self { from: self.from, control: first, to: middle, weight },
            Self { from: middle, control: second, to: self.to, weight },
        ]
    }
}
