//! A density whose sums can be read while it is recorded, so that its range can be chosen from them.

use std::sync::Arc;

use raster_core::sync::OnceCell;
use raster_core::{Color, Density, DensityScale, EffectKind, ScopeKind};

use super::{Recorded, Recorder};
use crate::command::{Command, check};
use crate::store::Picture;

/// Begins such a density. If it has no `range`, [`Density::fit_range`] must give it one before it ends.
pub fn begin_open_density(
    recorder: &mut Recorder,
    range: Option<(f64, f64)>,
    scale: DensityScale,
    colors: Vec<Color>,
) -> Recorded<'_> {
    let command =
        Command::BeginDensity { range: range.unwrap_or((1.0, 2.0)), scale, colors: colors.clone() };
    let checked = check::command(&command, &recorder.attributes.transform);
    checked.and(recorder.check_nesting(&command)).map_err(|it| it.of(command.name()))?;
    // Its batches then have nothing else.
    recorder.seal();
    let range = range.map_or_else(OnceCell::new, OnceCell::with_value);
    if let Some(object) = recorder.open_density(Density { range, scale, colors }) {
        recorder.open.push_object(&recorder.attributes, &command, object);
    }
    Ok(recorder)
}

/// What such a density has so far.
#[derive(Debug)]
pub struct OpenDensity {
    /// It has all of the density's primitives, and no others.
    pub picture: Picture,
    /// The depth of its scope.
    pub depth: usize,
    /// How its sums become colours.
    pub density: Arc<Density>,
}

impl OpenDensity {
    /// The density that `recorder` is in, if it is in one.
    pub fn of(recorder: &mut Recorder) -> Option<Self> {
        let density = match &recorder.scopes.groups.last()?.kind {
            ScopeKind::Group(_, Some(effect)) => match &effect.kind {
                EffectKind::Density(density) => density.clone(),
                EffectKind::Filter(..) => return None,
            },
            _ => return None,
        };
        recorder.seal();
        let (mut picture, mut depth) = (Picture::new(recorder.size, Color::TRANSPARENT), 0);
        if let Some((scope, start)) = recorder.scopes.innermost() {
            picture.apply_within(None, &recorder.entries[start..]);
            depth = scope.depth();
        }
        Some(Self { picture, depth, density })
    }
}
