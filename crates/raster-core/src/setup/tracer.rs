//! Aliased hairlines that are dashed or curved.
//!
//! Straight segments keep Bresenham's pixels, less those in the gaps. Joining the pixels of a
//! flattened curve that way would leave it lumpy, so a curve is *traced*: it takes the pixel in
//! which it crosses the middle of each row or column, and then loses the corner of every L.
//!
//! Which corners go depends on their neighbours, and tiny curves can make a staircase of them that is as long
//! as the line. Within one curve a staircase ends at once. So a curve is traced near the clip and near its own
//! two ends, and the rest of it changes no pixel that is seen.

use crate::geometry::{Bounds, ONE, Pixel, Point, Rect, Rounding, Slice, Vertex};
use crate::model::Style;
use crate::path::{DashPattern, DashStep, KEPT_AT_ENDS, PathCursor, is_on, walk_dash_steps};
use crate::scan::aliased::line::DashedLine;
use crate::shape::{ShapeKind, ShapeList};

/// Samples further apart than this have a length of unseen curve between them.
const LONGEST_HOP: u32 = 4;
/// A curve that gets further than this from the centres of two samples has a tip between them.
const TIP: f64 = 1.25;
const DOTS_PER_SHAPE: usize = 32;
/// How far outside the clip a curve is traced. What is wrong where the tracing stops reaches half as far.
pub(super) const MARGIN: i32 = 4 * LONGEST_HOP as i32;

/// Where a curve is traced.
#[derive(Clone, Copy)]
struct Area {
    picture: Bounds,
    near_clip: Bounds,
    /// The two ends of the curve.
    ends: [Point; 2],
}

/// The pixels of the curve that is being traced.
#[derive(Debug, Default)]
pub(super) struct Tracer {
    dots: Vec<Dot>,
    /// The points passed since the last sample, and in a loop, before the first.
    passed: Vec<(Point, Dot)>,
    passed_first: Vec<(Point, Dot)>,
    corners: Vec<usize>,
}

#[derive(Clone, Copy, Debug)]
struct Dot {
    pixel: Pixel,
    /// The position in the dash pattern, and the distance to the next pixel.
    phase: f64,
    step: f64,
    is_tip: bool,
    removed: bool,
}

fn pixel_of(point: Point) -> Pixel {
    Vertex::snap(point, Rounding::Down).pixel()
}

impl Tracer {
    /// Adds a line. Each segment and each curve leaves its last pixel to the next.
    pub(super) fn add(
        &mut self,
        list: &mut ShapeList,
        style: &Style<'_>,
        line: &PathCursor<'_>,
        dashes: &DashPattern,
    ) {
        let picture = list.viewport.pixels.grown(2 * LONGEST_HOP as i32);
        let near_clip = list.clip().grown(MARGIN).intersection(&picture);
        for (first, last) in line.subpaths() {
            let (start, end) = (line.point_at(first), line.point_at(last));
            let is_loop = start == end && line.contour.is_in_curve(first);
            let (mut moved, mut reached) = (false, start);
            let (mut area, mut curve_end) = (Area { picture, near_clip, ends: [start; 2] }, first);
            let phase = walk_dash_steps(line, (first, last), dashes, 0.0, |dash_step| {
                if !list.has_room_for(self.dots.len()) {
                    return false;
                }
                if !dash_step.curved || !dash_step.joined {
                    moved |= self.end_curve(list, style, dashes, Some(pixel_of(reached)));
                }
                if dash_step.curved {
                    if dash_step.index >= curve_end {
                        let is_corner = |&index: &usize| !line.contour.is_in_curve(index);
                        curve_end = (dash_step.index + 1..last).find(is_corner).unwrap_or(last);
                        area.ends = [dash_step.index, curve_end].map(|it| line.point_at(it));
                    }
                    self.follow(dash_step, area, is_loop);
                } else {
                    moved |= Self::add_straight(list, style, dash_step, dashes);
                }
                reached = dash_step.segment.to;
                true
            });
            let ends_at = Some(pixel_of(reached)).filter(|_| !is_loop || self.dots.is_empty());
            moved |= self.end_curve(list, style, dashes, ends_at);

            let lit = dashes.is_solid() || is_on(dashes.spans(), dashes.period, phase, 1.0);
            if lit && !(moved && start == end) && Vertex::can_hold(end) {
                list.push(
                    style,
                    ShapeKind::Line(pixel_of(end), pixel_of(end)),
                    pixel_of(end).bounds(),
                );
            }
        }
    }

