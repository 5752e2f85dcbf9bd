use std::sync::Arc;
use std::time::Duration;

use crate::shared::SharedState;

/// Keeps surfaces for clients, and draws them all with one pool of workers.
///
/// Dropping it [stops](Self::stop) it.
pub struct Server {
    pub(crate) shared: Arc<SharedState>,
}

impl Server {
    /// Closes the windows and the named surfaces, refuses new clients, and ends the waits below.
    pub fn stop(&self) {
        self.shared.stop();
    }

    /// Waits until the server is stopped.
    pub fn wait(&self) {
        self.shared.limiter.wait_until(|_| false);
    }

    /// Waits until the server is stopped, or has had no client and no window for `grace`.
    pub fn wait_until_idle(&self, grace: Duration) {
        self.shared.limiter.wait_until_idle(grace);
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.stop();
    }
}

impl std::fmt::Debug for Server {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Server").field("limits", &self.shared.limits).finish_non_exhaustive()
    }
}
