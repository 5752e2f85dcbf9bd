//! Aliased hairline circles: Michener's pixels, found a row at a time.
//!
//! In its octant, where a <= b, Michener's walk keeps the largest b for which
//! a^2 + b(b - 1) < R^2: that is its decision value, halved. Solving for either coordinate gives
//! any row directly, as spans, so no pixel on an axis or a diagonal comes twice.
//!
//! For small circles the compiler works the rows out, and drawing only reads the table.

use crate::geometry::Pixel;
use crate::scan::PixelSink;

/// The largest radius in the table, which then takes about 100 KB.
const TABLED: usize = 100;

static RIMS: [Rim; TABLED + 1] = {
    let mut rims = [const { Rim::new(0) }; TABLED + 1];
    let mut radius = 1;
    while radius <= TABLED {
        rims[radius] = Rim::new(radius as i32);
        radius += 1;
    }
    rims
};

/// The pixels of a circle that are right of its centre.
struct Rim {
    /// Offsets from the centre, from the top row down. Half a circle has under 2.9 R of them.
    pixels: [[i8; 2]; 3 * TABLED],
    /// Where each row's begin, and where the last row's end.
    starts: [u16; 2 * TABLED + 2],
}

impl Rim {
    const fn new(radius: i32) -> Self {
        let mut rim = Self { pixels: [[0; 2]; 3 * TABLED], starts: [0; 2 * TABLED + 2] };
        let (mut y, mut count) = (-radius, 0);
        while y <= radius {
            let (inner, outer) = row_of(radius, y.abs());
            let mut x = if inner == 0 { 1 } else { inner };
            while x <= outer {
                rim.pixels[count] = [x as i8, y as i8];
                (x, count) = (x + 1, count + 1);
            }
            y += 1;
            rim.starts[(y + radius) as usize] = count as u16;
        }
        rim
    }
}

#[inline(always)]
pub(crate) fn circle(sink: &mut impl PixelSink, center: Pixel, radius: i32) {
    let bounds = center.bounds().grown(radius);
    let (clip, grid) = (sink.clip(), sink.grid());
    let rows = bounds.intersection(&clip).rows();
    let Some(rim) = RIMS.get(radius as usize).filter(|_| radius > 0 && !rows.is_empty()) else {
        return by_rows(sink, center, radius, rows);
    };
    let start_of = |y: i32| usize::from(rim.starts[(y - bounds.top) as usize]);
    let pixels = rim.pixels[start_of(rows.start)..start_of(rows.end)]
        .iter()
        .map(|&[x, y]| (i32::from(x), center.y + i32::from(y)));
    if clip.surrounds(&bounds.with_rows(rows)) {
        for (x, y) in pixels {
            let middle = grid.address(center.x, y);
            sink.plot(middle - x as usize);
            sink.plot(middle + x as usize);
        }
    } else {
        for (x, y) in pixels {
            plot_if_seen(sink, center.x - x, y);
            plot_if_seen(sink, center.x + x, y);
        }
    }
    plot_if_seen(sink, center.x, center.y - radius);
    plot_if_seen(sink, center.x, center.y + radius);
}

#[inline(always)]
fn plot_if_seen(sink: &mut impl PixelSink, x: i32, y: i32) {
    if sink.clip().contains(x, y) {
        sink.plot(sink.grid().address(x, y));
    }
}

#[inline(always)]
fn by_rows(sink: &mut impl PixelSink, center: Pixel, radius: i32, rows: std::ops::Range<i32>) {
    for y in rows {
        let (inner, outer) = row_of(radius, (y - center.y).abs());
        sink.clipped_span(y, center.x - outer, center.x - inner + 1);
        sink.clipped_span(y, center.x + inner.max(1), center.x + outer + 1);
    }
}

/// The nearest and the furthest column that the circle has, `row` rows from its centre.
const fn row_of(radius: i32, row: i32) -> (i32, i32) {
    let outer = half_width(radius, row);
    let inner = if row == radius { 0 } else { half_width(radius, row + 1) + 1 };
    (if inner < outer { inner } else { outer }, outer)
}

const fn half_width(radius: i32, row: i32) -> i32 {
    const fn root(square: i64) -> i64 {
        if square > 0 { square.isqrt() } else { 0 }
    }
    let (radius, row) = (radius as i64, row as i64);
    let as_larger = (root(4 * (radius * radius - row * row) - 3) + 1) / 2;
    (if as_larger >= row { as_larger } else { root(radius * radius - row * (row - 1) - 1) }) as i32
}
