//! Clips a primitive's fragments, and gives them their colours.

use std::ops::Range;
use std::sync::Arc;

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, u32x16};

use super::fragment::{
    ALL, Channels, ColumnSet, Fragment, FragmentSink, MAX_WIDTH, Row, Samples, channels_of, count,
};
use super::mean::{cells_mean, gradient_mean, premultiplied};
use super::scanner::Scanner;
use super::unit::{Geometry, Unit};
use crate::geometry::{HALF, ONE, SHIFT, Vertex};
use crate::paint::{GradientPaint, Image, ImageSampler, Sampling, Stripes, Texture};
use crate::scan::face::{Face, FaceKind, Shading};
use crate::scan::{WIDE, wide_numbers};
use crate::shape::{ClipShapes, Role};
use crate::stretch::Stretch;
use crate::{Blend, Bounds, Color};

/// A gradient whose offset changes by more than this within a pixel is worked out at every sample.
const STEEP: f32 = 1.0 / 64.0;

/// The working memory for one row.
#[derive(Debug, Default)]
pub(super) struct Shader {
    scanner: Scanner,
    /// The address of the last clip path in this row, and its fragments.
    clip_address: Option<usize>,
    clip: Vec<Fragment>,
    clipped: Vec<Fragment>,
    colorer: Colorer,
}

#[derive(Debug, Default)]
struct Colorer {
    sampler: ImageSampler,
    colors: Vec<u32>,
    /// The samples that a translucent mesh's later faces have taken.
    taken: Vec<[u32; 16]>,
    /// The last hatch in this row, the columns where its samples are known, and those samples.
    hatch: Option<(Stripes, Option<Stripes>)>,
    hatched: ColumnSet,
    hatch_samples: Vec<[u32; 16]>,
}

