//! The vocabulary of display lists.

use raster_core::{Blend, Color, FillRule, Point};
use serde::{Deserialize, Serialize};

use crate::format::values::{blend, color, fill_rule, finite, length, point, points, rings, trail};

/// One step of a display list, spelled here as it is in RON.
///
/// Attributes hold until they are changed. All numbers must be finite, except in a polyline.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub enum Command {
    /// Sets the colour of what follows. Black at first.
    Color(#[serde(with = "color")] Color),
    /// Changes the background, also behind what is already drawn.
    Background(#[serde(with = "color")] Color),
    /// Turns anti-aliasing on or off. Off at first.
    Antialias(bool),
    /// Sets how colours combine. `Over` at first.
    Blend(#[serde(with = "blend")] Blend),
    /// Sets the rule for polygons. `EvenOdd` at first.
    FillRule(#[serde(with = "fill_rule")] FillRule),
    /// Replaces the transform, given as in SVG's `matrix`.
    Transform(
        #[serde(with = "finite")] f64,
        #[serde(with = "finite")] f64,
        #[serde(with = "finite")] f64,
        #[serde(with = "finite")] f64,
        #[serde(with = "finite")] f64,
        #[serde(with = "finite")] f64,
    ),
    /// Confines what follows to a rectangle of the picture, which no transform moves.
    Clip {
        /// One corner.
        #[serde(with = "point")]
        min: Point,
        /// The opposite corner.
        #[serde(with = "point")]
        max: Point,
    },
    /// Ends clipping.
    NoClip,

    /// A line through the points. A NaN or infinite point lifts the pen.
    Polyline(#[serde(with = "trail")] Vec<Point>),
    /// A filled polygon.
    Polygon(#[serde(with = "points")] Vec<Point>),
    /// One fill bounded by several rings.
    PolygonSet(#[serde(with = "rings")] Vec<Vec<Point>>),
    /// A filled rectangle.
    Rect {
        /// One corner.
        #[serde(with = "point")]
        min: Point,
        /// The opposite corner.
        #[serde(with = "point")]
        max: Point,
    },
    /// The outline of a circle.
    Circle {
        /// The centre.
        #[serde(with = "point")]
        center: Point,
        /// Zero or more.
        #[serde(with = "length")]
        radius: f64,
    },
    /// A filled circle.
    Disc {
        /// The centre.
        #[serde(with = "point")]
        center: Point,
        /// Zero or more.
        #[serde(with = "length")]
        radius: f64,
    },

    /// Says that the picture so far is complete, and should be shown. It erases nothing.
    Frame,
    /// Erases all that is drawn. Attributes and the background stay.
    Clear,
}

impl Command {
    /// The command's name in RON.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Color(_) => "Color",
            Self::Background(_) => "Background",
            Self::Antialias(_) => "Antialias",
            Self::Blend(_) => "Blend",
            Self::FillRule(_) => "FillRule",
            Self::Transform(..) => "Transform",
            Self::Clip { .. } => "Clip",
            Self::NoClip => "NoClip",
            Self::Polyline(_) => "Polyline",
            Self::Polygon(_) => "Polygon",
            Self::PolygonSet(_) => "PolygonSet",
            Self::Rect { .. } => "Rect",
            Self::Circle { .. } => "Circle",
            Self::Disc { .. } => "Disc",
            Self::Frame => "Frame",
            Self::Clear => "Clear",
        }
    }
}
