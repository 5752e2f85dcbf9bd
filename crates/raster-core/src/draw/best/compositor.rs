//! Compositing one row from the front to the back.
//!
//! A sample's *transmittance* T is the share of what lies behind that still shows. A fragment with
//! the premultiplied colour c and the alpha a adds c times the mean of T over its samples to the pixel,
//! and multiplies their T by 1 - a. T is kept as a product, so that most fragments change little:
//!
//! - a `scale` for the pixel, which is all that a whole fragment changes;
//! - a bit for each sample, which an opaque fragment clears;
//! - a weight for each sample, made only when a translucent fragment covers part of the pixel.
//!
//! In a group of opacity o, colours count o times. Afterwards T is (1 - o) of what it was before the
//! group, plus o of what it has become.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, u16x16, u32x8, u32x16};

use super::fragment::{ALL, Channels, ColumnSet, FragmentSink, MAX_WIDTH, Samples, count};
use crate::model::Blend;
use crate::pixel::{WIDE, channels, first_lanes, from_channels, high_product, wide_numbers};

/// A pixel with less mean transmittance is finished. The rest could add a quarter of a level.
const FAINTEST: f32 = 1.0 / 1024.0;

/// The weight of a sample that nothing covers, and the sum of 256 of those.
const CLEAR: u16 = 1 << 15;
const TOTAL: f32 = 256.0 * CLEAR as f32;

/// The least alpha, in levels, by which a weight can be reduced accurately.
const MIN_WEIGHTED_ALPHA: f32 = 0.5;

/// The weights of a pixel's samples, column by column.
type Weights = [[u16; 16]; 16];

#[derive(Debug, Default)]
pub(super) struct Compositor {
    width: usize,
    /// Blue, green, red and alpha so far.
    colors: [Vec<f32>; 4],
    scales: Vec<f32>,
    /// The mean over the samples of their bits times their weights.
    fractions: Vec<f32>,
    /// The bits, for the pixels that are `split`. The others have all.
    visible: Vec<[u32; 16]>,
    split: ColumnSet,
    /// The pixels that have weights, and where those are.
    weighted: ColumnSet,
    slots: Vec<u16>,
    weights: Vec<Weights>,
    open: ColumnSet,
    /// The pixels that are left to another method.
    deferred: ColumnSet,
    /// The open groups, from the outside in. There may be more, for their memory.
    groups: Vec<OpenGroup>,
    depth: usize,
    /// The product of their opacities, and the primitive's own.
    group_opacity: f32,
    opacity: f32,
}

/// A group, with the transmittance in front of it.
#[derive(Debug, Default)]
struct OpenGroup {
    opacity: f32,
    /// The product of the opacities of the groups round it.
    outer_opacity: f32,
    /// The first of the pixels that it can change, which is a multiple of 16, and their scales.
    first: usize,
    scales: Vec<f32>,
    /// The weights of the pixels whose samples it has changed.
    weights: Vec<(usize, Weights)>,
    changed: ColumnSet,
}

impl Compositor {
    pub(super) fn begin_row(&mut self, width: usize) {
        let (len, [blue, green, red, alpha]) = (width.next_multiple_of(WIDE), &mut self.colors);
        for (values, first) in [
            (blue, 0.0),
            (green, 0.0),
            (red, 0.0),
            (alpha, 0.0),
            (&mut self.scales, 1.0),
            (&mut self.fractions, 1.0),
        ] {
            values.clear();
            values.resize(len, first);
        }
        self.visible.resize(MAX_WIDTH, [0; 16]);
        self.slots.resize(MAX_WIDTH, 0);
        self.weights.clear();
        (self.split, self.weighted, self.deferred) = Default::default();
        (self.width, self.open) = (width, ColumnSet::up_to(width));
        (self.depth, self.group_opacity) = (0, 1.0);
    }

