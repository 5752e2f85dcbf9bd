//! From text to shapes: small glyphs are stamped from masks, and large ones drawn as paths.

use std::ops::RangeInclusive;

use raster_core::{
    Cap, Join, Mask, PathStep, Point, Rasterizer, Rect, ShapeBuilder, ShapeList, SimdLevel, Style,
    Transform,
};

use super::color::ColorGlyph;
use super::face::Face;
use super::fonts::Fonts;
use super::glyph::Glyph;
use super::layout::Layout;
use super::shaping::ShapedGlyph;
use super::style::TextStyle;
use crate::masks;
use crate::masks::{StampPosition, Strike};

/// The heights, in pixels, at which fitting upright glyphs to the grid makes them easier to read.
const HINTED: RangeInclusive<f64> = 4.0..=24.0;

/// The font of a text, and its other attributes.
#[derive(Debug)]
pub struct FontStyle<'a> {
    pub(crate) fonts: &'a Fonts,
    pub(crate) name: &'a str,
    pub(crate) text: TextStyle,
}

/// Turns text with one set of attributes into shapes.
#[derive(Debug, Default)]
pub(crate) struct TextSetup {
    /// The setup for the face that was last used, and those for any others.
    current: Option<GlyphSetup>,
    others: Vec<GlyphSetup>,
}

impl TextSetup {
    /// Adds `text` at a position in pixels. `add_colored` is given each glyph that has colours of its own, with
    /// what takes it from text space to pixels.
    pub(crate) fn add(
        &mut self,
        shapes: &mut ShapeBuilder,
        style: &Style<'_>,
        font: &FontStyle<'_>,
        at: Point,
        text: &str,
        mut add_colored: impl FnMut(&mut ShapeBuilder, ColorGlyph<'_>, Transform),
    ) {
        Layout { fonts: font.fonts.chain(font.name), style: &font.text }.place(
            text,
            |&ShapedGlyph { face, glyph, .. }, offset| {
                if self.current.as_ref().is_none_or(|it| it.face != face.number) {
                    self.switch_to(face, font.text, style, &shapes.list);
                }
                let Some(setup) = &self.current else { return };
                let origin = at + setup.frame.apply(offset);
                match ColorGlyph::of(face, glyph) {
                    Some(glyph) => add_colored(
                        shapes,
                        glyph,
                        setup.matrix.then(&Transform::translate(origin.x, origin.y)),
                    ),
                    None => setup.add(shapes, style, face, glyph, origin),
                }
            },
        );
    }

    #[cold]
    fn switch_to(&mut self, face: &Face, text: TextStyle, style: &Style<'_>, list: &ShapeList) {
        let kept = self
            .others
            .iter()
            .position(|it| it.face == face.number)
            .map(|index| self.others.swap_remove(index));
        self.others.extend(
            self.current.replace(kept.unwrap_or_else(|| GlyphSetup::new(face, text, style, list))),
        );
    }
}

/// Turns the glyphs of one face into shapes.
#[derive(Debug)]
struct GlyphSetup {
    /// The number of the face.
    face: u64,
    /// From text space to offsets in pixels, without the expansion and with it.
    frame: Transform,
    matrix: Transform,
    /// The largest factor by which `matrix` can scale a coordinate.
    max_scale: f64,
    /// The pixels in a unit along the baseline or across it, whichever has more.
    longer_axis: f64,
    /// Whether glyphs are filled outlines, and not the stroke font's lines.
    is_filled: bool,
    /// Of the stroke font, in pixels.
    line_width: f64,
    antialias: bool,
    /// The height in pixels, if glyphs are fitted to the grid.
    hinted_height: Option<f64>,
    /// `None` if glyphs are drawn as paths whatever their size.
    strike: Option<Strike>,
}

impl GlyphSetup {
    fn new(face: &Face, text: TextStyle, style: &Style<'_>, list: &ShapeList) -> Self {
        let (antialias, is_filled) = (style.is_antialiased(), face.truetype().is_some());
        let [a, b, c, d, ..] = style.transform.coefficients();
        let frame = text.frame().then(&Transform::new([a, b, c, d, 0.0, 0.0]));
        let matrix = Transform::scale(text.expansion, 1.0).then(&frame);
        let [a, b, c, d, ..] = matrix.coefficients().map(f64::abs);
        let line_width = if is_filled { 0.0 } else { style.line_width * list.viewport().zoom };
        // Aliased glyphs need the thresholding that only a mask gets.
        let uses_masks = !antialias || (has_round_angle(&matrix) && !style.supersampled);
        let strike = uses_masks.then(|| {
            Strike::new(
                face.number,
                &matrix,
                [line_width, Style::DEFAULT.miter_limit],
                antialias,
                list.simd(),
            )
        });
        let (width, height) = if b == 0.0 && c == 0.0 { (a, d) } else { (b, c) };
        let on_grid = a * b == 0.0 && c * d == 0.0 && (antialias || width == height);
        let hinted_height = (on_grid && is_filled && HINTED.contains(&height)).then_some(height);
        let max_scale = (a + c).max(b + d);
        Self {
            face: face.number,
            frame,
            matrix,
            max_scale,
            longer_axis: Point::new(a, b).length().max(Point::new(c, d).length()),
            is_filled,
            line_width,
            antialias,
            hinted_height,
            strike,
        }
    }

