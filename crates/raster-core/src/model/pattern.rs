//! Cells that repeat, as a paint.

use super::Cells;
use crate::geometry::Transform;
use crate::sync::Identity;

/// A paint that repeats some cells over the whole plane.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub(crate) identity: Identity,
    /// The tile.
    pub cells: Cells,
    /// What takes the cells, which are unit squares, to the picture.
    pub transform: Transform,
}

impl Pattern {
    /// `transform` places the cells in the picture.
    pub fn new(cells: Cells, transform: Transform) -> Self {
        Self { identity: Identity::unique(), cells, transform }
    }
}
