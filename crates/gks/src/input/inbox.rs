//! What the application and the listeners share: the desks, and the event queue.

use std::collections::{BTreeMap, VecDeque};

use parking_lot::{Condvar, Mutex};

use super::desk::Desk;
use super::measure::Action;
use super::{Address, Event, Mode};
use crate::WorkstationId;
use crate::transformation::{Mapping, Normalizations};

/// The most events that wait.
pub(crate) const QUEUE_LENGTH: usize = 1024;

#[derive(Default)]
pub(crate) struct Inbox {
    pub(crate) state: Mutex<State>,
    /// Signals an event, an answer or a closed window.
    pub(crate) changed: Condvar,
}

#[derive(Default)]
pub(crate) struct State {
    pub(crate) desks: BTreeMap<WorkstationId, Desk>,
    pub(crate) queue: VecDeque<Event>,
    /// Whether events are dropped until the queue is empty again.
    pub(super) is_full: bool,
    /// The device of the first event that was dropped, and whether the application has been told.
    pub(crate) overflow: Option<(Address, bool)>,
}

impl State {
    fn enqueue(&mut self, events: Vec<Event>) {
        self.is_full &= !self.queue.is_empty();
        if let Some(first) = events.first()
            && !self.is_full
            && self.queue.len() + events.len() > QUEUE_LENGTH
        {
            (self.is_full, self.overflow) = (true, Some((first.from, false)));
        }
        if !self.is_full {
            self.queue.extend(events);
        }
    }
}

impl Inbox {
    /// Passes on what the user did in a window, and whether that ended with closing it.
    pub(crate) fn deliver(&self, id: WorkstationId, actions: &[Action], has_closed: bool) {
        let mut state = self.state.lock();
        for &action in actions {
            let events = state.desks.get_mut(&id).map(|desk| desk.follow(action));
            state.enqueue(events.unwrap_or_default());
        }
        if let Some(desk) = state.desks.get_mut(&id) {
            desk.is_closed |= has_closed;
            desk.show_echoes();
        }
        self.changed.notify_all();
    }

    /// Takes a window's desk away, with its echoes and its events.
    pub(crate) fn remove(&self, id: WorkstationId) {
        let mut state = self.state.lock();
        state.queue.retain(|event| event.workstation() != id);
        if let Some(mut desk) = state.desks.remove(&id) {
            desk.erase_echoes();
        }
    }

    pub(crate) fn is_closed(&self, id: WorkstationId) -> bool {
        self.at_desk(id, |desk| desk.is_closed).unwrap_or(true)
    }

    /// The windows with a device in sample or event mode.
    pub(crate) fn in_use(&self) -> Vec<WorkstationId> {
        let state = self.state.lock();
        let busy =
            state.desks.iter().filter(|(_, desk)| desk.has(Mode::Sample) || desk.has(Mode::Event));
        busy.map(|(&id, _)| id).collect()
    }

    pub(crate) fn set_normalizations(&self, normalizations: &Normalizations) {
        for desk in self.state.lock().desks.values_mut() {
            desk.space.normalizations.clone_from(normalizations);
        }
    }

    pub(crate) fn set_mapping(&self, id: WorkstationId, mapping: Mapping) {
        self.at_desk(id, |desk| desk.space.mapping = mapping);
    }

    pub(crate) fn restore_echoes(&self, id: WorkstationId) {
        self.at_desk(id, Desk::restore_echoes);
    }

    pub(crate) fn show_message(&self, id: WorkstationId, text: &str) {
        self.at_desk(id, |desk| {
            text.clone_into(&mut desk.message);
            desk.show_echoes();
        });
    }

    fn at_desk<T>(&self, id: WorkstationId, act: impl FnOnce(&mut Desk) -> T) -> Option<T> {
        self.state.lock().desks.get_mut(&id).map(act)
    }
}

impl std::fmt::Debug for Inbox {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Inbox").finish_non_exhaustive()
    }
}
