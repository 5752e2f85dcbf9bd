//! The fonts that a list's names stand for.

use std::sync::Arc;

use raster_core::{Identity, PathStep};
use unicode_properties::{EmojiStatus, UnicodeEmoji};
use unicode_segmentation::UnicodeSegmentation;

use super::built_in;
use super::built_in::HERSHEY_FONTS;
use super::face::Face;
use super::font::Font;
use super::font_name::FontName;
use super::normalize::respelled;

/// Fonts by name. Some are built in, and a name that has no font gets [`Fonts::SANS`].
///
/// A name can end in a style, as `"sans-bold"`, `"sans-italic"` and `"sans-bold-italic"` do. If a variable
/// font is given the name `"title"`, then `"title-bold"` and `"title-650"` are that font at other weights.
///
/// A character that the named font lacks is taken from the first other font that has it: those that
/// were inserted, in order, and then the built-in ones. An emoji is taken from a colour font, if one has it.
///
/// A list holds only names, so it never makes a program open a file of its own choosing.
#[derive(Clone, Debug, Default)]
pub struct Fonts {
    supplied: Option<Arc<Vec<(String, Font)>>>,
    uses_system: bool,
    /// Fonts that have the same number here are the same.
    revision: u64,
}

/// A chosen font, and those that stand in for it.
#[derive(Clone, Copy)]
pub(crate) struct FontChain<'a> {
    pub(super) chosen: &'a Face,
    supplied: &'a [(String, Font)],
    uses_system: bool,
    pub(super) revision: u64,
}

impl Fonts {
    /// The name of the default font: Noto Sans, with Latin, Greek and Cyrillic.
    pub const SANS: &str = "sans";
    /// The name of the font that is drawn with lines, in the line width: NewStroke.
    pub const STROKE: &str = "stroke";
    /// The name of the same font at a fixed pitch: each character is as wide as a capital is high.
    pub const MONO: &str = "mono";

    /// The built-in fonts.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives `name` to `font`, even if it is the name of a built-in one.
    pub fn insert(&mut self, name: impl Into<String>, font: Font) {
        self.revision = Identity::unique().to_bits() + 1;
        let (name, supplied) = (name.into(), Arc::make_mut(self.supplied.get_or_insert_default()));
        match supplied.iter_mut().find(|it| it.0 == name) {
            Some(entry) => entry.1 = font,
            None => supplied.push((name, font)),
        }
    }

    /// Inserts every font in a folder, and in those within it. Each is named by its family and its style, as
    /// `"Inter"`, `"Inter Bold"` and `"Inter Light Italic"` are. Other files are passed over.
    #[cfg(feature = "system-fonts")]
    pub fn insert_folder(&mut self, folder: impl AsRef<std::path::Path>) -> std::io::Result<()> {
        std::fs::read_dir(&folder)?;
        super::system::fonts_in(folder.as_ref())
            .into_iter()
            .for_each(|(name, font)| self.insert(name, font));
        Ok(())
    }

    /// Has a name with no other font stand for the installed font of that family, such as
    /// `"DejaVu Serif"` or `"DejaVu Serif Bold Italic"`. An installed colour font stands in for emoji.
    /// A picture can then differ between machines.
    #[cfg(feature = "system-fonts")]
    pub fn use_system_fonts(&mut self) {
        (self.uses_system, self.revision) = (true, Identity::unique().to_bits() + 1);
    }

    /// Whether `name` has a font of its own.
    pub fn contains(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    /// The characters of `text` that would be drawn as boxes in the font `name`, since no font has them.
    pub fn missing_characters(&self, name: &str, text: &str) -> impl Iterator<Item = char> {
        let chain = self.chain(name);
        // The built-in fonts have all of printable ASCII.
        let text = if text.bytes().all(|it| matches!(it, b' '..=b'~')) { "" } else { text };
        let unknown = text.graphemes(true).filter(move |it| chain.face_for(it).is_none());
        unknown
            .flat_map(str::chars)
            .filter(move |&it| it != '\n' && chain.face_for(it.encode_utf8(&mut [0; 4])).is_none())
    }

    /// The path of a character in the font `name`, with its origin on the baseline and a capital
    /// one unit high. The stroke fonts' are to be drawn as lines, and any other's filled. No other
    /// font stands in here.
    pub fn glyph(&self, name: &str, character: char) -> &[PathStep] {
        let face = self.chain(name).chosen;
        &face.glyph_for(character).unwrap_or(&face.missing).steps
    }

    #[inline]
    pub(crate) fn chain(&self, name: &str) -> FontChain<'_> {
        let instead = || if HERSHEY_FONTS.contains(&name) { Self::STROKE } else { Self::SANS };
        let chosen =
            self.find(name).or_else(|| self.find(instead())).expect("those two are built in");
        FontChain {
            chosen,
            supplied: self.supplied(),
            uses_system: self.uses_system,
            revision: self.revision,
        }
    }

