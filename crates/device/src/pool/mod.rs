//! Long-lived workers, and the caller working among them.
//!
//! A task owns all that it changes, and travels to a worker and back through channels. That is
//! how a band is lent with neither locks nor `unsafe`.

mod workers;

use std::any::Any;
use std::collections::VecDeque;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::Instant;

use crossbeam_channel::{Receiver, Sender, bounded};
use raster_core::sync::ProcessLocal;

use crate::{DeviceError, Statistics, TaskKind, TaskTime};
use workers::{TaskQueue, Workers};

/// From this many threads on, keeping the workers supplied is worth more than the caller's own share.
const MANY_THREADS: usize = 12;

pub(crate) trait Task: Send + 'static {
    /// What each thread keeps from one task to the next.
    type Scratch: Default + Send;

    fn kind(&self) -> TaskKind;

    /// `worker` is the number of the thread, where the caller is 0.
    fn run(&mut self, scratch: &mut Self::Scratch, worker: usize);
}

/// The caller's side of a run: it supplies the tasks, and gets them back in the same order.
pub(crate) trait Work<T> {
    fn next(&mut self) -> Option<T>;
    fn finish(&mut self, task: T) -> Result<(), DeviceError>;
}

/// How many of a run's tasks may be out at once.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Concurrency {
    /// One, on the caller's thread. Nobody is woken.
    Serial,
    /// A few for each thread, since each holds memory.
    Streaming,
    /// Enough that one slow task holds up no others.
    Full,
}

/// A task that waits for a thread, with its position in the run.
struct QueuedTask<T> {
    number: usize,
    task: T,
}

/// A task that a thread has run.
struct FinishedTask<T> {
    queued: QueuedTask<T>,
    worker: usize,
    during: Range<Instant>,
    /// The message, if it panicked.
    panic: Option<String>,
}

/// One caller's use of the workers. It does its own tasks and no others, so it makes progress
/// even while the workers are busy for another caller.
///
/// A forked child has none of its parent's threads, and one of those may have been using a channel. So the
/// child starts workers of its own, with new channels.
pub(crate) struct Pool<T: Task> {
    threads: usize,
    workers: Arc<ProcessLocal<Workers<T>>>,
    channels: ProcessLocal<Channels<T>>,
    /// It is large, and a device is moved about on the stack of programs that may have little left.
    scratch: Box<T::Scratch>,
    /// Tasks submitted, and not yet taken from either channel by the caller.
    out: usize,
    /// A slot for each task from the oldest unfinished one on.
    arrived: VecDeque<Option<T>>,
    pub(crate) statistics: Statistics,
}

/// The way of one caller's tasks to the workers and back.
struct Channels<T> {
    submit: Sender<QueuedTask<T>>,
    queue: Arc<TaskQueue<T>>,
    done: Receiver<FinishedTask<T>>,
}

impl<T: Task> Channels<T> {
    /// Both hold a whole run's worth, so no send ever blocks.
    fn new(threads: usize) -> Self {
        let ((submit, queue), (report, done)) =
            (bounded(capacity(threads)), bounded(capacity(threads)));
        Self { submit, queue: Arc::new(TaskQueue { queue, report }), done }
    }

    /// A finished task: one that is waiting, or else one that the caller does itself, if it `helps`.
    fn collect(
        &self,
        workers: &Workers<T>,
        scratch: &mut T::Scratch,
        helps: bool,
    ) -> Result<FinishedTask<T>, DeviceError> {
        let own = || Some(helps.then(|| self.queue.queue.try_recv().ok())??.run(scratch, 0));
        self.done
            .try_recv()
            .ok()
            .or_else(own)
            .or_else(|| workers.receive(&self.done))
            .ok_or_else(lost)
    }
}

/// The most tasks that one caller has out.
fn capacity(threads: usize) -> usize {
    128 + 4 * threads
}

impl<T: Task> Pool<T> {
    /// A pool of `threads` threads, of which the caller's is one. The others start when there is first work to
    /// share, so a program that draws one icon never pays for them.
    pub(crate) fn new(threads: usize) -> Self {
        Self::using(threads, Arc::new(ProcessLocal::new()))
    }

    /// A pool for another caller, with the same workers.
    pub(crate) fn share(&self) -> Self {
        Self::using(self.threads, Arc::clone(&self.workers))
    }

    fn using(threads: usize, workers: Arc<ProcessLocal<Workers<T>>>) -> Self {
        Self {
            threads,
            workers,
            channels: ProcessLocal::new(),
            scratch: Box::default(),
            out: 0,
            arrived: VecDeque::with_capacity(capacity(threads)),
            statistics: Statistics::new(),
        }
    }

