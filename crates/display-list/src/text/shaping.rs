//! From a line of characters to a row of glyphs.
//!
//! The line is cut into runs of one direction by the Unicode bidirectional algorithm, and those into
//! *clusters*: a letter with its marks. Each cluster takes the first font that has all of it. Neighbours
//! with the same font and script are then shaped together.

use std::cell::RefCell;
use std::ops::Range;

use harfrust::{Buffer, Direction, Script, Tag};
use raster_core::Point;
use unicode_bidi::{Level, ParagraphBidiInfo};
use unicode_script::UnicodeScript;
use unicode_segmentation::UnicodeSegmentation;

use super::face::Face;
use super::fonts::{FontChain, can_set, is_invisible};
use super::glyph::Glyph;
use super::normalize::respelled;
use super::pairs;
use super::truetype::TrueType;

/// No character before this one is written from right to left.
const FIRST_RIGHT_TO_LEFT: char = '\u{590}';

/// In a stroke font, the room between a letter and a mark over it.
const MARK_GAP: f64 = 3.0 / 21.0;

thread_local! {
    static BUFFER: RefCell<Buffer> = RefCell::new(Buffer::new());
}

/// A glyph in a row.
#[derive(Clone, Copy, Debug)]
pub(super) struct ShapedGlyph<'a> {
    pub(super) face: &'a Face,
    pub(super) glyph: &'a Glyph,
    /// From the pen to the glyph's origin, and to where the pen goes next.
    pub(super) offset: Point,
    pub(super) advance: f64,
    /// Where its cluster begins in the line.
    pub(super) cluster: usize,
}

/// How lines are shaped.
#[derive(Clone, Copy)]
pub(super) struct Shaper<'a> {
    pub(super) fonts: FontChain<'a>,
    /// Whether each cluster goes to the left of the one before, whatever its script.
    pub(super) is_leftward: bool,
    /// Whether there are ligatures that the script does not need.
    pub(super) has_ligatures: bool,
    /// The direction of the paragraph, if the line is only a part of that. Otherwise its first letter decides.
    pub(super) is_right_to_left: Option<bool>,
}

/// A line that has been shaped.
pub(super) enum Row<'a> {
    /// Each character has its own glyph in this face, and pairs are at most kerned.
    Plain(&'a Face, &'a str),
    Shaped(Vec<ShapedGlyph<'a>>),
}

/// A part of a line, and the font and the script that it is shaped in.
struct Cluster<'a> {
    range: Range<usize>,
    face: Option<&'a Face>,
    script: Option<Script>,
}

impl<'a> Row<'a> {
    /// Gives `put` each glyph, from left to right.
    #[inline]
    pub(super) fn for_each(&self, mut put: impl FnMut(&ShapedGlyph<'a>)) {
        match *self {
            Self::Plain(face, line) => {
                plain_glyphs(face, line, |glyph| put(&glyph)).expect("it was found to be plain")
            }
            Self::Shaped(ref glyphs) => glyphs.iter().for_each(put),
        }
    }
}

/// Gives `put` the glyphs of `line`, for as long as that is plain.
#[inline]
fn plain_glyphs<'a>(
    face: &'a Face,
    line: &str,
    mut put: impl FnMut(ShapedGlyph<'a>),
) -> Option<()> {
    let filled = face.pairs.as_ref().zip(face.truetype());
    let mut characters = line.char_indices().peekable();
    while let Some((cluster, character)) = characters.next() {
        let (glyph, kerning) = match filled {
            Some((pairs, font)) => {
                let glyph = face.glyph(pairs.id_of(character)?)?;
                let next = characters.peek().map(|&(_, next)| {
                    pairs.id_of(next).and_then(|_| pairs.kerning(font, character, next))
                });
                (glyph, next.unwrap_or(Some(0.0))?)
            }
            None if face.truetype().is_some()
                || character >= pairs::END
                || is_invisible(character) =>
            {
                return None;
            }
            None => (face.glyph_for(character)?, 0.0),
        };
        put(ShapedGlyph {
            face,
            glyph,
            offset: Point::default(),
            advance: glyph.advance + kerning,
            cluster,
        });
    }
    Some(())
}

impl<'a> Shaper<'a> {
    #[inline]
    pub(super) fn row(&self, line: &'a str) -> Row<'a> {
        let is_plain = !self.is_leftward
            && self.is_right_to_left != Some(true)
            && plain_glyphs(self.fonts.chosen, line, drop).is_some();
        if is_plain {
            Row::Plain(self.fonts.chosen, line)
        } else {
            Row::Shaped(self.shape_once(line))
        }
    }

    pub(super) fn shape(&self, line: &str) -> Vec<ShapedGlyph<'a>> {
        let mut glyphs = Vec::with_capacity(line.len());
        for (run, is_right_to_left) in self.runs(line) {
            let mut clusters = self.clusters(line, run);
            if self.is_leftward && !is_right_to_left {
                clusters.reverse();
            }
            let identity = |it: &Cluster<'_>| (it.face.map(|face| face.number), it.script);
            let mut items = clusters.chunk_by(|a, b| identity(a) == identity(b));
            while let Some(item) = if is_right_to_left { items.next_back() } else { items.next() } {
                let (start, face) = (glyphs.len(), item[0].face.unwrap_or(self.fonts.chosen));
                match item[0].face.and_then(Face::truetype) {
                    Some(font) => {
                        self.shape_item((face, font), line, item, is_right_to_left, &mut glyphs)
                    }
                    None => set_unshaped(face, line, item, is_right_to_left, &mut glyphs),
                }
                if self.fonts.chosen.is_fixed() && !face.is_fixed() && !is_right_to_left {
                    center_in_cells(&mut glyphs[start..]);
                }
            }
        }
        glyphs
    }

