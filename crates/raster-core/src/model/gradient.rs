//! Gradients, as they are recorded.

use std::sync::Arc;

use super::{AlphaScale, Color};
use crate::geometry::{Point, Transform};
use crate::sync::{Identity, Shared};

/// Where a gradient's offsets 0 and 1 lie.
#[derive(Clone, Copy, Debug, PartialEq)]
#[expect(missing_docs, clippy::exhaustive_enums, reason = "every sink must draw every kind")]
pub enum GradientShape {
    /// On the lines through two points, at right angles to the line between them.
    Linear { from: Point, to: Point },
    /// At a centre, and on a circle about it.
    Radial { center: Point, radius: f64 },
    /// On two circles. Each offset has a circle, between or beyond those, and a point takes the largest offset
    /// whose circle passes through it. A point that none passes through is not painted.
    Focal { focus: Point, focus_radius: f64, center: Point, radius: f64 },
    /// On the ray from a centre at an angle in degrees, with the offsets between going once round, clockwise.
    Conic { center: Point, start: f64 },
}

/// A gradient's shape in a plane of its own, where its size is 1.
#[derive(Clone, Copy, Debug, PartialEq)]
#[expect(missing_docs, clippy::exhaustive_enums, reason = "every sink must draw every kind")]
pub enum UnitGradient {
    /// The offset is x.
    Linear,
    /// The offset is the distance from the origin.
    Radial,
    /// The first circle is about the origin, and the second is so far along the x axis.
    Focal { distance: f64, radii: [f64; 2] },
    /// The offset is the angle from the x axis, in turns.
    Conic,
}

impl GradientShape {
    /// The shape in its own plane, and what takes that plane to this one. That has no inverse if the gradient
    /// has no length.
    pub fn to_unit(self) -> (UnitGradient, Transform) {
        let (unit, origin, axis) = match self {
            Self::Linear { from, to } => (UnitGradient::Linear, from, to - from),
            Self::Radial { center, radius } => {
                (UnitGradient::Radial, center, Point::new(radius, 0.0))
            }
            Self::Conic { center, start } => {
                (UnitGradient::Conic, center, Transform::rotate(start).apply(Point::new(1.0, 0.0)))
            }
            Self::Focal { focus, focus_radius, center, radius }
                if (focus, focus_radius) == (center, radius) =>
            {
                (UnitGradient::Radial, center, Point::default())
            }
            Self::Focal { focus, focus_radius, center, radius } => {
                let distance = (center - focus).length();
                let size = distance.max(focus_radius).max(radius);
                let axis = if distance > 0.0 {
                    (center - focus) * (size / distance)
                } else {
                    Point::new(size, 0.0)
                };
                let radii = [focus_radius / size, radius / size];
                (UnitGradient::Focal { distance: distance / size, radii }, focus, axis)
            }
        };
        (unit, Transform::new([axis.x, axis.y, -axis.y, axis.x, origin.x, origin.y]))
    }
}

impl UnitGradient {
    /// Whether every point has an offset. If neither circle is inside the other, only a cone has.
    pub fn covers_the_plane(self) -> bool {
        // The margin allows for the rounding of single precision.
        !matches!(self, Self::Focal { distance, radii: [first, second] } if (second - first).abs() < distance + 1e-4)
    }
}

/// What a gradient has at offsets below 0 and above 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Spread {
    /// The colours of its ends.
    #[default]
    Pad,
    /// Its colours again, in the same order.
    Repeat,
    /// Its colours again, backwards and forwards in turn.
    Reflect,
}

/// A paint whose colour changes with the position. Clones share their memory.
#[derive(Clone, Debug)]
pub struct Gradient(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    identity: Identity,
    shape: GradientShape,
    stops: Vec<(f64, Color)>,
    spread: Spread,
    transform: Transform,
    intervals: Vec<Interval>,
    alpha: Option<u8>,
    alpha_scale: AlphaScale,
}

/// The part of a gradient from one stop to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub(crate) start: f32,
    /// 256 over its length.
    pub(crate) scale: f32,
    /// For blue and red, and then for green and alpha, in 16 bits each: the premultiplied colour at its
    /// start in 1/256 level, with a half for rounding, and what each of 256 steps adds to that.
    pub(crate) bases: [u32; 2],
    pub(crate) slopes: [u32; 2],
}

impl Interval {
    fn new([(start, from), (end, to)]: [(f64, u32); 2]) -> Self {
        let pair = |first: u32, value: &dyn Fn(u32) -> u32| {
            value(first) & 0xffff | value(first + 16) << 16
        };
        let base = |shift: u32| (from >> shift & 255) << 8 | 128;
        let slope = |shift: u32| (to >> shift & 255).wrapping_sub(from >> shift & 255);
        Self {
            start: start as f32,
            scale: (256.0 / (end - start).max(1e-30)) as f32,
            bases: [pair(0, &base), pair(8, &base)],
            slopes: [pair(0, &slope), pair(8, &slope)],
        }
    }
}

impl Gradient {
    /// A gradient that `transform` places in the picture. The offsets of its `stops` must not fall.
    /// With none, it is transparent.
    pub fn new(
        shape: GradientShape,
        stops: Vec<(f64, Color)>,
        spread: Spread,
        transform: Transform,
    ) -> Self {
        let first = stops.first().copied().unwrap_or((0.0, Color::TRANSPARENT));
        let ends = if stops.len() < 2 { &[first; 2] } else { &stops[..] };
        let alpha_scale = AlphaScale::of(stops.iter().map(|it| it.1));
        let interval = |pair: &[(f64, Color)]| {
            Interval::new([pair[0], pair[1]].map(|it| (it.0, alpha_scale.pixel_of(it.1))))
        };
        let intervals = ends.windows(2).map(interval).collect();
        let alpha = Some(first.1.alpha()).filter(|&alpha| {
            stops.iter().all(|it| it.1.alpha() == alpha) && shape.to_unit().0.covers_the_plane()
        });
        Self(Arc::new(Parts {
            identity: Identity::unique(),
            shape,
            stops,
            spread,
            transform,
            intervals,
            alpha,
            alpha_scale,
        }))
    }

    /// Its geometry, before its transform.
    pub fn shape(&self) -> GradientShape {
        self.0.shape
    }

    /// Each offset, from 0 to 1, and the colour there.
    pub fn stops(&self) -> &[(f64, Color)] {
        &self.0.stops
    }

    /// What it has beyond its ends.
    pub fn spread(&self) -> Spread {
        self.0.spread
    }

    /// What places it in the picture.
    pub fn transform(&self) -> Transform {
        self.0.transform
    }

    /// In order. There is at least one.
    #[inline(always)]
    pub(crate) fn intervals(&self) -> &[Interval] {
        &self.0.intervals
    }

    /// Its alpha, if that is the same everywhere.
    pub(crate) fn alpha(&self) -> Option<u8> {
        self.0.alpha
    }

    pub(crate) fn alpha_scale(&self) -> AlphaScale {
        self.0.alpha_scale
    }
}

impl Shared for Gradient {
    #[inline(always)]
    fn identity(&self) -> Identity {
        self.0.identity
    }

    fn memory(&self) -> usize {
        size_of::<Parts>() + size_of_val(self.stops()) + size_of_val(self.intervals())
    }
}

impl PartialEq for Gradient {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
            || (self.shape(), self.transform(), self.stops(), self.spread())
                == (other.shape(), other.transform(), other.stops(), other.spread())
    }
}
