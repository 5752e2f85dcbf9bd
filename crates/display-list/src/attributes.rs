//! The state that attribute commands change.

use raster_core::{
    Blend, Cap, Cells, Color, FillRule, Interior, Join, Palette, Point, Rect, Transform,
};

use crate::text::TextStyle;
use crate::{Command, Fonts, Marker};

/// Where a primitive gets its colour.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum ColorSource {
    Direct(Color),
    Index(u16),
}

impl ColorSource {
    pub(crate) fn resolve(self, palette: &Palette) -> Color {
        match self {
            Self::Direct(color) => color,
            Self::Index(index) => palette.get(index),
        }
    }
}

/// The value of every attribute at some point of a list.
#[derive(Clone, Debug)]
pub(crate) struct Attributes {
    pub(crate) color: ColorSource,
    pub(crate) antialias: bool,
    pub(crate) blend: Blend,
    pub(crate) transform: Transform,
    pub(crate) clip: Option<Rect>,
    pub(crate) pick_id: u32,
    pub(crate) line_width: f64,
    pub(crate) dash: Vec<f64>,
    pub(crate) cap: Cap,
    pub(crate) join: Join,
    pub(crate) fill_rule: FillRule,
    pub(crate) interior: Interior,
    pub(crate) marker: Marker,
    pub(crate) marker_size: f64,
    pub(crate) font: String,
    pub(crate) text: TextStyle,
}

impl Default for Attributes {
    fn default() -> Self {
        Self {
            color: ColorSource::Direct(Color::BLACK),
            antialias: false,
            blend: Blend::Over,
            transform: Transform::IDENTITY,
            clip: None,
            pick_id: 0,
            line_width: 0.0,
            dash: Vec::new(),
            cap: Cap::Butt,
            join: Join::Miter,
            fill_rule: FillRule::EvenOdd,
            interior: Interior::Solid,
            marker: Marker::FilledCircle,
            marker_size: 7.0,
            font: Fonts::SANS.to_owned(),
            text: TextStyle::default(),
        }
    }
}

impl Attributes {
    /// Follows an attribute command; any other changes nothing.
    pub(crate) fn apply(&mut self, command: &Command) {
        match *command {
            Command::Color(color) => self.color = ColorSource::Direct(color),
            Command::ColorIndex(index) => self.color = ColorSource::Index(index),
            Command::Antialias(antialias) => self.antialias = antialias,
            Command::Blend(blend) => self.blend = blend,
            Command::Transform(a, b, c, d, e, f) => {
                self.transform = Transform::new([a, b, c, d, e, f])
            }
            Command::Clip { min, max } => self.clip = Some(Rect::new(min, max)),
            Command::NoClip => self.clip = None,
            Command::PickId(id) => self.pick_id = id,
            Command::LineWidth(width) => self.line_width = width,
            Command::Dash(ref lengths) => self.dash = lengths.clone(),
            Command::Cap(cap) => self.cap = cap,
            Command::Join(join) => self.join = join,
            Command::FillRule(rule) => self.fill_rule = rule,
            Command::Interior(ref interior) => self.interior = interior.clone(),
            Command::Marker(marker) => self.marker = marker,
            Command::MarkerSize(size) => self.marker_size = size,
            Command::Font(ref name) => self.font = name.clone(),
            Command::TextHeight(height) => self.text.height = height,
            Command::TextUp(x, y) => self.text.up = Point::new(x, y),
            Command::TextExpansion(factor) => self.text.expansion = factor,
            Command::TextSpacing(fraction) => self.text.spacing = fraction,
            Command::TextPath(path) => self.text.path = path,
            Command::TextAlign(horizontal, vertical) => self.text.align = (horizontal, vertical),
            any_primitive!() | any_control!() => {}
        }
    }

    pub(crate) fn draws_plain_hairlines(&self) -> bool {
        self.line_width == 0.0 && self.dash.is_empty() && !self.antialias
    }

    /// The commands that set each attribute as it is here, always in the same order.
    pub(crate) fn commands(&self) -> impl Iterator<Item = Command> + use<> {
        let Self { color, transform, clip, text, .. } = *self;
        let [a, b, c, d, e, f] = transform.coefficients();
        [
            match color {
                ColorSource::Direct(color) => Command::Color(color),
                ColorSource::Index(index) => Command::ColorIndex(index),
            },
            Command::Antialias(self.antialias),
            Command::Blend(self.blend),
            Command::Transform(a, b, c, d, e, f),
            clip.map_or(Command::NoClip, |it| Command::Clip { min: it.min(), max: it.max() }),
            Command::PickId(self.pick_id),
            Command::LineWidth(self.line_width),
            Command::Dash(self.dash.clone()),
            Command::Cap(self.cap),
            Command::Join(self.join),
            Command::FillRule(self.fill_rule),
            Command::Interior(self.interior.clone()),
            Command::Marker(self.marker),
            Command::MarkerSize(self.marker_size),
            Command::Font(self.font.clone()),
            Command::TextHeight(text.height),
            Command::TextUp(text.up.x, text.up.y),
            Command::TextExpansion(text.expansion),
            Command::TextSpacing(text.spacing),
            Command::TextPath(text.path),
            Command::TextAlign(text.align.0, text.align.1),
        ]
        .into_iter()
    }

    /// The memory that the attributes point to.
    pub(crate) fn heap_size(&self) -> usize {
        let pattern = match &self.interior {
            Interior::Pattern { cells, .. } => cells_size(cells),
            _ => 0,
        };
        size_of_val(&*self.dash) + self.font.len() + pattern
    }
}

/// A command for each attribute, with the value that a list begins with.
pub fn initial_attributes() -> impl Iterator<Item = Command> {
    Attributes::default().commands()
}

pub(crate) fn cells_size(cells: &Cells) -> usize {
    cells.colors().map_or(0, size_of_val) + cells.indices().map_or(0, size_of_val)
}
