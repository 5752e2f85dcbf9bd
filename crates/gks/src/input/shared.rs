//! What the application shares with the listener threads: each window's input state, and the event
//! queue.

use std::collections::{BTreeMap, VecDeque};

use parking_lot::{Condvar, Mutex};

use super::measure::Action;
use super::state::InputState;
use super::{DeviceId, Event, Mode};
use crate::WorkstationId;
use crate::transformation::{Mapping, Normalizations};

/// The capacity of the event queue.
pub(crate) const QUEUE_LENGTH: usize = 1024;

#[derive(Default)]
pub(crate) struct SharedInput {
    pub(crate) state: Mutex<SharedState>,
    /// Signalled when an event is queued, a request is answered or a window is closed.
    pub(crate) changed: Condvar,
}

#[derive(Default)]
pub(crate) struct SharedState {
    pub(crate) windows: BTreeMap<WorkstationId, InputState>,
    pub(crate) queue: VecDeque<Event>,
    /// Set by an overflow. New events are then discarded until the queue is empty again.
    pub(super) is_discarding: bool,
    /// The device of the first event that was dropped, and whether the application has been told.
    pub(crate) overflow: Option<(DeviceId, bool)>,
}

impl SharedState {
    fn enqueue(&mut self, events: Vec<Event>) {
        self.is_discarding &= !self.queue.is_empty();
        if let Some(first) = events.first()
            && !self.is_discarding
            && self.queue.len() + events.len() > QUEUE_LENGTH
        {
            (self.is_discarding, self.overflow) = (true, Some((first.from, false)));
        }
        if !self.is_discarding {
            self.queue.extend(events);
        }
    }
}

impl SharedInput {
    /// Passes the user's actions to a window's devices. `has_closed` says that the window closed
    /// after them.
    pub(crate) fn deliver(&self, id: WorkstationId, actions: &[Action], has_closed: bool) {
        let mut state = self.state.lock();
        for &action in actions {
            let events = state.windows.get_mut(&id).map(|input| input.handle(action));
            state.enqueue(events.unwrap_or_default());
        }
        if let Some(input) = state.windows.get_mut(&id) {
            input.is_closed |= has_closed;
            input.show_echoes();
        }
        self.changed.notify_all();
    }

    /// Removes a window's input state, erases its echoes and drops its queued events.
    pub(crate) fn remove(&self, id: WorkstationId) {
        let mut state = self.state.lock();
        state.queue.retain(|event| event.workstation() != id);
        if let Some(mut input) = state.windows.remove(&id) {
            input.erase_echoes();
        }
    }

    pub(crate) fn is_closed(&self, id: WorkstationId) -> bool {
        self.with_window(id, |input| input.is_closed).unwrap_or(true)
    }

    /// The windows with a device in sample or event mode.
    pub(crate) fn windows_taking_input(&self) -> Vec<WorkstationId> {
        let state = self.state.lock();
        let taking_input = state.windows.iter().filter(|(_, input)| {
            input.has_device_in(Mode::Sample) || input.has_device_in(Mode::Event)
        });
        taking_input.map(|(&id, _)| id).collect()
    }

    pub(crate) fn set_normalizations(&self, normalizations: &Normalizations) {
        for input in self.state.lock().windows.values_mut() {
            input.transformations.normalizations.clone_from(normalizations);
        }
    }

    pub(crate) fn set_mapping(&self, id: WorkstationId, mapping: Mapping) {
        self.with_window(id, |input| input.transformations.mapping = mapping);
    }

    pub(crate) fn restore_echoes(&self, id: WorkstationId) {
        self.with_window(id, InputState::restore_echoes);
    }

    pub(crate) fn show_message(&self, id: WorkstationId, text: &str) {
        self.with_window(id, |input| {
            text.clone_into(&mut input.message);
            input.show_echoes();
        });
    }

    fn with_window<T>(
        &self,
        id: WorkstationId,
        act: impl FnOnce(&mut InputState) -> T,
    ) -> Option<T> {
        self.state.lock().windows.get_mut(&id).map(act)
    }
}

impl std::fmt::Debug for SharedInput {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("SharedInput").finish_non_exhaustive()
    }
}
