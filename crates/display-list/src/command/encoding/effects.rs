//! The encodings of filter steps, colour maps and tiles. The order of variants is part of the format.

use std::cell::Cell;
use std::fmt;
use std::marker::PhantomData;

use raster_core::{self as core, Blend, Color, Point};
use serde::de::{Error as _, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::with::{blend, color, finite, length, point};
use super::{Many, ValueEncoding, unencodable};
use crate::command::problem::MAX_TILE_DEPTH;
use crate::command::{Command, Problem, color_map};
use crate::image::resources;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
enum FilterStep {
    Blur(#[serde(with = "length")] f64),
    Shadow {
        #[serde(with = "point", default)]
        offset: Point,
        #[serde(with = "length", default)]
        blur: f64,
        #[serde(with = "color", default = "black")]
        color: Color,
    },
    ColorMatrix(Vec<f64>),
    Offset(#[serde(with = "finite")] f64, #[serde(with = "finite")] f64),
    Input(u32),
    Composite {
        under: u32,
        #[serde(with = "blend", default)]
        blend: Blend,
    },
}

fn black() -> Color {
    Color::BLACK
}

impl ValueEncoding for core::FilterStep {
    type Value = Self;

    fn write<S: Serializer>(step: &Self, to: S) -> Result<S::Ok, S::Error> {
        let step = match *step {
            Self::Blur(blur) => FilterStep::Blur(blur),
            Self::Shadow { offset, blur, color } => FilterStep::Shadow { offset, blur, color },
            Self::ColorMatrix(matrix) => FilterStep::ColorMatrix(matrix.to_vec()),
            Self::Offset(x, y) => FilterStep::Offset(x, y),
            Self::Input(number) => FilterStep::Input(number),
            Self::Composite { under, blend } => FilterStep::Composite { under, blend },
            ref other => return Err(unencodable(other)),
        };
        step.serialize(to)
    }

    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let miscounted = |numbers: Vec<f64>| {
            let count = numbers.len();
            D::Error::custom(format_args!(
                "a colour matrix has 4 rows of 5 numbers, and here are {count}"
            ))
        };
        Ok(match FilterStep::deserialize(from)? {
            FilterStep::Blur(blur) => Self::Blur(blur),
            FilterStep::Shadow { offset, blur, color } => Self::Shadow { offset, blur, color },
            FilterStep::ColorMatrix(numbers) => {
                Self::ColorMatrix(numbers.try_into().map_err(miscounted)?)
            }
            FilterStep::Offset(x, y) => Self::Offset(x, y),
            FilterStep::Input(number) => Self::Input(number),
            FilterStep::Composite { under, blend } => Self::Composite { under, blend },
        })
    }
}

/// A list of colours; or in text, also the name of one.
pub(super) struct ColorMap;

impl ValueEncoding for ColorMap {
    type Value = Vec<Color>;

    fn write<S: Serializer>(colors: &Self::Value, to: S) -> Result<S::Ok, S::Error> {
        Many::<Color>::write(colors, to)
    }

    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<Self::Value, D::Error> {
        if from.is_human_readable() {
            from.deserialize_any(Self)
        } else {
            from.deserialize_seq(Self)
        }
    }
}

impl<'de> Visitor<'de> for ColorMap {
    type Value = Vec<Color>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of colours, or the name of a colour map in quotes")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, colors: A) -> Result<Self::Value, A::Error> {
        Many::<Color>(PhantomData).visit_seq(colors)
    }

    fn visit_str<E: serde::de::Error>(self, name: &str) -> Result<Self::Value, E> {
        color_map(name).map_err(E::custom)
    }
}

/// The commands of a tile, which can have tiles of their own.
pub(super) struct TileCommands;

impl ValueEncoding for TileCommands {
    type Value = Vec<Command>;

    fn write<S: Serializer>(commands: &Self::Value, to: S) -> Result<S::Ok, S::Error> {
        commands.serialize(to)
    }

    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<Self::Value, D::Error> {
        thread_local! {
            /// The binary reader has no limit of its own, and would overflow the stack.
            static DEPTH: Cell<usize> = const { Cell::new(0) };
        }
        let depth = DEPTH.get();
        if depth == MAX_TILE_DEPTH {
            return Err(D::Error::custom(Problem::DeepTile));
        }
        DEPTH.set(depth + 1);
        let commands = resources::with_no_files(|| Vec::deserialize(from));
        DEPTH.set(depth);
        commands
    }
}
