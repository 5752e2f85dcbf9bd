//! EVALUATE TRANSFORMATION MATRIX: a segment transformation from its scaling, rotation and shift.

use display_list::{Point, Transform};

record! {
    /// The parts of a segment transformation: a scaling and then a rotation about a fixed point,
    /// and then a shift.
    ///
    /// To accumulate it after a matrix, use [`Transform::then`].
    #[derive(Copy)]
    pub struct Movement {
        /// The point that scaling and rotation leave in place. Initially (0, 0).
        fixed_point: Point = Point::default() => with_fixed_point(impl Into<Point>),
        /// The factors in x and y. Initially (1, 1).
        scale: Point = Point::new(1.0, 1.0) => with_scale(impl Into<Point>),
        /// In degrees, anticlockwise. Initially 0.
        rotation: f64 = 0.0 => with_rotation(f64),
        /// Initially (0, 0).
        shift: Point = Point::default() => with_shift(impl Into<Point>),
    }
}

impl Movement {
    /// EVALUATE TRANSFORMATION MATRIX, with the fixed point and the shift in NDC.
    pub fn evaluate(&self) -> Transform {
        let (from, to) = (self.fixed_point, self.fixed_point + self.shift);
        Transform::translate(-from.x, -from.y)
            .then(&Transform::scale(self.scale.x, self.scale.y))
            .then(&Transform::rotate(self.rotation))
            .then(&Transform::translate(to.x, to.y))
    }
}
