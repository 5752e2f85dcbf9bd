//! The methods that record groups, and the rules for those.

use super::{Recorded, Recorder};
use crate::command::{Command, CommandError, Problem};

impl Recorder {
    /// [`BeginGroup`](Command::BeginGroup): begins primitives that are drawn apart, and blended once.
    pub fn begin_group(&mut self, opacity: f64, seamless: bool) -> Recorded<'_> {
        self.push(Command::BeginGroup { opacity, seamless })
    }

    /// [`EndGroup`](Command::EndGroup): ends the open group.
    pub fn end_group(&mut self) -> Recorded<'_> {
        self.push(Command::EndGroup)
    }

    /// Ends the open group, and returns whether there was one.
    pub(crate) fn end_any_group(&mut self) -> bool {
        let is_open = self.attributes.group.is_some();
        if is_open {
            self.attribute(Command::EndGroup);
        }
        is_open
    }

    /// What a reader checks at the end of a list.
    pub(crate) fn check_no_group(&self) -> Result<(), CommandError> {
        self.attributes.group.map_or(Ok(()), |_| Err(Problem::GroupNeverEnded.of("BeginGroup")))
    }

    pub(super) fn check_group(&self, command: &Command) -> Result<(), Problem> {
        match self.attributes.group {
            _ if self.segments.unchecked => Ok(()),
            None if matches!(command, Command::EndGroup) => Err(Problem::NoGroup),
            Some(_) if matches!(command, Command::BeginGroup { .. }) => Err(Problem::NestedGroup),
            Some(_) if ends_scopes(command) => Err(Problem::GroupOpen),
            _ => Ok(()),
        }
    }
}

/// Whether no group or clip goes on past `command`.
pub(super) fn ends_scopes(command: &Command) -> bool {
    matches!(
        command,
        Command::Frame | Command::Clear | Command::BeginSegment(_) | Command::EndSegment
    )
}
