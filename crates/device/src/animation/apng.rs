//! Animated PNG. Its header gives the number of frames, so those wait in a temporary file until the end.

use std::fs::File;
use std::io::{self, BufWriter, Seek, Write};

use display_list::Size;
use files::png::{SIGNATURE, write_chunk};
use raster_core::Bounds;

use super::{Encoder, fraction_of, patch_or_nothing};
use crate::packer::Packer;
use crate::patch::Patcher;
use crate::{Device, DeviceError, PngOptions};

/// Eight bits a channel, RGBA, and the usual compression, filters and order of rows.
const PIXEL_FORMAT: [u8; 5] = [8, 6, 0, 0, 0];
/// A frame's pixels stay for the next to build on.
const DISPOSE_NONE: u8 = 0;
const PLAYS_FOR_EVER: u32 = 0;

pub(super) struct Apng {
    size: Size,
    /// So many frames in so many seconds.
    rate: (u16, u16),
    frames: u32,
    /// The number of the next chunk that has one.
    sequence: u32,
    chunks: BufWriter<File>,
}

impl Apng {
    pub(super) fn new(size: Size, fps: f64) -> io::Result<Self> {
        let chunks = BufWriter::new(tempfile::tempfile()?);
        Ok(Self { size, rate: fraction_of(fps), frames: 0, sequence: 0, chunks })
    }

    fn write_numbered(&mut self, kind: &[u8; 4], data: &[u8]) -> io::Result<()> {
        self.sequence += 1;
        write_chunk(&mut self.chunks, kind, &[&(self.sequence - 1).to_be_bytes(), data])
    }
}

impl Encoder for Apng {
    fn add(
        &mut self,
        device: &mut Device,
        patcher: &mut Patcher,
        damage: Bounds,
        _: &mut dyn Write,
    ) -> Result<(), DeviceError> {
        let patch = patch_or_nothing(patcher, damage);
        let (bounds, (frames, seconds)) = (patch.bounds, self.rate);
        let place = [
            bounds.width(),
            bounds.height(),
            bounds.columns().start as u32,
            bounds.rows().start as u32,
        ];
        let control = [
            place.map(u32::to_be_bytes).as_flattened(),
            [seconds, frames].map(u16::to_be_bytes).as_flattened(),
            &[DISPOSE_NONE, patch.is_overlay.into()],
        ]
        .concat();
        let (pixels, view) = patch.source()?;
        let mut data = Vec::new();
        device.compress(pixels, &view, Packer::Rgba, PngOptions::new(), &mut |it| {
            data.write_all(it)
        })?;

        self.write_numbered(b"fcTL", &control)?;
        // A chunk's length has 31 bits.
        for piece in data.chunks(1 << 30) {
            match self.frames {
                0 => write_chunk(&mut self.chunks, b"IDAT", &[piece])?,
                _ => self.write_numbered(b"fdAT", piece)?,
            }
        }
        self.frames += 1;
        Ok(())
    }

    fn finish(self: Box<Self>, out: &mut dyn Write) -> io::Result<()> {
        let size = [self.size.width(), self.size.height()].map(u32::to_be_bytes);
        out.write_all(&SIGNATURE)?;
        write_chunk(out, b"IHDR", &[size.as_flattened(), &PIXEL_FORMAT])?;
        write_chunk(out, b"acTL", &[&self.frames.to_be_bytes(), &PLAYS_FOR_EVER.to_be_bytes()])?;
        let mut chunks = self.chunks.into_inner()?;
        chunks.rewind()?;
        io::copy(&mut chunks, out)?;
        write_chunk(out, b"IEND", &[])
    }
}
