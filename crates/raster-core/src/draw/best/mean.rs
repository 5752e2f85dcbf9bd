//! The colour of a paint at the samples that a primitive covers in a pixel.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, u32x16};

use super::fragment::{Channels, Samples, channels_of, count};
use crate::geometry::Point;
use crate::model::Color;
use crate::paint::{GradientPaint, Image};
use crate::pixel::{channels, outlined, wide_numbers};

/// The mean colour of a gradient at some samples of a pixel.
#[inline(always)]
pub(super) fn gradient_mean<S: Simd>(
    simd: S,
    gradient: &GradientPaint,
    pixel: (i32, i32),
    samples: Samples<S>,
) -> Channels {
    outlined!(simd, sample_gradient(simd, gradient, pixel, samples))
}

#[inline(always)]
fn sample_gradient<S: Simd>(
    simd: S,
    gradient: &GradientPaint,
    (x, y): (i32, i32),
    samples: Samples<S>,
) -> Channels {
    let (mut sums, mut hint) = ([f32x16::splat(simd, 0.0); 4], 0);
    let within = (wide_numbers(simd).to_float::<f32x16<S>>() - 7.5) * (1.0 / 16.0);
    for (lane, bits) in (0..).zip(samples.to_array()) {
        let offsets = gradient
            .row(f64::from(y) + (f64::from(lane) + 0.5) / 16.0)
            .offsets(i32x16::splat(simd, x), within);
        let chosen =
            (u32x16::splat(simd, bits) >> wide_numbers(simd).cast_unsigned() & 1).simd_ne(0);
        let colors =
            channels(chosen.select(gradient.colors(offsets, &mut hint), u32x16::splat(simd, 0)));
        for channel in 0..4 {
            sums[channel] += colors[channel];
        }
    }
    // The sums are whole numbers, so the order of adding does not matter.
    [sums[0].reduce_sum(), sums[1].reduce_sum(), sums[2].reduce_sum(), sums[3].reduce_sum()]
        .map(|sum| sum / count(samples) as f32)
}

/// Not rounded, so that a faint colour keeps its hue.
#[inline(always)]
pub(super) fn premultiplied(color: Color) -> Channels {
    let share = f32::from(color.alpha()) / 255.0;
    channels_of(color.opaque_pixel()).map(|channel| channel * share)
}

/// The mean colour of the cells at some samples of a pixel, which are given as a row of bits for each of 16 rows.
pub(super) fn cells_mean(image: &Image, pixel: (i32, i32), samples: [u32; 16]) -> Channels {
    let position = |column: u32, row: u32| {
        Point::from(pixel) + (Point::from((column, row)) + Point::new(0.5, 0.5)) * (1.0 / 16.0)
    };
    if image.is_one_cell(&[position(0, 0), position(15, 0), position(0, 15), position(15, 15)]) {
        return premultiplied(image.color_at(position(0, 0)));
    }
    let (mut sums, mut total) = ([0.0; 4], 0);
    let mut add = |at: Point, count: u32| {
        let color = premultiplied(image.color_at(at));
        sums = std::array::from_fn(|channel| sums[channel] + color[channel] * count as f32);
        total += count;
    };
    for (row, bits) in (0..).zip(samples).filter(|it| it.1 != 0) {
        let (first, last) = (bits.trailing_zeros(), bits.ilog2());
        if image.is_one_cell(&[position(first, row), position(last, row)]) {
            add(position(first, row), bits.count_ones());
        } else {
            let columns = (first..=last).filter(|column| bits >> column & 1 != 0);
            columns.for_each(|column| add(position(column, row), 1));
        }
    }
    sums.map(|sum| sum / total as f32)
}
