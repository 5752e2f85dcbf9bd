//! The scan converters. Each finds the pixels of one kind of shape and hands them to a sink: a
//! [`SpanSink`] or a [`PixelSink`] if it is aliased, and otherwise a [`RowSink`] or a [`CoverageSink`].
//!
//! | shape | aliased | anti-aliased |
//! |---|---|---|
//! | line | `line` | `aa_line` for one segment; `aa_stroke` for any other |
//! | fill | `polygon` | `aa_polygon` |
//! | circle and disc | `circle`, `disc` | `aa_round`; `small_round` for the smallest |
//! | rectangle, small polygon | `rect`, `small_polygon` | the same |
//! | face of a mesh | `face` | the same, within the mesh's outline |
//! | glyph or marker | `mask` | the same |

pub(crate) mod aliased;
pub(crate) mod antialiased;
pub(crate) mod rect;
pub(crate) mod small_polygon;

mod mask;
mod sink;

pub use mask::Mask;
pub(crate) use sink::{CoverageSink, PixelSink, RowSink, SpanSink};
