//! The area mean of the cells in each pixel, for an image whose rows and columns lie along the axes.
//!
//! The mean is separable. For a row of pixels, the rows of cells that it overlaps are summed into one
//! *line*, each weighted by its overlap; then each pixel sums its part of that line in the same way.
//! That serves for enlarging and for reducing. It also serves for bilinear interpolation, which is the
//! mean over a box the size of one cell.
//!
//! Channels and weights have 16 bits, and each product loses under 1/257 of a level. With at most
//! [`MAX_TERMS`] of them the result is within one level of the mean, and a flat colour is kept exactly.
//! A pixel that spans more cells is summed in `f64` instead.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{u8x16, u8x64, u16x16, u16x32, u32x4, u32x16, u64x4};

use super::{Image, Sampling};
use crate::geometry::Bounds;
use crate::model::Color;
use crate::pixel::{WIDE, high_product, premultiplied};

/// A pattern is sampled instead if a pixel spans more of its cells than this, so that a tiny tile
/// does not cost without bound.
const MAX_REPEATED_CELLS: f64 = 16.0;
const MAX_TERMS: f64 = 100.0;
/// The most rows of cells that are read side by side. More would defeat the processor's prefetching.
const ROWS_AT_ONCE: usize = 4;

/// How one axis of the pixels maps to the cells.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Axis {
    /// The position in the cells of pixel 0's near side, and the cells to a pixel.
    origin: f64,
    scale: f64,
    /// The number of cells, unless they repeat.
    limit: Option<f64>,
    kernel: Kernel,
}

/// What a pixel takes the mean of.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Kernel {
    /// The cells under it.
    Pixel,
    /// The length of one cell about its centre.
    Cell,
    /// The length of one cell about each point of the pixel.
    Both,
}

impl Axis {
    /// Where pixel `index` begins and ends in the cells. The part outside an image is left out.
    #[inline(always)]
    fn range(&self, index: i32) -> [f64; 2] {
        let [a, b] = [index, index + 1].map(|side| self.origin + f64::from(side) * self.scale);
        let (start, end) = match self.kernel {
            Kernel::Cell => ((a + b) / 2.0 - 0.5, (a + b) / 2.0 + 0.5),
            Kernel::Pixel | Kernel::Both => {
                if a < b {
                    (a, b)
                } else {
                    (b, a)
                }
            }
        };
        self.limit.map_or([start, end], |limit| [start.clamp(0.0, limit), end.clamp(0.0, limit)])
    }

    /// The first cell that pixel `index` overlaps, and the share that it and each after it has. The
    /// shares are rounded to multiples of 1 / `whole`, and add up to exactly that.
    #[inline(always)]
    fn weights(&self, index: i32, whole: u32) -> (i64, impl Iterator<Item = u32> + use<>) {
        let ([start, end], margin) = (self.range(index), self.margin());
        let first = (start - margin).floor();
        let count = ((end + margin).ceil() - first).max(1.0) as u32;
        let (per_cell, mut before) = (f64::from(whole) / (end - start), 0);
        // The integral of a step from 0 to 1 that is smoothed over one cell.
        let ramp = |at: f64| if at > 0.5 { at } else { (at + 0.5).max(0.0).powi(2) / 2.0 };
        let weight = move |cells: u32| {
            let border = first + f64::from(cells);
            let length = if margin > 0.0 {
                ramp(border - start) - ramp(border - end)
            } else {
                border - start
            };
            let so_far = if cells == count {
                whole
            } else {
                ((length * per_cell + 0.5) as u32).clamp(before, whole)
            };
            so_far - std::mem::replace(&mut before, so_far)
        };
        (first as i64, (1..count + 1).map(weight))
    }

    /// How far beyond its range a pixel reads, in cells.
    #[inline(always)]
    fn margin(&self) -> f64 {
        if self.kernel == Kernel::Both { 0.5 } else { 0.0 }
    }

    /// At least the cells that a pixel overlaps.
    fn max_cells(&self) -> f64 {
        let length = if self.kernel == Kernel::Cell { 1.0 } else { self.scale.abs() };
        length.min(self.limit.unwrap_or(f64::MAX)).ceil() + 2.0 + 2.0 * self.margin()
    }
}

/// An image, as the pixels' axes see it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Upright {
    across: Axis,
    down: Axis,
    /// Whether the image's rows run down the picture.
    is_transposed: bool,
}

impl Upright {
    fn has_many_terms(&self) -> bool {
        self.across.max_cells() + self.down.max_cells() > MAX_TERMS
    }

