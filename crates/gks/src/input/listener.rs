//! The thread that follows a window's user, so that echoes move while the application computes.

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

/// How soon it notices that it is to leave a window which stays open.
const POLL_INTERVAL: Duration = Duration::from_millis(250);
/// The most actions between two echoes.
const MAX_BATCH: usize = 256;

#[derive(Debug)]
pub(crate) struct Listener {
    is_stopped: Arc<AtomicBool>,
    thread: JoinHandle<()>,
}

impl Listener {
    /// Gives a window its desk, which draws through `echoes`, and feeds that from `events`.
    pub(crate) fn start(
        shared_input: &Arc<SharedInput>,
        id: WorkstationId,
        mapping: Mapping,
        echoes: Client,
        mut events: Client,
    ) -> io::Result<Self> {
        let is_stopped = Arc::new(AtomicBool::new(false));
        let (shared, must_stop) = (Arc::clone(shared_input), Arc::clone(&is_stopped));
        // Held, so that the thread cannot report before the desk is there.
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
        // Its panic has been printed.
        let _ = self.thread.join();
    }
}

/// Waits for actions, and takes all that have come. `None` if the window has gone.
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
