//! A tile or a colour glyph, as a sink is given it.

use std::sync::Arc;

use raster_core::{Bounds, Color, Palette, Rect, Style, Transform};

use super::color_glyph::drawing_of;
use super::{Quality, View};
use crate::command::Size;
use crate::store::{Drawing, Picture};
use crate::text::{ColorGlyph, FontStyle, Fonts, PlacedGlyph};

/// A picture within a picture: a pattern's tile that is made of commands, or a colour glyph.
#[derive(Clone, Debug)]
pub struct PlacedDrawing<'a> {
    pub(super) drawing: Arc<Drawing>,
    pub(super) palette: &'a Palette,
    pub(super) fonts: &'a Fonts,
    /// From its own coordinates to pixels.
    pub transform: Transform,
}

impl<'a> PlacedDrawing<'a> {
    /// The drawing of `glyph`, if that has colours of its own. `transform` takes text space to pixels.
    pub fn of_glyph(
        glyph: &PlacedGlyph<'_>,
        font: &FontStyle<'a>,
        style: &Style<'a>,
        transform: Transform,
    ) -> Option<Self> {
        Self::of_color_glyph(glyph.colored()?, font, style, transform)
    }

    pub(super) fn of_color_glyph(
        glyph: ColorGlyph<'_>,
        font: &FontStyle<'a>,
        style: &Style<'a>,
        transform: Transform,
    ) -> Option<Self> {
        let has_paint = style.gradient.is_some() || style.pattern.is_some();
        let drawing = drawing_of(
            glyph,
            if has_paint { Color::BLACK } else { style.color.with_alpha(u8::MAX) },
        )?;
        Some(Self { drawing, palette: style.palette, fonts: font.fonts, transform })
    }

    /// A number that no other drawing has.
    pub fn id(&self) -> u64 {
        self.drawing.identity.to_bits()
    }

    /// The part that shows, in its own coordinates.
    pub fn frame(&self) -> Rect {
        self.drawing.frame
    }

    /// A picture, and a view of it in which `to_pixels` places the drawing. The view has the pixels of `size`.
    pub fn shown(
        &self,
        to_pixels: &Transform,
        size: Size,
        quality: Quality,
        highlighted: bool,
    ) -> (Picture, View) {
        // Markers and hatches follow only a view.
        let zoom = to_pixels.largest_scale().clamp(1e-100, 1e100);
        let placement = (size, to_pixels.then(&Transform::scale(zoom.recip(), zoom.recip())));
        let picture =
            Picture::of_drawing(&self.drawing, placement, (self.palette, self.fonts), highlighted);
        (picture, View::zoomed(zoom, size).with_quality(quality))
    }

    /// The pixels that it may touch, with one to spare, under `to_pixels`.
    pub fn bounds_under(&self, to_pixels: &Transform) -> Bounds {
        Bounds::of_centers_in(&to_pixels.apply_to_rect(&self.frame()).grown(1.5))
    }
}
