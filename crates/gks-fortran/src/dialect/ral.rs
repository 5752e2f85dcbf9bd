//! The GKS of the Rutherford Appleton Laboratory and ICL, which Starlink used.

use super::Lines::{DiagonalGrid, Falling, Grid, Horizontal, Rising, Vertical};
use super::ncar::NCAR;
use super::{Dialect, Sources, Units, colors_of};
use crate::gdp::{Figure, Gdp};
use crate::role::Role;

pub(super) const RAL: Dialect = Dialect {
    names: &["ral"],
    types: &[
        (10..=10, Role::MetafileIn),
        (12..=12, Role::MetafileIn),
        (50..=50, Role::MetafileOut),
        // CGM.
        (52..=52, Role::PAGES),
        // Sigma, Tektronix, Cifer, Pericom, GraphOn and ReGIS terminals.
        (101..=299, Role::Terminal),
        (800..=899, Role::Terminal),
        (1720..=1721, Role::Terminal),
        // Canon and PostScript printers.
        (2600..=2799, Role::PAGES),
        // X.
        (3800..=3808, Role::Terminal),
    ],
    units: Units::Metres,
    sources: Sources::Bundled,
    colors: || {
        colors_of(&[0xffffff, 0x000000, 0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0x00ffff, 0xff00ff])
    },
    fonts: || {
        vec![
            (1, "hershey-simplex-roman", 1.0),
            (-101, "hershey-simplex-roman", 1.0),
            (-102, "hershey-duplex-roman", 1.0),
            (-103, "hershey-simplex-greek", 1.0),
            (-104, "hershey-complex-roman", 1.0),
            (-105, "hershey-complex-italic", 1.0),
            (-106, "hershey-triplex-roman", 1.0),
            (-107, "hershey-triplex-italic", 1.0),
            (-110, "hershey-complex-greek", 1.0),
            (-115, "hershey-math", 1.0),
        ]
    },
    // RAL's last four have three or four sets of lines, and are grids here.
    hatches: &[
        (-1, Horizontal, 1.0),
        (-2, Vertical, 1.0),
        (-3, Rising, 1.0),
        (-4, Falling, 1.0),
        (-5, Grid, 1.0),
        (-6, DiagonalGrid, 1.0),
        (-7, DiagonalGrid, 1.6),
        (-8, Grid, 2.5),
        (-9, DiagonalGrid, 2.5),
        (-10, Grid, 1.6),
    ],
    gdps: &[
        (-1, Gdp::Line(Figure::SectorThrough)),
        (-2, Gdp::Fill(Figure::ChordThrough)),
        (-3, Gdp::Fill(Figure::SectorThrough)),
        (-4, Gdp::Fill(Figure::CircleAboutSecond)),
    ],
    is_lenient: true,
    ..NCAR
};
