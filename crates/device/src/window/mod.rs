//! Windows: [`show`] a picture, or [`run`] an [`App`] that draws its own and takes input.
//!
//! Window systems allow either only on the main thread, and once in a process.

mod display;
mod event;
mod event_loop;
mod screen;

use std::time::{Duration, Instant};

use display_list::{Picture, Size, View};

pub use event::{Button, Event, Key};
pub use event_loop::run;
pub use screen::Screen;

use crate::{Device, DeviceError, Framebuffer};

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

/// What goes on in a window. An error from either method closes it, and is returned by [`run`].
pub trait App {
    /// What can go wrong.
    type Error: From<WindowError>;

    /// Fills the screen. It is called when the window is uncovered or resized, and on request.
    fn draw(&mut self, window: &mut Window, screen: &mut Screen<'_>) -> Result<(), Self::Error>;

    /// Takes some input.
    fn event(&mut self, window: &mut Window, event: Event) -> Result<(), Self::Error>;
}

/// An app's hold on its window. With nothing asked for, the window waits and uses no time.
#[derive(Debug)]
pub struct Window {
    size: Size,
    scale: f64,
    redraw: bool,
    close: bool,
    timer: Option<Instant>,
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

    /// Asks for one [`Event::Timer`] after `delay`, unless one is due sooner.
    pub fn set_timer(&mut self, delay: Duration) {
        self.timer = self.timer.into_iter().chain(Instant::now().checked_add(delay)).min();
    }

    /// Closes the window, and ends [`run`].
    pub fn close(&mut self) {
        self.close = true;
    }
}

/// Shows a view of `picture`, fitted to the window, until that is closed or Escape is pressed.
pub fn show(
    device: &mut Device,
    picture: &Picture,
    view: &View,
    title: &str,
) -> Result<(), WindowError> {
    let size = view.size().map_err(DeviceError::from)?;
    run(title, size, &mut Still { device, picture, view, framebuffer: Framebuffer::new() })
}

struct Still<'a> {
    device: &'a mut Device,
    picture: &'a Picture,
    view: &'a View,
    framebuffer: Framebuffer,
}

impl App for Still<'_> {
    type Error = WindowError;

    fn draw(&mut self, window: &mut Window, screen: &mut Screen<'_>) -> Result<(), WindowError> {
        self.device.repaint(
            self.picture,
            &self.view.fitted(window.size()),
            &mut self.framebuffer,
        )?;
        screen.put((0, 0), self.framebuffer.rows());
        Ok(())
    }

    fn event(&mut self, window: &mut Window, event: Event) -> Result<(), WindowError> {
        if event == Event::Key(Key::Escape) {
            window.close();
        }
        Ok(())
    }
}
