//! The scan converters that find the share of each pixel that a shape covers.

pub(crate) mod aa_line;
pub(crate) mod aa_polygon;
pub(crate) mod aa_round;
pub(crate) mod aa_stroke;
pub(crate) mod accumulator;
pub(crate) mod overflow;
pub(crate) mod samples;
pub(crate) mod small_round;
pub(crate) mod stroke_run;

mod convex;
mod crossings;
