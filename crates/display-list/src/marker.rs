//! Markers: their shapes, and drawing them.

use std::f64::consts::FRAC_1_SQRT_2;

use raster_core::{
    Cap, Join, Mask, Point, Rect, ShapeBuilder, ShapeList, SimdLevel, Style, Transform,
};
use serde::{Deserialize, Serialize};

use crate::masks::{self, StampPosition, Strike};

/// The shape of a marker. The first five are those of GKS.
///
/// Lines in a marker have the line width, and are never dashed.
// The binary encoding numbers the variants in this order, so new ones go at the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Marker {
    /// One pixel, or a disc as wide as a line, whatever the marker size.
    Dot,
    /// `+`
    Plus,
    /// A plus and a cross together.
    Asterisk,
    /// `○`
    Circle,
    /// `×`
    Cross,
    /// `□`
    Square,
    /// `◇`
    Diamond,
    /// `△`
    Triangle,
    /// `▽`
    TriangleDown,
    /// `☆`
    Star,
    /// `●`
    FilledCircle,
    /// `■`
    FilledSquare,
    /// `◆`
    FilledDiamond,
    /// `▲`
    FilledTriangle,
    /// `▼`
    FilledTriangleDown,
    /// `★`
    FilledStar,
}

/// A marker's geometry, from -1 to 1.
enum Figure {
    Lines(&'static [Point]),
    Area(&'static [Point]),
    Circle,
    Disc,
}

macro_rules! points {
    ($($x:expr, $y:expr);*) => { &[$(Point::new($x, $y)),*] };
}

const UP: f64 = f64::NAN;
const R: f64 = FRAC_1_SQRT_2;
const PLUS: &[Point] = points![-1.0, 0.0; 1.0, 0.0; UP, UP; 0.0, -1.0; 0.0, 1.0];
const CROSS: &[Point] = points![-1.0, -1.0; 1.0, 1.0; UP, UP; -1.0, 1.0; 1.0, -1.0];
const ASTERISK: &[Point] = points![-1.0, 0.0; 1.0, 0.0; UP, UP; 0.0, -1.0; 0.0, 1.0; UP, UP; -R, -R; R, R; UP, UP; -R, R; R, -R];
const SQUARE: &[Point] = points![-1.0, -1.0; 1.0, -1.0; 1.0, 1.0; -1.0, 1.0; -1.0, -1.0];
const DIAMOND: &[Point] = points![0.0, -1.0; 1.0, 0.0; 0.0, 1.0; -1.0, 0.0; 0.0, -1.0];
const TRIANGLE: &[Point] = points![0.0, -1.0; 1.0, 0.75; -1.0, 0.75; 0.0, -1.0];
const TRIANGLE_DOWN: &[Point] = points![0.0, 1.0; -1.0, -0.75; 1.0, -0.75; 0.0, 1.0];
const STAR: &[Point] = points![
    0.0, -1.0; 0.247, -0.34; 0.951, -0.309; 0.399, 0.13; 0.588, 0.809; 0.0, 0.42;
    -0.588, 0.809; -0.399, 0.13; -0.951, -0.309; -0.247, -0.34; 0.0, -1.0
];

impl Marker {
    fn figure(self) -> Figure {
        match self {
            Self::Plus => Figure::Lines(PLUS),
            Self::Asterisk => Figure::Lines(ASTERISK),
            Self::Circle => Figure::Circle,
            Self::Cross => Figure::Lines(CROSS),
            Self::Square => Figure::Lines(SQUARE),
            Self::Diamond => Figure::Lines(DIAMOND),
            Self::Triangle => Figure::Lines(TRIANGLE),
            Self::TriangleDown => Figure::Lines(TRIANGLE_DOWN),
            Self::Star => Figure::Lines(STAR),
            Self::Dot | Self::FilledCircle => Figure::Disc,
            Self::FilledSquare => Figure::Area(SQUARE),
            Self::FilledDiamond => Figure::Area(DIAMOND),
            Self::FilledTriangle => Figure::Area(TRIANGLE),
            Self::FilledTriangleDown => Figure::Area(TRIANGLE_DOWN),
            Self::FilledStar => Figure::Area(STAR),
        }
    }
}

/// A marker's shape and its width, in the picture's units.
#[derive(Clone, Copy, Debug)]
pub struct MarkerStyle {
    pub(crate) marker: Marker,
    pub(crate) size: f64,
}

/// Turns markers with one set of attributes into shapes.
#[derive(Debug)]
pub(crate) struct MarkerSetup {
    marker: Marker,
    /// These two are in pixels.
    radius: f64,
    line_width: f64,
    antialias: bool,
    /// Made when it is first needed.
    strike: Option<Strike>,
}

impl MarkerSetup {
    /// The markers' number in the mask cache. No font has it.
    const SOURCE: u64 = 0;

    pub(crate) fn new(
        MarkerStyle { marker, size }: MarkerStyle,
        style: &Style<'_>,
        list: &ShapeList,
    ) -> Self {
        let (size, line_width) =
            (size * list.viewport().zoom, style.line_width * list.viewport().zoom);
        // A thin dot is exactly one pixel, anti-aliased or not.
        let antialias = style.is_antialiased() && (marker != Marker::Dot || line_width > 1.0);
        let radius = match marker.figure() {
            _ if marker == Marker::Dot => line_width.max(1.0) / 2.0,
            // Aliased hairlines end at the centres of the outermost pixels.
            Figure::Lines(_) | Figure::Circle if !antialias && line_width == 0.0 => {
                ((size - 1.0) / 2.0).round().max(0.0)
            }
            _ => size / 2.0,
        };
        Self { marker, radius, line_width, antialias, strike: None }
    }

    /// Whether a polymarker of so many points is stamped from masks. Where each point has a size of its
    /// own, masks would be used once, so all but round sizes need several points. The choice does not
    /// depend on the cache, and so neither do the pixels.
    fn uses_masks(&self, points: usize) -> bool {
        const MANY: usize = 16;
        // Drawn directly, aliased hairlines would blend twice where they cross.
        let has_crossings = !self.antialias
            && self.line_width == 0.0
            && matches!(self.marker.figure(), Figure::Lines(_));
        let is_round_size = masks::floor(4.0 * self.radius) == 4.0 * self.radius;
        self.radius + 2.0 * self.line_width <= masks::LARGEST
            && (points >= MANY || is_round_size || has_crossings)
    }

    pub(crate) fn add(&mut self, shapes: &mut ShapeBuilder, style: &Style<'_>, points: &[Point]) {
        let Self { radius, line_width, antialias, .. } = *self;
        let make = || {
            Strike::new(
                Self::SOURCE,
                &Transform::scale(radius, radius),
                line_width,
                antialias,
                shapes.list.simd(),
            )
        };
        let strike = self.uses_masks(points.len()).then(|| *self.strike.get_or_insert_with(make));
        let reach = radius + 2.0 * line_width + 1.0;
        for at in
            points.iter().map(|&point| style.transform.apply(point)).filter(|at| at.is_finite())
        {
            // Aliased, every marker is centred on its pixel, so that all look the same.
            let center = |value: f64| masks::floor(value) + 0.5;
            let at = if antialias { at } else { Point::new(center(at.x), center(at.y)) };
            if let Some(strike) = strike {
                let make = |offset, simd| self.mask(offset, simd);
                strike.stamp(shapes, style, self.marker as u32, StampPosition::nearest(at), make);
            } else if shapes.may_show(style, &Rect::new(at, at).grown(reach)) {
                self.add_figure(shapes, style, at);
            }
        }
    }

    fn mask(&self, offset: Point, simd: SimdLevel) -> Mask {
        let style =
            Style { antialias: self.antialias, line_width: self.line_width, ..Style::DEFAULT };
        ShapeBuilder::mask_of(simd, |shapes, corner| {
            self.add_figure(shapes, &style, corner + offset)
        })
    }

    fn add_figure(&self, shapes: &mut ShapeBuilder, style: &Style<'_>, at: Point) {
        let transform = Transform::new([self.radius, 0.0, 0.0, self.radius, at.x, at.y]);
        let style = &Style {
            transform,
            antialias: self.antialias,
            cap: Cap::Butt,
            join: Join::Miter,
            ..masks::solid(style)
        };
        match self.marker.figure() {
            Figure::Lines(points) => shapes.polyline(style, points),
            Figure::Area(points) => shapes.polygon(style, points),
            Figure::Circle => shapes.circle(style, Point::default(), 1.0),
            Figure::Disc => shapes.disc(style, Point::default(), 1.0),
        }
    }
}
