//! Text that can be selected. usvg makes outlines of the letters, and the words lie unseen over those.

use raster_core::{Point, Transform};
use usvg::layout::PositionedGlyph;

use super::{Converter, is_drawable, number, within};
use crate::command::Command;
use crate::text::{Fonts, TextStyle, is_right_to_left};

/// In ems: the height of a capital, and the width of a letter, which usvg does not tell.
const CAP_HEIGHT: f64 = 0.7;
const USUAL_ADVANCE: f64 = 0.55;
/// The longest step from one glyph to the next in a line, and the highest, in ems.
const MAX_ADVANCE: f64 = 1.6;
const MAX_RISE: f64 = 0.3;

impl Converter {
    pub(super) fn hidden_text(&mut self, text: &usvg::Text, transform: Transform) {
        let spans = text.layouted().iter().filter(|it| it.visible && !self.is_indirect);
        let lines = Vec::from_iter(spans.flat_map(|it| it.positioned_glyphs.chunk_by(follows)));
        for line in lines {
            let (first, last) = (&line[0], &line[line.len() - 1]);
            let placed = frame_of(first).then(&transform);
            let mut clusters = Vec::from_iter(line.iter().map(|it| it.text.as_str()));
            // The glyphs are in the order in which they are seen.
            if clusters
                .iter()
                .flat_map(|it| it.chars())
                .find(|it| it.is_alphabetic())
                .is_some_and(is_right_to_left)
            {
                clusters.reverse();
            }
            let text = clusters.concat();
            let own_width = TextStyle { height: CAP_HEIGHT, ..TextStyle::default() }
                .measure(Fonts::new().chain(Fonts::SANS), &text)
                .width();
            let stretch = (step_between(first, last).x + USUAL_ADVANCE) / own_width;
            let placed = Transform::scale(stretch, 1.0).then(&placed);
            if is_drawable(&placed) && !text.trim().is_empty() {
                self.out.set(Command::Opacity(0.0));
                self.out.set(Command::TextHeight(CAP_HEIGHT));
                self.out.set_transform(placed);
                self.out.push(Command::Text { at: Point::default(), text });
            }
        }
    }
}

/// From ems, with the origin at that of `glyph`, to the text's coordinates.
fn frame_of(glyph: &PositionedGlyph) -> Transform {
    let own = within(glyph.transform(), Transform::IDENTITY);
    let scale = number(glyph.font_size())
        / Point::new(own.coefficients()[2], own.coefficients()[3]).length();
    Transform::scale(scale, scale).then(&own)
}

/// In the ems of the first.
fn step_between(first: &PositionedGlyph, second: &PositionedGlyph) -> Point {
    frame_of(second).then(&frame_of(first).inverse().unwrap_or_default()).apply(Point::default())
}

fn follows(first: &PositionedGlyph, second: &PositionedGlyph) -> bool {
    let step = step_between(first, second);
    step.x.abs() < MAX_ADVANCE && step.y.abs() < MAX_RISE
}
