//! A surface that shows a display list, for `scanband view --web`.

use std::sync::Arc;

use display_list::{Picture, View};

use crate::shared::SharedState;
use crate::surface::{Attachment, Frames, Surface};
use crate::{Hello, Server};

/// A surface whose pictures are given whole, and not sent as commands.
#[expect(missing_debug_implementations, reason = "a surface has none")]
pub struct ListSurface {
    shared: Arc<SharedState>,
    attachment: Attachment,
}

impl ListSurface {
    /// It is not listed until it has frames.
    pub fn new(server: &Server, hello: &Hello) -> Result<Self, String> {
        let attachment = server.shared.join(hello, &Arc::default())?;
        Ok(Self { shared: Arc::clone(&server.shared), attachment })
    }

    /// Replaces its frames.
    pub fn show(&self, frames: Frames) {
        let surface = &self.attachment.surface;
        // Only browsers draw these frames, so the render thread gets just their size.
        let first = (frames.picture)(frames.first);
        *surface.frames.lock() = Some(frames);
        surface.replace_picture(Picture::new(first.size(), first.background()));
        self.shared.show(surface);
    }

    /// Whether the user has closed it.
    pub fn is_closed(&self) -> bool {
        !self.attachment.surface.is_listed()
    }
}

impl Surface {
    /// The picture of a list's frame, or else the last that a client sent; and the whole view of it.
    pub(super) fn frame(&self, index: Option<usize>) -> (Picture, View) {
        let frames = self.frames.lock().clone();
        let of_list = |it: &Frames| (it.picture)(index.unwrap_or(it.first).min(it.count - 1));
        let picture = frames.as_ref().map_or_else(|| self.picture(), of_list);
        let view = self.view_of(&picture);
        (picture, frames.and_then(|it| it.antialias).map_or(view, |on| view.with_antialias(on)))
    }
}
