//! Scanband's display lists: what to draw, apart from any device.
//!
//! A [`Recorder`] checks [`Command`]s and packs them into a [`DisplayList`], which can be saved,
//! loaded, and replayed into a [`Picture`] for each of its frames. A [`View`] says how a picture
//! maps to pixels.
//!
//! ```
//! use display_list::{Color, DisplayList, Recorder};
//!
//! let mut recorder = Recorder::new(640, 480)?;
//! recorder.color(Color::rgb(31, 78, 156)).polyline([(5.0, 8.0), (9.5, 11.0)])?;
//! let list = recorder.finish();
//!
//! let text = list.to_ron();
//! assert!(text.contains("Polyline([(5.0, 8.0), (9.5, 11.0)])"));
//! assert_eq!(DisplayList::from_ron(&text)?, list);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[macro_use]
mod command_kind;

mod attributes;
mod batch;
mod check;
mod command;
mod encoding;
mod entry;
mod file;
mod format;
mod hairlines;
mod list;
mod marker;
mod masks;
mod picture;
pub mod png;
mod primitive;
mod problem;
mod raster_sink;
mod recorder;
mod scatter;
mod size;
mod text;
mod view;

pub use attributes::initial_attributes;
pub use batch::{BatchId, Piece, Selection};
pub use command::Command;
pub use encoding::Encoding;
pub use file::{
    FileFormat, cannot_write, check_writable, is_foreign_picture, is_regular_file, numbered_path,
    replace_file, with_signals_blocked,
};
pub use format::{
    ReadError, block_comment_len, command_to_ron, open_list, parse_command_line, parse_line,
    read_with_all_errors,
};
pub use hairlines::{SCALED_HAIRLINES_NOTE, WideHairlines};
pub use list::DisplayList;
pub use marker::{Marker, MarkerOutline, MarkerStyle, PlacedMarker};
pub use picture::{Changes, IndexUse, Picture};
pub use primitive::{Primitive, PrimitiveSink, Rings};
pub use problem::CommandError;
pub use raster_core::{
    Blend, Bounds, Cap, Cells, Color, Ellipse, FillRule, Hatch, ImageFilter, Interior, Join,
    MeshColors, Palette, PathStep, Point, Rect, Transform,
};
pub use raster_sink::RasterSink;
pub use recorder::{Draft, Recorder, commands_of};
pub use scatter::Scatter;
pub use size::{Size, SizeError, check_resolution};
pub use text::{
    Font, FontError, FontFile, FontStyle, Fonts, HERSHEY_FONTS, HorizontalAlign, PlacedGlyph,
    TextExtent, TextPath, VerticalAlign, is_combining_mark, is_right_to_left, sharp_baseline,
};
pub use view::{Quality, View, ViewError, viewport_of};
