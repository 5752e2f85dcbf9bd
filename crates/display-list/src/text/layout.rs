//! Where each glyph of a text goes.

use raster_core::{Point, Rect, Transform};

use super::face::Face;
use super::glyph::Glyph;
use super::{HorizontalAlign, TextPath, TextStyle, VerticalAlign};

/// The room that a text takes, as offsets from its position, before any transform.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TextExtent {
    corners: [Point; 4],
    ink: Option<Rect>,
    next: Point,
}

impl TextExtent {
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
    pub(crate) fn measure(&self, face: &Face, text: &str) -> TextExtent {
        let (frame, mut ink) = (self.frame(), None::<Rect>);
        let (body, next) = Layout { face, style: self }.place(text, |glyph, at| {
            let placed = Transform::new([self.expansion, 0.0, 0.0, 1.0, at.x, at.y]).then(&frame);
            if let Some(own) = glyph.extent.map(|extent| placed.apply_to_rect(&extent)) {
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
    pub(super) face: &'a Face,
    pub(super) style: &'a TextStyle,
}

impl Layout<'_> {
    /// Gives `put` each glyph and its origin. Returns the box round their bodies, and where more
    /// text would go on.
    #[inline]
    pub(super) fn place(&self, text: &str, put: impl FnMut(&Glyph, Point)) -> (Rect, Point) {
        match self.style.path {
            TextPath::Right | TextPath::Left => self.place_rows(text, put),
            TextPath::Up | TextPath::Down => self.place_columns(text, put),
        }
    }

    #[inline]
    fn place_rows(&self, text: &str, mut put: impl FnMut(&Glyph, Point)) -> (Rect, Point) {
        let (face, share, leftward) =
            (self.face, self.share_on_left(), self.style.path == TextPath::Left);
        let drop = self.pitch() * (lines(text).count() - 1) as f64;
        let first = self.first_baseline(drop, 0.0);
        let (mut widest, mut width) = (0f64, 0.0);
        for (number, line) in lines(text).enumerate() {
            let y = first + self.pitch() * number as f64;
            // Most text begins at its position, and so need not be measured first.
            let measured =
                if share == 0.0 && !leftward { 0.0 } else { self.advance_along(line, |_, _| {}) };
            width = self.advance_along(line, |glyph, along| {
                let x = if leftward { measured - along - self.width_of(glyph) } else { along };
                put(glyph, Point::new(x - share * measured, y));
            });
            widest = widest.max(width);
        }
        let body = Rect::new(
            (-share * widest, first - face.ascent),
            ((1.0 - share) * widest, first + drop + face.descent),
        );
        (body, Point::new((1.0 - 2.0 * share) * (width + self.style.spacing), drop))
    }

    /// Gives `put` each glyph and the length of the line before it, and returns the whole length.
    #[inline]
    fn advance_along(&self, line: &str, mut put: impl FnMut(&Glyph, f64)) -> f64 {
        let (mut along, mut previous) = (0.0, None);
        for glyph in self.glyphs(line) {
            // An accent of no width stays with its letter.
            if let Some(previous) = previous.filter(|_| glyph.advance != 0.0) {
                let (left, right) = if self.style.path == TextPath::Left {
                    (glyph, previous)
                } else {
                    (previous, glyph)
                };
                along += self.style.spacing + self.face.kerning(left, right) * self.style.expansion;
            }
            put(glyph, along);
            (along, previous) = (along + self.width_of(glyph), Some(glyph));
        }
        along
    }

    fn place_columns(&self, text: &str, mut put: impl FnMut(&Glyph, Point)) -> (Rect, Point) {
        let (face, step) = (self.face, self.pitch() + self.style.spacing);
        let column_width = lines(text)
            .flat_map(|line| self.glyphs(line))
            .map(|it| self.width_of(it))
            .fold(0.0, f64::max);
        let width =
            (column_width + self.style.spacing) * lines(text).count() as f64 - self.style.spacing;
        let left = -self.share_on_left() * width;
        let (mut longest, mut next) = (0f64, Point::default());
        for (number, line) in lines(text).enumerate() {
            let count = self.glyphs(line).count();
            let drop = step * count.saturating_sub(1) as f64;
            let (top, across) = (
                self.first_baseline(drop, drop),
                (column_width + self.style.spacing) * number as f64,
            );
            for (index, glyph) in self.glyphs(line).enumerate() {
                let row = if self.style.path == TextPath::Up { count - 1 - index } else { index };
                let x = left + across + (column_width - self.width_of(glyph)) / 2.0;
                put(glyph, Point::new(x, top + step * row as f64));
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
            VerticalAlign::Top => self.face.ascent,
            VerticalAlign::Cap => 1.0,
            VerticalAlign::Half => (1.0 - drop) / 2.0,
            VerticalAlign::Normal | VerticalAlign::Base => -base,
            VerticalAlign::Bottom => -drop - self.face.descent,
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
        self.face.ascent + self.face.descent
    }

    #[inline]
    fn width_of(&self, glyph: &Glyph) -> f64 {
        glyph.advance * self.style.expansion
    }

    #[inline]
    fn glyphs(&self, line: &str) -> impl Iterator<Item = &Glyph> {
        let shown = line.chars().filter(|&character| !is_invisible(character));
        shown.map(|character| self.face.glyph(if character == '\t' { ' ' } else { character }))
    }
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split('\n')
}

/// Characters that only steer other software: joiners, marks of direction, variation selectors.
#[inline]
fn is_invisible(character: char) -> bool {
    matches!(character, '\r' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}
