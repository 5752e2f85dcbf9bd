//! Which shapes each band must look at.

use raster_core::Bounds;

use crate::layout::Layout;

/// For each band, the indices of the shapes that have rows in it, all in one array.
#[derive(Debug, Default)]
pub(crate) struct Bins {
    /// Where each band's indices begin, and last, where they all end.
    starts: Vec<usize>,
    indices: Vec<u32>,
    cost: u64,
}

impl Bins {
    /// A counting sort, which keeps each bin in list order.
    pub(crate) fn fill(&mut self, layout: &Layout, shapes: &[Bounds]) {
        // Slot k + 1 is for band k. It holds in turn the change in count from the band before,
        // the start of the bin, and its end, which is the next one's start.
        self.starts.clear();
        self.starts.resize(layout.count() + 2, 0);
        let slots = &mut self.starts[1..];
        self.cost = 0;
        for bounds in shapes {
            let bands = layout.bands_of(bounds.rows());
            slots[bands.start] = slots[bands.start].wrapping_add(1);
            slots[bands.end] = slots[bands.end].wrapping_sub(1);
            self.cost += cost_of(bounds);
        }
        let (mut count, mut total) = (0usize, 0);
        for slot in slots.iter_mut() {
            count = count.wrapping_add(std::mem::replace(slot, total));
            total += count;
        }
        self.indices.resize(total, 0);
        for (index, bounds) in (0..).zip(shapes) {
            for slot in &mut slots[layout.bands_of(bounds.rows())] {
                self.indices[*slot] = index;
                *slot += 1;
            }
        }
    }

    pub(crate) fn of(&self, band: usize) -> &[u32] {
        &self.indices[self.starts[band]..self.starts[band + 1]]
    }

    /// Roughly what drawing the shapes costs, counted in pixels cleared.
    pub(crate) fn cost(&self) -> u64 {
        self.cost
    }
}

#[inline]
fn cost_of(shape: &Bounds) -> u64 {
    const PER_ROW: u64 = 128;
    u64::from(shape.height()) * (PER_ROW + u64::from(shape.width()))
}
