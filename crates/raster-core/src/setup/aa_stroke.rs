//! Setting up anti-aliased lines, of any width, as [runs](crate::scan::stroke_run) of vertices.

use std::f64::consts::SQRT_2;
use std::ops::Range;

use super::curved::has_fixed_sections;
use super::fill;
use super::interior::SolidInterior;
use crate::geometry::{Chain, LIMIT, ONE, Point, Rounding, Vertex};
use crate::model::{Cap, Join, Style};
use crate::path::{Contour, PathCursor, guard};
use crate::scan::antialiased::aa_line;
use crate::scan::antialiased::aa_line::AaLine;
use crate::scan::antialiased::stroke_run::{MAX_EXTENT, MAX_VERTICES, StrokeHeader, StrokeVertex};
use crate::scan::rect;
use crate::shape::{RunHeader, ShapeKind, ShapeList};

/// A shorter vector is scaled up to this, so that its square does not vanish in `f32`.
const MIN_EXTENT: f64 = 1e-6;

/// A segment shorter than this, in pixels, absorbs those after it that are under twice as long, while
/// their ends stay within the tolerance of its line.
const MERGE_BELOW: f64 = 1.0;
const MERGE_TOLERANCE: f64 = 1.0 / 32.0;

/// Adds a line between two points in pixels as a single shape, and returns true, if it can be one.
#[inline(always)]
pub(super) fn add_single(
    list: &mut ShapeList,
    style: &Style<'_>,
    mut from: Point,
    mut to: Point,
) -> bool {
    let (half_width, vector) = (list.viewport.aa_half_width(style), to - from);
    // Along an axis the line is a box, which is exact at any length.
    let is_box = (vector.x == 0.0) != (vector.y == 0.0) && style.cap != Cap::Round;
    let lengths =
        if is_box { MIN_EXTENT } else { aa_line::MIN_LENGTH }.powi(2)..=aa_line::MAX_LENGTH.powi(2);
    // A vertex has room for twice the guard box, so the other end and the caps fit too.
    let fits = Vertex::can_hold(from) & lengths.contains(&vector.dot(vector));
    if !fits
        || half_width > aa_line::MAX_HALF_WIDTH
        || (style.cap == Cap::Round && style.supersampled)
    {
        return false;
    }
    if style.cap == Cap::Square {
        let cap = vector * (half_width / vector.length());
        (from, to) = (from - cap, to + cap);
    }
    let snap = |point: Point| Vertex::snap(point, Rounding::Nearest);
    if is_box {
        let side =
            if vector.x == 0.0 { Point::new(half_width, 0.0) } else { Point::new(0.0, half_width) };
        let (min, max) = Vertex::extremes(&[snap(from - side), snap(to + side)]);
        fill::add_box(list, style, min, max);
    } else {
        let has_round_caps = style.cap == Cap::Round;
        let line = AaLine {
            from: snap(from),
            to: snap(to),
            half_width: half_width as f32,
            has_round_caps,
        };
        list.push(style, ShapeKind::AaLine(line), line.bounds());
    }
    true
}

/// The vector along a segment, as it is stored. It is zero where there is no segment.
type SegmentVector = [f32; 2];

/// What a vertex's join depends on, beside the two segments that meet there.
#[derive(Clone, Copy, PartialEq)]
enum Corner {
    /// Nothing.
    Plain,
    /// It lies inside a curve, so the join is round.
    InCurve,
    /// A hairline's corner at the end of a curve, with the length of its shorter leg.
    BesideCurve(f64),
}

/// Writes the segments of one primitive into runs. [`Self::flush`] must be called after the last.
pub(super) struct StrokeWriter<'a> {
    pub(super) list: &'a mut ShapeList,
    style: &'a Style<'a>,
    run_header: RunHeader,
    interior: &'a mut SolidInterior,
    /// The tangent of the largest turn that merging segments may straighten.
    max_turn: f64,
    /// How far from a vertex the line can paint, in pixels.
    margin: f64,
    /// A little more than the squared cosine of the turn at which a mitre reaches its limit.
    limit_cos_squared: f64,
    /// The square of the longest mitre, in pixels. It is 0 unless the line is a mitred hairline.
    hairline_miter_squared: f64,
    /// The header of an empty run, and that of the run being written.
    empty_header: StrokeHeader,
    header: StrokeHeader,
    /// The vertices in the run being written, and the bounding box of those that are drawn.
    count: usize,
    min: Vertex,
    max: Vertex,
    /// Whether the run may have a mitre that is sharper than a right angle.
    has_long_miter: bool,
    /// The vector of the last vertex.
    last: SegmentVector,
}

