//! Which font each font number stands for.

use std::collections::BTreeMap;

use display_list::Fonts;

use super::WorkstationState;
use crate::attributes::Entry;
use crate::{Done, Gks, TextBundle, TextFont};

#[derive(Clone, Debug)]
pub(crate) struct FontTable {
    pub(super) faces: Fonts,
    names: BTreeMap<i32, String>,
}

impl Default for FontTable {
    fn default() -> Self {
        let names = [Fonts::SANS, Fonts::STROKE, Fonts::MONO].map(str::to_owned);
        Self { faces: Fonts::new(), names: (1..).zip(names).collect() }
    }
}

impl FontTable {
    pub(super) fn name(&self, font: TextFont) -> Option<&str> {
        self.names.get(&font.number()).map(String::as_str)
    }
}

/// Fonts, which are the same on every workstation.
impl Gks {
    /// Has a font number stand for the font of this name in [`Fonts`], from the next text on.
    pub fn set_font_name(&mut self, font: TextFont, name: impl Into<String>) -> Done<'_> {
        TextBundle::new().with_font(font).check()?;
        self.fonts.names.insert(font.number(), name.into());
        Ok(self.fonts_changed())
    }

    /// Supplies the fonts that names stand for in images, PNG files and text extents.
    ///
    /// A metafile or a window has only the names. Give its renderer or server the same fonts.
    pub fn set_fonts(&mut self, fonts: &Fonts) -> &mut Self {
        self.fonts.faces = fonts.clone();
        self.fonts_changed()
    }

    fn fonts_changed(&mut self) -> &mut Self {
        for display in self.workstations.values_mut().filter_map(WorkstationState::display_mut) {
            display.set_fonts(&self.fonts);
        }
        self
    }
}
