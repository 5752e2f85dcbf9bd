//! The objects of a PDF's gradients, tiles and images.

use pdf_writer::types::{FunctionShadingType, PaintType, Predictor, TilingType};
use pdf_writer::{Filter, Name, Ref, writers};
use raster_core::{Color, Point, Rect, Transform, UnitGradient};

use super::content::Content;
use super::fringes::without_fringes;
use super::objects::{self, Kind, Objects};
use crate::bitmap::{ALPHA, Bitmap, RGB};
use crate::canvas::GradientKind;
use crate::number::{Text, to_single};

/// The paints that a PDF has defined. An id is a place in one of these lists.
#[derive(Debug, Default)]
pub(super) struct Paints {
    pub(super) gradients: Vec<GradientIds>,
    pub(super) patterns: Vec<PatternIds>,
    /// Each with its size in cells.
    pub(super) images: Vec<(Ref, Point)>,
}

/// A gradient's shading, and how transparent it is.
#[derive(Clone, Copy, Debug)]
pub(super) struct GradientIds {
    pub(super) shading: Ref,
    pub(super) alpha: u8,
    /// A shading of the alpha, if that varies.
    pub(super) gray: Option<Ref>,
}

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
    pub(super) fn range(self) -> std::ops::Range<usize> {
        if self == Self::Color { RGB } else { ALPHA }
    }

    pub(super) fn of(self, color: Color) -> impl Iterator<Item = u8> {
        self.range().map(move |it| color.to_rgba()[it])
    }

    pub(super) fn write_space(self, space: writers::ColorSpace<'_>) {
        if self == Self::Color { space.device_rgb() } else { space.device_gray() }
    }
}

pub(super) fn gradient(
    objects: &mut Objects,
    kind: GradientKind,
    stops: &[(f64, Color)],
) -> GradientIds {
    let (shading, alpha) = (shading(objects, kind, stops, Channels::Color), stops[0].1.alpha());
    if stops.iter().all(|it| it.1.alpha() == alpha) {
        return GradientIds { shading, alpha, gray: None };
    }
    let gray = Some(self::shading(objects, kind, stops, Channels::Alpha));
    GradientIds { shading, alpha: u8::MAX, gray }
}

fn shading(
    objects: &mut Objects,
    kind: GradientKind,
    stops: &[(f64, Color)],
    channels: Channels,
) -> Ref {
    // The colours that extend for ever need intervals of their own, in case of a sharp change at an end.
    // PDFium samples 256 offsets and leaves out the last, so those intervals are longer than its step.
    const MARGIN: f64 = 1.0 / 128.0;
    let (distance, [first, second]) = match kind.shape {
        UnitGradient::Focal { distance, radii } => (distance, radii),
        UnitGradient::Linear | UnitGradient::Radial | UnitGradient::Conic => (0.0, [0.0, 1.0]),
    };
    let is_linear = kind.shape == UnitGradient::Linear;
    // No circle has a negative radius.
    let start = if is_linear { -MARGIN } else { 0.0 - MARGIN.min(first / (second - first)) };
    let end = 1.0 + MARGIN;
    let padded = [&[(start, stops[0].1)], stops, &[(end, stops[stops.len() - 1].1)]].concat();
    let offset = |stop: (f64, Color)| ((stop.0 - start) / (end - start)) as f32;
    let values = |stop: (f64, Color)| channels.of(stop.1).map(|it| f32::from(it) / 255.0);
    let intervals: Vec<_> = padded.windows(2).filter(|it| offset(it[0]) < offset(it[1])).collect();
    let function = objects.add(|out, id| {
        let mut function = out.stitching_function(id);
        function
            .domain([0.0, 1.0])
            .bounds(intervals.iter().skip(1).map(|it| offset(it[0])))
            .encode(intervals.iter().flat_map(|_| [0.0, 1.0]));
        let mut parts = function.insert(Name(b"Functions")).array();
        for interval in &intervals {
            let mut part = parts.push().start::<writers::ExponentialFunction<'_>>();
            part.domain([0.0, 1.0]).c0(values(interval[0])).c1(values(interval[1])).n(1.0);
        }
    });
    let circle_at =
        |offset: f64| [offset * distance, 0.0, (first + offset * (second - first)).max(0.0)];
    let (shading_type, coordinates) = match is_linear {
        true => (FunctionShadingType::Axial, vec![start, 0.0, end, 0.0]),
        false => (FunctionShadingType::Radial, [circle_at(start), circle_at(end)].concat()),
    };
    objects.add(|out, id| {
        let mut shading = out.function_shading(id);
        shading
            .shading_type(shading_type)
            .function(function)
            .coords(coordinates.into_iter().map(to_single))
            .extend([true; 2]);
        channels.write_space(shading.color_space());
    })
}

pub(super) fn tile(
    objects: &mut Objects,
    content: Content,
    size: Point,
    to_points: &Transform,
) -> PatternIds {
    let (stream, resources) = content.finish();
    let pattern = objects.add_stream(&stream, |out, id| {
        let mut writer = out.tiling_pattern(id, &stream.bytes);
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
    });
    PatternIds { pattern, alpha: u8::MAX, mask: None }
}

pub(super) fn image(objects: &mut Objects, bitmap: Bitmap<'_>) -> Ref {
    let is_opaque = bitmap.is_opaque();
    let bitmap = &if is_opaque { bitmap } else { without_fringes(bitmap) };
    let mut write = |channels: Channels, mask: Option<Ref>| {
        let bytes = bitmap.compress(channels.range(), objects.threads);
        objects.page_len += bytes.len();
        objects.add(move |out, id| {
            let mut image = out.image_xobject(id, &bytes);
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
        })
    };
    let mask = (!is_opaque).then(|| write(Channels::Alpha, None));
    write(Channels::Color, mask)
}

/// `transform` places cells that are one unit wide. A PDF's image is the unit square, with its first row at the top.
pub(super) fn place_image(content: &mut Content, (id, size): (Ref, Point), transform: &Transform) {
    content.save();
    content.transform(&Transform::new([size.x, 0.0, 0.0, -size.y, 0.0, size.y]).then(transform));
    content.name(Kind::External, id).text(" Do ");
    content.restore();
}
