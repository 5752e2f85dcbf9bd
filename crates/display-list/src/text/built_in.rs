//! The fonts that are part of the program. Each is read when it is first used.

use raster_core::sync::Lazy;

use super::face::{Face, FaceKind};
use super::stroke_font::StrokeFont;
use super::truetype::TrueType;

/// The names of the Hershey fonts, in the order of NCAR's font numbers -2 to -20.
pub const HERSHEY_FONTS: [&str; 19] = [
    "hershey-cartographic-roman",
    "hershey-cartographic-greek",
    "hershey-simplex-roman",
    "hershey-simplex-greek",
    "hershey-simplex-script",
    "hershey-complex-roman",
    "hershey-complex-greek",
    "hershey-complex-script",
    "hershey-complex-italic",
    "hershey-complex-cyrillic",
    "hershey-duplex-roman",
    "hershey-triplex-roman",
    "hershey-triplex-italic",
    "hershey-gothic-german",
    "hershey-gothic-english",
    "hershey-gothic-italian",
    "hershey-math",
    "hershey-symbols-1",
    "hershey-symbols-2",
];

pub(super) static SANS: Lazy<Face> = Lazy::new(|| embedded(ttf_noto_sans::REGULAR).with_pairs());
pub(super) static STROKE: Lazy<Face> =
    Lazy::new(|| Face::new(FaceKind::Stroke(StrokeFont::NewStroke)));
pub(super) static MONO: Lazy<Face> = Lazy::new(|| Face::new(FaceKind::Stroke(StrokeFont::Mono)));

fn embedded(bytes: &'static [u8]) -> Face {
    Face::new(FaceKind::Filled(
        TrueType::new(bytes.into(), 0, None).expect("the embedded font is sound"),
    ))
}

/// The fonts that are tried, in order, for a character that `chosen` and the user's fonts lack.
pub(super) fn fallbacks(chosen: &Face) -> impl Iterator<Item = &'static Face> + use<> {
    let (is_bold, lines) = (chosen.is_bold(), chosen.truetype().is_none().then_some(&STROKE));
    let faces = lines.into_iter().chain(extra::fallbacks(is_bold).iter().copied());
    faces.map(|face| &**face)
}

/// The files of those that have outlines.
#[cfg(feature = "svg")]
pub(crate) fn built_in_files() -> impl Iterator<Item = &'static [u8]> {
    let styled = [(true, true), (false, true)].into_iter().filter_map(|it| styled_sans(it.0, it.1));
    let faces = extra::fallbacks(true).iter().map(|it| &***it).chain(styled);
    faces.filter_map(|it| Some(it.truetype()?.source().0))
}

pub(super) use extra::{hershey, styled_sans};

#[cfg(feature = "extra-fonts")]
mod extra {
    use raster_core::sync::OnceCell;

    use super::*;

    static BOLD: Lazy<Face> = Lazy::new(|| embedded(ttf_noto_sans::BOLD).with_pairs());
    static ITALIC: Lazy<Face> = Lazy::new(|| embedded(ttf_noto_sans::ITALIC).with_pairs());
    static BOLD_ITALIC: Lazy<Face> =
        Lazy::new(|| embedded(ttf_noto_sans::BOLD_ITALIC).with_pairs());
    static SYMBOLS: Lazy<Face> = Lazy::new(|| embedded(dejavu::sans::regular()));
    static BOLD_SYMBOLS: Lazy<Face> = Lazy::new(|| embedded(dejavu::sans::bold()));
    /// It has the mathematical italic letters.
    static SERIF: Lazy<Face> = Lazy::new(|| embedded(dejavu::serif::regular()));

    pub(super) fn fallbacks(is_bold: bool) -> &'static [&'static Lazy<Face>] {
        static ALL: [&Lazy<Face>; 5] = [&BOLD, &BOLD_SYMBOLS, &SANS, &SYMBOLS, &SERIF];
        &ALL[if is_bold { 0 } else { 2 }..]
    }

    pub(in super::super) fn styled_sans(is_bold: bool, is_italic: bool) -> Option<&'static Face> {
        Some(
            [&SANS, &BOLD, &ITALIC, &BOLD_ITALIC]
                [usize::from(is_bold) + 2 * usize::from(is_italic)],
        )
    }

    pub(in super::super) fn hershey(name: &str) -> Option<&'static Face> {
        static FACES: [OnceCell<Face>; HERSHEY_FONTS.len()] = [const { OnceCell::new() }; _];
        let index = HERSHEY_FONTS.iter().position(|&it| it == name)?;
        Some(FACES[index].get_or_init(|| Face::new(FaceKind::Stroke(StrokeFont::Hershey(index)))))
    }
}

#[cfg(not(feature = "extra-fonts"))]
mod extra {
    use super::*;

    pub(super) fn fallbacks(_: bool) -> &'static [&'static Lazy<Face>] {
        static ALL: [&Lazy<Face>; 1] = [&SANS];
        &ALL
    }

    pub(in super::super) fn styled_sans(_: bool, _: bool) -> Option<&'static Face> {
        None
    }

    pub(in super::super) fn hershey(_: &str) -> Option<&'static Face> {
        None
    }
}
