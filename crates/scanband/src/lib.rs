//! 2D graphics with no GPU: display lists, drawn by all cores, with the same pixels on any number.
//!
//! Record a [`DisplayList`] with a [`Recorder`], or load one; then have a [`Device`] draw its
//! [`Picture`] into a [`Framebuffer`], a buffer of your own, a PNG, a PDF, an SVG or a window.
//!
//! ```
//! use scanband::{Device, Recorder};
//!
//! let mut recorder = Recorder::new(320, 200)?;
//! recorder.antialias(true);
//! recorder.color("gold".parse()?).disc((160, 100), 80.0)?;
//! recorder.color("navy".parse()?).polyline([(20, 180), (160, 20), (300, 180)])?;
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("sun.png");
//! Device::new().save_png(&recorder.finish().picture(), path)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | to | use |
//! |---|---|
//! | plot in your own coordinates, on files and windows at once, with input | [`gks`] |
//! | draw charts with axes and legends | `plotters`, with that feature |
//! | draw in pixels, as fast as can be | [`Recorder`], [`Device`] |
//! | change parts of a picture, and repaint only those | [`Picture::edit`], [`Device::repaint`] |
//! | draw in windows that outlive the program, or in several | [`server`] |
//! | call Bresenham's algorithm, or another, by name | [`classic`] |
//!
//! # Features
//!
//! These are on by default. A library that only writes PNG files needs none.
//!
//! - `window`: the `window` module, and windows in a server.
//! - `extra-fonts`: bold and italic, the Hershey fonts, and the fonts for symbols and further scripts.
//! - `system-fonts`: `Fonts::use_system_fonts`.
//! - `jpeg`, `gif`, `webp`: reading such images.
//! - `svg`: reading SVG, which needs those and `system-fonts`.
//! - `vector`: writing PDF and SVG.
//! - `animation`: writing GIF, APNG and Y4M.
//! - `terminal`, `web`: a server that shows its surfaces in the terminal, or in browsers.
//! - `cli`: the `scanband` program, which has all but `window`.
//!
//! These are off by default.
//!
//! - `plotters`: a backend for the plotters crate.
//! - `image`: conversions to and from the `image` crate's types.

/// Windows: [`show`](window::show) a picture, or [`run`](window::run) an [`App`](window::App) that
/// draws its own and takes input. For several windows, see [`server`].
///
/// A process can run only one of these, once; and except on Linux, only on its main thread.
#[cfg(feature = "window")]
pub mod window {
    pub use device::window::{App, Event, Screen, Window, WindowError, run, show};
}

#[cfg(feature = "image")]
pub mod image;
#[cfg(feature = "plotters")]
pub mod plotters;

// The program is written as any other user of the library would write it.
#[cfg(feature = "cli")]
extern crate self as scanband;

#[cfg(feature = "cli")]
mod catalog;
#[cfg(feature = "cli")]
mod cli;
#[cfg(all(feature = "cli", feature = "window"))]
mod demo;
#[cfg(feature = "cli")]
mod source;
#[cfg(feature = "cli")]
mod ui;
#[cfg(all(feature = "cli", feature = "window"))]
mod viewer;

#[cfg(feature = "cli")]
pub use cli::run_command_line;
#[doc(inline)]
pub use {gks, server};

#[cfg(feature = "animation")]
pub use device::{Animation, AnimationFormat};
pub use device::{
    BandProgress, Button, CancelToken, Compression, Device, DeviceBuilder, DeviceError,
    Framebuffer, Image, Key, Pick, PixelBuffer, PixelFormat, PixelLayout, PngOptions, Statistics,
    TaskKind, TaskTime,
};
#[cfg(feature = "vector")]
pub use device::{Pdf, VectorOptions, VectorWarning};
#[cfg(feature = "svg")]
pub use display_list::collect_parser_warnings;
pub use display_list::{
    ColorMapError, Command, CommandError, DisplayList, Encoding, Font, FontError, Fonts,
    HorizontalAlign, Marker, PathDataError, Picture, Quality, ReadError, ReadOptions, Recorder,
    Scatter, Size, SizeError, TextExtent, TextPath, Tile, VerticalAlign, View, ViewError,
    color_map, decode_image, decode_png, load_image, load_png, parse_path_data,
};
pub use files::FileFormat;
pub use raster_core::{
    Blend, Bounds, Cap, Cells, CellsError, Channel, Color, Coordinate, DensityScale, Ellipse,
    FillRule, FilterStep, Hatch, ImageFilter, Interior, Join, Light, MaskKind, MeshColors, Palette,
    ParseColorError, PathStep, Point, Rect, Spread, Transform, classic,
};

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/gks.md")]
struct GksGuide;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/rust.md")]
struct RustGuide;

#[cfg(all(doctest, feature = "plotters"))]
#[doc = include_str!("../../../docs/tutorial.md")]
struct Tutorial;
