use device::{Button, Key};
use display_list::{Point, Size};
use serde::{Deserialize, Serialize};

use super::encoding::point;

/// Something that the user did in a surface's window. Positions are in the picture's coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Input {
    /// The pointer moved.
    #[non_exhaustive]
    Pointer {
        /// Where it is now.
        #[serde(with = "point")]
        at: Point,
    },
    /// A button went down.
    #[non_exhaustive]
    Pressed {
        /// Which one.
        button: Button,
        /// Where the pointer is.
        #[serde(with = "point")]
        at: Point,
    },
    /// A button came up.
    #[non_exhaustive]
    Released {
        /// Which one.
        button: Button,
        /// Where the pointer is.
        #[serde(with = "point")]
        at: Point,
    },
    /// The wheel turned.
    #[non_exhaustive]
    Wheel {
        /// How far, away from the user.
        notches: f64,
        /// Where the pointer is.
        #[serde(with = "point")]
        at: Point,
    },
    /// A key went down, or is repeating.
    #[non_exhaustive]
    KeyPressed {
        /// Which one.
        key: Key,
    },
    /// A key came up.
    #[non_exhaustive]
    KeyReleased {
        /// Which one.
        key: Key,
    },
    /// The key that was just pressed typed something.
    #[non_exhaustive]
    Text {
        /// Never a control character.
        character: char,
    },
    /// The window has opened, or changed its size. The picture is fitted to it.
    #[non_exhaustive]
    Resized {
        /// In pixels.
        size: Size,
        /// The pixels in one unit of the picture.
        zoom: f64,
        /// The pixels that make one on an ordinary screen: 2 on many dense ones.
        #[serde(default = "one", skip_serializing_if = "is_one")]
        scale: f64,
    },
    /// The window was closed. The client can go on drawing, unseen.
    Closed,
    /// The pointer came into the window.
    Entered,
    /// The pointer went out of the window.
    Exited,
}

impl Input {
    /// The first version of the protocol whose clients are told of it.
    #[cfg(any(feature = "web", feature = "window"))]
    pub(crate) fn version(&self) -> u32 {
        if matches!(self, Self::Entered | Self::Exited) { 3 } else { 1 }
    }
}

pub(super) fn one() -> f64 {
    1.0
}

fn is_one(scale: &f64) -> bool {
    *scale == 1.0
}
