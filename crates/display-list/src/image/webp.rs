//! Decoding the first frame of a WebP.

use std::io::{self, Cursor};

use image_webp::{DecodingError, WebPDecoder};
use raster_core::{Cells, Color};

use super::{checked_area, invalid};

pub(super) fn decode(bytes: &[u8], max_pixels: u64) -> io::Result<Cells> {
    let damaged = |error: DecodingError| invalid(format!("it is no whole WebP: {error}"));
    let mut decoder = WebPDecoder::new(Cursor::new(bytes)).map_err(damaged)?;
    let channels = if decoder.has_alpha() { 4 } else { 3 };
    let mut samples = vec![0; channels * checked_area(decoder.dimensions(), max_pixels)?];
    decoder.read_image(&mut samples).map_err(damaged)?;
    let color_of =
        |it: &[u8]| Color::rgba(it[0], it[1], it[2], it.get(3).copied().unwrap_or(u8::MAX));
    Cells::from_colors(
        decoder.dimensions().0,
        Vec::from_iter(samples.chunks_exact(channels).map(color_of)),
    )
    .map_err(invalid)
}
