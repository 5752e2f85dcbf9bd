//! What commands have drawn so far.

mod changes;
mod totals;

use std::sync::Arc;

use imbl::{OrdMap, Vector};
use raster_core::{Color, Palette, Transform};

use super::{Batch, Drawing, Entry};
use crate::command::{Command, SCALED_HAIRLINES_NOTE, Size};
use crate::text::Fonts;
pub use changes::Changes;
use totals::Totals;

/// One frame of a display list, kept as geometry, so that it can be edited and drawn at any scale.
///
/// It shares that geometry with the list, and with its clones. A clone takes the same time however
/// much the picture holds.
#[derive(Clone, Debug)]
pub struct Picture {
    size: Size,
    background: Color,
    palette: Palette,
    pub(crate) fonts: Fonts,
    /// Whether it has had the [`SCALED_HAIRLINES_NOTE`].
    pub(crate) scales_hairlines: bool,
    /// These maps are persistent: clones share all the nodes that neither has changed.
    pub(crate) layers: OrdMap<Rank, Layer>,
    pub(crate) segments: OrdMap<u32, Rank>,
    open: Option<u32>,
    layers_made: u64,
    totals: Totals,
}

/// A batch's place in a picture. Places sort in the order of drawing, and keep their meaning as the
/// picture is edited.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BatchId {
    pub(crate) rank: Rank,
    /// Its position in its layer.
    pub(crate) index: usize,
}

/// A layer's place in the order of drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Rank {
    /// An integer that sorts as the priority does.
    priority: i64,
    pub(crate) serial: u64,
}

impl Rank {
    fn with_priority(self, priority: f64) -> Self {
        let magnitude = priority.abs().to_bits() as i64;
        Self { priority: if priority < 0.0 { -magnitude } else { magnitude }, ..self }
    }

    pub(crate) fn priority(self) -> f64 {
        f64::from_bits(self.priority.unsigned_abs()).copysign(self.priority as f64)
    }
}

/// A segment, or the primitives between two.
#[derive(Clone, Debug)]
pub(crate) struct Layer {
    pub(crate) segment: Option<u32>,
    /// It is only ever added to at the end, or emptied.
    pub(crate) batches: Vector<Arc<Batch>>,
    pub(crate) transform: Transform,
    pub(crate) visible: bool,
    pub(crate) highlighted: bool,
    pub(crate) detectable: bool,
}

impl Layer {
    /// The batches that are drawn, from the one at `first` on.
    pub(crate) fn ids(&self, rank: Rank, first: usize) -> impl Iterator<Item = BatchId> + use<> {
        let end = if self.visible { self.batches.len() } else { 0 };
        (first..end).map(move |index| BatchId { rank, index })
    }
}

impl Picture {
    /// What an empty layer takes, with its share of the two maps.
    pub(crate) const LAYER_MEMORY: usize = 2 * size_of::<(Rank, Layer)>();

    /// A picture with nothing in it.
    pub fn new(size: Size, background: Color) -> Self {
        let (palette, fonts, layers, segments) = Default::default();
        Self {
            size,
            background,
            palette,
            fonts,
            scales_hairlines: false,
            layers,
            segments,
            open: None,
            layers_made: 0,
            totals: Totals::default(),
        }
    }

    /// A picture of nothing but `drawing`, which `transform` places. It has the palette and the fonts given.
    pub(crate) fn of_drawing(
        drawing: &Drawing,
        (size, transform): (Size, Transform),
        (palette, fonts): (&Palette, &Fonts),
        highlighted: bool,
    ) -> Self {
        let mut picture = Self {
            palette: palette.clone(),
            fonts: fonts.clone(),
            ..Self::new(size, Color::TRANSPARENT)
        };
        let layer = picture.current_layer();
        layer.batches.extend(drawing.batches.iter().filter(|it| it.has_primitives()).cloned());
        (layer.transform, layer.highlighted) = (transform, highlighted);
        picture
    }

    /// Chooses the fonts that its text is shown in.
    pub fn set_fonts(&mut self, fonts: &Fonts) {
        self.fonts = fonts.clone();
    }

    /// The size, where a unit is a pixel.
    pub fn size(&self) -> Size {
        self.size
    }

    /// Changes the size. What it holds stays where it is.
    pub fn set_size(&mut self, size: Size) {
        self.size = size;
    }

    /// The colour behind everything.
    pub fn background(&self) -> Color {
        self.background
    }

    /// Changes the background, as [`Command::Background`] does.
    pub fn set_background(&mut self, color: Color) {
        self.apply(&Entry::Control(Command::Background(color)));
    }

    /// The colour at each index.
    pub fn palette(&self) -> &Palette {
        &self.palette
    }

