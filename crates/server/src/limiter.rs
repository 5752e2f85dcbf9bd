//! Counts the clients, surfaces and windows, for the limits and for knowing when to end.

use std::sync::Arc;
use std::time::Duration;

use parking_lot::{Condvar, Mutex};

/// How long to wait for a permit at the limit. A client that has just left releases its own a moment
/// later, and a new one that never reads replies would not learn that it was refused.
const TIMEOUT: Duration = Duration::from_millis(500);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind {
    Client,
    Surface,
    Window,
    /// A request or a view of a browser that has the token.
    #[cfg(feature = "web")]
    Browser,
}

#[derive(Debug, Default)]
pub(crate) struct Limiter {
    counts: Mutex<Counts>,
    changed: Condvar,
}

#[derive(Debug, Default)]
pub(crate) struct Counts {
    active: [usize; 4],
    /// Whether a wait has timed out since a permit was last released, so that others need not wait.
    timed_out: [bool; 4],
    arrivals: u64,
    stopped: bool,
}

impl Counts {
    pub(crate) fn of(&self, kind: Kind) -> usize {
        self.active[kind as usize]
    }
}

/// Counts as one client, surface or window until it is dropped.
#[derive(Debug)]
pub(crate) struct Permit {
    limiter: Arc<Limiter>,
    kind: Kind,
}

impl Limiter {
    /// A permit, unless `limit` of that kind are taken.
    pub(crate) fn acquire(self: &Arc<Self>, kind: Kind, limit: usize) -> Option<Permit> {
        let mut counts = self.counts.lock();
        let may_free = |it: &mut Counts| it.of(kind) >= limit && !it.timed_out[kind as usize];
        self.changed.wait_while_for(&mut counts, may_free, TIMEOUT);
        if counts.of(kind) >= limit {
            counts.timed_out[kind as usize] = true;
            return None;
        }
        counts.active[kind as usize] += 1;
        // An open page asks for the list every second, and must not keep an idle server running.
        counts.arrivals += u64::from(matches!(kind, Kind::Client | Kind::Surface | Kind::Window));
        Some(Permit { limiter: Arc::clone(self), kind })
    }

    pub(crate) fn stop(&self) {
        self.counts.lock().stopped = true;
        self.changed.notify_all();
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.counts.lock().stopped
    }

    /// Waits until the counts have fallen far enough, or the server is stopped.
    pub(crate) fn wait_until(&self, is_met: impl Fn(&Counts) -> bool) {
        self.changed.wait_while(&mut self.counts.lock(), |it| !it.stopped && !is_met(it));
    }

    pub(crate) fn wait_until_idle(&self, grace: Duration) {
        let mut counts = self.counts.lock();
        loop {
            let is_busy = |it: &mut Counts| it.of(Kind::Client) + it.of(Kind::Window) > 0;
            self.changed.wait_while(&mut counts, |it| !it.stopped && is_busy(it));
            let arrivals = counts.arrivals;
            self.changed.wait_while_for(
                &mut counts,
                |it| !it.stopped && it.arrivals == arrivals,
                grace,
            );
            if counts.stopped || counts.arrivals == arrivals {
                return;
            }
        }
    }
}

impl Drop for Permit {
    fn drop(&mut self) {
        let mut counts = self.limiter.counts.lock();
        counts.active[self.kind as usize] -= 1;
        counts.timed_out[self.kind as usize] = false;
        self.limiter.changed.notify_all();
    }
}
