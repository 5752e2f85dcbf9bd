//! The pixel rules, written as plainly as they can be.

use raster_core::{Bounds, Cap, FillRule, Join, Point};

pub(crate) type Pixel = (i32, i32);

/// The products of two offsets. `Point` is in the public API, and so keeps its own private.
pub(crate) trait Products {
    fn dot(self, other: Self) -> f64;
    /// Positive if `other` is clockwise from this offset, on the screen.
    fn cross(self, other: Self) -> f64;
}

impl Products for Point {
    fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }
}

pub(crate) fn pixel_of(point: Point) -> Pixel {
    (point.x.floor() as i32, point.y.floor() as i32)
}

/// Bresenham's walk, from the end with the smaller x.
pub(crate) fn bresenham(from: Pixel, to: Pixel) -> Vec<Pixel> {
    let ((mut x, mut y), end) = if to.0 < from.0 { (to, from) } else { (from, to) };
    let (width, height, down) = (end.0 - x, (end.1 - y).abs(), (end.1 - y).signum());
    let (n, m) = (width.max(height), width.min(height));
    let mut decision = 2 * m - n;
    let mut pixels = vec![(x, y)];
    for _ in 0..n {
        if decision >= 0 {
            (x, y) = (x + 1, y + down);
            decision += 2 * (m - n);
        } else {
            (x, y) = if width >= height { (x + 1, y) } else { (x, y + down) };
            decision += 2 * m;
        }
        pixels.push((x, y));
    }
    pixels
}

/// Whether the hairline has `pixel`, by the closed form: for lines too long to walk.
pub(crate) fn on_line(from: Pixel, to: Pixel, pixel: Pixel) -> bool {
    let (from, to) = if to.0 < from.0 { (to, from) } else { (from, to) };
    let down = if to.1 < from.1 { -1 } else { 1 };
    let offset = |p: Pixel| (i64::from(p.0 - from.0), i64::from(down * (p.1 - from.1)));
    let ((width, height), (x, y)) = (offset(to), offset(pixel));
    let (n, m, i, k) = if width >= height { (width, height, x, y) } else { (height, width, y, x) };
    (0..=n).contains(&i) && k == if n == 0 { 0 } else { (2 * i * m + n) / (2 * n) }
}

/// Every segment's pixels, less one for each joint.
pub(crate) fn polyline(points: &[Point]) -> Vec<Pixel> {
    let mut all = Vec::new();
    for stretch in points.split(|point| !point.is_finite()).filter(|stretch| !stretch.is_empty()) {
        let first = pixel_of(stretch[0]);
        let mut pixels = vec![first];
        for pair in stretch.windows(2) {
            let (from, to) = (pixel_of(pair[0]), pixel_of(pair[1]));
            pixels.extend(bresenham(from, to).into_iter().filter(|&pixel| pixel != from));
        }
        let closed = stretch.first() == stretch.last() && pixels.len() > 1;
        all.extend(&pixels[usize::from(closed)..]);
    }
    all
}

/// Michener's circle about the origin, each pixel once.
pub(crate) fn michener(radius: i32) -> Vec<Pixel> {
    let (mut x, mut y, mut decision) = (0, radius, 3 - 2 * radius);
    let mut pixels = Vec::new();
    while x <= y {
        for (a, b) in [(x, y), (y, x)] {
            pixels.extend([(a, b), (-a, b), (a, -b), (-a, -b)]);
        }
        if decision < 0 {
            decision += 4 * x + 6;
        } else {
            decision += 4 * (x - y) + 10;
            y -= 1;
        }
        x += 1;
    }
    pixels.sort_unstable();
    pixels.dedup();
    pixels
}

/// Whether a fill has `pixel`, by counting the edges at or left of its centre.
pub(crate) fn in_fill(rings: &[Vec<Point>], rule: FillRule, (x, y): Pixel) -> bool {
    let fixed = |value: f64| (value * 256.0).round_ties_even() as i128;
    let (x, y) = (i128::from(x) * 256 + 128, i128::from(y) * 256 + 128);
    let mut winding = 0;
    for (from, to) in rings.iter().flat_map(|ring| edges(ring)) {
        let (from, to) = ((fixed(from.x), fixed(from.y)), (fixed(to.x), fixed(to.y)));
        let (top, bottom, sign) = if from.1 < to.1 { (from, to, 1) } else { (to, from, -1) };
        let passed = (x - top.0) * (bottom.1 - top.1) >= (y - top.1) * (bottom.0 - top.0);
        if (top.1..bottom.1).contains(&y) && passed {
            winding += sign;
        }
    }
    if rule == FillRule::EvenOdd { winding % 2 != 0 } else { winding != 0 }
}

