//! The input functions.

#[cfg(test)]
mod tests;

use std::any::Any;
use std::time::{Duration, Instant};

use parking_lot::{MappedMutexGuard, MutexGuard};

use super::GksResult;
use crate::error::first_error;
use crate::input::{
    DeviceId, DeviceState, Event, Input, InputClass, InputDevice, InputState, Mode, QUEUE_LENGTH,
};
use crate::state::RequiredState;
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
    /// INITIALISE LOCATOR, or a device of any other class. The device must be in request mode.
    pub fn initialize<C: Input>(&mut self, device: InputDevice<C>, settings: C) -> GksResult<'_> {
        let mut input = self.input_state_in_mode(device, Mode::Request)?;
        input.check(device.device_id, &settings)?;
        input.device_mut::<C>(device.device_id).settings = Box::new(settings);
        drop(input);
        Ok(self)
    }

    /// SET LOCATOR MODE, or that of any other class, with the echo switch. In sample or event mode
    /// the device restarts from its initial value.
    pub fn set_mode<C: Input>(
        &mut self,
        device: InputDevice<C>,
        mode: Mode,
        echo: bool,
    ) -> GksResult<'_> {
        drop(self.input_state(device.device_id)?);
        if mode != Mode::Request {
            self.flush_deferred_output()?;
        }
        let mut input = self.input_state(device.device_id)?;
        let logical = input.device_mut::<C>(device.device_id);
        (logical.mode, logical.echo) = (mode, echo);
        input.set_measuring(device.device_id, mode != Mode::Request);
        drop(input);
        self.report_input_activity().map(|()| self)
    }

    /// REQUEST LOCATOR, or any other class: waits for the device's trigger.
    ///
    /// `None` is a break: the user pressed Escape, or the window
    /// [is closed](crate::DisplayState::is_closed).
    pub fn request<C: Input>(&mut self, device: InputDevice<C>) -> Result<Option<C::Value>, Error> {
        drop(self.input_state_in_mode(device, Mode::Request)?);
        self.flush_deferred_output()?;
        let (device_id, mut state) = (device.device_id, self.shared_input.state.lock());
        let mut is_first = true;
        while let Some(input) = state.windows.get_mut(&device_id.workstation) {
            if std::mem::take(&mut is_first) {
                input.set_measuring(device_id, true);
            }
            if let Some(outcome) = input.request_outcome.take().or(input.is_closed.then_some(None))
            {
                input.set_measuring(device_id, false);
                return Ok(outcome.and_then(C::value_of));
            }
            self.shared_input.changed.wait(&mut state);
        }
        Ok(None)
    }

    /// SAMPLE LOCATOR, or any other class: the current value of a device in sample mode.
    pub fn sample<C: Input>(&mut self, device: InputDevice<C>) -> Result<C::Value, Error> {
        drop(self.input_state_in_mode(device, Mode::Sample)?);
        self.flush_deferred_output()?;
        let value = self.input_state(device.device_id)?.sample(device.device_id);
        Ok(value.and_then(C::value_of).expect("a device in sample mode measures its own class"))
    }

    /// AWAIT EVENT and GET: takes the oldest event from the queue. `Duration::MAX` waits for ever.
    ///
    /// `None` if none comes in time, or every window [is closed](crate::DisplayState::is_closed).
    /// When 1,024 events wait, any more are dropped until the queue is empty; one call then gives
    /// error 147, and takes nothing.
    pub fn await_event(&mut self, timeout: Duration) -> Result<Option<Event>, Error> {
        self.require(RequiredState::Open, "await an event")?;
        self.flush_deferred_output()?;
        let (deadline, mut state) =
            (Instant::now().checked_add(timeout), self.shared_input.state.lock());
        loop {
            if let Some((from, is_reported @ false)) = &mut state.overflow {
                *is_reported = true;
                return Err(error!(
                    147,
                    "events were lost, first from {from}: {QUEUE_LENGTH} were waiting"
                ));
            }
            if let Some(event) = state.queue.pop_front() {
                return Ok(Some(event));
            }
            let has_timed_out = deadline.is_some_and(|deadline| Instant::now() >= deadline);
            if has_timed_out || state.windows.values().all(|input| input.is_closed) {
                return Ok(None);
            }
            match deadline {
                Some(deadline) => _ = self.shared_input.changed.wait_until(&mut state, deadline),
                None => self.shared_input.changed.wait(&mut state),
            }
        }
    }

    /// FLUSH DEVICE EVENTS: removes one device's events from the queue.
    pub fn flush_events<C: Input>(&mut self, device: InputDevice<C>) -> GksResult<'_> {
        drop(self.input_state(device.device_id)?);
        self.shared_input.state.lock().queue.retain(|event| event.from != device.device_id);
        Ok(self)
    }

    /// INQUIRE INPUT QUEUE OVERFLOW: the device whose event was the first to be lost. Each overflow
    /// is returned only once.
    pub fn queue_overflow(&mut self) -> Result<(WorkstationId, InputClass, u32), Error> {
        self.require(RequiredState::Open, "ask for an overflow")?;
        let overflow = self.shared_input.state.lock().overflow.take();
        let (from, _) =
            overflow.ok_or_else(|| error!(148, "the event queue has not overflowed"))?;
        let is_open = self.workstations.contains_key(&from.workstation);
        ensure!(is_open, 149, "the queue overflowed at {from}, which has since been closed");
        Ok((from.workstation, from.class, from.number))
    }

    /// INQUIRE LOCATOR DEVICE STATE, or that of any other class.
    pub fn device_state<C: Input>(&self, device: InputDevice<C>) -> Result<DeviceState<C>, Error> {
        let mut input = self.input_state(device.device_id)?;
        let logical = input.device_mut::<C>(device.device_id);
        let settings =
            (&*logical.settings as &dyn Any).downcast_ref::<C>().cloned().unwrap_or_default();
        Ok(DeviceState { mode: logical.mode, echo: logical.echo, settings })
    }

    /// Tells each display whether any device is in sample or event mode, since the deferral modes
    /// BNIG and BNIL depend on that.
    pub(crate) fn report_input_activity(&mut self) -> Result<(), Error> {
        let taking_input = self.shared_input.windows_taking_input();
        first_error(self.workstations.iter_mut().filter_map(|(id, state)| {
            Some(
                state
                    .display_mut()?
                    .set_input_activity(taking_input.contains(id), !taking_input.is_empty()),
            )
        }))
    }

    /// Shows all deferred output, because the user must see the picture before giving input on it.
    fn flush_deferred_output(&mut self) -> Result<(), Error> {
        let displays = self.workstations.values_mut().filter_map(WorkstationState::display_mut);
        first_error(displays.map(|display| display.update(Update::Postpone, &self.segments)))
    }

    /// Checks that a device exists, and locks the input state of its window.
    fn input_state(&self, device_id: DeviceId) -> Result<MappedMutexGuard<'_, InputState>, Error> {
        let DeviceId { workstation: id, class, number } = device_id;
        let is_window = self.workstation(id)?.kind() == WorkstationKind::Window;
        ensure!(is_window, 38, "workstation {id} is no window, and so has no input");
        let count = self.display(id)?.facilities().input_devices(class);
        ensure!(
            (1..=count).contains(&number),
            140,
            "there is no {device_id}; they run from 1 to {count}"
        );
        let state = self.shared_input.state.lock();
        Ok(MutexGuard::map(state, |it| {
            it.windows.get_mut(&id).expect("every window has an input state")
        }))
    }

    fn input_state_in_mode<C: Input>(
        &self,
        device: InputDevice<C>,
        needed: Mode,
    ) -> Result<MappedMutexGuard<'_, InputState>, Error> {
        let mut input = self.input_state(device.device_id)?;
        let mode = input.device_mut::<C>(device.device_id).mode;
        let number = if needed == Mode::Request { 141 } else { 142 };
        ensure!(
            mode == needed,
            number,
            "{device:?} is in {mode:?} mode, and must be in {needed:?} mode"
        );
        Ok(input)
    }
}
