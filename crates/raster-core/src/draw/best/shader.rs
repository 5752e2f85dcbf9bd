//! From a primitive to its fragments in one row, clipped and with their paint.

use std::ops::Range;

use fearless_simd::prelude::*;

use super::colorer::{Colorer, Source, Stencil};
use super::fragment::{ALL, ColumnSet, Fragment, FragmentSink, MAX_WIDTH, Row, channels_of};
use super::item::{Geometry, InkItem};
use super::mean::premultiplied;
use super::scanner::Scanner;
use crate::draw::Bin;
use crate::draw::source::{ShapeRange, runs_in};
use crate::geometry::{Bounds, Vertex};
use crate::model::Blend;
use crate::paint::{Paint, Sampling};
use crate::pixel::outlined;
use crate::scan::aliased::face::FaceKind;
use crate::shape::{PaintSource, PaintState};

/// The working memory for one row.
#[derive(Debug, Default)]
pub(super) struct Shader {
    scanner: Scanner,
    /// The address of the last clip path in this row, and its fragments.
    path_address: Option<usize>,
    path: Vec<Fragment>,
    /// For each open clip, what it and those round it leave. There may be more, for their memory.
    clips: Vec<Vec<Fragment>>,
    clip_depth: usize,
    clipped: Vec<Fragment>,
    colorer: Colorer,
}

impl Shader {
    pub(super) fn begin_row(&mut self) {
        (self.path_address, self.clip_depth, self.colorer.hatch) = (None, 0, None);
    }

    /// Confines fragments to `path` too, until the clip ends. Unless it `is_seen`, none of them matter.
    #[inline(always)]
    pub(super) fn begin_clip<S: Simd>(&mut self, simd: S, path: Bin<'_>, row: Row, is_seen: bool) {
        let address = Some(path.1.as_ptr().addr());
        if is_seen && std::mem::replace(&mut self.path_address, address) != address {
            let geometry = Geometry::of(&path.1[0], ShapeRange::all(&path));
            self.scan(simd, &geometry, row, 0..row.width, &ColumnSet::up_to(row.width));
            std::mem::swap(&mut self.path, &mut self.scanner.fragments);
        }
        self.clips.resize_with(self.clips.len().max(self.clip_depth + 1), Vec::new);
        let (outer, [own, ..]) = self.clips.split_at_mut(self.clip_depth) else {
            unreachable!("there is room")
        };
        own.clear();
        own.extend_from_slice(if is_seen { &self.path } else { &[] });
        if let Some(outer) = outer.last() {
            intersect(own, outer, &mut self.clipped);
        }
        self.clip_depth += 1;
    }

    pub(super) fn end_clip(&mut self) {
        self.clip_depth -= 1;
    }

    #[inline(always)]
    fn scan<S: Simd>(
        &mut self,
        simd: S,
        geometry: &Geometry<'_>,
        row: Row,
        columns: Range<usize>,
        open: &ColumnSet,
    ) {
        outlined!(simd, self.scanner.scan(simd, geometry, row, columns, open));
    }

    /// Gives `sink` the fragments that `ink` has in `columns`.
    #[inline(always)]
    pub(super) fn draw<S: Simd, F: FragmentSink>(
        &mut self,
        simd: S,
        ink: &InkItem<'_>,
        columns: Range<usize>,
        row: Row,
        sink: &mut F,
    ) {
        let (arena, first, geometry) = match ink {
            InkItem::Primitive(it) => (it.arena, it.first, &it.geometry),
            InkItem::Layer(layer) => {
                sink.begin_primitive(Blend::Over, 1.0);
                self.scanner.fragments.clear();
                self.scanner.fragments.push(Fragment { columns, samples: [ALL; 16] });
                return self.shade(simd, Bounds::EMPTY, (Source::Layer(layer), None), row, sink);
            }
        };
        let state = arena.state_of(first);
        let is_xor = state.blend == Blend::Xor;
        sink.begin_primitive(state.blend, if is_xor { 1.0 } else { state.opacity });
        if let Geometry::Mesh(shapes) = *geometry {
            return self.draw_mesh(simd, (shapes, state), columns, row, sink);
        }
        self.scan(simd, geometry, row, columns.clone(), sink.open());
        if self.scanner.fragments.is_empty() {
            return;
        }
        let source = match arena.paint_of(first) {
            Some(Paint::Color(color)) => {
                Source::Solid(premultiplied(if is_xor { color.with_alpha(255) } else { color }))
            }
            Some(Paint::Gradient(gradient)) => Source::Gradient(gradient),
            Some(Paint::Image(image)) => {
                let columns = row.left + columns.start as i32..row.left + columns.end as i32;
                self.colorer.sampler.prepare(image, Bounds::new(columns, row.y..row.y + 1));
                let is_straight = is_xor && image.sampling == Sampling::Area;
                if is_straight { Source::StraightImage(image) } else { Source::Image(image) }
            }
            Some(Paint::Layer(..)) | None => unreachable!("only groups and meshes have those"),
        };
        let hatch = arena.hatch_of(state);
        if hatch.is_some_and(|&it| self.colorer.hatch.replace(it) != Some(it)) {
            self.colorer.hatched = ColumnSet::default();
        }
        self.shade(simd, state.sample_clip, (source, hatch.map(|_| Stencil::Hatch)), row, sink);
    }

