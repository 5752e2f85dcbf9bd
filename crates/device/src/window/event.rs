//! Input, in our own terms, so that winit's stay out of the API.

use raster_core::Point;
use winit::event::{ElementState, MouseButton, MouseScrollDelta, WindowEvent};
use winit::keyboard::{self, NamedKey};

/// How far a touchpad scrolls for one notch of a wheel, in pixels.
const NOTCH: f64 = 50.0;

/// Something that happened to a window.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Event {
    /// A key was pressed, or is repeating.
    Key(Key),
    /// The pointer is now here, in the window's pixels.
    Pointer(Point),
    /// A button went down.
    Pressed(Button),
    /// A button came up.
    Released(Button),
    /// The wheel turned so many notches away from the user.
    Wheel(f64),
    /// The time set by [`Window::set_timer`](super::Window::set_timer) has come.
    Timer,
}

/// A key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Key {
    /// One that types this character, with Shift taken into account.
    Character(char),
    Left,
    Right,
    Up,
    Down,
    Home,
    End,
    Tab,
    Enter,
    Backspace,
    Escape,
}

/// A button of the pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Button {
    Left,
    Middle,
    Right,
}

pub(super) fn translate(event: &WindowEvent) -> Option<Event> {
    Some(match *event {
        // A synthetic press is of a key that was already down when the window got the focus.
        WindowEvent::KeyboardInput { ref event, is_synthetic: false, .. }
            if event.state.is_pressed() =>
        {
            Event::Key(key(&event.logical_key)?)
        }
        WindowEvent::CursorMoved { position, .. } => {
            Event::Pointer(Point::new(position.x, position.y))
        }
        WindowEvent::MouseInput { state: ElementState::Pressed, button: it, .. } => {
            Event::Pressed(button(it)?)
        }
        WindowEvent::MouseInput { state: ElementState::Released, button: it, .. } => {
            Event::Released(button(it)?)
        }
        WindowEvent::MouseWheel { delta: MouseScrollDelta::LineDelta(_, notches), .. } => {
            Event::Wheel(notches.into())
        }
        WindowEvent::MouseWheel { delta: MouseScrollDelta::PixelDelta(by), .. } => {
            Event::Wheel(by.y / NOTCH)
        }
        _ => return None,
    })
}

fn key(key: &keyboard::Key) -> Option<Key> {
    Some(match key {
        keyboard::Key::Character(text) => Key::Character(text.chars().next()?),
        keyboard::Key::Named(NamedKey::Space) => Key::Character(' '),
        keyboard::Key::Named(NamedKey::ArrowLeft) => Key::Left,
        keyboard::Key::Named(NamedKey::ArrowRight) => Key::Right,
        keyboard::Key::Named(NamedKey::ArrowUp) => Key::Up,
        keyboard::Key::Named(NamedKey::ArrowDown) => Key::Down,
        keyboard::Key::Named(NamedKey::Home) => Key::Home,
        keyboard::Key::Named(NamedKey::End) => Key::End,
        keyboard::Key::Named(NamedKey::Tab) => Key::Tab,
        keyboard::Key::Named(NamedKey::Enter) => Key::Enter,
        keyboard::Key::Named(NamedKey::Backspace) => Key::Backspace,
        keyboard::Key::Named(NamedKey::Escape) => Key::Escape,
        _ => return None,
    })
}

fn button(button: MouseButton) -> Option<Button> {
    match button {
        MouseButton::Left => Some(Button::Left),
        MouseButton::Middle => Some(Button::Middle),
        MouseButton::Right => Some(Button::Right),
        _ => None,
    }
}
