//! Tiles of commands, and colour glyphs. Each is painted once, as a page within the page.

use display_list::{PlacedDrawing, Quality, Size};
use raster_core::{Point, Style, Transform};

use super::definitions::{Kind, key};
use super::sink::PageSink;
use super::{Definitions, paint_page};
use crate::VectorOptions;
use crate::canvas::{Canvas, Id, unit_alpha};
use crate::page::{Page, rect_of};
use crate::paint::{Placed, page_to_frame, place_drawn_tile};
use crate::raster::Rasterizer;

/// The side of a colour glyph's page. It sets the precision, and the size of any part that is rasterized.
const GLYPH_SIDE: u32 = 256;

impl<C: Canvas, R: Rasterizer> PageSink<'_, C, R> {
    /// The drawing of a tile, its size, and what places it.
    pub(super) fn define_tile(
        &mut self,
        tile: &PlacedDrawing<'_>,
        style: &Style<'_>,
    ) -> Result<Option<(Id, Point, Transform)>, R::Error> {
        let Placed::Drawn((size, to_page)) =
            place_drawn_tile(&tile.frame(), &tile.transform.then(&self.painter.page.shift))
        else {
            return Ok(None);
        };
        Ok(Some((self.define_drawing(tile, size, style)?, rect_of(size.bounds()).max(), to_page)))
    }

    /// The glyph's transform takes it to the page.
    pub(super) fn draw_color_glyph(
        &mut self,
        glyph: &PlacedDrawing<'_>,
        style: &Style<'_>,
    ) -> Result<(), R::Error> {
        let size = Size::new(GLYPH_SIDE, GLYPH_SIDE).expect("that is a size");
        let to_page = page_to_frame(size, &glyph.frame()).then(&glyph.transform);
        if to_page.inverse().is_some() {
            let drawing = self.define_drawing(glyph, size, style)?;
            self.painter.canvas.set_opacity(style.opacity * unit_alpha(style.color.alpha()));
            self.painter.canvas.set_blend(style.blend);
            self.painter.canvas.place_drawing(drawing, &to_page);
        }
        Ok(())
    }

    fn define_drawing(
        &mut self,
        drawing: &PlacedDrawing<'_>,
        size: Size,
        style: &Style<'_>,
    ) -> Result<Id, R::Error> {
        let corner = rect_of(size.bounds()).max();
        let key = key(
            Kind::Drawing,
            [drawing.id(), style.highlighted.into(), 0],
            [corner.x, corner.y, 0.0, 0.0, 0.0, 0.0],
        );
        if let Some(&id) = self.painter.definitions.ids.get(&key) {
            return Ok(id);
        }
        let to_page = page_to_frame(size, &drawing.frame()).inverse().unwrap_or_default();
        let (picture, view) = drawing.shown(&to_page, size, Quality::Normal, style.highlighted);
        let options =
            VectorOptions { page_size: None, outlines_text: true, ..self.options.clone() };
        let page = Page { is_nested: true, ..Page::of(&view, &options)? };
        let (canvas, definitions) = (&mut *self.painter.canvas, &mut Definitions::default());
        canvas.begin_drawing(corner);
        self.warnings.extend(paint_page(
            (canvas, definitions),
            self.patches.rasterizer,
            (&picture, &view),
            &page,
            &options,
        )?);
        let id = canvas.end_drawing();
        self.painter.definitions.ids.insert(key, id);
        self.painter.canvas.set_opacity(style.opacity);
        self.painter.canvas.set_blend(style.blend);
        Ok(id)
    }
}
