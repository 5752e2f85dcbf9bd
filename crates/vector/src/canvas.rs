//! What a page is drawn with: the things that PDF and SVG can both say, in page space.

use display_list::PlacedGlyph;
use raster_core::{
    Blend, Cap, Color, FillRule, FilterStep, Join, MaskKind, Point, Rect, Spread, Transform,
    UnitGradient,
};

use crate::bitmap::Bitmap;
use crate::limits::{Limits, Usage};
use crate::mesh::PlacedMesh;
use crate::number::Precision;
use crate::path::Path;

/// How far from its origin a symbol may paint, before and after it is scaled.
pub(crate) const SYMBOL_REACH: f64 = 500.0;

/// Names something that a canvas has defined, to be used any number of times.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Id(pub(crate) usize);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Paint {
    Solid(Color),
    Pattern(Id),
}

/// An eight-bit `alpha`, from 0 to 1.
pub(crate) fn unit_alpha(alpha: u8) -> f32 {
    f32::from(alpha) / 255.0
}

/// A gradient whose size is 1. A canvas is given only those that its format can say.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct GradientKind {
    pub(crate) shape: UnitGradient,
    pub(crate) spread: Spread,
}

/// What a format can say, of the things that not all can.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Abilities {
    pub(crate) has_gouraud_shading: bool,
    /// Whether a gradient can repeat.
    pub(crate) has_spread: bool,
    pub(crate) has_filters: bool,
    /// Whether what stretches a pen moves the line's pattern too.
    pub(crate) stretches_patterns: bool,
}

/// CSS's name for a blend mode, if both formats have the mode.
pub(crate) fn blend_name(blend: Blend) -> Option<&'static str> {
    Some(match blend {
        Blend::Over => "normal",
        Blend::Multiply => "multiply",
        Blend::Screen => "screen",
        Blend::Overlay => "overlay",
        Blend::Darken => "darken",
        Blend::Lighten => "lighten",
        Blend::ColorDodge => "color-dodge",
        Blend::ColorBurn => "color-burn",
        Blend::HardLight => "hard-light",
        Blend::SoftLight => "soft-light",
        Blend::Difference => "difference",
        Blend::Exclusion => "exclusion",
        Blend::Hue => "hue",
        Blend::Saturation => "saturation",
        Blend::Color => "color",
        Blend::Luminosity => "luminosity",
        _ => return None,
    })
}

/// A group's filter. Nothing outside `area` goes into it or comes out.
#[derive(Debug)]
pub(crate) struct Filter<'a> {
    pub(crate) steps: &'a [FilterStep],
    /// It applies to the steps' lengths.
    pub(crate) to_page: Transform,
    pub(crate) area: Rect,
}

/// A paint that changes from place to place. `to_page` places it.
#[derive(Debug)]
pub(crate) enum Pattern {
    /// A gradient, whose size is 1.
    Gradient {
        gradient: Id,
        to_page: Transform,
    },
    /// A symbol that is filled by the non-zero rule, and cut to the tile.
    Hatch {
        lines: Id,
        color: Color,
        size: Point,
        to_page: Transform,
    },
    /// An image, whose cells are one unit wide.
    Image {
        image: Id,
        size: Point,
        to_page: Transform,
    },
    Drawing {
        drawing: Id,
        size: Point,
        to_page: Transform,
    },
}

/// How a line is drawn, apart from its paint.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Pen {
    pub(crate) width: f64,
    pub(crate) cap: Cap,
    pub(crate) join: Join,
    pub(crate) miter_limit: f64,
    pub(crate) dash: Vec<f64>,
    pub(crate) dash_offset: f64,
    /// If the pen is not round on the page, what takes it and the path there.
    pub(crate) stretch: Option<Transform>,
}

impl Pen {
    pub(crate) fn solid(width: f64, cap: Cap, join: Join) -> Self {
        Self {
            width,
            cap,
            join,
            miter_limit: 4.0,
            dash: Vec::new(),
            dash_offset: 0.0,
            stretch: None,
        }
    }

    /// How far from its path the line can paint.
    pub(crate) fn reach(&self) -> f64 {
        self.width / 2.0 * if self.join == Join::Miter { self.miter_limit.max(1.5) } else { 1.5 }
    }
}

/// A fill, and a line over it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Ink<'a> {
    pub(crate) fill: Option<(Paint, FillRule)>,
    pub(crate) stroke: Option<(Paint, &'a Pen)>,
}

