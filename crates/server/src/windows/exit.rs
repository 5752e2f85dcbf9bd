//! Cleaning up when Xlib ends the process.
//!
//! When its server dies, Xlib calls `exit` from the thread that runs the windows, and no stack is
//! unwound. But `exit` does run that thread's thread-local destructors.

use std::cell::RefCell;
use std::sync::{Arc, Weak};

use crate::shared::SharedState;

struct SocketRemover(RefCell<Weak<SharedState>>);

impl Drop for SocketRemover {
    fn drop(&mut self) {
        #[cfg(unix)]
        if let Some(shared) = self.0.get_mut().upgrade() {
            shared
                .socket_files
                .lock()
                .iter()
                .filter_map(Weak::upgrade)
                .for_each(|file| file.remove());
        }
    }
}

thread_local! {
    static REMOVER: SocketRemover = const { SocketRemover(RefCell::new(Weak::new())) };
}

/// Has the server's sockets removed if this thread calls `exit` while the server exists.
pub(super) fn remove_sockets_at_exit(shared: &Arc<SharedState>) {
    REMOVER.with(|remover| remover.0.replace(Arc::downgrade(shared)));
}
