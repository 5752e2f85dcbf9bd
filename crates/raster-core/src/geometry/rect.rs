use super::Point;

/// A rectangle with sides along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub(crate) min: Point,
    pub(crate) max: Point,
}

impl Rect {
    /// The whole plane, which stands for "extent unknown".
    pub(crate) const EVERYWHERE: Self = Self {
        min: Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY),
        max: Point::new(f64::INFINITY, f64::INFINITY),
    };

    /// The rectangle between any two opposite corners.
    #[inline]
    pub fn new(corner: impl Into<Point>, opposite: impl Into<Point>) -> Self {
        let (a, b) = (corner.into(), opposite.into());
        let (left, right) = if a.x < b.x { (a.x, b.x) } else { (b.x, a.x) };
        let (top, bottom) = if a.y < b.y { (a.y, b.y) } else { (b.y, a.y) };
        Self { min: Point::new(left, top), max: Point::new(right, bottom) }
    }

    /// The corner with the smaller coordinates.
    #[inline]
    pub fn min(&self) -> Point {
        self.min
    }

    /// The corner with the larger coordinates.
    #[inline]
    pub fn max(&self) -> Point {
        self.max
    }

    /// Its extent in x.
    #[inline]
    pub fn width(&self) -> f64 {
        self.max.x - self.min.x
    }

    /// Its extent in y.
    #[inline]
    pub fn height(&self) -> f64 {
        self.max.y - self.min.y
    }

    /// Whether `point` is inside it, or on a side.
    #[inline]
    pub fn contains(&self, point: Point) -> bool {
        (self.min.x..=self.max.x).contains(&point.x) && (self.min.y..=self.max.y).contains(&point.y)
    }

    /// The four corners, in order round the rectangle.
    #[inline]
    pub fn corners(&self) -> [Point; 4] {
        let Self { min, max } = *self;
        [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)]
    }

    /// The smallest rectangle round `points`; the whole plane if any of them is not finite.
    #[inline]
    pub(crate) fn around(points: &[Point]) -> Self {
        let Self { min: max, max: min } = Self::EVERYWHERE;
        let mut rect = Self { min, max };
        for &point in points {
            if !point.is_finite() {
                return Self::EVERYWHERE;
            }
            rect = rect.union(&Self { min: point, max: point });
        }
        rect
    }

    /// The smallest rectangle round both.
    #[inline]
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        Self {
            min: Point::new(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: Point::new(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    /// The rectangle with `margin` more on every side.
    #[inline]
    #[must_use]
    pub fn grown(&self, margin: f64) -> Self {
        let margin = Point::new(margin, margin);
        Self { min: self.min - margin, max: self.max + margin }
    }

    /// Whether the two are certainly apart. With a NaN in either, that is not certain.
    #[inline]
    pub(crate) fn misses(&self, other: &Self) -> bool {
        self.max.x < other.min.x
            || self.min.x > other.max.x
            || self.max.y < other.min.y
            || self.min.y > other.max.y
    }

    #[inline]
    pub(crate) fn is_finite(&self) -> bool {
        self.min.is_finite() && self.max.is_finite()
    }
}