impl<'a> Ink<'a> {
    pub(crate) fn fill(paint: Paint, rule: FillRule) -> Self {
        Self { fill: Some((paint, rule)), stroke: None }
    }

    pub(crate) fn stroke(paint: Paint, pen: &'a Pen) -> Self {
        Self { fill: None, stroke: Some((paint, pen)) }
    }

    /// Whether a subpath of no length shows.
    pub(crate) fn draws_dots(&self) -> bool {
        self.stroke.is_some_and(|(_, pen)| pen.cap != Cap::Butt)
    }

    /// The colour of the outline that covers a fill's seams in a seamless group. Only an opaque fill gets
    /// one, since it overlaps the fill.
    pub(crate) fn seam_color(&self) -> Option<Color> {
        match (self.fill, self.stroke) {
            (Some((Paint::Solid(color), _)), None) if color.is_opaque() => Some(color),
            _ => None,
        }
    }

    pub(crate) fn has_pattern(&self) -> bool {
        matches!(self.fill, Some((Paint::Pattern(_), _)))
            || matches!(self.stroke, Some((Paint::Pattern(_), _)))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape<'a> {
    Path(&'a Path),
    Circle {
        center: Point,
        radius: f64,
    },
    /// A symbol, with its origin at a point. The scale applies to the pen too.
    Symbol {
        id: Id,
        at: Point,
        scale: f64,
    },
}

/// A text, with its glyphs in text space.
#[derive(Debug)]
pub(crate) struct GlyphRun<'a> {
    pub(crate) text: &'a str,
    pub(crate) glyphs: &'a [PlacedGlyph<'a>],
    pub(crate) to_page: Transform,
    /// The factor on the glyphs' widths.
    pub(crate) expansion: f64,
    pub(crate) paint: Paint,
}

/// One page of a file. Groups and clips end in the reverse of the order in which they began.
pub(crate) trait Canvas {
    const ABILITIES: Abilities;

    /// Sets a factor on the alpha of every shape, image, mesh and text from now on. It is 1 at first.
    fn set_opacity(&mut self, opacity: f32);

    /// Sets how those are blended, to a mode that has a [name](blend_name). It is `Over` at first.
    fn set_blend(&mut self, blend: Blend);

    fn begin_group(&mut self, opacity: f32, is_seamless: bool, blend: Blend);
    fn end_group(&mut self);

    /// Begins the mask of the group that has just begun.
    fn begin_mask(&mut self, kind: MaskKind);
    fn end_mask(&mut self, kind: MaskKind);

    /// Begins a group that is only filtered, if the format [can](Abilities::has_filters).
    fn begin_filter(&mut self, filter: &Filter<'_>, is_seamless: bool);

    /// Begins a page of this `size` within the page, to be used any number of times.
    fn begin_drawing(&mut self, size: Point);
    fn end_drawing(&mut self) -> Id;
    fn place_drawing(&mut self, drawing: Id, to_page: &Transform);

    fn begin_clip(&mut self, path: &Path, rule: FillRule);
    /// Clips to a path that was defined, and that `moved` takes from there. No group may be open.
    fn begin_defined_clip(&mut self, clip: Id, moved: Option<&Transform>);
    fn end_clip(&mut self);

    /// Defines a path that will be drawn with inks like this one, in any solid colours and widths.
    fn define_symbol(&mut self, path: &Path, precision: Precision, ink: &Ink<'_>) -> Id;
    fn define_clip(&mut self, path: &Path, rule: FillRule) -> Id;
    /// The stops run from 0 to 1, and are interpolated as they are, not premultiplied.
    fn define_gradient(&mut self, kind: GradientKind, stops: &[(f64, Color)]) -> Id;
    fn define_pattern(&mut self, pattern: &Pattern) -> Id;
    fn define_image(&mut self, bitmap: Bitmap<'_>) -> Id;

    fn draw(&mut self, shape: Shape<'_>, ink: &Ink<'_>);
    /// `to_page` places the image's cells, which are one unit wide.
    fn draw_image(&mut self, image: Id, to_page: &Transform);
    /// It stops short once it passes `limits`.
    fn draw_mesh(&mut self, mesh: &PlacedMesh<'_>, limits: &Limits);

    /// Which glyphs can be drawn from an embedded font. The caller draws the others as shapes.
    fn embedded_glyphs(&mut self, run: &GlyphRun<'_>) -> Vec<bool>;
    /// Draws those glyphs, and invisible text over the others, to be selected and searched.
    fn draw_text(&mut self, run: &GlyphRun<'_>, embedded: &[bool]);

    fn usage(&self) -> Usage;
}
