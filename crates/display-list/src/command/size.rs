use std::fmt;

use raster_core::Bounds;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The width and height of a picture or an image, each from 1 to [`Size::MAX_SIDE`] pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

impl Size {
    /// The most pixels on a side.
    pub const MAX_SIDE: u32 = 65_536;

    /// A size, if both sides are in range.
    pub fn new(width: u32, height: u32) -> Result<Self, SizeError> {
        Self::checked(width.into(), height.into())
    }

    /// Its sides are wide and signed, so that any bad size in a file gets the same message.
    fn checked(width: i64, height: i64) -> Result<Self, SizeError> {
        let sides = 1..=i64::from(Self::MAX_SIDE);
        if sides.contains(&width) && sides.contains(&height) {
            Ok(Self { width: width as u32, height: height as u32 })
        } else {
            Err(SizeError { width, height })
        }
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
        Bounds::new(0..self.width as i32, 0..self.height as i32)
    }
}

impl Serialize for Size {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        (self.width, self.height).serialize(to)
    }
}

impl<'de> Deserialize<'de> for Size {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        // Text may have a negative side, which then gets a clear error. In binary, a signed number has other bytes.
        let (width, height) = if from.is_human_readable() {
            Deserialize::deserialize(from)?
        } else {
            let (width, height): (u32, u32) = Deserialize::deserialize(from)?;
            (width.into(), height.into())
        };
        Self::checked(width, height).map_err(serde::de::Error::custom)
    }
}

/// As in `640x480`.
impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}

/// Checks a number of dots per inch, for a file that is to be written.
pub fn check_resolution(dpi: f64) -> std::io::Result<()> {
    if (1.0..=100_000.0).contains(&dpi) {
        return Ok(());
    }
    Err(std::io::Error::new(
        std::io::ErrorKind::InvalidInput,
        format!("a resolution of {dpi:?} dpi is out of range: the limit is 1 to 100000"),
    ))
}
