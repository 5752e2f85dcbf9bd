//! Dividing a picture into pieces that threads can set up independently.

use std::ops::Range;
use std::sync::Arc;

use raster_core::{Palette, Transform};

use super::{Batch, FULL_WEIGHT, MAX_PARTS, Selection};
use crate::Fonts;
use crate::picture::Rank;

/// An amount of a [`Picture`](crate::Picture) that one thread can set up by itself.
#[derive(Clone, Debug)]
pub struct Piece {
    pub(super) batch: Arc<Batch>,
    pub(super) part: Option<Part>,
    pub(super) placement: Placement,
    pub(super) selection: Option<Selection>,
}

/// A range of a huge primitive, which is always the last thing in its batch.
#[derive(Clone, Debug)]
pub(super) struct Part {
    /// Counted from the primitive's first point, or a path's first `PathStep`. The first part also has the rest of the batch.
    pub(super) points: Range<usize>,
    /// The batch's position in the picture, which tells this primitive from its neighbours.
    pub(super) key: u32,
    /// The number of parts.
    count: usize,
}

/// A batch's place in a picture. Places sort in the order of drawing, and keep their meaning as the
/// picture is edited.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BatchId {
    pub(crate) rank: Rank,
    /// Its position in its layer.
    pub(crate) index: usize,
}

/// The picture's state that applies to a batch: its segment's, its palette and its fonts.
#[derive(Clone, Debug)]
pub(crate) struct Placement {
    pub(crate) id: BatchId,
    pub(crate) segment: Option<u32>,
    pub(crate) is_detectable: bool,
    /// The least width of a hairline, in the picture's units.
    pub(crate) hairline: f64,
    pub(crate) transform: Transform,
    pub(crate) highlighted: bool,
    pub(crate) palette: Palette,
    pub(crate) fonts: Fonts,
}

impl Piece {
    pub(crate) fn whole(batch: &Arc<Batch>, placement: Placement) -> Self {
        Self { batch: Arc::clone(batch), part: None, placement, selection: None }
    }

    /// The pieces that draw some of a whole batch, which is `number`th among those drawn together.
    pub fn select(
        &self,
        selection: Selection,
        number: usize,
    ) -> impl Iterator<Item = Self> + use<> {
        let hairline = self.placement.hairline.max(selection.hairline);
        let placement = Placement { hairline, ..self.placement.clone() };
        Self { selection: Some(selection), ..Self::whole(&self.batch, placement) }.divide(number)
    }

    /// The pieces of a whole batch, which is `number`th in its picture.
    pub(crate) fn divide(self, number: usize) -> impl Iterator<Item = Self> {
        let (batch, has_last) =
            (&self.batch, self.selection.as_ref().is_none_or(|it| it.primitives.end == usize::MAX));
        let (size, max_parts) =
            batch.last_primitive.filter(|_| has_last).map_or((0, 1), |it| (it.size, it.max_parts));
        // One part for each full batch of weight, less one for whatever comes before the primitive. Where
        // fewer parts are allowed, each repeats more work, and so is made larger by the same factor.
        let count = (batch.weight / FULL_WEIGHT / (MAX_PARTS / max_parts))
            .saturating_sub(1)
            .min(size / 2)
            .clamp(1, max_parts);
        let share = size.div_ceil(count);
        std::iter::repeat_n(self, count).enumerate().map(move |(index, whole)| {
            let part =
                Part { points: index * share..(index + 1) * share, key: number as u32, count };
            Self { part: (count > 1).then_some(part), ..whole }
        })
    }

    /// How much work the piece is to set up; 1 is enough to be worth handing to another thread.
    pub fn weight(&self) -> f64 {
        self.batch.weight as f64
            / (FULL_WEIGHT * self.part.as_ref().map_or(1, |part| part.count)) as f64
    }

    /// The segment that picking reports for this piece, if it is in a detectable one.
    pub fn pick_segment(&self) -> Option<u32> {
        self.placement.segment.filter(|_| self.placement.is_detectable)
    }

    /// The segment that the piece is in, if any.
    pub fn segment(&self) -> Option<u32> {
        self.placement.segment
    }

    /// Whether the piece goes on with a primitive that the one before it began.
    pub fn continues(&self) -> bool {
        self.first_point() > 0
    }

    /// Whether the piece is in a group or under a clip path, and so may be drawn together with the one before.
    pub fn has_scope(&self) -> bool {
        self.batch.attributes.group.is_some() || self.batch.attributes.clip_run.is_some()
    }

    /// The batch that the piece is all or part of.
    pub fn batch_id(&self) -> BatchId {
        self.placement.id
    }

    fn first_point(&self) -> usize {
        self.part.as_ref().map_or(0, |part| part.points.start)
    }
}
