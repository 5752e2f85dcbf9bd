//! Sixel. Six rows are sent together, once for each colour that they have, with a character for each column.

use std::fmt::Write;

use crate::quantize::quantize;

const ROWS: usize = 6;
/// The character of a column with no pixel set. Each row adds its bit.
const EMPTY: u8 = b'?';
/// A shorter run is no longer when it is written out.
const MIN_REPEAT: usize = 4;

pub(super) fn encode(pixels: &[u32], width: usize, colors: usize) -> String {
    let (palette, indices) = quantize(pixels, colors);
    // Pixels are square, and those that are not set stay as they are.
    let mut out = format!("\x1bP0;1;0q\"1;1;{width};{}", pixels.len() / width);
    for (index, color) in palette.iter().enumerate() {
        let [red, green, blue, _] = color.to_rgba().map(|it| (100 * u32::from(it) + 127) / 255);
        _ = write!(out, "#{index};2;{red};{green};{blue}");
    }
    // For each colour, its columns up to the last that has any of it.
    let mut columns = vec![Vec::<u8>::new(); palette.len()];
    for (number, rows) in indices.chunks(ROWS * width).enumerate() {
        for (y, row) in rows.chunks(width).enumerate() {
            for (x, &index) in row.iter().enumerate() {
                let own = &mut columns[usize::from(index)];
                own.resize(own.len().max(x + 1), EMPTY);
                own[x] += 1 << y;
            }
        }
        out.extend((number > 0).then_some('-'));
        for (index, own) in columns.iter_mut().enumerate().filter(|it| !it.1.is_empty()) {
            _ = write!(out, "#{index}");
            for run in own.chunk_by(|a, b| a == b) {
                match run.len() {
                    ..MIN_REPEAT => out.extend(run.iter().copied().map(char::from)),
                    len => _ = write!(out, "!{len}{}", char::from(run[0])),
                }
            }
            out.push('$');
            own.clear();
        }
    }
    out + "\x1b\\"
}
