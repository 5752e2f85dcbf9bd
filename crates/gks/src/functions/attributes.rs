//! The functions that set attributes.
// A primitive stores its colour outside its `Style`, so the colour setters keep the cached style.

use display_list::{HorizontalAlign, Point, TextPath, VerticalAlign};

use super::GksResult;
use crate::{
    Aspect, AspectSource, Attributes, BundleIndex, Gks, Ink, InteriorStyle, LineType, MarkerType,
    StyleIndex, TextFont, TextPrecision,
};

/// Primitive attributes. [`Attributes`] and its bundles document their units and initial values.
impl Gks {
    /// The current attributes.
    pub fn attributes(&self) -> Attributes {
        self.attributes
    }

    /// Sets all the attributes at once, for example to restore saved ones.
    pub fn set_attributes(&mut self, attributes: Attributes) -> GksResult<'_> {
        attributes.check().map(|()| self.replace_attributes(attributes))
    }

    /// SET POLYLINE INDEX.
    pub fn set_line_index(&mut self, index: BundleIndex) -> GksResult<'_> {
        self.set_attributes(self.attributes.with_line_index(index))
    }

    /// SET LINETYPE.
    pub fn set_line_type(&mut self, line_type: LineType) -> GksResult<'_> {
        self.set_attributes(
            self.attributes.with_line(self.attributes.line.with_line_type(line_type)),
        )
    }

    /// SET LINEWIDTH SCALE FACTOR.
    pub fn set_line_width(&mut self, width: f64) -> GksResult<'_> {
        self.set_attributes(self.attributes.with_line(self.attributes.line.with_width(width)))
    }

    /// SET POLYLINE COLOUR INDEX, or a direct colour.
    pub fn set_line_color(&mut self, color: impl Into<Ink>) -> &mut Self {
        self.attributes.line.color = color.into();
        self
    }

    /// SET POLYMARKER INDEX.
    pub fn set_marker_index(&mut self, index: BundleIndex) -> GksResult<'_> {
        self.set_attributes(self.attributes.with_marker_index(index))
    }

    /// SET MARKER TYPE.
    pub fn set_marker_type(&mut self, shape: MarkerType) -> GksResult<'_> {
        self.set_attributes(
            self.attributes.with_marker(self.attributes.marker.with_marker_type(shape)),
        )
    }

    /// SET MARKER SIZE SCALE FACTOR.
    pub fn set_marker_size(&mut self, size: f64) -> GksResult<'_> {
        self.set_attributes(self.attributes.with_marker(self.attributes.marker.with_size(size)))
    }

    /// SET POLYMARKER COLOUR INDEX, or a direct colour.
    pub fn set_marker_color(&mut self, color: impl Into<Ink>) -> &mut Self {
        self.attributes.marker.color = color.into();
        self
    }

    /// SET TEXT INDEX.
    pub fn set_text_index(&mut self, index: BundleIndex) -> GksResult<'_> {
        self.set_attributes(self.attributes.with_text_index(index))
    }

    /// SET TEXT FONT AND PRECISION.
    pub fn set_text_font(&mut self, font: TextFont, precision: TextPrecision) -> GksResult<'_> {
        let text = self.attributes.text.with_font(font).with_precision(precision);
        self.set_attributes(self.attributes.with_text(text))
    }

    /// SET CHARACTER EXPANSION FACTOR.
    pub fn set_character_expansion(&mut self, factor: f64) -> GksResult<'_> {
        self.set_attributes(self.attributes.with_text(self.attributes.text.with_expansion(factor)))
    }

    /// SET CHARACTER SPACING.
    pub fn set_character_spacing(&mut self, fraction: f64) -> GksResult<'_> {
        self.set_attributes(self.attributes.with_text(self.attributes.text.with_spacing(fraction)))
    }

    /// SET TEXT COLOUR INDEX, or a direct colour.
    pub fn set_text_color(&mut self, color: impl Into<Ink>) -> &mut Self {
        self.attributes.text.color = color.into();
        self
    }

    /// SET CHARACTER HEIGHT.
    pub fn set_character_height(&mut self, height: f64) -> GksResult<'_> {
        self.set_attributes(self.attributes.with_character_height(height))
    }

    /// SET CHARACTER UP VECTOR.
    pub fn set_character_up(&mut self, up: impl Into<Point>) -> GksResult<'_> {
        self.set_attributes(self.attributes.with_character_up(up))
    }

    /// SET TEXT PATH.
    pub fn set_text_path(&mut self, path: TextPath) -> &mut Self {
        self.replace_attributes(self.attributes.with_text_path(path))
    }

    /// SET TEXT ALIGNMENT.
    pub fn set_text_align(
        &mut self,
        horizontal: HorizontalAlign,
        vertical: VerticalAlign,
    ) -> &mut Self {
        self.replace_attributes(self.attributes.with_text_align((horizontal, vertical)))
    }

    /// SET FILL AREA INDEX.
    pub fn set_fill_index(&mut self, index: BundleIndex) -> GksResult<'_> {
        self.set_attributes(self.attributes.with_fill_index(index))
    }

    /// SET FILL AREA INTERIOR STYLE.
    pub fn set_interior_style(&mut self, style: InteriorStyle) -> &mut Self {
        self.replace_attributes(
            self.attributes.with_fill(self.attributes.fill.with_interior(style)),
        )
    }

    /// SET FILL AREA STYLE INDEX.
    pub fn set_style_index(&mut self, index: StyleIndex) -> GksResult<'_> {
        self.set_attributes(self.attributes.with_fill(self.attributes.fill.with_style_index(index)))
    }

    /// SET FILL AREA COLOUR INDEX, or a direct colour.
    pub fn set_fill_color(&mut self, color: impl Into<Ink>) -> &mut Self {
        self.attributes.fill.color = color.into();
        self
    }

    /// SET PATTERN SIZE.
    pub fn set_pattern_size(&mut self, size: impl Into<Point>) -> GksResult<'_> {
        self.set_attributes(self.attributes.with_pattern_size(size))
    }

    /// SET PATTERN REFERENCE POINT.
    pub fn set_pattern_reference(&mut self, corner: impl Into<Point>) -> GksResult<'_> {
        self.set_attributes(self.attributes.with_pattern_reference(corner))
    }

    /// SET ASPECT SOURCE FLAGS, for these aspects.
    pub fn set_aspect_source(&mut self, aspects: &[Aspect], source: AspectSource) -> &mut Self {
        self.replace_attributes(self.attributes.with_source(aspects, source))
    }

    /// SET PICK IDENTIFIER.
    pub fn set_pick_id(&mut self, id: u32) -> &mut Self {
        self.replace_attributes(self.attributes.with_pick_id(id))
    }

    /// Turns anti-aliasing on or off.
    pub fn set_antialias(&mut self, on: bool) -> &mut Self {
        self.replace_attributes(self.attributes.with_antialias(on))
    }

    fn replace_attributes(&mut self, attributes: Attributes) -> &mut Self {
        if attributes != self.attributes {
            (self.attributes, self.style) = (attributes, None);
        }
        self
    }
}
