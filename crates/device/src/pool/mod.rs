//! Long-lived workers, and the caller working among them.
//!
//! A task owns all that it changes, and travels to a worker and back through channels. That is
//! how a band is lent with neither locks nor `unsafe`.

use std::any::Any;
use std::collections::VecDeque;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, Sender, TryRecvError, bounded};

use crate::{DeviceError, Statistics, TaskKind, TaskTime};

/// How long a thread looks for more before it sleeps. The second stage of a frame follows the
/// first sooner than a sleeping thread can be woken.
const LINGER: Duration = Duration::from_micros(200);

pub(crate) trait Task: Send + 'static {
    /// What each thread keeps from one task to the next.
    type Scratch: Default;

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
pub(crate) enum Pace {
    /// One, on the caller's thread. Nobody is woken.
    Alone,
    /// A few for each thread, since each holds memory.
    Streaming,
    /// Enough that one slow task holds up no others.
    Flat,
}

/// A task on its way, with its place in the run.
struct Parcel<T> {
    number: usize,
    task: T,
}

/// A task on its way back.
struct Receipt<T> {
    parcel: Parcel<T>,
    worker: usize,
    during: Range<Instant>,
    /// The message, if it panicked.
    panic: Option<String>,
}

pub(crate) struct Pool<T: Task> {
    /// `None` only while dropping. Workers stop when it goes, so it is never cloned.
    submit: Option<Sender<Parcel<T>>>,
    queue: Receiver<Parcel<T>>,
    done: Receiver<Receipt<T>>,
    workers: Vec<JoinHandle<()>>,
    linger: Duration,
    scratch: T::Scratch,
    /// Tasks submitted, and not yet taken from either channel by the caller.
    out: usize,
    /// A slot for each task from the oldest unfinished one on.
    arrived: VecDeque<Option<T>>,
    pub(crate) statistics: Statistics,
}

impl<T: Task> Pool<T> {
    /// A pool of `threads` threads, of which the caller's is one.
    pub(crate) fn new(threads: usize) -> std::io::Result<Self> {
        // Both channels hold a whole run's worth, so no send ever blocks.
        let (submit, queue) = bounded(Self::capacity(threads));
        let (report, done) = bounded(Self::capacity(threads));
        // With more threads than cores, one that lingers keeps another from working.
        let has_cores = thread::available_parallelism().is_ok_and(|cores| threads <= cores.get());
        let linger = if has_cores { LINGER } else { Duration::ZERO };
        let spawn = |number: usize| {
            let (queue, report) = (queue.clone(), report.clone());
            let name = format!("scanband-{number}");
            thread::Builder::new().name(name).spawn(move || serve(number, linger, &queue, &report))
        };
        let workers = (1..threads).map(spawn).collect::<Result<_, _>>()?;
        let (scratch, arrived) =
            (T::Scratch::default(), VecDeque::with_capacity(Self::capacity(threads)));
        Ok(Self {
            submit: Some(submit),
            queue,
            done,
            workers,
            linger,
            scratch,
            out: 0,
            arrived,
            statistics: Statistics::new(),
        })
    }

    fn capacity(threads: usize) -> usize {
        128 + 4 * threads
    }

    pub(crate) fn threads(&self) -> usize {
        self.workers.len() + 1
    }

    /// Runs all of `work`. After an error, the tasks still out are dropped.
    pub(crate) fn run(&mut self, pace: Pace, work: &mut impl Work<T>) -> Result<(), DeviceError> {
        // A panic in the caller's own code can have cut the last run short.
        self.recall();
        let result = match pace {
            Pace::Streaming if self.threads() > 1 => self.share(4 * self.threads(), work),
            Pace::Flat if self.threads() > 1 => self.share(Self::capacity(self.threads()), work),
            _ => self.work_alone(work),
        };
        self.recall();
        result
    }

    fn work_alone(&mut self, work: &mut impl Work<T>) -> Result<(), DeviceError> {
        while let Some(task) = work.next() {
            let receipt = Parcel { number: 0, task }.run(&mut self.scratch, 0);
            work.finish(receipt.open(&mut self.statistics)?.task)?;
        }
        Ok(())
    }

    fn share(&mut self, window: usize, work: &mut impl Work<T>) -> Result<(), DeviceError> {
        let mut oldest = 0;
        loop {
            while self.arrived.len() < window
                && let Some(task) = work.next()
            {
                let parcel = Parcel { number: oldest + self.arrived.len(), task };
                self.submit
                    .as_ref()
                    .and_then(|submit| submit.send(parcel).ok())
                    .ok_or_else(lost)?;
                self.arrived.push_back(None);
                self.out += 1;
            }
            if self.arrived.is_empty() {
                return Ok(());
            }
            let Parcel { number, task } = self.collect()?.open(&mut self.statistics)?;
            self.arrived[number - oldest] = Some(task);
            while let Some(task) = self.arrived.front_mut().and_then(Option::take) {
                self.arrived.pop_front();
                oldest += 1;
                work.finish(task)?;
            }
        }
    }

    /// A finished task: one that is waiting, or else one that the caller does itself.
    fn collect(&mut self) -> Result<Receipt<T>, DeviceError> {
        self.out -= 1;
        let own = |scratch: &mut T::Scratch| Some(self.queue.try_recv().ok()?.run(scratch, 0));
        let receipt = self.done.try_recv().ok().or_else(|| own(&mut self.scratch));
        receipt.or_else(|| receive(&self.done, self.linger)).ok_or_else(lost)
    }

    /// Takes back the tasks not yet begun, and waits for the others.
    fn recall(&mut self) {
        while self.out > 0 && (self.queue.try_recv().is_ok() || self.done.recv().is_ok()) {
            self.out -= 1;
        }
        self.out = 0;
        self.arrived.clear();
    }
}

impl<T: Task> Drop for Pool<T> {
    fn drop(&mut self) {
        self.recall();
        self.submit = None;
        for worker in self.workers.drain(..) {
            // A task's panic was caught and reported when it happened.
            let _ = worker.join();
        }
    }
}

impl<T: Task> Parcel<T> {
    fn run(mut self, scratch: &mut T::Scratch, worker: usize) -> Receipt<T> {
        let start = Instant::now();
        let panic = catch_unwind(AssertUnwindSafe(|| self.task.run(scratch, worker))).err();
        if panic.is_some() {
            *scratch = T::Scratch::default();
        }
        Receipt {
            parcel: self,
            worker,
            during: start..Instant::now(),
            panic: panic.as_deref().map(message_of),
        }
    }
}

impl<T: Task> Receipt<T> {
    fn open(self, statistics: &mut Statistics) -> Result<Parcel<T>, DeviceError> {
        let [start, end] = [self.during.start, self.during.end].map(|time| time - statistics.begun);
        statistics.tasks.push(TaskTime {
            kind: self.parcel.task.kind(),
            worker: self.worker,
            start,
            end,
        });
        self.panic.map_or(Ok(self.parcel), |message| Err(DeviceError::WorkerPanicked(message)))
    }
}

fn serve<T: Task>(
    worker: usize,
    linger: Duration,
    queue: &Receiver<Parcel<T>>,
    report: &Sender<Receipt<T>>,
) {
    let mut scratch = T::Scratch::default();
    while let Some(parcel) = receive(queue, linger)
        && report.send(parcel.run(&mut scratch, worker)).is_ok()
    {}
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

fn message_of(panic: &(dyn Any + Send)) -> String {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message").to_owned()
}

fn lost() -> DeviceError {
    DeviceError::WorkerPanicked("the workers are gone".to_owned())
}

#[cfg(test)]
mod tests;
