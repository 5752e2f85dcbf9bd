//! The flags that supply fonts, and the warnings of what those lack.

use std::path::{Path, PathBuf};

use clap::Args;
use scanband::{DisplayList, Font, Fonts};

use super::{Failure, io};

/// What to show text in.
#[derive(Debug, Args)]
pub(super) struct FontFlags {
    /// Use a TrueType or OpenType file for Font("NAME"), or with no name, as the default font
    #[arg(long, value_name = "[NAME=]FILE")]
    font: Vec<PathBuf>,

    /// Use every font in DIR, by its family
    #[arg(long, value_name = "DIR")]
    pub(super) font_dir: Vec<PathBuf>,

    /// Look among the installed fonts for a name such as Font("DejaVu Serif Bold") [default for an SVG, if no font is supplied]
    #[arg(long)]
    system_fonts: bool,
}

impl FontFlags {
    #[cfg(unix)]
    pub(super) fn load(&self) -> Result<Fonts, Failure> {
        self.with_folders(self.with_named(Fonts::new())?)
    }

    pub(super) fn are_given(&self) -> bool {
        self.system_fonts || !self.font.is_empty() || !self.font_dir.is_empty()
    }

    /// Adds the fonts that are supplied one by one.
    pub(super) fn with_named(&self, mut fonts: Fonts) -> Result<Fonts, Failure> {
        if self.system_fonts {
            fonts.use_system_fonts();
        }
        for argument in &self.font {
            let named = argument
                .to_str()
                .filter(|_| !argument.exists())
                .and_then(|text| text.split_once('='));
            let (name, path) =
                named.map_or((Fonts::SANS, &**argument), |(name, path)| (name, Path::new(path)));
            fonts.insert(name, Font::load(path).map_err(|error| io::failure_of(path, error))?);
        }
        Ok(fonts)
    }

    pub(super) fn with_folders(&self, mut fonts: Fonts) -> Result<Fonts, Failure> {
        for folder in &self.font_dir {
            fonts.insert_folder(folder).map_err(|error| io::failure_of(folder, error))?;
        }
        Ok(fonts)
    }

    /// Warnings of the names and the characters in `list` that `fonts` lack.
    pub(super) fn lacks(&self, list: &DisplayList, fonts: &Fonts) -> Vec<String> {
        let search = if self.system_fonts {
            ""
        } else {
            ", and `--system-fonts` looks among those installed"
        };
        let unknown = list.font_names().into_iter().filter(|name| !fonts.contains(name));
        let of_name = |name| {
            format!(
                "there is no font {name:?}, so the default is used; `--font NAME=FILE` supplies one{search}"
            )
        };
        unknown
            .map(of_name)
            .chain(of_boxes(&Vec::from_iter(list.missing_characters(fonts))))
            .collect()
    }
}

fn of_boxes(missing: &[char]) -> Option<String> {
    const NAMED: usize = 8;
    let mut names = Vec::from_iter(
        missing.iter().take(NAMED).map(|&it| format!("{it:?} (U+{:04X})", u32::from(it))),
    );
    names.extend((missing.len() > NAMED).then(|| format!("or {} more", missing.len() - NAMED)));
    (!names.is_empty()).then(|| {
        format!(
            "no font has {}, so a box is drawn instead; `--font extra=FILE` adds a font to look in",
            names.join(", ")
        )
    })
}
