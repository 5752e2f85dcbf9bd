//! Cleaning up when Xlib ends the process.
//!
//! When its server dies, Xlib calls `exit` from the thread that runs the windows, and no stack is
//! unwound. But `exit` does run that thread's thread-local destructors.

use std::cell::RefCell;
use std::sync::{Arc, Weak};

use crate::hub::Hub;

struct SocketRemover(RefCell<Weak<Hub>>);

impl Drop for SocketRemover {
    fn drop(&mut self) {
        #[cfg(unix)]
        if let Some(hub) = self.0.get_mut().upgrade() {
            hub.socket_files.lock().iter().filter_map(Weak::upgrade).for_each(|file| file.remove());
        }
    }
}

thread_local! {
    static REMOVER: SocketRemover = const { SocketRemover(RefCell::new(Weak::new())) };
}

/// Has the hub's sockets removed if this thread calls `exit` while the hub exists.
pub(super) fn remove_sockets_at_exit(hub: &Arc<Hub>) {
    REMOVER.with(|remover| remover.0.replace(Arc::downgrade(hub)));
}
