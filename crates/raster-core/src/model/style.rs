//! The choices that say how a primitive is drawn.

use super::{Cells, Color, Gradient, Palette, Pattern};
use crate::geometry::{Bounds, Point, Rect, Transform};

/// All that decides how a primitive is drawn, apart from its geometry.
///
/// Widths, dashes and hatches are in the picture's units, which the [`Viewport`] scales.
#[derive(Clone, Copy, Debug)]
pub struct Style<'a> {
    /// Already tinted, if the primitive is highlighted. It is white where there is a gradient or a pattern.
    pub color: Color,
    /// What is painted in place of the colour.
    pub gradient: Option<&'a Gradient>,
    /// What is painted in place of the colour, if there is no gradient.
    pub pattern: Option<&'a Pattern>,
    /// A factor from 0 to 1 on the alpha of the colour, or of any other paint.
    pub opacity: f32,
    /// How the colour combines with what is there.
    pub blend: Blend,
    /// Whether anti-aliasing is asked for. See [`Self::is_antialiased`].
    pub antialias: bool,
    /// Whether the shapes are for the best quality, where every edge is sampled 256 times a pixel.
    pub supersampled: bool,
    /// From the primitive's coordinates to pixels.
    pub transform: Transform,
    /// In pixels. Only those whose centres are inside are drawn.
    pub clip: Rect,
    /// 0 is a hairline.
    pub line_width: f64,
    /// Whether the line is a hairline that was given its width, as for a vector file.
    pub is_widened_hairline: bool,
    /// Whether the pen is stretched as the transform is. The width is then that of its longest axis.
    pub stretches_pen: bool,
    /// The ends of lines and of dashes.
    pub cap: Cap,
    /// The corners of lines.
    pub join: Join,
    /// The lengths of dashes and gaps in turn. With none, lines are solid.
    pub dash: &'a [f64],
    /// A factor on those lengths, and on the offset.
    pub dash_scale: f64,
    /// How far into that pattern a line begins.
    pub dash_offset: f64,
    /// The longest mitre, in widths.
    pub miter_limit: f64,
    /// The rule for polygons and filled paths.
    pub fill_rule: FillRule,
    /// What filled primitives are filled with.
    pub interior: &'a Interior,
    /// How cells are enlarged.
    pub image_filter: ImageFilter,
    /// The colours of indexed cells.
    pub palette: &'a Palette,
    /// Whether colours are tinted so that they stand out.
    pub highlighted: bool,
}

impl<'a> Style<'a> {
    /// Opaque black, aliased, even-odd, solid hairlines, with no transform and no clip.
    pub const DEFAULT: Style<'static> = Style {
        color: Color::BLACK,
        gradient: None,
        pattern: None,
        opacity: 1.0,
        blend: Blend::Over,
        antialias: false,
        supersampled: false,
        transform: Transform::IDENTITY,
        clip: Rect::EVERYWHERE,
        line_width: 0.0,
        is_widened_hairline: false,
        stretches_pen: false,
        cap: Cap::Butt,
        join: Join::Miter,
        dash: &[],
        dash_scale: 1.0,
        dash_offset: 0.0,
        miter_limit: 4.0,
        fill_rule: FillRule::EvenOdd,
        interior: &Interior::Solid,
        image_filter: ImageFilter::Nearest,
        palette: &Palette::INITIAL,
        highlighted: false,
    };

    /// Sets the colour, tinted if the style is highlighted.
    #[inline]
    pub fn set_color(&mut self, color: Color) {
        self.color = if self.highlighted { color.highlighted() } else { color };
        (self.gradient, self.pattern) = (None, None);
    }

    /// Paints with a gradient, until a colour is set.
    pub fn set_gradient(&mut self, gradient: &'a Gradient) {
        (self.color, self.gradient, self.pattern) = (Color::WHITE, Some(gradient), None);
    }

    /// Paints with a pattern, until a colour is set.
    pub fn set_pattern(&mut self, pattern: &'a Pattern) {
        (self.color, self.gradient, self.pattern) = (Color::WHITE, None, Some(pattern));
    }

    /// If the pen is stretched, what takes the plane in which it is round to pixels. That enlarges nothing.
    pub fn pen_to_pixels(&self) -> Option<Transform> {
        self.stretches_pen.then(|| {
            let shrink = self.transform.largest_scale().recip();
            Transform::scale(shrink, shrink).then(&self.transform)
        })
    }

    /// Whether its opacity leaves nothing to be seen. Such text can still be selected in a PDF or an SVG.
    pub fn is_hidden(&self) -> bool {
        self.opacity == 0.0 && self.blend == Blend::Over
    }

    /// Whether edges are anti-aliased, which with `Xor` they are only at the best quality.
    #[inline(always)]
    pub fn is_antialiased(&self) -> bool {
        (self.antialias && self.blend != Blend::Xor) || self.supersampled
    }

    /// Whether lines are hairlines, which have a mitre only between legs that are longer than it.
    #[inline(always)]
    pub fn is_hairline(&self) -> bool {
        self.line_width == 0.0 || self.is_widened_hairline
    }

    /// The longest mitre that is drawn, in widths. The bound keeps its tip finite.
    pub(crate) fn longest_miter(&self) -> f64 {
        if self.join == Join::Miter {
            self.miter_limit.clamp(1.0, 1e6)
        } else {
            Style::DEFAULT.miter_limit
        }
    }

    /// At least how far from its points a line can paint, in half widths.
    pub fn reach(&self) -> f64 {
        self.longest_miter().max(Style::DEFAULT.miter_limit)
    }

    #[inline(always)]
    pub(crate) fn has_solid_interior(&self) -> bool {
        matches!(self.interior, Interior::Solid)
    }
}

