//! A workstation that shows or records pictures: its pages, its segments and its regeneration.

use std::io::Write;
use std::sync::Arc;

use display_list::{Cells, Color, Command, SCALED_HAIRLINES_NOTE, Transform};

use super::binding::{BindingContext, TableKey};
use super::sink::Sink;
use super::tables::{TableEntry, Tables};
use super::writer::CommandWriter;
use super::{Definitions, Facilities};
use crate::error::first_error;
use crate::primitive::{Group, Primitive, Style};
use crate::segment::{Edit, Segment, Segments};
use crate::transformation::{Mapping, snap_matrix};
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
    /// Whether each primitive must be shown as it is drawn, given the deferral mode and the input
    /// modes.
    presents_at_once: bool,
    pub(super) is_empty: bool,
    pub(super) needs_regeneration: bool,
    ended_pages: usize,
    /// Whether a part of the display is out of reach, though the program never asked for that.
    pub(super) is_partly_unused: bool,
    /// The segment that is open in the sink. It is ended lazily, when a command outside it must be
    /// sent.
    open_segment: Option<SegmentId>,
    pub(super) writer: CommandWriter,
}

// Pages.
impl DisplayState {
    pub(super) fn new(
        id: WorkstationId,
        facilities: Facilities,
        mapping: Mapping,
        mut sink: Sink,
        definitions: &Definitions,
    ) -> Result<Self, Error> {
        sink.set_fonts(&definitions.faces);
        sink.set_mapping(&mapping)?;
        // A line of nominal width is a hairline, which must keep its weight when the picture is enlarged.
        sink.push(Command::Note(SCALED_HAIRLINES_NOTE, String::new()))?;
        let deferral = facilities.default_deferral();
        Ok(Self {
            id,
            facilities,
            tables: Tables::new(definitions),
            mapping,
            requested: mapping.transformation,
            deferral,
            presents_at_once: deferral.0 == Deferral::AsSoonAsPossible,
            is_empty: true,
            needs_regeneration: false,
            ended_pages: 0,
            is_partly_unused: false,
            open_segment: None,
            writer: CommandWriter::new(sink),
        })
    }

    /// The number of pages so far. The current page counts once it is drawn on. The first always
    /// counts, so that an opened file is written even if it is blank.
    pub fn page_count(&self) -> usize {
        (self.ended_pages + usize::from(!self.is_empty)).max(1)
    }

    pub(crate) fn clear(&mut self, clearing: Clearing) -> Result<(), Error> {
        self.start_new_page(clearing)?;
        self.after_change()
    }

    pub(crate) fn regenerate(&mut self, segments: &Segments) -> Result<(), Error> {
        self.start_new_page(Clearing::Conditionally)?;
        let drawn = first_error(
            segments.on_workstation(self.id).into_iter().map(|it| self.begin_segment(it)),
        );
        drawn.and(self.after_change())
    }

    pub(crate) fn update(&mut self, update: Update, segments: &Segments) -> Result<(), Error> {
        if update == Update::Perform && self.needs_regeneration {
            self.regenerate(segments)?;
        }
        self.writer.sink.present_and_wait()
    }

    pub(super) fn close(mut self, segments: &Segments) -> Result<(), Error> {
        if self.is_partly_unused && (!self.is_empty || self.ended_pages > 0) {
            let (id, size) = (self.id, self.facilities.size());
            // A warning that cannot be shown is no reason to lose the page.
            let _ = writeln!(
                std::io::stderr(),
                "GKS: workstation {id} has {size} pixels, and only a square of them was used; \
                 open it with `whole_display()` to use all, or with `unit_square()` if that is meant"
            );
        }
        let finished = self.update(Update::Perform, segments).and_then(|()| {
            self.end_segment()?;
            if self.page_count() > self.ended_pages { self.writer.sink.end_page() } else { Ok(()) }
        });
        finished.and(self.writer.sink.close())
    }

