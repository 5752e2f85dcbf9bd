//! Hatches, as tiles that repeat from the top left corner.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use pyo3::prelude::*;
use scanband::{Cells, Color, Interior, Point};

use super::ink::{Ink, tinted};
use crate::arrays;
use crate::errors::bad;

pub(super) struct Hatch {
    /// A square of bytes, and the number in a row.
    coverage: Vec<u8>,
    columns: u32,
    /// In pixels.
    side: f64,
    tiles: HashMap<Color, Interior>,
}

/// Python gives an array of coverage, and its side in pixels.
impl<'py> FromPyObject<'_, 'py> for Hatch {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let (array, side): (Bound<'py, PyAny>, f64) = object.extract()?;
        let (coverage, shape) = arrays::integers("hatch", &array, Some(&[None, None]))?;
        Ok(Self { coverage, columns: shape[0] as u32, side, tiles: HashMap::new() })
    }
}

/// A hatch in one colour.
pub(super) struct Hatching {
    pub(super) tile: Interior,
    pub(super) alpha: f64,
}

impl Hatch {
    pub(super) fn in_ink(&mut self, Ink { color, alpha }: Ink) -> PyResult<Hatching> {
        let tile = match self.tiles.entry(color) {
            Entry::Occupied(known) => known.get().clone(),
            Entry::Vacant(new) => {
                let cells = Cells::from_colors(self.columns, tinted(&self.coverage, color))
                    .map_err(|error| bad("hatch", error))?;
                let to = Point::new(self.side, self.side);
                new.insert(Interior::Pattern { from: Point::default(), to, cells }).clone()
            }
        };
        Ok(Hatching { tile, alpha })
    }
}
