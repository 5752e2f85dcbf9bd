//! Decoding a PNG.

use std::io::{self, BufRead, Seek};

use raster_core::{Cells, Color};

use super::{checked_area, invalid};

pub(super) fn decode(reader: impl BufRead + Seek, max_pixels: u64) -> io::Result<Cells> {
    let damaged = |error: png::DecodingError| invalid(format!("it is no whole PNG: {error}"));
    let mut decoder = png::Decoder::new(reader);
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().map_err(damaged)?;
    let count = checked_area(reader.info().size(), max_pixels)?;

    let samples = reader.output_color_type().0.samples();
    let (mut bytes, mut colors) = (Vec::new(), Vec::new());
    bytes.try_reserve_exact(count * samples)?;
    colors.try_reserve_exact(count)?;
    bytes.resize(count * samples, 0);
    reader.next_frame(&mut bytes).map_err(damaged)?;
    colors.extend(bytes.chunks_exact(samples).map(|pixel| match *pixel {
        [red, green, blue, alpha] => Color::rgba(red, green, blue, alpha),
        [red, green, blue] => Color::rgb(red, green, blue),
        [gray, alpha] => Color::rgba(gray, gray, gray, alpha),
        _ => Color::rgb(pixel[0], pixel[0], pixel[0]),
    }));
    Cells::from_colors(reader.info().width, colors).map_err(invalid)
}
