//! A pattern that names every display-list command, in three groups.
//!
//! `Command` is non-exhaustive, so a `match` over it needs a `_` arm, which would hide a new
//! command. Each such `match` in this crate therefore names its remaining commands with `any_of!`,
//! and denies `clippy::wildcard_enum_match_arm`. When a command is added, Clippy lists every
//! `match` to review. Review them before adding the command to a group here.
//!
//! A group may repeat a command that an earlier arm took, so those functions also expect
//! `unreachable_patterns`.

/// Matches the commands of one or more groups, as in `any_of!(attribute control)`.
///
/// It collects them into one flat or-pattern, because Clippy does not look inside nested ones.
macro_rules! any_of {
    ($($group:ident)+) => { any_of!([] $($group)+) };
    ([$($found:pat_param,)*]) => { $($found)|* };
    ([$($found:pat_param,)*] attribute $($rest:ident)*) => {
        any_of!([
            $($found,)*
            Command::Color(..), Command::ColorIndex(..), Command::Antialias(..),
            Command::Blend(..), Command::Transform(..), Command::Clip { .. }, Command::NoClip,
            Command::PickId(..), Command::LineWidth(..), Command::Dash(..), Command::Cap(..),
            Command::Join(..), Command::FillRule(..), Command::Interior(..), Command::Marker(..),
            Command::MarkerSize(..), Command::Font(..), Command::TextHeight(..),
            Command::TextUp(..), Command::TextExpansion(..), Command::TextSpacing(..),
            Command::TextPath(..), Command::TextAlign(..),
            Command::LinearGradient { .. },
            Command::RadialGradient { .. },
            Command::ClipPath(..),
            Command::NoClipPath,
            Command::DashOffset(..),
            Command::MiterLimit(..),
            Command::ImageFilter(..),
            Command::MarkerPath(..),
            Command::MarkerEdge { .. },
            Command::NoMarkerEdge,
            Command::BeginGroup { .. },
            Command::EndGroup,
            Command::Opacity(..),
            Command::Save,
            Command::Restore,
            Command::Concat(..),
            Command::IntersectClipPath(..),
            Command::Spread(..),
            Command::FocalGradient { .. },
            Command::ConicGradient { .. },
            Command::BeginGroupWith { .. },
            Command::BeginMask(..),
            Command::EndMask,
            Command::BeginDensity { .. },
            Command::EndDensity,
            Command::Pattern { .. },
            Command::ScaleLines(..),
            Command::TextWidth(..),
            Command::LineSpacing(..),
        ] $($rest)*)
    };
    ([$($found:pat_param,)*] primitive $($rest:ident)*) => {
        any_of!([
            $($found,)*
            Command::Polyline(..), Command::Polymarker(..), Command::Polygon(..),
            Command::PolygonSet(..), Command::Rect { .. }, Command::Circle { .. },
            Command::Disc { .. }, Command::Ellipse { .. }, Command::FilledEllipse { .. },
            Command::Arc { .. }, Command::Sector { .. }, Command::FilledSector { .. },
            Command::Path(..), Command::FilledPath(..), Command::Text { .. },
            Command::CellArray { .. },
            Command::Mesh { .. },
            Command::QuadMesh { .. },
            Command::Scatter { .. },
            Command::RoundedRect { .. },
            Command::RoundedOutline { .. },
        ] $($rest)*)
    };
    ([$($found:pat_param,)*] control $($rest:ident)*) => {
        any_of!([
            $($found,)*
            Command::Background(..), Command::Palette(..), Command::BeginSegment(..),
            Command::EndSegment, Command::DeleteSegment(..), Command::RenameSegment(..),
            Command::SegmentTransform(..), Command::SegmentVisible(..),
            Command::SegmentPriority(..), Command::SegmentHighlighted(..),
            Command::SegmentDetectable(..), Command::Frame, Command::Clear, Command::Note(..),
        ] $($rest)*)
    };
}

/// Whether two commands set the same attribute.
pub(crate) fn set_same_attribute(a: &display_list::Command, b: &display_list::Command) -> bool {
    use display_list::Command::{Marker, MarkerEdge, MarkerPath, NoMarkerEdge};
    matches!(
        (a, b),
        (Marker(_) | MarkerPath(_), Marker(_) | MarkerPath(_))
            | (MarkerEdge { .. } | NoMarkerEdge, MarkerEdge { .. } | NoMarkerEdge)
    ) || std::mem::discriminant(a) == std::mem::discriminant(b)
}
