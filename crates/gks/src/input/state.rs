//! The input state of one window: its logical devices, and the echoes that it shows.

use std::collections::BTreeMap;

use device::Key;
use display_list::{Command, Point, Rect};
use server::{Client, ClientError};

use super::echo::EchoList;
use super::measure::{Action, Context, Measure, Settings, check_area, echo_area};
use super::{DeviceId, Event, Input, InputValue, Mode};
use crate::Error;
use crate::transformation::{Mapping, Normalizations};

/// The segment that holds the echoes. No segment of the application can have its number.
const ECHO_SEGMENT: u32 = u32::MAX;

pub(crate) struct InputState {
    /// The connection that draws the echoes and asks for picks.
    client: Client,
    pub(super) transformations: Transformations,
    /// The devices that have been used.
    devices: BTreeMap<DeviceId, LogicalDevice>,
    pub(crate) is_closed: bool,
    pub(super) message: String,
    /// The outcome of the last request, once it has one. The inner `None` is a break.
    pub(crate) request_outcome: Option<Option<InputValue>>,
    /// The menu or slider that was last pressed on. It alone gets the buttons until the next press.
    pointer_grab: Option<DeviceId>,
    /// The echoes that the window shows now.
    shown: EchoList,
}

pub(crate) struct LogicalDevice {
    pub(crate) settings: Box<dyn Settings>,
    pub(crate) mode: Mode,
    pub(crate) echo: bool,
    /// `None` while the device is idle.
    measure: Option<Box<dyn Measure>>,
}

/// The transformations that lead from the pointer's position to world coordinates.
pub(super) struct Transformations {
    pub(super) mapping: Mapping,
    pub(super) normalizations: Normalizations,
}

impl Transformations {
    fn context<'a>(
        &'a self,
        device_id: DeviceId,
        settings: &'a dyn Settings,
        mode: Mode,
    ) -> Context<'a> {
        let (Self { mapping, normalizations }, DeviceId { class, number, .. }) = (self, device_id);
        let area = settings.area().unwrap_or_else(|| echo_area(mapping.size, class, number));
        let flip = |it: Point| (it.x, f64::from(mapping.size.height()) - it.y);
        let (area, in_request_mode) =
            (Rect::new(flip(area.min()), flip(area.max())), mode == Mode::Request);
        Context {
            mapping,
            normalizations,
            number,
            in_request_mode,
            area,
            prompt: settings.prompt(),
        }
    }
}

impl InputState {
    pub(super) fn new(client: Client, mapping: Mapping) -> Self {
        let (normalizations, devices, message, request_outcome, pointer_grab, shown) =
            Default::default();
        let (transformations, is_closed) =
            (Transformations { mapping, normalizations }, client.is_headless());
        Self {
            client,
            transformations,
            devices,
            is_closed,
            message,
            request_outcome,
            pointer_grab,
            shown,
        }
    }

    pub(crate) fn device_mut<C: Input>(&mut self, device_id: DeviceId) -> &mut LogicalDevice {
        self.devices.entry(device_id).or_insert_with(|| LogicalDevice {
            settings: Box::new(C::default()),
            mode: Mode::Request,
            echo: true,
            measure: None,
        })
    }

    pub(super) fn has_device_in(&self, mode: Mode) -> bool {
        self.devices.values().any(|device| device.mode == mode)
    }

    pub(crate) fn check(&self, device_id: DeviceId, settings: &dyn Settings) -> Result<(), Error> {
        settings
            .area()
            .map_or(Ok(()), |area| check_area(&area, self.transformations.mapping.size))?;
        settings.check(&self.transformations.context(device_id, settings, Mode::Request))
    }

    /// Starts a device's measure at its initial value, or stops it.
    pub(crate) fn set_measuring(&mut self, device_id: DeviceId, on: bool) {
        if let Some(device) = self.devices.get_mut(&device_id) {
            let context = self.transformations.context(device_id, &*device.settings, device.mode);
            device.measure = on.then(|| device.settings.start(&context));
        }
        self.show_echoes();
        if !self.is_closed {
            // Wait for the server: the picture is drawn by another client, whose next frame must
            // not appear before an echo is erased. That client or the input thread reports any failure.
            let _ = self.client.sync();
        }
    }

