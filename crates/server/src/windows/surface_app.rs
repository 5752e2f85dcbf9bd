use std::sync::Arc;

use device::Key;
use device::window::{App, Event, Screen, Window, WindowError};
use display_list::{Point, Size};

use super::pixel_buffer::PixelBuffer;
use crate::Input;
use crate::limiter::Permit;
use crate::surface::Surface;

/// Shows a surface in its window, and passes input on to its clients.
pub(super) struct SurfaceApp {
    pub(super) surface: Arc<Surface>,
    pub(super) buffer: Arc<PixelBuffer>,
    /// The size and the scale that the surface has been told of.
    size: Option<(Size, f64)>,
    /// In the window's pixels.
    pointer: Point,
    _permit: Permit,
}

impl SurfaceApp {
    pub(super) fn new(surface: Arc<Surface>, buffer: Arc<PixelBuffer>, permit: Permit) -> Self {
        Self { surface, buffer, size: None, pointer: Point::default(), _permit: permit }
    }
}

impl App for SurfaceApp {
    type Error = WindowError;

    fn draw(&mut self, window: &mut Window, screen: &mut Screen<'_>) -> Result<(), WindowError> {
        let now = (window.size(), window.scale());
        if self.size.replace(now) != Some(now) {
            self.surface.window_resized(window.size(), window.scale());
        }
        self.buffer.present(screen, window.size(), self.surface.hello.background);
        Ok(())
    }

    fn event(&mut self, window: &mut Window, event: Event) -> Result<(), WindowError> {
        if let Event::Pointer(pointer) = event {
            self.pointer = pointer;
        }
        let to_picture = self.surface.view_in(window.size()).transform().inverse();
        let at = to_picture.unwrap_or_default().apply(self.pointer);
        let input = match event {
            Event::Pointer(_) => Input::Pointer { at },
            Event::Pressed(button) => Input::Pressed { button, at },
            Event::Released(button) => Input::Released { button, at },
            Event::Wheel(notches) => Input::Wheel { notches, at },
            Event::KeyPressed(key) => Input::KeyPressed { key },
            Event::KeyReleased(key) => Input::KeyReleased { key },
            Event::Text(character) => Input::Text { character },
            Event::Entered => Input::Entered,
            Event::Exited => Input::Exited,
            _ => return Ok(()),
        };
        if !self.surface.send_input(input) && event == Event::KeyPressed(Key::Escape) {
            window.close();
        }
        Ok(())
    }
}
