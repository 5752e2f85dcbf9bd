use std::ops::{Add, Mul, Neg, Sub};

/// A position or an offset. In a picture the origin is at the top left, and y grows down; in GKS it
/// grows up.
///
/// A pair or an array of any [`Coordinate`]s converts to it, and so does a reference to one.
///
/// ```
/// # use raster_core as scanband;
/// use scanband::Point;
///
/// let (xs, ys) = ([0.5, 1.5], [7u64, 9]);
/// assert_eq!(xs.iter().zip(&ys).map(Point::from).last(), Some(Point::new(1.5, 9.0)));
/// assert_eq!(ys.iter().enumerate().map(Point::from).last(), Some(Point::new(1.0, 9.0)));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// Across.
    pub x: f64,
    /// Down a picture, or up in GKS.
    pub y: f64,
}

impl Point {
    /// The point (x, y).
    #[inline]
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// Whether neither coordinate is NaN or infinite.
    #[inline]
    pub fn is_finite(self) -> bool {
        self.x.is_finite() && self.y.is_finite()
    }

    /// The distance from the origin.
    #[inline]
    pub fn length(self) -> f64 {
        let square = self.dot(self);
        // `hypot` survives overflow and underflow, but is slow.
        if square.is_normal() { square.sqrt() } else { libm::hypot(self.x, self.y) }
    }

    #[inline]
    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Positive if `other` is clockwise from this offset, on the screen.
    #[inline]
    pub(crate) fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// This offset, turned a quarter to its left on the screen.
    #[inline]
    pub(crate) fn leftward(self) -> Self {
        Self::new(self.y, -self.x)
    }

    #[inline]
    pub(crate) fn midpoint(self, other: Self) -> Self {
        self * 0.5 + other * 0.5
    }

    #[inline]
    pub(crate) fn transposed(self) -> Self {
        Self::new(self.y, self.x)
    }
}

/// A number that can be the x or the y of a [`Point`]: one of Rust's own, or a reference to one.
pub trait Coordinate {
    /// The nearest `f64`.
    fn to_coordinate(&self) -> f64;
}

macro_rules! coordinates {
    ($($number:ty)*) => {$(
        impl Coordinate for $number {
            #[inline]
            fn to_coordinate(&self) -> f64 {
                *self as f64
            }
        }
    )*};
}

coordinates!(f32 f64 i8 i16 i32 i64 isize u8 u16 u32 u64 usize);

impl<T: Coordinate> Coordinate for &T {
    #[inline]
    fn to_coordinate(&self) -> f64 {
        T::to_coordinate(self)
    }
}

impl<X: Coordinate, Y: Coordinate> From<(X, Y)> for Point {
    #[inline]
    fn from((x, y): (X, Y)) -> Self {
        Self::new(x.to_coordinate(), y.to_coordinate())
    }
}

impl<T: Coordinate> From<[T; 2]> for Point {
    #[inline]
    fn from([x, y]: [T; 2]) -> Self {
        Self::from((x, y))
    }
}

/// Lets a slice of points, or of pairs, stand where an iterator of points is asked for.
impl<T: Copy + Into<Point>> From<&T> for Point {
    #[inline]
    fn from(point: &T) -> Self {
        (*point).into()
    }
}

impl Add for Point {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl Neg for Point {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}
