//! A font that a user supplies.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use raster_core::sync::OnceCell;

use super::error::FontError;
use super::face::{Face, FaceKind, empty_slots};
use super::font_name::FontName;
use super::truetype::TrueType;

const MAX_FILE: u64 = 1 << 30;

/// A TrueType or OpenType font. Clones share it, with its glyphs.
#[derive(Clone, Debug)]
pub struct Font(Arc<Faces>);

#[derive(Debug)]
struct Faces {
    own: Face,
    /// The faces at each weight that a name has asked for.
    weights: OnceCell<Box<[WeightSlot]>>,
}

/// It holds `None` once the font is found to have no weights.
type WeightSlot = OnceCell<Option<Face>>;

impl Font {
    /// Reads a font from a `.ttf` or `.otf` file, or the first from a collection. It may have 1 GiB.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, FontError> {
        // Its first bytes are looked at alone, since a device given by mistake may have no end.
        let (mut file, mut bytes) = (File::open(path)?, Vec::new());
        file.by_ref().take(4).read_to_end(&mut bytes)?;
        check_signature(&bytes)?;
        if file.metadata()?.len() > MAX_FILE {
            return Err(FontError::TooLarge);
        }
        // A pipe has no length.
        file.take(MAX_FILE).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > MAX_FILE {
            return Err(FontError::TooLarge);
        }
        Self::from_bytes(bytes)
    }

    /// Reads a font from the contents of such a file.
    pub fn from_bytes(bytes: impl Into<Cow<'static, [u8]>>) -> Result<Self, FontError> {
        let bytes = bytes.into();
        check_signature(&bytes)?;
        let blob = match bytes {
            Cow::Borrowed(bytes) => bytes.into(),
            Cow::Owned(bytes) => bytes.into(),
        };
        TrueType::new(blob, 0, None).map(Self::new)
    }

    /// The font at another weight, if it is a variable font that has weights. 400 is regular and 700 is
    /// bold. A weight that is outside the font's range gives the nearest that it has.
    pub fn with_weight(&self, weight: u16) -> Option<Self> {
        self.0.own.truetype()?.at_weight(weight.into()).map(Self::new)
    }

    /// The height of a capital, as a fraction of the font's size. A size of 12 pixels is a `TextHeight` of 12
    /// times this.
    pub fn cap_height(&self) -> f64 {
        self.0.own.truetype().map_or(1.0, TrueType::cap_height_in_ems)
    }

    pub(super) fn new(font: TrueType) -> Self {
        Self(Arc::new(Faces { own: Face::new(FaceKind::Filled(font)), weights: OnceCell::new() }))
    }

    pub(super) fn face(&self) -> &Face {
        &self.0.own
    }

    /// The same as [`Self::with_weight`], but the face is kept.
    pub(super) fn face_at(&self, weight: u16) -> Option<&Face> {
        let slots =
            self.0.weights.get_or_init(|| empty_slots(usize::from(FontName::MAX_WEIGHT) + 1));
        let make =
            || Some(Face::new(FaceKind::Filled(self.0.own.truetype()?.at_weight(weight.into())?)));
        slots[usize::from(weight)].get_or_init(make).as_ref()
    }
}

fn check_signature(bytes: &[u8]) -> Result<(), FontError> {
    match bytes.first_chunk() {
        Some(b"\0\x01\0\0" | b"OTTO" | b"true" | b"ttcf") => Ok(()),
        Some(b"wOFF" | b"wOF2") => Err(FontError::Compressed),
        _ => Err(FontError::NotAFont),
    }
}
