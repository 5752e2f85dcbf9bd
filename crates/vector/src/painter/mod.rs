//! The sink that draws a picture's primitives on a canvas.

mod markers;
mod paints;
mod shapes;
mod text;

use std::io;
use std::ops::Range;

use display_list::{Picture, Piece, Primitive, PrimitiveSink, View, WideHairlines};
use raster_core::{Blend, ClipRun, FillRule, Rect, Scope, Style, Transform};
use rustc_hash::FxHashMap;

use crate::canvas::{Canvas, Id, Ink, Paint, Shape};
use crate::clip::confine;
use crate::page::{Page, encloses, intersection};
use crate::path::Path;
use crate::plan::Plan;
use crate::raster::{Patch, Patches, Rasterizer};
use crate::{VectorOptions, VectorWarning};

/// A page may take this many bytes, plus this many times the memory of its picture.
const PAGE_BYTES: usize = 512 << 20;
const PAGE_FACTOR: usize = 64;

/// Draws all of a page.
pub(crate) fn paint_page<C: Canvas, R: Rasterizer>(
    canvas: &mut C,
    rasterizer: &mut R,
    (picture, view): (&Picture, &View),
    page: &Page,
    options: &VectorOptions,
) -> Result<Vec<VectorWarning>, R::Error> {
    let pieces: Vec<Piece> = Piece::whole_in(picture).collect();
    let plan = Plan::new(&pieces, page, options, C::HAS_GOURAUD_SHADING);
    let patches =
        Patches::new(rasterizer, (picture, view), (&pieces, &plan.starts), page, options)?;
    if picture.background().alpha() > 0 {
        canvas.draw(
            Shape::Path(&Path::of_rect(&page.rect)),
            &Ink::fill(Paint::Solid(picture.background()), FillRule::NonZero),
        );
    }
    let limit = picture.memory().saturating_mul(PAGE_FACTOR).saturating_add(PAGE_BYTES);
    let mut sink = PageSink {
        painter: Painter::new(canvas, page, options.outlines_text, limit),
        patches,
        rasterized: &plan.rasterized,
        next: 0,
        failure: None,
    };
    for piece in &pieces {
        piece.walk(&page.view, &mut WideHairlines::new(&mut sink, 1.0 / page.zoom));
        sink.failure.take().map_or(Ok(()), Err)?;
        sink.patches.rasterizer.check_cancelled()?;
        if sink.painter.is_full() {
            let message = format!(
                "the page comes to more than the limit of {} MiB; rasterize its dense parts",
                limit >> 20
            );
            return Err(io::Error::other(message).into());
        }
    }
    sink.painter.enter(&Scope::default());
    sink.painter.end_clips();
    if let Some(primitives) = plan.xor.clone() {
        sink.painter.draw_patch(sink.patches.of_xor(primitives)?);
    }
    Ok(plan.warnings.iter().copied().collect())
}

/// Follows a plan: gives each primitive to the painter, or has it rasterized.
struct PageSink<'a, C, R: Rasterizer> {
    painter: Painter<'a, C>,
    patches: Patches<'a, R>,
    /// The images that are not finished.
    rasterized: &'a [Range<usize>],
    next: usize,
    failure: Option<R::Error>,
}

impl<C: Canvas, R: Rasterizer> PrimitiveSink for PageSink<'_, C, R> {
    fn enter(&mut self, scope: &Scope<'_>, _: &Style<'_>) {
        self.painter.enter(scope);
    }

    fn draw(&mut self, style: &Style<'_>, primitive: Primitive<'_>) {
        let number = self.next;
        self.next += 1;
        if self.failure.is_some() || self.painter.is_full() {
            return;
        }
        match self.rasterized {
            [image, rest @ ..] if image.end == self.next => {
                self.rasterized = rest;
                match self.patches.of(image.clone()) {
                    Ok(patch) => self.painter.draw_patch(patch),
                    Err(error) => self.failure = Some(error),
                }
            }
            [image, ..] if image.contains(&number) => {}
            _ if style.blend == Blend::Xor => {}
            _ => self.painter.draw(style, primitive),
        }
    }
}

/// Tells one definition from the others of its page.
type Key = [u64; 10];

/// Turns primitives into a canvas's shapes. No line that it is given is a hairline.
struct Painter<'a, C> {
    canvas: &'a mut C,
    page: &'a Page,
    outlines_text: bool,
    /// The most bytes that the canvas may take.
    limit: usize,
    /// From the picture to the page, for this piece.
    outer: Transform,
    group: Option<u64>,
    /// The piece's clip path, and whether the canvas has begun that.
    clip_run: Option<ClipRun>,
    has_clip_path: bool,
    /// The clipping rectangle that the canvas has begun, inside the clip path.
    clip_rect: Option<Rect>,
    /// The part of the page in which the primitive can show.
    visible: Rect,
    definitions: FxHashMap<Key, Id>,
    /// Kept for its memory.
    path: Path,
}

