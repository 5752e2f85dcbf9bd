//! Defining each gradient, hatch, pattern and image once.

use raster_core::{
    Bounds, Cells, Color, FillRule, Hatch, ImageFilter, Interior, Point, Shared, Style, Transform,
};

use super::Painter;
use super::definitions::{Kind, key};
use crate::bitmap::Bitmap;
use crate::canvas::{Canvas, Id, Ink, Paint, Pattern};
use crate::number::Precision;
use crate::page::rect_of;
use crate::paint::{
    Placed, Stripes, Tile, cells_to_page, place_gradient, place_image, place_tile, straight_stops,
};
use crate::tint::tinted;

/// What a primitive's inside is painted with.
pub(super) enum Filling {
    Paint(Paint),
    /// A hatch that no tile can hold, and the paint of its lines.
    Stripes(Stripes, Paint),
}

impl<C: Canvas> Painter<'_, C> {
    /// The style's colour, gradient or pattern, unless that is invisible.
    pub(super) fn paint(&mut self, style: &Style<'_>) -> Option<Paint> {
        self.paint_in(style, None)
    }

    /// That paint, for a space that `from_page` leads to.
    pub(super) fn paint_in(
        &mut self,
        style: &Style<'_>,
        from_page: Option<&Transform>,
    ) -> Option<Paint> {
        let moved = |to_page: Transform| from_page.map_or(to_page, |it| to_page.then(it));
        if let Some((drawing, size, to_page)) = self.tile {
            let to_page = moved(to_page);
            let placed = key(Kind::Tile, [drawing.0 as u64, 1, 0], to_page.coefficients());
            let define = |it: &mut Self| {
                it.canvas.define_pattern(&Pattern::Drawing { drawing, size, to_page })
            };
            return Some(Paint::Pattern(self.defined(placed, define)));
        }
        if let Some(pattern) = style.pattern {
            return self.tiled(&pattern.cells, &moved(pattern.transform.then(&self.outer)), style);
        }
        let Some(gradient) = style.gradient else { return solid(style.color) };
        match place_gradient(gradient, &self.outer) {
            Placed::Drawn((kind, to_page)) => {
                let to_page = moved(to_page);
                let own = [gradient.identity().to_bits(), style.highlighted.into(), 0];
                let gradient = self.defined(key(Kind::Gradient, own, [0.0; 6]), |it| {
                    it.canvas.define_gradient(kind, &straight_stops(gradient, style))
                });
                let placed =
                    key(Kind::PlacedGradient, [gradient.0 as u64, 0, 0], to_page.coefficients());
                let define = |it: &mut Self| {
                    it.canvas.define_pattern(&Pattern::Gradient { gradient, to_page })
                };
                Some(Paint::Pattern(self.defined(placed, define)))
            }
            Placed::Solid(color) => solid(tinted(color, style)),
            Placed::Extreme => None,
        }
    }

    pub(super) fn filling(&mut self, style: &Style<'_>) -> Option<Filling> {
        match style.interior {
            Interior::Hatch(hatch) => self.hatch(hatch, false, style),
            Interior::CrossHatch(hatch) => self.hatch(hatch, true, style),
            Interior::Pattern { from, to, cells } => {
                let placement =
                    cells_to_page(*from, *to, cells, &style.transform.then(&self.page.shift));
                self.tiled(cells, &placement, style).map(Filling::Paint)
            }
            _ => self.paint(style).map(Filling::Paint),
        }
    }

    /// `placement` takes cells that are one unit wide to the page.
    fn tiled(&mut self, cells: &Cells, placement: &Transform, style: &Style<'_>) -> Option<Paint> {
        let Placed::Drawn((tile, to_page)) = place_tile(cells, placement) else { return None };
        let (image, size) = (self.image(cells, tile, style), rect_of(tile).max());
        let define =
            |it: &mut Self| it.canvas.define_pattern(&Pattern::Image { image, size, to_page });
        Some(Paint::Pattern(
            self.defined(key(Kind::Tile, [image.0 as u64, 0, 0], to_page.coefficients()), define),
        ))
    }

    fn hatch(&mut self, hatch: &Hatch, is_crossed: bool, style: &Style<'_>) -> Option<Filling> {
        let (stripes, paint) = (Stripes::new(hatch, is_crossed, self.page), self.paint(style)?);
        let Paint::Solid(color) = paint else { return Some(Filling::Stripes(stripes, paint)) };
        if !stripes.fits_a_tile() {
            return Some(Filling::Stripes(stripes, paint));
        }
        let key_for = |kind, color: Color| {
            key(
                kind,
                [u32::from_le_bytes(color.to_rgba()).into(), is_crossed.into(), 0],
                [hatch.angle(), hatch.spacing(), hatch.width(), 0.0, 0.0, 0.0],
            )
        };
        let pattern = self.defined(key_for(Kind::Hatch, color), |it| {
            let Tile { lines, size, to_page } = stripes.tile(&it.page.rect);
            // Hatches of all colours share their lines.
            let define = |it: &mut Self| {
                it.canvas.define_symbol(
                    &lines,
                    Precision::new(3),
                    &Ink::fill(paint, FillRule::NonZero),
                )
            };
            let lines = it.defined(key_for(Kind::HatchLines, Color::BLACK), define);
            it.canvas.define_pattern(&Pattern::Hatch { lines, color, size, to_page })
        });
        Some(Filling::Paint(Paint::Pattern(pattern)))
    }

    pub(super) fn draw_cells(&mut self, from: Point, to: Point, cells: &Cells, style: &Style<'_>) {
        if let Placed::Drawn((window, to_page)) =
            place_image(from, to, cells, &style.transform.then(&self.page.shift), self.page)
        {
            let image = self.image(cells, window, style);
            self.canvas.draw_image(image, &to_page);
        }
    }

    fn image(&mut self, cells: &Cells, window: Bounds, style: &Style<'_>) -> Id {
        let (min, max) = (rect_of(window).min(), rect_of(window).max());
        let key = key(
            Kind::Image,
            [
                cells.identity().to_bits(),
                style.highlighted.into(),
                (style.image_filter == ImageFilter::Nearest).into(),
            ],
            [min.x, min.y, max.x, max.y, 0.0, 0.0],
        );
        self.defined(key, |it| it.canvas.define_image(Bitmap::of_cells(cells, window, style)))
    }
}

pub(super) fn solid(color: Color) -> Option<Paint> {
    (color.alpha() > 0).then_some(Paint::Solid(color))
}
