//! The kernels that combine one band with another, for gradients, meshes, clip paths and groups.
//!
//! A *mask* is a band in which shapes were drawn in white, so that a pixel's low byte is their coverage.
//! Each pixel's result depends on that pixel alone, and a transparent source changes nothing.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, u32x16};

use super::blend::{faded, mix, product};
use super::gradient::ShortRamp;
use super::{Band, GradientPaint, Seams};

use crate::scan::{WIDE, first_lanes, wide_numbers};

/// What was drawn apart from the picture.
pub(crate) struct Source<'a> {
    /// Compositing leaves it transparent.
    pub(crate) layer: &'a mut Band,
    /// If there is one, the layer is a mask for it.
    pub(crate) gradient: Option<&'a GradientPaint>,
    /// Each covers at least the layer's pixels.
    pub(crate) masks: [Option<&'a Band>; 2],
    pub(crate) opacity: u8,
}

/// How a source combines with what is under it.
pub(crate) enum Operator<'a> {
    Over,
    Xor,
    /// In a seamless group. It has the source's alpha, if that is a fill with the same alpha everywhere.
    Seamless(&'a mut Seams, Option<u8>),
}

/// Combines `source` with `band`.
#[cfg_attr(optimized, fearless_simd_macros::simd)]
#[inline(never)]
pub(crate) fn composite<S: Simd>(
    simd: S,
    source: Source<'_>,
    band: &mut Band,
    mut operator: Operator<'_>,
) {
    let (area, mut hint) = (source.layer.bounds(), 0);
    let is_masked = source.masks.iter().any(Option::is_some) || source.opacity < 255;
    if let (Some(gradient), false, Operator::Over) = (source.gradient, is_masked, &operator) {
        return shade(simd, gradient, source.layer, band);
    }
    for y in area.rows() {
        let gradient = source.gradient.map(|it| (it, it.row(f64::from(y) + 0.5)));
        let masks = source.masks.map(|mask| mask.map(|it| it.vectors(area, y)));
        let vectors = source.layer.vectors_mut(area, y).iter_mut().zip(band.vectors_mut(area, y));
        for (index, (drawn, out)) in vectors.enumerate() {
            let (mut colors, x) =
                (u32x16::from_slice(simd, drawn), area.left + (index * WIDE) as i32);
            if colors.simd_eq(0).all_true() {
                continue;
            }
            *drawn = [0; WIDE];
            if let Some((gradient, row)) = &gradient {
                let offsets = row.offsets(wide_numbers(simd) + x, f32x16::splat(simd, 0.0));
                colors = masked(gradient.colors(offsets, &mut hint), colors & 255);
            }
            if is_masked {
                for mask in masks.iter().flatten() {
                    colors = masked(colors, u32x16::from_slice(simd, &mask[index]) & 255);
                }
                colors = masked(colors, u32x16::splat(simd, source.opacity.into()));
            }
            let under = u32x16::from_slice(simd, out);
            *out = match &mut operator {
                Operator::Over => over(colors, under),
                Operator::Xor => under ^ (colors & 0x00ff_ffff),
                Operator::Seamless(seams, alpha) => {
                    seams.blend(simd, (x, y), colors, *alpha, under)
                }
            }
            .to_array();
        }
    }
}

/// The usual case of [`composite`] for a gradient: it is laid on `band` through one `mask`.
#[cfg_attr(optimized, fearless_simd_macros::simd)]
#[inline(never)]
fn shade<S: Simd>(simd: S, gradient: &GradientPaint, mask: &mut Band, band: &mut Band) {
    let (area, ramp, mut hint) = (mask.bounds(), ShortRamp::of(gradient), 0);
    let (is_opaque, none) = (gradient.alpha() == Some(255), f32x16::splat(simd, 0.0));
    for y in area.rows() {
        let (row, mask, out) = (
            gradient.row(f64::from(y) + 0.5),
            mask.vectors_mut(area, y),
            band.vectors_mut(area, y),
        );
        let offsets = {
            #[inline(always)]
            |index: usize| {
                row.offsets(wide_numbers(simd) + (area.left + (index * WIDE) as i32), none)
            }
        };
        if row.is_constant() {
            let colors = gradient.colors(offsets(0), &mut hint);
            shade_row(
                simd,
                mask,
                out,
                is_opaque,
                #[inline(always)]
                |_| colors,
            );
        } else if let Some(ramp) = ramp {
            shade_row(
                simd,
                mask,
                out,
                is_opaque,
                #[inline(always)]
                |index| ramp.colors(offsets(index)),
            );
        } else {
            shade_row(
                simd,
                mask,
                out,
                is_opaque,
                #[inline(always)]
                |index| gradient.colors(offsets(index), &mut hint),
            );
        }
    }
}

