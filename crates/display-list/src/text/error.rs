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
    /// The font has only bitmaps, or does not say which glyph is which character.
    #[error("the font has no outlines for Unicode characters")]
    NoOutlines,
}
