//! GIF. Each frame has a palette of its own.

use std::io::{self, Write};

use display_list::Size;
use gif::{DisposalMethod, Frame, Repeat};
use raster_core::{Bounds, Color};

use super::{Encoder, on_white, patch_or_nothing, refusal};
use crate::patch::Patcher;
use crate::quantize::quantize;
use crate::{Device, DeviceError};

/// Delays are in hundredths of a second, and browsers take one under two as ten.
pub(super) const MAX_FPS: f64 = 50.0;
/// One index is left for what is transparent.
const COLORS: usize = 255;

pub(super) struct Gif {
    /// Its bytes are passed on after each frame.
    encoder: gif::Encoder<Vec<u8>>,
    size: Size,
    fps: f64,
    frames: u32,
    /// A frame cannot make a pixel transparent again, so on such a background each is whole, and is then erased.
    is_transparent: bool,
}

impl Gif {
    pub(super) fn new(size: Size, fps: f64, background: Color) -> Result<Self, DeviceError> {
        let (Ok(width), Ok(height)) = (size.width().try_into(), size.height().try_into()) else {
            return Err(refusal(format!("{size} is over GIF's limit of {} a side", u16::MAX)));
        };
        let mut encoder =
            gif::Encoder::new(Vec::new(), width, height, &[]).map_err(io::Error::other)?;
        encoder.set_repeat(Repeat::Infinite).map_err(io::Error::other)?;
        Ok(Self { encoder, size, fps, frames: 0, is_transparent: background.alpha() == 0 })
    }

    /// The hundredths of a second before a frame. Rounding these, and not the delays, keeps the rate true.
    fn time_of(&self, frame: u32) -> f64 {
        (100.0 * f64::from(frame) / self.fps).round()
    }
}

impl Encoder for Gif {
    fn add(
        &mut self,
        _: &mut Device,
        patcher: &mut Patcher,
        damage: Bounds,
        out: &mut dyn Write,
    ) -> Result<(), DeviceError> {
        let (patch, dispose) = if self.is_transparent {
            (patcher.copy_of(self.size.bounds()), DisposalMethod::Background)
        } else {
            (patch_or_nothing(patcher, damage), DisposalMethod::Keep)
        };
        let has_holes = self.is_transparent || patch.is_overlay;
        let flatten =
            |&pixel: &u32| if has_holes && pixel >> 24 < 128 { 0 } else { on_white(pixel) };
        let (mut palette, indices) =
            quantize(&Vec::from_iter(patch.pixels.iter().map(flatten)), COLORS);
        let transparent = Some(palette.len() as u8).filter(|_| has_holes);
        palette.push(Color::WHITE);
        let frame = Frame {
            left: patch.bounds.columns().start as u16,
            top: patch.bounds.rows().start as u16,
            width: patch.bounds.width() as u16,
            height: patch.bounds.height() as u16,
            delay: (self.time_of(self.frames + 1) - self.time_of(self.frames)) as u16,
            dispose,
            transparent,
            palette: Some(palette.iter().flat_map(|it| it.to_rgba().into_iter().take(3)).collect()),
            buffer: indices.into(),
            ..Frame::default()
        };
        self.encoder.write_frame(&frame).map_err(io::Error::other)?;
        self.frames += 1;
        Ok(out.write_all(&std::mem::take(self.encoder.get_mut()))?)
    }

    fn finish(self: Box<Self>, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(&self.encoder.into_inner().map_err(io::Error::other)?)
    }
}
