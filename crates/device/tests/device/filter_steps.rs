//! The filter steps that SVG needs, against their formulas for one pixel at a time.

use display_list::{Blend, Channel, Color, Command, FilterStep, Light, Point, Quality, Spread};
use proptest::prelude::*;

use crate::filters::{MARGIN, SIZE, plane_of, rects, straight};
use crate::pictures::{HEIGHT, WIDTH, picture_of, seeded, svg_step};
use crate::{channels_of, distance, picture_from, pixel_of, pixels_of};

type Rgba = [f64; 4];

fn premultiplied(color: Rgba) -> Rgba {
    let [red, green, blue, alpha] = color.map(|it| it.clamp(0.0, 1.0));
    [red * alpha, green * alpha, blue * alpha, alpha]
}

fn valid(pixel: Rgba) -> Rgba {
    pixel.map(|it| it.clamp(0.0, pixel[3].clamp(0.0, 1.0)))
}

fn unit(vector: [f64; 3]) -> [f64; 3] {
    vector.map(|it| it / dot(vector, vector).sqrt())
}

fn dot(one: [f64; 3], other: [f64; 3]) -> f64 {
    (0..3).map(|it| one[it] * other[it]).sum()
}

/// The pixels that a rectangle touches, along one axis.
fn touched(one: f64, other: f64) -> std::ops::Range<i32> {
    (one.min(other) + 1e-3).floor() as i32..(one.max(other) - 1e-3).ceil() as i32
}

fn tiled(place: i32, own: std::ops::Range<i32>, spread: Spread) -> i32 {
    let (len, offset) = (own.len() as i32, place - own.start);
    match spread {
        Spread::Pad => place.clamp(own.start, own.end - 1),
        Spread::Reflect if offset.div_euclid(len) % 2 != 0 => own.end - 1 - offset.rem_euclid(len),
        _ => own.start + offset.rem_euclid(len),
    }
}

fn lit(step: &FilterStep, alpha: impl Fn(i32, i32) -> f64, (x, y): (f64, f64)) -> Rgba {
    let FilterStep::Lighting { light, color, height, reflectance, shininess } = *step else {
        unreachable!()
    };
    let sobel = |at: &dyn Fn(i32, i32) -> f64| {
        [(-1, 1.0), (0, 2.0), (1, 1.0)]
            .iter()
            .map(|&(side, weight)| weight * (at(1, side) - at(-1, side)))
            .sum::<f64>()
    };
    let normal =
        unit([-height / 4.0 * sobel(&alpha), -height / 4.0 * sobel(&|y, x| alpha(x, y)), 1.0]);
    let toward_light = |at: [f64; 3]| unit([at[0] - x, at[1] - y, at[2] - height * alpha(0, 0)]);
    let (direction, strength) = match light {
        Light::Distant { azimuth, elevation } => {
            let (azimuth, elevation) = (azimuth.to_radians(), elevation.to_radians());
            (
                [azimuth.cos() * elevation.cos(), azimuth.sin() * elevation.cos(), elevation.sin()],
                1.0,
            )
        }
        Light::Point(x, y, z) => (toward_light([x, y, z]), 1.0),
        Light::Spot { at, toward, exponent, cone } => {
            let cosine = -dot(toward_light(at), unit([0, 1, 2].map(|it| toward[it] - at[it])));
            (
                toward_light(at),
                if cosine < cone.to_radians().cos() { 0.0 } else { cosine.powf(exponent) },
            )
        }
        _ => unreachable!(),
    };
    let halfway = unit([direction[0], direction[1], direction[2] + 1.0]);
    let share =
        shininess.map_or(dot(normal, direction), |it| dot(normal, halfway).max(0.0).powf(it));
    let [red, green, blue, _] =
        channels_of(color.with_alpha(255).to_pixel()).map(|it| it * reflectance * strength * share);
    valid([red, green, blue, if shininess.is_some() { red.max(green).max(blue) } else { 1.0 }])
}

