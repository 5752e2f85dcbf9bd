//! The functions that write and read the items of metafiles.

use super::GksResult;
use crate::error::first_error;
use crate::metafile::notes;
use crate::state::RequiredState;
use crate::{Error, Gks, Item, WorkstationId, WorkstationKind};

/// Metafiles.
impl Gks {
    /// WRITE ITEM TO GKSM: adds a user's item, whose kind is over 100, to an active metafile.
    pub fn write_item(&mut self, id: WorkstationId, kind: u32, data: &str) -> GksResult<'_> {
        self.require(RequiredState::Active, "write an item")?;
        self.check_active(id)?;
        let is_metafile = self.workstation(id)?.kind() == WorkstationKind::MetafileOut;
        ensure!(is_metafile, 32, "workstation {id} does not write a metafile");
        ensure!(
            kind > notes::LAST_RESERVED,
            160,
            "item kind {kind} is reserved; a user's are over 100"
        );
        self.display_mut(id)?.0.write_note(kind, data).map(|()| self)
    }

    /// GET ITEM TYPE FROM GKSM: the item that would be read next.
    pub fn peek_item(&mut self, id: WorkstationId) -> Result<&Item, Error> {
        self.workstation_mut(id)?.reader_mut()?.0.front().ok_or_else(|| exhausted(id))
    }

    /// READ ITEM FROM GKSM. The last one [is the end](Item::is_end).
    pub fn read_item(&mut self, id: WorkstationId) -> Result<Item, Error> {
        self.workstation_mut(id)?.reader_mut()?.0.pop_front().ok_or_else(|| exhausted(id))
    }

    /// Reads and interprets all the remaining items, skipping user items.
    ///
    /// It goes on after an item that is refused, and returns the first such error.
    pub fn interpret_metafile(&mut self, id: WorkstationId) -> GksResult<'_> {
        self.peek_item(id)?;
        self.require(RequiredState::Active, "interpret a metafile")?;
        let items = std::mem::take(&mut self.workstation_mut(id)?.reader_mut()?.0);
        let interpretable = items.into_iter().filter(|item| !item.is_user());
        first_error(interpretable.map(|item| self.interpret_item(item).map(drop))).map(|()| self)
    }
}

fn exhausted(id: WorkstationId) -> Error {
    error!(162, "no item is left in the metafile of workstation {id}")
}