impl<'a> StrokeWriter<'a> {
    pub(super) fn new(
        list: &'a mut ShapeList,
        style: &'a Style<'a>,
        run_header: RunHeader,
        half_width: f64,
        interior: &'a mut SolidInterior,
    ) -> Self {
        let all_if = |is: bool| if is { !0 } else { 0 };
        let max_turn =
            if style.join == Join::Round { 1.0 } else { (MERGE_TOLERANCE / half_width).min(0.1) };
        let limit = style.longest_miter();
        let empty_header = StrokeHeader {
            half_width: half_width as f32,
            round_joins: all_if(style.join == Join::Round),
            miter_joins: all_if(style.join == Join::Miter),
            has_round_caps: (style.cap == Cap::Round).into(),
            has_square_caps: (style.cap == Cap::Square).into(),
            inverse_limit: (65536.0 / limit).ceil() as u16,
            ..StrokeHeader::default()
        };
        let margin =
            half_width * if style.join == Join::Miter { limit.max(SQRT_2) } else { SQRT_2 };
        let (min, max) = Vertex::extremes(&[]);
        Self {
            list,
            style,
            run_header,
            interior,
            max_turn,
            margin,
            limit_cos_squared: (1.0 - 2.0 / (limit * limit)).powi(2) + 0.005,
            hairline_miter_squared: if style.is_hairline() && style.join == Join::Miter {
                (2.0 * half_width * limit).powi(2)
            } else {
                0.0
            },
            empty_header,
            header: empty_header,
            count: 0,
            min,
            max,
            last: [0.0; 2],
            has_long_miter: false,
        }
    }

    /// Adds the segments of `line` that begin at `points`. A subpath of no length gets caps that
    /// point along `direction`.
    #[inline]
    pub(super) fn add(&mut self, line: &PathCursor<'_>, points: Range<usize>, direction: Point) {
        let (mut has_begun, mut to) = (false, line.point_at(points.start));
        let (mut next, mut last_section) = (points.start, usize::MAX);
        let may_merge = has_fixed_sections(self.list, line);
        while next < points.end {
            let (index, from) = (next, to);
            next += 1;
            to = if index + 1 < line.len() {
                line.point_at(index + 1)
            } else {
                Point::new(f64::NAN, 0.0)
            };
            let extent = (to.x - from.x).abs().max((to.y - from.y).abs());
            let is_in_range = (extent > 0.0)
                & (extent <= MAX_EXTENT)
                & Vertex::can_hold(from)
                & Vertex::can_hold(to);
            if is_in_range {
                if !std::mem::replace(&mut has_begun, true) {
                    self.begin(incoming(line, index));
                    last_section = usize::MAX;
                }
                // The first and the last segment of a section are never merged, so the result is the same
                // wherever the line is cut into parts.
                let is_first = last_section != index / Chain::SECTION;
                last_section = index / Chain::SECTION;
                if may_merge && !is_first && extent < MERGE_BELOW {
                    let end =
                        points.end.min(line.len() - 1).min((last_section + 1) * Chain::SECTION);
                    (next, to) = self.merged(line, from, to, next..end);
                }
                self.push_segment(from, vector_between(from, to), self.corner(line, index));
            } else if from != to && from.is_finite() {
                if std::mem::take(&mut has_begun) {
                    self.end(from, outgoing(line, index), self.corner(line, index));
                }
                if to.is_finite() {
                    self.add_long(line, index);
                } else if self.style.cap != Cap::Butt
                    && Vertex::can_hold(from)
                    && line.before(index).is_none()
                {
                    self.begin([0.0; 2]);
                    self.push_segment(
                        from,
                        vector_between(Point::default(), direction * MIN_EXTENT),
                        Corner::Plain,
                    );
                    self.end(from, [0.0; 2], Corner::Plain);
                }
            }
        }
        if has_begun {
            self.end(to, outgoing(line, points.end), self.corner(line, points.end));
        }
    }

    /// The furthest of `points` that a segment from `from` can go to in place of the first, `to`.
    #[inline(always)]
    fn merged(
        &self,
        line: &PathCursor<'_>,
        from: Point,
        mut to: Point,
        points: Range<usize>,
    ) -> (usize, Point) {
        let (first, mut reached) = (to - from, points.start);
        let limit = MERGE_TOLERANCE * MERGE_TOLERANCE * first.dot(first);
        while reached + 1 < points.end {
            let next = line.point_at(reached + 1);
            let (step, after) = (next - to, line.point_at(reached + 2) - next);
            let goes_straight = first.cross(step).abs() < self.max_turn * first.dot(step);
            let is_short = |step: Point| {
                (step.dot(step) > 0.0) & (step.dot(step) < 4.0 * MERGE_BELOW * MERGE_BELOW)
            };
            if !(goes_straight
                && first.cross(next - from).powi(2) <= limit
                && is_short(step) & is_short(after))
            {
                break;
            }
            (reached, to) = (reached + 1, next);
        }
        (reached, to)
    }

