//! Keeping a rectangle of a picture, or extending it over the plane.

use std::ops::Range;

use crate::geometry::{Bounds, Point, Rect, Transform};
use crate::model::Spread;
use crate::pixel::Band;

/// An edge this close to that of a pixel is taken as on it, since SVG's numbers have only 24 bits.
const TOLERANCE: f64 = 1e-3;

/// The pixels that `rect` touches under `transform`.
pub(super) fn pixels_of(rect: &Rect, transform: &Transform) -> Bounds {
    let has_area = rect.width() > 0.0 && rect.height() > 0.0;
    let placed = transform.apply_to_rect(rect).grown(0.5 - TOLERANCE);
    if has_area { Bounds::of_centers_in(&placed) } else { Bounds::EMPTY }
}

#[derive(Debug)]
pub(super) struct Crop {
    pub(super) bounds: Bounds,
    /// If the rectangle is not upright: itself, and the transform from pixels to its plane.
    turned: Option<(Rect, Transform)>,
}

impl Crop {
    pub(super) fn new(rect: Rect, transform: &Transform) -> Self {
        let turned = transform.inverse().filter(|_| !transform.keeps_axes()).map(|it| (rect, it));
        Self { bounds: pixels_of(&rect, transform), turned }
    }

    /// Whether it leaves all of `area` as it is.
    pub(super) fn keeps(&self, area: Bounds) -> bool {
        let keeps_row =
            |y| self.columns_in(y).start <= area.left && area.right <= self.columns_in(y).end;
        self.bounds.surrounds(&area) && keeps_row(area.top) && keeps_row(area.bottom - 1)
    }

    fn columns_in(&self, y: i32) -> Range<i32> {
        let Some((rect, back)) = &self.turned else { return self.bounds.columns() };
        let (start, step) = (
            back.apply(Point::new(0.5, f64::from(y) + 0.5)),
            back.apply_to_offset(Point::new(1.0, 0.0)),
        );
        let mut columns = self.bounds.columns();
        for (start, step, edges) in [
            (start.x, step.x, [rect.min.x, rect.max.x]),
            (start.y, step.y, [rect.min.y, rect.max.y]),
        ] {
            let [one, other] = edges.map(|edge| ((edge - start) / step).ceil() as i32);
            columns = columns.start.max(one.min(other))..columns.end.min(one.max(other));
        }
        columns
    }

    /// `out` must be transparent.
    pub(super) fn apply(&self, input: &Band, out: &mut Band) {
        let (area, from, to) =
            (out.bounds().intersection(&self.bounds), input.bounds().left, out.bounds().left);
        for y in area.rows() {
            let kept = self.columns_in(y);
            let (left, right) = (kept.start.max(area.left), kept.end.min(area.right));
            if left < right {
                let pixels = &input.row(y)[(left - from) as usize..(right - from) as usize];
                out.row_mut(y)[(left - to) as usize..][..pixels.len()].copy_from_slice(pixels);
            }
        }
    }
}

/// Its bounds are not empty.
#[derive(Debug)]
pub(super) struct Tile {
    pub(super) bounds: Bounds,
    pub(super) spread: Spread,
}

impl Tile {
    /// The place in `own` that shows at `place`.
    fn source_of(&self, place: i32, own: Range<i32>) -> i32 {
        let (offset, len) = (place - own.start, own.end - own.start);
        own.start
            + match self.spread {
                Spread::Pad => offset.clamp(0, len - 1),
                Spread::Repeat => offset.rem_euclid(len),
                Spread::Reflect => {
                    offset.rem_euclid(2 * len).min((-1 - offset).rem_euclid(2 * len))
                }
            }
    }

    fn sources_of(&self, places: Range<i32>, own: Range<i32>) -> Range<i32> {
        let [first, last] =
            [places.start, places.end - 1].map(|it| self.source_of(it, own.clone()));
        let is_in_one_copy = last - first == places.end - 1 - places.start;
        if self.spread == Spread::Pad || is_in_one_copy { first..last + 1 } else { own }
    }

    pub(super) fn needs(&self, area: Bounds) -> Bounds {
        Bounds::new(
            self.sources_of(area.columns(), self.bounds.columns()),
            self.sources_of(area.rows(), self.bounds.rows()),
        )
    }

    pub(super) fn apply(&self, input: &Band, out: &mut Band) {
        let index_of =
            |x| (self.source_of(x, self.bounds.columns()) - input.bounds().left) as usize;
        let indices = Vec::from_iter(out.bounds().columns().map(index_of));
        let runs =
            Vec::from_iter(indices.chunk_by(|a, b| a + 1 == *b).map(|it| it[0]..it[0] + it.len()));
        for y in out.bounds().rows() {
            let (from, mut to) = (input.row(self.source_of(y, self.bounds.rows())), out.row_mut(y));
            for run in &runs {
                to.split_off_mut(..run.len())
                    .unwrap_or_default()
                    .copy_from_slice(&from[run.clone()]);
            }
        }
    }
}
