//! Recognizing a definition that a file already has.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use siphasher::sip128::SipHasher13;

/// The names of a file's definitions, by their text. Only a hash of each is kept, which at 128 bits
/// does not collide by chance.
#[derive(Debug)]
pub(crate) struct Duplicates<Name>(FxHashMap<(u64, u64), Name>);

impl<Name: Copy> Duplicates<Name> {
    pub(crate) fn new() -> Self {
        Self(FxHashMap::default())
    }

    /// The name of an earlier definition with this text. If there is none, the text gets `name`.
    pub(crate) fn find_or_add(&mut self, text: &[u8], name: Name) -> Option<Name> {
        match self.0.entry(SipHasher13::new().hash(text).as_u64()) {
            Entry::Occupied(earlier) => Some(*earlier.get()),
            Entry::Vacant(place) => {
                place.insert(name);
                None
            }
        }
    }

    pub(crate) fn memory(&self) -> usize {
        self.0.capacity() * size_of::<((u64, u64), Name)>()
    }
}
