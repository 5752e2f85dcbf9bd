//! What a server tells of surfaces that are not the client's own.

use display_list::{Size, SuppliedFont};
use serde::{Deserialize, Serialize};

use super::encoding;

/// One of a server's surfaces.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename = "Surface")]
pub struct SurfaceInfo {
    /// No other surface of this server has had it.
    pub number: u64,
    /// The name that clients share it by, or empty.
    pub name: String,
    /// The title of its window.
    pub title: String,
    /// The size of its picture.
    pub size: Size,
    /// How many frames have come.
    pub frames: u64,
    /// How many clients it has now.
    pub clients: usize,
}

/// A [`SuppliedFont`], as it is sent.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename = "Font")]
pub(crate) struct FontFile {
    name: String,
    #[serde(with = "encoding::base64")]
    pub(super) file: Vec<u8>,
    index: u32,
    weight: Option<f32>,
}

impl From<SuppliedFont> for FontFile {
    fn from(SuppliedFont { name, file, index, weight }: SuppliedFont) -> Self {
        Self { name, file, index, weight }
    }
}

impl From<FontFile> for SuppliedFont {
    fn from(FontFile { name, file, index, weight }: FontFile) -> Self {
        Self { name, file, index, weight }
    }
}
