//! Lazy values and locks that a forked child can go on using.
//!
//! `fork` copies a process's memory, but only one of its threads. A lock that another thread held at
//! that moment, or an `OnceLock` that it was filling, stays locked in the child for ever. So what is
//! shared between threads is either set in one atomic step, or belongs to the process that made it.

use std::fmt;
use std::ops::Deref;
use std::sync::{Mutex, MutexGuard, PoisonError};

use once_cell::race::OnceBox;

/// A value of which each process has its own. A child never touches its parent's, not even to drop it.
///
/// Each use asks the system for the process's id, so it is no place for an inner loop's data.
pub struct ProcessLocal<T>(OnceBox<Owned<T>>);

/// One process's value, and then those of the processes that were forked from it.
struct Owned<T> {
    process: u32,
    /// `None` only while dropping.
    value: Option<T>,
    next: ProcessLocal<T>,
}

impl<T> ProcessLocal<T> {
    /// No process has a value yet.
    pub const fn new() -> Self {
        Self(OnceBox::new())
    }

    /// This process's value, if it has one.
    pub fn get(&self) -> Option<&T> {
        let process = std::process::id();
        std::iter::successors(self.0.get(), |it| it.next.0.get())
            .find(|it| it.process == process)?
            .value
            .as_ref()
    }

    /// This process's value. Threads that ask at once may each call `make`, and one result is kept.
    pub fn get_or_init(&self, make: impl Fn() -> T) -> &T {
        self.get_for(std::process::id(), make)
    }

    fn get_for(&self, process: u32, make: impl Fn() -> T) -> &T {
        let make = || Owned::new(process, make());
        let mut owned = self.0.get_or_init(make);
        while owned.process != process {
            owned = owned.next.0.get_or_init(make);
        }
        owned.value.as_ref().expect("it is not being dropped")
    }
}

impl<T: Default> ProcessLocal<Mutex<T>> {
    /// Locks this process's value, which begins as the default.
    pub fn lock(&self) -> MutexGuard<'_, T> {
        self.get_or_init(Mutex::default).lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<T> Owned<T> {
    fn new(process: u32, value: T) -> Box<Self> {
        Box::new(Self { process, value: Some(value), next: ProcessLocal::new() })
    }
}

impl<T> Drop for Owned<T> {
    fn drop(&mut self) {
        if self.process != std::process::id() {
            // A thread that this process lacks may have been changing it.
            std::mem::forget(self.value.take());
        }
    }
}

impl<T> Default for ProcessLocal<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> fmt::Debug for ProcessLocal<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ProcessLocal").finish_non_exhaustive()
    }
}

/// A value that is made when it is first needed, as in an `OnceLock`.
///
/// A child that is forked while it is being made makes it again.
pub struct OnceCell<T> {
    value: OnceBox<T>,
    /// Held while the value is made, so that the other threads wait for it.
    making: ProcessLocal<Mutex<()>>,
}

impl<T> OnceCell<T> {
    /// A cell with no value yet.
    pub const fn new() -> Self {
        Self { value: OnceBox::new(), making: ProcessLocal::new() }
    }

    /// A cell that has `value`.
    pub fn with_value(value: T) -> Self {
        Self { value: OnceBox::with_value(Box::new(value)), making: ProcessLocal::new() }
    }

    /// The value, if there is one.
    pub fn get(&self) -> Option<&T> {
        self.value.get()
    }

    /// The value, which `make` is called for if there is none.
    #[inline]
    pub fn get_or_init(&self, make: impl FnOnce() -> T) -> &T {
        self.value.get().unwrap_or_else(|| self.init(make))
    }

    #[cold]
    fn init(&self, make: impl FnOnce() -> T) -> &T {
        let _making = self.making.lock();
        self.value.get_or_init(|| Box::new(make()))
    }
}

impl<T> Default for OnceCell<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Clone> Clone for OnceCell<T> {
    fn clone(&self) -> Self {
        Self { value: self.value.clone(), making: ProcessLocal::new() }
    }
}

impl<T: fmt::Debug> fmt::Debug for OnceCell<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("OnceCell").field(&self.value.get()).finish()
    }
}

/// A [`OnceCell`] that knows how to make its value, as a `LazyLock` does.
#[derive(Debug)]
pub struct Lazy<T> {
    cell: OnceCell<T>,
    make: fn() -> T,
}

impl<T> Lazy<T> {
    /// `make` is called when the value is first needed.
    pub const fn new(make: fn() -> T) -> Self {
        Self { cell: OnceCell::new(), make }
    }
}

impl<T> Deref for Lazy<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.cell.get_or_init(self.make)
    }
}

#[test]
fn a_process_neither_waits_for_nor_drops_the_value_of_another() {
    use std::sync::Arc;

    let (local, count) = (ProcessLocal::new(), Arc::new(()));
    let make = || Mutex::new(Arc::clone(&count));
    let parent = std::process::id() + 1;
    std::mem::forget(local.get_for(parent, make).lock());
    assert!(local.get_or_init(make).try_lock().is_ok());
    assert!(local.get_for(parent, make).try_lock().is_err());
    assert_eq!(Arc::strong_count(&count), 3);
    drop(local);
    assert_eq!(Arc::strong_count(&count), 2);
}
