//! What the workers did, afterwards and as it happens.

use std::sync::Arc;
use std::time::{Duration, Instant};

use raster_core::{Band, Bounds};

/// The tasks of a device's last frame.
#[derive(Clone, Debug)]
pub struct Statistics {
    pub(crate) begun: Instant,
    pub(crate) tasks: Vec<TaskTime>,
}

impl Statistics {
    pub(crate) fn new() -> Self {
        Self { begun: Instant::now(), tasks: Vec::new() }
    }

    pub(crate) fn restart(&mut self) {
        self.begun = Instant::now();
        self.tasks.clear();
    }

    /// From the start of the frame to the end of its last task.
    pub fn duration(&self) -> Duration {
        self.tasks.iter().map(TaskTime::end).max().unwrap_or_default()
    }

    /// Every task, in no special order.
    pub fn tasks(&self) -> &[TaskTime] {
        &self.tasks
    }
}

/// What a task was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TaskKind {
    /// Transforming and binning some of the primitives.
    Bin,
    /// Drawing these pixels of the view.
    Draw(Bounds),
    /// Compressing these pixels of the view, for a PNG.
    Compress(Bounds),
}

/// One task of one worker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TaskTime {
    pub(crate) kind: TaskKind,
    pub(crate) worker: usize,
    pub(crate) start: Duration,
    pub(crate) end: Duration,
}

impl TaskTime {
    /// What it was.
    pub fn kind(&self) -> TaskKind {
        self.kind
    }

    /// Who did it. Worker 0 is the caller's own thread.
    pub fn worker(&self) -> usize {
        self.worker
    }

    /// When it began, from the start of the frame.
    pub fn start(&self) -> Duration {
        self.start
    }

    /// When it ended, likewise.
    pub fn end(&self) -> Duration {
        self.end
    }
}

/// A band, part of the way through being drawn. See [`Device::watch`](crate::Device::watch).
#[derive(Debug)]
pub struct BandProgress<'a> {
    pub(crate) worker: usize,
    pub(crate) band: &'a Band,
    pub(crate) steps: (usize, usize),
}

impl BandProgress<'_> {
    /// Who is drawing it.
    pub fn worker(&self) -> usize {
        self.worker
    }

    /// Its pixels of the view.
    pub fn bounds(&self) -> Bounds {
        self.band.bounds()
    }

    /// Its rows as they are now, premultiplied `0xAARRGGBB`.
    pub fn rows(&self) -> impl Iterator<Item = &[u32]> {
        self.band.rows()
    }

    /// How many steps are done, and how many there are.
    pub fn steps(&self) -> (usize, usize) {
        self.steps
    }
}

pub(crate) type Watcher = Arc<dyn Fn(&BandProgress<'_>) + Send + Sync>;