    /// The premultiplied mean over one pixel, a cell at a time.
    pub(super) fn mean(&self, image: &Image, x: i32, y: i32) -> u32 {
        const WHOLE: u32 = 1 << 30;
        let (mut sums, (first_row, row_weights)) = ([0.0; 4], self.down.weights(y, WHOLE));
        for (row, row_weight) in (first_row..).zip(row_weights) {
            let (first, weights) = self.across.weights(x, WHOLE);
            for (column, weight) in (first..).zip(weights) {
                let bits = if self.is_transposed {
                    image.bits_at(row, column)
                } else {
                    image.bits_at(column, row)
                };
                let [blue, green, red, alpha] = bits.to_le_bytes().map(f64::from);
                let weight = f64::from(weight) * f64::from(row_weight) * alpha;
                sums.iter_mut()
                    .zip([blue, green, red, 255.0])
                    .for_each(|(sum, channel)| *sum += weight * channel);
            }
        }
        u32::from_le_bytes(sums.map(|sum| (sum / (255.0 * f64::from(WHOLE).powi(2)) + 0.5) as u8))
    }

    pub(super) fn of(image: &Image) -> Option<Self> {
        let [a, b, c, d, e, f] = image.to_cells.coefficients();
        let axis = |origin: f64, scale: f64, count: u32| {
            // Further out, `f64` cannot tell one cell from the next.
            let is_usable = origin.abs() + scale.abs() < 1e12
                && (!image.repeats || scale.abs() <= MAX_REPEATED_CELLS);
            is_usable.then_some(Axis {
                origin,
                scale,
                limit: (!image.repeats).then_some(count.into()),
                kernel: match image.sampling {
                    Sampling::Bilinear => Kernel::Cell,
                    Sampling::BilinearOrArea if scale.abs() < 1.0 => Kernel::Cell,
                    Sampling::BilinearMean => Kernel::Both,
                    _ => Kernel::Pixel,
                },
            })
        };
        let (width, height) = (image.cells.width(), image.cells.height());
        match [a, b, c, d] {
            [_, 0.0, 0.0, _] => Some(Self {
                across: axis(e, a, width)?,
                down: axis(f, d, height)?,
                is_transposed: false,
            }),
            [0.0, _, _, 0.0] => Some(Self {
                across: axis(f, b, height)?,
                down: axis(e, c, width)?,
                is_transposed: true,
            }),
            _ => None,
        }
    }
}

/// The filter for some columns of pixels, and its working memory.
#[derive(Debug, Default)]
pub(super) struct BoxFilter {
    /// What the weights are for. All the bands of an image have the same.
    key: Option<(Axis, Range<i32>)>,
    columns: Range<i32>,
    /// The first cell of the line, and four channels for it and each that follows.
    first_cell: i64,
    line: Vec<u16>,
    /// For each pixel, where its cells begin in `line`; and for each of `groups` of four cells, every
    /// pixel's weights, once for each channel.
    starts: Vec<u32>,
    weights: Vec<[u16; WIDE]>,
    groups: usize,
    row_weights: Vec<u16>,
    /// The one row of cells that made the last row of pixels, if only one did.
    last_row: Option<i64>,
}

impl BoxFilter {
    /// Prepares for the columns of `area`.
    #[inline(always)]
    pub(super) fn prepare(&mut self, upright: &Upright, area: Bounds) {
        let (across, key) = (upright.across, (upright.across, area.columns()));
        (self.columns, self.last_row) = (area.columns(), None);
        if upright.has_many_terms() || self.key.as_ref() == Some(&key) {
            return;
        }
        self.key = Some(key);
        let ends = [area.left, area.right - 1]
            .map(|x| (across.range(x)[0] - across.margin()).floor() as i64);
        (self.first_cell, self.groups) =
            (ends[0].min(ends[1]), (across.max_cells() as usize).div_ceil(4));
        let cells = ends[0].abs_diff(ends[1]) as usize + 4 * self.groups;
        self.line.resize(4 * cells.next_multiple_of(WIDE), 0);

        let width = (area.width() as usize).next_multiple_of(4);
        self.starts.clear();
        self.starts.resize(width, 0);
        self.weights.clear();
        self.weights.resize(width * self.groups, [0; WIDE]);
        let mut used = 1;
        for (index, x) in area.columns().enumerate() {
            let (first, weights) = across.weights(x, u16::MAX.into());
            self.starts[index] = 4 * (first - self.first_cell) as u32;
            for (cell, weight) in weights.enumerate().take(4 * self.groups) {
                self.weights[cell / 4 * width + index][cell % 4 * 4..][..4].fill(weight as u16);
                used = used.max(cell / 4 + 1);
            }
        }
        self.groups = used;
    }