    /// Faces are taken from the last, and opaque ones hide the others by themselves.
    #[inline(always)]
    fn draw_mesh<S: Simd, F: FragmentSink>(
        &mut self,
        simd: S,
        (shapes, state): (ShapeRange<'_>, &PaintState),
        columns: Range<usize>,
        row: Row,
        sink: &mut F,
    ) {
        let is_opaque = F::IS_FROM_FRONT
            && matches!(state.source, PaintSource::Mesh { alpha: Some(255), .. })
            && (state.blend, state.opacity) == (Blend::Over, 1.0);
        if !is_opaque {
            self.colorer.taken.resize(MAX_WIDTH, [0; 16]);
            self.colorer.taken[columns.clone()].fill([0; 16]);
        }
        for (arena, runs) in shapes.bins().rev() {
            for face in
                runs_in(runs, row.y..row.y + 1).flat_map(|(_, range, _)| &arena.faces[range]).rev()
            {
                let (min, max) = Vertex::extremes(&face.corners);
                let bounds = min.pixel().bounds_to(max.pixel());
                if bounds.rows().contains(&row.y) {
                    let own = row.columns_of(bounds);
                    let own = own.start.max(columns.start)..own.end.min(columns.end);
                    self.scan(simd, &Geometry::Quad(face.corners), row, own, sink.open());
                    let is_flat = face.kind == FaceKind::Flat;
                    let source = if is_flat {
                        Source::Solid(channels_of(face.colors[0]))
                    } else {
                        Source::Gouraud(face)
                    };
                    self.shade(
                        simd,
                        state.sample_clip,
                        (source, (!is_opaque).then_some(Stencil::Untaken)),
                        row,
                        sink,
                    );
                }
            }
        }
    }

    /// Clips the scanner's fragments, and gives them to `sink`. `clip` is in samples, and matters only if it
    /// cuts through pixels.
    #[inline(always)]
    fn shade<S: Simd>(
        &mut self,
        simd: S,
        clip: Bounds,
        (paint, stencil): (Source<'_>, Option<Stencil>),
        row: Row,
        sink: &mut impl FragmentSink,
    ) {
        let fragments = &mut self.scanner.fragments;
        if (clip.left | clip.top | clip.right | clip.bottom) & 15 != 0 {
            intersect(fragments, &fragments_of(clip, row), &mut self.clipped);
        }
        if let Some(clip) = self.clips[..self.clip_depth].last() {
            intersect(fragments, clip, &mut self.clipped);
        }
        outlined!(simd, self.colorer.shade(simd, fragments, (paint, stencil), row, sink));
    }
}

/// The fragments of a rectangle of samples: its first column, those between, and its last.
fn fragments_of(clip: Bounds, row: Row) -> [Fragment; 3] {
    let pixels = clip.pixels_of_samples();
    let inner = pixels.left + 1..(pixels.right - 1).max(pixels.left + 1);
    [pixels.left..inner.start, inner.clone(), inner.end..pixels.right].map(|columns| {
        let from = |sample: i32| ALL << (sample - 16 * columns.start).clamp(0, 16);
        let bits = from(clip.left) & !from(clip.right) & ALL;
        let samples = std::array::from_fn(|lane| {
            if clip.rows().contains(&(16 * row.y + lane as i32)) { bits } else { 0 }
        });
        Fragment { columns: row.columns_of(Bounds::new(columns, 0..0)), samples }
    })
}

/// Keeps the samples of `fragments` that `clip` has too. `spare` is working memory.
#[inline(always)]
fn intersect(fragments: &mut Vec<Fragment>, mut clip: &[Fragment], spare: &mut Vec<Fragment>) {
    spare.clear();
    for fragment in &*fragments {
        clip = &clip[clip.partition_point(|it| it.columns.end <= fragment.columns.start)..];
        for other in clip
            .iter()
            .take_while(|it| it.columns.start < fragment.columns.end)
            .filter(|it| !it.columns.is_empty())
        {
            let columns = fragment.columns.start.max(other.columns.start)
                ..fragment.columns.end.min(other.columns.end);
            spare.push(Fragment {
                columns,
                samples: std::array::from_fn(|lane| fragment.samples[lane] & other.samples[lane]),
            });
        }
    }
    std::mem::swap(fragments, spare);
}
