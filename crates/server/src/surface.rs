//! A picture that clients change, its render thread draws, and a window may show.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use device::{CancelToken, Framebuffer};
use display_list::{Bounds, Draft, Fonts, Picture, Size, View};
use parking_lot::{Condvar, Mutex};

use crate::limiter::Limiter;
use crate::outbox::Outbox;
use crate::{Hello, Input};

/// How often a wait for a frame looks at its cancel token.
const CANCEL_INTERVAL: Duration = Duration::from_millis(20);

/// Gives surfaces their windows.
pub(crate) trait WindowOpener: Send + Sync {
    fn open(&self, surface: &Arc<Surface>, limiter: &Arc<Limiter>) -> Arc<dyn Presenter>;
}

/// A surface's handle to its window. No method waits for the window system.
pub(crate) trait Presenter: Send + Sync {
    /// `pixels` differ from those before only in `damage`.
    fn show(&self, pixels: &Framebuffer, view: &View, damage: &[Bounds]);
    fn set_title(&self, title: String);
    fn resize(&self, size: Size);
    fn close(&self);
}

pub(crate) struct Surface {
    pub(crate) hello: Hello,
    /// The most bytes that the picture may take.
    budget: AtomicUsize,
    /// The last frame. It has a lock of its own, so that a large change holds up no window.
    picture: Mutex<Picture>,
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    /// Counts the reasons to draw: frames, and changes of the window's size.
    wanted: u64,
    drawn: u64,
    /// Why the last frame could not be drawn, and why the window went, if either is so.
    failure: Option<String>,
    lost: Option<String>,
    /// The size and the title, if a client has changed them.
    size: Option<Size>,
    title: Option<String>,
    /// The size of the window, once that is known.
    window_size: Option<Size>,
    window: Option<Arc<dyn Presenter>>,
    /// Once closed, it has no window and takes no new clients.
    closed: bool,
    clients: usize,
    listeners: Vec<Listener>,
}

/// A client that takes input.
#[derive(Clone)]
pub(crate) struct Listener {
    pub(crate) outbox: Arc<Outbox>,
    /// Its version of the protocol.
    #[cfg_attr(not(feature = "window"), expect(dead_code, reason = "only a window has input"))]
    pub(crate) version: u32,
}

/// A new size for a surface, which comes with a frame.
#[derive(Clone, Copy)]
pub(crate) struct Resize {
    pub(crate) size: Size,
    /// The most bytes that the picture may then take.
    pub(crate) budget: usize,
    pub(crate) resizes_window: bool,
}

/// What a render thread is to do next.
pub(crate) struct FrameRequest {
    pub(crate) number: u64,
    pub(crate) view: View,
    pub(crate) window: Option<Arc<dyn Presenter>>,
}

/// Keeps a client attached to a surface until it is dropped.
pub(crate) struct Attachment {
    pub(crate) surface: Arc<Surface>,
    listener: Option<Listener>,
}

impl Surface {
    pub(crate) fn new(hello: &Hello, fonts: &Fonts, budget: usize) -> Self {
        let mut picture = Picture::new(hello.size, hello.background);
        picture.set_fonts(fonts);
        let (state, changed) = Default::default();
        Self {
            hello: hello.clone(),
            budget: budget.into(),
            picture: Mutex::new(picture),
            state,
            changed,
        }
    }

    /// Takes a client, unless the surface is closed. `listener` is where its input goes.
    pub(crate) fn attach(self: &Arc<Self>, listener: Option<&Listener>) -> Option<Attachment> {
        let mut state = self.state.lock();
        if state.closed {
            return None;
        }
        state.clients += 1;
        state.listeners.extend(listener.cloned());
        Some(Attachment { surface: Arc::clone(self), listener: listener.cloned() })
    }

    pub(crate) fn picture(&self) -> Picture {
        self.picture.lock().clone()
    }

    pub(crate) fn budget(&self) -> usize {
        self.budget.load(Ordering::Relaxed)
    }

    pub(crate) fn size(&self) -> Size {
        self.state.lock().size.unwrap_or(self.hello.size)
    }

    pub(crate) fn set_title(&self, title: String) {
        let mut state = self.state.lock();
        if let Some(window) = &state.window {
            window.set_title(title.clone());
        }
        state.title = Some(title);
    }

    pub(crate) fn has_segment(&self, segment: u32) -> bool {
        self.picture.lock().has_segment(segment)
    }

    /// Applies all of `draft` and `resize`; or none of them, if the picture would then be over its budget.
    pub(crate) fn commit(&self, draft: &mut Draft, resize: Option<Resize>) -> bool {
        let mut picture = self.picture.lock();
        let budget = resize.map_or(self.budget(), |it| it.budget);
        if picture.memory() + draft.memory() <= budget {
            draft.apply_to(&mut picture);
        } else {
            // It may fit all the same, by deleting as much as it adds.
            let mut trial = picture.clone();
            draft.apply_to(&mut trial);
            if trial.memory() > budget {
                return false;
            }
            *picture = trial;
        }
        if let Some(Resize { size, resizes_window, .. }) = resize {
            picture.set_size(size);
            self.budget.store(budget, Ordering::Relaxed);
            let mut state = self.state.lock();
            state.size = Some(size);
            if let Some(window) = state.window.as_ref().filter(|_| resizes_window) {
                window.resize(size);
            }
        }
        true
    }

