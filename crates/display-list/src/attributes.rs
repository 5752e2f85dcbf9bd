//! The state that attribute commands change.

use raster_core::{Blend, Color, FillRule, Rect, ShapeList, Transform};

use crate::{Command, View};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Attributes {
    pub(crate) color: Color,
    antialias: bool,
    blend: Blend,
    fill_rule: FillRule,
    pub(crate) transform: Transform,
    clip: Option<Rect>,
}

impl Default for Attributes {
    fn default() -> Self {
        Self {
            color: Color::BLACK,
            antialias: false,
            blend: Blend::Over,
            fill_rule: FillRule::EvenOdd,
            transform: Transform::IDENTITY,
            clip: None,
        }
    }
}

impl Attributes {
    /// Follows an attribute command; any other changes nothing.
    pub(crate) fn apply(&mut self, command: &Command) {
        match *command {
            Command::Color(color) => self.color = color,
            Command::Antialias(antialias) => self.antialias = antialias,
            Command::Blend(blend) => self.blend = blend,
            Command::FillRule(rule) => self.fill_rule = rule,
            Command::Transform(a, b, c, d, e, f) => {
                self.transform = Transform::new([a, b, c, d, e, f])
            }
            Command::Clip { min, max } => self.clip = Some(Rect::new(min, max)),
            Command::NoClip => self.clip = None,
            _ => {}
        }
    }

    /// Makes `shapes` draw with these attributes, as seen through `view`.
    pub(crate) fn impose(&self, view: &View, shapes: &mut ShapeList) {
        shapes.set_color(self.color);
        shapes.set_antialias(view.antialias().unwrap_or(self.antialias));
        shapes.set_blend(self.blend);
        shapes.set_fill_rule(self.fill_rule);
        shapes.set_transform(self.transform.then(view.transform()));
        shapes.set_clip(Some(view.clip_bounds(self.clip.as_ref())));
    }
}
