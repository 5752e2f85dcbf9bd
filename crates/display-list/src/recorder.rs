//! Making display lists.

use std::sync::Arc;

use raster_core::{Blend, Color, FillRule, Point, Transform};

use crate::attributes::Attributes;
use crate::batch::{Batch, Op};
use crate::check::{self, Problem};
use crate::list::Entry;
use crate::{Command, CommandError, DisplayList, Size, SizeError};

/// The result of a call that can refuse its arguments. It chains with `?`.
type Recorded<'a> = Result<&'a mut Recorder, CommandError>;

/// Records a [`DisplayList`], with a method for each [`Command`].
///
/// Points are anything that converts: pairs, arrays, or references to them. A refused command
/// leaves the recorder as it was.
///
/// ```
/// use display_list::{Color, Recorder};
///
/// let mut recorder = Recorder::new(200, 100)?;
/// recorder.antialias(true).color("gold".parse()?).disc((50, 50), 30.0)?;
/// recorder.color(Color::BLACK).polyline((0..200).map(|x| (x, 50.0 + f64::from(x).sin())))?;
/// assert!(recorder.circle((50, 50), -1.0).is_err());
/// assert_eq!(recorder.finish().commands().count(), 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Recorder {
    size: Size,
    background: Color,
    entries: Vec<Entry>,
    open: Batch,
    attributes: Attributes,
}

impl Recorder {
    /// Begins a list for a picture of this size, on white.
    pub fn new(width: u32, height: u32) -> Result<Self, SizeError> {
        Ok(Self::with_background(Size::new(width, height)?, Color::WHITE))
    }

    /// Begins a list for a picture of this size, on any background.
    pub fn with_background(size: Size, background: Color) -> Self {
        let (open, attributes) = Default::default();
        Self { size, background, entries: Vec::new(), open, attributes }
    }

    /// Ends the list.
    pub fn finish(self) -> DisplayList {
        DisplayList::new(self.size, self.background, self.into_entries())
    }