    /// Each font that was inserted: its name, its file, and its place in that.
    #[cfg(feature = "svg")]
    pub(crate) fn files(&self) -> impl Iterator<Item = (&str, (&[u8], u32))> {
        self.supplied()
            .iter()
            .filter_map(|(name, font)| Some((name.as_str(), font.face().truetype()?.source())))
    }

    pub(crate) fn uses_system(&self) -> bool {
        self.uses_system
    }

    pub(crate) fn revision(&self) -> u64 {
        self.revision
    }

    #[inline]
    pub(super) fn supplied(&self) -> &[(String, Font)] {
        self.supplied.as_deref().map_or(&[], Vec::as_slice)
    }

    #[inline]
    fn find(&self, name: &str) -> Option<&Face> {
        match (self.supplied().iter().find(|it| it.0 == name), name) {
            (Some((_, font)), _) => Some(font.face()),
            (None, Self::SANS) => Some(&built_in::SANS),
            (None, Self::STROKE) => Some(&built_in::STROKE),
            (None, Self::MONO) => Some(&built_in::MONO),
            (None, _) => built_in::hershey(name).or_else(|| self.find_styled(name)),
        }
    }

    fn find_styled(&self, name: &str) -> Option<&Face> {
        let FontName { family, weight, is_italic } = FontName::parse(name);
        let is_base = |it: &&(String, Font)| {
            FontName::parse(&it.0) == FontName { family, weight: None, is_italic }
        };
        let variable = || self.supplied().iter().find(is_base)?.1.face_at(weight?);
        let sans = || built_in::styled_sans(weight >= Some(600), is_italic);
        let found = variable().or_else(|| (family == Self::SANS).then(sans)?);
        #[cfg(feature = "system-fonts")]
        let found = found.or_else(|| self.uses_system.then(|| super::system::find(name))?);
        found
    }
}

impl<'a> FontChain<'a> {
    /// The first font that has every character of `cluster`, in any of its spellings. For an emoji, fonts with
    /// colours come first. For anything else, fonts that have only emoji come last.
    pub(super) fn face_for(&self, cluster: &str) -> Option<&'a Face> {
        let has_all = |face: &&Face| {
            cluster.chars().all(|it| can_set(face, it))
                || respelled(cluster, |it| can_set(face, it)).is_some()
        };
        let preferred = if is_emoji(cluster) {
            self.own_faces().chain(self.system_emoji()).filter(|it| it.has_colors()).find(has_all)
        } else {
            self.own_faces().filter(|it| !it.has_only_emoji()).chain(self.built_in()).find(has_all)
        };
        preferred.or_else(|| self.faces().find(has_all))
    }

    /// All that can stand in, in order. Each is read only when it is reached.
    pub(super) fn faces(&self) -> impl Iterator<Item = &'a Face> {
        self.own_faces().chain(self.built_in()).chain(self.system_emoji())
    }

    fn own_faces(&self) -> impl Iterator<Item = &'a Face> + use<'a> {
        std::iter::once(self.chosen).chain(self.supplied.iter().map(|it| it.1.face()))
    }

    fn built_in(&self) -> impl Iterator<Item = &'a Face> + use<'a> {
        built_in::fallbacks(self.chosen).map(|it| -> &'a Face { it })
    }

    fn system_emoji(&self) -> impl Iterator<Item = &'a Face> + use<'a> {
        #[cfg(feature = "system-fonts")]
        let find = |()| -> Option<&'a Face> { super::system::emoji() };
        #[cfg(not(feature = "system-fonts"))]
        let find = |()| None;
        self.uses_system.then_some(()).into_iter().filter_map(find)
    }
}

/// Whether Unicode shows `cluster` as an emoji, and not as text.
fn is_emoji(cluster: &str) -> bool {
    const AS_TEXT: char = '\u{fe0e}';
    const AS_EMOJI: char = '\u{fe0f}';
    use EmojiStatus::*;
    let is_picture = |it: char| {
        matches!(
            it.emoji_status(),
            EmojiPresentation
                | EmojiPresentationAndModifierBase
                | EmojiPresentationAndEmojiComponent
                | EmojiPresentationAndModifierAndEmojiComponent
        )
    };
    !cluster.is_ascii()
        && !cluster.contains(AS_TEXT)
        && cluster.chars().any(|it| it == AS_EMOJI || is_picture(it))
}

/// Whether `face` has `character`, or needs no glyph for it.
pub(super) fn can_set(face: &Face, character: char) -> bool {
    is_invisible(character)
        || face.glyph_for(if character == '\t' { ' ' } else { character }).is_some()
}

/// Characters that only steer shaping or other software: joiners, marks of direction, variation selectors.
#[inline]
pub(super) fn is_invisible(character: char) -> bool {
    matches!(character, '\r' | '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{180b}'..='\u{180e}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}' | '\u{e0000}'..='\u{e0fff}')
}
