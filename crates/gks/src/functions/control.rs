//! Opening, activating, clearing and updating workstations.

use super::Done;
use crate::state::Needs;
use crate::{
    Clearing, Deferral, Error, Facilities, Gks, Regeneration, Update, Workstation, WorkstationId,
    WorkstationKind,
};

/// Control.
impl Gks {
    /// OPEN WORKSTATION, under a new id.
    pub fn open_workstation(&mut self, workstation: Workstation) -> Result<WorkstationId, Error> {
        let after = (1..=u32::MAX).map(|step| self.last_workstation.wrapping_add(step));
        let free = after.map(WorkstationId::new).find(|id| !self.workstations.contains_key(id));
        let id = free.expect("only a few are open");
        self.open_workstation_as(id, workstation)?.last_workstation = id.number();
        Ok(id)
    }

    /// OPEN WORKSTATION, under an id of your choice.
    pub fn open_workstation_as(&mut self, id: WorkstationId, workstation: Workstation) -> Done<'_> {
        ensure!(!self.workstations.contains_key(&id), 24, "workstation {id} is open already");
        if let (WorkstationKind::Wiss, Some(open)) = (workstation.kind(), self.wiss()) {
            return Err(error!(28, "there can be only one WISS, and it is workstation {open}"));
        }
        let most = Facilities::MAX_WORKSTATIONS;
        ensure!(
            self.workstations.len() < most,
            42,
            "workstation {id} would be more than the limit of {most} open ones"
        );
        let station = workstation.open(id, &self.device, &self.fonts, &self.inbox)?;
        self.workstations.insert(id, station);
        self.normalizations_changed();
        Ok(self)
    }

    /// CLOSE WORKSTATION. It is updated first, and its last page is written.
    ///
    /// If that fails, the workstation is closed all the same.
    pub fn close_workstation(&mut self, id: WorkstationId) -> Done<'_> {
        ensure!(
            !self.workstation(id)?.active,
            29,
            "workstation {id} is active; deactivate it first"
        );
        let station = self.workstations.remove(&id).expect("it was there just now");
        let closed = station.close(&self.segments);
        self.segments.leave(id);
        closed.and(self.follow_input_modes()).map(|()| self)
    }

    /// ACTIVATE WORKSTATION: it takes what is drawn from now on.
    pub fn activate_workstation(&mut self, id: WorkstationId) -> Done<'_> {
        self.require(Needs::OpenWithoutSegment, "activate a workstation")?;
        let station = self.workstation_mut(id)?;
        ensure!(!station.active, 29, "workstation {id} is active already");
        station.check_takes_output()?;
        station.active = true;
        Ok(self)
    }

    /// DEACTIVATE WORKSTATION.
    pub fn deactivate_workstation(&mut self, id: WorkstationId) -> Done<'_> {
        self.require(Needs::ActiveWithoutSegment, "deactivate a workstation")?;
        self.check_active(id)?;
        self.workstation_mut(id)?.active = false;
        Ok(self)
    }

    /// CLEAR WORKSTATION: ends the page, and deletes the workstation's segments from it.
    pub fn clear_workstation(&mut self, id: WorkstationId, clearing: Clearing) -> Done<'_> {
        self.require(Needs::OpenWithoutSegment, "clear a workstation")?;
        let station = self.workstation_mut(id)?;
        station.check_takes_output()?;
        if let Some(display) = station.display_mut() {
            display.clear(clearing)?;
        }
        self.segments.leave(id);
        Ok(self)
    }

    /// REDRAW ALL SEGMENTS ON WORKSTATION: a [regeneration](Regeneration).
    pub fn redraw_segments(&mut self, id: WorkstationId) -> Done<'_> {
        let (display, segments) = self.display_mut(id)?;
        display.regenerate(segments).map(|()| self)
    }

    /// UPDATE WORKSTATION: a window shows all that was deferred, and this waits until it is drawn.
    pub fn update_workstation(&mut self, id: WorkstationId, update: Update) -> Done<'_> {
        let (display, segments) = self.display_mut(id)?;
        display.update(update, segments).map(|()| self)
    }

    /// SET DEFERRAL STATE.
    pub fn set_deferral(
        &mut self,
        id: WorkstationId,
        deferral: Deferral,
        regeneration: Regeneration,
    ) -> Done<'_> {
        let (display, segments) = self.display_mut(id)?;
        display.set_deferral(deferral, regeneration, segments)?;
        self.follow_input_modes().map(|()| self)
    }

    /// MESSAGE. A window shows it until the next, which may be empty, and a metafile records it.
    /// It is no part of the picture.
    pub fn message(&mut self, id: WorkstationId, text: &str) -> Done<'_> {
        if self.workstation(id)?.kind() != WorkstationKind::MetafileIn {
            self.display_mut(id)?.0.show_message(text)?;
        }
        Ok(self)
    }

    pub(crate) fn check_active(&self, id: WorkstationId) -> Result<(), Error> {
        let active = self.workstations.get(&id).is_some_and(|station| station.active);
        ensure!(active, 30, "workstation {id} is not active");
        Ok(())
    }

    pub(crate) fn active_workstations(&self) -> Vec<WorkstationId> {
        self.workstations().filter(|it| it.active).map(|it| it.id()).collect()
    }

    pub(crate) fn wiss(&self) -> Option<WorkstationId> {
        self.workstations().find(|it| it.kind() == WorkstationKind::Wiss).map(|it| it.id())
    }
}