    /// The runs of one direction from left to right, each with whether it is written from the right.
    fn runs(&self, line: &str) -> Vec<(Range<usize>, bool)> {
        if self.is_right_to_left != Some(true) && line.chars().all(|it| it < FIRST_RIGHT_TO_LEFT)
            || line.is_empty()
        {
            return vec![(0..line.len(), false)];
        }
        let level = self.is_right_to_left.map(|it| if it { Level::rtl() } else { Level::ltr() });
        let (levels, mut runs) = ParagraphBidiInfo::new(line, level).visual_runs(0..line.len());
        if self.is_leftward {
            runs.sort_by_key(|run| std::cmp::Reverse(run.start));
        }
        runs.into_iter().map(|run| (run.clone(), levels[run.start].is_rtl())).collect()
    }

    fn clusters(&self, line: &str, run: Range<usize>) -> Vec<Cluster<'a>> {
        let mut clusters: Vec<Cluster<'a>> = Vec::with_capacity(run.len());
        let mut add = |start: usize, text: &str, face| {
            // Digits, signs and spaces belong to the script before them.
            let script =
                text.chars().find_map(script_of).or(clusters.last().and_then(|it| it.script));
            clusters.push(Cluster {
                range: run.start + start..run.start + start + text.len(),
                face,
                script,
            });
        };
        for (start, text) in line[run.clone()].grapheme_indices(true) {
            if let Some(face) = self.fonts.face_for(text) {
                add(start, text, Some(face));
                continue;
            }
            for (offset, part) in text.match_indices(|it| !is_invisible(it)) {
                add(start + offset, part, self.fonts.face_for(part));
            }
        }
        let first = clusters.iter().find_map(|it| it.script);
        clusters.iter_mut().take_while(|it| it.script.is_none()).for_each(|it| it.script = first);
        clusters
    }

