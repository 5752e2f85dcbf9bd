//! Which shapes each band must look at.

use raster_core::{Shape, ShapeList};

use crate::layout::Layout;

/// The most copies of a shape, on average. Past this, neighbouring bands share a bin; the shapes
/// are then so tall that most of a bin is in each of its bands anyway.
const MAX_COPIES: usize = 6;

/// For each band, copies of the shapes that have rows in it, all in one array.
///
/// With indices instead, a band would miss the cache on nearly every shape.
#[derive(Debug, Default)]
pub struct Bins {
    /// A bin serves 2 to this power of bands.
    shift: u32,
    /// Where each bin begins, and last, where they all end.
    starts: Vec<usize>,
    shapes: Vec<Shape>,
    cost: u64,
}

impl Bins {
    /// Replaces the bins by those of `list`. This is a counting sort, which keeps each bin in list order.
    pub fn fill(&mut self, layout: &Layout, list: &ShapeList) {
        self.shift = 0;
        let mut total = self.count(layout, list);
        if total > MAX_COPIES * list.shapes().len() {
            self.shift =
                (total / list.shapes().len()).div_ceil(MAX_COPIES - 2).next_power_of_two().ilog2();
            total = self.count(layout, list);
        }
        self.shapes.resize(total, Shape::default());
        let (ends, shapes) = (&mut self.starts[1..], &mut self.shapes[..]);
        for (shape, bounds) in list.shapes().iter().zip(list.bounds()) {
            let bands = layout.bands_of(bounds.rows());
            for end in &mut ends[bands.start >> self.shift..=(bands.end - 1) >> self.shift] {
                shapes[*end] = *shape;
                *end += 1;
            }
        }
    }

    /// Puts the start of bin k in slot k + 1, which filling turns into its end, and so into the
    /// next one's start. Returns the number of copies.
    fn count(&mut self, layout: &Layout, list: &ShapeList) -> usize {
        /// What a row of a shape costs beside its pixels.
        const PER_ROW: u64 = 128;
        self.starts.clear();
        self.starts.resize((layout.count() >> self.shift) + 3, 0);
        let (slots, mut cost) = (&mut self.starts[1..], 0);
        // At first a slot holds the change in count from the bin before.
        for bounds in list.bounds() {
            let bands = layout.bands_of(bounds.rows());
            let (first, past) = (bands.start >> self.shift, ((bands.end - 1) >> self.shift) + 1);
            slots[first] = slots[first].wrapping_add(1);
            slots[past] = slots[past].wrapping_sub(1);
            cost += u64::from(bounds.height()) * (PER_ROW + u64::from(bounds.width()));
        }
        self.cost = cost;
        let (mut count, mut total) = (0usize, 0);
        for slot in slots {
            count = count.wrapping_add(std::mem::replace(slot, total));
            total += count;
        }
        total
    }

    pub(crate) fn of(&self, band: usize) -> &[Shape] {
        let bin = band >> self.shift;
        &self.shapes[self.starts[bin]..self.starts[bin + 1]]
    }

    /// Roughly what drawing the shapes costs, counted in pixels cleared.
    pub(crate) fn cost(&self) -> u64 {
        self.cost
    }
}
