//! Decoding a JPEG, and turning it upright.

use std::io;

use raster_core::{Cells, Color};
use zune_jpeg::JpegDecoder;
use zune_jpeg::errors::DecodeErrors;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::{checked_area, invalid};

pub(super) fn decode(bytes: &[u8], max_pixels: u64) -> io::Result<Cells> {
    let damaged = |error: DecodeErrors| {
        invalid(format!("it is no whole JPEG: {}", error.to_string().trim().trim_matches('"')))
    };
    // The decoder's vector code rounds in other ways, and the pixels must be the same on every processor.
    let options = DecoderOptions::new_safe()
        .set_use_unsafe(false)
        .set_strict_mode(true)
        .set_max_width(usize::MAX)
        .set_max_height(usize::MAX)
        .jpeg_set_out_colorspace(ColorSpace::RGB);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(bytes), options);
    decoder.decode_headers().map_err(damaged)?;
    let (width, height) = decoder.dimensions().unwrap_or_default();
    let count = checked_area((width as u32, height as u32), max_pixels)?;
    let orientation = decoder.exif().and_then(|it| orientation_in(it)).unwrap_or(1);
    let samples = decoder.decode().map_err(damaged)?;
    let (pixels, _) = samples.as_chunks();
    if pixels.len() != count {
        return Err(invalid("it is a JPEG with an unusual number of channels"));
    }

    let is_transposed = matches!(orientation, 5..=8);
    let flips_columns = matches!(orientation, 2 | 3 | 7 | 8);
    let flips_rows = matches!(orientation, 3 | 4 | 6 | 7);
    let (columns, rows) = if is_transposed { (height, width) } else { (width, height) };
    let mut colors = Vec::new();
    colors.try_reserve_exact(count)?;
    for row in 0..rows {
        colors.extend((0..columns).map(|column| {
            let (x, y) = if is_transposed { (row, column) } else { (column, row) };
            let x = if flips_columns { width - 1 - x } else { x };
            let y = if flips_rows { height - 1 - y } else { y };
            let [red, green, blue] = pixels[y * width + x];
            Color::rgb(red, green, blue)
        }));
    }
    Cells::from_colors(columns as u32, colors).map_err(invalid)
}

/// The orientation, from 1 to 8, in the first directory of some EXIF data. That is laid out as a TIFF is.
fn orientation_in(exif: &[u8]) -> Option<usize> {
    const ORIENTATION_TAG: usize = 0x0112;
    const ENTRY_BYTES: usize = 12;
    let number = |at: usize, len: usize| {
        let (bytes, append) =
            (exif.get(at..)?.get(..len)?.iter(), |all, &it| all << 8 | usize::from(it));
        Some(if exif.starts_with(b"II") {
            bytes.rev().fold(0, append)
        } else {
            bytes.fold(0, append)
        })
    };
    let directory = number(4, 4)?;
    let mut entries = (0..number(directory, 2)?).map(|index| directory + 2 + index * ENTRY_BYTES);
    number(entries.find(|&at| number(at, 2) == Some(ORIENTATION_TAG))? + 8, 2)
}
