//! The devices of one window.

use std::collections::BTreeMap;

use device::Key;
use display_list::{Command, Point, Rect};
use server::{Client, ClientError};

use super::measure::{Action, Context, Measure, Settings, check_area, echo_area};
use super::sketch::{ROW, Sketch};
use super::{Address, Event, Input, InputClass, InputValue, Mode};
use crate::Error;
use crate::transformation::{Mapping, Normalizations};

/// The segment that holds the echoes. No segment of the application can have its number.
const ECHOES: u32 = u32::MAX;

pub(crate) struct Desk {
    /// It draws the echoes, and picks.
    client: Client,
    pub(super) space: Space,
    /// The devices that have been used.
    units: BTreeMap<Address, Unit>,
    pub(crate) is_closed: bool,
    pub(super) message: String,
    /// The outcome of the last request, once it has one. The inner `None` is a break.
    pub(crate) answer: Option<Option<InputValue>>,
    /// The menu or slider that has the pointer to itself, from a press until the release.
    holder: Option<Address>,
    /// What the window shows.
    shown: Sketch,
}

pub(crate) struct Unit {
    pub(crate) settings: Box<dyn Settings>,
    pub(crate) mode: Mode,
    pub(crate) echo: bool,
    /// `None` while it is idle.
    measure: Option<Box<dyn Measure>>,
}

/// The ways from the pointer to the world.
pub(super) struct Space {
    pub(super) mapping: Mapping,
    pub(super) normalizations: Normalizations,
}

impl Space {
    fn context<'a>(
        &'a self,
        address: Address,
        settings: &'a dyn Settings,
        mode: Mode,
    ) -> Context<'a> {
        let (Self { mapping, normalizations }, Address { class, number, .. }) = (self, address);
        let area = settings.area().unwrap_or_else(|| echo_area(mapping.size, class, number));
        let flip = |it: Point| (it.x, f64::from(mapping.size.height()) - it.y);
        let (area, is_requested) =
            (Rect::new(flip(area.min()), flip(area.max())), mode == Mode::Request);
        Context { mapping, normalizations, number, is_requested, area, prompt: settings.prompt() }
    }
}

impl Desk {
    pub(super) fn new(client: Client, mapping: Mapping) -> Self {
        let (normalizations, units, message, answer, holder, shown) = Default::default();
        let (space, is_closed) = (Space { mapping, normalizations }, client.is_headless());
        Self { client, space, units, is_closed, message, answer, holder, shown }
    }

    pub(crate) fn unit<C: Input>(&mut self, address: Address) -> &mut Unit {
        self.units.entry(address).or_insert_with(|| Unit {
            settings: Box::new(C::default()),
            mode: Mode::Request,
            echo: true,
            measure: None,
        })
    }

    pub(super) fn has(&self, mode: Mode) -> bool {
        self.units.values().any(|unit| unit.mode == mode)
    }

    pub(crate) fn check(&self, address: Address, settings: &dyn Settings) -> Result<(), Error> {
        settings.area().map_or(Ok(()), |area| check_area(&area, self.space.mapping.size))?;
        settings.check(&self.space.context(address, settings, Mode::Request))
    }

    /// Sets a device going from its initial value, or makes it idle.
    pub(crate) fn switch(&mut self, address: Address, on: bool) {
        if let Some(unit) = self.units.get_mut(&address) {
            let context = self.space.context(address, &*unit.settings, unit.mode);
            unit.measure = on.then(|| unit.settings.start(&context));
        }
        self.show_echoes();
        if !self.is_closed {
            // The picture has another client, whose next frame must not overtake the erasing of
            // an echo. That client or the listener hears of any failure too.
            let _ = self.client.sync();
        }
    }

    pub(crate) fn sample(&mut self, address: Address) -> Option<InputValue> {
        let unit = self.units.get(&address)?;
        let context = self.space.context(address, &*unit.settings, unit.mode);
        Some(unit.measure.as_ref()?.value(&context, &mut self.client))
    }

    /// Passes an action to the devices in use, and returns the events that it makes.
    pub(super) fn follow(&mut self, action: Action) -> Vec<Event> {
        if let Action::Press(_, at) = action {
            self.holder = self.covering(at);
        }
        let holder =
            self.holder.filter(|_| matches!(action, Action::Press(..) | Action::Release(..)));
        let mut events = Vec::new();
        for (&address, Unit { settings, mode, measure: slot, .. }) in &mut self.units {
            let Some(measure) = slot else { continue };
            let context = self.space.context(address, &**settings, *mode);
            if action == Action::Key(Key::Escape) && context.is_requested {
                (self.answer, *slot) = (Some(None), None);
            } else if holder.is_none_or(|it| it == address) && measure.follow(action, &context) {
                let mut value = || measure.value(&context, &mut self.client);
                match mode {
                    Mode::Request => (self.answer, *slot) = (Some(Some(value())), None),
                    Mode::Sample => {}
                    Mode::Event => {
                        events.push(Event { from: address, value: value(), more_follow: true });
                        measure.rearm();
                    }
                }
            }
        }
        if let Some(last) = events.last_mut() {
            last.more_follow = false;
        }
        events
    }

    /// Draws the echoes, if they are not what the window shows.
    pub(super) fn show_echoes(&mut self) {
        let mut sketch = Sketch::default();
        for (&address, unit) in self.units.iter().filter(|(_, unit)| unit.echo) {
            let context = self.space.context(address, &*unit.settings, unit.mode);
            unit.measure.iter().for_each(|measure| measure.echo(&mut sketch, &context));
        }
        let height = f64::from(self.space.mapping.size.height());
        let is_typing = self.units.iter().any(|(it, unit)| {
            it.class == InputClass::String && unit.echo && unit.measure.is_some()
        });
        sketch.label(
            Point::new(0.0, height - if is_typing { 2.0 * ROW } else { ROW }),
            &self.message,
        );
        if sketch != self.shown {
            self.is_closed |= self.send(&sketch).is_err();
            self.shown = sketch;
        }
    }

    /// Draws them again, after the picture was cleared.
    pub(super) fn restore_echoes(&mut self) {
        self.shown = Sketch::default();
        self.show_echoes();
    }

    pub(super) fn erase_echoes(&mut self) {
        (self.units, self.message) = Default::default();
        self.show_echoes();
        // Dropping the client could cut the frame short.
        self.is_closed |= self.client.sync().is_err();
    }

    fn covering(&self, at: Point) -> Option<Address> {
        let covers = |&(&address, unit): &(&Address, &Unit)| {
            let context = self.space.context(address, &*unit.settings, unit.mode);
            unit.measure.as_ref().is_some_and(|measure| measure.covers(at, &context))
        };
        self.units.iter().rfind(covers).map(|(&address, _)| address)
    }

    fn send(&mut self, sketch: &Sketch) -> Result<(), ClientError> {
        self.client.send(Command::BeginSegment(ECHOES))?.send(Command::Antialias(true))?;
        for command in &sketch.0 {
            self.client.send(command.clone())?;
        }
        self.client.send(Command::SegmentPriority(ECHOES, f64::MAX))?;
        self.client.send(Command::SegmentDetectable(ECHOES, false))?;
        self.client.send(Command::EndSegment)?.frame().map(drop)
    }
}

#[cfg(test)]
impl Desk {
    pub(crate) fn is_measuring(&self, address: Address) -> bool {
        self.units.get(&address).is_some_and(|unit| unit.measure.is_some())
    }

    pub(crate) fn snapshot(&mut self) -> Vec<u8> {
        self.client.snapshot().unwrap()
    }
}
