//! One window and its app, on winit and softbuffer.

use std::num::NonZeroU32;
use std::rc::Rc;
use std::time::Instant;

use display_list::Size;
use raster_core::Bounds;
use winit::dpi::{LogicalSize, PhysicalSize};
use winit::event::{Touch, WindowEvent};
use winit::event_loop::ActiveEventLoop;
use winit::window::WindowId;

use super::event::Keyboard;
use super::touch::Touches;
use super::{App, Event, Screen, Window, WindowError, event, system};
use crate::DeviceError;

type Surface = softbuffer::Surface<Rc<winit::window::Window>, Rc<winit::window::Window>>;

/// What is assumed of a screen whose size cannot be found out.
const FALLBACK_SCREEN: (f64, f64) = (1920.0, 1080.0);

/// The height that a title bar and a desktop's panel take from the screen.
const DECORATIONS: f64 = 80.0;

/// Opens a window of `size`, shrunk to fit the monitor; or with no monitor, to fit `root_size`.
pub(super) fn open(
    event_loop: &ActiveEventLoop,
    title: &str,
    size: Size,
    root_size: Option<(f64, f64)>,
) -> Result<Surface, WindowError> {
    let (width, height) = (f64::from(size.width()), f64::from(size.height()));
    // Wayland has no primary monitor, and on X11 with no active output winit makes up one of 1x1.
    let monitors = event_loop.primary_monitor().into_iter().chain(event_loop.available_monitors());
    let mut sizes =
        monitors.map(|it| <(f64, f64)>::from(it.size().to_logical::<f64>(it.scale_factor())));
    let room = sizes
        .find(|&(width, height)| width > 1.0 && height > 1.0)
        .or(root_size)
        .unwrap_or(FALLBACK_SCREEN);
    let shrink = (room.0 / width).min((room.1 - DECORATIONS).max(room.1 / 2.0) / height).min(1.0);
    let size = LogicalSize::new((width * shrink).max(1.0), (height * shrink).max(1.0));
    let title = printable(title);
    let attributes =
        winit::window::Window::default_attributes().with_title(title).with_inner_size(size);
    let window = Rc::new(event_loop.create_window(attributes).map_err(system)?);
    let context = softbuffer::Context::new(Rc::clone(&window)).map_err(system)?;
    Surface::new(&context, window).map_err(system)
}

/// winit panics on a NUL in a title.
fn printable(title: &str) -> String {
    title.replace(char::is_control, " ")
}

pub(super) struct OpenWindow<A: App> {
    app: A,
    window: Window,
    surface: Surface,
    /// Kept here because winit panics if asked about a window that was just destroyed.
    size: PhysicalSize<u32>,
    keyboard: Keyboard,
    touches: Touches,
    /// What the last frame changed, if it was of this size.
    changed: Option<Vec<Bounds>>,
    result: Result<(), A::Error>,
}

impl<A: App> OpenWindow<A> {
    pub(super) fn new(surface: Surface, size: Size, app: A) -> Self {
        let scale = surface.window().scale_factor();
        let window = Window {
            size,
            scale,
            redraw: false,
            update: false,
            close: false,
            timer: None,
            new_title: None,
            new_size: None,
        };
        let (size, (keyboard, touches)) = (surface.window().inner_size(), Default::default());
        Self { app, window, surface, size, keyboard, touches, changed: None, result: Ok(()) }
    }

    pub(super) fn id(&self) -> WindowId {
        self.surface.window().id()
    }

    pub(super) fn is_closing(&self) -> bool {
        self.window.close
    }

    pub(super) fn close(self) -> (A, Result<(), A::Error>) {
        (self.app, self.result)
    }

    pub(super) fn visit(&mut self, visit: fn(&mut A, &mut Window)) {
        visit(&mut self.app, &mut self.window);
    }

    fn tell(&mut self, event: Event) {
        self.attempt(|this| this.app.event(&mut this.window, event));
    }

