//! Finding the fonts and the characters that a client asks for and the server lacks.

use std::collections::HashSet;

use display_list::{Command, Fonts};

/// The most warnings for one client.
const MAX_WARNINGS: usize = 100;

/// Checks one client's commands, and warns of each thing once.
pub(crate) struct FontCheck {
    fonts: Fonts,
    missing_fonts: HashSet<String>,
    missing_characters: HashSet<char>,
}

impl FontCheck {
    pub(crate) fn new(fonts: Fonts) -> Self {
        Self { fonts, missing_fonts: HashSet::new(), missing_characters: HashSet::new() }
    }

    /// What is newly missing for `command`. `font` is the name of the font in force.
    #[inline]
    pub(crate) fn warnings_for(&mut self, command: &Command, font: &str) -> Vec<String> {
        let room = MAX_WARNINGS - self.missing_fonts.len() - self.missing_characters.len();
        match command {
            Command::Font(name) if room > 0 && !self.fonts.contains(name) => {
                let name = String::from_iter(name.chars().take(256));
                let message = format!(
                    "the server has no font {name:?}, so the default is used; `serve --font NAME=FILE` supplies one"
                );
                Vec::from_iter(self.missing_fonts.insert(name).then_some(message))
            }
            Command::Text { text, .. } => {
                let new = self
                    .fonts
                    .missing_characters(font, text)
                    .filter(|&it| self.missing_characters.insert(it));
                let describe = |character: char| {
                    format!(
                        "no font of the server has {character:?} (U+{:04X}), so a box is drawn instead; \
                         `serve --font extra=FILE` adds a font to look in",
                        u32::from(character)
                    )
                };
                new.take(room).map(describe).collect()
            }
            _ => Vec::new(),
        }
    }
}
