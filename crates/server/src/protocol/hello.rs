use display_list::{Color, Quality, Size};
use serde::{Deserialize, Serialize};

use super::{VERSION, encoding};

/// The most bytes in a title, or in the name of a surface.
const MAX_NAME: usize = 1024;

/// The surface that a client asks for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[must_use]
pub struct Hello {
    pub(crate) version: u32,
    #[serde(default = "usual_size")]
    pub(crate) size: Size,
    #[serde(default = "white", with = "encoding::color")]
    pub(crate) background: Color,
    #[serde(default)]
    pub(crate) title: String,
    #[serde(default)]
    pub(crate) surface: String,
    #[serde(default)]
    pub(crate) events: bool,
    #[serde(default)]
    pub(crate) binary: bool,
    /// It is left out unless it is needed, since a server of version 1 refuses it.
    #[serde(default, skip_serializing_if = "is_normal")]
    pub(crate) quality: Quality,
}

fn usual_size() -> Size {
    Size::new(800, 600).expect("that is a size")
}

fn is_normal(quality: &Quality) -> bool {
    *quality == Quality::Normal
}

fn white() -> Color {
    Color::WHITE
}

impl Hello {
    /// A white surface of the client's own.
    pub fn new(size: Size) -> Self {
        let (title, surface, events, binary, quality) = Default::default();
        Self { version: 1, size, background: white(), title, surface, events, binary, quality }
    }

    /// The background to begin with.
    pub fn background(self, background: Color) -> Self {
        Self { background, ..self }
    }

    /// The title of the window.
    pub fn title(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }

    /// Shares the surface of this name. If it exists, it keeps its own size, background, title and
    /// quality.
    pub fn surface(self, name: impl Into<String>) -> Self {
        Self { surface: name.into(), ..self }
    }

    /// Whether the client is told of [`Input`](crate::Input) in the window.
    pub fn events(self, events: bool) -> Self {
        Self { events, ..self }
    }

    /// The quality of the window and of snapshots.
    pub fn quality(self, quality: Quality) -> Self {
        Self { version: if is_normal(&quality) { 1 } else { 2 }, quality, ..self }
    }

    pub(crate) fn check(&self) -> Result<(), String> {
        Self::check_version(self.version)?;
        Self::check_name("title", &self.title)?;
        Self::check_name("surface", &self.surface)
    }

    pub(crate) fn check_name(field: &str, name: &str) -> Result<(), String> {
        match name.len() {
            ..=MAX_NAME => Ok(()),
            len => Err(format!("`{field}` has {len} bytes, over the limit of {MAX_NAME}")),
        }
    }

    pub(super) fn check_version(version: u32) -> Result<(), String> {
        match version {
            0 => Err("there is no protocol version 0; the first is 1".to_owned()),
            1..=VERSION => Ok(()),
            _ => Err(format!(
                "the client speaks protocol version {version}, and this server up to version \
                 {VERSION}; a newer Scanband is needed"
            )),
        }
    }
}

/// A white surface of 800 by 600 pixels.
impl Default for Hello {
    fn default() -> Self {
        Self::new(usual_size())
    }
}