    /// A sink that only notes the pixels which it is given.
    pub(super) fn deferring(&mut self) -> Deferring<'_> {
        Deferring { open: &self.open, deferred: &mut self.deferred }
    }

    /// Begins a group that changes only these `columns`.
    pub(super) fn begin_group(&mut self, opacity: f32, columns: Range<usize>) {
        self.groups.resize_with(self.groups.len().max(self.depth + 1), OpenGroup::default);
        let (group, first) = (&mut self.groups[self.depth], columns.start / WIDE * WIDE);
        (group.opacity, group.outer_opacity, group.first) = (opacity, self.group_opacity, first);
        group.scales.clear();
        group.weights.clear();
        if opacity < 1.0 {
            group.scales.extend(&self.scales[first..columns.end.next_multiple_of(WIDE)]);
            group.changed = ColumnSet::default();
        }
        self.depth += 1;
        self.group_opacity *= opacity;
    }

    #[inline(always)]
    pub(super) fn end_group<S: Simd>(&mut self, simd: S) {
        self.depth -= 1;
        let group = &mut self.groups[self.depth];
        let (opacity, first) = (group.opacity, group.first);
        let (scales, weights) =
            (std::mem::take(&mut group.scales), std::mem::take(&mut group.weights));
        self.group_opacity = group.outer_opacity;
        for &(column, ref old) in &weights {
            let share = opacity * self.scales[column] / scales[column - first];
            let mut sum = 0;
            for (new, old) in
                self.weights_of(simd, column).as_flattened_mut().iter_mut().zip(old.as_flattened())
            {
                *new = (f32::from(*old) * (1.0 - opacity) + f32::from(*new) * share + 0.5) as u16;
                sum += u32::from(*new);
            }
            (self.scales[column], self.fractions[column]) =
                (scales[column - first], sum as f32 / TOTAL);
            self.visible[column] = [ALL; 16];
        }
        for offset in (0..scales.len()).step_by(WIDE) {
            let (old, new) =
                (load(simd, &scales, offset), load(simd, &self.scales, first + offset));
            self.store_scales(first + offset, old + (new - old) * opacity);
        }
        (self.groups[self.depth].scales, self.groups[self.depth].weights) = (scales, weights);
    }

    /// Has each open group note the weights of a pixel, before they first change in it.
    #[inline(always)]
    fn note_weights<S: Simd>(&mut self, simd: S, column: usize) {
        for depth in 0..self.depth {
            if self.groups[depth].opacity < 1.0 && !self.groups[depth].changed.contains(column) {
                let weights = *self.weights_of(simd, column);
                self.groups[depth].changed.set(column, true);
                self.groups[depth].weights.push((column, weights));
            }
        }
    }

    /// Lays a colour behind some `samples` that is too faint for their weights. It dims the whole pixel by as
    /// much as it should dim those.
    #[inline(always)]
    fn add_faint<S: Simd>(&mut self, column: usize, samples: Samples<S>, color: Channels) {
        let mut seen = count(samples) as f32 / 256.0;
        if self.weighted.contains(column) {
            let (rows, weights) =
                (samples.to_array(), &self.weights[usize::from(self.slots[column])]);
            let weight =
                |at: usize| u32::from(weights[at / 16][at % 16]) * (rows[at % 16] >> (at / 16) & 1);
            seen = (0..256).map(weight).sum::<u32>() as f32 / TOTAL;
        }
        for (sums, channel) in self.colors.iter_mut().zip(color) {
            sums[column] += self.scales[column] * seen * self.group_opacity * channel;
        }
        self.scales[column] *= 1.0 - color[3] / 255.0 * (seen / self.fractions[column]).min(1.0);
    }

    /// Lays the row on `pixels`, apart from the deferred ones, which it returns.
    #[inline(always)]
    pub(super) fn finish<S: Simd>(&mut self, simd: S, pixels: &mut [u32]) -> &ColumnSet {
        let kept: Vec<(usize, u32)> =
            self.deferred.among(0..self.width).map(|it| (it, pixels[it])).collect();
        for first in (0..self.width).step_by(WIDE) {
            let pixels = &mut pixels[first..first + WIDE];
            let (under, rest) = (
                u32x16::from_slice(simd, pixels),
                load(simd, &self.scales, first) * load(simd, &self.fractions, first),
            );
            let mut result = channels(under);
            for (result, colors) in result.iter_mut().zip(&self.colors) {
                *result = *result * rest + load(simd, colors, first);
            }
            first_lanes(simd, (self.width - first) as i32)
                .select(from_channels(result), under)
                .store_slice(pixels);
        }
        kept.into_iter().for_each(|(column, pixel)| pixels[column] = pixel);
        &self.deferred
    }

    /// Sets the scales of a vector of pixels, and finishes those that have become hidden.
    #[inline(always)]
    fn store_scales<S: Simd>(&mut self, first: usize, scales: f32x16<S>) {
        let is_open = (scales * load(scales.simd, &self.fractions, first)).simd_ge(FAINTEST)
            & first_lanes(scales.simd, (self.width - first) as i32);
        is_open
            .select(scales, f32x16::splat(scales.simd, 0.0))
            .store_slice(&mut self.scales[first..first + WIDE]);
        self.open.set_block(first, is_open.to_bitmask());
    }

    /// Lays `color` behind those of the pixels from `first`, a multiple of 16, that are in `columns`.
    #[inline(always)]
    fn cover<S: Simd>(&mut self, first: usize, columns: &Range<usize>, color: [f32x16<S>; 4]) {
        let simd = color[0].simd;
        let inside = (wide_numbers(simd) + (first as i32 - columns.start as i32))
            .cast_unsigned()
            .simd_lt(columns.len() as u32);
        let (scales, none) = (load(simd, &self.scales, first), f32x16::splat(simd, 0.0));
        let weights = inside.select(
            scales * load(simd, &self.fractions, first) * (self.group_opacity * self.opacity),
            none,
        );
        for (sums, channel) in self.colors.iter_mut().zip(color) {
            (load(simd, sums, first) + weights * channel)
                .store_slice(&mut sums[first..first + WIDE]);
        }
        self.store_scales(
            first,
            inside.select(scales * ((255.0 - color[3] * self.opacity) * (1.0 / 255.0)), scales),
        );
    }

    /// The weights of a pixel, which are made from its bits if it has none yet.
    #[inline(always)]
    fn weights_of<S: Simd>(&mut self, simd: S, column: usize) -> &mut Weights {
        if !self.weighted.contains(column) {
            let (visible, mut weights) =
                (narrowed(self.visible_in(simd, column)), Weights::default());
            for (bit, weights) in (0..).zip(&mut weights) {
                *weights = ((visible >> bit & 1) * CLEAR).to_array();
            }
            self.weighted.set(column, true);
            self.slots[column] = self.weights.len() as u16;
            self.weights.push(weights);
        }
        &mut self.weights[usize::from(self.slots[column])]
    }

    #[inline(always)]
    fn visible_in<S: Simd>(&self, simd: S, column: usize) -> Samples<S> {
        if self.split.contains(column) {
            self.visible[column].simd_into(simd)
        } else {
            u32x16::splat(simd, ALL)
        }
    }
}

