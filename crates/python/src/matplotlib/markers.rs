//! One small path at many points.

use std::f64::consts::FRAC_1_SQRT_2;

use raster_core::path::as_circle;
use scanband::{PathStep, Point, Rect, Size, Transform};

use super::ink::Ink;
use super::overdraw::Overdraw;
use super::pen::Pen;
use super::snap::{is_rectilinear, snap, snapped};
use super::writer::{CommandWriter, Recorded};
use crate::paths::moved;

/// Fewer markers than this are quicker to draw as paths than to make masks for.
pub(super) const MANY_MARKERS: usize = 16;
/// With less than a marker for so many pixels, too few are hidden to be worth looking for.
const CROWDED: u64 = 32;
/// A marker's mask is placed to a quarter of a pixel, and so is up to this far from its point.
const PLACEMENT_ERROR: f64 = 0.125;

/// `steps` are about the marker's point, with y up. `to_pixels` places the `points`. Markers that do not show
/// are left out if the commands are only for drawing pixels of this `size`.
pub(super) fn draw(
    writer: &mut CommandWriter,
    mut steps: Vec<PathStep>,
    (points, to_pixels): (&[[f64; 2]], &Transform),
    face: Ink,
    mut pen: Pen,
    size: Option<Size>,
) -> Recorded {
    let mut radius = circle_radius(&steps).filter(|_| pen.snaps != Some(true));
    let mut scale = 1.0;
    if let Some(radius) = radius.as_mut().filter(|_| pen.merges_with(face)) {
        (scale, pen.width) = (1.0 + pen.visible_width() / 2.0 / *radius, 0.0);
        *radius *= scale;
    }
    steps.iter_mut().for_each(|it| *it = moved(*it, |at| Point::new(at.x, -at.y) * scale));
    // A snapped marker stays crisp only on the corner of a pixel. Any other is put exactly at its point,
    // as a collection's circles are. Agg moves it to the middle of a pixel.
    let is_snapped = snap(&mut steps, pen.snaps, pen.width);
    let place = |point: &[f64; 2]| {
        let at = to_pixels.apply(point.into());
        if is_snapped { snapped(at, 0.0) } else { at }
    };
    let positions = points.iter().map(place);
    if points.len() < MANY_MARKERS || !pen.is_antialiased || !pen.dashes.is_solid() {
        for position in positions.filter(|it| it.is_finite()) {
            let steps = Vec::from_iter(steps.iter().map(|&it| moved(it, |at| at + position)));
            writer.draw(&steps, face, None, &pen)?;
        }
        return Ok(());
    }
    let has_one_color = pen.visible_width() == 0.0 || pen.ink.color == face.color;
    let overdraw = size
        .filter(|it| has_one_color && points.len() as u64 * CROWDED >= it.bounds().area())
        .and_then(|size| {
            let (core, extent) = radius
                .map(disc_rectangles)
                .or_else(|| is_snapped.then(|| box_rectangles(&steps))?)?;
            Overdraw::new(
                size,
                core,
                extent.grown(pen.visible_width() / 2.0),
                is_snapped,
                face.alpha,
            )
        });
    match overdraw {
        Some(mut overdraw) => {
            writer.markers(steps, positions.filter(|&it| overdraw.shows(it)), face, &pen)
        }
        None => writer.markers(steps, positions, face, &pen),
    }
}

/// A rectangle that a disc's mask covers, and one that holds it.
fn disc_rectangles(radius: f64) -> (Rect, Rect) {
    let square = |half: f64| Rect::new((-half, -half), (half, half));
    (square((radius * FRAC_1_SQRT_2 - PLACEMENT_ERROR).max(0.0)), square(radius + PLACEMENT_ERROR))
}

/// Those two rectangles, if the path is an upright one.
fn box_rectangles(steps: &[PathStep]) -> Option<(Rect, Rect)> {
    let &[
        PathStep::MoveTo(first),
        PathStep::LineTo(second),
        PathStep::LineTo(opposite),
        PathStep::LineTo(fourth),
        PathStep::Close,
    ] = steps
    else {
        return None;
    };
    let rect = Rect::new(first, opposite);
    (is_rectilinear(steps) && first + opposite == second + fourth).then_some((rect, rect))
}

/// The radius, if the path is a circle about the origin, as matplotlib's is.
pub(super) fn circle_radius(steps: &[PathStep]) -> Option<f64> {
    /// The path may be scaled later, so it must pass for a circle with a radius of so many pixels.
    const LARGE_RADIUS: f64 = 300.0;
    let (center, radius) =
        as_circle(steps, LARGE_RADIUS / steps.first()?.points().next()?.length())?;
    (center.length() < radius * 1e-4 && steps.last() == Some(&PathStep::Close)).then_some(radius)
}
