//! A group's filter.
//!
//! Its steps become a [`Program`] of simpler operations. Each can make any rectangle of its result from some
//! larger rectangle of its input, with integers or with floats that IEEE 754 defines. So the pixels do not
//! depend on how the picture is cut up.
//!
//! A band that needed many rows above and below itself would repeat its neighbours' work. Such inputs are kept
//! in [`strips`], which all bands share. The input of a wide blur is reduced first, so those take little memory.

mod blur;
mod color_matrix;
mod offset;
mod program;
mod reduce;
mod run;
mod strips;

pub use program::MAX_FILTER_REACH;
pub(crate) use program::Program;
pub(crate) use run::{FilterMemory, FilterRun};
pub(crate) use strips::StripCache;

/// Picks every other channel of a pixel, so that each has 16 bits to itself.
const EVEN_CHANNELS: u32 = 0x00ff_00ff;
/// The bits that such a channel keeps below its level. The sum of two then still fits.
const FRACTION_BITS: u32 = 7;
/// Half a level in both channels.
const HALF_LEVELS: u32 = 0x0001_0001 << (FRACTION_BITS - 1);
