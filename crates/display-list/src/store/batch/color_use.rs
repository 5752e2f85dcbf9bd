//! Which colours a batch draws with, for a change of palette and for indexed output.

use std::collections::BTreeSet;

use raster_core::{Blend, Cells, ImageFilter, Interior};

use crate::store::Attributes;
use crate::store::attributes::ColorSource;

/// The colours and blend modes that a batch uses.
#[derive(Clone, Debug, Default)]
pub(crate) struct ColorUse {
    indices: BTreeSet<u16>,
    /// Kept whole, since copying a pattern's indices into each batch could take far more.
    indexed_cells: Vec<Cells>,
    /// Whether any colour is not from the palette.
    pub(crate) direct: bool,
    pub(crate) antialias: bool,
    /// Whether colours are mixed in other ways: by `Xor`, an opacity or interpolation.
    pub(crate) mixes: bool,
    /// Whether the current pattern has been noted, so that later fills need not note it again.
    pattern_noted: bool,
}

impl ColorUse {
    /// The palette indices that the batch uses. Some may come more than once.
    pub(crate) fn indices(&self) -> impl Iterator<Item = u16> {
        let in_cells = self.indexed_cells.iter().filter_map(Cells::used_indices).flatten();
        self.indices.iter().chain(in_cells).copied()
    }

    #[inline]
    pub(super) fn note_color(&mut self, attributes: &Attributes) {
        self.note_blending(attributes);
        match attributes.color {
            ColorSource::Index(index) if attributes.gradient.is_none() => {
                _ = self.indices.insert(index)
            }
            ColorSource::Index(_) | ColorSource::Direct(_) => self.direct = true,
        }
    }

    /// Notes a primitive that has colours of its own, and may use the current one too.
    pub(super) fn note_direct(&mut self, attributes: &Attributes) {
        self.note_color(attributes);
        self.direct = true;
    }

    #[inline]
    #[deny(clippy::wildcard_enum_match_arm)]
    pub(super) fn note_area(&mut self, attributes: &Attributes) {
        match &attributes.interior {
            Interior::Pattern { .. } if self.pattern_noted => self.note_blending(attributes),
            Interior::Pattern { cells, .. } => {
                self.note_cells(attributes, cells);
                self.pattern_noted = true;
            }
            Interior::Solid | Interior::Hatch(_) | Interior::CrossHatch(_) => {
                self.note_color(attributes)
            }
            // `Interior` is non-exhaustive, so Clippy and not the compiler lists a new one here.
            _ => unreachable!("an interior that the format lacks was recorded"),
        }
    }

    pub(super) fn note_cells(&mut self, attributes: &Attributes, cells: &Cells) {
        self.note_blending(attributes);
        self.mixes |= attributes.image_filter != ImageFilter::Nearest;
        match cells.used_indices() {
            Some(_) => self.indexed_cells.push(cells.clone()),
            None => self.direct = true,
        }
    }

    pub(super) fn forget_pattern(&mut self) {
        self.pattern_noted = false;
    }

    #[inline]
    fn note_blending(&mut self, attributes: &Attributes) {
        self.antialias |= attributes.antialias;
        self.mixes |= attributes.blend == Blend::Xor
            || attributes.opacity < 1.0
            || attributes.group.is_some_and(|it| it.opacity < 1.0);
    }
}
