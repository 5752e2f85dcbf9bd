//! Coverage by point samples, which gives the true union of overlapping parts (an A-buffer).
//!
//! A pixel has 16 sub-rows of 8 samples, and a bit for each. The sub-rows are staggered, so that all
//! 128 samples have different x. A *quad* is four pixels side by side: one vector, with a sub-row in
//! each lane and a pixel in each byte. A convex part meets a sub-row in one span, so a few vector
//! operations find its bits in a whole quad. Parts are combined by OR, and bits are counted once.
//!
//! An edge's coverage is off by at most 1/32 where it is level, and by about 1/128 elsewhere.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, u8x16, u8x64, u32x4, u32x16};

use crate::geometry::Bounds;
use crate::pixel::{CacheLine, Grid, QUAD, inlined_if_fast};
use crate::scan::CoverageSink;

/// The samples across a pixel, and the sub-rows down it.
pub(crate) const ACROSS: i32 = 8;
pub(crate) const DOWN: i32 = 16;
/// The samples across a quad.
const QUAD_BITS: i32 = ACROSS * QUAD as i32;
/// Added to an x in samples, so that converting it to an integer rounds it down. A part must lie
/// within this many samples, which is 4,096 pixels, of its origin.
const BIAS: i32 = 1 << 15;

/// The y of each sub-row within its pixel.
#[inline(always)]
pub(crate) fn sub_rows<S: Simd>(simd: S) -> f32x16<S> {
    const { sixteenths([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15], 0) }.simd_into(simd)
}

/// The x of each sub-row's first sample, as what must be added to an x to round it up to a sample.
#[inline(always)]
pub(crate) fn stagger<S: Simd>(simd: S) -> f32x16<S> {
    // Bit-reversed order spreads any few neighbouring sub-rows evenly.
    const { sixteenths([0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15], BIAS) }
        .simd_into(simd)
}

/// The middles of these sixteenths of a unit, plus `whole`.
const fn sixteenths(numbers: [u8; 16], whole: i32) -> [f32; 16] {
    let (mut values, mut lane) = ([0.0; 16], 0);
    while lane < 16 {
        values[lane] = (numbers[lane] as f32 + 0.5) / 16.0 + whole as f32;
        lane += 1;
    }
    values
}

/// The samples of each sub-row from `first` up to `end`, counted from a part's origin, plus [`BIAS`].
#[derive(Clone, Copy)]
pub(crate) struct Spans<S: Simd> {
    first: i32x16<S>,
    end: i32x16<S>,
}

impl<S: Simd> Spans<S> {
    /// The samples between `left` and `right`, which have had [`stagger`] added and fit an `i32`.
    /// They are limited to `columns`, which count from the part's origin.
    #[inline(always)]
    pub(crate) fn new([left, right]: [f32x16<S>; 2], columns: Range<i32>) -> Self {
        let [least, most] = [columns.start, columns.end].map(|x| x * ACROSS + BIAS);
        debug_assert!(0 <= least && most <= 2 * BIAS);
        Self {
            first: left.to_int::<i32x16<S>>().max(least),
            end: right.to_int::<i32x16<S>>().min(most),
        }
    }

    /// The bits in the quad that begins `x` pixels from the origin.
    #[inline(always)]
    pub(crate) fn bits(self, x: i32) -> u32x16<S> {
        let (simd, start) = (self.first.simd, x * ACROSS + BIAS);
        let (before, after) =
            (self.first.max(start) - start, (start + QUAD_BITS) - self.end.min(start + QUAD_BITS));
        let (all, none) = (u32x16::splat(simd, !0), u32x16::splat(simd, 0));
        // Written this way, each shift is one instruction where the processor gives 0 for 32 or more.
        let (before, after) = (before.cast_unsigned(), after.cast_unsigned());
        before.simd_lt(32).select(all << before, none)
            & after.simd_lt(32).select(all >> after, none)
    }
}

/// The alphas of the pixels in four quads, where `full` is that of one with all its bits set.
#[inline(always)]
pub(crate) fn alphas<S: Simd>(simd: S, [a, b, c, d]: [u32x16<S>; 4], full: i32) -> i32x16<S> {
    let ((a, c), (b, d)) = (
        partial_counts(a).interleave(partial_counts(c)),
        partial_counts(b).interleave(partial_counts(d)),
    );
    let (first, second) = (a + c).interleave(b + d);
    let counts: u8x16<S> = (first + second).bitcast();
    let counts = i32x16::from_fn(
        simd,
        #[inline(always)]
        |lane| counts[lane].into(),
    );
    (counts * full + ACROSS * DOWN / 2) >> (ACROSS * DOWN).ilog2()
}

/// Four words whose sum has each pixel's count in a byte. A count is at most 128, so none carries.
#[inline(always)]
fn partial_counts<S: Simd>(bits: u32x16<S>) -> u32x4<S> {
    let counts: u32x16<S> = bits.bitcast::<u8x64<S>>().count_ones().bitcast();
    let (low, high) = counts.split();
    let (low, high) = (low + high).split();
    low + high
}

/// The samples of one primitive. All are clear between primitives.
#[derive(Debug, Default)]
pub(crate) struct SampleBuffer {
    quads: Vec<CacheLine>,
    /// The index in `quads` and the pixel address of each quad that has been written.
    touched: Vec<[u32; 2]>,
    is_touched: Vec<bool>,
    touched_count: usize,
}

