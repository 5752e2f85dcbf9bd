//! Each of SVG's filter primitives, as steps. The formulas are those of Filter Effects Level 1.

use raster_core::{Blend, Channel, Color, FilterStep, Light, Point, Rect, Spread, Transform};
use usvg::Group;
use usvg::filtra_types::{
    self as svg, CompositeOperator, EdgeMode, LightSource, Primitive, TransferFunction,
};

use super::super::warnings;
use super::filter::{Filter, Layer, Space, overlap};
use super::gradient::{color_of, to_linear};
use super::group::blend_named;
use super::{number, point};
use crate::command::problem::{MAX_STOPS, MAX_WEIGHTS};

/// The shares of red, green and blue in grey.
const LUMINANCE: [f64; 3] = [0.2126, 0.7152, 0.0722];
/// What a quarter turn of hue makes of a colour's difference from its grey.
const QUARTER_TURN: [[f64; 3]; 3] =
    [[-0.213, -0.715, 0.928], [0.143, 0.140, -0.283], [-0.787, 0.715, 0.072]];

impl Filter<'_> {
    /// Adds a primitive that works in `space`. Returns the number of its result, and the space that this is in.
    pub(super) fn primitive(
        &mut self,
        primitive: &Primitive<Group>,
        inputs: &[Layer],
        space: Space,
        subregion: Rect,
    ) -> (u32, Space) {
        match (primitive, inputs) {
            (Primitive::Flood(it), _) => (
                self.push(FilterStep::Flood(color_in(
                    it.color.with_opacity(it.opacity),
                    Space::Srgb,
                ))),
                Space::Srgb,
            ),
            // These move pixels, or read only alpha, so their input can be in either space.
            (Primitive::Offset(it), [input]) => (
                self.then(input.number, FilterStep::Offset(number(it.dx), number(it.dy))),
                input.space,
            ),
            (Primitive::Tile(_), [input]) => {
                let (min, max) = (input.subregion.min(), input.subregion.max());
                (
                    self.then(input.number, FilterStep::Tile { min, max, spread: Spread::Repeat }),
                    input.space,
                )
            }
            (Primitive::DisplacementMap(it), &[input, map]) => {
                let channels = [it.x_channel, it.y_channel].map(|it| {
                    [Channel::Red, Channel::Green, Channel::Blue, Channel::Alpha][it as usize]
                });
                let step = FilterStep::Displace {
                    map: self.in_space(map, space),
                    scale: number(it.scale),
                    channels: channels.into(),
                };
                (self.then(input.number, step), input.space)
            }
            (Primitive::DiffuseLighting(it), &[input]) => {
                let step = lighting(
                    it.light_source,
                    color_in(it.lighting_color, space),
                    [it.surface_scale, it.diffuse_constant],
                    None,
                );
                (self.past_edges(input, EdgeMode::Duplicate, step), space)
            }
            (Primitive::SpecularLighting(it), &[input]) => {
                let step = lighting(
                    it.light_source,
                    color_in(it.lighting_color, space),
                    [it.surface_scale, it.specular_constant],
                    Some(it.specular_exponent),
                );
                (self.past_edges(input, EdgeMode::Duplicate, step), space)
            }
            _ => {
                let keeps_black =
                    matches!(primitive, Primitive::GaussianBlur(_) | Primitive::Morphology(_))
                        && inputs.iter().all(|it| it.space == Space::Either);
                let inputs = Vec::from_iter(
                    inputs.iter().map(|&it| Layer { number: self.in_space(it, space), ..it }),
                );
                (
                    self.in_one_space(primitive, &inputs, space, subregion),
                    if keeps_black { Space::Either } else { space },
                )
            }
        }
    }

    fn in_one_space(
        &mut self,
        primitive: &Primitive<Group>,
        inputs: &[Layer],
        space: Space,
        subregion: Rect,
    ) -> u32 {
        let length = |it: f32| number(it).max(0.0);
        match (primitive, inputs) {
            (Primitive::Turbulence(it), _) => self.push(turbulence(it, subregion)),
            (Primitive::Merge(_), [first, rest @ ..]) => rest
                .iter()
                .fold(first.number, |under, it| self.blended(it.number, under, Blend::Over)),
            (Primitive::Blend(it), [top, under]) => {
                self.blended(top.number, under.number, blend_named(it.mode.keyword()))
            }
            (Primitive::Composite(it), [top, under]) => {
                self.composite(top.number, under.number, it.operator)
            }
            (Primitive::ColorMatrix(it), [input]) => {
                self.then(input.number, FilterStep::ColorMatrix(matrix_of(it)))
            }
            (Primitive::ComponentTransfer(it), [input]) => self.then(
                input.number,
                FilterStep::Transfer([&it.red, &it.green, &it.blue, &it.alpha].map(table_of)),
            ),
            (Primitive::GaussianBlur(it), &[input]) => self.past_edges(
                input,
                it.edge_mode,
                blur(length(it.std_dev_x), length(it.std_dev_y)),
            ),
            (Primitive::ConvolveMatrix(it), &[input]) => convolution(it)
                .map_or(input.number, |step| self.past_edges(input, it.edge_mode, step)),
            (Primitive::Morphology(it), [input]) if it.radius_x <= 0.0 || it.radius_y <= 0.0 => {
                input.number
            }
            (Primitive::Morphology(it), [input]) => {
                let step = if it.operator == svg::MorphologyOperator::Erode {
                    FilterStep::Erode
                } else {
                    FilterStep::Dilate
                };
                // A longer window holds no more of the picture.
                let x = length(it.radius_x).min(self.region.width());
                let y = length(it.radius_y).min(self.region.height());
                self.then(input.number, step(x, y))
            }
            (Primitive::DropShadow(it), [input]) => {
                let color = color_in(it.color.with_opacity(it.opacity), space);
                self.shadow(
                    input.number,
                    point(it.dx, it.dy),
                    [it.std_dev_x, it.std_dev_y].map(length),
                    color,
                )
            }
            _ => self.push(FilterStep::Flood(Color::TRANSPARENT)),
        }
    }

    /// Adds a step that takes `input`, with what `mode` puts beyond its edges.
    fn past_edges(&mut self, input: Layer, mode: EdgeMode, step: FilterStep) -> u32 {
        let spread = match mode {
            EdgeMode::None => return self.then(input.number, step),
            EdgeMode::Duplicate => Spread::Pad,
            EdgeMode::Wrap => Spread::Repeat,
            EdgeMode::Mirror => Spread::Reflect,
        };
        let own = overlap(&input.subregion, &self.region);
        self.then(input.number, FilterStep::Tile { min: own.min(), max: own.max(), spread });
        self.push(step)
    }

    fn blended(&mut self, top: u32, under: u32, blend: Blend) -> u32 {
        self.then(top, FilterStep::Composite { under, blend })
    }

    fn composite(&mut self, top: u32, under: u32, operator: CompositeOperator) -> u32 {
        match operator {
            CompositeOperator::Over => self.blended(top, under, Blend::Over),
            CompositeOperator::Atop => self.blended(top, under, Blend::Atop),
            CompositeOperator::Lighter => self.blended(top, under, Blend::Add),
            CompositeOperator::In => self.then(top, FilterStep::Mask(under)),
            CompositeOperator::Out => self.blended(under, top, Blend::Erase),
            CompositeOperator::Xor => {
                let (one, other) = (
                    self.blended(top, under, Blend::Erase),
                    self.blended(under, top, Blend::Erase),
                );
                self.blended(other, one, Blend::Add)
            }
            CompositeOperator::Arithmetic { k1, k2, k3, k4 } => self
                .then(top, FilterStep::Arithmetic { under, factors: [k1, k2, k3, k4].map(number) }),
        }
    }

    fn shadow(&mut self, input: u32, offset: Point, [x, y]: [f64; 2], color: Color) -> u32 {
        if x == y {
            return self.then(input, FilterStep::Shadow { offset, blur: x, color });
        }
        self.then(input, blur(x, y));
        let shape = self.push(FilterStep::Offset(offset.x, offset.y));
        self.push(FilterStep::Flood(color));
        let under = self.push(FilterStep::Mask(shape));
        self.blended(input, under, Blend::Over)
    }
}

