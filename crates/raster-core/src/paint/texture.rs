//! The sinks for fills whose colour changes from pixel to pixel: hatches, patterns and cell arrays.

use fearless_simd::prelude::*;
use fearless_simd::{i32x16, mask32x16, u32x16};

use super::blend::{Over, mix, product};
use super::hatch::{AaStripes, StripeCache, Stripes};
use super::image::{Image, Sampling};
use super::image_sampler::ImageSampler;
use crate::grid::Grid;
use crate::scan::{RowSink, SpanSink, WIDE, first_lanes};
use crate::{Blend, Bounds, Color};

#[derive(Clone, Debug)]
pub(crate) enum Texture {
    Hatch(Stripes, Option<Stripes>),
    Image(Image),
}

/// The pixels that a texture is painted on.
pub(crate) struct TextureTarget<'a, S> {
    pub(crate) simd: S,
    pub(crate) pixels: &'a mut [u32],
    pub(crate) grid: Grid,
    pub(crate) clip: Bounds,
}

/// The working memory for painting textures.
#[derive(Debug, Default)]
pub(crate) struct TextureMemory {
    /// An aliased image's colours in one row of the clip, and a vector to spare.
    row: Vec<u32>,
    /// For an aliased upright image, the column of cells under each column of the clip.
    columns: Vec<u32>,
    sampler: ImageSampler,
    stripes: StripeCache,
    /// A hatch's coverage in the clip's rows, for each family of lines.
    coverage: [Vec<[u8; WIDE]>; 2],
}

impl<S: Simd> TextureTarget<'_, S> {
    /// Replaces the [`WIDE`] pixels from (x, y) by what `paint` makes of them.
    #[inline(always)]
    fn update(&mut self, x: i32, y: i32, paint: impl FnOnce(u32x16<S>) -> u32x16<S>) {
        let pixels = &mut self.pixels[self.grid.address(x, y)..][..WIDE];
        paint(u32x16::from_slice(self.simd, pixels)).store_slice(pixels);
    }
}

/// Paints the pixels of an aliased fill, each with the texture's colour at its centre.
pub(crate) struct TexturePainter<'a, S> {
    target: TextureTarget<'a, S>,
    texture: &'a Texture,
    color: Color,
    blend: Blend,
    memory: &'a mut TextureMemory,
    /// The row of cells that is in the memory's row.
    cached_row: Option<u32>,
}

impl<'a, S: Simd> TexturePainter<'a, S> {
    pub(crate) fn new(
        target: TextureTarget<'a, S>,
        texture: &'a Texture,
        color: Color,
        blend: Blend,
        memory: &'a mut TextureMemory,
    ) -> Self {
        memory.columns.clear();
        if let Texture::Image(image) = texture
            && image.sampling != Sampling::Nearest
        {
            memory.sampler.prepare(image, target.clip);
        } else if let Texture::Image(image) = texture
            && matches!(image.to_cells.coefficients(), [_, 0.0, 0.0, ..])
        {
            memory.columns.extend(target.clip.columns().map(|x| image.cell_at(x, 0)[0]));
            memory.row.resize(memory.columns.len() + WIDE, 0);
        }
        Self { target, texture, color, blend, memory, cached_row: None }
    }

    /// Paints the pixels `left..right` of row `y`. In each vector, only the lanes in `chosen` count.
    #[cfg_attr(optimized, fearless_simd_macros::simd)]
    #[inline(never)]
    fn paint(&mut self, simd: S, y: i32, left: i32, right: i32, chosen: u16) {
        for x in (left..right).step_by(WIDE) {
            let colors = self.colors(simd, x, y);
            let chosen =
                mask32x16::from_bitmask(simd, chosen.into()) & first_lanes(simd, right - x);
            let (alpha, blend) = (chosen.select(colors >> 24, u32x16::splat(simd, 0)), self.blend);
            let (source, weight) = match self.interpolated() {
                Some(_) => {
                    (colors, chosen.select(u32x16::splat(simd, 255), u32x16::splat(simd, 0)))
                }
                None => (colors | 0xff00_0000, alpha),
            };
            self.target.update(
                x,
                y,
                #[inline(always)]
                |under| match blend {
                    Blend::Over => mix(simd, source, weight, under, alpha),
                    Blend::Xor => alpha.simd_eq(0).select(under, under ^ (colors & 0x00ff_ffff)),
                },
            );
        }
    }

