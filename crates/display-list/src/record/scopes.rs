//! Making the tree of groups, masks and clips from the commands.
//!
//! Clip paths are attributes, so they can change in the middle of a group. Those that hold for a whole group are
//! its ancestors, and so apply once to it and to its neighbours. When one of those turns out not to hold, it is
//! moved inside the group, for the primitives so far.
//!
//! A clip cannot be moved past a filter or a density. So a group with such an effect takes the clips that are in
//! force when it begins, and they cannot change until it ends.
//!
//! A scope is made only when a primitive goes into it. In this file, a mask counts as a group.

use std::sync::Arc;

use raster_core::{Blend, Clip, Identity, Scope, ScopeKind};
use rustc_hash::FxHashMap;

use super::Recorder;
use crate::command::Command;
use crate::store::{Attributes, Entry};

/// A group that has begun and not ended.
#[derive(Clone, Debug)]
pub(super) struct OpenGroup {
    pub(super) kind: ScopeKind,
    /// If it has an effect, the number of clips that it and the groups round it have taken.
    taken: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Scopes {
    /// From the outside in.
    pub(super) groups: Vec<OpenGroup>,
    /// The clips that those have taken.
    pub(super) taken: Vec<Clip>,
    /// Whether nothing has been drawn or begun in the innermost of those.
    pub(super) is_group_empty: bool,
    /// The scopes of the last primitive, from the outside in.
    entered: Vec<Arc<Scope>>,
    /// For each group among those, the number of entries before the batch in which it began.
    group_starts: Vec<usize>,
    /// How many of the groups among those the next primitive is in too, and at most how many of the clips.
    kept_groups: usize,
    kept_clips: usize,
    /// Whether the next primitive is sure to be in the same scopes, and the open batch knows them.
    is_current: bool,
    /// Whether the open batch has a primitive.
    is_batch_entered: bool,
}

impl Scopes {
    /// Takes note of an attribute `command`, as far as it bears on the clips.
    #[inline]
    pub(super) fn follow(&mut self, command: &Command) {
        if let Command::Antialias(on) = *command {
            self.end_clips_unless(|clip| clip.antialias == on);
        } else if let Command::Blend(blend) = *command {
            self.end_clips_unless(|clip| clip.is_xor == (blend == Blend::Xor));
        } else if let Command::ClipPath(_)
        | Command::IntersectClipPath(_)
        | Command::NoClipPath
        | Command::Restore = command
        {
            self.is_current = false;
        }
    }

    /// A clip is anti-aliased, or not, as a whole.
    fn end_clips_unless(&mut self, has_same_edges: impl Fn(&Clip) -> bool) {
        if self
            .entered
            .iter()
            .filter_map(|it| clip_of(it))
            .nth(self.taken.len())
            .is_some_and(|it| !has_same_edges(it))
        {
            (self.kept_clips, self.is_current) = (self.kept_clips.min(self.taken.len()), false);
        }
    }

    /// Opens a group. If it has an effect, it takes the clip paths of `attributes`.
    pub(super) fn begin_group(&mut self, kind: ScopeKind, attributes: &mut Attributes) {
        let taken = matches!(kind, ScopeKind::Group(_, Some(_))).then(|| {
            self.taken.extend(clips_of(attributes));
            attributes.clip_paths.clear();
            self.taken.len()
        });
        self.groups.push(OpenGroup { kind, taken });
        (self.is_group_empty, self.is_current) = (true, false);
    }

    /// Ends the innermost group, and gives `attributes` the clip paths that it took.
    pub(super) fn end_group(&mut self, attributes: &mut Attributes) -> Option<ScopeKind> {
        let group = self.groups.pop()?;
        if group.taken.is_some() {
            let outer = self.groups.iter().rev().find_map(|it| it.taken).unwrap_or(0);
            attributes.clip_paths = self.taken.drain(outer..).map(|it| it.path).collect();
        }
        self.kept_groups = self.kept_groups.min(self.groups.len());
        (self.is_group_empty, self.is_current) = (false, false);
        Some(group.kind)
    }

    /// Has the next primitive share no scope with those before it.
    pub(super) fn end_all(&mut self) {
        (self.kept_groups, self.kept_clips, self.is_current) = (0, 0, false);
    }

    pub(super) fn begin_batch(&mut self) {
        (self.is_batch_entered, self.is_current) = (false, false);
    }

    /// Whether the next primitive is in the scope that the open batch is in.
    #[inline]
    pub(super) fn is_current(&self) -> bool {
        self.is_current
    }

    /// The innermost open group's scope, and the number of entries before it, unless it has no primitives.
    pub(super) fn innermost(&self) -> Option<(&Scope, usize)> {
        let index = self.groups.len().checked_sub(1).filter(|&it| it < self.kept_groups)?;
        Some((self.entered.iter().filter(|it| is_group(it)).nth(index)?, self.group_starts[index]))
    }

    /// How many of all `clips` are outside the open group at `index`, if that is entered now.
    fn clips_outside(&self, index: usize, clips: &[Clip]) -> usize {
        self.groups[index..].iter().find_map(|it| it.taken).unwrap_or(clips.len())
    }

    /// How many of the entered scopes, from the outside, a primitive in `clips` is in too.
    fn kept_depth(&self, clips: &[Clip]) -> usize {
        let count = self.kept_clips.min(self.clips_outside(self.kept_groups, clips));
        let (mut groups, mut clips) = (0..self.kept_groups, clips[..count].iter());
        let is_kept = |scope: &&Arc<Scope>| match clip_of(scope) {
            Some(old) => clips.next().is_some_and(|new| {
                Arc::ptr_eq(&old.path, &new.path)
                    && (old.antialias, old.is_xor) == (new.antialias, new.is_xor)
            }),
            None => groups.next().is_some(),
        };
        self.entered.iter().take_while(is_kept).count()
    }

