//! The attributes of text.
// The binary encoding numbers the variants of these enums in order, so new ones go at the end.

use raster_core::{Point, Transform};
use serde::{Deserialize, Serialize};

/// The direction in which letters follow each other. The letters themselves do not turn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum TextPath {
    /// Along the baseline.
    #[default]
    Right,
    /// Back along the baseline.
    Left,
    /// In a column, the first at the bottom.
    Up,
    /// In a column, the first at the top.
    Down,
}

/// Which point of a text's width is at its position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum HorizontalAlign {
    /// Where the text begins; the centre of a column.
    #[default]
    Normal,
    /// The left side.
    Left,
    /// The middle.
    Center,
    /// The right side.
    Right,
}

/// Which point of a text's height is at its position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum VerticalAlign {
    /// `Base`; or `Top` if the path is `Down`.
    #[default]
    Normal,
    /// Above the accents of the top line.
    Top,
    /// The top of the capitals in the top line.
    Cap,
    /// Midway between that and the lowest baseline.
    Half,
    /// The baseline of the first line, or of a column's lowest letter.
    Base,
    /// Below the descenders of the bottom line.
    Bottom,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct TextStyle {
    pub(crate) height: f64,
    pub(crate) up: Point,
    pub(crate) expansion: f64,
    pub(crate) spacing: f64,
    /// Where lines wrap, or 0.
    pub(crate) width: f64,
    pub(crate) line_spacing: f64,
    pub(crate) path: TextPath,
    pub(crate) align: (HorizontalAlign, VerticalAlign),
}

impl Default for TextStyle {
    fn default() -> Self {
        let (path, align) = Default::default();
        Self {
            height: 12.0,
            up: Point::new(0.0, -1.0),
            expansion: 1.0,
            spacing: 0.0,
            width: 0.0,
            line_spacing: 1.0,
            path,
            align,
        }
    }
}

impl TextStyle {
    /// From text space to offsets from the text's position.
    pub(super) fn frame(&self) -> Transform {
        let length = self.up.length();
        let up = Point::new(self.up.x / length, self.up.y / length) * self.height;
        Transform::new([-up.y, up.x, -up.x, -up.y, 0.0, 0.0])
    }
}
