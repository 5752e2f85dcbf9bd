//! What clients and servers say to each other. `docs/protocol.md` is the specification.

#[cfg(unix)]
pub(crate) mod binary;
mod encoding;
mod hello;
mod input;
#[cfg(unix)]
pub(crate) mod salvage;
mod surfaces;
#[cfg(unix)]
pub(crate) mod text;

use display_list::{Command, Point, Quality, Rect, Size, TextExtent};
use files::FileFormat;
use serde::{Deserialize, Serialize};

pub use hello::Hello;
pub use input::Input;
pub(crate) use surfaces::FontFile;
pub use surfaces::SurfaceInfo;

/// The newest version that is understood.
pub(crate) const VERSION: u32 = 3;
/// The first version whose clients understand [`Reply::Warning`].
pub(crate) const WARNINGS_VERSION: u32 = 3;

/// What a client sends, apart from its [`Hello`].
// Binary framing numbers the variants in this order, so new ones go at the end.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) enum Request {
    /// In text framing it is written without this wrapper.
    Command(#[serde(with = "binary_only")] Command),
    Sync,
    Snapshot,
    Pick {
        at: (f64, f64),
        #[serde(default)]
        aperture: u32,
    },
    Fetch,
    Close,
    /// The first points of the next command, which would not fit in one message with them.
    Points(Vec<(f64, f64)>),
    /// In text framing it is written `Snapshot(format: Pdf)`.
    SnapshotAs(FileFormat),
    /// The surface's size from the client's next frame on.
    Resize {
        size: Size,
        /// Whether the window is asked to take that size too.
        #[serde(default)]
        window: bool,
    },
    Title(String),
    /// Under the attributes that the client has set so far.
    MeasureText {
        text: String,
    },
    /// In text framing it is written `Snapshot(format: Png, scale: 2)`.
    SnapshotScaled(FileFormat, f64),
    Surfaces,
    /// Any surface, with all that draws it elsewhere as it is drawn here.
    Export {
        number: u64,
    },
}

/// A command within a request, which only binary framing has. Ruling text out spares this crate a second copy of RON's
/// code for every command, which takes a third of its build.
mod binary_only {
    use display_list::Command;
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

    const CAUSE: &str = "a command stands alone on its line";

    pub(super) fn serialize<S: Serializer>(command: &Command, out: S) -> Result<S::Ok, S::Error> {
        if out.is_human_readable() {
            Err(ser::Error::custom(CAUSE))
        } else {
            command.serialize(out)
        }
    }

    #[inline]
    pub(super) fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Command, D::Error> {
        if from.is_human_readable() {
            Err(de::Error::custom(CAUSE))
        } else {
            Command::deserialize(from)
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Reply {
    Welcome {
        version: u32,
        size: Size,
        max_message: u32,
        headless: bool,
        /// The address of the page, if surfaces are shown in browsers.
        #[serde(default, skip_serializing_if = "String::is_empty")]
        web: String,
    },
    Synced,
    Image {
        #[serde(with = "encoding::base64")]
        png: Vec<u8>,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        warnings: Vec<String>,
    },
    Picked {
        segment: u32,
        id: u32,
    },
    NothingPicked,
    Fetched {
        #[serde(with = "encoding::base64")]
        list: Vec<u8>,
    },
    Input(Input),
    Error {
        line: u64,
        message: String,
    },
    /// Stands for so many replies, which the client left unread for too long.
    Dropped {
        replies: u64,
    },
    /// A PDF or an SVG, and what had to be rasterized in it.
    File {
        #[serde(with = "encoding::base64")]
        data: Vec<u8>,
        warnings: Vec<String>,
    },
    /// The command was taken, but will not look as its writer meant.
    Warning {
        line: u64,
        message: String,
    },
    /// The points are offsets from the text's position, as in a `TextExtent`.
    Measured {
        width: f64,
        height: f64,
        corners: [(f64, f64); 4],
        ink: Option<[(f64, f64); 2]>,
        next: (f64, f64),
    },
    Surfaces(Vec<SurfaceInfo>),
    Exported {
        #[serde(with = "encoding::base64")]
        list: Vec<u8>,
        quality: Quality,
        fonts: Vec<FontFile>,
        system_fonts: bool,
    },
}

impl Reply {
    pub(crate) fn of_extent(extent: &TextExtent) -> Self {
        let pair = |it: Point| (it.x, it.y);
        Self::Measured {
            width: extent.width(),
            height: extent.height(),
            corners: extent.corners().map(pair),
            ink: extent.ink().map(|it| [it.min(), it.max()].map(pair)),
            next: pair(extent.next()),
        }
    }

    pub(crate) fn into_extent(self) -> Option<TextExtent> {
        let Self::Measured { corners, ink, next, .. } = self else { return None };
        Some(TextExtent::new(
            corners.map(Point::from),
            ink.map(|[min, max]| Rect::new(min, max)),
            next.into(),
        ))
    }

    /// Takes out the file that it holds, if it holds one.
    #[cfg(unix)]
    pub(crate) fn take_file(&mut self) -> Option<Vec<u8>> {
        match self {
            Self::Image { png: bytes, .. }
            | Self::Fetched { list: bytes }
            | Self::Exported { list: bytes, .. }
            | Self::File { data: bytes, .. } => Some(std::mem::take(bytes)),
            _ => None,
        }
    }

    /// Roughly the bytes that it takes.
    pub(crate) fn memory(&self) -> usize {
        size_of::<Self>()
            + match self {
                Self::Image { png: bytes, .. }
                | Self::Fetched { list: bytes }
                | Self::File { data: bytes, .. } => bytes.len(),
                Self::Error { message, .. } | Self::Warning { message, .. } => message.len(),
                Self::Surfaces(all) => {
                    all.iter().map(|it| size_of_val(it) + it.name.len() + it.title.len()).sum()
                }
                Self::Exported { list, fonts, .. } => {
                    list.len() + fonts.iter().map(|it| it.file.len()).sum::<usize>()
                }
                _ => 0,
            }
    }
}

/// The points of a command that [`Request::Points`] can lead to.
pub(crate) fn points_of(command: &mut Command) -> Option<&mut Vec<Point>> {
    match command {
        Command::Polyline(points)
        | Command::Polymarker(points)
        | Command::Polygon(points)
        | Command::Mesh { points, .. }
        | Command::QuadMesh { points, .. }
        | Command::Scatter { points, .. } => Some(points),
        _ => None,
    }
}