    /// Adds a glyph whose origin is at a position in pixels.
    #[inline]
    fn add(
        &self,
        shapes: &mut ShapeBuilder,
        style: &Style<'_>,
        face: &Face,
        glyph: &Glyph,
        origin: Point,
    ) {
        let Some(extent) = &glyph.extent else { return };
        let (min, max) = (extent.min(), extent.max());
        let reach =
            (-min.x).max(-min.y).max(max.x).max(max.y) * self.max_scale + self.line_width + 1.0;
        if !origin.is_finite()
            || !shapes.may_show(style, &Rect::new(origin, origin).grown(reach + 1.0))
        {
            return;
        }
        if let Some(strike) = self.strike.filter(|_| reach <= masks::LARGEST) {
            let position = StampPosition::nearest(self.aligned(origin));
            let make = |offset, simd| self.mask(face, glyph, offset, simd);
            strike.stamp(shapes, style, glyph.id, position, make);
        } else if self.is_filled
            && self.antialias
            && !style.supersampled
            && let Some(rings) = glyph.rings(self.longer_axis)
        {
            shapes.polygon_set(&self.style_at(style, origin), rings);
        } else {
            self.add_path(shapes, style, &glyph.steps, origin);
        }
    }

    /// Moves a glyph's origin so that a level baseline is sharp, and aliased glyphs are all alike.
    /// A hinted glyph keeps its place along the baseline, which [`Self::mask`] rounds.
    #[inline]
    fn aligned(&self, origin: Point) -> Point {
        let is_hairline = !self.is_filled && self.line_width == 0.0;
        if self.antialias || self.hinted_height.is_some() {
            sharp_baseline(origin, &self.matrix, is_hairline)
        } else {
            Point::new(sharp(origin.x, is_hairline), sharp(origin.y, is_hairline))
        }
    }

    fn mask(&self, face: &Face, glyph: &Glyph, mut offset: Point, simd: SimdLevel) -> Mask {
        let hint = |height: f64| face.truetype()?.hinted(glyph, height, self.antialias);
        let hinted = self.hinted_height.and_then(hint);
        if !self.antialias && self.hinted_height.is_some() {
            // Hinting moves the outline sideways. Rounding its middle keeps the spacing even.
            let shift = hinted.as_ref().map_or(0.0, |hinted| glyph.middle() - hinted.middle());
            let exact = offset + self.matrix.apply(Point::new(shift, 0.0));
            offset = Point::new(exact.x.round(), exact.y.round());
        }
        // Sampled at pixel centres, an outline that is not fitted to them falls apart.
        let threshold = !self.antialias && self.is_filled && hinted.is_none();
        let style = Style {
            antialias: self.antialias || threshold,
            line_width: self.line_width,
            ..Style::DEFAULT
        };
        let steps = &hinted.as_ref().unwrap_or(glyph).steps;
        let mask = Rasterizer::mask_of(simd, |shapes, corner| {
            self.add_path(shapes, &style, steps, corner + offset)
        });
        if threshold { mask.thresholded() } else { mask }
    }

    fn add_path(
        &self,
        shapes: &mut ShapeBuilder,
        style: &Style<'_>,
        steps: &[PathStep],
        origin: Point,
    ) {
        let style = &self.style_at(style, origin);
        if self.is_filled { shapes.filled_path(style, steps) } else { shapes.path(style, steps) }
    }

    fn style_at<'a>(&self, style: &Style<'a>, origin: Point) -> Style<'a> {
        let transform = self.matrix.then(&Transform::translate(origin.x, origin.y));
        Style { transform, cap: Cap::Round, join: Join::Round, ..masks::solid(style) }
    }
}

/// Moves a glyph's origin across a level or upright baseline, to where that is sharp. `matrix` takes the glyph to pixels.
#[inline]
pub fn sharp_baseline(origin: Point, matrix: &Transform, is_hairline: bool) -> Point {
    let [along_x, along_y, ..] = matrix.coefficients();
    Point::new(
        if along_x == 0.0 { sharp(origin.x, is_hairline) } else { origin.x },
        if along_y == 0.0 { sharp(origin.y, is_hairline) } else { origin.y },
    )
}

/// A hairline is sharp in the middle of a pixel, and an outline on its side.
#[inline]
fn sharp(coordinate: f64, is_hairline: bool) -> f64 {
    masks::floor(coordinate + 0.5) - if is_hairline { 0.5 } else { 0.0 }
}

/// Whether the baseline is at a multiple of five degrees. Labels along roads or contours each have an
/// angle of their own, and a mask that is used once costs far more than the glyph's path.
fn has_round_angle(matrix: &Transform) -> bool {
    let [along_x, along_y, ..] = matrix.coefficients();
    let steps = || along_y.atan2(along_x).to_degrees() / 5.0;
    along_x == 0.0 || along_y == 0.0 || (steps() - steps().round()).abs() < 0.01
}