impl FragmentSink for Compositor {
    #[inline(always)]
    fn begin_primitive(&mut self, _: Blend, opacity: f32) {
        self.opacity = opacity;
    }

    #[inline(always)]
    fn open(&self) -> &ColumnSet {
        &self.open
    }

    #[inline(always)]
    fn span<S: Simd>(
        &mut self,
        simd: S,
        columns: Range<usize>,
        [blue, green, red, alpha]: Channels,
    ) {
        let color = [
            f32x16::splat(simd, blue),
            f32x16::splat(simd, green),
            f32x16::splat(simd, red),
            f32x16::splat(simd, alpha),
        ];
        let mut column = self.open.first_of(columns.clone());
        while column < columns.end {
            self.cover(column / WIDE * WIDE, &columns, color);
            column = self.open.first_of((column / WIDE + 1) * WIDE..columns.end);
        }
    }

    #[inline(always)]
    fn shaded_span<S: Simd>(&mut self, simd: S, columns: Range<usize>, colors: &[u32]) {
        for first in (columns.start / WIDE * WIDE..columns.end).step_by(WIDE) {
            let (mut lanes, here) =
                ([0; WIDE], first.max(columns.start)..columns.end.min(first + WIDE));
            match colors[here.start - columns.start..].first_chunk() {
                Some(whole) if here.start == first => lanes = *whole,
                _ => lanes[here.start - first..here.end - first]
                    .copy_from_slice(&colors[here.start - columns.start..here.end - columns.start]),
            }
            self.cover(first, &columns, channels(lanes.simd_into(simd)));
        }
    }

