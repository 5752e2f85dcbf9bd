//! Shapes: primitives in the form that the scan converters take.

use std::ops::Range;

use crate::geometry::{Pixel, Vertex};
use crate::paint::Texture;
use crate::{Blend, Bounds, Color, FillRule};

/// A primitive or a piece of one, in output pixels, with its scan converter chosen.
///
/// *Smooth* is short for anti-aliased.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) form: Form,
    pub(crate) color: Color,
    /// An index into the list's styles.
    pub(crate) style: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Form {
    /// A hairline with both its ends.
    Line(Pixel, Pixel),
    /// Hairline segments, each without its last pixel.
    Segments(Slice),
    /// An index into the list's dashed lines.
    DashedLine(u32),
    /// The pixels that contain these vertices.
    Dots(Slice),
    /// One of the list's masks.
    Stamp {
        mask: u32,
        at: Pixel,
    },
    Box(Bounds),
    Circle {
        center: Pixel,
        radius: i32,
    },
    /// An index into the list's discs, which keep their `f64` precision.
    Disc(u32),
    SmoothLine(Vertex, Vertex),
    SmoothBox {
        min: Vertex,
        max: Vertex,
    },
    SmoothCircle {
        center: Vertex,
        radius: f32,
    },
    SmoothDisc {
        center: Vertex,
        radius: f32,
    },
    /// Some of the segments of a primitive that is painted only when all are gathered.
    Run {
        vertices: Slice,
        owner: Owner,
        role: Role,
    },
}

/// What the segments of a [`Form::Run`] are part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Fill(FillRule),
    SmoothFill(FillRule),
    SmoothHairline,
}

/// Names the primitive that a run belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Owner(u32);

impl Owner {
    const SHARED: u32 = 1 << 31;

    /// A primitive whose runs are all in one list.
    pub(crate) fn local(number: u32) -> Self {
        Self(number & !Self::SHARED)
    }

    /// A primitive whose runs may go on in the next list.
    pub(crate) fn shared(key: u32) -> Self {
        Self(key | Self::SHARED)
    }

    pub(crate) fn is_shared(self) -> bool {
        self.0 & Self::SHARED != 0
    }
}

/// A stretch of one of the list's arenas.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slice {
    start: u32,
    len: u32,
}

impl Slice {
    #[inline(always)]
    pub(crate) fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, len: range.len() as u32 }
    }

    #[inline(always)]
    pub(crate) fn of<T>(self, arena: &[T]) -> &[T] {
        &arena[self.start as usize..][..self.len as usize]
    }
}

/// What changes too seldom to be kept in every shape.
#[derive(Clone, Debug)]
pub(crate) struct Style {
    pub(crate) clip: Bounds,
    pub(crate) blend: Blend,
    /// Only fills have one.
    pub(crate) texture: Option<Texture>,
}

#[test]
fn a_shape_stays_small() {
    assert_eq!(size_of::<Shape>(), 28);
}
