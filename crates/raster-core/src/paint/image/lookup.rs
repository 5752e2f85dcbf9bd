//! Finding the cells under a row of pixels, and reading a vector of their colours.

use fearless_simd::prelude::*;
use fearless_simd::{i32x16, u32x4, u32x16, u64x8};

use super::Image;
use crate::model::Color;
use crate::pixel::{QUAD, WIDE, premultiplied};

/// Positions among the cells for a row of pixels. They are in fixed point, with 32 bits on each side of the
/// point, so they are exact linear functions of the pixel.
#[derive(Debug, Default)]
pub(super) struct Walk {
    /// For columns and for rows: the change from one pixel to the next along x, and along y.
    steps: [[u64; 2]; 2],
    /// The change along x from a vector's first pixel to each.
    ramps: [[u64; WIDE]; 2],
}

impl Walk {
    pub(super) fn new(image: &Image) -> Self {
        let [a, b, c, d, ..] = image.to_cells.coefficients();
        let steps = [[a, c], [b, d]].map(|it| it.map(fixed_point));
        let ramps = steps.map(|[step, _]| std::array::from_fn(|it| step.wrapping_mul(it as u64)));
        Self { steps, ramps }
    }

    /// The column and the row for 16 pixels from (x, y), each with its fraction in 24 bits. Pixel (0, 0) is at
    /// `origin`, which comes from [`fixed_point`].
    #[inline(always)]
    pub(super) fn at<S: Simd>(
        &self,
        simd: S,
        origin: [u64; 2],
        (x, y): (i32, i32),
    ) -> [(i32x16<S>, u32x16<S>); 2] {
        let along = {
            #[inline(always)]
            |axis: usize| {
                let ([along_x, along_y], ramp) = (self.steps[axis], &self.ramps[axis]);
                let start = origin[axis]
                    .wrapping_add(along_x.wrapping_mul(x as u64))
                    .wrapping_add(along_y.wrapping_mul(y as u64));
                let low = u64x8::from_slice(simd, &ramp[..8]) + start;
                let high = u64x8::from_slice(simd, &ramp[8..]) + start;
                ((low >> 32).narrow(high >> 32).cast_signed(), low.narrow(high) >> 8)
            }
        };
        [along(0), along(1)]
    }
}

/// The four by four cells from a column and a row, which may be outside the image.
#[inline(always)]
pub(super) fn tile_at<S: Simd>(simd: S, image: &Image, column: i32, row: i32) -> u32x16<S> {
    let (width, height) = (image.cells.width() as usize, image.cells.height() as usize);
    let (left, top) = (column as u32 as usize, row as u32 as usize);
    let is_inside = left < width.saturating_sub(QUAD - 1) && top < height.saturating_sub(QUAD - 1);
    let Some(colors) = image.cells.colors().filter(|_| is_inside) else {
        return u32x16::from_slice(simd, wrapped_tile(image, column, row).as_flattened());
    };
    let colors = &colors[top * width + left..][..3 * width + QUAD];
    let row = {
        #[inline(always)]
        |row: usize| {
            let four = &colors[row * width..][..QUAD];
            u32x4::from_fn(simd, |column| four[column].to_bits())
        }
    };
    row(0).combine(row(1)).combine(row(2).combine(row(3)))
}

#[inline(never)]
fn wrapped_tile(image: &Image, column: i32, row: i32) -> [[u32; QUAD]; QUAD] {
    let four = |first: i32, count: u32| {
        [0, 1, 2, 3].map(|next| image.wrapped(i64::from(first) + next, count))
    };
    let columns = four(column, image.cells.width());
    four(row, image.cells.height()).map(|row| {
        columns.map(|column| image.cells.color_at(column, row, &image.palette).to_bits())
    })
}

