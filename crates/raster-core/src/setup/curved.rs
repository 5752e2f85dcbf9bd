//! Setting up ellipses, arcs and paths, by flattening them.

use super::ShapeList;
use crate::geometry::{Flattening, Outline};
use crate::{Chain, Ellipse, FillRule, PathStep, Point, Rect, Transform};

/// How far a flattened curve may stray, in pixels. Aliased, it is the grid that vertices are
/// rounded to anyway; anti-aliased, it costs at most 4/255 of coverage.
const TOLERANCE: f64 = 1.0 / 256.0;
const SMOOTH_TOLERANCE: f64 = 1.0 / 64.0;
/// The same as a fraction of a stroke's width, which bounds the work for an absurdly wide one.
const RELATIVE_TOLERANCE: f64 = 1e-7;

impl ShapeList {
    /// Adds a line along a path.
    pub fn path(&mut self, steps: &[PathStep]) {
        let (extent, steps) = (extent_of(steps), self.until_cancelled(steps));
        self.outlined(extent, |outline, transform, how| outline.add_path(steps, transform, how));
    }

    /// Adds a filled path. Each contour is closed.
    pub fn filled_path(&mut self, steps: &[PathStep]) {
        let (rule, steps) = (self.state.fill_rule, self.until_cancelled(steps));
        self.filled(rule, |outline, transform, how| outline.add_path(steps, transform, how));
    }

    /// Adds the outline of an ellipse.
    pub fn ellipse(&mut self, ellipse: &Ellipse) {
        match ellipse.radii() {
            Point { x, y } if x == y && self.work.dashes.is_solid() => {
                self.circle(ellipse.center(), x)
            }
            _ => self.arc(ellipse, 0.0, 360.0),
        }
    }

    /// Adds a filled ellipse.
    pub fn filled_ellipse(&mut self, ellipse: &Ellipse) {
        match ellipse.radii() {
            Point { x, y } if x == y => self.disc(ellipse.center(), x),
            _ => self.filled_sector(ellipse, 0.0, 360.0),
        }
    }

    /// Adds a line along an ellipse, for `sweep` degrees clockwise from `start`.
    ///
    /// The angles are those of the circle that was stretched to make the ellipse.
    pub fn arc(&mut self, ellipse: &Ellipse, start: f64, sweep: f64) {
        self.outlined(square_round(ellipse), |outline, transform, how| {
            outline.add_arc(&ellipse.frame().then(transform), start, sweep, how);
        });
    }

    /// Adds the outline of an arc and the two radii to its ends.
    pub fn sector(&mut self, ellipse: &Ellipse, start: f64, sweep: f64) {
        self.outlined(square_round(ellipse), sector(ellipse, start, sweep));
    }

    /// Adds a filled sector.
    pub fn filled_sector(&mut self, ellipse: &Ellipse, start: f64, sweep: f64) {
        self.filled(FillRule::NonZero, sector(ellipse, start, sweep));
    }

    /// For an outline that is to be filled.
    pub(super) fn fill_flattening(&self) -> Flattening {
        let tolerance = if self.is_smooth() { SMOOTH_TOLERANCE } else { TOLERANCE };
        let (view, most_points) = (self.state.reach, self.most_passing());
        Flattening { tolerance, view, half_width: 0.0, keep_length: false, most_points }
    }

    pub(super) fn with_outline(
        &mut self,
        build: impl FnOnce(&mut Outline),
        add: impl FnOnce(&mut Self, &Outline),
    ) {
        if !self.has_room() {
            return;
        }
        let mut outline = std::mem::take(&mut self.work.outline);
        outline.clear();
        build(&mut outline);
        if self.has_room_for(outline.len()) {
            add(self, &outline);
        }
        self.work.outline = outline;
    }

    fn filled(
        &mut self,
        rule: FillRule,
        build: impl FnOnce(&mut Outline, &Transform, &Flattening),
    ) {
        let (transform, how) = (self.state.transform, self.fill_flattening());
        let Some(fill) = self.begin_area(rule) else { return };
        self.with_outline(
            |outline| build(outline, &transform, &how),
            |list, outline| {
                for contour in outline.contours() {
                    list.add_ring(fill, &Chain::from(contour.points), &Transform::IDENTITY);
                }
            },
        );
    }

    fn outlined(
        &mut self,
        extent: Rect,
        build: impl FnOnce(&mut Outline, &Transform, &Flattening),
    ) {
        let (transform, margin, half_width) =
            (self.state.transform, self.stroke_margin(), self.state.half_width);
        if self.is_unseen_by(margin + 1.0, Some(&extent), &transform) {
            return;
        }
        // Joins, dashes and thinning all reach along the line, so the clip must not shape it.
        let how = Flattening {
            tolerance: self.fill_flattening().tolerance.max(half_width * RELATIVE_TOLERANCE),
            view: self.state.picture.grown(16).to_rect().grown(margin),
            half_width,
            keep_length: !self.work.dashes.is_solid(),
            most_points: self.most_passing(),
        };
        self.with_outline(|outline| build(outline, &transform, &how), Self::add_lines);
    }
}

fn sector(
    ellipse: &Ellipse,
    start: f64,
    sweep: f64,
) -> impl FnOnce(&mut Outline, &Transform, &Flattening) {
    move |outline, transform, how| {
        outline.add_arc(&ellipse.frame().then(transform), start, sweep, how);
        if sweep.abs() < 360.0 {
            outline.close_through(transform.apply(ellipse.center()));
        }
    }
}

fn square_round(ellipse: &Ellipse) -> Rect {
    let Point { x, y } = ellipse.radii();
    Rect::around(&[ellipse.center()]).grown(x.abs().max(y.abs()))
}

fn extent_of(steps: &[PathStep]) -> Rect {
    let points = steps.iter().flat_map(PathStep::points);
    points.fold(Rect::around(&[]), |extent, point| extent.union(&Rect::around(&[point])))
}
