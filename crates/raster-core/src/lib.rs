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
//! Each folder is a stage, and imports only from those above it:
//!
//! | folder | what it has |
//! |---|---|
//! | `sync`, `geometry` | what threads share; points, rectangles and transforms |
//! | `model` | colours, styles, gradients, cells, meshes, and the tree of groups and clips |
//! | `path` | the flattener, the dasher and the stroker |
//! | `pixel` | bands, vectors of pixels, and their arithmetic |
//! | `scan` | the scan converters: from geometry to coverage |
//! | `paint` | the colour of each pixel: gradients, images and hatches |
//! | `compose` | clipping, blending, layers and density |
//! | `filter` | blurs, and the other steps of a group's filter |
//! | `shape` | shapes, and the lists and arenas that hold them |
//! | `setup` | from primitives to shapes |
//! | `draw` | from shapes to a band, at either quality |
//! | `classic` | the teaching algorithms, which nothing else here uses |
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

mod compose;
mod draw;
mod filter;
mod geometry;
mod model;
mod paint;
mod pixel;
mod scan;
mod setup;
mod shape;

pub use compose::colors_of_sums;
pub use draw::{Bin, Rasterizer, ShapeSource};
pub use filter::{MAX_FILTER_RADIUS, MAX_FILTER_REACH};
pub use geometry::{
    Bounds, COORDINATE_LIMIT, Chain, Coordinate, Ellipse, PathPart, PathStep, Point, Rect,
    SAMPLE_BIAS, Transform,
};
pub use model::{
    Blend, Cap, Cells, CellsError, Channel, Clip, ClipPath, Color, Corner, Density, DensityScale,
    Effect, EffectKind, FillRule, FilterStep, Gradient, GradientShape, Group, Hatch, ImageFilter,
    Interior, Join, Light, MaskKind, Mesh, MeshColors, Palette, ParseColorError, Pattern, Purpose,
    Scope, ScopeContext, ScopeKind, Split, Spread, Style, Topology, UnitGradient, Viewport,
    mix_colors,
};
pub use pixel::{Band, Residuals, SimdLevel};
pub use scan::Mask;
pub use setup::ShapeBuilder;
pub use shape::{Arena, Budget, Shape, ShapeList};
pub use sync::{CancelToken, Identity, Shared};

/// Settings for a property test that makes the same `cases` on every run.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
