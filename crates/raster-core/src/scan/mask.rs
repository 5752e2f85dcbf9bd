//! Small shapes that are scan-converted once and stamped many times: glyphs and markers.

use fearless_simd::i32x8;
use fearless_simd::prelude::*;

use super::{CoverageSink, PixelSink};
use crate::geometry::{Bounds, Pixel};
use crate::pixel::{Band, LANES, lane_numbers};

/// The coverage of a small shape, for [`ShapeBuilder::stamp`](crate::ShapeBuilder::stamp).
#[derive(Clone, Debug)]
pub struct Mask {
    /// Relative to the pixel that the mask is stamped at.
    bounds: Bounds,
    /// Each row is followed by zeros, so that a vector can be read at any pixel.
    coverage: Vec<u8>,
    mean_coverage: f32,
}

impl Mask {
    /// How far a mask can reach from its pixel.
    pub const REACH: i32 = 256;

    /// The mask that has the alphas of `band`, for stamping at the pixel `at` of the band.
    pub(crate) fn from_band(band: &Band, at: Pixel) -> Self {
        let (left, mut painted) = (band.bounds().left, Bounds::EMPTY);
        for (y, row) in band.bounds().rows().zip(band.rows()) {
            let first = row.iter().take_while(|&&pixel| pixel == 0).count() as i32;
            let end = row.iter().rposition(|&pixel| pixel != 0).map_or(0, |last| last as i32 + 1);
            painted = painted.union(&Bounds::new(left + first..left + end, y..y + 1));
        }
        let painted = if painted.is_empty() { Bounds::EMPTY } else { painted };
        let alphas = |y: i32| {
            let row = &band.row(y)[(painted.left - left) as usize..][..painted.width() as usize];
            row.iter().map(|pixel| (pixel >> 24) as u8).chain([0; LANES])
        };
        Self::new(painted.shifted(-at.x, -at.y), painted.rows().flat_map(alphas).collect())
    }

    fn new(bounds: Bounds, coverage: Vec<u8>) -> Self {
        let sum_of_powers =
            |power: u32| coverage.iter().map(|&it| u64::from(it).pow(power)).sum::<u64>();
        let mean_coverage = sum_of_powers(2) as f32 / (255 * sum_of_powers(1).max(1)) as f32;
        Self { bounds, coverage, mean_coverage }
    }

    /// The coverage of its pixels, from 0 to 1, in a mean that is weighted by their ink.
    #[inline(always)]
    pub(crate) fn mean_coverage(&self) -> f32 {
        self.mean_coverage
    }

    /// The mask with each pixel either in or out. A stroke too thin to half cover any pixel
    /// keeps those that it covers most, where sampling at the centres would break it.
    #[must_use]
    pub fn thresholded(&self) -> Self {
        const HALF: u8 = 128;
        const FAINTEST: u8 = 48;
        let at = |index: usize| self.coverage.get(index).copied().unwrap_or(0);
        let decide = |index: usize| {
            // Of two equal pixels across a stroke, the first is taken.
            let is_ridge = |step: usize| {
                let next = if at(index + step) == at(index) { 2 * step } else { step };
                at(index) > at(index.wrapping_sub(step)).max(at(index + next))
            };
            at(index) >= HALF || (at(index) >= FAINTEST && (is_ridge(1) || is_ridge(self.stride())))
        };
        let coverage = (0..self.coverage.len()).map(|index| if decide(index) { 255 } else { 0 });
        Self::new(self.bounds, coverage.collect())
    }

    /// The memory that the mask takes, in bytes.
    pub fn memory(&self) -> usize {
        size_of::<Self>() + self.coverage.len()
    }

    #[inline(always)]
    pub(crate) fn bounds_at(&self, at: Pixel) -> Bounds {
        self.bounds.shifted(at.x, at.y)
    }

    #[inline(always)]
    fn stride(&self) -> usize {
        self.bounds.width() as usize + LANES
    }

    /// The coverage from pixel (x, y) on, when the mask is stamped at `at`.
    #[inline(always)]
    fn coverage_from(&self, at: Pixel, x: i32, y: i32) -> &[u8] {
        let placed = self.bounds_at(at);
        &self.coverage[(y - placed.top) as usize * self.stride() + (x - placed.left) as usize..]
    }

    #[inline(always)]
    pub(crate) fn stamp<S: Simd>(&self, simd: S, sink: &mut impl CoverageSink<S>, at: Pixel) {
        let area = self.bounds_at(at).intersection(&sink.clip());
        // Adding 128 and taking 257/65536 divides by 255, rounded.
        let (factor, rounding) = (sink.full() * 257, 128 * 257);
        let mut x = area.left;
        while x < area.right && !area.is_empty() {
            let factors = lane_numbers(simd)
                .simd_lt(area.right - x)
                .select(i32x8::splat(simd, factor), i32x8::splat(simd, 0));
            let (mut address, mut rows) =
                (sink.grid().address(x, area.top), self.coverage_from(at, x, area.top));
            for _ in area.rows() {
                let lanes = &rows[..LANES];
                sink.blend(
                    address,
                    (i32x8::from_fn(simd, |lane| lanes[lane].into()) * factors + rounding) >> 16,
                );
                (address, rows) =
                    (address + sink.grid().stride, &rows[self.stride().min(rows.len())..]);
            }
            x += LANES as i32;
        }
    }

    /// Paints the pixels that are at least half covered.
    #[inline(always)]
    pub(crate) fn stamp_aliased(&self, sink: &mut impl PixelSink, at: Pixel) {
        let area = self.bounds_at(at).intersection(&sink.clip());
        for y in area.rows() {
            for x in area.columns().filter(|&x| self.coverage_from(at, x, y)[0] >= 128) {
                sink.plot(sink.grid().address(x, y));
            }
        }
    }
}
