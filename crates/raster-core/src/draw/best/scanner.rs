//! Finding a primitive's samples in one row of pixels, by the rule of aliased fills.
//!
//! A vector has a lane for each of the 16 rows of samples. A *crossing* is the first sample at or
//! right of an edge. An edge's first crossing in the row is found in `f64`, and the others from it in
//! `f32`, so they depend on the edge and the row alone. Faces that share an edge therefore share no sample.
//!
//! A quadrilateral or a ring has at most four crossings in a lane, and each flips all the samples after
//! it. Any other fill adds windings to a *cell* for each pixel that has a crossing, and sums those.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, u32x16};

use super::fragment::{ALL, ColumnSet, Fragment, MAX_WIDTH, Row};
use super::item::Geometry;
use crate::draw::source::{ShapeRange, runs_in};
use crate::geometry::{ONE, Vertex, floor};
use crate::model::FillRule;
use crate::pixel::{set_bits, wide_numbers};

/// The vertex units from one sample to the next.
const PITCH: i32 = ONE / 16;

/// The crossing in a lane that an edge does not reach.
const NONE: i32 = 1 << 29;

/// In samples. It outweighs rounding, so that a sample exactly on an edge is right of it.
const NUDGE: f64 = 1.0 / 16384.0;

/// The change in winding number at each sample of a pixel, column by column.
type Cell = [[i32; 16]; 16];

#[derive(Debug, Default)]
pub(super) struct Scanner {
    /// The last primitive's fragments, from left to right.
    pub(super) fragments: Vec<Fragment>,
    /// All are zero between primitives.
    cells: Vec<Cell>,
    /// The columns that have a cell, and the index of each one's.
    crossed: ColumnSet,
    slots: Vec<u16>,
}

impl Scanner {
    /// Replaces the fragments by those of `geometry` in `columns`. Only those in `open` need be right.
    #[inline(always)]
    pub(super) fn scan<S: Simd>(
        &mut self,
        simd: S,
        geometry: &Geometry<'_>,
        row: Row,
        columns: Range<usize>,
        open: &ColumnSet,
    ) {
        self.fragments.clear();
        let none = i32x16::splat(simd, NONE);
        let mut crossings = [none; 4];
        match *geometry {
            Geometry::Quad(corners) => {
                for (index, crossings) in crossings.iter_mut().enumerate() {
                    *crossings =
                        edge_crossings(simd, corners[index], corners[(index + 1) % 4], row)
                            .unwrap_or(none);
                }
            }
            Geometry::Ring(center, [inner, outer]) => {
                [crossings[0], crossings[1]] = circle_crossings(simd, center, outer, row);
                if inner > 0.0 {
                    [crossings[2], crossings[3]] = circle_crossings(simd, center, inner, row);
                }
            }
            Geometry::Fill(shapes, rule) => {
                return self.fill(simd, shapes, rule, row, columns, open);
            }
            Geometry::Mesh(_) => unreachable!("each face is scanned by itself"),
        }
        self.flip(crossings, columns, open);
    }

    #[inline(always)]
    fn flip<S: Simd>(
        &mut self,
        crossings @ [a, b, c, d]: [i32x16<S>; 4],
        columns: Range<usize>,
        open: &ColumnSet,
    ) {
        let (simd, end) = (a.simd, columns.end);
        let column_of = |sample: i32| ((sample >> 4).max(0) as usize).min(end);
        let mut column =
            open.first_of(column_of(a.min(b).min(c.min(d)).reduce_min()).max(columns.start)..end);
        while column < end {
            let (mut samples, mut later) = (u32x16::splat(simd, 0), i32x16::splat(simd, NONE));
            for crossings in crossings {
                let within = crossings - 16 * column as i32;
                samples ^= u32x16::splat(simd, ALL) << within.max(0).min(16).cast_unsigned();
                later = within.simd_gt(0).select(later.min(crossings), later);
            }
            let (samples, next) = (samples & ALL, column_of(later.reduce_min()).max(column + 1));
            if samples.simd_ne(0).any_true() {
                self.fragments
                    .push(Fragment { columns: column..next, samples: samples.to_array() });
            }
            column = open.first_of(next..end);
        }
    }