fn blur(x: f64, y: f64) -> FilterStep {
    if x == y { FilterStep::Blur(x) } else { FilterStep::AnisotropicBlur(x, y) }
}

fn color_in(color: svg::Color, space: Space) -> Color {
    let [red, green, blue] = [color.r, color.g, color.b]
        .map(f64::from)
        .map(|it| if space == Space::Linear { to_linear(it) } else { it });
    color_of([red, green, blue, color.a.into()])
}

fn matrix_of(matrix: &svg::ColorMatrix) -> [f64; 20] {
    // A colour's difference from its grey is scaled, and turned.
    let (kept, turned) = match *matrix {
        svg::ColorMatrix::Matrix(values) => return values.map(number),
        svg::ColorMatrix::LuminanceToAlpha => {
            return std::array::from_fn(|index| {
                *LUMINANCE.get(index.wrapping_sub(15)).unwrap_or(&0.0)
            });
        }
        svg::ColorMatrix::Saturate(share) => (number(share).max(0.0), 0.0),
        svg::ColorMatrix::HueRotate(degrees) => {
            let [cosine, sine, ..] = Transform::rotate(number(degrees)).coefficients();
            (cosine, sine)
        }
    };
    std::array::from_fn(|index| match (index / 5, index % 5) {
        (row @ ..3, column @ ..3) => {
            LUMINANCE[column]
                + kept * (f64::from(row == column) - LUMINANCE[column])
                + turned * QUARTER_TURN[row][column]
        }
        place => f64::from(place == (3, 3)),
    })
}

