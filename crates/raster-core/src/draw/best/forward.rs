//! Compositing from the back to the front, with a colour for each sample. It is slow, but can draw any blend
//! mode, and masks.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, u32x16};

use super::fragment::{ALL, Channels, ColumnSet, FragmentSink, Row, Samples, channels_of};
use super::item::{ItemKind, ScopeItem};
use super::shader::Shader;
use crate::compose::{LUMINANCE, blend_channels};
use crate::geometry::Bounds;
use crate::model::{Blend, Group, MaskKind};
use crate::pixel::outlined;

/// The most pixels that are drawn at a time. Each takes 4 KiB for each layer.
const MAX_PIXELS: usize = 128;

/// Blue, green, red and alpha in one column of a pixel's samples.
type Column = [[f32; 16]; 4];

/// The colours of a pixel's samples. While they are all the same, only the first column is kept.
#[derive(Clone, Debug)]
struct SampledPixel {
    columns: [Column; 16],
    len: usize,
}

impl SampledPixel {
    fn reset(&mut self, color: Channels) {
        (self.columns[0], self.len) = (color.map(|it| [it; 16]), 1);
    }

    fn split(&mut self) {
        if self.len == 1 {
            (self.columns, self.len) = ([self.columns[0]; 16], 16);
        }
    }

    fn mean(&self) -> u32 {
        let mean = |channel: usize| {
            self.columns[..self.len].iter().flat_map(|it| it[channel]).sum::<f32>()
                / (16 * self.len) as f32
        };
        u32::from_le_bytes(std::array::from_fn(|channel| (mean(channel) + 0.5) as u8))
    }
}

#[derive(Debug, Default)]
pub(super) struct Forward {
    /// The columns that are being drawn, as a list and as a set. Each layer has their pixels in that order.
    columns: Vec<usize>,
    open: ColumnSet,
    /// The band's layer, and one for each open group, with one under that for its mask if it has any. There may be more, for their memory.
    layers: Vec<Vec<SampledPixel>>,
    depth: usize,
    blend: Blend,
    opacity: f32,
}

