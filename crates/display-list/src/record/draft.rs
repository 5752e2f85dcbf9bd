//! Changes to a picture that others may be changing too.

use raster_core::Identity;
use rustc_hash::FxHashSet;

use super::Recorder;
use crate::command::{Command, CommandError};
use crate::store::{Entry, Picture};
use crate::text::{Fonts, TextExtent};

/// One writer's commands, held back until they are applied to a picture all at once.
///
/// Its attributes, and the segment that it has open, carry on from one application to the next.
///
/// ```
/// use display_list::{Color, Command, Draft, Picture, Size};
///
/// let (mut picture, mut draft) = (Picture::new(Size::new(64, 64)?, Color::WHITE), Draft::new());
/// draft.push(Command::BeginSegment(7), |segment| picture.has_segment(segment))?;
/// assert!(!picture.has_segment(7));
/// draft.apply_to(&mut picture);
/// assert!(picture.has_segment(7));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Draft {
    recorder: Recorder,
    /// The segment that was open before the first of the commands.
    open: Option<u32>,
    /// The segments that they make or remove; and whether they remove all others.
    decided: FxHashSet<u32>,
    cleared: bool,
    counted: Counted,
}

/// The part of a draft whose memory is known, so that each command is looked at only once.
#[derive(Debug, Default)]
struct Counted {
    bytes: usize,
    entries: usize,
    /// How many of the open batch's shared values are counted.
    open_shared: usize,
    shared: FxHashSet<Identity>,
}

impl Counted {
    fn add_shared(&mut self, values: &[(Identity, usize)]) {
        let new = values.iter().filter(|it| self.shared.insert(it.0));
        self.bytes += new.map(|it| it.1).sum::<usize>();
    }
}

impl Draft {
    /// A draft with no commands, and the default attributes.
    pub fn new() -> Self {
        let (recorder, decided) = (Recorder::sizeless(), FxHashSet::default());
        Self { recorder, open: None, decided, cleared: false, counted: Counted::default() }
    }

    /// Adds a command, unless it is refused. `exists` says whether the picture has a segment now.
    #[inline]
    pub fn push(
        &mut self,
        command: Command,
        exists: impl Fn(u32) -> bool,
    ) -> Result<(), CommandError> {
        let named = match command {
            Command::RenameSegment(old, new) => [Some(old), Some(new)],
            Command::BeginSegment(segment) => [Some(segment), None],
            Command::Background(..)
            | Command::Palette(..)
            | Command::EndSegment
            | Command::DeleteSegment(..)
            | Command::SegmentTransform(..)
            | Command::SegmentVisible(..)
            | Command::SegmentPriority(..)
            | Command::SegmentHighlighted(..)
            | Command::SegmentDetectable(..)
            | Command::Frame
            | Command::Clear
            | Command::Note(..) => [command.segment(), None],
            any_attribute!() | any_primitive!() => [None; 2],
        };
        if named[0].is_some() {
            return self.push_naming(command, named, &exists);
        }
        let clears = matches!(command, Command::Clear);
        self.recorder.push(command)?;
        self.cleared |= clears;
        Ok(())
    }

    /// Adds a primitive that is only lent. Those made of points are packed without a copy.
    #[inline]
    pub fn draw(&mut self, shape: &Command) -> Result<(), CommandError> {
        match self.recorder.push_packed(shape) {
            Some(recorded) => recorded,
            None => self.recorder.push(shape.clone()).map(drop),
        }
    }

    /// If `bytes` begin with `tag` and then a whole polyline, polymarker or polygon in the binary
    /// encoding, takes it from them and adds it. That is quicker than making its command.
    #[inline]
    pub fn take_bulk(&mut self, tag: u8, bytes: &mut &[u8]) -> Option<Result<(), CommandError>> {
        self.recorder.take_bulk(tag, bytes)
    }

    fn push_naming(
        &mut self,
        command: Command,
        named: [Option<u32>; 2],
        exists: &dyn Fn(u32) -> bool,
    ) -> Result<(), CommandError> {
        let segments = &mut self.recorder.segments;
        for segment in named.into_iter().flatten() {
            if self.cleared || self.decided.contains(&segment) {
                continue;
            }
            if self.open == Some(segment) || exists(segment) {
                segments.existing.insert(segment);
            } else {
                segments.existing.remove(&segment);
            }
        }
        let decides = matches!(
            command,
            Command::BeginSegment(_) | Command::DeleteSegment(_) | Command::RenameSegment(..)
        );
        self.recorder.push(command)?;
        self.decided.extend(named.into_iter().flatten().filter(|_| decides));
        Ok(())
    }

    /// The name of the font that a text would now be set in.
    pub fn font(&self) -> &str {
        &self.recorder.attributes.font
    }

    /// The room that `text` would take if it were added now, and shown with `fonts`.
    pub fn measure_text(&self, text: &str, fonts: &Fonts) -> TextExtent {
        self.recorder.measure_text(text, fonts)
    }

    /// Whether the commands do anything but set attributes.
    pub fn has_changes(&self) -> bool {
        let changes = |entry: &Entry| match entry {
            Entry::Batch(batch) => batch.has_primitives(),
            Entry::Control(command) => !matches!(command, Command::EndSegment | Command::Note(..)),
        };
        self.recorder.open.has_primitives() || self.recorder.entries.iter().any(changes)
    }

    /// At least the bytes that the commands take, and that they would add to a picture.
    pub fn memory(&mut self) -> usize {
        let Self { recorder: Recorder { entries, open, .. }, counted, .. } = self;
        for entry in &entries[counted.entries..] {
            counted.bytes += Picture::LAYER_MEMORY;
            if let Entry::Batch(batch) = entry {
                counted.bytes += batch.memory();
                counted.add_shared(batch.shared());
            }
            counted.open_shared = 0;
        }
        counted.entries = entries.len();
        counted.add_shared(open.shared().get(counted.open_shared..).unwrap_or_default());
        counted.open_shared = open.shared().len();
        counted.bytes + Picture::LAYER_MEMORY + open.memory()
    }

    /// Ends the open groups, and says whether there were any.
    pub fn end_groups(&mut self) -> bool {
        self.recorder.end_groups()
    }

    /// Applies the commands, and forgets them. A group that is open is ended first.
    pub fn apply_to(&mut self, picture: &mut Picture) {
        self.end_groups();
        self.recorder.seal();
        picture.apply_within(self.open, &self.recorder.entries);
        self.discard();
    }

    /// Forgets the commands, except for what they did to the attributes and the open segment.
    pub fn discard(&mut self) {
        self.recorder.scopes.end_all();
        self.recorder.seal();
        self.recorder.entries = Vec::new();
        self.open = self.recorder.segments.open;
        (self.recorder.segments.existing, self.decided) = Default::default();
        self.cleared = false;
        self.counted = Counted::default();
    }
}

impl Default for Draft {
    fn default() -> Self {
        Self::new()
    }
}
