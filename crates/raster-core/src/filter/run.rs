//! Running a filter for one rectangle.

use super::program::{Operation, Program};
use super::{StripCache, color_matrix, reduce, strips};
use crate::compose::{PipelineMemory, Target, blend_layer};
use crate::geometry::Bounds;
use crate::model::Group;
use crate::pixel::{Band, BandPool, Grid, SimdLevel};

/// The working memory for filters.
#[derive(Debug, Default)]
pub(crate) struct FilterMemory {
    pub(crate) pool: BandPool,
    pipeline: PipelineMemory,
}

/// A filter, with all that it needs to run.
pub(crate) struct FilterRun<'a> {
    level: SimdLevel,
    memory: &'a mut FilterMemory,
    program: &'a Program,
    cache: &'a StripCache,
    /// Bounds round the result of each operation.
    extents: Vec<Bounds>,
    /// Draws the group on a transparent band.
    draw_source: &'a mut dyn FnMut(&mut Band),
}

impl<'a> FilterRun<'a> {
    /// `draw_source` paints only within `extent`.
    pub(crate) fn new(
        level: SimdLevel,
        memory: &'a mut FilterMemory,
        (program, cache): (&'a Program, &'a StripCache),
        (draw_source, extent): (&'a mut dyn FnMut(&mut Band), Bounds),
    ) -> Self {
        Self { level, memory, program, cache, extents: program.extents(extent), draw_source }
    }

    /// The filtered group in `area`, as a layer from the memory's pool.
    pub(crate) fn result(&mut self, area: Bounds) -> Band {
        let mut layer = self.evaluate(self.program.result, area);
        layer.erase_spare_lanes();
        layer
    }

    /// The result of operation `last` in `area`.
    fn evaluate(&mut self, last: usize, area: Bounds) -> Band {
        let operations = &self.program.operations[..=last];
        // For each operation: the pixels that later ones need of it, and the last that needs any.
        let mut needs = vec![(Bounds::EMPTY, 0); operations.len()];
        needs[last].0 = area;
        for (index, operation) in operations.iter().enumerate().rev() {
            let own = needs[index].0;
            if !own.is_empty() && self.reads_inputs(index, own) {
                for input in operation.inputs().into_iter().flatten() {
                    let (all, reader) = needs[input];
                    needs[input] = (all.union(&operation.needs(own)), reader.max(index));
                }
            }
        }
        let mut results = vec![Band::default(); operations.len()];
        for (index, operation) in
            operations.iter().enumerate().filter(|it| !needs[it.0].0.is_empty())
        {
            results[index] = self.apply(index, needs[index].0, &mut results);
            let [first, second] = operation.inputs();
            for input in [first, second.filter(|_| second != first)].into_iter().flatten() {
                if needs[input].1 == index {
                    self.memory.pool.give_back(std::mem::take(&mut results[input]));
                }
            }
        }
        results.swap_remove(last)
    }

    fn reads_inputs(&self, index: usize, area: Bounds) -> bool {
        !matches!(self.program.operations[index], Operation::Strips(..))
            && self.has_ink(index, area)
    }

    fn has_ink(&self, index: usize, area: Bounds) -> bool {
        !self.extents[index].intersection(&area).is_empty()
    }

    /// Runs one operation, given the `results` of those before it.
    fn apply(&mut self, index: usize, area: Bounds, results: &mut [Band]) -> Band {
        let (level, operation) = (self.level, &self.program.operations[index]);
        let has_ink = self.has_ink(index, area);
        let FilterMemory { pool, pipeline } = &mut *self.memory;
        let mut out = pool.take(area);
        if !has_ink || matches!(operation, Operation::Source | Operation::Strips(..)) {
            out.erase();
        }
        match *operation {
            _ if !has_ink => {}
            Operation::Source => (self.draw_source)(&mut out),
            Operation::Strips(input, shifts) => self.gather_strips(index, input, shifts, &mut out),
            Operation::Blur(input, ref gaussian) => {
                gaussian.apply(level, &results[input], &mut out, pool)
            }
            Operation::Offset(input, offset) => offset.apply(level, &results[input], &mut out),
            Operation::ColorMatrix(input, ref matrix) => {
                color_matrix::apply(level, matrix, &results[input], &mut out)
            }
            Operation::Composite { top, under, blend } => {
                copy(&results[under], &mut out);
                let (group, target) =
                    (Group { blend, ..Group::PLAIN }, &mut Target::new(&mut out, area));
                blend_layer(level, pipeline, &mut results[top], group, target);
            }
        }
        // Faint paint is rounded here, since no operation reads residuals.
        out.reuse_for(area);
        out
    }

    /// Copies the strips of operation `index` to `out`, and makes those that no band has yet.
    fn gather_strips(&mut self, index: usize, input: usize, shifts: [u32; 2], out: &mut Band) {
        let (extent, height) = (self.extents[index], strips::ROWS >> shifts[1]);
        let rows = out.bounds().intersection(&extent).rows();
        let numbers = rows.start.div_euclid(height)..(rows.end - 1).div_euclid(height) + 1;
        let bounds_of = |number: i32| extent.with_rows(number * height..(number + 1) * height);
        let keys = numbers.clone().map(|number| (number, self.program.identity, index));
        let strips = self.cache.get(keys, Grid::new(bounds_of(0)).len() * size_of::<u32>());
        let mut make = |number: i32| {
            let mut strip = Band::new(bounds_of(number));
            let whole = self.evaluate(input, reduce::enlarged(strip.bounds(), shifts));
            if shifts == [0; 2] {
                copy(&whole, &mut strip);
            } else {
                reduce::reduce(self.level, &whole, shifts, &mut strip, &mut self.memory.pool);
            }
            self.memory.pool.give_back(whole);
            strip
        };
        // No thread waits for a strip while it could be making another.
        for (number, strip) in numbers.clone().zip(&strips).filter(|it| it.1.claim()) {
            strip.get_or_make(|| make(number));
        }
        for (number, strip) in numbers.zip(&strips) {
            copy(strip.get_or_make(|| make(number)), out);
        }
    }
}

/// Copies the pixels that both bands have.
fn copy(from: &Band, to: &mut Band) {
    let area = from.bounds().intersection(&to.bounds());
    let columns_in = |band: &Band| {
        (area.left - band.bounds().left) as usize..(area.right - band.bounds().left) as usize
    };
    for y in area.rows().filter(|_| !area.is_empty()) {
        let columns = columns_in(to);
        to.row_mut(y)[columns].copy_from_slice(&from.row(y)[columns_in(from)]);
    }
}
