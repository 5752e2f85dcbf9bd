//! The sink of a metafile workstation: a display list, which is saved when the workstation closes.

use std::path::PathBuf;

use display_list::{Color, Command, Encoding, Recorder, Rect, Size, commands_of};

use crate::Error;
use crate::metafile::notes;
use crate::primitive::PrimitiveKind;
use crate::transformation::{Mapping, unit_square};

#[derive(Debug)]
pub(crate) struct Metafile {
    path: PathBuf,
    recorder: Recorder,
    /// The commands since the last page ended, held back until a primitive follows. If they were
    /// recorded and none followed, the list would end with an extra frame.
    pending: Option<Vec<Command>>,
    window: Rect,
}

impl Metafile {
    pub(crate) fn new(path: PathBuf, size: Size) -> Self {
        let recorder = Recorder::with_background(size, Color::WHITE);
        Self { path, recorder, pending: None, window: unit_square() }
    }

    #[inline]
    pub(super) fn push(&mut self, command: Command) -> Result<(), Error> {
        if let Some(pending) = &mut self.pending {
            if PrimitiveKind::of(&command).is_none() {
                // Validate the command now, since the recorder will see it later or never.
                commands_of(|it| it.push(command.clone())).map(drop).map_err(Error::overflow)?;
                pending.push(command);
                return Ok(());
            }
            self.flush_pending()?;
        }
        self.recorder.push(command).map(drop).map_err(Error::overflow)
    }

    pub(super) fn set_mapping(&mut self, mapping: &Mapping) -> Result<(), Error> {
        let window = mapping.transformation.window;
        if std::mem::replace(&mut self.window, window) != window {
            let (min, max) = (window.min(), window.max());
            self.push(notes::from_numbers(notes::WINDOW, &[min.x, max.x, min.y, max.y]))?;
        }
        self.push(notes::from_numbers(notes::TO_PIXELS, &mapping.to_pixels.coefficients()))
    }

    pub(super) fn end_page(&mut self) -> Result<(), Error> {
        self.flush_pending()?;
        self.recorder.frame();
        self.pending = Some(Vec::new());
        Ok(())
    }

    pub(super) fn save(mut self) -> Result<(), Error> {
        if let Some(pending) = &mut self.pending {
            pending.retain(|command| matches!(command, Command::Note(..)));
        }
        self.flush_pending()?;
        let encoding = Encoding::of_path(&self.path).unwrap_or(Encoding::Ron);
        let saved = self.recorder.finish().save(&self.path, encoding);
        saved.map_err(|error| error!(303, "{error}"))
    }

    fn flush_pending(&mut self) -> Result<(), Error> {
        let mut pending = self.pending.take().into_iter().flatten();
        pending
            .try_for_each(|command| self.recorder.push(command).map(drop))
            .map_err(Error::overflow)
    }
}
