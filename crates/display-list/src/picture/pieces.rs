//! A picture as the pieces that a device sets up.

use std::sync::Arc;

use super::{Layer, Rank};
use crate::batch::{Batch, BatchId, Placement};
use crate::{Picture, Piece};

impl Piece {
    /// The visible primitives, in the order in which they are drawn, for a device to set up.
    pub fn all_in(picture: &Picture) -> impl Iterator<Item = Self> {
        divided(Self::whole_in(picture))
    }

    /// The same, with no primitive cut into parts.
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
            palette: picture.palette.clone(),
            fonts: picture.fonts.clone(),
        };
        Piece::whole(batch, placement)
    })
}

impl Layer {
    /// The batches that are drawn, from the one at `first` on.
    pub(super) fn ids(&self, rank: Rank, first: usize) -> impl Iterator<Item = BatchId> + use<> {
        let end = if self.visible { self.batches.len() } else { 0 };
        (first..end).map(move |index| BatchId { rank, index })
    }
}
