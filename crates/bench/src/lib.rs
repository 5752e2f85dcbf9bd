//! The benchmark's scenes: seeded, so the same everywhere.

mod effects;
pub mod matrix;
mod plots;
pub mod truth;
mod world;

use std::f64::consts::TAU;

use display_list::{Color, CommandError, DisplayList, Join, Point, Recorder};
use fastrand::Rng;

const WIDTH: f64 = 1920.0;
const HEIGHT: f64 = 1080.0;

type Drawn = Result<(), CommandError>;

/// A picture of 1920 by 1080 pixels that stresses one thing.
#[derive(Clone, Copy, Debug)]
pub struct Scene {
    name: &'static str,
    count: usize,
    draw: fn(&mut Recorder, &mut Rng, usize) -> Drawn,
}

/// The scenes come in sets. Only the basic ones are raced aliased too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(clippy::exhaustive_enums, reason = "only the benchmark uses it")]
pub enum SceneSet {
    /// One kind of primitive each.
    Basic,
    /// What people plot.
    Everyday,
    /// Gradients, smooth images, clip paths, scatter plots and groups.
    Effects,
}

impl Scene {
    /// Every scene.
    pub const ALL: [Self; 29] = [
        Self {
            name: "lines-short",
            count: 200_000,
            draw: |out, rng, count| lines(out, rng, count, 10.0),
        },
        Self {
            name: "lines-long",
            count: 20_000,
            draw: |out, rng, count| lines(out, rng, count, 500.0),
        },
        Self { name: "trace", count: 200_000, draw: trace },
        Self { name: "circles", count: 50_000, draw: circles },
        Self { name: "scatter", count: 200_000, draw: scatter },
        Self { name: "mesh", count: 200_000, draw: mesh },
        Self { name: "polygons", count: 10_000, draw: polygons },
        Self { name: "rects", count: 200_000, draw: rects },
        Self { name: "strokes", count: 5_000, draw: strokes },
        Self { name: "world", count: 1, draw: world::draw },
        Self { name: "labels", count: 20_000, draw: labels },
        Self { name: "signal", count: 200_000, draw: plots::signal },
        Self { name: "series", count: 100, draw: plots::series },
        Self { name: "curves", count: 10_000, draw: plots::curves },
        Self { name: "blobs", count: 30_000, draw: plots::blobs },
        Self { name: "bubbles", count: 50_000, draw: plots::bubbles },
        Self { name: "quads", count: 250_000, draw: plots::quads },
        Self { name: "areas", count: 200, draw: plots::areas },
        Self { name: "dashes", count: 500, draw: plots::dashes },
        Self { name: "hatches", count: 2_000, draw: plots::hatches },
        Self { name: "image-enlarged", count: 333 * 187, draw: plots::image },
        Self { name: "image-reduced", count: 4000 * 2250, draw: plots::image },
        Self { name: "gradients", count: 5_000, draw: effects::gradients },
        Self { name: "image-bilinear", count: 333 * 187, draw: effects::smooth_image },
        Self { name: "clipped", count: 10_000, draw: effects::clipped },
        Self { name: "markers", count: 1_000_000, draw: effects::markers },
        Self { name: "groups", count: 10_000, draw: effects::groups },
        Self { name: "clips", count: 10_000, draw: effects::clips },
        Self { name: "cards", count: 1_000, draw: effects::cards },
    ];

    /// The scene with this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|scene| scene.name == name)
    }

    /// The set that it belongs to.
    pub fn set(&self) -> SceneSet {
        let place_of = |name| Self::ALL.iter().position(|scene| scene.name == name);
        match place_of(self.name) {
            place if place < place_of("signal") => SceneSet::Basic,
            place if place < place_of("gradients") => SceneSet::Everyday,
            _ => SceneSet::Effects,
        }
    }

    /// Its name.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The scene with `scale` times its usual number of primitives, or of points or cells if it has only one.
    pub fn list(&self, antialias: bool, scale: f64) -> DisplayList {
        let mut recorder = Recorder::new(WIDTH as u32, HEIGHT as u32).expect("the size is fixed");
        let count = (self.count as f64 * scale).ceil() as usize;
        (self.draw)(recorder.antialias(antialias), &mut Rng::with_seed(1), count)
            .expect("scenes are valid");
        recorder.finish()
    }
}

fn color(rng: &mut Rng, alpha: u8) -> Color {
    Color::rgba(rng.u8(..), rng.u8(..), rng.u8(..), alpha)
}

