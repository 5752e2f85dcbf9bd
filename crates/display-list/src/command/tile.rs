//! What a pattern repeats.

use raster_core::Cells;
use serde::{Deserialize, Serialize};

use super::Command;
use super::encoding::with::{cells, tile_commands};

/// What a [`Pattern`](Command::Pattern) repeats.
// The binary encoding numbers the variants in this order, so new ones go at the end.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Tile {
    /// Cells, which fill the tile.
    Cells(#[serde(with = "cells")] Cells),
    /// Attributes and primitives, which stay sharp at any scale. What they draw between the tile's corners is
    /// repeated.
    ///
    /// Their attributes begin as a list's do, but with `Antialias` and `ScaleLines` on.
    Commands(#[serde(with = "tile_commands")] Vec<Command>),
}