    /// Looks for a solid interior among the segments of `line` that begin at `points`.
    pub(super) fn find_interior(&mut self, line: &PathCursor<'_>, points: Range<usize>) {
        self.flush();
        self.interior.find(line, points, self.empty_header.half_width.into(), self.list.clip());
    }

    /// Draws the interior that was found, now that all the segments which it may hide are added.
    pub(super) fn add_interior(&mut self) {
        self.flush();
        let (style, (lines, half_width)) =
            (Style { cap: Cap::Butt, join: Join::Bevel, ..*self.style }, self.interior.lines());
        let mut none = SolidInterior::default();
        let mut writer =
            StrokeWriter::new(self.list, &style, self.run_header, half_width, &mut none);
        for ends in lines {
            writer.add(&PathCursor::of_contour(Contour::straight(&ends)), 0..1, Point::default());
        }
        writer.flush();
        self.interior.clear();
    }

    /// Adds the segment from point `index` in equal steps, leaving out those that cannot be seen.
    #[cold]
    fn add_long(&mut self, line: &PathCursor<'_>, index: usize) {
        let (start, end) = (line.point_at(index), line.point_at(index + 1));
        let Some([from, to]) = guard::cut_segment(start, end, LIMIT + 2.0 * self.margin) else {
            return;
        };
        let (vector, view) = (to - from, self.list.reach().grown(self.margin));
        let major = |point: Point| if vector.x.abs() > vector.y.abs() { point.x } else { point.y };
        let count = (major(vector).abs() / MAX_EXTENT).ceil();
        if count == 0.0 {
            return;
        }
        let [a, b] =
            [view.min, view.max].map(|side| (major(side) - major(from)) / major(vector) * count);
        let steps = a.min(b).clamp(0.0, count) as u32..a.max(b).ceil().clamp(0.0, count) as u32;
        let (count, along) = (count as u32, vector_between(start, end));
        let at = |step: u32| {
            if step == count { to } else { from + vector * (f64::from(step) / f64::from(count)) }
        };
        if steps.is_empty() {
            return;
        }
        self.begin(if steps.start == 0 && from == start { incoming(line, index) } else { along });
        for step in steps.clone() {
            self.push_segment(
                at(step),
                along,
                if step == 0 { self.corner(line, index) } else { Corner::Plain },
            );
        }
        let after = if steps.end == count && to == end { outgoing(line, index + 1) } else { along };
        self.end(at(steps.end), after, self.corner(line, index + 1));
    }

    /// Prepares for a segment whose start the line reaches by `incoming`.
    #[inline(always)]
    fn begin(&mut self, incoming: SegmentVector) {
        if self.count + 3 > MAX_VERTICES {
            self.flush();
        }
        if self.count == 0 {
            self.list.arena.strokes.push([0; 4]);
        }
        if incoming != self.last {
            self.push(Vertex::default(), incoming, Corner::Plain);
        }
    }

    #[inline(always)]
    fn push_segment(&mut self, from: Point, vector: SegmentVector, corner: Corner) {
        if self.count + 1 == MAX_VERTICES {
            let incoming = self.last;
            self.end(from, vector, corner);
            self.begin(incoming);
        }
        self.header.segments |= 1 << self.count;
        self.header.joins_and_caps |= 1 << self.count;
        self.push_drawn(from, vector, corner);
    }

    /// Adds the end of the last segment. If the line goes on by `outgoing`, the join is left to the
    /// segment after it.
    #[inline(always)]
    fn end(&mut self, at: Point, outgoing: SegmentVector, corner: Corner) {
        self.header.joins_and_caps |= u16::from(outgoing == [0.0; 2]) << self.count;
        self.push_drawn(at, outgoing, corner);
    }

    #[inline(always)]
    fn push_drawn(&mut self, at: Point, vector: SegmentVector, corner: Corner) {
        let position = Vertex::snap(at, Rounding::Nearest);
        (self.min, self.max) = (self.min.least(position), self.max.most(position));
        let ([x, y], [u, v]) = (self.last.map(f64::from), vector.map(f64::from));
        let dot = x * u + y * v;
        let squares = [x * x + y * y, u * u + v * v];
        let is_rounded =
            self.hairline_miter_squared > 0.0 && self.miter_outgrows_legs(dot, squares, corner);
        self.header.round_joins |= u16::from(is_rounded) << self.count;
        self.has_long_miter |= !is_rounded
            & (dot < 0.0)
            & (dot * dot < self.limit_cos_squared * squares[0] * squares[1]);
        self.push(position, vector, corner);
    }

