//! Showing a picture in a window.

mod display;

use std::num::NonZeroU32;
use std::rc::Rc;

use display_list::{Picture, Size, View};
use raster_core::Color;
use winit::application::ApplicationHandler;
use winit::dpi::PhysicalSize;
use winit::event::{ElementState, WindowEvent};
use winit::event_loop::ActiveEventLoop;
use winit::keyboard::{Key, NamedKey};
use winit::window::{Window, WindowId};

use crate::{Device, DeviceError};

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

/// Shows a view of `picture` until the window is closed or Escape is pressed.
///
/// The window opens at the size of the view, if the screen allows. When it is resized, the view
/// is drawn again to fit. Window systems allow this only on the main thread, and once a process.
pub fn show(
    device: &mut Device,
    picture: &Picture,
    view: &View,
    title: &str,
) -> Result<(), WindowError> {
    let size = view.size().map_err(DeviceError::from)?;
    let mut viewer = Viewer { device, picture, view, title, size, surface: None, result: Ok(()) };
    display::connect()?.run_app(&mut viewer).map_err(system)?;
    viewer.result
}

type Surface = softbuffer::Surface<Rc<Window>, Rc<Window>>;

struct Viewer<'a> {
    device: &'a mut Device,
    picture: &'a Picture,
    view: &'a View,
    title: &'a str,
    size: Size,
    surface: Option<Surface>,
    result: Result<(), WindowError>,
}

impl Viewer<'_> {
    fn open(&mut self, event_loop: &ActiveEventLoop) -> Result<(), WindowError> {
        let screen = event_loop.primary_monitor().map(|monitor| monitor.size());
        let room = screen.and_then(|screen| Size::new(screen.width, screen.height).ok());
        let (width, height) = (f64::from(self.size.width()), f64::from(self.size.height()));
        let shrink = room.map_or(1.0, |room| {
            (f64::from(room.width()) / width).min(f64::from(room.height()) / height).min(1.0)
        });
        let size = PhysicalSize::new((width * shrink).max(1.0), (height * shrink).max(1.0));
        // winit panics on a NUL.
        let title = self.title.replace(char::is_control, " ");
        let attributes = Window::default_attributes().with_title(title).with_inner_size(size);
        let window = Rc::new(event_loop.create_window(attributes).map_err(system)?);
        let context = softbuffer::Context::new(Rc::clone(&window)).map_err(system)?;
        self.surface = Some(Surface::new(&context, window).map_err(system)?);
        Ok(())
    }

    fn redraw(&mut self) -> Result<(), WindowError> {
        let Some(surface) = &mut self.surface else { return Ok(()) };
        let PhysicalSize { width, height } = surface.window().inner_size();
        let (Some(columns), Some(rows)) = (NonZeroU32::new(width), NonZeroU32::new(height)) else {
            return Ok(());
        };
        let view = self.view.fitted(Size::new(width, height).map_err(DeviceError::from)?);
        surface.resize(columns, rows).map_err(system)?;
        let mut buffer = surface.buffer_mut().map_err(system)?;
        let mut lines = buffer.chunks_mut(width as usize).enumerate();
        self.device.stream(self.picture, &view, |band| {
            for (row, (y, line)) in band.rows().zip(&mut lines) {
                for (x, (pixel, out)) in row.iter().zip(line).enumerate() {
                    *out = on_screen(*pixel, x, y);
                }
            }
        })?;
        buffer.present().map_err(system)
    }

    fn stop_on_error(&mut self, event_loop: &ActiveEventLoop, result: Result<(), WindowError>) {
        if result.is_err() {
            self.result = result;
            event_loop.exit();
        }
    }
}

impl ApplicationHandler for Viewer<'_> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.surface.is_none() {
            let opened = self.open(event_loop);
            self.stop_on_error(event_loop, opened);
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match event {
            WindowEvent::RedrawRequested => {
                let drawn = self.redraw();
                self.stop_on_error(event_loop, drawn);
            }
            WindowEvent::Resized(_) => {
                self.surface.iter().for_each(|it| it.window().request_redraw())
            }
            WindowEvent::KeyboardInput { event, .. }
                if event.state == ElementState::Pressed
                    && event.logical_key == Key::Named(NamedKey::Escape) =>
            {
                event_loop.exit();
            }
            WindowEvent::CloseRequested | WindowEvent::Destroyed => event_loop.exit(),
            _ => {}
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // The window must go before the connection to the display does.
        self.surface = None;
    }
}

/// The `0x00RRGGBB` for a pixel; what is transparent shows a chequerboard.
#[inline]
fn on_screen(pixel: u32, x: usize, y: usize) -> u32 {
    let shown = if pixel >= 0xff00_0000 {
        pixel
    } else {
        Color::from_pixel(pixel).over(if (x ^ y) & 8 == 0 { 0xffff_ffff } else { 0xffdd_dddd })
    };
    shown & 0x00ff_ffff
}
