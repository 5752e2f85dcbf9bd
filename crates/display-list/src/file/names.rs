//! The names of output files.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

/// A kind of file that a picture can be saved as.
// The protocol's binary framing numbers the variants in this order, so new ones go at the end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum FileFormat {
    /// Pixels.
    #[default]
    Png,
    /// Vectors, on one page or on many.
    Pdf,
    /// Vectors, for a web page or an editor.
    Svg,
}

impl FileFormat {
    /// The format that a file's name calls for, if it calls for one.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        let own = path.as_ref().extension()?;
        [Self::Png, Self::Pdf, Self::Svg]
            .into_iter()
            .find(|it| own.eq_ignore_ascii_case(it.extension()))
    }

    /// The usual ending of a file's name, without its dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Png => "png",
            Self::Pdf => "pdf",
            Self::Svg => "svg",
        }
    }
}

/// Whether the name is that of a kind of picture which Scanband does not write.
pub fn is_foreign_picture(path: &Path) -> bool {
    const ENDINGS: [&str; 12] =
        ["bmp", "cgm", "eps", "epsi", "gif", "jpeg", "jpg", "ncgm", "ps", "tif", "tiff", "webp"];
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
