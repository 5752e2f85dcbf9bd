//! Dividing a band's shapes by their effects, and by their primitives.

use std::ops::Range;

use crate::shape::{PaintState, RunKind, ShapeKind};
use crate::{Arena, Bounds, Shape};

/// With more shapes than this, finding their bounds costs more than it saves.
const MAX_MEASURED: usize = 512;

/// Consecutive shapes of one list, which have the same effects.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stretch<'a> {
    pub(crate) arena: &'a Arena,
    /// There is at least one.
    pub(crate) shapes: &'a [Shape],
}

impl<'a> Stretch<'a> {
    /// The stretches in `bins`, in order.
    pub(crate) fn all_in(bins: &[(&'a Arena, &'a [Shape])]) -> impl Iterator<Item = Self> {
        bins.iter().flat_map(|&(arena, bin)| {
            let is_plain = move |shape: &Shape| arena.states[shape.key.state()].effects.is_none();
            let alike = move |a: &Shape, b: &Shape| {
                a.key.state() == b.key.state() || (is_plain(a) && is_plain(b))
            };
            bin.chunk_by(alike).map(move |shapes| Self { arena, shapes })
        })
    }

    /// The stretch in parts that each have one shape, or the runs of one primitive.
    pub(crate) fn primitives(self) -> impl Iterator<Item = Self> {
        let alike = |a: &Shape, b: &Shape| {
            a.kind.primitive().is_some_and(|it| Some(it) == b.kind.primitive())
        };
        self.shapes.chunk_by(alike).map(move |shapes| Self { shapes, ..self })
    }

    /// Whether two of those parts belong to one primitive, which several lists share.
    pub(crate) fn is_continued_by(&self, next: &Self) -> bool {
        self.shapes[0]
            .kind
            .primitive()
            .is_some_and(|it| it.is_shared() && Some(it) == next.shapes[0].kind.primitive())
    }

    /// The paint state of its first shape.
    pub(crate) fn state(&self) -> &'a PaintState {
        &self.arena.states[self.shapes[0].key.state()]
    }

    /// Its runs that have any of `rows`: the kind of each, its place in the arena, and its bounds.
    #[inline(always)]
    pub(crate) fn runs_in(
        &self,
        rows: Range<i32>,
    ) -> impl DoubleEndedIterator<Item = (RunKind, Range<usize>, Bounds)> {
        self.shapes.iter().filter_map(move |shape| match shape.kind {
            ShapeKind::Run { start, len, kind, bounds, .. }
                if bounds.top < rows.end && bounds.bottom > rows.start =>
            {
                Some((kind, start as usize..start as usize + usize::from(len), bounds))
            }
            _ => None,
        })
    }

    pub(crate) fn bin(&self) -> (&'a Arena, &'a [Shape]) {
        (self.arena, self.shapes)
    }
}

/// Bounds round what some stretches paint in `area`. Each must have one paint state.
#[inline]
pub(crate) fn extent(stretches: &[Stretch<'_>], area: Bounds) -> Bounds {
    stretches.iter().fold(Bounds::EMPTY, |all, stretch| {
        let clip = stretch.state().clip.intersection(&area);
        if stretch.shapes.len() > MAX_MEASURED {
            return all.union(&clip);
        }
        stretch.shapes.iter().fold(all, |all, shape| {
            // A run that is right or left of the area still decides what is filled in it.
            let Bounds { left, top, right, bottom } = shape.bounds(stretch.arena);
            let columns = left.min(clip.right - 1)..right.max(clip.left + 1);
            all.union(&Bounds::new(columns, top..bottom).intersection(&clip))
        })
    })
}
