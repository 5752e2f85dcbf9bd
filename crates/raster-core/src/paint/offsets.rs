//! A gradient's offset at each point.
//!
//! A point is first taken to the gradient's own plane. That is done in `f32` from a column near the gradient,
//! and never by stepping. Only operations that IEEE 754 defines to the bit are used.

use std::f32::consts::TAU;

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16};

use crate::geometry::{LIMIT, Point, Transform};
use crate::model::{Gradient, UnitGradient};

/// The offset of a point that a focal gradient does not paint. It is below any other.
pub(super) const UNDEFINED: f32 = f32::MIN;
/// Larger terms are cut to this, so that the square of an offset is finite.
const LARGEST: f64 = 1e11;
/// A root that is further out than this stands for one at infinity.
const FURTHEST_ROOT: f32 = 1e30;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Linear,
    Radial,
    /// The circle for the offset t is about (t * distance, 0), and has the radius `radius + t * growth`.
    Focal {
        distance: f32,
        radius: f32,
        growth: f32,
    },
    Conic,
}

/// A gradient's geometry, placed on the pixels.
#[derive(Clone, Debug)]
pub(super) struct OffsetField {
    kind: Kind,
    /// From pixels to the gradient's own plane.
    to_unit: Transform,
    /// The column that x is measured from.
    anchor: i32,
}

impl OffsetField {
    /// An offset that is past the end everywhere.
    pub(super) const PAST_THE_END: Self = Self {
        kind: Kind::Linear,
        to_unit: Transform::new([0.0, 0.0, 0.0, 0.0, 2.0, 0.0]),
        anchor: 0,
    };

    /// `outer` goes from the picture to the pixels. `None` if the gradient has no length there.
    pub(super) fn new(gradient: &Gradient, outer: &Transform) -> Option<Self> {
        let (unit, frame) = gradient.shape().to_unit();
        let to_pixels = frame.then(&gradient.transform()).then(outer);
        let kind = match unit {
            UnitGradient::Linear => Kind::Linear,
            UnitGradient::Radial => Kind::Radial,
            UnitGradient::Conic => Kind::Conic,
            UnitGradient::Focal { distance, radii: [first, second] } => Kind::Focal {
                distance: distance as f32,
                radius: first as f32,
                growth: (second - first) as f32,
            },
        };
        let anchor = to_pixels.apply(Point::default()).x.clamp(0.0, LIMIT) as i32;
        Some(Self { kind, to_unit: to_pixels.inverse()?, anchor })
    }

    /// Whether it is linear or radial.
    #[inline(always)]
    pub(super) fn is_simple(&self) -> bool {
        matches!(self.kind, Kind::Linear | Kind::Radial)
    }

    /// Reads a value from each of its cache lines.
    #[inline(always)]
    pub(super) fn touch(&self) -> u32 {
        self.anchor as u32 ^ self.to_unit.coefficients()[0].to_bits() as u32
    }

    /// The line of the picture at `y`.
    #[inline(always)]
    pub(super) fn row(&self, y: f64) -> GradientRow {
        let start = self.to_unit.apply(Point::new(f64::from(self.anchor) + 0.5, y));
        let step = self.to_unit.apply_to_offset(Point::new(1.0, 0.0));
        let narrowed = |it: f64| {
            (if it > -LARGEST { if it < LARGEST { it } else { LARGEST } } else { -LARGEST }) as f32
        };
        GradientRow {
            anchor: self.anchor,
            kind: self.kind,
            start: [narrowed(start.x), narrowed(start.y)],
            step: [narrowed(step.x), narrowed(step.y)],
        }
    }

    /// The least and the most that the offset is in some pixels of row `y`, given its values at their centres.
    /// Unless the gradient is simple, those at their corners stand for the rest.
    #[inline(always)]
    pub(super) fn range<S: Simd>(
        &self,
        columns: i32x16<S>,
        y: i32,
        centers: f32x16<S>,
    ) -> [f32x16<S>; 2] {
        if self.is_simple() {
            let [a, b, c, d, ..] = self.to_unit.coefficients().map(f64::abs);
            let change =
                ((a + c + if self.kind == Kind::Radial { b + d } else { 0.0 }) / 2.0) as f32;
            return [centers - change, centers + change];
        }
        let [mut low, mut high] = [centers; 2];
        for corner in 0..4 {
            let within = f32x16::splat(centers.simd, (corner % 2) as f32 - 0.5);
            let offsets = self.row(f64::from(y + corner / 2)).offsets(columns, within);
            [low, high] = [low.min(offsets), high.max(offsets)];
        }
        if self.kind == Kind::Conic {
            // A pixel on the ray where the offset jumps from 1 to 0 has both ends.
            let wraps = (high - low).simd_gt(0.5);
            [low, high] = [wraps.select(low.min(0.0), low), wraps.select(high.max(1.0), high)];
        }
        [low, high]
    }
}

