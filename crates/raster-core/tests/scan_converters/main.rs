//! The scan converters against pictures, against slow references, and against themselves.
//!
//! A test that draws through a `Rasterizer` belongs here and not in `src`, where it would have every kernel
//! optimized a second time, which takes minutes.

mod aa_strokes;
mod aliased;
mod antialiased;
mod art;
mod canvas;
mod classic;
mod curves;
mod dashes;
mod invariance;
mod reference;
mod scopes;
mod strokes;
mod textures;

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use raster_core::{
    Band, Bounds, COORDINATE_LIMIT, Cap, Color, Join, Point, Rasterizer, SimdLevel, Transform,
    Viewport,
};

use canvas::Canvas;

/// The picture that most tests draw.
const AREA: Bounds = Bounds::new(0..48, 0..40);

/// How often each pixel was painted.
type Hits = BTreeMap<(i32, i32), u32>;

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn points(pairs: &[(f64, f64)]) -> Vec<Point> {
    pairs.iter().map(Point::from).collect()
}

fn grown(area: Bounds, by: i32) -> Bounds {
    let (columns, rows) = (area.columns(), area.rows());
    Bounds::new(columns.start - by..columns.end + by, rows.start - by..rows.end + by)
}

/// Draws `area` on a larger, transparent band, and fails if any pixel outside it changed.
fn render(area: Bounds, draw: impl FnOnce(&mut Canvas)) -> Band {
    let list = Canvas::record(area, area, SimdLevel::best(), draw);
    let mut band = Band::new(grown(area, 9));
    Rasterizer::new().draw_all(&mut band, &list);
    let inked = list.extent();
    for ((x, y), _) in painted(&band) {
        assert!(area.contains(x, y), "({x}, {y}) is outside the clip");
        assert!(inked.contains(x, y), "({x}, {y}) is outside the shapes' bounds");
    }
    band
}

/// Whether `part` has the pixels of `whole`, which starts at column 0.
fn is_crop_of(part: &Band, whole: &Band) -> bool {
    let columns = part.bounds().columns();
    part.bounds()
        .rows()
        .all(|y| part.row(y) == &whole.row(y)[columns.start as usize..columns.end as usize])
}

fn painted(band: &Band) -> impl Iterator<Item = ((i32, i32), u32)> {
    let bounds = band.bounds();
    let pixels = bounds.rows().flat_map(move |y| {
        bounds.columns().zip(band.row(y)).map(move |(x, &pixel)| ((x, y), pixel))
    });
    pixels.filter(|&(_, pixel)| pixel != 0)
}

/// Counts the times each pixel is painted, by the alpha that a faint colour builds up.
fn hits(area: Bounds, draw: impl FnOnce(&mut Canvas)) -> Hits {
    let band = render(area, |list| {
        list.set_color(Color::rgba(0, 0, 0, 1));
        draw(list);
    });
    painted(&band).map(|(pixel, value)| (pixel, value >> 24)).collect()
}

/// The anti-aliased coverage of each pixel, from 0 to 255.
fn coverage(area: Bounds, draw: impl FnOnce(&mut Canvas)) -> Hits {
    let band = render(area, |list| {
        list.set_antialias(true);
        draw(list);
    });
    painted(&band).map(|(pixel, value)| (pixel, value >> 24)).collect()
}

/// The slow reference for anti-aliasing: each pixel's share of its 16 by 16 aliased samples. `draw` is
/// given the transform that it must apply last; widths and hatches are scaled for it.
fn supersampled(draw: impl FnOnce(&mut Canvas, Transform)) -> impl Fn((i32, i32)) -> f64 {
    const SCALE: i32 = 16;
    let pixels = Bounds::new(0..AREA.columns().end * SCALE, 0..AREA.rows().end * SCALE);
    let scale = f64::from(SCALE);
    let list = Canvas::record(pixels, pixels, SimdLevel::best(), |canvas| {
        let viewport = Viewport { zoom: scale, ..Viewport::unscaled(pixels) };
        canvas.builder.list.reset(pixels, viewport, SimdLevel::best());
        canvas.set_transform(Transform::scale(scale, scale));
        draw(canvas, Transform::scale(scale, scale));
    });
    let mut band = Band::new(pixels);
    Rasterizer::new().draw_all(&mut band, &list);
    move |(x, y)| {
        let samples = (0..SCALE)
            .flat_map(|row| &band.row(y * SCALE + row)[(x * SCALE) as usize..][..SCALE as usize]);
        f64::from(samples.map(|sample| sample >> 24).sum::<u32>()) / (255.0 * scale * scale)
    }
}

