//! The wrappers that every routine runs in. They lock the one session, check the operating state,
//! and keep panics and floating-point traps from reaching the program.

use std::ops::RangeInclusive;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, MutexGuard, Once, PoisonError, TryLockError};

use crate::arguments::Int;
use crate::error_handling::report;
use crate::errors::{Failure, Outcome, print_to_stderr};
use crate::session::Session;
use crate::state::State::{self, Closed, Open, SegmentOpen, WorkstationActive, WorkstationOpen};
use crate::traps::without_traps;

/// `None` while GKS is closed.
static SESSION: Mutex<Option<Session>> = Mutex::new(None);

/// The operating states in which a routine can be called, and the standard's error in any other.
pub(crate) struct RequiredStates {
    allowed: RangeInclusive<State>,
    error: i32,
}

pub(crate) const GKOP: RequiredStates = RequiredStates { allowed: Open..=Open, error: NOT_GKOP };
pub(crate) const WSAC: RequiredStates =
    RequiredStates { allowed: WorkstationActive..=WorkstationActive, error: NOT_WSAC };
pub(crate) const SGOP: RequiredStates =
    RequiredStates { allowed: SegmentOpen..=SegmentOpen, error: NOT_SGOP };
pub(crate) const WSAC_SGOP: RequiredStates =
    RequiredStates { allowed: WorkstationActive..=SegmentOpen, error: NOT_WSAC_OR_SGOP };
pub(crate) const WSOP_WSAC: RequiredStates =
    RequiredStates { allowed: WorkstationOpen..=WorkstationActive, error: NOT_WSOP_OR_WSAC };
pub(crate) const WSOP_OR_LATER: RequiredStates =
    RequiredStates { allowed: WorkstationOpen..=SegmentOpen, error: NO_WORKSTATION_OPEN };
pub(crate) const GKOP_OR_LATER: RequiredStates =
    RequiredStates { allowed: Open..=SegmentOpen, error: GKS_NOT_OPEN };

const NOT_GKOP: i32 = 2;
const NOT_WSAC: i32 = 3;
const NOT_SGOP: i32 = 4;
const NOT_WSAC_OR_SGOP: i32 = 5;
const NOT_WSOP_OR_WSAC: i32 = 6;
const NO_WORKSTATION_OPEN: i32 = 7;
const GKS_NOT_OPEN: i32 = 8;
/// The standard's error for a fault in the implementation itself.
const INTERNAL_ERROR: i32 = 306;

unsafe extern "C" {
    safe fn atexit(handler: extern "C" fn()) -> i32;
}

/// Runs a routine, whose error goes to `GERHND`.
pub(crate) fn call(
    routine: &str,
    states: RequiredStates,
    act: impl FnOnce(&mut Session) -> Outcome,
) {
    call_in_any_state(routine, |slot| act(states.check(slot)?));
}

/// Runs an inquiry, whose error goes to its indicator.
pub(crate) fn inquire(
    error: &Int,
    states: RequiredStates,
    act: impl FnOnce(&mut Session) -> Outcome,
) {
    let outcome = run_protected(|| act(states.check(&mut lock())?));
    error.set(outcome.map_or_else(|failure| failure.number, |()| 0));
}

/// Runs a routine without checking the state, so that it can open or close the session.
pub(crate) fn call_in_any_state(routine: &str, act: impl FnOnce(&mut Option<Session>) -> Outcome) {
    let mut slot = lock();
    let file = slot.as_ref().map_or(0, |session| session.error_file);
    let outcome = run_protected(|| act(&mut slot));
    let must_stop = slot.as_ref().is_some_and(Session::is_stuck_on_closed_windows);
    drop(slot);
    if let Err(failure) = outcome {
        report(routine, failure, file);
    }
    if must_stop {
        print_to_stderr(format_args!(
            "GKS: stopping, since {routine} keeps asking for input that no window can give"
        ));
        std::process::exit(1);
    }
}

pub(crate) fn operating_state() -> State {
    lock().as_ref().map_or(Closed, Session::state)
}

/// Registers an exit handler, so that the last page is written even if the program stops without
/// closing GKS.
pub(crate) fn close_on_exit() {
    extern "C" fn close() {
        let session = match SESSION.try_lock() {
            Ok(mut slot) => slot.take(),
            Err(TryLockError::Poisoned(slot)) => slot.into_inner().take(),
            Err(TryLockError::WouldBlock) => None,
        };
        // This thread's thread-local storage has been destroyed by now, so close on a new thread.
        let spawn = |session: Session| std::thread::Builder::new().spawn(|| session.close());
        let closing = session.and_then(|session| without_traps(|| spawn(session)).ok());
        if let Some(Ok(Err(failure))) = closing.map(std::thread::JoinHandle::join) {
            print_to_stderr(format_args!("{failure}"));
        }
        crate::empty_run::explain();
        crate::advice::suggest_dialect();
    }
    static REGISTERED: Once = Once::new();
    REGISTERED.call_once(|| _ = atexit(close));
}

impl RequiredStates {
    pub(crate) fn check<'a>(
        &self,
        slot: &'a mut Option<Session>,
    ) -> Result<&'a mut Session, Failure> {
        let state = slot.as_ref().map_or(Closed, Session::state);
        slot.as_mut().filter(|_| self.allowed.contains(&state)).ok_or_else(|| {
            let allowed = Vec::from_iter(
                State::ALL.into_iter().filter(|it| self.allowed.contains(it)).map(State::name),
            );
            let message = format!(
                "the state is {} ({}), and must be {}",
                state.name(),
                state.meaning(),
                allowed.join(" or ")
            );
            Failure::new(self.error, message)
        })
    }
}

fn lock() -> MutexGuard<'static, Option<Session>> {
    SESSION.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `act` with floating-point traps off, and turns a panic into error 306.
pub(crate) fn run_protected(act: impl FnOnce() -> Outcome) -> Outcome {
    let bug =
        |_| Err(Failure::new(INTERNAL_ERROR, "Scanband failed, which is a bug in it".to_owned()));
    without_traps(|| catch_unwind(AssertUnwindSafe(act))).unwrap_or_else(bug)
}