    /// Has the picture drawn, in the window that `open` gives if there is none yet. Returns a
    /// number for [`Self::wait_for`].
    pub(crate) fn show(&self, open: impl FnOnce() -> Option<Arc<dyn Presenter>>) -> u64 {
        let mut state = self.state.lock();
        if state.window.is_none() && !state.closed {
            state.window = open();
        }
        state.wanted += 1;
        self.changed.notify_all();
        state.wanted
    }

    /// Waits until that frame, or a later one, is drawn; or until `cancel` is cancelled.
    pub(crate) fn wait_for(&self, number: u64, cancel: &CancelToken) -> Result<(), String> {
        let mut state = self.state.lock();
        while state.drawn < number && !cancel.is_cancelled() {
            self.changed.wait_for(&mut state, CANCEL_INTERVAL);
        }
        state.failure.clone().or_else(|| state.lost.take()).map_or(Ok(()), Err)
    }

    /// Waits until there is something to draw. `None` once nobody can see the surface again.
    pub(crate) fn next_request(&self) -> Option<FrameRequest> {
        let mut state = self.state.lock();
        loop {
            let is_private = self.hello.surface.is_empty() && state.window.is_none();
            if state.clients == 0 && (state.closed || is_private) {
                return None;
            }
            match self.request(&state) {
                _ if state.drawn == state.wanted => self.changed.wait(&mut state),
                Some(request) => return Some(request),
                None => {
                    (state.drawn, state.failure) = (state.wanted, None);
                    self.changed.notify_all();
                }
            }
        }
    }

    /// What should be drawn now. `None` if nobody could see it or wait for it.
    pub(crate) fn newest_request(&self) -> Option<FrameRequest> {
        self.request(&self.state.lock())
    }

    fn request(&self, state: &State) -> Option<FrameRequest> {
        let is_watched = !state.closed && (state.clients > 0 || state.window.is_some());
        let size = state.size.unwrap_or(self.hello.size);
        let view = self.fitted(size, state.window_size.unwrap_or(size));
        is_watched.then(|| FrameRequest {
            number: state.wanted,
            view,
            window: state.window.clone(),
        })
    }

    /// Records that frame `number` is drawn. Returns whether a newer one is waiting.
    pub(crate) fn finish_request(&self, number: u64, failure: Option<String>) -> bool {
        let mut state = self.state.lock();
        (state.drawn, state.failure) = (number, failure);
        self.changed.notify_all();
        state.wanted > number
    }

    /// Closes the window, and lets the surface go with its last client. `failure` is why the
    /// window could not stay.
    pub(crate) fn close(&self, failure: Option<String>) {
        let mut state = self.state.lock();
        if let Some(window) = state.window.take() {
            window.close();
        }
        if !std::mem::replace(&mut state.closed, true) {
            state.listeners.iter().for_each(|it| it.outbox.send_input(Input::Closed));
        }
        state.lost = state.lost.take().or(failure);
        self.changed.notify_all();
    }

    pub(crate) fn view_in(&self, window_size: Size) -> View {
        self.fitted(self.size(), window_size)
    }

    fn fitted(&self, size: Size, window_size: Size) -> View {
        View::new(size).fitted(window_size).with_quality(self.hello.quality)
    }
}

/// What a window calls.
#[cfg(feature = "window")]
impl Surface {
    pub(crate) fn title(&self) -> String {
        let Hello { title, surface, .. } = &self.hello;
        let first = [title, surface].into_iter().find(|it| !it.is_empty());
        let changed = self.state.lock().title.clone();
        changed.unwrap_or_else(|| first.map_or("Scanband", String::as_str).to_owned())
    }

    pub(crate) fn window_resized(&self, size: Size, scale: f64) {
        self.send_input(Input::Resized { size, zoom: self.view_in(size).zoom(), scale });
        let mut state = self.state.lock();
        (state.window_size, state.wanted) = (Some(size), state.wanted + 1);
        self.changed.notify_all();
    }

    /// Passes input on, and says whether anyone listens.
    pub(crate) fn send_input(&self, input: Input) -> bool {
        let state = self.state.lock();
        for listener in state.listeners.iter().filter(|it| it.version >= input.version()) {
            listener.outbox.send_input(input);
        }
        !state.listeners.is_empty()
    }
}

impl Drop for Attachment {
    fn drop(&mut self) {
        let mut state = self.surface.state.lock();
        state.clients -= 1;
        if let Some(own) = &self.listener {
            state.listeners.retain(|it| !Arc::ptr_eq(&it.outbox, &own.outbox));
        }
        self.surface.changed.notify_all();
    }
}
