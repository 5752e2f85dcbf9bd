//! Changing the colour of each pixel by itself.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, u32x16};

use super::narrowed;
use crate::pixel::{
    Band, SimdLevel, at_level, from_straight_channels, premultiplied, straight_channels,
};

/// Polynomials that are within a tenth of a level of sRGB's curves, from the lowest power up. The second is one
/// in the fourth root.
const TO_LINEAR: [f32; 5] = [0.001_565_9, 0.019_372_6, 0.601_391, 0.461_550_2, -0.084_022_5];
const TO_SRGB: [f32; 5] = [-0.065_226_9, 0.200_495_3, 1.112_072_3, -0.324_849_7, 0.077_563_5];
/// Near black the curves are straight, with this slope, up to this sRGB value.
const TOE_SLOPE: f32 = 12.92;
const TOE_END: f32 = 0.04045;

#[derive(Debug)]
pub(super) enum Recoloring {
    /// Black, with the pixel's alpha.
    Alpha,
    Matrix([f32; 20]),
    ToLinearRgb,
    ToSrgb,
    /// The new red, green, blue and alpha for each level.
    Tables(Box<[[u8; 256]; 4]>),
}

impl Recoloring {
    pub(super) fn of_matrix(matrix: &[f64; 20]) -> Self {
        let keeps_alpha =
            matrix.iter().enumerate().all(|(index, &it)| it == f64::from(index == 18));
        if keeps_alpha { Self::Alpha } else { Self::Matrix(matrix.map(narrowed)) }
    }

    pub(super) fn of_tables(tables: &[Vec<f64>; 4]) -> Self {
        let level = |table: &[f64], old: usize| {
            let Some(last) = table.len().checked_sub(1) else { return old as u8 };
            let (index, share) = (old * last / 255, (old * last % 255) as f64 / 255.0);
            let value = table[index] * (1.0 - share) + table[last.min(index + 1)] * share;
            (value * 255.0 + 0.5) as u8
        };
        Self::Tables(Box::new(
            tables.each_ref().map(|it| std::array::from_fn(|old| level(it, old))),
        ))
    }

    /// Whether it makes something of a transparent pixel.
    pub(super) fn fills(&self) -> bool {
        match self {
            Self::Matrix(matrix) => matrix[19] > 0.0,
            Self::Tables(tables) => tables[3][0] > 0,
            Self::Alpha | Self::ToLinearRgb | Self::ToSrgb => false,
        }
    }

    pub(super) fn apply(&self, level: SimdLevel, input: &Band, out: &mut Band) {
        let fills = self.fills();
        at_level!(level, simd => out.fill_with(#[inline(always)] |x, y| {
            let pixels = input.vector(simd, x, y);
            if !fills && pixels.simd_eq(0).all_true() { pixels } else { self.recolored(pixels) }
        }));
    }

    #[inline(always)]
    fn recolored<S: Simd>(&self, pixels: u32x16<S>) -> u32x16<S> {
        let mut new = match self {
            Self::Alpha => return pixels & 0xff00_0000,
            _ => straight_channels(pixels),
        };
        match self {
            Self::Tables(tables) => return looked_up(tables, new),
            Self::Matrix(matrix) => {
                let old = new;
                for (new, row) in new.iter_mut().zip(matrix.as_chunks::<5>().0) {
                    *new = old[0] * row[0]
                        + old[1] * row[1]
                        + old[2] * row[2]
                        + old[3] * row[3]
                        + row[4];
                }
            }
            Self::ToLinearRgb => {
                for value in &mut new[..3] {
                    *value = value
                        .simd_le(TOE_END)
                        .select(*value * (1.0 / TOE_SLOPE), polynomial(TO_LINEAR, *value));
                }
            }
            _ => {
                for value in &mut new[..3] {
                    let (toe, curve) =
                        (*value * TOE_SLOPE, polynomial(TO_SRGB, value.sqrt().sqrt()));
                    *value = toe.simd_le(TOE_END).select(toe, curve);
                }
            }
        }
        from_straight_channels(new)
    }
}

#[inline(always)]
fn polynomial<S: Simd>(factors: [f32; 5], x: f32x16<S>) -> f32x16<S> {
    (((x * factors[4] + factors[3]) * x + factors[2]) * x + factors[1]) * x + factors[0]
}

#[inline(always)]
fn looked_up<S: Simd>(tables: &[[u8; 256]; 4], straight: [f32x16<S>; 4]) -> u32x16<S> {
    let mut colors = [0; 16];
    for ((table, values), shift) in tables.iter().zip(straight).zip([16, 8, 0, 24]) {
        let levels: u32x16<S> = (values.min(1.0) * 255.0 + 0.5).to_int();
        for (color, level) in colors.iter_mut().zip(levels.to_array()) {
            *color |= u32::from(table[level as usize % 256]) << shift;
        }
    }
    premultiplied(colors.simd_into(straight[0].simd))
}
