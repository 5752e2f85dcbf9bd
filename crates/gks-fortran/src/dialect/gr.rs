//! The GKS of GR, and of GLI before it, from Forschungszentrum Jülich.

use display_list::{Color, Fonts};
use gks::{InteriorStyle, TextPrecision};

use super::Lines::{DiagonalGrid, Falling, Grid, Horizontal, Rising, Vertical};
use super::dec::{DEC, MARKERS, STROKE_FONTS};
use super::{Dialect, Sources, colors_of, patterns};
use crate::role::Role;

pub(super) const GR: Dialect = Dialect {
    names: &["gr", "gli"],
    types: &[
        (0..=0, Role::Terminal),
        (3..=3, Role::MetafileIn),
        (5..=5, Role::Wiss),
        (7..=8, Role::PAGES),
        (16..=17, Role::Terminal),
        (38..=38, Role::PAGES),
        (41..=41, Role::Terminal),
        (51..=53, Role::PAGES),
        (61..=64, Role::PAGES),
        (72..=82, Role::Terminal),
        (92..=92, Role::PAGES),
        // The null device.
        (100..=100, Role::Image),
        (141..=142, Role::Terminal),
        // PDF, images and films.
        (101..=173, Role::PAGES),
        (200..=213, Role::Terminal),
        (214..=218, Role::PAGES),
        (314..=323, Role::PAGES),
        (371..=381, Role::Terminal),
        (382..=390, Role::PAGES),
        (400..=420, Role::Terminal),
    ],
    type_mask: !0,
    sources: Sources::BundledUntilSet,
    colors,
    patterns: patterns::like_grs,
    fonts,
    markers: MARKERS,
    hatches: &[
        (1, Vertical, 0.5),
        (2, Horizontal, 0.5),
        (3, Rising, 0.5),
        (4, Falling, 0.5),
        (5, Grid, 0.5),
        (6, DiagonalGrid, 0.5),
        (7, Vertical, 1.0),
        (8, Horizontal, 1.0),
        (9, Rising, 1.0),
        (10, Falling, 1.0),
        (11, Grid, 1.0),
        (-1, Vertical, 0.5),
        (-2, Horizontal, 0.5),
        (-3, Rising, 1.0),
        (-4, Rising, 0.5),
        (-5, Falling, 1.0),
        (-6, Falling, 0.5),
    ],
    text_bundles: &[
        (1, TextPrecision::String),
        (1, TextPrecision::Character),
        (1, TextPrecision::Stroke),
        (-2, TextPrecision::Stroke),
        (-3, TextPrecision::Stroke),
    ],
    fill_bundles: &[
        (InteriorStyle::Hollow, 1),
        (InteriorStyle::Solid, 1),
        (InteriorStyle::Hatch, 1),
        (InteriorStyle::Hatch, 2),
        (InteriorStyle::Hatch, 3),
    ],
    ..DEC
};

/// The values of GR's colours 164 to 256, and 980 to 999, which are chosen to be easy to tell apart.
const DISTINCT: [u32; 93] = [
    0x00ff00, 0xd202f9, 0xff8000, 0x1e9cd8, 0x0000ff, 0xbdfb46, 0x41832f, 0xac083c, 0xc586af,
    0x1dfe8b, 0x5139a1, 0x80ffff, 0x00ffff, 0x80bf80, 0xf8358a, 0x070967, 0xfecd87, 0xa2ae0d,
    0x8080ff, 0x954e02, 0xff290b, 0x008080, 0xfb4dfd, 0x9e4d65, 0x58f634, 0xffd103, 0xe8affa,
    0x6e1cf7, 0x074ee0, 0x0cc44c, 0x4c3235, 0xc7fbb4, 0xaa34ba, 0x6284a5, 0x024d08, 0xe57b5b,
    0x6e6ac3, 0x76fa74, 0xfd7979, 0x7ed4ff, 0xf4ef71, 0xd58ffc, 0x8fa474, 0xc1cab6, 0xb26d8d,
    0x73fdc3, 0x7593fe, 0x6fbbb8, 0xf6c4f7, 0xfdb690, 0x6e6d74, 0xb8f9fa, 0xa395c5, 0xb3d76c,
    0xfc6cd0, 0xf0fdba, 0xb0fe98, 0xcc9c80, 0xa26cf1, 0xb4c0ff, 0x6bcb7d, 0xdda1bd, 0x7293a0,
    0xca6ec8, 0x91d3a1, 0x87fef5, 0x9edcd6, 0xdee4e7, 0x716af3, 0xfcd2bd, 0xdfcd78, 0x90b2e0,
    0xe6194b, 0x3cb44b, 0xffe119, 0x0082c8, 0xf58230, 0x911eb4, 0x46f0f0, 0xf032e6, 0xd2f53c,
    0xfabed4, 0x008080, 0xdcbeff, 0xaa6e28, 0xfffac8, 0x800000, 0xaaffc3, 0x808000, 0xffd7b4,
    0x000080, 0x808080, 0xbfbfbf,
];
const LAST_DISTINCT: [u32; 20] = [
    0xffb300, 0x803e75, 0xff6800, 0x5aa3c0, 0xc10020, 0xcea262, 0x817066, 0x007d34, 0xf6768e,
    0x00538a, 0xff7a5c, 0x53377a, 0xff8e00, 0xb32851, 0xf4c800, 0x7f180d, 0x93aa00, 0x593315,
    0xf13a13, 0x232c16,
];

