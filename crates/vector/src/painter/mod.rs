//! Drawing a picture's primitives on a canvas.

mod definitions;
mod drawings;
mod markers;
mod paints;
mod pens;
mod scope;
mod shapes;
mod sink;
mod text;

use std::sync::Arc;

use raster_core::{Blend, Point, Rect, Scope, Transform};

use crate::canvas::{Canvas, Id};
use crate::limits::Limits;
use crate::page::Page;
use crate::path::Path;
use crate::raster::Patch;
pub(crate) use definitions::Definitions;
use definitions::Key;
use scope::Begun;
pub(crate) use sink::paint_page;

/// Turns primitives into a canvas's shapes. Every line that it is given has a width.
struct Painter<'a, C> {
    canvas: &'a mut C,
    definitions: &'a mut Definitions,
    page: &'a Page,
    outlines_text: bool,
    limits: Limits,
    /// From the picture to the page, for this piece.
    outer: Transform,
    /// The scope of the next primitive.
    scope: Option<Arc<Scope>>,
    begun: Begun,
    /// The part of the page in which the primitive can show.
    visible: Rect,
    /// The primitive's paint, if that is a tile of commands: the drawing, its size, and what places it.
    tile: Option<(Id, Point, Transform)>,
    /// Kept for its memory.
    path: Path,
}

impl<C: Canvas> Painter<'_, C> {
    fn is_full(&self) -> bool {
        !self.limits.allow(self.canvas.usage())
    }

    /// Draws an image that is already clipped, where the canvas is.
    fn draw_patch(&mut self, patch: Option<Patch>, blend: Blend) {
        if let Some((bitmap, to_page)) = patch {
            self.canvas.set_opacity(1.0);
            self.canvas.set_blend(blend);
            let image = self.canvas.define_image(bitmap);
            self.canvas.draw_image(image, &to_page);
        }
    }

    /// The definition with this key. `define` is called only the first time.
    fn defined(&mut self, key: Key, define: impl FnOnce(&mut Self) -> Id) -> Id {
        if let Some(&id) = self.definitions.ids.get(&key) {
            return id;
        }
        let id = define(self);
        self.definitions.ids.insert(key, id);
        id
    }
}

/// Whether a line of this `width` in pixels stands for a hairline, or is thinner.
fn is_hairline(width: f64) -> bool {
    width <= 1.0 + 1e-9
}
