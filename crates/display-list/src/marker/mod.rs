//! Markers: their shapes, and drawing them.

mod scatter;
mod setup;
mod shape;
mod style;

pub use scatter::Scatter;
pub(crate) use setup::{MarkerSetup, add_scatter};
pub use shape::Marker;
pub(crate) use shape::MarkerPath;
pub use style::{MarkerOutline, MarkerStyle, PlacedMarker};