/// After DEC's eight come a ring of 72 hues, 12 greys and six ramps of 12 shades. After the first distinct colours come
/// a ring of 331 hues, 56 greys and six ramps of 56 shades.
fn colors() -> Vec<Color> {
    let color = |components: [f64; 3]| {
        let [red, green, blue] = components.map(|it| (255.0 * it).round() as u8);
        Color::rgb(red, green, blue)
    };
    // The ring starts at blue, and goes by magenta, red, yellow, green and cyan.
    let ring = (0..72).map(|step| {
        let hue = 240.0 + 5.0 * f64::from(step);
        color(from_hls(hue, 0.5, 0.75))
    });
    let greys = (4..16).map(|level| color([f64::from(level) / 15.0; 3]));
    let ramps = (0..6).flat_map(|ramp| {
        (0..12).map(move |shade| {
            let hue = 210.0 + 60.0 * f64::from(ramp) + 5.0 * f64::from(shade);
            color(from_hls(hue, 0.2 + f64::from(shade) / 15.0, 0.75))
        })
    });
    let fine_ring =
        (0..=330).map(|step| color(from_hls(240.0 + f64::from(step) * 360.0 / 330.0, 0.5, 1.0)));
    let lighter = |share: f64| 0.18 + 0.82 * share;
    let fine_greys = (0..56).map(|level| color([lighter(f64::from(level) / 55.0); 3]));
    // Each goes from a dark shade to its hue, and on to nearly white.
    let fine_ramps = (0..6).flat_map(|ramp| {
        (0..56).map(f64::from).map(move |shade| {
            let lightness =
                if shade < 30.0 { lighter(shade / 30.0) / 2.0 } else { (shade + 3.0) / 60.0 };
            color(from_hls(240.0 + 60.0 * f64::from(ramp), lightness, 1.0))
        })
    });
    let first = (DEC.colors)()
        .into_iter()
        .chain(ring)
        .chain(greys)
        .chain(ramps)
        .chain(colors_of(&DISTINCT));
    first
        .chain(fine_ring)
        .chain(fine_greys)
        .chain(fine_ramps)
        .chain(colors_of(&LAST_DISTINCT))
        .collect()
}

fn from_hls(hue: f64, lightness: f64, saturation: f64) -> [f64; 3] {
    let amplitude = saturation * lightness.min(1.0 - lightness);
    [0.0, 8.0, 4.0].map(|offset| {
        let twelfths = (offset + hue / 30.0) % 12.0;
        lightness - amplitude * (twelfths - 3.0).min(9.0 - twelfths).clamp(-1.0, 1.0)
    })
}

/// The stroke fonts have either sign. From 101 come the PostScript fonts, in families of four.
fn fonts() -> Vec<(i32, &'static str, f64)> {
    const STYLES: [&str; 4] = [Fonts::SANS, "sans-italic", "sans-bold", "sans-bold-italic"];
    let postscript = (101..=131).map(|number| match number {
        109..=112 => (number, Fonts::MONO),
        113 => (number, "hershey-complex-greek"),
        ..109 => (number, STYLES[(number as usize - 101) % 4]),
        _ => (number, STYLES[(number as usize - 114) % 4]),
    });
    let fonts = (1..).zip(STROKE_FONTS).chain([(24, STROKE_FONTS[0])]).chain(postscript);
    fonts.flat_map(|(number, name)| [(number, name, 1.0), (-number, name, 1.0)]).collect()
}

#[test]
fn there_are_a_thousand_colors() {
    let colors = colors();
    let some = [200, 402, 606, 657, 691, 861, 999].map(|it| colors[it].to_string());
    assert_eq!(some, ["#6e6ac3", "#ffa200", "#727272", "#000089", "#aaaaff", "#ffffbb", "#232c16"]);
    assert_eq!(colors.len(), 1000);
}
