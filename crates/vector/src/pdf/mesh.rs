//! A mesh as a PDF's shading of free-form triangles.

use pdf_writer::{Name, Ref};
use raster_core::Corner;

use super::fringes::shade_without_fringes;
use super::objects::{Objects, StreamData};
use super::paints::Channels;
use crate::deflate::Deflater;
use crate::limits::Usage;
use crate::mesh::{PlacedMesh, triangles_of};
use crate::number::to_single;

/// The shading, unless the mesh has no face on the page. It stops short once `has_room` is false.
pub(super) fn shading(
    objects: &mut Objects,
    mesh: &PlacedMesh<'_>,
    channels: Channels,
    has_room: impl Fn(Usage) -> bool,
) -> Option<Ref> {
    const FREE_FORM: i32 = 4;
    let (mut deflater, keep) = (Deflater::new(objects.threads), mesh.keep);
    mesh.for_each(|fan| {
        let put = &mut |fan: &[Corner]| write_fan(&mut deflater.input, fan, mesh, channels);
        if channels == Channels::Alpha || fan.iter().all(|it| it.1.alpha() == fan[0].1.alpha()) {
            put(fan);
        } else {
            triangles_of(fan).for_each(|it| shade_without_fringes(it, put));
        }
        deflater.advance();
        has_room(deflater.usage())
    });
    if deflater.len() == 0 {
        return None;
    }
    let stream = StreamData::of(deflater);
    Some(objects.add_stream(&stream, |out, id| {
        let mut shading = out.stream_shading(id, &stream.bytes);
        stream.write_filter(&mut shading);
        // PDFium leaves out a row of pixels if a corner lies exactly on it, as whole numbers would.
        const NUDGE: f64 = 1.0 / 512.0;
        let ranges =
            [keep.min().x, keep.max().x, keep.min().y + NUDGE, keep.max().y + NUDGE].map(to_single);
        shading.pair(Name(b"ShadingType"), FREE_FORM);
        shading.bits_per_flag(8).bits_per_coordinate(24).bits_per_component(8);
        shading.decode(ranges.into_iter().chain(channels.range().flat_map(|_| [0.0, 1.0])));
        channels.write_space(shading.color_space());
    }))
}

fn write_fan(
    out: &mut Vec<u8>,
    fan: &[Corner],
    PlacedMesh { keep, .. }: &PlacedMesh<'_>,
    channels: Channels,
) {
    const STEPS: f64 = ((1 << 24) - 1) as f64;
    /// The flags of a corner that begins a triangle, and of one that goes on with a fan.
    const NEW: u8 = 0;
    const FAN: u8 = 2;
    for (index, &(at, color)) in fan.iter().enumerate() {
        out.push(if index < 3 { NEW } else { FAN });
        for share in [(at.x - keep.min().x) / keep.width(), (at.y - keep.min().y) / keep.height()] {
            out.extend(&((share.clamp(0.0, 1.0) * STEPS + 0.5) as u32).to_be_bytes()[1..]);
        }
        out.extend(channels.of(color));
    }
}
