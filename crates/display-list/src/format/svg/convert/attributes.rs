//! Commands that set an attribute only where it changes.

use std::mem::discriminant;

use raster_core::Transform;

use crate::command::Command;

#[derive(Default)]
pub(super) struct Commands {
    all: Vec<Command>,
    known: Known,
    saved: Vec<Known>,
}

/// The attributes that have been set.
#[derive(Clone, Default)]
struct Known {
    simple: Vec<Command>,
    /// The address of the gradient or the pattern that is the paint, and what places it.
    server: Option<(usize, Transform)>,
}

impl Commands {
    pub(super) fn push(&mut self, command: Command) {
        self.all.push(command);
    }

    pub(super) fn set(&mut self, attribute: Command) {
        match self.known.simple.iter_mut().find(|it| discriminant(*it) == discriminant(&attribute))
        {
            Some(known) if *known == attribute => return,
            Some(known) => *known = attribute.clone(),
            None => self.known.simple.push(attribute.clone()),
        }
        if matches!(attribute, Command::Color(_)) {
            self.known.server = None;
        }
        self.all.push(attribute);
    }

    pub(super) fn set_transform(&mut self, transform: Transform) {
        let [a, b, c, d, e, f] = transform.coefficients();
        self.set(Command::Transform(a, b, c, d, e, f));
    }

    /// Whether the paint is this gradient or pattern already. If not, the caller must make it so.
    pub(super) fn keeps_server<T>(&mut self, server: &T, transform: Transform) -> bool {
        let wanted = Some((std::ptr::from_ref(server).addr(), transform));
        self.known.simple.retain(|it| !matches!(it, Command::Color(_)));
        std::mem::replace(&mut self.known.server, wanted) == wanted
    }

    pub(super) fn save(&mut self) {
        self.saved.push(self.known.clone());
        self.push(Command::Save);
    }

    pub(super) fn restore(&mut self) {
        self.known = self.saved.pop().unwrap_or_default();
        self.push(Command::Restore);
    }

    pub(super) fn finish(self) -> Vec<Command> {
        self.all
    }
}