/// What `step` makes of the pixel at (x, y), or nothing if that is tested in another way.
fn expected(
    step: &FilterStep,
    source: &dyn Fn(i32, i32) -> Rgba,
    (x, y): (i32, i32),
) -> Option<Rgba> {
    let own = source(x, y);
    let curved = |curve: &dyn Fn(f64) -> f64| {
        let [red, green, blue, alpha] = straight(own);
        premultiplied([curve(red), curve(green), curve(blue), alpha])
    };
    let extreme = |across: f64, down: f64, pick: fn(f64, f64) -> f64| {
        let [across, down] = [across, down].map(|it| it.round() as i32);
        let window = (y - down..=y + down)
            .flat_map(|y| (x - across..=x + across).map(move |x| source(x, y)));
        window.fold(own, |all, it| std::array::from_fn(|channel| pick(all[channel], it[channel])))
    };
    Some(match *step {
        FilterStep::Crop { min, max }
            if touched(min.x, max.x).contains(&x) && touched(min.y, max.y).contains(&y) =>
        {
            own
        }
        FilterStep::Crop { .. } => [0.0; 4],
        FilterStep::Tile { min, max, spread } => {
            source(tiled(x, touched(min.x, max.x), spread), tiled(y, touched(min.y, max.y), spread))
        }
        FilterStep::Flood(color) => channels_of(color.to_pixel()),
        FilterStep::ToLinearRgb => {
            curved(&|it| if it <= 0.04045 { it / 12.92 } else { ((it + 0.055) / 1.055).powf(2.4) })
        }
        FilterStep::ToSrgb => curved(&|it| {
            if it <= 0.0031308 { it * 12.92 } else { 1.055 * it.powf(1.0 / 2.4) - 0.055 }
        }),
        FilterStep::Transfer(ref tables) => premultiplied(std::array::from_fn(|channel| {
            let (table, old) = (&tables[channel], straight(own)[channel]);
            let Some(last) = table.len().checked_sub(1) else { return old };
            let place = old * last as f64;
            table[place as usize] * (1.0 - place.fract())
                + table[place.ceil() as usize] * place.fract()
        })),
        FilterStep::Mask(_) => own.map(|it| it * own[3]),
        FilterStep::Arithmetic { factors: [both, first, second, term], .. } => {
            valid(own.map(|it| both * it * it + (first + second) * it + term))
        }
        FilterStep::Convolve { ref weights, columns, target, bias, preserves_alpha } => {
            let read = |index: u32| {
                source(
                    x + (index % columns) as i32 - target.0 as i32,
                    y + (index / columns) as i32 - target.1 as i32,
                )
            };
            let read = |index| if preserves_alpha { straight(read(index)) } else { read(index) };
            let [red, green, blue, alpha]: Rgba = std::array::from_fn(|it| {
                (0..).zip(weights).map(|(index, weight)| weight * read(index)[it]).sum()
            });
            let term = if preserves_alpha { bias } else { bias * (alpha + bias).min(1.0) };
            let [red, green, blue] = [red, green, blue].map(|it| it + term);
            if preserves_alpha {
                premultiplied([red, green, blue, own[3]])
            } else {
                valid([red, green, blue, alpha + bias])
            }
        }
        FilterStep::Erode(across, down) => extreme(across, down, f64::min),
        FilterStep::Dilate(across, down) => extreme(across, down, f64::max),
        FilterStep::Displace { scale, channels: (Channel::Red, Channel::Alpha), .. } => {
            let [across, down] =
                [0, 3].map(|it| (scale * (straight(own)[it] - 0.5) + 0.5).floor() as i32);
            source(x + across, y + down)
        }
        FilterStep::Lighting { .. } => lit(
            step,
            |right, down| source(x + right, y + down)[3],
            (f64::from(x) + 0.5, f64::from(y) + 0.5),
        ),
        _ => return None,
    })
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn each_step_follows_its_formula(commands in rects(), step in svg_step(), first in 0..97i32) {
        let plane = plane_of(&commands);
        let source = |x: i32, y: i32| match (x + MARGIN, y + MARGIN) {
            (x, y) if (0..SIZE.0).contains(&x) && (0..SIZE.1).contains(&y) => plane[(y * SIZE.0 + x) as usize],
            _ => [0.0; 4],
        };
        let begin = Command::BeginGroupWith { opacity: 1.0, seamless: false, blend: Blend::Over, filter: vec![step.clone()] };
        let drawn = pixels_of(&picture_of(Color::TRANSPARENT, &[vec![begin], commands].concat()), 1.0, Quality::Normal);
        for index in (first..WIDTH * HEIGHT).step_by(97) {
            let Some(expected) = expected(&step, &source, (index % WIDTH, index / WIDTH)) else { break };
            prop_assert!(distance(drawn[index as usize], pixel_of(expected)) <= 2, "{index}: {:08x} {expected:?}", drawn[index as usize]);
        }
    }
}

