//! The commands that a batch keeps in the form that drawing takes, or in fewer bytes than a `Command`.

use std::sync::Arc;

use raster_core::{ClipPath, Gradient, Mesh, Topology};

use super::heap::Heap;
use crate::command::Command;
use crate::marker::{MarkerPath, Scatter};
use crate::store::{Attributes, gradient_command};

#[derive(Clone, Debug)]
pub(crate) enum Object {
    Gradient(Gradient),
    ClipPath(Arc<ClipPath>),
    MarkerPath(Arc<MarkerPath>),
    Mesh(Box<Mesh>),
    Scatter(Box<Scatter>),
    NoClipPath,
    BeginGroup { opacity: f64, seamless: bool },
    EndGroup,
}

impl Object {
    /// The object for `command`, or else the command. `attributes` have already followed it.
    #[inline]
    pub(super) fn of(command: Command, attributes: &Attributes) -> Result<Self, Command> {
        let mesh = |points, topology, colors| {
            Ok(Self::Mesh(Box::new(Mesh::new(points, topology, colors))))
        };
        if let Command::LinearGradient { .. } | Command::RadialGradient { .. } = command {
            attributes.gradient.clone().map(Self::Gradient).ok_or(command)
        } else if let Command::ClipPath(_) = command {
            attributes.clip_path.clone().map(Self::ClipPath).ok_or(command)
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
            Self::Gradient(gradient) => gradient_command(gradient),
            Self::ClipPath(path) => Command::ClipPath(path.steps.clone()),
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
            Self::Gradient(gradient) => heap.share(gradient),
            Self::ClipPath(path) => heap.share(&**path),
            Self::MarkerPath(path) => heap.share(&**path),
            Self::Mesh(mesh) => heap.own += mesh.memory(),
            Self::Scatter(scatter) => heap.own += scatter.memory(),
            Self::NoClipPath | Self::BeginGroup { .. } | Self::EndGroup => {}
        }
    }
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
