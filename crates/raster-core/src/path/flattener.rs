//! Curves, and their flattening into segments.
//!
//! Curves are halved until they are flat. Halving treats both ends alike, so a curve and its
//! reverse give the same points.

use crate::{Point, Rect, Transform};

/// Halvings after which a curve counts as flat. Each quarters the error, so this is reached
/// only by curves too large for `f64` to place to a pixel.
const MAX_DEPTH: u32 = 30;

/// Replaces curves by straight segments.
#[derive(Clone, Copy, Debug)]
pub struct Flattener {
    /// How far a segment may stray from the curve.
    pub(crate) tolerance: f64,
    /// A part of a curve outside this becomes a few segments, which are outside too.
    pub(crate) view: Rect,
    /// Half the width of the stroke, whose ends must be square to the curve and not to a chord.
    pub(crate) half_width: f64,
    /// Whether parts outside the view must keep their length, as dashes need.
    pub(crate) keep_length: bool,
    /// Once the output has this many points, the remaining curves are taken as flat.
    pub(crate) max_points: usize,
}

pub(crate) trait Curve: Sized {
    fn ends(&self) -> [Point; 2];
    fn hull(&self) -> Rect;
    /// At least the distance between the curve and its chord.
    fn error(&self) -> f64;
    fn halves(&self) -> [Self; 2];
}

impl Flattener {
    /// A flattener whose segments are everywhere within `tolerance` pixels of the curve.
    pub fn new(tolerance: f64) -> Self {
        let (view, max_points) = (Rect::EVERYWHERE, usize::MAX);
        Self { tolerance, view, half_width: 0.0, keep_length: false, max_points }
    }

    /// Appends the end of each segment.
    pub(crate) fn flatten(&self, curve: &impl Curve, out: &mut Vec<Point>) {
        self.subdivide(curve, MAX_DEPTH, [true; 2], out);
    }

    fn subdivide(
        &self,
        curve: &impl Curve,
        depth: u32,
        outermost: [bool; 2],
        out: &mut Vec<Point>,
    ) {
        if depth == 0
            || out.len() >= self.max_points
            || self.is_flat(curve, outermost != [false; 2])
        {
            out.push(curve.ends()[1]);
        } else {
            let [first, second] = curve.halves();
            self.subdivide(&first, depth - 1, [outermost[0], false], out);
            self.subdivide(&second, depth - 1, [false, outermost[1]], out);
        }
    }

    fn is_flat(&self, curve: &impl Curve, outermost: bool) -> bool {
        let (hull, error) = (curve.hull(), curve.error());
        let chord = || (curve.ends()[1] - curve.ends()[0]).length();
        if !hull.is_finite() {
            true
        } else if hull.misses(&self.view) {
            // At this bend a chord is short by one part in 100,000.
            !self.keep_length || error <= self.tolerance.max(chord() / 500.0)
        } else if outermost && self.half_width > 0.0 && chord() > self.tolerance {
            // The chord is at an angle of about 4 * error / chord to the tangent.
            error <= self.tolerance * (chord() / (4.0 * self.half_width)).min(1.0)
        } else {
            error <= self.tolerance
        }
    }
}

/// A rational quadratic Bezier curve: an arc of an ellipse, or with weight 1, of a parabola.
///
/// In this form a transform just moves the three points, and halving needs no trigonometry.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conic {
    pub(crate) points: [Point; 3],
    /// For an ellipse, the cosine of half the angle that the arc spans.
    pub(crate) weight: f64,
}

impl Conic {
    /// What `frame` makes of the unit circle's arc between two points at most 90 degrees apart.
    pub(crate) fn arc(from: Point, to: Point, frame: &Transform) -> Self {
        let sum = 1.0 + from.dot(to);
        let points = [from, (from + to) * (1.0 / sum), to].map(|point| frame.apply(point));
        Self { points, weight: (sum / 2.0).sqrt() }
    }

    /// How far the curve goes from its chord towards its control point.
    fn pull(&self) -> f64 {
        self.weight / (1.0 + self.weight)
    }
}

impl Curve for Conic {
    fn ends(&self) -> [Point; 2] {
        [self.points[0], self.points[2]]
    }

    fn hull(&self) -> Rect {
        Rect::around(&self.points)
    }

    fn error(&self) -> f64 {
        let [from, control, to] = self.points;
        (control - from.midpoint(to)).length() * self.pull()
    }

    fn halves(&self) -> [Self; 2] {
        let [from, control, to] = self.points;
        let pulled = |end: Point| end * (1.0 - self.pull()) + control * self.pull();
        let (first, second) = (pulled(from), pulled(to));
        let (middle, weight) = (first.midpoint(second), (0.5 + 0.5 * self.weight).sqrt());
        [[from, first, middle], [middle, second, to]].map(|points| Self { points, weight })
    }
}

/// A cubic Bezier curve.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cubic(pub(crate) [Point; 4]);

impl Curve for Cubic {
    fn ends(&self) -> [Point; 2] {
        [self.0[0], self.0[3]]
    }

    fn hull(&self) -> Rect {
        Rect::around(&self.0)
    }

    fn error(&self) -> f64 {
        let [a, b, c, d] = self.0;
        let bend =
            |control: Point, near: Point, far: Point| (control - near.midpoint(far)).length();
        1.5 * bend(b, a, c).max(bend(c, d, b))
    }

    fn halves(&self) -> [Self; 2] {
        let [a, b, c, d] = self.0;
        let (ab, bc, cd) = (a.midpoint(b), b.midpoint(c), c.midpoint(d));
        let (first, second) = (ab.midpoint(bc), bc.midpoint(cd));
        let middle = first.midpoint(second);
        [Self([a, ab, first, middle]), Self([middle, second, cd, d])]
    }
}
