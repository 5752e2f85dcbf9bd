//! Where a view's pixels lie on a page.

use display_list::{Quality, Size, View, viewport_of};
use raster_core::{Bounds, Point, Rect, Transform};

use crate::VectorOptions;
use crate::number::Precision;

/// How far past the page geometry may go uncut, in pixels. Readers that use 16.16 or 24.8 fixed point overflow
/// somewhere beyond.
pub(crate) const MAX_REACH: f64 = 8192.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Page {
    /// The view that primitives are walked in.
    pub(crate) view: View,
    /// From that view's pixels to page space.
    pub(crate) shift: Transform,
    pub(crate) rect: Rect,
    /// The bottom right corner of what readers show, which may be a little less than `rect`.
    pub(crate) size: Point,
    /// The part that shows the picture. The rest has only its background.
    pub(crate) picture: Rect,
    /// Where the picture's point (0, 0) is, and the pixels in one of its units.
    pub(crate) origin: Point,
    pub(crate) zoom: f64,
    pub(crate) precision: Precision,
    /// Whether it is a drawing within another page.
    pub(crate) is_nested: bool,
}

impl Page {
    pub(crate) fn of(view: &View, options: &VectorOptions) -> std::io::Result<Self> {
        let size: Size = view.size().map_err(std::io::Error::other)?;
        let (corner, viewport) = (rect_of(view.region()).min(), viewport_of(view));
        let shift = Transform::translate(-corner.x, -corner.y);
        let rect = rect_of(size.bounds());
        Ok(Self {
            view: view.with_quality(Quality::Normal),
            shift,
            rect,
            size: options.page_size.map_or(rect.max(), |it| clamp(it, &rect)),
            picture: shift.apply_to_rect(&rect_of(viewport.pixels)),
            origin: shift.apply(viewport.origin),
            zoom: viewport.zoom,
            precision: Precision::for_side(size.width().max(size.height())),
            is_nested: false,
        })
    }

    /// Whether all of `rect` is near enough to the page for any reader.
    pub(crate) fn is_near(&self, rect: &Rect) -> bool {
        encloses(&self.rect.grown(MAX_REACH), rect)
    }
}

pub(crate) fn rect_of(bounds: Bounds) -> Rect {
    let (columns, rows) = (bounds.columns(), bounds.rows());
    Rect::new((columns.start, rows.start), (columns.end, rows.end))
}

pub(crate) fn encloses(outer: &Rect, inner: &Rect) -> bool {
    outer.contains(inner.min()) && outer.contains(inner.max())
}

/// Whether the two are certainly apart, or only touch.
pub(crate) fn are_apart(a: &Rect, b: &Rect) -> bool {
    a.max().x <= b.min().x
        || a.min().x >= b.max().x
        || a.max().y <= b.min().y
        || a.min().y >= b.max().y
}

/// The point of `rect` that is nearest to `point`.
pub(crate) fn clamp(point: Point, rect: &Rect) -> Point {
    Point::new(
        point.x.max(rect.min().x).min(rect.max().x),
        point.y.max(rect.min().y).min(rect.max().y),
    )
}

/// The part of `a` that is in `b`. It has no area if they are apart.
pub(crate) fn intersection(a: &Rect, b: &Rect) -> Rect {
    Rect::new(clamp(a.min(), b), clamp(a.max(), b))
}
