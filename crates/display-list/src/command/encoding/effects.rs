//! The encodings of colour maps and tiles.

use std::cell::Cell;
use std::fmt;
use std::marker::PhantomData;

use raster_core::Color;
use serde::de::{Error as _, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Many, ValueEncoding};
use crate::command::problem::MAX_TILE_DEPTH;
use crate::command::{Command, Problem, color_map};
use crate::image::resources;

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