    /// Puts the premultiplied pixels of row `y` in `out`, which must still hold the last row's.
    #[inline(always)]
    pub(super) fn row<S: Simd>(
        &mut self,
        simd: S,
        image: &Image,
        upright: &Upright,
        y: i32,
        out: &mut [u32],
    ) {
        let (first, weights) = upright.down.weights(y, u16::MAX.into());
        self.row_weights.clear();
        self.row_weights.extend(weights.map(|weight| weight as u16));
        let only = (self.row_weights.len() == 1).then_some(first);
        if std::mem::replace(&mut self.last_row, only) == only && only.is_some() {
            return;
        }
        if upright.has_many_terms() {
            return self
                .columns
                .clone()
                .zip(out)
                .for_each(|(x, out)| *out = upright.mean(image, x, y));
        }
        self.sum_rows(simd, image, upright.is_transposed, first);

        let (line, weights) = (&self.line[..], self.weights.as_chunks::<4>().0);
        let (starts, groups) = (self.starts.as_chunks::<4>().0, self.groups);
        for (index, (starts_here, out)) in starts.iter().zip(out.as_chunks_mut::<4>().0).enumerate()
        {
            let mut sums = [u16x16::splat(simd, 0); 4];
            for group in 0..groups {
                let weights = &weights[group * starts.len() + index];
                for pixel in 0..4 {
                    let cells = u16x16::from_slice(
                        simd,
                        &line[starts_here[pixel] as usize + group * WIDE..][..WIDE],
                    );
                    sums[pixel] += high_product(simd, cells, weights[pixel].simd_into(simd));
                }
            }
            // Each holds 257 times its level.
            let means = pair_sums(pair_sums(sums[0], sums[1]), pair_sums(sums[2], sums[3]));
            let levels = (means - (means >> 8) + 128) >> 8;
            let bytes = u8x16::from_fn(
                simd,
                #[inline(always)]
                |lane| levels[lane] as u8,
            );
            *out = bytes.bitcast::<u32x4<S>>().to_array();
        }
    }

    /// Makes the line from the rows of cells that begin at `first`.
    #[inline(always)]
    fn sum_rows<S: Simd>(&mut self, simd: S, image: &Image, is_transposed: bool, first: i64) {
        let (width, is_opaque) = (image.cells.width() as usize, image.cells.is_opaque());
        let colors = image.cells.colors().filter(|_| !is_transposed).unwrap_or_default();
        for (first_row, weights) in
            (first..).step_by(ROWS_AT_ONCE).zip(self.row_weights.chunks(ROWS_AT_ONCE))
        {
            let rows: [_; ROWS_AT_ONCE] = std::array::from_fn(|offset| {
                let row = image.wrapped(first_row + offset as i64, image.cells.height()) as usize;
                colors.get(row * width..(row + 1) * width).unwrap_or_default()
            });
            for (cell, line) in
                (self.first_cell..).step_by(WIDE).zip(self.line.as_chunks_mut::<{ 4 * WIDE }>().0)
            {
                let (low, high) = line.split_at_mut(2 * WIDE);
                let mut sums = [u16x32::splat(simd, 0); 2];
                if first_row != first {
                    sums = [u16x32::from_slice(simd, low), u16x32::from_slice(simd, high)];
                }
                for (offset, &weight) in weights.iter().enumerate() {
                    let cells = match rows[offset % ROWS_AT_ONCE]
                        .get(cell as usize..)
                        .and_then(<[_]>::first_chunk)
                    {
                        Some(colors) => color_vector(simd, colors),
                        None => gathered(image, is_transposed, cell, first_row + offset as i64)
                            .simd_into(simd),
                    };
                    // A byte beside itself is 257 times its value.
                    let bytes: u8x64<S> =
                        if is_opaque { cells } else { premultiplied(cells) }.bitcast();
                    let ((first, second), weight) =
                        (bytes.interleave(bytes), u16x32::splat(simd, weight));
                    sums[0] += high_product(simd, first.bitcast(), weight);
                    sums[1] += high_product(simd, second.bitcast(), weight);
                }
                sums[0].store_slice(low);
                sums[1].store_slice(high);
            }
        }
    }
}

/// [`WIDE`] cells of a line that are not side by side in memory, or that are palette indices.
fn gathered(image: &Image, is_transposed: bool, first: i64, row: i64) -> [u32; WIDE] {
    let (width, row_start) =
        (i64::from(image.cells.width()), |row| image.wrapped(row, image.cells.height()) as usize);
    if let Some(indices) = image
        .cells
        .indices()
        .filter(|_| !is_transposed && (0..=width - WIDE as i64).contains(&first))
    {
        let (indices, colors) = (
            &indices[row_start(row) * width as usize + first as usize..][..WIDE],
            image.palette.colors(),
        );
        return std::array::from_fn(|lane| {
            colors.get(usize::from(indices[lane])).unwrap_or(&Color::BLACK).to_bits()
        });
    }
    std::array::from_fn(|lane| match is_transposed {
        true => image.bits_at(row, first + lane as i64),
        false => image.bits_at(first + lane as i64, row),
    })
}

/// The sum of each two neighbouring pixels, of four channels each: those of `a` and then those of `b`.
#[inline(always)]
fn pair_sums<S: Simd>(a: u16x16<S>, b: u16x16<S>) -> u16x16<S> {
    let (even, odd) = a.bitcast::<u64x4<S>>().deinterleave(b.bitcast::<u64x4<S>>());
    even.bitcast::<u16x16<S>>() + odd.bitcast::<u16x16<S>>()
}

#[inline(always)]
fn color_vector<S: Simd>(simd: S, colors: &[Color; WIDE]) -> u32x16<S> {
    u32x16::from_fn(
        simd,
        #[inline(always)]
        |lane| colors[lane].to_bits(),
    )
}
