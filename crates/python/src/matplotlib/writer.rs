//! Turns faces and edges into commands, and records an attribute only when it changes.

use pyo3::PyResult;
use scanband::{
    Cap, Color, Command, CommandError, DisplayList, FillRule, ImageFilter, Interior, Join,
    PathStep, Point, Recorder, Rect, Scatter, Size, Transform,
};

use super::hatch::Hatching;
use super::ink::Ink;
use super::pen::{Dashes, Pen};
use super::placement::nth;
use super::polyline;
use super::snap::{self, snap};
use crate::errors::refused;
use crate::paths;

pub(super) type Recorded = Result<(), CommandError>;

/// The most lengths that a dash pattern may have. Agg too leaves out those beyond its limit.
const MAX_DASHES: usize = 64;
/// Agg paints each pixel that an aliased line touches, and we those whose centres it covers. This much more
/// width makes up for that. It is under 1, so that a line which exactly fills its pixels gains none.
const ALIASED_GAIN: f64 = 0.98;
/// The mitre limit of matplotlib's PDF files.
const VECTOR_MITER_LIMIT: f64 = 10.0;

pub(super) struct CommandWriter {
    recorder: Recorder,
    /// Whether the commands are for a PDF or an SVG, and so need not imitate Agg's pixels.
    is_vector: bool,
    is_empty: bool,
    attributes: Attributes,
    /// Kept for its memory.
    points: Vec<Point>,
}

/// Those that are in force.
struct Attributes {
    color: Color,
    opacity: f64,
    is_antialiased: bool,
    line: (f64, Cap, Join),
    miter_limit: f64,
    dashes: Dashes,
    clip: Option<Rect>,
    clip_path: Option<Vec<PathStep>>,
}

