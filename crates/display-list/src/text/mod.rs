//! Text: fonts give glyphs, layout places them, and glyph setup turns them into shapes.
//!
//! Glyphs and layout are in *text space*: x runs along the baseline, y down from it, and the unit
//! is the height of a capital.

mod error;
mod face;
mod fonts;
mod glyph;
mod glyph_setup;
mod kerning;
mod layout;
mod stroke_font;
mod style;
mod truetype;

pub use error::FontError;
pub use fonts::{Font, Fonts};
pub use glyph_setup::FontStyle;
pub(crate) use glyph_setup::GlyphSetup;
pub use layout::TextExtent;
pub(crate) use style::TextStyle;
pub use style::{HorizontalAlign, TextPath, VerticalAlign};
