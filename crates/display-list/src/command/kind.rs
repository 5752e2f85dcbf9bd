//! What is known of each command by its name alone.
//!
//! No `match` on a command has a wildcard arm, so that the compiler lists all that a new command
//! must touch. One that concerns a single kind names the others with the patterns here.

use raster_core::{Blend, Interior};

use super::Command;

/// A pattern for every attribute command.
macro_rules! any_attribute {
    () => {
        Command::Color(..)
            | Command::ColorIndex(..)
            | Command::Antialias(..)
            | Command::Blend(..)
            | Command::Transform(..)
            | Command::Clip { .. }
            | Command::NoClip
            | Command::PickId(..)
            | Command::LineWidth(..)
            | Command::Dash(..)
            | Command::Cap(..)
            | Command::Join(..)
            | Command::FillRule(..)
            | Command::Interior(..)
            | Command::Marker(..)
            | Command::MarkerSize(..)
            | Command::Font(..)
            | Command::TextHeight(..)
            | Command::TextUp(..)
            | Command::TextExpansion(..)
            | Command::TextSpacing(..)
            | Command::TextPath(..)
            | Command::TextAlign(..)
            | Command::LinearGradient { .. }
            | Command::RadialGradient { .. }
            | Command::ClipPath(..)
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
    };
}

/// A pattern for every primitive command.
macro_rules! any_primitive {
    () => {
        Command::Polyline(..)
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
            | Command::Path(..)
            | Command::FilledPath(..)
            | Command::Text { .. }
            | Command::CellArray { .. }
            | Command::Mesh { .. }
            | Command::QuadMesh { .. }
            | Command::Scatter { .. }
            | Command::RoundedRect { .. }
            | Command::RoundedOutline { .. }
    };
}

/// A pattern for every control command.
macro_rules! any_control {
    () => {
        Command::Background(..)
            | Command::Palette(..)
            | Command::BeginSegment(..)
            | Command::EndSegment
            | Command::DeleteSegment(..)
            | Command::RenameSegment(..)
            | Command::SegmentTransform(..)
            | Command::SegmentVisible(..)
            | Command::SegmentPriority(..)
            | Command::SegmentHighlighted(..)
            | Command::SegmentDetectable(..)
            | Command::Frame
            | Command::Clear
            | Command::Note(..)
    };
}

/// What a command acts on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// The primitives after it.
    Attribute,
    Primitive,
    /// The picture as a whole.
    Control,
}

