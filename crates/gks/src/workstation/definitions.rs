//! What each font, line type, marker type and hatch number stands for, on every workstation.

use std::collections::BTreeMap;

use display_list::{Command, Fonts, HERSHEY_FONTS, Hatch, Interior, Marker};

use crate::{LineType, MarkerType, StyleIndex, TextFont};

#[derive(Clone, Debug)]
pub(crate) struct Definitions {
    pub(crate) faces: Fonts,
    pub(crate) font_names: BTreeMap<i32, String>,
    pub(crate) font_scales: BTreeMap<i32, f64>,
    /// In line widths.
    pub(crate) dashes: BTreeMap<i32, Vec<f64>>,
    /// Whether those lengths are in pixels, and not in line widths.
    pub(crate) has_fixed_dashes: bool,
    /// The command that selects each marker's shape.
    pub(crate) markers: BTreeMap<i32, Command>,
    /// The width of a marker of size 1, in nominal marker sizes.
    pub(crate) marker_scale: f64,
    /// The lines, spaced in nominal marker sizes, and whether others cross them.
    pub(crate) hatches: BTreeMap<i32, (Hatch, bool)>,
}

const DASHES: [(LineType, &[f64]); 5] = [
    (LineType::Solid, &[]),
    (LineType::Dashed, &[8.0, 5.0]),
    (LineType::Dotted, &[1.0, 3.0]),
    (LineType::DashDotted, &[8.0, 3.0, 1.0, 3.0]),
    (LineType::DashDoubleDotted, &[8.0, 3.0, 1.0, 3.0, 1.0, 3.0]),
];

const MARKERS: [(MarkerType, Marker); 16] = [
    (MarkerType::Dot, Marker::Dot),
    (MarkerType::Plus, Marker::Plus),
    (MarkerType::Asterisk, Marker::Asterisk),
    (MarkerType::Circle, Marker::Circle),
    (MarkerType::Cross, Marker::Cross),
    (MarkerType::FilledCircle, Marker::FilledCircle),
    (MarkerType::Triangle, Marker::Triangle),
    (MarkerType::FilledTriangle, Marker::FilledTriangle),
    (MarkerType::TriangleDown, Marker::TriangleDown),
    (MarkerType::FilledTriangleDown, Marker::FilledTriangleDown),
    (MarkerType::Square, Marker::Square),
    (MarkerType::FilledSquare, Marker::FilledSquare),
    (MarkerType::Diamond, Marker::Diamond),
    (MarkerType::FilledDiamond, Marker::FilledDiamond),
    (MarkerType::Star, Marker::Star),
    (MarkerType::FilledStar, Marker::FilledStar),
];

/// The angles of hatches 1 to 6, and whether they are crossed. -1 to -6 are twice as dense.
const HATCHES: [(f64, bool); 6] =
    [(0.0, false), (90.0, false), (-45.0, false), (45.0, false), (0.0, true), (45.0, true)];

impl Default for Definitions {
    fn default() -> Self {
        let names = [Fonts::SANS, Fonts::STROKE, Fonts::MONO].map(str::to_owned);
        let hershey = (-20..=-2).rev().zip(HERSHEY_FONTS.map(str::to_owned));
        let hatches = (1..).zip(HATCHES).flat_map(|(number, (angle, is_crossed))| {
            [(number, 1.0), (-number, 0.5)]
                .map(|(number, spacing)| (number, (Hatch::new(angle, spacing), is_crossed)))
        });
        Self {
            faces: Fonts::new(),
            font_names: (1..).zip(names).chain(hershey).collect(),
            font_scales: BTreeMap::new(),
            dashes: DASHES.map(|(kind, dashes)| (kind.number(), dashes.to_vec())).into(),
            markers: MARKERS.map(|(kind, shape)| (kind.number(), Command::Marker(shape))).into(),
            has_fixed_dashes: false,
            marker_scale: 1.0,
            hatches: hatches.collect(),
        }
    }
}

impl Definitions {
    pub(super) fn font_name(&self, font: TextFont) -> Option<&str> {
        self.font_names.get(&font.number()).map(String::as_str)
    }

    pub(super) fn font_scale(&self, font: TextFont) -> f64 {
        self.font_scales.get(&font.number()).copied().unwrap_or(1.0)
    }

    pub(super) fn dashes(&self, line_type: LineType) -> Option<&[f64]> {
        self.dashes.get(&line_type.number()).map(Vec::as_slice)
    }

    pub(super) fn marker(&self, marker_type: MarkerType) -> Option<&Command> {
        self.markers.get(&marker_type.number())
    }

    /// A hatch, on a workstation whose nominal marker size is `nominal` pixels.
    pub(super) fn hatch(&self, index: StyleIndex, nominal: f64) -> Option<Interior> {
        let (hatch, is_crossed) = self.hatches.get(&index.number())?;
        let spacing = (hatch.spacing() * nominal).round().clamp(1.0, f64::MAX);
        let hatch = Hatch::new(hatch.angle(), spacing).with_width(hatch.width());
        Some(if *is_crossed { Interior::CrossHatch(hatch) } else { Interior::Hatch(hatch) })
    }
}
