//! Setting up ellipses, arcs and paths, by flattening them.

use super::line::line_coverage;
use super::{fill, tracer};
use crate::geometry::{Ellipse, PathPart, PathStep, Point, Rect, Transform};
use crate::model::{Cap, FillRule, Join, Style};
use crate::path::{Flattener, Outline, PathCursor};
use crate::shape::ShapeList;

/// How far a flattened curve may stray, in pixels. Aliased, it is the grid that vertices are rounded
/// to anyway. Anti-aliased, it costs at most 24/255 of coverage at the edge of a fill, and 15/255 at
/// each edge of a line; usually a third of that.
const TOLERANCE: f64 = 1.0 / 256.0;
const AA_TOLERANCE: f64 = 1.0 / 11.0;
const AA_LINE_TOLERANCE: f64 = 1.0 / 18.0;
/// The eye knows what a circle should look like, so ellipses and arcs are flattened more finely.
const AA_ARC_TOLERANCE: f64 = 1.0 / 40.0;
/// At the best quality, any curve is within a quarter of a sample.
const BEST_TOLERANCE: f64 = 1.0 / 64.0;
/// The tolerance as a fraction of a stroke's width, which bounds the work for an absurdly wide one.
const RELATIVE_TOLERANCE: f64 = 1e-7;

/// The geometry of a curved primitive. Angles are in degrees.
#[derive(Clone, Copy)]
pub(super) enum Curves<'a> {
    Path(&'a PathPart<'a>),
    Arc { ellipse: &'a Ellipse, start: f64, sweep: f64 },
    Sector { ellipse: &'a Ellipse, start: f64, sweep: f64 },
}

/// The flattener for arcs that are to be filled.
pub(super) fn fill_flattener(list: &ShapeList, style: &Style<'_>) -> Flattener {
    let flattener = if style.supersampled {
        Flattener::uniform(BEST_TOLERANCE)
    } else if style.is_antialiased() {
        Flattener::uniform(AA_ARC_TOLERANCE)
    } else {
        Flattener::new(TOLERANCE)
    };
    let (view, max_points) = (list.reach(), list.usage.max_outline_points());
    Flattener { view, max_points, ..flattener }
}

/// What takes a line's points to the plane in which its pen is round. That is usually the pixels' own.
#[inline(always)]
pub(super) fn to_pen_plane(style: &Style<'_>) -> Transform {
    if !style.stretches_pen {
        return style.transform;
    }
    let scale = style.transform.largest_scale();
    Transform::scale(scale, scale)
}

/// A rectangle of that plane round some `pixels`, unless the pen is flattened to a line.
#[inline(always)]
pub(super) fn in_pen_plane(style: &Style<'_>, pixels: Rect) -> Option<Rect> {
    match style.pen_to_pixels() {
        Some(to_pixels) => Some(to_pixels.inverse()?.apply_to_rect(&pixels)),
        None => Some(pixels),
    }
}

/// Whether a line's sections hold the same points whatever the clip, so that pixels may depend on them.
/// In a vast picture, a flattened line has only the points that are near the clip.
#[inline]
pub(super) fn has_fixed_sections(list: &ShapeList, line: &PathCursor<'_>) -> bool {
    line.contour.in_curve.is_empty() || !list.viewport.is_vast()
}

impl Curves<'_> {
    /// Roughly the mean coverage of the pixels that filling the curves touches.
    pub(super) fn mean_coverage(self, list: &ShapeList, style: &Style<'_>) -> f32 {
        match self {
            Self::Path(path) => {
                fill::mean_coverage(list, style, path.steps.iter().flat_map(PathStep::points))
            }
            Self::Arc { ellipse, .. } | Self::Sector { ellipse, .. } => {
                let ends =
                    [(-1, 0), (0, -1), (1, 0), (0, 1)].map(|it| ellipse.frame().apply(it.into()));
                fill::mean_coverage(list, style, ends.into_iter())
            }
        }
    }

    /// `path_tolerance` applies if the curves are an anti-aliased path.
    fn flattener(self, list: &ShapeList, style: &Style<'_>, path_tolerance: f64) -> Flattener {
        let for_arcs = fill_flattener(list, style);
        let is_aa_path =
            style.is_antialiased() && !style.supersampled && matches!(self, Self::Path(_));
        Flattener {
            tolerance: if is_aa_path { path_tolerance } else { for_arcs.tolerance },
            ..for_arcs
        }
    }

    /// Replaces `outline` by the curves, and says whether it is to be filled.
    pub(super) fn flatten_for_fill(
        self,
        list: &mut ShapeList,
        style: &Style<'_>,
        outline: &mut Outline,
    ) -> bool {
        !self.is_culled(list, style, 0.0)
            && self.flatten(
                list,
                &style.transform,
                &self.flattener(list, style, AA_TOLERANCE),
                outline,
            )
    }

    /// Replaces `outline` by the curves, and says whether it is to be stroked.
    pub(super) fn flatten_for_stroke(
        self,
        list: &mut ShapeList,
        style: &Style<'_>,
        outline: &mut Outline,
    ) -> bool {
        let (half_width, for_fill) =
            (list.viewport.half_width(style), self.flattener(list, style, AA_LINE_TOLERANCE));
        let margin = style.reach() * half_width.max(0.5);
        let picture = in_pen_plane(style, list.viewport.pixels.grown(16).to_rect());
        let Some((picture, reach)) = picture.zip(in_pen_plane(style, list.reach())) else {
            return false;
        };
        let flattener = Flattener {
            tolerance: for_fill.tolerance.max(half_width * RELATIVE_TOLERANCE),
            // A join or a dash depends on the line before it, so the view cannot be the clip. The focus can.
            view: picture.grown(margin),
            // Round caps and joins are the same whichever way a curve ends.
            half_width: match style.is_antialiased() {
                true if (style.cap, style.join) == (Cap::Round, Join::Round) => 0.0,
                true => list.viewport.aa_half_width(style),
                false => half_width,
            },
            keep_length: !style.dash.is_empty(),
            // A hairline's mitre depends on as much of its legs as it is long.
            focus: list
                .viewport
                .is_vast()
                .then(|| reach.grown(margin + style.reach() + f64::from(tracer::MARGIN))),
            ..for_fill
        };
        !self.is_culled(list, style, margin + 1.0)
            && self.flatten(list, &to_pen_plane(style), &flattener, outline)
    }

    fn flatten(
        self,
        list: &mut ShapeList,
        transform: &Transform,
        flattener: &Flattener,
        outline: &mut Outline,
    ) -> bool {
        if !list.has_room() {
            return false;
        }
        outline.clear();
        match self {
            Self::Path(path) => outline.set_to_part(path.clone(), transform, flattener, |steps| {
                list.usage.until_cancelled(steps)
            }),
            Self::Arc { ellipse, start, sweep } | Self::Sector { ellipse, start, sweep } => {
                outline.add_arc(&ellipse.frame().then(transform), start, sweep, flattener);
                if matches!(self, Self::Sector { .. }) && sweep.abs() < 360.0 {
                    outline.close_through(transform.apply(ellipse.center()));
                }
            }
        }
        list.usage.steps += outline.len();
        list.has_room_for(outline.len())
    }

    /// Whether the curves cannot be seen, given that they paint `margin` further than a hairline.
    fn is_culled(self, list: &ShapeList, style: &Style<'_>, margin: f64) -> bool {
        let extent = match self {
            Self::Path(path) => {
                // Most paths begin in view, and so need no look at their other points.
                let is_seen = |it: Point| list.reach().contains(style.transform.apply(it));
                if list.shared.is_some()
                    || matches!(path.steps.first(), Some(&PathStep::MoveTo(at)) if is_seen(at))
                {
                    return false;
                }
                let points = path.steps.iter().flat_map(PathStep::points);
                points
                    .fold(Rect::around(&[]), |extent, point| extent.union(&Rect::around(&[point])))
            }
            Self::Arc { ellipse, .. } | Self::Sector { ellipse, .. } => {
                let Point { x, y } = ellipse.radii();
                Rect::around(&[ellipse.center()]).grown(x.abs().max(y.abs()))
            }
        };
        list.is_culled(Some(&extent), &style.transform, margin)
    }
}

