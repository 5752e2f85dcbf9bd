//! The four kinds of bundle: their aspects, their checks and their predefined entries.

use std::collections::BTreeMap;

use super::{
    Aspect, Attributes, Ink, InteriorStyle, LineType, MarkerType, TextFont, TextPrecision,
};
use crate::error::check_finite;
use crate::workstation::Tables;
use crate::{BundleIndex, Error, StyleIndex};

record! {
    /// The aspects of a polyline.
    #[derive(Copy)]
    pub struct LineBundle {
        /// `Solid` at first.
        line_type: LineType = LineType::Solid => with_line_type(LineType),
        /// In pixels; up to 1, as at first, it is a hairline.
        width: f64 = 1.0 => with_width(f64),
        /// Index 1 at first.
        color: Ink = Ink::Index(1) => with_color(impl Into<Ink>),
    }
}

record! {
    /// The aspects of a polymarker.
    #[derive(Copy)]
    pub struct MarkerBundle {
        /// `Asterisk` at first.
        marker_type: MarkerType = MarkerType::Asterisk => with_marker_type(MarkerType),
        /// A factor on the [nominal size](crate::Facilities::nominal_marker_size); 1 at first.
        size: f64 = 1.0 => with_size(f64),
        /// Index 1 at first.
        color: Ink = Ink::Index(1) => with_color(impl Into<Ink>),
    }
}

record! {
    /// The aspects of text.
    #[derive(Copy)]
    pub struct TextBundle {
        /// `Sans` at first.
        font: TextFont = TextFont::Sans => with_font(TextFont),
        /// `String` at first.
        precision: TextPrecision = TextPrecision::String => with_precision(TextPrecision),
        /// A factor on the width of letters; 1 at first.
        expansion: f64 = 1.0 => with_expansion(f64),
        /// The extra space between letters, as a fraction of their height; 0 at first.
        spacing: f64 = 0.0 => with_spacing(f64),
        /// Index 1 at first.
        color: Ink = Ink::Index(1) => with_color(impl Into<Ink>),
    }
}

record! {
    /// The aspects of a fill area.
    #[derive(Copy)]
    pub struct FillBundle {
        /// `Hollow` at first.
        interior: InteriorStyle = InteriorStyle::Hollow => with_interior(InteriorStyle),
        /// Which hatch or pattern; 1 at first.
        style_index: StyleIndex = StyleIndex::new(1) => with_style_index(StyleIndex),
        /// Index 1 at first.
        color: Ink = Ink::Index(1) => with_color(impl Into<Ink>),
    }
}

/// A [`LineBundle`], [`MarkerBundle`], [`TextBundle`] or [`FillBundle`].
#[expect(private_bounds, reason = "it seals the trait")]
pub trait Bundle: Entry {}

impl Bundle for LineBundle {}
impl Bundle for MarkerBundle {}
impl Bundle for TextBundle {}
impl Bundle for FillBundle {}

/// What the tables of all four kinds have in common.
pub(crate) trait Entry: Copy + PartialEq {
    const PRIMITIVE: &str;
    /// The error for a bad index. The next two are for one not defined, and one not predefined.
    const BAD_INDEX: u32;
    /// The last is the colour.
    const ASPECTS: &[Aspect];

    fn predefined() -> Vec<Self>;
    fn table(tables: &Tables) -> &BTreeMap<BundleIndex, Self>;
    fn table_mut(tables: &mut Tables) -> &mut BTreeMap<BundleIndex, Self>;
    /// The bundle index, and the individual attributes.
    fn current(attributes: &Attributes) -> (BundleIndex, Self);
    /// Takes one of its aspects from another bundle.
    fn take(&mut self, aspect: Aspect, from: &Self);
    /// Checks what must hold on any workstation.
    fn check(&self) -> Result<(), Error>;
    /// Checks that workstations can draw it as it says.
    fn check_supported(&self, tables: &Tables) -> Result<(), Error>;
    /// What is drawn in its place.
    fn realized(self, tables: &Tables) -> Self;

    /// The pattern that it asks for, if any.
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

macro_rules! kept_in {
    ($table:ident, $index:ident) => {
        fn table(tables: &Tables) -> &BTreeMap<BundleIndex, Self> {
            &tables.$table
        }

        fn table_mut(tables: &mut Tables) -> &mut BTreeMap<BundleIndex, Self> {
            &mut tables.$table
        }

        fn current(attributes: &Attributes) -> (BundleIndex, Self) {
            (attributes.$index, attributes.$table)
        }
    };
}

impl Entry for LineBundle {
    const PRIMITIVE: &str = "polyline";
    const BAD_INDEX: u32 = 60;
    const ASPECTS: &[Aspect] = &[Aspect::LineType, Aspect::LineWidth, Aspect::LineColor];
    kept_in!(line, line_index);

    fn predefined() -> Vec<Self> {
        LineType::NAMED.iter().map(|&line_type| Self { line_type, ..Self::new() }).collect()
    }

