//! Flattening only what is drawn of a vast picture.
//!
//! A curve that spans the picture has thousands of segments, of which a region shows a few. The parts outside
//! the *focus* are replaced by their chords. Two things keep the pixels the same for any focus:
//!
//! - An unseen part keeps its true segments at each end that may adjoin a seen one, for the join there.
//! - The distance to each point, which places the dashes, comes from halving the curve and measuring the
//!   halves. It is not a sum over the segments before it.

use super::flattener::{Curve, Flattener, MAX_DEPTH};
use crate::geometry::{Point, Rect};

/// How much of a curve is kept at such an end, in pixels. A traced hairline looks no further.
pub(crate) const KEPT_AT_ENDS: f64 = 8.0;

/// The error that is allowed in the length of a part: in pixels, and as a share of it.
const LENGTH_TOLERANCE: f64 = 1.0 / 4096.0;
const RELATIVE_LENGTH_TOLERANCE: f64 = 1e-10;
const MAX_LENGTH_DEPTH: u32 = 12;

/// Flattens curves within a focus.
pub(super) struct FocusedFlattener<'a> {
    pub(super) flattener: &'a Flattener,
    pub(super) focus: Rect,
    pub(super) points: &'a mut Vec<Point>,
    /// The distance to each point. It is 0 unless the flattener keeps lengths.
    pub(super) distances: &'a mut Vec<f64>,
}

/// Where a part lies in its curve. Each array is for its start and its end.
#[derive(Clone, Copy)]
struct Place {
    depth: u32,
    is_outermost: [bool; 2],
    is_kept: [bool; 2],
    distances: [f64; 2],
}

impl FocusedFlattener<'_> {
    /// Appends the end of each segment. The curve begins at the distance `start`.
    pub(super) fn flatten(&mut self, curve: &impl Curve, start: f64) {
        let distances = [start, start + self.length_of(curve)];
        self.add(
            curve,
            Place { depth: MAX_DEPTH, is_outermost: [true; 2], is_kept: [true; 2], distances },
        );
    }

    fn add<C: Curve>(&mut self, curve: &C, place: Place) {
        let Place { depth, is_outermost, distances: [start, end], .. } = place;
        let is_seen = !curve.hull().misses(&self.focus);
        let is_kept = place.is_kept.map(|it| it || is_seen);
        let first_point = self.points.len();
        if is_kept == [false; 2] {
            self.points.push(curve.ends()[1]);
            return self.distances.push(end);
        }
        if self.flattener.add_unless_halved(curve, depth, is_outermost, self.points) {
            self.measure_from(first_point, curve.ends()[0], place.distances);
            let inner = first_point + 1..self.points.len().saturating_sub(2);
            if !is_seen && !inner.is_empty() {
                self.points.drain(inner.clone());
                self.distances.drain(inner);
            }
            return;
        }
        let [first, second] = curve.halves();
        let is_short = |half: &C| (half.ends()[1] - half.ends()[0]).length() < KEPT_AT_ENDS;
        let middle = start + self.length_of(&first);
        self.add(
            &first,
            Place {
                depth: depth - 1,
                is_outermost: [is_outermost[0], false],
                is_kept: [is_kept[0], is_seen || (is_kept[1] && is_short(&second))],
                distances: [start, middle],
            },
        );
        self.add(
            &second,
            Place {
                depth: depth - 1,
                is_outermost: [false, is_outermost[1]],
                is_kept: [is_seen || (is_kept[0] && is_short(&first)), is_kept[1]],
                distances: [middle, end],
            },
        );
    }

    /// Adds the distances to the points from `first` on, which go on `from` a point.
    fn measure_from(&mut self, first: usize, mut from: Point, [mut distance, end]: [f64; 2]) {
        for &point in &self.points[first..self.points.len() - 1] {
            distance += (point - std::mem::replace(&mut from, point)).length();
            self.distances.push(distance.min(end));
        }
        self.distances.push(end);
    }

    fn length_of(&self, curve: &impl Curve) -> f64 {
        if self.flattener.keep_length { length(curve, MAX_LENGTH_DEPTH) } else { 0.0 }
    }
}

/// Extrapolates from the lengths of 1, 2, 4 and 8 chords, whose errors fall with the square of their number
/// (Romberg's method). The curve is halved where that has not settled.
pub(super) fn length(curve: &impl Curve, depth: u32) -> f64 {
    let points: [Point; 9] = std::array::from_fn(|at| curve.at(at as f64 / 8.0));
    let chords = [8, 4, 2, 1].map(|step| {
        (0..8).step_by(step).map(|at| (points[at + step] - points[at]).length()).sum::<f64>()
    });
    let once: [f64; 3] = std::array::from_fn(|at| (4.0 * chords[at + 1] - chords[at]) / 3.0);
    let [coarse, fine] = [0, 1].map(|at| (16.0 * once[at + 1] - once[at]) / 15.0);
    // A curve can turn back between the points unseen, unless it is close to its chord.
    let is_gentle = curve.error() <= (chords[0] / 8.0).max(LENGTH_TOLERANCE);
    let is_settled =
        (fine - coarse).abs() <= LENGTH_TOLERANCE.max(fine * RELATIVE_LENGTH_TOLERANCE);
    if depth == 0 || !fine.is_finite() || (is_gentle && is_settled) {
        fine
    } else {
        curve.halves().iter().map(|half| length(half, depth - 1)).sum()
    }
}
