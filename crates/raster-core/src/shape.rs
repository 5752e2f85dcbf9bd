//! Shapes: primitives in the form that the scan converters take.

use std::sync::Arc;

use crate::geometry::{Pixel, Vertex};
use crate::grid::CacheLine;
use crate::paint::{GradientPaint, Texture};
use crate::scan::aa_line::AaLine;
use crate::scan::disc::Disc;
use crate::scan::face::Face;
use crate::scan::line::DashedLine;
use crate::scan::stroke_run::Record;
use crate::scan::{aa_round, rect};
use crate::slice::Slice;
use crate::{Blend, Bounds, Color, FillRule, Group, Mask, Style};

/// A primitive or a piece of one, in output pixels, with its scan converter chosen.
///
/// It means something only together with the [`Arena`] of the list that made it.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub(crate) kind: ShapeKind,
    pub(crate) color: Color,
    pub(crate) key: StateKey,
}

impl Shape {
    /// Bounds round the pixels that it paints, or for a run, that it crosses.
    #[inline]
    pub(crate) fn bounds(&self, arena: &Arena) -> Bounds {
        let around = |vertices: &[Vertex]| {
            let (min, max) = Vertex::extremes(vertices);
            min.pixel().bounds_to(max.pixel())
        };
        match self.kind {
            ShapeKind::Box(bounds) | ShapeKind::Run { bounds, .. } => bounds,
            ShapeKind::Line(from, to) => from.bounds_to(to),
            ShapeKind::Segments(vertices) | ShapeKind::Dots(vertices) => {
                around(vertices.of(&arena.vertices))
            }
            ShapeKind::DashedLine(index) => {
                let line = &arena.dashed_lines[index as usize];
                line.from.bounds_to(line.to)
            }
            ShapeKind::Stamp { mask, at } => arena.masks[mask as usize].bounds_at(at),
            ShapeKind::Circle { center, radius } => center.bounds().grown(radius),
            ShapeKind::Disc(disc) => disc.bounds(),
            ShapeKind::Triangle(corners) | ShapeKind::AaTriangle(corners) => around(&corners),
            ShapeKind::AaQuad(first, offsets) => around(&quad_corners(first, offsets)),
            ShapeKind::AaLine(line) => line.bounds(),
            ShapeKind::AaBox { min, max } => rect::touched(min, max),
            ShapeKind::AaRing { center, radii: [_, radius] }
            | ShapeKind::AaSmallRound { center, radii: [_, radius] }
            | ShapeKind::AaDisc { center, radius } => aa_round::bounds(center, radius),
        }
    }

    /// Pixels that the shape is known to paint opaque, hiding all that is under them.
    #[inline(always)]
    pub(crate) fn opaque_bounds(&self) -> Option<Bounds> {
        match self.kind {
            ShapeKind::Box(bounds) if self.key.blend_path() == BlendPath::Opaque => Some(bounds),
            ShapeKind::AaBox { min, max } if self.color.is_opaque() => {
                Some(rect::covered(min, max))
            }
            _ => None,
        }
    }
}

/// The corners of a [`ShapeKind::AaQuad`].
#[inline(always)]
pub(crate) fn quad_corners(first: Vertex, offsets: [[i16; 2]; 3]) -> [Vertex; 4] {
    let [b, c, d] =
        offsets.map(|[x, y]| Vertex { x: first.x + i32::from(x), y: first.y + i32::from(y) });
    [first, b, c, d]
}

/// A shape that draws nothing.
impl Default for Shape {
    fn default() -> Self {
        Self {
            kind: ShapeKind::Box(Bounds::EMPTY),
            color: Color::TRANSPARENT,
            key: StateKey::new(0, BlendPath::Opaque),
        }
    }
}

/// What the shapes of one list refer to: their vertices, masks and paint states.
#[derive(Debug, Default)]
pub struct Arena {
    pub(crate) states: Vec<PaintState>,
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) strokes: Vec<Record>,
    pub(crate) faces: Vec<Face>,
    pub(crate) dashed_lines: Vec<DashedLine>,
    pub(crate) dash_spans: Vec<[f64; 2]>,
    pub(crate) masks: Vec<Arc<Mask>>,
    mask_bytes: usize,
    /// The sum of the areas of the opaque rectangles, and the area that they can lie in.
    pub(crate) opaque_area: u64,
    pub(crate) visible_area: u64,
    /// Whether any paint state has effects.
    pub(crate) has_effects: bool,
    /// Whether the shapes are for the best quality.
    pub(crate) is_supersampled: bool,
}

