//! The scan converters. Each finds the pixels of one kind of shape and hands them to a sink: a
//! [`SpanSink`] if it is aliased, and otherwise a [`RowSink`] or a [`CoverageSink`].
//!
//! | shape | aliased | anti-aliased |
//! |---|---|---|
//! | line | `line` | `aa_line` for one segment; `aa_stroke` for any other |
//! | fill | `polygon` | `aa_polygon` |
//! | circle and disc | `circle`, `disc` | `aa_round`; `small_round` for the smallest |
//! | rectangle, small polygon | `rect`, `small_polygon` | the same |
//! | face of a mesh | `face` | the same, within the mesh's outline |

pub(crate) mod aa_line;
pub(crate) mod aa_polygon;
pub(crate) mod aa_round;
pub(crate) mod aa_stroke;
pub(crate) mod circle;
pub(crate) mod disc;
pub(crate) mod face;
pub(crate) mod line;
pub(crate) mod overflow;
pub(crate) mod polygon;
pub(crate) mod profile;
pub(crate) mod rect;
pub(crate) mod samples;
pub(crate) mod small_polygon;
pub(crate) mod small_round;
pub(crate) mod stroke_run;

mod accumulator;
mod convex;
mod crossings;
mod edge;
mod sink;
mod windings;

pub(crate) use accumulator::Accumulator;
pub(crate) use sink::{
    CoverageSink, LANES, RowSink, SpanSink, WIDE, first_lanes, half_numbers, halves, lane_numbers,
    running_sums, set_bits, wide_numbers,
};