    pub(crate) fn sample(&mut self, device_id: DeviceId) -> Option<InputValue> {
        let device = self.devices.get(&device_id)?;
        let context = self.transformations.context(device_id, &*device.settings, device.mode);
        Some(device.measure.as_ref()?.value(&context, &mut self.client))
    }

    /// Passes an action to the devices in use, and returns the events that it makes.
    pub(super) fn handle(&mut self, action: Action) -> Vec<Event> {
        if let Action::Press(_, at) = action {
            self.pointer_grab = self.device_at(at);
        }
        let grab =
            self.pointer_grab.filter(|_| matches!(action, Action::Press(..) | Action::Release(..)));
        let mut events = Vec::new();
        for (&device_id, LogicalDevice { settings, mode, measure: slot, .. }) in &mut self.devices {
            let Some(measure) = slot else { continue };
            let context = self.transformations.context(device_id, &**settings, *mode);
            if action == Action::Key(Key::Escape) && context.in_request_mode {
                (self.request_outcome, *slot) = (Some(None), None);
            } else if grab.is_none_or(|it| it == device_id) && measure.handle(action, &context) {
                let mut value = || measure.value(&context, &mut self.client);
                match mode {
                    Mode::Request => (self.request_outcome, *slot) = (Some(Some(value())), None),
                    Mode::Sample => {}
                    Mode::Event => {
                        events.push(Event { from: device_id, value: value(), more_follow: true });
                        measure.reset();
                    }
                }
            }
        }
        if let Some(last) = events.last_mut() {
            last.more_follow = false;
        }
        events
    }

    /// Draws the echoes, unless the window shows the same ones already.
    pub(super) fn show_echoes(&mut self) {
        let mut echoes = EchoList::default();
        for (&device_id, device) in self.devices.iter().filter(|(_, device)| device.echo) {
            let context = self.transformations.context(device_id, &*device.settings, device.mode);
            device.measure.iter().for_each(|measure| measure.echo(&mut echoes, &context));
        }
        let height = f64::from(self.transformations.mapping.size.height());
        echoes.message(height, &self.message);
        if echoes != self.shown {
            self.is_closed |= self.send(&echoes).is_err();
            self.shown = echoes;
        }
    }

    /// Draws the echoes again, after a `Clear` has erased them.
    pub(super) fn restore_echoes(&mut self) {
        self.shown = EchoList::default();
        self.show_echoes();
    }

    pub(super) fn erase_echoes(&mut self) {
        (self.devices, self.message) = Default::default();
        self.show_echoes();
        // Wait for the frame, which dropping the client could otherwise cut short.
        self.is_closed |= self.client.sync().is_err();
    }

    fn device_at(&self, at: Point) -> Option<DeviceId> {
        let grabs = |&(&device_id, device): &(&DeviceId, &LogicalDevice)| {
            let context = self.transformations.context(device_id, &*device.settings, device.mode);
            device.measure.as_ref().is_some_and(|measure| measure.grabs_pointer_at(at, &context))
        };
        self.devices.iter().rfind(grabs).map(|(&device_id, _)| device_id)
    }

    fn send(&mut self, echoes: &EchoList) -> Result<(), ClientError> {
        self.client.send(Command::BeginSegment(ECHO_SEGMENT))?.send(Command::Antialias(true))?;
        for command in &echoes.0 {
            self.client.send(command.clone())?;
        }
        self.client.send(Command::SegmentPriority(ECHO_SEGMENT, f64::MAX))?;
        self.client.send(Command::SegmentDetectable(ECHO_SEGMENT, false))?;
        self.client.send(Command::EndSegment)?.frame().map(drop)
    }
}

#[cfg(test)]
impl InputState {
    pub(crate) fn is_measuring(&self, device_id: DeviceId) -> bool {
        self.devices.get(&device_id).is_some_and(|device| device.measure.is_some())
    }

    pub(crate) fn snapshot(&mut self) -> Vec<u8> {
        self.client.snapshot().unwrap()
    }
}
