//! Where a chart goes when it is presented.

use std::path::{Path, PathBuf};

use device::save_file;
use files::numbered_path;

use super::Error;
use super::canvas::Canvas;
use crate::server::Client;
use crate::{
    Color, Compression, Device, DisplayList, Encoding, FileFormat, Fonts, Picture, PixelBuffer,
    PixelLayout, PngOptions, View,
};

pub(super) enum Target<'a> {
    /// A picture's file, and the number of times that it has been written.
    Picture(PathBuf, usize),
    List(ListFile),
    Buffer(&'a mut [u8]),
    Client(Box<Client>),
}

impl Target<'_> {
    pub(super) fn file(path: &Path) -> Self {
        match Encoding::of_path(path) {
            Some(encoding) => {
                Self::List(ListFile { path: path.into(), encoding, frames: 0, saved: 0 })
            }
            None => Self::Picture(path.into(), 0),
        }
    }

    pub(super) fn background(&self) -> Color {
        let Self::Picture(path, _) = self else { return Color::BLACK };
        if FileFormat::of_path(path) == Some(FileFormat::Png) {
            Color::BLACK
        } else {
            Color::TRANSPARENT
        }
    }

    pub(super) fn keeps_frames(&self) -> bool {
        matches!(self, Self::List(..))
    }

    pub(super) fn present(
        &mut self,
        canvas: &mut Canvas,
        device: &mut Option<Device>,
        fonts: &Fonts,
    ) -> Result<(), Error> {
        let picture_of = |list: DisplayList| -> Picture {
            let mut picture = list.picture();
            picture.set_fonts(fonts);
            picture
        };
        match self {
            Self::Picture(name, count) => {
                *count += 1;
                let path = numbered_path(name, *count).unwrap_or_else(|| name.clone());
                let (picture, device) =
                    (picture_of(canvas.list()?), device.get_or_insert_with(Device::new));
                match FileFormat::of_path(&path) {
                    Some(FileFormat::Png) => {
                        // As with `BitMapBackend`. The usual compression would take most of a chart's time.
                        let options = PngOptions::new().compression(Compression::Fast);
                        let view = View::new(picture.size());
                        save_file(&path, |out| device.write_png(&picture, &view, options, out))?;
                    }
                    Some(FileFormat::Pdf) => _ = device.save_pdf(&picture, path)?,
                    Some(FileFormat::Svg) => _ = device.save_svg(&picture, path)?,
                    _ => {
                        return Err(Error(format!(
                            "{path:?} must end in .png, .pdf, .svg, .ron or .sbl"
                        )));
                    }
                }
            }
            Self::List(file) => file.add_frame(canvas)?,
            Self::Buffer(bytes) => {
                let (picture, buffer) =
                    (picture_of(canvas.take_list()?), PixelBuffer::new(bytes, PixelLayout::Rgb));
                device.get_or_insert_with(Device::new).render_over(
                    &picture,
                    &View::new(picture.size()),
                    buffer,
                )?;
            }
            Self::Client(client) => client.play(&canvas.take_list()?)?,
        }
        Ok(())
    }

    /// Writes whatever was presented, and is not yet in its file.
    pub(super) fn finish(&mut self, canvas: &mut Canvas) -> Result<(), Error> {
        match self {
            Self::List(file) if file.saved < file.frames => file.save(canvas),
            _ => Ok(()),
        }
    }
}

/// A display list's file, which must be written whole each time.
pub(super) struct ListFile {
    path: PathBuf,
    encoding: Encoding,
    /// The frames that have been presented, and those of them that are in the file.
    frames: usize,
    saved: usize,
}

impl ListFile {
    /// A long list is saved only when it has doubled, or an animation would take quadratic time.
    fn add_frame(&mut self, canvas: &mut Canvas) -> Result<(), Error> {
        const ALWAYS_SAVED: usize = 8;
        canvas.recorder()?.frame();
        self.frames += 1;
        if self.frames <= ALWAYS_SAVED || self.frames >= 2 * self.saved {
            self.save(canvas)?;
        }
        Ok(())
    }

    fn save(&mut self, canvas: &mut Canvas) -> Result<(), Error> {
        canvas.list()?.save(&self.path, self.encoding)?;
        self.saved = self.frames;
        Ok(())
    }
}
