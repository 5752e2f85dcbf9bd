//! What makes a value fit to draw.
//!
//! The recorder checks every command, whatever its source. The readers make the same checks as
//! they meet each value, because only then is its place in the file known.

use raster_core::{Color, DensityScale, Interior, MeshColors, PathStep, Point, Transform};

use super::problem::{
    MAX_DASH, MAX_FONT_NAME, MAX_POINTS, MAX_STOPS, Problem, count, finite, length, positive,
};
use super::{Command, CommandError, check_filter};

/// Checks a command that is not packed, given the transform in force.
pub(crate) fn command(command: &Command, transform: &Transform) -> Result<(), Problem> {
    use Command::*;
    match *command {
        Transform(a, b, c, d, e, f) => all(finite, &[a, b, c, d, e, f]),
        Concat(a, b, c, d, e, f) => {
            all(finite, &[a, b, c, d, e, f])?;
            let whole = raster_core::Transform::new([a, b, c, d, e, f]).then(transform);
            whole.is_finite().then_some(()).ok_or(Problem::TransformOverflows)
        }
        SegmentTransform(_, transform) => all(finite, &transform.coefficients()),
        Clip { min, max } => corners(("min", min), ("max", max)),
        LineWidth(value) | MarkerSize(value) | TextWidth(value) => all(length, &[value]),
        MarkerEdge { width, .. } => field("width", length, &[width]),
        TextHeight(value) | TextExpansion(value) | LineSpacing(value) => all(positive, &[value]),
        TextSpacing(value) | DashOffset(value) | SegmentPriority(_, value) => all(finite, &[value]),
        TextUp(0.0, 0.0) => Err(Problem::NoDirection),
        TextUp(x, y) => all(finite, &[x, y]),
        Dash(ref lengths) => dash(lengths),
        Font(ref name) if name.len() > MAX_FONT_NAME => Err(Problem::LongFontName(name.len())),
        Interior(ref inside) => interior(inside),
        Ellipse { center, radii, rotation } | FilledEllipse { center, radii, rotation } => {
            ellipse(center, radii, &[("rotation", rotation)], transform)
        }
        Arc { center, radii, rotation, start, sweep }
        | Sector { center, radii, rotation, start, sweep }
        | FilledSector { center, radii, rotation, start, sweep } => ellipse(
            center,
            radii,
            &[("rotation", rotation), ("start", start), ("sweep", sweep)],
            transform,
        ),
        Path(ref steps)
        | FilledPath(ref steps)
        | ClipPath(ref steps)
        | IntersectClipPath(ref steps) => path(steps, transform),
        MarkerPath(ref steps) => path(steps, &raster_core::Transform::IDENTITY),
        LinearGradient { from, to, ref stops } => {
            points([from, to], transform).and(gradient_stops(stops))
        }
        RadialGradient { center, radius, ref stops } => points([center], transform)
            .and(field("radius", length, &[radius]))
            .and(gradient_stops(stops)),
        FocalGradient { focus, focus_radius, center, radius, ref stops } => {
            points([focus, center], transform)
                .and(field("focus_radius", length, &[focus_radius]))
                .and(field("radius", length, &[radius]))
                .and(gradient_stops(stops))
        }
        ConicGradient { center, start, ref stops } => points([center], transform)
            .and(field("start", finite, &[start]))
            .and(gradient_stops(stops)),
        RoundedRect { min, max, radius } | RoundedOutline { min, max, radius } => {
            points([min, max], transform).and(field("radius", length, &[radius]))
        }
        MiterLimit(limit) if finite(limit)? < 1.0 => Err(Problem::ShortMiter(limit)),
        BeginGroup { opacity, .. } | BeginGroupWith { opacity, .. } | Opacity(opacity)
            if !(0.0..=1.0).contains(&opacity) =>
        {
            Err(Problem::BadOpacity(opacity))
        }
        BeginGroupWith { ref filter, .. } => check_filter::steps(filter),
        BeginDensity { range, scale, ref colors } => density(range, scale, colors),
        Pattern { from, to, .. } if from.x == to.x || from.y == to.y => Err(Problem::FlatPattern),
        Pattern { from, to, transform: own, .. } => {
            field("transform", finite, &own.coefficients())?;
            points([from, to], &own.then(transform))
        }
        Mesh { ref points, ref triangles, ref colors } => {
            let past =
                |it: &[u32; 3]| it.iter().copied().find(|&index| index as usize >= points.len());
            if let Some((number, index)) =
                (1..).zip(triangles).find_map(|(number, it)| Some((number, past(it)?)))
            {
                return Err(Problem::IndexPastPoints { number, index, points: points.len() });
            }
            mesh(points, (triangles.len(), "triangles"), colors)
        }
        QuadMesh { size: (columns, rows), ref points, ref colors } => {
            let (needed, found) =
                ((u128::from(columns) + 1) * (u128::from(rows) + 1), points.len());
            if needed != found as u128 {
                return Err(Problem::GridPoints { columns, rows, needed, found });
            }
            mesh(points, (columns as usize * rows as usize, "cells"), colors)
        }
        Scatter { ref points, ref sizes, ref colors, ref edge_colors, ref edge_widths } => {
            let counts = [
                ("sizes", sizes.len()),
                ("colors", colors.len()),
                ("edge_colors", edge_colors.len()),
                ("edge_widths", edge_widths.len()),
            ];
            let needed = (count(points)? as usize, "points");
            counts.into_iter().filter(|it| it.1 > 0).try_for_each(|found| agree(found, needed))?;
            lengths_or_gaps("sizes", sizes).and(lengths_or_gaps("edge_widths", edge_widths))
        }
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
        | Note(..)
        | NoClipPath
        | MiterLimit(..)
        | ImageFilter(..)
        | NoMarkerEdge
        | BeginGroup { .. }
        | Opacity(..)
        | Save
        | Restore
        | Spread(..)
        | BeginMask(..)
        | EndMask
        | EndDensity
        | ScaleLines(..)
        | EndGroup => Ok(()),
    }
}

