//! What a picture's batches take to keep and to set up.

use std::sync::Arc;

use imbl::ordmap::Entry;
use imbl::{OrdMap, Vector};
use raster_core::Identity;

use crate::store::Batch;

#[derive(Clone, Debug, Default)]
pub(super) struct Totals {
    /// In bytes. A value that several batches share counts once.
    pub(super) memory: usize,
    /// In a batch's unit of weight.
    pub(super) weight: usize,
    /// How many references the batches have to each shared value.
    references: OrdMap<Identity, usize>,
}

impl Totals {
    pub(super) fn add(&mut self, batch: &Batch) {
        self.memory += batch.memory();
        self.weight += batch.weight();
        for &(identity, bytes) in batch.shared() {
            let references = self.references.entry(identity).or_insert(0);
            if *references == 0 {
                self.memory += bytes;
            }
            *references += 1;
        }
    }

    pub(super) fn remove(&mut self, batches: &Vector<Arc<Batch>>) {
        for batch in batches {
            self.memory -= batch.memory();
            self.weight -= batch.weight();
            for &(identity, bytes) in batch.shared() {
                let Entry::Occupied(mut references) = self.references.entry(identity) else {
                    unreachable!("the batch was added before");
                };
                *references.get_mut() -= 1;
                if *references.get() == 0 {
                    references.remove();
                    self.memory -= bytes;
                }
            }
        }
    }
}
