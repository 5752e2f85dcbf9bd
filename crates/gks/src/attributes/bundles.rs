//! The four kinds of bundle: their aspects, their checks and their predefined entries.

use super::values::{Aspect, Ink, InteriorStyle, LineType, MarkerType, TextFont, TextPrecision};
use crate::error::check_finite;
use crate::{BundleIndex, Error, StyleIndex};

record! {
    /// The aspects of a polyline.
    #[derive(Copy)]
    pub struct LineBundle {
        /// Initially `Solid`.
        line_type: LineType = LineType::Solid => with_line_type(LineType),
        /// The width in pixels. A width of up to 1 is a hairline. Initially 1.
        width: f64 = 1.0 => with_width(f64),
        /// Initially index 1.
        color: Ink = Ink::Index(1) => with_color(impl Into<Ink>),
    }
}

record! {
    /// The aspects of a polymarker.
    #[derive(Copy)]
    pub struct MarkerBundle {
        /// Initially `Asterisk`.
        marker_type: MarkerType = MarkerType::Asterisk => with_marker_type(MarkerType),
        /// A factor on the [nominal size](crate::Facilities::nominal_marker_size). Initially 1.
        size: f64 = 1.0 => with_size(f64),
        /// Initially index 1.
        color: Ink = Ink::Index(1) => with_color(impl Into<Ink>),
    }
}

record! {
    /// The aspects of text.
    #[derive(Copy)]
    pub struct TextBundle {
        /// Initially `Sans`.
        font: TextFont = TextFont::Sans => with_font(TextFont),
        /// Initially `String`.
        precision: TextPrecision = TextPrecision::String => with_precision(TextPrecision),
        /// A factor on the width of letters. Initially 1.
        expansion: f64 = 1.0 => with_expansion(f64),
        /// The extra space between letters, as a fraction of their height. Initially 0.
        spacing: f64 = 0.0 => with_spacing(f64),
        /// Initially index 1.
        color: Ink = Ink::Index(1) => with_color(impl Into<Ink>),
    }
}

record! {
    /// The aspects of a fill area.
    #[derive(Copy)]
    pub struct FillBundle {
        /// Initially `Hollow`.
        interior: InteriorStyle = InteriorStyle::Hollow => with_interior(InteriorStyle),
        /// Selects the hatch or the pattern. Initially 1.
        style_index: StyleIndex = StyleIndex::new(1) => with_style_index(StyleIndex),
        /// Initially index 1.
        color: Ink = Ink::Index(1) => with_color(impl Into<Ink>),
    }
}

/// What the four kinds of bundle have in common, apart from any workstation.
pub(crate) trait BundleKind: Copy + PartialEq {
    /// The primitive's name, for error messages.
    const PRIMITIVE: &str;
    /// The error number for an invalid index. The standard uses the next number for an index that
    /// is not defined, and the one after for an index that is not predefined.
    const BAD_INDEX: u32;
    /// The bundle's aspects. The colour must come last.
    const ASPECTS: &[Aspect];

    fn predefined() -> Vec<Self>;
    /// Copies one aspect from another bundle.
    fn copy_aspect(&mut self, aspect: Aspect, from: &Self);
    /// Checks the rules that hold on every workstation.
    fn check(&self) -> Result<(), Error>;

    /// The index of the pattern that the bundle fills with, if any.
    fn pattern(&self) -> Option<StyleIndex> {
        None
    }

    fn check_index(index: BundleIndex) -> Result<(), Error> {
        let primitive = Self::PRIMITIVE;
        ensure!(
            index.number() > 0,
            Self::BAD_INDEX,
            "there is no {primitive} index 0; the first is 1"
        );
        Ok(())
    }
}

impl BundleKind for LineBundle {
    const PRIMITIVE: &str = "polyline";
    const BAD_INDEX: u32 = 60;
    const ASPECTS: &[Aspect] = &[Aspect::LineType, Aspect::LineWidth, Aspect::LineColor];

    fn predefined() -> Vec<Self> {
        LineType::NAMED.iter().map(|&line_type| Self { line_type, ..Self::new() }).collect()
    }

