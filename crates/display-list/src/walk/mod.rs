//! Walking a picture: from its batches to resolved primitives, and from those to shapes.

mod color_glyph;
mod drawing;
mod hairlines;
mod index_use;
mod piece;
mod primitive;
mod raster_drawing;
mod raster_sink;
mod resolve;
mod rounded;
mod selection;
mod state;
mod view;

pub use drawing::PlacedDrawing;
pub use hairlines::WideHairlines;
pub use index_use::IndexUse;
pub use piece::Piece;
pub use primitive::{Primitive, PrimitiveSink};
pub use raster_sink::RasterSink;
pub use selection::Selection;
pub use view::{Quality, View, ViewError, viewport_of};
