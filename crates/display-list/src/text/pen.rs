//! Drawing text: small glyphs are stamped from masks, and large ones drawn as paths.

use std::ops::RangeInclusive;

use raster_core::{Cap, Join, Mask, PathStep, Point, Rect, ShapeList, SimdLevel, Transform};

use super::TextStyle;
use super::face::{Face, Glyph};
use super::layout::Layout;
use crate::attributes::Attributes;
use crate::masks::{self, Spot, Strike};

/// The heights, in pixels, at which fitting upright glyphs to the grid makes them easier to read.
const HINTED: RangeInclusive<f64> = 4.0..=24.0;

/// Draws text with one set of attributes.
pub(crate) struct TextPen<'a> {
    face: &'a Face,
    style: TextStyle,
    /// From text space to offsets in pixels, without the expansion and with it.
    frame: Transform,
    matrix: Transform,
    /// The most that `matrix` can make of a coordinate.
    gain: f64,
    /// Of the stroke font, in the picture's units.
    line_width: f64,
    zoom: f64,
    smooth: bool,
    /// The height in pixels, if glyphs are fitted to the grid.
    hinted_height: Option<f64>,
    strike: Strike,
}

impl<'a> TextPen<'a> {
    pub(crate) fn new(
        face: &'a Face,
        attributes: &Attributes<'_>,
        to_pixels: &Transform,
        zoom: f64,
        shapes: &ShapeList,
    ) -> Self {
        let smooth = shapes.is_smooth();
        let ([a, b, c, d, ..], style) = (to_pixels.coefficients(), attributes.text);
        let frame = style.frame().then(&Transform::new([a, b, c, d, 0.0, 0.0]));
        let matrix = Transform::scale(style.expansion, 1.0).then(&frame);
        let [a, b, c, d, ..] = matrix.coefficients().map(f64::abs);
        let line_width = if face.truetype.is_some() { 0.0 } else { attributes.line_width };
        let strike = Strike::new(face.number, &matrix, line_width * zoom, smooth, shapes.simd());
        let (width, height) = if b == 0.0 && c == 0.0 { (a, d) } else { (b, c) };
        let on_grid = a * b == 0.0 && c * d == 0.0 && (smooth || width == height);
        let hinted_height =
            (on_grid && face.truetype.is_some() && HINTED.contains(&height)).then_some(height);
        let gain = (a + c).max(b + d);
        Self { face, style, frame, matrix, gain, line_width, zoom, smooth, hinted_height, strike }
    }

    /// Draws `text` at a position in pixels. Says whether it changed the attributes of `shapes`.
    pub(crate) fn draw(&self, shapes: &mut ShapeList, at: Point, text: &str) -> bool {
        let (mut changed, margin) = (false, self.line_width * self.zoom + 1.0);
        Layout { face: self.face, style: &self.style }.place(text, |glyph, offset| {
            let Some(extent) = &glyph.extent else { return };
            let origin = at + self.frame.apply(offset);
            let (min, max) = (extent.min(), extent.max());
            let reach = (-min.x).max(-min.y).max(max.x).max(max.y) * self.gain + margin;
            if !origin.is_finite()
                || !shapes.may_show(&Rect::new(origin, origin).grown(reach + 1.0))
            {
                return;
            }
            if reach <= masks::LARGEST {
                let spot = Spot::nearest(self.aligned(origin));
                self.strike.stamp(shapes, glyph.character.into(), spot, |offset, simd| {
                    self.mask(glyph, offset, simd)
                });
            } else {
                self.add(shapes, &glyph.steps, origin, self.line_width);
                changed = true;
            }
        });
        changed
    }

    /// Moves a glyph's origin so that a level baseline is sharp, and aliased glyphs are all alike.
    /// Hinted ones keep their place along the baseline, for [`Self::mask`] to settle.
    #[inline]
    fn aligned(&self, origin: Point) -> Point {
        let [along_x, along_y, ..] = self.matrix.coefficients();
        // A hairline is sharp in the middle of a pixel, and an outline on its side.
        let is_thin = self.face.truetype.is_none() && self.line_width == 0.0;
        let snap = |value: f64| masks::floor(value + 0.5) - if is_thin { 0.5 } else { 0.0 };
        let whole = !self.smooth && self.hinted_height.is_none();
        Point::new(
            if whole || along_x == 0.0 { snap(origin.x) } else { origin.x },
            if whole || along_y == 0.0 { snap(origin.y) } else { origin.y },
        )
    }

    fn mask(&self, glyph: &Glyph, mut offset: Point, simd: SimdLevel) -> Mask {
        let hint = |height: f64| self.face.truetype.as_ref()?.hinted(glyph, height, self.smooth);
        let hinted = self.hinted_height.and_then(hint);
        if !self.smooth && self.hinted_height.is_some() {
            // Hinting moves the ink sideways. Rounding its middle keeps the spacing even.
            let shift = hinted.as_ref().map_or(0.0, |hinted| glyph.middle() - hinted.middle());
            let exact = offset + self.matrix.apply(Point::new(shift, 0.0));
            offset = Point::new(exact.x.round(), exact.y.round());
        }
        // Sampled at pixel centres, an outline that is not fitted to them falls apart.
        let threshold = !self.smooth && self.face.truetype.is_some() && hinted.is_none();
        let mask = Mask::new(simd, |shapes, corner| {
            shapes.set_antialias(self.smooth || threshold);
            let steps = &hinted.as_ref().unwrap_or(glyph).steps;
            self.add(shapes, steps, corner + offset, self.line_width * self.zoom);
        });
        if threshold { mask.thresholded() } else { mask }
    }

    fn add(&self, shapes: &mut ShapeList, steps: &[PathStep], origin: Point, line_width: f64) {
        masks::plain_pen(shapes, line_width, Cap::Round, Join::Round);
        shapes.set_transform(self.matrix.then(&Transform::translate(origin.x, origin.y)));
        if self.face.truetype.is_some() { shapes.filled_path(steps) } else { shapes.path(steps) }
    }
}