    fn copy_aspect(&mut self, aspect: Aspect, from: &Self) {
        match aspect {
            Aspect::LineType => self.line_type = from.line_type,
            Aspect::LineWidth => self.width = from.width,
            _ => self.color = from.color,
        }
    }

    fn check(&self) -> Result<(), Error> {
        ensure!(self.line_type.number() != 0, 63, "there is no line type 0");
        ensure!(self.width >= 0.0, 65, "the line width {} is not zero or more", self.width);
        check_finite("the line width", &[self.width])
    }
}

impl BundleKind for MarkerBundle {
    const PRIMITIVE: &str = "polymarker";
    const BAD_INDEX: u32 = 66;
    const ASPECTS: &[Aspect] = &[Aspect::MarkerType, Aspect::MarkerSize, Aspect::MarkerColor];

    fn predefined() -> Vec<Self> {
        let standard = MarkerType::NAMED.iter().filter(|it| it.number() > 0);
        standard.map(|&marker_type| Self { marker_type, ..Self::new() }).collect()
    }

    fn copy_aspect(&mut self, aspect: Aspect, from: &Self) {
        match aspect {
            Aspect::MarkerType => self.marker_type = from.marker_type,
            Aspect::MarkerSize => self.size = from.size,
            _ => self.color = from.color,
        }
    }

    fn check(&self) -> Result<(), Error> {
        ensure!(self.marker_type.number() != 0, 69, "there is no marker type 0");
        ensure!(self.size >= 0.0, 71, "the marker size {} is not zero or more", self.size);
        check_finite("the marker size", &[self.size])
    }
}

impl BundleKind for TextBundle {
    const PRIMITIVE: &str = "text";
    const BAD_INDEX: u32 = 72;
    const ASPECTS: &[Aspect] = &[
        Aspect::TextFontAndPrecision,
        Aspect::CharacterExpansion,
        Aspect::CharacterSpacing,
        Aspect::TextColor,
    ];

    fn predefined() -> Vec<Self> {
        let exact = Self::new().with_precision(TextPrecision::Stroke);
        let stroke = exact.with_font(TextFont::Stroke);
        vec![Self::new(), exact, stroke, exact.with_expansion(0.75), stroke.with_spacing(0.25)]
    }

    fn copy_aspect(&mut self, aspect: Aspect, from: &Self) {
        match aspect {
            Aspect::TextFontAndPrecision => {
                (self.font, self.precision) = (from.font, from.precision)
            }
            Aspect::CharacterExpansion => self.expansion = from.expansion,
            Aspect::CharacterSpacing => self.spacing = from.spacing,
            _ => self.color = from.color,
        }
    }

    fn check(&self) -> Result<(), Error> {
        let expansion = self.expansion;
        ensure!(self.font.number() != 0, 75, "there is no font 0");
        ensure!(expansion > 0.0, 77, "the character expansion {expansion} is not positive");
        check_finite("the character expansion", &[expansion])?;
        check_finite("the character spacing", &[self.spacing])
    }
}

impl BundleKind for FillBundle {
    const PRIMITIVE: &str = "fill area";
    const BAD_INDEX: u32 = 80;
    const ASPECTS: &[Aspect] = &[Aspect::InteriorStyle, Aspect::StyleIndex, Aspect::FillColor];

    fn predefined() -> Vec<Self> {
        use InteriorStyle::*;
        let bundle = |(interior, index)| Self {
            interior,
            style_index: StyleIndex::new(index),
            ..Self::new()
        };
        [(Hollow, 1), (Solid, 1), (Hatch, 3), (Hatch, 4), (Hatch, 6)].map(bundle).into()
    }

    fn copy_aspect(&mut self, aspect: Aspect, from: &Self) {
        match aspect {
            Aspect::InteriorStyle => self.interior = from.interior,
            Aspect::StyleIndex => self.style_index = from.style_index,
            _ => self.color = from.color,
        }
    }

    fn check(&self) -> Result<(), Error> {
        ensure!(self.style_index.number() != 0, 84, "there is no style index 0");
        Ok(())
    }

    fn pattern(&self) -> Option<StyleIndex> {
        (self.interior == InteriorStyle::Pattern).then_some(self.style_index)
    }
}
