//! Points, rectangles and transforms, in floating point and on the pixel grid.

mod bounds;
mod chain;
mod path;
mod point;
mod rect;
mod slice;
mod transform;
mod vertex;

pub use bounds::Bounds;
pub use chain::Chain;
pub use path::{Ellipse, PathPart, PathStep};
pub use point::{Coordinate, Point};
pub use rect::Rect;
pub(crate) use slice::Slice;
pub use transform::Transform;
pub(crate) use vertex::{HALF, ONE, Pixel, Rounding, SHIFT, Vertex, floor};

/// Half the side of the *guard box*, in pixels: the guard band within which coordinates fit integers.
pub(crate) const LIMIT: f64 = COORDINATE_LIMIT as f64;

/// Within this many pixels of the origin the pixel rules are exact. Geometry is cut there.
pub const COORDINATE_LIMIT: i32 = 1 << 22;

/// What the best quality adds to coordinates, in pixels. Vertices are then rounded up, and so stay on the
/// same side of every sample.
pub const SAMPLE_BIAS: f64 = 0.47 / 256.0;