impl Arena {
    pub(crate) fn reset(&mut self, visible: Bounds) {
        self.states.clear();
        self.vertices.clear();
        self.strokes.clear();
        self.faces.clear();
        (self.has_effects, self.is_supersampled) = (false, false);
        self.dashed_lines.clear();
        self.dash_spans.clear();
        self.masks.clear();
        self.mask_bytes = 0;
        (self.opaque_area, self.visible_area) = (0, visible.area());
    }

    /// Adds a mask, and returns its index.
    pub(crate) fn add_mask(&mut self, mask: Arc<Mask>) -> u32 {
        self.mask_bytes += mask.memory();
        self.masks.push(mask);
        self.masks.len() as u32 - 1
    }

    /// The memory in the parts that a short primitive can make large.
    #[inline]
    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.states[..])
            + size_of_val(&self.vertices[..])
            + size_of_val(&self.strokes[..])
            + size_of_val(&self.faces[..])
            + size_of_val(&self.dashed_lines[..])
            + self.mask_bytes
    }

    /// Reads each cache line of these runs' vertices. A band's runs lie far apart in memory, and here
    /// their cache misses overlap, where in drawing they would come one after another.
    #[inline]
    pub(crate) fn prefetch(&self, runs: &[Shape]) {
        let mut sum = 0;
        for run in runs {
            let ShapeKind::Run { start, len, kind, .. } = run.kind else { continue };
            let (words, per_item): (&[u32], _) = match kind {
                RunKind::AaStroke => (self.strokes.as_flattened(), 4),
                RunKind::Faces => continue,
                RunKind::Fill(_) | RunKind::AaFill(_) => (bytemuck::cast_slice(&self.vertices), 2),
            };
            let (first, last) =
                (start as usize * per_item, (start as usize + usize::from(len)) * per_item - 1);
            for line in 0..5 {
                sum ^= words[last.min(first + line * CacheLine::LEN)];
            }
        }
        std::hint::black_box(sum);
    }

    /// How many times over the opaque rectangles would cover what is visible.
    pub(crate) fn overdraw(&self) -> f64 {
        self.opaque_area as f64 / self.visible_area.max(1) as f64
    }
}

/// An index into the arena's paint states, packed with a blend path. Neighbouring shapes with the
/// same key are drawn by one inner loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct StateKey(u32);

/// The routine that blends a shape's pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BlendPath {
    Opaque,
    Translucent,
    Xor,
    /// Each pixel has an alpha of its own.
    Coverage,
    /// Nothing is blended until all the runs of the primitive have been accumulated.
    Accumulated,
}

impl BlendPath {
    /// The path for an aliased shape in this style.
    #[inline(always)]
    pub(crate) fn aliased(style: &Style<'_>) -> Self {
        match style.blend {
            Blend::Xor => Self::Xor,
            Blend::Over if style.color.is_opaque() => Self::Opaque,
            Blend::Over => Self::Translucent,
        }
    }
}

impl StateKey {
    #[inline(always)]
    pub(crate) fn new(state: u32, blend_path: BlendPath) -> Self {
        Self(state << 3 | blend_path as u32)
    }

    #[inline(always)]
    pub(crate) fn state(self) -> usize {
        (self.0 >> 3) as usize
    }

    #[inline(always)]
    pub(crate) fn blend_path(self) -> BlendPath {
        use BlendPath::*;
        [Opaque, Translucent, Xor, Coverage, Accumulated][self.0 as usize & 7]
    }
}

/// A shape's geometry, in the form that its scan converter takes. *Aa* means anti-aliased.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ShapeKind {
    /// A hairline with both its ends.
    Line(Pixel, Pixel),
    /// Hairline segments, each without its last pixel.
    Segments(Slice),
    /// An index into the list's dashed lines.
    DashedLine(u32),
    /// The pixels that contain these vertices.
    Dots(Slice),
    /// One of the list's masks.
    Stamp {
        mask: u32,
        at: Pixel,
    },
    /// Already within the clip.
    Box(Bounds),
    Circle {
        center: Pixel,
        radius: i32,
    },
    Disc(Disc),
    Triangle([Vertex; 3]),
    AaTriangle([Vertex; 3]),
    /// Its first corner, and the offsets to the other three.
    AaQuad(Vertex, [[i16; 2]; 3]),
    AaLine(AaLine),
    AaBox {
        min: Vertex,
        max: Vertex,
    },
    /// The inner radius and the outer.
    AaRing {
        center: Vertex,
        radii: [f32; 2],
    },
    AaSmallRound {
        center: Vertex,
        radii: [f32; 2],
    },
    AaDisc {
        center: Vertex,
        radius: f32,
    },
    /// Some of the segments of a primitive, which is painted once all its runs are accumulated.
    Run {
        start: u32,
        len: u8,
        primitive: PrimitiveId,
        kind: RunKind,
        bounds: Bounds,
    },
}

