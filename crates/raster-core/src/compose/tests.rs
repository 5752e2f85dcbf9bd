//! Every span kernel equals plain arithmetic, at every SIMD level.

use fearless_simd::prelude::*;
use fearless_simd::{i32x8, mask32x8};
use proptest::prelude::*;

use super::{BlendOp, Faint, Opaque, SolidPainter, Translucent, WeightedOp, Xored};
use crate::pixel::{at_level, precise_channels};
use crate::scan::{CoverageSink, PixelSink, RowSink, SpanSink};
use crate::{Band, Bounds, Color, SimdLevel, seeded};

const ROW: Bounds = Bounds::new(0..80, 0..1);

fn over(color: Color, coverage: u8, pixel: u32) -> u32 {
    let [red, green, blue, alpha] = color.to_rgba().map(f64::from);
    let alpha = (alpha * f64::from(coverage) / 255.0).round() / 255.0;
    let under = pixel.to_be_bytes().map(f64::from);
    let ink = [255.0, red, green, blue];
    u32::from_be_bytes(std::array::from_fn(|i| {
        (ink[i] * alpha + under[i] * (1.0 - alpha)).round() as u8
    }))
}

fn band_of(pixels: &[u32]) -> Band {
    let mut band = Band::new(ROW);
    band.row_mut(0).copy_from_slice(pixels);
    band
}

fn painter<S: Simd, I: BlendOp>(simd: S, band: &mut Band, color: Color) -> SolidPainter<'_, S, I> {
    SolidPainter::new(simd, band, ROW, I::new(color, 1.0))
}

fn check<S: Simd>(simd: S, before: &[u32], color: Color, left: i32, right: i32, cover: [u8; 8]) {
    let run = |paint: &dyn Fn(&mut Band), right: i32, rule: &dyn Fn(usize, u32) -> u32| {
        let (mut actual, mut expected) = (band_of(before), before.to_vec());
        paint(&mut actual);
        for (lane, pixel) in expected[left as usize..right as usize].iter_mut().enumerate() {
            *pixel = rule(lane, *pixel);
        }
        assert_eq!(actual.row(0), expected, "{:?}", simd.level());
    };
    let solid = color.with_alpha(255);
    let flip = solid.to_pixel() & 0x00ff_ffff;
    run(&|p| painter::<S, Opaque>(simd, p, solid).span(0, left, right), right, &|_, p| {
        over(solid, 255, p)
    });
    run(&|p| painter::<S, Translucent>(simd, p, color).span(0, left, right), right, &|_, p| {
        over(color, 255, p)
    });
    run(&|p| painter::<S, Xored>(simd, p, color).span(0, left, right), right, &|_, p| p ^ flip);
    run(&|p| painter::<S, Translucent>(simd, p, color).plot(left as usize), left + 1, &|_, p| {
        over(color, 255, p)
    });
    run(&|p| painter::<S, Xored>(simd, p, color).plot(left as usize), left + 1, &|_, p| p ^ flip);

    let (address, alphas) = (left as usize, i32x8::simd_from(simd, cover.map(i32::from)));
    let shaded = |lane: usize, p| over(solid, cover[lane % 8], p);
    let blended = |paint: &dyn Fn(&mut SolidPainter<'_, S, Translucent>),
                   right,
                   rule: &dyn Fn(usize, u32) -> u32| {
        run(&|p| paint(&mut painter::<S, Translucent>(simd, p, color)), right, rule);
    };
    blended(&|it| it.shade(0, left, right, cover[0].into()), right, &|_, p| shaded(0, p));
    blended(&|it| it.blend(address, alphas), left + 8, &shaded);
    let quads = [8, 12, 0, 4].map(|offset| address + offset);
    blended(&|it| it.blend_quads(quads, alphas.combine(alphas)), left + 16, &shaded);
    blended(&|it| it.blend_at(left, 0, alphas.combine(alphas)), left + 16, &shaded);
    blended(&|it| it.blend_halves([address + 4, address], alphas), left + 8, &|lane, p| {
        shaded(lane + 4, p)
    });
    let bits = u16::from_le_bytes([cover[0], cover[1]]);
    let chosen = |lane: usize, p| if bits >> lane & 1 != 0 { over(color, 255, p) } else { p };
    blended(
        &|it| it.plot_masked(address, mask32x8::from_bitmask(simd, bits.into())),
        left + 8,
        &chosen,
    );
    blended(&|it| it.plot_block(left, 0, bits), left + 16, &chosen);
}

/// Lays each of `layers`, a colour with an opacity and a coverage, on a row in three ways. They must agree to the
/// bit, and be within a level of exact arithmetic.
fn check_faint<S: Simd>(simd: S, under: u32, layers: &[(Color, f32, f64)], repeats: usize) {
    let (mut band, mut exact) = (band_of(&[under; 80]), under.to_le_bytes().map(f64::from));
    for &(color, opacity, coverage) in layers.iter().cycle().take(repeats * layers.len()) {
        let op = Faint::new(color, opacity);
        let weight = (f64::from(op.full()) * coverage).round() as i32;
        let mut painter = SolidPainter::new(simd, &mut band, ROW, op.with_weight(weight));
        painter.plot(0);
        painter.span(0, 1, 60);
        painter.blend(60, i32x8::splat(simd, weight));
        let alpha = f64::from(color.alpha()) / 255.0 * f64::from(opacity) * coverage;
        for (channel, target) in
            exact.iter_mut().zip(color.with_alpha(255).to_pixel().to_le_bytes())
        {
            *channel += (f64::from(target) - *channel) * alpha;
        }
    }
    let channels_at = |x: usize| precise_channels(band.vectors_at(simd, x)).map(|it| it[0]);
    assert!((0..68).all(|x| channels_at(x) == channels_at(0)), "{:?}", simd.level());
    let errors =
        channels_at(0).into_iter().zip(exact).map(|(it, exact)| (f64::from(it) - exact).abs());
    assert!(errors.fold(0.0, f64::max) <= 1.0, "{:?} for {exact:?}", channels_at(0));
    assert_eq!(band.row(0)[68], under);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn faint_layers_add_up_as_in_exact_arithmetic(
        under: u32,
        layers in prop::collection::vec((any::<[u8; 4]>(), -12.0..0f32, 0.05..1.0), 1..9),
        repeats in 1..600usize,
    ) {
        let layer = |&([r, g, b, a], power, coverage): &([u8; 4], f32, f64)| (Color::rgba(r, g, b, a), power.exp2(), coverage);
        let layers: Vec<_> = layers.iter().map(layer).collect();
        for level in SimdLevel::all() {
            at_level!(level, simd => check_faint(simd, under, &layers, repeats));
        }
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn kernels_equal_plain_arithmetic(
        before in prop::collection::vec(any::<u32>(), ROW.width() as usize),
        [red, green, blue] in any::<[u8; 3]>(),
        alpha in prop_oneof![any::<u8>(), Just(0), Just(255)],
        left in 0..64i32, len in 1..64i32,
        cover in prop::array::uniform8(prop_oneof![any::<u8>(), Just(0), Just(255)]),
    ) {
        let color = Color::rgba(red, green, blue, alpha);
        for level in SimdLevel::all() {
            at_level!(level, simd => check(simd, &before, color, left, (left + len).min(64), cover));
        }
    }

    #[test]
    fn a_pixel_survives_the_trip_through_its_color([red, green, blue, alpha] in any::<[u8; 4]>()) {
        let pixel = Color::rgba(red, green, blue, alpha).to_pixel();
        prop_assert_eq!(Color::from_pixel(pixel).to_pixel(), pixel);
    }
}
