//! Taking each pixel from a place that another picture chooses.

use fearless_simd::i32x16;
use fearless_simd::prelude::*;

use super::bounded;
use crate::geometry::{Point, Transform};
use crate::model::Channel;
use crate::pixel::{Band, SimdLevel, at_level, straight_channels, wide_numbers};

#[derive(Debug)]
pub(super) struct Displacement {
    /// For each of the two channels, its index, and the pixels in x and y that its whole range stands for.
    axes: [(usize, [f32; 2]); 2],
    /// How far it can look, in any direction.
    pub(super) reach: i32,
}

impl Displacement {
    pub(super) fn new(scale: f64, channels: (Channel, Channel), transform: &Transform) -> Self {
        let axes = [(channels.0, Point::new(scale, 0.0)), (channels.1, Point::new(0.0, scale))]
            .map(|(channel, range)| {
                let Point { x, y } = transform.apply_to_offset(range);
                (channel as usize, [x, y].map(|it| bounded(it) as f32))
            });
        let longest = [0, 1].map(|it| axes[0].1[it].abs() + axes[1].1[it].abs());
        Self { axes, reach: (longest[0].max(longest[1]) / 2.0) as i32 + 2 }
    }

    pub(super) fn apply(&self, level: SimdLevel, input: &Band, map: &Band, out: &mut Band) {
        let ([(first, along_x), (second, along_y)], reach, right) =
            (self.axes, self.reach, out.bounds().right);
        at_level!(level, simd => out.fill_with(#[inline(always)] |x, y| {
            let values = straight_channels(map.vector(simd, x, y));
            let (u, v) = (values[first].min(1.0) - 0.5, values[second].min(1.0) - 0.5);
            // With the reach added they are positive, and so are rounded down.
            let across: i32x16<_> = (u * along_x[0] + v * along_y[0] + (reach as f32 + 0.5)).to_int();
            let down: i32x16<_> = (u * along_x[1] + v * along_y[1] + (reach as f32 + 0.5)).to_int();
            let columns = (wide_numbers(simd) + x).min(right - 1) + across - reach;
            let places = columns.to_array().into_iter().zip((down + (y - reach)).to_array());
            let mut pixels = [0; 16];
            for (pixel, (x, y)) in pixels.iter_mut().zip(places) {
                *pixel = input.pixel(x, y);
            }
            pixels.simd_into(simd)
        }));
    }
}