    /// The image, if it is interpolated.
    #[inline(always)]
    fn interpolated(&self) -> Option<&'a Image> {
        match self.texture {
            Texture::Image(image) if image.sampling != Sampling::Nearest => Some(image),
            _ => None,
        }
    }

    /// The colours of the [`WIDE`] pixels from (x, y). Only interpolated ones are premultiplied.
    #[inline(always)]
    fn colors(&mut self, simd: S, x: i32, y: i32) -> u32x16<S> {
        if let Some(image) = self.interpolated() {
            return u32x16::from_slice(simd, self.memory.sampler.span(simd, image, (x, y), WIDE));
        }
        let image = match self.texture {
            Texture::Image(image) => image,
            Texture::Hatch(first, second) => {
                let bits = first.centers(simd, x, y)
                    | if let Some(it) = second { it.centers(simd, x, y) } else { 0 };
                let color = u32x16::splat(simd, self.color.to_bits());
                return mask32x16::from_bitmask(simd, bits.into())
                    .select(color, u32x16::splat(simd, 0));
            }
        };
        let shown =
            |color: Color| if image.highlighted { color.highlighted() } else { color }.to_bits();
        let TextureMemory { row: colors, columns, .. } = self.memory;
        if columns.is_empty() {
            let mut colors = [0; WIDE];
            (x..).zip(&mut colors).for_each(|(x, color)| *color = shown(image.nearest(x, y)));
            return colors.simd_into(simd);
        }
        let row = image.cell_at(x, y)[1];
        if self.cached_row.replace(row) != Some(row) {
            for (color, &column) in colors.iter_mut().zip(&*columns) {
                *color = shown(image.cells.color_at(column, row, &image.palette));
            }
        }
        u32x16::from_slice(simd, &colors[(x - self.target.clip.left) as usize..][..WIDE])
    }
}

impl<S: Simd> SpanSink for TexturePainter<'_, S> {
    fn clip(&self) -> Bounds {
        self.target.clip
    }

    fn grid(&self) -> Grid {
        self.target.grid
    }

    fn plot(&mut self, address: usize) {
        self.plot_wide(address, 1);
    }

    fn span(&mut self, y: i32, left: i32, right: i32) {
        self.paint(self.target.simd, y, left, right, u16::MAX);
    }

    fn plot_wide(&mut self, address: usize, chosen: u16) {
        if chosen != 0 {
            let (x, y) = self.target.grid.position(address);
            self.paint(self.target.simd, y, x, x + WIDE as i32, chosen);
        }
    }
}

/// Paints an anti-aliased fill with a hatch.
pub(crate) struct AaHatchPainter<'a, S> {
    target: TextureTarget<'a, S>,
    color: Color,
    /// The coverage of the clip's rows, from the block that holds its first column.
    coverage: &'a [u8],
    stride: usize,
}

impl<'a, S: Simd> AaHatchPainter<'a, S> {
    /// Copying a block costs little beside blending it, so all of the clip is prepared.
    #[inline(always)]
    pub(crate) fn new(
        target: TextureTarget<'a, S>,
        lines: (Stripes, Option<Stripes>),
        color: Color,
        memory: &'a mut TextureMemory,
    ) -> Self {
        let (clip, families): (_, &mut [AaStripes]) =
            (target.clip, memory.stripes.get(lines.0, lines.1));
        let left = clip.left / WIDE as i32 * WIDE as i32;
        let blocks = ((clip.right - left) as usize).div_ceil(WIDE);
        for (stripes, coverage) in families.iter_mut().zip(&mut memory.coverage) {
            coverage.resize(coverage.len().max(blocks * clip.height() as usize + 1), [0; WIDE]);
            for (y, row) in clip.rows().zip(coverage.chunks_exact_mut(blocks)) {
                stripes.row(target.simd, left, y, row);
            }
        }
        let [coverage, crossing] = memory.coverage.each_mut().map(|it| it.as_flattened_mut());
        if families.len() == 2 {
            for (first, &second) in
                coverage[..blocks * clip.height() as usize * WIDE].iter_mut().zip(&*crossing)
            {
                *first += ((u16::from(255 - *first) * u16::from(second) + 127) / 255) as u8;
            }
        }
        Self {
            target,
            color,
            coverage: &coverage[(clip.left - left) as usize..],
            stride: blocks * WIDE,
        }
    }

