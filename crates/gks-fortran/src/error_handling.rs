//! ERROR HANDLING and ERROR LOGGING.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::ffi::{CString, c_char, c_void};
use std::sync::atomic::{AtomicBool, AtomicPtr, Ordering};
use std::sync::{Mutex, PoisonError};

use crate::arguments::Int;
use crate::errors::{Failure, print_to_stderr};

/// The routines that can fail, in the order of the standard's numbers for them.
const ROUTINES: &str = "\
    GOPKS GCLKS GOPWK GCLWK GACWK GDAWK GCLRWK GRSGWK GUWK GSDS GMSG GESC GPL GPM GTX GFA GCA \
    GGDP GSPLI GSLN GSLWSC GSPLCI GSPMI GSMK GSMKSC GSPMCI GSTXI GSTXFP GSCHXP GSCHSP GSTXCI \
    GSCHH GSCHUP GSTXP GSTXAL GSFAI GSFAIS GSFASI GSFACI GSPA GSPARF GSASF GSPKID GSPLR GSPMR \
    GSTXR GSFAR GSPAR GSCR GSWN GSVP GSVPIP GSELNT GSCLIP GSWKWN GSWKVP GCRSG GCLSG GRENSG GDSG \
    GDSGWK GASGWK GCSGWK GINSG GSSGT GSVIS GSHLIT GSSGP GSDTEC GINLC GINSK GINVL GINCH GINPK \
    GINST GSLCM GSSKM GSVLM GSCHM GSPKM GSSTM GRQLC GRQSK GRQVL GRQCH GRQPK GRQST GSMLC GSMSK \
    GSMVL GSMCH GSMPK GSMST GWAIT GFLUSH GGTLC GGTSK GGTVL GGTCH GGTPK GGTST GWITM GGTITM GRDITM \
    GIITM GEVTM GACTM GPREC GUREC";

/// How many times the same error of the same routine is printed.
const MAX_REPEATS: u32 = 3;

static LOG: Mutex<Log> =
    Mutex::new(Log { last: None, counts: BTreeMap::new(), c_error_file: None });

/// Whether the program has opened GKS by XGKS's C binding, and the `FILE` that it gave for errors.
static IS_XGKS: AtomicBool = AtomicBool::new(false);
static XGKS_ERROR_FILE: AtomicPtr<c_void> = AtomicPtr::new(std::ptr::null_mut());

thread_local! {
    /// The number of the first error in the C function that the program is in, or 0.
    static C_ERROR: Cell<i32> = const { Cell::new(0) };
    /// The C function that the program is in, if it called one.
    static C_FUNCTION: Cell<Option<&'static str>> = const { Cell::new(None) };
}

unsafe extern "C" {
    /// The program's own error handler if it defines one, and otherwise the default from the
    /// `handler` crate.
    safe fn gerhnd_(number: &Cell<i32>, routine: &Cell<i32>, file: &Cell<i32>);
    /// A C program's own error handler. The default, from the `c-handler` crate, calls `GERHND`.
    safe fn gerr_hand(number: i32, routine: i32, file: *const c_char);
    /// An XGKS program's own error handler. The default is from the `xgks-handler` crate.
    safe fn gerrorhand(number: i32, function: i32, file: *mut c_void) -> i32;
}

struct Log {
    /// The most recent error. `GERLOG` is given only numbers, so it takes the message from here.
    last: Option<Failure>,
    counts: BTreeMap<(i32, i32), u32>,
    /// The name of the error file, if a C function has opened GKS.
    c_error_file: Option<CString>,
}

pub(crate) fn set_c_error_file(name: Vec<u8>) {
    LOG.lock().unwrap_or_else(PoisonError::into_inner).c_error_file = CString::new(name).ok();
    IS_XGKS.store(false, Ordering::Relaxed);
}

pub(crate) fn set_xgks_error_file(file: *mut c_void) {
    XGKS_ERROR_FILE.store(file, Ordering::Relaxed);
    IS_XGKS.store(true, Ordering::Relaxed);
}

