//! Metafiles. A metafile is a display list, and its items are the list's commands.

mod interpreter;
mod item;
pub(crate) mod notes;

use std::collections::VecDeque;

use display_list::{Command, DisplayList};

pub(crate) use interpreter::Interpreter;
pub use item::Item;

use crate::transformation::Mapping;

/// The items of a metafile that are yet to be read.
#[derive(Debug)]
pub(crate) struct Reader(pub(crate) VecDeque<Item>);

impl Reader {
    pub(crate) fn new(list: &DisplayList) -> Self {
        let size = [list.size().width(), list.size().height()].map(f64::from);
        let header = [
            notes::from_numbers(notes::HEADER, &size),
            notes::from_numbers(
                notes::TO_PIXELS,
                &Mapping::full_display(list.size(), true).to_pixels.coefficients(),
            ),
            Command::Background(list.background()),
        ];
        let commands = header.into_iter().chain(list.commands()).map(Some);
        Self(commands.chain([None]).map(Item).collect())
    }
}
