//! The methods that act on the picture as a whole, and the rules for segments.

use imbl::OrdMap;
use raster_core::{Color, Transform};
use rustc_hash::FxHashSet;

use super::{Recorded, Recorder};
use crate::command::{Command, Problem};
use crate::store::Rank;

impl Recorder {
    /// [`Background`](Command::Background): changes the background.
    pub fn background(&mut self, color: Color) -> &mut Self {
        self.control(Command::Background(color))
    }

    /// [`Palette`](Command::Palette): changes the colour at an index.
    pub fn palette(&mut self, index: u16, color: Color) -> &mut Self {
        self.control(Command::Palette(index, color))
    }

    /// [`BeginSegment`](Command::BeginSegment): begins a segment.
    pub fn begin_segment(&mut self, segment: u32) -> Recorded<'_> {
        self.push(Command::BeginSegment(segment))
    }

    /// [`EndSegment`](Command::EndSegment): ends the open segment.
    pub fn end_segment(&mut self) -> Recorded<'_> {
        self.push(Command::EndSegment)
    }

    /// [`DeleteSegment`](Command::DeleteSegment): deletes a segment.
    pub fn delete_segment(&mut self, segment: u32) -> Recorded<'_> {
        self.push(Command::DeleteSegment(segment))
    }

    /// [`RenameSegment`](Command::RenameSegment): gives the first segment the second number.
    pub fn rename_segment(&mut self, old: u32, new: u32) -> Recorded<'_> {
        self.push(Command::RenameSegment(old, new))
    }

    /// [`SegmentTransform`](Command::SegmentTransform): replaces a segment's transform.
    pub fn segment_transform(&mut self, segment: u32, transform: Transform) -> Recorded<'_> {
        self.push(Command::SegmentTransform(segment, transform))
    }

    /// [`SegmentVisible`](Command::SegmentVisible): shows or hides a segment.
    pub fn segment_visible(&mut self, segment: u32, visible: bool) -> Recorded<'_> {
        self.push(Command::SegmentVisible(segment, visible))
    }

    /// [`SegmentPriority`](Command::SegmentPriority): sets a segment's priority.
    pub fn segment_priority(&mut self, segment: u32, priority: f64) -> Recorded<'_> {
        self.push(Command::SegmentPriority(segment, priority))
    }

    /// [`SegmentHighlighted`](Command::SegmentHighlighted): tints a segment, or stops doing so.
    pub fn segment_highlighted(&mut self, segment: u32, highlighted: bool) -> Recorded<'_> {
        self.push(Command::SegmentHighlighted(segment, highlighted))
    }

    /// [`SegmentDetectable`](Command::SegmentDetectable): says whether a segment can be picked.
    pub fn segment_detectable(&mut self, segment: u32, detectable: bool) -> Recorded<'_> {
        self.push(Command::SegmentDetectable(segment, detectable))
    }

    /// [`Frame`](Command::Frame): says that the picture so far is complete. It ends any groups that
    /// are open.
    pub fn frame(&mut self) -> &mut Self {
        self.end_groups();
        self.control(Command::Frame)
    }

    /// [`Clear`](Command::Clear): erases all primitives and segments.
    pub fn clear(&mut self) -> Recorded<'_> {
        self.push(Command::Clear)
    }

    /// [`Note`](Command::Note): text for programs that read the list.
    pub fn note(&mut self, number: u32, text: impl Into<String>) -> &mut Self {
        self.control(Command::Note(number, text.into()))
    }
}

/// The segments that exist at this point of a list.
#[derive(Clone, Debug, Default)]
pub(super) struct Segments {
    /// Those that these commands have made.
    pub(super) existing: FxHashSet<u32>,
    /// Those that remain from the picture that is being edited.
    pub(super) inherited: OrdMap<u32, Rank>,
    pub(super) open: Option<u32>,
    /// Whether segments and groups go unchecked, because a server will check them.
    pub(super) unchecked: bool,
}

impl Segments {
    fn contains(&self, segment: u32) -> bool {
        self.existing.contains(&segment) || self.inherited.contains_key(&segment)
    }

    fn remove(&mut self, segment: u32) {
        self.existing.remove(&segment);
        self.inherited.remove(&segment);
    }

    /// Fails if a segment is open, and `matters` is true of its number.
    fn require_closed(&self, matters: impl Fn(u32) -> bool) -> Result<(), Problem> {
        self.open.filter(|&open| matters(open)).map_or(Ok(()), |open| Err(Problem::StillOpen(open)))
    }

    /// Applies a control command, or refuses it and changes nothing.
    pub(super) fn apply(&mut self, command: &Command) -> Result<(), Problem> {
        if self.unchecked {
            return Ok(());
        }
        if let Some(segment) = command.segment().filter(|&segment| !self.contains(segment)) {
            return Err(Problem::NoSuchSegment(segment));
        }
        match *command {
            Command::BeginSegment(segment) => {
                self.require_closed(|_| true)?;
                self.existing.insert(segment);
                self.open = Some(segment);
            }
            Command::EndSegment => _ = self.open.take().ok_or(Problem::NoneOpen)?,
            Command::Clear => {
                self.require_closed(|_| true)?;
                (self.existing, self.inherited) = Default::default();
            }
            Command::DeleteSegment(segment) => {
                self.require_closed(|open| open == segment)?;
                self.remove(segment);
            }
            Command::RenameSegment(old, new) if old != new => {
                if self.contains(new) {
                    return Err(Problem::SegmentExists(new));
                }
                self.existing.insert(new);
                self.remove(old);
                self.open = self.open.map(|open| if open == old { new } else { open });
            }
            Command::Background(..)
            | Command::Palette(..)
            | Command::RenameSegment(..)
            | Command::SegmentTransform(..)
            | Command::SegmentVisible(..)
            | Command::SegmentPriority(..)
            | Command::SegmentHighlighted(..)
            | Command::SegmentDetectable(..)
            | Command::Frame
            | Command::Note(..)
            | any_attribute!()
            | any_primitive!() => {}
        }
        Ok(())
    }
}
