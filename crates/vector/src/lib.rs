//! Scanband's PDF and SVG output.
//!
//! A page takes two walks over the picture's primitives. The first, in `plan`, finds those that are to be
//! rasterized. The second, in `painter`, turns the others into paths, symbols, images and text, all placed on
//! the page and cut to near its edges. A `Canvas` then spells those in its format.
//!
//! *Page space* is that of the view's pixels, with its origin at the top left of the view's region.

mod bitmap;
mod canvas;
mod clip;
mod deflate;
mod duplicates;
mod limits;
mod mesh;
mod number;
mod options;
mod page;
mod paint;
mod painter;
mod path;
mod pdf;
mod plan;
mod raster;
mod support;
mod svg;
mod tint;

pub use options::{VectorOptions, VectorWarning};
pub use pdf::PdfDocument;
pub use raster::Rasterizer;
pub use svg::write_svg;

#[cfg(test)]
fn seeded() -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
