//! Breaking paragraphs into lines, at Unicode's line-break opportunities.
//!
//! Each line takes as many words as fit. A word that is wider than a whole line is broken between letters.

use unicode_bidi::{Direction, get_base_direction};
use unicode_linebreak::{BreakOpportunity, linebreaks};
use unicode_segmentation::UnicodeSegmentation;

const SOFT_HYPHEN: char = '\u{ad}';
/// How much narrower a line can be by itself than within its paragraph, where it is kerned with what follows.
const SLACK: f64 = 0.5;
/// How many of a line's possible ends are measured. Letters with no width can make any number.
const MAX_TRIES: usize = 8;

/// A row or a column of a text.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'a> {
    /// It is a slice of the text.
    pub(super) text: &'a str,
    /// The direction of its paragraph, if it is only a part of that.
    pub(super) is_right_to_left: Option<bool>,
    /// Whether it is broken at a soft hyphen, which then shows.
    is_hyphenated: bool,
}

impl<'a> Line<'a> {
    pub(super) fn whole(text: &'a str) -> Self {
        Self { text, is_right_to_left: None, is_hyphenated: false }
    }

    /// What is shown in place of its text, if that ends in a hyphen.
    pub(super) fn hyphenated(&self) -> Option<String> {
        self.text
            .strip_suffix(SOFT_HYPHEN)
            .filter(|_| self.is_hyphenated)
            .map(|it| format!("{it}-"))
    }
}

/// A paragraph that is to be wrapped. Lengths are in text space.
pub(super) struct Paragraph<'a, M> {
    pub(super) text: &'a str,
    /// For each byte, and for the end, the length of all before it if the paragraph were one line.
    pub(super) offsets: Vec<f64>,
    /// What those have after each letter. The last letter of a line has none.
    pub(super) spacing: f64,
    pub(super) max_length: f64,
    /// Gives the true length of a line.
    pub(super) measure: M,
}

impl<'a, M: Fn(Line<'a>) -> f64> Paragraph<'a, M> {
    pub(super) fn wrap_into(&self, lines: &mut Vec<Line<'a>>) {
        let is_right_to_left = Some(get_base_direction(self.text) == Direction::Rtl);
        let opportunities = Vec::from_iter(linebreaks(self.text));
        let (mut start, mut later) = (0, &opportunities[..]);
        if self.text.is_empty() {
            return lines.push(Line::whole(self.text));
        }
        while let Some(&(word_end, _)) = later.first() {
            let line_to = |end: usize| {
                let text = &self.text[start..end];
                let is_hyphenated = end < self.text.len() && text.ends_with(SOFT_HYPHEN);
                Line { text: text.trim_end(), is_right_to_left, is_hyphenated }
            };
            let mut is_forced = false;
            let words = later.iter().take_while(|it| {
                !std::mem::replace(&mut is_forced, it.1 == BreakOpportunity::Mandatory)
            });
            let letters = self.text[start..word_end].grapheme_indices(true);
            let mut letters = letters.map(|(at, letter)| start + at + letter.len());
            let end = self
                .last_that_fits(start, words.map(|it| it.0), line_to)
                .or_else(|| self.last_that_fits(start, letters.clone(), line_to))
                .or_else(|| letters.next())
                .unwrap_or(word_end);
            lines.push(line_to(end));
            start = if self.text[end..word_end.max(end)].trim_start().is_empty() {
                word_end.max(end)
            } else {
                end
            };
            later = &later[later.partition_point(|it| it.0 <= start)..];
        }
    }

    /// The last of some `ends` that leaves the line from `start` short enough.
    fn last_that_fits(
        &self,
        start: usize,
        ends: impl Iterator<Item = usize>,
        line_to: impl Fn(usize) -> Line<'a>,
    ) -> Option<usize> {
        let is_near = |&end: &usize| {
            // Spaces may hang past the end. They are looked at only if the line is too long with them.
            let is_short = |end: usize| {
                self.offsets[end] - self.offsets[start] - self.spacing <= self.max_length + SLACK
            };
            is_short(end) || is_short(start + line_to(end).text.len())
        };
        let near = Vec::from_iter(ends.take_while(is_near));
        let fits = |&end: &usize| (self.measure)(line_to(end)) <= self.max_length * (1.0 + 1e-12);
        let measured = near.iter().copied().rev().take(MAX_TRIES).find(fits);
        measured.or(near.iter().copied().rev().nth(MAX_TRIES))
    }
}
