//! Setting up lines: cuts them into dashes, and chooses how the solid parts are drawn.

use std::ops::Range;

use super::aa_stroke::StrokeWriter;
use super::curved::has_fixed_sections;
use super::interior::SolidInterior;
use super::tracer::Tracer;
use super::{aa_stroke, curved, fill, hairline};
use crate::geometry::{Chain, ONE, Point, Rect, Rounding, Vertex};
use crate::model::Join;
use crate::model::{Blend, Cap, FillRule, Style};
use crate::path::{
    Contour, DashPattern, DashView, Dasher, Flattener, Outline, PathCursor, RIGHTWARD, StrokeStyle,
    Stroker,
};
use crate::scan::antialiased::aa_line;
use crate::scan::antialiased::stroke_run::{MAX_MITER, MAX_REACH};
use crate::scan::rect;
use crate::shape::ShapeKind;
use crate::shape::{RunKind, ShapeList, box_coverage};

/// Dashes whose caps reach over this many periods have merged, and are drawn as a solid line.
const MAX_OVERLAPS: f64 = 256.0;
/// The most points that are set up between two looks at the budget.
const POINTS_PER_CHECK: usize = 4096;

/// The working memory for lines.
#[derive(Debug, Default)]
pub(super) struct LineSetup {
    pattern: DashPattern,
    dasher: Dasher,
    stroker: Stroker,
    tracer: Tracer,
    interior: SolidInterior,
}

/// One subpath or more, and the part of it that is to be drawn.
type Line<'a> = (Chain<'a>, PathCursor<'a>);

impl LineSetup {
    #[inline(always)]
    pub(super) fn add_polyline(
        &mut self,
        list: &mut ShapeList,
        style: &Style<'_>,
        chain: Chain<'_>,
    ) {
        let place = |point: Point| style.transform.apply(point);
        let is_added = match *chain.points() {
            _ if style.stretches_pen => false,
            [from, to] => add_single(list, style, place(from), place(to)),
            [a, b, c, d, last] => {
                a == last && add_frame(list, style, [place(a), place(b), place(c), place(d)])
            }
            _ => false,
        };
        if !is_added {
            let transform = curved::to_pen_plane(style);
            let cursor = PathCursor::of_chain(&chain, &transform);
            self.add(list, style, [(chain, cursor)].into_iter());
        }
    }

    /// Draws along each contour of an outline, which lies in the pen's plane, as one primitive.
    pub(super) fn add_outline(
        &mut self,
        list: &mut ShapeList,
        style: &Style<'_>,
        outline: &Outline,
    ) {
        let is_added = match outline.only_contour() {
            _ if style.stretches_pen => false,
            Some(&[from, to]) => style.is_antialiased() && add_single(list, style, from, to),
            Some(&[a, b, c, d, last]) => a == last && add_frame(list, style, [a, b, c, d]),
            _ => false,
        };
        if !is_added {
            self.add(
                list,
                style,
                outline.chains().map(|(chain, contour)| (chain, PathCursor::of_contour(contour))),
            );
        }
    }