    /// Adds a straight segment. Returns whether it leaves the pixel that it begins in.
    fn add_straight(
        list: &mut ShapeList,
        style: &Style<'_>,
        dash_step: &DashStep,
        dashes: &DashPattern,
    ) -> bool {
        let ends = [dash_step.segment.from, dash_step.segment.to]
            .map(|end| Vertex::snap(end, Rounding::Down));
        let [from, to] = ends.map(Vertex::pixel);
        if from == to {
            return false;
        }
        if dashes.is_solid() {
            let start = list.arena.vertices.len();
            list.arena.vertices.extend(ends);
            list.push(style, ShapeKind::Segments(Slice::new(start..start + 2)), from.bounds_to(to));
        } else if list.push(
            style,
            ShapeKind::DashedLine(list.arena.dashed_lines.len() as u32),
            from.bounds_to(to),
        ) {
            if !list.arena.dash_spans.ends_with(dashes.spans()) {
                list.arena.dash_spans.extend(dashes.spans());
            }
            let spans = Slice::new(
                list.arena.dash_spans.len() - dashes.spans().len()..list.arena.dash_spans.len(),
            );
            let (phase, step) =
                (dash_step.phase, dash_step.segment.length / f64::from(from.steps_to(to)));
            list.arena.dashed_lines.push(DashedLine {
                from,
                to,
                phase,
                step,
                period: dashes.period,
                spans,
            });
        }
        true
    }

    /// Adds the traced curve, without the pixel that it ends at; a loop ends at none. Says whether
    /// the pixel that it began in is among those added.
    fn end_curve(
        &mut self,
        list: &mut ShapeList,
        style: &Style<'_>,
        dashes: &DashPattern,
        end: Option<Pixel>,
    ) -> bool {
        let Some(&first) = self.dots.first() else {
            self.passed.clear();
            return false;
        };
        self.passed.append(&mut self.passed_first);
        self.sample(Dot { pixel: end.unwrap_or(first.pixel), ..self.dots[self.dots.len() - 1] });
        self.thin(end.is_none());
        list.usage.steps += self.dots.len();

        let (clip, dots) = (list.clip(), &mut self.dots);
        let lit = |dot: &Dot| {
            dashes.is_solid() || is_on(dashes.spans(), dashes.period, dot.phase, dot.step)
        };
        dots.retain(|dot| {
            !dot.removed
                && Some(dot.pixel) != end
                && clip.contains(dot.pixel.x, dot.pixel.y)
                && lit(dot)
        });
        // Where the two sides of a thin ellipse meet, they share pixels.
        dots.sort_unstable_by_key(|dot| (dot.pixel.y, dot.pixel.x));
        dots.dedup_by_key(|dot| dot.pixel);
        for group in dots.chunks(DOTS_PER_SHAPE) {
            let start = list.arena.vertices.len();
            list.arena.vertices.extend(
                group.iter().map(|dot| Vertex { x: dot.pixel.x * ONE, y: dot.pixel.y * ONE }),
            );
            let (min, max) = Vertex::extremes(&list.arena.vertices[start..]);
            list.push(
                style,
                ShapeKind::Dots(Slice::new(start..list.arena.vertices.len())),
                min.pixel().bounds_to(max.pixel()),
            );
        }
        dots.clear();
        Some(first.pixel) != end
    }

