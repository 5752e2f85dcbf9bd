//! The best quality: each pixel is the mean of 16 by 16 aliased samples, blended in floating point.
//!
//! Storing a colour for each sample would cost 256 times the usual work. Instead a row of pixels is
//! composited from the front to the back. The [`scanner`] cuts each primitive into *fragments*, which say
//! what samples it has. The [`compositor`] keeps, for each pixel, the colour so far and how much of
//! what lies behind still shows. Only pixels that an edge crosses need more than one value, and pixels
//! that are already hidden are skipped.
//!
//! `Xor` depends on what is behind it, so the pixels that it touches are drawn again by [`forward`].

mod compositor;
mod forward;
mod fragment;
mod mean;
mod scanner;
mod shader;
mod unit;

use std::ops::Range;

use fearless_simd::Simd;

use crate::simd::at_level;
use crate::stretch::Stretch;
use crate::{Arena, Band, Blend, Bounds, CancelToken, Shape, SimdLevel};
use compositor::Compositor;
use forward::Forward;
use fragment::{FragmentSink, MAX_WIDTH, Row};
use shader::Shader;
use unit::Unit;

/// The rows for which the units that touch them are listed together.
const STRIP: usize = 8;

/// The working memory for the best quality.
#[derive(Debug, Default)]
pub(crate) struct Supersampler {
    shader: Shader,
    compositor: Compositor,
    forward: Forward,
}

impl Supersampler {
    pub(crate) fn draw(
        &mut self,
        level: SimdLevel,
        cancel: &CancelToken,
        band: &mut Band,
        area: Bounds,
        bins: &[(&Arena, &[Shape])],
    ) {
        let parts: Vec<Stretch<'_>> = Stretch::all_in(bins).flat_map(Stretch::primitives).collect();
        let units: Vec<Unit<'_>> =
            parts.chunk_by(Stretch::is_continued_by).filter_map(|it| Unit::new(it, area)).collect();
        let (grid, pixels) = band.parts();
        let mut near: Vec<(Bounds, &Unit<'_>)> = Vec::new();
        for left in area.columns().step_by(MAX_WIDTH) {
            let columns = left..area.right.min(left + MAX_WIDTH as i32);
            for top in area.rows().step_by(STRIP) {
                let strip = Bounds::new(columns.clone(), top..area.bottom.min(top + STRIP as i32));
                near.clear();
                near.extend(
                    units
                        .iter()
                        .map(|it| (it.bounds.intersection(&strip), it))
                        .filter(|it| !it.0.is_empty()),
                );
                for y in strip.rows().filter(|_| !near.is_empty() && !cancel.is_cancelled()) {
                    let pixels = &mut pixels[grid.address(left, y)..];
                    at_level!(level, simd => self.draw_row(simd, cancel, &near, (columns.clone(), y), pixels));
                }
            }
        }
    }

    /// `pixels` begins at the first of the columns, and has a vector to spare.
    #[cfg_attr(optimized, fearless_simd_macros::simd)]
    #[inline(never)]
    fn draw_row<S: Simd>(
        &mut self,
        simd: S,
        cancel: &CancelToken,
        units: &[(Bounds, &Unit<'_>)],
        (columns, y): (Range<i32>, i32),
        pixels: &mut [u32],
    ) {
        let Self { shader, compositor, forward } = self;
        let (row, mut group) = (Row { left: columns.start, width: columns.len(), y }, None);
        let in_row = units.iter().filter(|it| it.0.rows().contains(&y));
        shader.begin_row();
        compositor.begin_row(row.width);
        for &(bounds, unit) in in_row.clone().rev() {
            if unit.group != group {
                compositor.change_group(simd, unit.group.map(|it| it.opacity));
                group = unit.group;
            }
            if !compositor.open().has_any(row.columns_of(bounds)) {
                continue;
            }
            if cancel.is_cancelled() {
                break;
            }
            if unit.state.blend == Blend::Xor {
                shader.draw(simd, unit, row, &mut compositor.deferring());
            } else {
                shader.draw(simd, unit, row, compositor);
            }
        }
        compositor.change_group(simd, None);
        let deferred = compositor.finish(simd, pixels);
        forward.draw(
            simd,
            shader,
            in_row.map(|it| it.1).take_while(|_| !cancel.is_cancelled()),
            row,
            deferred,
            pixels,
        );
    }
}
