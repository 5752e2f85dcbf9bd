//! From a picture back to commands.
//!
//! A picture may keep only one of a pair such as `BeginGroup` and `EndGroup`. So those commands are left out, and
//! made anew from each primitive's scope.

use raster_core::{
    Blend, Clip, EffectKind, Identity, Palette, Rect, Scope, ScopeKind, Shared, Transform,
};

use super::Recorder;
use crate::command::{Command, CommandError, Kind, Nested, SCALED_HAIRLINES_NOTE};
use crate::store::{
    Attributes, Batch, DisplayList, Layer, Object, Paint, Picture, Rank, Step, clip_command,
    group_command,
};

type Copied = Result<(), CommandError>;

impl Picture {
    /// A list of one frame, which replays to this picture: the same pixels, segments and palette.
    pub fn to_list(&self) -> DisplayList {
        let mut recorder = Recorder::with_background(self.size(), self.background());
        let usual = Palette::default();
        for index in (0..=u16::MAX).filter(|&index| self.palette().get(index) != usual.get(index)) {
            recorder.palette(index, self.palette().get(index));
        }
        if self.scales_hairlines {
            recorder.note(SCALED_HAIRLINES_NOTE, "");
        }
        // Made in the same order, they stay in the same order whatever their priorities become.
        let mut layers: Vec<(&Rank, &Layer)> = self.layers.iter().collect();
        layers.sort_by_key(|(rank, _)| rank.serial);
        let mut copier =
            Copier { recorder, deferred: Deferred::default(), originals: Originals::default() };
        for (&rank, layer) in layers {
            copier.copy_layer(rank, layer).expect("these commands were accepted before");
        }
        copier.recorder.restore_all();
        copier.recorder.frame();
        copier.recorder.finish()
    }
}

struct Copier {
    recorder: Recorder,
    deferred: Deferred,
    originals: Originals,
}

/// The attributes that bear on scopes. They are set only once the next primitive's groups have begun.
#[derive(Clone, Copy, Default)]
struct Deferred {
    antialias: bool,
    blend: Blend,
    clip: Option<Rect>,
}

/// What the recorder now has copies of, by its identity in the picture. Comparing the steps of paths for each
/// batch would take quadratic time.
#[derive(Default)]
struct Originals {
    /// The last primitive's scope.
    scope: Option<Identity>,
    /// The groups and masks that it was in, from the outside in. Those with an effect have the clips that they took.
    groups: Vec<(Identity, Option<Clips>)>,
    clips: Clips,
    paint: Option<Identity>,
    marker_path: Option<Identity>,
}

/// Each clip in force, and its path. Each but the first was set after a `Save`, so that it can be taken off again.
type Clips = Vec<(Identity, Identity)>;

impl Copier {
    fn copy_layer(&mut self, rank: Rank, layer: &Layer) -> Copied {
        if let Some(segment) = layer.segment {
            self.recorder.begin_segment(segment)?;
        }
        layer.batches.iter().try_for_each(|batch| self.copy_batch(batch))?;
        self.end_groups(0)?;
        self.originals.scope = Some(Identity::unique());
        let Some(segment) = layer.segment else { return Ok(()) };
        self.recorder.end_segment()?;
        for (is_needed, command) in [
            (
                layer.transform != Transform::IDENTITY,
                Command::SegmentTransform(segment, layer.transform),
            ),
            (!layer.visible, Command::SegmentVisible(segment, false)),
            (rank.priority() != 0.0, Command::SegmentPriority(segment, rank.priority())),
            (layer.highlighted, Command::SegmentHighlighted(segment, true)),
            (!layer.detectable, Command::SegmentDetectable(segment, false)),
        ] {
            if is_needed {
                self.recorder.push(command)?;
            }
        }
        Ok(())
    }

