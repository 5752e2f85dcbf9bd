//! The values that attributes take.

use display_list::Color;

/// Where a primitive gets its colour. A `u16` or a [`Color`] converts to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ink {
    /// From each workstation's colour table, whenever it is shown. Index 0 is the background, and
    /// one that is not defined has the colour of index 1.
    Index(u16),
    /// This colour, which may have alpha, on every workstation.
    Direct(Color),
}

impl From<u16> for Ink {
    fn from(index: u16) -> Self {
        Self::Index(index)
    }
}

impl From<Color> for Ink {
    fn from(color: Color) -> Self {
        Self::Direct(color)
    }
}

numbered! {
    /// The dashes of a line, which grow with its width. One that is not supported is `Solid`.
    pub enum LineType {
        Solid = 1,
        Dashed = 2,
        Dotted = 3,
        DashDotted = 4,
        DashDoubleDotted = 5,
    }
}

numbered! {
    /// The shape of a marker. One that is not supported is `Asterisk`.
    pub enum MarkerType {
        Dot = 1,
        Plus = 2,
        Asterisk = 3,
        Circle = 4,
        Cross = 5,
        FilledCircle = -1,
        Triangle = -2,
        FilledTriangle = -3,
        TriangleDown = -4,
        FilledTriangleDown = -5,
        Square = -6,
        FilledSquare = -7,
        Diamond = -8,
        FilledDiamond = -9,
        Star = -10,
        FilledStar = -11,
    }
}

numbered! {
    /// A font. One that is neither built in nor [defined](crate::Gks::set_font_name) is font 1.
    pub enum TextFont {
        Sans = 1,
        Stroke = 2,
        Mono = 3,
    }
}

/// How closely text follows the transformations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TextPrecision {
    /// Letters keep their shape when a window and its viewport differ in shape.
    String,
    /// As `Stroke`.
    Character,
    /// Letters are geometry in world coordinates, and are stretched and sheared with it.
    Stroke,
}

/// What is drawn of a fill area.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InteriorStyle {
    /// Only its boundary. No other style draws that.
    Hollow,
    /// Its inside, in the colour.
    Solid,
    /// The pattern at the style index.
    Pattern,
    /// The hatch with the style index, in the colour.
    Hatch,
}

/// Something that a primitive takes either from its bundle or from an individual attribute.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Aspect {
    LineType,
    LineWidth,
    LineColor,
    MarkerType,
    MarkerSize,
    MarkerColor,
    TextFontAndPrecision,
    CharacterExpansion,
    CharacterSpacing,
    TextColor,
    InteriorStyle,
    StyleIndex,
    FillColor,
}

impl Aspect {
    /// All of them, in the standard's order.
    pub const ALL: &[Self] = &[
        Self::LineType,
        Self::LineWidth,
        Self::LineColor,
        Self::MarkerType,
        Self::MarkerSize,
        Self::MarkerColor,
        Self::TextFontAndPrecision,
        Self::CharacterExpansion,
        Self::CharacterSpacing,
        Self::TextColor,
        Self::InteriorStyle,
        Self::StyleIndex,
        Self::FillColor,
    ];
}

/// Where an [`Aspect`] comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AspectSource {
    /// The workstation's bundle at the primitive's index.
    Bundled,
    /// The individual attribute, as at first.
    Individual,
}
