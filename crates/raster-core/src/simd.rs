//! The run-time choice of vector instructions.
//!
//! Large kernels are `#[inline(never)]`. At the scalar level they would otherwise merge into functions
//! that take the compiler many minutes.

use fearless_simd::Level;

/// Evaluates `$work`, compiled for each level, with `$simd` as the token of the given one.
///
/// Each level is another copy of every scan converter to compile, so on x86 the one between the
/// baseline and AVX2 is left out.
#[cfg(target_arch = "x86_64")]
macro_rules! at_level {
    ($level:expr, $simd:ident => $work:expr) => {
        if let Some($simd) = $level.0.as_avx512() {
            $work
        } else if let Some($simd) = $level.0.as_avx2() {
            $work
        } else if let Some($simd) = $level.0.as_sse2() {
            $work
        } else {
            let $simd = fearless_simd::Fallback::new();
            $work
        }
    };
}

#[cfg(not(target_arch = "x86_64"))]
macro_rules! at_level {
    ($level:expr, $simd:ident => $work:expr) => {
        fearless_simd::dispatch!($level.0, $simd => $work)
    };
}
pub(crate) use at_level;

/// The vector instructions to draw with. Every level gives the same pixels.
#[derive(Clone, Copy, Debug)]
pub struct SimdLevel(pub(crate) Level);

impl SimdLevel {
    /// The fastest level that this processor has.
    pub fn best() -> Self {
        Self(Level::new())
    }

    /// Portable scalar code.
    pub fn off() -> Self {
        Self(Level::fallback())
    }

    /// Whether this is the portable scalar code.
    pub fn is_off(self) -> bool {
        matches!(self.0, Level::Fallback(_))
    }

    /// Every level that this processor can run.
    #[cfg(test)]
    pub(crate) fn all() -> Vec<Self> {
        let best = Level::new();
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let lower = [best.as_sse2().map(Level::Sse2), best.as_avx2().map(Level::Avx2)];
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
        let lower = [None];
        [Level::fallback(), best].into_iter().chain(lower.into_iter().flatten()).map(Self).collect()
    }
}

impl Default for SimdLevel {
    fn default() -> Self {
        Self::best()
    }
}
