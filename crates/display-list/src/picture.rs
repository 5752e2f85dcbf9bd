//! What commands have drawn so far.

use std::sync::Arc;

use raster_core::Color;

use crate::batch::Batch;
use crate::list::Entry;
use crate::{Command, Piece, Size};

/// One frame of a display list, kept as geometry, so that it can be drawn at any scale.
///
/// It shares that geometry with the list, and with its clones.
#[derive(Clone, Debug)]
pub struct Picture {
    size: Size,
    background: Color,
    batches: Vec<Arc<Batch>>,
}

impl Picture {
    pub(crate) fn blank(size: Size, background: Color) -> Self {
        Self { size, background, batches: Vec::new() }
    }

    /// The size, where a unit is a pixel.
    pub fn size(&self) -> Size {
        self.size
    }

    /// The colour behind everything.
    pub fn background(&self) -> Color {
        self.background
    }

    /// The primitives, in the order in which they are drawn, for a device to set up.
    pub fn pieces(&self) -> impl Iterator<Item = Piece> {
        self.batches.iter().enumerate().flat_map(|(number, batch)| Piece::all_of(batch, number))
    }

    pub(crate) fn apply(&mut self, entry: &Entry) {
        match entry {
            Entry::Batch(batch) if batch.has_primitives() => self.batches.push(Arc::clone(batch)),
            Entry::Control(Command::Background(color)) => self.background = *color,
            Entry::Control(Command::Clear) => self.batches.clear(),
            _ => {}
        }
    }
}
