//! The encoding of filter steps. The order of variants is part of the format.

use raster_core::{Blend, Channel, Color, FilterStep, Light, Point, Spread};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::with::{
    blend, channels, color, color_matrix, corners, finite, length, point, radii, spread,
};
use super::{Deserializing, Finite, Many, Serializing, ValueEncoding};
use crate::command::spelling::one;

#[derive(Serialize, Deserialize)]
#[serde(remote = "FilterStep", rename = "FilterStep", deny_unknown_fields)]
#[non_exhaustive]
enum SpelledStep {
    Blur(#[serde(with = "length")] f64),
    Shadow {
        #[serde(with = "point", default)]
        offset: Point,
        #[serde(with = "length", default)]
        blur: f64,
        #[serde(with = "color", default = "black")]
        color: Color,
    },
    ColorMatrix(#[serde(with = "color_matrix")] [f64; 20]),
    Offset(#[serde(with = "finite")] f64, #[serde(with = "finite")] f64),
    Input(u32),
    Composite {
        under: u32,
        #[serde(with = "blend", default)]
        blend: Blend,
    },
    AnisotropicBlur(#[serde(with = "length")] f64, #[serde(with = "length")] f64),
    Crop {
        #[serde(with = "point")]
        min: Point,
        #[serde(with = "point")]
        max: Point,
    },
    Tile {
        #[serde(with = "point")]
        min: Point,
        #[serde(with = "point")]
        max: Point,
        #[serde(with = "spread")]
        spread: Spread,
    },
    Flood(#[serde(with = "color")] Color),
    ToLinearRgb,
    ToSrgb,
    Transfer([Vec<f64>; 4]),
    Mask(u32),
    Arithmetic {
        under: u32,
        factors: [f64; 4],
    },
    Convolve {
        weights: Vec<f64>,
        columns: u32,
        target: (u32, u32),
        #[serde(with = "finite", default)]
        bias: f64,
        #[serde(default)]
        preserves_alpha: bool,
    },
    Erode(#[serde(with = "length")] f64, #[serde(with = "length")] f64),
    Dilate(#[serde(with = "length")] f64, #[serde(with = "length")] f64),
    Displace {
        map: u32,
        #[serde(with = "finite")]
        scale: f64,
        #[serde(with = "channels")]
        channels: (Channel, Channel),
    },
    Turbulence {
        #[serde(with = "radii")]
        frequency: Point,
        octaves: u32,
        #[serde(default)]
        seed: i32,
        #[serde(default)]
        fractal: bool,
        #[serde(with = "corners", default)]
        stitch: Option<(Point, Point)>,
    },
    Lighting {
        #[serde(with = "SpelledLight")]
        light: Light,
        #[serde(with = "color", default = "white")]
        color: Color,
        #[serde(with = "finite", default = "one")]
        height: f64,
        #[serde(with = "length", default = "one")]
        reflectance: f64,
        #[serde(default)]
        shininess: Option<f64>,
    },
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Light", rename = "Light", deny_unknown_fields)]
#[non_exhaustive]
enum SpelledLight {
    Distant { azimuth: f64, elevation: f64 },
    Point(f64, f64, f64),
    Spot { at: [f64; 3], toward: [f64; 3], exponent: f64, cone: f64 },
}

fn black() -> Color {
    Color::BLACK
}

fn white() -> Color {
    Color::WHITE
}

impl ValueEncoding for FilterStep {
    type Value = Self;

    fn write<S: Serializer>(step: &Self, to: S) -> Result<S::Ok, S::Error> {
        SpelledStep::serialize(step, to)
    }

    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        SpelledStep::deserialize(from)
    }
}

/// A list of 20 numbers.
pub(super) struct ColorMatrix;

impl ValueEncoding for ColorMatrix {
    type Value = [f64; 20];

    fn write<S: Serializer>(matrix: &Self::Value, to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq(matrix)
    }

    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<Self::Value, D::Error> {
        Many::<Finite>::read(from)?.try_into().map_err(|numbers: Vec<f64>| {
            let count = numbers.len();
            D::Error::custom(format_args!(
                "a colour matrix has 4 rows of 5 numbers, and here are {count}"
            ))
        })
    }
}

impl<T: ValueEncoding> ValueEncoding for (T, T) {
    type Value = (T::Value, T::Value);

    fn write<S: Serializer>((first, second): &Self::Value, to: S) -> Result<S::Ok, S::Error> {
        (Serializing::<T>(first), Serializing::<T>(second)).serialize(to)
    }

    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<Self::Value, D::Error> {
        <(Deserializing<T>, Deserializing<T>)>::deserialize(from).map(|it| (it.0.0, it.1.0))
    }
}

impl<T: ValueEncoding> ValueEncoding for Option<T> {
    type Value = Option<T::Value>;

    fn write<S: Serializer>(value: &Self::Value, to: S) -> Result<S::Ok, S::Error> {
        value.as_ref().map(Serializing::<T>).serialize(to)
    }

    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<Self::Value, D::Error> {
        Ok(Option::<Deserializing<T>>::deserialize(from)?.map(|it| it.0))
    }
}