    #[inline(always)]
    fn fill<S: Simd>(
        &mut self,
        simd: S,
        shapes: ShapeRange<'_>,
        rule: FillRule,
        row: Row,
        columns: Range<usize>,
        open: &ColumnSet,
    ) {
        self.slots.resize(MAX_WIDTH, 0);
        // Crossings before the first open pixel are summed at once, with no cell.
        let columns = open.first_of(columns.clone())..columns.end;
        let (mut windings, mut count) = (i32x16::splat(simd, 0), 0);
        for (arena, runs) in shapes.bins() {
            for (_, range, _) in runs_in(runs, row.y..row.y + 1) {
                for pair in arena.vertices[range].windows(2) {
                    let Some(crossings) = edge_crossings(simd, pair[0], pair[1], row) else {
                        continue;
                    };
                    let (sign, is_before) = (
                        if pair[0].y < pair[1].y { 1 } else { -1 },
                        crossings.simd_lt(16 * columns.start as i32),
                    );
                    windings = is_before.select(windings + sign, windings);
                    let (lanes, crossings) = (
                        !is_before & crossings.simd_lt(16 * columns.end as i32),
                        crossings.to_array(),
                    );
                    for lane in set_bits(lanes.to_bitmask()).map(|lane| lane % 16) {
                        let sample = crossings[lane] as usize;
                        self.cell_for(sample / 16, &mut count)[sample % 16][lane] += sign;
                    }
                }
            }
        }

        let (inside_bits, mut column) =
            (if rule == FillRule::EvenOdd { 1 } else { !0 }, columns.start);
        let none = u32x16::splat(simd, 0);
        while column < columns.end {
            let (mut next, mut samples) = (self.crossed.first_of(column..columns.end), none);
            if next > column {
                samples =
                    (windings & inside_bits).simd_ne(0).select(u32x16::splat(simd, ALL), none);
            } else {
                for (bit, changes) in
                    self.cells[usize::from(self.slots[column])].iter_mut().enumerate()
                {
                    windings += i32x16::simd_from(simd, std::mem::take(changes));
                    samples =
                        (windings & inside_bits).simd_ne(0).select(samples | 1 << bit, samples);
                }
                self.crossed.set(column, false);
                next += 1;
            }
            if samples.simd_ne(0).any_true() {
                self.fragments
                    .push(Fragment { columns: column..next, samples: samples.to_array() });
            }
            column = next;
        }
    }

    /// `count` is the number of cells in use.
    #[inline(always)]
    fn cell_for(&mut self, column: usize, count: &mut u16) -> &mut Cell {
        if !self.crossed.contains(column) {
            self.crossed.set(column, true);
            (self.slots[column], *count) = (*count, *count + 1);
            if self.cells.len() < usize::from(*count) {
                self.cells.push(Cell::default());
            }
        }
        &mut self.cells[usize::from(self.slots[column])]
    }
}

/// The crossings of an edge, in samples from the row's first, if it has any.
#[inline(always)]
fn edge_crossings<S: Simd>(simd: S, from: Vertex, to: Vertex, row: Row) -> Option<i32x16<S>> {
    let (top, bottom) = std::hint::select_unpredictable(from.y < to.y, (from, to), (to, from));
    let lane_at = |y: i32| (((y + PITCH / 2 - 1) >> 4) - 16 * row.y).clamp(0, 16);
    let lanes = lane_at(top.y)..lane_at(bottom.y);
    if lanes.is_empty() {
        return None;
    }
    let (width, height) = top.offset_to(bottom);
    let slope = width as f64 / height as f64;
    let below_top = f64::from(row.y * ONE + lanes.start * PITCH + PITCH / 2) - f64::from(top.y);
    let first = (f64::from(top.x - PITCH / 2) + below_top * slope) / f64::from(PITCH) - NUDGE;
    let (whole, steps) = (floor(first), wide_numbers(simd) - lanes.start);
    let offsets = steps.to_float::<f32x16<S>>() * slope as f32 + (first - f64::from(whole)) as f32;
    let is_active = steps.cast_unsigned().simd_lt(lanes.len() as u32);
    let offsets: i32x16<S> = is_active.select(offsets, f32x16::splat(simd, 0.0)).ceil().to_int();
    Some(is_active.select(offsets + (whole - 16 * row.left), i32x16::splat(simd, NONE)))
}

/// The first samples within `radius` pixels of `center`, and the first after those.
#[inline(always)]
fn circle_crossings<S: Simd>(simd: S, center: Vertex, radius: f32, row: Row) -> [i32x16<S>; 2] {
    let below = wide_numbers(simd) * PITCH + (row.y * ONE + PITCH / 2).saturating_sub(center.y);
    let (y, radius) = (below.to_float::<f32x16<S>>() * (1.0 / PITCH as f32), 16.0 * radius);
    let square = (radius - y) * (radius + y);
    let (half_chord, fraction) =
        (square.max(0.0).sqrt(), (center.x & (PITCH - 1)) as f32 / PITCH as f32 - 0.5);
    let (first, last): (i32x16<S>, i32x16<S>) =
        ((fraction - half_chord).ceil().to_int(), (fraction + half_chord).floor().to_int());
    let (is_active, whole, none) =
        (square.simd_gt(0.0), (center.x >> 4) - 16 * row.left, i32x16::splat(simd, NONE));
    [is_active.select(first + whole, none), is_active.select(last + whole + 1, none)]
}