/// Adds a solid line round a circle, as the fill between two more circles. Returns false if the line
/// is dashed or an aliased hairline, or if the transform makes an ellipse of it.
pub(super) fn add_ring_between_circles(
    list: &mut ShapeList,
    outline: &mut Outline,
    style: &Style<'_>,
    center: Point,
    radius: f64,
) -> bool {
    let half_width = list.viewport.half_width(style);
    let is_ring = style.dash.is_empty() && (half_width > 0.0 || style.is_antialiased());
    let Some(scale) = style.transform.uniform_scale().filter(|_| is_ring) else { return false };
    let (Point { x, y }, flattener) = (style.transform.apply(center), fill_flattener(list, style));
    let half_width = if half_width > 0.0 { half_width } else { 0.5 };
    let (outer, inner) = (radius * scale + half_width, (radius * scale - half_width).max(0.0));
    if list.has_room() {
        outline.clear();
        outline.add_arc(&Transform::new([outer, 0.0, 0.0, outer, x, y]), 0.0, 360.0, &flattener);
        outline.add_arc(&Transform::new([inner, 0.0, 0.0, inner, x, y]), 0.0, -360.0, &flattener);
        if list.has_room_for(outline.len()) {
            let header =
                fill::begin(list, style, FillRule::NonZero, line_coverage(style, half_width));
            fill::add_outline(list, style, header, outline);
        }
    }
    true
}
