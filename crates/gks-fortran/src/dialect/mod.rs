//! Dialects: the numbers and first values that the standard leaves to each implementation.
//!
//! A dialect is data. Each vendor's is a table in a file of its own, and lists only what differs
//! from [`ncar::NCAR`].

mod dec;
mod gksgral;
mod gr;
mod markers;
mod ncar;
mod patterns;
mod ral;
mod xgks;

use std::ops::RangeInclusive;

use display_list::{Cells, Color, Hatch, Size};
use gks::{
    Aspect, AspectSource, BundleIndex, FillBundle, Gks, InteriorStyle, LineType, MarkerBundle,
    MarkerType, StyleIndex, TextBundle, TextFont, TextPrecision, WorkstationId,
};

use self::markers::MarkerShape;
use crate::errors::{Failure, Outcome};
use crate::gdp::Gdp;
use crate::role::Role;

pub(crate) const DEFAULT: &Dialect = &ncar::NCAR;
pub(crate) const XGKS: &Dialect = &xgks::XGKS;
pub(crate) const ALL: [&Dialect; 6] =
    [DEFAULT, XGKS, &gr::GR, &ral::RAL, &gksgral::GKSGRAL, &dec::DEC];

pub(crate) struct Dialect {
    /// The values of `SCANBAND_DIALECT` that select it, the usual one first.
    pub(crate) names: &'static [&'static str],
    /// The first range that holds a type decides. A type that is in none keeps NCAR's meaning.
    pub(crate) types: &'static [(RangeInclusive<i32>, Role)],
    /// The bits of a type that name the device. The others choose paper and the like.
    pub(crate) type_mask: i32,
    /// The pixels of a display, unless `SCANBAND_SIZE` is set.
    pub(crate) size: (u32, u32),
    pub(crate) units: Units,
    pub(crate) sources: Sources,
    /// The predefined colours, from index 0.
    pub(crate) colors: fn() -> Vec<Color>,
    /// The patterns from index 1, with a bit for each cell. With none, they are those of the `gks` crate.
    pub(crate) patterns: fn() -> Vec<u64>,
    /// Each font's number, name and size as a share of the character height.
    fonts: fn() -> Vec<(i32, &'static str, f64)>,
    line_types: &'static [(i32, &'static [f64])],
    /// Whether dashes are in pixels, and not in line widths.
    has_fixed_dashes: bool,
    markers: &'static [(i32, MarkerShape)],
    /// The width of a marker of size 1, in the nominal marker sizes of the `gks` crate.
    pub(crate) marker_scale: f64,
    /// Each hatch's number, lines, and spacing in nominal marker sizes.
    hatches: &'static [(i32, Lines, f64)],
    /// The predefined bundles, from index 1, as far as they differ from those of the `gks` crate.
    marker_bundles: &'static [i32],
    text_bundles: &'static [(i32, TextPrecision)],
    fill_bundles: &'static [(InteriorStyle, i32)],
    pub(crate) gdps: &'static [(i32, Gdp)],
    /// Whether requests that suited the vendor's devices are adapted to ours, and not refused:
    /// areas larger than the display, other echo types, escapes, a style index of 0, and clearing
    /// a page that is empty.
    pub(crate) is_lenient: bool,
    /// Whether the echo type says what a choice device is: the function keys for 1 and 2, and otherwise a menu.
    pub(crate) chooses_by_echo_type: bool,
}

/// The unit of device coordinates.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Units {
    Pixels,
    /// The display's shorter side has this many units, however many pixels it has.
    Other(f64),
    Metres,
}

/// What the aspect source flags begin as.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sources {
    Individual,
    Bundled,
    /// Bundled, but setting an individual attribute makes it count, until the flags are set.
    BundledUntilSet,
}

/// The lines of a hatch.
#[derive(Clone, Copy)]
enum Lines {
    Horizontal,
    Vertical,
    Rising,
    Falling,
    Grid,
    DiagonalGrid,
}

impl Units {
    /// How many pixels a unit is, on a display of this size.
    pub(crate) fn in_pixels(self, size: Size) -> f64 {
        /// 800 pixels at 96 to the inch, so that a PDF of the default size is true to scale.
        const SHORTER_SIDE_IN_METRES: f64 = 800.0 / 96.0 * 0.0254;
        let shorter_side = f64::from(size.width().min(size.height()));
        match self {
            Self::Pixels => 1.0,
            Self::Other(units) => shorter_side / units,
            Self::Metres => shorter_side / SHORTER_SIDE_IN_METRES,
        }
    }
}