/// Where a picture lies among the output pixels.
///
/// Shape lists that draw parts of one picture must have the same viewport, for their curves and
/// hatches to meet exactly.
#[derive(Clone, Copy, Debug, Default)]
pub struct Viewport {
    /// The pixels of the whole picture. Nothing is drawn outside them.
    pub pixels: Bounds,
    /// Where the picture's point (0, 0) is.
    pub origin: Point,
    /// The pixels in one unit of the picture.
    pub zoom: f64,
}

impl Viewport {
    /// A picture that covers `pixels`, and whose coordinates are those of the pixels.
    pub fn unscaled(pixels: Bounds) -> Self {
        Self { pixels, origin: Point::default(), zoom: 1.0 }
    }

    /// Whether the picture is so large that flattening the whole of a curve would cost more than drawing a tile.
    #[inline]
    pub(crate) fn is_vast(&self) -> bool {
        const LONGEST_USUAL_SIDE: u32 = 1 << 14;
        self.pixels.width().max(self.pixels.height()) > LONGEST_USUAL_SIDE
    }

    /// Half the style's line width in pixels, or 0 for a hairline.
    #[inline(always)]
    pub(crate) fn half_width(&self, style: &Style<'_>) -> f64 {
        // The bound keeps the tip of a mitre finite.
        if style.line_width > 0.0 { (style.line_width * self.zoom / 2.0).min(1e300) } else { 0.0 }
    }

    /// Half the width of an anti-aliased line, in pixels. A hairline is one pixel wide.
    #[inline(always)]
    pub(crate) fn aa_half_width(&self, style: &Style<'_>) -> f64 {
        if style.line_width > 0.0 { self.half_width(style) } else { 0.5 }
    }
}

/// How a primitive's colour combines with what is already there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Blend {
    /// Lays the colour on top, as far as it is opaque.
    #[default]
    Over,
    /// Flips the colour bits that are set in the colour, and leaves alpha. Always aliased.
    Xor,
    /// Multiplies the colours, which darkens as inks do.
    Multiply,
    /// Multiplies their complements, which lightens as two projectors do.
    Screen,
    /// `Multiply` where what is under is dark, and `Screen` where it is light.
    Overlay,
    /// Takes the lower of each channel.
    Darken,
    /// Takes the higher of each channel.
    Lighten,
    /// Brightens what is under, the more so the lighter the colour is.
    ColorDodge,
    /// Darkens what is under, the more so the darker the colour is.
    ColorBurn,
    /// `Multiply` where the colour is dark, and `Screen` where it is light.
    HardLight,
    /// A gentler `HardLight`.
    SoftLight,
    /// Takes the distance between the channels.
    Difference,
    /// `Difference` with less contrast.
    Exclusion,
    /// Gives what is under the colour's hue.
    Hue,
    /// Gives what is under the colour's saturation.
    Saturation,
    /// Gives what is under the colour's hue and saturation.
    Color,
    /// Gives what is under the colour's luminosity.
    Luminosity,
    /// Adds the premultiplied channels.
    Add,
    /// Makes what is under transparent, as far as the colour is opaque.
    Erase,
    /// Lays the colour only on what is there, whose alpha stays.
    Atop,
    /// Puts the colour in place of what is there, alpha and all.
    Replace,
}

impl Blend {
    /// Whether faint paint can be blended this way with more than eight bits.
    pub(crate) fn can_be_faint(self) -> bool {
        !matches!(self, Self::Xor | Self::Replace)
    }
}

/// Which points a fill counts as inside.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FillRule {
    /// Those that the outline goes round an odd number of times.
    #[default]
    EvenOdd,
    /// Those that the outline goes round more often one way than the other.
    NonZero,
}

/// The shape of the ends of a wide line, and of each of its dashes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cap {
    /// Cut off at the end point.
    #[default]
    Butt,
    /// Half a disc beyond it.
    Round,
    /// Half a square beyond it.
    Square,
}

/// The shape of the outside of a wide line's corners.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Join {
    /// Pointed; or bevelled, if the point would be longer than the mitre limit.
    #[default]
    Miter,
    /// Part of a disc.
    Round,
    /// Cut straight across.
    Bevel,
}

/// How the cells of an image or a pattern are enlarged.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ImageFilter {
    /// Each cell is a rectangle of one colour.
    #[default]
    Nearest,
    /// Colours change smoothly between the centres of cells.
    Bilinear,
}

/// What is inside a filled primitive.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Interior {
    /// The colour.
    #[default]
    Solid,
    /// Parallel lines in the colour. No transform moves them.
    Hatch(Hatch),
    /// Those lines, and the same at right angles.
    CrossHatch(Hatch),
    /// Cells, repeated for ever. The transform moves them as it does the primitive.
    Pattern {
        /// The corner of one tile at which its first cell lies.
        from: Point,
        /// The opposite corner.
        to: Point,
        /// The tile.
        cells: Cells,
    },
}

/// Parallel lines, one of which passes through the picture's first pixel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hatch {
    angle: f64,
    spacing: f64,
    width: f64,
}

impl Hatch {
    /// Hairlines `spacing` apart, turned `angle` degrees clockwise from the horizontal.
    pub const fn new(angle: f64, spacing: f64) -> Self {
        Self { angle, spacing, width: 0.0 }
    }

    /// The same lines at another width; 0 is a hairline.
    #[must_use]
    pub const fn with_width(self, width: f64) -> Self {
        Self { width, ..self }
    }

    /// Degrees clockwise from the horizontal.
    pub const fn angle(&self) -> f64 {
        self.angle
    }

    /// From the middle of one line to that of the next.
    pub const fn spacing(&self) -> f64 {
        self.spacing
    }

    /// The width of the lines; 0 is a hairline.
    pub const fn width(&self) -> f64 {
        self.width
    }
}
