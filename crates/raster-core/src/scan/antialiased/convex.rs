//! Sixteen convex parts at once, one to a lane: their points, their half-planes and their bounds.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, mask32x16};

use super::samples::{ACROSS, Part, stagger};
use crate::geometry::Bounds;
use crate::pixel::WIDE;

/// An x that is further than any part, in samples.
const FAR: f32 = 1e9;
/// A level edge is given this slope, so that it needs no case of its own. Over the 2,560 rows that a
/// part can reach from its origin, its x then stays within [`FAR`].
const LEAST_SLOPE: f32 = 1.0 / 32768.0;

/// A point or a direction in each lane.
#[derive(Clone, Copy)]
pub(super) struct Vectors<S: Simd> {
    pub(super) x: f32x16<S>,
    pub(super) y: f32x16<S>,
}

impl<S: Simd> Vectors<S> {
    #[inline(always)]
    pub(super) fn plus(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }

    #[inline(always)]
    pub(super) fn negated(self) -> Self {
        Self { x: -self.x, y: -self.y }
    }

    #[inline(always)]
    pub(super) fn times(self, factor: f32x16<S>) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }

    #[inline(always)]
    pub(super) fn leftward(self) -> Self {
        Self { x: self.y, y: -self.x }
    }

    #[inline(always)]
    pub(super) fn transposed(self) -> Self {
        Self { x: self.y, y: self.x }
    }

    #[inline(always)]
    pub(super) fn or_where(self, mask: mask32x16<S>, other: Self) -> Self {
        Self { x: mask.select(other.x, self.x), y: mask.select(other.y, self.y) }
    }

    #[inline(always)]
    pub(super) fn of_next_lane(self) -> Self {
        Self { x: self.x.shift_elements_left::<1>(0.0), y: self.y.shift_elements_left::<1>(0.0) }
    }
}

/// A half-plane in each lane, as limits on x in samples: from `slope` * y + `left` to
/// `slope` * y + `right`. One of the two is [`FAR`], unless they are the two sides of a strip.
#[derive(Clone, Copy)]
pub(super) struct Limits<S: Simd> {
    slope: f32x16<S>,
    left: f32x16<S>,
    right: f32x16<S>,
    pub(super) faces_left: mask32x16<S>,
}

impl<S: Simd> Limits<S> {
    /// The points p for which |normal . (p - through)| is at most `distance`.
    #[inline(always)]
    pub(super) fn strip(normal: Vectors<S>, through: Vectors<S>, distance: f32x16<S>) -> Self {
        let faces_left = normal.x.simd_lt(0.0);
        let scale = ACROSS as f32 / normal.x.abs().max(normal.y.abs() * LEAST_SLOPE).max(1e-20);
        let slope = faces_left.select(normal.y, -normal.y) * scale;
        let (middle, reach) =
            (through.x * ACROSS as f32 - through.y * slope, (distance * scale).min(FAR / 4.0));
        Self { slope, left: middle - reach, right: middle + reach, faces_left }
    }

    /// The points p for which normal . (p - through) is at most `distance`.
    #[inline(always)]
    pub(super) fn half_plane(normal: Vectors<S>, through: Vectors<S>, distance: f32x16<S>) -> Self {
        let Self { slope, left, right, faces_left } = Self::strip(normal, through, distance);
        let far = f32x16::splat(slope.simd, FAR);
        Self {
            slope,
            left: faces_left.select(left, -far),
            right: faces_left.select(far, right),
            faces_left,
        }
    }

    /// Of two half-planes that face opposite ways, the one that faces left and then the other.
    #[inline(always)]
    pub(super) fn sorted(self, other: Self) -> [Edges; 2] {
        let is_first = self.faces_left;
        let left = [is_first.select(self.slope, other.slope), self.left.max(other.left)];
        let right = [is_first.select(other.slope, self.slope), self.right.min(other.right)];
        [
            Edges([left[0].to_array(), left[1].to_array()]),
            Edges([right[0].to_array(), right[1].to_array()]),
        ]
    }