    fn add<'a>(
        &mut self,
        list: &mut ShapeList,
        style: &Style<'_>,
        lines: impl Iterator<Item = Line<'a>>,
    ) {
        let half_width = if style.is_antialiased() {
            list.viewport.aa_half_width(style)
        } else {
            list.viewport.half_width(style)
        };
        let (mut style, has_caps) = (*style, half_width > 0.0 && style.cap != Cap::Butt);
        let overhang = if has_caps { half_width } else { 0.0 };
        let Some(area) = curved::in_pen_plane(&style, list.reach()) else { return };
        let view = DashView { area, margin: style.reach() * half_width, overhang };
        let dash_scale = list.viewport.zoom * style.dash_scale;
        self.pattern.set(style.dash, dash_scale);
        if style.dash_offset != 0.0 {
            self.pattern.set_offset(style.dash_offset * dash_scale);
        }
        if !style.dash.is_empty()
            && (self.pattern.is_too_fine() || overhang > MAX_OVERLAPS * self.pattern.period)
        {
            if style.is_antialiased() && !has_caps {
                style.opacity *= self.pattern.duty() as f32;
                list.select(&style);
            }
            self.pattern.set(&[], 1.0);
        }

        let Self { pattern, dasher, stroker, tracer, interior } = self;
        let style = &style;
        let coverage = line_coverage(style, half_width);
        // A hairline of no length is a pixel when it is aliased, and so is any hairline's dash of no length.
        let keeps_dots =
            style.line_width == 0.0 && !has_caps && !(style.antialias && pattern.is_solid());
        if half_width == 0.0 && !style.is_antialiased() {
            list.shared = None;
            lines.for_each(|line| add_aliased_hairline(list, style, line, pattern, tracer));
        } else if style.is_antialiased()
            && !style.supersampled
            && !style.stretches_pen
            && view.margin <= MAX_REACH
            && style.reach() <= MAX_MITER
        {
            let header = list.begin_runs(style, RunKind::AaStroke, coverage);
            let mut writer = StrokeWriter::new(list, style, header, half_width, interior);
            for line in lines {
                let is_long =
                    pattern.is_solid() && line.0.own_points().len() >= SolidInterior::MIN_POINTS;
                if is_long {
                    let mut seen = visible_sections(&line, &view);
                    let first = seen.next().unwrap_or_default();
                    writer.find_interior(
                        &line.1,
                        first.start..seen.last().map_or(first.end, |last| last.end),
                    );
                }

                for_each_solid(&line, pattern, dasher, &view, |cursor, points, direction| {
                    match *cursor.contour.points {
                        [at, same] if keeps_dots && at == same => {
                            let dot = [at - direction * 0.5, at + direction * 0.5];
                            writer.add(
                                &PathCursor::of_contour(Contour::straight(&dot)),
                                0..2,
                                direction,
                            );
                        }
                        _ => writer.add(cursor, points, direction),
                    }
                    writer.list.has_room()
                });
                if is_long {
                    writer.add_interior();
                }
            }
            writer.flush();
        } else {
            let flattener = Flattener { view: area, ..curved::fill_flattener(list, style) };
            let to_pixels = style.pen_to_pixels().unwrap_or_default();
            let stroke = StrokeStyle {
                half_width,
                cap: style.cap,
                join: style.join,
                miter_limit: style.longest_miter(),
                rounds_long_miters: style.is_hairline() && style.is_antialiased(),
                dot_cap: if keeps_dots { Cap::Square } else { style.cap },
                flattener,
            };
            // Samples make no seams, so the parts of an opaque line can be fills of their own. Most parts of a
            // dense one are then hidden, and skipped.
            let is_opaque = style.color.is_opaque()
                && style.opacity == 1.0
                && style.pattern.is_none()
                && style.gradient.is_none_or(|it| it.alpha() == Some(255));
            let can_split =
                style.supersampled && is_opaque && style.blend == Blend::Over && pattern.is_solid();
            list.shared = list.shared.filter(|_| !can_split);
            let mut header = fill::begin(list, style, FillRule::NonZero, coverage);
            for line in lines {
                let is_long =
                    line.1.len() >= SolidInterior::MIN_POINTS && has_fixed_sections(list, &line.1);
                if can_split {
                    header = fill::begin(list, style, FillRule::NonZero, coverage);
                }
                for_each_solid(&line, pattern, dasher, &view, |cursor, points, direction| {
                    // One outline for each section, so that a cancelled or oversized frame stops soon.
                    points.clone().step_by(Chain::SECTION).all(|start| {
                        if can_split && is_long {
                            header = fill::begin(list, style, FillRule::NonZero, coverage);
                        }
                        let emit =
                            |ring: &[Point]| fill::add_ring(list, style, header, ring, &to_pixels);
                        stroker.outline(
                            &stroke,
                            cursor,
                            start..points.end.min(start + Chain::SECTION),
                            direction,
                            emit,
                        );
                        list.has_room()
                    })
                });
            }
        }
    }
}

/// The mean coverage of the pixels that a line of this `half_width` touches.
pub(super) fn line_coverage(style: &Style<'_>, half_width: f64) -> f32 {
    if style.is_antialiased() { box_coverage(2.0 * half_width as f32, f32::MAX) } else { 1.0 }
}

