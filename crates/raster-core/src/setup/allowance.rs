//! A bound on the memory that setup takes.
//!
//! A few bytes of dashes, curves or letters can come to megabytes of shapes.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::ShapeList;
use crate::CancelToken;
use crate::geometry::Vertex;
use crate::scan::line::DashedLine;

/// What a shape takes, with its bounds and a usual number of copies in bins.
const SHAPE_BYTES: usize = 128;
/// What a point takes that is needed only while its primitive is set up.
const PASSING_BYTES: usize = 64;
/// A list tells the others what it has used after each so many bytes.
const STEP: usize = 1 << 20;

/// The bytes that some [`ShapeList`]s may take together. Once that is passed they leave shapes out,
/// and must not be drawn. Whether it is passed does not depend on their order.
#[derive(Clone, Debug)]
pub struct Allowance {
    limit: usize,
    used: Arc<AtomicUsize>,
    cancel: CancelToken,
}

impl Allowance {
    /// Begins again with `limit` bytes.
    pub fn renew(&mut self, limit: usize) {
        self.limit = limit;
        self.used.store(0, Ordering::Relaxed);
    }

    /// Has the lists stop making shapes once `cancel` is cancelled, as they do over the limit.
    pub fn set_cancel_token(&mut self, cancel: CancelToken) {
        self.cancel = cancel;
    }

    /// The token that stops the lists.
    pub fn cancel_token(&self) -> &CancelToken {
        &self.cancel
    }

    /// The bytes that it began with.
    pub fn limit(&self) -> usize {
        self.limit
    }

    /// Whether more was wanted, as far as the lists have [settled](ShapeList::settle).
    pub fn is_passed(&self) -> bool {
        self.used.load(Ordering::Relaxed) > self.limit
    }
}

/// One with no limit.
impl Default for Allowance {
    fn default() -> Self {
        Self { limit: usize::MAX, used: Arc::default(), cancel: CancelToken::new() }
    }
}

/// A list's dealings with its allowance.
#[derive(Debug, Default)]
pub(super) struct Account {
    allowance: Option<Allowance>,
    settled: usize,
    pub(super) mask_bytes: usize,
    is_passed: bool,
}

impl ShapeList {
    /// Draws on `allowance` until the list is reset.
    pub fn set_allowance(&mut self, allowance: &Allowance) {
        self.account.allowance = Some(allowance.clone());
        self.settle();
    }

    /// Takes from the allowance all that the list has used so far.
    #[cold]
    pub fn settle(&mut self) {
        let bytes = self.bytes();
        let more = bytes.saturating_sub(self.account.settled);
        self.account.settled += more;
        if let Some(allowance) = &self.account.allowance {
            allowance.used.fetch_add(more, Ordering::Relaxed);
            self.account.is_passed = allowance.is_passed();
        }
    }

    /// Whether to go on making shapes.
    #[inline]
    pub(super) fn has_room(&mut self) -> bool {
        if self.bytes() >= self.account.settled + STEP {
            self.settle();
        }
        !self.account.is_passed && !self.is_cancelled()
    }

    /// Whether the frame has been cancelled, so that nothing more need be added.
    #[inline]
    pub fn is_cancelled(&self) -> bool {
        self.account.allowance.as_ref().is_some_and(|it| it.cancel.is_cancelled())
    }

    /// The items, for as long as the frame is not cancelled.
    pub(super) fn until_cancelled<'a, T>(
        &self,
        items: &'a [T],
    ) -> impl Iterator<Item = &'a T> + use<'a, T> {
        // All threads share the token's count of references, so a short path leaves it alone.
        const FEW: usize = 64;
        let allowance = self.account.allowance.as_ref().filter(|_| items.len() > FEW);
        let cancel = allowance.map(|it| it.cancel.clone());
        items.iter().take_while(move |_| !cancel.as_ref().is_some_and(CancelToken::is_cancelled))
    }

    /// The most points that one primitive may have while it is set up.
    pub(super) fn most_passing(&self) -> usize {
        self.account.allowance.as_ref().map_or(usize::MAX, |it| it.limit / PASSING_BYTES)
    }

    /// Whether to go on with a primitive that has so many points for now.
    #[inline]
    pub(super) fn has_room_for(&mut self, points: usize) -> bool {
        if let Some(allowance) = &self.account.allowance
            && points >= self.most_passing()
        {
            allowance.used.fetch_max(allowance.limit + 1, Ordering::Relaxed);
            self.account.is_passed = true;
        }
        self.has_room()
    }

    #[inline]
    fn bytes(&self) -> usize {
        self.shapes.len() * SHAPE_BYTES
            + self.arena.vertices.len() * size_of::<Vertex>()
            + self.arena.dashed_lines.len() * size_of::<DashedLine>()
            + self.account.mask_bytes
    }
}