    /// The numbers of the segments, in the order in which they are drawn.
    pub fn segments(&self) -> impl Iterator<Item = u32> {
        self.layers.values().filter_map(|layer| layer.segment)
    }

    /// Whether there is a segment with this number.
    pub fn has_segment(&self, segment: u32) -> bool {
        self.segments.contains_key(&segment)
    }

    /// Roughly the bytes that its primitives and segments take.
    pub fn memory(&self) -> usize {
        self.totals.memory
    }

    /// Applies entries that begin with this segment open.
    pub(crate) fn apply_within(&mut self, open: Option<u32>, entries: &[Entry]) {
        self.open = open;
        entries.iter().for_each(|entry| self.apply(entry));
    }

    /// On a shared surface, another client may have changed the picture since the entry was checked.
    /// A change to a segment that is gone then does nothing, and a rename replaces any segment that
    /// has taken the new number.
    pub(crate) fn apply(&mut self, entry: &Entry) {
        match entry {
            Entry::Batch(batch) if batch.has_primitives() => {
                self.totals.add(batch);
                self.current_layer().batches.push_back(Arc::clone(batch));
            }
            Entry::Batch(_) => {}
            Entry::Control(command) => match command.segment() {
                Some(segment) => self.change_segment(segment, command),
                None => self.control(command),
            },
        }
    }

    fn control(&mut self, command: &Command) {
        match *command {
            Command::Background(color) => self.background = color,
            Command::Palette(index, color) => self.palette.set(index, color),
            Command::BeginSegment(segment) => {
                self.open = Some(segment);
                let old = std::mem::take(&mut self.current_layer().batches);
                self.totals.remove(&old);
            }
            Command::EndSegment => self.open = None,
            Command::Note(number, _) => self.scales_hairlines |= number == SCALED_HAIRLINES_NOTE,
            Command::Clear => {
                self.layers.clear();
                self.segments.clear();
                self.totals = Totals::default();
            }
            Command::DeleteSegment(_)
            | Command::RenameSegment(..)
            | Command::SegmentTransform(..)
            | Command::SegmentVisible(..)
            | Command::SegmentPriority(..)
            | Command::SegmentHighlighted(..)
            | Command::SegmentDetectable(..)
            | Command::Frame
            | any_attribute!()
            | any_primitive!() => {}
        }
    }

    fn change_segment(&mut self, mut segment: u32, command: &Command) {
        if let Command::RenameSegment(_, new) = *command {
            self.open = self.open.map(|open| if open == segment { new } else { open });
        }
        let Some(mut rank) = self.segments.remove(&segment) else { return };
        let Some(mut layer) = self.layers.remove(&rank) else { return };
        match *command {
            Command::RenameSegment(_, new) => {
                self.change_segment(new, &Command::DeleteSegment(new));
                (segment, layer.segment) = (new, Some(new));
            }
            Command::SegmentTransform(_, transform) => layer.transform = transform,
            Command::SegmentVisible(_, visible) => layer.visible = visible,
            Command::SegmentHighlighted(_, highlighted) => layer.highlighted = highlighted,
            Command::SegmentDetectable(_, detectable) => layer.detectable = detectable,
            Command::SegmentPriority(_, priority) => rank = rank.with_priority(priority),
            Command::Background(_)
            | Command::Palette(..)
            | Command::BeginSegment(_)
            | Command::EndSegment
            | Command::Frame
            | Command::Clear
            | Command::Note(..)
            | any_attribute!()
            | any_primitive!() => {}
            Command::DeleteSegment(_) => {
                self.totals.memory -= Self::LAYER_MEMORY;
                return self.totals.remove(&layer.batches);
            }
        }
        self.segments.insert(segment, rank);
        self.layers.insert(rank, layer);
    }

    /// The layer that primitives go into now, which is made if need be.
    fn current_layer(&mut self) -> &mut Layer {
        let newest = Rank { priority: 0, serial: self.layers_made };
        let existing = match self.open {
            Some(segment) => self.segments.get(&segment).copied(),
            None => {
                self.layers.get(&newest).filter(|layer| layer.segment.is_none()).map(|_| newest)
            }
        };
        let rank = existing.unwrap_or_else(|| self.add_layer());
        self.layers.get_mut(&rank).expect("it was found, or has just been made")
    }

    fn add_layer(&mut self) -> Rank {
        self.layers_made += 1;
        self.totals.memory += Self::LAYER_MEMORY;
        let rank = Rank { priority: 0, serial: self.layers_made };
        self.segments.extend(self.open.map(|segment| (segment, rank)));
        let layer = Layer {
            segment: self.open,
            batches: Vector::new(),
            transform: Transform::IDENTITY,
            visible: true,
            highlighted: false,
            detectable: true,
        };
        self.layers.insert(rank, layer);
        rank
    }
}
