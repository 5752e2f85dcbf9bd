//! Markers: their shapes, and drawing them.

mod setup;
mod shape;

pub use setup::MarkerStyle;
pub(crate) use setup::{MarkerSetup, add_scatter};
pub use shape::Marker;
pub(crate) use shape::MarkerPath;
