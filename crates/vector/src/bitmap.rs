//! Images, which both formats compress as PNG does.

use std::borrow::Cow;
use std::ops::Range;

use files::png::{Compressor, RowFormat, ZLIB_HEADER, zlib_trailer};
use raster_core::{Bounds, Cells, Color, Style};

use crate::deflate::on_threads;
use crate::tint::tinted;

/// Which of red, green, blue and alpha a stream holds.
pub(crate) const RGB: Range<usize> = 0..3;
pub(crate) const RGBA: Range<usize> = 0..4;
pub(crate) const ALPHA: Range<usize> = 3..4;

/// About how many bytes of rows are compressed together.
const STRIP_BYTES: usize = 1 << 19;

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
        let (width, height, step) = (self.width as usize, self.height() as i32, channels.len());
        let format = RowFormat { len: width * step, step, is_fast: false };
        let pack = |y: i32, out: &mut [u8]| {
            for (bytes, color) in out.chunks_mut(step).zip(&self.colors[y as usize * width..]) {
                bytes
                    .iter_mut()
                    .zip(&color.to_rgba()[channels.clone()])
                    .for_each(|(to, from)| *to = *from);
            }
        };
        let rows = STRIP_BYTES.div_ceil(format.len);
        let tops = Vec::from_iter((0..height).step_by(rows));
        let strips = on_threads(tops.chunks(tops.len().div_ceil(threads)), |tops| {
            let mut compressor = Compressor::default();
            let needed = |top: i32| (top - 1).max(0)..height.min(top + rows as i32);
            Vec::from_iter(
                tops.iter().map(|&top| compressor.compress(format, needed(top), top > 0, &pack)),
            )
        });
        let (mut stream, mut checksum) = (ZLIB_HEADER.to_vec(), 1);
        for strip in strips.iter().flatten() {
            stream.extend(&strip.bytes);
            checksum = strip.checksum_after(checksum);
        }
        stream.extend(zlib_trailer(checksum));
        stream
    }
}