    #[inline(always)]
    fn pixel<S: Simd>(&mut self, column: usize, samples: Samples<S>, color: Channels) {
        let (simd, color) = (samples.simd, color.map(|it| it * self.opacity));
        let visible = self.visible_in(simd, column);
        let (samples, is_opaque) = (samples & visible, color[3] >= 255.0);
        if samples.simd_eq(0).all_true() || color[3] == 0.0 {
            return;
        }
        if color[3] < MIN_WEIGHTED_ALPHA {
            return self.add_faint(column, samples, color);
        }
        self.note_weights(simd, column);
        // The mean of what the samples lose, and the factor that takes it back to what they had.
        let (lost, factor) = if is_opaque && !self.weighted.contains(column) {
            (count(samples) as f32 / 256.0, 1.0)
        } else {
            // Adding `rounding` first makes the high half of a product round to nearest.
            let alpha = (color[3] * 257.0 + 0.5) as u16;
            let (rounding, samples, mut sums) =
                (((CLEAR - 1) / alpha.max(2)).max(1), narrowed(samples), u32x8::splat(simd, 0));
            for (bit, weights) in self.weights_of(simd, column).iter_mut().enumerate() {
                let before = u16x16::simd_from(simd, *weights);
                let lost = high_product(simd, before + rounding, u16x16::splat(simd, alpha));
                let lost = (samples & 1 << bit)
                    .simd_eq(0)
                    .select(u16x16::splat(simd, 0), lost.min(before));
                let pairs: u32x8<S> = lost.bitcast();
                (*weights, sums) =
                    ((before - lost).to_array(), sums + (pairs & 0xffff) + (pairs >> 16));
            }
            (sums.reduce_sum() as f32 / TOTAL, 255.0 / color[3])
        };
        if is_opaque {
            self.visible[column] = (visible ^ samples).to_array();
            self.split.set(column, true);
        }
        let weight = self.scales[column] * lost * factor * self.group_opacity;
        for (sums, channel) in self.colors.iter_mut().zip(color) {
            sums[column] += weight * channel;
        }
        self.fractions[column] -= lost;
        if self.scales[column] * self.fractions[column] < FAINTEST {
            self.scales[column] = 0.0;
            self.open.set(column, false);
        }
    }
}

#[inline(always)]
fn narrowed<S: Simd>(samples: Samples<S>) -> u16x16<S> {
    u16x16::from_fn(
        samples.simd,
        #[inline(always)]
        |lane| samples[lane] as u16,
    )
}

#[inline(always)]
fn load<S: Simd>(simd: S, values: &[f32], first: usize) -> f32x16<S> {
    f32x16::from_slice(simd, &values[first..first + WIDE])
}

pub(super) struct Deferring<'a> {
    open: &'a ColumnSet,
    deferred: &'a mut ColumnSet,
}

impl FragmentSink for Deferring<'_> {
    fn begin_primitive(&mut self, _: Blend, _: f32) {}

    fn open(&self) -> &ColumnSet {
        self.open
    }

    fn span<S: Simd>(&mut self, _: S, columns: Range<usize>, _: Channels) {
        self.open.among(columns).for_each(|column| self.deferred.set(column, true));
    }

    fn shaded_span<S: Simd>(&mut self, simd: S, columns: Range<usize>, _: &[u32]) {
        self.span(simd, columns, Channels::default());
    }

    fn pixel<S: Simd>(&mut self, column: usize, _: Samples<S>, _: Channels) {
        self.deferred.set(column, true);
    }
}
