//! From a filter's steps to operations on pixels.

use super::blur::Gaussian;
use super::combine::Combination;
use super::convolve::Convolution;
use super::displace::Displacement;
use super::lighting::Lighting;
use super::morphology::Morphology;
use super::offset::Offset;
use super::operation::Operation;
use super::recolor::Recoloring;
use super::region::{Crop, Tile, pixels_of};
use super::turbulence::Turbulence;
use super::{MAX_FILTER_RADIUS, narrowed, strips};
use crate::geometry::{Bounds, COORDINATE_LIMIT, Point, Rect, Transform};
use crate::model::{Blend, Color, FilterStep, Spread};
use crate::sync::Identity;

/// The most rows above or below a band that are made for it alone.
const MAX_OWN_ROWS: i32 = 48;
/// More than lie between any two pixels.
const ANY_ROWS: i32 = 4 * COORDINATE_LIMIT;
/// The most pixels out of sight that a slow operation may make for a wide blur or a tile.
const MAX_UNSEEN_PIXELS: u64 = 1 << 26;

/// How far above and below a band an operation can use the source.
#[derive(Clone, Copy, Debug, Default)]
struct Rows {
    /// With those that only complete a strip.
    drawn: i32,
    /// Those that are made anew for each band.
    own: i32,
}

/// A filter that is placed on the pixels.
#[derive(Debug)]
pub(crate) struct Program {
    /// It is the same in each shape list that has a part of the group.
    pub(crate) identity: Identity,
    pub(super) operations: Vec<Operation>,
    rows: Vec<Rows>,
    /// For each operation, the pixels of it that the visible ones depend on.
    windows: Vec<Bounds>,
    pub(super) result: usize,
}

impl Program {
    /// `transform` takes the steps' lengths to pixels. With `shadows_alone`, what casts a shadow is left out.
    pub(crate) fn new(
        identity: Identity,
        (steps, transform): (&[FilterStep], &Transform),
        visible: Bounds,
        shadows_alone: bool,
    ) -> Self {
        let (operations, rows) = (vec![Operation::Source], vec![Rows::default()]);
        let mut program = Self { identity, operations, rows, windows: Vec::new(), result: 0 };
        let mut results = vec![0];
        for step in steps {
            program.result = program.add(step, &results, transform, shadows_alone);
            results.push(program.result);
        }
        program.windows = program.windows_of(visible);
        program
    }