    #[inline(always)]
    fn coverage_at(&self, x: i32, y: i32) -> u32x16<S> {
        let clip = self.target.clip;
        let bytes = &self.coverage
            [(y - clip.top) as usize * self.stride + (x - clip.left) as usize..][..WIDE];
        u32x16::from_fn(
            self.target.simd,
            #[inline(always)]
            |lane| bytes[lane].into(),
        )
    }

    #[inline(always)]
    fn blend(&mut self, x: i32, y: i32, alpha: u32x16<S>) {
        let color = Over(self.color);
        self.target.update(
            x,
            y,
            #[inline(always)]
            |under| color.with_alphas(alpha.simd, under, alpha),
        );
    }
}

impl<S: Simd> RowSink<S> for AaHatchPainter<'_, S> {
    #[inline(always)]
    fn full(&self) -> i32 {
        self.color.alpha().into()
    }

    #[inline(always)]
    fn shade(&mut self, y: i32, mut left: i32, right: i32, alpha: i32) {
        let simd = self.target.simd;
        while alpha == 255 && left + WIDE as i32 <= right {
            self.blend(left, y, self.coverage_at(left, y));
            left += WIDE as i32;
        }
        for x in (left..right).step_by(WIDE) {
            self.blend_at(
                x,
                y,
                first_lanes(simd, right - x)
                    .select(i32x16::splat(simd, alpha), i32x16::splat(simd, 0)),
            );
        }
    }

    #[inline(always)]
    fn blend_at(&mut self, x: i32, y: i32, alpha: i32x16<S>) {
        self.blend(x, y, product(self.coverage_at(x, y), alpha.cast_unsigned()));
    }
}

/// Paints an anti-aliased fill with the mean colour of an image over each pixel.
pub(crate) struct AaImagePainter<'a, S> {
    target: TextureTarget<'a, S>,
    image: &'a Image,
    sampler: &'a mut ImageSampler,
}

impl<'a, S: Simd> AaImagePainter<'a, S> {
    #[inline(always)]
    pub(crate) fn new(
        target: TextureTarget<'a, S>,
        image: &'a Image,
        memory: &'a mut TextureMemory,
    ) -> Self {
        memory.sampler.prepare(image, target.clip);
        Self { target, image, sampler: &mut memory.sampler }
    }

    /// Paints the pixels `left..right` of row `y`, with these `alphas` in each vector.
    #[cfg_attr(optimized, fearless_simd_macros::simd)]
    #[inline(never)]
    fn paint(&mut self, simd: S, y: i32, left: i32, right: i32, alphas: i32x16<S>) {
        let (Self { target, image, sampler }, len) = (self, (right - left) as usize);
        let colors = sampler.span(simd, image, (left, y), len);
        if image.cells.is_opaque() && alphas.simd_eq(255).all_true() {
            return target.pixels[target.grid.address(left, y)..][..len]
                .copy_from_slice(&colors[..len]);
        }
        for (x, colors) in (left..right).step_by(WIDE).zip(colors.as_chunks::<WIDE>().0) {
            let colors = u32x16::from_slice(simd, colors);
            let alphas =
                first_lanes(simd, right - x).select(alphas, i32x16::splat(simd, 0)).cast_unsigned();
            target.update(
                x,
                y,
                #[inline(always)]
                |under| mix(simd, colors, alphas, under, product(colors >> 24, alphas)),
            );
        }
    }
}

impl<S: Simd> RowSink<S> for AaImagePainter<'_, S> {
    fn full(&self) -> i32 {
        255
    }

    #[inline(always)]
    fn shade(&mut self, y: i32, left: i32, right: i32, alpha: i32) {
        self.paint(self.target.simd, y, left, right, i32x16::splat(self.target.simd, alpha));
    }

    #[inline(always)]
    fn blend_at(&mut self, x: i32, y: i32, alpha: i32x16<S>) {
        if alpha.simd_ne(0).any_true() {
            self.paint(alpha.simd, y, x, self.target.clip.right.min(x + WIDE as i32), alpha);
        }
    }
}