    /// The left limits and the right ones.
    #[inline(always)]
    pub(super) fn edges(self) -> [Edges; 2] {
        let slope = self.slope.to_array();
        [Edges([slope, self.left.to_array()]), Edges([slope, self.right.to_array()])]
    }

    /// What [`Part::strip`] needs of a strip, given each lane's first row.
    #[inline(always)]
    pub(super) fn in_fixed_point(self, first_rows: i32x16<S>) -> [[i32; WIDE]; 3] {
        // In samples: the stagger moves a side by under one, and rounding by far less.
        const MARGIN: f32 = 1.0;
        const TO_FIXED: f32 = 65536.0 / ACROSS as f32;
        // A flatter strip is as wide as its bounds. Passing over those keeps every x within an `i32`.
        let is_steep = self.slope.abs().simd_lt((16 * ACROSS) as f32);
        let (zero, far) =
            (f32x16::splat(self.slope.simd, 0.0), f32x16::splat(self.slope.simd, 2e9));
        let shift = self.slope * first_rows.to_float::<f32x16<S>>();
        let left =
            is_steep.select((self.left + shift + self.slope.min(0.0) - MARGIN) * TO_FIXED, -far);
        let right =
            is_steep.select((self.right + shift + self.slope.max(0.0) + MARGIN) * TO_FIXED, far);
        let step = is_steep.select(self.slope * TO_FIXED, zero);
        [
            left.to_int::<i32x16<S>>().to_array(),
            right.to_int::<i32x16<S>>().to_array(),
            step.to_int::<i32x16<S>>().to_array(),
        ]
    }
}

/// The slope and the intercept of a line in each lane.
pub(super) struct Edges([[f32; WIDE]; 2]);

impl Edges {
    #[inline(always)]
    pub(super) fn of<S: Simd>(&self, simd: S, lane: usize) -> Edge<S> {
        Edge {
            slope: f32x16::splat(simd, self.0[0][lane]),
            intercept: stagger(simd) + self.0[1][lane],
        }
    }
}

/// One line, for all the sub-rows of a row.
#[derive(Clone, Copy)]
pub(super) struct Edge<S: Simd> {
    slope: f32x16<S>,
    intercept: f32x16<S>,
}

impl<S: Simd> Edge<S> {
    #[inline(always)]
    pub(super) fn at(self, y: f32x16<S>) -> f32x16<S> {
        y * self.slope + self.intercept
    }
}

/// The origin and the clipped bounds of a part in each lane.
pub(super) struct Boxes<S: Simd> {
    origins: [[i32; WIDE]; 2],
    sides: [[i32; WIDE]; 4],
    /// From each origin to the first row of the bounds.
    pub(super) first_rows: i32x16<S>,
    /// The lanes whose bounds are not empty.
    pub(super) visible: u16,
}

impl<S: Simd> Boxes<S> {
    /// The boxes that reach from `min` to `max`, which are in pixels from the origins.
    #[inline(always)]
    pub(super) fn new(
        [x, y]: [i32x16<S>; 2],
        min: Vectors<S>,
        max: Vectors<S>,
        clip: Bounds,
    ) -> Self {
        let left = (x + min.x.floor().to_int::<i32x16<S>>()).max(clip.left);
        let top = (y + min.y.floor().to_int::<i32x16<S>>()).max(clip.top);
        let right = (x + max.x.ceil().to_int::<i32x16<S>>()).min(clip.right);
        let bottom = (y + max.y.ceil().to_int::<i32x16<S>>()).min(clip.bottom);
        Self {
            origins: [x.to_array(), y.to_array()],
            sides: [left.to_array(), top.to_array(), right.to_array(), bottom.to_array()],
            first_rows: top - y,
            visible: (left.simd_lt(right) & top.simd_lt(bottom)).to_bitmask() as u16,
        }
    }

    #[inline(always)]
    pub(super) fn part(&self, lane: usize) -> Part {
        let ([x, y], [left, top, right, bottom]) = (&self.origins, &self.sides);
        let bounds = Bounds::new(left[lane]..right[lane], top[lane]..bottom[lane]);
        Part { origin: [x[lane], y[lane]], bounds, strip: None }
    }
}
