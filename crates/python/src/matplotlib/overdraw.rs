//! Leaving out the markers that would change no pixel, since those before have covered their place.
//!
//! In the middle of a million dots of one colour, most are drawn on that colour. Each marker that is kept adds
//! a layer to the pixels that it surely covers. A pixel with enough layers has reached the colour.

use scanband::{Point, Rect, Size};

/// How much of what is under them may show through the layers of a pixel that has reached their colour.
const UNSEEN: f64 = 1.0 / 1024.0;
/// The most pixels across a marker. A row of their bits then lies within eight bytes. The grid has a margin
/// as wide, so that a marker on the picture's edge needs no clipping.
const MAX_SIDE: usize = 56;

pub(super) struct Overdraw {
    /// From a marker's point to the top left of the pixels that it may touch, in the grid.
    to_corner: Point,
    columns: usize,
    rows: usize,
    /// A rectangle that the marker covers, from that corner.
    core: Rect,
    /// The corner of a marker that lies beyond the picture's bottom right.
    limit: Point,
    layers_needed: u8,
    /// For each pixel, in rows of `width`: its layers, and a bit that says whether they are enough.
    layers: Vec<u8>,
    reached: Vec<u8>,
    width: usize,
}

impl Overdraw {
    /// `core` is a rectangle that a marker covers, and `extent` one that holds it, both about its point. With
    /// `is_snapped`, the points are whole numbers. `None` if such markers are too small, too large or too
    /// faint for any to be left out.
    pub(super) fn new(
        size: Size,
        core: Rect,
        extent: Rect,
        is_snapped: bool,
        alpha: f64,
    ) -> Option<Self> {
        let layers_needed =
            u8::try_from((UNSEEN.ln() / (1.0 - alpha).ln()).ceil() as u32).ok()?.max(1);
        let touched = |min: f64, max: f64| match is_snapped {
            true => (max.ceil() - min.floor()) as usize,
            false => ((max - min).ceil() + 1.0) as usize,
        };
        let columns = touched(extent.min().x, extent.max().x);
        let rows = touched(extent.min().y, extent.max().y);
        let core_size = core.max() - core.min();
        let is_apt =
            alpha > 0.0 && core_size.x.min(core_size.y) >= 1.0 && columns.max(rows) <= MAX_SIDE;
        let width = (size.width() as usize + 2 * MAX_SIDE).next_multiple_of(8);
        let area = width * (size.height() as usize + 2 * MAX_SIDE);
        let margin = Point::new(MAX_SIDE as f64, MAX_SIDE as f64);
        is_apt.then(|| Self {
            to_corner: extent.min() + margin,
            columns,
            rows,
            core: Rect::new(core.min() - extent.min(), core.max() - extent.min()),
            limit: Point::from((size.width(), size.height())) + margin,
            layers_needed,
            layers: vec![0; area],
            reached: vec![0; area / 8 + size_of::<u64>()],
            width,
        })
    }

    /// Whether a marker at this point shows. If so, it is counted as drawn.
    #[inline]
    pub(super) fn shows(&mut self, at: Point) -> bool {
        let corner = at + self.to_corner;
        let is_near =
            (0.0..self.limit.x).contains(&corner.x) && (0.0..self.limit.y).contains(&corner.y);
        let shows = is_near && !self.have_reached(floor(corner.x), floor(corner.y));
        if shows {
            self.add_layer(corner + self.core.min(), corner + self.core.max());
        }
        shows
    }

    #[inline]
    fn have_reached(&self, left: usize, top: usize) -> bool {
        let bits_in = |y: usize| {
            let bytes = self.reached[(y * self.width + left) / 8..].first_chunk();
            u64::from_le_bytes(*bytes.expect("eight bytes follow the last row"))
        };
        let in_every_row = (top..top + self.rows).map(bits_in).fold(u64::MAX, |all, it| all & it);
        (in_every_row >> (left % 8)).trailing_ones() as usize >= self.columns
    }

    fn add_layer(&mut self, min: Point, max: Point) {
        let ceil = |value: f64| floor(value) + usize::from((floor(value) as f64) < value);
        let columns = ceil(min.x)..floor(max.x);
        for y in ceil(min.y)..floor(max.y) {
            for index in columns.clone().map(|x| y * self.width + x) {
                self.layers[index] = self.layers[index].saturating_add(1);
                self.reached[index / 8] |=
                    u8::from(self.layers[index] >= self.layers_needed) << (index % 8);
            }
        }
    }
}

/// For a value that is not negative.
#[inline]
fn floor(value: f64) -> usize {
    value as i32 as usize
}
