//! The state that attribute commands change.

use std::sync::Arc;

use raster_core::{
    Blend, Cap, ClipPath, Color, FillRule, Gradient, GradientShape, ImageFilter, Interior, Join,
    Palette, PathStep, Point, Rect, Shared, Spread, Transform,
};

use super::Paint;
use crate::command::Command;
use crate::marker::{Marker, MarkerPath};
use crate::text::{Fonts, TextStyle};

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
    /// While there is one, it takes the place of the colour.
    pub(crate) paint: Option<Paint>,
    pub(crate) dash_offset: f64,
    pub(crate) miter_limit: f64,
    pub(crate) image_filter: ImageFilter,
    /// While there is one, it takes the place of the marker.
    pub(crate) marker_path: Option<Arc<MarkerPath>>,
    pub(crate) marker_edge: Option<(Color, f64)>,
    pub(crate) opacity: f64,
    pub(crate) spread: Spread,
    pub(crate) scales_lines: bool,
    /// From the first that was set. Only what is inside them all is drawn.
    pub(crate) clip_paths: Vec<Arc<ClipPath>>,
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
            paint: None,
            dash_offset: 0.0,
            miter_limit: 4.0,
            image_filter: ImageFilter::Nearest,
            marker_path: None,
            marker_edge: None,
            opacity: 1.0,
            spread: Spread::Pad,
            scales_lines: false,
            clip_paths: Vec::new(),
        }
    }
}

impl Attributes {
    /// Follows an attribute command; any other changes nothing.
    pub(crate) fn apply(&mut self, command: &Command) {
        match *command {
            Command::Color(color) => (self.color, self.paint) = (ColorSource::Direct(color), None),
            Command::ColorIndex(index) => {
                (self.color, self.paint) = (ColorSource::Index(index), None)
            }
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
            Command::Marker(marker) => (self.marker, self.marker_path) = (marker, None),
            Command::MarkerSize(size) => self.marker_size = size,
            Command::Font(ref name) => self.font = name.clone(),
            Command::TextHeight(height) => self.text.height = height,
            Command::TextUp(x, y) => self.text.up = Point::new(x, y),
            Command::TextExpansion(factor) => self.text.expansion = factor,
            Command::TextSpacing(fraction) => self.text.spacing = fraction,
            Command::TextPath(path) => self.text.path = path,
            Command::TextAlign(horizontal, vertical) => self.text.align = (horizontal, vertical),
            Command::LinearGradient { from, to, ref stops } => {
                self.set_gradient(GradientShape::Linear { from, to }, stops)
            }
            Command::RadialGradient { center, radius, ref stops } => {
                self.set_gradient(GradientShape::Radial { center, radius }, stops)
            }
            Command::FocalGradient { focus, focus_radius, center, radius, ref stops } => self
                .set_gradient(GradientShape::Focal { focus, focus_radius, center, radius }, stops),
            Command::ConicGradient { center, start, ref stops } => {
                self.set_gradient(GradientShape::Conic { center, start }, stops)
            }
            Command::Spread(spread) => self.spread = spread,
            Command::Concat(a, b, c, d, e, f) => {
                self.transform = Transform::new([a, b, c, d, e, f]).then(&self.transform)
            }
            Command::ClipPath(ref steps) => {
                self.clip_paths.clear();
                self.add_clip_path(steps);
            }
            Command::IntersectClipPath(ref steps) => self.add_clip_path(steps),
            Command::NoClipPath => self.clip_paths.clear(),
            Command::DashOffset(offset) => self.dash_offset = offset,
            Command::MiterLimit(limit) => self.miter_limit = limit,
            Command::ImageFilter(filter) => self.image_filter = filter,
            Command::MarkerPath(ref steps) => {
                self.marker_path = Some(Arc::new(MarkerPath::new(steps.clone())))
            }
            Command::MarkerEdge { color, width } => self.marker_edge = Some((color, width)),
            Command::NoMarkerEdge => self.marker_edge = None,
            Command::Opacity(opacity) => self.opacity = opacity,
            Command::ScaleLines(on) => self.scales_lines = on,
            Command::TextWidth(width) => self.text.width = width,
            Command::LineSpacing(factor) => self.text.line_spacing = factor,
            // The recorder keeps the open groups and the attributes that are saved, and records tiles.
            Command::BeginGroup { .. }
            | Command::BeginGroupWith { .. }
            | Command::EndGroup
            | Command::BeginMask(_)
            | Command::EndMask
            | Command::BeginDensity { .. }
            | Command::EndDensity
            | Command::Save
            | Command::Restore
            | Command::Pattern { .. } => {}
            any_primitive!() | any_control!() => {}
        }
    }

    fn set_gradient(&mut self, shape: GradientShape, stops: &[(f64, Color)]) {
        let gradient = Gradient::new(shape, stops.to_vec(), self.spread, self.transform);
        self.paint = Some(Paint::Gradient(gradient));
    }

    fn add_clip_path(&mut self, steps: &[PathStep]) {
        self.clip_paths.push(Arc::new(ClipPath::new(
            steps.to_vec(),
            self.transform,
            self.fill_rule,
        )));
    }

    pub(crate) fn draws_plain_hairlines(&self) -> bool {
        self.line_width == 0.0 && self.dash.is_empty() && !self.antialias
    }

    /// The commands that set each attribute as it is here, always in the same order. They leave out the
    /// paint, the clip paths and the marker path.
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
            clip_command(clip),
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
            Command::DashOffset(self.dash_offset),
            Command::MiterLimit(self.miter_limit),
            Command::ImageFilter(self.image_filter),
            Command::Opacity(self.opacity),
            Command::Spread(self.spread),
            Command::ScaleLines(self.scales_lines),
            Command::TextWidth(text.width),
            Command::LineSpacing(text.line_spacing),
            self.marker_edge.map_or(Command::NoMarkerEdge, |(color, width)| Command::MarkerEdge {
                color,
                width,
            }),
        ]
        .into_iter()
    }

    /// The memory that the attributes point to, apart from what they [share](Self::shared).
    pub(crate) fn heap_size(&self) -> usize {
        size_of_val(&*self.dash) + size_of_val(&*self.clip_paths) + self.font.len()
    }

    /// The interior's cells, the paint, the clip paths and the marker path, where there are any.
    pub(crate) fn shared(&self) -> impl Iterator<Item = &dyn Shared> {
        let pattern: Option<&dyn Shared> = match &self.interior {
            Interior::Pattern { cells, .. } => Some(cells),
            _ => None,
        };
        let paint = self.paint.as_ref().map(Paint::as_shared);
        let clip_paths = self.clip_paths.iter().map(|it| &**it as &dyn Shared);
        let marker_path = self.marker_path.as_deref().map(|it| it as &dyn Shared);
        [pattern, paint, marker_path].into_iter().flatten().chain(clip_paths)
    }
}

pub(crate) fn clip_command(clip: Option<Rect>) -> Command {
    clip.map_or(Command::NoClip, |it| Command::Clip { min: it.min(), max: it.max() })
}

/// A command for each attribute, with the value that a list begins with.
pub fn initial_attributes() -> impl Iterator<Item = Command> {
    Attributes::default().commands()
}
