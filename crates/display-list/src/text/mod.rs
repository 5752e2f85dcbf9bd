//! Text: fonts give glyphs, layout places them, and a pen draws them.
//!
//! Glyphs and layout are in *text space*: x runs along the baseline, y down from it, and the unit
//! is the height of a capital.

mod face;
mod fonts;
mod kerning;
mod layout;
mod pen;
mod stroke_font;
mod style;
mod truetype;

pub use fonts::{Font, FontError, Fonts};
pub use layout::TextExtent;
pub(crate) use pen::TextPen;
pub(crate) use style::TextStyle;
pub use style::{HorizontalAlign, TextPath, VerticalAlign};