fn within(rng: &mut Rng, width: f64, height: f64) -> Point {
    Point::new(rng.f64() * width, rng.f64() * height)
}

fn normal(rng: &mut Rng, mean: f64, deviation: f64) -> f64 {
    mean + deviation * (-2.0 * (1.0 - rng.f64()).ln()).sqrt() * (TAU * rng.f64()).cos()
}

/// Ten points in a square of 128 pixels.
fn cluster(rng: &mut Rng) -> [Point; 10] {
    let corner = within(rng, WIDTH - 128.0, HEIGHT - 128.0);
    std::array::from_fn(|_| corner + within(rng, 128.0, 128.0))
}

/// Draws `count` primitives, in a new colour after every `per_color`.
fn repeat(
    out: &mut Recorder,
    rng: &mut Rng,
    (count, per_color, alpha): (usize, usize, u8),
    draw: impl for<'a> Fn(&'a mut Recorder, &mut Rng) -> Result<&'a mut Recorder, CommandError>,
) -> Drawn {
    for index in 0..count {
        if index % per_color == 0 {
            out.color(color(rng, alpha));
        }
        draw(out, rng)?;
    }
    Ok(())
}

fn lines(out: &mut Recorder, rng: &mut Rng, count: usize, length: f64) -> Drawn {
    repeat(out, rng, (count, 100, 255), |out, rng| {
        let (middle, (sin, cos)) = (within(rng, WIDTH, HEIGHT), (rng.f64() * TAU).sin_cos());
        let half = Point::new(cos, sin) * (length / 2.0);
        out.polyline([middle - half, middle + half])
    })
}

/// One noisy time series.
fn trace(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    let times = (0..count).map(|index| index as f64 / count as f64);
    let points = times
        .map(|time| (WIDTH * time, normal(rng, HEIGHT / 2.0 + 300.0 * (20.0 * time).sin(), 25.0)));
    out.color(Color::rgb(0x1f, 0x4e, 0x9c)).polyline(points).map(drop)
}

fn circles(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    repeat(out, rng, (count, 100, 255), |out, rng| {
        out.circle(within(rng, WIDTH, HEIGHT), 5.0 + 45.0 * rng.f64())
    })
}

fn scatter(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    repeat(out, rng, (count, 1000, 0x80), |out, rng| {
        out.disc((normal(rng, WIDTH / 2.0, 300.0), normal(rng, HEIGHT / 2.0, 170.0)), 3.0)
    })
}

/// Jittered triangles that tile the picture.
fn mesh(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    let columns = (count as f64 / 2.0 * WIDTH / HEIGHT).sqrt().round().max(1.0);
    let rows = (columns * HEIGHT / WIDTH).round().max(1.0);
    let mut node = |column: u32, row: u32| {
        let at = Point::from((column, row)) + within(rng, 0.4, 0.4) - Point::new(0.2, 0.2);
        Point::new(at.x * WIDTH / columns, at.y * HEIGHT / rows)
    };
    let grid: Vec<Vec<Point>> = (0..=rows as u32)
        .map(|row| (0..=columns as u32).map(|column| node(column, row)).collect())
        .collect();
    for pair in grid.windows(2) {
        for (above, below) in pair[0].windows(2).zip(pair[1].windows(2)) {
            for corner in [above[1], below[0]] {
                out.color(color(rng, 255)).polygon([above[0], corner, below[1]])?;
            }
        }
    }
    Ok(())
}

fn polygons(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    repeat(out, rng, (count, 1, 0xc0), |out, rng| out.polygon(cluster(rng)))
}

fn rects(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    repeat(out, rng, (count, 1, 255), |out, rng| {
        let (x, y) = (rng.u32(..WIDTH as u32 - 32), rng.u32(..HEIGHT as u32 - 32));
        out.rect((x, y), (x + 32, y + 32))
    })
}

fn strokes(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    out.line_width(3.0)?.join(Join::Bevel);
    repeat(out, rng, (count, 1, 255), |out, rng| out.polyline(cluster(rng)))
}

/// Short texts such as a map or a layout has, on whole rows as most text engines want them.
fn labels(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    const WORDS: [&str; 8] =
        ["Node", "Valve", "Tower", "Well", "Pump", "Gauge", "Relay", "Junction"];
    out.text_height(9.0)?;
    repeat(out, rng, (count, 100, 255), |out, rng| {
        let at = within(rng, WIDTH, HEIGHT);
        out.text(
            (at.x, at.y.floor()),
            format!("{} {}", WORDS[rng.usize(..WORDS.len())], rng.u32(..10_000)),
        )
    })
}