impl SampleBuffer {
    /// A way to set the samples of `area`, which must be the same until the buffer is resolved.
    /// `pixels` is the layout of the band.
    #[inline(always)]
    pub(crate) fn writer(&mut self, area: Bounds, pixels: Grid) -> SampleWriter<'_> {
        // An odd stride spreads a column over all the sets of the cache.
        let stride = (area.width() as usize).div_ceil(QUAD) | 1;
        let needed = stride * area.height() as usize + QUAD;
        if self.quads.len() < needed {
            self.quads.resize(needed, CacheLine::default());
            self.touched.resize(needed, [0; 2]);
            self.is_touched.resize(needed, false);
        }
        let (quads, origin) =
            (bytemuck::cast_slice_mut(&mut self.quads), pixels.address(area.left, area.top));
        let (touched, is_touched, count) =
            (&mut self.touched[..], &mut self.is_touched[..], &mut self.touched_count);
        SampleWriter {
            quads,
            touched,
            is_touched,
            count,
            area,
            clip: area,
            stride,
            origin,
            pixel_stride: pixels.stride,
        }
    }

    /// Paints the samples that are set, and clears them.
    #[inline(always)]
    pub(crate) fn resolve<S: Simd>(&mut self, simd: S, sink: &mut impl CoverageSink<S>) {
        let count = std::mem::take(&mut self.touched_count);
        if count == 0 {
            return;
        }
        // The last quad is never set, so it can fill up the last group of four.
        let spare = [self.quads.len() as u32 - 1, self.touched[0][1]];
        self.touched[count..count + 3].fill(spare);
        let quads: &mut [[u32; 16]] = bytemuck::cast_slice_mut(&mut self.quads);
        for group in self.touched[..count.next_multiple_of(4)].as_chunks::<4>().0 {
            let mut bits = [u32x16::splat(simd, 0); 4];
            for (bits, [index, _]) in bits.iter_mut().zip(group) {
                *bits = std::mem::take(&mut quads[*index as usize]).simd_into(simd);
                self.is_touched[*index as usize] = false;
            }
            sink.blend_quads(
                group.map(|[_, address]| address as usize),
                alphas(simd, bits, sink.full()),
            );
        }
    }
}

pub(crate) struct SampleWriter<'a> {
    quads: &'a mut [[u32; 16]],
    touched: &'a mut [[u32; 2]],
    is_touched: &'a mut [bool],
    count: &'a mut usize,
    area: Bounds,
    /// The part of the area that is written now.
    pub(crate) clip: Bounds,
    stride: usize,
    /// The address of the area's first pixel, and the step to the next row.
    origin: usize,
    pixel_stride: usize,
}

/// Where a convex part lies.
#[derive(Clone, Copy)]
pub(crate) struct Part {
    /// The pixel that it is measured from.
    pub(crate) origin: [i32; 2],
    /// Within the writer's clip, and not empty.
    pub(crate) bounds: Bounds,
    /// A slanted strip round it, so that a row need not visit all of the bounds. These are its left
    /// and right sides in the first row of the bounds, and their step to the next, in 1/65536 pixel
    /// from the origin.
    pub(crate) strip: Option<[i32; 3]>,
}

impl SampleWriter<'_> {
    /// Confines what is written from now on to `rows`.
    #[inline(always)]
    pub(crate) fn limit_to(&mut self, rows: Range<i32>) {
        self.clip = self.area.intersection(&self.area.with_rows(rows));
    }

    /// Sets the samples of a convex part.
    ///
    /// `edges` is given the y of each sub-row in pixels, and returns the part's left and right x there
    /// as [`Spans::new`] takes them. `keep` returns the bits that may be set.
    #[inline(always)]
    pub(crate) fn fill<S: Simd>(
        &mut self,
        simd: S,
        part: Part,
        edges: impl Fn(f32x16<S>) -> [f32x16<S>; 2],
        keep: impl Fn(f32x16<S>) -> u32x16<S>,
    ) {
        inlined_if_fast!(S, simd, self.fill_rows(simd, part, edges, keep));
    }

    #[inline(always)]
    fn fill_rows<S: Simd>(
        &mut self,
        simd: S,
        Part { origin, bounds, strip }: Part,
        edges: impl Fn(f32x16<S>) -> [f32x16<S>; 2],
        keep: impl Fn(f32x16<S>) -> u32x16<S>,
    ) {
        debug_assert!(self.clip.surrounds(&bounds) && !bounds.is_empty());
        let Self { area, stride, pixel_stride, .. } = *self;
        let (quads, touched) = (&mut *self.quads, &mut *self.touched);
        let is_touched = &mut self.is_touched[..quads.len()];
        let (columns, to_area) =
            (bounds.left - origin[0]..bounds.right - origin[0], origin[0] - area.left);
        let row = (bounds.top - area.top) as usize;
        let (mut row_index, mut row_address) = (row * stride, self.origin + row * pixel_stride);
        let (mut y, mut count) = (sub_rows(simd) + (bounds.top - origin[1]) as f32, *self.count);
        let [mut left, mut right, step] = strip.unwrap_or([i32::MIN, i32::MAX, 0]);
        for _ in bounds.rows() {
            let (spans, keep) = (Spans::new(edges(y), columns.clone()), keep(y));
            let mut quad = ((left >> 16).max(columns.start) + to_area) >> 2;
            let last = ((right >> 16).min(columns.end - 1) + to_area) >> 2;
            while quad <= last {
                let index = row_index + quad as usize;
                let before: u32x16<S> = quads[index].simd_into(simd);
                quads[index] =
                    (before | (spans.bits(quad * QUAD as i32 - to_area) & keep)).to_array();
                touched[count] = [index as u32, (row_address + quad as usize * QUAD) as u32];
                count += usize::from(!std::mem::replace(&mut is_touched[index], true));
                quad += 1;
            }
            (y, left, right) = (y + 1.0, left + step, right + step);
            (row_index, row_address) = (row_index + stride, row_address + pixel_stride);
        }
        *self.count = count;
    }
}
