//! The outline round a mesh, which gives its anti-aliased coverage.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Corner, Mesh, Split, Topology, cell};

/// In place of a point's index, it stands for the place where the sides of a twisted cell cross.
const CROSSING: u32 = u32::MAX;

/// A side of a face that no neighbour cancels. Every face is taken to wind the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct OutlineEdge {
    face: u32,
    ends: [u32; 2],
}

impl Mesh {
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

    /// The two ends of an edge of the outline.
    pub(crate) fn ends_of(&self, &OutlineEdge { face, ends }: &OutlineEdge) -> [Corner; 2] {
        let face = face as usize;
        ends.map(|index| match index {
            CROSSING => match self.split(face, self.face(face)) {
                Split::Twisted { crossing, .. } => crossing,
                Split::Diagonal(_) => unreachable!("only a twisted cell has a crossing"),
            },
            _ => self.corner(face, index),
        })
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

    /// The winding of a cell. The halves of a twisted one wind in opposite ways, so it counts as a hole,
    /// and the sides of both halves are added to `edges`.
    #[inline(always)]
    fn cell_winding(&self, face: u32, corners: [u32; 4], edges: &mut Vec<OutlineEdge>) -> i32 {
        let winding = self.winding(face as usize, corners);
        match self.split(face as usize, corners) {
            Split::Twisted { bases, crossing: (tip, _) } if winding != 0 => {
                for [a, b] in bases.map(|base| base.map(|at| corners[at])) {
                    let [from, to] = [a, b].map(|it| self.points[it as usize]);
                    let count = if (to - from).cross(tip - from) < 0.0 { -1 } else { 1 };
                    let sides = [[a, b], [b, CROSSING], [CROSSING, a]];
                    edges.extend(
                        sides
                            .into_iter()
                            .flat_map(|ends| OutlineEdge { face, ends }.repeated(count)),
                    );
                }
                0
            }
            _ => winding,
        }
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
                    self.cell_winding(face, corners, &mut edges)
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
