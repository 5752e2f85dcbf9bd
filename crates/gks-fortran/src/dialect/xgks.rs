//! XGKS, from the University of Illinois and Unidata.

use display_list::{Color, Marker};
use gks::TextPrecision;

use super::Lines::{DiagonalGrid, Falling, Grid, Horizontal, Rising, Vertical};
use super::markers::MarkerShape;
use super::ncar::NCAR;
use super::{Dialect, Units};
use crate::role::Role;

pub(super) const XGKS: Dialect = Dialect {
    names: &["xgks"],
    types: &[
        (1..=1, Role::MetafileIn),
        (2..=2, Role::MetafileOut),
        (3..=3, Role::Wiss),
        (4..=4, Role::Terminal),
    ],
    size: (1280, 1024),
    units: Units::Other(1024.0),
    colors,
    // XGKS's letters are smaller than the character height. The scales give numbers its widths.
    fonts: || {
        vec![
            (1, "hershey-simplex-roman", 0.70),
            (2, "hershey-complex-roman", 0.56),
            (3, "hershey-duplex-roman", 0.67),
            (4, "hershey-triplex-roman", 0.54),
            (5, "hershey-complex-italic", 0.53),
            (6, "hershey-triplex-italic", 0.51),
            (7, "hershey-simplex-script", 0.59),
            (8, "hershey-complex-script", 0.61),
            (9, "hershey-gothic-english", 0.67),
        ]
    },
    line_types: &[
        (-1, &[40.0, 40.0]),
        (-2, &[32.0, 32.0]),
        (-3, &[32.0, 32.0]),
        (2, &[20.0, 16.0]),
        (3, &[6.0, 10.0]),
        (4, &[16.0, 8.0, 6.0, 8.0]),
    ],
    has_fixed_dashes: true,
    markers: &[(1, MarkerShape::BuiltIn(Marker::FilledCircle))],
    // It is 2 pixels wide in XGKS's window, whose height is 512.
    marker_scale: 200.0 / 512.0,
    // XGKS's hatches are bitmaps. Those of dots, weaves and bricks are grids here.
    hatches: &[
        (-1, Falling, 0.3),
        (-2, Falling, 0.8),
        (-3, Grid, 1.6),
        (-4, DiagonalGrid, 1.6),
        (-5, Vertical, 0.8),
        (-6, Horizontal, 0.8),
        (-7, DiagonalGrid, 0.7),
        (-8, DiagonalGrid, 0.9),
        (-9, DiagonalGrid, 1.1),
        (-10, Grid, 1.1),
        (-11, Grid, 0.4),
        (-12, Grid, 0.3),
        (-13, Grid, 0.8),
        (-14, DiagonalGrid, 0.4),
        (-15, Horizontal, 1.0),
        (-16, Vertical, 1.0),
        (-17, Horizontal, 0.3),
        (-18, Vertical, 0.3),
        (-19, Rising, 0.3),
        (-20, Rising, 0.8),
    ],
    marker_bundles: &[3],
    text_bundles: &[(1, TextPrecision::Stroke)],
    is_lenient: true,
    chooses_by_echo_type: true,
    ..NCAR
};

/// XGKS leaves a colour that is not set to the X server. Its programs count on the map of that time's displays, whose
/// index has three bits of red, three of green and two of blue.
fn colors() -> Vec<Color> {
    let level = |bits: u8, full: u8| (u32::from(bits & full) * 255 / u32::from(full)) as u8;
    let mapped =
        |index: u8| Color::rgb(level(index >> 5, 7), level(index >> 2, 7), level(index, 3));
    let mut colors = (NCAR.colors)();
    colors.extend((colors.len() as u8..=u8::MAX).map(mapped));
    colors
}
