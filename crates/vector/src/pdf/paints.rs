//! The objects of a PDF's gradients, tiles, images and meshes.

use pdf_writer::types::{FunctionShadingType, PaintType, Predictor, TilingType};
use pdf_writer::{Filter, Name, Ref, writers};
use raster_core::{Color, GradientShape, Point, Rect, Transform};

use super::content::Content;
use super::objects::{self, Kind, Objects, StreamData};
use crate::bitmap::{ALPHA, Bitmap, RGB};
use crate::deflate::Deflater;
use crate::mesh::{Corner, PlacedMesh};
use crate::number::{Text, to_single};

/// A pattern, and how transparent it is.
#[derive(Clone, Copy, Debug)]
pub(super) struct PatternIds {
    pub(super) pattern: Ref,
    pub(super) alpha: u8,
    /// A graphics state with a soft mask, if the alpha varies.
    pub(super) mask: Option<Ref>,
}

/// PDF keeps colour and alpha apart. Alpha is given as grey.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Channels {
    Color,
    Alpha,
}

impl Channels {
    fn range(self) -> std::ops::Range<usize> {
        if self == Self::Color { RGB } else { ALPHA }
    }

    fn of(self, color: Color) -> impl Iterator<Item = u8> {
        self.range().map(move |it| color.to_rgba()[it])
    }

    pub(super) fn write_space(self, space: writers::ColorSpace<'_>) {
        if self == Self::Color { space.device_rgb() } else { space.device_gray() }
    }
}

pub(super) fn gradient(
    objects: &mut Objects,
    shape: GradientShape,
    stops: &[(f64, Color)],
    channels: Channels,
) -> Ref {
    // A sharp change at either end needs a stretch of its own, for the colour that extends.
    const MARGIN: f64 = 1e-5;
    let last = stops.len() - 1;
    let offset = |index: usize| if index.is_multiple_of(last) { stops[index].0 } else { stops[index].0.clamp(MARGIN, 1.0 - MARGIN) } as f32;
    let (mut parts, mut bounds) = (Vec::new(), Vec::new());
    for index in (0..last).filter(|&it| offset(it) < offset(it + 1)) {
        let (id, values) = (objects.new_id(), |index: usize| {
            channels.of(stops[index].1).map(|it| f32::from(it) / 255.0)
        });
        objects
            .chunk
            .exponential_function(id)
            .domain([0.0, 1.0])
            .c0(values(index))
            .c1(values(index + 1))
            .n(1.0);
        parts.push(id);
        bounds.push(offset(index));
    }
    let mut function = parts[0];
    if parts.len() > 1 {
        function = objects.new_id();
        let mut writer = objects.chunk.stitching_function(function);
        writer
            .domain([0.0, 1.0])
            .bounds(bounds.into_iter().skip(1))
            .encode(parts.iter().flat_map(|_| [0.0, 1.0]))
            .functions(parts);
    }
    let (kind, coordinates) = match shape {
        GradientShape::Linear { from, to } => {
            (FunctionShadingType::Axial, vec![from.x, from.y, to.x, to.y])
        }
        GradientShape::Radial { center, radius } => {
            (FunctionShadingType::Radial, vec![center.x, center.y, 0.0, center.x, center.y, radius])
        }
    };
    let id = objects.new_id();
    let mut shading = objects.chunk.function_shading(id);
    shading
        .shading_type(kind)
        .function(function)
        .coords(coordinates.into_iter().map(to_single))
        .extend([true; 2]);
    channels.write_space(shading.color_space());
    id
}

pub(super) fn tile(
    objects: &mut Objects,
    content: Content,
    size: Point,
    to_points: &Transform,
) -> PatternIds {
    let (pattern, (stream, resources)) = (objects.new_id(), content.finish());
    let mut writer = objects.chunk.tiling_pattern(pattern, &stream.bytes);
    stream.write_filter(&mut writer);
    writer
        .paint_type(PaintType::Colored)
        .tiling_type(TilingType::NoDistortion)
        .matrix(objects::matrix(to_points));
    writer
        .bbox(objects::rect(&Rect::new((0, 0), size)))
        .x_step(to_single(size.x))
        .y_step(to_single(size.y));
    resources.write(writer.resources());
    PatternIds { pattern, alpha: u8::MAX, mask: None }
}

pub(super) fn image(objects: &mut Objects, bitmap: &Bitmap<'_>) -> Ref {
    let mut write = |channels: Channels, mask: Option<Ref>| {
        let (id, bytes) = (objects.new_id(), bitmap.compress(channels.range(), objects.threads));
        let mut image = objects.chunk.image_xobject(id, &bytes);
        image
            .width(bitmap.width as i32)
            .height(bitmap.height() as i32)
            .bits_per_component(8)
            .interpolate(bitmap.is_smooth);
        channels.write_space(image.color_space());
        image.filter(Filter::FlateDecode);
        image
            .decode_parms()
            .predictor(Predictor::PngOptimum)
            .colors(channels.range().len() as i32)
            .columns(bitmap.width as i32);
        if let Some(mask) = mask {
            image.s_mask(mask);
        }
        id
    };
    let mask = (!bitmap.is_opaque()).then(|| write(Channels::Alpha, None));
    write(Channels::Color, mask)
}

/// `transform` places cells that are one unit wide. A PDF's image is the unit square, with its first row at the top.
pub(super) fn place_image(content: &mut Content, (id, size): (Ref, Point), transform: &Transform) {
    content.save();
    content.transform(&Transform::new([size.x, 0.0, 0.0, -size.y, 0.0, size.y]).then(transform));
    content.name(Kind::External, id).text(" Do ");
    content.restore();
}

/// A shading of free-form triangles, unless the mesh has none on the page.
pub(super) fn mesh(
    objects: &mut Objects,
    mesh: &PlacedMesh<'_>,
    channels: Channels,
) -> Option<Ref> {
    const FREE_FORM: i32 = 4;
    const STEPS: f64 = ((1 << 24) - 1) as f64;
    /// The flags of a corner that begins a triangle, and of one that goes on with a fan.
    const NEW: u8 = 0;
    const FAN: u8 = 2;
    let (mut deflater, keep) = (Deflater::new(objects.threads), mesh.keep);
    mesh.for_each(|corners: &[Corner]| {
        for (index, &(at, color)) in corners.iter().enumerate() {
            deflater.input.push(if index < 3 { NEW } else { FAN });
            for share in
                [(at.x - keep.min().x) / keep.width(), (at.y - keep.min().y) / keep.height()]
            {
                deflater
                    .input
                    .extend(&((share.clamp(0.0, 1.0) * STEPS + 0.5) as u32).to_be_bytes()[1..]);
            }
            deflater.input.extend(channels.of(color));
        }
        deflater.advance();
    });
    if deflater.len() == 0 {
        return None;
    }
    let (id, stream) = (objects.new_id(), StreamData::of(deflater));
    let mut shading = objects.chunk.stream_shading(id, &stream.bytes);
    stream.write_filter(&mut shading);
    let ranges = [keep.min().x, keep.max().x, keep.min().y, keep.max().y].map(to_single);
    shading.pair(Name(b"ShadingType"), FREE_FORM);
    shading.bits_per_flag(8).bits_per_coordinate(24).bits_per_component(8);
    shading.decode(ranges.into_iter().chain(channels.range().flat_map(|_| [0.0, 1.0])));
    channels.write_space(shading.color_space());
    Some(id)
}
