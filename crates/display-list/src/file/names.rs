//! The names of output files.

use std::path::{Path, PathBuf};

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
