//! The destinations of a workstation's display-list commands.

mod canvas;
mod metafile;
#[cfg(feature = "vector")]
mod vector;
mod window;

use display_list::{Command, Fonts};

pub(crate) use canvas::Canvas;
pub(super) use canvas::PngPages;
pub(super) use metafile::Metafile;
#[cfg(feature = "vector")]
pub use vector::VectorPages;
pub(super) use window::{Ending, Window};

use crate::Error;
use crate::metafile::notes;
use crate::transformation::Mapping;

#[derive(Debug)]
#[expect(clippy::large_enum_variant, reason = "there is one for each workstation")]
pub(crate) enum Sink {
    Canvas(Canvas),
    Metafile(Metafile),
    Window(Window),
}

impl Sink {
    #[inline]
    pub(super) fn push(&mut self, command: Command) -> Result<(), Error> {
        match self {
            Self::Canvas(canvas) => canvas.push(command),
            Self::Metafile(metafile) => metafile.push(command),
            Self::Window(window) => window.push(command),
        }
    }

    /// Like `push` for a primitive, but clones it only if the sink needs to own it.
    #[inline]
    pub(super) fn draw(&mut self, shape: &Command) -> Result<(), Error> {
        match self {
            Self::Canvas(canvas) => canvas.draw(shape),
            Self::Metafile(metafile) => metafile.push(shape.clone()),
            Self::Window(window) => window.push(shape.clone()),
        }
    }

    /// Makes a window show all that was pushed, without waiting for it to be drawn.
    #[inline]
    pub(super) fn present(&mut self) -> Result<(), Error> {
        if let Self::Window(window) = self { window.present() } else { Ok(()) }
    }

    /// Shows what has been drawn, but may first wait a little for more.
    #[inline]
    pub(super) fn present_soon(&mut self) -> Result<(), Error> {
        if let Self::Window(window) = self { window.present_soon() } else { Ok(()) }
    }

    /// Makes a window show all that was pushed, and waits until it is drawn.
    pub(super) fn present_and_wait(&mut self) -> Result<(), Error> {
        if let Self::Window(window) = self { window.present_and_wait() } else { Ok(()) }
    }

    pub(super) fn end_page(&mut self) -> Result<(), Error> {
        match self {
            Self::Canvas(canvas) => canvas.end_page(),
            Self::Metafile(metafile) => metafile.end_page(),
            Self::Window(_) => Ok(()),
        }
    }

    pub(super) fn set_mapping(&mut self, mapping: &Mapping) -> Result<(), Error> {
        match self {
            Self::Canvas(_) => {}
            Self::Metafile(metafile) => metafile.set_mapping(mapping)?,
            Self::Window(window) => window.set_mapping(mapping),
        }
        Ok(())
    }

    pub(super) fn show_message(&mut self, text: &str) -> Result<(), Error> {
        match self {
            Self::Canvas(_) => {}
            Self::Metafile(metafile) => {
                metafile.push(Command::Note(notes::MESSAGE, text.to_owned()))?
            }
            Self::Window(window) => window.show_message(text),
        }
        Ok(())
    }

    pub(super) fn set_fonts(&mut self, fonts: &Fonts) {
        if let Self::Canvas(canvas) = self {
            canvas.set_fonts(fonts);
        }
    }

    pub(super) fn close(self) -> Result<(), Error> {
        match self {
            Self::Canvas(canvas) => canvas.close(),
            Self::Metafile(metafile) => metafile.save(),
            Self::Window(window) => window.close(),
        }
    }
}