    /// Adds the operations of one step, and returns the index of the last.
    fn add(
        &mut self,
        step: &FilterStep,
        results: &[usize],
        transform: &Transform,
        shadows_alone: bool,
    ) -> usize {
        let (last, result) = (self.result, |number: u32| results[number as usize]);
        let gaussian = |x, y| Gaussian::new(FilterStep::deviations(Point::new(x, y), transform));
        let recolor = |it: &mut Self, how| it.push(Operation::Recolor(last, how));
        let combine = |it: &mut Self, under, how| it.push(Operation::Combine([last, under], how));
        match *step {
            FilterStep::Input(number) => result(number),
            FilterStep::Flood(color) => self.push(Operation::Flood(color)),
            FilterStep::Blur(blur) => self.blur(last, gaussian(blur, blur)),
            FilterStep::AnisotropicBlur(x, y) => self.blur(last, gaussian(x, y)),
            FilterStep::Offset(x, y) => {
                self.offset(last, transform.apply_to_offset(Point::new(x, y)))
            }
            FilterStep::Shadow { offset, blur, color } => {
                let blurred = self.blur(last, gaussian(blur, blur).in_color(color));
                let under = self.offset(blurred, transform.apply_to_offset(offset));
                if shadows_alone {
                    under
                } else {
                    combine(self, under, Combination::Blend(Blend::Over))
                }
            }
            FilterStep::ColorMatrix(ref matrix) => recolor(self, Recoloring::of_matrix(matrix)),
            FilterStep::Transfer(ref tables) => recolor(self, Recoloring::of_tables(tables)),
            FilterStep::ToLinearRgb => recolor(self, Recoloring::ToLinearRgb),
            FilterStep::ToSrgb => recolor(self, Recoloring::ToSrgb),
            FilterStep::Composite { under, blend } => {
                combine(self, result(under), Combination::Blend(blend))
            }
            FilterStep::Mask(mask) => combine(self, result(mask), Combination::Mask),
            FilterStep::Arithmetic { under, factors } => {
                combine(self, result(under), Combination::Arithmetic(factors.map(narrowed)))
            }
            FilterStep::Crop { min, max } => {
                self.push(Operation::Crop(last, Crop::new(Rect::new(min, max), transform)))
            }
            FilterStep::Tile { min, max, spread } => {
                self.tile(last, pixels_of(&Rect::new(min, max), transform), spread)
            }
            FilterStep::Erode(x, y) | FilterStep::Dilate(x, y) => {
                let it = Morphology::new(
                    Point::new(x, y),
                    transform,
                    matches!(step, FilterStep::Dilate(..)),
                );
                self.reaching(last, it.radii[1], |input| Operation::Morphology(input, it))
            }
            FilterStep::Convolve { ref weights, columns, target, bias, preserves_alpha } => {
                let it =
                    Convolution::new((weights, columns, target), transform, bias, preserves_alpha);
                self.reaching(last, it.reach(), |input| Operation::Convolve(input, it))
            }
            FilterStep::Displace { map, scale, channels } => {
                let it = Displacement::new(scale, channels, transform);
                self.reaching(last, it.reach, |input| Operation::Displace([input, result(map)], it))
            }
            FilterStep::Turbulence { frequency, octaves, seed, fractal, stitch } => {
                let stitch = stitch.map(|(min, max)| Rect::new(min, max));
                self.push(Operation::Turbulence(Turbulence::new(
                    (frequency, octaves, seed),
                    fractal,
                    stitch,
                    transform,
                )))
            }
            FilterStep::Lighting { light, color, height, reflectance, shininess } => {
                let it = Lighting::new(light, color, [height, reflectance], shininess, transform);
                self.reaching(last, 1, |input| Operation::Lighting(input, it))
            }
        }
    }

    /// For each operation, the pixels of it that `area` of the result depends on.
    fn windows_of(&self, area: Bounds) -> Vec<Bounds> {
        let mut windows = vec![Bounds::EMPTY; self.operations.len()];
        windows[self.result] = area;
        for (index, operation) in self.operations.iter().enumerate().rev() {
            let Some(own) = Some(windows[index]).filter(|it| !it.is_empty()) else { continue };
            for (input, needed) in operation.needs(own) {
                windows[input] = windows[input].union(&needed);
            }
        }
        windows
    }

    /// The pixels of the source that `area` of the result depends on.
    pub(crate) fn source_of(&self, area: Bounds) -> Bounds {
        self.windows_of(area)[0]
    }

    /// How far outside the visible pixels the source can matter.
    pub(crate) fn reach(&self) -> i32 {
        let visible = self.windows[self.result];
        let windows = self.operations.iter().zip(&self.windows);
        // Reduced pixels are not comparable, and the input of those counts instead.
        let used = windows.filter(|it| !it.1.is_empty() && !matches!(it.0, Operation::Strips(..)));
        let margins = used.flat_map(|(_, own)| {
            [
                visible.left - own.left,
                visible.top - own.top,
                own.right - visible.right,
                own.bottom - visible.bottom,
            ]
        });
        margins.fold(0, i32::max)
    }

