//! Keeping a signal from ending the program while a file is half changed.

/// Runs `work` with the signals that end a program blocked on this thread. One that arrives
/// meanwhile takes effect afterwards, unless another thread takes it. Threads that `work` starts
/// never do.
#[cfg(unix)]
pub fn with_signals_blocked<T>(work: impl FnOnce() -> T) -> T {
    use nix::sys::signal::{SigSet, SigmaskHow, Signal};

    struct Restore(SigSet);

    impl Drop for Restore {
        fn drop(&mut self) {
            // It fails only for an invalid argument.
            let _ = self.0.thread_set_mask();
        }
    }

    let signals = SigSet::from_iter([Signal::SIGHUP, Signal::SIGINT, Signal::SIGTERM]);
    let _restore = signals.thread_swap_mask(SigmaskHow::SIG_BLOCK).map(Restore);
    work()
}

/// Runs `work`. There are no signals to block on this system.
#[cfg(not(unix))]
pub fn with_signals_blocked<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(unix)]
#[test]
fn signals_are_blocked_in_the_work_and_its_threads_and_not_afterwards() {
    use nix::sys::signal::{SigSet, Signal};

    let is_blocked = || SigSet::thread_get_mask().unwrap().contains(Signal::SIGTERM);
    let (inside, thread) = with_signals_blocked(|| (is_blocked(), std::thread::spawn(is_blocked)));
    assert_eq!((inside, thread.join().unwrap(), is_blocked()), (true, true, false));
}
