//! Cutting paths to a box round the page, since readers overflow on coordinates that are far from it.
//!
//! Each step is divided until its parts are either *seen*, or wholly on one side of the box. An unseen part
//! is then pressed onto that side. There it winds round the same points, and a line along it paints nothing
//! on the page. A dashed line would lose its place in the pattern, so it is cut into separate lines instead.

use raster_core::path::guard::y_at;
use raster_core::{Point, Rect};

use crate::page::{MAX_REACH, are_apart, clamp, encloses};
use crate::path::{Path, Step, extent_of};

/// A curve is halved at most so often in all. One that reaches to 1e300 needs about a thousand.
const MAX_HALVINGS: u32 = 4096;

#[derive(Clone, Copy, Debug)]
enum Part {
    Line([Point; 2]),
    Cubic([Point; 4]),
}

impl Part {
    fn ends(&self) -> [Point; 2] {
        match *self {
            Self::Line([from, to]) | Self::Cubic([from, _, _, to]) => [from, to],
        }
    }

    /// A curve's length is found by Simpson's rule.
    fn length(&self) -> f64 {
        const STEPS: u32 = 16;
        let Self::Cubic([a, b, c, d]) = *self else {
            return (self.ends()[1] - self.ends()[0]).length();
        };
        let weighted_speed = |index: u32| {
            let (t, weight) = (
                f64::from(index) / f64::from(STEPS),
                if index.is_multiple_of(STEPS) { 1 } else { 2 + 2 * (index % 2) },
            );
            ((b - a) * (1.0 - t).powi(2) + (c - b) * (2.0 * t * (1.0 - t)) + (d - c) * (t * t))
                .length()
                * f64::from(weight)
        };
        (0..=STEPS).map(weighted_speed).sum::<f64>() / f64::from(STEPS)
    }

    fn add_to(&self, path: &mut Path) {
        match *self {
            Self::Line([_, to]) => path.line_to(to),
            Self::Cubic([_, points @ ..]) => path.cubic_to(points),
        }
    }
}

enum Event {
    Move(Point),
    Seen(Part),
    Unseen(Part),
    Close,
}

/// A path that is the same as `path` within `keep`, whether filled or drawn as a solid line.
pub(crate) fn confine(path: &Path, keep: &Rect, is_filled: bool) -> Path {
    let mut out = Path::default();
    divide(path, keep, is_filled, &mut |event| match event {
        Event::Move(to) => out.move_to(clamp(to, keep)),
        Event::Seen(part) => {
            if out.pen() != Some(part.ends()[0]) {
                out.line_to(part.ends()[0]);
            }
            part.add_to(&mut out);
        }
        Event::Unseen(part) => {
            part.ends().into_iter().for_each(|end| follow_side(&mut out, clamp(end, keep), keep))
        }
        Event::Close => out.close(),
    });
    out
}

/// Adds a line to a point on a side of `keep`. Steps along one side are merged.
fn follow_side(path: &mut Path, to: Point, keep: &Rect) {
    let is_on = |a: f64, b: f64, c: f64, sides: [f64; 2]| a == b && b == c && sides.contains(&a);
    let (min, max) = (keep.min(), keep.max());
    if path.pen() == Some(to) {
        return;
    }
    match path.last_line() {
        Some([a, b])
            if is_on(a.x, b.x, to.x, [min.x, max.x]) || is_on(a.y, b.y, to.y, [min.y, max.y]) =>
        {
            *b = to
        }
        _ => path.line_to(to),
    }
}

/// Gives `put` each stretch of the line along `path` that is in `keep`, and how far into its subpath that begins.
pub(crate) fn visible_stretches(path: &Path, keep: &Rect, mut put: impl FnMut(&Path, f64)) {
    let (mut stretch, mut begun_at, mut distance) = (Path::default(), 0.0, 0.0);
    let mut take = |event| {
        match event {
            Event::Seen(part) => {
                if stretch.is_empty() {
                    stretch.move_to(part.ends()[0]);
                    begun_at = distance;
                }
                distance += part.length();
                return part.add_to(&mut stretch);
            }
            Event::Close if begun_at == 0.0 => stretch.close(),
            Event::Close => {}
            Event::Unseen(part) => distance += part.length(),
            Event::Move(_) => distance = 0.0,
        }
        if !stretch.is_empty() {
            put(&stretch, begun_at);
            stretch.clear();
        }
    };
    divide(path, keep, false, &mut take);
    take(Event::Move(Point::default()));
}

