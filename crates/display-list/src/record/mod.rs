//! Making display lists.

mod attributes;
mod bulk;
mod controls;
mod draft;
mod drawing;
mod edit;
mod nesting;
mod open_density;
mod place;
mod primitives;
mod scopes;
mod to_list;

use std::sync::Arc;

use raster_core::Color;

use crate::command::{Command, CommandError, Kind, Size, SizeError, check};
use crate::store::{Attributes, Batch, DisplayList, Entry, Picture};
use crate::text::{Fonts, TextExtent};
use controls::Segments;
pub use draft::Draft;
pub(crate) use drawing::record_drawing;
use nesting::ends_scopes;
pub use open_density::{OpenDensity, begin_open_density};
use scopes::Scopes;

/// The result of a call that can refuse its arguments. It chains with `?`.
type Recorded<'a> = Result<&'a mut Recorder, CommandError>;

/// Records a [`DisplayList`], with a method for each [`Command`].
///
/// Points are anything that [converts](crate::Point), such as pairs of numbers. A refused command
/// leaves the recorder as it was.
///
/// ```
/// # use display_list as scanband;
/// use scanband::{Color, Recorder};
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
    /// The attributes at each `Save` that is not yet restored.
    saved: Vec<Attributes>,
    scopes: Scopes,
    segments: Segments,
    /// The number of tiles that its commands are in.
    tile_depth: usize,
}

impl Recorder {
    /// Begins a list for a picture of this size, on white.
    pub fn new(width: u32, height: u32) -> Result<Self, SizeError> {
        Ok(Self::with_background(Size::new(width, height)?, Color::WHITE))
    }

    /// Begins a list for a picture of this size, on any background.
    pub fn with_background(size: Size, background: Color) -> Self {
        let (entries, open, attributes, saved, scopes, segments) = Default::default();
        Self { size, background, entries, open, attributes, saved, scopes, segments, tile_depth: 0 }
    }

    /// Begins commands that go on from `picture`.
    pub(crate) fn continuing(picture: &Picture) -> Self {
        let mut recorder = Self::with_background(picture.size(), picture.background());
        recorder.segments.inherited = picture.segments.clone();
        recorder
    }

    /// A recorder for entries alone, which do not depend on the size.
    pub(crate) fn sizeless() -> Self {
        Self::new(1, 1).expect("that is a size")
    }

    /// Ends the list. Any groups that are open are ended, and all that is saved is restored.
    pub fn finish(mut self) -> DisplayList {
        self.end_groups();
        self.restore_all();
        DisplayList::new(self.size, self.background, self.into_entries())
    }

