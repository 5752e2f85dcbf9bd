//! The GKS of GR, and of GLI before it, from Forschungszentrum Jülich.

use display_list::{Color, Fonts};
use gks::{InteriorStyle, TextPrecision};

use super::Lines::{DiagonalGrid, Falling, Grid, Horizontal, Rising, Vertical};
use super::dec::{DEC, MARKERS, STROKE_FONTS};
use super::{Dialect, Sources};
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

/// After DEC's eight come a ring of 72 hues, 12 greys and six ramps of 12 shades. GR has more.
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
    (DEC.colors)().into_iter().chain(ring).chain(greys).chain(ramps).collect()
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
