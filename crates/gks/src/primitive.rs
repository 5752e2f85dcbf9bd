//! A primitive as GKS stores it: in world coordinates, with the state that it captured.

use std::sync::Arc;

use display_list::{Command, FillRule, Rect, Transform};

use crate::{Attributes, Ink};

#[derive(Clone, Debug)]
pub(crate) struct Primitive {
    pub(crate) shape: Command,
    /// The individual colour. It is kept out of the style, so that a new colour needs no new style.
    pub(crate) ink: Ink,
    pub(crate) style: Arc<Style>,
}

/// The attributes, transformation and clipping rectangle that a run of primitives shares.
/// Workstations compare styles by address, to avoid binding the same one twice.
#[derive(Clone, Debug)]
pub(crate) struct Style {
    pub(crate) attributes: StyleAttributes,
    pub(crate) to_ndc: Transform,
    /// The transformation that COPY SEGMENT or INSERT SEGMENT applies after `to_ndc`.
    pub(crate) copy_transform: Transform,
    /// The clipping rectangle, in NDC. No transformation moves it.
    pub(crate) clip: Rect,
    /// The `BeginGroup` of a metafile's group. Its address tells the group from its neighbours.
    pub(crate) group: Option<Arc<Command>>,
}

impl Primitive {
    pub(crate) fn is_in_group_with(&self, other: &Self) -> bool {
        self.style
            .group
            .as_ref()
            .zip(other.style.group.as_ref())
            .is_some_and(|(a, b)| Arc::ptr_eq(a, b))
    }
}

#[derive(Clone, Debug)]
pub(crate) enum StyleAttributes {
    /// The attributes that the application set.
    Gks(Attributes),
    /// The attribute commands of a metafile, and the size of the metafile's pixel in NDC.
    Metafile {
        commands: Vec<Command>,
        pixel_size: f64,
        gradient: Option<Arc<Placed>>,
        clip_path: Option<Arc<Placed>>,
    },
}

/// A metafile's gradient or clip path, with the transform and the fill rule that were in force for it.
#[derive(Debug)]
pub(crate) struct Placed {
    pub(crate) command: Command,
    pub(crate) transform: Transform,
    pub(crate) fill_rule: FillRule,
}

/// The kind of a primitive, which decides the attributes that apply to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PrimitiveKind {
    Line,
    Marker,
    Text,
    Fill,
    Cells,
}

impl PrimitiveKind {
    /// Returns `None` if the command is not a primitive.
    #[inline]
    #[deny(clippy::wildcard_enum_match_arm)]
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
            Polymarker(_) | Scatter { .. } => Self::Marker,
            Text { .. } => Self::Text,
            CellArray { .. } | Mesh { .. } | QuadMesh { .. } => Self::Cells,
            any_of!(attribute control) => return None,
            _ => return None,
        })
    }
}

/// Copies `primitives` with `transform` applied. `clip`, if given, replaces their clipping
/// rectangles.
pub(crate) fn transformed_copies(
    primitives: &[Primitive],
    transform: &Transform,
    clip: Option<Rect>,
) -> Vec<Primitive> {
    let mut copies = Vec::with_capacity(primitives.len());
    for together in primitives
        .chunk_by(|one, next| Arc::ptr_eq(&one.style, &next.style) || one.is_in_group_with(next))
    {
        let group = together[0].style.group.as_deref().cloned().map(Arc::new);
        for run in together.chunk_by(|one, next| Arc::ptr_eq(&one.style, &next.style)) {
            let old = &*run[0].style;
            let (copy_transform, clip) =
                (old.copy_transform.then(transform), clip.unwrap_or(old.clip));
            let style =
                Arc::new(Style { copy_transform, clip, group: group.clone(), ..old.clone() });
            copies
                .extend(run.iter().map(|it| Primitive { style: Arc::clone(&style), ..it.clone() }));
        }
    }
    copies
}
