//! A list for each shape, size and paint, filled and stroked, in the manner of Blend2D's own benchmark.

use std::f64::consts::TAU;

use display_list::{Color, Command, DisplayList, FillRule, PathStep, Point, Recorder, Transform};
use fastrand::Rng;

use crate::{Drawn, HEIGHT, WIDTH, within};

/// Each size in pixels, with the number of shapes.
const SIZES: [(u32, usize); 3] = [(8, 20_000), (32, 8_000), (128, 1_500)];
/// How far the control points of a quarter circle are from its ends, in radii.
const HANDLE: f64 = 0.5523;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Figure {
    Rect,
    Turned,
    Rounded,
    Ellipse,
    Triangle,
    Poly10,
    Poly40,
    Leaf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Paint {
    Solid,
    Linear,
    Radial,
}

/// One of the 72 lists. Every shape in it has a paint of its own, of any alpha.
#[derive(Clone, Copy, Debug)]
pub struct MatrixCase {
    is_filled: bool,
    figure: Figure,
    size: u32,
    count: usize,
    paint: Paint,
}

impl MatrixCase {
    /// Every case.
    pub fn all() -> impl Iterator<Item = Self> {
        use Figure::*;
        let solid = [true, false].into_iter().flat_map(|is_filled| {
            [Rect, Turned, Rounded, Ellipse, Triangle, Poly10, Poly40, Leaf]
                .map(|it| (is_filled, it, Paint::Solid))
        });
        let shaded = [Paint::Linear, Paint::Radial]
            .into_iter()
            .flat_map(|paint| [Rect, Rounded, Poly10, Leaf].map(|it| (true, it, paint)));
        solid.chain(shaded).flat_map(|(is_filled, figure, paint)| {
            let share = if matches!(figure, Poly40 | Leaf) { 4 } else { 1 };
            SIZES.map(|(size, count)| Self { is_filled, figure, size, count: count / share, paint })
        })
    }

    /// Its name, such as `fill-leaf-32-radial`.
    pub fn name(&self) -> String {
        let operation = if self.is_filled { "fill" } else { "stroke" };
        format!("{operation}-{:?}-{}-{:?}", self.figure, self.size, self.paint).to_lowercase()
    }

    /// Its list.
    pub fn list(&self) -> DisplayList {
        let mut recorder = Recorder::new(WIDTH as u32, HEIGHT as u32).expect("the size is fixed");
        self.draw(&mut recorder, &mut Rng::with_seed(1)).expect("the cases are valid");
        recorder.finish()
    }

    fn draw(&self, out: &mut Recorder, rng: &mut Rng) -> Drawn {
        out.antialias(true).fill_rule(FillRule::NonZero).line_width(2.0)?;
        let size = f64::from(self.size);
        let half = Point::new(size, size) * 0.5;
        for _ in 0..self.count {
            let center = within(rng, WIDTH - size, HEIGHT - size) + half;
            let stops = [0.0, 0.5, 1.0].map(|offset| {
                (offset, Color::rgba(rng.u8(..), rng.u8(..), rng.u8(..), rng.u8(..)))
            });
            match self.paint {
                Paint::Solid => out.color(stops[0].1),
                Paint::Linear => out.linear_gradient(center - half, center + half, stops)?,
                Paint::Radial => out.radial_gradient(center, half.x, stops)?,
            };
            let is_turned = matches!(self.figure, Figure::Turned | Figure::Ellipse | Figure::Leaf);
            let placement = Transform::rotate(if is_turned { 360.0 * rng.f64() } else { 0.0 })
                .then(&Transform::new([size, 0.0, 0.0, size, center.x, center.y]));
            out.push(self.command(
                self.figure.points(rng).into_iter().map(|it| placement.apply(it)).collect(),
            ))?;
        }
        Ok(())
    }

    fn command(&self, mut points: Vec<Point>) -> Command {
        if matches!(self.figure, Figure::Rounded | Figure::Ellipse | Figure::Leaf) {
            let curves = points[1..].as_chunks().0.iter().map(|&[a, b, c]| {
                if a == c { PathStep::LineTo(a) } else { PathStep::CubicTo(a, b, c) }
            });
            let steps = [PathStep::MoveTo(points[0])]
                .into_iter()
                .chain(curves)
                .chain([PathStep::Close])
                .collect();
            return if self.is_filled { Command::FilledPath(steps) } else { Command::Path(steps) };
        }
        if self.is_filled {
            return Command::Polygon(points);
        }
        points.push(points[0]);
        Command::Polyline(points)
    }
}

impl Figure {
    /// In a square of side 1 about the origin: a polygon's corners, or a start and then three points a cubic.
    fn points(self, rng: &mut Rng) -> Vec<Point> {
        let mut scattered = |count: usize| {
            (0..count).map(|_| within(rng, 1.0, 1.0) - Point::new(0.5, 0.5)).collect()
        };
        match self {
            Self::Rect | Self::Turned => {
                display_list::Rect::new((-0.5, -0.5), (0.5, 0.5)).corners().to_vec()
            }
            Self::Triangle => scattered(3),
            Self::Poly10 => scattered(10),
            Self::Poly40 => scattered(40),
            Self::Rounded => {
                let radius = 0.1 + 0.3 * rng.f64();
                let (straight, inset) = (0.5 - radius, 0.5 - radius + HANDLE * radius);
                let side = (0.5, straight);
                four_quarters(&[side, side, side, (0.5, inset), (inset, 0.5), (straight, 0.5)])
            }
            Self::Ellipse => {
                let squash = 0.3 + 0.6 * rng.f64();
                let circle = four_quarters(&[(0.5, HANDLE / 2.0), (HANDLE / 2.0, 0.5), (0.0, 0.5)]);
                circle.into_iter().map(|it| Point::new(it.x, it.y * squash)).collect()
            }
            Self::Leaf => {
                let point = |index: u32| {
                    let (sin, cos) = (TAU * f64::from(index) / 60.0).sin_cos();
                    Point::new(cos, sin) * (0.25 + 0.25 * rng.f64())
                };
                let ring: Vec<Point> = (0..60).map(point).collect();
                [&ring[..], &ring[..1]].concat()
            }
        }
    }
}

/// Four copies of `quarter`, each turned a right angle further, after the point where the last one ends.
fn four_quarters(quarter: &[(f64, f64)]) -> Vec<Point> {
    let turned =
        |degrees: f64| quarter.iter().map(move |it| Transform::rotate(degrees).apply(it.into()));
    let points: Vec<Point> = [0.0, 90.0, 180.0, 270.0].into_iter().flat_map(turned).collect();
    [&points[points.len() - 1..], &points].concat()
}
