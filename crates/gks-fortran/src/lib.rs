//! The Fortran 77 binding of GKS, under gfortran's conventions, and the C binding on top of it.
//! `docs/fortran.md` and `docs/c.md` are their manuals.
//!
//! ```fortran
//!       CALL GOPKS(6, 0)
//!       CALL GOPWK(1, 0, 1)
//!       CALL GACWK(1)
//!       CALL GTX(.1, .5, 'Hello')
//!       END
//! ```
//!
//! Linked with `libscanband_gks.a`, that writes `page-001.png`.
//!
//! Each routine converts its arguments and calls [`gks`], inside `entry::call` or, for an inquiry,
//! `entry::inquire`. Those two lock the one `Session`, check the operating state, and handle errors
//! and panics.

// Links in the default `gerr_hand`, `GERHND` and `gerrorhand`.
use c_handler as _;
use handler as _;
use xgks_handler as _;

/// Returns the standard's error of this number, unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $number:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::errors::Failure::new($number, format!($($message)+)));
        }
    };
}

mod advice;
mod arguments;
mod c;
mod codes;
mod destination;
mod devices;
mod dialect;
mod empty_run;
mod entry;
mod environment;
mod error_handling;
mod errors;
mod fit;
mod foreign;
mod gdp;
mod inquiries;
mod ncar;
#[cfg(target_os = "linux")]
mod own_server;
mod record;
mod role;
mod routines;
mod session;
mod state;
mod traps;
mod unit;
mod windows;
mod workstation_type;
mod xgks_escapes;
