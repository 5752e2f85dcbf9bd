//! A display list, which is saved when its workstation closes.

use std::path::PathBuf;

use display_list::{Color, Command, Encoding, Recorder, Rect, Size, commands_of};

use crate::Error;
use crate::metafile::notes;
use crate::primitive::Kind;
use crate::transformation::{Mapping, unit_square};

#[derive(Debug)]
pub(crate) struct Metafile {
    path: PathBuf,
    recorder: Recorder,
    /// The commands since the last page, while they draw nothing. At the end of a list they would
    /// make a frame that is no page.
    held: Option<Vec<Command>>,
    window: Rect,
}

impl Metafile {
    pub(crate) fn new(path: PathBuf, size: Size) -> Self {
        let recorder = Recorder::with_background(size, Color::WHITE);
        Self { path, recorder, held: None, window: unit_square() }
    }

    #[inline]
    pub(super) fn push(&mut self, command: Command) -> Result<(), Error> {
        if let Some(held) = &mut self.held {
            if Kind::of(&command).is_none() {
                // The recorder is not there to refuse it.
                commands_of(|it| it.push(command.clone())).map(drop).map_err(Error::overflow)?;
                held.push(command);
                return Ok(());
            }
            self.release()?;
        }
        self.recorder.push(command).map(drop).map_err(Error::overflow)
    }

    pub(super) fn map(&mut self, mapping: &Mapping) -> Result<(), Error> {
        let window = mapping.transformation.window;
        if std::mem::replace(&mut self.window, window) != window {
            let (min, max) = (window.min(), window.max());
            self.push(notes::with_numbers(notes::WINDOW, &[min.x, max.x, min.y, max.y]))?;
        }
        self.push(notes::with_numbers(notes::TO_PIXELS, &mapping.to_pixels.coefficients()))
    }

    pub(super) fn end_page(&mut self) -> Result<(), Error> {
        self.release()?;
        self.recorder.frame();
        self.held = Some(Vec::new());
        Ok(())
    }

    pub(super) fn save(mut self) -> Result<(), Error> {
        if let Some(held) = &mut self.held {
            held.retain(|command| matches!(command, Command::Note(..)));
        }
        self.release()?;
        let encoding = Encoding::of_path(&self.path).unwrap_or(Encoding::Ron);
        let saved = self.recorder.finish().save(&self.path, encoding);
        saved.map_err(|error| error!(303, "{error}"))
    }

    fn release(&mut self) -> Result<(), Error> {
        let mut held = self.held.take().into_iter().flatten();
        held.try_for_each(|command| self.recorder.push(command).map(drop)).map_err(Error::overflow)
    }
}
