//! Groups, masks, effects and clips, as a shape list has them.

use super::{Arena, Shape, SharedClip};
use crate::compose::ColorScale;
use crate::filter::Program;
use crate::geometry::{Bounds, COORDINATE_LIMIT, Slice};
use crate::model::Group;
use crate::sync::Identity;

/// The scope that shapes are being added to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CurrentScope {
    /// The index of the innermost placed scope. Within a filter, the tree begins again.
    pub(crate) index: Option<u32>,
    /// The index of the innermost filter.
    pub(crate) filter: Option<u32>,
    /// The pixels that its clips may leave.
    pub(crate) bounds: Bounds,
    /// How far outside the visible pixels its shapes matter, since filters carry them there.
    pub(crate) margin: i32,
    /// Whether its innermost group is seamless.
    pub(crate) is_seamless: bool,
    /// Whether it is in a density, and whether it is in a clip path within that.
    pub(crate) is_summed: bool,
    pub(crate) clips_sums: bool,
}

impl Default for CurrentScope {
    fn default() -> Self {
        Self {
            index: None,
            filter: None,
            bounds: Bounds::EMPTY.grown(COORDINATE_LIMIT),
            margin: 0,
            is_seamless: false,
            is_summed: false,
            clips_sums: false,
        }
    }
}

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
    Mask,
    /// With whether it clips a density's coverage, and not colours.
    Clip(ClipShapes, bool),
    /// All that it holds are [parts](FilteredPart).
    Filter(Box<PlacedFilter>),
    Density(ColorScale),
}

#[derive(Debug)]
pub(crate) struct PlacedFilter {
    pub(crate) program: Program,
    /// The scope of its parts, which is the filter itself.
    pub(crate) own: CurrentScope,
}

/// Some of the shapes in a filter. A band needs those of other rows too, so they are not binned one by one.
/// One shape stands for them all, in every band that they can reach.
#[derive(Debug)]
pub(crate) struct FilteredPart {
    /// Among the arena's filtered shapes, and their bounds.
    pub(crate) shapes: Slice,
    /// Bounds round those, and round what the filter makes of them.
    pub(crate) extent: Bounds,
    pub(crate) result_extent: Bounds,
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
