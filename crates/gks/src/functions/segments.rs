//! The functions that create, change and delete segments.

use display_list::Transform;

use super::GksResult;
use crate::error::{check_finite, first_error};
use crate::segment::{Edit, Segment};
use crate::state::RequiredState;
use crate::{DisplayState, Error, Gks, SegmentId, WorkstationId};

/// Segments. Every change to a segment shows without a regeneration.
impl Gks {
    /// CREATE SEGMENT, under a new name, on the active workstations.
    pub fn create_segment(&mut self) -> Result<SegmentId, Error> {
        let after =
            (self.segments.last_number + 1..=SegmentId::MAX_NUMBER).chain(1..).map(SegmentId::new);
        let mut free = after.filter(|id| !self.segments.by_id.contains_key(id));
        let id = free.next().expect("there are more names than memory");
        self.create_segment_as(id)?.segments.last_number = id.number();
        Ok(id)
    }

    /// CREATE SEGMENT, under a name of your choice.
    pub fn create_segment_as(&mut self, id: SegmentId) -> GksResult<'_> {
        self.require(RequiredState::ActiveWithoutSegment, "create a segment")?;
        self.segments.check_free(id)?;
        self.segments.create(id, self.active_workstations().into_iter().collect());
        self.open_segment = Some(id);
        self.for_each_display_of(id, DisplayState::add_segment).map(|()| self)
    }

    /// CLOSE SEGMENT. It cannot be opened again.
    pub fn close_segment(&mut self) -> GksResult<'_> {
        self.require(RequiredState::Segment, "close a segment")?;
        self.open_segment = None;
        Ok(self)
    }

    /// RENAME SEGMENT.
    pub fn rename_segment(&mut self, old: SegmentId, new: SegmentId) -> GksResult<'_> {
        self.require(RequiredState::Open, "rename a segment")?;
        self.segments.rename(old, new)?;
        self.open_segment = self.open_segment.map(|open| if open == old { new } else { open });
        self.for_each_display_of(new, |display, _| display.rename_segment(old, new)).map(|()| self)
    }

    /// DELETE SEGMENT.
    pub fn delete_segment(&mut self, id: SegmentId) -> GksResult<'_> {
        self.segment(id)?;
        self.check_closed(id)?;
        let deleted = self.for_each_display_of(id, |display, _| display.delete_segment(id));
        self.segments.by_id.remove(&id);
        deleted.map(|()| self)
    }

    /// DELETE SEGMENT FROM WORKSTATION. A segment that is left on no workstation is deleted.
    pub fn delete_segment_from(
        &mut self,
        workstation: WorkstationId,
        id: SegmentId,
    ) -> GksResult<'_> {
        self.workstation(workstation)?.check_takes_output()?;
        id.check()?;
        ensure!(self.is_on(workstation, id), 123, "workstation {workstation} has no segment {id}");
        self.check_closed(id)?;
        let associated = &mut self.segments.find_mut(id).expect("it is on one").workstations;
        associated.remove(&workstation);
        if associated.is_empty() {
            self.segments.by_id.remove(&id);
        }
        let display = self.workstation_mut(workstation)?.display_mut();
        display.map_or(Ok(()), |display| display.delete_segment(id)).map(|()| self)
    }

    /// SET SEGMENT TRANSFORMATION, from NDC to NDC, in place of the last. It does not move the
    /// clipping rectangles. [`Movement::evaluate`](crate::Movement::evaluate) makes one, and so
    /// does [`evaluate_in_world`](Self::evaluate_in_world).
    pub fn set_segment_transform(&mut self, id: SegmentId, transform: Transform) -> GksResult<'_> {
        self.segment(id)?;
        check_finite("the segment transformation", &transform.coefficients())?;
        self.edit_segment(id, Edit::Transform(transform))
    }

    /// SET VISIBILITY.
    pub fn set_segment_visible(&mut self, id: SegmentId, visible: bool) -> GksResult<'_> {
        self.edit_segment(id, Edit::Visible(visible))
    }

    /// SET HIGHLIGHTING, which tints the segment orange.
    pub fn set_segment_highlighted(&mut self, id: SegmentId, highlighted: bool) -> GksResult<'_> {
        self.edit_segment(id, Edit::Highlighted(highlighted))
    }

    /// SET SEGMENT PRIORITY, from 0 to 1. Among equals, the newest is on top.
    pub fn set_segment_priority(&mut self, id: SegmentId, priority: f64) -> GksResult<'_> {
        self.segment(id)?;
        ensure!((0.0..=1.0).contains(&priority), 126, "the priority {priority} is not from 0 to 1");
        self.edit_segment(id, Edit::Priority(priority))
    }

    /// SET DETECTABILITY.
    pub fn set_segment_detectable(&mut self, id: SegmentId, detectable: bool) -> GksResult<'_> {
        self.edit_segment(id, Edit::Detectable(detectable))
    }

    /// A segment's attributes and workstations.
    pub fn segment(&self, id: SegmentId) -> Result<&Segment, Error> {
        self.require(RequiredState::Open, "find a segment")?;
        self.segments.get(id)
    }

    /// All the segments, in order of their names.
    pub fn segments(&self) -> impl Iterator<Item = &Segment> {
        self.segments.by_id.values()
    }

    /// The segment that is open.
    pub fn current_segment(&self) -> Option<SegmentId> {
        self.open_segment
    }

    pub(crate) fn edit_segment(&mut self, id: SegmentId, edit: Edit) -> GksResult<'_> {
        self.segment(id)?;
        self.segments.find_mut(id).expect("it was there just now").apply(edit);
        self.for_each_display_of(id, |display, segment| display.edit_segment(segment, edit))
            .map(|()| self)
    }

    /// Opens an existing segment and discards its primitives. GKS has no such function, but a
    /// display list may begin the same segment twice.
    pub(crate) fn reopen_segment(&mut self, id: SegmentId) -> GksResult<'_> {
        self.require(RequiredState::ActiveWithoutSegment, "create a segment")?;
        self.segments.get(id)?;
        self.segments.find_mut(id).expect("it was there just now").primitives.clear();
        self.open_segment = Some(id);
        self.for_each_display_of(id, DisplayState::write_segment).map(|()| self)
    }

    pub(super) fn is_on(&self, workstation: WorkstationId, id: SegmentId) -> bool {
        self.segments.get(id).is_ok_and(|segment| segment.workstations.contains(&workstation))
    }

    pub(super) fn check_closed(&self, id: SegmentId) -> Result<(), Error> {
        ensure!(self.open_segment != Some(id), 125, "segment {id} is still open");
        Ok(())
    }

    fn for_each_display_of(
        &mut self,
        id: SegmentId,
        mut act: impl FnMut(&mut DisplayState, &Segment) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let segment = self.segments.get(id)?;
        let associated =
            self.workstations.values_mut().filter(|it| segment.workstations.contains(&it.id()));
        first_error(
            associated.filter_map(|it| it.display_mut()).map(|display| act(display, segment)),
        )
    }
}
