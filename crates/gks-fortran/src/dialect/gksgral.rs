//! GKSGRAL from GTS-GRAL, as CERN had it.

use display_list::{Fonts, Marker};

use super::Lines::{self, DiagonalGrid, Falling, Grid, Horizontal, Rising, Vertical};
use super::markers::MarkerShape::{BuiltIn, Filled, Outlined};
use super::markers::{HEXAGRAM, POINTING_LEFT, POINTING_RIGHT, THICK_PLUS};
use super::ncar::NCAR;
use super::{Dialect, Sources, Units, colors_of};
use crate::role::Role;

pub(super) const GKSGRAL: Dialect = Dialect {
    names: &["gksgral"],
    types: &[
        (4..=4, Role::MetafileOut),
        // Tektronix and Pericom terminals, and PCs.
        (101..=227, Role::Terminal),
        // The VT240 and VT340.
        (1020..=1030, Role::Terminal),
        // Hewlett-Packard plotters.
        (4011..=4230, Role::PAGES),
        // IBM, Megatek, Pericom, VAXstation and Apollo displays.
        (4700..=10004, Role::Terminal),
        (10201..=10201, Role::MetafileOut),
        // PostScript, QMS, Versatec and Xerox printers, and large plotters.
        (12201..=16602, Role::PAGES),
    ],
    units: Units::Metres,
    sources: Sources::Bundled,
    colors: || {
        colors_of(&[0xffffff, 0x000000, 0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0xff00ff, 0x00ffff])
    },
    fonts,
    markers: &[
        (-101, BuiltIn(Marker::Square)),
        (-102, BuiltIn(Marker::Triangle)),
        (-103, BuiltIn(Marker::Diamond)),
        (-104, BuiltIn(Marker::Star)),
        (-105, Outlined(THICK_PLUS)),
        (-106, Outlined(HEXAGRAM)),
        (-107, BuiltIn(Marker::FilledCircle)),
        (-108, BuiltIn(Marker::FilledSquare)),
        (-109, BuiltIn(Marker::FilledTriangle)),
        (-110, Filled(POINTING_RIGHT)),
        (-111, BuiltIn(Marker::FilledTriangleDown)),
        (-112, Filled(POINTING_LEFT)),
        (-113, BuiltIn(Marker::FilledStar)),
        (-114, Filled(THICK_PLUS)),
    ],
    hatches: &HATCHES,
    is_lenient: true,
    ..NCAR
};

/// CERN's hatches, -101 to -124, in groups of three spacings.
const HATCHES: [(i32, Lines, f64); 24] = {
    const GROUPS: [Lines; 6] = [Horizontal, Vertical, Rising, Falling, Grid, DiagonalGrid];
    let (mut hatches, mut at) = ([(0, Horizontal, 0.0); 24], 0);
    while at < hatches.len() {
        let spacing = 0.5 * (1 + at % 3 + at / 18 * 3) as f64;
        hatches[at] = (-101 - at as i32, GROUPS[at / 3 % 6], spacing);
        at += 1;
    }
    hatches
};

/// A font's number less 100 is its italic, and less 200 or 300 it has a fixed pitch.
fn fonts() -> Vec<(i32, &'static str, f64)> {
    let families = [
        (-1, "hershey-simplex-roman", "hershey-complex-italic"),
        (-2, "hershey-duplex-roman", "hershey-triplex-italic"),
        (-3, "hershey-complex-roman", "hershey-complex-italic"),
        (-4, "hershey-triplex-roman", "hershey-triplex-italic"),
        (-5, "hershey-complex-italic", "hershey-complex-italic"),
        (-6, "hershey-triplex-italic", "hershey-triplex-italic"),
        (-7, "hershey-simplex-script", "hershey-simplex-script"),
        (-8, "hershey-complex-script", "hershey-complex-script"),
        (-9, "hershey-gothic-english", "hershey-gothic-english"),
        (-10, "hershey-gothic-german", "hershey-gothic-german"),
        (-11, "hershey-gothic-italian", "hershey-gothic-italian"),
        (-13, "hershey-simplex-greek", "hershey-simplex-greek"),
        (-51, "sans-bold", "sans-bold-italic"),
    ];
    let styles = families.into_iter().flat_map(|(number, upright, italic)| {
        let fixed = if number == -13 { upright } else { Fonts::MONO };
        [(0, upright), (100, italic), (200, fixed), (300, fixed)]
            .map(|(less, name)| (number - less, name, 1.0))
    });
    [(1, "hershey-simplex-roman", 1.0)].into_iter().chain(styles).collect()
}
