//! Reading lists and SVG files, with the images and the fonts that the flags allow.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use display_list::{open_list, read_with_all_errors};
use scanband::{DisplayList, Fonts, ReadError, ReadOptions};

use super::fonts::FontFlags;
use super::{Failure, io};
use crate::source::Source;

/// A smaller file is read before a spinner could be seen.
const LARGE_BYTES: u64 = 1 << 20;

pub(super) struct Reader<'a> {
    options: ReadOptions,
    flags: &'a FontFlags,
    named: Fonts,
    /// Those, and the fonts in the folders, once a list has needed them.
    all: Mutex<Option<Fonts>>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(resources: &[PathBuf], flags: &'a FontFlags) -> Result<Self, Failure> {
        scanband::collect_parser_warnings();
        for folder in resources.iter().chain(&flags.font_dir) {
            folder.read_dir().map_err(|error| io::failure_of(folder, error))?;
        }
        let named = flags.with_named(Fonts::new())?;
        let options =
            resources.iter().fold(ReadOptions::new().fonts(&named), ReadOptions::resources);
        let options = flags.font_dir.iter().fold(options, ReadOptions::font_folder);
        Ok(Self { options, flags, named, all: Mutex::default() })
    }

    /// Follows a file from now on, if it is an ordinary one. Call this before reading it.
    pub(super) fn follow(&self, path: &Path) -> Option<Source> {
        Source::follow(path, self.options.clone()).filter(|_| !io::is_standard(path))
    }

    /// Reads a list, and warns of what cannot be drawn.
    pub(super) fn load(&self, path: &Path) -> Result<DisplayList, Failure> {
        let is_large = path.metadata().is_ok_and(|it| it.len() >= LARGE_BYTES || !it.is_file());
        let spinner = is_large.then(|| io::spinner(path));
        let list = self.load_quietly(path);
        drop(spinner);
        list.inspect(|it| it.warnings().iter().for_each(|it| io::warn_of(path, it)))
    }

    /// Reads a list that this command does not draw. Fonts are then of use only for an SVG, so the user is
    /// told which other command needs them.
    pub(super) fn load_for(&self, command: &str, path: &Path) -> Result<DisplayList, Failure> {
        let list = self.load(path)?;
        if list.encoding().is_some() && self.flags.are_given() {
            io::warn(&format!(
                "a list only names its fonts, so give the font flags to `{command}`"
            ));
        }
        Ok(list)
    }

    pub(super) fn load_quietly(&self, path: &Path) -> Result<DisplayList, Failure> {
        let list = if io::is_standard(path) {
            self.options.read(std::io::stdin().lock())
        } else {
            self.options.load(path)
        };
        Ok(list.map_err(|error| error.in_file(io::name_of(path)))?)
    }

    pub(super) fn load_with_all_errors(&self, path: &Path) -> Result<DisplayList, Vec<ReadError>> {
        if io::is_standard(path) {
            return read_with_all_errors(std::io::stdin().lock(), &self.options);
        }
        read_with_all_errors(
            open_list(path).map_err(|error| vec![error])?,
            &self.options.beside(path),
        )
    }

    /// The fonts to draw `list` with. `warn` is told of the names and the characters that they lack.
    pub(super) fn fonts_for(
        &self,
        list: &DisplayList,
        warn: impl Fn(&str),
    ) -> Result<Fonts, Failure> {
        // The text of an SVG is already outlines.
        if list.encoding().is_none() {
            return Ok(Fonts::new());
        }
        let mut all = self.all.lock().unwrap_or_else(PoisonError::into_inner);
        let fonts = all.take().map_or_else(|| self.flags.with_folders(self.named.clone()), Ok)?;
        self.flags.lacks(list, &fonts).iter().for_each(|it| warn(it));
        Ok(all.insert(fonts).clone())
    }
}
