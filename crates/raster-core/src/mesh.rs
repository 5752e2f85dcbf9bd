//! Meshes: faces that share their points, and the outline round them.

use std::ops::Range;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use crate::{Color, Point};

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
    outline: OnceLock<Vec<OutlineEdge>>,
}

/// A side of a face that no neighbour cancels. Every face is taken to wind the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct OutlineEdge {
    pub(crate) face: u32,
    pub(crate) ends: [u32; 2],
}

impl Mesh {
    /// Drawing it panics unless the indices and the counts agree.
    pub fn new(points: Vec<Point>, topology: Topology, colors: MeshColors) -> Self {
        let has_holes = matches!(colors, MeshColors::PerFace(_));
        let mut alphas =
            colors.as_slice().iter().map(|it| it.alpha()).filter(|&it| it > 0 || !has_holes);
        let alpha = alphas.next().filter(|&first| alphas.all(|it| it == first));
        Self { points, topology, colors, alpha, outline: OnceLock::new() }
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
    pub(crate) fn alpha(&self) -> Option<u8> {
        self.alpha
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

    /// The part of the outline that belongs to some faces. It is found once, when it is first needed.
    pub(crate) fn outline(&self, faces: Range<usize>) -> &[OutlineEdge] {
        let edges = self.outline.get_or_init(|| {
            let mut edges = match self.topology {
                Topology::Triangles(_) => self.unpaired_edges(),
                Topology::Grid(columns, rows) => self.grid_outline(columns, rows),
            };
            edges.sort_unstable();
            edges
        });
        let first_of = |face: usize| edges.partition_point(|it| (it.face as usize) < face);
        &edges[first_of(faces.start)..first_of(faces.end)]
    }

    /// 1 or -1, by the way that a face winds. It is 0 for a hole, and for a face of no area.
    #[inline(always)]
    fn winding(&self, face: usize, corners: [u32; 4]) -> i32 {
        let points @ [a, b, c, d] = corners.map(|it| self.points[it as usize]);
        let (first, second) = ((b - a).cross(c - a), (c - a).cross(d - a));
        let is_flat = first == 0.0 && second == 0.0 && (b - a).cross(d - a) == 0.0;
        if is_flat || !points.iter().all(|it| it.is_finite()) || !self.has_color(face, corners) {
            return 0;
        }
        if first + second < 0.0 { -1 } else { 1 }
    }

    /// Most edges are paired by their indices, which is quick. The rest are paired by their positions, since
    /// many programs give each face points of its own.
    fn unpaired_edges(&self) -> Vec<OutlineEdge> {
        // For each point, the other ends and the faces of some edges that leave it and have no partner yet.
        const NONE: [u32; 2] = [u32::MAX; 2];
        let (mut waiting, mut rest) = (vec![[NONE; 4]; self.points.len()], Vec::new());
        for face in 0..self.face_count() {
            let corners @ [a, b, c, _] = self.face(face);
            let [a, b, c] = match self.winding(face, corners) {
                0 => continue,
                1 => [a, b, c],
                _ => [a, c, b],
            };
            for ends @ [from, to] in [[a, b], [b, c], [c, a]] {
                if let Some(partner) = waiting[to as usize].iter_mut().find(|it| it[0] == from) {
                    *partner = NONE;
                } else if let Some(free) = waiting[from as usize].iter_mut().find(|it| **it == NONE)
                {
                    *free = [to, face as u32];
                } else {
                    rest.push(OutlineEdge { face: face as u32, ends });
                }
            }
        }
        for (from, edges) in (0..).zip(&waiting) {
            rest.extend(
                edges
                    .iter()
                    .filter(|&&it| it != NONE)
                    .map(|&[to, face]| OutlineEdge { face, ends: [from, to] }),
            );
        }

        let bits = |index: u32| {
            [self.points[index as usize].x.to_bits(), self.points[index as usize].y.to_bits()]
        };
        // For each edge, how many more times it is gone along one way than the other.
        let mut unpaired: FxHashMap<[[u64; 2]; 2], (i32, OutlineEdge)> = FxHashMap::default();
        for OutlineEdge { face, ends: [from, to] } in rest {
            let (ends, count) =
                if bits(from) < bits(to) { ([from, to], 1) } else { ([to, from], -1) };
            let count = count + unpaired.remove(&ends.map(bits)).map_or(0, |it| it.0);
            if count != 0 {
                unpaired.insert(ends.map(bits), (count, OutlineEdge { face, ends }));
            }
        }
        unpaired.into_values().flat_map(|(count, edge)| edge.repeated(count)).collect()
    }

    /// A side of a cell is in the outline where the cells on its two sides wind differently.
    fn grid_outline(&self, columns: u32, rows: u32) -> Vec<OutlineEdge> {
        let (mut edges, mut above) = (Vec::new(), vec![0; columns as usize + 1]);
        for row in 0..=rows {
            let mut before = 0;
            for (column, above) in (0..).zip(&mut above) {
                let (face, corners @ [corner, right, _, below]) =
                    (row * columns + column, cell(row * (columns + 1) + column, columns));
                let here = if row < rows && column < columns {
                    self.winding(face as usize, corners)
                } else {
                    0
                };
                for (neighbor, step, ends) in
                    [(*above, columns, [corner, right]), (before, 1, [below, corner])]
                {
                    if here != neighbor {
                        let face = if here == 0 { face - step } else { face };
                        edges.extend(OutlineEdge { face, ends }.repeated(here - neighbor));
                    }
                }
                (*above, before) = (here, here);
            }
        }
        edges
    }
}

/// The corners of the cell that begins at point `first`, in a grid of so many `columns`.
#[inline(always)]
pub(crate) fn cell(first: u32, columns: u32) -> [u32; 4] {
    [first, first + 1, first + columns + 2, first + columns + 1]
}

impl OutlineEdge {
    /// So many copies, which are reversed if `count` is negative.
    fn repeated(self, count: i32) -> impl Iterator<Item = Self> {
        let [from, to] = self.ends;
        std::iter::repeat_n(
            Self { ends: if count < 0 { [to, from] } else { [from, to] }, ..self },
            count.unsigned_abs() as usize,
        )
    }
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
