//! Pixels in memory, vectors of them, and their arithmetic.

mod arithmetic;
mod band;
mod blocks;
mod grid;
mod lanes;
mod planes;
mod powers;
mod profile;
mod simd;

pub(crate) use arithmetic::{
    Pixels, channels, divide_by_255, faded, from_channels, from_straight_channels, high_product,
    highlighted, interpolate, mix, premultiplied, product, signed_high_product, straight_channels,
};
pub(crate) use band::BandPool;
pub use band::{Band, Residuals};
pub(crate) use blocks::Blocks;
pub(crate) use grid::{CacheLine, Grid};
pub(crate) use lanes::{
    LANES, QUAD, WIDE, each_four_times, first_lanes, half_numbers, halves, lane_numbers, load,
    quad_numbers, running_sums, set_bits, wide_numbers,
};
pub(crate) use planes::{Planes, from_precise_channels, precise_channels};
pub(crate) use powers::{log2, power};
pub(crate) use profile::StripProfile;
pub use simd::SimdLevel;
pub(crate) use simd::{at_level, inlined_if_fast, is_fast, outline, outlined};
