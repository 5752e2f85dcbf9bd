//! Groups and clips, as a shape list has them.

use super::{Arena, Shape, SharedClip};
use crate::geometry::Slice;
use crate::model::Group;
use crate::sync::Identity;

/// A [`Scope`](crate::Scope), with its clip path set up. A scope can be in several lists, each with a copy.
#[derive(Debug)]
pub(crate) struct PlacedScope {
    pub(crate) identity: Identity,
    /// The index of its parent in the arena.
    pub(crate) parent: Option<u32>,
    /// The number of placed scopes that it is in.
    pub(crate) depth: u32,
    pub(crate) kind: PlacedKind,
}

#[derive(Debug)]
pub(crate) enum PlacedKind {
    Group(Group),
    Clip(ClipShapes),
}

/// The inside of a clip path, as one white fill.
#[derive(Debug)]
pub(crate) enum ClipShapes {
    /// A short path, which is among the arena's own clip shapes.
    Own(Slice),
    /// A long one, which is set up once for all the lists of a frame.
    Shared(SharedClip),
}

impl ClipShapes {
    /// The shapes, and what they refer to. `arena` is the one that has the scope.
    pub(crate) fn shapes<'a>(&'a self, arena: &'a Arena) -> (&'a Arena, &'a [Shape]) {
        match self {
            Self::Own(slice) => (arena, slice.of(&arena.clip_shapes)),
            Self::Shared(shared) => (shared.list().arena(), shared.list().shapes()),
        }
    }
}
