//! The sink of image, PNG, PDF and SVG workstations: a picture in memory, which is rendered when its pixels
//! are read or its page ends.

use std::path::PathBuf;

use device::{Device, Framebuffer, PixelFormat, PngOptions};
use display_list::{Color, Command, Draft, Fonts, Picture, Size, View};
use files::{numbered_path, replace_file};

use crate::Error;

#[derive(Debug)]
pub(crate) struct Canvas {
    picture: Picture,
    /// The commands that have not been applied to the picture yet.
    draft: Draft,
    device: Device,
    framebuffer: Framebuffer,
    pages: Option<PngPages>,
    #[cfg(feature = "vector")]
    vector_pages: Option<super::VectorPages>,
}

/// Where and how the pages of a PNG workstation are written.
#[derive(Debug)]
pub(crate) struct PngPages {
    pattern: PathBuf,
    pixels: PixelFormat,
    next: usize,
}

impl PngPages {
    pub(crate) fn new(pattern: PathBuf, pixels: PixelFormat, next: usize) -> Self {
        Self { pattern, pixels, next }
    }

    pub(crate) fn next_path(&self) -> PathBuf {
        numbered_path(&self.pattern, self.next).unwrap_or_else(|| self.pattern.clone())
    }
}

impl Canvas {
    pub(crate) fn new(size: Size, device: &Device, pages: Option<PngPages>) -> Self {
        let (picture, (draft, framebuffer)) =
            (Picture::new(size, Color::WHITE), Default::default());
        Self {
            picture,
            draft,
            device: device.share(),
            framebuffer,
            pages,
            #[cfg(feature = "vector")]
            vector_pages: None,
        }
    }

    #[cfg(feature = "vector")]
    pub(crate) fn with_vector_pages(self, pages: super::VectorPages) -> Self {
        Self { vector_pages: Some(pages), ..self }
    }

    #[inline]
    pub(super) fn push(&mut self, command: Command) -> Result<(), Error> {
        let erases = erases_primitives(&command);
        let picture = &self.picture;
        self.draft
            .push(command, |segment| picture.has_segment(segment))
            .map_err(Error::overflow)?;
        // Apply the draft now, so that erased primitives are freed even if the picture is never
        // read.
        if erases {
            self.picture();
        }
        Ok(())
    }

    #[inline]
    pub(super) fn draw(&mut self, shape: &Command) -> Result<(), Error> {
        self.draft.draw(shape).map_err(Error::overflow)
    }

    pub(super) fn set_fonts(&mut self, fonts: &Fonts) {
        self.picture.set_fonts(fonts);
    }

    pub(crate) fn picture(&mut self) -> &Picture {
        self.draft.apply_to(&mut self.picture);
        &self.picture
    }

    pub(crate) fn pixels(&mut self) -> Result<&Framebuffer, Error> {
        let view = View::new(self.picture().size());
        let painted = self.device.repaint(&self.picture, &view, &mut self.framebuffer);
        painted.map_err(|error| error!(300, "cannot draw the image: {error}"))?;
        Ok(&self.framebuffer)
    }

    pub(super) fn end_page(&mut self) -> Result<(), Error> {
        let written = self.write_png();
        #[cfg(feature = "vector")]
        if let Some(pages) = &self.vector_pages {
            return written.and(pages.add(&mut self.device, &self.picture));
        }
        written
    }

    pub(super) fn close(self) -> Result<(), Error> {
        #[cfg(feature = "vector")]
        if let Some(pages) = &self.vector_pages {
            return pages.finish();
        }
        Ok(())
    }

    fn write_png(&mut self) -> Result<(), Error> {
        let view = View::new(self.picture().size());
        let Some(pages) = &mut self.pages else { return Ok(()) };
        let (path, options) = (pages.next_path(), PngOptions::new().pixels(pages.pixels));
        replace_file(&path, |out| self.device.write_png(&self.picture, &view, options, out))
            .map_err(|error| error!(303, "cannot write {path:?}: {error}"))?;
        pages.next = pages.next.saturating_add(1);
        Ok(())
    }
}

/// Whether a command can remove primitives from the picture.
#[inline]
#[deny(clippy::wildcard_enum_match_arm)]
#[expect(unreachable_patterns, reason = "the groups repeat earlier arms")]
fn erases_primitives(command: &Command) -> bool {
    match command {
        Command::Clear | Command::DeleteSegment(_) | Command::BeginSegment(_) => true,
        any_of!(attribute primitive control) => false,
        _ => false,
    }
}
