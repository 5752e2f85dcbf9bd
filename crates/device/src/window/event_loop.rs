//! Running an app on winit and softbuffer.

use std::num::NonZeroU32;
use std::rc::Rc;
use std::time::Instant;

use display_list::Size;
use winit::application::ApplicationHandler;
use winit::dpi::{LogicalSize, PhysicalSize};
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow};
use winit::window::WindowId;

use super::{App, Event, Screen, Window, WindowError, display, event};
use crate::DeviceError;

type Surface = softbuffer::Surface<Rc<winit::window::Window>, Rc<winit::window::Window>>;

/// Opens a window for `app`, and returns when it is closed.
///
/// `size` is in the pixels of an ordinary screen, and shrinks if the screen has too few.
pub fn run<A: App>(title: &str, size: Size, app: &mut A) -> Result<(), A::Error> {
    let window = Window { size, scale: 1.0, redraw: false, close: false, timer: None };
    let mut host = Host { app, title, window, surface: None, result: Ok(()) };
    display::connect()?.run_app(&mut host).map_err(system)?;
    host.result
}

fn system(error: impl std::fmt::Display) -> WindowError {
    WindowError::System(error.to_string())
}

struct Host<'a, A: App> {
    app: &'a mut A,
    title: &'a str,
    window: Window,
    surface: Option<Surface>,
    result: Result<(), A::Error>,
}

impl<A: App> Host<'_, A> {
    fn open(&self, event_loop: &ActiveEventLoop) -> Result<Surface, WindowError> {
        let (width, height) =
            (f64::from(self.window.size.width()), f64::from(self.window.size.height()));
        let room =
            event_loop.primary_monitor().map(|it| it.size().to_logical::<f64>(it.scale_factor()));
        let shrink = room
            .map(|room| (room.width / width).min(room.height / height))
            .filter(|&it| it > 0.0 && it < 1.0);
        let size = LogicalSize::new(
            (width * shrink.unwrap_or(1.0)).max(1.0),
            (height * shrink.unwrap_or(1.0)).max(1.0),
        );
        // winit panics on a NUL.
        let title = self.title.replace(char::is_control, " ");
        let attributes =
            winit::window::Window::default_attributes().with_title(title).with_inner_size(size);
        let window = Rc::new(event_loop.create_window(attributes).map_err(system)?);
        let context = softbuffer::Context::new(Rc::clone(&window)).map_err(system)?;
        Surface::new(&context, window).map_err(system)
    }

    fn draw(&mut self) -> Result<(), A::Error> {
        let Some(surface) = &mut self.surface else { return Ok(()) };
        let PhysicalSize { width, height } = surface.window().inner_size();
        let (Some(columns), Some(rows)) = (NonZeroU32::new(width), NonZeroU32::new(height)) else {
            return Ok(());
        };
        self.window.size = Size::new(width, height)
            .map_err(|error| WindowError::from(DeviceError::from(error)))?;
        self.window.scale = surface.window().scale_factor();
        surface.resize(columns, rows).map_err(system)?;
        let mut buffer = surface.buffer_mut().map_err(system)?;
        self.app
            .draw(&mut self.window, &mut Screen { pixels: &mut buffer, width: width as usize })?;
        Ok(buffer.present().map_err(system)?)
    }

    /// Does one thing, unless the window is closing.
    fn attempt(&mut self, action: impl FnOnce(&mut Self) -> Result<(), A::Error>) {
        if !self.window.close {
            self.result = action(self);
            self.window.close |= self.result.is_err();
        }
    }
}

impl<A: App> ApplicationHandler for Host<'_, A> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.surface.is_none() {
            self.attempt(|host| {
                host.surface = Some(host.open(event_loop)?);
                Ok(())
            });
        }
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match event {
            WindowEvent::RedrawRequested => self.attempt(Self::draw),
            WindowEvent::Resized(_) | WindowEvent::ScaleFactorChanged { .. } => {
                self.window.redraw()
            }
            WindowEvent::CloseRequested | WindowEvent::Destroyed => self.window.close(),
            _ => {
                if let Some(event) = event::translate(&event) {
                    self.attempt(|host| host.app.event(&mut host.window, event));
                }
            }
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        if self.window.timer.take_if(|due| *due <= Instant::now()).is_some() {
            self.attempt(|host| host.app.event(&mut host.window, Event::Timer));
        }
        if let Some(surface) = &self.surface
            && std::mem::take(&mut self.window.redraw)
        {
            surface.window().request_redraw();
        }
        event_loop
            .set_control_flow(self.window.timer.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
        if self.window.close {
            event_loop.exit();
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // The window must go before the connection to the display does.
        self.surface = None;
    }
}
