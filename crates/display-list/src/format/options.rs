//! Reading a list of any kind, with the files and fonts that it may use.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::{ReadError, binary, open_list, read_bytes, source};
use crate::image::resources::with_resources;
use crate::store::{DisplayList, Encoding};
#[cfg(feature = "svg")]
use crate::text::Fonts;

/// What a list or an SVG may use while it is read. Clones share the fonts, which are looked for only when an SVG
/// has text.
///
/// ```
/// # use display_list as scanband;
/// let options = scanband::ReadOptions::new().resources("art");
/// let list = options.read(&b"(version: 1, size: (64, 48), commands: [])"[..])?;
/// assert!(list.warnings().is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    pub(super) folders: Vec<PathBuf>,
    #[cfg(feature = "svg")]
    pub(super) fonts: super::svg::FontSources,
}

impl ReadOptions {
    /// No file is read but those in a loaded file's own folder. An SVG's text is set in the installed fonts.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a folder in which the images that are named may lie.
    pub fn resources(mut self, folder: impl Into<PathBuf>) -> Self {
        self.folders.push(folder.into());
        self
    }

    /// Supplies every font in a folder, and in those within it, to an SVG. Installed fonts are then not used.
    #[cfg(feature = "svg")]
    pub fn font_folder(mut self, folder: impl Into<PathBuf>) -> Self {
        self.fonts.add_folder(folder.into());
        self
    }

    /// Supplies the fonts that were inserted in `fonts` to an SVG, by their families and by their names there.
    /// Installed fonts are then used only if `fonts` uses them.
    #[cfg(feature = "svg")]
    pub fn fonts(mut self, fonts: &Fonts) -> Self {
        self.fonts.set_named(fonts);
        self
    }

    /// The same options, with the folder of `file` before the others.
    #[doc(hidden)]
    pub fn beside(&self, file: &Path) -> Self {
        let own = file.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let mut options = self.clone();
        options.folders.insert(0, own.to_owned());
        options
    }

    /// Reads a list, or an SVG, from a file. Images are looked for in its own folder first.
    pub fn load(&self, path: impl AsRef<Path>) -> Result<DisplayList, ReadError> {
        let path = path.as_ref();
        open_list(path)
            .and_then(|file| self.beside(path).read(file))
            .map_err(|error| error.in_file(path))
    }

    /// Reads a list, or an SVG, from all that is left in `reader`.
    pub fn read(&self, reader: impl Read) -> Result<DisplayList, ReadError> {
        self.parse(&read_bytes(reader)?)
    }

    pub(super) fn parse(&self, bytes: &[u8]) -> Result<DisplayList, ReadError> {
        #[cfg(feature = "svg")]
        if source::is_markup(bytes) {
            return super::svg::read(bytes, &self.folders, &self.fonts);
        }
        with_resources(&self.folders, || {
            if binary::is_binary(bytes) {
                return Ok(binary::read(bytes)?.read_as(Encoding::Binary));
            }
            source::check_kind(bytes)?;
            DisplayList::from_ron(&source::decode(bytes)?)
        })
    }
}
