//! Resolved primitives: what a picture draws, with nothing left to look up.
//!
//! A walk over a picture's [pieces](crate::Piece) gives them to a sink in paint order. Each comes
//! with its final transform, colour, clip and style. Text is still text and markers are still
//! markers, so that a vector format can write them as such.

use std::ops::Range;
use std::sync::Arc;

use raster_core::{
    Cells, Chain, Ellipse, Mesh, PathPart, Point, Rect, Scope, ScopeContext, Style, Transform,
};

use super::PlacedDrawing;
use crate::marker::{MarkerStyle, Scatter};
use crate::store::Rings;
use crate::text::FontStyle;

/// Takes the primitives of a picture, in the order in which they are painted.
pub trait PrimitiveSink {
    /// Says that the primitives from here on are in `scope`, or in no group or clip path. Each piece begins
    /// with this.
    fn enter(&mut self, scope: Option<&Arc<Scope>>, context: &ScopeContext);

    /// Takes the next primitive.
    fn draw(&mut self, style: &Style<'_>, primitive: Primitive<'_>);

    /// Says that an attribute other than the colour and the opacity has changed since the last primitive.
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
#[derive(Clone, Debug)]
#[expect(missing_docs, clippy::exhaustive_enums, reason = "every sink must draw every command")]
pub enum Primitive<'a> {
    Polyline(Chain<'a>),
    Markers {
        points: &'a [Point],
        marker: &'a MarkerStyle<'a>,
    },
    Polygon(Chain<'a>),
    PolygonSet(Rings<'a>),
    Rect(Rect),
    Circle {
        center: Point,
        radius: f64,
    },
    Disc {
        center: Point,
        radius: f64,
    },
    Ellipse(Ellipse),
    FilledEllipse(Ellipse),
    Arc {
        ellipse: Ellipse,
        start: f64,
        sweep: f64,
    },
    Sector {
        ellipse: Ellipse,
        start: f64,
        sweep: f64,
    },
    FilledSector {
        ellipse: Ellipse,
        start: f64,
        sweep: f64,
    },
    Path(PathPart<'a>),
    FilledPath(PathPart<'a>),
    Text {
        at: Point,
        text: &'a str,
        font: &'a FontStyle<'a>,
    },
    CellArray {
        from: Point,
        to: Point,
        cells: &'a Cells,
    },
    Mesh {
        mesh: &'a Mesh,
        faces: Range<usize>,
    },
    Scatter {
        scatter: &'a Scatter,
        part: Range<usize>,
        marker: &'a MarkerStyle<'a>,
    },
    /// Another primitive, whose paint is a pattern with this tile. `to_picture` places the tile in the picture.
    Tiled {
        inner: &'a Primitive<'a>,
        tile: &'a PlacedDrawing<'a>,
        to_picture: Transform,
    },
}
