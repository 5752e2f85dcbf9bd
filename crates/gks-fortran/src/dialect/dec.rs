//! DEC GKS, whose numbers GLI and GR took over.

use display_list::{Fonts, Marker};

use super::Lines::{DiagonalGrid, Falling, Grid, Horizontal, Rising, Vertical};
use super::markers::MarkerShape::{self, BuiltIn, Filled, Outlined, Regular, Star};
use super::markers::{
    BOW_TIE, HEXAGRAM, HOURGLASS, LEVEL, OCTAGON, POINTING_LEFT, POINTING_RIGHT, THICK_PLUS,
    UPRIGHT,
};
use super::ncar::NCAR;
use super::{Dialect, Units, colors_of};
use crate::role::Role;

pub(super) const DEC: Dialect = Dialect {
    names: &["dec"],
    types: &[
        (0..=0, Role::Terminal),
        (3..=3, Role::MetafileIn),
        (5..=5, Role::Wiss),
        // CGM.
        (7..=8, Role::PAGES),
        // The VT125 to the VT340, among which is the LCP01 printer.
        (15..=15, Role::PAGES),
        (10..=17, Role::Terminal),
        (31..=38, Role::PAGES),
        // VAXstations.
        (41..=42, Role::Terminal),
        // Plotters and PostScript.
        (51..=66, Role::PAGES),
        // Tektronix.
        (70..=89, Role::Terminal),
        (91..=92, Role::PAGES),
        // DECwindows and Motif.
        (210..=213, Role::Terminal),
        (230..=233, Role::Terminal),
    ],
    type_mask: 0xffff,
    units: Units::Metres,
    colors: || {
        colors_of(&[0xffffff, 0x000000, 0xff0000, 0x00ff00, 0x0000ff, 0x00ffff, 0xffff00, 0xff00ff])
    },
    fonts: || {
        let hardware = (-113..=-101).chain(-202..=-200).map(|number| (number, Fonts::SANS, 1.0));
        let software = (-23..=-1).rev().zip(STROKE_FONTS).map(|(number, name)| (number, name, 1.0));
        [(1, STROKE_FONTS[0], 1.0)].into_iter().chain(software).chain(hardware).collect()
    },
    line_types: &[
        (-1, &[8.0, 4.0, 1.0, 4.0, 1.0, 4.0]),
        (-2, &[8.0, 4.0, 1.0, 4.0, 1.0, 4.0, 1.0, 4.0]),
        (-3, &[16.0, 5.0]),
        (-4, &[16.0, 5.0, 8.0, 5.0]),
        (-5, &[8.0, 10.0]),
        (-6, &[1.0, 8.0]),
        (-7, &[1.0, 4.0, 1.0, 8.0]),
        (-8, &[1.0, 4.0, 1.0, 4.0, 1.0, 8.0]),
    ],
    markers: MARKERS.split_at(6).0,
    hatches: &[
        (-1, DiagonalGrid, 1.0),
        (-2, Rising, 1.0),
        (-3, Horizontal, 1.0),
        (-4, Falling, 1.0),
        (-5, Vertical, 1.0),
        (-6, Rising, 2.0),
        (-7, Horizontal, 2.0),
        (-8, Falling, 2.0),
        (-9, Grid, 1.0),
    ],
    is_lenient: true,
    ..NCAR
};

/// Fonts -1 to -23. The small and medium Hershey fonts are drawn as the large ones.
pub(super) const STROKE_FONTS: [&str; 23] = [
    "hershey-simplex-roman",
    "hershey-cartographic-roman",
    "hershey-simplex-roman",
    "hershey-simplex-greek",
    "hershey-simplex-script",
    "hershey-complex-roman",
    "hershey-complex-greek",
    "hershey-complex-italic",
    "hershey-complex-roman",
    "hershey-complex-greek",
    "hershey-complex-italic",
    "hershey-duplex-roman",
    "hershey-complex-script",
    "hershey-complex-cyrillic",
    "hershey-triplex-roman",
    "hershey-triplex-italic",
    "hershey-gothic-german",
    "hershey-gothic-english",
    "hershey-gothic-italian",
    "hershey-math",
    "hershey-symbols-1",
    "hershey-symbols-2",
    "hershey-math",
];

/// DEC's markers from -8 to -13, and then those that GR added. -1 to -7 are Scanband's too.
pub(super) const MARKERS: &[(i32, MarkerShape)] = &[
    (-8, Outlined(BOW_TIE)),
    (-9, Filled(BOW_TIE)),
    (-10, Outlined(HOURGLASS)),
    (-11, Filled(HOURGLASS)),
    (-12, BuiltIn(Marker::Diamond)),
    (-13, BuiltIn(Marker::FilledDiamond)),
    (-14, BuiltIn(Marker::Star)),
    (-15, BuiltIn(Marker::FilledStar)),
    (-16, Outlined(HEXAGRAM)),
    (-17, Filled(POINTING_RIGHT)),
    (-18, Filled(POINTING_LEFT)),
    (-19, Outlined(THICK_PLUS)),
    (-20, Filled(THICK_PLUS)),
    (-21, Regular(5)),
    (-22, Regular(6)),
    (-23, Regular(7)),
    (-24, Regular(8)),
    (-25, Star(4)),
    (-26, Star(5)),
    (-27, Star(6)),
    (-28, Star(7)),
    (-29, Star(8)),
    (-30, Outlined(UPRIGHT)),
    (-31, Outlined(LEVEL)),
    (-32, Outlined(OCTAGON)),
];
