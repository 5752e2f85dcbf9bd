//! Points, rectangles and transforms, in floating point and on the pixel grid.

mod bounds;
mod chain;
mod curve;
mod dash;
mod outline;
mod path;
mod point;
mod rect;
mod transform;
mod vertex;

pub use bounds::Bounds;
pub use chain::Chain;
pub(crate) use curve::{Conic, Flattening};
pub(crate) use dash::{Dashes, Leg, is_on};
pub(crate) use outline::{Contour, Outline};
pub use path::{Ellipse, PathStep};
pub use point::{Coordinate, Point};
pub use rect::Rect;
pub use transform::Transform;
pub(crate) use vertex::{HALF, LIMIT, ONE, Pixel, Rounding, SHIFT, Vertex, floor};
