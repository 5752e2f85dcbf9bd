//! Where each glyph of a text goes.

use raster_core::{Point, Rect, Transform};
use unicode_segmentation::UnicodeSegmentation;

use super::fonts::{FontChain, is_invisible};
use super::shaping::{Row, ShapedGlyph, Shaper};
use super::wrap::{Line, Paragraph};
use super::{HorizontalAlign, TextPath, TextStyle, VerticalAlign};

/// The room that a text takes, as offsets from its position, before any transform.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TextExtent {
    corners: [Point; 4],
    ink: Option<Rect>,
    next: Point,
}

impl TextExtent {
    #[doc(hidden)]
    pub fn new(corners: [Point; 4], ink: Option<Rect>, next: Point) -> Self {
        Self { corners, ink, next }
    }

    /// The corners of the box round the letters' bodies: bottom left, bottom right, top right and
    /// top left, as the text is read.
    pub fn corners(&self) -> [Point; 4] {
        self.corners
    }

    /// The length of that box along the baseline.
    pub fn width(&self) -> f64 {
        (self.corners[1] - self.corners[0]).length()
    }

    /// The height of that box.
    pub fn height(&self) -> f64 {
        (self.corners[3] - self.corners[0]).length()
    }

    /// A rectangle round the letters' outlines, which can reach outside their bodies; `None` if
    /// the text is blank. Fitting small text to pixels can move ink up to a pixel further.
    pub fn ink(&self) -> Option<Rect> {
        self.ink
    }

    /// Where another text with the same attributes would go on from this one.
    pub fn next(&self) -> Point {
        self.next
    }
}

impl TextStyle {
    pub(crate) fn measure(&self, fonts: FontChain<'_>, text: &str) -> TextExtent {
        let (frame, mut ink) = (self.frame(), None::<Rect>);
        let (body, next) = Layout { fonts, style: self }.place(text, |it, at| {
            let placed = Transform::new([self.expansion, 0.0, 0.0, 1.0, at.x, at.y]).then(&frame);
            if let Some(own) = it.glyph.extent.map(|extent| placed.apply_to_rect(&extent)) {
                ink = Some(ink.map_or(own, |all| all.union(&own)));
            }
        });
        let [top_left, top_right, bottom_right, bottom_left] =
            body.corners().map(|corner| frame.apply(corner));
        TextExtent {
            corners: [bottom_left, bottom_right, top_right, top_left],
            ink,
            next: frame.apply(next),
        }
    }
}

pub(super) struct Layout<'a> {
    pub(super) fonts: FontChain<'a>,
    pub(super) style: &'a TextStyle,
}

