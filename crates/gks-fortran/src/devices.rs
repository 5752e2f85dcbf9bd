//! What the routines and the inquiries for input devices share: finding a device, and storing its
//! values in output arguments.

use gks::{Input, InputClass, InputDevice, Picked, Position, Track};

use crate::arguments::{Int, Real, Reals, set_point};
use crate::errors::Failure;
use crate::session::Session;

/// The status of a request that the user broke off.
pub(crate) const NONE: i32 = 0;
pub(crate) const OK: i32 = 1;
/// The status of a choice or a pick that selected nothing.
pub(crate) const NOCHOICE_OR_NOPICK: i32 = 2;

/// A workstation identifier and a device number.
pub(crate) type DeviceArguments<'a> = (&'a Int, &'a Int);

/// The device that these arguments name, or an error if it does not exist.
pub(crate) fn device<C: Input>(
    session: &mut Session,
    (wkid, number): DeviceArguments,
) -> Result<InputDevice<C>, Failure> {
    let (id, gks) = (session.workstation(wkid.get())?.input, &session.gks);
    let device = InputDevice::new(id, number.non_negative("the device number", 140)? as u32);
    Ok(gks.device_state(device).map(|_| device)?)
}

/// The prompt and echo types of a class.
pub(crate) fn echo_types(class: InputClass) -> &'static [i32] {
    match class {
        InputClass::Locator => &[1, 2, 3, 4, 5, 6],
        InputClass::Stroke => &[1, 3, 4],
        InputClass::Choice => &[1, 2, 3, 4],
        InputClass::Valuator | InputClass::Pick => &[1, 2, 3],
        _ => &[1],
    }
}

pub(crate) fn put_position(value: Position, tnr: &Int, x: &Real, y: &Real) {
    tnr.set(value.transformation().number());
    set_point(x, y, value.point());
}

/// Stores a stroke. The arrays hold `max` points, and any more are left out.
pub(crate) fn put_track(value: &Track, max: &Int, tnr: &Int, count: &Int, (x, y): (Reals, Reals)) {
    let points = &value.points()[..value.points().len().min(max.get().max(0) as usize)];
    tnr.set(value.transformation().number());
    count.set(points.len());
    x.set_points(y, points);
}

pub(crate) fn put_choice(value: Option<u32>, status: &Int, number: &Int) {
    status.set(if value.is_some() { OK } else { NOCHOICE_OR_NOPICK });
    number.set(value.unwrap_or(0));
}

pub(crate) fn put_pick(value: Option<Picked>, status: &Int, segment: &Int, id: &Int) {
    status.set(if value.is_some() { OK } else { NOCHOICE_OR_NOPICK });
    segment.set(value.map_or(0, |it| it.segment().number()));
    id.set(value.map_or(0, |it| it.id()));
}