pub(crate) fn is_xgks() -> bool {
    IS_XGKS.load(Ordering::Relaxed)
}

/// XGKS's number for one of its functions, which is its place in the enumeration `Gerrmap`.
fn xgks_number(function: &str) -> i32 {
    let names = include_str!("../include/xgks/xgks.h")
        .split([' ', ',', '\n'])
        .filter_map(|it| it.strip_prefix("err"));
    names.skip_while(|&it| it != "null").position(|it| it == function).unwrap_or(0) as i32
}

/// Has errors in `act` reported under the name of a C function. Returns the number of the first, or 0.
#[inline]
pub(crate) fn in_c_function(name: &'static str, act: impl FnOnce()) -> i32 {
    let (outer, outer_error) = (C_FUNCTION.replace(Some(name)), C_ERROR.take());
    act();
    C_FUNCTION.set(outer);
    C_ERROR.replace(outer_error)
}

/// Calls `GERHND`, or for a C program `gerr_hand`. The session must be unlocked, because the handler may make inquiries or stop the
/// program.
pub(crate) fn report(routine: &str, failure: Failure, file: i32) {
    thread_local!(static IS_HANDLING: Cell<bool> = const { Cell::new(false) });
    let name = C_FUNCTION.get().unwrap_or(routine);
    crate::empty_run::note_error(|| format!("{} in {name}: {}", failure.number, failure.message));
    let (number, routine) = (failure.number, ROUTINES.split(' ').position(|it| it == routine));
    C_ERROR.set(if C_ERROR.get() == 0 { number } else { C_ERROR.get() });
    let routine = routine.map_or(-1, |position| position as i32);
    let c_error_file = {
        let mut log = LOG.lock().unwrap_or_else(PoisonError::into_inner);
        log.last = Some(failure);
        log.c_error_file.clone().or(C_FUNCTION.get().map(|_| CString::default()))
    };
    // If a call made by the handler fails, only log it, to avoid endless recursion.
    if IS_HANDLING.replace(true) {
        return log(number, routine);
    }
    match c_error_file {
        _ if is_xgks() => {
            _ = gerrorhand(number, xgks_number(name), XGKS_ERROR_FILE.load(Ordering::Relaxed))
        }
        Some(name) => gerr_hand(number, routine, name.as_ptr()),
        None => gerhnd_(&Cell::new(number), &Cell::new(routine), &Cell::new(file)),
    }
    IS_HANDLING.set(false);
}

fn log(number: i32, routine: i32) {
    let mut log = LOG.lock().unwrap_or_else(PoisonError::into_inner);
    crate::empty_run::note_logged();
    let count = log.counts.entry((number, routine)).or_default();
    *count = count.saturating_add(1);
    let suffix = match *count {
        ..MAX_REPEATS => "",
        MAX_REPEATS => " (no more of these are shown)",
        _ => return,
    };
    let name = usize::try_from(routine).ok().and_then(|position| ROUTINES.split(' ').nth(position));
    let name =
        C_FUNCTION.get().or(name).map_or_else(|| format!("routine {routine}"), str::to_owned);
    let cause = log.last.as_ref().filter(|last| last.number == number);
    let cause = cause.map_or("reported by the program", |last| &last.message);
    print_to_stderr(format_args!("GKS error {number} in {name}: {cause}{suffix}"));
}

#[unsafe(no_mangle)]
extern "C" fn gerlog_(number: &Int, routine: &Int, _file: &Int) {
    log(number.get(), routine.get());
}

#[unsafe(no_mangle)]
extern "C" fn gerr_log(number: i32, routine: i32, _file: *const c_char) {
    log(number, routine);
}

#[unsafe(no_mangle)]
extern "C" fn gerrorlog(number: i32, function: i32, _file: *mut c_void) -> i32 {
    /// XGKS's numbers are moved past the standard's, so that neither takes the other's name.
    const FIRST: i32 = 1000;
    log(number, function.saturating_add(FIRST));
    0
}
