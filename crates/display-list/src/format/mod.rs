//! Display lists as bytes.

mod diagnose;
mod document;
mod error;
mod text;
pub(crate) mod values;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use error::Cause;
pub use error::ReadError;

use crate::{DisplayList, replace_file};

/// The version of the format that is written, and the newest that is read.
const VERSION: u32 = 1;
/// The most bytes in a list.
const MAX_BYTES: u64 = 2 << 30;

impl DisplayList {
    /// Reads a list from a file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let load = |path: &Path| {
            let file = File::open(path)?;
            if file.metadata()?.len() > MAX_BYTES {
                return Err(Cause::TooLarge.into());
            }
            Self::read(file)
        };
        load(path.as_ref()).map_err(|error| error.in_file(path))
    }

    /// Reads a list from all that is left in `reader`.
    pub fn read(reader: impl Read) -> Result<Self, ReadError> {
        let mut bytes = Vec::new();
        if reader.take(MAX_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_BYTES {
            return Err(Cause::TooLarge.into());
        }
        Self::from_ron(text::decode(&bytes)?)
    }

    /// Saves the list as RON. If that fails, an existing file stays as it was.
    pub fn save_ron(&self, path: impl AsRef<Path>) -> io::Result<()> {
        replace_file(path, |out| self.write_ron(out))
    }
}
