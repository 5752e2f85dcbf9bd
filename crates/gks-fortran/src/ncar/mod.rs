//! What NCAR Graphics needs beyond the standard.

mod attributes;
mod escapes;
mod fields;

use std::time::Duration;

use display_list::Point;
use gks::{ChoiceInput, Mode, StringInput};

pub(crate) use self::escapes::gesc_;
use crate::arguments::{Int, Reals};
use crate::devices::{DeviceArguments, device};
use crate::entry::{GKOP_OR_LATER, call};
use crate::errors::{Failure, IntoOutcome, Outcome};
use crate::session::Session;

#[unsafe(no_mangle)]
extern "C" fn gzw2nx_(n: &Int, world: Reals, ndc: Reals) {
    to_ndc(n, world, ndc, |point| point.x);
}

#[unsafe(no_mangle)]
extern "C" fn gzw2ny_(n: &Int, world: Reals, ndc: Reals) {
    to_ndc(n, world, ndc, |point| point.y);
}

fn to_ndc(count: &Int, world: Reals, ndc: Reals, axis: fn(Point) -> f64) {
    call("GESC", GKOP_OR_LATER, |it| {
        let (to_ndc, world) = (it.gks.to_ndc(), world.read(count.non_negative("the count", 100)?));
        ndc.write(world.map(|value| axis(to_ndc.apply((value, value).into())) as f32));
        Ok(())
    });
}

/// NCAR pauses between frames by asking its window for one character, unechoed.
pub(crate) fn is_pause(
    session: &mut Session,
    device_arguments: DeviceArguments,
) -> Result<bool, Failure> {
    let device = device::<StringInput>(session, device_arguments)?;
    let state = session.gks.device_state(device)?;
    let is_silent =
        state.mode() == Mode::Request && !state.echo() && state.settings().buffer_size() == 1;
    Ok(is_silent && session.workstation(device_arguments.0.get())?.kind.is_ncar_window())
}

/// Waits for a click or for Enter. Returns at once if the workstation is not a window, or the user
/// has closed it.
pub(crate) fn pause(session: &mut Session, wkid: i32) -> Outcome {
    let (id, gks) = (session.workstation(wkid)?.id, &mut session.gks);
    let (keys, buttons) = (StringInput::device(id, 1), ChoiceInput::device(id, 3));
    let (Ok(typing), Ok(clicking)) = (gks.device_state(keys), gks.device_state(buttons)) else {
        return Ok(());
    };
    gks.set_mode(keys, Mode::Event, false)?.set_mode(buttons, Mode::Event, false)?;
    gks.message(id, "Click or press Enter to go on")?;
    while !gks.display(id)?.is_closed() && gks.await_event(Duration::from_millis(250))?.is_none() {}
    gks.set_mode(keys, typing.mode(), typing.echo())?.set_mode(
        buttons,
        clicking.mode(),
        clicking.echo(),
    )?;
    gks.message(id, "").into_outcome()
}
