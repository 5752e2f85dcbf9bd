//! Drawing a window's picture on another thread, so that a slow frame never holds up its input.

use std::io;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use crossbeam_channel::{Receiver, Sender, unbounded};
use display_list::{Changes, Picture, View};
use files::with_signals_blocked;
use raster_core::{CancelToken, Point};

use super::{Screen, Window};
use crate::{Device, DeviceError, Framebuffer};

/// How long a window waits for a new frame before it shows the old one instead.
const WAIT: Duration = Duration::from_millis(30);
/// How often it then looks for the new one.
const POLL_INTERVAL: Duration = Duration::from_millis(10);

/// Draws the newest picture that it is asked for, and cancels any other.
#[derive(Debug)]
pub struct BackgroundRenderer {
    /// `None` only while dropping.
    thread: Option<(Sender<Request>, JoinHandle<()>)>,
    replies: Receiver<Reply>,
    /// The last request, and its token until it has been answered.
    wanted: Option<(Picture, View)>,
    pending: Option<CancelToken>,
    /// The last frame that was finished, and the one before it, whose memory is used again.
    front: Framebuffer,
    back: Framebuffer,
    duration: Duration,
    error: Option<DeviceError>,
}

struct Request {
    picture: Picture,
    view: View,
    framebuffer: Framebuffer,
    cancel: CancelToken,
}

struct Reply {
    result: Result<(Framebuffer, Duration), DeviceError>,
    cancel: CancelToken,
}

impl BackgroundRenderer {
    /// Starts a thread that draws with the workers and the settings of `device`.
    pub fn new(device: &Device) -> io::Result<Self> {
        let mut own = device.share();
        own.watcher.clone_from(&device.watcher);
        let ((send, requests), (reply, replies)) = (unbounded(), unbounded());
        let serve = move || {
            for Request { picture, view, mut framebuffer, cancel } in requests {
                own.set_cancel_token(cancel.clone());
                let drawn = own.repaint(&picture, &view, &mut framebuffer).map(drop);
                let result = drawn.map(|()| (framebuffer, own.statistics().duration()));
                // The receiver outlives this thread.
                let _ = reply.send(Reply { result, cancel });
            }
        };
        let builder = thread::Builder::new().name("scanband-paint".to_owned());
        let thread = Some((send, with_signals_blocked(|| builder.spawn(serve))?));
        let (wanted, pending, front, back, duration, error) = Default::default();
        Ok(Self { thread, replies, wanted, pending, front, back, duration, error })
    }

    /// Puts `picture` on the screen, with the view's region at `corner`. If that takes long, or
    /// fails, the last frame stands in, moved and scaled to where the view would have it.
    pub fn show(
        &mut self,
        picture: &Picture,
        view: &View,
        corner: (u32, u32),
        window: &mut Window,
        screen: &mut Screen<'_>,
    ) {
        let is_wanted = self.wanted.as_ref().is_some_and(|(old, old_view)| {
            old_view == view && Changes::between(old, picture).is_some_and(|it| it.is_empty())
        });
        if !is_wanted {
            self.request(picture, view);
        }
        self.poll(window);
        if self.front.shown.as_ref().is_some_and(|(_, shown)| shown == view) {
            screen.put(corner, self.front.rows());
        } else {
            let pixels = resampled(&self.front, view, picture.background().to_pixel());
            screen.put(corner, pixels.chunks(view.region().width() as usize));
        }
    }

    /// Call this on every timer event. Says whether a frame has been finished, or has failed.
    pub fn poll(&mut self, window: &mut Window) -> bool {
        let mut has_news = false;
        while let Ok(reply) = self.replies.try_recv() {
            has_news |= self.receive(reply);
        }
        if self.is_busy() {
            window.set_timer(POLL_INTERVAL);
        }
        has_news
    }

    /// Whether the last picture that was asked for is still being drawn.
    pub fn is_busy(&self) -> bool {
        self.pending.is_some()
    }

    /// How long the last finished frame took.
    pub fn duration(&self) -> Duration {
        self.duration
    }

    /// Why the last frame that was not cancelled failed, if it did.
    pub fn error(&self) -> Option<&DeviceError> {
        self.error.as_ref()
    }

    pub(super) fn take_error(&mut self) -> Option<DeviceError> {
        self.error.take()
    }

    fn request(&mut self, picture: &Picture, view: &View) {
        let cancel = CancelToken::new();
        if let Some(superseded) = self.pending.replace(cancel.clone()) {
            superseded.cancel();
        }
        self.wanted = Some((picture.clone(), *view));
        let framebuffer = std::mem::take(&mut self.back);
        if let Some((requests, _)) = &self.thread {
            // It fails only if the thread has panicked, which has been printed.
            let _ = requests.send(Request {
                picture: picture.clone(),
                view: *view,
                framebuffer,
                cancel,
            });
        }
        let deadline = std::time::Instant::now() + WAIT;
        while self.is_busy()
            && let Ok(reply) = self.replies.recv_deadline(deadline)
        {
            self.receive(reply);
        }
    }

    /// Takes in a finished frame. Returns whether it changes what is to be shown.
    fn receive(&mut self, Reply { result, cancel }: Reply) -> bool {
        // Every request but the last has been cancelled.
        if !cancel.is_cancelled() {
            self.pending = None;
        }
        match result {
            Ok((framebuffer, duration)) => {
                self.back = std::mem::replace(&mut self.front, framebuffer);
                (self.duration, self.error) = (duration, None);
            }
            Err(DeviceError::Cancelled) => return false,
            Err(error) => self.error = Some(error),
        }
        true
    }
}

impl Drop for BackgroundRenderer {
    fn drop(&mut self) {
        self.pending.iter().for_each(CancelToken::cancel);
        if let Some((requests, thread)) = self.thread.take() {
            drop(requests);
            // Its panic has been printed.
            let _ = thread.join();
        }
    }
}

/// The pixels of `view`, each from the nearest of `old`, or `background` where that has none.
fn resampled(old: &Framebuffer, view: &View, background: u32) -> Vec<u32> {
    let region = view.region();
    let mut pixels = vec![background; region.area() as usize];
    let (Some((_, old_view)), Some(to_picture)) = (&old.shown, view.transform().inverse()) else {
        return pixels;
    };
    // Views only scale and shift, so rows and columns can be mapped apart.
    let (to_old, old_region) = (to_picture.then(&old_view.transform()), old_view.region());
    let source = |at: i32| to_old.apply(Point::from((at, at)) + Point::new(0.5, 0.5));
    let index = |position: f64, first: i32| {
        u32::try_from((position - f64::from(first)).floor() as i64).ok()
    };
    let columns: Vec<Option<u32>> =
        region.columns().map(|x| index(source(x).x, old_region.columns().start)).collect();
    for (y, out) in region.rows().zip(pixels.chunks_mut(columns.len())) {
        let Some(row) = index(source(y).y, old_region.rows().start).and_then(|y| old.row(y)) else {
            continue;
        };
        for (out, column) in out.iter_mut().zip(&columns) {
            *out = column.and_then(|x| row.get(x as usize).copied()).unwrap_or(background);
        }
    }
    pixels
}
