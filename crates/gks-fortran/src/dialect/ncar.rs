//! NCAR Graphics, the default dialect.

use display_list::{Fonts, HERSHEY_FONTS};

use super::{Dialect, Sources, Units, colors_of};
use crate::gdp::{Figure, Gdp};
use crate::role::Role;

pub(super) const NCAR: Dialect = Dialect {
    names: &["ncar"],
    types: &[
        // 1 is NCAR's metafile, and the other pages are its PDF, PostScript and cairo files.
        (1..=1, Role::PAGES),
        (2..=2, Role::MetafileOut),
        (3..=3, Role::Wiss),
        (4..=4, Role::Window),
        (5..=5, Role::MetafileIn),
        (6..=6, Role::Image),
        (7..=8, Role::Window),
        (11..=12, Role::PAGES),
        (20..=31, Role::PAGES),
        (40..=45, Role::PAGES),
    ],
    type_mask: !0,
    size: (800, 800),
    units: Units::Pixels,
    sources: Sources::Individual,
    colors: || {
        colors_of(&[0x000000, 0xffffff, 0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0x00ffff, 0xff00ff])
    },
    fonts: || {
        let hershey = (-20..=-2).rev().zip(HERSHEY_FONTS);
        // Old programs lay text out for font 1 at a fixed pitch.
        let all = [(1, Fonts::MONO), (3, Fonts::SANS)].into_iter().chain(hershey);
        all.map(|(number, name)| (number, name, 1.0)).collect()
    },
    patterns: Vec::new,
    line_types: &[],
    has_fixed_dashes: false,
    markers: &[],
    marker_scale: 1.0,
    hatches: &[],
    marker_bundles: &[],
    text_bundles: &[],
    fill_bundles: &[],
    // NCAR has none, so these are Scanband's own.
    gdps: &[
        (-1, Gdp::Line(Figure::Circle)),
        (-2, Gdp::Fill(Figure::Circle)),
        (-3, Gdp::Line(Figure::Sector)),
        (-4, Gdp::Fill(Figure::Sector)),
        (-5, Gdp::Line(Figure::Ellipse)),
        (-6, Gdp::Fill(Figure::Ellipse)),
        (-7, Gdp::Line(Figure::Curves)),
        (-8, Gdp::Fill(Figure::Curves)),
    ],
    is_lenient: false,
    chooses_by_echo_type: false,
};
