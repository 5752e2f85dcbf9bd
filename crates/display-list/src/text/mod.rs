//! Text: fonts give glyphs, shaping chooses and spaces them, layout places the lines, and glyph setup
//! turns them into shapes.
//!
//! All of that is in *text space*: x runs along the baseline, y down from it, and the unit is the height
//! of a capital.

mod built_in;
mod color;
mod error;
mod face;
mod font;
mod font_name;
mod fonts;
mod glyph;
mod glyph_setup;
mod layout;
mod normalize;
mod outline_pen;
mod pairs;
mod placed;
mod rows;
mod shaping;
mod stroke_font;
mod style;
#[cfg(feature = "system-fonts")]
mod system;
mod transfer;
mod truetype;
mod wrap;

pub use built_in::HERSHEY_FONTS;
#[cfg(feature = "svg")]
pub(crate) use built_in::built_in_files;
pub(crate) use color::{ColorGlyph, transform_of};
pub use error::FontError;
pub use font::Font;
pub use fonts::Fonts;
pub(crate) use glyph_setup::TextSetup;
pub use glyph_setup::{FontStyle, sharp_baseline};
pub use layout::TextExtent;
pub use placed::{FontFile, PlacedGlyph, is_combining_mark, is_right_to_left};
pub(crate) use style::TextStyle;
pub use style::{HorizontalAlign, TextPath, VerticalAlign};
pub use transfer::{SuppliedFont, fonts_to_files};
