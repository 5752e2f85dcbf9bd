//! Perlin noise, with the lattice that the Filter Effects specification defines, so that a seed gives the same
//! picture as in a browser.
//!
//! The noise is a blend of four gradients, at the corners of a cell of the lattice. Pixels side by side are
//! mostly in one or two cells, so each vector of them takes one cell after another, and keeps the lanes in it.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16};

use crate::geometry::{Point, Rect, Transform};
use crate::pixel::{Band, SimdLevel, WIDE, at_level, from_straight_channels};

/// The lattice repeats after so many cells.
const PERIOD: usize = 256;
/// Further octaves add less than a quarter of a level.
const MAX_OCTAVES: u32 = 10;
/// Keeps a place's whole part within 64 bits.
const MAX_PLACE: f64 = 1e15;
/// The bits of a place that are below a cell.
const FRACTION_BITS: u32 = 22;

#[derive(Debug)]
pub(super) struct Turbulence {
    lattice: Box<Lattice>,
    /// From pixels to the cells of the first octave.
    to_cells: Transform,
    octaves: u32,
    is_fractal: bool,
    /// For x and y, the cell at which a stitched tile ends, and the cells in it.
    stitch: Option<[(i64, i64); 2]>,
}

#[derive(Debug)]
struct Lattice {
    permutation: [u8; PERIOD],
    /// A unit vector for each channel.
    gradients: [[[f32; 2]; 4]; PERIOD],
}

impl Lattice {
    fn new(seed: i32) -> Self {
        // Park and Miller's minimal standard generator.
        const MODULUS: i64 = (1 << 31) - 1;
        let seed = i64::from(seed);
        let mut state = if seed <= 0 { 1 - seed % (MODULUS - 1) } else { seed.min(MODULUS - 1) };
        let mut random = || {
            state = state * 16_807 % MODULUS;
            state as usize
        };
        let mut lattice = Self {
            permutation: std::array::from_fn(|it| it as u8),
            gradients: [[[0.0; 2]; 4]; PERIOD],
        };
        for channel in 0..4 {
            for gradients in &mut lattice.gradients {
                let [x, y] = [(); 2].map(|()| (random() % (2 * PERIOD)) as f64 - PERIOD as f64);
                gradients[channel] =
                    [x, y].map(|it| (it / Point::new(x, y).length().max(1.0)) as f32);
            }
        }
        for index in (1..PERIOD).rev() {
            lattice.permutation.swap(index, random() % PERIOD);
        }
        lattice
    }

    #[inline(always)]
    fn gradients_at(&self, x: i64, y: i64) -> &[[f32; 2]; 4] {
        let shuffled = |it: u8| self.permutation[usize::from(it)];
        &self.gradients[usize::from(shuffled(shuffled(x as u8).wrapping_add(y as u8)))]
    }
}

impl Turbulence {
    pub(super) fn new(
        (mut frequency, octaves, seed): (Point, u32, i32),
        is_fractal: bool,
        stitch: Option<Rect>,
        transform: &Transform,
    ) -> Self {
        let stitch = stitch.map(|tile| {
            [
                (&mut frequency.x, tile.min.x, tile.width()),
                (&mut frequency.y, tile.min.y, tile.height()),
            ]
            .map(|(frequency, start, len)| {
                // A whole number of cells must fit.
                let wanted = (*frequency * len).min(1e9);
                let cells = if wanted / wanted.floor() < wanted.ceil() / wanted {
                    wanted.floor()
                } else {
                    wanted.ceil()
                };
                *frequency = if cells > 0.0 { cells / len } else { 0.0 };
                ((start * *frequency).clamp(-1e9, 1e9).floor() as i64 + cells as i64, cells as i64)
            })
        });
        let to_cells = transform
            .inverse()
            .unwrap_or_default()
            .then(&Transform::scale(frequency.x, frequency.y));
        Self {
            lattice: Box::new(Lattice::new(seed)),
            to_cells,
            octaves: octaves.min(MAX_OCTAVES),
            is_fractal,
            stitch,
        }
    }

    pub(super) fn memory(&self) -> usize {
        size_of::<Lattice>()
    }

