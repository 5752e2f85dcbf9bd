//! The glyphs of NewStroke, a font of single lines.

use raster_core::{PathStep, Point};
use vector_text_core::Renderer;
use vector_text_newstroke::NewstrokeRenderer;

use super::face::Glyph;

/// The ascent and the descent.
pub(super) const BODY: (f64, f64) = (1.4, 0.4);
/// In the font's own units.
const CAP_HEIGHT: f64 = 21.0;
const BASELINE: f64 = 9.0;
/// The crate panics on anything later.
const LAST: char = '\u{27fe}';

pub(super) fn glyph(character: char) -> Option<Glyph> {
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
            f64::from(point.x) / CAP_HEIGHT,
            (f64::from(point.y) - BASELINE) / CAP_HEIGHT,
        );
        if point.pen { PathStep::LineTo(at) } else { PathStep::MoveTo(at) }
    };
    (advance != 0.0 || !own.is_empty())
        .then(|| Glyph::new(character, None, advance, own.iter().map(step).collect()))
}
