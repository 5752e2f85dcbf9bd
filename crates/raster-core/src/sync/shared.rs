//! Values that many primitives can refer to, and that are therefore counted and written only once.

use std::sync::atomic::{AtomicU64, Ordering};

/// Tells a value and its clones from all others. Unlike an address, it is never used again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Identity(u64);

impl Identity {
    /// An identity that nothing has had yet.
    pub fn unique() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }

    /// The identity as a number, for use in a key.
    pub fn to_bits(self) -> u64 {
        self.0
    }
}

/// A value that never changes, and whose clones share their memory.
pub trait Shared {
    /// What it has in common with its clones alone.
    fn identity(&self) -> Identity;

    /// Roughly the bytes that it takes.
    fn memory(&self) -> usize;
}
