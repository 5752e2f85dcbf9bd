//! Clipping geometry to the guard box: the square in which coordinates fit the integer vertices.
//!
//! The box is fixed, so where a line is cut does not depend on the band, the region or the clip.

use crate::geometry::{LIMIT, ONE, Point};

/// The part of a segment between finite points that is within `limit` of both axes.
#[inline]
pub(crate) fn cut_segment(from: Point, to: Point, limit: f64) -> Option<[Point; 2]> {
    if [from.x, from.y, to.x, to.y].iter().all(|value| value.abs() <= limit) {
        return Some([from, to]);
    }
    let apart = |a: f64, b: f64| a.min(b) > limit || a.max(b) < -limit;
    if apart(from.x, to.x) || apart(from.y, to.y) {
        return None;
    }
    let line = Line::through(from, to);
    let [from, to] = [from, to].map(|end| line.slide_into_columns(end, limit));
    if apart(from.y, to.y) {
        return None;
    }
    Some([from, to].map(|end| clamp(line.slide_into_rows(end, limit), limit)))
}

/// Edges in the guard box that fill its inside just as the given one does.
pub(crate) fn cut_edge(from: Point, to: Point) -> [Point; 4] {
    let line = Line::through(from, to);
    let in_rows = |end: Point| line.slide_into_rows(end, LIMIT);
    let [from, to] = if from.y.min(to.y) >= LIMIT || from.y.max(to.y) <= -LIMIT {
        [from, from]
    } else {
        [in_rows(from), in_rows(to)]
    };
    // What is beside the box is pressed onto its side, where it still winds round the same pixels.
    if from.x.min(to.x) >= LIMIT || from.x.max(to.x) <= -LIMIT {
        return [from, from, to, to].map(|point| clamp(point, LIMIT));
    }
    let within_rows =
        |point: Point| Point::new(point.x, point.y.clamp(from.y.min(to.y), from.y.max(to.y)));
    let [enter, leave] = [from, to].map(|end| within_rows(line.slide_into_columns(end, LIMIT)));
    [from, enter, leave, to].map(|point| clamp(point, LIMIT))
}

/// The y at `x` of the segment between two finite points, which lie on both sides of that.
pub fn y_at(from: Point, to: Point, x: f64) -> f64 {
    Line::through(from, to).y_at(x)
}

/// The nearest finite point. A transform can carry a valid point past the largest `f64`.
#[inline]
pub fn finite(point: Point) -> Point {
    let saturate = |value: f64| if value.is_nan() { 0.0 } else { value.clamp(f64::MIN, f64::MAX) };
    Point::new(saturate(point.x), saturate(point.y))
}

fn clamp(point: Point, limit: f64) -> Point {
    Point::new(point.x.clamp(-limit, limit), point.y.clamp(-limit, limit))
}

/// The line through two finite points, which gives the same answers in either order.
#[derive(Clone, Copy)]
struct Line(Point, Point);

impl Line {
    fn through(a: Point, b: Point) -> Self {
        if (a.x, a.y) < (b.x, b.y) { Self(a, b) } else { Self(b, a) }
    }

    /// Moves a point of the line along it, until it is neither left nor right of the box.
    fn slide_into_columns(self, point: Point, limit: f64) -> Point {
        let x = point.x.clamp(-limit, limit);
        if x == point.x { point } else { Point::new(x, self.y_at(x)) }
    }

    fn slide_into_rows(self, point: Point, limit: f64) -> Point {
        let transposed = Self(self.0.transposed(), self.1.transposed());
        transposed.slide_into_columns(point.transposed(), limit).transposed()
    }

    /// Interpolating from an end that is far away would lose the line's position near the
    /// origin. This takes the intercept from a determinant instead, with its rounding error
    /// recovered by fused multiplication (Kahan's method).
    fn y_at(self, x: f64) -> f64 {
        let Self(a, b) = self;
        let largest = a.x.abs().max(a.y.abs()).max(b.x.abs()).max(b.y.abs());
        // A power of two scales exactly; this one keeps the products finite.
        let scale = if largest > 1e150 { libm::scalbn(1.0, -520) } else { 1.0 };
        let (p, q) = (a * scale, b * scale);
        let product = q.y * p.x;
        let determinant = p.y.mul_add(q.x, -product) + (-q.y).mul_add(p.x, product);
        let y = (determinant + x * scale * (q.y - p.y)) / (q.x - p.x) / scale;
        // Rounding to the vertex grid keeps noise from tipping a whole number into the pixel below.
        let unit = f64::from(ONE);
        let y = if y.abs() <= 2.0 * LIMIT { (y * unit).round() / unit } else { y };
        y.max(a.y.min(b.y)).min(a.y.max(b.y))
    }
}