    /// Records any command.
    pub fn push(&mut self, command: Command) -> Recorded<'_> {
        match self.push_packed(&command) {
            Some(recorded) => recorded.map(|()| self),
            None => self.push_unpacked(command.simplified()),
        }
    }

    /// The room that `text` would take if it were recorded now, and shown with `fonts`.
    pub fn measure_text(&self, text: &str, fonts: &Fonts) -> TextExtent {
        self.attributes.text.measure(fonts.chain(&self.attributes.font), text)
    }

    /// Records a command if it is one that a batch packs, and so need not be kept.
    #[inline]
    fn push_packed(&mut self, command: &Command) -> Option<Result<(), CommandError>> {
        let recorded = match *command {
            Command::Color(color) => Ok(self.color(color)),
            Command::Polyline(ref points) => self.polyline(points),
            Command::Polymarker(ref points) => self.polymarker(points),
            Command::Polygon(ref points) => self.polygon(points),
            Command::PolygonSet(ref rings) => self.polygon_set(rings),
            Command::Rect { min, max } => self.rect(min, max),
            Command::Circle { center, radius } => self.circle(center, radius),
            Command::Disc { center, radius } => self.disc(center, radius),
            Command::ColorIndex(..)
            | Command::Antialias(..)
            | Command::Blend(..)
            | Command::Transform(..)
            | Command::Clip { .. }
            | Command::NoClip
            | Command::PickId(..)
            | Command::LineWidth(..)
            | Command::Dash(..)
            | Command::Cap(..)
            | Command::Join(..)
            | Command::FillRule(..)
            | Command::Interior(..)
            | Command::Marker(..)
            | Command::MarkerSize(..)
            | Command::Font(..)
            | Command::TextHeight(..)
            | Command::TextUp(..)
            | Command::TextExpansion(..)
            | Command::TextSpacing(..)
            | Command::TextPath(..)
            | Command::TextAlign(..)
            | Command::Ellipse { .. }
            | Command::FilledEllipse { .. }
            | Command::Arc { .. }
            | Command::Sector { .. }
            | Command::FilledSector { .. }
            | Command::Path(_)
            | Command::FilledPath(_)
            | Command::Text { .. }
            | Command::CellArray { .. }
            | Command::LinearGradient { .. }
            | Command::RadialGradient { .. }
            | Command::ClipPath(..)
            | Command::NoClipPath
            | Command::DashOffset(..)
            | Command::MiterLimit(..)
            | Command::ImageFilter(..)
            | Command::MarkerPath(..)
            | Command::MarkerEdge { .. }
            | Command::NoMarkerEdge
            | Command::BeginGroup { .. }
            | Command::EndGroup
            | Command::Opacity(..)
            | Command::Save
            | Command::Restore
            | Command::Concat(..)
            | Command::IntersectClipPath(..)
            | Command::Spread(..)
            | Command::FocalGradient { .. }
            | Command::ConicGradient { .. }
            | Command::BeginGroupWith { .. }
            | Command::BeginMask(..)
            | Command::EndMask
            | Command::BeginDensity { .. }
            | Command::EndDensity
            | Command::Pattern { .. }
            | Command::ScaleLines(..)
            | Command::TextWidth(..)
            | Command::LineSpacing(..)
            | Command::RoundedRect { .. }
            | Command::RoundedOutline { .. }
            | Command::Mesh { .. }
            | Command::QuadMesh { .. }
            | Command::Scatter { .. }
            | any_control!() => return None,
        };
        Some(recorded.map(drop))
    }

    fn push_unpacked(&mut self, command: Command) -> Recorded<'_> {
        let checked = check::command(&command, &self.attributes.transform);
        checked
            .and_then(|()| self.check_nesting(&command))
            .and_then(|()| self.segments.apply(&command))
            .map_err(|problem| problem.of(command.name()))?;
        Ok(match command.kind() {
            Kind::Attribute if matches!(command, Command::Pattern { .. }) => {
                self.push_pattern(&command).map_err(|problem| problem.of(command.name()))?;
                self.seal_if_full()
            }
            Kind::Attribute => self.attribute(command),
            Kind::Control => self.control(command),
            Kind::Primitive => {
                self.open.push_unpacked(&self.attributes, command);
                self.end_primitive()
            }
        })
    }

    pub(crate) fn into_entries(mut self) -> Vec<Entry> {
        self.seal();
        self.entries
    }

    #[inline]
    fn attribute(&mut self, command: Command) -> &mut Self {
        self.scopes.follow(&command);
        self.attributes.apply(&command);
        match self.follow_nesting(&command) {
            Some(object) => self.open.push_object(&self.attributes, &command, object),
            None => self.open.push_attribute(&self.attributes, command),
        }
        self.seal_if_full()
    }

    fn control(&mut self, command: Command) -> &mut Self {
        if ends_scopes(&command) {
            self.scopes.end_all();
        }
        self.seal();
        self.entries.push(Entry::Control(command));
        self
    }

    #[inline]
    fn end_primitive(&mut self) -> &mut Self {
        if !self.scopes.is_current() {
            self.enter_scope();
        }
        self.seal_if_full()
    }

    #[inline]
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
            self.scopes.begin_batch();
            self.entries.push(Entry::Batch(Arc::new(batch)));
        }
    }
}

/// The commands that `record` makes, for a picture that is kept elsewhere, as in a server.
///
/// Their values are checked. Whether their segments exist, or are open, is not.
pub fn commands_of<E, F>(record: F) -> Result<impl Iterator<Item = Command> + use<E, F>, E>
where
    F: FnOnce(&mut Recorder) -> Result<&mut Recorder, E>,
{
    let mut recorder = Recorder::sizeless();
    recorder.segments.unchecked = true;
    record(&mut recorder)?;
    let entries = recorder.into_entries().into_iter();
    Ok(entries.flat_map(|entry| entry.commands().collect::<Vec<_>>()))
}
