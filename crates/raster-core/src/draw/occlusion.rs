//! Dropping the shapes that later opaque rectangles hide, before they are scan-converted.
//!
//! Layouts and heat maps can cover each pixel many times. Going through a band's shapes from the
//! last, one word for each column says which rows are not hidden yet.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::Bin;
use super::source::ShapeRange;
use crate::geometry::Bounds;
use crate::pixel::{SimdLevel, WIDE, at_level, first_lanes};
use crate::shape::{Operation, Shape};
use crate::sync::CancelToken;

/// The most rows that a word has bits for.
pub(super) const ROWS: usize = 32;

#[derive(Debug, Default)]
pub(super) struct Occlusion {
    /// For each column, the rows that can still be seen; and a vector to spare.
    seen: Vec<u32>,
    /// The shapes that are kept, last first, and how many of them each bin has.
    kept: Vec<Shape>,
    counts: Vec<usize>,
}

impl Occlusion {
    /// What can be seen of `shapes` in `area`, which has at most [`ROWS`] rows.
    pub(super) fn cull<'a>(
        &'a mut self,
        level: SimdLevel,
        cancel: &CancelToken,
        area: Bounds,
        shapes: ShapeRange<'a>,
    ) -> impl Iterator<Item = Bin<'a>> + use<'a> {
        self.seen.clear();
        self.seen.resize(area.width() as usize + WIDE, u32::MAX);
        self.kept.clear();
        self.counts.clear();
        for bin in shapes.bins().rev() {
            let before = self.kept.len();
            if !cancel.is_cancelled() {
                at_level!(level, simd => self.keep_seen(simd, area, bin));
            }
            self.counts.push(self.kept.len() - before);
        }
        self.kept.reverse();
        let mut kept = &self.kept[..];
        let bins = shapes.bins().zip(self.counts.iter().rev());
        bins.map(move |((arena, _), &count)| (arena, kept.split_off(..count).unwrap_or_default()))
    }

    #[inline(always)]
    fn keep_seen<S: Simd>(&mut self, simd: S, area: Bounds, (arena, shapes): Bin<'_>) {
        for shape in shapes.iter().rev() {
            // Faint paint leaves residuals, even where it is hidden.
            let bounds =
                shape.kind.quick_bounds().filter(|_| shape.key.operation() != Operation::Faint);
            let Some(bounds) = bounds.map(|bounds| bounds.intersection(&area)) else {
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
                let hidden = shape.opaque_bounds(arena).map(|it| it.intersection(&area));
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
