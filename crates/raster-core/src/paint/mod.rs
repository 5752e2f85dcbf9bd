//! Painting: what happens to a pixel once a scan converter has chosen it.

mod affine_filter;
mod band;
mod blend;
mod box_filter;
mod hatch;
mod image;
mod solid;
mod texture;

pub use band::Band;
pub(crate) use blend::{BlendOp, Opaque, Over, Xor};
pub(crate) use hatch::Stripes;
pub(crate) use image::Image;
pub(crate) use solid::SolidPainter;
pub(crate) use texture::{
    AaHatchPainter, AaImagePainter, Texture, TextureMemory, TexturePainter, TextureTarget,
};
