//! Why a font could not be read.

/// A font that could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FontError {
    /// The file could not be read.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The data is no font.
    #[error("this is not a TrueType or OpenType font")]
    NotAFont,
    /// The font has only black and white bitmaps, or does not say which glyph is which character.
    #[error("the font has no outlines for Unicode characters")]
    NoOutlines,
    /// The font is compressed for the web.
    #[error("this is a WOFF font; convert it to TrueType or OpenType first")]
    Compressed,
    /// The table of this name is cut short, or cannot be read.
    #[error("the font is damaged: its {0:?} table is cut short, or cannot be read")]
    Damaged(String),
    /// The file is over 1 GiB.
    #[error("the font's file is over the limit of 1 GiB")]
    TooLarge,
}
