//! Hides Scanband's floating-point exceptions from the program.
//!
//! Drawing computes with infinities and NaNs on purpose. A program compiled with `-ffpe-trap` would
//! be killed by them, and any other would report them when it stops.

/// Runs `act` with no traps, and then gives the program back its own traps and flags. Threads that
/// `act` starts never have traps.
///
/// Only the SSE control register matters here. C's `fenv` functions save the x87 state too, which
/// would nearly double the cost of drawing a short line.
#[cfg(target_arch = "x86_64")]
pub(crate) fn without_traps<T>(act: impl FnOnce() -> T) -> T {
    use std::arch::asm;

    /// Every exception masked, and rounding to nearest.
    const DEFAULT_MXCSR: u32 = 0x1f80;
    let mut saved = 0u32;
    // SAFETY: both addresses are of four bytes, and this is the mode that Rust assumes.
    unsafe { asm!("stmxcsr [{}]", "ldmxcsr [{}]", in(reg) &mut saved, in(reg) &DEFAULT_MXCSR) };
    let outcome = act();
    // SAFETY: it is the mode that the program called with.
    unsafe { asm!("ldmxcsr [{}]", in(reg) &saved) };
    outcome
}

#[cfg(not(target_arch = "x86_64"))]
pub(crate) fn without_traps<T>(act: impl FnOnce() -> T) -> T {
    /// More room than any system's `fenv_t` takes.
    type Environment = [u64; 16];
    unsafe extern "C" {
        safe fn feholdexcept(saved: &mut Environment) -> i32;
        fn fesetenv(saved: &Environment) -> i32;
    }

    let mut saved = Environment::default();
    let is_saved = feholdexcept(&mut saved) == 0;
    let outcome = act();
    if is_saved {
        // SAFETY: `saved` was filled above.
        unsafe { fesetenv(&saved) };
    }
    outcome
}
