//! The compositing pipeline: coverage, times a clip, with a paint, is blended into the top layer.
//!
//! The [`Pipeline`] takes any paint and any blend mode through those stages, some blocks of pixels at a
//! time. One colour is the usual case, so a [`SolidPainter`] has all the stages fused into the scan
//! converter's own loop.

mod blend;
mod clip;
mod density;
mod faint;
mod layer;
mod pipeline;
mod seamless;
mod solid;
mod solid_ops;
#[cfg(test)]
mod tests;

pub(crate) use blend::{BlendPainter, blend_channels};
pub(crate) use clip::{ClipMask, LUMINANCE, SavedPixels};
pub use density::colors_of_sums;
pub(crate) use density::{ColorScale, Summed};
pub(crate) use faint::Faint;
pub(crate) use layer::{Layer, Target, blend_layer};
pub(crate) use pipeline::{Ink, Pipeline, PipelineMemory};
pub(crate) use seamless::Seams;
pub(crate) use solid::{HatchPainter, SolidPainter};
pub(crate) use solid_ops::{BlendOp, Opaque, Translucent, WeightedOp, Xored};
