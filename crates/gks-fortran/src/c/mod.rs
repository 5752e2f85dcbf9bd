//! The C binding. `include/gks.h` declares it, and `docs/c.md` is its manual.
//!
//! Each function checks its pointers, converts its arguments and calls the Fortran routine, so the
//! two bindings have one state and the same errors.

/// Defines C functions, whose errors go to the error handler as those of the routine after `as`.
/// A body may return a `Failure` with `?`. Each returns the number of its error or 0, which only XGKS declares.
macro_rules! functions {
    ($(
        fn $name:ident($($parameter:ident: $type:ty),* $(,)?) as $routine:ident { $($body:tt)* }
    )*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name($($parameter: <$type as $crate::c::Parameter>::Raw),*) -> i32 {
            $crate::c::run_function(stringify!($name), stringify!($routine), || {
                $(let $parameter: $type = $crate::c::accept($parameter, stringify!($parameter))?;)*
                $($body)*
                Ok(())
            })
        }
    )*};
}

/// Defines C inquiries. The parameters before the arrow come first, and the first after it is the
/// error indicator.
macro_rules! inquiries {
    ($(
        fn $name:ident($($input:ident: $input_type:ty),* $(,)?)
            -> ($error:ident $(, $output:ident: $output_type:ty)* $(,)?) { $($body:tt)* }
    )*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name(
            $($input: <$input_type as $crate::c::Parameter>::Raw,)*
            $error: Option<&$crate::arguments::Int>,
            $($output: <$output_type as $crate::c::Parameter>::Raw,)*
        ) {
            $crate::c::run_inquiry(stringify!($name), $error, |$error| {
                $(let $input: $input_type = $crate::c::accept($input, stringify!($input))?;)*
                $(let $output: $output_type = $crate::c::accept($output, stringify!($output))?;)*
                $($body)*
                Ok(())
            });
        }
    )*};
}

mod control;
mod devices;
mod input;
mod inquiries;
mod lists;
mod output;
mod segments;
mod store;
mod types;
mod xgks;

use crate::arguments::{Array, Chars, Int, Real, Word};
use crate::entry::run_protected;
use crate::error_handling::{in_c_function, report};
use crate::errors::{Failure, Outcome};

// The errors of the binding. All but the last have NCAR's numbers.
const OVERFLOW: i32 = 2200;
const BAD_START: i32 = 2201;
const NEGATIVE_LENGTH: i32 = 2203;
const BAD_POINTER: i32 = 2205;

/// A parameter's type in Rust.
trait Parameter: Sized {
    /// What C passes for it.
    type Raw;

    /// `None` for a null pointer.
    fn from_raw(raw: Self::Raw) -> Option<Self>;
}

/// A string, less its terminating zero.
#[derive(Clone, Copy)]
struct Text {
    chars: Chars,
    len: usize,
}

impl Text {
    fn bytes(self) -> Vec<u8> {
        self.chars.read(self.len).collect()
    }
}

impl Parameter for Text {
    type Raw = Chars;

    fn from_raw(raw: Chars) -> Option<Self> {
        let len = |chars: Chars| chars.read(usize::MAX).take_while(|&byte| byte != 0).count();
        Chars::from_raw(raw).map(|chars| Self { chars, len: len(chars) })
    }
}

impl Parameter for Chars {
    type Raw = Self;

    fn from_raw(raw: Self) -> Option<Self> {
        (!raw.is_null()).then_some(raw)
    }
}

impl Parameter for Int {
    type Raw = i32;

    fn from_raw(raw: i32) -> Option<Self> {
        Some(Self::new(raw))
    }
}

impl Parameter for Real {
    type Raw = f64;

    fn from_raw(raw: f64) -> Option<Self> {
        Some(Self::new(raw))
    }
}

impl Parameter for Word {
    type Raw = Self;

    fn from_raw(raw: Self) -> Option<Self> {
        Some(raw)
    }
}

impl Parameter for usize {
    type Raw = Self;

    fn from_raw(raw: Self) -> Option<Self> {
        Some(raw)
    }
}

impl<T> Parameter for &T {
    type Raw = Option<Self>;

    fn from_raw(raw: Option<Self>) -> Option<Self> {
        raw
    }
}

/// A pointer that may be null.
impl<T: Parameter> Parameter for Option<T> {
    type Raw = T::Raw;

    fn from_raw(raw: T::Raw) -> Option<Self> {
        Some(T::from_raw(raw))
    }
}

fn accept<T: Parameter>(raw: T::Raw, name: &str) -> Result<T, Failure> {
    T::from_raw(raw).ok_or_else(|| Failure::new(BAD_POINTER, format!("`{name}` is a null pointer")))
}

/// An array that may be null only if none of its elements is needed.
fn checked<T: Copy>(array: Array<T>, count: usize, what: &str) -> Result<Array<T>, Failure> {
    ensure!(count == 0 || !array.is_null(), BAD_POINTER, "the pointer to {what} is null");
    Ok(array)
}

#[inline]
fn run_function(name: &'static str, routine: &str, act: impl FnOnce() -> Outcome) -> i32 {
    in_c_function(name, || {
        if let Err(failure) = run_protected(act) {
            report(routine, failure, 0);
        }
    })
}

fn run_inquiry(name: &'static str, error: Option<&Int>, act: impl FnOnce(&Int) -> Outcome) {
    run_function(name, "", || {
        let error = accept::<&Int>(error, "err_ind")?;
        act(error).unwrap_or_else(|failure| error.set(failure.number));
        Ok(())
    });
}