    pub(crate) fn threads(&self) -> usize {
        self.threads
    }

    /// Runs all of `work`. After an error, the tasks still out are dropped.
    pub(crate) fn run(
        &mut self,
        concurrency: Concurrency,
        work: &mut impl Work<T>,
    ) -> Result<(), DeviceError> {
        // A panic in the caller's own code can have cut the last run short.
        self.cancel_pending();
        let result = match concurrency {
            Concurrency::Streaming if self.threads() > 1 => self.deal(4 * self.threads(), work),
            Concurrency::Full if self.threads() > 1 => self.deal(capacity(self.threads), work),
            _ => self.work_alone(work),
        };
        self.cancel_pending();
        result
    }

    fn work_alone(&mut self, work: &mut impl Work<T>) -> Result<(), DeviceError> {
        while let Some(task) = work.next() {
            let finished = QueuedTask { number: 0, task }.run(&mut self.scratch, 0);
            work.finish(finished.open(&mut self.statistics)?.task)?;
        }
        Ok(())
    }

    fn deal(&mut self, window: usize, work: &mut impl Work<T>) -> Result<(), DeviceError> {
        // With no workers to be had, the caller does all the tasks.
        let start = || Workers::start(self.threads - 1, 4 * capacity(self.threads));
        let workers = self.workers.get_or_init(|| start().unwrap_or_else(|_| Workers::none()));
        let channels = self.channels.get_or_init(|| Channels::new(self.threads));
        let mut oldest = 0;
        loop {
            while self.arrived.len() < window
                && let Some(task) = work.next()
            {
                let queued = QueuedTask { number: oldest + self.arrived.len(), task };
                channels.submit.send(queued).map_err(|_| lost())?;
                workers.request_help(&channels.queue);
                self.arrived.push_back(None);
                self.out += 1;
            }
            if self.arrived.is_empty() {
                return Ok(());
            }
            // While it does a task the caller hands none out, which many workers would soon wait for.
            let has_more = self.arrived.len() == window;
            let is_helped = channels.queue.queue.len() < self.out;
            let helps = !(self.threads >= MANY_THREADS && has_more && is_helped);
            self.out -= 1;
            let QueuedTask { number, task } =
                channels.collect(workers, &mut self.scratch, helps)?.open(&mut self.statistics)?;
            self.arrived[number - oldest] = Some(task);
            while let Some(task) = self.arrived.front_mut().and_then(Option::take) {
                self.arrived.pop_front();
                oldest += 1;
                work.finish(task)?;
            }
        }
    }

    /// Takes back the tasks not yet begun, and waits for the others.
    fn cancel_pending(&mut self) {
        if self.out > 0
            && let Some(Channels { queue, done, .. }) = self.channels.get()
        {
            while self.out > 0 && (queue.queue.try_recv().is_ok() || done.recv().is_ok()) {
                self.out -= 1;
            }
        }
        self.out = 0;
        self.arrived.clear();
    }
}

impl<T: Task> Drop for Pool<T> {
    fn drop(&mut self) {
        self.cancel_pending();
    }
}

impl<T: Task> QueuedTask<T> {
    fn run(mut self, scratch: &mut T::Scratch, worker: usize) -> FinishedTask<T> {
        let start = Instant::now();
        let panic = catch_unwind(AssertUnwindSafe(|| self.task.run(scratch, worker))).err();
        if panic.is_some() {
            *scratch = T::Scratch::default();
        }
        FinishedTask {
            queued: self,
            worker,
            during: start..Instant::now(),
            panic: panic.as_deref().map(message_of),
        }
    }
}

impl<T: Task> FinishedTask<T> {
    fn open(self, statistics: &mut Statistics) -> Result<QueuedTask<T>, DeviceError> {
        let [start, end] = [self.during.start, self.during.end].map(|time| time - statistics.begun);
        statistics.tasks.push(TaskTime {
            kind: self.queued.task.kind(),
            worker: self.worker,
            start,
            end,
        });
        self.panic.map_or(Ok(self.queued), |message| Err(DeviceError::WorkerPanicked(message)))
    }
}

fn message_of(panic: &(dyn Any + Send)) -> String {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message").to_owned()
}

fn lost() -> DeviceError {
    DeviceError::WorkerPanicked("the workers are gone".to_owned())
}

#[cfg(test)]
mod tests;
