//! The fonts that a list's names stand for.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::{Arc, LazyLock};

use raster_core::PathStep;

use super::error::FontError;
use super::face::Face;
use super::truetype::TrueType;

static SANS: LazyLock<Face> = LazyLock::new(|| {
    Face::truetype(
        TrueType::new(Cow::Borrowed(ttf_noto_sans::REGULAR)).expect("the embedded font is sound"),
    )
});
static STROKE: LazyLock<Face> = LazyLock::new(|| Face::stroke(false));
static MONO: LazyLock<Face> = LazyLock::new(|| Face::stroke(true));

/// A TrueType or OpenType font. Clones share it, with its glyphs.
#[derive(Clone, Debug)]
pub struct Font(Arc<Face>);

impl Font {
    /// Reads a font from a `.ttf` or `.otf` file, or the first from a collection.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, FontError> {
        // Its first bytes are looked at alone, since a device given by mistake may have no end.
        let (mut file, mut bytes) = (File::open(path)?, Vec::new());
        file.by_ref().take(4).read_to_end(&mut bytes)?;
        if !matches!(&bytes[..], b"\0\x01\0\0" | b"OTTO" | b"true" | b"ttcf") {
            return Err(FontError::NotAFont);
        }
        file.read_to_end(&mut bytes)?;
        Self::from_bytes(bytes)
    }

    /// Reads a font from the contents of such a file.
    pub fn from_bytes(bytes: impl Into<Cow<'static, [u8]>>) -> Result<Self, FontError> {
        Ok(Self(Arc::new(Face::truetype(TrueType::new(bytes.into())?))))
    }
}

/// Fonts by name. Three are built in, and a name that has no font gets [`Fonts::SANS`].
///
/// A list holds only names, so it never makes a program open a file.
#[derive(Clone, Debug, Default)]
pub struct Fonts(Option<Arc<BTreeMap<String, Font>>>);

impl Fonts {
    /// The name of the default font: Noto Sans, with Latin, Greek and Cyrillic.
    pub const SANS: &str = "sans";
    /// The name of the font that is drawn with lines, in the line width: NewStroke.
    pub const STROKE: &str = "stroke";
    /// The name of the same font at a fixed pitch: each character is as wide as a capital is high.
    pub const MONO: &str = "mono";

    /// The built-in fonts.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives `name` to `font`, even if it is the name of a built-in one.
    pub fn insert(&mut self, name: impl Into<String>, font: Font) {
        Arc::make_mut(self.0.get_or_insert_default()).insert(name.into(), font);
    }

    /// Whether `name` has a font of its own.
    pub fn contains(&self, name: &str) -> bool {
        [Self::SANS, Self::STROKE, Self::MONO].contains(&name) || self.supplied(name).is_some()
    }

    /// The path of a character in the font `name`, with its origin on the baseline and a capital
    /// one unit high. The two stroke fonts' are to be drawn as lines, and any other's filled.
    pub fn glyph(&self, name: &str, character: char) -> &[PathStep] {
        &self.get(name).glyph(character).steps
    }

    pub(crate) fn get(&self, name: &str) -> &Face {
        let built_in = || match name {
            Self::STROKE => Some(&*STROKE),
            Self::MONO => Some(&*MONO),
            _ => None,
        };
        self.supplied(name)
            .or_else(built_in)
            .or_else(|| self.supplied(Self::SANS))
            .unwrap_or_else(|| &SANS)
    }

    pub(crate) fn is_same(&self, other: &Self) -> bool {
        self.0.as_ref().map(Arc::as_ptr) == other.0.as_ref().map(Arc::as_ptr)
    }

    fn supplied(&self, name: &str) -> Option<&Face> {
        Some(&self.0.as_ref()?.get(name)?.0)
    }
}
