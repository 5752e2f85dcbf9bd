//! The threads, which help any number of callers.

use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, Sender, TryRecvError, bounded};
use files::with_signals_blocked;

use super::{FinishedTask, QueuedTask, Task};

/// How long a thread polls for another task before it sleeps. The second stage of a frame follows the
/// first sooner than a sleeping thread can be woken.
const SPIN_TIME: Duration = Duration::from_micros(200);

/// The channels for one caller's waiting tasks, and for its finished ones.
pub(super) struct TaskQueue<T> {
    pub(super) queue: Receiver<QueuedTask<T>>,
    pub(super) report: Sender<FinishedTask<T>>,
}

pub(super) struct Workers<T> {
    /// The threads stop when it goes, so it is never cloned.
    work_signals: Option<Sender<Arc<TaskQueue<T>>>>,
    threads: Vec<JoinHandle<()>>,
    spin_time: Duration,
}

impl<T: Task> Workers<T> {
    /// Starts `count` threads, for whom up to `backlog` requests for help can wait.
    pub(super) fn start(count: usize, backlog: usize) -> std::io::Result<Self> {
        let (work_signals, invited) = bounded(backlog);
        // With more threads than cores, one that spins keeps another from working.
        let has_cores = thread::available_parallelism().is_ok_and(|cores| count < cores.get());
        let spin_time = if has_cores { SPIN_TIME } else { Duration::ZERO };
        let spawn = |number: usize| {
            let (invited, name) = (invited.clone(), format!("scanband-{number}"));
            thread::Builder::new().name(name).spawn(move || serve(number, spin_time, &invited))
        };
        // Signals then go to the program's own threads, which defer them while they replace a file.
        let threads = with_signals_blocked(|| (1..=count).map(spawn).collect::<Result<_, _>>())?;
        Ok(Self { work_signals: Some(work_signals), threads, spin_time })
    }

    pub(super) fn none() -> Self {
        Self { work_signals: None, threads: Vec::new(), spin_time: Duration::ZERO }
    }

    /// Asks for one task from `queue` to be done. Its caller does any that no worker comes for.
    pub(super) fn request_help(&self, queue: &Arc<TaskQueue<T>>) {
        if let Some(work_signals) = &self.work_signals {
            let _ = work_signals.try_send(Arc::clone(queue));
        }
    }

    /// Waits for a message as a worker does.
    pub(super) fn receive<M>(&self, channel: &Receiver<M>) -> Option<M> {
        receive(channel, self.spin_time)
    }
}

impl<T> Drop for Workers<T> {
    fn drop(&mut self) {
        self.work_signals = None;
        for thread in self.threads.drain(..) {
            // A task's panic was caught and reported when it happened.
            let _ = thread.join();
        }
    }
}

fn serve<T: Task>(worker: usize, spin_time: Duration, invited: &Receiver<Arc<TaskQueue<T>>>) {
    let mut scratch = T::Scratch::default();
    while let Some(queue) = receive(invited, spin_time) {
        if let Ok(queued) = queue.queue.try_recv() {
            // A pool waits for all its tasks, so there is someone to take this.
            let _ = queue.report.send(queued.run(&mut scratch, worker));
        }
    }
}

/// The next message, or `None` once there can be no more.
fn receive<M>(channel: &Receiver<M>, spin_time: Duration) -> Option<M> {
    let start = Instant::now();
    loop {
        match channel.try_recv() {
            Err(TryRecvError::Empty) if start.elapsed() < spin_time => thread::yield_now(),
            Err(_) => return channel.recv().ok(),
            Ok(message) => return Some(message),
        }
    }
}
