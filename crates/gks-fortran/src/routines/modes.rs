//! The operating modes of input devices.

use gks::{ChoiceInput, Input, LocatorInput, PickInput, StringInput, StrokeInput, ValuatorInput};

use crate::arguments::Int;
use crate::devices::{Address, device};
use crate::entry::{WSOP_UP, call};
use crate::errors::{Done, Outcome};
use crate::session::Session;

fn set_mode<C: Input>(session: &mut Session, address: Address, mode: &Int, echo: &Int) -> Outcome {
    let device = device::<C>(session, address)?;
    session.gks.set_mode(device, mode.decode()?, echo.decode()?).done()
}

#[unsafe(no_mangle)]
extern "C" fn gslcm_(wkid: &Int, number: &Int, mode: &Int, esw: &Int) {
    call("GSLCM", WSOP_UP, |it| set_mode::<LocatorInput>(it, (wkid, number), mode, esw));
}

#[unsafe(no_mangle)]
extern "C" fn gsskm_(wkid: &Int, number: &Int, mode: &Int, esw: &Int) {
    call("GSSKM", WSOP_UP, |it| set_mode::<StrokeInput>(it, (wkid, number), mode, esw));
}

#[unsafe(no_mangle)]
extern "C" fn gsvlm_(wkid: &Int, number: &Int, mode: &Int, esw: &Int) {
    call("GSVLM", WSOP_UP, |it| set_mode::<ValuatorInput>(it, (wkid, number), mode, esw));
}

#[unsafe(no_mangle)]
extern "C" fn gschm_(wkid: &Int, number: &Int, mode: &Int, esw: &Int) {
    call("GSCHM", WSOP_UP, |it| set_mode::<ChoiceInput>(it, (wkid, number), mode, esw));
}

#[unsafe(no_mangle)]
extern "C" fn gspkm_(wkid: &Int, number: &Int, mode: &Int, esw: &Int) {
    call("GSPKM", WSOP_UP, |it| set_mode::<PickInput>(it, (wkid, number), mode, esw));
}

#[unsafe(no_mangle)]
extern "C" fn gsstm_(wkid: &Int, number: &Int, mode: &Int, esw: &Int) {
    call("GSSTM", WSOP_UP, |it| set_mode::<StringInput>(it, (wkid, number), mode, esw));
}
