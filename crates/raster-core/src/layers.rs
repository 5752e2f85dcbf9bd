//! Drawing shapes that have effects, by way of other bands.
//!
//! There are three levels, each inside the one before.
//!
//! 1. A *group* is drawn in a transparent layer, which is then blended with the band.
//! 2. A *clip run* is drawn unclipped. The pixels outside its path are saved first and put back
//!    afterwards, so the path costs the same for any number of primitives.
//! 3. A mesh, or a primitive with a gradient, is drawn in a transparent *source* and composited.
//!
//! In a seamless group every primitive goes through the source, and takes its clip path as a mask.

use std::sync::Arc;

use crate::drawer::Drawer;
use crate::paint::composite::{Operator, Source, composite, restore_unmasked, save_unmasked};
use crate::paint::{Seams, Texture};
use crate::scan::face;
use crate::shape::{ClipShapes, Role, RunKind, ShapeKind};
use crate::simd::at_level;
use crate::stretch::{Stretch, extent};
use crate::{Arena, Band, Blend, Bounds, Color, Shape};

/// The working memory for effects.
#[derive(Debug, Default)]
pub(crate) struct Layers {
    /// It is transparent between groups.
    group: Band,
    seams: Seams,
    clip: ClipMask,
    saved: Band,
    source: SourceLayer,
}

impl Layers {
    pub(crate) fn draw(
        &mut self,
        drawer: &mut Drawer,
        band: &mut Band,
        area: Bounds,
        bins: &[(&Arena, &[Shape])],
    ) {
        let stretches: Vec<Stretch<'_>> = Stretch::all_in(bins).collect();
        for members in stretches.chunk_by(|a, b| a.state().group() == b.state().group()) {
            let Some(group) = members[0].state().group() else {
                self.draw_clip_runs(drawer, band, area, members);
                continue;
            };
            let inked = extent(members, area);
            if inked.is_empty() || drawer.cancel_token().is_cancelled() {
                continue;
            }
            let mut layer = std::mem::take(&mut self.group);
            layer.reuse_for(inked);
            if group.is_seamless {
                self.draw_seamless(drawer, &mut layer, members);
            } else {
                self.draw_clip_runs(drawer, &mut layer, inked, members);
            }
            let source = Source {
                layer: &mut layer,
                gradient: None,
                masks: [None; 2],
                opacity: group.opacity,
            };
            at_level!(drawer.simd, simd => composite(simd, source, band, Operator::Over));
            self.group = layer;
        }
        self.clip.path = None;
    }

