//! The threads, which help any number of callers.

use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, Sender, TryRecvError, bounded};
use display_list::with_signals_blocked;

use super::{Parcel, Receipt, Task};

/// How long a thread looks for more before it sleeps. The second stage of a frame follows the
/// first sooner than a sleeping thread can be woken.
const LINGER: Duration = Duration::from_micros(200);

/// Where one caller's tasks wait, and where they go when done.
pub(super) struct Lane<T> {
    pub(super) queue: Receiver<Parcel<T>>,
    pub(super) report: Sender<Receipt<T>>,
}

pub(super) struct Workers<T> {
    /// `None` only while dropping. The threads stop when it goes, so it is never cloned.
    invitations: Option<Sender<Arc<Lane<T>>>>,
    threads: Vec<JoinHandle<()>>,
    linger: Duration,
}

impl<T: Task> Workers<T> {
    /// Starts `count` threads, for whom up to `backlog` invitations can wait.
    pub(super) fn start(count: usize, backlog: usize) -> std::io::Result<Self> {
        let (invitations, invited) = bounded(backlog);
        // With more threads than cores, one that lingers keeps another from working.
        let has_cores = thread::available_parallelism().is_ok_and(|cores| count < cores.get());
        let linger = if has_cores { LINGER } else { Duration::ZERO };
        let spawn = |number: usize| {
            let (invited, name) = (invited.clone(), format!("scanband-{number}"));
            thread::Builder::new().name(name).spawn(move || serve(number, linger, &invited))
        };
        // Signals then go to the program's own threads, which defer them while they replace a file.
        let threads = with_signals_blocked(|| (1..=count).map(spawn).collect::<Result<_, _>>())?;
        Ok(Self { invitations: Some(invitations), threads, linger })
    }

    pub(super) fn count(&self) -> usize {
        self.threads.len()
    }

    /// Asks for one task from `lane` to be done. Its caller does any that no worker comes for.
    pub(super) fn invite(&self, lane: &Arc<Lane<T>>) {
        if let Some(invitations) = &self.invitations {
            let _ = invitations.try_send(Arc::clone(lane));
        }
    }

    /// Waits for a message as a worker does.
    pub(super) fn receive<M>(&self, channel: &Receiver<M>) -> Option<M> {
        receive(channel, self.linger)
    }
}

impl<T> Drop for Workers<T> {
    fn drop(&mut self) {
        self.invitations = None;
        for thread in self.threads.drain(..) {
            // A task's panic was caught and reported when it happened.
            let _ = thread.join();
        }
    }
}

fn serve<T: Task>(worker: usize, linger: Duration, invited: &Receiver<Arc<Lane<T>>>) {
    let mut scratch = T::Scratch::default();
    while let Some(lane) = receive(invited, linger) {
        if let Ok(parcel) = lane.queue.try_recv() {
            // A pool waits for all its tasks, so there is someone to take this.
            let _ = lane.report.send(parcel.run(&mut scratch, worker));
        }
    }
}

/// The next message, or `None` once there can be no more.
fn receive<M>(channel: &Receiver<M>, linger: Duration) -> Option<M> {
    let start = Instant::now();
    loop {
        match channel.try_recv() {
            Err(TryRecvError::Empty) if start.elapsed() < linger => thread::yield_now(),
            Err(_) => return channel.recv().ok(),
            Ok(message) => return Some(message),
        }
    }
}
