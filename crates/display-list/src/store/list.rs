//! A finished display list, and its frames.

use std::collections::BTreeSet;

use raster_core::Color;
use raster_core::sync::OnceCell;

use super::{Batch, Encoding, Entry, Picture};
use crate::command::{Command, EXACT_SIZE_NOTE, Size};
use crate::text::Fonts;

/// The frames from one checkpoint to the next, and so the most that are replayed to reach any.
const CHECKPOINT_INTERVAL: usize = 32;

/// A size, a background and a sequence of valid [`Command`]s. Clones share their geometry.
///
/// A list has at least one frame. Each [`Command::Frame`] ends one, and changes after the last
/// of them make another, unless all they do is clear.
#[derive(Clone, Debug)]
pub struct DisplayList {
    size: Size,
    background: Color,
    entries: Vec<Entry>,
    /// For each frame, the number of entries up to its end.
    frame_ends: Vec<usize>,
    /// The pictures in evenly spaced frames from the first, made once a late frame is asked for.
    checkpoints: OnceCell<Vec<Picture>>,
    encoding: Option<Encoding>,
    warnings: Vec<String>,
}

/// Lists are equal if their sizes, backgrounds and commands are.
impl PartialEq for DisplayList {
    fn eq(&self, other: &Self) -> bool {
        (self.size, self.background, &self.entries)
            == (other.size, other.background, &other.entries)
    }
}

impl DisplayList {
    pub(crate) fn new(size: Size, background: Color, entries: Vec<Entry>) -> Self {
        let (frame_ends, checkpoints) = (frame_ends(&entries), OnceCell::new());
        Self {
            size,
            background,
            entries,
            frame_ends,
            checkpoints,
            encoding: None,
            warnings: Vec::new(),
        }
    }

    pub(crate) fn read_as(self, encoding: Encoding) -> Self {
        Self { encoding: Some(encoding), ..self }
    }

    #[cfg(feature = "svg")]
    pub(crate) fn with_warnings(self, warnings: Vec<String>) -> Self {
        Self { warnings, ..self }
    }

    /// What could not be drawn of the SVG that the list was made from. These are not saved with it.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The width and the height before they were rounded up to whole pixels, as those of an SVG can be.
    pub fn exact_size(&self) -> (f64, f64) {
        let whole = (f64::from(self.size.width()), f64::from(self.size.height()));
        let noted = || {
            let Entry::Control(Command::Note(EXACT_SIZE_NOTE, text)) = self.entries.first()? else {
                return None;
            };
            let (width, height) = text.split_once(' ')?;
            Some((width.parse::<f64>().ok()?, height.parse::<f64>().ok()?))
        };
        noted().filter(|it| (it.0.ceil(), it.1.ceil()) == whole).unwrap_or(whole)
    }

    /// The encoding that the list was read from, unless it was recorded, or made from an SVG.
    pub fn encoding(&self) -> Option<Encoding> {
        self.encoding
    }

    /// The size of the picture, where a unit is a pixel.
    pub fn size(&self) -> Size {
        self.size
    }

    /// The background that the list begins with.
    pub fn background(&self) -> Color {
        self.background
    }

    /// Copies of the commands, in order.
    pub fn commands(&self) -> impl Iterator<Item = Command> {
        self.entries.iter().flat_map(Entry::commands)
    }

    /// The number of points in the polylines, polymarkers, polygons, rectangles, circles, meshes and scatter plots.
    pub fn point_count(&self) -> usize {
        self.batches().map(Batch::point_count).sum()
    }

    /// The names in the list's `Font` commands.
    pub fn font_names(&self) -> BTreeSet<&str> {
        self.batches_and_tiles().flat_map(Batch::font_names).collect()
    }

    /// The characters of its texts that are drawn as boxes, since none of `fonts` has them.
    pub fn missing_characters(&self, fonts: &Fonts) -> BTreeSet<char> {
        let texts = self.batches_and_tiles().flat_map(Batch::texts);
        texts.flat_map(|(font, text)| fonts.missing_characters(font, text)).collect()
    }

