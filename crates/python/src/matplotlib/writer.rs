//! Turns faces and edges into commands, and records an attribute only when it changes.

use scanband::{
    Cap, Cells, Color, Command, CommandError, DisplayList, FillRule, Interior, Join, PathStep,
    Point, Recorder, Rect, Size,
};

use super::pen::Pen;

type Recorded = Result<(), CommandError>;

const GAP: Point = Point::new(f64::NAN, f64::NAN);

pub(super) struct CommandWriter {
    recorder: Recorder,
    is_empty: bool,
    color: Color,
    is_antialiased: bool,
    line: (f64, Cap, Join),
    miter_limit: f64,
    dashes: (f64, Vec<f64>),
    clip: Option<Rect>,
    clip_path: Option<Vec<PathStep>>,
    /// Kept for its memory.
    points: Vec<Point>,
}

impl CommandWriter {
    pub(super) fn new(size: Size) -> Self {
        let mut recorder = Recorder::with_background(size, Color::TRANSPARENT);
        recorder.fill_rule(FillRule::NonZero);
        let (is_antialiased, line, dashes, clip, clip_path, points) = Default::default();
        Self {
            recorder,
            is_empty: true,
            color: Color::BLACK,
            is_antialiased,
            line,
            miter_limit: 4.0,
            dashes,
            clip,
            clip_path,
            points,
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.is_empty
    }

    pub(super) fn finish(self) -> DisplayList {
        self.recorder.finish()
    }

    pub(super) fn set_clip(&mut self, clip: Option<Rect>) -> Recorded {
        if std::mem::replace(&mut self.clip, clip) == clip {
            return Ok(());
        }
        self.recorder
            .push(clip.map_or(Command::NoClip, |it| Command::Clip { min: it.min(), max: it.max() }))
            .map(drop)
    }

    pub(super) fn set_clip_path(&mut self, steps: Option<Vec<PathStep>>) -> Recorded {
        if self.clip_path != steps {
            self.recorder.push(steps.clone().map_or(Command::NoClipPath, Command::ClipPath))?;
            self.clip_path = steps;
        }
        Ok(())
    }

    /// Records a primitive that has colours of its own.
    pub(super) fn push(&mut self, primitive: Command, is_antialiased: bool) -> Recorded {
        // matplotlib always smooths the edge of a clip path.
        self.begin(self.color, is_antialiased || self.clip_path.is_some()).push(primitive).map(drop)
    }

    /// Draws a path's face, then its hatch, and then its edge.
    pub(super) fn draw(
        &mut self,
        steps: &[PathStep],
        face: Option<Color>,
        hatch: Option<Cells>,
        pen: &Pen,
    ) -> Recorded {
        if steps.len() < 2 {
            return Ok(());
        }
        let mut points = std::mem::take(&mut self.points);
        let is_straight = straight_lines(steps, &mut points);
        let fill = |recorder: &mut Recorder| match is_straight {
            true if points.iter().all(|it| it.is_finite()) => recorder
                .polygon(
                    &points[..points.len()
                        - usize::from(points.first() == points.last() && !points.is_empty())],
                )
                .map(drop),
            true => recorder.polygon_set(points.split(|it| !it.is_finite())).map(drop),
            false => recorder.filled_path(steps).map(drop),
        };
        if let Some(face) = face.filter(|it| it.alpha() > 0) {
            fill(self.begin(face, pen.is_antialiased))?;
        }
        if let Some(cells) = hatch {
            let to = Point::from((cells.width(), cells.height()));
            fill(self.begin(self.color, true).interior(Interior::Pattern {
                from: Point::default(),
                to,
                cells,
            })?)?;
            self.recorder.interior(Interior::Solid)?;
        }
        if let Some(recorder) = self.begin_line(pen)? {
            if is_straight { recorder.polyline(&points) } else { recorder.path(steps) }?;
        }
        self.points = points;
        Ok(())
    }

    pub(super) fn polyline(&mut self, points: impl Iterator<Item = Point>, pen: &Pen) -> Recorded {
        self.begin_line(pen)?.map_or(Ok(()), |it| it.polyline(points).map(drop))
    }

    pub(super) fn circle(
        &mut self,
        center: Point,
        radius: f64,
        face: Option<Color>,
        pen: &Pen,
    ) -> Recorded {
        let width = pen.visible_width();
        if pen.merges_with(face) {
            return self
                .begin(pen.color, pen.is_antialiased)
                .disc(center, radius + width / 2.0)
                .map(drop);
        }
        if let Some(face) = face.filter(|it| it.alpha() > 0) {
            self.begin(face, pen.is_antialiased).disc(center, radius)?;
        }
        self.begin_line(pen)?.map_or(Ok(()), |it| it.circle(center, radius).map(drop))
    }

    pub(super) fn markers(
        &mut self,
        steps: Vec<PathStep>,
        points: impl Iterator<Item = Point>,
        face: Option<Color>,
        pen: &Pen,
    ) -> Recorded {
        let edge = match self.begin_line(pen)? {
            Some(_) => Command::MarkerEdge { color: pen.color, width: pen.width },
            None => Command::NoMarkerEdge,
        };
        let recorder = self.begin(face.unwrap_or(Color::TRANSPARENT), true);
        recorder.marker_path(steps)?.marker_size(1.0)?.push(edge)?.polymarker(points).map(drop)
    }

    #[inline]
    fn begin(&mut self, color: Color, is_antialiased: bool) -> &mut Recorder {
        self.is_empty = false;
        if std::mem::replace(&mut self.color, color) != color {
            self.recorder.color(color);
        }
        if std::mem::replace(&mut self.is_antialiased, is_antialiased) != is_antialiased {
            self.recorder.antialias(is_antialiased);
        }
        &mut self.recorder
    }

    /// Sets the attributes of a line, unless that does not show.
    #[inline]
    fn begin_line(&mut self, pen: &Pen) -> Result<Option<&mut Recorder>, CommandError> {
        let width = match pen.visible_width() {
            0.0 => return Ok(None),
            width if pen.is_antialiased => width,
            // Agg rounds an aliased width, and then paints each pixel that the line touches.
            width => width.round().max(0.5) + 0.5,
        };
        if self.line != (width, pen.cap, pen.join) {
            self.recorder.line_width(width)?.cap(pen.cap).join(pen.join);
            self.line = (width, pen.cap, pen.join);
        }
        // Agg's limit is the width in pixels.
        if pen.join == Join::Miter && self.miter_limit != width.max(1.5) {
            self.miter_limit = width.max(1.5);
            self.recorder.miter_limit(self.miter_limit)?;
        }
        if (self.dashes.0, &self.dashes.1) != (pen.dash_offset, &pen.dashes) {
            self.recorder
                .dash(if pen.dashes.iter().any(|&it| it > 0.0) { &pen.dashes } else { &[] })?
                .dash_offset(pen.dash_offset)?;
            self.dashes = (pen.dash_offset, pen.dashes.clone());
        }
        Ok(Some(self.begin(pen.color, pen.is_antialiased)))
    }
}

/// Sets `points` to a polyline along the path, with a gap between subpaths. Returns false if the path has curves.
#[inline]
fn straight_lines(steps: &[PathStep], points: &mut Vec<Point>) -> bool {
    points.clear();
    let mut start = GAP;
    for (index, step) in steps.iter().enumerate() {
        match *step {
            PathStep::MoveTo(to) => {
                start = to;
                // A point by itself would be drawn as a dot.
                if matches!(steps.get(index + 1), Some(PathStep::LineTo(_))) {
                    points.extend((!points.is_empty()).then_some(GAP));
                    points.push(to);
                }
            }
            PathStep::LineTo(to) => points.push(to),
            PathStep::Close
                if points.last() == Some(&start)
                    || matches!(steps[index - 1], PathStep::MoveTo(_)) => {}
            PathStep::Close => points.push(start),
            _ => return false,
        }
    }
    true
}
