//! Logical input devices.
//!
//! Each window has a `Desk` of devices, and a `Listener` thread that feeds it what the user does.
//! A device that is in use has a `Measure`, which follows that, draws its echo and says when it is
//! triggered. The desks and the event queue are in one `Inbox`, under one lock.

mod choice;
mod desk;
mod functions;
mod inbox;
mod listener;
mod locator;
mod measure;
mod pick;
mod sketch;
mod string;
mod stroke;
#[cfg(test)]
mod tests;
mod valuator;

use std::fmt;
use std::marker::PhantomData;

pub use choice::ChoiceInput;
pub(crate) use inbox::Inbox;
pub(crate) use listener::Listener;
pub use locator::{LocatorEcho, LocatorInput, Position, Trigger};
use measure::Class;
pub use pick::{PickInput, Picked};
pub use string::StringInput;
pub use stroke::{StrokeEcho, StrokeInput, Track};
pub use valuator::ValuatorInput;

use crate::WorkstationId;

/// The settings of one class of input device, such as [`LocatorInput`].
#[expect(private_bounds, reason = "it seals the trait")]
pub trait Input: Class {
    /// What a device of this class gives.
    type Value;
    /// The class.
    const CLASS: InputClass;

    /// What `value` holds, if it is of this class.
    fn value_of(value: InputValue) -> Option<Self::Value>;
}

macro_rules! classes {
    ($($(#[$doc:meta])* $class:ident($value:ty) = $settings:ident,)*) => {
        /// The six classes of input device.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum InputClass {
            $(#[doc = concat!("See [`", stringify!($settings), "`].")] $class,)*
        }

        /// What a device of any class gives.
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        pub enum InputValue {
            $($(#[$doc])* $class($value),)*
        }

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
    /// A point.
    Locator(Position) = LocatorInput,
    /// Several points.
    Stroke(Track) = StrokeInput,
    /// A number.
    Valuator(f64) = ValuatorInput,
    /// An alternative, counted from 1; or NOCHOICE.
    Choice(Option<u32>) = ChoiceInput,
    /// A primitive; or NOPICK.
    Pick(Option<Picked>) = PickInput,
    /// A line of text.
    String(String) = StringInput,
}

/// One logical input device, of the class whose settings are `C`.
pub struct InputDevice<C> {
    address: Address,
    class: PhantomData<fn() -> C>,
}

impl<C: Input> InputDevice<C> {
    /// A window's device of this class. They are numbered from 1.
    pub fn new(workstation: WorkstationId, number: u32) -> Self {
        Self { address: Address { workstation, class: C::CLASS, number }, class: PhantomData }
    }
}

impl<C> Clone for InputDevice<C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C> Copy for InputDevice<C> {}

impl<C> fmt::Debug for InputDevice<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.address)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Address {
    workstation: WorkstationId,
    class: InputClass,
    number: u32,
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let class = format!("{:?}", self.class).to_lowercase();
        write!(f, "{class} device {} of workstation {}", self.number, self.workstation)
    }
}

/// How a device gives its values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mode {
    /// It is idle until a [request](crate::Gks::request), which waits for its trigger.
    Request,
    /// It can be [sampled](crate::Gks::sample) at any time.
    Sample,
    /// Each trigger adds an [event](crate::Gks::await_event) to the queue.
    Event,
}

/// The state of an input device.
#[derive(Clone, Debug, PartialEq)]
pub struct DeviceState<C> {
    mode: Mode,
    echo: bool,
    settings: C,
}

impl<C> DeviceState<C> {
    /// `Request` at first.
    pub fn mode(&self) -> Mode {
        self.mode
    }

    /// Whether its prompt and echo are shown, as they are at first.
    pub fn echo(&self) -> bool {
        self.echo
    }

    /// What it was initialized with.
    pub fn settings(&self) -> &C {
        &self.settings
    }
}

/// A value from a device in event mode.
#[derive(Clone, Debug, PartialEq)]
pub struct Event {
    from: Address,
    value: InputValue,
    more_follow: bool,
}

impl Event {
    /// The device's window.
    pub fn workstation(&self) -> WorkstationId {
        self.from.workstation
    }

    /// The device's class.
    pub fn class(&self) -> InputClass {
        self.from.class
    }

    /// The device's number.
    pub fn number(&self) -> u32 {
        self.from.number
    }

    /// The value.
    pub fn value(&self) -> &InputValue {
        &self.value
    }

    /// The value, if it came from this device.
    pub fn get<C: Input>(&self, device: InputDevice<C>) -> Option<C::Value> {
        (self.from == device.address).then(|| C::value_of(self.value.clone()))?
    }

    /// INQUIRE MORE SIMULTANEOUS EVENTS: whether the same trigger made the next event too.
    pub fn more_follow(&self) -> bool {
        self.more_follow
    }
}
