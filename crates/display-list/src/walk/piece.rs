//! Dividing a picture into pieces that threads can set up independently.

use std::ops::Range;
use std::sync::Arc;

use raster_core::{Palette, Transform};

use super::Selection;
use crate::store::{Batch, BatchId, FULL_WEIGHT, Layer, MAX_PARTS, Picture};
use crate::text::Fonts;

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

/// The picture's state that applies to a batch: its segment's, its palette and its fonts.
#[derive(Clone, Debug)]
pub(super) struct Placement {
    pub(super) id: BatchId,
    pub(super) segment: Option<u32>,
    pub(super) is_detectable: bool,
    /// The least width of a hairline, in the picture's units.
    pub(super) hairline: f64,
    pub(super) transform: Transform,
    pub(super) highlighted: bool,
    pub(super) palette: Palette,
    pub(super) fonts: Fonts,
}

impl Piece {
    /// The visible primitives, in the order in which they are drawn, for a device to set up.
    pub fn all_in(picture: &Picture) -> impl Iterator<Item = Self> {
        divided(Self::whole_in(picture))
    }

    /// The visible primitives in order, with none cut into parts.
    pub fn whole_in(picture: &Picture) -> impl Iterator<Item = Self> {
        let layers = picture.layers.iter().filter(|(_, layer)| layer.visible);
        let batches = layers.flat_map(|(&rank, layer)| {
            layer.ids(rank, 0).zip(&layer.batches).map(move |(id, batch)| (id, layer, batch))
        });
        pieces_of(picture, batches)
    }

    /// The pieces of some of the picture's batches, which must be given in order.
    pub fn of_batches(picture: &Picture, ids: &[BatchId]) -> impl Iterator<Item = Self> {
        divided(pieces_of(
            picture,
            ids.iter().map(|&id| {
                let layer = &picture.layers[&id.rank];
                (id, layer, &layer.batches[id.index])
            }),
        ))
    }

    fn whole(batch: &Arc<Batch>, placement: Placement) -> Self {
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
    fn divide(self, number: usize) -> impl Iterator<Item = Self> {
        let (batch, has_last) =
            (&self.batch, self.selection.as_ref().is_none_or(|it| it.primitives.end == usize::MAX));
        let (size, max_parts) =
            batch.last_primitive.filter(|_| has_last).map_or((0, 1), |it| (it.size, it.max_parts));
        // One part for each full batch of weight, less one for whatever comes before the primitive. Where
        // fewer parts are allowed, each repeats more work, and so is made larger by the same factor.
        let count = (batch.weight() / FULL_WEIGHT / (MAX_PARTS / max_parts))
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
        self.batch.weight() as f64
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

    /// Whether the piece goes on with a group or a clip that the one before it is in, so that the two must be
    /// drawn together.
    pub fn continues_scope(&self) -> bool {
        self.batch.continues_scope
    }

    /// The batch that the piece is all or part of.
    pub fn batch_id(&self) -> BatchId {
        self.placement.id
    }

    fn first_point(&self) -> usize {
        self.part.as_ref().map_or(0, |part| part.points.start)
    }
}

fn divided(pieces: impl Iterator<Item = Piece>) -> impl Iterator<Item = Piece> {
    pieces.enumerate().flat_map(|(number, piece)| piece.divide(number))
}

fn pieces_of<'a>(
    picture: &Picture,
    batches: impl Iterator<Item = (BatchId, &'a Layer, &'a Arc<Batch>)>,
) -> impl Iterator<Item = Piece> {
    batches.map(|(id, layer, batch)| {
        let placement = Placement {
            id,
            segment: layer.segment,
            is_detectable: layer.detectable,
            hairline: if picture.scales_hairlines { 1.0 } else { 0.0 },
            transform: layer.transform,
            highlighted: layer.highlighted,
            palette: picture.palette().clone(),
            fonts: picture.fonts.clone(),
        };
        Piece::whole(batch, placement)
    })
}