/// The area of a simple polygon within `pixel`, by clipping it to each side in turn.
pub(crate) fn area_in_pixel(polygon: &[Point], (x, y): Pixel) -> f64 {
    let corner = Point::from((x, y));
    let mut ring: Vec<Point> = polygon.iter().map(|&point| point - corner).collect();
    for _ in 0..4 {
        let mut kept = Vec::new();
        for (from, to) in edges(&ring) {
            if from.x >= 0.0 {
                kept.push(from);
            }
            if (from.x >= 0.0) != (to.x >= 0.0) {
                kept.push(from + (to - from) * (from.x / (from.x - to.x)));
            }
        }
        // A quarter turn about the pixel's centre brings up the next side.
        ring = kept.iter().map(|point| Point::new(point.y, 1.0 - point.x)).collect();
    }
    edges(&ring).map(|(from, to)| from.x * to.y - from.y * to.x).sum::<f64>().abs() / 2.0
}

/// The area of a disc within `pixel`, by adding thin slices.
pub(crate) fn disc_area_in_pixel(center: Point, radius: f64, (x, y): Pixel) -> f64 {
    const SLICES: u32 = 256;
    let slice = |number: u32| {
        let rise = f64::from(y) + (f64::from(number) + 0.5) / f64::from(SLICES) - center.y;
        let half = (radius * radius - rise * rise).max(0.0).sqrt();
        ((center.x + half).min(f64::from(x + 1)) - (center.x - half).max(f64::from(x))).max(0.0)
    };
    (0..SLICES).map(slice).sum::<f64>() / f64::from(SLICES)
}

/// The pixels of `area` for which `inside` holds, once each.
pub(crate) fn select(area: Bounds, inside: impl Fn(Pixel) -> bool) -> super::Hits {
    super::tally(area, super::pixels_of(area).filter(|&pixel| inside(pixel)))
}

fn edges(ring: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    (0..ring.len()).map(|index| (ring[index], ring[(index + 1) % ring.len()]))
}

pub(crate) fn distance_to_segment(point: Point, from: Point, to: Point) -> f64 {
    let along =
        if from == to { 0.0 } else { (point - from).dot(to - from) / (to - from).dot(to - from) };
    (point - (from + (to - from) * along.clamp(0.0, 1.0))).length()
}

pub(crate) fn distance_to_line(point: Point, line: &[Point]) -> f64 {
    line.windows(2)
        .map(|pair| distance_to_segment(point, pair[0], pair[1]))
        .fold(f64::MAX, f64::min)
}

/// Whether `point` is in a wide line: in a segment's rectangle, a join or a cap.
pub(crate) fn in_stroke(line: &[Point], width: f64, cap: Cap, join: Join, point: Point) -> bool {
    let mut line = line.to_vec();
    line.dedup();
    let (half, last) = (width / 2.0, line.len() - 1);
    let direction = |index: usize| {
        (line[index + 1] - line[index]) * (1.0 / (line[index + 1] - line[index]).length())
    };
    let in_segment = |index: usize| {
        let along = (point - line[index]).dot(direction(index));
        (0.0..=(line[index + 1] - line[index]).length()).contains(&along)
            && (point - line[index]).cross(direction(index)).abs() <= half
    };
    let in_cap = |end: Point, outward: Point| {
        let (along, across) = ((point - end).dot(outward), (point - end).cross(outward).abs());
        along >= 0.0
            && match cap {
                Cap::Butt => false,
                Cap::Round => (point - end).length() <= half,
                Cap::Square => along <= half && across <= half,
                _ => unimplemented!("the reference lacks {cap:?}"),
            }
    };
    let in_join = |corner: Point, before: Point, after: Point| {
        let (offset, tip) = (point - corner, before - after);
        let cos_half_turn = (before + after).length() / 2.0;
        offset.dot(before) >= 0.0
            && offset.dot(after) <= 0.0
            && tip.length() > 1e-9
            && match join {
                Join::Round => offset.length() <= half,
                Join::Miter if cos_half_turn >= 0.25 => {
                    offset.cross(before).abs().max(offset.cross(after).abs()) <= half
                }
                _ => offset.dot(tip) / tip.length() < half * cos_half_turn,
            }
    };
    if last == 0 {
        return [1.0, -1.0].iter().any(|&x| in_cap(line[0], Point::new(x, 0.0)));
    }
    (0..last).any(in_segment)
        || (1..last).any(|index| in_join(line[index], direction(index - 1), direction(index)))
        || match line[0] == line[last] {
            true => in_join(line[0], direction(last - 1), direction(0)),
            false => in_cap(line[0], -direction(0)) || in_cap(line[last], direction(last - 1)),
        }
}

/// The dashes of an open line, found by walking all of it.
pub(crate) fn dashes(line: &[Point], pattern: &[f64]) -> Vec<Vec<Point>> {
    let mut lengths = pattern.iter().copied().cycle();
    let (mut left, mut pieces) = (lengths.next().unwrap(), vec![vec![line[0]]]);
    for pair in line.windows(2) {
        let mut at = pair[0];
        while (pair[1] - at).length() > left {
            at = at + (pair[1] - at) * (left / (pair[1] - at).length());
            pieces.last_mut().unwrap().push(at);
            pieces.push(vec![at]);
            left = lengths.next().unwrap();
        }
        left -= (pair[1] - at).length();
        pieces.last_mut().unwrap().push(pair[1]);
    }
    pieces.into_iter().step_by(2).collect()
}
