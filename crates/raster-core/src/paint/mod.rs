//! Painting: what happens to a pixel once a scan converter has chosen it.

mod affine_filter;
mod band;
mod blend;
mod box_filter;
pub(crate) mod composite;
mod gradient;
mod hatch;
mod image;
mod image_sampler;
mod seamless;
mod solid;
mod texture;

pub use band::Band;
pub(crate) use blend::{BlendOp, Opaque, Over, Xor, channels, from_channels, high_product};
pub(crate) use gradient::GradientPaint;
pub(crate) use hatch::Stripes;
pub(crate) use image::{Image, Sampling};
pub(crate) use image_sampler::ImageSampler;
pub(crate) use seamless::Seams;
pub(crate) use solid::SolidPainter;
pub(crate) use texture::{
    AaHatchPainter, AaImagePainter, Texture, TextureMemory, TexturePainter, TextureTarget,
};