    fn start_new_page(&mut self, clearing: Clearing) -> Result<(), Error> {
        self.end_segment()?;
        if !self.is_empty || clearing == Clearing::Always {
            self.writer.sink.end_page()?;
            self.ended_pages += 1;
        }
        (self.is_empty, self.needs_regeneration) = (true, false);
        self.writer.begin_page();
        self.writer.sink.push(Command::Clear)?;
        if self.requested != self.mapping.transformation {
            self.mapping = Mapping::new(self.requested, self.mapping.size);
            self.writer.sink.set_mapping(&self.mapping)?;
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

    /// Records whether a device is in sample or event mode on this workstation, and on any
    /// workstation.
    pub(crate) fn set_input_activity(&mut self, here: bool, anywhere: bool) -> Result<(), Error> {
        self.presents_at_once = match self.deferral.0 {
            Deferral::AsSoonAsPossible => true,
            Deferral::BeforeAnyInput => anywhere,
            Deferral::BeforeLocalInput => here,
            Deferral::AtSomeTime => false,
        };
        self.after_output()
    }

    pub(crate) fn request_transformation(
        &mut self,
        wanted: WorkstationTransformation,
        segments: &Segments,
    ) -> Result<(), Error> {
        (self.requested, self.is_partly_unused) = (wanted, false);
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
            self.entry_changed(TableKey::bundle::<B>(index), segments)?;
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
            self.entry_changed(TableKey::Pattern(index), segments)?;
        }
        Ok(())
    }

    fn entry_changed(&mut self, entry: TableKey, segments: &Segments) -> Result<(), Error> {
        self.writer.unbind();
        if self.writer.has_used(entry) { self.invalidate(segments) } else { Ok(()) }
    }

    pub(crate) fn set_color(&mut self, index: u16, color: Color) -> Result<(), Error> {
        if self.tables.colors.insert(index, color) == Some(color) {
            return Ok(());
        }
        self.writer.set_color(index, color)?;
        self.after_change()
    }

    pub(crate) fn set_background(&mut self, color: Color) -> Result<(), Error> {
        self.writer.sink.push(Command::Background(color))?;
        self.after_change()
    }

    pub(crate) fn set_definitions(&mut self, definitions: &Definitions) {
        self.tables.definitions = definitions.clone();
        self.writer.unbind();
        self.writer.sink.set_fonts(&definitions.faces);
    }

    pub(crate) fn show_message(&mut self, text: &str) -> Result<(), Error> {
        self.writer.sink.show_message(text)
    }

    pub(crate) fn write_note(&mut self, number: u32, text: &str) -> Result<(), Error> {
        self.writer.sink.push(Command::Note(number, text.to_owned()))
    }

    /// Marks the page as out of date, and regenerates it now if it is empty or the regeneration
    /// mode allows.
    fn invalidate(&mut self, segments: &Segments) -> Result<(), Error> {
        self.needs_regeneration = true;
        let at_once = self.is_empty || self.deferral.1 == Regeneration::Allowed;
        if at_once { self.regenerate(segments) } else { Ok(()) }
    }

    /// Shows a new primitive, unless the deferral mode lets it wait.
    #[inline]
    fn after_output(&mut self) -> Result<(), Error> {
        match self.deferral.0 {
            _ if self.presents_at_once => self.writer.sink.present(),
            Deferral::AtSomeTime => Ok(()),
            _ => self.writer.sink.present_soon(),
        }
    }

    /// Shows a change to what was drawn, unless the deferral state makes it wait for an update.
    fn after_change(&mut self) -> Result<(), Error> {
        let is_deferred = self.deferral == (Deferral::AtSomeTime, Regeneration::Suppressed);
        if is_deferred { Ok(()) } else { self.writer.sink.present() }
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
        self.write_primitive(shape, (ink, style), &Transform::IDENTITY)?;
        self.after_output()
    }

    pub(crate) fn draw_all(&mut self, primitives: &[Primitive]) -> Result<(), Error> {
        if primitives.is_empty() {
            return Ok(());
        }
        self.end_segment()?;
        self.write_all(primitives, &Transform::IDENTITY).and(self.after_output())
    }

    /// Draws a segment that the workstation did not have.
    pub(crate) fn add_segment(&mut self, segment: &Segment) -> Result<(), Error> {
        self.begin_segment(segment)?;
        if segment.primitives.is_empty() { Ok(()) } else { self.after_output() }
    }

    /// Draws the last `count` primitives of a segment, which have just been added.
    pub(crate) fn extend_segment(&mut self, segment: &Segment, count: usize) -> Result<(), Error> {
        if self.open_segment == Some(segment.id) {
            self.write_all(
                &segment.primitives[segment.primitives.len() - count..],
                &segment.transform(),
            )?;
        } else {
            self.write_segment(segment)?;
        }
        self.after_output()
    }

    /// Sends all of a segment's primitives, in place of any that the sink has.
    pub(crate) fn write_segment(&mut self, segment: &Segment) -> Result<(), Error> {
        self.end_segment()?;
        self.writer.sink.push(Command::BeginSegment(segment.id.number()))?;
        self.open_segment = Some(segment.id);
        self.write_all(&segment.primitives, &segment.transform())
    }

    pub(crate) fn edit_segment(&mut self, segment: &Segment, edit: Edit) -> Result<(), Error> {
        self.send_edit(segment.id, edit)?;
        // A marker is drawn only if its centre is inside the clip, so moving a segment can change
        // which of its markers are drawn.
        if segment.has_markers && matches!(edit, Edit::Transform(_)) {
            self.write_segment(segment)?;
        }
        self.after_change()
    }

    pub(crate) fn rename_segment(&mut self, old: SegmentId, new: SegmentId) -> Result<(), Error> {
        self.open_segment = self.open_segment.map(|open| if open == old { new } else { open });
        self.writer.sink.push(Command::RenameSegment(old.number(), new.number()))
    }

    pub(crate) fn delete_segment(&mut self, id: SegmentId) -> Result<(), Error> {
        if self.open_segment == Some(id) {
            self.end_segment()?;
        }
        self.writer.sink.push(Command::DeleteSegment(id.number()))?;
        self.after_change()
    }

    fn begin_segment(&mut self, segment: &Segment) -> Result<(), Error> {
        let written = self.write_segment(segment);
        written.and(first_error(segment.edits().map(|edit| self.send_edit(segment.id, edit))))
    }

    #[inline]
    fn end_segment(&mut self) -> Result<(), Error> {
        self.open_segment.take().map_or(Ok(()), |_| self.writer.sink.push(Command::EndSegment))
    }

    fn send_edit(&mut self, id: SegmentId, edit: Edit) -> Result<(), Error> {
        let (id, Mapping { to_ndc, to_pixels, .. }) = (id.number(), &self.mapping);
        self.writer.sink.push(match edit {
            Edit::Transform(transform) => {
                Command::SegmentTransform(id, snap_matrix(&to_ndc.then(&transform).then(to_pixels)))
            }
            Edit::Visible(visible) => Command::SegmentVisible(id, visible),
            Edit::Highlighted(highlighted) => Command::SegmentHighlighted(id, highlighted),
            Edit::Priority(priority) => Command::SegmentPriority(id, priority),
            Edit::Detectable(detectable) => Command::SegmentDetectable(id, detectable),
        })
    }

    fn write_all(
        &mut self,
        primitives: &[Primitive],
        segment_transform: &Transform,
    ) -> Result<(), Error> {
        let mut open: &[Arc<Group>] = &[];
        let written = first_error(primitives.iter().map(|it| {
            self.change_groups(std::mem::replace(&mut open, &it.style.groups), &it.style.groups)?;
            self.write_primitive(&it.shape, (it.ink, &it.style), segment_transform)
        }));
        written.and(self.change_groups(open, &[]))
    }

    /// Ends those of the `open` groups that are not `wanted`, and begins the rest of those.
    fn change_groups(&mut self, open: &[Arc<Group>], wanted: &[Arc<Group>]) -> Result<(), Error> {
        let kept = open.iter().zip(wanted).take_while(|(a, b)| Arc::ptr_eq(a, b)).count();
        let Self { facilities, tables, mapping, writer, .. } = self;
        open[kept..].iter().rev().try_for_each(|group| writer.end_group(group))?;
        let context = BindingContext { facilities, tables, mapping };
        wanted[kept..].iter().try_for_each(|group| writer.begin_group(group, context))
    }

    #[inline]
    fn write_primitive(
        &mut self,
        shape: &Command,
        ink_and_style: (Ink, &Arc<Style>),
        segment_transform: &Transform,
    ) -> Result<(), Error> {
        self.is_empty = false;
        let Self { facilities, tables, mapping, writer, .. } = self;
        writer.draw(
            shape,
            ink_and_style,
            segment_transform,
            BindingContext { facilities, tables, mapping },
        )
    }
}

#[cfg(test)]
impl DisplayState {
    /// The window's pixels after the frames sent so far. This sends no frame itself.
    pub(crate) fn snapshot(&mut self) -> Vec<u8> {
        let Sink::Window(window) = &mut self.writer.sink else { panic!("it is no window") };
        window.snapshot()
    }
}
