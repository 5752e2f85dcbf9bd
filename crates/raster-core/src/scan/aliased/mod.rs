//! The scan converters that take or leave each pixel whole.

pub(crate) mod circle;
pub(crate) mod disc;
pub(crate) mod dots;
pub(crate) mod face;
pub(crate) mod line;
pub(crate) mod polygon;

mod edge;
mod windings;
