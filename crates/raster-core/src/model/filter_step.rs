//! The steps of a filter. Together they can say all that SVG's filter primitives can.

use super::{Blend, Color, Spread};
use crate::geometry::{Point, Transform};

/// One step of a group's filter. It takes the result of the step before it.
///
/// Results are numbered: 0 is what the group has drawn, and 1 is that of the first step. A step that makes
/// something of nothing, as `Flood` does, fills the whole picture unless a `Crop` follows.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum FilterStep {
    /// A Gaussian blur with this standard deviation.
    Blur(f64),
    /// Puts a blurred and moved copy underneath, in one colour.
    Shadow {
        /// How far the copy is moved.
        offset: Point,
        /// The standard deviation of its blur.
        blur: f64,
        /// Its colour.
        color: Color,
    },
    /// Four rows, for the new red, green, blue and alpha. Each has factors on the old four, which run from 0
    /// to 1 and are not premultiplied, and then a term to add.
    ColorMatrix([f64; 20]),
    /// Moves the picture.
    Offset(f64, f64),
    /// Takes an earlier result, by its number.
    Input(u32),
    /// Lays the picture on an earlier result.
    Composite {
        /// The number of that result.
        under: u32,
        /// How the two combine.
        blend: Blend,
    },
    /// A Gaussian blur with these standard deviations along x and y.
    AnisotropicBlur(f64, f64),
    /// Keeps only the pixels that a rectangle touches.
    Crop {
        /// One corner.
        min: Point,
        /// The opposite corner.
        max: Point,
    },
    /// Extends the pixels that a rectangle touches over the whole picture.
    Tile {
        /// One corner.
        min: Point,
        /// The opposite corner.
        max: Point,
        /// What lies beyond its edges.
        spread: Spread,
    },
    /// One colour everywhere.
    Flood(Color),
    /// Changes sRGB values to linear light.
    ToLinearRgb,
    /// Changes linear light to sRGB values.
    ToSrgb,
    /// Takes red, green, blue and alpha, not premultiplied, each through a table. Its values are spread evenly
    /// from 0 to 1, and are interpolated. An empty one changes nothing.
    Transfer([Vec<f64>; 4]),
    /// Keeps the picture as far as an earlier result is opaque.
    Mask(u32),
    /// With a for a channel of the picture and b for that of an earlier result, it is k₁ab + k₂a + k₃b + k₄.
    Arithmetic {
        /// The number of that result.
        under: u32,
        /// From k₁ to k₄.
        factors: [f64; 4],
    },
    /// A weighted sum of neighbouring pixels.
    Convolve {
        /// The weights, row by row, as they lie over the picture.
        weights: Vec<f64>,
        /// How many are in a row.
        columns: u32,
        /// The column and the row of the one that lies over the pixel itself.
        target: (u32, u32),
        /// It is added to each channel.
        bias: f64,
        /// Whether only the colours are summed, not premultiplied.
        preserves_alpha: bool,
    },
    /// The least of each channel within these distances along x and y.
    Erode(f64, f64),
    /// The greatest of each channel within these distances along x and y.
    Dilate(f64, f64),
    /// Takes each pixel from a place that an earlier result chooses.
    Displace {
        /// The number of that result.
        map: u32,
        /// A channel of 1 looks half this far ahead, and a channel of 0 as far back.
        scale: f64,
        /// The channels for x and y.
        channels: (Channel, Channel),
    },
    /// Perlin noise in each channel, as SVG defines it.
    Turbulence {
        /// The cycles in a unit along x and y.
        frequency: Point,
        /// How many frequencies are summed. Each is twice the last, and half as strong.
        octaves: u32,
        /// It chooses the random numbers.
        seed: i32,
        /// Whether the noise is summed with its sign, which is smoother.
        fractal: bool,
        /// Two corners of a rectangle whose opposite edges must match.
        stitch: Option<(Point, Point)>,
    },
    /// Lights a surface whose height is the picture's alpha.
    Lighting {
        /// Where the light is.
        light: Light,
        /// Its colour.
        color: Color,
        /// The height of an opaque pixel.
        height: f64,
        /// A factor on the light that is reflected.
        reflectance: f64,
        /// With an exponent the result is the specular highlights alone. Without, it is diffuse and opaque.
        shininess: Option<f64>,
    },
}

/// A part of a colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Channel {
    Red,
    Green,
    Blue,
    Alpha,
}

/// Where the light of a [`FilterStep::Lighting`] is. z points to the viewer, and angles are in degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Light {
    /// A light that is infinitely far away.
    Distant {
        /// Its direction, clockwise from the x axis.
        azimuth: f64,
        /// Its angle above the picture.
        elevation: f64,
    },
    /// A light at x, y and z.
    Point(f64, f64, f64),
    /// A light that shines in one direction.
    Spot {
        /// Where it is.
        at: [f64; 3],
        /// What it points to.
        toward: [f64; 3],
        /// The power of the cosine by which it fades from its axis.
        exponent: f64,
        /// The greatest angle from its axis that it lights.
        cone: f64,
    },
}

impl FilterStep {
    /// The standard deviations along x and y of a blur that has `deviations`, under `transform`.
    #[doc(hidden)]
    pub fn deviations(Point { x, y }: Point, transform: &Transform) -> Point {
        let [a, b, c, d, ..] = transform.coefficients();
        Point::new(Point::new(a * x, c * y).length(), Point::new(b * x, d * y).length())
    }

    pub(super) fn memory(&self) -> usize {
        let numbers = match self {
            Self::Transfer(tables) => tables.iter().map(Vec::len).sum(),
            Self::Convolve { weights, .. } => weights.len(),
            _ => 0,
        };
        size_of::<Self>() + numbers * size_of::<f64>()
    }
}