fn pixels_of(area: Bounds) -> impl Iterator<Item = (i32, i32)> {
    area.rows().flat_map(move |y| area.columns().map(move |x| (x, y)))
}

fn center_of((x, y): (i32, i32)) -> Point {
    Point::from((x, y)) + Point::new(0.5, 0.5)
}

fn polar(angle: f64, radius: f64) -> Point {
    Point::new(angle.cos(), angle.sin()) * radius
}

/// The largest difference between coverage and `area`, in 1/255.
fn worst_error(drawn: &Hits, area: impl Fn((i32, i32)) -> f64) -> f64 {
    let error = |pixel| (f64::from(*drawn.get(&pixel).unwrap_or(&0)) - 255.0 * area(pixel)).abs();
    pixels_of(AREA).map(error).fold(0.0, f64::max)
}

fn ink(drawn: &Hits) -> f64 {
    drawn.values().map(|&value| f64::from(value) / 255.0).sum()
}

/// Checks that `drawn` has the pixels whose centres are `inside`, once each. Outlines are rounded,
/// so a centre within 1/50 pixel of the border may go either way.
fn check_centers(drawn: &Hits, inside: impl Fn(Point) -> bool) -> Result<(), TestCaseError> {
    for pixel in pixels_of(AREA) {
        let count = *drawn.get(&pixel).unwrap_or(&0);
        let nudges =
            (0..16).map(|step| polar(f64::from(step) * std::f64::consts::TAU / 16.0, 0.02));
        let mut near =
            [Point::default()].into_iter().chain(nudges).map(|nudge| center_of(pixel) + nudge);
        prop_assert!(near.any(|point| u32::from(inside(point)) == count), "{pixel:?} has {count}");
    }
    Ok(())
}

fn cap() -> impl Strategy<Value = Cap> {
    prop::sample::select(vec![Cap::Butt, Cap::Round, Cap::Square])
}

fn join() -> impl Strategy<Value = Join> {
    prop::sample::select(vec![Join::Miter, Join::Round, Join::Bevel])
}

/// Counts those of `pixels` that are in `area`.
fn tally(area: Bounds, pixels: impl IntoIterator<Item = (i32, i32)>) -> Hits {
    let mut hits = Hits::new();
    for (x, y) in pixels.into_iter().filter(|&(x, y)| area.contains(x, y)) {
        *hits.entry((x, y)).or_default() += 1;
    }
    hits
}

/// In and around [`AREA`], often on a pixel's side or centre, where the rules break ties.
fn coordinate() -> impl Strategy<Value = f64> {
    prop_oneof![
        4 => -10.0..60.0,
        4 => (-20..120).prop_map(|halves| f64::from(halves) / 2.0),
        1 => -500.0..500.0,
    ]
}

fn point() -> impl Strategy<Value = Point> {
    (coordinate(), coordinate()).prop_map(Point::from)
}

/// Anywhere in the guard box, its sides included.
fn distant_point() -> impl Strategy<Value = Point> {
    let limit = f64::from(COORDINATE_LIMIT);
    let coordinate = || prop_oneof![coordinate(), -limit..limit, Just(limit), Just(-limit)];
    (coordinate(), coordinate()).prop_map(Point::from)
}

/// A random walk with steps of any size, long enough to fill several runs.
fn walk() -> impl Strategy<Value = Vec<Point>> {
    let steps = prop::collection::vec((-1.0..1.0, -1.0..1.0), 0..200);
    (point(), -6..5, steps).prop_map(|(start, exponent, steps)| {
        let step = |at: &mut Point, step: (f64, f64)| {
            *at = *at + Point::from(step) * 2f64.powi(exponent);
            Some(*at)
        };
        steps.into_iter().scan(start, step).collect()
    })
}

/// A part of [`AREA`].
fn window() -> impl Strategy<Value = Bounds> {
    (0..40, 0..35, 1..48, 1..40)
        .prop_map(|(x, y, w, h)| Bounds::new(x..x + w, y..y + h).intersection(&AREA))
}