    fn batches(&self) -> impl Iterator<Item = &Batch> {
        self.entries.iter().filter_map(|entry| match entry {
            Entry::Batch(batch) => Some(&**batch),
            Entry::Control(_) => None,
        })
    }

    fn batches_and_tiles(&self) -> impl Iterator<Item = &Batch> {
        let mut left = Vec::from_iter(self.batches());
        std::iter::from_fn(move || left.pop().inspect(|it| left.extend(it.tile_batches())))
    }

    /// The lowest format version that has all of the list's commands. Writers stamp this one, so that
    /// older readers go on opening what they can.
    pub(crate) fn version(&self) -> u32 {
        let version = |entry: &Entry| match entry {
            Entry::Batch(batch) => batch.version(),
            Entry::Control(command) => command.version(),
        };
        self.entries.iter().map(version).fold(1, u32::max)
    }

    /// The number of frames.
    pub fn frame_count(&self) -> usize {
        self.frame_ends.len()
    }

    /// The picture in the last frame.
    pub fn picture(&self) -> Picture {
        self.replay(self.frame_ends[self.frame_count() - 1])
    }

    /// The picture in the frame at `index`, counted from 0.
    pub fn frame(&self, index: usize) -> Option<Picture> {
        let (end, number) = (*self.frame_ends.get(index)?, index / CHECKPOINT_INTERVAL);
        if number == 0 {
            return Some(self.replay(end));
        }
        let make = || {
            let frames = self.frames().enumerate();
            frames.filter(|(index, _)| index % CHECKPOINT_INTERVAL == 0).map(|(_, it)| it).collect()
        };
        let mut picture = self.checkpoints.get_or_init(make)[number].clone();
        let start = self.frame_ends[number * CHECKPOINT_INTERVAL];
        self.entries[start..end].iter().for_each(|entry| picture.apply(entry));
        Some(picture)
    }

    /// The picture in each frame.
    pub fn frames(&self) -> impl ExactSizeIterator<Item = Picture> {
        let (mut picture, mut start) = (self.replay(0), 0);
        self.frame_ends.iter().map(move |&end| {
            self.entries[start..end].iter().for_each(|entry| picture.apply(entry));
            start = end;
            picture.clone()
        })
    }

    fn replay(&self, end: usize) -> Picture {
        let mut picture = Picture::new(self.size, self.background);
        self.entries[..end].iter().for_each(|entry| picture.apply(entry));
        picture
    }
}

fn frame_ends(entries: &[Entry]) -> Vec<usize> {
    let mut ends = Vec::new();
    // What has changed since the last frame: `Clear` undoes the first, but not the second.
    let (mut drawn, mut recolored) = (false, false);
    for (index, entry) in entries.iter().enumerate() {
        match entry {
            Entry::Batch(batch) => drawn |= batch.has_primitives(),
            Entry::Control(Command::Frame) => {
                ends.push(index + 1);
                (drawn, recolored) = (false, false);
            }
            Entry::Control(Command::Clear) => drawn = false,
            Entry::Control(Command::Background(_) | Command::Palette(..)) => recolored = true,
            Entry::Control(Command::EndSegment | Command::Note(..)) => {}
            Entry::Control(
                Command::BeginSegment(_)
                | Command::DeleteSegment(_)
                | Command::RenameSegment(..)
                | Command::SegmentTransform(..)
                | Command::SegmentVisible(..)
                | Command::SegmentPriority(..)
                | Command::SegmentHighlighted(..)
                | Command::SegmentDetectable(..),
            ) => drawn = true,
            Entry::Control(any_attribute!() | any_primitive!()) => {
                unreachable!("those are in batches")
            }
        }
    }
    if drawn || recolored || ends.is_empty() {
        ends.push(entries.len());
    }
    ends
}
