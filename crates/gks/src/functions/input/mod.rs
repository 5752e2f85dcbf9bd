//! The input functions.

#[cfg(test)]
mod tests;

use std::any::Any;
use std::time::{Duration, Instant};

use parking_lot::{MappedMutexGuard, MutexGuard};

use super::Done;
use crate::error::first_of;
use crate::input::{
    Address, Desk, DeviceState, Event, Input, InputClass, InputDevice, Mode, QUEUE_LENGTH,
};
use crate::state::Needs;
use crate::{Error, Gks, Update, WorkstationId, WorkstationKind, WorkstationState};

/// Input, from the devices of windows.
///
/// ```no_run
/// # use gks::{Gks, LocatorInput, Workstation};
/// let mut gks = Gks::new();
/// let window = gks.open_workstation(Workstation::window("Click", 500, 500))?;
/// gks.activate_workstation(window)?;
/// while let Some(position) = gks.request(LocatorInput::device(window, 1))? {
///     gks.polymarker([position.point()])?;
/// }
/// # Ok::<(), gks::Error>(())
/// ```
impl Gks {
    /// INITIALISE LOCATOR, and the rest. The device must be in request mode.
    pub fn initialize<C: Input>(&mut self, device: InputDevice<C>, settings: C) -> Done<'_> {
        let mut desk = self.desk_in_mode(device, Mode::Request)?;
        desk.check(device.address, &settings)?;
        desk.unit::<C>(device.address).settings = Box::new(settings);
        drop(desk);
        Ok(self)
    }

    /// SET LOCATOR MODE, and the rest, with the echo switch. In sample or event mode the device
    /// begins again from its initial value.
    pub fn set_mode<C: Input>(
        &mut self,
        device: InputDevice<C>,
        mode: Mode,
        echo: bool,
    ) -> Done<'_> {
        drop(self.desk(device.address)?);
        if mode != Mode::Request {
            self.show_everything()?;
        }
        let mut desk = self.desk(device.address)?;
        let unit = desk.unit::<C>(device.address);
        (unit.mode, unit.echo) = (mode, echo);
        desk.switch(device.address, mode != Mode::Request);
        drop(desk);
        self.follow_input_modes().map(|()| self)
    }

    /// REQUEST LOCATOR, and the rest: waits for the device's trigger.
    ///
    /// `None` is a break: the user pressed Escape, or the window
    /// [is closed](crate::DisplayState::is_closed).
    pub fn request<C: Input>(&mut self, device: InputDevice<C>) -> Result<Option<C::Value>, Error> {
        drop(self.desk_in_mode(device, Mode::Request)?);
        self.show_everything()?;
        let (address, mut state) = (device.address, self.inbox.state.lock());
        let mut is_first = true;
        while let Some(desk) = state.desks.get_mut(&address.workstation) {
            if std::mem::take(&mut is_first) {
                desk.switch(address, true);
            }
            if let Some(answer) = desk.answer.take().or(desk.is_closed.then_some(None)) {
                desk.switch(address, false);
                return Ok(answer.and_then(C::value_of));
            }
            self.inbox.changed.wait(&mut state);
        }
        Ok(None)
    }

    /// SAMPLE LOCATOR, and the rest: the value of a device in sample mode, at once.
    pub fn sample<C: Input>(&mut self, device: InputDevice<C>) -> Result<C::Value, Error> {
        drop(self.desk_in_mode(device, Mode::Sample)?);
        self.show_everything()?;
        let value = self.desk(device.address)?.sample(device.address);
        Ok(value.and_then(C::value_of).expect("a device in sample mode measures its own class"))
    }

    /// AWAIT EVENT and GET: takes the oldest event from the queue. `Duration::MAX` waits for ever.
    ///
    /// `None` if none comes in time, or every window [is closed](crate::DisplayState::is_closed).
    /// When 1,024 events wait, any more are dropped until the queue is empty; one call then gives
    /// error 147, and takes nothing.
    pub fn await_event(&mut self, timeout: Duration) -> Result<Option<Event>, Error> {
        self.require(Needs::Open, "await an event")?;
        self.show_everything()?;
        let (deadline, mut state) = (Instant::now().checked_add(timeout), self.inbox.state.lock());
        loop {
            if let Some((from, told @ false)) = &mut state.overflow {
                *told = true;
                return Err(error!(
                    147,
                    "events were lost, first from {from}: {QUEUE_LENGTH} were waiting"
                ));
            }
            if let Some(event) = state.queue.pop_front() {
                return Ok(Some(event));
            }
            let is_late = deadline.is_some_and(|deadline| Instant::now() >= deadline);
            if is_late || state.desks.values().all(|desk| desk.is_closed) {
                return Ok(None);
            }
            match deadline {
                Some(deadline) => _ = self.inbox.changed.wait_until(&mut state, deadline),
                None => self.inbox.changed.wait(&mut state),
            }
        }
    }

    /// FLUSH DEVICE EVENTS: drops those that wait from one device.
    pub fn flush_events<C: Input>(&mut self, device: InputDevice<C>) -> Done<'_> {
        drop(self.desk(device.address)?);
        self.inbox.state.lock().queue.retain(|event| event.from != device.address);
        Ok(self)
    }

    /// INQUIRE INPUT QUEUE OVERFLOW: the device whose event was the first to be lost. It is told
    /// only once.
    pub fn queue_overflow(&mut self) -> Result<(WorkstationId, InputClass, u32), Error> {
        self.require(Needs::Open, "ask for an overflow")?;
        let overflow = self.inbox.state.lock().overflow.take();
        let (from, _) =
            overflow.ok_or_else(|| error!(148, "the event queue has not overflowed"))?;
        let is_open = self.workstations.contains_key(&from.workstation);
        ensure!(is_open, 149, "the queue overflowed at {from}, which has since been closed");
        Ok((from.workstation, from.class, from.number))
    }

    /// INQUIRE LOCATOR DEVICE STATE, and the rest.
    pub fn device_state<C: Input>(&self, device: InputDevice<C>) -> Result<DeviceState<C>, Error> {
        let mut desk = self.desk(device.address)?;
        let unit = desk.unit::<C>(device.address);
        let settings =
            (&*unit.settings as &dyn Any).downcast_ref::<C>().cloned().unwrap_or_default();
        Ok(DeviceState { mode: unit.mode, echo: unit.echo, settings })
    }

    /// Tells each display whether input is going on, which its deferral may depend on.
    pub(crate) fn follow_input_modes(&mut self) -> Result<(), Error> {
        let busy = self.inbox.in_use();
        first_of(self.workstations.iter_mut().filter_map(|(id, station)| {
            Some(station.display_mut()?.follow_input(busy.contains(id), !busy.is_empty()))
        }))
    }

    /// The user must see the picture before being asked about it.
    fn show_everything(&mut self) -> Result<(), Error> {
        let displays = self.workstations.values_mut().filter_map(WorkstationState::display_mut);
        first_of(displays.map(|display| display.update(Update::Postpone, &self.segments)))
    }

    fn desk(&self, address: Address) -> Result<MappedMutexGuard<'_, Desk>, Error> {
        let Address { workstation: id, class, number } = address;
        let is_window = self.workstation(id)?.kind() == WorkstationKind::Window;
        ensure!(is_window, 38, "workstation {id} is no window, and so has no input");
        let count = self.display(id)?.facilities().input_devices(class);
        ensure!(
            (1..=count).contains(&number),
            140,
            "there is no {address}; they run from 1 to {count}"
        );
        let state = self.inbox.state.lock();
        Ok(MutexGuard::map(state, |it| it.desks.get_mut(&id).expect("a window has a desk")))
    }

    fn desk_in_mode<C: Input>(
        &self,
        device: InputDevice<C>,
        needed: Mode,
    ) -> Result<MappedMutexGuard<'_, Desk>, Error> {
        let mut desk = self.desk(device.address)?;
        let mode = desk.unit::<C>(device.address).mode;
        let number = if needed == Mode::Request { 141 } else { 142 };
        ensure!(
            mode == needed,
            number,
            "{device:?} is in {mode:?} mode, and must be in {needed:?} mode"
        );
        Ok(desk)
    }
}
