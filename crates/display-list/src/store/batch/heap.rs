//! Counting the memory that a batch points to.

use raster_core::{Identity, Interior, Shared};

use crate::command::Command;
use crate::store::Attributes;

/// A shared value that is smaller than this counts as the batch's own, since keeping track of its
/// users would take about as much.
const MIN_SHARED_BYTES: usize = 512;

#[derive(Clone, Debug, Default)]
pub(super) struct Heap {
    pub(super) own: usize,
    /// The values that other batches may point to as well, each with its bytes. One can come several times.
    pub(super) shared: Vec<(Identity, usize)>,
}

impl Heap {
    pub(super) fn of(attributes: &Attributes) -> Self {
        let mut heap = Self::default();
        heap.add_attributes(attributes);
        heap
    }

    pub(super) fn add_attributes(&mut self, attributes: &Attributes) {
        self.own += attributes.heap_size();
        attributes.shared().for_each(|it| self.share(it));
    }

    pub(super) fn share(&mut self, value: &dyn Shared) {
        match value.memory() {
            bytes @ ..MIN_SHARED_BYTES => self.own += bytes,
            bytes => self.shared.push((value.identity(), bytes)),
        }
    }

    /// Counts a command that the batch keeps as it is.
    pub(super) fn add(&mut self, command: &Command) {
        match command {
            Command::Dash(lengths) => self.own += size_of_val(&lengths[..]),
            Command::Font(text) | Command::Text { text, .. } => self.own += text.len(),
            Command::CellArray { cells, .. }
            | Command::Interior(Interior::Pattern { cells, .. }) => self.share(cells),
            Command::Color(..)
            | Command::ColorIndex(..)
            | Command::Antialias(..)
            | Command::Blend(..)
            | Command::Transform(..)
            | Command::Clip { .. }
            | Command::NoClip
            | Command::PickId(..)
            | Command::LineWidth(..)
            | Command::Cap(..)
            | Command::Join(..)
            | Command::FillRule(..)
            | Command::Interior(..)
            | Command::Marker(..)
            | Command::MarkerSize(..)
            | Command::TextHeight(..)
            | Command::TextUp(..)
            | Command::TextExpansion(..)
            | Command::TextSpacing(..)
            | Command::TextPath(..)
            | Command::TextAlign(..)
            | Command::Polyline(..)
            | Command::Polymarker(..)
            | Command::Polygon(..)
            | Command::PolygonSet(..)
            | Command::Rect { .. }
            | Command::Circle { .. }
            | Command::Disc { .. }
            | Command::Ellipse { .. }
            | Command::FilledEllipse { .. }
            | Command::Arc { .. }
            | Command::Sector { .. }
            | Command::FilledSector { .. }
            | Command::LinearGradient { .. }
            | Command::RadialGradient { .. }
            | Command::NoClipPath
            | Command::DashOffset(..)
            | Command::MiterLimit(..)
            | Command::ImageFilter(..)
            | Command::MarkerPath(..)
            | Command::MarkerEdge { .. }
            | Command::NoMarkerEdge
            | Command::BeginGroup { .. }
            | Command::EndGroup
            | Command::Opacity(..)
            | Command::Save
            | Command::Restore
            | Command::Concat(..)
            | Command::IntersectClipPath(..)
            | Command::Spread(..)
            | Command::FocalGradient { .. }
            | Command::ConicGradient { .. }
            | Command::BeginGroupWith { .. }
            | Command::BeginMask(..)
            | Command::EndMask
            | Command::BeginDensity { .. }
            | Command::EndDensity
            | Command::Pattern { .. }
            | Command::ScaleLines(..)
            | Command::TextWidth(..)
            | Command::LineSpacing(..)
            | Command::RoundedRect { .. }
            | Command::RoundedOutline { .. }
            | Command::Mesh { .. }
            | Command::QuadMesh { .. }
            | Command::Scatter { .. }
            | Command::Path(_)
            | Command::FilledPath(_)
            | Command::ClipPath(_)
            | any_control!() => {}
        }
    }
}