fn table_of(function: &TransferFunction) -> Vec<f64> {
    let each_level = |value_at: &dyn Fn(f64) -> f64| {
        Vec::from_iter((0..=255).map(|it| number(value_at(f64::from(it) / 255.0) as f32)))
    };
    match *function {
        TransferFunction::Table(ref values) if values.len() <= MAX_STOPS => {
            values.iter().copied().map(number).collect()
        }
        TransferFunction::Table(ref values) | TransferFunction::Discrete(ref values)
            if !values.is_empty() =>
        {
            each_level(&|it| {
                values[((it * values.len() as f64) as usize).min(values.len() - 1)].into()
            })
        }
        TransferFunction::Linear { slope, intercept } => {
            vec![number(intercept), number(intercept + slope)]
        }
        TransferFunction::Gamma { amplitude, exponent, offset } => {
            each_level(&|it| number(amplitude) * libm::pow(it, exponent.into()) + number(offset))
        }
        _ => Vec::new(),
    }
}

/// A matrix that does not fit its order leaves the picture as it is.
fn convolution(it: &svg::ConvolveMatrix) -> Option<FilterStep> {
    let (columns, rows) =
        if it.order_x == 0 || it.order_y == 0 { (3, 3) } else { (it.order_x, it.order_y) };
    if it.kernel.len() > MAX_WEIGHTS {
        warnings::add(format!(
            "<feConvolveMatrix> has no effect: its {} weights are over the limit of {MAX_WEIGHTS}",
            it.kernel.len()
        ));
        return None;
    }
    let sum: f64 = it.kernel.iter().copied().map(number).sum();
    let divisor = [it.divisor.map_or(0.0, number), sum]
        .into_iter()
        .find(|it| it.abs() > 1e-12)
        .unwrap_or(1.0);
    let target = |given: Option<i32>, len: u32| {
        given.map(|it| it as u32).filter(|&it| it < len).unwrap_or(len / 2)
    };
    (it.kernel.len() as u64 == u64::from(columns) * u64::from(rows)).then(|| FilterStep::Convolve {
        // SVG gives them turned half round.
        weights: it.kernel.iter().rev().map(|&it| number(it) / divisor).collect(),
        columns,
        target: (target(it.target_x, columns), target(it.target_y, rows)),
        bias: number(it.bias),
        preserves_alpha: it.preserve_alpha,
    })
}

fn turbulence(it: &svg::Turbulence, subregion: Rect) -> FilterStep {
    let frequency = point(it.base_frequency_x, it.base_frequency_y);
    FilterStep::Turbulence {
        frequency: if frequency.x < 0.0 || frequency.y < 0.0 {
            Point::default()
        } else {
            frequency
        },
        octaves: it.num_octaves.max(0) as u32,
        seed: it.seed as i32,
        fractal: it.kind == svg::TurbulenceType::FractalNoise,
        stitch: it.stitch_tiles.then(|| (subregion.min(), subregion.max())),
    }
}

fn lighting(
    source: LightSource,
    color: Color,
    [height, reflectance]: [f32; 2],
    shininess: Option<f32>,
) -> FilterStep {
    let light = match source {
        LightSource::Distant(it) => {
            Light::Distant { azimuth: number(it.azimuth), elevation: number(it.elevation) }
        }
        LightSource::Point(it) => Light::Point(number(it.x), number(it.y), number(it.z)),
        LightSource::Spot(it) => Light::Spot {
            at: [it.x, it.y, it.z].map(number),
            toward: [it.points_at_x, it.points_at_y, it.points_at_z].map(number),
            exponent: number(it.specular_exponent),
            cone: it.limiting_cone_angle.map_or(90.0, number),
        },
    };
    let shininess = shininess.map(|it| number(it).clamp(1.0, 128.0));
    FilterStep::Lighting {
        light,
        color,
        height: number(height),
        reflectance: number(reflectance).max(0.0),
        shininess,
    }
}
