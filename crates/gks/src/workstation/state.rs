//! An open workstation, of any category.

use super::{DisplayState, WorkstationKind};
use crate::metafile::Reader;
use crate::segment::Segments;
use crate::{Error, WorkstationId};

/// An open workstation.
#[derive(Debug)]
pub struct WorkstationState {
    pub(super) id: WorkstationId,
    pub(crate) active: bool,
    pub(super) role: Role,
}

#[derive(Debug)]
pub(super) enum Role {
    Display(Box<DisplayState>),
    Reader(Reader),
    /// The WISS stores nothing itself: each segment lists the workstations that have it.
    Wiss,
}

impl WorkstationState {
    /// Its id.
    pub fn id(&self) -> WorkstationId {
        self.id
    }

    /// Its type.
    pub fn kind(&self) -> WorkstationKind {
        match &self.role {
            Role::Display(display) => display.facilities().kind(),
            Role::Reader(_) => WorkstationKind::MetafileIn,
            Role::Wiss => WorkstationKind::Wiss,
        }
    }

    /// Whether the workstation is active, and so receives the primitives that are drawn.
    pub fn is_active(&self) -> bool {
        self.active
    }

    pub(crate) fn display(&self) -> Result<&DisplayState, Error> {
        self.check_takes_output()?;
        match &self.role {
            Role::Display(display) => Ok(display),
            _ => Err(error!(36, "workstation {} is the WISS, which has no display", self.id)),
        }
    }

    #[inline]
    pub(crate) fn display_mut(&mut self) -> Option<&mut DisplayState> {
        if let Role::Display(display) = &mut self.role { Some(display) } else { None }
    }

    pub(crate) fn reader_mut(&mut self) -> Result<&mut Reader, Error> {
        match &mut self.role {
            Role::Reader(reader) => Ok(reader),
            _ => Err(error!(34, "workstation {} does not read a metafile", self.id)),
        }
    }

    pub(crate) fn check_takes_output(&self) -> Result<(), Error> {
        let is_reader = matches!(self.role, Role::Reader(_));
        ensure!(!is_reader, 33, "workstation {} only reads a metafile", self.id);
        Ok(())
    }

    pub(crate) fn close(self, segments: &Segments) -> Result<(), Error> {
        if let Role::Display(display) = self.role { display.close(segments) } else { Ok(()) }
    }
}