    fn shape_item(
        &self,
        (face, font): (&'a Face, &TrueType),
        line: &str,
        item: &[Cluster<'_>],
        is_right_to_left: bool,
        glyphs: &mut Vec<ShapedGlyph<'a>>,
    ) {
        BUFFER.with_borrow_mut(|buffer| {
            buffer.clear();
            for (start, character) in characters_of(line, item).filter(|it| it.1 != '\r') {
                buffer.push(character.into(), start as u32);
            }
            if is_right_to_left {
                // Arabic letters join their neighbours, even those in another font.
                buffer.set_pre_context(&line[..item[0].range.start]);
                buffer.set_post_context(&line[item[item.len() - 1].range.end..]);
            }
            let direction =
                if is_right_to_left { Direction::RightToLeft } else { Direction::LeftToRight };
            font.shape(
                buffer,
                direction,
                item[0].script.unwrap_or(Script::LATIN),
                self.has_ligatures,
            );
            for (info, at) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
                let (glyph, cluster) =
                    (face.glyph(info.glyph_id).unwrap_or(&face.missing), info.cluster as usize);
                let mut offset =
                    Point::new(font.in_capitals(at.x_offset), -font.in_capitals(at.y_offset));
                let mut advance = font.in_capitals(at.x_advance);
                if advance == 0.0 && is_spacing(font, info.glyph_id, &line[cluster..]) {
                    (offset, advance) = (Point::default(), glyph.advance);
                }
                glyphs.push(ShapedGlyph { face, glyph, offset, advance, cluster });
            }
        });
    }
}

/// Whether glyph `id` is that of the first character of `text`, and that is no mark. Noto Sans classes the
/// backtick, the ʻokina and other spacing accents as marks, so shaping takes their room away.
fn is_spacing(font: &TrueType, id: u32, text: &str) -> bool {
    use unicode_script::Script::{Common, Greek, Latin};
    text.chars().next().is_some_and(|it| {
        matches!(it.script(), Common | Greek | Latin) && font.id_of(it) == Some(id)
    })
}

/// Each character of some clusters, with where its cluster begins. A tab is a space.
fn characters_of(line: &str, clusters: &[Cluster<'_>]) -> impl Iterator<Item = (usize, char)> {
    clusters.iter().flat_map(|it| {
        line[it.range.clone()]
            .chars()
            .map(|character| (it.range.start, if character == '\t' { ' ' } else { character }))
    })
}

fn script_of(character: char) -> Option<Script> {
    use unicode_script::Script::{Common, Inherited, Unknown};
    if character.is_ascii() {
        return character.is_ascii_alphabetic().then_some(Script::LATIN);
    }
    let script =
        Some(character.script()).filter(|it| !matches!(it, Common | Inherited | Unknown))?;
    Script::from_iso15924_tag(Tag::from_u32(script.as_iso15924_tag()))
}

/// Sets clusters of a stroke font, or boxes for those that no font has.
fn set_unshaped<'a>(
    face: &'a Face,
    line: &str,
    item: &[Cluster<'_>],
    is_right_to_left: bool,
    glyphs: &mut Vec<ShapedGlyph<'a>>,
) {
    const BRACKETS: [char; 8] = ['(', ')', '[', ']', '{', '}', '<', '>'];
    let mut clusters = item.chunks(1);
    while let Some(one) = if is_right_to_left { clusters.next_back() } else { clusters.next() } {
        // The middle of the letter's ink, from the pen, and the top of the letter with its marks so far.
        let (mut middle, mut top) = (0.0, 0.0);
        let (cluster, text) = (one[0].range.start, &line[one[0].range.clone()]);
        let is_spelled = text.chars().all(|it| can_set(face, it));
        let respelled = if is_spelled { None } else { respelled(text, |it| can_set(face, it)) };
        let characters =
            respelled.unwrap_or_else(|| characters_of(line, one).map(|it| it.1).collect());
        for character in characters.into_iter().filter(|&it| !is_invisible(it)) {
            let mirrored = BRACKETS
                .iter()
                .position(|&it| it == character && is_right_to_left)
                .map(|at| BRACKETS[at ^ 1]);
            let glyph = face.glyph_for(mirrored.unwrap_or(character)).unwrap_or(&face.missing);
            let ink = glyph.extent.map_or([0.0; 2], |it| [it.min().y, it.max().y]);
            let mut offset = Point::default();
            if glyph.advance == 0.0 {
                offset = Point::new(middle - glyph.middle(), (top - MARK_GAP - ink[1]).min(0.0));
            } else {
                middle = glyph.middle() - glyph.advance;
            }
            top = ink[0] + offset.y;
            glyphs.push(ShapedGlyph { face, glyph, offset, advance: glyph.advance, cluster });
        }
    }
}

/// Gives glyphs from another font the fixed pitch.
fn center_in_cells(glyphs: &mut [ShapedGlyph<'_>]) {
    let mut margin = 0.0;
    for glyph in glyphs {
        if glyph.advance == 0.0 {
            glyph.offset.x -= margin;
        } else {
            margin = (1.0 - glyph.advance) / 2.0;
            (glyph.offset.x, glyph.advance) = (glyph.offset.x + margin, 1.0);
        }
    }
}

#[cfg(test)]
mod tests;