    pub(super) fn apply(&self, level: SimdLevel, out: &mut Band) {
        // Fixed point makes a pixel's place the same whichever vector it is in.
        let fixed = |it: f64| ((it % MAX_PLACE) * (1u64 << 32) as f64) as i128 as i64;
        let [a, b, c, d, e, f] =
            Transform::translate(0.5, 0.5).then(&self.to_cells).coefficients().map(fixed);
        at_level!(level, simd => out.fill_with(#[inline(always)] |x, y| {
            let (mut across, mut down) = ([0; WIDE], [0; WIDE]);
            for lane in 0..WIDE {
                let (x, y) = (i64::from(x) + lane as i64, i64::from(y));
                across[lane] = e.wrapping_add(a.wrapping_mul(x)).wrapping_add(c.wrapping_mul(y));
                down[lane] = f.wrapping_add(b.wrapping_mul(x)).wrapping_add(d.wrapping_mul(y));
            }
            let (mut sums, mut strength) = ([f32x16::splat(simd, 0.0); 4], 1.0);
            for octave in 0..self.octaves {
                for (sum, noise) in sums.iter_mut().zip(self.noise(simd, octave, [&across, &down])) {
                    *sum += if self.is_fractal { noise } else { noise.abs() } * strength;
                }
                strength /= 2.0;
            }
            for sum in sums.iter_mut().filter(|_| self.is_fractal) {
                *sum = *sum * 0.5 + 0.5;
            }
            from_straight_channels(sums)
        }));
    }

    /// One octave's red, green, blue and alpha. The `places` in x and y count 2^-32 of the first octave's cells.
    #[inline(always)]
    fn noise<S: Simd>(&self, simd: S, octave: u32, places: [&[i64; WIDE]; 2]) -> [f32x16<S>; 4] {
        let (mut cells, mut offsets) = ([i32x16::splat(simd, 0); 2], [f32x16::splat(simd, 0.0); 2]);
        for ((cells, offsets), places) in cells.iter_mut().zip(&mut offsets).zip(places) {
            *cells = i32x16::from_fn(
                simd,
                #[inline(always)]
                |lane| (places[lane] >> (32 - octave)) as i32,
            );
            let fractions = i32x16::from_fn(
                simd,
                #[inline(always)]
                |lane| ((places[lane] as u32) << octave >> (32 - FRACTION_BITS)) as i32,
            );
            *offsets = fractions.to_float::<f32x16<S>>() * (1.0 / (1 << FRACTION_BITS) as f32);
        }
        // For each corner and channel, the gradient in each lane.
        let mut gradients = [[[f32x16::splat(simd, 0.0); 2]; 4]; 4];
        let (columns, rows, mut lanes_left) =
            (cells[0].to_array(), cells[1].to_array(), u64::from(u16::MAX));
        while lanes_left != 0 {
            let lane = lanes_left.trailing_zeros() as usize % WIDE;
            let is_here = cells[0].simd_eq(columns[lane]) & cells[1].simd_eq(rows[lane]);
            lanes_left &= !is_here.to_bitmask();
            for (corner, gradients) in (0..).zip(&mut gradients) {
                let [x, y] = self.stitched(
                    octave,
                    [i64::from(columns[lane]) + corner % 2, i64::from(rows[lane]) + corner / 2],
                );
                for (lanes, &own) in gradients
                    .as_flattened_mut()
                    .iter_mut()
                    .zip(self.lattice.gradients_at(x, y).as_flattened())
                {
                    *lanes = is_here.select(f32x16::splat(simd, own), *lanes);
                }
            }
        }
        let [x, y] = offsets;
        let (eased_x, eased_y) = (x * x * (3.0 - x * 2.0), y * y * (3.0 - y * 2.0));
        let mut noise = [x; 4];
        for (channel, noise) in noise.iter_mut().enumerate() {
            let mut heights = [x; 4];
            for (corner, height) in heights.iter_mut().enumerate() {
                let [along_x, along_y] = gradients[corner][channel];
                *height = along_x * (x - (corner % 2) as f32) + along_y * (y - (corner / 2) as f32);
            }
            let (upper, lower) = (
                heights[0] + (heights[1] - heights[0]) * eased_x,
                heights[2] + (heights[3] - heights[2]) * eased_x,
            );
            *noise = upper + (lower - upper) * eased_y;
        }
        noise
    }

    /// A corner of the lattice, taken back to the start of a stitched tile if it is past the end.
    #[inline(always)]
    fn stitched(&self, octave: u32, mut corner: [i64; 2]) -> [i64; 2] {
        for (place, &(end, cells)) in corner.iter_mut().zip(self.stitch.iter().flatten()) {
            *place -= if *place >= end << octave { cells << octave } else { 0 };
        }
        corner
    }
}