impl CommandWriter {
    pub(super) fn new(size: Size, is_vector: bool) -> Self {
        let mut recorder = Recorder::with_background(size, Color::TRANSPARENT);
        recorder.fill_rule(FillRule::NonZero);
        let attributes = Attributes {
            color: Color::BLACK,
            opacity: 1.0,
            is_antialiased: false,
            line: Default::default(),
            miter_limit: 4.0,
            dashes: Dashes::default(),
            clip: None,
            clip_path: None,
        };
        Self { recorder, is_vector, is_empty: true, attributes, points: Vec::new() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.is_empty
    }

    pub(super) fn finish(self) -> DisplayList {
        self.recorder.finish()
    }

    pub(super) fn set_clip(&mut self, clip: Option<Rect>) -> Recorded {
        if self.attributes.clip != clip {
            self.recorder.push(
                clip.map_or(Command::NoClip, |it| Command::Clip { min: it.min(), max: it.max() }),
            )?;
            self.attributes.clip = clip;
        }
        Ok(())
    }

    pub(super) fn set_clip_path(&mut self, steps: Option<Vec<PathStep>>) -> Recorded {
        if self.attributes.clip_path != steps {
            self.recorder.push(steps.clone().map_or(Command::NoClipPath, Command::ClipPath))?;
            self.attributes.clip_path = steps;
        }
        Ok(())
    }

    /// Records a primitive that has colours of its own.
    pub(super) fn push(
        &mut self,
        primitive: Command,
        opacity: f64,
        is_antialiased: bool,
    ) -> Recorded {
        // matplotlib always smooths the edge of a clip path.
        let is_antialiased = is_antialiased || self.attributes.clip_path.is_some();
        self.begin(self.attributes.color, opacity, is_antialiased)?.push(primitive).map(drop)
    }

    /// Records a cell array under a transform.
    pub(super) fn push_transformed(
        &mut self,
        cells: Command,
        opacity: f64,
        transform: Transform,
        filter: ImageFilter,
    ) -> Recorded {
        self.recorder.transform(transform)?.image_filter(filter);
        let pushed = self.push(cells, opacity, true);
        self.recorder.transform(Transform::IDENTITY)?.image_filter(ImageFilter::Nearest);
        pushed
    }

    /// Places and snaps one of matplotlib's paths, and draws it.
    pub(super) fn draw_vertices(
        &mut self,
        (vertices, codes): (&[[f64; 2]], Option<&[u8]>),
        transform: &Transform,
        face: Ink,
        hatching: Option<Hatching>,
        pen: &Pen,
    ) -> PyResult<()> {
        let mut points = std::mem::take(&mut self.points);
        let Some(is_rectilinear) =
            polyline::from_vertices((vertices, codes), transform, &mut points)
        else {
            self.points = points;
            let mut steps = paths::decode(vertices, codes, transform)?;
            snap(&mut steps, pen.snaps, pen.visible_width());
            return self.draw(&steps, face, hatching, pen).map_err(refused);
        };
        if pen.snaps.unwrap_or(is_rectilinear && vertices.len() <= snap::MAX_STEPS) {
            polyline::snap(&mut points, pen.visible_width());
        }
        let drawn = self.draw_outline(Outline::Straight(&points), face, hatching, pen);
        self.points = points;
        drawn.map_err(refused)
    }

    /// Draws a path that is in pixels.
    pub(super) fn draw(
        &mut self,
        steps: &[PathStep],
        face: Ink,
        hatching: Option<Hatching>,
        pen: &Pen,
    ) -> Recorded {
        let mut points = std::mem::take(&mut self.points);
        let outline = match polyline::from_steps(steps, &mut points) {
            true => Outline::Straight(&points),
            false => Outline::Curved(steps),
        };
        let drawn = self.draw_outline(outline, face, hatching, pen);
        self.points = points;
        drawn
    }

    /// Draws the face, then the hatch, and then the edge.
    #[inline]
    fn draw_outline(
        &mut self,
        outline: Outline<'_>,
        face: Ink,
        hatching: Option<Hatching>,
        pen: &Pen,
    ) -> Recorded {
        if !outline.has_length() {
            return Ok(());
        }
        if face.shows() {
            outline.fill(self.begin_with(face, pen.is_antialiased)?)?;
        }
        if let Some(Hatching { tile, alpha }) = hatching.filter(|it| it.alpha > 0.0) {
            let filled =
                outline.fill(self.begin(self.attributes.color, alpha, true)?.interior(tile)?);
            self.recorder.interior(Interior::Solid)?;
            filled?;
        }
        self.begin_line(pen)?.map_or(Ok(()), |recorder| outline.stroke(recorder))
    }

    pub(super) fn polyline(
        &mut self,
        points: impl IntoIterator<Item = Point>,
        pen: &Pen,
    ) -> Recorded {
        self.begin_line(pen)?.map_or(Ok(()), |it| it.polyline(points).map(drop))
    }

    pub(super) fn circle(&mut self, center: Point, radius: f64, face: Ink, pen: &Pen) -> Recorded {
        if pen.merges_with(face) {
            let radius = radius + pen.visible_width() / 2.0;
            return self.begin_with(face, pen.is_antialiased)?.disc(center, radius).map(drop);
        }
        if face.shows() {
            self.begin_with(face, pen.is_antialiased)?.disc(center, radius)?;
        }
        self.begin_line(pen)?.map_or(Ok(()), |it| it.circle(center, radius).map(drop))
    }

    pub(super) fn markers(
        &mut self,
        steps: Vec<PathStep>,
        points: impl Iterator<Item = Point>,
        face: Ink,
        pen: &Pen,
    ) -> Recorded {
        let (edge, opacity) = if self.begin_line(pen)?.is_some() {
            let opacity = face.alpha.max(pen.ink.alpha);
            (Command::MarkerEdge { color: pen.ink.under(opacity), width: pen.width }, opacity)
        } else {
            (Command::NoMarkerEdge, face.alpha)
        };
        let recorder = self.begin(face.under(opacity), opacity, true)?;
        recorder.marker_path(steps)?.marker_size(1.0)?.push(edge)?.polymarker(points).map(drop)
    }

    /// Draws a marker at each point, with inks that repeat as need be.
    pub(super) fn scatter(
        &mut self,
        steps: Vec<PathStep>,
        points: Vec<Point>,
        (faces, edges): (&[Ink], &[Ink]),
        pen: &Pen,
    ) -> Recorded {
        let opacity = faces.iter().chain(edges).fold(0.0, |most, it| it.alpha.max(most));
        let count = points.len();
        let colors = |inks: &[Ink]| {
            Vec::from_iter((0..count).map(|it| nth(inks, it).unwrap_or(&Ink::CLEAR).under(opacity)))
        };
        let mut scatter = Scatter::new(points).with_colors(colors(faces));
        let mut edge = Command::NoMarkerEdge;
        if self.begin_line(pen)?.is_some() {
            edge = Command::MarkerEdge { color: Color::BLACK, width: pen.width };
            scatter = scatter.with_edge_colors(colors(edges));
        }
        let recorder = self.begin(Color::BLACK, opacity, true)?;
        recorder.marker_path(steps)?.marker_size(1.0)?.push(edge)?.scatter(scatter).map(drop)
    }

    /// Sets the attributes for a primitive in `ink`, and lends the recorder for it.
    #[inline]
    pub(super) fn begin_with(
        &mut self,
        ink: Ink,
        is_antialiased: bool,
    ) -> Result<&mut Recorder, CommandError> {
        self.begin(ink.color, ink.alpha, is_antialiased)
    }

    #[inline]
    fn begin(
        &mut self,
        color: Color,
        opacity: f64,
        is_antialiased: bool,
    ) -> Result<&mut Recorder, CommandError> {
        self.is_empty = false;
        if std::mem::replace(&mut self.attributes.color, color) != color {
            self.recorder.color(color);
        }
        if std::mem::replace(&mut self.attributes.opacity, opacity) != opacity {
            self.recorder.opacity(opacity)?;
        }
        if std::mem::replace(&mut self.attributes.is_antialiased, is_antialiased) != is_antialiased
        {
            self.recorder.antialias(is_antialiased);
        }
        Ok(&mut self.recorder)
    }

    /// Sets the attributes of a line, unless that does not show.
    #[inline]
    fn begin_line(&mut self, pen: &Pen) -> Result<Option<&mut Recorder>, CommandError> {
        let width = match pen.visible_width() {
            0.0 => return Ok(None),
            width if pen.is_antialiased || self.is_vector => width,
            width => width + ALIASED_GAIN,
        };
        // In so thin an aliased line, a round join costs much and shows no more than a bevel.
        let is_coarse = !pen.is_antialiased && !self.is_vector && width < 3.0;
        let join = if is_coarse && pen.join == Join::Round { Join::Bevel } else { pen.join };
        if self.attributes.line != (width, pen.cap, join) {
            self.recorder.line_width(width)?.cap(pen.cap).join(join);
            self.attributes.line = (width, pen.cap, join);
        }
        // Agg's limit is the width in pixels.
        let miter_limit = if self.is_vector { VECTOR_MITER_LIMIT } else { width.max(1.5) };
        if pen.join == Join::Miter && self.attributes.miter_limit != miter_limit {
            self.recorder.miter_limit(miter_limit)?;
            self.attributes.miter_limit = miter_limit;
        }
        if self.attributes.dashes != pen.dashes {
            let Dashes(offset, lengths) = &pen.dashes;
            let count = if pen.dashes.is_solid() { 0 } else { lengths.len().min(MAX_DASHES) };
            self.recorder.dash(&lengths[..count])?.dash_offset(*offset)?;
            self.attributes.dashes.clone_from(&pen.dashes);
        }
        self.begin_with(pen.ink, pen.is_antialiased).map(Some)
    }
}

/// A path, in the form that is quickest to draw.
#[derive(Clone, Copy)]
enum Outline<'a> {
    /// With a gap between subpaths.
    Straight(&'a [Point]),
    Curved(&'a [PathStep]),
}

impl Outline<'_> {
    fn has_length(self) -> bool {
        match self {
            Self::Straight(points) => !points.is_empty(),
            Self::Curved(steps) => {
                let mut points = steps.iter().flat_map(PathStep::points);
                points.next().is_some_and(|first| points.any(|it| it != first))
            }
        }
    }

    #[inline]
    fn fill(self, recorder: &mut Recorder) -> Recorded {
        match self {
            Self::Straight(points) if points.iter().all(|it| it.is_finite()) => {
                recorder.polygon(points.strip_suffix(&points[..1]).unwrap_or(points))
            }
            Self::Straight(points) => recorder.polygon_set(points.split(|it| !it.is_finite())),
            Self::Curved(steps) => recorder.filled_path(steps),
        }
        .map(drop)
    }

    #[inline]
    fn stroke(self, recorder: &mut Recorder) -> Recorded {
        match self {
            Self::Straight(points) => recorder.polyline(points),
            Self::Curved(steps) => recorder.path(steps),
        }
        .map(drop)
    }
}
