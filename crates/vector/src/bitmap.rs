//! Images, and the PNG filtering that both formats compress them with.

use std::borrow::Cow;
use std::ops::Range;

use files::png::paeth;
use raster_core::{Bounds, Cells, Color, Style};

use crate::deflate::Deflater;
use crate::paint::tinted;

/// Which of red, green, blue and alpha a stream holds.
pub(crate) const RGB: Range<usize> = 0..3;
pub(crate) const RGBA: Range<usize> = 0..4;
pub(crate) const ALPHA: Range<usize> = 3..4;

#[derive(Debug)]
pub(crate) struct Bitmap<'a> {
    pub(crate) width: u32,
    /// Row by row.
    pub(crate) colors: Cow<'a, [Color]>,
    /// Whether colours are interpolated when it is enlarged.
    pub(crate) is_smooth: bool,
    /// Whether a cell may take up many pixels, as those of a rasterized part do not.
    pub(crate) is_enlarged: bool,
}

impl<'a> Bitmap<'a> {
    /// The cells in `window`, in the colours that `style` gives them. They repeat where it is larger.
    pub(crate) fn of_cells(cells: &'a Cells, window: Bounds, style: &Style<'_>) -> Self {
        let is_plain = (window.width(), window.height()) == (cells.width(), cells.height())
            && !style.highlighted;
        let color_at = |at: usize| match (cells.colors(), cells.indices()) {
            (Some(colors), _) => colors[at],
            (_, indices) => style.palette.get(indices.map_or(0, |it| it[at])),
        };
        let colors = match cells.colors() {
            Some(colors) if is_plain => colors.into(),
            _ => {
                let places = window.rows().flat_map(|y| {
                    let row = (y as u32 % cells.height()) as usize * cells.width() as usize;
                    window.columns().map(move |x| row + (x as u32 % cells.width()) as usize)
                });
                places.map(|at| tinted(color_at(at), style)).collect()
            }
        };
        Self {
            width: window.width(),
            colors,
            is_smooth: style.image_filter == raster_core::ImageFilter::Bilinear,
            is_enlarged: true,
        }
    }

    pub(crate) fn height(&self) -> u32 {
        (self.colors.len() / self.width as usize) as u32
    }

    pub(crate) fn is_opaque(&self) -> bool {
        self.colors.iter().all(|it| it.is_opaque())
    }

    /// Some channels as a zlib stream of PNG rows.
    pub(crate) fn compress(&self, channels: Range<usize>, threads: usize) -> Vec<u8> {
        const NO_FILTER: u8 = 0;
        const PAETH_FILTER: u8 = 4;
        let (step, mut deflater) = (channels.len(), Deflater::new(threads));
        // Each has a pixel of zeros before it.
        let (mut above, mut row) =
            (vec![0; step * (self.width as usize + 1)], vec![0; step * (self.width as usize + 1)]);
        for colors in self.colors.chunks(self.width as usize) {
            for (bytes, color) in row[step..].chunks_mut(step).zip(colors) {
                bytes
                    .iter_mut()
                    .zip(&color.to_rgba()[channels.clone()])
                    .for_each(|(to, from)| *to = *from);
            }
            let (out, bytes) = (&mut deflater.input, &row[step..]);
            let start = out.len();
            out.push(PAETH_FILTER);
            let neighbors = row.iter().zip(&above[step..]).zip(&above);
            out.extend(
                bytes.iter().zip(neighbors).map(|(byte, ((&left, &up), &corner))| {
                    byte.wrapping_sub(paeth(left, up, corner))
                }),
            );
            // Where marks are scattered on nothing, differences only spread them.
            let marks = |bytes: &[u8]| bytes.iter().filter(|&&it| it != 0).count();
            if marks(bytes) * 4 < marks(&out[start..]) * 3 {
                out.truncate(start);
                out.push(NO_FILTER);
                out.extend(bytes);
            }
            deflater.advance();
            std::mem::swap(&mut row, &mut above);
        }
        deflater.finish()
    }
}