    /// Whether a hairline has a mitre that is longer than one of its legs, given the dot product of the two
    /// segments and their squared lengths. The mitre's square is 2 / (1 + the cosine of the turn), in widths.
    #[inline(always)]
    fn miter_outgrows_legs(&self, dot: f64, [first, second]: [f64; 2], corner: Corner) -> bool {
        let leg_squared =
            if let Corner::BesideCurve(leg) = corner { leg * leg } else { first.min(second) };
        let (width, lengths) = (2.0 * f64::from(self.header.half_width), (first * second).sqrt());
        let [miter_squared, divisor] = [2.0 * width * width * lengths, lengths + dot];
        (leg_squared * divisor < miter_squared)
            & (miter_squared <= self.hairline_miter_squared * divisor)
    }

    #[inline(always)]
    fn corner(&self, line: &PathCursor<'_>, index: usize) -> Corner {
        if line.contour.is_in_curve(index) {
            Corner::InCurve
        } else if self.hairline_miter_squared > 0.0 && line.contour.may_end_curve(index) {
            Corner::BesideCurve(line.shorter_leg(index, self.hairline_miter_squared.sqrt()))
        } else {
            Corner::Plain
        }
    }

    #[inline(always)]
    fn push(&mut self, position: Vertex, vector: SegmentVector, corner: Corner) {
        self.header.round_joins |= u16::from(corner == Corner::InCurve) << self.count;
        self.list.arena.strokes.push(bytemuck::cast(StrokeVertex { position, vector }));
        (self.count, self.last) = (self.count + 1, vector);
    }

    /// Makes a shape of the run that is being written.
    pub(super) fn flush(&mut self) {
        if self.count == 0 {
            return;
        }
        let end = self.list.arena.strokes.len();
        let start = end - self.count - 1;
        self.header.miter_joins &= !self.header.round_joins;
        self.list.arena.strokes[start] = bytemuck::cast(self.header);
        let has_long_miter = std::mem::take(&mut self.has_long_miter);
        let margin =
            if has_long_miter { self.margin } else { SQRT_2 * f64::from(self.header.half_width) };
        let (min, max, margin) = (self.min, self.max, (margin * f64::from(ONE)) as i32 + 2);
        let bounds = rect::touched(
            Vertex { x: min.x - margin, y: min.y - margin },
            Vertex { x: max.x + margin, y: max.y + margin },
        );
        let [left, right] = [min.x - margin, max.x + margin].map(|x| f64::from(x) / f64::from(ONE));
        let hidden = self.interior.hidden_rows(left, right);
        let mut push = |rows: Range<i32>| {
            let bounds = bounds.intersection(&bounds.with_rows(rows));
            self.list.push_run(self.style, self.run_header, start..end, bounds)
        };
        let is_added = match hidden {
            Some(hidden) => push(bounds.top..hidden.start) | push(hidden.end..bounds.bottom),
            None => push(bounds.rows()),
        };
        if !is_added {
            self.list.arena.strokes.truncate(start);
        }
        (self.min, self.max) = Vertex::extremes(&[]);
        (self.header, self.count, self.last) = (self.empty_header, 0, [0.0; 2]);
    }
}

#[inline(always)]
fn incoming(line: &PathCursor<'_>, index: usize) -> SegmentVector {
    line.before(index).map_or([0.0; 2], |before| vector_between(before, line.point_at(index)))
}

#[inline(always)]
fn outgoing(line: &PathCursor<'_>, index: usize) -> SegmentVector {
    line.after(index).map_or([0.0; 2], |after| vector_between(line.point_at(index), after))
}

/// The vector between two different, finite points. A long one is shortened to no more than a step
/// of [`StrokeWriter::add_long`], so that a join is the same whichever segment works it out.
#[inline(always)]
fn vector_between(from: Point, to: Point) -> SegmentVector {
    let mut vector = to - from;
    let extent = vector.x.abs().max(vector.y.abs());
    if !(MIN_EXTENT..=MAX_EXTENT / 2.0).contains(&extent) {
        vector = if extent.is_finite() { vector } else { to * 0.25 - from * 0.25 };
        let larger = vector.x.abs().max(vector.y.abs());
        vector = Point::new(vector.x / larger, vector.y / larger)
            * extent.clamp(MIN_EXTENT, MAX_EXTENT / 2.0);
    }
    [vector.x as f32, vector.y as f32]
}