#[derive(Clone, Copy)]
enum Paint<'a> {
    Solid(Channels),
    Gradient(&'a GradientPaint),
    Image(&'a Image),
    /// Cells that are not interpolated, whose own bits `Xor` takes whatever their alpha.
    StraightImage(&'a Image),
    Gouraud(&'a Face),
}

/// What narrows a fragment pixel by pixel.
#[derive(Clone, Copy)]
enum Stencil {
    Hatch,
    Untaken,
}

impl Shader {
    pub(super) fn begin_row(&mut self) {
        (self.clip_address, self.colorer.hatch) = (None, None);
    }

    #[cfg_attr(optimized, fearless_simd_macros::simd)]
    #[inline(never)]
    pub(super) fn draw<S: Simd, F: FragmentSink>(
        &mut self,
        simd: S,
        unit: &Unit<'_>,
        row: Row,
        sink: &mut F,
    ) {
        let (state, columns) = (unit.state, row.columns_of(unit.bounds));
        if let Some((_, path)) = state.clip_path() {
            self.scan_clip_path(simd, path, row);
        }
        let Geometry::Mesh(stretches) = unit.geometry else {
            self.scanner.scan(simd, &unit.geometry, row, columns.clone(), sink.open());
            if self.scanner.fragments.is_empty() {
                return;
            }
            let color =
                if state.blend == Blend::Xor { unit.color.with_alpha(255) } else { unit.color };
            let paint =
                state.gradient().map_or(Paint::Solid(premultiplied(color)), Paint::Gradient);
            let (paint, stencil) = match &state.texture {
                None => (paint, None),
                &Some(Texture::Hatch(first, second)) => {
                    if self.colorer.hatch.replace((first, second)) != Some((first, second)) {
                        self.colorer.hatched = ColumnSet::default();
                    }
                    (paint, Some(Stencil::Hatch))
                }
                Some(Texture::Image(image)) => {
                    let columns = row.left + columns.start as i32..row.left + columns.end as i32;
                    self.colorer.sampler.prepare(image, Bounds::new(columns, row.y..row.y + 1));
                    let is_straight = state.blend == Blend::Xor && image.sampling == Sampling::Area;
                    (
                        if is_straight { Paint::StraightImage(image) } else { Paint::Image(image) },
                        None,
                    )
                }
            };
            return self.shade(simd, unit, paint, stencil, row, sink);
        };

        // Faces are taken from the last, and opaque ones hide the others by themselves.
        let is_opaque = F::IS_FROM_FRONT
            && matches!(state.role(), Role::Mesh { alpha: Some(255), .. })
            && state.blend == Blend::Over;
        if !is_opaque {
            self.colorer.taken.resize(MAX_WIDTH, [0; 16]);
            self.colorer.taken[columns.clone()].fill([0; 16]);
        }
        for stretch in stretches.iter().rev() {
            for face in stretch
                .runs_in(row.y..row.y + 1)
                .flat_map(|(_, range, _)| &stretch.arena.faces[range])
                .rev()
            {
                let (min, max) = Vertex::extremes(&face.corners);
                let bounds = min.pixel().bounds_to(max.pixel()).intersection(&unit.bounds);
                if bounds.rows().contains(&row.y) {
                    self.scanner.scan(
                        simd,
                        &Geometry::Quad(face.corners),
                        row,
                        row.columns_of(bounds),
                        sink.open(),
                    );
                    let paint = if face.kind == FaceKind::Flat {
                        Paint::Solid(channels_of(face.colors[0]))
                    } else {
                        Paint::Gouraud(face)
                    };
                    self.shade(
                        simd,
                        unit,
                        paint,
                        (!is_opaque).then_some(Stencil::Untaken),
                        row,
                        sink,
                    );
                }
            }
        }
    }

    #[inline(always)]
    fn scan_clip_path<S: Simd>(&mut self, simd: S, path: &Arc<ClipShapes>, row: Row) {
        let address = Some(Arc::as_ptr(path).addr());
        if std::mem::replace(&mut self.clip_address, address) != address {
            let stretch = [Stretch { arena: &path.arena, shapes: &path.shapes }];
            self.scanner.scan(
                simd,
                &Geometry::of(&stretch),
                row,
                row.columns_of(path.extent),
                &ColumnSet::up_to(row.width),
            );
            std::mem::swap(&mut self.clip, &mut self.scanner.fragments);
        }
    }

    /// Gives `sink` the scanner's fragments.
    #[cfg_attr(optimized, fearless_simd_macros::simd)]
    #[inline(never)]
    fn shade<S: Simd>(
        &mut self,
        simd: S,
        unit: &Unit<'_>,
        paint: Paint<'_>,
        stencil: Option<Stencil>,
        row: Row,
        sink: &mut impl FragmentSink,
    ) {
        let (fragments, clip) = (&mut self.scanner.fragments, unit.state.sample_clip);
        if (clip.left | clip.top | clip.right | clip.bottom) & 15 != 0 {
            intersect(fragments, &fragments_of(clip, row), &mut self.clipped);
        }
        if unit.state.clip_path().is_some() {
            intersect(fragments, &self.clip, &mut self.clipped);
        }
        for Fragment { columns, samples } in &*fragments {
            let samples = u32x16::simd_from(simd, *samples);
            if stencil.is_none() && samples.simd_eq(ALL).all_true() {
                self.colorer.span(simd, paint, row, columns.clone(), sink);
                continue;
            }
            let mut column = sink.open().first_of(columns.clone());
            while column < columns.end {
                let samples = match stencil {
                    None => samples,
                    Some(stencil) => self.colorer.narrow(samples, stencil, row, column),
                };
                if samples.simd_eq(ALL).all_true() {
                    self.colorer.span(simd, paint, row, column..column + 1, sink);
                } else if samples.simd_ne(0).any_true() {
                    let color = if let Paint::Solid(color) = paint {
                        color
                    } else {
                        self.colorer.mean(simd, paint, row, column, samples)
                    };
                    sink.pixel(column, samples, color);
                }
                column = sink.open().first_of(column + 1..columns.end);
            }
        }
    }
}

impl Colorer {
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
                    self.sample_hatch(simd, row, column);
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

    #[cfg_attr(optimized, fearless_simd_macros::simd)]
    #[inline(never)]
    fn sample_hatch<S: Simd>(&mut self, simd: S, row: Row, column: usize) {
        let mut samples = u32x16::splat(simd, 0);
        for stripes in
            self.hatch.iter().flat_map(|(first, second)| std::iter::once(first).chain(second))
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
        paint: Paint<'_>,
        row: Row,
        columns: Range<usize>,
        sink: &mut impl FragmentSink,
    ) {
        match paint {
            Paint::Solid(color) => sink.span(simd, columns, color),
            _ if !sink.open().has_any(columns.clone()) => {}
            _ => sink.shaded_span(simd, columns.clone(), self.colors(simd, paint, row, columns)),
        }
    }

    /// The mean colours of some whole pixels, and enough more to fill a vector.
    #[cfg_attr(optimized, fearless_simd_macros::simd)]
    #[inline(never)]
    fn colors<S: Simd>(
        &mut self,
        simd: S,
        paint: Paint<'_>,
        row: Row,
        columns: Range<usize>,
    ) -> &[u32] {
        let left = row.left + columns.start as i32;
        self.colors.resize(MAX_WIDTH + WIDE, 0);
        let vectors = (left..)
            .step_by(WIDE)
            .zip(&mut self.colors.as_chunks_mut::<WIDE>().0[..columns.len().div_ceil(WIDE)]);
        match paint {
            Paint::Solid(_) => unreachable!("a solid span has one colour"),
            Paint::Image(image) => {
                return self.sampler.span(simd, image, (left, row.y), columns.len());
            }
            Paint::StraightImage(image) => {
                let pixels = self.sampler.span(simd, image, (left, row.y), columns.len());
                for (out, &pixel) in self.colors.iter_mut().zip(pixels) {
                    *out = Color::from_pixel(pixel).to_bits();
                }
            }
            Paint::Gouraud(face) => {
                let (shading, y) =
                    (Shading::new(simd, face), i32x16::splat(simd, row.y * ONE + HALF));
                for (x, out) in vectors {
                    *out = shading.at(((wide_numbers(simd) + x) << SHIFT) + HALF, y).to_array();
                }
            }
            Paint::Gradient(gradient) => {
                let (line, spread, mut hint) =
                    (gradient.row(f64::from(row.y) + 0.5), gradient.spread(), 0);
                for (x, out) in vectors {
                    let offsets = line.offsets(wide_numbers(simd) + x, f32x16::splat(simd, 0.0));
                    *out = gradient.colors(offsets, &mut hint).to_array();
                    if !gradient.has_stop_within(
                        offsets.reduce_min() - spread,
                        offsets.reduce_max() + spread,
                    ) {
                        continue;
                    }
                    // Between two stops, the mean is the colour at the centre.
                    for ((x, out), offset) in
                        (x..left + columns.len() as i32).zip(out).zip(offsets.to_array())
                    {
                        if gradient.has_stop_within(offset - spread, offset + spread) {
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
    #[cfg_attr(optimized, fearless_simd_macros::simd)]
    #[inline(never)]
    fn mean<S: Simd>(
        &mut self,
        simd: S,
        paint: Paint<'_>,
        row: Row,
        column: usize,
        samples: Samples<S>,
    ) -> Channels {
        let x = row.left + column as i32;
        match paint {
            Paint::Gouraud(face) => {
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
            Paint::Gradient(gradient) => {
                let offsets = gradient
                    .row(f64::from(row.y) + 0.5)
                    .offsets(i32x16::splat(simd, x), f32x16::splat(simd, 0.0));
                let spread = gradient.spread();
                if spread > STEEP
                    || gradient.has_stop_within(offsets[0] - spread, offsets[0] + spread)
                {
                    gradient_mean(simd, gradient, (x, row.y), samples)
                } else {
                    channels_of(gradient.colors(offsets, &mut 0)[0])
                }
            }
            Paint::Solid(color) => color,
            Paint::Image(image) if image.sampling == Sampling::Area => {
                cells_mean(image, (x, row.y), samples.to_array())
            }
            Paint::Image(_) | Paint::StraightImage(_) => {
                channels_of(self.colors(simd, paint, row, column..column + 1)[0])
            }
        }
    }
}

/// The fragments of a rectangle of samples: its first column, those between, and its last.
fn fragments_of(clip: Bounds, row: Row) -> [Fragment; 3] {
    let pixels = clip.pixels_of_samples();
    let inner = pixels.left + 1..(pixels.right - 1).max(pixels.left + 1);
    [pixels.left..inner.start, inner.clone(), inner.end..pixels.right].map(|columns| {
        let from = |sample: i32| ALL << (sample - 16 * columns.start).clamp(0, 16);
        let bits = from(clip.left) & !from(clip.right) & ALL;
        let samples = std::array::from_fn(|lane| {
            if clip.rows().contains(&(16 * row.y + lane as i32)) { bits } else { 0 }
        });
        Fragment { columns: row.columns_of(Bounds::new(columns, 0..0)), samples }
    })
}

/// Keeps the samples of `fragments` that `clip` has too. `spare` is working memory.
#[inline(always)]
fn intersect(fragments: &mut Vec<Fragment>, mut clip: &[Fragment], spare: &mut Vec<Fragment>) {
    spare.clear();
    for fragment in &*fragments {
        clip = &clip[clip.partition_point(|it| it.columns.end <= fragment.columns.start)..];
        for other in clip
            .iter()
            .take_while(|it| it.columns.start < fragment.columns.end)
            .filter(|it| !it.columns.is_empty())
        {
            let columns = fragment.columns.start.max(other.columns.start)
                ..fragment.columns.end.min(other.columns.end);
            spare.push(Fragment {
                columns,
                samples: std::array::from_fn(|lane| fragment.samples[lane] & other.samples[lane]),
            });
        }
    }
    std::mem::swap(fragments, spare);
}
