//! Workstations. A primitive goes from a [`DisplayState`] to its `CommandWriter`, which binds the
//! attributes, and on to a `Sink` as display-list commands.

mod binding;
mod deferral;
mod display;
mod facilities;
mod fonts;
mod inquire;
mod kind;
mod open;
mod sink;
mod state;
mod tables;
mod writer;

pub use deferral::{Clearing, Deferral, Regeneration, Update};
pub use display::DisplayState;
pub use facilities::{Change, Facilities};
pub(crate) use fonts::FontTable;
pub use inquire::TextBox;
pub use kind::{Category, WorkstationKind};
pub use open::Workstation;
#[cfg(feature = "vector")]
pub use sink::VectorPages;
pub(crate) use sink::{Canvas, Sink};
pub use state::WorkstationState;
pub use tables::Bundle;
