//! From a picture back to commands.

use raster_core::{Identity, Palette, Shared, Transform};

use super::{Layer, Picture, Rank};
use crate::attributes::{Attributes, gradient_command};
use crate::{Command, CommandError, DisplayList, Recorder, SCALED_HAIRLINES_NOTE};

impl Picture {
    /// A list of one frame, which replays to this picture: the same pixels, segments and palette.
    pub fn to_list(&self) -> DisplayList {
        let (mut recorder, usual) =
            (Recorder::with_background(self.size, self.background), Palette::default());
        for index in (0..=u16::MAX).filter(|&index| self.palette.get(index) != usual.get(index)) {
            recorder.palette(index, self.palette.get(index));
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
        let mut before = &Attributes::default();
        for batch in &self.batches {
            restore(recorder, batch.attributes(), before, originals)?;
            for command in batch.commands().filter(|it| !sets_scope(it)) {
                recorder.push(command)?;
            }
            originals.marker_path = batch.last_marker_path().or(originals.marker_path);
            before = batch.attributes();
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
            (rank.priority != 0, Command::SegmentPriority(segment, rank.priority())),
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

/// Gives `recorder` the attributes that a batch begins with. The batch `before` it began with others.
fn restore(
    recorder: &mut Recorder,
    wanted: &Attributes,
    before: &Attributes,
    originals: &mut Originals,
) -> Result<(), CommandError> {
    if wanted.group != before.group {
        recorder.end_any_group();
        if let Some(group) = wanted.group {
            recorder.begin_group(f64::from(group.opacity) / 255.0, group.is_seamless)?;
        }
    }
    match &wanted.clip_run {
        None if originals.clip_path.take().is_some() => _ = recorder.no_clip_path(),
        Some(run) if Some(run.id) != before.clip_run_id() => {
            let is_same =
                originals.clip_path.replace(run.path.identity()) == Some(run.path.identity());
            if is_same && recorder.attributes().antialias == wanted.antialias {
                // Changing this and back begins a new run, and saves repeating the path.
                recorder.antialias(!wanted.antialias);
            } else if !is_same {
                recorder
                    .transform(run.path.transform)?
                    .fill_rule(run.path.rule)
                    .clip_path(run.path.steps.clone())?;
            }
        }
        _ => {}
    }
    if let Some(gradient) =
        wanted.gradient.as_ref().filter(|&it| Some(it) != recorder.attributes().gradient.as_ref())
    {
        recorder.transform(gradient.transform())?.push(gradient_command(gradient))?;
    }
    let has_gradient = recorder.attributes().gradient.is_some();
    for (command, now) in wanted.commands().zip(recorder.attributes().commands()) {
        let ends_gradient =
            has_gradient && matches!(command, Command::Color(_) | Command::ColorIndex(_));
        let is_needed = if ends_gradient { wanted.gradient.is_none() } else { command != now };
        if is_needed {
            recorder.push(command)?;
        }
    }
    let has_path = recorder.attributes().marker_path.is_some();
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
