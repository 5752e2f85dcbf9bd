//! What the page and the server say to each other, in JSON. `page/viewer.js` has the same types.

use display_list::{Size, View};
use serde::{Deserialize, Serialize};

use crate::Input;

/// The limits on a view, which leave room for a screen of 7680 by 4320 pixels.
const MAX_SIDE: u32 = 8192;
const MAX_PIXELS: u64 = 1 << 25;
/// The most pixels that make one on an ordinary screen.
const MAX_SCALE: f64 = 16.0;

#[derive(Debug, Deserialize)]
pub(super) enum FromPage {
    View(ViewRequest),
    /// A frame has been drawn, so there is room on the link for another.
    Drawn,
    /// The size that a client should lay its picture out for.
    Window {
        size: Size,
        scale: f64,
    },
    Input(Input),
}

/// The pixels that the page wants.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub(super) struct ViewRequest {
    /// It comes back with each frame of this view.
    pub(super) id: u32,
    /// The size of the picture that it is meant for.
    pub(super) picture: Size,
    pub(super) size: Size,
    zoom: f64,
    /// The pixel position of the picture's corner.
    origin: (f64, f64),
    /// The index of a list's frame.
    pub(super) frame: Option<usize>,
}

/// All but the pixels. It is sent when it changes, and now and then to show that the server is there.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Status {
    pub(super) title: String,
    pub(super) size: Size,
    /// The size of its window on an ordinary screen, and the very pixels if a client has asked for those.
    pub(super) first_size: Size,
    pub(super) asked_size: Option<Size>,
    pub(super) takes_input: bool,
    /// How many frames a list has, and the index of the first to show.
    pub(super) frames: Option<(usize, usize)>,
    pub(super) error: Option<String>,
}

/// A binary message has the length of this in four bytes, the low one first; then this; and then each patch's PNG.
#[derive(Debug, Serialize)]
pub(super) struct FrameHeader {
    pub(super) view: u32,
    pub(super) patches: Vec<PatchHeader>,
}

#[derive(Debug, Serialize)]
pub(super) struct PatchHeader {
    pub(super) x: i32,
    pub(super) y: i32,
    pub(super) overlay: bool,
    pub(super) bytes: usize,
}

impl FromPage {
    /// `None` for what the page would never send.
    pub(super) fn read(text: &str) -> Option<Self> {
        serde_json::from_str(text).ok().filter(|message| match *message {
            Self::Window { size, scale } => {
                check_size(size).is_ok() && scale > 0.0 && scale <= MAX_SCALE
            }
            Self::Input(Input::Text { character }) => !character.is_control(),
            Self::Input(Input::Resized { .. }) => false,
            _ => true,
        })
    }
}

impl ViewRequest {
    pub(super) fn applied_to(&self, whole: View) -> Result<View, String> {
        check_size(self.size)?;
        whole.panned(self.zoom, self.origin, self.size).map_err(|error| error.to_string())
    }
}

fn check_size(size: Size) -> Result<(), String> {
    if size.width().max(size.height()) > MAX_SIDE || size.bounds().area() > MAX_PIXELS {
        return Err(format!(
            "a view of {size} is over the limit of {MAX_SIDE} pixels a side, or {MAX_PIXELS} in all"
        ));
    }
    Ok(())
}
