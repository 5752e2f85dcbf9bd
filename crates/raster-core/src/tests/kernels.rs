//! Every span kernel equals plain arithmetic, at every SIMD level.

use fearless_simd::prelude::*;
use fearless_simd::{i32x8, mask32x8};
use proptest::prelude::*;

use super::seeded;
use crate::grid::Grid;
use crate::paint::{Opaque, Over, SolidPainter, Xor};
use crate::scan::{CoverageSink, RowSink, SpanSink};
use crate::simd::at_level;
use crate::{Bounds, Color, SimdLevel};

const ROW: Bounds = Bounds::new(0..64, 0..1);

fn over(color: Color, coverage: u8, pixel: u32) -> u32 {
    let [red, green, blue, alpha] = color.to_rgba().map(f64::from);
    let alpha = (alpha * f64::from(coverage) / 255.0).round() / 255.0;
    let under = pixel.to_be_bytes().map(f64::from);
    let ink = [255.0, red, green, blue];
    u32::from_be_bytes(std::array::from_fn(|i| {
        (ink[i] * alpha + under[i] * (1.0 - alpha)).round() as u8
    }))
}

fn painter<S, I>(simd: S, pixels: &mut [u32], ink: I) -> SolidPainter<'_, S, I> {
    SolidPainter { simd, pixels, grid: Grid::new(ROW), clip: ROW, op: ink }
}

fn check<S: Simd>(simd: S, before: &[u32], color: Color, left: i32, right: i32, cover: [u8; 8]) {
    let run = |paint: &dyn Fn(&mut [u32]), right: i32, rule: &dyn Fn(usize, u32) -> u32| {
        let (mut actual, mut expected) = (before.to_vec(), before.to_vec());
        paint(&mut actual);
        for (lane, pixel) in expected[left as usize..right as usize].iter_mut().enumerate() {
            *pixel = rule(lane, *pixel);
        }
        assert_eq!(actual, expected, "{:?}", simd.level());
    };
    let solid = color.with_alpha(255);
    let flip = solid.to_pixel() & 0x00ff_ffff;
    run(&|p| painter(simd, p, Opaque(solid)).span(0, left, right), right, &|_, p| {
        over(solid, 255, p)
    });
    run(&|p| painter(simd, p, Over(color)).span(0, left, right), right, &|_, p| {
        over(color, 255, p)
    });
    run(&|p| painter(simd, p, Xor(color)).span(0, left, right), right, &|_, p| p ^ flip);
    run(&|p| painter(simd, p, Over(color)).plot(left as usize), left + 1, &|_, p| {
        over(color, 255, p)
    });
    run(&|p| painter(simd, p, Xor(color)).plot(left as usize), left + 1, &|_, p| p ^ flip);

    let (address, alphas) = (left as usize, i32x8::simd_from(simd, cover.map(i32::from)));
    let shaded = |lane: usize, p| over(solid, cover[lane % 8], p);
    let blended = |paint: &dyn Fn(&mut SolidPainter<'_, S, Over>),
                   right,
                   rule: &dyn Fn(usize, u32) -> u32| {
        run(&|p| paint(&mut painter(simd, p, Over(color))), right, rule);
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
    blended(&|it| it.plot_wide(address, bits), left + 16, &chosen);
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn kernels_equal_plain_arithmetic(
        before in prop::collection::vec(any::<u32>(), Grid::new(ROW).len()),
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
