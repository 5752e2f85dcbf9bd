//! From a filter's steps to operations on pixels.

use super::blur::Gaussian;
use super::offset::Offset;
use super::{reduce, strips};
use crate::geometry::{Bounds, Point, Transform};
use crate::model::{Blend, FilterStep};
use crate::sync::Identity;

/// The furthest that filters may carry a pixel, with those round them, in pixels.
pub const MAX_FILTER_REACH: u32 = 1 << 14;

/// The most rows above or below a band that are made for it alone.
const MAX_OWN_ROWS: i32 = 48;

/// An operation. Its inputs are earlier ones, by their indices.
#[derive(Debug)]
pub(super) enum Operation {
    /// What the group draws.
    Source,
    /// The input, reduced by these powers of two in x and y, and kept for all bands.
    Strips(usize, [u32; 2]),
    Blur(usize, Gaussian),
    Offset(usize, Offset),
    ColorMatrix(usize, [f32; 20]),
    Composite {
        top: usize,
        under: usize,
        blend: Blend,
    },
}

impl Operation {
    pub(super) fn inputs(&self) -> [Option<usize>; 2] {
        match *self {
            Self::Source => [None; 2],
            Self::Composite { top, under, .. } => [Some(top), Some(under)],
            Self::Strips(input, _)
            | Self::Blur(input, _)
            | Self::Offset(input, _)
            | Self::ColorMatrix(input, _) => [Some(input), None],
        }
    }

    /// The pixels of its inputs that `area` of its result depends on.
    pub(super) fn needs(&self, area: Bounds) -> Bounds {
        match self {
            Self::Strips(_, shifts) => reduce::enlarged(area, *shifts),
            Self::Blur(_, gaussian) => gaussian.needs(area),
            Self::Offset(_, offset) => offset.needs(area),
            Self::Source | Self::ColorMatrix(..) | Self::Composite { .. } => area,
        }
    }

    /// Bounds round its result, given those round its inputs.
    fn extent(&self, input: Bounds) -> Bounds {
        match self {
            Self::Strips(_, shifts) => reduce::reduced(input, *shifts),
            Self::Blur(_, gaussian) => gaussian.extent(input),
            Self::Offset(_, offset) => offset.extent(input),
            Self::Source | Self::ColorMatrix(..) | Self::Composite { .. } => input,
        }
    }
}

/// How far from a pixel of an operation's result the source can matter.
#[derive(Clone, Copy, Debug, Default)]
struct Reach {
    pixels: i32,
    /// The rows that come on top of those, since strips are made whole.
    slack: i32,
    /// The rows that are made anew for each band.
    own_rows: i32,
}

/// A filter that is placed on the pixels.
#[derive(Debug)]
pub(crate) struct Program {
    /// It is the same in each shape list that has a part of the group.
    pub(crate) identity: Identity,
    pub(super) operations: Vec<Operation>,
    reaches: Vec<Reach>,
    pub(super) result: usize,
}

impl Program {
    /// `transform` takes the steps' lengths to pixels. With `shadows_alone`, what casts a shadow is left out.
    pub(crate) fn new(
        identity: Identity,
        steps: &[FilterStep],
        transform: &Transform,
        shadows_alone: bool,
    ) -> Self {
        let (operations, reaches) = (vec![Operation::Source], vec![Reach::default()]);
        let mut program = Self { identity, operations, reaches, result: 0 };
        let mut results = vec![0];
        let gaussian = |blur| Gaussian::new(FilterStep::deviations(blur, transform));
        for step in steps {
            let last = program.result;
            program.result = match *step {
                FilterStep::Blur(blur) => program.blur(last, gaussian(blur)),
                FilterStep::Shadow { offset, blur, color } => {
                    let blurred = program.blur(last, gaussian(blur).in_color(color));
                    let under = program.offset(blurred, transform.apply_to_offset(offset));
                    if shadows_alone { under } else { program.composite(last, under, Blend::Over) }
                }
                FilterStep::ColorMatrix(matrix) => {
                    let matrix = matrix.map(|it| it.clamp(-1e9, 1e9) as f32);
                    program.push(Operation::ColorMatrix(last, matrix), program.reaches[last])
                }
                FilterStep::Offset(x, y) => {
                    program.offset(last, transform.apply_to_offset(Point::new(x, y)))
                }
                FilterStep::Input(number) => results[number as usize],
                FilterStep::Composite { under, blend } => {
                    program.composite(last, results[under as usize], blend)
                }
            };
            results.push(program.result);
        }
        program
    }

