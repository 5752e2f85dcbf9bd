//! Painting: what happens to a pixel once a scan converter has chosen it.

mod band;
mod blend;
mod solid;
mod texture;

pub use band::Band;
pub(crate) use blend::{BlendOp, Opaque, Over, Xor};
pub(crate) use solid::SolidPainter;
pub(crate) use texture::{Image, Stripes, Texture, TexturePainter};
