//! The run-time choice of vector instructions.
//!
//! Large kernels are `#[inline(never)]`. At the scalar level they would otherwise merge into functions
//! that take the compiler many minutes.
//!
//! They have the attribute `simd` only in an optimized build. It makes six copies of a function, and only the
//! optimizer removes the five that cannot run. The function does the same without it.

use fearless_simd::Level;

/// Evaluates `$work`, compiled for each level, with `$simd` as the token of the given one.
///
/// Each level is another copy of every scan converter to compile, so on x86-64 the one between the
/// baseline and AVX2 is left out. So is the scalar one, which takes longest, except in this crate's tests.
#[cfg(target_arch = "x86_64")]
macro_rules! at_level {
    ($level:expr, $simd:ident => $work:expr) => {
        if let Some($simd) = $level.level.as_avx512() {
            $work
        } else if let Some($simd) = $level.level.as_avx2() {
            $work
        } else if let Some($simd) = $level.level.as_sse2() {
            $work
        } else {
            #[cfg(not(test))]
            unreachable!("every x86-64 processor has SSE2");
            #[cfg(test)]
            {
                let $simd = fearless_simd::Fallback::new();
                $work
            }
        }
    };
}

#[cfg(not(target_arch = "x86_64"))]
macro_rules! at_level {
    ($level:expr, $simd:ident => $work:expr) => {
        fearless_simd::dispatch!($level.level, $simd => $work)
    };
}
pub(crate) use at_level;

/// Whether this crate was compiled with optimization. If not, drawing takes a deep stack.
pub const IS_OPTIMIZED: bool = cfg!(optimized);

/// The vector instructions to draw with. Every level gives the same pixels.
#[derive(Clone, Copy, Debug)]
pub struct SimdLevel {
    pub(crate) level: Level,
    is_off: bool,
}

impl SimdLevel {
    /// The fastest level that this processor has.
    pub fn best() -> Self {
        Self { level: Level::new(), is_off: false }
    }

    /// The plainest level: SSE2 on x86-64, where all code has that, and elsewhere scalar code.
    pub fn off() -> Self {
        #[cfg(all(target_arch = "x86_64", not(test)))]
        let level = Level::new().as_sse2().map_or(Level::new(), Level::Sse2);
        #[cfg(not(all(target_arch = "x86_64", not(test))))]
        let level = Level::fallback();
        Self { level, is_off: true }
    }

    /// Whether this is the plainest level, because that was asked for.
    pub fn is_off(self) -> bool {
        self.is_off
    }

    /// Every level that this processor can run.
    #[cfg(test)]
    pub(crate) fn all() -> Vec<Self> {
        let best = Level::new();
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let lower = [best.as_sse2().map(Level::Sse2), best.as_avx2().map(Level::Avx2)];
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
        let lower = [None];
        let lower = lower.into_iter().flatten().map(|level| Self { level, is_off: false });
        [Self::off(), Self::best()].into_iter().chain(lower).collect()
    }
}

impl Default for SimdLevel {
    fn default() -> Self {
        Self::best()
    }
}