    /// Takes the pixels in which a segment of the curve crosses the middles of columns, or of rows
    /// if it is steep.
    fn follow(&mut self, dash_step: &DashStep, area: Area, is_loop: bool) {
        let segment = &dash_step.segment;
        let steep = segment.direction.y.abs() > segment.direction.x.abs();
        let turn = |point: Point| if steep { point.transposed() } else { point };
        let (from, to, step) =
            (turn(segment.from), turn(segment.to), 1.0 / turn(segment.direction).x.abs());
        let dot = |point: Point, distance: f64| Dot {
            pixel: pixel_of(point),
            phase: dash_step.phase + distance,
            step,
            is_tip: false,
            removed: false,
        };
        if self.dots.is_empty() && !is_loop {
            self.sample(dot(segment.from, 0.0));
        }

        let (low, high) = if from.x < to.x { (from, to) } else { (to, from) };
        // The columns whose middles the segment crosses within some bounds.
        let columns_in = |bounds: Bounds| {
            let turned = if steep { bounds.transposed() } else { bounds };
            let first_after = |x: f64| ((x - 0.5).ceil() as i32).max(turned.left).min(turned.right);
            let is_beside =
                from.y.max(to.y) < turned.top.into() || from.y.min(to.y) > turned.bottom.into();
            if is_beside { 0..0 } else { first_after(low.x)..first_after(high.x) }
        };
        let is_near_end = area
            .ends
            .iter()
            .any(|&end| Rect::new(segment.from, segment.to).grown(KEPT_AT_ENDS).contains(end));
        let (all, kept) =
            (columns_in(area.picture), if is_near_end { KEPT_AT_ENDS as i32 } else { 0 });
        let left = all.start..all.end.min(all.start + kept);
        let right = left.end.max(all.end - kept)..all.end;
        let seen = columns_in(area.near_clip);
        let mut columns =
            left.clone().chain(seen.start.max(left.end)..seen.end.min(right.start)).chain(right);
        while let Some(column) = if from.x < to.x { columns.next() } else { columns.next_back() } {
            let x = f64::from(column) + 0.5;
            let y = low.y + (x - low.x) / (high.x - low.x) * (high.y - low.y);
            self.sample(dot(turn(Point::new(x, y)), (x - from.x).abs() * step));
        }
        let traced = if is_near_end { area.picture } else { area.near_clip };
        if !dash_step.ends_in_curve {
            self.sample(dot(segment.to, segment.length));
        } else if !Rect::new(segment.to, segment.to).misses(&traced.to_rect()) {
            self.passed.push((segment.to, dot(segment.to, segment.length)));
        }
    }

    /// Adds a pixel, after any tip that the curve has made since the last.
    fn sample(&mut self, dot: Dot) {
        let mut passed = std::mem::take(&mut self.passed);
        match self.dots.last().map(|last| [last.pixel, dot.pixel]) {
            Some(samples) => {
                let is_far = |point: Point, Pixel { x, y }| {
                    (point - Point::new(0.5, 0.5) - Point::from((x, y))).length() > TIP
                };
                passed.retain(|&(point, _)| samples.iter().all(|&pixel| is_far(point, pixel)));
                passed.drain(..).for_each(|(_, tip)| self.push(Dot { is_tip: true, ..tip }));
            }
            None => self.passed_first.append(&mut passed),
        }
        self.passed = passed;
        self.push(dot);
    }

    /// Adds a pixel, and any that it takes to reach it.
    fn push(&mut self, dot: Dot) {
        match self.dots.last().map(|last| (last.pixel, last.pixel.steps_to(dot.pixel))) {
            Some((_, 0)) => {
                let last = self.dots.len() - 1;
                self.dots[last].is_tip |= dot.is_tip;
            }
            Some((last, 2..=LONGEST_HOP)) => {
                let pixel =
                    Pixel { x: (last.x + dot.pixel.x) >> 1, y: (last.y + dot.pixel.y) >> 1 };
                self.push(Dot { pixel, phase: dot.phase - dot.step, is_tip: false, ..dot });
                self.push(dot);
            }
            _ => self.dots.push(dot),
        }
    }

    /// Removes each pixel whose two neighbours touch. Of two such in a row only one can go; they
    /// are taken from the top, so that the curve's direction does not decide which.
    fn thin(&mut self, is_loop: bool) {
        if is_loop && self.dots.len() > 1 {
            self.dots.pop();
        }
        let (count, dots) = (self.dots.len(), &mut self.dots);
        let inner = if is_loop { 0..count } else { 1..count - 1 };
        let neighbors = |index: usize| [(index + count - 1) % count, (index + 1) % count];
        let is_corner = |&index: &usize| {
            let [before, here, after] =
                [neighbors(index)[0], index, neighbors(index)[1]].map(|at| dots[at].pixel);
            let beside = |other: Pixel| here.x.abs_diff(other.x) + here.y.abs_diff(other.y) == 1;
            beside(before) && beside(after) && before.steps_to(after) == 1 && !dots[index].is_tip
        };
        self.corners.clear();
        self.corners.extend(inner.filter(is_corner));
        self.corners.sort_unstable_by_key(|&index| (dots[index].pixel.y, dots[index].pixel.x));
        for &index in &self.corners {
            dots[index].removed = !neighbors(index).iter().any(|&at| dots[at].removed);
        }
    }
}
