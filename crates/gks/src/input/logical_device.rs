//! How the application names an input device, and the modes, state and events of one.

use std::fmt;
use std::marker::PhantomData;

use super::measure::ClassSettings;
use super::{InputClass, InputValue};
use crate::WorkstationId;

/// The settings of one class of input device, such as [`LocatorInput`](crate::LocatorInput).
#[expect(private_bounds, reason = "it seals the trait")]
pub trait Input: ClassSettings {
    /// What a device of this class gives.
    type Value;
    /// The class.
    const CLASS: InputClass;

    /// What `value` holds, if it is of this class.
    fn value_of(value: InputValue) -> Option<Self::Value>;
}

/// One logical input device, of the class whose settings are `C`.
pub struct InputDevice<C> {
    pub(crate) device_id: DeviceId,
    class: PhantomData<fn() -> C>,
}

impl<C: Input> InputDevice<C> {
    /// A window's device of this class. They are numbered from 1.
    pub fn new(workstation: WorkstationId, number: u32) -> Self {
        Self { device_id: DeviceId { workstation, class: C::CLASS, number }, class: PhantomData }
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
        write!(f, "{}", self.device_id)
    }
}

/// Identifies a device of any class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct DeviceId {
    pub(crate) workstation: WorkstationId,
    pub(crate) class: InputClass,
    pub(crate) number: u32,
}

impl fmt::Display for DeviceId {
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
    pub(crate) mode: Mode,
    pub(crate) echo: bool,
    pub(crate) settings: C,
}

impl<C> DeviceState<C> {
    /// Initially `Request`.
    pub fn mode(&self) -> Mode {
        self.mode
    }

    /// Whether the device's prompt and echo are shown. Initially true.
    pub fn echo(&self) -> bool {
        self.echo
    }

    /// The settings that the device was initialised with.
    pub fn settings(&self) -> &C {
        &self.settings
    }
}

/// A value from a device in event mode.
#[derive(Clone, Debug, PartialEq)]
pub struct Event {
    pub(crate) from: DeviceId,
    pub(super) value: InputValue,
    pub(super) more_follow: bool,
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
        (self.from == device.device_id).then(|| C::value_of(self.value.clone()))?
    }

    /// INQUIRE MORE SIMULTANEOUS EVENTS: whether the same trigger made the next event too.
    pub fn more_follow(&self) -> bool {
        self.more_follow
    }
}
