//! The clip paths of one frame. Each is set up once, however many shape lists are under it.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use crate::Identity;
use crate::shape::ClipShapes;
use crate::sync::OnceCell;

/// The path, the bits of its transform to pixels, and whether it is anti-aliased.
pub(crate) type ClipKey = (Identity, [u64; 6], bool);

type Slot = Arc<OnceCell<Arc<ClipShapes>>>;

/// Clones share their contents.
#[derive(Clone, Debug, Default)]
pub(crate) struct ClipCache(Arc<Mutex<FxHashMap<ClipKey, Slot>>>);

impl ClipCache {
    pub(crate) fn clear(&self) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clear();
    }

    /// A thread that asks for a path which another is setting up waits for it.
    pub(crate) fn get(&self, key: ClipKey, make: impl FnOnce() -> ClipShapes) -> Arc<ClipShapes> {
        let slot = Arc::clone(
            self.0.lock().unwrap_or_else(PoisonError::into_inner).entry(key).or_default(),
        );
        Arc::clone(slot.get_or_init(|| Arc::new(make())))
    }
}
