//! Blend modes and masks, against the formulas of W3C's Compositing and Blending Level 1.

use display_list::{Blend, Color, Command, MaskKind, Point, Quality};
use proptest::prelude::*;

use crate::pictures::{BLENDS, WIDTH, color, picture_of, quality, seeded};
use crate::{channels_of, distance, pixel_of, pixels_of};

type Rgb = [f64; 3];

fn luminosity(color: Rgb) -> f64 {
    0.3 * color[0] + 0.59 * color[1] + 0.11 * color[2]
}

fn range_of(color: Rgb) -> (f64, f64) {
    (color[0].min(color[1]).min(color[2]), color[0].max(color[1]).max(color[2]))
}

fn with_luminosity(color: Rgb, wanted: f64) -> Rgb {
    let moved = color.map(|it| it + wanted - luminosity(color));
    let (low, high) = range_of(moved);
    let from_below = if low < 0.0 { wanted / (wanted - low) } else { 1.0 };
    let from_above = if high > 1.0 { (1.0 - wanted) / (high - wanted) } else { 1.0 };
    moved.map(|it| wanted + (it - wanted) * from_below.min(from_above))
}

fn with_saturation_of(color: Rgb, other: Rgb) -> Rgb {
    let ((low, high), wanted) = (range_of(color), range_of(other));
    color.map(|it| if high > low { (it - low) / (high - low) * (wanted.1 - wanted.0) } else { 0.0 })
}

fn mix_channel(blend: Blend, under: f64, top: f64) -> f64 {
    match blend {
        Blend::Multiply => under * top,
        Blend::Screen => under + top - under * top,
        Blend::Overlay => mix_channel(Blend::HardLight, top, under),
        Blend::Darken => under.min(top),
        Blend::Lighten => under.max(top),
        Blend::ColorDodge if under == 0.0 => 0.0,
        Blend::ColorDodge => (under / (1.0 - top)).min(1.0),
        Blend::ColorBurn if under == 1.0 => 1.0,
        Blend::ColorBurn => 1.0 - ((1.0 - under) / top).min(1.0),
        Blend::HardLight if top <= 0.5 => under * 2.0 * top,
        Blend::HardLight => mix_channel(Blend::Screen, under, 2.0 * top - 1.0),
        Blend::SoftLight if top <= 0.5 => under - (1.0 - 2.0 * top) * under * (1.0 - under),
        Blend::SoftLight => {
            let raised = if under <= 0.25 {
                ((16.0 * under - 12.0) * under + 4.0) * under
            } else {
                under.sqrt()
            };
            under + (2.0 * top - 1.0) * (raised - under)
        }
        Blend::Difference => (under - top).abs(),
        Blend::Exclusion => under + top - 2.0 * under * top,
        _ => top,
    }
}

/// Both colours and the result are premultiplied.
pub(crate) fn blended(blend: Blend, under: [f64; 4], top: [f64; 4]) -> [f64; 4] {
    let weighted = |of_top: f64, of_under: f64| {
        std::array::from_fn(|it| (top[it] * of_top + under[it] * of_under).min(1.0))
    };
    let [back, front]: [Rgb; 2] =
        [under, top].map(|it| std::array::from_fn(|channel| it[channel] / it[3].max(1e-9)));
    let mixed = match blend {
        Blend::Add => return weighted(1.0, 1.0),
        Blend::Erase => return weighted(0.0, 1.0 - top[3]),
        Blend::Atop => return weighted(under[3], 1.0 - top[3]),
        Blend::Replace => return top,
        Blend::Hue => with_luminosity(with_saturation_of(front, back), luminosity(back)),
        Blend::Saturation => with_luminosity(with_saturation_of(back, front), luminosity(back)),
        Blend::Color => with_luminosity(front, luminosity(back)),
        Blend::Luminosity => with_luminosity(back, luminosity(front)),
        _ => std::array::from_fn(|it| mix_channel(blend, back[it], front[it])),
    };
    let apart = weighted(1.0 - under[3], 1.0 - top[3]);
    std::array::from_fn(|it| apart[it] + top[3] * under[3] * mixed.get(it).unwrap_or(&1.0))
}

/// It covers column 20 wholly, column 40 by half, and column 60 not at all.
fn rect() -> Command {
    Command::Rect { min: Point::default(), max: (40.5, 99.0).into() }
}

fn columns_of(background: Color, commands: &[Command], quality: Quality) -> [u32; 3] {
    let pixels = pixels_of(
        &picture_of(background, &[&[Command::Antialias(true)], commands].concat()),
        1.0,
        quality,
    );
    [20, 40, 60].map(|x| pixels[50 * WIDTH as usize + x])
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn each_mode_follows_its_formula(
        blend in prop::sample::select(&BLENDS[2..]),
        [under, top] in [color(), color()],
        is_group: bool,
        quality in quality(),
    ) {
        let begin = Command::BeginGroupWith { opacity: 1.0, seamless: false, blend, filter: Vec::new() };
        let commands = [if is_group { begin } else { Command::Blend(blend) }, Command::Color(top), rect()];
        let [whole, half, outside] = columns_of(under, &commands, quality);
        let back = channels_of(under.to_pixel());
        let expected = blended(blend, back, channels_of(top.to_pixel()));
        prop_assert!(distance(whole, pixel_of(expected)) <= 2, "{whole:08x} for {:08x}", pixel_of(expected));
        prop_assert_eq!(outside, under.to_pixel());
        // A group's edge is only a fainter colour, and rounding that can move a steep formula far.
        if !is_group {
            let mean = pixel_of(std::array::from_fn(|it| (expected[it] + back[it]) / 2.0));
            prop_assert!(distance(half, mean) <= 3, "{half:08x} for {mean:08x}");
        }
    }

    #[test]
    fn a_mask_scales_its_group([mask, shown] in [color(), color()], is_alpha: bool, quality in quality()) {
        let kind = if is_alpha { MaskKind::Alpha } else { MaskKind::Luminance };
        let commands = [
            Command::BeginGroup { opacity: 1.0, seamless: false },
            Command::BeginMask(kind), Command::Color(mask), rect(), Command::EndMask,
            Command::Color(shown), Command::Rect { min: Point::default(), max: (99, 99).into() },
        ];
        let [red, green, blue, alpha] = channels_of(mask.to_pixel());
        let factor = if is_alpha { alpha } else { 0.2125 * red + 0.7154 * green + 0.0721 * blue };
        for (pixel, coverage) in columns_of(Color::TRANSPARENT, &commands, quality).into_iter().zip([1.0, 0.5, 0.0]) {
            prop_assert!(distance(pixel, pixel_of(channels_of(shown.to_pixel()).map(|it| it * factor * coverage))) <= 2);
        }
    }
}

#[test]
fn an_empty_mask_hides_its_group() {
    let commands = [
        Command::BeginGroup { opacity: 1.0, seamless: false },
        Command::BeginMask(MaskKind::Alpha),
        Command::EndMask,
        rect(),
    ];
    for quality in [Quality::Normal, Quality::Best] {
        assert_eq!(columns_of(Color::TRANSPARENT, &commands, quality), [0; 3]);
    }
}
