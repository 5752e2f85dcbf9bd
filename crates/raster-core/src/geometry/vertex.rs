//! The two integer grids: whole pixels, and 1/256 of a pixel.

use bytemuck::{Pod, Zeroable};

use super::{Bounds, LIMIT, Point};

/// The bits of a [`Vertex`] coordinate below the pixel.
pub(crate) const SHIFT: u32 = 8;
/// One pixel in [`Vertex`] units.
pub(crate) const ONE: i32 = 1 << SHIFT;
/// From a pixel's corner to its centre.
pub(crate) const HALF: i32 = ONE / 2;

/// A pixel's column and row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Pixel {
    pub(crate) x: i32,
    pub(crate) y: i32,
}

impl Pixel {
    #[inline(always)]
    pub(crate) fn bounds(self) -> Bounds {
        self.bounds_to(self)
    }

    /// The number of steps, straight or diagonal, to `other`.
    #[inline(always)]
    pub(crate) fn steps_to(self, other: Self) -> u32 {
        self.x.abs_diff(other.x).max(self.y.abs_diff(other.y))
    }

    /// The smallest bounds that hold both pixels.
    #[inline(always)]
    pub(crate) fn bounds_to(self, other: Self) -> Bounds {
        let (Self { x, y }, Self { x: u, y: v }) = (self, other);
        Bounds::new(x.min(u)..x.max(u) + 1, y.min(v)..y.max(v) + 1)
    }
}

/// A point of the guard box, in 1/256 pixel.
///
/// Coordinates reach 2^30, so a difference needs `i64`, where a product of two still fits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Vertex {
    pub(crate) x: i32,
    pub(crate) y: i32,
}

/// How a [`Point`] becomes a [`Vertex`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rounding {
    Nearest,
    /// Keeps a point in the pixel that contains it.
    Down,
}

impl Vertex {
    /// Whether `point` is in the guard box, and so can be snapped.
    #[inline(always)]
    pub(crate) fn can_hold(point: Point) -> bool {
        (point.x.abs() <= LIMIT) & (point.y.abs() <= LIMIT)
    }

    /// The vertex for a point of the guard box; nonsense for any other.
    #[inline(always)]
    pub(crate) fn snap(point: Point, rounding: Rounding) -> Self {
        Self { x: snap(point.x, rounding), y: snap(point.y, rounding) }
    }

    /// The pixel that contains the vertex.
    #[inline(always)]
    pub(crate) fn pixel(self) -> Pixel {
        Pixel { x: self.x >> SHIFT, y: self.y >> SHIFT }
    }

    /// The smaller of each coordinate.
    #[inline(always)]
    pub(crate) fn least(self, other: Self) -> Self {
        Self { x: self.x.min(other.x), y: self.y.min(other.y) }
    }

    /// The larger of each coordinate.
    #[inline(always)]
    pub(crate) fn most(self, other: Self) -> Self {
        Self { x: self.x.max(other.x), y: self.y.max(other.y) }
    }

    /// The offset from here to `other`.
    #[inline(always)]
    pub(crate) fn offset_to(self, other: Self) -> (i64, i64) {
        (i64::from(other.x) - i64::from(self.x), i64::from(other.y) - i64::from(self.y))
    }

    /// The smallest and the largest coordinates among `vertices`.
    #[inline(always)]
    pub(crate) fn extremes(vertices: &[Self]) -> (Self, Self) {
        let mut min = Self { x: i32::MAX, y: i32::MAX };
        let mut max = Self { x: i32::MIN, y: i32::MIN };
        for vertex in vertices {
            (min, max) = (min.least(*vertex), max.most(*vertex));
        }
        (min, max)
    }
}

/// At 1.5 * 2^44 the last bit of an `f64` is worth 1/256, so adding it rounds, and leaves the
/// answer in the low bits. Unlike a cast, this vectorizes on every processor.
#[inline(always)]
fn snap(value: f64, rounding: Rounding) -> i32 {
    const BIAS: f64 = (3u64 << (51 - SHIFT)) as f64;
    let biased = value + BIAS;
    let too_high = rounding == Rounding::Down && biased - BIAS > value;
    (biased.to_bits() as i32).wrapping_sub(i32::from(too_high))
}

/// The largest integer not above `value`, for values that fit; in the same way, and with no call.
#[inline(always)]
pub(crate) fn floor(value: f64) -> i32 {
    const BIAS: f64 = (3u64 << 51) as f64;
    let biased = value + BIAS;
    (biased.to_bits() as i32).wrapping_sub(i32::from(biased - BIAS > value))
}
