//! Gives fragments their colours.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, u32x16};

use super::fragment::{
    ALL, Channels, ColumnSet, Fragment, FragmentSink, MAX_WIDTH, Row, Samples, channels_of, count,
};
use super::mean::{cells_mean, gradient_mean};
use crate::geometry::{HALF, ONE, SHIFT};
use crate::model::Color;
use crate::paint::{GradientPaint, Hatching, Image, ImageSampler, Sampling};
use crate::pixel::{Band, WIDE, outlined, wide_numbers};
use crate::scan::aliased::face::{Face, Shading};

/// A gradient whose offset changes by more than this within a pixel is worked out at every sample.
const STEEP: f32 = 1.0 / 32.0;

#[derive(Debug, Default)]
pub(super) struct Colorer {
    pub(super) sampler: ImageSampler,
    colors: Vec<u32>,
    /// The samples that a translucent mesh's later faces have taken.
    pub(super) taken: Vec<[u32; 16]>,
    /// The last hatch in this row, the columns where its samples are known, and those samples.
    pub(super) hatch: Option<Hatching>,
    pub(super) hatched: ColumnSet,
    hatch_samples: Vec<[u32; 16]>,
}

/// A [`Paint`], or a face of a mesh, in the form in which it is sampled.
#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    Solid(Channels),
    Gradient(&'a GradientPaint),
    Image(&'a Image),
    /// Cells that are not interpolated, whose own bits `Xor` takes whatever their alpha.
    StraightImage(&'a Image),
    Gouraud(&'a Face),
    Layer(&'a Band),
}

/// What narrows a fragment pixel by pixel.
#[derive(Clone, Copy)]
pub(super) enum Stencil {
    Hatch,
    Untaken,
}

impl Colorer {
    /// Gives `sink` some fragments, with their colours.
    #[inline(always)]
    pub(super) fn shade<S: Simd>(
        &mut self,
        simd: S,
        fragments: &[Fragment],
        (paint, stencil): (Source<'_>, Option<Stencil>),
        row: Row,
        sink: &mut impl FragmentSink,
    ) {
        for Fragment { columns, samples } in fragments {
            let samples = u32x16::simd_from(simd, *samples);
            if stencil.is_none() && samples.simd_eq(ALL).all_true() {
                self.span(simd, paint, row, columns.clone(), sink);
                continue;
            }
            let mut column = sink.open().first_of(columns.clone());
            while column < columns.end {
                let samples = match stencil {
                    None => samples,
                    Some(stencil) => self.narrow(samples, stencil, row, column),
                };
                if samples.simd_eq(ALL).all_true() {
                    self.span(simd, paint, row, column..column + 1, sink);
                } else if samples.simd_ne(0).any_true() {
                    let color = if let Source::Solid(color) = paint {
                        color
                    } else {
                        outlined!(simd, self.mean(simd, paint, row, column, samples))
                    };
                    sink.pixel(column, samples, color);
                }
                column = sink.open().first_of(column + 1..columns.end);
            }
        }
    }

    #[inline(always)]
    fn narrow<S: Simd>(
        &mut self,
        samples: Samples<S>,
        stencil: Stencil,
        row: Row,
        column: usize,
    ) -> Samples<S> {
        let simd = samples.simd;
        match stencil {
            Stencil::Hatch => {
                if !self.hatched.contains(column) {
                    outlined!(simd, self.sample_hatch(simd, row, column));
                }
                samples & u32x16::simd_from(simd, self.hatch_samples[column])
            }
            Stencil::Untaken => {
                let taken = u32x16::simd_from(simd, self.taken[column]);
                self.taken[column] = (taken | samples).to_array();
                samples & !taken
            }
        }
    }

    #[inline(always)]
    fn sample_hatch<S: Simd>(&mut self, simd: S, row: Row, column: usize) {
        let mut samples = u32x16::splat(simd, 0);
        for stripes in
            self.hatch.iter().flat_map(|it| std::iter::once(&it.lines).chain(&it.crossing))
        {
            samples |= stripes.samples(simd, row.left + column as i32, row.y);
        }
        self.hatch_samples.resize(MAX_WIDTH, [0; 16]);
        self.hatch_samples[column] = samples.to_array();
        self.hatched.set(column, true);
    }

    /// Gives `sink` all the samples of some pixels.
    #[inline(always)]
    fn span<S: Simd>(
        &mut self,
        simd: S,
        paint: Source<'_>,
        row: Row,
        columns: Range<usize>,
        sink: &mut impl FragmentSink,
    ) {
        match paint {
            Source::Solid(color) => sink.span(simd, columns, color),
            _ if !sink.open().has_any(columns.clone()) => {}
            _ => sink.shaded_span(simd, columns.clone(), self.colors(simd, paint, row, columns)),
        }
    }

    /// The mean colours of some whole pixels, and enough more to fill a vector.
    #[inline(always)]
    fn colors<S: Simd>(
        &mut self,
        simd: S,
        paint: Source<'_>,
        row: Row,
        columns: Range<usize>,
    ) -> &[u32] {
        outlined!(simd, self.find_colors(simd, paint, row, columns))
    }

    #[inline(always)]
    fn find_colors<S: Simd>(
        &mut self,
        simd: S,
        paint: Source<'_>,
        row: Row,
        columns: Range<usize>,
    ) -> &[u32] {
        let left = row.left + columns.start as i32;
        self.colors.resize(MAX_WIDTH + WIDE, 0);
        let vectors = (left..)
            .step_by(WIDE)
            .zip(&mut self.colors.as_chunks_mut::<WIDE>().0[..columns.len().div_ceil(WIDE)]);
        match paint {
            Source::Solid(_) => unreachable!("a solid span has one colour"),
            Source::Image(image) => {
                return self.sampler.span(simd, image, (left, row.y), columns.len());
            }
            Source::StraightImage(image) => {
                let pixels = self.sampler.span(simd, image, (left, row.y), columns.len());
                for (out, &pixel) in self.colors.iter_mut().zip(pixels) {
                    *out = Color::from_pixel(pixel).to_bits();
                }
            }
            Source::Layer(layer) => {
                for (x, out) in vectors {
                    *out = layer.vector(simd, x, row.y).to_array();
                }
            }
            Source::Gouraud(face) => {
                let (shading, y) =
                    (Shading::new(simd, face), i32x16::splat(simd, row.y * ONE + HALF));
                for (x, out) in vectors {
                    *out = shading.at(((wide_numbers(simd) + x) << SHIFT) + HALF, y).to_array();
                }
            }
            Source::Gradient(gradient) => {
                let line = gradient.row(f64::from(row.y) + 0.5);
                let mut hint = 0;
                for (x, out) in vectors {
                    let offsets = line.offsets(wide_numbers(simd) + x, f32x16::splat(simd, 0.0));
                    *out = gradient.colors(offsets, &mut hint).to_array();
                    let [lows, highs] = gradient.range(wide_numbers(simd) + x, row.y, offsets);
                    if !gradient.bends_within(lows.reduce_min(), highs.reduce_max()) {
                        continue;
                    }
                    // Between two stops, the mean is the colour at the centre.
                    let ranges = lows.to_array().into_iter().zip(highs.to_array());
                    for ((x, out), (low, high)) in
                        (x..left + columns.len() as i32).zip(out).zip(ranges)
                    {
                        if gradient.bends_within(low, high) {
                            let mean =
                                gradient_mean(simd, gradient, (x, row.y), u32x16::splat(simd, ALL));
                            *out = u32::from_le_bytes(mean.map(|it| (it + 0.5) as u8));
                        }
                    }
                }
            }
        }
        &self.colors
    }

    /// The mean colour of some samples of a pixel.
    #[inline(always)]
    fn mean<S: Simd>(
        &mut self,
        simd: S,
        paint: Source<'_>,
        row: Row,
        column: usize,
        samples: Samples<S>,
    ) -> Channels {
        let x = row.left + column as i32;
        match paint {
            Source::Gouraud(face) => {
                // The colour is linear, so its mean is its value at the samples' centroid.
                let (total, per_row) = (count(samples), samples.count_ones());
                let mut across = u32x16::splat(simd, 0);
                for (shift, columns) in [0xaaaa, 0xcccc, 0xf0f0, 0xff00].into_iter().enumerate() {
                    across += (samples & columns).count_ones() << shift as u32;
                }
                let sums = [
                    across.reduce_sum(),
                    (per_row * wide_numbers(simd).cast_unsigned()).reduce_sum(),
                ];
                let [right, down] = sums.map(|sum| (16 * sum / total + 8) as i32);
                let colors = Shading::new(simd, face).at(
                    i32x16::splat(simd, x * ONE + right),
                    i32x16::splat(simd, row.y * ONE + down),
                );
                channels_of(colors[0])
            }
            Source::Gradient(gradient) => {
                let offsets = gradient
                    .row(f64::from(row.y) + 0.5)
                    .offsets(i32x16::splat(simd, x), f32x16::splat(simd, 0.0));
                let [low, high] =
                    gradient.range(i32x16::splat(simd, x), row.y, offsets).map(|it| it[0]);
                if high - low > STEEP || gradient.bends_within(low, high) {
                    gradient_mean(simd, gradient, (x, row.y), samples)
                } else {
                    channels_of(gradient.colors(offsets, &mut 0)[0])
                }
            }
            Source::Solid(color) => color,
            Source::Image(image) if image.sampling == Sampling::Area => {
                cells_mean(image, (x, row.y), samples.to_array())
            }
            Source::Image(_) | Source::StraightImage(_) | Source::Layer(_) => {
                channels_of(self.colors(simd, paint, row, column..column + 1)[0])
            }
        }
    }
}
