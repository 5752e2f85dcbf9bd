//! The run-time choice of vector instructions.
//!
//! A *kernel* is generic over the token of a level, and is `#[inline(always)]`. [`at_level!`] inlines it
//! into a function that is compiled with that level's instructions.

use fearless_simd::{Level, Simd};

/// Evaluates `$work`, compiled for each level, with `$simd` as the token of the given one.
///
/// Each level is another copy of every kernel to compile, so on x86-64 the one between the baseline and
/// AVX2 is left out. So is the scalar one, which takes longest, except in this crate's unit tests and
/// with the feature `scalar`.
#[cfg(target_arch = "x86_64")]
macro_rules! at_level {
    ($level:expr, $simd:ident => $work:expr) => {
        if let Some($simd) = $level.level.as_avx512() {
            $crate::pixel::outlined!($simd, $work)
        } else if let Some($simd) = $level.level.as_avx2() {
            $crate::pixel::outlined!($simd, $work)
        } else if let Some($simd) = $level.level.as_sse2() {
            $crate::pixel::outlined!($simd, $work)
        } else {
            #[cfg(not(any(test, feature = "scalar")))]
            unreachable!("every x86-64 processor has SSE2");
            #[cfg(any(test, feature = "scalar"))]
            {
                let $simd = fearless_simd::Fallback::new();
                $crate::pixel::outlined!($simd, $work)
            }
        }
    };
}

#[cfg(not(target_arch = "x86_64"))]
macro_rules! at_level {
    ($level:expr, $simd:ident => $work:expr) => {
        fearless_simd::dispatch!($level.level, $simd => $crate::pixel::outlined!($simd, $work))
    };
}

/// Evaluates `$work` in a function of its own, at the level of `$simd`. A kernel calls another large one
/// this way, since the time to compile a function grows faster than its length.
macro_rules! outlined {
    ($simd:expr, $work:expr) => {
        $crate::pixel::outline(
            $simd,
            #[inline(always)]
            || $work,
        )
    };
}

/// Evaluates `$work` in place where speed depends on that, and is `outlined!` elsewhere. `$S` is the type of
/// `$simd`.
macro_rules! inlined_if_fast {
    ($S:ty, $simd:expr, $work:expr) => {
        if const { $crate::pixel::is_fast::<$S>() } {
            $work
        } else {
            $crate::pixel::outlined!($simd, $work)
        }
    };
}

pub(crate) use {at_level, inlined_if_fast, outlined};

/// Whether kernels are compiled for speed. A debug build gives every inlined value its own place on the stack,
/// which would overflow it. Few processors lack AVX2, and their kernels are the slowest to compile.
pub(crate) const fn is_fast<S: Simd>() -> bool {
    let lacks_avx2 = cfg!(target_arch = "x86_64") && size_of::<S::u32s>() < 32;
    !cfg!(debug_assertions) && !lacks_avx2
}

#[inline(never)]
pub(crate) fn outline<S: Simd, R>(simd: S, work: impl FnOnce() -> R) -> R {
    simd.vectorize(work)
}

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
        #[cfg(target_arch = "x86_64")]
        let level = Level::new().as_sse2().map_or(Level::new(), Level::Sse2);
        #[cfg(not(target_arch = "x86_64"))]
        let level = Level::fallback();
        Self { level, is_off: true }
    }

    /// Whether this is the plainest level, because that was asked for.
    pub fn is_off(self) -> bool {
        self.is_off
    }

    /// Every level that is compiled and that this processor can run. Some may come twice.
    pub fn all() -> Vec<Self> {
        let mut levels = vec![Level::new()];
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        levels.extend(Level::new().as_avx2().map(Level::Avx2));
        if cfg!(any(test, feature = "scalar")) {
            levels.push(Level::fallback());
        }
        let levels = levels.into_iter().map(|level| Self { level, is_off: false });
        levels.chain([Self::off()]).collect()
    }
}

impl Default for SimdLevel {
    fn default() -> Self {
        Self::best()
    }
}
