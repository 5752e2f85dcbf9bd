//! Workstation transformations.

use display_list::{Point, Rect, Size, Transform};

use super::unit_square;

/// The display's right and bottom sides lie just beyond its last pixels. It is shrunk by this
/// fraction, and moved in by this much of a pixel, so that a line along any side shows.
const EDGE_INSET: f64 = 1.0 / (1u32 << 30) as f64;

/// Maps a window in NDC to a viewport in device coordinates, which are pixels with y up.
///
/// It keeps shapes: the two lower left corners meet, and any spare room is at the top or the right.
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

    /// Where it is shown.
    pub fn viewport(&self) -> Rect {
        self.viewport
    }
}

/// A workstation transformation, as the way to a picture's pixels and back.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mapping {
    pub(crate) transformation: WorkstationTransformation,
    pub(crate) size: Size,
    /// The pixels in a unit of NDC.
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

    /// On all of a display, the unit square; or as much of it as has the display's shape.
    pub(crate) fn full_display(size: Size, matches_aspect_ratio: bool) -> Self {
        let viewport = Self::display_rect(size);
        let Point { x, y } = viewport.max();
        let shaped = Rect::new((0, 0), (x / x.max(y), y / x.max(y)));
        let window = if matches_aspect_ratio { shaped } else { unit_square() };
        Self::new(WorkstationTransformation { window, viewport }, size)
    }

    /// All of a display, in device coordinates or in pixels.
    pub(crate) fn display_rect(size: Size) -> Rect {
        Rect::new((0, 0), (size.width(), size.height()))
    }
}