    /// Enters the clips and the groups that the last primitive was not in. The clips come as early as they can.
    fn enter_new(&mut self, clips: &[Clip]) {
        let mut next_clip = self.entered.len() - self.kept_groups;
        for index in self.kept_groups..=self.groups.len() {
            let group = self.groups.get(index).map(|it| it.kind.clone());
            // A mask is directly in its group.
            if !matches!(group, Some(ScopeKind::Mask)) {
                for clip in &clips[next_clip..self.clips_outside(index, clips)] {
                    self.enter(ScopeKind::Clip(clip.clone()));
                    next_clip += 1;
                }
            }
            group.into_iter().for_each(|kind| _ = self.enter(kind));
        }
        (self.kept_groups, self.kept_clips) = (self.groups.len(), clips.len());
    }

    fn enter(&mut self, kind: ScopeKind) -> Arc<Scope> {
        let scope = Scope::new(self.entered.last().cloned(), kind);
        self.entered.push(Arc::clone(&scope));
        scope
    }
}

impl Recorder {
    /// Puts the primitive that was just recorded in its scope.
    #[cold]
    pub(super) fn enter_scope(&mut self) {
        let clips =
            Vec::from_iter(self.scopes.taken.iter().cloned().chain(clips_of(&self.attributes)));
        let last = self.scopes.entered.last().map(|it| it.identity());
        let depth = self.scopes.kept_depth(&clips);
        let left = self.scopes.entered.split_off(depth);
        let outer_groups = self.scopes.entered.iter().filter(|it| is_group(it)).count();
        if outer_groups < self.scopes.kept_groups {
            self.move_clips_into_groups(&left, outer_groups);
        }
        let scopes = &mut self.scopes;
        let continues = !scopes.entered.is_empty();
        scopes.group_starts.truncate(scopes.kept_groups);
        scopes.group_starts.resize(scopes.groups.len(), self.entries.len());
        scopes.enter_new(&clips);
        (scopes.is_current, scopes.is_group_empty) = (true, false);

        let is_first = !std::mem::replace(&mut scopes.is_batch_entered, true);
        if is_first {
            self.open.continues_scope = continues;
        }
        let current = scopes.entered.last().cloned();
        if current.as_ref().map(|it| it.identity()) != last.filter(|_| !is_first) {
            self.open.put_last_in(current);
        }
    }

    /// `left` begins with a clip that has ended, but has groups that go on. Those are entered again, outside
    /// that clip and the later ones, and the primitives that they have so far get copies of those clips.
    fn move_clips_into_groups(&mut self, left: &[Arc<Scope>], outer_groups: usize) {
        let mut moved = Moved { depth: left[0].depth(), ..Moved::default() };
        let groups = left.iter().enumerate().filter(|it| is_group(it.1));
        for (index, group) in groups.take(self.scopes.kept_groups - outer_groups) {
            let new = self.scopes.enter(group.kind().clone());
            let clips = left[..index].iter().filter(|it| !is_group(it));
            moved.groups.insert(group.identity(), (new, clips.cloned().collect()));
        }
        let sealed = self.entries[self.scopes.group_starts[outer_groups]..].iter_mut();
        let sealed = sealed.filter_map(|it| {
            if let Entry::Batch(batch) = it { Some(Arc::make_mut(batch)) } else { None }
        });
        for scope in sealed.chain([&mut self.open]).flat_map(|batch| batch.scopes_mut()) {
            if let Some(new) = moved.replacement_for(scope) {
                *scope = new;
            }
        }
    }
}

/// The scopes that take the place of those in some groups, when clips move into those groups.
#[derive(Default)]
struct Moved {
    /// No scope that is less deep is replaced.
    depth: usize,
    /// For each old group, the new one, and the clips to go in that.
    groups: FxHashMap<Identity, (Arc<Scope>, Vec<Arc<Scope>>)>,
    /// What has been found so far, for each old scope.
    replacements: FxHashMap<Identity, Option<Arc<Scope>>>,
}

impl Moved {
    fn replacement_for(&mut self, old: &Scope) -> Option<Arc<Scope>> {
        if let Some(known) = self.replacements.get(&old.identity()) {
            return known.clone();
        }
        let copy_into = |parent, scope: &Scope| Scope::new(Some(parent), scope.kind().clone());
        let parent = old.parent().filter(|it| it.depth() >= self.depth);
        // A mask that has ended stays directly in its group, so the clips go into it.
        let masked = parent.filter(|_| matches!(old.kind(), ScopeKind::Mask));
        let mask = || {
            let (group, clips) = self.groups.get(&masked?.identity())?;
            Some((copy_into(Arc::clone(group), old), clips.clone()))
        };
        let new = match self.groups.get(&old.identity()).cloned().or_else(mask) {
            Some((group, clips)) => {
                Some(clips.iter().fold(group, |parent, clip| copy_into(parent, clip)))
            }
            None => parent.and_then(|it| self.replacement_for(it)).map(|it| copy_into(it, old)),
        };
        self.replacements.insert(old.identity(), new.clone());
        new
    }
}

fn clips_of(attributes: &Attributes) -> impl Iterator<Item = Clip> {
    let (antialias, is_xor) = (attributes.antialias, attributes.blend == Blend::Xor);
    attributes.clip_paths.iter().map(move |path| Clip { path: Arc::clone(path), antialias, is_xor })
}

fn clip_of(scope: &Scope) -> Option<&Clip> {
    if let ScopeKind::Clip(clip) = scope.kind() { Some(clip) } else { None }
}

fn is_group(scope: &Scope) -> bool {
    clip_of(scope).is_none()
}
