//! The long clip paths of one frame. Each is set up once, however many shape lists are under it.

#![expect(clippy::disallowed_types, reason = "only the threads of one frame share a slot")]

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use super::ShapeList;
use crate::geometry::Bounds;
use crate::sync::Identity;

/// The path, the bits of its transform to pixels, the visible pixels, and whether it is anti-aliased and
/// supersampled.
pub(crate) type ClipKey = (Identity, [u64; 6], Bounds, [bool; 2]);

type Slot = Arc<OnceLock<(ShapeList, Bounds)>>;

/// A clip path that is set up. Clones share it.
#[derive(Clone, Debug)]
pub(crate) struct SharedClip(Slot);

impl SharedClip {
    pub(crate) fn list(&self) -> &ShapeList {
        &self.parts().0
    }

    /// Bounds round the inside of the path.
    pub(crate) fn extent(&self) -> Bounds {
        self.parts().1
    }

    fn parts(&self) -> &(ShapeList, Bounds) {
        self.0.get().expect("the cache has filled the slot")
    }
}

/// Clones share their contents.
#[derive(Clone, Debug, Default)]
pub(crate) struct ClipCache(Arc<Mutex<Slots>>);

#[derive(Debug, Default)]
struct Slots {
    current: FxHashMap<ClipKey, Slot>,
    /// The last frame's, which its shape lists hold until they are reset.
    previous: Vec<Slot>,
    /// The slots of two frames ago. Their memory is used again, so that a steady frame allocates nothing.
    spare: Vec<Slot>,
}

impl ClipCache {
    pub(crate) fn begin_frame(&self) {
        let Slots { current, previous, spare } = &mut *self.lock();
        std::mem::swap(previous, spare);
        previous.clear();
        previous.extend(current.drain().map(|(_, slot)| slot));
    }

    /// The path with this key. If it is new, `set_up` is given a list to reset and to add it to. A thread
    /// that asks for a path which another is setting up waits for it.
    pub(crate) fn get(&self, key: ClipKey, set_up: impl FnOnce(&mut ShapeList)) -> SharedClip {
        let (mut slots, mut list) = (self.lock(), None);
        let Slots { current, spare, .. } = &mut *slots;
        let slot = Arc::clone(current.entry(key).or_insert_with(|| {
            let mut slot = spare.pop().filter(|it| Arc::strong_count(it) == 1).unwrap_or_default();
            list = Arc::get_mut(&mut slot).and_then(OnceLock::take).map(|it| it.0);
            slot
        }));
        drop(slots);
        slot.get_or_init(|| {
            let mut list = list.unwrap_or_default();
            set_up(&mut list);
            let extent = list.extent();
            (list, extent)
        });
        SharedClip(slot)
    }

    fn lock(&self) -> MutexGuard<'_, Slots> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
