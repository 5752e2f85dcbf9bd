//! Scanband's scan converters: geometry in, pixels out. No threads, no files.
//!
//! Drawing takes two steps, so that each can run in parallel:
//!
//! 1. A [`ShapeBuilder`] turns primitives into *shapes*: transformed, cut to integer coordinates,
//!    and small enough to have tight bounds.
//! 2. A [`Rasterizer`] draws any selection of those shapes into a [`Band`] of pixels.
//!
//! One rule holds throughout: a scan converter can start at any row and column, at constant
//! cost, and gives the pixels it would have reached by stepping there. So a picture does not
//! depend on how it is cut into bands.
//!
//! ```
//! use raster_core::{Band, Bounds, Color, Point, Rasterizer, ShapeBuilder, Style};
//!
//! let area = Bounds::new(0..16, 0..16);
//! let mut shapes = ShapeBuilder::new(area);
//! let red = Style { color: Color::rgb(255, 0, 0), ..Style::DEFAULT };
//! shapes.disc(&red, Point::new(8.0, 8.0), 5.0);
//!
//! let mut band = Band::new(area);
//! Rasterizer::new().draw_all(&mut band, &shapes.list);
//! assert_eq!(band.row(8)[8], 0xffff_0000);
//! assert_eq!(band.row(0)[0], 0);
//! ```

pub mod classic;
pub mod path;
pub mod sync;

mod best;
mod budget;
mod cancel;
mod cells;
mod clip_cache;
mod color;
mod color_names;
mod direct;
mod drawer;
mod geometry;
mod gradient;
mod grid;
mod layers;
mod mask;
mod mesh;
mod occlusion;
mod paint;
mod palette;
mod rasterizer;
mod scan;
mod scope;
mod setup;
mod shape;
mod shape_list;
mod shared;
mod simd;
mod slice;
mod stretch;
mod style;
#[cfg(test)]
mod tests;

pub use budget::Budget;
pub use cancel::CancelToken;
pub use cells::{Cells, CellsError};
pub use color::Color;
pub use color_names::ParseColorError;
pub use geometry::{
    Bounds, Chain, Coordinate, Ellipse, PathPart, PathStep, Point, Rect, Transform,
};
pub use gradient::{Gradient, GradientShape};
pub use mask::Mask;
pub use mesh::{Corner, Mesh, MeshColors, Split, Topology, mix};
pub use paint::Band;
pub use palette::Palette;
pub use rasterizer::Rasterizer;
pub use scope::{ClipPath, ClipRun, Group, Scope};
pub use setup::ShapeBuilder;
pub use shape::{Arena, Shape};
pub use shape_list::ShapeList;
pub use shared::{Identity, Shared};
pub use simd::{IS_OPTIMIZED, SimdLevel};
pub use style::{Blend, Cap, FillRule, Hatch, ImageFilter, Interior, Join, Style, Viewport};

/// What the best quality adds to coordinates, in pixels. Vertices are then rounded up, and so stay on the
/// same side of every sample.
pub const SAMPLE_BIAS: f64 = 0.47 / 256.0;

/// Within this many pixels of the origin the pixel rules are exact. Geometry is cut there.
pub const COORDINATE_LIMIT: i32 = 1 << 22;
