//! ERROR HANDLING and ERROR LOGGING.

use std::cell::Cell;
use std::collections::BTreeMap;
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

static LOG: Mutex<Log> = Mutex::new(Log { last: None, counts: BTreeMap::new() });

unsafe extern "C" {
    /// The program's own error handler if it defines one, and otherwise the default from the
    /// `handler` crate.
    safe fn gerhnd_(number: &Cell<i32>, routine: &Cell<i32>, file: &Cell<i32>);
}

struct Log {
    /// The most recent error. `GERLOG` is given only numbers, so it takes the message from here.
    last: Option<Failure>,
    counts: BTreeMap<(i32, i32), u32>,
}

/// Calls `GERHND`. The session must be unlocked, because the handler may make inquiries or stop the
/// program.
pub(crate) fn report(routine: &str, failure: Failure, file: i32) {
    thread_local!(static IS_HANDLING: Cell<bool> = const { Cell::new(false) });
    let (number, routine) = (failure.number, ROUTINES.split(' ').position(|it| it == routine));
    let routine = routine.map_or(-1, |position| position as i32);
    LOG.lock().unwrap_or_else(PoisonError::into_inner).last = Some(failure);
    // If a call made by the handler fails, only log it, to avoid endless recursion.
    if IS_HANDLING.replace(true) {
        return log(number, routine);
    }
    gerhnd_(&Cell::new(number), &Cell::new(routine), &Cell::new(file));
    IS_HANDLING.set(false);
}

fn log(number: i32, routine: i32) {
    let mut log = LOG.lock().unwrap_or_else(PoisonError::into_inner);
    let count = log.counts.entry((number, routine)).or_default();
    *count = count.saturating_add(1);
    let suffix = match *count {
        ..MAX_REPEATS => "",
        MAX_REPEATS => " (no more of these are shown)",
        _ => return,
    };
    let name = usize::try_from(routine).ok().and_then(|position| ROUTINES.split(' ').nth(position));
    let name = name.map_or_else(|| format!("routine {routine}"), str::to_owned);
    let cause = log.last.as_ref().filter(|last| last.number == number);
    let cause = cause.map_or("reported by the program", |last| &last.message);
    print_to_stderr(format_args!("GKS error {number} in {name}: {cause}{suffix}"));
}

#[unsafe(no_mangle)]
extern "C" fn gerlog_(number: &Int, routine: &Int, _file: &Int) {
    log(number.get(), routine.get());
}
