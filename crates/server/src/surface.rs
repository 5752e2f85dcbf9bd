//! A picture that clients change, its render thread draws, and a window may show.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use crossbeam_channel::Sender;
use device::{CancelToken, Framebuffer};
use display_list::{Bounds, Draft, Fonts, Picture, Size, View};
use parking_lot::{Condvar, Mutex};

use crate::limiter::Limiter;
use crate::outbox::Outbox;
use crate::protocol::{Hello, Input, SurfaceInfo};

/// How often a wait for a frame looks at its cancel token.
const CANCEL_INTERVAL: Duration = Duration::from_millis(20);

/// Gives surfaces their windows.
pub(crate) trait WindowOpener: Send + Sync {
    fn open(&self, surface: &Arc<Surface>, limiter: &Arc<Limiter>) -> Arc<dyn Presenter>;

    /// Whether they are true windows, which give input. Otherwise pictures are only printed.
    fn has_input(&self) -> bool {
        true
    }

    /// The address of the page, if the windows are in browsers.
    fn url(&self) -> Option<&str> {
        None
    }

    /// Called when the server stops.
    fn stop(&self) {}
}

/// A surface's handle to its window. No method waits for the window system.
pub(crate) trait Presenter: Send + Sync {
    /// `pixels` differ from those before only in `damage`.
    fn show(&self, _pixels: &Framebuffer, _view: &View, _damage: &[Bounds]) {}
    fn set_title(&self, _title: String) {}
    fn resize(&self, _size: Size) {}
    fn close(&self) {}
}

pub(crate) struct Surface {
    pub(crate) number: u64,
    pub(crate) hello: Hello,
    /// The most bytes that the picture may take.
    budget: AtomicUsize,
    /// The last frame. It has a lock of its own, so that a large change holds up no window.
    picture: Mutex<Picture>,
    /// What a browser can step through, if the surface shows a list.
    #[cfg(feature = "web")]
    pub(crate) frames: Mutex<Option<Frames>>,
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
    frames: u64,
    /// The size that a client has last asked its window to take.
    asked_size: Option<Size>,
    /// Each is woken by any change, to draw a view of its own.
    watchers: Vec<Sender<()>>,
}

impl State {
    fn wake_watchers(&mut self) {
        self.watchers.retain(|it| !it.try_send(()).is_err_and(|error| error.is_disconnected()));
    }
}

/// The frames of a list, among which each browser chooses for itself.
#[cfg(feature = "web")]
#[derive(Clone)]
#[expect(missing_debug_implementations, reason = "it holds a function")]
pub struct Frames {
    /// The picture at an index.
    pub picture: Arc<dyn Fn(usize) -> Picture + Send + Sync>,
    /// How many there are.
    pub count: usize,
    /// The index of the one to show at first.
    pub first: usize,
    /// The size to show it at, on an ordinary screen.
    pub size: Size,
    /// What overrides the list's `Antialias` commands.
    pub antialias: Option<bool>,
    /// Why these are not the file's latest frames.
    pub error: Option<String>,
}

/// A client that takes input.
#[derive(Clone)]
pub(crate) struct Listener {
    pub(crate) outbox: Arc<Outbox>,
    /// Its version of the protocol.
    #[cfg_attr(
        not(any(feature = "web", feature = "window")),
        expect(dead_code, reason = "only a window has input")
    )]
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
    pub(crate) fn new(number: u64, hello: &Hello, fonts: &Fonts, budget: usize) -> Self {
        let mut picture = Picture::new(hello.size, hello.background);
        picture.set_fonts(fonts);
        let (state, changed) = Default::default();
        Self {
            number,
            hello: hello.clone(),
            budget: budget.into(),
            picture: Mutex::new(picture),
            #[cfg(feature = "web")]
            frames: Mutex::default(),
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
        state.wake_watchers();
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
        state.wake_watchers();
    }

    pub(crate) fn is_listed(&self) -> bool {
        let state = self.state.lock();
        !state.closed && (state.frames > 0 || !self.hello.surface.is_empty())
    }

    pub(crate) fn info(&self) -> SurfaceInfo {
        let Hello { title, surface, size, .. } = &self.hello;
        let first = [title, surface].into_iter().find(|it| !it.is_empty());
        let state = self.state.lock();
        SurfaceInfo {
            number: self.number,
            name: surface.clone(),
            title: state.title.as_ref().or(first).map_or("Scanband", String::as_str).to_owned(),
            size: state.size.unwrap_or(*size),
            frames: state.frames,
            clients: state.clients,
        }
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
            state.asked_size = resizes_window.then_some(size).or(state.asked_size);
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
        state.frames += 1;
        state.wanted += 1;
        state.wake_watchers();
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
        state.wake_watchers();
        self.changed.notify_all();
    }

    /// The whole of one of its pictures, at its quality.
    pub(crate) fn view_of(&self, picture: &Picture) -> View {
        self.fitted(picture.size(), picture.size())
    }

    fn fitted(&self, size: Size, window_size: Size) -> View {
        View::new(size).fitted(window_size).with_quality(self.hello.quality)
    }
}

/// What a browser's window calls.
#[cfg(feature = "web")]
impl Surface {
    pub(crate) fn watch(&self, wake: Sender<()>) {
        self.state.lock().watchers.push(wake);
    }

    pub(crate) fn takes_input(&self) -> bool {
        !self.state.lock().listeners.is_empty()
    }

    pub(crate) fn asked_size(&self) -> Option<Size> {
        self.state.lock().asked_size
    }

    pub(crate) fn replace_picture(&self, picture: Picture) {
        self.state.lock().size = Some(picture.size());
        *self.picture.lock() = picture;
    }
}

/// What any window calls.
#[cfg(any(feature = "web", feature = "window"))]
impl Surface {
    pub(crate) fn view_in(&self, window_size: Size) -> View {
        self.fitted(self.size(), window_size)
    }

    pub(crate) fn send_resized(&self, size: Size, scale: f64) {
        self.send_input(Input::Resized { size, zoom: self.view_in(size).zoom(), scale });
    }

    /// Has the render thread draw for a window of `size`.
    #[cfg(feature = "window")]
    pub(crate) fn window_resized(&self, size: Size, scale: f64) {
        self.send_resized(size, scale);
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
        state.wake_watchers();
        self.surface.changed.notify_all();
    }
}