/// Adds a line between two points in pixels as a single shape, and returns true, if it can be one.
#[inline(always)]
fn add_single(list: &mut ShapeList, style: &Style<'_>, from: Point, to: Point) -> bool {
    style.dash.is_empty()
        && list.shared.is_none()
        && match style.is_antialiased() {
            true => aa_stroke::add_single(list, style, from, to),
            false => style.line_width == 0.0 && hairline::add_single(list, style, from, to),
        }
}

/// Adds a closed line through `corners`, in pixels, as a single shape, and returns true, if it goes round an
/// upright rectangle and is anti-aliased.
#[inline]
fn add_frame(list: &mut ShapeList, style: &Style<'_>, corners @ [a, b, c, d]: [Point; 4]) -> bool {
    let is_upright = (a.x, b.y, c.x, d.y) == (b.x, c.y, d.x, a.y)
        || (a.y, b.x, c.y, d.x) == (b.y, c.x, d.y, a.x);
    let width = 2.0 * list.viewport.aa_half_width(style);
    let is_frame = is_upright
        && style.is_antialiased()
        && !style.supersampled
        && style.dash.is_empty()
        && style.join == Join::Miter
        && style.miter_limit >= 1.5
        && list.shared.is_none()
        && width <= 2.0 * aa_line::MAX_HALF_WIDTH
        // A hairline has a mitre only between legs that are longer than it.
        && (c.x - a.x).abs().min((c.y - a.y).abs()) >= 1.5 * width
        && corners.into_iter().all(Vertex::can_hold);
    if is_frame {
        let middle = Rect::new(a, c).grown(width / 2.0);
        let [min, max] = [middle.min(), middle.max()].map(|it| Vertex::snap(it, Rounding::Nearest));
        let frame = ShapeKind::AaFrame([min, max], (width * f64::from(ONE) + 0.5) as i32);
        list.push(style, frame, rect::touched(min, max));
    }
    is_frame
}

fn add_aliased_hairline(
    list: &mut ShapeList,
    style: &Style<'_>,
    (chain, cursor): Line<'_>,
    pattern: &DashPattern,
    tracer: &mut Tracer,
) {
    if pattern.is_solid() && !cursor.contour.in_curve.contains(&true) {
        hairline::add(list, style, &chain, &cursor);
    } else if chain.owns_end()
        && list.has_room()
        && !list.is_culled(chain.extent(), cursor.transform, 0.0)
    {
        // Each pixel depends on those before it, so one part does the whole line.
        tracer.add(list, style, &cursor, pattern);
    }
}

/// Calls `add` with each solid piece of a line that may be seen, until that returns false. It is
/// given a cursor, the points whose segments it is to draw, and the direction for a dot.
#[inline(always)]
fn for_each_solid(
    line @ (chain, cursor): &Line<'_>,
    pattern: &DashPattern,
    dasher: &mut Dasher,
    view: &DashView,
    mut add: impl FnMut(&PathCursor<'_>, Range<usize>, Point) -> bool,
) {
    if is_culled(chain.extent(), cursor, view) {
        return;
    }
    if !pattern.is_solid() {
        return dasher.cut(cursor, chain.own_points(), pattern, view, |dash, direction| {
            add(&PathCursor::of_contour(dash), 0..dash.points.len(), direction)
        });
    }
    let sections = visible_sections(line, view);
    let mut ranges =
        sections.chain(chain.owns_end().then(|| cursor.len() - 1..cursor.len())).peekable();
    while let Some(mut points) = ranges.next() {
        while let Some(next) =
            ranges.next_if(|next| next.start == points.end && points.len() < POINTS_PER_CHECK)
        {
            points.end = next.end;
        }
        if !add(cursor, points, RIGHTWARD) {
            return;
        }
    }
}

/// The points whose segments make up each section of a line that may be seen.
#[inline(always)]
fn visible_sections(
    (chain, cursor): &Line<'_>,
    view: &DashView,
) -> impl Iterator<Item = Range<usize>> {
    let sections = chain.sections().filter(|section| !is_culled(section.extent, cursor, view));
    sections.map(|section| section.start..section.start + section.points.len() - 1)
}

#[inline(always)]
fn is_culled(extent: Option<&Rect>, cursor: &PathCursor<'_>, view: &DashView) -> bool {
    extent
        .is_some_and(|it| cursor.transform.apply_to_rect(it).grown(view.margin).misses(&view.area))
}
