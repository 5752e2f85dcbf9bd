//! The methods that record groups, masks, densities and saved attributes, and the rules by which those nest.

use std::sync::Arc;

use raster_core::sync::OnceCell;
use raster_core::{
    Blend, Color, Density, DensityScale, Effect, EffectKind, FilterStep, Group, MaskKind, ScopeKind,
};

use super::scopes::OpenGroup;
use super::{Recorded, Recorder};
use crate::command::{Command, CommandError, Nested, Problem, check};
use crate::store::Object;

const MAX_GROUPS: usize = 256;
/// Each has a rasterizer of its own on every thread.
const MAX_FILTERS: usize = 32;
const MAX_SAVES: usize = 1024;
const MAX_CLIP_PATHS: usize = 64;
/// The format version from which groups nest.
const NESTING_VERSION: u32 = 3;

impl Recorder {
    /// [`BeginGroup`](Command::BeginGroup): begins primitives that are drawn apart, and blended once.
    pub fn begin_group(&mut self, opacity: f64, seamless: bool) -> Recorded<'_> {
        self.push(Command::BeginGroup { opacity, seamless })
    }

    /// [`BeginGroupWith`](Command::BeginGroupWith): begins a group that has a blend mode or a filter.
    ///
    /// ```
    /// # use display_list as scanband;
    /// use scanband::{Blend, FilterStep, Recorder};
    ///
    /// let shadow = FilterStep::Shadow { offset: (0, 2).into(), blur: 3.0, color: "#0006".parse()? };
    /// let mut recorder = Recorder::new(120, 80)?;
    /// recorder.begin_group_with(1.0, false, Blend::Over, [shadow])?;
    /// recorder.rounded_rect((20, 20), (100, 60), 8.0)?.end_group()?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn begin_group_with(
        &mut self,
        opacity: f64,
        seamless: bool,
        blend: Blend,
        filter: impl IntoIterator<Item = FilterStep>,
    ) -> Recorded<'_> {
        self.push(Command::BeginGroupWith {
            opacity,
            seamless,
            blend,
            filter: Vec::from_iter(filter),
        })
    }

    /// [`EndGroup`](Command::EndGroup): ends the innermost open group.
    pub fn end_group(&mut self) -> Recorded<'_> {
        self.push(Command::EndGroup)
    }

    /// [`BeginMask`](Command::BeginMask): begins primitives that mask the group which has just begun.
    pub fn begin_mask(&mut self, kind: MaskKind) -> Recorded<'_> {
        self.push(Command::BeginMask(kind))
    }

    /// [`EndMask`](Command::EndMask): ends a mask.
    pub fn end_mask(&mut self) -> Recorded<'_> {
        self.push(Command::EndMask)
    }

    /// [`BeginDensity`](Command::BeginDensity): begins primitives whose coverage is summed in each pixel. The sums
    /// in `range` get the `colors`.
    pub fn begin_density(
        &mut self,
        range: (f64, f64),
        scale: DensityScale,
        colors: impl IntoIterator<Item = Color>,
    ) -> Recorded<'_> {
        self.push(Command::BeginDensity { range, scale, colors: Vec::from_iter(colors) })
    }

    /// [`EndDensity`](Command::EndDensity): ends a density.
    pub fn end_density(&mut self) -> Recorded<'_> {
        self.push(Command::EndDensity)
    }

    /// [`Save`](Command::Save): remembers all attributes, with the transform and the clips.
    pub fn save(&mut self) -> Recorded<'_> {
        self.push(Command::Save)
    }

    /// [`Restore`](Command::Restore): brings back the attributes that were last saved.
    pub fn restore(&mut self) -> Recorded<'_> {
        self.push(Command::Restore)
    }

    /// Ends the open groups, masks and densities, and returns whether there were any.
    pub(crate) fn end_groups(&mut self) -> bool {
        let had_any = !self.scopes.groups.is_empty();
        while let Some(open) = self.innermost() {
            self.attribute(open.end());
        }
        had_any
    }

    pub(super) fn innermost(&self) -> Option<Nested> {
        self.scopes.groups.last().map(nested_of)
    }

    /// Restores all that is saved.
    pub(super) fn restore_all(&mut self) {
        (0..self.saved.len()).for_each(|_| _ = self.attribute(Command::Restore));
    }

    /// Records a command of a list that says that it is in the `stated` version.
    pub(crate) fn push_in_version(
        &mut self,
        command: Command,
        stated: u32,
    ) -> Result<(), CommandError> {
        check::version(&command, stated)?;
        if stated < NESTING_VERSION
            && matches!(command, Command::BeginGroup { .. })
            && self.innermost().is_some()
        {
            return Err(Problem::NestedGroupInOldList(stated).of(command.name()));
        }
        self.push(command).map(drop)
    }

    /// What a reader checks at the end of a list.
    pub(crate) fn check_all_ended(&self) -> Result<(), CommandError> {
        match self.innermost() {
            Some(open) => Err(Problem::NeverEnded(open).of(open.beginning())),
            None if self.saved.is_empty() => Ok(()),
            None => Err(Problem::NeverRestored.of("Save")),
        }
    }

    pub(super) fn check_nesting(&self, command: &Command) -> Result<(), Problem> {
        match command {
            _ if self.segments.unchecked => Ok(()),
            Command::BeginGroup { .. }
            | Command::BeginGroupWith { .. }
            | Command::BeginMask(_)
            | Command::BeginDensity { .. } => self.check_beginning(command),
            Command::EndGroup => self.check_end(Nested::Group),
            Command::EndMask => self.check_end(Nested::Mask),
            Command::EndDensity => self.check_end(Nested::Density),
            Command::Save => has_room(self.saved.len(), MAX_SAVES, "sets of attributes saved"),
            Command::ClipPath(_) => {
                has_room(self.scopes.taken.len(), MAX_CLIP_PATHS, "clip paths in force")
            }
            Command::IntersectClipPath(_) => {
                let count = self.scopes.taken.len() + self.attributes.clip_paths.len();
                has_room(count, MAX_CLIP_PATHS, "clip paths in force")
            }
            Command::Restore if self.saved.is_empty() => Err(Problem::NothingSaved),
            _ if ends_scopes(command) => {
                self.innermost().map_or(Ok(()), |it| Err(Problem::StillOpenScope(it)))
            }
            _ => Ok(()),
        }
    }

    fn check_beginning(&self, command: &Command) -> Result<(), Problem> {
        let groups = &self.scopes.groups;
        match (command, self.innermost()) {
            (_, Some(Nested::Density)) => return Err(Problem::InDensity),
            (Command::BeginMask(_), Some(Nested::Group)) if self.scopes.is_group_empty => {}
            (Command::BeginMask(_), _) => return Err(Problem::LateMask),
            (Command::BeginGroupWith { filter, .. }, _) if !filter.is_empty() => {
                let filtered =
                    groups.iter().filter(|it| matches!(it.kind, ScopeKind::Group(_, Some(_))));
                has_room(filtered.count(), MAX_FILTERS, "open groups with filters")?
            }
            _ => {}
        }
        has_room(groups.len(), MAX_GROUPS, "open groups")
    }

    fn check_end(&self, ended: Nested) -> Result<(), Problem> {
        match self.innermost() {
            Some(open) if open == ended => Ok(()),
            Some(open) if self.scopes.groups.iter().any(|it| nested_of(it) == ended) => {
                Err(Problem::StillOpenScope(open))
            }
            _ => Err(Problem::NotOpen(ended)),
        }
    }

    /// Follows an attribute command, as far as it saves, restores or nests. Returns what the batch is to keep,
    /// if that cannot be made from the command.
    #[inline]
    pub(super) fn follow_nesting(&mut self, command: &Command) -> Option<Object> {
        match *command {
            Command::Save => self.saved.push(self.attributes.clone()),
            Command::Restore => self.attributes = self.saved.pop()?,
            Command::BeginGroup { opacity, seamless } => {
                return self
                    .open_group(Group { opacity, is_seamless: seamless, ..Group::PLAIN }, None);
            }
            Command::BeginGroupWith { opacity, seamless, blend, ref filter } => {
                let effect = (!filter.is_empty())
                    .then(|| EffectKind::Filter(filter.clone(), self.attributes.transform));
                return self.open_group(
                    Group { opacity, is_seamless: seamless, blend, mask: None },
                    effect,
                );
            }
            Command::BeginDensity { range, scale, ref colors } => {
                return self.open_density(Density {
                    range: OnceCell::with_value(range),
                    scale,
                    colors: colors.clone(),
                });
            }
            Command::BeginMask(kind) => self.open_mask(kind),
            Command::EndGroup | Command::EndMask | Command::EndDensity => {
                if let ScopeKind::Group(_, Some(effect)) =
                    self.scopes.end_group(&mut self.attributes)?
                {
                    self.attributes.clip = effect.clip;
                    return Some(Object::EndEffect(effect));
                }
            }
            _ => {}
        }
        None
    }

    fn open_group(&mut self, group: Group, effect: Option<EffectKind>) -> Option<Object> {
        if self.innermost().is_some() {
            self.open.require_version(NESTING_VERSION);
        }
        let effect = effect.map(|kind| Effect::new(kind, self.attributes.clip.take()));
        self.scopes.begin_group(ScopeKind::Group(group, effect.clone()), &mut self.attributes);
        effect.map(|effect| Object::BeginEffect(group, effect))
    }

    pub(super) fn open_density(&mut self, density: Density) -> Option<Object> {
        let group = Group {
            opacity: self.attributes.opacity,
            blend: self.attributes.blend,
            ..Group::PLAIN
        };
        self.open_group(group, Some(EffectKind::Density(Arc::new(density))))
    }

    fn open_mask(&mut self, kind: MaskKind) {
        if let Some(OpenGroup { kind: ScopeKind::Group(group, _), .. }) =
            self.scopes.groups.last_mut()
        {
            group.mask = Some(kind);
        }
        self.scopes.begin_group(ScopeKind::Mask, &mut self.attributes);
    }
}

fn nested_of(group: &OpenGroup) -> Nested {
    match &group.kind {
        ScopeKind::Mask => Nested::Mask,
        ScopeKind::Group(_, Some(effect)) if matches!(effect.kind, EffectKind::Density(_)) => {
            Nested::Density
        }
        ScopeKind::Group(..) | ScopeKind::Clip(_) => Nested::Group,
    }
}

fn has_room(count: usize, limit: usize, what: &'static str) -> Result<(), Problem> {
    if count < limit { Ok(()) } else { Err(Problem::TooDeep { what, limit }) }
}

/// Whether no group or clip goes on past `command`.
pub(super) fn ends_scopes(command: &Command) -> bool {
    matches!(
        command,
        Command::Frame | Command::Clear | Command::BeginSegment(_) | Command::EndSegment
    )
}
