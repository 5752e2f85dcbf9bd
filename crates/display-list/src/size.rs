use std::fmt;

use raster_core::Bounds;
use serde::{Deserialize, Serialize};

/// The width and height of a picture or an image, each from 1 to [`Size::MAX_SIDE`] pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "Sides", into = "Sides")]
pub struct Size {
    width: u32,
    height: u32,
}

/// A width or height that is zero or too large.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "the size {width}x{height} is out of range: the limit is 1 to {} pixels a side",
    Size::MAX_SIDE
)]
pub struct SizeError {
    width: i64,
    height: i64,
}

/// A size as it is written. It is wide and signed, so that any bad one gets the same message.
#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Sides((i64, i64));

impl Size {
    /// The most pixels on a side.
    pub const MAX_SIDE: u32 = 65_536;

    /// A size, if both sides are in range.
    pub fn new(width: u32, height: u32) -> Result<Self, SizeError> {
        Self::try_from(Sides((width.into(), height.into())))
    }

    /// The width in pixels.
    pub fn width(self) -> u32 {
        self.width
    }

    /// The height in pixels.
    pub fn height(self) -> u32 {
        self.height
    }

    /// All the pixels, from (0, 0).
    pub fn bounds(self) -> Bounds {
        Bounds::new(0, 0, self.width as i32, self.height as i32)
    }
}

impl TryFrom<Sides> for Size {
    type Error = SizeError;

    fn try_from(Sides((width, height)): Sides) -> Result<Self, SizeError> {
        let sides = 1..=i64::from(Self::MAX_SIDE);
        if sides.contains(&width) && sides.contains(&height) {
            Ok(Self { width: width as u32, height: height as u32 })
        } else {
            Err(SizeError { width, height })
        }
    }
}

impl From<Size> for Sides {
    fn from(size: Size) -> Self {
        Self((size.width.into(), size.height.into()))
    }
}

/// As in `640x480`.
impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}
