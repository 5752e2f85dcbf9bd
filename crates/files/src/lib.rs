//! Scanband's output files. Each is written as `cp` would, without putting an existing one at risk.
//!
//! The new contents first go to a temporary file that has no name, so a failure or a signal while
//! they are made leaves nothing behind. Only when they are whole does the destination change.

pub mod png;

mod destination;
mod names;
mod signals;
mod staged;

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use destination::Destination;
pub use names::{FileFormat, is_foreign_picture, numbered_path};
pub use signals::with_signals_blocked;
use staged::StagedFile;

/// Has `write` make the contents of `path`. If it fails, an existing file stays as it was.
///
/// Symbolic links are followed, and a file keeps its owner, permissions and hard links. A device,
/// a pipe or an open descriptor such as `/dev/stdout` is written directly.
pub fn replace_file<T, E: From<io::Error>>(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut dyn Write) -> Result<T, E>,
) -> Result<T, E> {
    let fill = |file: &File| -> Result<T, E> {
        let mut out = BufWriter::new(file);
        let value = write(&mut out)?;
        out.flush()?;
        Ok(value)
    };
    match Destination::of(path.as_ref())? {
        Destination::Descriptor(file) => fill(&file),
        Destination::Stream(path) => fill(&File::options().append(true).open(path)?),
        Destination::Regular(path) => {
            let staged = StagedFile::new(path)?;
            let value = fill(staged.file())?;
            with_signals_blocked(|| staged.commit())?;
            Ok(value)
        }
    }
}

/// Finds out, without changing anything, whether [`replace_file`] would be refused.
pub fn check_writable(path: &Path) -> io::Result<()> {
    match Destination::of(path)? {
        // Opening a pipe would wait for its reader, and closing it would end the reader's input.
        Destination::Descriptor(_) | Destination::Stream(_) => Ok(()),
        Destination::Regular(path) => StagedFile::new(path).map(drop),
    }
}

/// Whether [`replace_file`] would replace what is at `path`, and not add to a stream.
pub fn is_regular_file(path: &Path) -> bool {
    matches!(Destination::of(path), Ok(Destination::Regular(_)))
}

/// The same error, saying which file it was that could not be written.
pub fn cannot_write(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write {path:?}: {error}"))
}
