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

/// The endings of the pictures, videos, documents and archives that Scanband does not write.
const FOREIGN_ENDINGS: &str = "\
    apng avif bmp cur dds dng exr fits gif hdr heic heif icns ico j2k jfif jp2 jpe jpeg jpg jxl pam pbm pcx pgm pnm \
    ppm psd qoi rgb rgba tga tif tiff webp xbm xcf xpm \
    ai cgm dwg dxf emf eps epsf epsi fig hpgl ncgm pgf ps svgz wmf \
    3gp avi flv m4v mkv mng mov mp4 mpeg mpg ogg ogv webm wmv y4m \
    csv doc docx htm html json npy npz odg odp odt ppt pptx rtf tex xls xlsx xml xps \
    7z bz2 gz tar tgz xz zip zst";

/// Whether the name is that of a kind of file which Scanband does not write. A name with any other ending,
/// such as that of a temporary file, can hold a PNG.
pub fn is_foreign_picture(path: &Path) -> bool {
    path.extension()
        .is_some_and(|own| FOREIGN_ENDINGS.split(' ').any(|it| own.eq_ignore_ascii_case(it)))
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
