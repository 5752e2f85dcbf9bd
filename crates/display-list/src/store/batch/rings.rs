//! Reading chains of points from a batch's arenas.

use raster_core::{Chain, Point, Rect};

/// The rings of a polygon set.
#[derive(Clone, Debug)]
pub struct Rings<'a> {
    pub(crate) lengths: &'a [u32],
    pub(crate) chains: Chains<'a>,
    /// The first point of this part and the one after its last, counted from the next ring's first.
    pub(crate) part: [usize; 2],
}

impl<'a> Iterator for Rings<'a> {
    type Item = Chain<'a>;

    #[inline]
    fn next(&mut self) -> Option<Chain<'a>> {
        let (&len, [start, end]) = (self.lengths.split_off_first()?, self.part);
        self.part = [start, end].map(|it| it.saturating_sub(len as usize));
        Some(self.chains.take(len).part(start..end))
    }
}

/// The points of a batch that are not yet read, and their index.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Chains<'a> {
    pub(crate) points: &'a [Point],
    pub(crate) index: &'a [Rect],
}

impl<'a> Chains<'a> {
    #[inline(always)]
    pub(crate) fn take(&mut self, len: u32) -> Chain<'a> {
        let points = take(&mut self.points, len as usize);
        Chain::indexed(points, take(&mut self.index, Chain::index_len(points.len())))
    }
}

/// Removes the first `len` items from a slice, and returns them.
#[inline(always)]
pub(crate) fn take<'a, T>(items: &mut &'a [T], len: usize) -> &'a [T] {
    let (taken, rest) = items.split_at(len);
    *items = rest;
    taken
}
