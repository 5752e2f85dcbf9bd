//! From paths to the outlines that are scan-converted: the flattener, the dasher and the stroker.
//!
//! Each takes points in pixels and gives points in pixels. None knows of styles, clips or shapes.

mod circle;
mod cursor;
mod dash_pattern;
mod dasher;
mod flattener;
mod focus;
pub mod guard;
mod outline;
mod segment;
mod stroker;
#[cfg(test)]
mod tests;

pub use circle::as_circle;
pub use cursor::PathCursor;
pub use dash_pattern::DashPattern;
pub(crate) use dash_pattern::is_on;
pub(crate) use dasher::{DashStep, RIGHTWARD, walk_dash_steps};
pub use dasher::{DashView, Dasher};
pub use flattener::Flattener;
pub(crate) use focus::KEPT_AT_ENDS;
pub use outline::{Contour, Outline};
pub use stroker::{StrokeStyle, Stroker};
