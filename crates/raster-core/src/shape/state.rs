//! How a shape is painted.

use crate::geometry::Bounds;
use crate::model::Blend;

/// What changes too seldom to be kept in every shape. Its indices are into the arena.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PaintState {
    /// The pixels that the shapes may paint. It lies within the extents of their clip paths too.
    pub(crate) clip: Bounds,
    /// The clipping rectangle in sixteenths of a pixel, for the best quality.
    pub(crate) sample_clip: Bounds,
    pub(crate) source: PaintSource,
    /// Only fills have one.
    pub(crate) hatch: Option<u32>,
    /// A factor on the paint's alpha.
    pub(crate) opacity: f32,
    pub(crate) blend: Blend,
    /// The innermost group or clip.
    pub(crate) scope: Option<u32>,
    /// Whether the shapes are fills in a seamless group.
    pub(crate) is_seamless_fill: bool,
    /// Whether their coverage is added to a density's sums.
    pub(crate) is_summed: bool,
}

/// Where shapes get their colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PaintSource {
    /// Each has its own.
    Color,
    Gradient(u32),
    Image(u32),
    Mesh {
        /// The alpha of its faces, if that is the same everywhere.
        alpha: Option<u8>,
        /// Whether its shapes end with its outline, which is then anti-aliased.
        has_outline: bool,
    },
}

impl PaintState {
    /// Whether each shape is all of one colour.
    #[inline(always)]
    pub(crate) fn is_solid(&self) -> bool {
        self.source == PaintSource::Color && self.hatch.is_none()
    }
}

/// The index of a paint state, a [`Converter`] and an [`Operation`], in one word. Neighbouring shapes with the
/// same key are drawn by one inner loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct StateKey(u32);

/// The family of scan converters that a shape goes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Converter {
    Aliased,
    Antialiased,
    /// Nothing is painted until all the runs of the primitive have been accumulated.
    Accumulated,
}

/// How a shape's pixels are blended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    /// It has one colour, which hides what is under it.
    Opaque,
    Translucent,
    /// Eight bits are too few for its alpha times its coverage.
    Faint,
    Xor,
    /// Its coverage is added to a density's sums.
    Sum,
}

impl StateKey {
    #[inline(always)]
    pub(crate) fn new(state: u32, converter: Converter, operation: Operation) -> Self {
        Self(state << 5 | (converter as u32) << 3 | operation as u32)
    }

    #[inline(always)]
    pub(crate) fn state(self) -> usize {
        (self.0 >> 5) as usize
    }

    #[inline(always)]
    pub(crate) fn converter(self) -> Converter {
        match self.0 >> 3 & 3 {
            0 => Converter::Aliased,
            1 => Converter::Antialiased,
            _ => Converter::Accumulated,
        }
    }

    #[inline(always)]
    pub(crate) fn operation(self) -> Operation {
        match self.0 & 7 {
            0 => Operation::Opaque,
            1 => Operation::Translucent,
            2 => Operation::Faint,
            3 => Operation::Xor,
            _ => Operation::Sum,
        }
    }
}
