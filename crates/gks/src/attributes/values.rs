//! The values that attributes take.

use display_list::Color;

/// Where a primitive gets its colour. A `u16` or a [`Color`] converts to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ink {
    /// An index into each workstation's colour table, looked up whenever the primitive is shown.
    /// Index 0 is the background, and an undefined index has the colour of index 1.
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
    /// The dash pattern of a line, which scales with its width. An unsupported type is drawn as
    /// `Solid`.
    pub enum LineType {
        Solid = 1,
        Dashed = 2,
        Dotted = 3,
        DashDotted = 4,
        DashDoubleDotted = 5,
    }
}

numbered! {
    /// The shape of a marker. An unsupported type is drawn as `Asterisk`.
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
    /// A font number. One that is neither built in nor [defined](crate::Gks::set_font_name) is
    /// drawn as font 1.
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
    /// Drawn in the same way as `Stroke`.
    Character,
    /// Letters are geometry in world coordinates, and are stretched and sheared with it.
    Stroke,
}

/// What is drawn of a fill area.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InteriorStyle {
    /// Only the boundary is drawn. No other style draws the boundary.
    Hollow,
    /// The interior is filled with the fill colour.
    Solid,
    /// The interior is filled with the pattern that the style index selects.
    Pattern,
    /// The interior is hatched in the fill colour. The style index selects the hatch.
    Hatch,
}

/// A property of a primitive's appearance, which comes either from its bundle or from an individual
/// attribute.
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
    /// All the aspects, in the standard's order.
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
    /// The individual attribute. This is the initial source of every aspect.
    Individual,
}
