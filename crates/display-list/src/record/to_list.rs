//! From a picture back to commands.

use raster_core::{Identity, Palette, Scope, ScopeKind, Shared, Transform};

use super::Recorder;
use crate::command::{Command, CommandError, Kind, SCALED_HAIRLINES_NOTE};
use crate::store::{Attributes, DisplayList, Layer, Picture, Rank, Step, gradient_command};

impl Picture {
    /// A list of one frame, which replays to this picture: the same pixels, segments and palette.
    pub fn to_list(&self) -> DisplayList {
        let (mut recorder, usual) =
            (Recorder::with_background(self.size(), self.background()), Palette::default());
        for index in (0..=u16::MAX).filter(|&index| self.palette().get(index) != usual.get(index)) {
            recorder.palette(index, self.palette().get(index));
        }
        if self.scales_hairlines {
            recorder.note(SCALED_HAIRLINES_NOTE, "");
        }
        // Made in the same order, they stay in the same order whatever their priorities become.
        let mut layers: Vec<(&Rank, &Layer)> = self.layers.iter().collect();
        layers.sort_by_key(|(rank, _)| rank.serial);
        let mut originals = Originals::default();
        for (&rank, layer) in layers {
            layer
                .record(rank, &mut recorder, &mut originals)
                .expect("these commands were accepted before");
        }
        recorder.frame();
        recorder.finish()
    }
}

/// The picture's paths that the recorder now has copies of. Comparing their steps for each batch would
/// take quadratic time.
#[derive(Default)]
struct Originals {
    clip_path: Option<Identity>,
    /// The picture's group and clip that the last primitive was in.
    group: Option<Identity>,
    clip: Option<Identity>,
    marker_path: Option<Identity>,
}

impl Layer {
    fn record(
        &self,
        rank: Rank,
        recorder: &mut Recorder,
        originals: &mut Originals,
    ) -> Result<(), CommandError> {
        if let Some(segment) = self.segment {
            recorder.begin_segment(segment)?;
        }
        for batch in &self.batches {
            restore(recorder, batch.attributes(), originals)?;
            let mut scope = None;
            for step in batch.steps() {
                if let Step::Scope(next) = step {
                    scope = next.map(|it| &**it);
                }
                let Some(command) = step.into_command().filter(|it| !sets_scope(it)) else {
                    continue;
                };
                if command.kind() == Kind::Primitive {
                    enter(recorder, scope, originals)?;
                }
                recorder.push(command)?;
            }
            originals.marker_path = batch.last_marker_path().or(originals.marker_path);
        }
        recorder.end_any_group();
        let Some(segment) = self.segment else { return Ok(()) };
        recorder.end_segment()?;
        for (is_needed, command) in [
            (
                self.transform != Transform::IDENTITY,
                Command::SegmentTransform(segment, self.transform),
            ),
            (!self.visible, Command::SegmentVisible(segment, false)),
            (rank.priority() != 0.0, Command::SegmentPriority(segment, rank.priority())),
            (self.highlighted, Command::SegmentHighlighted(segment, true)),
            (!self.detectable, Command::SegmentDetectable(segment, false)),
        ] {
            if is_needed {
                recorder.push(command)?;
            }
        }
        Ok(())
    }
}

fn sets_scope(command: &Command) -> bool {
    matches!(
        command,
        Command::ClipPath(_) | Command::NoClipPath | Command::BeginGroup { .. } | Command::EndGroup
    )
}

/// Has `recorder` put its next primitive in a scope like `wanted`, and keep its other attributes.
fn enter(
    recorder: &mut Recorder,
    wanted: Option<&Scope>,
    originals: &mut Originals,
) -> Result<(), CommandError> {
    let (mut group, mut clip) = (None, None);
    for scope in wanted.into_iter().flat_map(Scope::ancestors) {
        match scope.kind() {
            ScopeKind::Group(own) => group = Some((scope.identity(), own)),
            ScopeKind::Clip(own) => clip = Some((scope.identity(), &own.path)),
        }
    }
    if std::mem::replace(&mut originals.group, group.map(|it| it.0)) != originals.group {
        recorder.end_any_group();
        if let Some((_, group)) = group {
            recorder.begin_group(group.opacity, group.is_seamless)?;
        }
    }
    if std::mem::replace(&mut originals.clip, clip.map(|it| it.0)) == originals.clip {
        return Ok(());
    }
    let Attributes { antialias, transform, fill_rule, .. } = recorder.attributes;
    let is_same = std::mem::replace(&mut originals.clip_path, clip.map(|it| it.1.identity()))
        == originals.clip_path;
    match clip {
        None => recorder.no_clip_path(),
        // Changing this and back begins another clip, and saves repeating the path.
        Some(_) if is_same => recorder.antialias(!antialias).antialias(antialias),
        Some((_, path)) if (path.transform, path.rule) == (transform, fill_rule) => {
            recorder.clip_path(path.steps.clone())?
        }
        Some((_, path)) => {
            recorder
                .transform(path.transform)?
                .fill_rule(path.rule)
                .clip_path(path.steps.clone())?;
            recorder.transform(transform)?.fill_rule(fill_rule)
        }
    };
    Ok(())
}

/// Gives `recorder` the attributes that a batch begins with, apart from its group and its clip path.
fn restore(
    recorder: &mut Recorder,
    wanted: &Attributes,
    originals: &mut Originals,
) -> Result<(), CommandError> {
    if let Some(gradient) =
        wanted.gradient.as_ref().filter(|&it| Some(it) != recorder.attributes.gradient.as_ref())
    {
        recorder.transform(gradient.transform())?.push(gradient_command(gradient))?;
    }
    let has_gradient = recorder.attributes.gradient.is_some();
    for (command, now) in wanted.commands().zip(recorder.attributes.commands()) {
        let ends_gradient =
            has_gradient && matches!(command, Command::Color(_) | Command::ColorIndex(_));
        let is_needed = if ends_gradient { wanted.gradient.is_none() } else { command != now };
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
