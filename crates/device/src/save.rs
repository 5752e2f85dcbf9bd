//! Saving a picture's file.

use std::io::Write;
use std::path::Path;

use files::{cannot_write, replace_file};

use crate::DeviceError;

/// Has `write` fill the file, which is replaced only if that succeeds. An error in writing names the file.
pub fn save_file<T>(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<T, DeviceError>,
) -> Result<T, DeviceError> {
    replace_file(path, write).map_err(|error| match error {
        DeviceError::Io(error) => cannot_write(path, &error).into(),
        other => other,
    })
}
