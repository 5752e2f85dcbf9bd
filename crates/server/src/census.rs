//! Counts the clients, surfaces and windows, for the limits and for knowing when to end.

use std::sync::Arc;
use std::time::Duration;

use parking_lot::{Condvar, Mutex};

/// How long a newcomer waits for a seat. Those that are leaving give theirs up a moment later, and
/// a client that never reads would not even learn that it was refused.
const PATIENCE: Duration = Duration::from_millis(500);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind {
    Client,
    Surface,
    Window,
}

#[derive(Debug, Default)]
pub(crate) struct Census {
    counts: Mutex<Counts>,
    changed: Condvar,
}

#[derive(Debug, Default)]
pub(crate) struct Counts {
    seated: [usize; 3],
    /// Whether waiting has been in vain since a seat was last given up.
    hopeless: [bool; 3],
    arrivals: u64,
    stopped: bool,
}

impl Counts {
    pub(crate) fn of(&self, kind: Kind) -> usize {
        self.seated[kind as usize]
    }
}

/// Counts for one until it is dropped.
#[derive(Debug)]
pub(crate) struct Seat {
    census: Arc<Census>,
    kind: Kind,
}

impl Census {
    /// A seat, unless `limit` of that kind are taken.
    pub(crate) fn seat(self: &Arc<Self>, kind: Kind, limit: usize) -> Option<Seat> {
        let mut counts = self.counts.lock();
        let may_free = |it: &mut Counts| it.of(kind) >= limit && !it.hopeless[kind as usize];
        self.changed.wait_while_for(&mut counts, may_free, PATIENCE);
        if counts.of(kind) >= limit {
            counts.hopeless[kind as usize] = true;
            return None;
        }
        counts.seated[kind as usize] += 1;
        counts.arrivals += 1;
        Some(Seat { census: Arc::clone(self), kind })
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

impl Drop for Seat {
    fn drop(&mut self) {
        let mut counts = self.census.counts.lock();
        counts.seated[self.kind as usize] -= 1;
        counts.hopeless[self.kind as usize] = false;
        self.census.changed.notify_all();
    }
}
