//! The replies that wait for one client. However little it reads, they take bounded memory.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use device::CancelToken;
use parking_lot::{Condvar, Mutex};

use crate::Input;
use crate::protocol::Reply;

/// The bytes of waiting replies at which there is no room for more errors or input.
const CAPACITY: usize = 1 << 20;
/// Answers have a higher limit than errors and input, so a client that waits for each answer never loses one.
const ANSWER_CAPACITY: usize = 2 * CAPACITY;
/// How long a reply waits for room. A client that only writes would make it wait for ever.
const TIMEOUT: Duration = Duration::from_secs(3);

#[derive(Debug, Default)]
pub(crate) struct Outbox {
    queue: Mutex<Queue>,
    changed: Condvar,
    /// Cancelled when the client has gone, to stop any work on an answer.
    pub(crate) client_gone: CancelToken,
}

#[derive(Debug, Default)]
struct Queue {
    replies: VecDeque<Reply>,
    memory: usize,
    /// Whether a reply has timed out waiting for room, and the client has read nothing since.
    is_stalled: bool,
    /// Whether nothing more can be added.
    finished: bool,
}

impl Outbox {
    /// Adds the answer to a request. It is made only if there is room for it.
    pub(crate) fn answer(&self, make: impl FnOnce() -> Reply) {
        let reply = self.wait_for_room(ANSWER_CAPACITY).then(make);
        self.add(&mut self.queue.lock(), reply);
    }

    pub(crate) fn complain(&self, line: u64, message: String) {
        let reply = self.wait_for_room(CAPACITY).then_some(Reply::Error { line, message });
        self.add(&mut self.queue.lock(), reply);
    }

    /// Adds a warning, for which there is always room: a client gets only a few.
    pub(crate) fn warn(&self, line: u64, message: String) {
        self.add(&mut self.queue.lock(), Some(Reply::Warning { line, message }));
    }

    /// Adds input without waiting, since all windows share one thread.
    pub(crate) fn send_input(&self, input: Input) {
        let mut queue = self.queue.lock();
        if let (Input::Pointer { .. }, Some(Reply::Input(last @ Input::Pointer { .. }))) =
            (input, queue.replies.back_mut())
        {
            return *last = input;
        }
        let fits = queue.memory < CAPACITY || input == Input::Closed;
        self.add(&mut queue, fits.then_some(Reply::Input(input)));
    }

    /// Says that there will be no more replies. Those that wait can still be taken.
    pub(crate) fn finish(&self) {
        self.queue.lock().finished = true;
        self.changed.notify_all();
    }

    /// Says that the client has gone, and will take no more replies.
    #[cfg(unix)]
    pub(crate) fn abandon(&self) {
        self.client_gone.cancel();
        self.finish();
    }

    /// The oldest reply, if there is one by the deadline. An error if there never will be.
    pub(crate) fn take(&self, deadline: Option<Instant>) -> Result<Option<Reply>, Finished> {
        let mut queue = self.queue.lock();
        let is_waiting = |it: &mut Queue| it.replies.is_empty() && !it.finished;
        match deadline {
            Some(deadline) => _ = self.changed.wait_while_until(&mut queue, is_waiting, deadline),
            None => self.changed.wait_while(&mut queue, is_waiting),
        }
        let Some(reply) = queue.replies.pop_front() else {
            return if queue.finished { Err(Finished) } else { Ok(None) };
        };
        (queue.memory, queue.is_stalled) = (queue.memory - reply.memory(), false);
        self.changed.notify_all();
        Ok(Some(reply))
    }

    fn wait_for_room(&self, room: usize) -> bool {
        let mut queue = self.queue.lock();
        while queue.memory >= room && !queue.is_stalled && !queue.finished {
            queue.is_stalled = self.changed.wait_for(&mut queue, TIMEOUT).timed_out();
        }
        queue.memory < room && !queue.finished
    }

    /// `None` is a reply for which there was no room.
    fn add(&self, queue: &mut Queue, reply: Option<Reply>) {
        match (reply, queue.replies.back_mut()) {
            _ if queue.finished => {}
            (None, Some(Reply::Dropped { replies })) => *replies += 1,
            (reply, _) => {
                let reply = reply.unwrap_or(Reply::Dropped { replies: 1 });
                queue.memory += reply.memory();
                queue.replies.push_back(reply);
                self.changed.notify_all();
            }
        }
    }
}

/// There will be no more replies.
#[derive(Debug)]
pub(crate) struct Finished;
