//! Which colours a batch draws with, for a change of palette and for indexed output.

use std::collections::BTreeSet;

use raster_core::{Blend, Cells, Interior};

use crate::attributes::{Attributes, Ink};

#[derive(Clone, Debug, Default)]
pub(crate) struct Inks {
    pub(crate) indices: BTreeSet<u16>,
    /// Whether any colour is not from the palette.
    pub(crate) direct: bool,
    pub(crate) antialias: bool,
    pub(crate) xor: bool,
    /// Saves going through a large pattern for each fill.
    pattern_noted: bool,
}

impl Inks {
    #[inline]
    pub(super) fn note_color(&mut self, attributes: &Attributes<'_>) {
        self.note_blending(attributes);
        match attributes.ink {
            Ink::Direct(_) => self.direct = true,
            Ink::Index(index) => _ = self.indices.insert(index),
        }
    }

    #[inline]
    pub(super) fn note_area(&mut self, attributes: &Attributes<'_>) {
        match &attributes.interior {
            Interior::Pattern { .. } if self.pattern_noted => self.note_blending(attributes),
            Interior::Pattern { cells, .. } => {
                self.note_cells(attributes, cells);
                self.pattern_noted = true;
            }
            _ => self.note_color(attributes),
        }
    }

    pub(super) fn note_cells(&mut self, attributes: &Attributes<'_>, cells: &Cells) {
        self.note_blending(attributes);
        match cells.used_indices() {
            Some(indices) => self.indices.extend(indices),
            None => self.direct = true,
        }
    }

    pub(super) fn forget_pattern(&mut self) {
        self.pattern_noted = false;
    }

    #[inline]
    fn note_blending(&mut self, attributes: &Attributes<'_>) {
        self.antialias |= attributes.antialias;
        self.xor |= attributes.blend == Blend::Xor;
    }
}