    fn take(&mut self, aspect: Aspect, from: &Self) {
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

    fn check_supported(&self, _: &Tables) -> Result<(), Error> {
        let number = self.line_type.number();
        ensure!(
            LineType::NAMED.contains(&LineType::new(number)),
            64,
            "line type {number} is not one of 1 to 5"
        );
        Ok(())
    }

    fn realized(self, _: &Tables) -> Self {
        let line_type = match LineType::new(self.line_type.number()) {
            LineType::Other(_) => LineType::Solid,
            named => named,
        };
        Self { line_type, width: self.width.max(1.0), ..self }
    }
}

impl Entry for MarkerBundle {
    const PRIMITIVE: &str = "polymarker";
    const BAD_INDEX: u32 = 66;
    const ASPECTS: &[Aspect] = &[Aspect::MarkerType, Aspect::MarkerSize, Aspect::MarkerColor];
    kept_in!(marker, marker_index);

    fn predefined() -> Vec<Self> {
        let standard = MarkerType::NAMED.iter().filter(|it| it.number() > 0);
        standard.map(|&marker_type| Self { marker_type, ..Self::new() }).collect()
    }

    fn take(&mut self, aspect: Aspect, from: &Self) {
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

    fn check_supported(&self, _: &Tables) -> Result<(), Error> {
        let number = self.marker_type.number();
        ensure!(
            MarkerType::NAMED.contains(&MarkerType::new(number)),
            70,
            "marker type {number} is not one of -11 to 5"
        );
        Ok(())
    }

    fn realized(self, _: &Tables) -> Self {
        self.with_marker_type(match MarkerType::new(self.marker_type.number()) {
            MarkerType::Other(_) => MarkerType::Asterisk,
            named => named,
        })
    }
}

impl Entry for TextBundle {
    const PRIMITIVE: &str = "text";
    const BAD_INDEX: u32 = 72;
    const ASPECTS: &[Aspect] = &[
        Aspect::TextFontAndPrecision,
        Aspect::CharacterExpansion,
        Aspect::CharacterSpacing,
        Aspect::TextColor,
    ];
    kept_in!(text, text_index);

    fn predefined() -> Vec<Self> {
        let exact = Self::new().with_precision(TextPrecision::Stroke);
        let stroke = exact.with_font(TextFont::Stroke);
        vec![Self::new(), exact, stroke, exact.with_expansion(0.75), stroke.with_spacing(0.25)]
    }

    fn take(&mut self, aspect: Aspect, from: &Self) {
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

    fn check_supported(&self, tables: &Tables) -> Result<(), Error> {
        let number = self.font.number();
        ensure!(tables.has_font(self.font), 76, "font {number} is neither built in nor defined");
        Ok(())
    }

    fn realized(self, tables: &Tables) -> Self {
        let number = if tables.has_font(self.font) { self.font.number() } else { 1 };
        self.with_font(TextFont::new(number))
    }
}

impl Entry for FillBundle {
    const PRIMITIVE: &str = "fill area";
    const BAD_INDEX: u32 = 80;
    const ASPECTS: &[Aspect] = &[Aspect::InteriorStyle, Aspect::StyleIndex, Aspect::FillColor];
    kept_in!(fill, fill_index);

    fn predefined() -> Vec<Self> {
        use InteriorStyle::*;
        let bundle = |(interior, index)| Self {
            interior,
            style_index: StyleIndex::new(index),
            ..Self::new()
        };
        [(Hollow, 1), (Solid, 1), (Hatch, 3), (Hatch, 4), (Hatch, 6)].map(bundle).into()
    }

    fn take(&mut self, aspect: Aspect, from: &Self) {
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

    fn check_supported(&self, _: &Tables) -> Result<(), Error> {
        let index = self.style_index;
        match self.interior {
            InteriorStyle::Pattern => index.check_pattern(),
            InteriorStyle::Hatch if !index.is_hatch() => {
                Err(error!(86, "hatch {index} is not one of -6 to 6"))
            }
            _ => Ok(()),
        }
    }

    fn realized(self, tables: &Tables) -> Self {
        let exists = match self.interior {
            InteriorStyle::Pattern => tables.patterns.contains_key(&self.style_index),
            InteriorStyle::Hatch => self.style_index.is_hatch(),
            _ => true,
        };
        if exists { self } else { self.with_style_index(StyleIndex::new(1)) }
    }

    fn pattern(&self) -> Option<StyleIndex> {
        (self.interior == InteriorStyle::Pattern).then_some(self.style_index)
    }
}

impl StyleIndex {
    pub(crate) fn is_hatch(self) -> bool {
        (1..=6).contains(&self.number().unsigned_abs())
    }

    pub(crate) fn check_pattern(self) -> Result<(), Error> {
        ensure!(self.number() > 0, 85, "there is no pattern index {self}; the first is 1");
        Ok(())
    }
}
