//! Scanband's display lists: what to draw, apart from any device.
//!
//! A [`Recorder`] checks [`Command`]s and packs them into a [`DisplayList`], which can be saved,
//! loaded, and replayed into a [`Picture`] for each of its frames. A [`View`] says how a picture
//! maps to pixels.
//!
//! Each folder is a stage, and imports only from those above it:
//!
//! | folder | what it has |
//! |---|---|
//! | `cache`, `image` | what is kept between frames; cells from image files |
//! | `masks`, `text`, `marker` | glyphs and markers, and their masks |
//! | `command` | the commands, their checks and their encodings |
//! | `store` | batches, pictures and lists |
//! | `record` | from calls and commands to batches |
//! | `format` | lists as RON and as binary, and from SVG |
//! | `walk` | from a picture to primitives, and from those to shapes |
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
mod command;

mod cache;
mod format;
mod image;
mod marker;
mod masks;
mod record;
mod store;
mod text;
mod walk;

pub use command::{
    ColorMapError, Command, CommandError, PathDataError, SCALED_HAIRLINES_NOTE, Size, SizeError,
    Tile, check_resolution, color_map, parse_path_data,
};
#[cfg(feature = "svg")]
pub use format::collect_parser_warnings;
pub use format::{
    ReadError, ReadOptions, block_comment_len, command_to_ron, open_list, parse_command_line,
    parse_line, read_with_all_errors,
};
pub use image::resources::take_image_fault;
pub use image::{decode_image, decode_png, load_image, load_png};
pub use marker::{Marker, MarkerOutline, MarkerStyle, PlacedMarker, Scatter};
pub use raster_core::{
    Blend, Bounds, Cap, Cells, Channel, Color, DensityScale, Ellipse, FillRule, FilterStep, Hatch,
    ImageFilter, Interior, Join, Light, MaskKind, MeshColors, Palette, PathStep, Point, Rect,
    Spread, Transform,
};
pub use record::{Draft, OpenDensity, Recorder, begin_open_density, commands_of};
pub use store::{BatchId, Changes, DisplayList, Encoding, Picture, Rings, initial_attributes};
pub use text::{
    Font, FontError, FontFile, FontStyle, Fonts, HERSHEY_FONTS, HorizontalAlign, PlacedGlyph,
    SuppliedFont, TextExtent, TextPath, VerticalAlign, fonts_to_files, is_combining_mark,
    is_right_to_left, sharp_baseline,
};
pub use walk::{
    IndexUse, Piece, PlacedDrawing, Primitive, PrimitiveSink, Quality, RasterSink, Selection, View,
    ViewError, WideHairlines, viewport_of,
};
