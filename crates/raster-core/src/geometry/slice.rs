//! A compact reference to part of an array.

use std::ops::Range;

/// A range in one of the arrays of an arena, in half the bytes of a `Range<usize>`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slice {
    start: u32,
    len: u32,
}

impl Slice {
    #[inline(always)]
    pub(crate) fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, len: range.len() as u32 }
    }

    #[inline(always)]
    pub(crate) fn of<T>(self, arena: &[T]) -> &[T] {
        &arena[self.start as usize..][..self.len as usize]
    }
}
