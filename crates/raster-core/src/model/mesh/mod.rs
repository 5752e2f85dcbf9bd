//! Meshes: faces that share their points.

mod outline;
mod split;

use super::{AlphaScale, Color};
use crate::geometry::Point;
use crate::sync::OnceCell;
use outline::OutlineEdge;
pub use split::{Corner, Split, mix_colors};

/// The colours of a mesh.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MeshColors {
    /// Each face has one colour.
    PerFace(Vec<Color>),
    /// Each point has a colour, and those are blended across the faces (Gouraud shading).
    PerPoint(Vec<Color>),
}

impl MeshColors {
    /// The colours, whatever they belong to.
    pub fn as_slice(&self) -> &[Color] {
        let (Self::PerFace(colors) | Self::PerPoint(colors)) = self;
        colors
    }
}

/// Which points each face of a mesh has.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(clippy::exhaustive_enums, reason = "every sink must draw every kind")]
pub enum Topology {
    /// Three indices for each face.
    Triangles(Vec<[u32; 3]>),
    /// So many columns and rows of quadrilaterals. The points go row by row, and have one more of each.
    Grid(u32, u32),
}

/// Coloured faces. One with a point that is not finite, or with no colour, is a hole.
#[derive(Clone, Debug)]
pub struct Mesh {
    points: Vec<Point>,
    topology: Topology,
    colors: MeshColors,
    alpha: Option<u8>,
    alpha_scale: AlphaScale,
    outline: OnceCell<Vec<OutlineEdge>>,
}

impl Mesh {
    /// Drawing it panics unless the indices and the counts agree.
    pub fn new(points: Vec<Point>, topology: Topology, colors: MeshColors) -> Self {
        let has_holes = matches!(colors, MeshColors::PerFace(_));
        let mut alphas =
            colors.as_slice().iter().map(|it| it.alpha()).filter(|&it| it > 0 || !has_holes);
        let alpha = alphas.next().filter(|&first| alphas.all(|it| it == first));
        let alpha_scale = AlphaScale::of(colors.as_slice().iter().copied());
        Self { points, topology, colors, alpha, alpha_scale, outline: OnceCell::new() }
    }

    /// The points.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The faces.
    pub fn topology(&self) -> &Topology {
        &self.topology
    }

    /// The colours.
    pub fn colors(&self) -> &MeshColors {
        &self.colors
    }

    /// The number of faces.
    pub fn face_count(&self) -> usize {
        match self.topology {
            Topology::Triangles(ref triangles) => triangles.len(),
            Topology::Grid(columns, rows) => columns as usize * rows as usize,
        }
    }

    /// The indices of a face's points, in order round it. A triangle repeats its last.
    #[inline]
    pub fn face(&self, face: usize) -> [u32; 4] {
        match self.topology {
            Topology::Triangles(ref triangles) => {
                let [a, b, c] = triangles[face];
                [a, b, c, c]
            }
            Topology::Grid(columns, _) => cell(face as u32 + face as u32 / columns, columns),
        }
    }

    /// The point at `index`, with the colour that `face` has there.
    #[inline(always)]
    pub fn corner(&self, face: usize, index: u32) -> Corner {
        let color = match &self.colors {
            MeshColors::PerFace(colors) => colors[face],
            MeshColors::PerPoint(colors) => colors[index as usize],
        };
        (self.points[index as usize], color)
    }

    /// Roughly the bytes that it takes.
    pub fn memory(&self) -> usize {
        let indices =
            if let Topology::Triangles(all) = &self.topology { size_of_val(&all[..]) } else { 0 };
        size_of::<Self>()
            + size_of_val(self.points())
            + size_of_val(self.colors.as_slice())
            + indices
    }

    /// The alpha of its faces, if that is the same everywhere.
    pub fn alpha(&self) -> Option<u8> {
        self.alpha
    }

    pub(crate) fn alpha_scale(&self) -> AlphaScale {
        self.alpha_scale
    }

    #[inline(always)]
    pub(crate) fn has_color(&self, face: usize, corners: [u32; 4]) -> bool {
        match &self.colors {
            MeshColors::PerFace(colors) => colors[face].alpha() > 0,
            MeshColors::PerPoint(colors) => {
                corners.iter().any(|&it| colors[it as usize].alpha() > 0)
            }
        }
    }
}

/// The corners of the cell that begins at point `first`, in a grid of so many `columns`.
#[inline(always)]
pub(crate) fn cell(first: u32, columns: u32) -> [u32; 4] {
    [first, first + 1, first + columns + 2, first + columns + 1]
}

/// The gaps in two meshes are equal, though NaN is not.
impl PartialEq for Mesh {
    fn eq(&self, other: &Self) -> bool {
        let same = |a: f64, b: f64| a == b || (a.is_nan() && b.is_nan());
        (&self.topology, &self.colors, self.points.len())
            == (&other.topology, &other.colors, other.points.len())
            && self.points.iter().zip(&other.points).all(|(a, b)| same(a.x, b.x) && same(a.y, b.y))
    }
}
