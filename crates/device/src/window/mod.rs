//! Windows: [`show`] a picture, [`run`] an [`App`] that draws its own and takes input, or run
//! many on a [`Desktop`].
//!
//! A process can run only one of these, once; and except on Linux, only on its main thread.

mod background;
mod desktop;
mod display;
mod event;
mod open_window;
mod screen;
mod single;
mod touch;
#[cfg(target_os = "linux")]
mod x11;

use std::time::{Duration, Instant};

use display_list::Size;

pub use background::BackgroundRenderer;
pub use desktop::{Desktop, Manager, Waker};
pub use event::Event;
pub use screen::Screen;
pub use single::{run, show};

use crate::DeviceError;

/// Why a window could not be shown.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WindowError {
    /// There is no display to open a window on, for this reason.
    #[error("cannot open a window: {0}")]
    NoDisplay(String),
    /// The window system refused something, with this message.
    #[error("the window system failed: {0}")]
    System(String),
    /// The picture could not be drawn.
    #[error(transparent)]
    Device(#[from] DeviceError),
}

fn system(error: impl std::fmt::Display) -> WindowError {
    WindowError::System(error.to_string())
}

/// What goes on in a window. An error from either method closes it, and is returned by [`run`].
pub trait App {
    /// What can go wrong.
    type Error: From<WindowError>;

    /// Fills the screen. It is called when the window is uncovered or resized, and on request.
    fn draw(&mut self, window: &mut Window, screen: &mut Screen<'_>) -> Result<(), Self::Error>;

    /// Takes some input.
    fn event(&mut self, window: &mut Window, event: Event) -> Result<(), Self::Error>;
}

/// An app's handle to its window. Until the app asks for something, the window uses no processor time.
#[derive(Debug)]
pub struct Window {
    size: Size,
    scale: f64,
    redraw: bool,
    update: bool,
    close: bool,
    timer: Option<Instant>,
    new_title: Option<String>,
    new_size: Option<Size>,
}

impl Window {
    /// The size in pixels.
    pub fn size(&self) -> Size {
        self.size
    }

    /// The pixels that make one on an ordinary screen: 2 on many dense ones.
    pub fn scale(&self) -> f64 {
        self.scale
    }

    /// Asks for [`App::draw`] to be called soon. Several requests make one call.
    pub fn redraw(&mut self) {
        self.redraw = true;
    }

    /// Asks for a frame that will [limit itself](Screen::limit_to) to what has changed.
    pub fn update(&mut self) {
        self.update = true;
    }

    /// Asks for one [`Event::Timer`] after `delay`, unless one is due sooner.
    pub fn set_timer(&mut self, delay: Duration) {
        self.timer = self.timer.into_iter().chain(Instant::now().checked_add(delay)).min();
    }

    /// Changes the title.
    pub fn set_title(&mut self, title: impl Into<String>) {
        self.new_title = Some(title.into());
    }

    /// Asks for a size in pixels, which the window system may refuse.
    pub fn resize(&mut self, size: Size) {
        self.new_size = Some(size);
    }

    /// Closes the window, and ends [`run`].
    pub fn close(&mut self) {
        self.close = true;
    }
}
