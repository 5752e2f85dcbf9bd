//! A primitive as GKS keeps it: in world coordinates, with all that it captured.

use std::sync::Arc;

use display_list::{Command, Rect, Transform};

use crate::{Attributes, Ink};

#[derive(Clone, Debug)]
pub(crate) struct Primitive {
    pub(crate) shape: Command,
    /// Its individual colour.
    pub(crate) ink: Ink,
    pub(crate) style: Arc<Style>,
}

/// What a run of primitives captured. Workstations know it again by its address.
#[derive(Clone, Debug)]
pub(crate) struct Style {
    pub(crate) attributes: StyleAttributes,
    pub(crate) to_ndc: Transform,
    /// What copying or inserting a segment did after that.
    pub(crate) copy_transform: Transform,
    /// In normalized device coordinates. No transformation moves it.
    pub(crate) clip: Rect,
}

#[derive(Clone, Debug)]
pub(crate) enum StyleAttributes {
    Gks(Attributes),
    /// The attribute commands of a metafile, and the length of its pixel.
    Metafile {
        commands: Vec<Command>,
        pixel_size: f64,
    },
}

/// Which attributes a shape takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PrimitiveKind {
    Line,
    Marker,
    Text,
    Fill,
    Cells,
}

impl PrimitiveKind {
    /// `None` if the command draws nothing.
    #[inline]
    pub(crate) fn of(command: &Command) -> Option<Self> {
        use Command::*;
        Some(match command {
            Polyline(_) | Circle { .. } | Ellipse { .. } | Arc { .. } | Sector { .. } | Path(_) => {
                Self::Line
            }
            Polygon(_)
            | PolygonSet(_)
            | Rect { .. }
            | Disc { .. }
            | FilledEllipse { .. }
            | FilledSector { .. }
            | FilledPath(_) => Self::Fill,
            Polymarker(_) => Self::Marker,
            Text { .. } => Self::Text,
            CellArray { .. } => Self::Cells,
            _ => return None,
        })
    }
}

/// Copies of `primitives`, moved by `transform`, and under another clip if one is given.
pub(crate) fn transformed_copies(
    primitives: &[Primitive],
    transform: &Transform,
    clip: Option<Rect>,
) -> Vec<Primitive> {
    let runs = primitives.chunk_by(|one, next| Arc::ptr_eq(&one.style, &next.style));
    let copies = runs.flat_map(|run| {
        let old = &*run[0].style;
        let (copy_transform, clip) = (old.copy_transform.then(transform), clip.unwrap_or(old.clip));
        let style = Arc::new(Style { copy_transform, clip, ..old.clone() });
        run.iter().map(move |it| Primitive { style: Arc::clone(&style), ..it.clone() })
    });
    copies.collect()
}