    fn draw_clip_runs(
        &mut self,
        drawer: &mut Drawer,
        band: &mut Band,
        area: Bounds,
        stretches: &[Stretch<'_>],
    ) {
        let run_id = |it: &Stretch<'_>| it.state().clip_path().map(|it| it.0);
        for run in stretches.chunk_by(|a, b| run_id(a) == run_id(b)) {
            let Some((_, path)) = run[0].state().clip_path() else {
                self.source.draw_unclipped(drawer, band, area, run);
                continue;
            };
            let inked = extent(run, area);
            if !inked.is_empty() && !drawer.cancel_token().is_cancelled() {
                let (mask, saved) =
                    (self.clip.get(drawer, path, inked, area), self.saved.reuse_for(inked));
                at_level!(drawer.simd, simd => save_unmasked(simd, band, mask, saved));
                self.source.draw_unclipped(drawer, band, inked, run);
                at_level!(drawer.simd, simd => restore_unmasked(simd, band, mask, saved));
            }
        }
    }

    fn draw_seamless(&mut self, drawer: &mut Drawer, layer: &mut Band, stretches: &[Stretch<'_>]) {
        let area = layer.bounds();
        self.seams.reset(area);
        for_each_primitive(drawer, stretches, area, |drawer, primitive, inked| {
            let state = primitive[0].state();
            let operator = match state.blend {
                Blend::Xor => Operator::Xor,
                Blend::Over => Operator::Seamless(&mut self.seams, fill_alpha(&primitive[0])),
            };
            let mask = state.clip_path().map(|(_, path)| self.clip.get(drawer, path, inked, area));
            self.source.composite(drawer, primitive, inked, mask, layer, operator);
        });
    }
}

/// The alpha of a fill where it covers a whole pixel, if that is the same everywhere.
fn fill_alpha(primitive: &Stretch<'_>) -> Option<u8> {
    let state = primitive.state();
    match (state.role(), &state.texture) {
        (Role::Mesh { alpha, .. }, _) => alpha,
        (Role::Fill, None) => {
            state.gradient().map_or(Some(primitive.shapes[0].color.alpha()), |it| it.alpha())
        }
        (Role::Fill, Some(Texture::Image(image))) => image.is_opaque().then_some(255),
        (Role::Fill, Some(Texture::Hatch(..))) | (Role::Other, _) => None,
    }
}

/// Calls `draw` with the stretches of each primitive that has ink in `area`, and the bounds of that ink.
fn for_each_primitive(
    drawer: &mut Drawer,
    stretches: &[Stretch<'_>],
    area: Bounds,
    mut draw: impl FnMut(&mut Drawer, &[Stretch<'_>], Bounds),
) {
    let parts: Vec<Stretch<'_>> = stretches.iter().flat_map(|it| it.primitives()).collect();
    for primitive in parts.chunk_by(Stretch::is_continued_by) {
        let inked = extent(primitive, area);
        if !inked.is_empty() && !drawer.cancel_token().is_cancelled() {
            draw(drawer, primitive, inked);
        }
    }
}

/// The coverage of the last clip path.
#[derive(Debug, Default)]
struct ClipMask {
    path: Option<Arc<ClipShapes>>,
    mask: Band,
}

impl ClipMask {
    /// A mask that has the pixels in `needed`. A path that is wanted again is drawn for all of `area`.
    fn get(
        &mut self,
        drawer: &mut Drawer,
        path: &Arc<ClipShapes>,
        needed: Bounds,
        area: Bounds,
    ) -> &Band {
        let is_same = self.path.as_ref().is_some_and(|it| Arc::ptr_eq(it, path));
        if !(is_same && self.mask.bounds().surrounds(&needed)) {
            let area = if is_same { area.intersection(&path.extent) } else { needed };
            self.mask.reuse_for(area).clear(area, Color::TRANSPARENT);
            drawer.draw_one(&mut self.mask, [(&path.arena, &path.shapes[..])].into_iter());
            self.path = Some(Arc::clone(path));
        }
        &self.mask
    }
}

/// Where one primitive is drawn before it is composited.
#[derive(Debug, Default)]
struct SourceLayer {
    /// It is transparent between primitives.
    layer: Band,
    /// The coverage of a mesh.
    outline: Band,
}

impl SourceLayer {
    fn draw_unclipped(
        &mut self,
        drawer: &mut Drawer,
        band: &mut Band,
        area: Bounds,
        stretches: &[Stretch<'_>],
    ) {
        let is_direct =
            |it: &Stretch<'_>| it.state().gradient().is_none() && it.state().role() == Role::Other;
        for alike in stretches.chunk_by(|a, b| is_direct(a) == is_direct(b)) {
            if is_direct(&alike[0]) {
                drawer.draw(band, area, alike.iter().map(Stretch::bin));
                continue;
            }
            for_each_primitive(drawer, alike, area, |drawer, primitive, inked| {
                let operator = if primitive[0].state().blend == Blend::Xor {
                    Operator::Xor
                } else {
                    Operator::Over
                };
                self.composite(drawer, primitive, inked, None, band, operator);
            });
        }
    }

    fn composite(
        &mut self,
        drawer: &mut Drawer,
        primitive: &[Stretch<'_>],
        inked: Bounds,
        clip: Option<&Band>,
        band: &mut Band,
        operator: Operator<'_>,
    ) {
        let (state, layer) = (primitive[0].state(), self.layer.reuse_for(inked));
        let mut masks = [clip, None];
        if let Role::Mesh { has_outline, .. } = state.role() {
            draw_faces(drawer, primitive, layer);
            if has_outline {
                self.outline.reuse_for(inked).clear(inked, Color::TRANSPARENT);
                drawer.draw_one(&mut self.outline, primitive.iter().map(outline_in));
                masks[1] = Some(&self.outline);
            }
        } else {
            drawer.draw_one(layer, primitive.iter().map(Stretch::bin));
        }
        let source = Source { layer, gradient: state.gradient(), masks, opacity: 255 };
        at_level!(drawer.simd, simd => composite(simd, source, band, operator));
    }
}

fn draw_faces(drawer: &Drawer, mesh: &[Stretch<'_>], layer: &mut Band) {
    for stretch in mesh {
        for (kind, range, _) in stretch.runs_in(layer.bounds().rows()) {
            if kind == RunKind::Faces && !drawer.cancel_token().is_cancelled() {
                at_level!(drawer.simd, simd => face::draw(simd, layer, &stretch.arena.faces[range]));
            }
        }
    }
}

/// The runs of a mesh's outline, which follow its faces.
fn outline_in<'a>(mesh: &Stretch<'a>) -> (&'a Arena, &'a [Shape]) {
    let faces = mesh
        .shapes
        .partition_point(|it| matches!(it.kind, ShapeKind::Run { kind: RunKind::Faces, .. }));
    (mesh.arena, &mesh.shapes[faces..])
}
