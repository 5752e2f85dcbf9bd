//! A workstation's bundles, patterns, colours and fonts, and the functions that set them.

use std::collections::BTreeMap;

use display_list::{Cells, Color};

use super::binding::Source;
use super::{Facilities, FontTable};
use crate::attributes::Entry;
use crate::{
    Bundle, BundleIndex, Done, FillBundle, Gks, LineBundle, MarkerBundle, StyleIndex, TextBundle,
    TextFont, WorkstationId,
};

#[derive(Debug)]
pub(crate) struct Tables {
    pub(crate) line: BTreeMap<BundleIndex, LineBundle>,
    pub(crate) marker: BTreeMap<BundleIndex, MarkerBundle>,
    pub(crate) text: BTreeMap<BundleIndex, TextBundle>,
    pub(crate) fill: BTreeMap<BundleIndex, FillBundle>,
    pub(crate) patterns: BTreeMap<StyleIndex, Cells>,
    pub(super) colors: BTreeMap<u16, Color>,
    pub(super) fonts: FontTable,
}

impl Tables {
    pub(super) fn new(facilities: &Facilities, fonts: &FontTable) -> Self {
        fn table<B: Entry>() -> BTreeMap<BundleIndex, B> {
            (1..).map(BundleIndex::new).zip(B::predefined()).collect()
        }
        let pattern = |index| Some((index, facilities.predefined_pattern(index).ok()?));
        let color = |index| Some((index, facilities.predefined_color(index).ok()?));
        Self {
            line: table(),
            marker: table(),
            text: table(),
            fill: table(),
            patterns: (1..).map(StyleIndex::new).map_while(pattern).collect(),
            colors: (0..).map_while(color).collect(),
            fonts: fonts.clone(),
        }
    }

    pub(crate) fn has_font(&self, font: TextFont) -> bool {
        self.fonts.name(font).is_some()
    }

    /// The entry that is used for `index`, and where that is: at 1, if `index` is not defined.
    pub(super) fn bundle<B: Entry>(&self, index: BundleIndex) -> (BundleIndex, B) {
        let index = if B::table(self).contains_key(&index) { index } else { BundleIndex::new(1) };
        (index, B::table(self)[&index])
    }

    pub(super) fn pattern(&self, index: StyleIndex) -> &Cells {
        self.patterns.get(&index).unwrap_or(&self.patterns[&StyleIndex::new(1)])
    }

    pub(super) fn color(&self, index: u16) -> Color {
        *self.colors.get(&index).unwrap_or(&self.colors[&1])
    }
}

/// Representations. Primitives hold indices, and each workstation looks them up as it shows them.
impl Gks {
    /// SET POLYLINE, POLYMARKER, TEXT or FILL AREA REPRESENTATION, as the bundle's type says.
    ///
    /// Changing one that the page uses needs a [regeneration](crate::Regeneration).
    pub fn set_bundle<B: Bundle>(
        &mut self,
        id: WorkstationId,
        index: BundleIndex,
        bundle: B,
    ) -> Done<'_> {
        let (display, segments) = self.display_mut(id)?;
        B::check_index(index)?;
        bundle.check()?;
        bundle.check_supported(&display.tables)?;
        if B::table_mut(&mut display.tables).insert(index, bundle) != Some(bundle) {
            display.entry_changed(Source::bundle::<B>(index), segments)?;
        }
        Ok(self)
    }

    /// SET PATTERN REPRESENTATION, with the first row on top.
    ///
    /// Changing one that the page uses needs a [regeneration](crate::Regeneration).
    pub fn set_pattern(&mut self, id: WorkstationId, index: StyleIndex, cells: Cells) -> Done<'_> {
        let (display, segments) = self.display_mut(id)?;
        index.check_pattern()?;
        if display.tables.patterns.insert(index, cells.clone()) != Some(cells) {
            display.entry_changed(Source::Pattern(index), segments)?;
        }
        Ok(self)
    }

    /// SET COLOUR REPRESENTATION. It recolours what is drawn, and index 0 is the background too.
    pub fn set_color(&mut self, id: WorkstationId, index: u16, color: Color) -> Done<'_> {
        let (display, _) = self.display_mut(id)?;
        if index == 0 {
            display.set_background(color)?;
        }
        display.set_color(index, color).map(|()| self)
    }
}
