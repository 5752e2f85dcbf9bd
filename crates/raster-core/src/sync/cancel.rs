use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Lets any thread stop a frame that another is drawing. Clones share their state.
///
/// A token stays cancelled, so the next frame needs a new one.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// A token that is not cancelled yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops all drawing that uses the token. It does not wait for that to happen.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether this token, or a clone of it, has been cancelled.
    #[inline]
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}