/// `colors` is given the index of a vector.
#[inline(always)]
fn shade_row<S: Simd>(
    simd: S,
    mask: &mut [[u32; WIDE]],
    out: &mut [[u32; WIDE]],
    is_opaque: bool,
    mut colors: impl FnMut(usize) -> u32x16<S>,
) {
    for (index, (mask, out)) in mask.iter_mut().zip(out).enumerate() {
        let drawn = u32x16::from_slice(simd, mask);
        if drawn.simd_eq(0).all_true() {
            continue;
        }
        let (colors, coverage) = (colors(index), drawn & 255);
        *mask = [0; WIDE];
        *out = match is_opaque {
            true if drawn.simd_eq(u32::MAX).all_true() => colors,
            true => mix(simd, colors, coverage, u32x16::from_slice(simd, out), coverage),
            false => mix(
                simd,
                colors,
                coverage,
                u32x16::from_slice(simd, out),
                product(colors >> 24, coverage),
            ),
        }
        .to_array();
    }
}

#[inline(always)]
fn masked<S: Simd>(colors: u32x16<S>, coverage: u32x16<S>) -> u32x16<S> {
    if coverage.simd_eq(255).all_true() { colors } else { faded(colors, coverage) }
}

/// Lays premultiplied `colors` on `under`.
#[inline(always)]
pub(super) fn over<S: Simd>(colors: u32x16<S>, under: u32x16<S>) -> u32x16<S> {
    if colors.simd_ge(0xff00_0000).all_true() {
        return colors;
    }
    // `Xor` can leave a channel above alpha, so the sum could overflow.
    colors.to_bytes().saturating_add(faded(under, !colors >> 24).to_bytes()).bitcast()
}

/// Copies the pixels of `band` that `mask` does not wholly cover, within the bounds of `saved`.
#[cfg_attr(optimized, fearless_simd_macros::simd)]
#[inline(never)]
pub(crate) fn save_unmasked<S: Simd>(simd: S, band: &Band, mask: &Band, saved: &mut Band) {
    let area = saved.bounds();
    for y in area.rows() {
        let vectors = band.vectors(area, y).iter().zip(mask.vectors(area, y));
        for ((pixels, mask), saved) in vectors.zip(saved.vectors_mut(area, y)) {
            if u32x16::from_slice(simd, mask).simd_ne(u32::MAX).any_true() {
                *saved = *pixels;
            }
        }
    }
}

/// Takes `band` back to those pixels, as far as `mask` does not cover it.
#[cfg_attr(optimized, fearless_simd_macros::simd)]
#[inline(never)]
pub(crate) fn restore_unmasked<S: Simd>(simd: S, band: &mut Band, mask: &Band, saved: &Band) {
    let area = saved.bounds();
    for y in area.rows() {
        let vectors = band
            .vectors_mut(area, y)
            .iter_mut()
            .zip(mask.vectors(area, y))
            .zip(saved.vectors(area, y));
        for (x, ((pixels, mask), saved)) in area.columns().step_by(WIDE).zip(vectors) {
            let mask = u32x16::from_slice(simd, mask);
            if mask.simd_ne(u32::MAX).any_true() {
                let (drawn, coverage) = (u32x16::from_slice(simd, pixels), mask & 255);
                let clipped = mix(simd, drawn, coverage, u32x16::from_slice(simd, saved), coverage);
                first_lanes(simd, area.right - x).select(clipped, drawn).store_slice(pixels);
            }
        }
    }
}
