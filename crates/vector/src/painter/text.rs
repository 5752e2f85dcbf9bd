//! Text. A glyph that the canvas cannot take from an embedded font is drawn as a shape.

use display_list::{FontStyle, PlacedDrawing, PlacedGlyph, sharp_baseline};
use raster_core::{Cap, Color, FillRule, Join, Point, Rect, Style, Transform};

use super::definitions::{Kind, key};
use super::{Painter, is_hairline};
use crate::canvas::{Canvas, GlyphRun, Ink, Paint, Pen, SYMBOL_REACH, Shape};
use crate::page::{are_apart, encloses};
use crate::path::Path;

impl<C: Canvas> Painter<'_, C> {
    /// Returns the glyphs that have colours of their own, placed on the page, for the caller to draw.
    pub(super) fn draw_text<'a>(
        &mut self,
        style: &Style<'a>,
        font: &FontStyle<'a>,
        at: Point,
        text: &str,
    ) -> Vec<PlacedDrawing<'a>> {
        let mut colored = Vec::new();
        let Some(paint) = self.paint(style) else { return colored };
        let to_page = self.text_to_page(style, font, at);
        let [a, b, c, d, ..] =
            Transform::scale(font.expansion(), 1.0).then(&to_page).coefficients();
        let (matrix, pen) = (
            Transform::new([a, b, c, d, 0.0, 0.0]),
            Pen::solid(style.line_width * self.page.zoom, Cap::Round, Join::Round),
        );
        let extent_of = |glyph: &PlacedGlyph<'_>| {
            let (body, origin) =
                (Rect::new((0, 0), (glyph.advance(), -1)), to_page.apply(glyph.origin));
            let own = matrix.apply_to_rect(&glyph.extent().map_or(body, |it| it.union(&body)));
            Rect::new(own.min() + origin, own.max() + origin)
        };
        // Text that is partly seen is kept whole, as far as it is near the page.
        let (mut glyphs, keep) = (font.place(text), self.keep(Some(&pen)));
        let is_seen = |glyph: &PlacedGlyph<'_>| !are_apart(&extent_of(glyph), &keep);
        if !glyphs.iter().any(is_seen) {
            return colored;
        }
        glyphs.retain(|it| is_seen(it) || self.page.is_near(&extent_of(it)));
        let is_text = !self.outlines_text
            && matrix.inverse().is_some()
            && glyphs.iter().all(|it| self.page.is_near(&extent_of(it)));
        let run = GlyphRun { text, glyphs: &glyphs, to_page, expansion: font.expansion(), paint };
        let embedded =
            if is_text { self.canvas.embedded_glyphs(&run) } else { vec![false; glyphs.len()] };
        for (glyph, is_embedded) in glyphs.iter().zip(&embedded) {
            if !is_embedded && is_seen(glyph) && !self.is_full() {
                let ink = if glyph.is_filled() {
                    Ink::fill(paint, FillRule::NonZero)
                } else {
                    Ink::stroke(paint, &pen)
                };
                let mut at = to_page.apply(glyph.origin);
                let placed = matrix.then(&Transform::translate(at.x, at.y));
                if let Some(drawing) = PlacedDrawing::of_glyph(glyph, font, style, placed) {
                    colored.extend(self.page.is_near(&extent_of(glyph)).then_some(drawing));
                    continue;
                }
                if !glyph.is_filled() && is_hairline(pen.width) {
                    at = sharp_baseline(at, &matrix, true);
                }
                self.draw_glyph(glyph, &matrix, at, &ink);
            }
        }
        if is_text {
            self.canvas.draw_text(&run, &embedded);
        }
        colored
    }

    /// Writes a text that an image shows, so that it can still be selected and searched.
    pub(super) fn draw_invisible_text(
        &mut self,
        style: &Style<'_>,
        font: &FontStyle<'_>,
        at: Point,
        text: &str,
    ) {
        let (to_page, mut glyphs) = (self.text_to_page(style, font, at), font.place(text));
        let body = Rect::new((-2, -2), (2, 2));
        glyphs.retain(|it| {
            self.page.is_near(
                &Transform::translate(it.origin.x, it.origin.y).then(&to_page).apply_to_rect(&body),
            )
        });
        if !self.outlines_text && !glyphs.is_empty() && to_page.inverse().is_some() {
            let (expansion, paint) = (font.expansion(), Paint::Solid(Color::BLACK));
            self.canvas.draw_text(
                &GlyphRun { text, glyphs: &glyphs, to_page, expansion, paint },
                &vec![false; glyphs.len()],
            );
        }
    }

    fn text_to_page(&self, style: &Style<'_>, font: &FontStyle<'_>, at: Point) -> Transform {
        font.frame()
            .then(&Transform::translate(at.x, at.y))
            .then(&style.transform)
            .then(&self.page.shift)
    }

    fn draw_glyph(
        &mut self,
        glyph: &PlacedGlyph<'_>,
        matrix: &Transform,
        at: Point,
        ink: &Ink<'_>,
    ) {
        let Some(extent) = glyph.extent() else { return };
        let path_at = |at: Point| {
            let mut path = Path::default();
            path.add_steps(glyph.steps(), &matrix.then(&Transform::translate(at.x, at.y)));
            path
        };
        let painted =
            matrix.apply_to_rect(&extent).grown(ink.stroke.map_or(0.0, |it| it.1.reach()));
        if ink.has_pattern()
            || !at.is_finite()
            || !encloses(&Rect::new((0, 0), (0, 0)).grown(SYMBOL_REACH), &painted)
        {
            let path = path_at(at);
            return self.draw_near(&path, &path.extent().unwrap_or(extent), ink);
        }
        let key = key(Kind::Glyph, [glyph.font_id(), glyph.id().into(), 0], matrix.coefficients());
        let id = self.defined(key, |it| {
            it.canvas.define_symbol(&path_at(Point::default()), it.page.precision, ink)
        });
        self.canvas.draw(Shape::Symbol { id, at, scale: 1.0 }, ink);
    }
}
