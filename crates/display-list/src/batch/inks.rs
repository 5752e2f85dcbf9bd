//! Which colours a batch draws with, for a change of palette and for indexed output.

use std::collections::BTreeSet;

use raster_core::{Blend, Cells, Interior};

use crate::attributes::{Attributes, Ink};

#[derive(Clone, Debug, Default)]
pub(crate) struct Inks {
    indices: BTreeSet<u16>,
    /// Kept whole, since copying a pattern's indices into each batch could take far more.
    indexed_cells: Vec<Cells>,
    /// Whether any colour is not from the palette.
    pub(crate) direct: bool,
    pub(crate) antialias: bool,
    pub(crate) xor: bool,
    /// Saves going through a large pattern for each fill.
    pattern_noted: bool,
}

impl Inks {
    /// Some may come more than once.
    pub(crate) fn indices(&self) -> impl Iterator<Item = u16> {
        let in_cells = self.indexed_cells.iter().filter_map(Cells::used_indices).flatten();
        self.indices.iter().chain(in_cells).copied()
    }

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
            Some(_) => self.indexed_cells.push(cells.clone()),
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
