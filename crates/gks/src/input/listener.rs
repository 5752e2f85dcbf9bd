//! The thread that reads a window's input, so that echoes move while the application computes.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use server::{Client, Input};

use super::SharedInput;
use super::measure::Action;
use super::state::InputState;
use crate::WorkstationId;
use crate::transformation::Mapping;

/// How often an idle listener checks whether it must stop. This matters only if the window stays
/// open, since closing it wakes the listener.
const POLL_INTERVAL: Duration = Duration::from_millis(250);
/// The most actions that are handled before the echoes are redrawn.
const MAX_BATCH: usize = 256;

#[derive(Debug)]
pub(crate) struct Listener {
    is_stopped: Arc<AtomicBool>,
    thread: JoinHandle<()>,
}

impl Listener {
    /// Creates a window's input state, which draws through the client `echoes`, and starts the
    /// thread that reads the client `events`.
    pub(crate) fn start(
        shared_input: &Arc<SharedInput>,
        id: WorkstationId,
        mapping: Mapping,
        echoes: Client,
        mut events: Client,
    ) -> io::Result<Self> {
        let is_stopped = Arc::new(AtomicBool::new(false));
        let (shared, must_stop) = (Arc::clone(shared_input), Arc::clone(&is_stopped));
        // Hold the lock, so that the thread cannot deliver actions before the input state exists.
        let mut state = shared_input.state.lock();
        let thread = thread::Builder::new().name("scanband-input".to_owned()).spawn(move || {
            let mut has_closed = false;
            while !has_closed && !must_stop.load(Ordering::Relaxed) {
                let mut actions = Vec::new();
                has_closed = read_actions(&mut events, &mut actions).is_none();
                if has_closed || !actions.is_empty() {
                    shared.deliver(id, &actions, has_closed);
                }
            }
        })?;
        state.windows.insert(id, InputState::new(echoes, mapping));
        Ok(Self { is_stopped, thread })
    }

    pub(crate) fn stop(self) {
        self.is_stopped.store(true, Ordering::Relaxed);
        // If the thread panicked, its message has been printed already.
        let _ = self.thread.join();
    }
}

/// Waits for one action, and then adds those that are ready. Returns `None` if the window is gone.
fn read_actions(events: &mut Client, actions: &mut Vec<Action>) -> Option<()> {
    while actions.len() < MAX_BATCH {
        let timeout = if actions.is_empty() { POLL_INTERVAL } else { Duration::ZERO };
        let Some(input) = events.input(timeout).ok()? else { break };
        actions.push(match input {
            Input::Pointer { at, .. } => Action::Move(at),
            Input::Pressed { button, at, .. } => Action::Press(button, at),
            Input::Released { button, at, .. } => Action::Release(button, at),
            Input::KeyPressed { key, .. } => Action::Key(key),
            Input::Text { character, .. } => Action::Type(character),
            Input::Closed => return None,
            _ => continue,
        });
    }
    Some(())
}
