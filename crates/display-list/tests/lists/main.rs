//! Recording, replaying, writing and reading display lists.

mod binary;
mod errors;
mod files;
mod fonts;
mod frames;
mod images;
mod nesting;
mod path_data;
mod round_trip;
mod segments;
mod text;
mod version_2;
mod version_3;
mod views;
mod wrapping;

use display_list::{DisplayList, ReadError};

/// Reads a list whose commands begin on its second line.
fn read(commands: &str) -> Result<DisplayList, ReadError> {
    DisplayList::from_ron(&format!(
        "DisplayList(version: 1, size: (9, 9), commands: [\n{commands}\n])"
    ))
}
