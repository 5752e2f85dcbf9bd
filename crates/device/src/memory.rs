//! The limits on what a frame may take.

use display_list::{Picture, Size};
use raster_core::Allowance;

use crate::DeviceError;

/// What setup may take for any picture, and how many times the picture's own memory beside that.
const SETUP_BYTES: usize = 512 << 20;
const SETUP_FACTOR: usize = 64;

pub(crate) fn renew(allowance: &mut Allowance, picture: &Picture) {
    allowance.renew(picture.memory().saturating_mul(SETUP_FACTOR).saturating_add(SETUP_BYTES));
}

/// Asks for an image's memory once, and gives it back. Had a band's own request failed, the
/// program would have ended.
pub(crate) fn check_available(size: Size, bytes_per_row: usize) -> Result<(), DeviceError> {
    let bytes = bytes_per_row.saturating_mul(size.height() as usize);
    let mut trial = Vec::<u8>::new();
    let reserved = trial.try_reserve_exact(bytes);
    std::hint::black_box(&trial);
    reserved.map_err(|_| DeviceError::OutOfMemory { size })
}
