use std::ops::Range;

use super::{LIMIT, Point, Rect};

/// A rectangle of whole pixels: the left and top ones are in, the right and bottom ones out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bounds {
    pub(crate) left: i32,
    pub(crate) top: i32,
    pub(crate) right: i32,
    pub(crate) bottom: i32,
}

impl Bounds {
    /// No pixels.
    pub const EMPTY: Self = Self::new(0, 0, 0, 0);

    /// The pixels in columns `left..right` of rows `top..bottom`.
    #[inline]
    pub const fn new(left: i32, top: i32, right: i32, bottom: i32) -> Self {
        Self { left, top, right, bottom }
    }

    /// The pixels whose centres lie in `rect`, or on its left or top side.
    pub fn of_centers_in(rect: &Rect) -> Self {
        let first_at = |edge: f64| (edge.clamp(-LIMIT, LIMIT) - 0.5).ceil() as i32;
        let Rect { min, max } = rect;
        Self::new(first_at(min.x), first_at(min.y), first_at(max.x), first_at(max.y))
    }

    /// The columns.
    #[inline]
    pub const fn columns(&self) -> Range<i32> {
        self.left..self.right
    }

    /// The rows.
    #[inline]
    pub const fn rows(&self) -> Range<i32> {
        self.top..self.bottom
    }

    /// The number of columns.
    #[inline]
    pub fn width(&self) -> u32 {
        self.columns().len() as u32
    }

    /// The number of rows.
    #[inline]
    pub fn height(&self) -> u32 {
        self.rows().len() as u32
    }

    /// The number of pixels.
    #[inline]
    pub fn area(&self) -> u64 {
        u64::from(self.width()) * u64::from(self.height())
    }

    /// Whether there are no pixels.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.left >= self.right || self.top >= self.bottom
    }

    /// Whether pixel (x, y) is one of these.
    #[inline]
    pub const fn contains(&self, x: i32, y: i32) -> bool {
        self.left <= x && x < self.right && self.top <= y && y < self.bottom
    }

    /// Whether `other` reaches past none of the sides.
    #[inline]
    pub(crate) const fn surrounds(&self, other: &Self) -> bool {
        (self.left <= other.left)
            & (self.top <= other.top)
            & (other.right <= self.right)
            & (other.bottom <= self.bottom)
    }

    /// The pixels that are in both.
    #[inline]
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        Self::new(
            self.left.max(other.left),
            self.top.max(other.top),
            self.right.min(other.right),
            self.bottom.min(other.bottom),
        )
    }

    /// The smallest bounds that hold the pixels of both.
    #[inline]
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        match (self.is_empty(), other.is_empty()) {
            (true, _) => *other,
            (_, true) => *self,
            _ => Self::new(
                self.left.min(other.left),
                self.top.min(other.top),
                self.right.max(other.right),
                self.bottom.max(other.bottom),
            ),
        }
    }

    /// The same columns, in other rows.
    #[inline]
    #[must_use]
    pub const fn with_rows(&self, rows: Range<i32>) -> Self {
        Self::new(self.left, rows.start, self.right, rows.end)
    }

    #[inline]
    pub(crate) const fn grown(&self, by: i32) -> Self {
        Self::new(self.left - by, self.top - by, self.right + by, self.bottom + by)
    }

    #[inline]
    pub(crate) const fn shifted(&self, x: i32, y: i32) -> Self {
        Self::new(self.left + x, self.top + y, self.right + x, self.bottom + y)
    }

    #[inline]
    pub(crate) const fn transposed(&self) -> Self {
        Self::new(self.top, self.left, self.bottom, self.right)
    }

    pub(crate) fn to_rect(self) -> Rect {
        Rect {
            min: Point::from((self.left, self.top)),
            max: Point::from((self.right, self.bottom)),
        }
    }
}
