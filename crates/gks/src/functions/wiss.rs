//! The three functions that use a segment in workstation independent segment storage (WISS).

use display_list::Transform;

use super::GksResult;
use crate::error::check_finite;
use crate::primitive::transformed_copies;
use crate::state::RequiredState;
use crate::{Error, Gks, Segment, SegmentId, WorkstationId};

/// Using a segment that is in the [WISS](crate::Workstation::wiss). Its primitives keep their own
/// attributes.
impl Gks {
    /// ASSOCIATE SEGMENT WITH WORKSTATION, as if that had been active when the segment was made.
    pub fn associate_segment(
        &mut self,
        workstation: WorkstationId,
        id: SegmentId,
    ) -> GksResult<'_> {
        self.require(RequiredState::OpenWithoutSegment, "associate a segment")?;
        self.workstation(workstation)?.check_takes_output()?;
        self.wiss_segment(id)?;
        let segment = self.segments.find_mut(id).expect("it is stored");
        let state = self.workstations.get_mut(&workstation).expect("it is open");
        if let (true, Some(display)) =
            (segment.workstations.insert(workstation), state.display_mut())
        {
            display.add_segment(segment)?;
        }
        Ok(self)
    }

    /// COPY SEGMENT TO WORKSTATION, as primitives outside any segment. They are moved by the
    /// segment's transformation, and keep their clipping rectangles.
    pub fn copy_segment(&mut self, workstation: WorkstationId, id: SegmentId) -> GksResult<'_> {
        self.require(RequiredState::OpenWithoutSegment, "copy a segment")?;
        self.display(workstation)?;
        let segment = self.wiss_segment(id)?;
        let copies = transformed_copies(&segment.primitives, &segment.transform, None);
        self.display_mut(workstation)?.0.draw_all(&copies).map(|()| self)
    }

    /// INSERT SEGMENT: draws its primitives anew, also into the open segment. They are moved by the
    /// segment's transformation and then by `transform`, and take the current clipping rectangle.
    pub fn insert_segment(&mut self, id: SegmentId, transform: Transform) -> GksResult<'_> {
        self.require(RequiredState::Active, "insert a segment")?;
        let segment = self.wiss_segment(id)?;
        self.check_closed(id)?;
        let transform = segment.transform.then(&transform);
        check_finite("the transformation", &transform.coefficients())?;
        let copies =
            transformed_copies(&segment.primitives, &transform, Some(self.clip_rectangle()));
        self.dispatch_all(&copies).map(|()| self)
    }

    fn wiss_segment(&self, id: SegmentId) -> Result<&Segment, Error> {
        let wiss =
            self.wiss().ok_or_else(|| error!(27, "no WISS is open to take segment {id} from"))?;
        id.check()?;
        ensure!(self.is_on(wiss, id), 124, "the WISS has no segment {id}");
        self.segments.get(id)
    }
}
