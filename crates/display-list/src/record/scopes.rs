//! Making the tree of groups and clips from the commands.
//!
//! A clip path is an attribute, so it can change in the middle of a group. One that holds for a whole group is
//! the group's parent, and so applies once to it and to its neighbours. If it changes, each clip path that the
//! group has had becomes a child of the group.
//!
//! A scope is made only when a primitive goes into it.

use std::sync::Arc;

use raster_core::{Clip, Scope, ScopeKind};

use super::Recorder;
use crate::command::Command;
use crate::store::{Attributes, Entry};

#[derive(Clone, Debug, Default)]
pub(super) struct Scopes {
    /// The innermost scope of the last primitive.
    current: Option<Arc<Scope>>,
    /// Whether the next primitive is in another clip than that one, or in another group.
    is_clip_stale: bool,
    is_group_stale: bool,
    /// Whether the open batch has a primitive, and so knows the current scope.
    is_batch_entered: bool,
    /// The number of entries before the batch in which the open group began.
    group_start: usize,
}

impl Scopes {
    /// Takes note of an attribute `command`, which `attributes` have yet to follow.
    #[inline]
    pub(super) fn follow(&mut self, command: &Command, attributes: &Attributes) {
        // A clip is anti-aliased, or not, as a whole.
        let changes_edge = matches!(*command, Command::Antialias(on) if on != attributes.antialias)
            || matches!(*command, Command::Blend(blend) if blend != attributes.blend);
        self.is_clip_stale |= matches!(command, Command::ClipPath(_))
            || (attributes.clip_path.is_some()
                && (changes_edge || matches!(command, Command::NoClipPath)));
        self.is_group_stale |= matches!(command, Command::BeginGroup { .. } | Command::EndGroup);
    }

    /// Has the next primitive share no scope with those before it.
    pub(super) fn end_all(&mut self) {
        (self.is_clip_stale, self.is_group_stale) = (true, true);
    }

    pub(super) fn begin_batch(&mut self) {
        self.is_batch_entered = false;
    }

    /// Whether the next primitive is in the scope that the open batch is in.
    #[inline]
    pub(super) fn is_current(&self) -> bool {
        self.is_batch_entered & !self.is_clip_stale & !self.is_group_stale
    }
}

impl Recorder {
    /// Puts the primitive that was just recorded in its scope.
    #[cold]
    pub(super) fn enter_scope(&mut self) {
        let previous = self.scopes.current.clone();
        if self.scopes.is_group_stale {
            self.scopes.current = self.scope_in_new_group();
        } else if self.scopes.is_clip_stale {
            self.scopes.current = self.scope_in_new_clip();
        }
        let current = self.scopes.current.clone();
        let is_first = !std::mem::replace(&mut self.scopes.is_batch_entered, true);
        if is_first {
            let is_same_root = previous
                .as_ref()
                .zip(current.as_ref())
                .is_some_and(|(a, b)| Arc::ptr_eq(root_of(a), root_of(b)));
            self.open.continues_scope =
                is_same_root || (self.attributes.group.is_some() && !self.scopes.is_group_stale);
        }
        if current.is_some() || (previous.is_some() && !is_first) {
            self.open.put_last_in(current);
        }
        (self.scopes.is_clip_stale, self.scopes.is_group_stale) = (false, false);
    }

    /// The scope after a group has begun or ended.
    fn scope_in_new_group(&mut self) -> Option<Arc<Scope>> {
        let root = self.scopes.current.as_ref().map(root_of).filter(|_| !self.scopes.is_clip_stale);
        let kept = root.filter(|it| matches!(it.kind(), ScopeKind::Clip(_))).cloned();
        let clip = kept.or_else(|| self.clip_within(None));
        self.scopes.group_start = self.entries.len();
        match self.attributes.group {
            Some(group) => Some(Scope::new(clip, ScopeKind::Group(group))),
            None => clip,
        }
    }

    /// The scope after the clip has changed, in the same group as before or in none.
    fn scope_in_new_clip(&mut self) -> Option<Arc<Scope>> {
        let mut ancestors = std::iter::successors(self.scopes.current.as_ref(), |it| it.parent());
        let group = ancestors.find(|it| matches!(it.kind(), ScopeKind::Group(_))).cloned();
        let group = group.map(|it| self.with_clip_inside(it));
        self.clip_within(group.clone()).or(group)
    }

    /// If `group` is in a clip, moves its primitives so far to a clip that is in the group. Returns the group
    /// that they are then in.
    fn with_clip_inside(&mut self, group: Arc<Scope>) -> Arc<Scope> {
        let Some(clip) = group.parent() else { return group };
        let outer = Scope::new(None, group.kind().clone());
        let inner = Scope::new(Some(Arc::clone(&outer)), clip.kind().clone());
        for entry in &mut self.entries[self.scopes.group_start..] {
            if let Entry::Batch(batch) = entry {
                Arc::make_mut(batch).replace_scope(&group, &inner);
            }
        }
        self.open.replace_scope(&group, &inner);
        outer
    }

    /// A new clip for the clip path in force, if there is one.
    fn clip_within(&self, parent: Option<Arc<Scope>>) -> Option<Arc<Scope>> {
        let Attributes { antialias, blend, ref clip_path, .. } = self.attributes;
        Some(Scope::new(
            parent,
            ScopeKind::Clip(Clip { path: clip_path.clone()?, antialias, blend }),
        ))
    }
}

fn root_of(scope: &Arc<Scope>) -> &Arc<Scope> {
    scope.parent().map_or(scope, root_of)
}
