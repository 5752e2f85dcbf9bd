//! The shapes that a band is drawn from, and ranges of them.

use std::ops::Range;

use crate::geometry::Bounds;
use crate::shape::{Arena, RunKind, Shape, ShapeKind};

/// With more shapes than this, finding their bounds costs more than it saves.
const MAX_MEASURED: usize = 512;

/// A list's arena, and some of its shapes in their order.
pub type Bin<'a> = (&'a Arena, &'a [Shape]);

/// Bins in the order in which they are drawn.
pub trait ShapeSource {
    /// How many there are.
    fn bin_count(&self) -> usize;

    /// The bin at `index`.
    fn bin(&self, index: usize) -> Bin<'_>;
}

impl ShapeSource for Bin<'_> {
    fn bin_count(&self) -> usize {
        1
    }

    fn bin(&self, _: usize) -> Bin<'_> {
        *self
    }
}

impl ShapeSource for Vec<Bin<'_>> {
    fn bin_count(&self) -> usize {
        self.len()
    }

    fn bin(&self, index: usize) -> Bin<'_> {
        self[index]
    }
}

/// A place among the shapes of a source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Position {
    pub(super) bin: usize,
    pub(super) index: usize,
}

/// Consecutive shapes of a source, which may lie in several bins.
#[derive(Clone, Copy)]
pub(super) struct ShapeRange<'a> {
    pub(super) source: &'a dyn ShapeSource,
    pub(super) start: Position,
    pub(super) end: Position,
}

impl<'a> ShapeRange<'a> {
    /// The source must have a bin.
    pub(super) fn all(source: &'a dyn ShapeSource) -> Self {
        let last = source.bin_count() - 1;
        Self {
            source,
            start: Position::default(),
            end: Position { bin: last, index: source.bin(last).1.len() },
        }
    }

    /// The shapes that it has in each bin.
    #[inline]
    pub(super) fn bins(self) -> impl DoubleEndedIterator<Item = Bin<'a>> + Clone {
        (self.start.bin..self.end.bin + 1).map(move |bin| {
            let (arena, shapes) = self.source.bin(bin);
            let first = if bin == self.start.bin { self.start.index } else { 0 };
            let end = if bin == self.end.bin { self.end.index } else { shapes.len() };
            (arena, &shapes[first..end])
        })
    }
}

/// The runs in `bin` that have any of `rows`: the kind of each, its place in the arena, and its bounds.
#[inline(always)]
pub(super) fn runs_in(
    shapes: &[Shape],
    rows: Range<i32>,
) -> impl DoubleEndedIterator<Item = (RunKind, Range<usize>, Bounds)> + Clone {
    shapes.iter().filter_map(move |shape| match shape.kind {
        ShapeKind::Run { start, len, kind, bounds, .. }
            if bounds.top < rows.end && bounds.bottom > rows.start =>
        {
            Some((kind, start as usize..start as usize + usize::from(len), bounds))
        }
        _ => None,
    })
}

/// Bounds round what some shapes paint in `area`. There must be at least one, and all in one paint state.
#[inline]
pub(super) fn extent((arena, shapes): Bin<'_>, area: Bounds) -> Bounds {
    let clip = arena.state_of(&shapes[0]).clip.intersection(&area);
    if shapes.len() > MAX_MEASURED {
        return clip;
    }
    shapes.iter().fold(Bounds::EMPTY, |all, shape| {
        // A run that is right or left of the area still decides what is filled in it.
        let Bounds { left, top, right, bottom } = shape.bounds(arena);
        let columns = left.min(clip.right - 1)..right.max(clip.left + 1);
        all.union(&Bounds::new(columns, top..bottom).intersection(&clip))
    })
}
