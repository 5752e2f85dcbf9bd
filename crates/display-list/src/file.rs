//! Naming output files, and writing one without putting an existing one at risk.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

/// Has `write` fill a temporary file beside `path`, and renames it to `path` if all went well.
///
/// A link is followed, and a replaced file's permissions are kept. A device or a pipe cannot be
/// replaced, so it is written directly.
pub fn replace_file<E: From<io::Error>>(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    let fill = |file: &File| -> Result<(), E> {
        let mut out = BufWriter::new(file);
        write(&mut out)?;
        Ok(out.flush()?)
    };
    let path = path.as_ref();
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return fill(&File::options().write(true).open(path)?);
    }

    let path = if existing.is_some() { path.canonicalize()? } else { std::path::absolute(path)? };
    // Making the file here gives it ordinary permissions, and errors that name no temporary path.
    let temporary = tempfile::Builder::new()
        .prefix(".scanband-")
        .make_in(path.parent().unwrap_or(&path), |path| File::create_new(path))?;
    if let Some(metadata) = existing {
        temporary.as_file().set_permissions(metadata.permissions())?;
    }
    fill(temporary.as_file())?;
    temporary.persist(&path).map_err(|failure| failure.error)?;
    Ok(())
}

/// The same error, saying which file it was that could not be written.
pub fn cannot_write(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write {path:?}: {error}"))
}

/// Whether the name is that of a kind of picture which Scanband does not write.
pub fn is_foreign_picture(path: &Path) -> bool {
    const ENDINGS: [&str; 14] = [
        "bmp", "cgm", "eps", "epsi", "gif", "jpeg", "jpg", "ncgm", "pdf", "ps", "svg", "tif",
        "tiff", "webp",
    ];
    path.extension().is_some_and(|own| ENDINGS.iter().any(|it| own.eq_ignore_ascii_case(it)))
}

/// `pattern` with `number` in place of its last `%0Nd`, if it has one. Any other `%` is itself.
pub fn numbered_path(pattern: &Path, number: usize) -> Option<PathBuf> {
    let text = pattern.to_str()?;
    let is_field =
        |at: &usize| matches!(text.as_bytes()[*at..], [b'%', b'0', b'1'..=b'9', b'd', ..]);
    let at = (0..text.len()).rfind(is_field)?;
    let width = usize::from(text.as_bytes()[at + 2] - b'0');
    Some(format!("{}{number:0width$}{}", &text[..at], &text[at + 4..]).into())
}
