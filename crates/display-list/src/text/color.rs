//! The glyphs of colour fonts: layers of outlines in a `COLR` table, or images in a `CBDT` or an `sbix` table.

use raster_core::{Cells, Color, PathStep, Point, Rect, Transform};
use skrifa::bitmap::{BitmapData, BitmapGlyph, Origin};
use skrifa::color::{Brush, ColorPainter, CompositeMode};
use skrifa::instance::Size;
use skrifa::raw::types::BoundingBox;
use skrifa::{GlyphId, MetadataProvider};

use super::face::Face;
use super::glyph::Glyph;
use super::truetype::TrueType;
use crate::image::decode_glyph;

/// More than any real glyph has.
const MAX_LAYERS: usize = 4096;

/// A glyph that has colours of its own.
#[derive(Clone, Copy)]
pub(crate) struct ColorGlyph<'a> {
    font: &'a TrueType,
    /// The numbers of its face, and of itself in that.
    pub(crate) face: u64,
    pub(crate) id: u32,
    /// Round its ink, in text space.
    pub(crate) extent: Rect,
}

impl<'a> ColorGlyph<'a> {
    #[inline]
    pub(super) fn of(face: &'a Face, glyph: &Glyph) -> Option<Self> {
        let extent = glyph.extent.filter(|_| glyph.is_colored)?;
        Some(Self { font: face.truetype()?, face: face.number, id: glyph.id, extent })
    }

    /// Gives `painter` its layers, and returns true, if it is made of layers.
    pub(crate) fn paint(&self, painter: &mut impl ColorPainter) -> bool {
        self.font.paint(self.id, painter)
    }

    /// The cells that fill its extent, if it is an image.
    pub(crate) fn image(&self) -> Option<Cells> {
        let bitmap = self.font.bitmap(self.id)?;
        match bitmap.data {
            BitmapData::Png(bytes) => decode_glyph(bytes).ok(),
            BitmapData::Bgra(bytes) => {
                let colors =
                    bytes.as_chunks().0.iter().map(|&it| Color::from_pixel(u32::from_le_bytes(it)));
                Cells::from_colors(bitmap.width, Vec::from_iter(colors)).ok()
            }
            BitmapData::Mask(_) => None,
        }
    }

    /// From the font's own units to text space.
    pub(crate) fn to_text_space(self) -> Transform {
        Transform::scale(self.font.cap_height.recip(), -self.font.cap_height.recip())
    }

    /// The outline of a layer in text space. `transform` acts first, in the font's own units.
    pub(crate) fn outline(&self, layer: GlyphId, transform: &Transform) -> Vec<PathStep> {
        self.font.outline(layer, transform).unwrap_or_default()
    }

    /// A colour of the font's first palette.
    pub(crate) fn palette_color(&self, index: u16) -> Option<Color> {
        let color = *self.font.font().color_palettes().get(0)?.colors().get(usize::from(index))?;
        Some(Color::rgba(color.red, color.green, color.blue, color.alpha))
    }
}

impl TrueType {
    /// `glyph`, marked as coloured and with the extent of its colours, if it has any.
    pub(super) fn with_colors(&self, glyph: Glyph) -> Glyph {
        let mut layers = Layers::default();
        if !self.paint(glyph.id, &mut layers) {
            let extent = self.bitmap(glyph.id).and_then(|it| self.extent_of(&it));
            return Glyph {
                extent: extent.or(glyph.extent),
                is_colored: extent.is_some(),
                ..glyph
            };
        }
        let outlines =
            layers.outlines.iter().filter_map(|(id, transform)| self.outline(*id, transform));
        let all = Glyph::new(glyph.id, glyph.advance, outlines.flatten().collect());
        let stated = self
            .font()
            .color_glyphs()
            .get(glyph.id.into())
            .and_then(|it| it.bounding_box(self.location(), Size::unscaled()));
        let corner = |x: f32, y: f32| Point::from((x, -y)) * self.cap_height.recip();
        let extent = stated
            .map(|it| Rect::new(corner(it.x_min, it.y_min), corner(it.x_max, it.y_max)))
            .or(all.extent);
        // A colour glyph often has no outline of its own.
        Glyph { extent, is_colored: true, ..if glyph.steps.is_empty() { all } else { glyph } }
    }

    fn paint(&self, id: u32, painter: &mut impl ColorPainter) -> bool {
        self.font()
            .color_glyphs()
            .get(id.into())
            .is_some_and(|it| it.paint(self.location(), painter).is_ok())
    }

    /// The largest of a glyph's images.
    fn bitmap(&self, id: u32) -> Option<BitmapGlyph<'_>> {
        let largest = self.font().bitmap_strikes().glyph_for_size(Size::unscaled(), id.into());
        largest.filter(|it| !matches!(it.data, BitmapData::Mask(_)))
    }

    /// In text space.
    fn extent_of(&self, bitmap: &BitmapGlyph<'_>) -> Option<Rect> {
        let cell =
            Point::new(self.em / f64::from(bitmap.ppem_x), self.em / f64::from(bitmap.ppem_y));
        let size = Point::new(f64::from(bitmap.width) * cell.x, f64::from(bitmap.height) * cell.y);
        let left = f64::from(bitmap.bearing_x) + f64::from(bitmap.inner_bearing_x) * cell.x;
        let rise = f64::from(bitmap.bearing_y) + f64::from(bitmap.inner_bearing_y) * cell.y;
        let top = if bitmap.placement_origin == Origin::TopLeft { rise } else { rise + size.y };
        let [min, max] = [Point::new(left, -top), Point::new(left, -top) + size]
            .map(|it| it * self.cap_height.recip());
        (min.is_finite() && max.is_finite()).then(|| Rect::new(min, max))
    }
}

pub(crate) fn transform_of(it: skrifa::color::Transform) -> Transform {
    Transform::new([it.xx, it.yx, it.xy, it.yy, it.dx, it.dy].map(f64::from))
}

/// Lists the outlines that a colour glyph is painted in, each with its transform.
#[derive(Default)]
struct Layers {
    outlines: Vec<(GlyphId, Transform)>,
    transforms: Vec<Transform>,
}

impl Layers {
    fn current(&self) -> Transform {
        self.transforms.last().copied().unwrap_or_default()
    }
}

impl ColorPainter for Layers {
    fn push_transform(&mut self, transform: skrifa::color::Transform) {
        self.transforms.push(transform_of(transform).then(&self.current()));
    }

    fn pop_transform(&mut self) {
        self.transforms.pop();
    }

    fn push_clip_glyph(&mut self, glyph: GlyphId) {
        if self.outlines.len() < MAX_LAYERS && self.current().is_finite() {
            self.outlines.push((glyph, self.current()));
        }
    }

    // The rest are about paint.
    fn push_clip_box(&mut self, _: BoundingBox<f32>) {}

    fn pop_clip(&mut self) {}

    fn fill(&mut self, _: Brush<'_>) {}

    fn push_layer(&mut self, _: CompositeMode) {}
}
