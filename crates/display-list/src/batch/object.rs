//! The commands that a batch keeps in the form that drawing takes.

use std::sync::Arc;

use raster_core::{ClipPath, Gradient, Mesh, Topology};

use super::heap::Heap;
use crate::Command;
use crate::attributes::{Attributes, gradient_command};
use crate::marker::MarkerPath;
use crate::scatter::Scatter;

#[derive(Clone, Debug)]
pub(super) enum Object {
    Gradient(Gradient),
    ClipPath(Arc<ClipPath>),
    MarkerPath(Arc<MarkerPath>),
    Mesh(Box<Mesh>),
    Scatter(Box<Scatter>),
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
            attributes.clip_run.clone().map(|run| Self::ClipPath(run.path)).ok_or(command)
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
            Self::Scatter(scatter) => scatter.clone().into_command(),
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
            Self::Gradient(_) | Self::ClipPath(_) | Self::MarkerPath(_) => None,
            Self::Mesh(mesh) => Some(mesh.face_count()),
            Self::Scatter(scatter) => Some(scatter.points.len()),
        }
    }

    pub(super) fn point_count(&self) -> usize {
        match self {
            Self::Gradient(_) | Self::ClipPath(_) | Self::MarkerPath(_) => 0,
            Self::Mesh(mesh) => mesh.points().len(),
            Self::Scatter(scatter) => scatter.points.len(),
        }
    }

    pub(super) fn count_in(&self, heap: &mut Heap) {
        match self {
            Self::Gradient(gradient) => heap.share(gradient),
            Self::ClipPath(path) => heap.share(&**path),
            Self::MarkerPath(path) => heap.share(&**path),
            Self::Mesh(mesh) => heap.own += mesh.memory(),
            Self::Scatter(scatter) => heap.own += scatter.memory(),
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