/// With `closes_all`, every subpath goes back to its start, as a fill's do.
fn divide(path: &Path, keep: &Rect, closes_all: bool, take: &mut impl FnMut(Event)) {
    let (mut start, mut pen) = (Point::default(), Point::default());
    for step in path.steps().map(Some).chain([None]) {
        let closes =
            step == Some(Step::Close) || (closes_all && matches!(step, None | Some(Step::Move(_))));
        if closes && pen != start {
            divide_line([pen, start], keep, take);
        }
        pen = match step {
            Some(Step::Move(to)) => {
                take(Event::Move(to));
                start = to;
                to
            }
            Some(Step::Line(to)) => {
                divide_line([pen, to], keep, take);
                to
            }
            Some(Step::Cubic([first, second, to])) => {
                divide_curve([pen, first, second, to], keep, take);
                to
            }
            None => break,
            Some(Step::Close) => {
                take(Event::Close);
                start
            }
        };
    }
}

fn divide_line(line: [Point; 2], keep: &Rect, take: &mut impl FnMut(Event)) {
    divide_at_sides(line, line, 0, keep, take);
}

/// Divides `part` of a `line` where it crosses each side of `keep`, from the one numbered `first`.
fn divide_at_sides(
    line: [Point; 2],
    part @ [from, to]: [Point; 2],
    first: usize,
    keep: &Rect,
    take: &mut impl FnMut(Event),
) {
    if keep.contains(from) && keep.contains(to) {
        return take(Event::Seen(Part::Line(part)));
    }
    for (side, level) in
        [keep.min().x, keep.max().x, keep.min().y, keep.max().y].into_iter().enumerate().skip(first)
    {
        let turn = |it: Point| if side < 2 { it } else { Point::new(it.y, it.x) };
        let (a, b) = (turn(from).x, turn(to).x);
        if a.min(b) < level && level < a.max(b) {
            let crossing = turn(Point::new(level, y_at(turn(line[0]), turn(line[1]), level)));
            let crossing = clamp(crossing, &Rect::new(from, to));
            divide_at_sides(line, [from, crossing], side + 1, keep, take);
            return divide_at_sides(line, [crossing, to], side + 1, keep, take);
        }
    }
    take(Event::Unseen(Part::Line(part)));
}