    /// Whether some operation would take far longer than the visible pixels are worth.
    pub(crate) fn is_too_slow(&self) -> bool {
        let visible = self.windows[self.result];
        let mut used = self.operations.iter().zip(&self.windows).filter(|it| !it.1.is_empty());
        used.any(|(operation, window)| {
            let radius = match operation {
                Operation::Morphology(_, it) => it.radii[0].max(it.radii[1]),
                Operation::Displace(_, it) => it.reach,
                Operation::Turbulence(_) | Operation::Lighting(..) | Operation::Convolve(..) => 0,
                _ => return false,
            };
            radius > MAX_FILTER_RADIUS as i32
                || window.area() > MAX_UNSEEN_PIXELS + 4 * visible.area()
        })
    }

    /// How many rows from a band the source may be drawn, when that band is filtered.
    pub(crate) fn rows_drawn(&self) -> i32 {
        self.rows[self.result].drawn
    }

    /// Bounds round the result, given those round the `source`.
    pub(crate) fn extent(&self, source: Bounds) -> Bounds {
        self.extents(source)[self.result]
    }

    /// Bounds round the part of each operation's result that can matter.
    pub(super) fn extents(&self, source: Bounds) -> Vec<Bounds> {
        let mut extents = Vec::with_capacity(self.operations.len());
        for (operation, window) in self.operations.iter().zip(&self.windows) {
            extents.push(operation.extent(&extents, source).intersection(window));
        }
        extents
    }

    pub(crate) fn memory(&self) -> usize {
        self.operations.iter().map(Operation::memory).sum()
    }

    /// Adds an operation that reads no other rows than it writes.
    fn push(&mut self, operation: Operation) -> usize {
        let inputs = operation.inputs().iter().map(|&it| self.rows[it]);
        self.rows.push(inputs.fold(Rows::default(), |a, b| Rows {
            drawn: a.drawn.max(b.drawn),
            own: a.own.max(b.own),
        }));
        self.operations.push(operation);
        self.operations.len() - 1
    }

    fn strips(&mut self, input: usize, shifts: [u32; 2]) -> usize {
        let index = self.push(Operation::Strips(input, shifts));
        self.rows[index] = Rows { drawn: self.rows[index].drawn + strips::ROWS, own: 0 };
        index
    }

    /// Adds an operation that looks so many `rows` away in its input.
    fn reaching(
        &mut self,
        mut input: usize,
        rows: i32,
        operation: impl FnOnce(usize) -> Operation,
    ) -> usize {
        let is_shared = matches!(self.operations[input], Operation::Strips(..));
        if !is_shared && self.rows[input].own + rows > MAX_OWN_ROWS {
            input = self.strips(input, [0; 2]);
        }
        let index = self.push(operation(input));
        let Rows { drawn, own } = self.rows[index];
        self.rows[index] =
            Rows { drawn: (drawn + rows).min(ANY_ROWS), own: (own + rows).min(MAX_OWN_ROWS + 1) };
        index
    }

    fn blur(&mut self, mut input: usize, gaussian: Gaussian) -> usize {
        if gaussian.shifts() != [0; 2] {
            input = self.strips(input, gaussian.shifts());
        }
        let (reach, rows) = (gaussian.reach(), gaussian.rows());
        let index = self.reaching(input, rows, |input| Operation::Blur(input, gaussian));
        self.rows[index].drawn += reach - rows;
        index
    }

    fn offset(&mut self, input: usize, by: Point) -> usize {
        if by == Point::default() {
            return input;
        }
        let offset = Offset::new(by);
        self.reaching(input, offset.rows(), |input| Operation::Offset(input, offset))
    }

    fn tile(&mut self, input: usize, bounds: Bounds, spread: Spread) -> usize {
        if bounds.is_empty() {
            return self.push(Operation::Flood(Color::TRANSPARENT));
        }
        // A band can show any of a tile's rows, but only the nearest one of a padded tile.
        let rows = if spread == Spread::Pad { 0 } else { bounds.height() as i32 };
        let index =
            self.reaching(input, rows, |input| Operation::Tile(input, Tile { bounds, spread }));
        self.rows[index].drawn = ANY_ROWS;
        index
    }
}
