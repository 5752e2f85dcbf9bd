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
    pub const EMPTY: Self = Self::new(0..0, 0..0);

    /// The pixels in these columns of these rows.
    #[inline]
    pub const fn new(columns: Range<i32>, rows: Range<i32>) -> Self {
        Self { left: columns.start, top: rows.start, right: columns.end, bottom: rows.end }
    }

    /// The pixels whose centres lie in `rect`, or on its left or top side.
    pub fn of_centers_in(rect: &Rect) -> Self {
        let first_at = |edge: f64| (edge.clamp(-LIMIT, LIMIT) - 0.5).ceil() as i32;
        let Rect { min, max } = rect;
        Self::new(first_at(min.x)..first_at(max.x), first_at(min.y)..first_at(max.y))
    }

    /// The samples that lie in a rectangle, or on its left or top side. Each pixel has 16 by 16.
    pub(crate) fn of_samples_in(&Rect { min, max }: &Rect) -> Self {
        let first_at = |edge: f64| (edge.clamp(-LIMIT, LIMIT) * 16.0 - 0.5).ceil() as i32;
        Self::new(first_at(min.x)..first_at(max.x), first_at(min.y)..first_at(max.y))
    }

    /// The pixels that have any of these samples.
    pub(crate) fn pixels_of_samples(&self) -> Self {
        Self::new(self.left >> 4..(self.right + 15) >> 4, self.top >> 4..(self.bottom + 15) >> 4)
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
            self.left.max(other.left)..self.right.min(other.right),
            self.top.max(other.top)..self.bottom.min(other.bottom),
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
                self.left.min(other.left)..self.right.max(other.right),
                self.top.min(other.top)..self.bottom.max(other.bottom),
            ),
        }
    }

    /// The same columns, in other rows.
    #[inline]
    #[must_use]
    pub(crate) const fn with_rows(&self, rows: Range<i32>) -> Self {
        Self::new(self.left..self.right, rows.start..rows.end)
    }

    #[inline]
    pub(crate) const fn grown(&self, by: i32) -> Self {
        Self::new(self.left - by..self.right + by, self.top - by..self.bottom + by)
    }

    #[inline]
    pub(crate) const fn shifted(&self, x: i32, y: i32) -> Self {
        Self::new(self.left + x..self.right + x, self.top + y..self.bottom + y)
    }

    #[inline]
    pub(crate) const fn transposed(&self) -> Self {
        Self::new(self.top..self.bottom, self.left..self.right)
    }

    #[doc(hidden)]
    pub fn to_rect(self) -> Rect {
        Rect {
            min: Point::from((self.left, self.top)),
            max: Point::from((self.right, self.bottom)),
        }
    }
}
