//! Compositing from the back to the front, with a colour for each sample. It is slow, but can draw `Xor`.

use std::ops::Range;

use fearless_simd::prelude::*;

use super::fragment::{ALL, Channels, ColumnSet, FragmentSink, Row, Samples, channels_of};
use super::shader::Shader;
use super::unit::Unit;
use crate::Blend;

/// The most pixels that are drawn at a time. Each takes 4 KiB, and as much again in a group.
const MAX_PIXELS: usize = 256;

/// The colours of a pixel's samples. While they are all the same, only the first is kept.
#[derive(Clone, Debug)]
struct Pixel {
    samples: [Channels; 256],
    len: usize,
}

impl Pixel {
    fn reset(&mut self, color: Channels) {
        (self.samples[0], self.len) = (color, 1);
    }

    fn split(&mut self) {
        if self.len == 1 {
            (self.samples, self.len) = ([self.samples[0]; 256], 256);
        }
    }

    fn mean(&self) -> u32 {
        let mean = |channel: usize| {
            self.samples[..self.len].iter().map(|it| it[channel]).sum::<f32>() / self.len as f32
        };
        u32::from_le_bytes(std::array::from_fn(|channel| (mean(channel) + 0.5) as u8))
    }
}

#[derive(Debug, Default)]
pub(super) struct Forward {
    /// The columns that are being drawn, as a list and as a set. The pixels are in the same order.
    columns: Vec<usize>,
    open: ColumnSet,
    pixels: Vec<Pixel>,
    /// The pixels behind the open group.
    behind: Vec<Pixel>,
    blend: Blend,
}

impl Forward {
    /// Draws `units`, in order, on those of the row's `pixels` that are `wanted`.
    #[cfg_attr(optimized, fearless_simd_macros::simd)]
    #[inline(never)]
    pub(super) fn draw<'a, S: Simd>(
        &mut self,
        simd: S,
        shader: &mut Shader,
        units: impl Iterator<Item = &'a Unit<'a>> + Clone,
        row: Row,
        wanted: &ColumnSet,
        pixels: &mut [u32],
    ) {
        let mut wanted = wanted.among(0..row.width).peekable();
        while wanted.peek().is_some() {
            (self.columns, self.open) =
                (wanted.by_ref().take(MAX_PIXELS).collect(), ColumnSet::default());
            for layer in [&mut self.pixels, &mut self.behind] {
                layer.resize(MAX_PIXELS, Pixel { samples: [[0.0; 4]; 256], len: 1 });
            }
            for (pixel, &column) in self.pixels.iter_mut().zip(&self.columns) {
                pixel.reset(channels_of(pixels[column]));
                self.open.set(column, true);
            }
            let mut group = None;
            for unit in units.clone() {
                if unit.group != group {
                    self.change_group(group.map(|it| it.opacity), unit.group.is_some());
                    group = unit.group;
                }
                if self.open.has_any(row.columns_of(unit.bounds)) {
                    self.blend = unit.state.blend;
                    shader.draw(simd, unit, row, self);
                }
            }
            self.change_group(group.map(|it| it.opacity), false);
            self.pixels
                .iter()
                .zip(&self.columns)
                .for_each(|(pixel, &column)| pixels[column] = pixel.mean());
        }
    }

    /// Ends the open group, if it is given an `opacity`, and perhaps `begins` another.
    fn change_group(&mut self, opacity: Option<u8>, begins: bool) {
        let count = self.columns.len();
        if let Some(opacity) = opacity.map(|it| f32::from(it) / 255.0) {
            std::mem::swap(&mut self.pixels, &mut self.behind);
            for (pixel, drawn) in self.pixels.iter_mut().zip(&self.behind[..count]) {
                if drawn.len > 1 {
                    pixel.split();
                }
                for (sample, color) in pixel.samples[..pixel.len]
                    .iter_mut()
                    .zip(drawn.samples[..drawn.len].iter().cycle())
                {
                    *sample = blended(Blend::Over, color.map(|it| it * opacity), *sample);
                }
            }
        }
        if begins {
            std::mem::swap(&mut self.pixels, &mut self.behind);
            self.pixels[..count].iter_mut().for_each(|pixel| pixel.reset([0.0; 4]));
        }
    }

    #[inline(never)]
    fn paint(&mut self, column: usize, samples: [u32; 16], color: Channels) {
        let Ok(index) = self.columns.binary_search(&column) else { return };
        let pixel = &mut self.pixels[index];
        if samples != [ALL; 16] {
            pixel.split();
        }
        for (at, sample) in pixel.samples[..pixel.len].iter_mut().enumerate() {
            if samples[at / 16] >> (at % 16) & 1 != 0 {
                *sample = blended(self.blend, color, *sample);
            }
        }
    }
}

#[inline(always)]
fn blended(blend: Blend, color: Channels, under: Channels) -> Channels {
    let byte = |channel: f32| (channel + 0.5) as u8;
    std::array::from_fn(|at| match blend {
        Blend::Over => (color[at] + under[at] * (1.0 - color[3] / 255.0)).min(255.0),
        Blend::Xor if at == 3 => under[at],
        Blend::Xor => f32::from(byte(color[at]) ^ byte(under[at])),
    })
}

impl FragmentSink for Forward {
    const IS_FROM_FRONT: bool = false;

    fn open(&self) -> &ColumnSet {
        &self.open
    }

    fn span<S: Simd>(&mut self, _: S, columns: Range<usize>, color: Channels) {
        self.open.clone().among(columns).for_each(|column| self.paint(column, [ALL; 16], color));
    }

    fn shaded_span<S: Simd>(&mut self, _: S, columns: Range<usize>, colors: &[u32]) {
        for column in self.open.clone().among(columns.clone()) {
            self.paint(column, [ALL; 16], channels_of(colors[column - columns.start]));
        }
    }

    fn pixel<S: Simd>(&mut self, column: usize, samples: Samples<S>, color: Channels) {
        self.paint(column, samples.to_array(), color);
    }
}
