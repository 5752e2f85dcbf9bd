//! A workstation that shows or records pictures: its pages, its segments and its regeneration.

use std::sync::Arc;

use display_list::{Cells, Color, Command, Transform};

use super::binding::{Setting, Source};
use super::pen::Pen;
use super::sink::Sink;
use super::tables::{TableEntry, Tables};
use super::{Facilities, FontTable};
use crate::error::first_of;
use crate::primitive::{Primitive, Style};
use crate::segment::{Edit, Segment, Segments};
use crate::transformation::{Mapping, tidy_matrix};
use crate::{
    BundleIndex, Clearing, Deferral, Error, Ink, Regeneration, SegmentId, StyleIndex, Update,
    WorkstationId, WorkstationTransformation,
};

/// The workstation state list of a workstation that shows or records pictures.
#[derive(Debug)]
pub struct DisplayState {
    id: WorkstationId,
    pub(super) facilities: Facilities,
    pub(super) tables: Tables,
    pub(super) mapping: Mapping,
    pub(super) requested: WorkstationTransformation,
    pub(super) deferral: (Deferral, Regeneration),
    /// Whether the deferral, and the input going on, let no primitive wait.
    is_eager: bool,
    pub(super) is_empty: bool,
    pub(super) needs_regeneration: bool,
    ended_pages: usize,
    /// The segment that is open in the sink. It is ended only when something else must be sent.
    writing: Option<SegmentId>,
    pub(super) pen: Pen,
}

// Pages.
impl DisplayState {
    pub(super) fn new(
        id: WorkstationId,
        facilities: Facilities,
        mapping: Mapping,
        mut sink: Sink,
        fonts: &FontTable,
    ) -> Result<Self, Error> {
        sink.set_fonts(&fonts.faces);
        sink.map(&mapping)?;
        let deferral = facilities.default_deferral();
        Ok(Self {
            id,
            facilities,
            tables: Tables::new(fonts),
            mapping,
            requested: mapping.transformation,
            deferral,
            is_eager: deferral.0 == Deferral::AsSoonAsPossible,
            is_empty: true,
            needs_regeneration: false,
            ended_pages: 0,
            writing: None,
            pen: Pen::new(sink),
        })
    }

    /// The number of pages so far. The current one counts once it is drawn on, or if it is the first:
    /// whoever opens a file expects one, even if it is blank.
    pub fn page_count(&self) -> usize {
        (self.ended_pages + usize::from(!self.is_empty)).max(1)
    }

    pub(crate) fn clear(&mut self, clearing: Clearing) -> Result<(), Error> {
        self.turn_page(clearing)?;
        self.changed()
    }

    pub(crate) fn regenerate(&mut self, segments: &Segments) -> Result<(), Error> {
        self.turn_page(Clearing::Conditionally)?;
        let drawn = first_of(segments.on(self.id).into_iter().map(|it| self.begin_segment(it)));
        drawn.and(self.changed())
    }

    pub(crate) fn update(&mut self, update: Update, segments: &Segments) -> Result<(), Error> {
        if update == Update::Perform && self.needs_regeneration {
            self.regenerate(segments)?;
        }
        self.pen.sink.settle()
    }

    pub(super) fn close(mut self, segments: &Segments) -> Result<(), Error> {
        let finished = self.update(Update::Perform, segments).and_then(|()| {
            self.end_segment()?;
            if self.page_count() > self.ended_pages { self.pen.sink.end_page() } else { Ok(()) }
        });
        finished.and(self.pen.sink.close())
    }

    fn turn_page(&mut self, clearing: Clearing) -> Result<(), Error> {
        self.end_segment()?;
        if !self.is_empty || clearing == Clearing::Always {
            self.pen.sink.end_page()?;
            self.ended_pages += 1;
        }
        (self.is_empty, self.needs_regeneration) = (true, false);
        self.pen.begin_page();
        self.pen.sink.push(Command::Clear)?;
        if self.requested != self.mapping.transformation {
            self.mapping = Mapping::new(self.requested, self.mapping.size);
            self.pen.sink.map(&self.mapping)?;
        }
        Ok(())
    }
}