    /// How far from a pixel of the result the source can matter.
    pub(crate) fn reach(&self) -> i32 {
        self.reaches[self.result].pixels
    }

    /// How many rows from a band the source may be drawn, when that band is filtered.
    pub(crate) fn rows_drawn(&self) -> i32 {
        self.reach() + self.reaches[self.result].slack
    }

    /// Bounds round the result, given those round the `source`.
    pub(crate) fn extent(&self, source: Bounds) -> Bounds {
        self.extents(source)[self.result]
    }

    /// Bounds round the result of each operation.
    pub(super) fn extents(&self, source: Bounds) -> Vec<Bounds> {
        let mut extents: Vec<Bounds> = Vec::with_capacity(self.operations.len());
        for operation in &self.operations {
            let inputs = operation.inputs().into_iter().flatten().map(|it| extents[it]);
            extents.push(operation.extent(inputs.reduce(|a, b| a.union(&b)).unwrap_or(source)));
        }
        extents
    }

    pub(crate) fn memory(&self) -> usize {
        let kernels =
            |it: &Operation| if let Operation::Blur(_, it) = it { it.memory() } else { 0 };
        size_of_val(&self.operations[..]) + self.operations.iter().map(kernels).sum::<usize>()
    }

    fn push(&mut self, operation: Operation, reach: Reach) -> usize {
        self.operations.push(operation);
        self.reaches.push(reach);
        self.operations.len() - 1
    }

    fn strips(&mut self, input: usize, shifts: [u32; 2]) -> usize {
        let Reach { pixels, slack, .. } = self.reaches[input];
        let reach = Reach { pixels, slack: slack + strips::ROWS, own_rows: 0 };
        self.push(Operation::Strips(input, shifts), reach)
    }

    /// Adds an operation that looks so many `pixels` away in its input, and so many `rows`.
    fn reaching(
        &mut self,
        mut input: usize,
        (pixels, rows): (i32, i32),
        operation: impl FnOnce(usize) -> Operation,
    ) -> usize {
        let is_shared = matches!(self.operations[input], Operation::Strips(..));
        if !is_shared && self.reaches[input].own_rows + rows > MAX_OWN_ROWS {
            input = self.strips(input, [0; 2]);
        }
        let reach = self.reaches[input];
        let reach =
            Reach { pixels: reach.pixels + pixels, own_rows: reach.own_rows + rows, ..reach };
        self.push(operation(input), reach)
    }

    fn blur(&mut self, mut input: usize, gaussian: Gaussian) -> usize {
        if gaussian.shifts() != [0; 2] {
            input = self.strips(input, gaussian.shifts());
        }
        let reach = (gaussian.reach(), gaussian.rows());
        self.reaching(input, reach, |input| Operation::Blur(input, gaussian))
    }

    fn offset(&mut self, input: usize, by: Point) -> usize {
        if by == Point::default() {
            return input;
        }
        let offset = Offset::new(by);
        let [columns, rows] = offset.reach();
        self.reaching(input, (columns.max(rows), rows), |input| Operation::Offset(input, offset))
    }

    fn composite(&mut self, top: usize, under: usize, blend: Blend) -> usize {
        let (a, b) = (self.reaches[top], self.reaches[under]);
        let reach = Reach {
            pixels: a.pixels.max(b.pixels),
            slack: a.slack.max(b.slack),
            own_rows: a.own_rows.max(b.own_rows),
        };
        self.push(Operation::Composite { top, under, blend }, reach)
    }
}

/// A length in pixels, made finite. One that this changes is past the limit either way.
pub(super) fn bounded(length: f64) -> f64 {
    let limit = f64::from(2 * MAX_FILTER_REACH);
    if length.abs() <= limit { length } else { limit }
}
