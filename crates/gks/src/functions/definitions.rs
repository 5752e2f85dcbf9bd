//! The functions that say what the numbers of fonts, line types, markers and hatches stand for.

use display_list::{Command, Fonts, Hatch, Marker, PathStep};

use super::GksResult;
use crate::attributes::BundleKind;
use crate::error::check_finite;
use crate::{
    FillBundle, Gks, LineBundle, LineType, MarkerBundle, MarkerType, StyleIndex, TextBundle,
    TextFont, WorkstationState,
};

/// Definitions, which are the same on every workstation, and hold for what is drawn from now on.
/// They are not in the standard, which leaves these numbers to each implementation.
impl Gks {
    /// Assigns the font of this name in [`Fonts`] to a font number.
    pub fn set_font_name(&mut self, font: TextFont, name: impl Into<String>) -> GksResult<'_> {
        TextBundle::new().with_font(font).check()?;
        self.definitions.font_names.insert(font.number(), name.into());
        Ok(self.definitions_changed())
    }

    /// Has a font's letters drawn at this multiple of the character height.
    pub fn set_font_scale(&mut self, font: TextFont, scale: f64) -> GksResult<'_> {
        TextBundle::new().with_font(font).check()?;
        ensure!(scale > 0.0, 78, "the scale {scale} of a font is not positive");
        check_finite("the scale of a font", &[scale])?;
        self.definitions.font_scales.insert(font.number(), scale);
        Ok(self.definitions_changed())
    }

    /// Supplies the fonts that names stand for in images, PNG files and text extents.
    ///
    /// A metafile or a window has only the names. Give its renderer or server the same fonts.
    pub fn set_fonts(&mut self, fonts: &Fonts) -> &mut Self {
        self.definitions.faces = fonts.clone();
        self.definitions_changed()
    }

    /// Defines a line type by the lengths of its dashes and gaps, in line widths.
    pub fn define_line_type(&mut self, line_type: LineType, dashes: &[f64]) -> GksResult<'_> {
        LineBundle::new().with_line_type(line_type).check()?;
        check_finite("a line type", dashes)?;
        ensure!(
            dashes.iter().all(|&it| it > 0.0),
            64,
            "the dashes {dashes:?} are not all positive"
        );
        self.definitions.dashes.insert(line_type.number(), dashes.to_vec());
        Ok(self.definitions_changed())
    }

    /// For the bindings: sets whether the lengths of dashes are in pixels, whatever the line's width.
    #[doc(hidden)]
    pub fn set_fixed_dashes(&mut self, are_fixed: bool) -> &mut Self {
        self.definitions.has_fixed_dashes = are_fixed;
        self.definitions_changed()
    }

    /// Defines a marker type as one of the built-in shapes.
    pub fn define_marker(&mut self, marker_type: MarkerType, shape: Marker) -> GksResult<'_> {
        self.define_marker_by(marker_type, Command::Marker(shape))
    }

    /// Defines a marker type as a filled path. As in a display list, its origin is at the marker's
    /// point, its unit is the marker's size, and y is down.
    pub fn define_marker_path(
        &mut self,
        marker_type: MarkerType,
        steps: &[PathStep],
    ) -> GksResult<'_> {
        for point in steps.iter().flat_map(PathStep::points) {
            check_finite("a marker's path", &[point.x, point.y])?;
        }
        self.define_marker_by(marker_type, Command::MarkerPath(steps.to_vec()))
    }

    /// For the bindings: has every marker drawn at this positive multiple of its size.
    #[doc(hidden)]
    pub fn set_marker_scale(&mut self, scale: f64) -> &mut Self {
        self.definitions.marker_scale = scale;
        self.definitions_changed()
    }

    /// Defines a hatch, with a second set of lines at right angles if `is_crossed`. Its spacing is
    /// in [nominal marker sizes](crate::Facilities::nominal_marker_size).
    pub fn define_hatch(
        &mut self,
        index: StyleIndex,
        hatch: Hatch,
        is_crossed: bool,
    ) -> GksResult<'_> {
        FillBundle::new().with_style_index(index).check()?;
        let (spacing, width) = (hatch.spacing(), hatch.width());
        check_finite("a hatch", &[hatch.angle(), spacing, width])?;
        ensure!(
            spacing > 0.0 && width >= 0.0,
            86,
            "a hatch cannot have a spacing of {spacing} and a width of {width}"
        );
        self.definitions.hatches.insert(index.number(), (hatch, is_crossed));
        Ok(self.definitions_changed())
    }

    fn define_marker_by(&mut self, marker_type: MarkerType, command: Command) -> GksResult<'_> {
        MarkerBundle::new().with_marker_type(marker_type).check()?;
        self.definitions.markers.insert(marker_type.number(), command);
        Ok(self.definitions_changed())
    }

    fn definitions_changed(&mut self) -> &mut Self {
        for display in self.workstations.values_mut().filter_map(WorkstationState::display_mut) {
            display.set_definitions(&self.definitions);
        }
        self
    }
}