impl ShapeKind {
    /// The blend routine for this shape, given that of an aliased one. Anti-aliased shapes always
    /// need coverage.
    #[inline(always)]
    pub(crate) fn blend_path(&self, aliased: BlendPath) -> BlendPath {
        match self {
            Self::Run { .. } => BlendPath::Accumulated,
            Self::Stamp { .. } if aliased != BlendPath::Xor => BlendPath::Coverage,
            Self::AaLine(..)
            | Self::AaBox { .. }
            | Self::AaTriangle(_)
            | Self::AaQuad(..)
            | Self::AaRing { .. }
            | Self::AaSmallRound { .. }
            | Self::AaDisc { .. } => BlendPath::Coverage,
            _ => aliased,
        }
    }

    /// Bounds round the painted pixels, for the kinds where they are quick to find.
    #[inline(always)]
    pub(crate) fn quick_bounds(&self) -> Option<Bounds> {
        match *self {
            Self::Box(bounds) => Some(bounds),
            Self::Line(from, to) => Some(from.bounds_to(to)),
            Self::Circle { center, radius } => Some(center.bounds().grown(radius)),
            Self::AaBox { min, max } => Some(min.pixel().bounds_to(max.pixel())),
            Self::Disc(disc) => Some(disc.bounds()),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn primitive(&self) -> Option<PrimitiveId> {
        if let Self::Run { primitive, .. } = *self { Some(primitive) } else { None }
    }
}

/// What the segments of a [`ShapeKind::Run`] are part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RunKind {
    Fill(FillRule),
    AaFill(FillRule),
    /// Its records are in the arena's `strokes`, and not in its `vertices`.
    AaStroke,
    /// A mesh. Its records are in the arena's `faces`.
    Faces,
}

/// Names the primitive that a run belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PrimitiveId(u32);

impl PrimitiveId {
    const SHARED: u32 = 1 << 31;

    /// A primitive whose runs are all in one list.
    pub(crate) fn local(number: u32) -> Self {
        Self(number & !Self::SHARED)
    }

    /// A primitive whose runs may go on in the next list.
    pub(crate) fn shared(key: u32) -> Self {
        Self(key | Self::SHARED)
    }

    pub(crate) fn is_shared(self) -> bool {
        self.0 & Self::SHARED != 0
    }
}

/// What changes too seldom to be kept in every shape.
#[derive(Clone, Debug)]
pub(crate) struct PaintState {
    pub(crate) clip: Bounds,
    /// The same in sixteenths of a pixel, for the best quality.
    pub(crate) sample_clip: Bounds,
    pub(crate) blend: Blend,
    /// Only fills have one.
    pub(crate) texture: Option<Texture>,
    /// With none, the shapes are painted straight on the band.
    pub(crate) effects: Option<Arc<Effects>>,
}

impl PaintState {
    pub(crate) fn group(&self) -> Option<Group> {
        self.effects.as_ref()?.group
    }

    pub(crate) fn clip_path(&self) -> Option<&(u64, Arc<ClipShapes>)> {
        self.effects.as_ref()?.clip_path.as_ref()
    }

    /// Cells have colours of their own, so they never have one.
    pub(crate) fn gradient(&self) -> Option<&GradientPaint> {
        self.effects
            .as_ref()?
            .gradient
            .as_ref()
            .filter(|_| !matches!(self.texture, Some(Texture::Image(_))))
    }

    pub(crate) fn role(&self) -> Role {
        self.effects.as_ref().map_or(Role::Other, |it| it.role)
    }
}

/// What has shapes drawn apart from the band, and then composited.
#[derive(Debug)]
pub(crate) struct Effects {
    pub(crate) group: Option<Group>,
    /// With the id of its run.
    pub(crate) clip_path: Option<(u64, Arc<ClipShapes>)>,
    /// The shapes are then white, and so a mask for it.
    pub(crate) gradient: Option<GradientPaint>,
    pub(crate) role: Role,
}

/// The kinds of primitive that are composited in ways of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// A fill in a seamless group.
    Fill,
    Mesh {
        /// Its alpha, if that is the same everywhere.
        alpha: Option<u8>,
        /// Whether its shapes end with its outline, which is then anti-aliased.
        has_outline: bool,
    },
    Other,
}

/// The inside of a clip path, as one white fill.
#[derive(Debug)]
pub(crate) struct ClipShapes {
    pub(crate) arena: Arena,
    pub(crate) shapes: Vec<Shape>,
    pub(crate) extent: Bounds,
}

#[test]
fn a_shape_stays_small() {
    assert_eq!(size_of::<Shape>(), 36);
}
