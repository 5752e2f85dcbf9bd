//! Density: coverage is summed in each pixel, and the sum picks a colour.
//!
//! The sums are kept in a band, in place of its pixels. They count 255ths, and so stop at 16.8 million.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, u32x16};

use super::solid_ops::{Chosen, Lanes, where_chosen};
use super::{BlendOp, Opaque, WeightedOp};
use crate::geometry::Pixel;
use crate::model::{Color, Density, DensityScale};
use crate::pixel::{Band, Blocks, Planes, SimdLevel, WIDE, at_level, log2};

const ONCE: u32 = Density::ONCE;
/// The steps from the first colour to the last. With four for each level, none can be seen.
const STEPS: usize = 1020;

/// Adds a weight to the pixel's sum.
#[derive(Clone, Copy)]
pub(crate) struct Summed(u32);

impl BlendOp for Summed {
    /// A transparent colour is not counted.
    #[inline(always)]
    fn new(color: Color, _: f32) -> Self {
        Self(if color.alpha() > 0 { ONCE } else { 0 })
    }

    #[inline(always)]
    fn pixel(self, planes: &mut Planes<'_>, address: usize) {
        planes.pixels[address] = planes.pixels[address].saturating_add(self.0);
    }

    #[inline(always)]
    fn lanes<S: Simd, L: Lanes<S>>(
        self,
        simd: S,
        planes: &mut Planes<'_>,
        lanes: L,
        chosen: Option<Chosen<S, L>>,
    ) {
        let (full, none) = (L::Vector::splat(simd, self.0), L::Vector::splat(simd, 0));
        self.weighted(simd, planes, lanes, where_chosen(chosen, full, none));
    }
}

impl WeightedOp for Summed {
    #[inline(always)]
    fn full(self) -> i32 {
        self.0 as i32
    }

    #[inline(always)]
    fn with_weight(self, weight: i32) -> Self {
        Self(weight as u32)
    }

    #[inline(always)]
    fn as_opaque(self) -> Option<Opaque> {
        None
    }

    #[inline(always)]
    fn weighted<S: Simd, L: Lanes<S>>(
        self,
        simd: S,
        planes: &mut Planes<'_>,
        lanes: L,
        weights: L::Vector,
    ) {
        lanes.store(lanes.load(simd, planes.pixels).saturating_add(weights), planes.pixels);
    }
}

/// Adds the coverage of `blocks` to `sums`, where their paint is not transparent.
pub(super) fn sum_blocks(level: SimdLevel, blocks: &Blocks, sums: &mut Band) {
    at_level!(level, simd => for index in 0..blocks.len() {
        let Pixel { x, y } = blocks.origin(index);
        let is_painted = blocks.colors(simd, index).simd_ne(0);
        let coverage = is_painted.select(blocks.coverage(simd, index), u32x16::splat(simd, 0));
        sums.set_vector(x, y, sums.vector(simd, x, y).saturating_add(coverage));
    });
}

/// The colour of each sum.
#[derive(Debug)]
pub(crate) struct ColorScale {
    is_logarithmic: bool,
    /// The place of the range's start on the scale, and the steps in a unit of the scale.
    start: f32,
    steps_per_unit: f32,
    /// A premultiplied colour for each step.
    table: Vec<u32>,
}

impl ColorScale {
    pub(crate) fn new(density: &Density, is_highlighted: bool) -> Self {
        let (is_logarithmic, range) = (density.scale == DensityScale::Log, density.settled_range());
        let place = |sum: f64| {
            let units = (sum * f64::from(ONCE)).clamp(-1e30, 1e30);
            if is_logarithmic { libm::log2(units) } else { units }
        };
        let last = density.colors.len() - 1;
        let channels_at = |index: usize| {
            let color = density.colors[index.min(last)];
            (if is_highlighted { color.highlighted() } else { color }).to_pixel().to_le_bytes()
        };
        let pixel_at = |step: usize| {
            let (index, share) = (step * last / STEPS, step * last % STEPS);
            let (from, to) = (channels_at(index), channels_at(index + 1));
            u32::from_le_bytes(std::array::from_fn(|channel| {
                let sum =
                    usize::from(from[channel]) * (STEPS - share) + usize::from(to[channel]) * share;
                ((sum + STEPS / 2) / STEPS) as u8
            }))
        };
        Self {
            is_logarithmic,
            start: place(range.0) as f32,
            steps_per_unit: (STEPS as f64 / (place(range.1) - place(range.0)).max(1e-6)) as f32,
            table: (0..=STEPS).map(pixel_at).collect(),
        }
    }

    pub(crate) fn memory(&self) -> usize {
        size_of_val(&self.table[..])
    }

    /// Replaces each sum by its colour. A sum of 0 is transparent.
    pub(crate) fn apply(&self, level: SimdLevel, sums: &mut Band) {
        let area = sums.bounds();
        at_level!(level, simd => for y in area.rows() {
            for sums in sums.vectors_mut(area, y) {
                self.apply_to(simd, sums);
            }
        });
    }

    #[inline(always)]
    fn apply_to<S: Simd>(&self, simd: S, values: &mut [u32; WIDE]) {
        let sums = u32x16::simd_from(simd, *values);
        if sums.simd_eq(0).all_true() {
            return;
        }
        let units: f32x16<S> = sums.to_float();
        let places = if self.is_logarithmic { log2(units) } else { units };
        let steps = ((places - self.start) * self.steps_per_unit + 0.5).max(0.0).min(STEPS as f32);
        let colors = steps.to_int::<i32x16<S>>().to_array().map(|step| self.table[step as usize]);
        *values = sums.simd_eq(0).select(sums, colors.simd_into(simd)).to_array();
    }
}

/// The colours that `density` gives to some `sums`, which count 255ths.
pub fn colors_of_sums(density: &Density, sums: &[u32]) -> Vec<Color> {
    let (scale, mut colors) = (ColorScale::new(density, false), Vec::with_capacity(sums.len()));
    at_level!(SimdLevel::best(), simd => for some in sums.chunks(WIDE) {
        let mut values = [0; WIDE];
        values[..some.len()].copy_from_slice(some);
        scale.apply_to(simd, &mut values);
        colors.extend(values[..some.len()].iter().map(|&it| Color::from_pixel(it)));
    });
    colors
}
