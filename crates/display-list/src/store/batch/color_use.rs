//! Which colours a batch draws with, for a change of palette and for indexed output.

use std::collections::BTreeSet;

use raster_core::{Blend, Cells, Group, Identity, ImageFilter, Interior, Scope, ScopeKind, Shared};

use crate::store::attributes::ColorSource;
use crate::store::{Attributes, Paint, PatternPaint, RecordedTile};

/// The colours and blend modes that a batch uses.
#[derive(Clone, Debug, Default)]
pub(crate) struct ColorUse {
    indices: BTreeSet<u16>,
    /// Kept whole, since copying a pattern's indices into each batch could take far more.
    indexed_cells: Vec<Cells>,
    /// Whether any colour is not from the palette.
    pub(crate) direct: bool,
    pub(crate) antialias: bool,
    /// Whether colours are mixed in other ways: by a blend mode, a mask, an opacity or interpolation.
    pub(crate) mixes: bool,
    /// Whether the interior's pattern has been noted, so that later fills need not note it again.
    pattern_noted: bool,
    /// The last pattern that was noted as a paint.
    last_paint: Option<Identity>,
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
        match (&attributes.paint, attributes.color) {
            (None, ColorSource::Index(index)) => _ = self.indices.insert(index),
            (Some(Paint::Pattern(pattern)), _) => self.note_pattern(pattern),
            (Some(Paint::Gradient(_)), _) | (None, ColorSource::Direct(_)) => self.direct = true,
        }
    }

    fn note_pattern(&mut self, pattern: &PatternPaint) {
        self.direct = true;
        if self.last_paint.replace(pattern.identity()) == Some(pattern.identity()) {
            return;
        }
        match &pattern.tile {
            RecordedTile::Cells(it) => {
                self.indexed_cells.extend(it.cells.used_indices().map(|_| it.cells.clone()))
            }
            RecordedTile::Drawing(drawing) => self.indices.extend(drawing.indices()),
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

    pub(super) fn note_scope(&mut self, scope: &Scope) {
        for scope in scope.ancestors() {
            if let ScopeKind::Group(group, effect) = scope.kind() {
                self.mixes |= Group { is_seamless: false, ..*group } != Group::PLAIN;
                self.direct |= effect.is_some();
            }
        }
    }

    pub(super) fn forget_pattern(&mut self) {
        self.pattern_noted = false;
    }

    #[inline]
    fn note_blending(&mut self, attributes: &Attributes) {
        self.antialias |= attributes.antialias;
        self.mixes |= attributes.blend != Blend::Over || attributes.opacity < 1.0;
    }
}
