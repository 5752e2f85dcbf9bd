//! The glyphs of NewStroke, a font of single lines, at their own widths or at a fixed pitch.

use raster_core::{PathStep, Point};
use vector_text_core::Renderer;
use vector_text_newstroke::NewstrokeRenderer;

use super::glyph::Glyph;

/// The ascent and the descent.
pub(super) const BODY: (f64, f64) = (1.25, 0.35);
/// In the font's own units.
const CAP_HEIGHT: f64 = 21.0;
const BASELINE: f64 = 9.0;
/// The font's crate panics on any character after this one.
const LAST: char = '\u{27fe}';
/// At a fixed pitch, the most of its cell that a glyph's ink takes.
const WIDEST: f64 = 0.72;

pub(super) fn glyph(character: char, is_fixed: bool) -> Option<Glyph> {
    let own = drawn(character, 1.0, 0.0)?;
    if !is_fixed || own.advance == 0.0 {
        return Some(own);
    }
    let width = own.extent.map_or(0.0, |extent| extent.max().x - extent.min().x);
    let squeeze = (WIDEST / width).min(1.0);
    let centred = drawn(character, squeeze, 0.5 - squeeze * own.middle())?;
    Some(Glyph { advance: 1.0, ..centred })
}

fn drawn(character: char, squeeze: f64, shift: f64) -> Option<Glyph> {
    if character > LAST {
        return None;
    }
    // The crate gives no advance, so it is measured by how far a following letter moves.
    let alone = NewstrokeRenderer::render_text("I", ());
    let points = NewstrokeRenderer::render_text(&format!("{character}I"), ());
    let (own, following) = points.split_at(points.len() - alone.len());
    let advance = f64::from(following[0].x - alone[0].x) / CAP_HEIGHT;

    let step = |point: &vector_text_core::Point| {
        let at = Point::new(
            f64::from(point.x) / CAP_HEIGHT * squeeze + shift,
            (f64::from(point.y) - BASELINE) / CAP_HEIGHT,
        );
        if point.pen { PathStep::LineTo(at) } else { PathStep::MoveTo(at) }
    };
    (advance != 0.0 || !own.is_empty())
        .then(|| Glyph::new(character, None, advance, own.iter().map(step).collect()))
}
