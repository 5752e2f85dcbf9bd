//! Drawing only some of a batch's primitives, as a vector file does for the parts that it rasterizes.

use std::ops::Range;
use std::sync::Arc;

use raster_core::{Purpose, Scope, ScopeContext, Style};

use super::{Primitive, PrimitiveSink};

/// Which primitives of a piece are drawn, and how.
#[derive(Clone, Debug)]
pub struct Selection {
    /// Counted from the batch's first. It ends at `usize::MAX` if it has the last.
    pub primitives: Range<usize>,
    /// Those among them that are left out, in order.
    pub skipped: Vec<Range<usize>>,
    /// How much of what their scopes do is wanted.
    pub purpose: Purpose,
    /// The least width of a hairline, in the picture's units.
    pub hairline: f64,
}

/// Passes the selected primitives on to another sink.
pub(super) struct Selector<'a> {
    pub(super) sink: &'a mut dyn PrimitiveSink,
    pub(super) selection: &'a Selection,
    /// The number of the next primitive, and its key if it is only a part.
    pub(super) next: usize,
    pub(super) key: Option<u32>,
    /// A scope that is passed on only once a selected primitive is in it.
    pub(super) scope: Option<(Option<Arc<Scope>>, ScopeContext)>,
}

impl PrimitiveSink for Selector<'_> {
    fn enter(&mut self, scope: Option<&Arc<Scope>>, context: &ScopeContext) {
        self.scope =
            Some((scope.cloned(), ScopeContext { purpose: self.selection.purpose, ..*context }));
    }

    fn draw(&mut self, style: &Style<'_>, primitive: Primitive<'_>) {
        let skipped = &self.selection.skipped;
        let nearest = skipped.get(skipped.partition_point(|it| it.end <= self.next));
        let is_skipped = nearest.is_some_and(|it| it.contains(&self.next));
        if self.selection.primitives.contains(&self.next) && !is_skipped {
            if let Some((scope, context)) = self.scope.take() {
                self.sink.enter(scope.as_ref(), &context);
            }
            if let Some(key) = self.key {
                self.sink.begin_part(key);
            }
            self.sink.draw(style, primitive);
        }
        (self.next, self.key) = (self.next + 1, None);
    }

    fn attributes_changed(&mut self) {
        self.sink.attributes_changed();
    }

    fn begin_part(&mut self, key: u32) {
        self.key = Some(key);
    }
}
