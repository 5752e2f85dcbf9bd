//! Comparing two pictures, in time that depends only on what differs.

use std::sync::Arc;

use imbl::ordmap::DiffItem;

use super::{Layer, Picture, Rank};
use crate::store::{BatchId, FULL_WEIGHT};

/// The batches in which two pictures differ, each list in the order of drawing.
///
/// A batch that now looks different is both removed and added.
#[derive(Debug, Default)]
pub struct Changes {
    /// Batches of the old picture that the new one does not draw.
    pub removed: Vec<BatchId>,
    /// Batches of the new picture that go under one which has not changed.
    pub inserted: Vec<BatchId>,
    /// Batches of the new picture that go over all which have not changed.
    pub appended: Vec<BatchId>,
}

impl Changes {
    /// Compares the pictures. Returns `None` if so much differs that it is quicker to draw the new
    /// one from the start.
    pub fn between(old: &Picture, new: &Picture) -> Option<Self> {
        if (old.background, old.scales_hairlines) != (new.background, new.scales_hairlines)
            || old.fonts.revision() != new.fonts.revision()
        {
            return None;
        }
        let mut changes = Self::default();
        for difference in old.layers.diff(&new.layers) {
            match difference {
                DiffItem::Remove(&rank, layer) => changes.removed.extend(layer.ids(rank, 0)),
                DiffItem::Add(&rank, layer) => changes.inserted.extend(layer.ids(rank, 0)),
                DiffItem::Update { old: (&rank, before), new: (_, after) } => {
                    let kept = before.common_prefix(after);
                    changes.removed.extend(before.ids(rank, kept));
                    changes.inserted.extend(after.ids(rank, kept));
                }
            }
        }
        if old.palette != new.palette {
            changes.add_recolored(old, new);
        }
        changes.split_off_appended(new);
        let weight = weight_of(old, &changes.removed) + weight_of(new, &changes.inserted);
        (weight <= FULL_WEIGHT + new.totals.weight / 4).then_some(changes)
    }

    /// Whether the two pictures are sure to have the same pixels.
    pub fn is_empty(&self) -> bool {
        self.removed.is_empty() && self.inserted.is_empty() && self.appended.is_empty()
    }

    /// Adds the batches that are in both pictures, and use a colour index that has changed.
    fn add_recolored(&mut self, old: &Picture, new: &Picture) {
        let is_changed = |index: u16| old.palette.get(index) != new.palette.get(index);
        let mut recolored = Vec::new();
        for (&rank, layer) in &new.layers {
            for (id, batch) in layer.ids(rank, 0).zip(&layer.batches) {
                if batch.colors.indices().any(is_changed)
                    && self.inserted.binary_search(&id).is_err()
                {
                    recolored.push(id);
                }
            }
        }
        for ids in [&mut self.removed, &mut self.inserted] {
            ids.extend(&recolored);
            ids.sort_unstable();
        }
    }

    fn split_off_appended(&mut self, new: &Picture) {
        let layers = new.layers.iter().rev().filter(|(_, layer)| layer.visible);
        let from_top = layers.flat_map(|(&rank, layer): (&Rank, _)| {
            (0..layer.batches.len()).rev().map(move |index| BatchId { rank, index })
        });
        let on_top = self.inserted.iter().rev().zip(from_top).take_while(|(a, b)| *a == b).count();
        let mut first = self.inserted.len() - on_top;
        // A group or a clip is drawn whole.
        while let Some(&BatchId { rank, index }) = self.inserted.get(first)
            && index > 0
            && new.layers[&rank].batches[index].continues_scope
        {
            first += 1;
        }
        self.appended = self.inserted.split_off(first);
    }
}

fn weight_of(picture: &Picture, ids: &[BatchId]) -> usize {
    ids.iter().map(|id| picture.layers[&id.rank].batches[id.index].weight()).sum()
}

impl Layer {
    /// How many batches at the start of both layers are sure to be drawn alike. A batch is only
    /// ever added after the same others, so comparing the last that they can share is enough.
    fn common_prefix(&self, other: &Self) -> usize {
        let look = |it: &Self| (it.transform, it.visible, it.highlighted);
        let len = self.batches.len().min(other.batches.len());
        let shares = |last: usize| Arc::ptr_eq(&self.batches[last], &other.batches[last]);
        if look(self) == look(other) && len.checked_sub(1).is_some_and(shares) { len } else { 0 }
    }
}

/// Layers are equal if they are sure to draw the same pixels with the same palette.
impl PartialEq for Layer {
    fn eq(&self, other: &Self) -> bool {
        self.batches.len() == other.batches.len() && self.common_prefix(other) == self.batches.len()
    }
}
