//! Gradients. SVG interpolates colours that are not premultiplied, or in linear light, and a list interpolates
//! premultiplied sRGB values. So stops are added until the two agree.

use raster_core::{Color, Spread, Transform};
use usvg::{BaseGradient, ColorInterpolation, LinearGradient, RadialGradient, SpreadMethod};

use super::{Converter, number, point};
use crate::command::Command;
use crate::command::problem::MAX_STOPS;

/// How far a premultiplied channel may be from SVG's, in the middle of two stops.
const TOLERANCE: f64 = 0.5 / 255.0;
/// The most times that the stretch between two stops is halved.
const MAX_HALVINGS: u32 = 8;

/// An offset, with red, green, blue and alpha from 0 to 1, not premultiplied.
type Stop = (f64, [f64; 4]);

impl Converter {
    pub(super) fn set_linear_gradient(&mut self, it: &LinearGradient, transform: Transform) {
        let (from, to) = (point(it.x1(), it.y1()), point(it.x2(), it.y2()));
        self.set_gradient(it, transform, |stops| Command::LinearGradient { from, to, stops });
    }

    pub(super) fn set_radial_gradient(&mut self, it: &RadialGradient, transform: Transform) {
        let (center, radius) = (point(it.cx(), it.cy()), number(it.r().get()));
        let (focus, focus_radius) = (point(it.fx(), it.fy()), number(it.fr().get()));
        self.set_gradient(it, transform, |stops| match (focus, focus_radius) == (center, 0.0) {
            true => Command::RadialGradient { center, radius, stops },
            false => Command::FocalGradient { focus, focus_radius, center, radius, stops },
        });
    }

    fn set_gradient(
        &mut self,
        gradient: &BaseGradient,
        transform: Transform,
        command: impl FnOnce(Vec<(f64, Color)>) -> Command,
    ) {
        if !self.out.keeps_server(gradient, transform) {
            self.out.set_transform(transform);
            self.out.set(Command::Spread(match gradient.spread_method() {
                SpreadMethod::Pad => Spread::Pad,
                SpreadMethod::Repeat => Spread::Repeat,
                SpreadMethod::Reflect => Spread::Reflect,
            }));
            self.out.push(command(stops_of(gradient)));
        }
    }
}

fn stops_of(gradient: &BaseGradient) -> Vec<(f64, Color)> {
    let is_linear = gradient.color_interpolation() == ColorInterpolation::LinearRGB;
    let mut stops: Vec<Stop> = Vec::new();
    for stop in gradient.stops() {
        let [red, green, blue] = [stop.color().red, stop.color().green, stop.color().blue]
            .map(|it| f64::from(it) / 255.0);
        let last = stops.last().copied();
        let offset = number(stop.offset().get()).max(last.map_or(0.0, |it| it.0));
        let next = (offset, [red, green, blue, stop.opacity().get().into()]);
        if let Some(last) = last.filter(|it| it.0 < offset) {
            add_between(last, next, is_linear, MAX_HALVINGS, &mut stops);
        }
        stops.push(next);
    }
    // Of too many, some are kept at even steps, with the first and the last.
    let kept = stops.len().min(MAX_STOPS);
    let chosen = (0..kept).map(|index| stops[index * (stops.len() - 1) / (kept - 1).max(1)]);
    chosen.map(|(offset, channels)| (offset, color_of(channels))).collect()
}

fn add_between(from: Stop, to: Stop, is_linear: bool, halvings: u32, stops: &mut Vec<Stop>) {
    let mean = |index: usize| match (from.1[index], to.1[index]) {
        (a, b) if is_linear && index < 3 => to_srgb((to_linear(a) + to_linear(b)) / 2.0),
        (a, b) => (a + b) / 2.0,
    };
    let middle: Stop = ((from.0 + to.0) / 2.0, std::array::from_fn(mean));
    let error = |index: usize| {
        let [from, middle, to] = [from, middle, to].map(|it| it.1[index] * it.1[3]);
        (middle - (from + to) / 2.0).abs()
    };
    if halvings > 0 && (0..3).any(|it| error(it) > TOLERANCE) {
        add_between(from, middle, is_linear, halvings - 1, stops);
        stops.push(middle);
        add_between(middle, to, is_linear, halvings - 1, stops);
    }
}

/// From red, green, blue and alpha, which run from 0 to 1.
pub(super) fn color_of(channels: [f64; 4]) -> Color {
    let [red, green, blue, alpha] = channels.map(|it| (it * 255.0).round() as u8);
    Color::rgba(red, green, blue, alpha)
}

pub(super) fn to_linear(value: f64) -> f64 {
    if value <= 0.04045 { value / 12.92 } else { libm::pow((value + 0.055) / 1.055, 2.4) }
}

fn to_srgb(light: f64) -> f64 {
    if light <= 0.003_130_8 { light * 12.92 } else { 1.055 * libm::pow(light, 1.0 / 2.4) - 0.055 }
}
