//! Animated scenes of many primitives, recorded afresh for each frame.

use std::f64::consts::TAU;

use scanband::{Cap, Color, Join, MeshColors, Picture, Point, Recorder, Size};

use crate::ui;

pub(super) struct Scene {
    pub(super) name: &'static str,
    /// Draws the scene at a time in seconds, about a centre, within a radius on each axis.
    draw: fn(&mut Recorder, f64, Point, Point) -> ui::Result,
}

pub(super) const ALL: [Scene; 3] = [
    Scene { name: "Galaxy: 120,000 translucent discs", draw: galaxy },
    Scene { name: "Waves: a mesh of 96,000 triangles", draw: waves },
    Scene { name: "Silk: 600 wide lines of 120 points", draw: silk },
];

impl Scene {
    pub(super) fn picture(&self, size: Size, time: f64, antialias: bool) -> ui::Result<Picture> {
        let mut recorder = Recorder::with_background(size, Color::rgb(6, 8, 16));
        let half = Point::from((size.width(), size.height())) * 0.5;
        (self.draw)(recorder.antialias(antialias), time, half, half)?;
        Ok(recorder.finish().picture())
    }
}

/// A number from 0 to 1 that looks random, and is the same in every frame.
fn random(index: u32, salt: u64) -> f64 {
    let mixed = (u64::from(index) * 4 + salt).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) as f64 / 2f64.powi(32)
}

/// A colour ramp from deep blue at 0, through violet and amber, to near white at 1.
fn color_ramp(level: f64, alpha: u8) -> Color {
    const STOPS: [[f64; 3]; 5] = [
        [20., 50., 150.],
        [70., 110., 235.],
        [205., 105., 190.],
        [255., 175., 95.],
        [255., 248., 225.],
    ];
    let at = level.clamp(0.0, 0.999) * 4.0;
    let channel = |index: usize| {
        let (low, high) = (STOPS[at as usize][index], STOPS[at as usize + 1][index]);
        (low + (high - low) * at.fract()) as u8
    };
    Color::rgba(channel(0), channel(1), channel(2), alpha)
}

/// Stars on nested ellipses. Each ellipse is rotated a little more than the last, which crowds the
/// stars into spiral arms.
fn galaxy(out: &mut Recorder, time: f64, center: Point, half: Point) -> ui::Result {
    const ORBITS: u32 = 600;
    const STARS: u32 = 200;
    for orbit in 0..ORBITS {
        let distance = 1.0 - f64::from(orbit) / f64::from(ORBITS);
        let (sin, cos) = (7.0 * distance - 0.05 * time).sin_cos();
        out.color(color_ramp((1.0 - distance).powf(1.3), (70.0 - 52.0 * distance) as u8));
        for star in orbit * STARS..(orbit + 1) * STARS {
            let (y, x) = (TAU * random(star, 0) + time * 0.25 / (0.25 + distance)).sin_cos();
            let radius = 1.15 * distance * (0.93 + 0.14 * random(star, 1));
            let at = Point::new(
                (x * cos - 0.72 * y * sin) * half.x,
                (x * sin + 0.72 * y * cos) * half.y,
            ) * radius;
            out.disc(center + at, 1.5 + 2.0 * random(star, 2).powi(4))?;
        }
    }
    Ok(())
}

/// Ripples in perspective, drawn from the back.
fn waves(out: &mut Recorder, time: f64, center: Point, half: Point) -> ui::Result {
    const COLUMNS: u32 = 300;
    const ROWS: u32 = 160;
    let node = |column: u32, row: u32| {
        let (x, z) = (
            2.0 * f64::from(column) / f64::from(COLUMNS) - 1.0,
            2.0 * f64::from(row) / f64::from(ROWS) - 1.0,
        );
        let ripple =
            |source: Point| (16.0 * (Point::new(x, z) - source).length() - 2.5 * time).cos();
        let height = ripple(Point::new(-0.35, 0.2)) + ripple(Point::new(0.4, -0.3));
        let nearness = 1.0 / (1.0 - 0.22 * z);
        (
            center + Point::new(1.25 * x * half.x, (z - 0.05 * height - 0.15) * half.y) * nearness,
            height,
        )
    };
    let nodes: Vec<_> =
        (0..=ROWS).flat_map(|row| (0..=COLUMNS).map(move |column| node(column, row))).collect();
    let (mut triangles, mut colors) = (Vec::new(), Vec::new());
    for back in (0..ROWS * (COLUMNS + 1)).filter(|index| index % (COLUMNS + 1) < COLUMNS) {
        let front = back + COLUMNS + 1;
        let (height, next) = (nodes[back as usize].1, nodes[front as usize + 1].1);
        let level = 0.42 + 0.2 * height + 0.5 * (height - next);
        triangles.extend([[back, back + 1, front + 1], [back, front + 1, front]]);
        colors.extend([color_ramp(level, 255), color_ramp(level - 0.04, 255)]);
    }
    out.mesh(nodes.iter().map(|it| it.0), triangles, MeshColors::PerFace(colors))?;
    Ok(())
}

fn silk(out: &mut Recorder, time: f64, center: Point, half: Point) -> ui::Result {
    const THREADS: u32 = 600;
    const POINTS: u32 = 120;
    out.line_width(2.0)?.cap(Cap::Round).join(Join::Round);
    for thread in (0..THREADS).map(|thread| f64::from(thread) / f64::from(THREADS)) {
        let at = |step: u32| {
            let x = 2.0 * f64::from(step) / f64::from(POINTS - 1) - 1.0;
            let y = 0.5 * (2.6 * x + 5.0 * thread + 0.7 * time).sin()
                + 0.42 * (4.3 * x * (1.0 + thread) - 9.0 * thread - 0.5 * time).sin();
            center + Point::new(x * half.x, y * half.y)
        };
        out.color(color_ramp(thread, 40)).polyline((0..POINTS).map(at))?;
    }
    Ok(())
}
