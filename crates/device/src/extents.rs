//! Where each batch of a picture has ink, so that a repaint need not look at the others.

use display_list::BatchId;
use raster_core::Bounds;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use rustc_hash::FxHashMap;

type Entry = GeomWithData<Rectangle<[i64; 2]>, BatchId>;

/// The bounds of the ink of each batch that has any, in pixels.
#[derive(Clone, Debug, Default)]
pub(crate) struct Extents {
    /// Those added since the last search. A picture that is drawn whole, or only added to, is never
    /// searched, and so never pays for a tree.
    recent: Vec<(BatchId, Bounds)>,
    indexed: FxHashMap<BatchId, Bounds>,
    tree: Option<RTree<Entry>>,
}

impl Extents {
    pub(crate) fn clear(&mut self) {
        self.recent.clear();
        self.indexed.clear();
        self.tree = None;
    }

    /// Adds the extents of some pieces, in order, and returns those of their batches. What a fill
    /// covers can lie between the edges that its pieces hold, so those are joined.
    pub(crate) fn add(
        &mut self,
        pieces: impl Iterator<Item = (BatchId, Bounds)>,
    ) -> impl Iterator<Item = Bounds> {
        let start = self.recent.len();
        for (id, bounds) in pieces.filter(|(_, bounds)| !bounds.is_empty()) {
            match self.recent[start..].last_mut() {
                Some((last, all)) if *last == id => *all = all.union(&bounds),
                _ => self.recent.push((id, bounds)),
            }
        }
        self.recent[start..].iter().map(|&(_, bounds)| bounds)
    }

    /// Forgets a batch, and returns the bounds of its ink.
    pub(crate) fn remove(&mut self, id: BatchId) -> Bounds {
        self.updated_tree();
        let Some(bounds) = self.indexed.remove(&id) else { return Bounds::EMPTY };
        self.updated_tree().remove(&entry(id, bounds));
        bounds
    }

    /// The batches that may have ink in `area`, in the order of drawing.
    pub(crate) fn touching(&mut self, area: Bounds) -> Vec<BatchId> {
        let found = self.updated_tree().locate_in_envelope_intersecting(&envelope(area));
        let mut ids: Vec<BatchId> = found.map(|entry| entry.data).collect();
        ids.sort_unstable();
        ids
    }

    fn updated_tree(&mut self) -> &mut RTree<Entry> {
        self.indexed.extend(self.recent.iter().copied());
        let mut entries = self.recent.drain(..).map(|(id, bounds)| entry(id, bounds));
        let tree = self.tree.get_or_insert_with(|| RTree::bulk_load(entries.by_ref().collect()));
        entries.for_each(|entry| tree.insert(entry));
        tree
    }
}

fn entry(id: BatchId, bounds: Bounds) -> Entry {
    Entry::new(Rectangle::from_aabb(envelope(bounds)), id)
}

/// An envelope includes its last column and row.
fn envelope(bounds: Bounds) -> AABB<[i64; 2]> {
    let (columns, rows) = (bounds.columns(), bounds.rows());
    AABB::from_corners(
        [columns.start, rows.start].map(i64::from),
        [columns.end - 1, rows.end - 1].map(i64::from),
    )
}
