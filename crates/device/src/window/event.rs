//! Input, in our own terms, so that winit's stay out of the API.

use raster_core::Point;
use winit::event::{KeyEvent, MouseButton, MouseScrollDelta, WindowEvent};
use winit::keyboard::{self, ModifiersState, NamedKey, PhysicalKey};

use crate::{Button, Key};

/// How far a touchpad scrolls for one notch of a wheel, in pixels.
const NOTCH: f64 = 50.0;

/// Something that happened to a window.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Event {
    /// A key was pressed, or is repeating.
    KeyPressed(Key),
    /// A key came up. It is named as it was when it went down.
    KeyReleased(Key),
    /// The key that was just pressed typed this. It is never a control character.
    Text(char),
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
    /// The pointer came into the window.
    Entered,
    /// The pointer went out of the window.
    Exited,
}

/// What must be remembered of the keyboard, to make sense of its next event.
#[derive(Default)]
pub(super) struct Keyboard {
    pub(super) modifiers: ModifiersState,
    /// The keys that are down, in order, and what each went down as. Shift may change before it
    /// comes up.
    down: Vec<(PhysicalKey, Key)>,
}

impl Keyboard {
    fn follow(&mut self, event: &KeyEvent, is_synthetic: bool) -> Option<Event> {
        let now = key(&event.logical_key);
        if !event.state.is_pressed() {
            return self.forget(event.physical_key).or(now).map(Event::KeyReleased);
        }
        // A synthetic press is of a key that was already down when the window got the focus.
        let now = now.filter(|_| !is_synthetic)?;
        if !event.repeat {
            self.forget(event.physical_key);
            self.down.push((event.physical_key, now));
        }
        Some(Event::KeyPressed(now))
    }

    fn forget(&mut self, physical: PhysicalKey) -> Option<Key> {
        let index = self.down.iter().position(|&(it, _)| it == physical)?;
        Some(self.down.remove(index).1)
    }

    /// For when the window loses the focus. Wayland then reports no more of the keys that are down.
    pub(super) fn release_all(&mut self) -> Vec<Event> {
        self.down.drain(..).map(|(_, key)| Event::KeyReleased(key)).collect()
    }
}

pub(super) fn translate<'a>(
    event: &'a WindowEvent,
    keyboard: &mut Keyboard,
) -> impl Iterator<Item = Event> + use<'a> {
    // Control and Alt together are AltGr on some systems.
    let held = keyboard.modifiers;
    let is_shortcut = held.control_key() != held.alt_key() || held.super_key();
    let text = match event {
        WindowEvent::KeyboardInput {
            event: KeyEvent { text, state, .. },
            is_synthetic: false,
            ..
        } if state.is_pressed() && !is_shortcut => text.as_deref(),
        _ => None,
    };
    let typed = text.unwrap_or_default().chars().filter(|character| !character.is_control());
    action(event, keyboard).into_iter().chain(typed.map(Event::Text))
}

fn action(event: &WindowEvent, keyboard: &mut Keyboard) -> Option<Event> {
    Some(match *event {
        WindowEvent::KeyboardInput { ref event, is_synthetic, .. } => {
            keyboard.follow(event, is_synthetic)?
        }
        WindowEvent::CursorMoved { position, .. } => {
            Event::Pointer(Point::new(position.x, position.y))
        }
        WindowEvent::CursorEntered { .. } => Event::Entered,
        WindowEvent::CursorLeft { .. } => Event::Exited,
        WindowEvent::MouseInput { state, button: it, .. } if state.is_pressed() => {
            Event::Pressed(button(it)?)
        }
        WindowEvent::MouseInput { button: it, .. } => Event::Released(button(it)?),
        WindowEvent::MouseWheel { delta, .. } => {
            let notches = match delta {
                MouseScrollDelta::LineDelta(_, notches) => notches.into(),
                MouseScrollDelta::PixelDelta(by) => by.y / NOTCH,
            };
            // A sideways scroll has none.
            (notches != 0.0).then_some(Event::Wheel(notches))?
        }
        _ => return None,
    })
}

fn key(key: &keyboard::Key) -> Option<Key> {
    use NamedKey::*;
    const FUNCTIONS: [NamedKey; 12] = [F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12];
    let keyboard::Key::Named(named) = key else {
        return key.to_text()?.chars().next().map(Key::Character);
    };
    Some(match named {
        Space => Key::Character(' '),
        ArrowLeft => Key::Left,
        ArrowRight => Key::Right,
        ArrowUp => Key::Up,
        ArrowDown => Key::Down,
        Home => Key::Home,
        End => Key::End,
        PageUp => Key::PageUp,
        PageDown => Key::PageDown,
        Tab => Key::Tab,
        Enter => Key::Enter,
        Backspace => Key::Backspace,
        Delete => Key::Delete,
        Insert => Key::Insert,
        // Old programs ask for the Break key, which is on this one.
        Escape | Pause => Key::Escape,
        Shift => Key::Shift,
        Control => Key::Control,
        Alt => Key::Alt,
        _ => Key::Function((1..).zip(FUNCTIONS).find(|(_, it)| it == named)?.0),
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
