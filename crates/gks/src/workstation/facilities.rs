//! The workstation description table.

use display_list::{Cells, Color, Palette, Size};

use crate::{
    Bundle, BundleIndex, Deferral, Error, LineType, MarkerType, Regeneration, StyleIndex, TextFont,
    WorkstationKind,
};

/// What a workstation can draw, and what its tables begin with.
///
/// All are raster devices in full colour, with every interior style, text precision and generalized
/// drawing primitive. Widths, sizes, priorities and the lengths of tables have no limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Facilities {
    pub(super) kind: WorkstationKind,
    pub(super) size: Size,
}

/// Something that can be changed after primitives are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Change {
    /// A bundle that they use.
    Bundle,
    /// A pattern that they use.
    Pattern,
    /// A colour.
    Color,
    /// The workstation transformation.
    Transformation,
    /// Any attribute of a segment, or its existence.
    Segment,
}

/// Four rows of four pixels, with a bit for each that has colour 1.
const PATTERNS: [u16; 5] = [0xcc33, 0x8020, 0xf888, 0x8421, 0x7fdf];

impl Facilities {
    /// The most workstations that can be open, or active.
    pub const MAX_WORKSTATIONS: usize = 64;
    const LAST_COLOR: u16 = 7;

    /// The type of the workstation.
    pub fn kind(&self) -> WorkstationKind {
        self.kind
    }

    /// The size of the display. Device coordinates are its pixels, from the lower left.
    pub fn size(&self) -> Size {
        self.size
    }

    /// The deferral state that it opens with.
    pub fn default_deferral(&self) -> (Deferral, Regeneration) {
        match self.kind {
            WorkstationKind::Window => (Deferral::AsSoonAsPossible, Regeneration::Allowed),
            WorkstationKind::Image => (Deferral::AtSomeTime, Regeneration::Allowed),
            // A regeneration would use up a page.
            _ => (Deferral::AtSomeTime, Regeneration::Suppressed),
        }
    }

    /// Whether a change shows only after a [regeneration](Regeneration) (IRG), or at once (IMM).
    pub fn needs_regeneration(&self, change: Change) -> bool {
        matches!(change, Change::Bundle | Change::Pattern | Change::Transformation)
    }

    /// The supported line types.
    pub fn line_types(&self) -> &'static [LineType] {
        LineType::NAMED
    }

    /// The supported marker types.
    pub fn marker_types(&self) -> &'static [MarkerType] {
        MarkerType::NAMED
    }

    /// The built-in fonts.
    pub fn fonts(&self) -> &'static [TextFont] {
        TextFont::NAMED
    }

    /// The supported hatches.
    pub fn hatches(&self) -> impl Iterator<Item = StyleIndex> + use<> {
        (1..=6).chain((-6..=-1).rev()).map(StyleIndex::new)
    }

    /// The pixels across a marker of size 1: a hundredth of the display's shorter side, but at least 5.
    pub fn nominal_marker_size(&self) -> f64 {
        (f64::from(self.size.width().min(self.size.height())) / 100.0).max(5.0)
    }

    /// A bundle that the workstation begins with. Those of each kind have the indices 1 to 5.
    pub fn predefined_bundle<B: Bundle>(&self, index: BundleIndex) -> Result<B, Error> {
        B::check_index(index)?;
        let bundle = B::predefined().get(index.number() as usize - 1).copied();
        bundle.ok_or_else(|| {
            error!(B::BAD_INDEX + 2, "{} bundle {index} is not predefined", B::PRIMITIVE)
        })
    }

    /// A pattern that it begins with: 1 to 5.
    pub fn predefined_pattern(&self, index: StyleIndex) -> Result<Cells, Error> {
        index.check_pattern()?;
        let bits = PATTERNS.get(index.number() as usize - 1);
        let bits = bits.ok_or_else(|| error!(89, "pattern {index} is not predefined"))?;
        let indices: Vec<u16> = (0..16).rev().map(|bit| bits >> bit & 1).collect();
        Ok(Cells::from_indices(4, indices).expect("they make four rows"))
    }

    /// A colour that it begins with: from 0, white, black, red, green, blue, cyan, yellow, magenta.
    pub fn predefined_color(&self, index: u16) -> Result<Color, Error> {
        ensure!(index <= Self::LAST_COLOR, 95, "colour {index} is not predefined");
        Ok(Palette::default().get(index))
    }
}
