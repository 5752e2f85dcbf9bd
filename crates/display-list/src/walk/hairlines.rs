//! Giving hairlines a width, where one pixel would be too thin.

use std::sync::Arc;

use raster_core::{Cap, Hatch, Interior, Scope, ScopeContext, Style};

use super::{Primitive, PrimitiveSink};

/// Passes primitives on to another sink, with lines of some width in place of hairlines.
pub struct WideHairlines<'a> {
    sink: &'a mut dyn PrimitiveSink,
    width: f64,
}

impl<'a> WideHairlines<'a> {
    /// `width` is in the picture's units.
    pub fn new(sink: &'a mut dyn PrimitiveSink, width: f64) -> Self {
        Self { sink, width }
    }

    fn widen(&self, hatch: &Hatch) -> Hatch {
        if hatch.width() > 0.0 { *hatch } else { hatch.with_width(self.width) }
    }
}

impl PrimitiveSink for WideHairlines<'_> {
    fn enter(&mut self, scope: Option<&Arc<Scope>>, context: &ScopeContext) {
        self.sink.enter(scope, context);
    }

    fn draw(&mut self, style: &Style<'_>, primitive: Primitive<'_>) {
        let hatch = match style.interior {
            Interior::Hatch(hatch) => Some(Interior::Hatch(self.widen(hatch))),
            Interior::CrossHatch(hatch) => Some(Interior::CrossHatch(self.widen(hatch))),
            _ => None,
        };
        let mut style = Style { interior: hatch.as_ref().unwrap_or(style.interior), ..*style };
        if style.line_width == 0.0 {
            (style.line_width, style.is_widened_hairline) = (self.width, true);
            if style.cap == Cap::Butt && paints_its_ends(&style) {
                style.cap = Cap::Square;
            }
        }
        let (inner, tiling) = match primitive {
            Primitive::Tiled { inner, tile, to_picture } => {
                (inner.clone(), Some((tile, to_picture)))
            }
            other => (other, None),
        };
        let widened;
        let inner = match inner {
            Primitive::Markers { points, marker } => {
                widened = marker.with_hairline(self.width);
                Primitive::Markers { points, marker: &widened }
            }
            Primitive::Scatter { scatter, part, marker } => {
                widened = marker.with_hairline(self.width);
                Primitive::Scatter { scatter, part, marker: &widened }
            }
            other => other,
        };
        match tiling {
            Some((tile, to_picture)) => {
                self.sink.draw(&style, Primitive::Tiled { inner: &inner, tile, to_picture })
            }
            None => self.sink.draw(&style, inner),
        }
    }

    fn attributes_changed(&mut self) {
        self.sink.attributes_changed();
    }

    fn set_pick_id(&mut self, id: u32) {
        self.sink.set_pick_id(id);
    }

    fn begin_part(&mut self, key: u32) {
        self.sink.begin_part(key);
    }
}

impl std::fmt::Debug for WideHairlines<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("WideHairlines").field("width", &self.width).finish_non_exhaustive()
    }
}

/// Whether a hairline shows even where it has no length. A solid aliased one does, and so does a dash.
fn paints_its_ends(style: &Style<'_>) -> bool {
    if style.dash.is_empty() {
        !style.antialias
    } else {
        style.dash.iter().step_by(2).any(|&it| it == 0.0)
    }
}
