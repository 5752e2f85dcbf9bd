//! The sink that sets primitives up for the rasterizer.

use std::sync::Arc;

use raster_core::{Point, Scope, ScopeContext, ShapeBuilder, Style, Transform};

use super::raster_drawing::{TileSetup, add_glyph, add_large_tiles};
use super::{Piece, PlacedDrawing, Primitive, PrimitiveSink, View};
use crate::marker::{MarkerSetup, MarkerStyle, add_scatter};
use crate::text::{ColorGlyph, FontStyle, TextSetup};

/// Adds the primitives that it is given to a list of shapes.
#[derive(Debug)]
pub struct RasterSink<'a> {
    shapes: &'a mut ShapeBuilder,
    /// Each is made when it is first needed after a change of attributes.
    markers: Option<MarkerSetup>,
    text: Option<TextSetup>,
    /// The setup for the last tile, with the number of its drawing.
    tile: Option<(u64, TileSetup)>,
}

impl Piece {
    /// Adds the piece's primitives to `shapes`, as seen through `view`.
    pub fn set_up(&self, view: &View, shapes: &mut ShapeBuilder) {
        self.walk(view, &mut RasterSink::new(shapes));
        shapes.enter(None, &ScopeContext::default());
    }
}

impl<'a> RasterSink<'a> {
    /// A sink that adds to `shapes`.
    pub fn new(shapes: &'a mut ShapeBuilder) -> Self {
        Self { shapes, markers: None, text: None, tile: None }
    }

    /// The number of shapes so far.
    pub fn shape_count(&self) -> usize {
        self.shapes.list.shapes().len()
    }

    fn add_markers(&mut self, style: &Style<'_>, points: &[Point], marker: &MarkerStyle<'_>) {
        let setup =
            self.markers.get_or_insert_with(|| MarkerSetup::new(marker, style, &self.shapes.list));
        setup.add(self.shapes, style, marker, points);
    }

    fn add_text(&mut self, style: &Style<'_>, font: &FontStyle<'_>, at: Point, text: &str) {
        if style.is_hidden() {
            return;
        }
        let add_colored = |shapes: &mut ShapeBuilder, glyph: ColorGlyph<'_>, to_pixels| {
            if let Some(glyph) = PlacedDrawing::of_color_glyph(glyph, font, style, to_pixels) {
                add_glyph(shapes, style, &glyph);
            }
        };
        self.text.get_or_insert_default().add(
            self.shapes,
            style,
            font,
            style.transform.apply(at),
            text,
            add_colored,
        );
    }

    #[inline(never)]
    fn add_tiled(
        &mut self,
        style: &Style<'_>,
        inner: &Primitive<'_>,
        tile: &PlacedDrawing<'_>,
        to_picture: &Transform,
    ) {
        let kept = self.tile.take().filter(|it| it.0 == tile.id());
        let setup = kept.map_or_else(|| TileSetup::new(self.shapes, tile, to_picture), |it| it.1);
        let draw = |shapes: &mut ShapeBuilder, style: &Style<'_>| {
            RasterSink::new(shapes).draw(style, inner.clone())
        };
        match setup {
            TileSetup::Image(ref pattern, image_filter) => {
                draw(self.shapes, &Style { pattern: Some(pattern), image_filter, ..*style })
            }
            TileSetup::Large => add_large_tiles(self.shapes, style, tile, draw),
            TileSetup::Nothing => {}
        }
        self.tile = Some((tile.id(), setup));
    }
}

impl PrimitiveSink for RasterSink<'_> {
    fn enter(&mut self, scope: Option<&Arc<Scope>>, context: &ScopeContext) {
        self.shapes.enter(scope.map(Arc::as_ref), context);
    }

    /// Inlined, so that the caller's constant variant leaves just one arm.
    #[inline(always)]
    fn draw(&mut self, style: &Style<'_>, primitive: Primitive<'_>) {
        let shapes = &mut *self.shapes;
        match primitive {
            Primitive::Polyline(chain) => shapes.polyline(style, chain),
            Primitive::Markers { points, marker } => self.add_markers(style, points, marker),
            Primitive::Polygon(chain) => shapes.polygon(style, chain),
            Primitive::PolygonSet(rings) => shapes.polygon_set(style, rings),
            Primitive::Rect(rect) => shapes.rect(style, rect),
            Primitive::Circle { center, radius } => shapes.circle(style, center, radius),
            Primitive::Disc { center, radius } => shapes.disc(style, center, radius),
            Primitive::Ellipse(ellipse) => shapes.ellipse(style, &ellipse),
            Primitive::FilledEllipse(ellipse) => shapes.filled_ellipse(style, &ellipse),
            Primitive::Arc { ellipse, start, sweep } => shapes.arc(style, &ellipse, start, sweep),
            Primitive::Sector { ellipse, start, sweep } => {
                shapes.sector(style, &ellipse, start, sweep)
            }
            Primitive::FilledSector { ellipse, start, sweep } => {
                shapes.filled_sector(style, &ellipse, start, sweep)
            }
            Primitive::Path(steps) => shapes.path(style, steps),
            Primitive::FilledPath(steps) => shapes.filled_path(style, steps),
            Primitive::Text { at, text, font } => self.add_text(style, font, at, text),
            Primitive::Tiled { inner, tile, to_picture } => {
                self.add_tiled(style, inner, tile, &to_picture)
            }
            Primitive::CellArray { from, to, cells } => shapes.cell_array(style, from, to, cells),
            Primitive::Mesh { mesh, faces } => shapes.mesh(style, mesh, faces),
            Primitive::Scatter { scatter, part, marker } => {
                add_scatter(shapes, style, marker, scatter, part)
            }
        }
    }

    #[inline]
    fn attributes_changed(&mut self) {
        (self.markers, self.text) = (None, None);
    }

    fn begin_part(&mut self, key: u32) {
        self.shapes.share(key);
    }
}