impl Command {
    /// The command's name in RON.
    pub fn name(&self) -> &'static str {
        self.describe().0
    }

    pub(crate) fn kind(&self) -> Kind {
        self.describe().1
    }

    /// The first format version that has this command, with its values.
    #[inline]
    pub(crate) fn version(&self) -> u32 {
        let has_newer_value = matches!(self, Self::Blend(blend) if !matches!(blend, Blend::Over | Blend::Xor))
            || matches!(self, Self::CellArray { cells, .. } | Self::Interior(Interior::Pattern { cells, .. }) if cells.file().is_some());
        if has_newer_value { 3 } else { self.describe().2 }
    }

    /// The existing segment that the command changes, if it is such a command.
    pub(crate) fn segment(&self) -> Option<u32> {
        match *self {
            Self::DeleteSegment(segment)
            | Self::RenameSegment(segment, _)
            | Self::SegmentTransform(segment, _)
            | Self::SegmentVisible(segment, _)
            | Self::SegmentPriority(segment, _)
            | Self::SegmentHighlighted(segment, _)
            | Self::SegmentDetectable(segment, _) => Some(segment),
            Self::Background(_)
            | Self::Palette(..)
            | Self::BeginSegment(_)
            | Self::EndSegment
            | Self::Frame
            | Self::Clear
            | Self::Note(..)
            | any_attribute!()
            | any_primitive!() => None,
        }
    }

    /// The name, the kind, and the format version that brought the command.
    fn describe(&self) -> (&'static str, Kind, u32) {
        use Kind::{Attribute, Control, Primitive};
        match self {
            Self::Color(..) => ("Color", Attribute, 1),
            Self::ColorIndex(..) => ("ColorIndex", Attribute, 1),
            Self::Antialias(..) => ("Antialias", Attribute, 1),
            Self::Blend(..) => ("Blend", Attribute, 1),
            Self::Transform(..) => ("Transform", Attribute, 1),
            Self::Clip { .. } => ("Clip", Attribute, 1),
            Self::NoClip => ("NoClip", Attribute, 1),
            Self::PickId(..) => ("PickId", Attribute, 1),
            Self::LineWidth(..) => ("LineWidth", Attribute, 1),
            Self::Dash(..) => ("Dash", Attribute, 1),
            Self::Cap(..) => ("Cap", Attribute, 1),
            Self::Join(..) => ("Join", Attribute, 1),
            Self::FillRule(..) => ("FillRule", Attribute, 1),
            Self::Interior(..) => ("Interior", Attribute, 1),
            Self::Marker(..) => ("Marker", Attribute, 1),
            Self::MarkerSize(..) => ("MarkerSize", Attribute, 1),
            Self::Font(..) => ("Font", Attribute, 1),
            Self::TextHeight(..) => ("TextHeight", Attribute, 1),
            Self::TextUp(..) => ("TextUp", Attribute, 1),
            Self::TextExpansion(..) => ("TextExpansion", Attribute, 1),
            Self::TextSpacing(..) => ("TextSpacing", Attribute, 1),
            Self::TextPath(..) => ("TextPath", Attribute, 1),
            Self::TextAlign(..) => ("TextAlign", Attribute, 1),
            Self::Polyline(..) => ("Polyline", Primitive, 1),
            Self::Polymarker(..) => ("Polymarker", Primitive, 1),
            Self::Polygon(..) => ("Polygon", Primitive, 1),
            Self::PolygonSet(..) => ("PolygonSet", Primitive, 1),
            Self::Rect { .. } => ("Rect", Primitive, 1),
            Self::Circle { .. } => ("Circle", Primitive, 1),
            Self::Disc { .. } => ("Disc", Primitive, 1),
            Self::Ellipse { .. } => ("Ellipse", Primitive, 1),
            Self::FilledEllipse { .. } => ("FilledEllipse", Primitive, 1),
            Self::Arc { .. } => ("Arc", Primitive, 1),
            Self::Sector { .. } => ("Sector", Primitive, 1),
            Self::FilledSector { .. } => ("FilledSector", Primitive, 1),
            Self::Path(..) => ("Path", Primitive, 1),
            Self::FilledPath(..) => ("FilledPath", Primitive, 1),
            Self::Text { .. } => ("Text", Primitive, 1),
            Self::CellArray { .. } => ("CellArray", Primitive, 1),
            Self::Background(..) => ("Background", Control, 1),
            Self::Palette(..) => ("Palette", Control, 1),
            Self::BeginSegment(..) => ("BeginSegment", Control, 1),
            Self::EndSegment => ("EndSegment", Control, 1),
            Self::DeleteSegment(..) => ("DeleteSegment", Control, 1),
            Self::RenameSegment(..) => ("RenameSegment", Control, 1),
            Self::SegmentTransform(..) => ("SegmentTransform", Control, 1),
            Self::SegmentVisible(..) => ("SegmentVisible", Control, 1),
            Self::SegmentPriority(..) => ("SegmentPriority", Control, 1),
            Self::SegmentHighlighted(..) => ("SegmentHighlighted", Control, 1),
            Self::SegmentDetectable(..) => ("SegmentDetectable", Control, 1),
            Self::Frame => ("Frame", Control, 1),
            Self::Clear => ("Clear", Control, 1),
            Self::Note(..) => ("Note", Control, 1),
            Self::LinearGradient { .. } => ("LinearGradient", Attribute, 2),
            Self::RadialGradient { .. } => ("RadialGradient", Attribute, 2),
            Self::ClipPath(..) => ("ClipPath", Attribute, 2),
            Self::NoClipPath => ("NoClipPath", Attribute, 2),
            Self::DashOffset(..) => ("DashOffset", Attribute, 2),
            Self::MiterLimit(..) => ("MiterLimit", Attribute, 2),
            Self::ImageFilter(..) => ("ImageFilter", Attribute, 2),
            Self::MarkerPath(..) => ("MarkerPath", Attribute, 2),
            Self::MarkerEdge { .. } => ("MarkerEdge", Attribute, 2),
            Self::NoMarkerEdge => ("NoMarkerEdge", Attribute, 2),
            Self::BeginGroup { .. } => ("BeginGroup", Attribute, 2),
            Self::EndGroup => ("EndGroup", Attribute, 2),
            Self::Mesh { .. } => ("Mesh", Primitive, 2),
            Self::QuadMesh { .. } => ("QuadMesh", Primitive, 2),
            Self::Scatter { .. } => ("Scatter", Primitive, 2),
            Self::Opacity(..) => ("Opacity", Attribute, 3),
            Self::Save => ("Save", Attribute, 3),
            Self::Restore => ("Restore", Attribute, 3),
            Self::Concat(..) => ("Concat", Attribute, 3),
            Self::IntersectClipPath(..) => ("IntersectClipPath", Attribute, 3),
            Self::Spread(..) => ("Spread", Attribute, 3),
            Self::FocalGradient { .. } => ("FocalGradient", Attribute, 3),
            Self::ConicGradient { .. } => ("ConicGradient", Attribute, 3),
            Self::RoundedRect { .. } => ("RoundedRect", Primitive, 3),
            Self::RoundedOutline { .. } => ("RoundedOutline", Primitive, 3),
            Self::BeginGroupWith { .. } => ("BeginGroup", Attribute, 3),
            Self::BeginMask(..) => ("BeginMask", Attribute, 3),
            Self::EndMask => ("EndMask", Attribute, 3),
            Self::BeginDensity { .. } => ("BeginDensity", Attribute, 3),
            Self::EndDensity => ("EndDensity", Attribute, 3),
            Self::Pattern { .. } => ("Pattern", Attribute, 3),
            Self::ScaleLines(..) => ("ScaleLines", Attribute, 3),
            Self::TextWidth(..) => ("TextWidth", Attribute, 3),
            Self::LineSpacing(..) => ("LineSpacing", Attribute, 3),
        }
    }
}
