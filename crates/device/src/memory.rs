//! The limits on what a frame may take.

use display_list::{Picture, Size};
use raster_core::Budget;

use crate::DeviceError;

/// Setup may take this many bytes, plus this many times the memory of the picture itself.
const SETUP_BYTES: usize = 512 << 20;
const SETUP_FACTOR: usize = 64;

pub(crate) fn reset_budget(budget: &mut Budget, picture: &Picture) {
    budget.reset(picture.memory().saturating_mul(SETUP_FACTOR).saturating_add(SETUP_BYTES));
}

/// Checks that an image's memory can be had, by reserving it and freeing it again. Bands allocate
/// infallibly, so without this check a lack of memory would abort the program.
pub(crate) fn check_available(size: Size, bytes_per_row: usize) -> Result<(), DeviceError> {
    let bytes = bytes_per_row.saturating_mul(size.height() as usize);
    let mut trial = Vec::<u8>::new();
    let reserved = trial.try_reserve_exact(bytes);
    std::hint::black_box(&trial);
    reserved.map_err(|_| DeviceError::OutOfMemory { size })
}
