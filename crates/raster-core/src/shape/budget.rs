//! A bound on the memory that setup takes.
//!
//! A few bytes of dashes, curves or letters can expand to megabytes of shapes.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashSet;

use super::clip_cache::ClipCache;
use crate::filter::StripCache;
use crate::sync::CancelToken;

/// The bytes counted for each point of a flattened outline, which lasts only for one primitive.
const OUTLINE_POINT_BYTES: usize = 64;
/// A list adds to the shared count after this many bytes, so that threads seldom contend for it.
const REPORT_INTERVAL: usize = 1 << 20;

/// The bytes that the shape lists of one frame may take together. Clones share their count.
///
/// Once the budget is exceeded the lists leave shapes out, and must not be drawn. Whether that
/// happens does not depend on the order in which they are built.
#[derive(Clone, Debug)]
pub struct Budget {
    limit: usize,
    used: Arc<AtomicUsize>,
    has_far_filter: Arc<AtomicBool>,
    /// The keys of the things that several lists use, and that have been counted.
    counted: Arc<Mutex<FxHashSet<u64>>>,
    cancel: CancelToken,
    /// They are shared, so that each counts once.
    pub(crate) clip_paths: ClipCache,
    pub(crate) strips: StripCache,
}

impl Budget {
    /// Begins a new frame, which may take `limit` bytes. Clones from before keep the old limit.
    pub fn reset(&mut self, limit: usize) {
        self.limit = limit;
        self.used.store(0, Ordering::Relaxed);
        self.has_far_filter.store(false, Ordering::Relaxed);
        self.counted.lock().unwrap_or_else(PoisonError::into_inner).clear();
        self.clip_paths.begin_frame();
        self.strips.begin_frame();
    }

    /// Sets the token that stops the lists from making shapes.
    pub fn set_cancel_token(&mut self, cancel: CancelToken) {
        self.cancel = cancel;
    }

    /// The token that stops the lists.
    pub fn cancel_token(&self) -> &CancelToken {
        &self.cancel
    }

    /// The bytes that the frame may take.
    pub fn limit(&self) -> usize {
        self.limit
    }

    /// Whether the lists have reported more than the limit.
    pub fn is_exceeded(&self) -> bool {
        self.used.load(Ordering::Relaxed) > self.limit
    }

    /// Whether a filter reaches past [`MAX_FILTER_REACH`](crate::MAX_FILTER_REACH). The budget then counts as
    /// exceeded.
    pub fn has_far_filter(&self) -> bool {
        self.has_far_filter.load(Ordering::Relaxed)
    }

    pub(crate) fn note_far_filter(&self) {
        self.has_far_filter.store(true, Ordering::Relaxed);
        self.exceed();
    }

    fn exceed(&self) {
        self.used.fetch_max(self.limit.saturating_add(1), Ordering::Relaxed);
    }
}

/// A budget with no limit.
impl Default for Budget {
    fn default() -> Self {
        Self {
            limit: usize::MAX,
            used: Arc::default(),
            has_far_filter: Arc::default(),
            counted: Arc::default(),
            cancel: CancelToken::new(),
            clip_paths: ClipCache::default(),
            strips: StripCache::default(),
        }
    }
}

/// How much of a budget one shape list has used.
#[derive(Debug, Default)]
pub(crate) struct Usage {
    pub(crate) budget: Option<Budget>,
    reported: usize,
    /// The points that were flattened, and the steps of the loops that ask whether to go on.
    pub(crate) steps: usize,
    is_exceeded: bool,
}

impl Usage {
    pub(crate) fn of(budget: &Budget) -> Self {
        Self {
            budget: Some(budget.clone()),
            reported: 0,
            steps: 0,
            is_exceeded: budget.is_exceeded(),
        }
    }

    /// Tells the budget that the list now takes `bytes` in all.
    #[cold]
    pub(crate) fn report(&mut self, bytes: usize) {
        let more = bytes.saturating_sub(self.reported);
        self.reported += more;
        if let Some(budget) = &self.budget {
            budget.used.fetch_add(more, Ordering::Relaxed);
            self.is_exceeded = budget.is_exceeded();
        }
    }

    /// Counts `bytes` for the thing that `key` names, unless a list of the frame has already.
    pub(crate) fn count_once(&mut self, key: u64, bytes: usize) {
        let Some(budget) = &self.budget else { return };
        if budget.counted.lock().unwrap_or_else(PoisonError::into_inner).insert(key) {
            budget.used.fetch_add(bytes, Ordering::Relaxed);
        }
        self.is_exceeded = budget.is_exceeded();
    }

    /// Whether a list that takes `bytes` may go on making shapes.
    #[inline]
    pub(crate) fn allows(&mut self, bytes: usize) -> bool {
        self.steps += 1;
        if bytes >= self.reported + REPORT_INTERVAL {
            self.report(bytes);
        }
        !self.is_exceeded && !self.is_cancelled()
    }

    /// The most points that one primitive may be flattened to.
    pub(crate) fn max_outline_points(&self) -> usize {
        self.budget.as_ref().map_or(usize::MAX, |it| it.limit / OUTLINE_POINT_BYTES)
    }

    /// Marks the budget as exceeded if a primitive has been flattened to too many `points`.
    #[inline]
    pub(crate) fn check_outline(&mut self, points: usize) {
        if let Some(budget) = &self.budget
            && points >= self.max_outline_points()
        {
            budget.exceed();
            self.is_exceeded = true;
        }
    }

    #[inline]
    pub(crate) fn is_cancelled(&self) -> bool {
        self.budget.as_ref().is_some_and(|it| it.cancel.is_cancelled())
    }

    /// The items, for as long as the frame is not cancelled.
    pub(crate) fn until_cancelled<'a, T>(
        &self,
        items: &'a [T],
    ) -> impl Iterator<Item = &'a T> + use<'a, T> {
        // Cloning the token changes a count that all threads share, which a short path cannot afford.
        const MAX_UNCHECKED: usize = 64;
        let budget = self.budget.as_ref().filter(|_| items.len() > MAX_UNCHECKED);
        let cancel = budget.map(|it| it.cancel.clone());
        items.iter().take_while(move |_| !cancel.as_ref().is_some_and(CancelToken::is_cancelled))
    }
}
