use super::{Point, Rect};

/// An affine transform, with the six numbers of SVG's `matrix`:
/// (x, y) goes to (ax + cy + e, bx + dy + f).
///
/// ```
/// # use raster_core as scanband;
/// use scanband::{Point, Transform};
///
/// let transform = Transform::scale(2.0, 2.0).then(&Transform::translate(10.0, 0.0));
/// assert_eq!(transform.apply(Point::new(1.0, 1.0)), Point::new(12.0, 2.0));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transform {
    a: f64,
    b: f64,
    c: f64,
    d: f64,
    e: f64,
    f: f64,
}

impl Transform {
    /// Leaves every point where it is.
    pub const IDENTITY: Self = Self::scale(1.0, 1.0);

    /// The transform with the coefficients `[a, b, c, d, e, f]`.
    pub const fn new([a, b, c, d, e, f]: [f64; 6]) -> Self {
        Self { a, b, c, d, e, f }
    }

    /// A shift.
    pub const fn translate(x: f64, y: f64) -> Self {
        Self::new([1.0, 0.0, 0.0, 1.0, x, y])
    }

    /// A stretch from the origin.
    pub const fn scale(x: f64, y: f64) -> Self {
        Self::new([x, 0.0, 0.0, y, 0.0, 0.0])
    }

    /// A turn about the origin, from the x axis towards the y axis: clockwise in a picture, and
    /// anticlockwise in GKS.
    pub fn rotate(degrees: f64) -> Self {
        // Right angles must come out exact, or rectangles would stop being rectangles. `libm`
        // gives the same bits on every platform, which the system's sine does not.
        let degrees = degrees % 360.0;
        let quarters = (degrees / 90.0).round();
        let (sin, cos) = libm::sincos((degrees - 90.0 * quarters).to_radians());
        let (cos, sin) = match quarters as i32 & 3 {
            0 => (cos, sin),
            1 => (-sin, cos),
            2 => (-cos, -sin),
            _ => (sin, -cos),
        };
        Self::new([cos, sin, -sin, cos, 0.0, 0.0])
    }

    /// The coefficients `[a, b, c, d, e, f]`.
    pub const fn coefficients(&self) -> [f64; 6] {
        [self.a, self.b, self.c, self.d, self.e, self.f]
    }

    /// This transform, followed by `next`.
    #[must_use]
    pub fn then(&self, next: &Self) -> Self {
        let x_axis = next.apply_to_offset(Point::new(self.a, self.b));
        let y_axis = next.apply_to_offset(Point::new(self.c, self.d));
        let origin = next.apply(Point::new(self.e, self.f));
        Self::new([x_axis.x, x_axis.y, y_axis.x, y_axis.y, origin.x, origin.y])
    }

    /// Where `point` goes.
    #[inline]
    pub fn apply(&self, point: Point) -> Point {
        self.apply_to_offset(point) + Point::new(self.e, self.f)
    }

    /// The transform that undoes this one, unless this one flattens the plane.
    pub fn inverse(&self) -> Option<Self> {
        let Self { a, b, c, d, e, f } = *self;
        let determinant = a * d - b * c;
        let [a, b, c, d] = [d, -b, -c, a].map(|value| value / determinant);
        Some(Self::new([a, b, c, d, -(a * e + c * f), -(b * e + d * f)])).filter(Self::is_finite)
    }

    /// Whether no coefficient is NaN or infinite.
    pub fn is_finite(&self) -> bool {
        self.coefficients().iter().all(|value| value.is_finite())
    }

    /// The smallest rectangle round the image of `rect`.
    ///
    /// Rounding is monotonic, so this holds the computed image of every point in `rect`.
    #[inline]
    pub fn apply_to_rect(&self, rect: &Rect) -> Rect {
        let by_x = Rect::new(
            Point::new(self.a, self.b) * rect.min.x,
            Point::new(self.a, self.b) * rect.max.x,
        );
        let by_y = Rect::new(
            Point::new(self.c, self.d) * rect.min.y,
            Point::new(self.c, self.d) * rect.max.y,
        );
        let shift = Point::new(self.e, self.f);
        Rect { min: by_x.min + by_y.min + shift, max: by_x.max + by_y.max + shift }
    }

    #[inline]
    pub(crate) fn apply_to_offset(&self, Point { x, y }: Point) -> Point {
        Point::new(self.a * x + self.c * y, self.b * x + self.d * y)
    }

    /// The most by which it enlarges any length.
    #[doc(hidden)]
    pub fn largest_scale(&self) -> f64 {
        let Self { a, b, c, d, .. } = *self;
        (Point::new(a + d, b - c).length() + Point::new(a - d, b + c).length()) / 2.0
    }

    /// Whether it is a turn and one factor on all lengths, perhaps with a reflection.
    #[doc(hidden)]
    pub fn keeps_circles(&self) -> bool {
        self.uniform_scale().is_some()
    }

    /// Whether rectangles along the axes stay so.
    #[doc(hidden)]
    pub fn keeps_axes(&self) -> bool {
        (self.b == 0.0 && self.c == 0.0) || (self.a == 0.0 && self.d == 0.0)
    }

    /// The factor on all lengths, if circles stay circles.
    #[inline]
    pub(crate) fn uniform_scale(&self) -> Option<f64> {
        let is_upright = (self.b == 0.0) & (self.c == 0.0) & (self.a.abs() == self.d.abs());
        if is_upright { Some(self.a.abs()) } else { self.rotated_uniform_scale() }
    }

    fn rotated_uniform_scale(&self) -> Option<f64> {
        let (x_axis, y_axis) = (Point::new(self.a, self.b), Point::new(self.c, self.d));
        let scale = x_axis.length();
        // Loose enough for the rounding in a product of transforms, and far too tight to see.
        let slack = scale * 1e-12;
        let square =
            (y_axis.length() - scale).abs() <= slack && x_axis.dot(y_axis).abs() <= slack * scale;
        square.then_some(scale)
    }
}

impl Default for Transform {
    fn default() -> Self {
        Self::IDENTITY
    }
}
