//! Each surface is drawn from a thread of its own, helped by the workers that all share. So a slow
//! picture holds up neither the others nor its client.
//!
//! A second thread watches a slow frame, and cancels it if nobody can see it, or if a newer frame
//! replaces some of what it draws. For the newer frame's sake that is done only after a grace
//! period, which doubles with each frame that is cancelled. So frames that come without pause are
//! still seen.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Weak};
use std::thread::Builder;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender, unbounded};
use device::{CancelToken, Device, DeviceError, Framebuffer};
use display_list::{Changes, Picture, View};

use crate::limiter::Permit;
use crate::surface::{FrameRequest, Surface};

const SHORTEST_GRACE: Duration = Duration::from_millis(50);
/// How often a frame is looked at while it is drawn.
const WATCH_INTERVAL: Duration = Duration::from_millis(10);

struct RenderThread {
    surface: Arc<Surface>,
    device: Device,
    framebuffer: Framebuffer,
    grace: Duration,
    /// Tells the watchdog of each frame as it begins, and of `None` as it ends.
    watchdog: Sender<Option<RunningFrame>>,
    /// Last, so that the surface counts until its memory is free.
    _permit: Permit,
}

/// What the watchdog knows of the frame that is being drawn.
struct RunningFrame {
    /// The newest frame that is known to hold all that this one draws, and its number.
    picture: Picture,
    number: u64,
    view: View,
    grace_ends: Instant,
    cancel: CancelToken,
}

pub(crate) fn start(surface: Arc<Surface>, device: Device, permit: Permit) -> io::Result<()> {
    let ((watchdog, frames), watched) = (unbounded(), Arc::downgrade(&surface));
    Builder::new().name("scanband-watch".to_owned()).spawn(move || watch(&watched, &frames))?;
    let (framebuffer, grace) = (Framebuffer::new(), SHORTEST_GRACE);
    let render_thread =
        RenderThread { surface, device, framebuffer, grace, watchdog, _permit: permit };
    Builder::new().name("scanband-paint".to_owned()).spawn(|| render_thread.run()).map(drop)
}

impl RenderThread {
    fn run(mut self) {
        while let Some(request) = self.surface.next_request() {
            let start = Instant::now();
            let painted = catch_unwind(AssertUnwindSafe(|| self.paint(&request)));
            // The watchdog ends only when this sender has gone.
            let _ = self.watchdog.send(None);
            // A client waits for this order, and must hear of it whatever happens.
            let failure = match painted {
                Ok(Err(DeviceError::Cancelled)) => {
                    // Frames that nobody could see say nothing of how long a frame needs.
                    self.grace = if self.surface.newest_request().is_some() {
                        2 * self.grace
                    } else {
                        SHORTEST_GRACE
                    };
                    continue;
                }
                Ok(result) => result.err().map(|error| error.to_string()),
                Err(_) => Some("drawing failed, which is a bug in Scanband".to_owned()),
            };
            let is_behind = self.surface.finish_request(request.number, failure);
            let needed = if is_behind { 2 * start.elapsed() } else { Duration::ZERO };
            self.grace = needed.clamp(SHORTEST_GRACE, self.grace);
        }
    }

    fn paint(
        &mut self,
        &FrameRequest { number, view, ref window }: &FrameRequest,
    ) -> Result<(), DeviceError> {
        let (picture, cancel) = (self.surface.picture(), CancelToken::new());
        self.device.set_cancel_token(cancel.clone());
        let grace_ends = Instant::now() + self.grace;
        let _ = self.watchdog.send(Some(RunningFrame {
            picture: picture.clone(),
            number,
            view,
            grace_ends,
            cancel,
        }));
        let damage = self.device.repaint(&picture, &view, &mut self.framebuffer)?;
        if let Some(window) = window.as_ref().filter(|_| !damage.is_empty()) {
            window.show(&self.framebuffer, &view, damage);
        }
        Ok(())
    }
}

fn watch(surface: &Weak<Surface>, frames: &Receiver<Option<RunningFrame>>) {
    let mut running = None;
    loop {
        let message = match running {
            Some(_) => frames.recv_timeout(WATCH_INTERVAL),
            None => frames.recv().map_err(Into::into),
        };
        match message {
            Ok(frame) => running = frame,
            Err(RecvTimeoutError::Disconnected) => return,
            Err(RecvTimeoutError::Timeout) => {
                let is_useless = |frame: &mut RunningFrame| {
                    surface.upgrade().is_none_or(|it| frame.is_useless(&it))
                };
                if let Some(frame) = running.take_if(is_useless) {
                    frame.cancel.cancel();
                }
            }
        }
    }
}

impl RunningFrame {
    fn is_useless(&mut self, surface: &Surface) -> bool {
        let Some(FrameRequest { number, view, .. }) = surface.newest_request() else { return true };
        if number == self.number || Instant::now() < self.grace_ends {
            return false;
        }
        // A newer frame that only adds to this one needs all of its work anyway.
        let picture = surface.picture();
        let only_adds =
            Changes::between(&self.picture, &picture).is_some_and(|it| it.removed.is_empty());
        (self.picture, self.number) = (picture, number);
        view != self.view || !only_adds
    }
}
