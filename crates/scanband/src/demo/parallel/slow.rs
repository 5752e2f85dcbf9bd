//! Slow motion: a real frame whose workers sleep after each step of a band, and publish its pixels.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use scanband::{BandProgress, Bounds, Device, DeviceError, Framebuffer, Picture, TaskKind, View};

use super::timeline::Bar;
use crate::ui;

/// About how long one worker takes over a whole frame.
const SERIAL_FRAME_TIME: Duration = Duration::from_secs(12);

/// What the workers have drawn so far.
pub(super) struct Progress {
    /// The frame's pixels, which are transparent where no worker has drawn yet.
    pub(super) pixels: Vec<u32>,
    pub(super) bars: Vec<Bar>,
    /// The bands that are being drawn.
    pub(super) busy: Vec<Bounds>,
}

pub(super) struct SlowFrame {
    progress: Arc<Mutex<Progress>>,
    is_cancelled: Arc<AtomicBool>,
    thread: Option<JoinHandle<Result<(), DeviceError>>>,
    /// How long the frame is expected to take, in seconds.
    pub(super) span: f64,
}

impl SlowFrame {
    pub(super) fn start(mut device: Device, picture: Picture) -> ui::Result<Self> {
        let (size, begun) = (picture.size(), Instant::now());
        let pixels = vec![0; size.width() as usize * size.height() as usize];
        let progress =
            Arc::new(Mutex::new(Progress { pixels, bars: Vec::new(), busy: Vec::new() }));
        let is_cancelled = Arc::new(AtomicBool::new(false));
        let span = 1.1 * SERIAL_FRAME_TIME.as_secs_f64() / device.threads() as f64;

        let (shared, cancelled) = (Arc::clone(&progress), Arc::clone(&is_cancelled));
        device.watch(move |band| {
            if !cancelled.load(Ordering::Relaxed) {
                let share = f64::from(band.bounds().height())
                    / f64::from(size.height())
                    / band.steps().1 as f64;
                thread::sleep(SERIAL_FRAME_TIME.mul_f64(share));
                lock(&shared).record(band, size.width() as usize, begun.elapsed().as_secs_f64());
            }
        });
        let thread = thread::Builder::new()
            .spawn(move || device.render(&picture, &View::new(size), &mut Framebuffer::new()))?;
        Ok(Self { progress, is_cancelled, thread: Some(thread), span })
    }

    pub(super) fn progress(&self) -> MutexGuard<'_, Progress> {
        lock(&self.progress)
    }

    pub(super) fn is_done(&mut self) -> ui::Result<bool> {
        if let Some(thread) = self.thread.take_if(|thread| thread.is_finished()) {
            thread.join().map_err(|_| "the slow frame's thread panicked")??;
        }
        Ok(self.thread.is_none())
    }
}

impl Drop for SlowFrame {
    fn drop(&mut self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
        // The frame is being discarded, so its error does not matter.
        let _ = self.thread.take().map(JoinHandle::join);
    }
}

fn lock(progress: &Mutex<Progress>) -> MutexGuard<'_, Progress> {
    progress.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Progress {
    fn record(&mut self, band: &BandProgress<'_>, width: usize, now: f64) {
        let (bounds, worker, (done, steps)) = (band.bounds(), band.worker(), band.steps());
        for (out, row) in
            self.pixels.chunks_mut(width).skip(bounds.rows().start as usize).zip(band.rows())
        {
            out.copy_from_slice(row);
        }
        match self.bars.iter_mut().rfind(|bar| bar.worker == worker) {
            Some(bar) if bar.kind == TaskKind::Draw(bounds) => bar.end = now,
            before => {
                let start = before.map_or(0.0, |bar| bar.end);
                self.bars.push(Bar { kind: TaskKind::Draw(bounds), worker, start, end: now });
            }
        }
        self.busy.retain(|&other| other != bounds);
        self.busy.extend((done < steps).then_some(bounds));
    }
}
