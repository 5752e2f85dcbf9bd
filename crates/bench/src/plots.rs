//! The scenes of everyday plots: wide lines, curves, bubbles, hatches and images.

use std::f64::consts::TAU;

use display_list::{Cap, Cells, Color, FillRule, Hatch, Interior, Join, PathStep, Point, Recorder};
use fastrand::Rng;

use crate::{Drawn, HEIGHT, WIDTH, color, normal, repeat, trace, within};

/// A random walk from the left side to the right.
fn walk(rng: &mut Rng, count: u32, step: f64) -> Vec<Point> {
    let mut y = HEIGHT * (0.2 + 0.6 * rng.f64());
    let point = |index: u32| {
        y = normal(rng, y, step);
        Point::new(WIDTH * f64::from(index) / f64::from(count - 1), y)
    };
    (0..count).map(point).collect()
}

/// An irregular outline that does not cross itself.
pub(crate) fn ring<const N: usize>(rng: &mut Rng, radius: f64) -> [Point; N] {
    let center = within(rng, WIDTH, HEIGHT);
    std::array::from_fn(|index| {
        let (sin, cos) = (TAU * index as f64 / N as f64).sin_cos();
        center + Point::new(cos, sin) * (radius * (0.6 + 0.4 * rng.f64()))
    })
}

/// `trace` as plotting libraries draw it.
pub(crate) fn signal(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    trace(out.line_width(2.0)?.join(Join::Round), rng, count)
}

pub(crate) fn series(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    out.line_width(1.5)?.join(Join::Round);
    repeat(out, rng, (count, 1, 0x60), |out, rng| out.polyline(walk(rng, 2000, 3.0)))
}

/// The edges of a graph.
pub(crate) fn curves(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    out.line_width(1.2)?.cap(Cap::Round);
    repeat(out, rng, (count, 1, 0xa0), |out, rng| {
        let corner = within(rng, WIDTH - 200.0, HEIGHT - 200.0);
        let [a, b, c, d] = std::array::from_fn(|_| corner + within(rng, 200.0, 200.0));
        out.path([PathStep::MoveTo(a), PathStep::CubicTo(b, c, d)])
    })
}

/// Small curved fills, as in an illustration.
pub(crate) fn blobs(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    out.fill_rule(FillRule::NonZero);
    repeat(out, rng, (count, 1, 255), |out, rng| {
        let radius = 4.0 + 20.0 * rng.f64();
        let points: [Point; 12] = ring(rng, radius);
        let side =
            |at: usize| PathStep::CubicTo(points[at + 1], points[at + 2], points[(at + 3) % 12]);
        out.filled_path([
            PathStep::MoveTo(points[0]),
            side(0),
            side(3),
            side(6),
            side(9),
            PathStep::Close,
        ])
    })
}

/// A scatter plot whose points have their own size and colour, and an edge.
pub(crate) fn bubbles(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    out.line_width(1.4)?;
    repeat(out, rng, (count, 1, 0xb0), |out, rng| {
        let (center, radius) = (within(rng, WIDTH, HEIGHT), 2.0 + 8.0 * rng.f64());
        out.disc(center, radius)?.color(Color::rgb(32, 32, 32)).circle(center, radius)
    })
}

/// A field on a curved grid.
pub(crate) fn quads(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    let columns = (count as f64 * WIDTH / HEIGHT).sqrt().round();
    let rows = (columns * HEIGHT / WIDTH).round().max(1.0);
    let node = |(column, row): (u32, u32)| {
        let (across, down) = (f64::from(column) / columns, f64::from(row) / rows);
        Point::new(
            across * WIDTH + 20.0 * (9.0 * down).sin(),
            down * HEIGHT + 20.0 * (7.0 * across).sin(),
        )
    };
    for y in 0..rows as u32 {
        for x in 0..columns as u32 {
            out.color(color(rng, 255))
                .polygon([(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)].map(node))?;
        }
    }
    Ok(())
}

/// Large translucent fills, as under curves.
pub(crate) fn areas(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    repeat(out, rng, (count, 1, 0x30), |out, rng| {
        out.polygon(
            walk(rng, 200, 10.0)
                .into_iter()
                .chain([(WIDTH, HEIGHT), (0.0, HEIGHT)].map(Point::from)),
        )
    })
}

pub(crate) fn dashes(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    out.line_width(1.5)?.join(Join::Round).dash(&[6.0, 3.0])?;
    repeat(out, rng, (count, 1, 255), |out, rng| out.polyline(walk(rng, 200, 4.0)))
}

/// Hatched regions, as in a chip layout or a geological map.
pub(crate) fn hatches(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    out.interior(Interior::Hatch(Hatch::new(45.0, 32f64.sqrt()).with_width(1.0)))?;
    repeat(out, rng, (count, 1, 255), |out, rng| out.polygon(ring::<8>(rng, 100.0)))
}

/// About `count` cells of noise that fill the picture.
pub(crate) fn image(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    let width = (count as f64 * WIDTH / HEIGHT).sqrt().round() as usize;
    let colors: Vec<Color> = (0..width * (count / width).max(1)).map(|_| color(rng, 255)).collect();
    let cells = Cells::from_colors(width as u32, colors).expect("they make whole rows");
    out.cell_array((0, 0), (WIDTH, HEIGHT), cells).map(drop)
}
