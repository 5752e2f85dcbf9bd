//! What makes a value fit to draw.
//!
//! The recorder checks every command, whatever its source. The readers make the same checks as
//! they meet each value, because only then is its place in the file known.

use raster_core::{Interior, PathStep, Point, Transform};

use crate::Command;
use crate::problem::{MAX_DASH, MAX_FONT_NAME, MAX_POINTS, Problem, finite, length, positive};

/// Checks a command that is not packed, given the transform in force.
pub(crate) fn command(command: &Command, transform: &Transform) -> Result<(), Problem> {
    use Command::*;
    match *command {
        Transform(a, b, c, d, e, f) => all(finite, &[a, b, c, d, e, f]),
        SegmentTransform(_, transform) => all(finite, &transform.coefficients()),
        Clip { min, max } => all(finite, &[min.x, min.y, max.x, max.y]),
        LineWidth(value) | MarkerSize(value) => all(length, &[value]),
        TextHeight(value) | TextExpansion(value) => all(positive, &[value]),
        TextSpacing(value) | SegmentPriority(_, value) => all(finite, &[value]),
        TextUp(0.0, 0.0) => Err(Problem::NoDirection),
        TextUp(x, y) => all(finite, &[x, y]),
        Dash(ref lengths) => dash(lengths),
        Font(ref name) if name.len() > MAX_FONT_NAME => Err(Problem::LongFontName(name.len())),
        Interior(ref inside) => interior(inside),
        Ellipse { center, radii, rotation } | FilledEllipse { center, radii, rotation } => {
            ellipse(center, radii, &[rotation], transform)
        }
        Arc { center, radii, rotation, start, sweep }
        | Sector { center, radii, rotation, start, sweep }
        | FilledSector { center, radii, rotation, start, sweep } => {
            ellipse(center, radii, &[rotation, start, sweep], transform)
        }
        Path(ref steps) | FilledPath(ref steps) if steps.len() > MAX_POINTS => {
            Err(Problem::TooManyPoints(steps.len()))
        }
        Path(ref steps) | FilledPath(ref steps) => match steps.first() {
            None | Some(PathStep::MoveTo(_)) => {
                points(steps.iter().flat_map(PathStep::points), transform)
            }
            Some(_) => Err(Problem::NoMove),
        },
        Text { at, .. } => points([at], transform),
        CellArray { from, to, .. } => points([from, to], transform),
        // The recorder checks these as it packs them.
        Polyline(_)
        | Polymarker(_)
        | Polygon(_)
        | PolygonSet(_)
        | Rect { .. }
        | Circle { .. }
        | Disc { .. } => Ok(()),
        Color(..)
        | ColorIndex(..)
        | Antialias(..)
        | Blend(..)
        | NoClip
        | PickId(..)
        | Cap(..)
        | Join(..)
        | FillRule(..)
        | Marker(..)
        | Font(..)
        | TextPath(..)
        | TextAlign(..)
        | Background(..)
        | Palette(..)
        | BeginSegment(..)
        | EndSegment
        | DeleteSegment(..)
        | RenameSegment(..)
        | SegmentVisible(..)
        | SegmentHighlighted(..)
        | SegmentDetectable(..)
        | Frame
        | Clear
        | Note(..) => Ok(()),
    }
}

fn all(check: fn(f64) -> Result<f64, Problem>, values: &[f64]) -> Result<(), Problem> {
    values.iter().try_for_each(|&value| check(value).map(drop))
}

fn ellipse(
    center: Point,
    radii: Point,
    angles: &[f64],
    transform: &Transform,
) -> Result<(), Problem> {
    points([center], transform)?;
    all(length, &[radii.x, radii.y])?;
    all(finite, angles)
}

fn dash(lengths: &[f64]) -> Result<(), Problem> {
    all(length, lengths)?;
    match lengths.len() {
        count if count > MAX_DASH => Err(Problem::LongDash(count)),
        1.. if lengths.iter().all(|&length| length == 0.0) => Err(Problem::EmptyDash),
        _ => Ok(()),
    }
}

fn interior(interior: &Interior) -> Result<(), Problem> {
    match interior {
        Interior::Hatch(hatch) | Interior::CrossHatch(hatch) => {
            finite(hatch.angle())?;
            positive(hatch.spacing())?;
            all(length, &[hatch.width()])
        }
        Interior::Pattern { from, to, .. } if from.x == to.x || from.y == to.y => {
            Err(Problem::FlatPattern)
        }
        Interior::Pattern { from, to, .. } => all(finite, &[from.x, from.y, to.x, to.y]),
        _ => Ok(()),
    }
}

/// Checks that `points` are finite, and stay so under `transform`.
pub(crate) fn points(
    points: impl IntoIterator<Item = Point>,
    transform: &Transform,
) -> Result<(), Problem> {
    match (1..).zip(points).find(|&(_, point)| !transform.apply(point).is_finite()) {
        None => Ok(()),
        Some((number, point)) if point.is_finite() => {
            Err(Problem::PointOverflows { number, point })
        }
        Some((number, point)) => Err(Problem::PointNotFinite { number, point }),
    }
}
