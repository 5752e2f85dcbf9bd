//! Shapes: primitives in the form that the scan converters take.

use std::ops::Range;
use std::sync::Arc;

use crate::geometry::{Pixel, Vertex};
use crate::paint::Texture;
use crate::scan::disc::Disc;
use crate::scan::line::DashedLine;
use crate::{Blend, Bounds, Color, FillRule, Mask};

/// A primitive or a piece of one, in output pixels, with its scan converter chosen.
///
/// It means something only together with the [`Arena`] of the list that made it.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub(crate) form: Form,
    pub(crate) color: Color,
    pub(crate) look: Look,
}

/// A shape that draws nothing.
impl Default for Shape {
    fn default() -> Self {
        Self {
            form: Form::Box(Bounds::EMPTY),
            color: Color::TRANSPARENT,
            look: Look::new(0, Coat::Opaque),
        }
    }
}

/// What the shapes of one list refer to: their vertices, masks and styles.
#[derive(Debug, Default)]
pub struct Arena {
    pub(crate) styles: Vec<Style>,
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) dashed_lines: Vec<DashedLine>,
    pub(crate) dash_spans: Vec<[f64; 2]>,
    pub(crate) masks: Vec<Arc<Mask>>,
    /// The sum of the areas of the opaque rectangles, and the area that they can lie in.
    pub(crate) opaque_area: u64,
    pub(crate) visible_area: u64,
}

impl Arena {
    pub(crate) fn reset(&mut self, visible: Bounds) {
        self.styles.clear();
        self.vertices.clear();
        self.dashed_lines.clear();
        self.dash_spans.clear();
        self.masks.clear();
        (self.opaque_area, self.visible_area) = (0, visible.area());
    }

    /// How many times over the opaque rectangles would cover what is visible.
    pub(crate) fn overdraw(&self) -> f64 {
        self.opaque_area as f64 / self.visible_area.max(1) as f64
    }
}

/// An index into the list's styles, and a coat. Shapes with the same look share an inner loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Look(u32);

/// How a shape's pixels are painted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Coat {
    Opaque,
    Translucent,
    Xor,
    Smooth,
    /// Not by the shape itself, but once all the runs of its primitive are gathered.
    Gathered,
}

impl Look {
    #[inline(always)]
    pub(crate) fn new(style: u32, coat: Coat) -> Self {
        Self(style << 3 | coat as u32)
    }

    #[inline(always)]
    pub(crate) fn style(self) -> usize {
        (self.0 >> 3) as usize
    }

    #[inline(always)]
    pub(crate) fn coat(self) -> Coat {
        [Coat::Opaque, Coat::Translucent, Coat::Xor, Coat::Smooth, Coat::Gathered]
            [self.0 as usize & 7]
    }
}

/// *Smooth* is short for anti-aliased.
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
    /// Already within the clip.
    Box(Bounds),
    Circle {
        center: Pixel,
        radius: i32,
    },
    Disc(Disc),
    Triangle([Vertex; 3]),
    SmoothTriangle([Vertex; 3]),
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
        start: u32,
        len: u8,
        owner: Owner,
        role: Role,
        bounds: Bounds,
    },
}

impl Form {
    /// The coat for this form, where an aliased one would get `aliased`.
    #[inline(always)]
    pub(crate) fn coat(&self, aliased: Coat) -> Coat {
        match self {
            Self::Run { .. } => Coat::Gathered,
            Self::Stamp { .. } if aliased != Coat::Xor => Coat::Smooth,
            Self::SmoothLine(..)
            | Self::SmoothBox { .. }
            | Self::SmoothTriangle(_)
            | Self::SmoothCircle { .. }
            | Self::SmoothDisc { .. } => Coat::Smooth,
            _ => aliased,
        }
    }

    /// Bounds round the ink, for the forms where they are quick to find.
    #[inline(always)]
    pub(crate) fn bounds(&self) -> Option<Bounds> {
        match *self {
            Self::Box(bounds) => Some(bounds),
            Self::Line(from, to) => Some(from.bounds_to(to)),
            Self::Circle { center, radius } => Some(center.bounds().grown(radius)),
            Self::SmoothBox { min, max } => Some(min.pixel().bounds_to(max.pixel())),
            Self::Disc(disc) => Some(disc.bounds()),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn owner(&self) -> Option<Owner> {
        if let Self::Run { owner, .. } = *self { Some(owner) } else { None }
    }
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
    assert_eq!(size_of::<Shape>(), 36);
}
