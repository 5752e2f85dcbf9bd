//! The functions that set a workstation's bundles, patterns and colours, and those that define fonts.

use display_list::{Cells, Color, Fonts};

use super::GksResult;
use crate::attributes::BundleKind;
use crate::{
    Bundle, BundleIndex, Gks, StyleIndex, TextBundle, TextFont, WorkstationId, WorkstationState,
};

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
    ) -> GksResult<'_> {
        let (display, segments) = self.display_mut(id)?;
        display.set_bundle(index, bundle, segments).map(|()| self)
    }

    /// SET PATTERN REPRESENTATION, with the first row on top.
    ///
    /// Changing one that the page uses needs a [regeneration](crate::Regeneration).
    pub fn set_pattern(
        &mut self,
        id: WorkstationId,
        index: StyleIndex,
        cells: Cells,
    ) -> GksResult<'_> {
        let (display, segments) = self.display_mut(id)?;
        display.set_pattern(index, cells, segments).map(|()| self)
    }

    /// SET COLOUR REPRESENTATION. It recolours what is drawn, and index 0 is the background too.
    pub fn set_color(&mut self, id: WorkstationId, index: u16, color: Color) -> GksResult<'_> {
        let (display, _) = self.display_mut(id)?;
        if index == 0 {
            display.set_background(color)?;
        }
        display.set_color(index, color).map(|()| self)
    }
}

/// Fonts, which are the same on every workstation.
impl Gks {
    /// Assigns the font of this name in [`Fonts`] to a font number, for text that is drawn from now
    /// on.
    pub fn set_font_name(&mut self, font: TextFont, name: impl Into<String>) -> GksResult<'_> {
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