/// The colours of the cells with these numbers, counted along the rows.
#[inline(always)]
pub(super) fn cells_at<S: Simd>(image: &Image, numbers: u32x16<S>) -> u32x16<S> {
    let (simd, numbers, mut bits) = (numbers.simd, numbers.to_array(), [0; WIDE]);
    if let Some(colors) = image.cells.colors() {
        for (bits, number) in bits.iter_mut().zip(numbers) {
            *bits = colors[number as usize].to_bits();
        }
    } else if let Some(indices) = image.cells.indices() {
        for (bits, number) in bits.iter_mut().zip(numbers) {
            *bits = image.palette.get(indices[number as usize]).to_bits();
        }
    }
    bits.simd_into(simd)
}

/// The colours at these offsets from a cell, which may be outside the image.
pub(super) fn wrapped_cells(
    image: &Image,
    [column, row]: [i64; 2],
    columns: [i32; WIDE],
    rows: [i32; WIDE],
) -> [u32; WIDE] {
    std::array::from_fn(|lane| {
        image.bits_at(column + i64::from(columns[lane]), row + i64::from(rows[lane]))
    })
}

/// A number of cells, modulo 2^32, with 32 fractional bits.
pub(super) fn fixed_point(cells: f64) -> u64 {
    const UNIT: f64 = (1u64 << 32) as f64;
    let wrapped = if cells.abs() < UNIT / 2.0 { cells } else { cells % (UNIT / 2.0) };
    (wrapped * UNIT) as i64 as u64
}

/// The premultiplied cells at these places, and those to their right, below them, and both.
#[inline(always)]
pub(super) fn four_cells<S: Simd>(
    image: &Image,
    columns: i32x16<S>,
    rows: i32x16<S>,
) -> [u32x16<S>; 4] {
    let (simd, width, height) = (columns.simd, image.cells.width(), image.cells.height());
    let is_inside =
        columns.cast_unsigned().simd_lt(width - 1) & rows.cast_unsigned().simd_lt(height - 1);
    let mut cells = [u32x16::splat(simd, 0); 4];
    if let Some(colors) = image.cells.colors().filter(|_| is_inside.all_true()) {
        let (starts, mut pairs) =
            ((rows.cast_unsigned() * width + columns.cast_unsigned()).to_array(), [[0; WIDE]; 2]);
        let (upper, lower) = (&colors[..colors.len() - width as usize], &colors[width as usize..]);
        for (lane, start) in starts.into_iter().enumerate() {
            let pair = |row: &[Color]| {
                let pair = &row[start as usize..start as usize + 2];
                u64::from(pair[0].to_bits()) | u64::from(pair[1].to_bits()) << 32
            };
            (pairs[0][lane], pairs[1][lane]) = (pair(upper), pair(lower));
        }
        for (row, pairs) in pairs.iter().enumerate() {
            let (first, second) =
                (u64x8::from_slice(simd, &pairs[..8]), u64x8::from_slice(simd, &pairs[8..]));
            (cells[2 * row], cells[2 * row + 1]) =
                (first.narrow(second), (first >> 32).narrow(second >> 32));
        }
    } else {
        for (cells, wrapped) in
            cells.iter_mut().zip(four_wrapped_cells(image, columns.to_array(), rows.to_array()))
        {
            *cells = wrapped.simd_into(simd);
        }
    }
    if !image.cells.is_opaque() {
        for cells in &mut cells {
            *cells = premultiplied(*cells);
        }
    }
    cells
}

/// What [`four_cells`] gives, but not premultiplied, for any place and any kind of cell.
fn four_wrapped_cells(image: &Image, columns: [i32; WIDE], rows: [i32; WIDE]) -> [[u32; WIDE]; 4] {
    let mut cells = [[0; WIDE]; 4];
    for lane in 0..WIDE {
        let columns =
            [0, 1].map(|next| image.wrapped(i64::from(columns[lane]) + next, image.cells.width()));
        let rows =
            [0, 1].map(|next| image.wrapped(i64::from(rows[lane]) + next, image.cells.height()));
        for (corner, cells) in cells.iter_mut().enumerate() {
            cells[lane] = image
                .cells
                .color_at(columns[corner % 2], rows[corner / 2], &image.palette)
                .to_bits();
        }
    }
    cells
}