impl<'a> Layout<'a> {
    /// Gives `put` each glyph and its origin, with clusters counted from the text's start. Returns the box round their bodies, and where
    /// more text would go on.
    #[inline]
    pub(super) fn place(
        &self,
        text: &'a str,
        put: impl FnMut(&ShapedGlyph<'a>, Point),
    ) -> (Rect, Point) {
        let wrapped = self.wrapped(text);
        let lines = lines_of(text, &wrapped);
        if self.is_in_columns() {
            self.place_columns(text, lines, put)
        } else {
            self.place_rows(text, lines, put)
        }
    }

    /// Where each line begins in `text`.
    pub(super) fn line_starts(&self, text: &'a str) -> Vec<usize> {
        lines_of(text, &self.wrapped(text)).map(|line| offset_in(text, line.text)).collect()
    }

    fn is_in_columns(&self) -> bool {
        matches!(self.style.path, TextPath::Up | TextPath::Down)
    }

    /// The lines of `text` if it is wrapped, and otherwise none.
    #[inline]
    fn wrapped(&self, text: &'a str) -> Vec<Line<'a>> {
        let mut lines = Vec::new();
        if self.style.width > 0.0 {
            text.split('\n').for_each(|paragraph| self.wrap(paragraph, &mut lines));
        }
        lines
    }

    #[cold]
    fn wrap(&self, text: &'a str, lines: &mut Vec<Line<'a>>) {
        let TextStyle { spacing, expansion, width, height, .. } = *self.style;
        let mut advances = vec![None; text.len() + 1];
        if self.is_in_columns() {
            letters_of(text).for_each(|it| advances[offset_in(text, it)] = Some(self.pitch()));
        } else {
            self.row_of(Line::whole(text))
                .for_each(|it| *advances[it.cluster].get_or_insert(0.0) += it.advance * expansion);
        }
        let offsets = advances.iter().scan(0.0, |sum: &mut f64, advance| {
            Some(std::mem::replace(sum, *sum + advance.map_or(0.0, |it| it + spacing)))
        });
        let measure = |line: Line<'a>| match self.is_in_columns() {
            true => letters_of(line.text).count() as f64 * (self.pitch() + spacing) - spacing,
            false => self.width_of(&self.row_of(line)),
        };
        let offsets = offsets.collect();
        Paragraph { text, offsets, spacing, max_length: width / height, measure }.wrap_into(lines);
    }

    #[inline]
    fn place_rows(
        &self,
        text: &'a str,
        lines: impl Iterator<Item = Line<'a>> + Clone,
        mut put: impl FnMut(&ShapedGlyph<'a>, Point),
    ) -> (Rect, Point) {
        let (face, share) = (self.fonts.chosen, self.share_on_left());
        let pitch = self.pitch() * self.style.line_spacing;
        let drop = pitch * (lines.clone().count() - 1) as f64;
        let first = self.first_baseline(drop, 0.0);
        let (mut widest, mut width) = (0f64, 0.0);
        for (number, line) in lines.enumerate() {
            let y = first + pitch * number as f64;
            let row = self.row_of(line);
            // Most text begins at its position, and so need not be measured first.
            let measured = if share == 0.0 { 0.0 } else { self.width_of(&row) };
            width = self.place_row(
                &row,
                offset_in(text, line.text),
                Point::new(-share * measured, y),
                &mut put,
            );
            widest = widest.max(width);
        }
        let body = Rect::new(
            (-share * widest, first - face.ascent),
            ((1.0 - share) * widest, first + drop + face.descent),
        );
        (body, Point::new((1.0 - 2.0 * share) * (width + self.style.spacing), drop))
    }

    /// Gives `put` the glyphs of a row that begins at `first_byte` of the text and at `start`, and returns its width.
    #[inline]
    fn place_row(
        &self,
        row: &Row<'a>,
        first_byte: usize,
        start: Point,
        mut put: impl FnMut(&ShapedGlyph<'a>, Point),
    ) -> f64 {
        // With an `Option` here, the compiled code compares an undefined value, and valgrind objects.
        const NO_CLUSTER: usize = usize::MAX;
        let (mut along, mut cluster, expansion) = (0.0, NO_CLUSTER, self.style.expansion);
        row.for_each(|it| {
            // A letter's marks stay with it.
            if ![NO_CLUSTER, it.cluster].contains(&std::mem::replace(&mut cluster, it.cluster)) {
                along += self.style.spacing;
            }
            put(
                &ShapedGlyph { cluster: first_byte + it.cluster, ..*it },
                start + Point::new(along + it.offset.x * expansion, it.offset.y),
            );
            along += it.advance * expansion;
        });
        along
    }

    fn place_columns(
        &self,
        text: &'a str,
        lines: impl Iterator<Item = Line<'a>> + Clone,
        mut put: impl FnMut(&ShapedGlyph<'a>, Point),
    ) -> (Rect, Point) {
        let (face, step) = (self.fonts.chosen, self.pitch() + self.style.spacing);
        let columns: Vec<_> = lines.map(|line| self.cells_of(line.text)).collect();
        let column_width = columns.iter().flatten().map(|it| it.1).fold(0.0, f64::max);
        let usual_pitch = column_width + self.style.spacing;
        let pitch = usual_pitch * self.style.line_spacing;
        let width = pitch * columns.len() as f64 - self.style.spacing - (pitch - usual_pitch);
        let left = -self.share_on_left() * width;
        let (mut longest, mut next) = (0f64, Point::default());
        for (number, cells) in columns.iter().enumerate() {
            let count = cells.len();
            let drop = step * count.saturating_sub(1) as f64;
            let (top, across) = (self.first_baseline(drop, drop), pitch * number as f64);
            for (index, (glyphs, width, letter)) in cells.iter().enumerate() {
                let row = if self.style.path == TextPath::Up { count - 1 - index } else { index };
                let x = left + across + (column_width - width) / 2.0;
                self.place_row(
                    glyphs,
                    offset_in(text, letter),
                    Point::new(x, top + step * row as f64),
                    &mut put,
                );
            }
            let onward = match self.vertical_align() {
                VerticalAlign::Top | VerticalAlign::Cap => 1.0,
                VerticalAlign::Half => 0.0,
                _ => -1.0,
            };
            (longest, next) = (longest.max(drop), Point::new(across, onward * step * count as f64));
        }
        let top = self.first_baseline(longest, longest);
        (Rect::new((left, top - face.ascent), (left + width, top + longest + face.descent)), next)
    }

    /// The y of the highest baseline, when the lowest is `drop` below it, and the one that `Base`
    /// means is `base` below it.
    fn first_baseline(&self, drop: f64, base: f64) -> f64 {
        match self.vertical_align() {
            VerticalAlign::Top => self.fonts.chosen.ascent,
            VerticalAlign::Cap => 1.0,
            VerticalAlign::Half => (1.0 - drop) / 2.0,
            VerticalAlign::Normal | VerticalAlign::Base => -base,
            VerticalAlign::Bottom => -drop - self.fonts.chosen.descent,
        }
    }

    fn vertical_align(&self) -> VerticalAlign {
        match (self.style.align.1, self.style.path) {
            (VerticalAlign::Normal, TextPath::Down) => VerticalAlign::Top,
            (align, _) => align,
        }
    }

    /// How much of the text's width lies left of its position.
    fn share_on_left(&self) -> f64 {
        match (self.style.align.0, self.style.path) {
            (HorizontalAlign::Left, _) | (HorizontalAlign::Normal, TextPath::Right) => 0.0,
            (HorizontalAlign::Right, _) | (HorizontalAlign::Normal, TextPath::Left) => 1.0,
            _ => 0.5,
        }
    }

    fn pitch(&self) -> f64 {
        self.fonts.chosen.ascent + self.fonts.chosen.descent
    }

    #[inline]
    fn width_of(&self, row: &Row<'a>) -> f64 {
        self.place_row(row, 0, Point::default(), |_, _| {})
    }

    #[inline]
    fn row_of(&self, line: Line<'a>) -> Row<'a> {
        let shaper = Shaper {
            fonts: self.fonts,
            is_leftward: self.style.path == TextPath::Left,
            has_ligatures: self.style.spacing == 0.0,
            is_right_to_left: line.is_right_to_left,
        };
        match line.hyphenated() {
            Some(shown) => Row::Shaped(shaper.shape_once(&shown)),
            None => shaper.row(line.text),
        }
    }

    /// The letters of a column, each with its marks: their glyphs, their widths and their characters.
    fn cells_of(&self, line: &'a str) -> Vec<(Row<'a>, f64, &'a str)> {
        let cell = |letter| {
            let row = self.row_of(Line::whole(letter));
            let width = self.width_of(&row);
            (row, width, letter)
        };
        letters_of(line).map(cell).collect()
    }
}

/// Where `part`, which is a slice of `text`, begins in it.
fn offset_in(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

/// The lines that are `wrapped`, if there are any, or else the text's own.
#[inline]
fn lines_of<'a>(text: &'a str, wrapped: &[Line<'a>]) -> impl Iterator<Item = Line<'a>> + Clone {
    let own = text.split('\n').take(if wrapped.is_empty() { usize::MAX } else { 0 });
    wrapped.iter().copied().chain(own.map(Line::whole))
}

/// The letters that show, each with its marks.
fn letters_of(text: &str) -> impl Iterator<Item = &str> {
    text.graphemes(true).filter(|it| !it.chars().all(is_invisible))
}
