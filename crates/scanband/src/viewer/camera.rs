//! Where the picture is in the viewer's window.

use scanband::{Point, Size, View, ViewError};

/// The zoom's limits. At the upper one, `f64` still places a large picture to a small part of a pixel.
const LEAST: f64 = 1e-4;
const MOST: f64 = 1e8;

#[derive(Clone, Copy, Debug)]
pub(super) struct Camera {
    /// Pixels to a unit of the picture.
    pub(super) zoom: f64,
    /// The pixel position of the picture's origin.
    pub(super) origin: Point,
}

impl Camera {
    /// Shows what `view` does, centred in `room`: as large as fits, but no more than `limit` times.
    pub(super) fn fitting(view: &View, room: Size, limit: f64) -> Self {
        let (region, room) = (view.region(), Point::from((room.width(), room.height())));
        let size = Point::from((region.width(), region.height()));
        let scale = (room.x / size.x).min(room.y / size.y).min(limit);
        let spare = (room - size * scale) * 0.5;
        let origin = view.transform().apply(Point::default())
            - Point::from((region.columns().start, region.rows().start));
        Self {
            zoom: view.zoom() * scale,
            origin: origin * scale + Point::new(spare.x.floor(), spare.y.floor()),
        }
    }

    /// Zooms so that what is at the pixel position `fixed` stays there.
    pub(super) fn zoom_by(&mut self, factor: f64, fixed: Point) {
        let zoom = (self.zoom * factor).clamp(LEAST, MOST);
        self.origin = fixed + (self.origin - fixed) * (zoom / self.zoom);
        self.zoom = zoom;
    }

    pub(super) fn to_picture(self, pixel: Point) -> Point {
        (pixel - self.origin) * (1.0 / self.zoom)
    }

    pub(super) fn view(self, picture: Size, room: Size) -> Result<View, ViewError> {
        View::new(picture).panned(self.zoom, self.origin, room)
    }
}
