//! Phong's lighting, of a surface whose height is a picture's alpha. Its slope is found by Sobel's operator.

use fearless_simd::f32x16;
use fearless_simd::prelude::*;

use super::narrowed;
use crate::geometry::{Point, Transform};
use crate::model::{Color, Light};
use crate::pixel::{Band, SimdLevel, at_level, from_channels, power, wide_numbers};

type Vector<S> = [f32x16<S>; 3];

/// Lengths are in pixels.
#[derive(Debug)]
pub(super) struct Lighting {
    source: Source,
    /// Blue, green and red, from 0 to 255, times the reflectance.
    color: [f32; 3],
    /// The height of one level of alpha.
    height: f32,
    shininess: Option<f32>,
}

#[derive(Debug)]
enum Source {
    /// The direction to the light.
    Distant([f32; 3]),
    Near([f32; 3], Option<Beam>),
}

#[derive(Clone, Copy, Debug)]
struct Beam {
    /// A unit vector that points back to the light.
    axis: [f32; 3],
    exponent: f32,
    least_cosine: f32,
}

impl Lighting {
    pub(super) fn new(
        light: Light,
        color: Color,
        [height, reflectance]: [f64; 2],
        shininess: Option<f64>,
        transform: &Transform,
    ) -> Self {
        let [a, b, c, d, ..] = transform.coefficients();
        let zoom = ((a * a + b * b + c * c + d * d) / 2.0).sqrt();
        let place = |[x, y, z]: [f64; 3]| {
            let at = transform.apply(Point::new(x, y));
            [at.x, at.y, z * zoom]
        };
        let direction = |degrees| Transform::rotate(degrees).apply(Point::new(1.0, 0.0));
        let source = match light {
            Light::Distant { azimuth, elevation } => {
                let level = transform.apply_to_offset(direction(azimuth));
                let rise = direction(elevation);
                let [x, y, _] = unit([level.x, level.y, 0.0]);
                Source::Distant([x * rise.x as f32, y * rise.x as f32, rise.y as f32])
            }
            Light::Point(x, y, z) => Source::Near(place([x, y, z]).map(narrowed), None),
            Light::Spot { at, toward, exponent, cone } => {
                let axis = unit(std::array::from_fn(|it| place(at)[it] - place(toward)[it]));
                let beam = Beam {
                    axis,
                    exponent: narrowed(exponent),
                    least_cosine: direction(cone).x as f32,
                };
                Source::Near(place(at).map(narrowed), Some(beam))
            }
        };
        let [red, green, blue, _] = color.to_rgba().map(|it| narrowed(f64::from(it) * reflectance));
        Self {
            source,
            color: [blue, green, red],
            height: narrowed(height * zoom / 255.0),
            shininess: shininess.map(narrowed),
        }
    }

    /// `input` must have one more pixel on each side.
    pub(super) fn apply(&self, level: SimdLevel, input: &Band, out: &mut Band) {
        at_level!(level, simd => out.fill_with(#[inline(always)] |x, y| {
            let mut alphas = [[f32x16::splat(simd, 0.0); 3]; 3];
            for (y, row) in (y - 1..).zip(&mut alphas) {
                for (x, alpha) in (x - 1..).zip(row) {
                    *alpha = (input.vector(simd, x, y) >> 24).cast_signed().to_float();
                }
            }
            let [above, own, below] = alphas;
            let fall_x = (above[0] - above[2]) + (own[0] - own[2]) * 2.0 + (below[0] - below[2]);
            let fall_y = (above[0] - below[0]) + (above[1] - below[1]) * 2.0 + (above[2] - below[2]);
            let one = f32x16::splat(simd, 1.0);
            let normal = normalized([fall_x * (self.height / 4.0), fall_y * (self.height / 4.0), one]);
            let column: f32x16<_> = (wide_numbers(simd) + x).to_float();
            let (light, strength) = self.light_on([column + 0.5, one * (y as f32 + 0.5), own[1] * self.height]);
            let reflected = strength * match self.shininess {
                Some(exponent) => power(dot(normal, normalized([light[0], light[1], light[2] + 1.0])), exponent),
                None => dot(normal, light),
            };
            let [blue, green, red] = [reflected * self.color[0], reflected * self.color[1], reflected * self.color[2]];
            from_channels([blue, green, red, if self.shininess.is_some() { blue.max(green).max(red) } else { one * 255.0 }])
        }));
    }

    /// The direction from points of the surface to the light, and its strength there.
    #[inline(always)]
    fn light_on<S: Simd>(&self, [x, y, z]: Vector<S>) -> (Vector<S>, f32x16<S>) {
        let one = f32x16::splat(x.simd, 1.0);
        let (light, beam) = match &self.source {
            Source::Distant(light) => {
                return ([one * light[0], one * light[1], one * light[2]], one);
            }
            Source::Near(at, beam) => (normalized([at[0] - x, at[1] - y, at[2] - z]), *beam),
        };
        let Some(Beam { axis, exponent, least_cosine }) = beam else { return (light, one) };
        let cosine = dot(light, [one * axis[0], one * axis[1], one * axis[2]]);
        (light, cosine.simd_ge(least_cosine).select(power(cosine, exponent), one * 0.0))
    }
}

/// Scales a vector to length 1. One of no length stays so.
fn unit(vector: [f64; 3]) -> [f32; 3] {
    let length = vector.iter().map(|it| it * it).sum::<f64>().sqrt();
    vector.map(|it| narrowed(it / length))
}

#[inline(always)]
fn dot<S: Simd>(one: Vector<S>, other: Vector<S>) -> f32x16<S> {
    one[0] * other[0] + one[1] * other[1] + one[2] * other[2]
}

#[inline(always)]
fn normalized<S: Simd>(vector: Vector<S>) -> Vector<S> {
    let factor = 1.0 / dot(vector, vector).max(1e-20).sqrt();
    [vector[0] * factor, vector[1] * factor, vector[2] * factor]
}
