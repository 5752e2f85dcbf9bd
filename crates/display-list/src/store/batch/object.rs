//! The commands that a batch keeps in the form that drawing takes, or in fewer bytes than a `Command`.

use std::sync::Arc;

use raster_core::{ClipPath, Effect, EffectKind, Group, Mesh, Topology};

use super::heap::Heap;
use crate::command::Command;
use crate::marker::{MarkerPath, Scatter};
use crate::store::{Attributes, Paint};

#[derive(Clone, Debug)]
pub(crate) enum Object {
    Paint(Paint),
    ClipPath(Arc<ClipPath>),
    IntersectClipPath(Arc<ClipPath>),
    MarkerPath(Arc<MarkerPath>),
    Mesh(Box<Mesh>),
    Scatter(Box<Scatter>),
    NoClipPath,
    BeginGroup {
        opacity: f64,
        seamless: bool,
    },
    EndGroup,
    /// The beginning of a filtered group or a density, in which the clipping rectangle is at first none.
    BeginEffect(Group, Arc<Effect>),
    /// The end of one. The effect has the clipping rectangle that comes back.
    EndEffect(Arc<Effect>),
    Save,
    /// It has the attributes that come back, so that a walk needs no stack of them.
    Restore(Box<Attributes>),
}

impl Object {
    /// The object for `command`, or else the command. `attributes` have already followed it.
    #[inline]
    #[expect(
        clippy::result_large_err,
        reason = "most commands are given back, and boxing them would be slow"
    )]
    pub(super) fn of(command: Command, attributes: &Attributes) -> Result<Self, Command> {
        let mesh = |points, topology, colors| {
            Ok(Self::Mesh(Box::new(Mesh::new(points, topology, colors))))
        };
        if let Command::LinearGradient { .. }
        | Command::RadialGradient { .. }
        | Command::FocalGradient { .. }
        | Command::ConicGradient { .. } = command
        {
            attributes.paint.clone().map(Self::Paint).ok_or(command)
        } else if let Command::ClipPath(_) = command {
            attributes.clip_paths.last().cloned().map(Self::ClipPath).ok_or(command)
        } else if let Command::IntersectClipPath(_) = command {
            attributes.clip_paths.last().cloned().map(Self::IntersectClipPath).ok_or(command)
        } else if let Command::Save = command {
            Ok(Self::Save)
        } else if let Command::Restore = command {
            Ok(Self::Restore(Box::new(attributes.clone())))
        } else if let Command::NoClipPath = command {
            Ok(Self::NoClipPath)
        } else if let Command::BeginGroup { opacity, seamless } = command {
            Ok(Self::BeginGroup { opacity, seamless })
        } else if let Command::EndGroup = command {
            Ok(Self::EndGroup)
        } else if let Command::MarkerPath(_) = command {
            attributes.marker_path.clone().map(Self::MarkerPath).ok_or(command)
        } else if let Command::Mesh { points, triangles, colors } = command {
            mesh(points, Topology::Triangles(triangles), colors)
        } else if let Command::QuadMesh { size: (columns, rows), points, colors } = command {
            mesh(points, Topology::Grid(columns, rows), colors)
        } else if let Command::Scatter { points, sizes, colors, edge_colors, edge_widths } = command
        {
            Ok(Self::Scatter(Box::new(Scatter { points, sizes, colors, edge_colors, edge_widths })))
        } else {
            Err(command)
        }
    }

    pub(super) fn command(&self) -> Command {
        match self {
            Self::Paint(paint) => paint.command(),
            Self::BeginEffect(group, effect) => group_command(group, Some(effect)),
            Self::EndEffect(effect) if matches!(effect.kind, EffectKind::Density(_)) => {
                Command::EndDensity
            }
            Self::EndEffect(_) => Command::EndGroup,
            Self::ClipPath(path) => Command::ClipPath(path.steps.clone()),
            Self::IntersectClipPath(path) => Command::IntersectClipPath(path.steps.clone()),
            Self::Save => Command::Save,
            Self::Restore(_) => Command::Restore,
            Self::MarkerPath(path) => Command::MarkerPath(path.steps.clone()),
            Self::Scatter(scatter) => Command::of_scatter(Scatter::clone(scatter)),
            Self::NoClipPath => Command::NoClipPath,
            &Self::BeginGroup { opacity, seamless } => Command::BeginGroup { opacity, seamless },
            Self::EndGroup => Command::EndGroup,
            Self::Mesh(mesh) => {
                let (points, colors) = (mesh.points().to_vec(), mesh.colors().clone());
                match mesh.topology().clone() {
                    Topology::Triangles(triangles) => Command::Mesh { points, triangles, colors },
                    Topology::Grid(columns, rows) => {
                        Command::QuadMesh { size: (columns, rows), points, colors }
                    }
                }
            }
        }
    }

    /// The faces or the markers, if it is a primitive.
    pub(super) fn part_count(&self) -> Option<usize> {
        match self {
            Self::Mesh(mesh) => Some(mesh.face_count()),
            Self::Scatter(scatter) => Some(scatter.points.len()),
            _ => None,
        }
    }

    pub(super) fn point_count(&self) -> usize {
        match self {
            Self::Mesh(mesh) => mesh.points().len(),
            Self::Scatter(scatter) => scatter.points.len(),
            _ => 0,
        }
    }

    pub(super) fn count_in(&self, heap: &mut Heap) {
        match self {
            Self::Paint(paint) => heap.share(paint.as_shared()),
            Self::BeginEffect(_, effect) => heap.share(&**effect),
            Self::ClipPath(path) | Self::IntersectClipPath(path) => heap.share(&**path),
            Self::Restore(attributes) => {
                heap.own += size_of::<Attributes>();
                heap.add_attributes(attributes);
            }
            Self::MarkerPath(path) => heap.share(&**path),
            Self::Mesh(mesh) => heap.own += mesh.memory(),
            Self::Scatter(scatter) => heap.own += scatter.memory(),
            Self::NoClipPath
            | Self::BeginGroup { .. }
            | Self::EndGroup
            | Self::EndEffect(_)
            | Self::Save => {}
        }
    }
}

/// The command that begins a group or a density.
pub(crate) fn group_command(group: &Group, effect: Option<&Effect>) -> Command {
    let filter = match effect.map(|it| &it.kind) {
        Some(EffectKind::Density(it)) => {
            let (range, colors) = (it.settled_range(), it.colors.clone());
            return Command::BeginDensity { range, scale: it.scale, colors };
        }
        Some(EffectKind::Filter(steps, _)) => steps.clone(),
        None => Vec::new(),
    };
    let Group { opacity, is_seamless: seamless, blend, .. } = *group;
    Command::BeginGroupWith { opacity, seamless, blend, filter }.simplified()
}

/// Objects are equal if their commands are, with gaps taken as equal.
impl PartialEq for Object {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Mesh(a), Self::Mesh(b)) => a == b,
            (Self::Scatter(a), Self::Scatter(b)) => a == b,
            _ => self.command() == other.command(),
        }
    }
}