    pub(super) fn handle(&mut self, event: &WindowEvent) {
        match *event {
            // This may be for a part that was uncovered, so all of it is presented.
            WindowEvent::RedrawRequested => self.attempt(|this| this.draw(None)),
            WindowEvent::Resized(size) => {
                (self.size, self.changed) = (size, None);
                self.window.redraw();
            }
            WindowEvent::ScaleFactorChanged { scale_factor, .. } => {
                self.window.scale = scale_factor;
                self.window.redraw();
            }
            WindowEvent::ModifiersChanged(modifiers) => self.keyboard.modifiers = modifiers.state(),
            WindowEvent::Focused(false) => {
                self.keyboard.release_all().into_iter().for_each(|event| self.tell(event))
            }
            WindowEvent::Touch(Touch { id, phase, location, .. }) => {
                let events = self.touches.translate(id, phase, (location.x, location.y).into());
                events.into_iter().for_each(|event| self.tell(event));
            }
            WindowEvent::CloseRequested | WindowEvent::Destroyed => self.window.close(),
            _ => event::translate(event, &mut self.keyboard).for_each(|event| self.tell(event)),
        }
    }

    /// Does what the app has asked for, and returns when its timer is due.
    pub(super) fn apply_requests(&mut self) -> Option<Instant> {
        if self.window.timer.take_if(|due| *due <= Instant::now()).is_some() {
            self.tell(Event::Timer);
        }
        if let Some(title) = self.window.new_title.take() {
            self.surface.window().set_title(&printable(&title));
        }
        if let Some(size) = self.window.new_size.take() {
            let wanted = PhysicalSize::new(size.width(), size.height());
            // A change that is made at once, as on Wayland, brings no event.
            if let Some(size) = self.surface.window().request_inner_size(wanted) {
                self.handle(&WindowEvent::Resized(size));
            }
        }
        if std::mem::take(&mut self.window.update) && !self.window.redraw {
            let before = self.changed.take();
            self.attempt(|this| this.draw(before));
        }
        if std::mem::take(&mut self.window.redraw) {
            self.surface.window().request_redraw();
        }
        if self.window.update { Some(Instant::now()) } else { self.window.timer }
    }

    /// `before` is what the last frame changed, if the window still shows that frame.
    fn draw(&mut self, before: Option<Vec<Bounds>>) -> Result<(), A::Error> {
        let PhysicalSize { width, height } = self.size;
        let (Some(columns), Some(rows)) = (NonZeroU32::new(width), NonZeroU32::new(height)) else {
            return Ok(());
        };
        self.window.size = Size::new(width, height)
            .map_err(|error| WindowError::from(DeviceError::from(error)))?;
        self.surface.resize(columns, rows).map_err(system)?;
        let mut buffer = self.surface.buffer_mut().map_err(system)?;
        let behind = before.and_then(|before| match buffer.age() {
            1 => Some(Vec::new()),
            2 => Some(before),
            _ => None,
        });
        let mut screen = Screen::new(&mut buffer, self.window.size, behind);
        self.app.draw(&mut self.window, &mut screen)?;
        let changed = self.changed.insert(screen.into_changed());
        let damage: Vec<softbuffer::Rect> = changed.iter().filter_map(rectangle).collect();
        Ok(buffer.present_with_damage(&damage).map_err(system)?)
    }

    /// Does one thing, unless the window is closing.
    fn attempt(&mut self, action: impl FnOnce(&mut Self) -> Result<(), A::Error>) {
        if !self.window.close {
            self.result = action(self);
            self.window.close |= self.result.is_err();
        }
    }
}

fn rectangle(bounds: &Bounds) -> Option<softbuffer::Rect> {
    Some(softbuffer::Rect {
        x: bounds.columns().start as u32,
        y: bounds.rows().start as u32,
        width: NonZeroU32::new(bounds.width())?,
        height: NonZeroU32::new(bounds.height())?,
    })
}
