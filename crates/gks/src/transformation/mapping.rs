//! Workstation transformations.

use display_list::{Point, Rect, Size, Transform};

use super::unit_square;

/// The display's right and bottom edges lie just outside its last pixels. The picture is shrunk by
/// this fraction, and inset by this much of a pixel, so that a line along any edge is visible.
const EDGE_INSET: f64 = 1.0 / (1u32 << 30) as f64;

/// Maps a window in NDC to a viewport in device coordinates, which are pixels with y up.
///
/// It preserves the aspect ratio: the lower left corners coincide, and any unused space is at the
/// top or the right.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WorkstationTransformation {
    pub(crate) window: Rect,
    pub(crate) viewport: Rect,
}

impl WorkstationTransformation {
    /// The part of NDC that is shown. Everything is clipped to it.
    pub fn window(&self) -> Rect {
        self.window
    }

    /// Where the window is shown, in device coordinates.
    pub fn viewport(&self) -> Rect {
        self.viewport
    }
}

/// A workstation transformation, with the matrices between NDC and pixels (y down).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mapping {
    pub(crate) transformation: WorkstationTransformation,
    pub(crate) size: Size,
    /// The number of pixels in one unit of NDC.
    pub(crate) scale: f64,
    pub(crate) to_pixels: Transform,
    pub(crate) to_ndc: Transform,
}

impl Mapping {
    pub(crate) fn new(transformation: WorkstationTransformation, size: Size) -> Self {
        let WorkstationTransformation { window, viewport } = transformation;
        let scale = (viewport.width() / window.width()).min(viewport.height() / window.height());
        let shift = viewport.min() - window.min() * scale;
        let (scale, height) = (scale * (1.0 - EDGE_INSET), f64::from(size.height()));
        let (x, y) = (
            EDGE_INSET + shift.x * (1.0 - EDGE_INSET),
            EDGE_INSET + (height - shift.y) * (1.0 - EDGE_INSET),
        );
        Self {
            transformation,
            size,
            scale,
            to_pixels: Transform::new([scale, 0.0, 0.0, -scale, x, y]),
            to_ndc: Transform::new([1.0 / scale, 0.0, 0.0, -1.0 / scale, -x / scale, y / scale]),
        }
    }

    /// Maps the unit square to the whole display. With `matches_aspect_ratio`, the window is
    /// instead the part of the unit square that has the display's aspect ratio.
    pub(crate) fn full_display(size: Size, matches_aspect_ratio: bool) -> Self {
        let viewport = Self::display_rect(size);
        let Point { x, y } = viewport.max();
        let aspect_window = Rect::new((0, 0), (x / x.max(y), y / x.max(y)));
        let window = if matches_aspect_ratio { aspect_window } else { unit_square() };
        Self::new(WorkstationTransformation { window, viewport }, size)
    }

    /// The rectangle of a whole display, which is the same in device coordinates and in pixels.
    pub(crate) fn display_rect(size: Size) -> Rect {
        Rect::new((0, 0), (size.width(), size.height()))
    }
}
