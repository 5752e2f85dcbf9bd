//! Metafiles are display lists, and their items are commands.

mod interpreter;
mod item;
pub(crate) mod notes;

use std::collections::VecDeque;

use display_list::{Command, DisplayList};

pub(crate) use interpreter::Interpreter;
pub use item::Item;

use crate::error::first_of;
use crate::state::Needs;
use crate::transformation::Mapping;
use crate::{Done, Error, Gks, WorkstationId, WorkstationKind};

/// The items of a metafile that are yet to be read.
#[derive(Debug)]
pub(crate) struct Reader(VecDeque<Item>);

impl Reader {
    pub(crate) fn new(list: &DisplayList) -> Self {
        let size = [list.size().width(), list.size().height()].map(f64::from);
        let header = [
            notes::with_numbers(notes::HEADER, &size),
            notes::with_numbers(
                notes::TO_PIXELS,
                &Mapping::whole(list.size(), true).to_pixels.coefficients(),
            ),
            Command::Background(list.background()),
        ];
        let commands = header.into_iter().chain(list.commands()).map(Some);
        Self(commands.chain([None]).map(Item).collect())
    }
}

/// Metafiles.
impl Gks {
    /// WRITE ITEM TO GKSM: adds a user's item, whose kind is over 100, to an active metafile.
    pub fn write_item(&mut self, id: WorkstationId, kind: u32, data: &str) -> Done<'_> {
        self.require(Needs::Active, "write an item")?;
        self.check_active(id)?;
        let is_metafile = self.workstation(id)?.kind() == WorkstationKind::MetafileOut;
        ensure!(is_metafile, 32, "workstation {id} does not write a metafile");
        ensure!(kind > notes::LAST, 160, "item kind {kind} is reserved; a user's are over 100");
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

    /// Reads and interprets all the items that are left, but for a user's own.
    ///
    /// It goes on after an item that is refused, and returns the first such error.
    pub fn interpret_metafile(&mut self, id: WorkstationId) -> Done<'_> {
        self.peek_item(id)?;
        self.require(Needs::Active, "interpret a metafile")?;
        let items = std::mem::take(&mut self.workstation_mut(id)?.reader_mut()?.0);
        let ours = items.into_iter().filter(|item| !item.is_user());
        first_of(ours.map(|item| self.interpret_item(item).map(drop))).map(|()| self)
    }
}

fn exhausted(id: WorkstationId) -> Error {
    error!(162, "no item is left in the metafile of workstation {id}")
}
