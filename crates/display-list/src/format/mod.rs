//! Display lists as bytes.

mod binary;
mod diagnose;
mod document;
mod error;
mod mistakes;
mod names;
mod options;
mod recovery;
mod ron;
mod scripted;
mod source;
#[cfg(feature = "svg")]
mod svg;
mod tokens;

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use files::{cannot_write, replace_file};

use error::Cause;
pub use error::ReadError;
pub use options::ReadOptions;
pub use recovery::read_with_all_errors;
pub use ron::{command_to_ron, parse_command_line, parse_line};
#[cfg(feature = "svg")]
pub use svg::collect_parser_warnings;
pub use tokens::block_comment_len;

use crate::store::{DisplayList, Encoding};

/// The newest version of the format that can be read.
const VERSION: u32 = 3;
/// The most bytes in a list.
const MAX_BYTES: u64 = 2 << 30;
/// The bytes that are read before the rest, to see whether this is a list at all.
const SAMPLE: u64 = 64;

impl DisplayList {
    /// Reads a list, or an SVG, from a file. The images that it names are read from the same folder.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        ReadOptions::new().load(path)
    }

    /// Reads a list, or an SVG, from all that is left in `reader`.
    pub fn read(reader: impl Read) -> Result<Self, ReadError> {
        ReadOptions::new().read(reader)
    }

    /// Reads a list in either encoding, or an SVG.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, ReadError> {
        ReadOptions::new().parse(bytes)
    }

    /// Saves the list. If that fails, an existing file stays as it was.
    pub fn save(&self, path: impl AsRef<Path>, encoding: Encoding) -> io::Result<()> {
        let saved = replace_file(&path, |out| self.write(out, encoding));
        saved.map_err(|error| cannot_write(path.as_ref(), &error))
    }

    /// Writes the list, in many small writes.
    pub fn write(&self, mut out: impl Write, encoding: Encoding) -> io::Result<()> {
        match encoding {
            Encoding::Ron => ron::write(self, &mut out),
            Encoding::Binary => binary::write(self, &mut out),
        }
    }
}

/// Opens a list's file, unless it is too large.
pub fn open_list(path: &Path) -> Result<File, ReadError> {
    let file = File::open(path)?;
    if file.metadata()?.len() > MAX_BYTES { Err(Cause::TooLarge.into()) } else { Ok(file) }
}

fn read_bytes(reader: impl Read) -> Result<Vec<u8>, ReadError> {
    let (mut reader, mut bytes) = (reader.take(MAX_BYTES + 1), Vec::new());
    reader.by_ref().take(SAMPLE).read_to_end(&mut bytes)?;
    if !binary::is_binary(&bytes) && !source::is_markup(&bytes) {
        source::check_kind(&bytes)?;
    }
    reader.read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_BYTES { Err(Cause::TooLarge.into()) } else { Ok(bytes) }
}

/// Why a list in this version cannot be read, if it cannot.
fn refusal_of(version: u32) -> Option<String> {
    match version {
        0 => Some("there is no format version 0; the first is 1".to_owned()),
        1..=VERSION => None,
        _ => Some(format!(
            "the list is in format version {version}, and this Scanband reads up to version \
             {VERSION}; a newer Scanband is needed"
        )),
    }
}
