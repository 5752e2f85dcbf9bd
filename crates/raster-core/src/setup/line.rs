//! Setting up lines: chooses among hairlines, strokes and dashes.

use super::tracer::Tracer;
use super::{curved, fill, hairline};
use crate::path::{
    Contour, DashPattern, DashView, Dasher, MITER_LIMIT, Outline, PathCursor, StrokeStyle, Stroker,
};
use crate::shape::RunKind;
use crate::shape_list::RunHeader;
use crate::{Cap, Chain, FillRule, Point, ShapeList, Style};

/// Dashes whose caps reach over this many periods have merged, and are drawn as a solid line.
const MAX_OVERLAPS: f64 = 256.0;
/// The direction of the caps on a solid line of no length.
const RIGHTWARD: Point = Point::new(1.0, 0.0);

/// The working memory for lines.
#[derive(Debug, Default)]
pub(super) struct LineSetup {
    pattern: DashPattern,
    dasher: Dasher,
    solid: SolidLineSetup,
}

#[derive(Debug, Default)]
struct SolidLineSetup {
    stroker: Stroker,
    tracer: Tracer,
}

/// A line primitive that is being added to a list.
struct Line<'a> {
    list: &'a mut ShapeList,
    style: &'a Style<'a>,
    header: RunHeader,
    /// In pixels; 0 for a hairline.
    half_width: f64,
}

impl<'a> Line<'a> {
    fn begin(list: &'a mut ShapeList, style: &'a Style<'a>) -> Self {
        let half_width = list.viewport.half_width(style);
        let header = match half_width > 0.0 {
            true => fill::begin(list, style, FillRule::NonZero),
            false => list.begin_runs(RunKind::AaHairline),
        };
        Self { list, style, header, half_width }
    }

    /// How much further than a hairline the line can paint.
    fn margin(&self) -> f64 {
        MITER_LIMIT * self.half_width
    }
}

impl LineSetup {
    #[inline(always)]
    pub(super) fn add_polyline(
        &mut self,
        list: &mut ShapeList,
        style: &Style<'_>,
        chain: Chain<'_>,
    ) {
        let is_plain = style.line_width == 0.0 && style.dash.is_empty() && list.shared.is_none();
        if !matches!(*chain.points(), [from, to] if is_plain && hairline::add_single(list, style, from, to))
        {
            let cursor = PathCursor::of_chain(&chain, &style.transform);
            self.add(&mut Line::begin(list, style), &chain, &cursor);
        }
    }

    /// Draws along each contour of an outline, as one primitive.
    pub(super) fn add_outline(
        &mut self,
        list: &mut ShapeList,
        style: &Style<'_>,
        outline: &Outline,
    ) {
        let line = &mut Line::begin(list, style);
        for contour in outline.contours() {
            self.add(line, &Chain::from(contour.points), &PathCursor::of_contour(contour));
        }
    }

    fn add(&mut self, line: &mut Line<'_>, chain: &Chain<'_>, cursor: &PathCursor<'_>) {
        if line.style.dash.is_empty() {
            return self.solid.add(line, chain, cursor, RIGHTWARD);
        }
        self.pattern.set(line.style.dash, line.list.viewport.zoom);
        let has_caps = line.half_width > 0.0 && line.style.cap != Cap::Butt;
        let overhang = if has_caps { line.half_width } else { 0.0 };
        if self.pattern.is_too_fine() || overhang > MAX_OVERLAPS * self.pattern.period {
            let mut style = *line.style;
            if style.is_antialiased() && !has_caps {
                style.color = style.color.faded((self.pattern.duty() * 255.0 + 0.5) as u32);
            }
            let line = &mut Line { list: line.list, style: &style, ..*line };
            self.solid.add(line, chain, cursor, RIGHTWARD);
        } else if chain.owns_end()
            && line.list.has_room()
            && !line.list.is_culled(chain.extent(), cursor.transform, line.margin())
        {
            // Each dash depends on the length before it, so one part does the whole line.
            self.add_dashed(line, cursor, overhang);
        }
    }

    fn add_dashed(&mut self, line: &mut Line<'_>, cursor: &PathCursor<'_>, overhang: f64) {
        let is_hairline = line.half_width == 0.0;
        if is_hairline && !line.style.is_antialiased() {
            return self.solid.tracer.add(line.list, line.style, cursor, &self.pattern);
        }
        let view = DashView { area: line.list.reach(), margin: line.margin(), overhang };
        self.dasher.cut(cursor, &self.pattern, &view, |dash, direction| {
            // A hairline's dash of no length is a dot, as it is when aliased.
            let dot = [dash.points[0] - direction * 0.5, dash.points[0] + direction * 0.5];
            let is_dot = is_hairline && matches!(dash.points, [from, to] if from == to);
            let dash = if is_dot { Contour::straight(&dot) } else { dash };
            self.solid.add(
                line,
                &Chain::from(dash.points),
                &PathCursor::of_contour(dash),
                direction,
            );
            line.list.has_room()
        });
    }
}

impl SolidLineSetup {
    /// A subpath of no length gets caps that point along `direction`.
    fn add(
        &mut self,
        line: &mut Line<'_>,
        chain: &Chain<'_>,
        cursor: &PathCursor<'_>,
        direction: Point,
    ) {
        if line.half_width > 0.0 {
            self.add_wide(line, chain, cursor, direction);
        } else if !line.style.is_antialiased() && cursor.contour.in_curve.contains(&true) {
            self.tracer.add(line.list, line.style, cursor, &DashPattern::default());
        } else {
            hairline::add(line.list, line.style, line.header, chain, cursor);
        }
    }

    fn add_wide(
        &mut self,
        line: &mut Line<'_>,
        chain: &Chain<'_>,
        cursor: &PathCursor<'_>,
        direction: Point,
    ) {
        let (margin, Line { list, style, header, half_width }) = (line.margin(), line);
        if list.is_culled(chain.extent(), cursor.transform, margin) {
            return;
        }
        let flattener = curved::fill_flattener(list, style);
        let stroke =
            StrokeStyle { half_width: *half_width, cap: style.cap, join: style.join, flattener };
        let runs =
            chain.runs().map(|run| (run.start..run.start + run.points.len() - 1, run.extent));
        let end = chain.owns_end().then(|| (cursor.len() - 1..cursor.len(), None));
        for (points, extent) in runs.chain(end) {
            if !list.is_culled(extent, cursor.transform, margin) && list.has_room() {
                let emit = |ring: &[Point]| fill::add_pixel_ring(list, style, *header, ring);
                self.stroker.outline(&stroke, cursor, points, direction, emit);
            }
        }
    }
}
