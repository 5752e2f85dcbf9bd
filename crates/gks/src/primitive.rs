//! A primitive as GKS stores it: in world coordinates, with the state that it captured.

use std::sync::Arc;

use display_list::{Command, FillRule, Rect, Spread, Transform};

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
    /// A metafile's groups, masks and densities that it is in, from the outside in. Addresses tell a group from its
    /// neighbours.
    pub(crate) groups: Vec<Arc<Group>>,
}

/// A metafile's group, mask or density.
#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub(crate) begin: Command,
    /// For a filter or a density, the style that was in force. It has their clips and their transform.
    pub(crate) style: Option<Arc<Style>>,
}

impl Group {
    pub(crate) fn end(&self) -> Command {
        if let Command::BeginMask(_) = self.begin {
            Command::EndMask
        } else if let Command::BeginDensity { .. } = self.begin {
            Command::EndDensity
        } else {
            Command::EndGroup
        }
    }
}

impl Primitive {
    pub(crate) fn is_in_group_with(&self, other: &Self) -> bool {
        self.style
            .groups
            .first()
            .zip(other.style.groups.first())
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
        paint: Option<Arc<Placed>>,
        clip_paths: Vec<Arc<Placed>>,
    },
}

/// A metafile's gradient, pattern or clip path, with the attributes that were in force for it.
#[derive(Debug)]
pub(crate) struct Placed {
    pub(crate) command: Command,
    pub(crate) transform: Transform,
    pub(crate) fill_rule: FillRule,
    pub(crate) spread: Spread,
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
            Polyline(_)
            | Circle { .. }
            | Ellipse { .. }
            | Arc { .. }
            | Sector { .. }
            | Path(_)
            | RoundedOutline { .. } => Self::Line,
            Polygon(_)
            | PolygonSet(_)
            | Rect { .. }
            | Disc { .. }
            | FilledEllipse { .. }
            | FilledSector { .. }
            | FilledPath(_)
            | RoundedRect { .. } => Self::Fill,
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
    let moved = |old: &Style| Style {
        copy_transform: old.copy_transform.then(transform),
        clip: clip.unwrap_or(old.clip),
        ..old.clone()
    };
    let mut copies = Vec::with_capacity(primitives.len());
    for together in primitives
        .chunk_by(|one, next| Arc::ptr_eq(&one.style, &next.style) || one.is_in_group_with(next))
    {
        // Each group is copied once, so that its primitives stay together.
        let mut copied: Vec<(&Arc<Group>, Arc<Group>)> = Vec::new();
        for run in together.chunk_by(|one, next| Arc::ptr_eq(&one.style, &next.style)) {
            let old = &*run[0].style;
            let kept = copied
                .iter()
                .zip(&old.groups)
                .take_while(|(copy, group)| Arc::ptr_eq(copy.0, group))
                .count();
            copied.truncate(kept);
            copied.extend(old.groups[kept..].iter().map(|it| {
                let style = it.style.as_ref().map(|style| Arc::new(moved(style)));
                (it, Arc::new(Group { begin: it.begin.clone(), style }))
            }));
            let groups = copied.iter().map(|it| Arc::clone(&it.1)).collect();
            let style = Arc::new(Style { groups, ..moved(old) });
            copies
                .extend(run.iter().map(|it| Primitive { style: Arc::clone(&style), ..it.clone() }));
        }
    }
    copies
}
