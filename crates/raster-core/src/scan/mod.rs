//! The scan converters. Each finds the pixels of one kind of shape and hands them to a [`SpanSink`].

pub(crate) mod aa_line;
pub(crate) mod aa_polygon;
pub(crate) mod aa_round;
pub(crate) mod circle;
pub(crate) mod disc;
pub(crate) mod line;
pub(crate) mod overflow;
pub(crate) mod polygon;
pub(crate) mod rect;
pub(crate) mod triangle;

mod accumulator;
mod edge;
mod sink;
mod windings;

pub(crate) use accumulator::Accumulator;
pub(crate) use sink::{
    CoverageSink, LANES, SpanSink, WIDE, first_lanes, half_numbers, halves, lane_numbers,
    running_sums,
};
