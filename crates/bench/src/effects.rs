//! The scenes that need format version 2: gradients, smooth images, clip paths, groups and scatter plots.

use std::f64::consts::TAU;

use display_list::{Color, ImageFilter, PathStep, Point, Recorder, Scatter};
use fastrand::Rng;

use crate::plots::{image, ring, series};
use crate::{Drawn, HEIGHT, WIDTH, color, normal, repeat, within};

/// Bars, discs and polygons on a shaded ground, each with a gradient of its own. Half are translucent.
pub(crate) fn gradients(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    let stops = |rng: &mut Rng, alpha: u8| {
        [0.0, 0.2 + 0.6 * rng.f64(), 1.0].map(|offset| (offset, color(rng, alpha)))
    };
    out.linear_gradient((0, 0), (WIDTH, HEIGHT), stops(rng, 255))?.rect((0, 0), (WIDTH, HEIGHT))?;
    for index in 0..count {
        let (at, size) = (within(rng, WIDTH, HEIGHT), 10.0 + 60.0 * rng.f64());
        let stops = stops(rng, if index % 2 == 0 { 255 } else { 0xb0 });
        match index % 3 {
            0 => out
                .linear_gradient(at, at + Point::new(0.0, 3.0 * size), stops)?
                .rect(at, at + Point::new(size, 3.0 * size))?,
            1 => out
                .radial_gradient(at - Point::new(size, size) * 0.3, 1.4 * size, stops)?
                .disc(at, size)?,
            _ => {
                let corners = ring::<8>(rng, size);
                out.linear_gradient(corners[0], corners[3], stops)?.polygon(corners)?
            }
        };
    }
    Ok(())
}

pub(crate) fn smooth_image(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    image(out.image_filter(ImageFilter::Bilinear), rng, count)
}

/// Fills and lines within an outline like that of a map's land.
pub(crate) fn clipped(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    let coast = (0..2000).map(|step| {
        let angle = TAU * f64::from(step) / 2000.0;
        let radius = 0.44 + 0.04 * (7.0 * angle).sin() + 0.01 * (61.0 * angle).sin();
        let at =
            Point::new(WIDTH * (0.5 + radius * angle.cos()), HEIGHT * (0.5 + radius * angle.sin()));
        if step == 0 { PathStep::MoveTo(at) } else { PathStep::LineTo(at) }
    });
    out.clip_path(Vec::from_iter(coast))?;
    repeat(out, rng, (count, 1, 0xc0), |out, rng| out.polygon(ring::<8>(rng, 40.0)))?;
    series(out, rng, count.div_ceil(100))
}

/// One scatter plot, whose points have their own sizes and colours.
pub(crate) fn markers(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    let points =
        (0..count).map(|_| (normal(rng, WIDTH / 2.0, 360.0), normal(rng, HEIGHT / 2.0, 200.0)));
    let plot = Scatter::new(points).with_sizes((0..count).map(|_| 2.0 + 8.0 * rng.f64()));
    let colors: Vec<Color> = (0..count).map(|_| color(rng, 0xb0)).collect();
    out.scatter(plot.with_colors(colors)).map(drop)
}

/// Small symbols, each a translucent group of a fill and its outline.
pub(crate) fn groups(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    out.line_width(2.0)?;
    repeat(out, rng, (count, 1, 255), |out, rng| {
        let corners = ring::<6>(rng, 14.0);
        out.begin_group(0.3 + 0.6 * rng.f64(), false)?.polygon(corners)?.color(color(rng, 255));
        out.polyline(corners.into_iter().chain([corners[0]]))?.end_group()
    })
}

/// Small symbols, each of two discs within a clip path of its own.
pub(crate) fn clips(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    repeat(out, rng, (count, 1, 255), |out, rng| {
        let corners = ring::<6>(rng, 16.0);
        out.clip_path(outline(&corners))?.disc(corners[0], 16.0)?;
        out.color(color(rng, 0xc0)).disc(corners[3], 16.0)
    })
}

/// The cards of an illustration. Each is a group within a clip path, with a shaded ground and shaded bars.
pub(crate) fn cards(out: &mut Recorder, rng: &mut Rng, count: usize) -> Drawn {
    let stops = |rng: &mut Rng, alpha: u8| [0.0, 1.0].map(|offset| (offset, color(rng, alpha)));
    for _ in 0..count {
        let corners = ring::<12>(rng, 70.0);
        let center = (corners[0] + corners[6]) * 0.5;
        out.clip_path(outline(&corners))?.begin_group(0.5 + 0.5 * rng.f64(), false)?;
        out.radial_gradient(center, 70.0, stops(rng, 255))?.disc(center, 70.0)?;
        for bar in 0..4 {
            let corner = center + Point::new(30.0 * f64::from(bar) - 58.0, 60.0 * rng.f64() - 50.0);
            let opposite = corner + Point::new(24.0, 100.0);
            out.linear_gradient(corner, opposite, stops(rng, 0xd0))?.rect(corner, opposite)?;
        }
        out.end_group()?;
    }
    Ok(())
}

fn outline(corners: &[Point]) -> Vec<PathStep> {
    [PathStep::MoveTo(corners[0])]
        .into_iter()
        .chain(corners[1..].iter().copied().map(PathStep::LineTo))
        .collect()
}
