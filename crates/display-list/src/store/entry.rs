//! What a list is a sequence of.

use std::sync::Arc;

use super::Batch;
use crate::command::Command;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Entry {
    /// Attributes and primitives.
    Batch(Arc<Batch>),
    /// A command that acts on the picture as a whole.
    Control(Command),
}

impl Entry {
    pub(crate) fn commands(&self) -> impl Iterator<Item = Command> {
        let (batch, control) = match self {
            Self::Batch(batch) => (Some(batch.commands()), None),
            Self::Control(command) => (None, Some(command.clone())),
        };
        batch.into_iter().flatten().chain(control)
    }
}
