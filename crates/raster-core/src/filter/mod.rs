//! A group's filter.
//!
//! Its steps become a [`Program`] of simpler operations. Each can make any rectangle of its result from some
//! larger rectangle of its input, with integers or with floats that IEEE 754 defines. So the pixels do not
//! depend on how the picture is cut up.
//!
//! A band that needed many rows above and below itself would repeat its neighbours' work. Such inputs are kept
//! in [`strips`], which all bands share. The input of a wide blur is reduced first, so those take little memory.

mod blur;
mod combine;
mod convolve;
mod displace;
mod lighting;
mod morphology;
mod offset;
mod operation;
mod program;
mod recolor;
mod reduce;
mod region;
mod run;
mod strips;
mod turbulence;

pub(crate) use program::Program;
pub(crate) use run::{FilterMemory, FilterRun};
pub(crate) use strips::StripCache;

use crate::pixel::Band;

/// The furthest that filters may carry a pixel, with those round them, in pixels.
pub const MAX_FILTER_REACH: u32 = 1 << 14;
/// The furthest that one erosion, dilation or displacement may reach. Its time grows with the square of that.
pub const MAX_FILTER_RADIUS: u32 = 1 << 11;

/// Picks every other channel of a pixel, so that each has 16 bits to itself.
const EVEN_CHANNELS: u32 = 0x00ff_00ff;
/// The bits that such a channel keeps below its level. The sum of two then still fits.
const FRACTION_BITS: u32 = 7;
/// Half a level in both channels.
const HALF_LEVELS: u32 = 0x0001_0001 << (FRACTION_BITS - 1);

/// A length in pixels, made finite. One that this changes is past the limit either way.
fn bounded(length: f64) -> f64 {
    let limit = f64::from(4 * MAX_FILTER_REACH);
    if length.abs() <= limit { length } else { limit }
}

/// A number whose products and sums stay finite, since processors differ in what they make of NaN.
fn narrowed(value: f64) -> f32 {
    if value.is_nan() { 0.0 } else { value.clamp(-1e9, 1e9) as f32 }
}

/// Copies the pixels that both bands have.
fn copy(from: &Band, to: &mut Band) {
    let area = from.bounds().intersection(&to.bounds());
    let columns_in = |band: &Band| {
        (area.left - band.bounds().left) as usize..(area.right - band.bounds().left) as usize
    };
    for y in area.rows().filter(|_| !area.is_empty()) {
        let columns = columns_in(to);
        to.row_mut(y)[columns].copy_from_slice(&from.row(y)[columns_in(from)]);
    }
}