// Changes, and when they show.
impl DisplayState {
    pub(crate) fn set_deferral(
        &mut self,
        deferral: Deferral,
        regeneration: Regeneration,
        segments: &Segments,
    ) -> Result<(), Error> {
        self.deferral = (deferral, regeneration);
        if self.needs_regeneration { self.invalidate(segments) } else { Ok(()) }
    }

    /// Takes note of whether input is going on here, and anywhere.
    pub(crate) fn follow_input(&mut self, here: bool, anywhere: bool) -> Result<(), Error> {
        self.is_eager = match self.deferral.0 {
            Deferral::AsSoonAsPossible => true,
            Deferral::BeforeAnyInput => anywhere,
            Deferral::BeforeLocalInput => here,
            Deferral::AtSomeTime => false,
        };
        self.added()
    }

    pub(crate) fn request_transformation(
        &mut self,
        wanted: WorkstationTransformation,
        segments: &Segments,
    ) -> Result<(), Error> {
        self.requested = wanted;
        if wanted == self.mapping.transformation { Ok(()) } else { self.invalidate(segments) }
    }

    pub(crate) fn set_bundle<B: TableEntry>(
        &mut self,
        index: BundleIndex,
        bundle: B,
        segments: &Segments,
    ) -> Result<(), Error> {
        B::check_index(index)?;
        bundle.check()?;
        bundle.check_supported(&self.tables)?;
        if B::table_mut(&mut self.tables).insert(index, bundle) != Some(bundle) {
            self.entry_changed(Source::bundle::<B>(index), segments)?;
        }
        Ok(())
    }

    pub(crate) fn set_pattern(
        &mut self,
        index: StyleIndex,
        cells: Cells,
        segments: &Segments,
    ) -> Result<(), Error> {
        index.check_pattern()?;
        if self.tables.patterns.insert(index, cells.clone()) != Some(cells) {
            self.entry_changed(Source::Pattern(index), segments)?;
        }
        Ok(())
    }

    fn entry_changed(&mut self, entry: Source, segments: &Segments) -> Result<(), Error> {
        self.pen.unbind();
        if self.pen.has_used(entry) { self.invalidate(segments) } else { Ok(()) }
    }

    pub(crate) fn set_color(&mut self, index: u16, color: Color) -> Result<(), Error> {
        if self.tables.colors.insert(index, color) == Some(color) {
            return Ok(());
        }
        self.pen.recolor(index, color)?;
        self.changed()
    }

    pub(crate) fn set_background(&mut self, color: Color) -> Result<(), Error> {
        self.pen.sink.push(Command::Background(color))?;
        self.changed()
    }

    pub(crate) fn set_fonts(&mut self, fonts: &FontTable) {
        self.tables.fonts = fonts.clone();
        self.pen.unbind();
        self.pen.sink.set_fonts(&fonts.faces);
    }

    pub(crate) fn show_message(&mut self, text: &str) -> Result<(), Error> {
        self.pen.sink.show_message(text)
    }

    pub(crate) fn write_note(&mut self, number: u32, text: &str) -> Result<(), Error> {
        self.pen.sink.push(Command::Note(number, text.to_owned()))
    }

    /// The page no longer agrees with the state list.
    fn invalidate(&mut self, segments: &Segments) -> Result<(), Error> {
        self.needs_regeneration = true;
        let at_once = self.is_empty || self.deferral.1 == Regeneration::Allowed;
        if at_once { self.regenerate(segments) } else { Ok(()) }
    }

    #[inline]
    fn added(&mut self) -> Result<(), Error> {
        if self.is_eager { self.pen.sink.present() } else { Ok(()) }
    }

    fn changed(&mut self) -> Result<(), Error> {
        let is_held = self.deferral == (Deferral::AtSomeTime, Regeneration::Suppressed);
        if is_held { Ok(()) } else { self.pen.sink.present() }
    }
}

// Primitives and segments.
impl DisplayState {
    #[inline]
    pub(crate) fn draw(
        &mut self,
        shape: &Command,
        ink: Ink,
        style: &Arc<Style>,
    ) -> Result<(), Error> {
        self.end_segment()?;
        self.put(shape, (ink, style), &Transform::IDENTITY)?;
        self.added()
    }

