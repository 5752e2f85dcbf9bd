//! The encodings of a grid of cells: as rows that can be read, packed, or as an image file.

use std::fmt;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use raster_core::{self as core, Color};
use serde::de::{Error, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::ValueEncoding;
use super::with::color;
use crate::image::resources;

/// The most cells that are written as rows of text.
const READABLE: usize = 1024;

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(transparent)]
struct Cell(#[serde(with = "color")] Color);

/// The order of the variants is part of the format.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
enum Cells {
    Colors(Vec<Vec<Cell>>),
    Indices(Vec<Vec<u16>>),
    /// Red, green, blue and, unless all are opaque, alpha: a byte each.
    PackedColors {
        size: (u32, u32),
        data: Bytes,
    },
    /// One byte each, or two with the low one first.
    PackedIndices {
        size: (u32, u32),
        data: Bytes,
    },
    /// A PNG or a JPEG.
    Encoded(Bytes),
    /// The name of one. It is only ever read.
    File(String),
}

impl ValueEncoding for core::Cells {
    type Value = Self;

    fn write<S: Serializer>(cells: &Self, to: S) -> Result<S::Ok, S::Error> {
        if let Some(file) = cells.file() {
            return Cells::Encoded(Bytes(file.to_vec())).serialize(to);
        }
        let (size, width) = ((cells.width(), cells.height()), cells.width() as usize);
        let as_rows = to.is_human_readable() && width * cells.height() as usize <= READABLE;
        let indices = cells.indices().unwrap_or_default();
        let encoded = match cells.colors() {
            Some(colors) if as_rows => Cells::Colors(
                colors.chunks(width).map(|row| row.iter().copied().map(Cell).collect()).collect(),
            ),
            Some(colors) => {
                let channels = if colors.iter().all(|color| color.is_opaque()) { 3 } else { 4 };
                Cells::PackedColors {
                    size,
                    data: pack(colors.iter().map(|color| color.to_rgba()), channels),
                }
            }
            None if as_rows => Cells::Indices(indices.chunks(width).map(<[u16]>::to_vec).collect()),
            None => {
                let bytes = if indices.iter().all(|&index| index < 256) { 1 } else { 2 };
                Cells::PackedIndices {
                    size,
                    data: pack(indices.iter().map(|index| index.to_le_bytes()), bytes),
                }
            }
        };
        encoded.serialize(to)
    }

    fn read<'de, D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let cells = match Cells::deserialize(from)? {
            Cells::Encoded(data) => return resources::encoded(&data.0).map_err(Error::custom),
            Cells::File(name) => return resources::file(&name).map_err(Error::custom),
            Cells::Colors(rows) => {
                let colors: Vec<Color> = rows.iter().flatten().map(|cell| cell.0).collect();
                Self::from_colors(width_of(&rows)?, colors)
            }
            Cells::Indices(rows) => Self::from_indices(width_of(&rows)?, rows.concat()),
            Cells::PackedColors { size, data } => {
                let color = |cell: &[u8]| {
                    Color::rgba(cell[0], cell[1], cell[2], *cell.get(3).unwrap_or(&255))
                };
                Self::from_colors(size.0, data.cells(size, [3, 4])?.map(color).collect::<Vec<_>>())
            }
            Cells::PackedIndices { size, data } => {
                let index = |cell: &[u8]| u16::from_le_bytes([cell[0], *cell.get(1).unwrap_or(&0)]);
                Self::from_indices(size.0, data.cells(size, [1, 2])?.map(index).collect::<Vec<_>>())
            }
        };
        cells.map_err(Error::custom)
    }
}

fn width_of<T, E: Error>(rows: &[Vec<T>]) -> Result<u32, E> {
    let width = rows.first().map_or(0, Vec::len);
    match (1..).zip(rows).find(|(_, row)| row.len() != width) {
        Some((number, row)) => Err(E::custom(format_args!(
            "row {number} has a length of {}, but the first has {width}",
            row.len()
        ))),
        None => Ok(width as u32),
    }
}

/// The first `keep` bytes of each cell.
fn pack<const N: usize>(cells: impl ExactSizeIterator<Item = [u8; N]>, keep: usize) -> Bytes {
    let mut bytes = Vec::with_capacity(cells.len() * keep + N);
    for cell in cells {
        bytes.extend(cell);
        bytes.truncate(bytes.len() - (N - keep));
    }
    Bytes(bytes)
}

/// Base64 in text, and itself in binary.
struct Bytes(Vec<u8>);

impl Bytes {
    /// The bytes of each cell, whichever of two lengths they have.
    fn cells<E: Error>(
        &self,
        (width, height): (u32, u32),
        lengths: [usize; 2],
    ) -> Result<std::slice::ChunksExact<'_, u8>, E> {
        let (found, needed) = (
            self.0.len(),
            lengths.map(|each| u128::from(width) * u128::from(height) * each as u128),
        );
        let which = needed.iter().position(|&needed| needed == found as u128).ok_or_else(|| {
            let [less, more] = needed;
            E::custom(format_args!(
                "{width}x{height} cells take {less} or {more} bytes, but the data has {found}"
            ))
        })?;
        Ok(self.0.chunks_exact(lengths[which]))
    }
}

impl Serialize for Bytes {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        if to.is_human_readable() {
            to.serialize_str(&STANDARD.encode(&self.0))
        } else {
            to.serialize_bytes(&self.0)
        }
    }
}

impl<'de> Deserialize<'de> for Bytes {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        if from.is_human_readable() {
            from.deserialize_str(BytesVisitor)
        } else {
            from.deserialize_bytes(BytesVisitor)
        }
    }
}

struct BytesVisitor;

impl Visitor<'_> for BytesVisitor {
    type Value = Bytes;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("base64 text")
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<Bytes, E> {
        Ok(Bytes(bytes.to_vec()))
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Bytes, E> {
        let text =
            text.strip_prefix("data:").and_then(|it| it.split_once(',')).map_or(text, |it| it.1);
        // Most tools that write base64 break it into lines.
        let unbroken = |_| STANDARD.decode(text.split_ascii_whitespace().collect::<String>());
        let bytes = STANDARD.decode(text).or_else(unbroken);
        bytes.map(Bytes).map_err(|error| E::custom(format_args!("the data is not base64: {error}")))
    }
}
