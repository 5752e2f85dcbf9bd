//! Resolved primitives: what a picture draws, with nothing left to look up.
//!
//! A walk over a picture's [pieces](crate::Piece) gives them to a sink in paint order. Each comes
//! with its final transform, colour, clip and style. Text is still text and markers are still
//! markers, so that a vector format can write them as such.

use std::ops::Range;

use raster_core::{Cells, Chain, Ellipse, Mesh, PathPart, Point, Rect, Scope, Style};

use crate::marker::MarkerStyle;
use crate::scatter::Scatter;
use crate::text::FontStyle;

/// Takes the primitives of a picture, in the order in which they are painted.
pub trait PrimitiveSink {
    /// Begins a piece, whose primitives are all in `scope`. Its clip path is anti-aliased if `style` is.
    fn enter(&mut self, scope: &Scope<'_>, style: &Style<'_>);

    /// Takes the next primitive.
    fn draw(&mut self, style: &Style<'_>, primitive: Primitive<'_>);

    /// Says that an attribute other than the colour has changed since the last primitive.
    fn attributes_changed(&mut self) {}

    /// Says that the primitives from here on have this pick id.
    fn set_pick_id(&mut self, _id: u32) {}

    /// Says that the next primitive is only [a part](Chain::part) of one. The pieces that hold its other
    /// parts give the same `key`.
    fn begin_part(&mut self, _key: u32) {}
}

/// The geometry of a primitive, before its style's transform. Angles are in degrees.
///
/// The variants are those of [`Command`](crate::Command).
#[derive(Debug)]
#[expect(missing_docs, clippy::exhaustive_enums, reason = "every sink must draw every command")]
pub enum Primitive<'a> {
    Polyline(Chain<'a>),
    Markers { points: &'a [Point], marker: &'a MarkerStyle<'a> },
    Polygon(Chain<'a>),
    PolygonSet(Rings<'a>),
    Rect(Rect),
    Circle { center: Point, radius: f64 },
    Disc { center: Point, radius: f64 },
    Ellipse(Ellipse),
    FilledEllipse(Ellipse),
    Arc { ellipse: Ellipse, start: f64, sweep: f64 },
    Sector { ellipse: Ellipse, start: f64, sweep: f64 },
    FilledSector { ellipse: Ellipse, start: f64, sweep: f64 },
    Path(PathPart<'a>),
    FilledPath(PathPart<'a>),
    Text { at: Point, text: &'a str, font: &'a FontStyle<'a> },
    CellArray { from: Point, to: Point, cells: &'a Cells },
    Mesh { mesh: &'a Mesh, faces: Range<usize> },
    Scatter { scatter: &'a Scatter, part: Range<usize>, marker: &'a MarkerStyle<'a> },
}

/// The rings of a polygon set.
#[derive(Debug)]
pub struct Rings<'a> {
    pub(crate) lengths: &'a [u32],
    pub(crate) chains: Chains<'a>,
    /// The first point of this part and the one after its last, counted from the next ring's first.
    pub(crate) part: [usize; 2],
}

impl<'a> Iterator for Rings<'a> {
    type Item = Chain<'a>;

    #[inline]
    fn next(&mut self) -> Option<Chain<'a>> {
        let (&len, [start, end]) = (self.lengths.split_off_first()?, self.part);
        self.part = [start, end].map(|it| it.saturating_sub(len as usize));
        Some(self.chains.take(len).part(start..end))
    }
}

/// The points of a batch that are not yet read, and their index.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Chains<'a> {
    pub(crate) points: &'a [Point],
    pub(crate) index: &'a [Rect],
}

impl<'a> Chains<'a> {
    #[inline(always)]
    pub(crate) fn take(&mut self, len: u32) -> Chain<'a> {
        let points = take(&mut self.points, len as usize);
        Chain::indexed(points, take(&mut self.index, Chain::index_len(points.len())))
    }
}

/// Removes the first `len` items from a slice, and returns them.
#[inline(always)]
pub(crate) fn take<'a, T>(items: &mut &'a [T], len: usize) -> &'a [T] {
    let (taken, rest) = items.split_at(len);
    *items = rest;
    taken
}