    fn copy_batch(&mut self, batch: &Batch) -> Copied {
        self.adopt(batch.attributes())?;
        let mut scope = None;
        for step in batch.steps() {
            match step {
                Step::Scope(next) => scope = next.map(|it| &**it),
                Step::Object(Object::Restore(attributes)) => self.adopt(attributes)?,
                Step::Object(Object::BeginEffect(..)) => self.deferred.clip = None,
                Step::Object(Object::EndEffect(effect)) => self.deferred.clip = effect.clip,
                Step::Object(Object::MarkerPath(path)) => {
                    self.originals.marker_path = Some(path.identity())
                }
                Step::Object(Object::Paint(paint)) => {
                    self.originals.paint = Some(paint.as_shared().identity())
                }
                _ => {}
            }
            match step.into_command() {
                Some(Command::Antialias(on)) => self.deferred.antialias = on,
                Some(Command::Blend(blend)) => self.deferred.blend = blend,
                Some(Command::Clip { min, max }) => self.deferred.clip = Some(Rect::new(min, max)),
                Some(Command::NoClip) => self.deferred.clip = None,
                Some(command) if command.kind() == Kind::Primitive => {
                    self.enter(scope)?;
                    self.recorder.push(command)?;
                }
                Some(command) if !is_structure(&command) => _ = self.recorder.push(command)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// Has the recorder put its next primitive in a scope like `wanted`, with the deferred attributes.
    fn enter(&mut self, wanted: Option<&Scope>) -> Copied {
        let identity = wanted.map(Scope::identity);
        if std::mem::replace(&mut self.originals.scope, identity) == identity {
            return self.set(self.deferred);
        }
        let mut chain = Vec::from_iter(wanted.into_iter().flat_map(Scope::ancestors));
        chain.reverse();
        let groups = chain.iter().filter(|it| !matches!(it.kind(), ScopeKind::Clip(_)));
        let kept = self
            .originals
            .groups
            .iter()
            .zip(groups)
            .take_while(|(old, new)| old.0 == new.identity())
            .count();
        self.end_groups(kept)?;

        let (mut clips, mut groups) = (Vec::new(), 0);
        for (depth, scope) in chain.iter().enumerate() {
            if let ScopeKind::Clip(clip) = scope.kind() {
                clips.push((scope.identity(), clip));
                continue;
            }
            groups += 1;
            if groups > kept {
                self.begin_group(scope, &clips, chain.get(depth + 1).copied())?;
            }
            if scope.effect().is_some() {
                clips.clear();
            }
        }
        self.set(self.deferred)?;
        self.enter_clips(&clips)
    }

    /// Ends all but so many of the open groups.
    fn end_groups(&mut self, kept: usize) -> Copied {
        for (_, taken) in self.originals.groups.split_off(kept).into_iter().rev() {
            if let Some(taken) = taken {
                self.enter_clips(&[])?;
                self.originals.clips = taken;
            }
            let end = self.recorder.innermost().map(Nested::end);
            end.into_iter().try_for_each(|it| self.recorder.push(it).map(drop))?;
        }
        Ok(())
    }

    /// Begins a group like `scope`, which is in `clips`, and in which the next primitive is in `inner`.
    fn begin_group(
        &mut self,
        scope: &Scope,
        clips: &[(Identity, &Clip)],
        inner: Option<&Scope>,
    ) -> Copied {
        let ScopeKind::Group(group, effect) = scope.kind() else {
            self.originals.groups.push((scope.identity(), None));
            return Ok(());
        };
        let Attributes { transform, opacity, antialias, .. } = self.recorder.attributes;
        if let Some(effect) = effect {
            let edges = clips.first().map(|it| it.1);
            let blend = match effect.kind {
                EffectKind::Density(_) => group.blend,
                EffectKind::Filter(..) if edges.is_some_and(|it| it.is_xor) => Blend::Xor,
                EffectKind::Filter(..) => Blend::Over,
            };
            self.set(Deferred {
                antialias: edges.map_or(antialias, |it| it.antialias),
                blend,
                clip: effect.clip,
            })?;
            self.enter_clips(clips)?;
            match effect.kind {
                EffectKind::Filter(_, own) => self.set_for_effect(own, opacity)?,
                EffectKind::Density(_) => self.set_for_effect(transform, group.opacity)?,
            }
        }
        self.recorder.push(group_command(group, effect.as_deref()))?;
        self.set_for_effect(transform, opacity)?;
        let taken = effect.as_ref().map(|_| std::mem::take(&mut self.originals.clips));
        self.originals.groups.push((scope.identity(), taken));
        if let Some(kind) = group.mask {
            self.recorder.begin_mask(kind)?;
            if !inner.is_some_and(|it| matches!(it.kind(), ScopeKind::Mask)) {
                self.recorder.end_mask()?;
            }
        }
        Ok(())
    }

    /// Sets the transform and the opacity, which a filter and a density take.
    fn set_for_effect(&mut self, transform: Transform, opacity: f64) -> Copied {
        if transform != self.recorder.attributes.transform {
            self.recorder.transform(transform)?;
        }
        if opacity != self.recorder.attributes.opacity {
            self.recorder.opacity(opacity)?;
        }
        Ok(())
    }

    fn set(&mut self, Deferred { antialias, blend, clip }: Deferred) -> Copied {
        if antialias != self.recorder.attributes.antialias {
            self.recorder.antialias(antialias);
        }
        if blend != self.recorder.attributes.blend {
            self.recorder.blend(blend);
        }
        if clip != self.recorder.attributes.clip {
            self.recorder.push(clip_command(clip))?;
        }
        Ok(())
    }

    /// Makes `clips`, from the outside in, the clip paths in force. No other attribute changes.
    fn enter_clips(&mut self, clips: &[(Identity, &Clip)]) -> Copied {
        let new = Clips::from_iter(clips.iter().map(|it| (it.0, it.1.path.identity())));
        let old = std::mem::replace(&mut self.originals.clips, new.clone());
        let kept = old.iter().zip(&new).take_while(|(old, new)| old.1 == new.1).count();
        self.take_off_clips(old.len().saturating_sub(kept.max(1)))?;
        let Attributes { antialias, transform, fill_rule, .. } = self.recorder.attributes;
        if new.is_empty() && !old.is_empty() {
            self.recorder.no_clip_path();
        } else if kept > 0 && old[0].0 != new[0].0 {
            // Changing this and back begins other clips, and saves repeating their paths.
            self.recorder.antialias(!antialias).antialias(antialias);
        }
        for (index, (_, Clip { path, .. })) in clips.iter().enumerate().skip(kept) {
            let is_placed = (path.transform, path.rule) == (transform, fill_rule);
            if !is_placed {
                self.recorder.transform(path.transform)?.fill_rule(path.rule);
            }
            match index {
                0 => self.recorder.clip_path(path.steps.clone())?,
                _ => self.recorder.save()?.intersect_clip_path(path.steps.clone())?,
            };
            if !is_placed {
                self.recorder.transform(transform)?.fill_rule(fill_rule);
            }
        }
        Ok(())
    }

    fn take_off_clips(&mut self, count: usize) -> Copied {
        if count == 0 {
            return Ok(());
        }
        let attributes = self.recorder.attributes.clone();
        (0..count).try_for_each(|_| self.recorder.restore().map(drop))?;
        // These attributes are the recorder's own, and so are their paint and their marker path.
        let own = &self.recorder.attributes;
        let paint = std::mem::replace(
            &mut self.originals.paint,
            own.paint.as_ref().map(|it| it.as_shared().identity()),
        );
        let marker_path = std::mem::replace(
            &mut self.originals.marker_path,
            own.marker_path.as_ref().map(|it| it.identity()),
        );
        let deferred = self.deferred;
        self.adopt(&attributes)?;
        self.set(self.deferred)?;
        (self.deferred, self.originals.paint, self.originals.marker_path) =
            (deferred, paint, marker_path);
        Ok(())
    }

    /// Takes on some attributes, apart from their clip paths.
    fn adopt(&mut self, wanted: &Attributes) -> Copied {
        let Self { recorder, originals, deferred } = self;
        *deferred =
            Deferred { antialias: wanted.antialias, blend: wanted.blend, clip: wanted.clip };
        if let Some(paint) = &wanted.paint {
            let identity = Some(paint.as_shared().identity());
            if std::mem::replace(&mut originals.paint, identity) != identity
                || recorder.attributes.paint.is_none()
            {
                if let Paint::Gradient(gradient) = paint
                    && gradient.spread() != recorder.attributes.spread
                {
                    recorder.spread(gradient.spread());
                }
                recorder.transform(paint.outer_transform())?.push(paint.command())?;
            }
        }
        let has_paint = recorder.attributes.paint.is_some();
        for (command, now) in wanted.commands().zip(recorder.attributes.commands()) {
            let is_needed = match command {
                Command::Color(_) | Command::ColorIndex(_) if has_paint => wanted.paint.is_none(),
                Command::Antialias(_)
                | Command::Blend(_)
                | Command::Clip { .. }
                | Command::NoClip => false,
                _ => command != now,
            };
            if is_needed {
                recorder.push(command)?;
            }
        }
        let has_path = recorder.attributes.marker_path.is_some();
        match &wanted.marker_path {
            Some(path) if !has_path || originals.marker_path != Some(path.identity()) => {
                originals.marker_path = Some(path.identity());
                recorder.marker_path(path.steps.clone())?;
            }
            None if has_path => _ = recorder.marker(wanted.marker),
            _ => {}
        }
        Ok(())
    }
}

fn is_structure(command: &Command) -> bool {
    Nested::begun_by(command).or(Nested::ended_by(command)).is_some()
        || matches!(
            command,
            Command::ClipPath(_)
                | Command::IntersectClipPath(_)
                | Command::NoClipPath
                | Command::Save
                | Command::Restore
        )
}
