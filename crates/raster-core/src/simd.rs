//! The run-time choice of vector instructions.

use fearless_simd::Level;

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

    /// Every level that this processor can run.
    #[cfg(test)]
    pub(crate) fn all() -> Vec<Self> {
        let best = Level::new();
        let mut levels = vec![Level::fallback(), best];
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        {
            levels.extend(best.as_sse2().map(Level::Sse2));
            levels.extend(best.as_sse4_2().map(Level::Sse4_2));
            levels.extend(best.as_avx2().map(Level::Avx2));
        }
        levels.into_iter().map(Self).collect()
    }
}

impl Default for SimdLevel {
    fn default() -> Self {
        Self::best()
    }
}
