//! What a page is drawn with: the things that PDF and SVG can both say, in page space.

use display_list::PlacedGlyph;
use raster_core::{Cap, Color, FillRule, Join, Point, Transform};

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

/// The shape of a gradient whose size is 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum GradientKind {
    /// From the origin, along the x axis.
    Linear,
    /// About the origin.
    Radial,
}

/// A paint that changes from place to place. `to_page` places it.
#[derive(Debug)]
pub(crate) enum Pattern {
    /// A gradient, whose size is 1.
    Gradient { gradient: Id, to_page: Transform },
    /// A symbol that is filled by the non-zero rule, and cut to the tile.
    Hatch { lines: Id, color: Color, size: Point, to_page: Transform },
    /// An image, whose cells are one unit wide.
    Image { image: Id, size: Point, to_page: Transform },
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
}

impl Pen {
    pub(crate) fn solid(width: f64, cap: Cap, join: Join) -> Self {
        Self { width, cap, join, miter_limit: 4.0, dash: Vec::new(), dash_offset: 0.0 }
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
    const HAS_GOURAUD_SHADING: bool;

    /// Sets a factor on the alpha of every shape, image, mesh and text from now on. It is 1 at first.
    fn set_opacity(&mut self, opacity: f32);

    fn begin_group(&mut self, opacity: f32, is_seamless: bool);
    fn end_group(&mut self);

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
