//! Finding the bytes that repeat earlier ones.

use std::ops::Range;

use super::{MAX_MATCH, Sequence, WINDOW};

const HASH_BITS: u32 = 14;
/// Filtered bytes are small numbers with short codes, so a shorter match would cost more than it saves.
const MIN_MATCH: usize = size_of::<u64>();
const MIN_RUN: usize = size_of::<u32>();
/// A run of this length is taken without a search for anything better.
const LONG_RUN: usize = 32;
/// The most earlier places with the same hash that are tried.
const MAX_TRIES: usize = 16;
/// The places at the end of a match that later ones can begin at. Hashing them all would gain little more.
const HASHED_TAIL: usize = 16;
/// After so many places with no match, every other place is passed over, and so on. Noise is then quick.
const PATIENCE: usize = 64;

#[derive(Default)]
pub(super) struct Matcher {
    /// For each hash, the last place that had it, plus one.
    heads: Vec<u32>,
    /// For each place in the window, the one before it that had the same hash, plus one.
    chains: Vec<u32>,
}

impl Matcher {
    pub(super) fn find(&mut self, data: &[u8], searches: bool, sequences: &mut Vec<Sequence>) {
        // A PDF can have thousands of tiny images, for which clearing the whole table would be most of the time.
        self.heads.clear();
        self.heads.resize(data.len().next_power_of_two().min(1 << HASH_BITS), 0);
        self.chains.resize(data.len().min(WINDOW), 0);
        let (mut start, mut at): (usize, usize) = (0, 1);
        while let Some(word) = word_at(data, at) {
            let is_run = word as u32 == u32::from_ne_bytes([data[at - 1]; 4]);
            let (mut len, mut distance) = (if is_run { run_len(&data[at..]) } else { 0 }, 1);
            if searches && len < LONG_RUN {
                (len, distance) = self.longest(data, at, word, len);
            }
            if len < MIN_RUN {
                at += 1 + (at - start) / PATIENCE;
                continue;
            }
            let end = at + len;
            if distance > 1 {
                self.insert_all(data, (at + 1).max(end.saturating_sub(HASHED_TAIL))..end);
            }
            push_extended(data, start, at..end, distance, sequences);
            (start, at) = (end, end);
        }
        sequences.push(Sequence { literals: (data.len() - start) as u32, len: 0, distance: 0 });
    }

    /// Returns the last place before `at` with the same hash, plus one.
    #[inline(always)]
    fn insert(&mut self, at: usize, word: u64) -> usize {
        let hash = word.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - HASH_BITS);
        let slot = hash as usize & (self.heads.len() - 1);
        let last = std::mem::replace(&mut self.heads[slot], at as u32 + 1);
        self.chains[at % WINDOW] = last;
        last as usize
    }

    #[inline(always)]
    fn insert_all(&mut self, data: &[u8], places: Range<usize>) {
        for at in places {
            // Zeros are found as runs, and would crowd the chains.
            if let Some(word @ 1..) = word_at(data, at) {
                self.insert(at, word);
            }
        }
    }

    /// The length and the distance of the best match at `at`, where there is a `run` of so many bytes.
    #[inline(always)]
    fn longest(&mut self, data: &[u8], at: usize, word: u64, run: usize) -> (usize, usize) {
        let (mut next, mut best) = (self.insert(at, word), (run, 1));
        let wanted = &data[at..data.len().min(at + MAX_MATCH)];
        // A run costs fewer bits than a match as long.
        let mut to_beat = if run == 0 { MIN_MATCH - 1 } else { run + 2 };
        for _ in 0..MAX_TRIES {
            let Some(earlier) =
                next.checked_sub(1).filter(|it| at - it < WINDOW && to_beat < wanted.len())
            else {
                break;
            };
            if data[earlier + to_beat] == wanted[to_beat] {
                let len = common_len(&data[earlier..], wanted);
                if len > to_beat {
                    (best, to_beat) = ((len, at - earlier), len);
                }
            }
            next = self.chains[earlier % WINDOW] as usize;
        }
        best
    }
}

/// Adds a match, extended backward over the literals from `start`, and over any sequence that it can replace.
#[inline(always)]
fn push_extended(
    data: &[u8],
    mut start: usize,
    Range { start: mut at, end }: Range<usize>,
    distance: usize,
    sequences: &mut Vec<Sequence>,
) {
    loop {
        while at > start.max(distance) && data[at - 1] == data[at - 1 - distance] {
            at -= 1;
        }
        let is_replaced = |last: &mut Sequence| {
            let first = at - last.len as usize;
            first >= distance
                && (end - first).div_ceil(MAX_MATCH) == (end - at).div_ceil(MAX_MATCH)
                && data[first..at] == data[first - distance..at - distance]
        };
        let Some(last) = sequences.pop_if(|last| at == start && is_replaced(last)) else { break };
        at -= last.len as usize;
        start = at - last.literals as usize;
    }
    let [literals, len, distance] = [at - start, end - at, distance].map(|it| it as u32);
    sequences.push(Sequence { literals, len, distance });
}

#[inline(always)]
fn word_at(data: &[u8], at: usize) -> Option<u64> {
    data.get(at..)?.first_chunk().copied().map(u64::from_le_bytes)
}

/// How many bytes at the start of two slices are the same.
#[inline(always)]
fn common_len(one: &[u8], other: &[u8]) -> usize {
    let mut len = 0;
    for (&one, &other) in one.as_chunks().0.iter().zip(other.as_chunks().0) {
        let difference = u64::from_le_bytes(one) ^ u64::from_le_bytes(other);
        if difference != 0 {
            return len + difference.trailing_zeros() as usize / 8;
        }
        len += 8;
    }
    len + one[len..].iter().zip(&other[len..]).take_while(|it| it.0 == it.1).count()
}

/// How many bytes at the start are the same as the first.
#[inline(always)]
fn run_len(data: &[u8]) -> usize {
    const BLOCK: usize = 32;
    let same = [data[0]; BLOCK];
    let whole = BLOCK * data.as_chunks().0.iter().take_while(|it| **it == same).count();
    whole + common_len(&data[whole..], &same)
}
