//! Running a filter for one rectangle.

use super::operation::Operation;
use super::{Program, StripCache, copy, reduce, strips};
use crate::compose::PipelineMemory;
use crate::geometry::Bounds;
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
                for (input, needed) in operation.needs(own) {
                    let (all, reader) = needs[input];
                    needs[input] = (all.union(&needed), reader.max(index));
                }
            }
        }
        let mut results = vec![Band::default(); operations.len()];
        for (index, operation) in
            operations.iter().enumerate().filter(|it| !needs[it.0].0.is_empty())
        {
            let area = needs[index].0;
            results[index] = match *operation {
                // SVG crops after every step, and mostly takes nothing away.
                Operation::Crop(input, ref crop)
                    if needs[input] == (area, index) && crop.keeps(area) =>
                {
                    std::mem::take(&mut results[input])
                }
                _ => self.apply(index, area, &mut results),
            };
            for &input in operation.inputs().iter().filter(|&&it| needs[it].1 == index) {
                if !results[input].bounds().is_empty() {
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
        if !has_ink
            || matches!(operation, Operation::Source | Operation::Strips(..) | Operation::Crop(..))
        {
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
            Operation::Flood(color) => out.clear(area, color),
            Operation::Turbulence(ref turbulence) => turbulence.apply(level, &mut out),
            Operation::Recolor(input, ref how) => how.apply(level, &results[input], &mut out),
            Operation::Crop(input, ref crop) => crop.apply(&results[input], &mut out),
            Operation::Tile(input, ref tile) => tile.apply(&results[input], &mut out),
            Operation::Convolve(input, ref it) => it.apply(level, &results[input], &mut out),
            Operation::Morphology(input, ref it) => {
                it.apply(level, &results[input], &mut out, pool)
            }
            Operation::Lighting(input, ref it) => it.apply(level, &results[input], &mut out),
            Operation::Combine(inputs, how) => {
                how.apply(level, pipeline, results, inputs, &mut out)
            }
            Operation::Displace([input, map], ref it) => {
                it.apply(level, &results[input], &results[map], &mut out)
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
