//! The control routines: opening and closing GKS, and opening, activating and updating
//! workstations.

use gks::{Category, Clearing};

use crate::arguments::{Chars, Int};
use crate::dialect::{self, Dialect};
use crate::empty_run::{self, Stage};
use crate::entry::{
    GKOP, GKOP_OR_LATER, WSAC, WSOP_OR_LATER, WSOP_WSAC, call, call_in_any_state, close_on_exit,
};
use crate::environment;
use crate::errors::{IntoOutcome, Outcome, print_to_stderr};
use crate::session::Session;

// The second argument, the amount of memory, is not declared because some programs omit it.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn gopks_(errfil: &Int) {
    // An unknown dialect is reported when a workstation is opened.
    open_gks(errfil.get(), environment::dialect().unwrap_or(dialect::DEFAULT));
}

pub(crate) fn open_gks(error_file: i32, dialect: &'static Dialect) {
    call_in_any_state("GOPKS", |slot| {
        ensure!(slot.is_none(), 1, "GKS is open already");
        close_on_exit();
        *slot = Some(Session::new(error_file, dialect));
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gclks_() {
    call_in_any_state("GCLKS", |slot| {
        GKOP.check(slot)?;
        slot.take().map_or(Ok(()), Session::close)
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn geclks_() {
    call_in_any_state("GCLKS", |slot| slot.take().map_or(Ok(()), Session::close));
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gopwk_(wkid: &Int, conid: &Int, wtype: &Int) {
    call("GOPWK", GKOP_OR_LATER, |it| {
        it.check_free(wkid.get())?;
        let kind = it.workstation_type(wtype.get())?;
        let name = it.escapes.name.take_if(|_| kind.has_file());
        it.open(wkid.get(), conid.get(), kind, name)
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gclwk_(wkid: &Int) {
    call("GCLWK", WSOP_OR_LATER, |it| {
        let (number, (gks, id)) = (wkid.get(), it.resolve(wkid)?);
        ensure!(
            !gks.workstation(id)?.is_active(),
            29,
            "workstation {number} is active; deactivate it first"
        );
        it.workstations
            .remove(&number)
            .map_or(Ok(()), |workstation| it.close_workstation(workstation))
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gacwk_(wkid: &Int) {
    call("GACWK", WSOP_WSAC, |it| {
        let (gks, id) = it.resolve(wkid)?;
        if gks.activate_workstation(id)?.display(id).is_ok() {
            empty_run::reach(Stage::Activated);
        }
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gdawk_(wkid: &Int) {
    call("GDAWK", WSAC, |it| {
        let (gks, id) = it.resolve_active(wkid)?;
        gks.deactivate_workstation(id).into_outcome()
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gclrwk_(wkid: &Int, cofl: &Int) {
    call("GCLRWK", WSOP_WSAC, |it| {
        let (is_lenient, (gks, id)) = (it.dialect.is_lenient, it.resolve(wkid)?);
        // Programs for terminals clear the screen before they draw, and mean no blank page by it.
        let clearing =
            cofl.decode().map(|asked| if is_lenient { Clearing::Conditionally } else { asked })?;
        empty_run::examine(gks, id);
        gks.clear_workstation(id, clearing).into_outcome()
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn grsgwk_(wkid: &Int) {
    call("GRSGWK", WSOP_OR_LATER, |it| {
        let (gks, id) = it.resolve(wkid)?;
        gks.redraw_segments(id).into_outcome()
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn guwk_(wkid: &Int, regfl: &Int) {
    call("GUWK", WSOP_OR_LATER, |it| {
        let (gks, id) = it.resolve(wkid)?;
        gks.update_workstation(id, regfl.decode()?).into_outcome()
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gsds_(wkid: &Int, defmod: &Int, regmod: &Int) {
    call("GSDS", WSOP_OR_LATER, |it| {
        let (gks, id) = it.resolve(wkid)?;
        gks.set_deferral(id, defmod.decode()?, regmod.decode()?).into_outcome()
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gmsg_(wkid: &Int, mess: Chars, len: usize) {
    call("GMSG", WSOP_OR_LATER, |it| message(it, wkid, &mess.text(len)));
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gmsgs_(wkid: &Int, lstr: &Int, mess: Chars, len: usize) {
    call("GMSG", WSOP_OR_LATER, |it| message(it, wkid, &mess.prefix(len, lstr)?));
}

/// Shows a message. A workstation of pages, or an image, cannot, so its messages go to standard error.
fn message(session: &mut Session, wkid: &Int, text: &str) -> Outcome {
    let ((gks, id), text) = (session.resolve(wkid)?, text.trim_end());
    let kind = gks.message(id, text)?.workstation(id)?.kind();
    if kind.category() == Category::Output && !text.is_empty() {
        print_to_stderr(format_args!("{}", text.replace(char::is_control, " ")));
    }
    Ok(())
}