    /// Draws a segment that the workstation did not have.
    pub(crate) fn add_segment(&mut self, segment: &Segment) -> Result<(), Error> {
        self.begin_segment(segment)?;
        if segment.primitives.is_empty() { Ok(()) } else { self.added() }
    }

    /// Draws the primitive that has just been added to a segment.
    pub(crate) fn extend_segment(&mut self, segment: &Segment) -> Result<(), Error> {
        match segment.primitives.last().filter(|_| self.writing == Some(segment.id)) {
            Some(primitive) => self.put_stored(primitive, segment)?,
            None => self.write_segment(segment)?,
        }
        self.added()
    }

    /// Sends all of a segment's primitives, in place of any that the sink has.
    pub(crate) fn write_segment(&mut self, segment: &Segment) -> Result<(), Error> {
        self.end_segment()?;
        self.pen.sink.push(Command::BeginSegment(segment.id.number()))?;
        self.writing = Some(segment.id);
        first_of(segment.primitives.iter().map(|primitive| self.put_stored(primitive, segment)))
    }

    pub(crate) fn edit_segment(&mut self, segment: &Segment, edit: Edit) -> Result<(), Error> {
        self.send_edit(segment.id, edit)?;
        // Other markers may now have their centres inside the clip.
        if segment.has_markers && matches!(edit, Edit::Transform(_)) {
            self.write_segment(segment)?;
        }
        self.changed()
    }

    pub(crate) fn rename_segment(&mut self, old: SegmentId, new: SegmentId) -> Result<(), Error> {
        self.writing = self.writing.map(|open| if open == old { new } else { open });
        self.pen.sink.push(Command::RenameSegment(old.number(), new.number()))
    }

    pub(crate) fn delete_segment(&mut self, id: SegmentId) -> Result<(), Error> {
        if self.writing == Some(id) {
            self.end_segment()?;
        }
        self.pen.sink.push(Command::DeleteSegment(id.number()))?;
        self.changed()
    }

    fn begin_segment(&mut self, segment: &Segment) -> Result<(), Error> {
        let written = self.write_segment(segment);
        written.and(first_of(segment.edits().map(|edit| self.send_edit(segment.id, edit))))
    }

    #[inline]
    fn end_segment(&mut self) -> Result<(), Error> {
        self.writing.take().map_or(Ok(()), |_| self.pen.sink.push(Command::EndSegment))
    }

    fn send_edit(&mut self, id: SegmentId, edit: Edit) -> Result<(), Error> {
        let (id, Mapping { to_ndc, to_pixels, .. }) = (id.number(), &self.mapping);
        self.pen.sink.push(match edit {
            Edit::Transform(transform) => {
                Command::SegmentTransform(id, tidy_matrix(&to_ndc.then(&transform).then(to_pixels)))
            }
            Edit::Visible(visible) => Command::SegmentVisible(id, visible),
            Edit::Highlighted(highlighted) => Command::SegmentHighlighted(id, highlighted),
            Edit::Priority(priority) => Command::SegmentPriority(id, priority),
            Edit::Detectable(detectable) => Command::SegmentDetectable(id, detectable),
        })
    }

    fn put_stored(&mut self, primitive: &Primitive, segment: &Segment) -> Result<(), Error> {
        self.put(&primitive.shape, (primitive.ink, &primitive.style), &segment.transform())
    }

    #[inline]
    fn put(
        &mut self,
        shape: &Command,
        look: (Ink, &Arc<Style>),
        moved: &Transform,
    ) -> Result<(), Error> {
        self.is_empty = false;
        let Self { facilities, tables, mapping, pen, .. } = self;
        pen.draw(shape, look, moved, Setting { facilities, tables, mapping })
    }
}

#[cfg(test)]
impl DisplayState {
    /// The surface after the frames that the picture's client has sent. It sends none.
    pub(crate) fn snapshot(&mut self) -> Vec<u8> {
        let Sink::Window(window) = &mut self.pen.sink else { panic!("it is no window") };
        window.snapshot()
    }
}