impl Forward {
    /// Draws `items`, in order, on those of the row's `pixels` that are `wanted`.
    #[inline(always)]
    pub(super) fn draw<'a, S: Simd>(
        &mut self,
        simd: S,
        shader: &mut Shader,
        items: impl Iterator<Item = (Bounds, &'a ItemKind<'a>)> + Clone,
        row: Row,
        wanted: &ColumnSet,
        pixels: &mut [u32],
    ) {
        let mut wanted = wanted.among(0..row.width).peekable();
        while wanted.peek().is_some() {
            self.columns.clear();
            self.columns.extend(wanted.by_ref().take(MAX_PIXELS));
            (self.open, self.depth) = (ColumnSet::default(), 0);
            self.columns.iter().for_each(|&column| self.open.set(column, true));
            self.reset_layer(0..row.width, |column| channels_of(pixels[column]));
            shader.begin_row();
            for (bounds, item) in items.clone() {
                let columns = row.columns_of(bounds);
                match item {
                    _ if !self.open.has_any(columns.clone()) => {}
                    ItemKind::Begin(ScopeItem::Group(group)) => {
                        for _ in 0..layer_count(group) {
                            self.depth += 1;
                            self.reset_layer(columns.clone(), |_| Channels::default());
                        }
                    }
                    ItemKind::End(ScopeItem::Group(group)) => {
                        outlined!(simd, self.end_group(simd, columns, group))
                    }
                    // The mask is drawn first, on the group's own layer, which is as blank as the one under it.
                    ItemKind::Begin(ScopeItem::Mask) => {}
                    ItemKind::End(ScopeItem::Mask) => self.layers.swap(self.depth - 1, self.depth),
                    ItemKind::Begin(ScopeItem::Clip(path)) => {
                        shader.begin_clip(simd, *path, row, true)
                    }
                    ItemKind::End(ScopeItem::Clip(_)) => shader.end_clip(),
                    ItemKind::Ink(ink) => shader.draw(simd, ink, columns, row, self),
                }
            }
            self.layers[0]
                .iter()
                .zip(&self.columns)
                .for_each(|(pixel, &column)| pixels[column] = pixel.mean());
        }
    }

    /// The places in a layer of the pixels that are among `columns`.
    fn places_of(&self, columns: Range<usize>) -> Range<usize> {
        let place = |column: usize| self.columns.partition_point(|&it| it < column);
        place(columns.start)..place(columns.end)
    }

    /// Gives the top layer's pixels among `columns` their first colours.
    fn reset_layer(&mut self, columns: Range<usize>, color: impl Fn(usize) -> Channels) {
        let places = self.places_of(columns);
        self.layers.resize_with(self.layers.len().max(self.depth + 1), Vec::new);
        let layer = &mut self.layers[self.depth];
        layer.resize(
            layer.len().max(places.end),
            SampledPixel { columns: [Column::default(); 16], len: 1 },
        );
        places.for_each(|place| layer[place].reset(color(self.columns[place])));
    }

    #[inline(always)]
    fn end_group<S: Simd>(&mut self, simd: S, columns: Range<usize>, group: &Group) {
        let (places, under_depth) = (self.places_of(columns), self.depth - layer_count(group));
        let [under, mask @ .., top] = &mut self.layers[under_depth..=self.depth] else {
            unreachable!("a group is open")
        };
        for place in places {
            let (pixel, drawn, mask) =
                (&mut under[place], &top[place], mask.first().map(|it| &it[place]));
            if drawn.len > 1 || mask.is_some_and(|it| it.len > 1) {
                pixel.split();
            }
            for (index, column) in pixel.columns[..pixel.len].iter_mut().enumerate() {
                let drawn = &drawn.columns[index % drawn.len];
                let mut shown = f32x16::splat(simd, 1.0);
                if let (Some(mask), Some(kind)) = (mask, group.mask) {
                    shown = mask_value(
                        scaled(simd, &mask.columns[index % mask.len], 1.0 / 255.0),
                        kind,
                    );
                }
                shown = f32x16::simd_from(simd, drawn[3])
                    .simd_gt(0.0)
                    .select(shown, f32x16::splat(simd, 0.0));
                let (source, under) =
                    (scaled(simd, drawn, group.opacity as f32), scaled(simd, column, 1.0));
                let blended = blend_channels(group.blend, source, under);
                for ((out, under), blended) in column.iter_mut().zip(under).zip(blended) {
                    *out = shown
                        .simd_eq(1.0)
                        .select(blended, under + (blended - under) * shown)
                        .to_array();
                }
            }
        }
        self.depth = under_depth;
    }

    #[inline(always)]
    fn paint<S: Simd>(&mut self, column: usize, samples: Samples<S>, color: Channels) {
        let (simd, Ok(place)) = (samples.simd, self.columns.binary_search(&column)) else { return };
        let (pixel, source) = (
            &mut self.layers[self.depth][place],
            scaled(simd, &color.map(|it| [it; 16]), self.opacity),
        );
        if samples.simd_ne(ALL).any_true() {
            pixel.split();
        }
        for (bit, column) in pixel.columns[..pixel.len].iter_mut().enumerate() {
            let (under, is_covered) = (scaled(simd, column, 1.0), (samples & 1 << bit).simd_ne(0));
            for ((out, under), blended) in
                column.iter_mut().zip(under).zip(blend_channels(self.blend, source, under))
            {
                *out = is_covered.select(blended.min(255.0), under).to_array();
            }
        }
    }

    /// Paints all the samples of the open pixels among `columns`.
    #[inline(always)]
    fn paint_span<S: Simd>(
        &mut self,
        simd: S,
        columns: Range<usize>,
        color: impl Fn(usize) -> Channels,
    ) {
        for place in self.places_of(columns) {
            let column = self.columns[place];
            self.pixel(column, u32x16::splat(simd, ALL), color(column));
        }
    }
}

fn layer_count(group: &Group) -> usize {
    1 + usize::from(group.mask.is_some())
}

/// How far some samples of a mask let their group show. All are from 0 to 1.
#[inline(always)]
fn mask_value<S: Simd>([blue, green, red, alpha]: [f32x16<S>; 4], kind: MaskKind) -> f32x16<S> {
    match kind {
        MaskKind::Alpha => alpha,
        MaskKind::Luminance => red * LUMINANCE[0] + green * LUMINANCE[1] + blue * LUMINANCE[2],
    }
}

/// The channels of some samples, each times `factor`.
#[inline(always)]
fn scaled<S: Simd>(simd: S, column: &Column, factor: f32) -> [f32x16<S>; 4] {
    let mut channels = [f32x16::splat(simd, factor); 4];
    for (channel, values) in channels.iter_mut().zip(column) {
        *channel *= f32x16::simd_from(simd, *values);
    }
    channels
}

impl FragmentSink for Forward {
    const IS_FROM_FRONT: bool = false;

    fn begin_primitive(&mut self, blend: Blend, opacity: f32) {
        (self.blend, self.opacity) = (blend, opacity);
    }

    fn open(&self) -> &ColumnSet {
        &self.open
    }

    #[inline(always)]
    fn span<S: Simd>(&mut self, simd: S, columns: Range<usize>, color: Channels) {
        self.paint_span(simd, columns, |_| color);
    }

    #[inline(always)]
    fn shaded_span<S: Simd>(&mut self, simd: S, columns: Range<usize>, colors: &[u32]) {
        self.paint_span(simd, columns.clone(), |column| {
            channels_of(colors[column - columns.start])
        });
    }

    #[inline(always)]
    fn pixel<S: Simd>(&mut self, column: usize, samples: Samples<S>, color: Channels) {
        outlined!(samples.simd, self.paint(column, samples, color));
    }
}
