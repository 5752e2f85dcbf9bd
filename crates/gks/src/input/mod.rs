//! Logical input devices.
//!
//! Each window has an `InputState`, which holds its devices, and a `Listener` thread, which passes
//! it the user's actions. A device in use has a `Measure`, which tracks the current value, draws
//! the echo and says when the trigger fires. The input states and the event queue are in one
//! `SharedInput`, under one lock.

mod choice;
mod echo;
mod listener;
mod locator;
mod logical_device;
mod measure;
mod pick;
mod shared;
mod state;
mod string;
mod stroke;
mod valuator;
mod value;

pub use choice::ChoiceInput;
pub(crate) use listener::Listener;
pub use locator::{LocatorEcho, LocatorInput, Trigger};
pub(crate) use logical_device::DeviceId;
pub use logical_device::{DeviceState, Event, Input, InputDevice, Mode};
#[cfg(test)]
pub(crate) use measure::Action;
pub(crate) use measure::echo_area;
pub use pick::PickInput;
pub(crate) use shared::{QUEUE_LENGTH, SharedInput};
pub(crate) use state::InputState;
pub use string::StringInput;
pub use stroke::{StrokeEcho, StrokeInput};
pub use valuator::ValuatorInput;
pub use value::{InputClass, InputValue, Picked, Position, Track};

use crate::WorkstationId;

/// Ties the settings of each class to its `InputClass` and to the type of its values.
macro_rules! classes {
    ($($class:ident($value:ty) = $settings:ident,)*) => {
        $(
            impl Input for $settings {
                type Value = $value;
                const CLASS: InputClass = InputClass::$class;

                fn value_of(value: InputValue) -> Option<$value> {
                    if let InputValue::$class(value) = value { Some(value) } else { None }
                }
            }

            impl $settings {
                /// A window's device of this class. They are numbered from 1.
                pub fn device(workstation: WorkstationId, number: u32) -> InputDevice<Self> {
                    InputDevice::new(workstation, number)
                }
            }
        )*
    };
}

classes! {
    Locator(Position) = LocatorInput,
    Stroke(Track) = StrokeInput,
    Valuator(f64) = ValuatorInput,
    Choice(Option<u32>) = ChoiceInput,
    Pick(Option<Picked>) = PickInput,
    String(String) = StringInput,
}
