//! Decoding the first frame of a GIF.

use std::io;

use raster_core::{Cells, Color};

use super::{checked_area, invalid};

pub(super) fn decode(bytes: &[u8], max_pixels: u64) -> io::Result<Cells> {
    let damaged = |error: gif::DecodingError| invalid(format!("it is no whole GIF: {error}"));
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    options.set_memory_limit(gif::MemoryLimit::Unlimited);
    options.check_frame_consistency(true);
    let mut decoder = options.read_info(bytes).map_err(damaged)?;
    let width = usize::from(decoder.width());
    let count = checked_area((decoder.width().into(), decoder.height().into()), max_pixels)?;
    let frame = decoder
        .read_next_frame()
        .map_err(damaged)?
        .ok_or_else(|| invalid("it is a GIF with no frame"))?;

    // A frame can be smaller than its picture.
    let mut colors = vec![Color::TRANSPARENT; count];
    let rows = frame.buffer.as_chunks().0.chunks(usize::from(frame.width).max(1));
    for (row, pixels) in colors.chunks_mut(width.max(1)).skip(frame.top.into()).zip(rows) {
        for (color, &[red, green, blue, alpha]) in
            row.iter_mut().skip(frame.left.into()).zip(pixels)
        {
            *color = Color::rgba(red, green, blue, alpha);
        }
    }
    Cells::from_colors(width as u32, colors).map_err(invalid)
}