impl<'a, C: Canvas> Painter<'a, C> {
    fn new(canvas: &'a mut C, page: &'a Page, outlines_text: bool, limit: usize) -> Self {
        let (outer, group, clip_run, has_clip_path, clip_rect, definitions, path) =
            Default::default();
        Self {
            canvas,
            page,
            outlines_text,
            limit,
            outer,
            group,
            clip_run,
            has_clip_path,
            clip_rect,
            visible: page.rect,
            definitions,
            path,
        }
    }

    fn is_full(&self) -> bool {
        self.canvas.len() > self.limit
    }

    fn enter(&mut self, scope: &Scope<'_>) {
        let (outer, group) = (scope.transform.then(&self.page.shift), scope.group.map(|it| it.id));
        let path_of = |run: Option<&ClipRun>| run.map(|it| std::sync::Arc::as_ptr(&it.path));
        let keeps_clip = path_of(scope.clip) == path_of(self.clip_run.as_ref())
            && (scope.clip.is_none() || outer == self.outer);
        if group != self.group || !keeps_clip {
            self.end_clips();
        }
        if group != self.group {
            if self.group.is_some() {
                self.canvas.end_group();
            }
            if let Some(group) = scope.group {
                self.canvas.begin_group(group.opacity, group.is_seamless);
            }
        }
        (self.outer, self.group, self.clip_run) = (outer, group, scope.clip.cloned());
    }

    fn end_clips(&mut self) {
        for has_begun in [self.clip_rect.take().is_some(), std::mem::take(&mut self.has_clip_path)]
        {
            if has_begun {
                self.canvas.end_clip();
            }
        }
    }

    /// Has the canvas clip as `style` and the piece do. Returns false if nothing can show.
    fn begin_clips(&mut self, style: &Style<'_>) -> bool {
        let corner = self.page.shift.apply(Default::default());
        let clip = Rect::new(style.clip.min() + corner, style.clip.max() + corner);
        self.visible = intersection(&intersection(&clip, &self.page.picture), &self.page.rect);
        if self.visible.width() <= 0.0 || self.visible.height() <= 0.0 {
            return false;
        }
        if let Some(run) = self.clip_run.as_ref().filter(|_| !self.has_clip_path) {
            let mut path = Path::default();
            path.add_steps(&run.path.steps, &run.path.transform.then(&self.outer));
            if path.extent().is_some_and(|it| !self.page.is_near(&it)) {
                path = confine(&path, &self.page.rect.grown(1.0), true);
            }
            self.canvas.begin_clip(&path, run.path.rule);
            self.has_clip_path = true;
        }
        let wanted = Some(self.visible).filter(|it| !encloses(it, &self.page.rect));
        if wanted != self.clip_rect {
            if self.clip_rect.is_some() {
                self.canvas.end_clip();
            }
            if let Some(rect) = &wanted {
                self.canvas.begin_clip(&Path::of_rect(rect), FillRule::NonZero);
            }
            self.clip_rect = wanted;
        }
        true
    }

    /// Draws an image that is already clipped.
    fn draw_patch(&mut self, patch: Option<Patch>) {
        if let Some((bitmap, to_page)) = patch {
            self.end_clips();
            let image = self.canvas.define_image(&bitmap);
            self.canvas.draw_image(image, &to_page);
        }
    }

    /// The definition with this key. `define` is called only the first time.
    fn defined(&mut self, key: Key, define: impl FnOnce(&mut Self) -> Id) -> Id {
        if let Some(&id) = self.definitions.get(&key) {
            return id;
        }
        let id = define(self);
        self.definitions.insert(key, id);
        id
    }
}

/// Whether a line of this `width` in pixels stands for a hairline, or is thinner.
fn is_hairline(width: f64) -> bool {
    width <= 1.0 + 1e-9
}

/// The kinds of definition.
#[derive(Clone, Copy)]
enum Kind {
    Gradient,
    Hatch,
    HatchLines,
    Tile,
    Image,
    Marker,
    Glyph,
}

fn key(kind: Kind, [first, second, third]: [u64; 3], numbers: [f64; 6]) -> Key {
    let [a, b, c, d, e, f] = numbers.map(f64::to_bits);
    [kind as u64, first, second, third, a, b, c, d, e, f]
}