/// A gradient along one level line.
pub(crate) struct GradientRow {
    anchor: i32,
    kind: Kind,
    start: [f32; 2],
    step: [f32; 2],
}

impl GradientRow {
    /// Whether the offset is the same all along it.
    #[inline(always)]
    pub(super) fn is_constant(&self) -> bool {
        self.step[0] == 0.0 && matches!(self.kind, Kind::Linear)
    }

    /// The offsets at points that are `within` to the right of the centres of some `columns`.
    #[inline(always)]
    pub(crate) fn offsets<S: Simd>(&self, columns: i32x16<S>, within: f32x16<S>) -> f32x16<S> {
        let [x, y] = self.in_unit_plane(columns, within);
        match self.kind {
            Kind::Linear | Kind::Radial => self.simple_offsets(columns, within),
            Kind::Focal { distance, radius, growth } => {
                focal_offsets(x, y, distance, radius, growth)
            }
            Kind::Conic => turns(x, y),
        }
    }

    /// What [`Self::offsets`] gives for a linear or a radial gradient, in less code.
    #[inline(always)]
    pub(super) fn simple_offsets<S: Simd>(
        &self,
        columns: i32x16<S>,
        within: f32x16<S>,
    ) -> f32x16<S> {
        let [x, y] = self.in_unit_plane(columns, within);
        if matches!(self.kind, Kind::Radial) { (x * x + y * y).sqrt() } else { x }
    }

    #[inline(always)]
    fn in_unit_plane<S: Simd>(&self, columns: i32x16<S>, within: f32x16<S>) -> [f32x16<S>; 2] {
        let x = (columns - self.anchor).to_float::<f32x16<S>>() + within;
        [x * self.step[0] + self.start[0], x * self.step[1] + self.start[1]]
    }
}

/// A point is on the circle for t if a t² - 2 b t + c = 0. The roots are taken as q / a and c / q, with
/// q = b ± √(b² - a c), which stays accurate as a goes to 0, where the circles touch.
#[inline(always)]
fn focal_offsets<S: Simd>(
    x: f32x16<S>,
    y: f32x16<S>,
    distance: f32,
    radius: f32,
    growth: f32,
) -> f32x16<S> {
    let a = (distance - growth) * (distance + growth);
    let b = x * distance + radius * growth;
    let c = x * x + y * y - radius * radius;
    let mut discriminant = b * b - c * a;
    if a < 0.0 {
        // One circle is inside the other, so there are real roots, whatever rounding says.
        discriminant = discriminant.max(0.0);
    }
    let root = discriminant.sqrt();
    let q = b.simd_lt(0.0).select(b - root, b + root);
    let mut largest = f32x16::splat(x.simd, UNDEFINED);
    for t in [q / a, c / q] {
        // Rounding may take the radius at the cone's tip a little below 0. Each comparison is false for NaN.
        let is_circle = t.abs().simd_lt(FURTHEST_ROOT) & (t * growth + radius).simd_ge(-1e-6);
        largest = (is_circle & t.simd_gt(largest)).select(t, largest);
    }
    largest
}

/// The angle of each point from the x axis, from 0 to 1. The arctangent is formula 4.4.47 of Abramowitz and
/// Stegun, which is within 1e-5 radians.
#[inline(always)]
fn turns<S: Simd>(x: f32x16<S>, y: f32x16<S>) -> f32x16<S> {
    const COEFFICIENTS: [f32; 5] = [0.020_835_1, -0.085_133, 0.180_141, -0.330_299_5, 0.999_866];
    let ratio = x.abs().min(y.abs()) / x.abs().max(y.abs()).max(f32::MIN_POSITIVE);
    let mut series = f32x16::splat(x.simd, 0.0);
    for coefficient in COEFFICIENTS {
        series = series * (ratio * ratio) + coefficient / TAU;
    }
    let in_octant = series * ratio;
    let in_quadrant = y.abs().simd_gt(x.abs()).select(-in_octant + 0.25, in_octant);
    let in_half = x.simd_lt(0.0).select(-in_quadrant + 0.5, in_quadrant);
    y.simd_lt(0.0).select(-in_half + 1.0, in_half)
}
