//! From a picture back to commands.

use raster_core::{Palette, Transform};

use super::{Layer, Picture, Rank};
use crate::{Command, CommandError, DisplayList, Recorder};

impl Picture {
    /// A list of one frame, which replays to this picture: the same pixels, segments and palette.
    pub fn to_list(&self) -> DisplayList {
        let (mut recorder, usual) =
            (Recorder::with_background(self.size, self.background), Palette::default());
        for index in (0..=u16::MAX).filter(|&index| self.palette.get(index) != usual.get(index)) {
            recorder.palette(index, self.palette.get(index));
        }
        // Made in the same order, they stay in the same order whatever their priorities become.
        let mut layers: Vec<(&Rank, &Layer)> = self.layers.iter().collect();
        layers.sort_by_key(|(rank, _)| rank.serial);
        for (&rank, layer) in layers {
            layer.record(rank, &mut recorder).expect("these commands were accepted before");
        }
        recorder.frame();
        recorder.finish()
    }
}

impl Layer {
    fn record(&self, rank: Rank, recorder: &mut Recorder) -> Result<(), CommandError> {
        if let Some(segment) = self.segment {
            recorder.begin_segment(segment)?;
        }
        for batch in &self.batches {
            let changes = batch.attributes().commands().zip(recorder.attributes().commands());
            let changes = changes.filter_map(|(wanted, now)| (wanted != now).then_some(wanted));
            for command in changes.chain(batch.commands()) {
                recorder.push(command)?;
            }
        }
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
