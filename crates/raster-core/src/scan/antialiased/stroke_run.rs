//! How the segments of an anti-aliased line are stored for [`aa_stroke`](super::aa_stroke).
//!
//! A run is a header and then up to 16 vertices, one for each lane of a vector. Each vertex has the
//! vector to the next, or zero where a subpath ends. The vector gives the segment's direction
//! exactly, which the rounded positions of a very short one would not.

use bytemuck::{Pod, Zeroable};

use crate::geometry::Vertex;

/// The most vertices in a run.
pub(crate) const MAX_VERTICES: usize = 16;
/// The furthest that a segment may go along either axis, and a mitre from its vertex, in pixels.
/// They keep each part within 2,560 pixels of its vertex, where `f32` resolves 1/4096 pixel.
pub(crate) const MAX_EXTENT: f64 = 512.0;
pub(crate) const MAX_REACH: f64 = 2048.0;
/// The longest mitre, in widths, whose angle `f32` resolves.
pub(crate) const MAX_MITER: f64 = 256.0;

/// A header or a vertex, as the arena holds it.
pub(crate) type Record = [u32; 4];

#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct StrokeVertex {
    pub(crate) position: Vertex,
    /// In pixels. A longer one is scaled down to half of [`MAX_EXTENT`].
    pub(crate) vector: [f32; 2],
}

/// Each mask has a bit for each vertex.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct StrokeHeader {
    pub(crate) half_width: f32,
    /// Where the segment to the next vertex is drawn. Other vertices only shape their neighbours' ends.
    pub(crate) segments: u16,
    /// Where the join or the cap is drawn.
    pub(crate) joins_and_caps: u16,
    /// Where a join is round, and where it is a mitre.
    pub(crate) round_joins: u16,
    pub(crate) miter_joins: u16,
    /// 1 if the caps are round, and 1 if they are square.
    pub(crate) has_round_caps: u8,
    pub(crate) has_square_caps: u8,
    /// 2^16 over the mitre limit.
    pub(crate) inverse_limit: u16,
}