/// Checks that a list which says that it is in the `stated` version can have `command`.
#[inline]
pub(crate) fn version(command: &Command, stated: u32) -> Result<(), CommandError> {
    match command.version() {
        needed if needed > stated => {
            Err(Problem::NewerCommand { needed, stated }.of(command.name()))
        }
        _ => Ok(()),
    }
}

fn path(steps: &[PathStep], transform: &Transform) -> Result<(), Problem> {
    match steps.first() {
        _ if steps.len() > MAX_POINTS => Err(Problem::TooManyPoints(steps.len())),
        None | Some(PathStep::MoveTo(_)) => {
            points(steps.iter().flat_map(PathStep::points), transform)
        }
        Some(_) => Err(Problem::NoMove),
    }
}

fn gradient_stops(stops: &[(f64, Color)]) -> Result<(), Problem> {
    if stops.len() > MAX_STOPS {
        return Err(Problem::TooManyStops(stops.len()));
    }
    let mut before = 0.0;
    for (number, &(offset, _)) in (1..).zip(stops) {
        if !(0.0..=1.0).contains(&offset) {
            return Err(Problem::StopOutside { number, offset });
        } else if offset < before {
            return Err(Problem::StopOutOfOrder { number, offset, before });
        }
        before = offset;
    }
    Ok(())
}

fn density((low, high): (f64, f64), scale: DensityScale, colors: &[Color]) -> Result<(), Problem> {
    field("range", finite, &[low, high])?;
    match colors.len() {
        _ if low >= high => Err(Problem::EmptyRange(low, high)),
        _ if scale == DensityScale::Log && low <= 0.0 => Err(Problem::NoLogarithm(low)),
        1..=MAX_STOPS => Ok(()),
        count => Err(Problem::ColorCount(count)),
    }
}

/// `faces` has their number, and what they are called.
fn mesh(
    points: &[Point],
    faces: (usize, &'static str),
    colors: &MeshColors,
) -> Result<(), Problem> {
    let (points, found) = ((count(points)? as usize, "points"), colors.as_slice().len());
    match colors {
        _ if faces.0 > MAX_POINTS => Err(Problem::TooManyFaces(faces.0)),
        MeshColors::PerFace(_) => agree(("PerFace", found), faces),
        _ => agree(("PerPoint", found), points),
    }
}

fn agree(
    (field, found): (&'static str, usize),
    (needed, items): (usize, &'static str),
) -> Result<(), Problem> {
    if found == needed {
        Ok(())
    } else {
        Err(Problem::CountsDisagree { field, found, needed, items })
    }
}

/// Each value must be a length, or NaN.
fn lengths_or_gaps(field: &'static str, values: &[f64]) -> Result<(), Problem> {
    let bad = (1..).zip(values).find(|&(_, &value)| value < 0.0 || value.is_infinite());
    bad.map_or(Ok(()), |(number, &value)| Err(Problem::NotLength { field, number, value }))
}

pub(super) fn all(check: fn(f64) -> Result<f64, Problem>, values: &[f64]) -> Result<(), Problem> {
    values.iter().try_for_each(|&value| check(value).map(drop))
}

fn field(
    name: &'static str,
    check: fn(f64) -> Result<f64, Problem>,
    values: &[f64],
) -> Result<(), Problem> {
    all(check, values).map_err(|problem| problem.in_field(name))
}

fn corners(first: (&'static str, Point), second: (&'static str, Point)) -> Result<(), Problem> {
    [first, second]
        .into_iter()
        .try_for_each(|(name, corner)| field(name, finite, &[corner.x, corner.y]))
}

fn ellipse(
    center: Point,
    radii: Point,
    angles: &[(&'static str, f64)],
    transform: &Transform,
) -> Result<(), Problem> {
    points([center], transform)?;
    field("radii", length, &[radii.x, radii.y])?;
    angles.iter().try_for_each(|&(name, angle)| field(name, finite, &[angle]))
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
            field("angle", finite, &[hatch.angle()])?;
            field("spacing", positive, &[hatch.spacing()])?;
            field("width", length, &[hatch.width()])
        }
        Interior::Pattern { from, to, .. } if from.x == to.x || from.y == to.y => {
            Err(Problem::FlatPattern)
        }
        Interior::Pattern { from, to, .. } => corners(("from", *from), ("to", *to)),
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
