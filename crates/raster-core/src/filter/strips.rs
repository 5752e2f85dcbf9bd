//! The results of filters that the bands of one frame share.
//!
//! A strip depends on its key alone, so what the cache holds never changes a pixel.

#![expect(clippy::disallowed_types, reason = "only the threads of one frame share a strip")]

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::pixel::Band;
use crate::sync::Identity;

/// The rows of the picture in a strip.
pub(super) const ROWS: i32 = 32;
/// Past this many bytes the topmost strips are dropped. Bands are drawn from the top, so those are done with.
const MAX_BYTES: usize = 48 << 20;

/// The strip's number from the top, the filter, and the index of its operation.
pub(super) type StripKey = (i32, Identity, usize);

#[derive(Debug, Default)]
pub(super) struct Strip {
    is_claimed: AtomicBool,
    pixels: OnceLock<Band>,
}

impl Strip {
    /// Whether the caller is the first to ask, and so the one who should make it.
    pub(super) fn claim(&self) -> bool {
        !self.is_claimed.swap(true, Ordering::Relaxed)
    }

    /// The pixels. If another thread is making them, this waits.
    pub(super) fn get_or_make(&self, make: impl FnOnce() -> Band) -> &Band {
        self.pixels.get_or_init(make)
    }
}

/// Clones share their contents.
#[derive(Clone, Debug, Default)]
pub(crate) struct StripCache(Arc<Mutex<Strips>>);

#[derive(Debug, Default)]
struct Strips {
    /// Each with its bytes.
    all: BTreeMap<StripKey, (Arc<Strip>, usize)>,
    bytes: usize,
}

impl StripCache {
    pub(crate) fn begin_frame(&self) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Strips::default();
    }

    /// The strips with some keys, each of which takes so many `bytes`.
    pub(super) fn get(
        &self,
        keys: impl Iterator<Item = StripKey>,
        bytes: usize,
    ) -> Vec<Arc<Strip>> {
        let Strips { all, bytes: total } =
            &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let strips = keys.map(|key| {
            let entry = all.entry(key).or_insert_with(|| {
                *total += bytes;
                (Arc::default(), bytes)
            });
            Arc::clone(&entry.0)
        });
        let strips = strips.collect();
        while *total > MAX_BYTES
            && let Some((_, (_, bytes))) = all.pop_first()
        {
            *total -= bytes;
        }
        strips
    }
}