    /// Records any command.
    pub fn push(&mut self, command: Command) -> Recorded<'_> {
        match command {
            Command::Transform(a, b, c, d, e, f) => {
                self.transform(Transform::new([a, b, c, d, e, f]))
            }
            Command::Clip { min, max } => self.clip(min, max),
            Command::Polyline(points) => self.polyline(points),
            Command::Polygon(points) => self.polygon(points),
            Command::PolygonSet(rings) => self.polygon_set(rings),
            Command::Rect { min, max } => self.rect(min, max),
            Command::Circle { center, radius } => self.circle(center, radius),
            Command::Disc { center, radius } => self.disc(center, radius),
            Command::Background(_) | Command::Frame | Command::Clear => Ok(self.control(command)),
            Command::Color(_)
            | Command::Antialias(_)
            | Command::Blend(_)
            | Command::FillRule(_)
            | Command::NoClip => Ok(self.attribute(command)),
        }
    }

    /// Records [`Command::Color`].
    pub fn color(&mut self, color: Color) -> &mut Self {
        self.attribute(Command::Color(color))
    }

    /// Records [`Command::Background`].
    pub fn background(&mut self, color: Color) -> &mut Self {
        self.control(Command::Background(color))
    }

    /// Records [`Command::Antialias`].
    pub fn antialias(&mut self, on: bool) -> &mut Self {
        self.attribute(Command::Antialias(on))
    }

    /// Records [`Command::Blend`].
    pub fn blend(&mut self, blend: Blend) -> &mut Self {
        self.attribute(Command::Blend(blend))
    }

    /// Records [`Command::FillRule`].
    pub fn fill_rule(&mut self, rule: FillRule) -> &mut Self {
        self.attribute(Command::FillRule(rule))
    }

    /// Records [`Command::Transform`].
    pub fn transform(&mut self, transform: Transform) -> Recorded<'_> {
        for value in transform.coefficients() {
            check::finite(value).map_err(|problem| problem.of("Transform"))?;
        }
        let [a, b, c, d, e, f] = transform.coefficients();
        Ok(self.attribute(Command::Transform(a, b, c, d, e, f)))
    }

    /// Records [`Command::Clip`].
    pub fn clip(&mut self, min: impl Into<Point>, max: impl Into<Point>) -> Recorded<'_> {
        let (min, max) = (min.into(), max.into());
        check::points(&[min, max], &Transform::IDENTITY).map_err(|problem| problem.of("Clip"))?;
        Ok(self.attribute(Command::Clip { min, max }))
    }

    /// Records [`Command::NoClip`].
    pub fn no_clip(&mut self) -> &mut Self {
        self.attribute(Command::NoClip)
    }

    /// Records [`Command::Polyline`].
    pub fn polyline(&mut self, points: impl IntoIterator<Item: Into<Point>>) -> Recorded<'_> {
        self.primitive("Polyline", [points], |points, _, _| {
            check::count(points).map(|()| Op::Polyline(points.len() as u32))
        })
    }

    /// Records [`Command::Polygon`].
    pub fn polygon(&mut self, points: impl IntoIterator<Item: Into<Point>>) -> Recorded<'_> {
        self.primitive("Polygon", [points], |points, _, transform| {
            check::points(points, transform).map(|()| Op::Polygon(points.len() as u32))
        })
    }

    /// Records [`Command::PolygonSet`].
    pub fn polygon_set(
        &mut self,
        rings: impl IntoIterator<Item: IntoIterator<Item: Into<Point>>>,
    ) -> Recorded<'_> {
        self.primitive("PolygonSet", rings, |points, rings, transform| {
            check::points(points, transform).map(|()| Op::PolygonSet(rings as u32))
        })
    }

    /// Records [`Command::Rect`].
    pub fn rect(&mut self, min: impl Into<Point>, max: impl Into<Point>) -> Recorded<'_> {
        self.primitive("Rect", [[min.into(), max.into()]], |corners, _, transform| {
            check::points(corners, transform).map(|()| Op::Rect)
        })
    }

    /// Records [`Command::Circle`].
    pub fn circle(&mut self, center: impl Into<Point>, radius: f64) -> Recorded<'_> {
        self.round("Circle", Op::Circle, center.into(), radius)
    }

    /// Records [`Command::Disc`].
    pub fn disc(&mut self, center: impl Into<Point>, radius: f64) -> Recorded<'_> {
        self.round("Disc", Op::Disc, center.into(), radius)
    }

    /// Records [`Command::Frame`].
    pub fn frame(&mut self) -> &mut Self {
        self.control(Command::Frame)
    }

    /// Records [`Command::Clear`].
    pub fn clear(&mut self) -> &mut Self {
        self.control(Command::Clear)
    }

    pub(crate) fn into_entries(mut self) -> Vec<Entry> {
        self.seal();
        self.entries
    }

    fn round(&mut self, name: &'static str, op: Op, center: Point, radius: f64) -> Recorded<'_> {
        self.primitive(name, [[center, Point::new(radius, 0.0)]], |_, _, transform| {
            check::points(&[center], transform)?;
            check::length(radius).map(|_| op)
        })
    }

    fn primitive(
        &mut self,
        name: &'static str,
        chains: impl IntoIterator<Item: IntoIterator<Item: Into<Point>>>,
        accept: impl FnOnce(&[Point], usize, &Transform) -> Result<Op, Problem>,
    ) -> Recorded<'_> {
        let transform = &self.attributes.transform;
        let pushed =
            self.open.push_primitive(chains, |points, rings| accept(points, rings, transform));
        pushed.map_err(|problem| problem.of(name))?;
        Ok(self.seal_if_full())
    }

    fn attribute(&mut self, command: Command) -> &mut Self {
        self.attributes.apply(&command);
        self.open.push_attribute(command);
        self.seal_if_full()
    }

    fn control(&mut self, command: Command) -> &mut Self {
        self.seal();
        self.entries.push(Entry::Control(command));
        self
    }

    fn seal_if_full(&mut self) -> &mut Self {
        if self.open.is_full() {
            self.seal();
        }
        self
    }

    fn seal(&mut self) {
        if !self.open.is_empty() {
            let next = Batch::starting_with(self.attributes.clone());
            let mut batch = std::mem::replace(&mut self.open, next);
            batch.seal();
            self.entries.push(Entry::Batch(Arc::new(batch)));
        }
    }
}
