//! The workstation description table.

use display_list::{Cells, Color, Rect, Size};

use super::tables;
use crate::input;
use crate::{
    Bundle, BundleIndex, Deferral, Error, InputClass, LineType, MarkerType, Regeneration,
    StyleIndex, TextFont, WorkstationKind,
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
    /// A bundle that the primitives use.
    Bundle,
    /// A pattern that the primitives use.
    Pattern,
    /// A colour.
    Color,
    /// The workstation transformation.
    Transformation,
    /// Any attribute of a segment, or its existence.
    Segment,
}

impl Facilities {
    /// The most workstations that can be open, or active.
    pub const MAX_WORKSTATIONS: usize = 64;

    /// The type of the workstation.
    pub fn kind(&self) -> WorkstationKind {
        self.kind
    }

    /// The size of the display. Device coordinates are its pixels, from the lower left.
    pub fn size(&self) -> Size {
        self.size
    }

    /// The deferral state that the workstation opens with.
    pub fn default_deferral(&self) -> (Deferral, Regeneration) {
        match self.kind {
            WorkstationKind::Window => (Deferral::AsSoonAsPossible, Regeneration::Allowed),
            WorkstationKind::Image => (Deferral::AtSomeTime, Regeneration::Allowed),
            // On a file, each implicit regeneration would start a new page.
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

    /// The width in pixels of a marker of size 1: a hundredth of the display's shorter side, but at
    /// least 5.
    pub fn nominal_marker_size(&self) -> f64 {
        (f64::from(self.size.width().min(self.size.height())) / 100.0).max(5.0)
    }

    /// A predefined bundle. Those of each kind have the indices 1 to 5.
    pub fn predefined_bundle<B: Bundle>(&self, index: BundleIndex) -> Result<B, Error> {
        B::check_index(index)?;
        let bundle = B::predefined().get(index.number() as usize - 1).copied();
        bundle.ok_or_else(|| {
            error!(B::BAD_INDEX + 2, "{} bundle {index} is not predefined", B::PRIMITIVE)
        })
    }

    /// A predefined pattern. They have the indices 1 to 5.
    pub fn predefined_pattern(&self, index: StyleIndex) -> Result<Cells, Error> {
        tables::predefined_pattern(index)
    }

    /// A predefined colour. From index 0 they are white, black, red, green, blue, cyan, yellow and
    /// magenta.
    pub fn predefined_color(&self, index: u16) -> Result<Color, Error> {
        tables::predefined_color(index)
    }
}

/// Input devices.
impl Facilities {
    /// The number of devices of a class. Only windows have any.
    pub fn input_devices(&self, class: InputClass) -> u32 {
        match class {
            _ if self.kind() != WorkstationKind::Window => 0,
            InputClass::Valuator => 4,
            InputClass::String => 1,
            _ => 3,
        }
    }

    /// The default area for a device's prompt and echo, in device coordinates.
    pub fn echo_area(&self, class: InputClass, number: u32) -> Rect {
        input::echo_area(self.size(), class, number)
    }
}