fn divide_curve(curve: [Point; 4], keep: &Rect, take: &mut impl FnMut(Event)) {
    let (mut waiting, mut halvings, near) = (vec![curve], 0, keep.grown(MAX_REACH / 8.0));
    while let Some(curve @ [a, b, c, d]) = waiting.pop() {
        let extent = extent_of(&curve).expect("a curve has points");
        if are_apart(&extent, keep) {
            take(Event::Unseen(Part::Cubic(curve)));
        } else if encloses(&near, &extent) {
            take(Event::Seen(Part::Cubic(curve)));
        } else if halvings == MAX_HALVINGS {
            divide_line([a, d], keep, take);
        } else {
            let middle = |p: Point, q: Point| p * 0.5 + q * 0.5;
            let (ab, bc, cd) = (middle(a, b), middle(b, c), middle(c, d));
            let (abc, bcd) = (middle(ab, bc), middle(bc, cd));
            waiting.extend([[middle(abc, bcd), bcd, cd, d], [a, ab, abc, middle(abc, bcd)]]);
            halvings += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use raster_core::{PathStep, Transform};

    use super::*;

    /// Each subpath as many short lines.
    fn flatten(path: &Path) -> Vec<Vec<Point>> {
        let mut lines: Vec<Vec<Point>> = Vec::new();
        for step in path.steps() {
            if let Step::Move(to) = step {
                lines.push(vec![to]);
            }
            let line = lines.last_mut().unwrap();
            let (start, a) = (line[0], line[line.len() - 1]);
            match step {
                Step::Move(_) => {}
                Step::Line(to) => line.push(to),
                Step::Close => line.push(start),
                Step::Cubic([b, c, d]) => {
                    line.extend((1..=2000).map(|it| f64::from(it) / 2000.0).map(|t| {
                        let s = 1.0 - t;
                        a * (s * s * s)
                            + b * (3.0 * s * s * t)
                            + c * (3.0 * s * t * t)
                            + d * (t * t * t)
                    }))
                }
            }
        }
        lines
    }

    fn winding(rings: &[Vec<Point>], at: Point) -> i32 {
        let edges = rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        let crossing = edges.filter(|(a, b)| {
            (a.y < at.y) != (b.y < at.y) && a.x + (at.y - a.y) / (b.y - a.y) * (b.x - a.x) < at.x
        });
        crossing.map(|(a, b)| if a.y < b.y { 1 } else { -1 }).sum()
    }

    fn paths() -> impl Strategy<Value = Path> {
        let coordinate = || prop_oneof![-50.0..150.0, -2e4..2e4];
        let point = move || (coordinate(), coordinate()).prop_map(|it: (f64, f64)| Point::from(it));
        let step = prop_oneof![
            point().prop_map(PathStep::LineTo),
            (point(), point(), point()).prop_map(|(a, b, c)| PathStep::CubicTo(a, b, c)),
        ];
        (point(), prop::collection::vec(step, 1..6)).prop_map(|(start, steps)| {
            let mut path = Path::default();
            path.add_steps(&[vec![PathStep::MoveTo(start)], steps].concat(), &Transform::IDENTITY);
            path
        })
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn a_confined_fill_is_near_and_winds_round_the_same_points(path in paths()) {
            let keep = Rect::new((0, 0), (100, 100));
            let confined = confine(&path, &keep, true);
            assert!(encloses(&keep.grown(MAX_REACH / 8.0), &confined.extent().unwrap()));
            let (before, after) = (flatten(&path), flatten(&confined));
            let samples = (0..36).map(|it| Point::from((5 + 18 * (it % 6), 5 + 18 * (it / 6))));
            // One sample may be within rounding of an edge.
            assert!(samples.filter(|&it| winding(&before, it) != winding(&after, it)).count() <= 1);
        }

        #[test]
        fn a_confined_line_is_as_long_inside_the_box(path in paths()) {
            let (keep, inner) = (Rect::new((0, 0), (100, 100)), Rect::new((1, 1), (99, 99)));
            let length_inside = |path: &Path| {
                let mut length = 0.0;
                for pair in flatten(path).concat().windows(2) {
                    divide_line([pair[0], pair[1]], &inner, &mut |event| if let Event::Seen(part) = event { length += part.length() });
                }
                length
            };
            assert!((length_inside(&path) - length_inside(&confine(&path, &keep, false))).abs() < 2.0);
        }

        #[test]
        fn a_stretch_begins_at_its_distance_along_the_line(path in paths()) {
            let line = flatten(&path).concat();
            let length: f64 = line.windows(2).map(|it| (it[1] - it[0]).length()).sum();
            let mut starts = Vec::new();
            visible_stretches(&path, &Rect::new((0, 0), (100, 100)), |stretch, distance| starts.push((flatten(stretch)[0][0], distance)));
            assert!(!starts.is_empty() || line.iter().all(|&it| !Rect::new((1, 1), (99, 99)).contains(it)));
            for (start, mut distance) in starts {
                let found = line.windows(2).find_map(|it| {
                    let step = (it[1] - it[0]).length();
                    distance -= step;
                    (distance <= 0.0).then(|| it[1] + (it[1] - it[0]) * (distance / step))
                });
                assert!((found.unwrap_or(line[line.len() - 1]) - start).length() < 0.1 + length / 200.0);
            }
        }
    }
}