fn filtered(filter: &str, commands: &str) -> Vec<u32> {
    let commands = format!(
        "Background(\"transparent\"), BeginGroup(filter: [{filter}]), {commands}, EndGroup"
    );
    pixels_of(&picture_from((64, 64), &commands), 1.0, Quality::Normal)
}

#[test]
fn an_anisotropic_blur_is_one_blur_along_each_axis() {
    let bar = "Rect(min: (-99, 30), max: (199, 34))";
    assert!(filtered("AnisotropicBlur(9, 3)", bar) == filtered("Blur(3)", bar));
    assert!(filtered("AnisotropicBlur(9, 0)", bar) == filtered("Input(0)", bar));
}

/// The lattice of the specification, for the seed 1.
fn noise(at: Point, channel: usize) -> f64 {
    let mut random =
        std::iter::successors(Some(1u64), |it| Some(it * 16_807 % 2_147_483_647)).skip(1);
    let parts =
        Vec::from_iter(random.by_ref().take(4 * 256 * 2).map(|it| (it % 512) as f64 - 256.0));
    let mut order = Vec::from_iter(0..256);
    (1..256).rev().zip(random).for_each(|(index, it)| order.swap(index, it as usize % 256));
    let corner = |x: f64, y: f64| {
        let index = 2 * (256 * channel + order[(order[x as usize % 256] + y as usize) % 256]);
        let weight = |it: f64| 1.0 - it.abs().powi(2) * (3.0 - 2.0 * it.abs());
        let (across, down) = (at.x - x, at.y - y);
        (parts[index] * across + parts[index + 1] * down) / parts[index].hypot(parts[index + 1])
            * weight(across)
            * weight(down)
    };
    [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)]
        .map(|(x, y)| corner(at.x.floor() + x, at.y.floor() + y))
        .iter()
        .sum()
}

#[test]
fn turbulence_is_the_noise_of_the_specification() {
    for fractal in [false, true] {
        let step =
            format!("Turbulence(frequency: (0.07, 0.3), octaves: 3, seed: 1, fractal: {fractal})");
        for (index, &pixel) in
            filtered(&step, "Rect(min: (0, 0), max: (0, 0))").iter().enumerate().step_by(37)
        {
            let at =
                Point::new(0.07 * ((index % 64) as f64 + 0.5), 0.3 * ((index / 64) as f64 + 0.5));
            let sum = |channel| {
                let octaves = [1.0, 2.0, 4.0].map(|it| noise(at * it, channel) / it);
                if fractal {
                    (octaves.iter().sum::<f64>() + 1.0) / 2.0
                } else {
                    octaves.map(f64::abs).iter().sum()
                }
            };
            assert!(
                distance(pixel, pixel_of(premultiplied(std::array::from_fn(sum)))) <= 1,
                "{index}"
            );
        }
    }
}

#[test]
fn stitched_noise_goes_on_past_its_tile_as_it_began() {
    let step = "Turbulence(frequency: (0.11, 0.11), octaves: 2, stitch: Some(((0, 0), (32, 32))))";
    let pixels = filtered(step, "Rect(min: (0, 0), max: (0, 0))");
    assert!(
        pixels.chunks(64).all(|row| row[..24] == row[32..56])
            && pixels[..64] == pixels[32 * 64..][..64]
            && pixels[5] != pixels[9]
    );
}
