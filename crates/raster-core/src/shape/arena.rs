//! What the shapes of a list refer to.

use std::sync::Arc;

use super::{
    ClipShapes, FilteredPart, PaintSource, PaintState, PlacedFilter, PlacedKind, PlacedScope,
    RunKind, Shape, ShapeKind,
};
use crate::filter::StripCache;
use crate::geometry::{Bounds, Vertex};
use crate::paint::{GradientPaint, Hatching, Image, Paint};
use crate::pixel::CacheLine;
use crate::scan::Mask;
use crate::scan::aliased::dots::PackedDot;
use crate::scan::aliased::face::Face;
use crate::scan::aliased::line::DashedLine;
use crate::scan::antialiased::stroke_run::Record;

/// What the shapes of one list refer to: their vertices, masks and paint states.
#[derive(Debug, Default)]
pub struct Arena {
    pub(crate) states: Vec<PaintState>,
    pub(crate) gradients: Vec<GradientPaint>,
    pub(crate) images: Vec<Image>,
    pub(crate) hatches: Vec<Hatching>,
    pub(crate) scopes: Vec<PlacedScope>,
    /// The shapes of the short clip paths.
    pub(crate) clip_shapes: Vec<Shape>,
    pub(crate) parts: Vec<FilteredPart>,
    pub(crate) filtered_shapes: Vec<Shape>,
    pub(crate) filtered_bounds: Vec<Bounds>,
    /// It has one if it has filters.
    pub(crate) strips: Option<StripCache>,
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) dots: Vec<PackedDot>,
    pub(crate) strokes: Vec<Record>,
    pub(crate) faces: Vec<Face>,
    pub(crate) dashed_lines: Vec<DashedLine>,
    pub(crate) dash_spans: Vec<[f64; 2]>,
    pub(crate) masks: Vec<Arc<Mask>>,
    /// What the masks and the scopes point to.
    pub(crate) heap_bytes: usize,
    /// The sum of the areas of the opaque rectangles, and the area that they can lie in.
    pub(crate) opaque_area: u64,
    pub(crate) visible_area: u64,
    pub(crate) has_faint_paint: bool,
    /// Whether the shapes are for the best quality.
    pub(crate) is_supersampled: bool,
}

impl Arena {
    pub(crate) fn reset(&mut self, visible: Bounds) {
        self.states.clear();
        self.gradients.clear();
        self.images.clear();
        self.hatches.clear();
        self.scopes.clear();
        self.clip_shapes.clear();
        self.parts.clear();
        self.filtered_shapes.clear();
        self.filtered_bounds.clear();
        self.strips = None;
        self.vertices.clear();
        self.dots.clear();
        self.strokes.clear();
        self.faces.clear();
        (self.has_faint_paint, self.is_supersampled) = (false, false);
        self.dashed_lines.clear();
        self.dash_spans.clear();
        self.masks.clear();
        self.heap_bytes = 0;
        (self.opaque_area, self.visible_area) = (0, visible.area());
    }

    /// Whether drawing its shapes can give a band [residuals](crate::Residuals).
    pub fn has_faint_paint(&self) -> bool {
        self.has_faint_paint
    }

    /// The paint state of one of its shapes.
    #[inline(always)]
    pub(crate) fn state_of(&self, shape: &Shape) -> &PaintState {
        &self.states[shape.key.state()]
    }

    /// What one of its shapes is painted with. A mesh has none, since each of its faces has colours.
    #[inline(always)]
    pub(crate) fn paint_of(&self, shape: &Shape) -> Option<Paint<'_>> {
        match self.state_of(shape).source {
            PaintSource::Color => Some(Paint::Color(shape.color)),
            PaintSource::Gradient(index) => Some(Paint::Gradient(&self.gradients[index as usize])),
            PaintSource::Image(index) => Some(Paint::Image(&self.images[index as usize])),
            PaintSource::Mesh { .. } => None,
        }
    }

    #[inline(always)]
    pub(crate) fn hatch_of(&self, state: &PaintState) -> Option<&Hatching> {
        state.hatch.map(|index| &self.hatches[index as usize])
    }

    /// The scope at `index`, which must be a filter.
    pub(crate) fn filter(&self, index: u32) -> &PlacedFilter {
        match &self.scopes[index as usize].kind {
            PlacedKind::Filter(filter) => filter,
            other => unreachable!("{other:?} is not a filter"),
        }
    }

    /// Adds a mask, and returns its index.
    pub(crate) fn add_mask(&mut self, mask: Arc<Mask>) -> u32 {
        self.heap_bytes += mask.memory();
        self.masks.push(mask);
        self.masks.len() as u32 - 1
    }

    /// The memory in the parts that a short primitive can make large.
    #[inline]
    pub fn bytes(&self) -> usize {
        size_of_val(&self.states[..])
            + size_of_val(&self.clip_shapes[..])
            + size_of_val(&self.scopes[..])
            + size_of_val(&self.filtered_shapes[..])
            + size_of_val(&self.filtered_bounds[..])
            + size_of_val(&self.vertices[..])
            + size_of_val(&self.dots[..])
            + size_of_val(&self.strokes[..])
            + size_of_val(&self.faces[..])
            + size_of_val(&self.dashed_lines[..])
            + self.heap_bytes
    }

    /// Reads each cache line of these runs' vertices. A band's runs lie far apart in memory, and here
    /// their cache misses overlap, where in drawing they would come one after another.
    #[inline]
    pub(crate) fn prefetch_runs(&self, runs: &[Shape]) {
        if self.vertices.is_empty() && self.strokes.is_empty() {
            return;
        }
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

    /// Reads the paint states of `shapes`, with their gradients and scopes, if there are too many of those to
    /// stay in the cache.
    #[inline]
    pub(crate) fn prefetch_states(&self, shapes: &[Shape]) {
        const MANY: usize = 32;
        if self.states.len() < MANY {
            return;
        }
        let mut sum = 0;
        for state in shapes.iter().map(|it| self.state_of(it)) {
            sum ^= state.clip.left as u32;
            if let PaintSource::Gradient(index) = state.source {
                sum ^= self.gradients[index as usize].touch();
            }
            if let Some(scope) = state.scope.map(|index| &self.scopes[index as usize]) {
                sum ^= scope.depth;
                if let PlacedKind::Clip(ClipShapes::Own(path), _) = scope.kind {
                    sum ^= path
                        .of(&self.clip_shapes)
                        .first()
                        .map_or(0, |it| self.state_of(it).clip.left as u32);
                }
            }
        }
        std::hint::black_box(sum);
    }

    /// How many times over the opaque rectangles would cover what is visible.
    pub(crate) fn overdraw(&self) -> f64 {
        self.opaque_area as f64 / self.visible_area.max(1) as f64
    }
}
