//! Turning primitives into commands, with no more attribute commands than are needed.

use std::collections::BTreeSet;
use std::mem::discriminant;
use std::sync::Arc;

use display_list::{Color, Command, Interior, PathStep, Point, Transform, initial_attributes};

use super::binding::{Binding, Setting, Source, matrix};
use super::sink::Sink;
use super::tables::Tables;
use crate::primitive::{Kind, Style};
use crate::{Error, Ink};

#[derive(Debug)]
pub(super) struct Pen {
    pub(super) sink: Sink,
    /// The last command of each attribute that the sink has had.
    sent: Vec<Command>,
    ink: Option<Ink>,
    /// What the sink's attributes are right for.
    bound_to: Option<(Arc<Style>, Kind)>,
    binding: Binding,
    /// The entries that the page depends on.
    used: BTreeSet<Source>,
    /// The colour indices that were drawn with while not defined, and so follow index 1.
    borrowers: BTreeSet<u16>,
}

impl Pen {
    pub(super) fn new(sink: Sink) -> Self {
        let (ink, bound_to, binding, used, borrowers) = Default::default();
        Self { sink, sent: initial_attributes().collect(), ink, bound_to, binding, used, borrowers }
    }

    /// Draws a primitive, of a segment that has the transformation `moved`.
    #[inline]
    pub(super) fn draw(
        &mut self,
        shape: &Command,
        (ink, style): (Ink, &Arc<Style>),
        moved: &Transform,
        setting: Setting,
    ) -> Result<(), Error> {
        let Some(kind) = Kind::of(shape) else { return Ok(()) };
        if !self.bound_to.as_ref().is_some_and(|it| Arc::ptr_eq(&it.0, style) && it.1 == kind) {
            self.bind(style, kind, setting)?;
        }
        self.dip(self.binding.ink.unwrap_or(ink), setting.tables)?;
        match kind {
            _ if self.binding.is_clipped_away => Ok(()),
            Kind::Line => self.sink.draw(shape),
            _ => self.draw_adapted(shape, style, moved, setting),
        }
    }

    /// Draws the primitives that GKS has other rules for than a display list has.
    fn draw_adapted(
        &mut self,
        shape: &Command,
        style: &Style,
        moved: &Transform,
        setting: Setting,
    ) -> Result<(), Error> {
        match (shape, &self.binding) {
            (Command::Polymarker(points), Binding { centers: Some(room), .. }) => {
                let to_ndc = style.to_ndc.then(&style.placed).then(moved);
                let inside = points.iter().filter(|&&point| room.contains(to_ndc.apply(point)));
                self.sink.push(Command::Polymarker(inside.copied().collect()))
            }
            (Command::Text { at, text }, Binding { lettering: Some(lettering), .. }) => {
                let Point { x, y } = style.to_ndc.apply(*at);
                let in_ndc = lettering.then(&Transform::translate(x, y)).then(&style.placed);
                self.set(matrix(&in_ndc.then(&setting.mapping.to_pixels)))?;
                self.sink.push(Command::Text { at: Point::default(), text: text.clone() })
            }
            (Command::CellArray { cells, .. }, _) => {
                self.lend(cells.used_indices().unwrap_or_default(), setting.tables)?;
                self.sink.draw(shape)
            }
            (_, Binding { is_hollow: true, .. }) => self.sink.push(boundary(shape.clone())),
            _ => self.sink.draw(shape),
        }
    }

    /// Has the next primitive look at the tables again.
    pub(super) fn unbind(&mut self) {
        self.bound_to = None;
    }

    pub(super) fn has_used(&self, source: Source) -> bool {
        self.used.contains(&source)
    }

    pub(super) fn begin_page(&mut self) {
        self.unbind();
        self.used.clear();
    }

    pub(super) fn recolor(&mut self, index: u16, color: Color) -> Result<(), Error> {
        self.borrowers.remove(&index);
        let followers = self.borrowers.iter().copied().take_while(|_| index == 1);
        followers
            .chain([index])
            .try_for_each(|index| self.sink.push(Command::Palette(index, color)))
    }

    fn bind(&mut self, style: &Arc<Style>, kind: Kind, setting: Setting) -> Result<(), Error> {
        self.unbind();
        self.binding = Binding::new(style, kind, setting);
        self.used.extend(&self.binding.sources);
        for command in std::mem::take(&mut self.binding.commands) {
            if let Command::Interior(Interior::Pattern { cells, .. }) = &command {
                self.lend(cells.used_indices().unwrap_or_default(), setting.tables)?;
            }
            self.set(command)?;
        }
        self.bound_to = Some((Arc::clone(style), kind));
        Ok(())
    }

    fn set(&mut self, attribute: Command) -> Result<(), Error> {
        let place = self.sent.iter().position(|it| discriminant(it) == discriminant(&attribute));
        if place.is_none_or(|place| self.sent[place] != attribute) {
            self.sink.push(attribute.clone())?;
            match place {
                Some(place) => self.sent[place] = attribute,
                None => self.sent.push(attribute),
            }
        }
        Ok(())
    }

    #[inline]
    fn dip(&mut self, ink: Ink, tables: &Tables) -> Result<(), Error> {
        match self.ink.replace(ink) {
            Some(last) if last == ink => Ok(()),
            _ => match ink {
                Ink::Direct(color) => self.sink.push(Command::Color(color)),
                Ink::Index(index) => {
                    self.lend(&[index], tables)?;
                    self.sink.push(Command::ColorIndex(index))
                }
            },
        }
    }

    /// Gives colour 1 to those of `indices` that have none.
    fn lend(&mut self, indices: &[u16], tables: &Tables) -> Result<(), Error> {
        for &index in indices {
            if !tables.colors.contains_key(&index) && self.borrowers.insert(index) {
                self.sink.push(Command::Palette(index, tables.color(index)))?;
            }
        }
        Ok(())
    }
}

/// The closed lines round a filled shape.
fn boundary(shape: Command) -> Command {
    let closed = |ring: Vec<Point>| {
        let first = ring.first().copied();
        ring.into_iter().chain(first)
    };
    let pen_up = Point::new(f64::NAN, f64::NAN);
    match shape {
        Command::Polygon(ring) => Command::Polyline(closed(ring).collect()),
        Command::PolygonSet(rings) => {
            let lines = rings.into_iter().flat_map(|ring| closed(ring).chain([pen_up]));
            Command::Polyline(lines.collect())
        }
        Command::Disc { center, radius } => Command::Circle { center, radius },
        Command::FilledEllipse { center, radii, rotation } => {
            Command::Ellipse { center, radii, rotation }
        }
        Command::FilledSector { center, radii, rotation, start, sweep } => {
            Command::Sector { center, radii, rotation, start, sweep }
        }
        Command::FilledPath(steps) => {
            let contours = steps.chunk_by(|_, next| !matches!(next, PathStep::MoveTo(_)));
            let closed = contours.flat_map(|contour| {
                let open = contour.strip_suffix(&[PathStep::Close]).unwrap_or(contour);
                open.iter().copied().chain([PathStep::Close])
            });
            Command::Path(closed.collect())
        }
        other => other,
    }
}
