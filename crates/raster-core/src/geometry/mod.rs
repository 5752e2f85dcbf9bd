//! Points, rectangles and transforms, in floating point and on the pixel grid.

mod bounds;
mod chain;
mod curve;
mod point;
mod rect;
mod transform;
mod vertex;

pub use bounds::Bounds;
pub use chain::Chain;
pub(crate) use curve::Conic;
pub use point::Point;
pub use rect::Rect;
pub use transform::Transform;
pub(crate) use vertex::{HALF, LIMIT, ONE, Pixel, Rounding, SHIFT, Vertex};