impl Dialect {
    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        ALL.into_iter().find(|it| it.names.iter().any(|it| it.eq_ignore_ascii_case(name)))
    }

    /// The names of the dialects that `has` accepts, as a list in words.
    pub(crate) fn names_of(has: impl Fn(&Self) -> bool) -> Option<String> {
        let names: Vec<&str> = ALL.iter().filter(|it| has(it)).map(|it| it.names[0]).collect();
        Some(match names.split_last()? {
            (only, []) => (*only).to_owned(),
            (last, others) => format!("{} or {last}", others.join(", ")),
        })
    }

    /// Adds to an error's message which other dialects `accept` the call, if any do.
    pub(crate) fn suggest(&self, mut failure: Failure, accepts: impl Fn(&Self) -> bool) -> Failure {
        if let Some(names) = Self::names_of(|it| it.names != self.names && accepts(it)) {
            failure.message +=
                &format!("; if the program is another vendor's, set SCANBAND_DIALECT to {names}");
        }
        failure
    }

    /// Adds a suggestion to the error for a viewport or an echo area that leaves the display.
    pub(crate) fn suggest_larger_display(&self, failure: Failure) -> Failure {
        let is_off_display = matches!(failure.number, 54 | 145) && !self.is_lenient;
        self.suggest(failure, |it| is_off_display && matches!(it.units, Units::Other(_)))
    }

    /// Gives a new `Gks` this dialect's numbers and first values.
    pub(crate) fn define(&self, gks: &mut Gks) -> Outcome {
        for (number, name, scale) in (self.fonts)() {
            gks.set_font_name(TextFont::new(number), name)?
                .set_font_scale(TextFont::new(number), scale)?;
        }
        for &(number, dashes) in self.line_types {
            gks.define_line_type(LineType::new(number), dashes)?;
        }
        gks.set_fixed_dashes(self.has_fixed_dashes).set_marker_scale(self.marker_scale);
        for &(number, shape) in self.markers {
            shape.define(gks, MarkerType::new(number))?;
        }
        for &(number, lines, spacing) in self.hatches {
            let (angle, is_crossed) = match lines {
                Lines::Horizontal => (0.0, false),
                Lines::Vertical => (90.0, false),
                Lines::Rising => (-45.0, false),
                Lines::Falling => (45.0, false),
                Lines::Grid => (0.0, true),
                Lines::DiagonalGrid => (45.0, true),
            };
            gks.define_hatch(StyleIndex::new(number), Hatch::new(angle, spacing), is_crossed)?;
        }
        if self.sources != Sources::Individual {
            gks.set_attributes(gks.attributes().with_source(Aspect::ALL, AspectSource::Bundled))?;
        }
        Ok(())
    }

    /// Gives a new workstation this dialect's predefined colours and bundles.
    pub(crate) fn predefine(&self, gks: &mut Gks, id: WorkstationId) -> Outcome {
        let indices = || (1..).map(BundleIndex::new);
        for (index, color) in (0..).zip((self.colors)()) {
            gks.set_color(id, index, color)?;
        }
        for (index, bits) in (1..).map(StyleIndex::new).zip((self.patterns)()) {
            gks.set_pattern(id, index, pattern_of(bits, 1))?;
        }
        for (index, bundle) in indices().zip(self.marker_bundles()) {
            gks.set_bundle(id, index, bundle)?;
        }
        for (index, bundle) in indices().zip(self.text_bundles()) {
            gks.set_bundle(id, index, bundle)?;
        }
        for (index, bundle) in indices().zip(self.fill_bundles()) {
            gks.set_bundle(id, index, bundle)?;
        }
        Ok(())
    }

    pub(crate) fn marker_bundles(&self) -> impl Iterator<Item = MarkerBundle> {
        let bundle = |&number| MarkerBundle::new().with_marker_type(MarkerType::new(number));
        self.marker_bundles.iter().map(bundle)
    }

    pub(crate) fn text_bundles(&self) -> impl Iterator<Item = TextBundle> {
        self.text_bundles.iter().map(|&(font, precision)| {
            TextBundle::new().with_font(TextFont::new(font)).with_precision(precision)
        })
    }

    pub(crate) fn fill_bundles(&self) -> impl Iterator<Item = FillBundle> {
        self.fill_bundles.iter().map(|&(interior, index)| {
            FillBundle::new().with_interior(interior).with_style_index(StyleIndex::new(index))
        })
    }

    pub(crate) fn fonts(&self) -> impl Iterator<Item = i32> + use<> {
        (self.fonts)().into_iter().map(|it| it.0)
    }

    pub(crate) fn line_types(&self) -> impl Iterator<Item = i32> {
        self.line_types.iter().map(|it| it.0)
    }

    pub(crate) fn markers(&self) -> impl Iterator<Item = i32> {
        self.markers.iter().map(|it| it.0)
    }

    pub(crate) fn hatches(&self) -> impl Iterator<Item = i32> {
        self.hatches.iter().map(|it| it.0)
    }

    pub(crate) fn gdp(&self, id: i32) -> Option<Gdp> {
        self.gdps.iter().find(|it| it.0 == id).map(|it| it.1)
    }

    /// What the vendor has a workstation type do, if it has that type.
    pub(crate) fn role(&self, number: i32) -> Option<Role> {
        self.types.iter().find(|it| it.0.contains(&(number & self.type_mask))).map(|it| it.1)
    }

    /// A style index as the `gks` crate takes it.
    pub(crate) fn style_index(&self, number: i32) -> StyleIndex {
        StyleIndex::new(if number == 0 && self.is_lenient { 1 } else { number })
    }
}

/// One of a dialect's patterns, in colour `ink` on colour 0.
pub(crate) fn pattern_of(bits: u64, ink: u16) -> Cells {
    let indices = Vec::from_iter((0..u64::BITS).map(|bit| ink * (bits >> bit & 1) as u16));
    Cells::from_indices(patterns::SIDE, indices).expect("they make whole rows")
}

/// Colours from their hexadecimal values.
fn colors_of(values: &[u32]) -> Vec<Color> {
    let color = |value: &u32| {
        let [_, red, green, blue] = value.to_be_bytes();
        Color::rgb(red, green, blue)
    };
    values.iter().map(color).collect()
}
