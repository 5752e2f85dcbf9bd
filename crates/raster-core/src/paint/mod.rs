//! Painting: what happens to a pixel once a scan converter has chosen it.

mod band;
mod ink;
mod painter;
mod texture;

pub use band::Band;
pub(crate) use band::{CacheLine, Grid};
pub(crate) use ink::{Ink, Opaque, Over, Xor};
pub(crate) use painter::Painter;
pub(crate) use texture::{Image, Stripes, Texture, TexturePainter};
