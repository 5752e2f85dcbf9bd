//! Values that all threads share, and that are kept between frames.
//!
//! A value must depend on its key alone, so that what a cache holds never changes a pixel.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::{BuildHasher, Hash};
use std::sync::{Mutex, PoisonError};

use raster_core::sync::ProcessLocal;

/// A cache is in so many shards, each with a lock of its own, so that threads seldom wait for each other.
const SHARDS: usize = 32;
/// Roughly what an entry takes beside its value.
const OVERHEAD: usize = 128;

pub(crate) struct Cache<K, V> {
    shards: ProcessLocal<[Mutex<Shard<K, V>>; SHARDS]>,
    /// When a shard holds more than its share of these bytes, it is emptied. The others keep their values.
    budget: usize,
}

struct Shard<K, V> {
    values: HashMap<K, V>,
    bytes: usize,
}

impl<K: Hash + Eq, V: Clone> Cache<K, V> {
    pub(crate) const fn new(budget: usize) -> Self {
        Self { shards: ProcessLocal::new(), budget }
    }

    /// The value for `key`. If there is none, `make` gives it, with the bytes that it and the key take.
    pub(crate) fn get_or_make<Q>(&self, key: &Q, make: impl FnOnce() -> (V, usize)) -> V
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ToOwned<Owned = K> + ?Sized,
    {
        self.get_or_try(key, || Some(make())).expect("it was made")
    }

    /// The same as [`Self::get_or_make`], but nothing is kept if `make` fails. No lock is held while that runs.
    pub(crate) fn get_or_try<Q>(
        &self,
        key: &Q,
        make: impl FnOnce() -> Option<(V, usize)>,
    ) -> Option<V>
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ToOwned<Owned = K> + ?Sized,
    {
        let empty = |_| Mutex::new(Shard { values: HashMap::new(), bytes: 0 });
        let shards = self.shards.get_or_init(|| std::array::from_fn(empty));
        let shard = &shards[rustc_hash::FxBuildHasher.hash_one(key) as usize % SHARDS];
        let lock = || shard.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(value) = lock().values.get(key) {
            return Some(value.clone());
        }
        let (value, bytes) = make()?;
        let mut shard = lock();
        if shard.bytes > self.budget / SHARDS {
            (shard.values, shard.bytes) = Default::default();
        }
        shard.bytes += bytes + OVERHEAD;
        Some(shard.values.entry(key.to_owned()).or_insert(value).clone())
    }
}

#[test]
fn a_value_is_made_once_until_its_shard_is_full() {
    let (cache, made) = (Cache::<u32, u32>::new(SHARDS * 1000), std::cell::Cell::new(0));
    let get = |key, bytes| cache.get_or_make(&key, || (made.replace(made.get() + 1), bytes));
    assert_eq!([get(7, 1), get(8, 1), get(7, 1)], [0, 1, 0]);
    assert_eq!(cache.get_or_try(&9, || None), None);
    (10..999).for_each(|key| _ = get(key, 1000));
    assert_eq!(get(7, 1), 991);
}
