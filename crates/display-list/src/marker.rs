//! Markers: their shapes, and drawing them.

use std::f64::consts::FRAC_1_SQRT_2;

use raster_core::{Cap, Join, Mask, Point, Rect, ShapeList, SimdLevel, Transform};
use serde::{Deserialize, Serialize};

use crate::attributes::Attributes;
use crate::masks::{self, Spot, Strike};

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

/// Draws markers with one set of attributes.
pub(crate) struct MarkerPen {
    marker: Marker,
    /// In pixels.
    radius: f64,
    /// In the picture's units.
    line_width: f64,
    zoom: f64,
    smooth: bool,
    /// `None` if the marker is too large for a mask.
    strike: Option<Strike>,
}

impl MarkerPen {
    /// No font has this number.
    const SOURCE: u64 = 0;

    pub(crate) fn new(attributes: &Attributes<'_>, zoom: f64, shapes: &ShapeList) -> Self {
        let (marker, line_width) = (attributes.marker, attributes.line_width);
        let (size, width) = (attributes.marker_size * zoom, line_width * zoom);
        // A thin dot is exactly one pixel, anti-aliased or not.
        let smooth = shapes.is_smooth() && (marker != Marker::Dot || width > 1.0);
        let radius = match marker.figure() {
            _ if marker == Marker::Dot => width.max(1.0) / 2.0,
            // Aliased hairlines end at the centres of the outermost pixels.
            Figure::Lines(_) | Figure::Circle if !smooth && width == 0.0 => {
                ((size - 1.0) / 2.0).round().max(0.0)
            }
            _ => size / 2.0,
        };
        let strike = (radius + 2.0 * width <= masks::LARGEST).then(|| {
            Strike::new(
                Self::SOURCE,
                &Transform::scale(radius, radius),
                width,
                smooth,
                shapes.simd(),
            )
        });
        Self { marker, radius, line_width, zoom, smooth, strike }
    }

    /// Says whether it changed the attributes of `shapes`.
    pub(crate) fn draw(
        &self,
        shapes: &mut ShapeList,
        points: &[Point],
        to_pixels: &Transform,
    ) -> bool {
        let reach = self.radius + 2.0 * self.line_width * self.zoom + 1.0;
        for at in points.iter().map(|&point| to_pixels.apply(point)).filter(|at| at.is_finite()) {
            // Aliased, every marker is centred on its pixel, so that all look the same.
            let center = |value: f64| masks::floor(value) + 0.5;
            let at = if self.smooth { at } else { Point::new(center(at.x), center(at.y)) };
            match self.strike {
                Some(strike) => {
                    strike.stamp(shapes, self.marker as u32, Spot::nearest(at), |offset, simd| {
                        self.mask(offset, simd)
                    })
                }
                None if shapes.may_show(&Rect::new(at, at).grown(reach)) => {
                    self.add(shapes, at, self.line_width)
                }
                None => {}
            }
        }
        self.strike.is_none()
    }

    fn mask(&self, offset: Point, simd: SimdLevel) -> Mask {
        Mask::new(simd, |shapes, corner| {
            shapes.set_antialias(self.smooth);
            self.add(shapes, corner + offset, self.line_width * self.zoom);
        })
    }

    fn add(&self, shapes: &mut ShapeList, at: Point, line_width: f64) {
        masks::plain_pen(shapes, line_width, Cap::Butt, Join::Miter);
        shapes.set_transform(Transform::new([self.radius, 0.0, 0.0, self.radius, at.x, at.y]));
        match self.marker.figure() {
            Figure::Lines(points) => shapes.polyline(points),
            Figure::Area(points) => shapes.polygon(points),
            Figure::Circle => shapes.circle(Point::default(), 1.0),
            Figure::Disc => shapes.disc(Point::default(), 1.0),
        }
    }
}
