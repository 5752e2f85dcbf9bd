//! Dropping the shapes that later opaque rectangles hide, before they are scan-converted.
//!
//! Layouts and heat maps can cover each pixel many times. Going through a band's shapes from the
//! last, one word for each column says which rows are not hidden yet.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use crate::scan::{WIDE, first_lanes};
use crate::simd::at_level;
use crate::{Bounds, Shape, SimdLevel};

/// The most rows that a word has bits for.
pub(crate) const ROWS: usize = 32;

#[derive(Debug, Default)]
pub(crate) struct Occlusion {
    /// For each column, the rows that can still be seen; and a vector to spare.
    seen: Vec<u32>,
    /// The shapes that are kept, last first, and how many of them each bin has.
    kept: Vec<Shape>,
    counts: Vec<usize>,
}

impl Occlusion {
    /// What can be seen of each of `bins` in `area`, which has at most [`ROWS`] rows.
    pub(crate) fn cull<'a>(
        &mut self,
        level: SimdLevel,
        area: Bounds,
        bins: impl DoubleEndedIterator<Item = &'a [Shape]>,
    ) -> impl Iterator<Item = &[Shape]> {
        self.seen.clear();
        self.seen.resize(area.width() as usize + WIDE, u32::MAX);
        self.kept.clear();
        self.counts.clear();
        for bin in bins.rev() {
            self.cull_bin(level, area, bin);
        }
        self.kept.reverse();
        let mut kept = &self.kept[..];
        self.counts.iter().rev().map(move |&count| kept.split_off(..count).unwrap_or_default())
    }

    fn cull_bin(&mut self, level: SimdLevel, area: Bounds, bin: &[Shape]) {
        let before = self.kept.len();
        at_level!(level, simd => self.keep_seen(simd, area, bin));
        self.counts.push(self.kept.len() - before);
    }

    #[cfg_attr(optimized, fearless_simd_macros::simd)]
    fn keep_seen<S: Simd>(&mut self, simd: S, area: Bounds, bin: &[Shape]) {
        for shape in bin.iter().rev() {
            let Some(bounds) = shape.kind.quick_bounds().map(|bounds| bounds.intersection(&area))
            else {
                self.kept.push(*shape);
                continue;
            };
            if bounds.is_empty() {
                continue;
            }
            let rows = rows_of(bounds, area);
            let (left, width) = ((bounds.left - area.left) as usize, bounds.width() as usize);
            let mut any = u32x16::splat(simd, 0);
            for done in (0..width).step_by(WIDE) {
                let seen = u32x16::from_slice(simd, &self.seen[left + done..][..WIDE]);
                any = first_lanes(simd, (width - done) as i32).select(any | seen, any);
            }
            if (any & rows).simd_ne(0).any_true() {
                self.kept.push(*shape);
                let hidden = shape.opaque_bounds().map(|it| it.intersection(&area));
                if let Some(hidden) = hidden.filter(|it| !it.is_empty()) {
                    let (left, rows) = ((hidden.left - area.left) as usize, rows_of(hidden, area));
                    self.seen[left..][..hidden.width() as usize]
                        .iter_mut()
                        .for_each(|seen| *seen &= !rows);
                }
            }
        }
    }
}

/// A bit for each row of `bounds`, which is a part of `area` and not empty.
#[inline(always)]
fn rows_of(bounds: Bounds, area: Bounds) -> u32 {
    u32::MAX >> (32 - bounds.height()) << (bounds.top - area.top)
}
