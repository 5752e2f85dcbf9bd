//! Points, rectangles and transforms, in floating point and on the pixel grid.

mod bounds;
mod chain;
mod path;
mod point;
mod rect;
mod transform;
mod vertex;

pub use bounds::Bounds;
pub use chain::Chain;
pub use path::{Ellipse, PathPart, PathStep};
pub use point::{Coordinate, Point};
pub use rect::Rect;
pub use transform::Transform;
pub(crate) use vertex::{HALF, ONE, Pixel, Rounding, SHIFT, Vertex, floor};

/// Half the side of the *guard box*, in pixels: the guard band within which coordinates fit integers.
pub(crate) const LIMIT: f64 = crate::COORDINATE_LIMIT as f64;
