//! The sink that draws a picture's primitives on a canvas.

mod definitions;
mod markers;
mod paints;
mod pens;
mod scope;
mod shapes;
mod text;

use std::ops::Range;
use std::sync::Arc;

use display_list::{Picture, Piece, Primitive, PrimitiveSink, View, WideHairlines};
use raster_core::{Blend, FillRule, Rect, Scope, ScopeContext, Style, Transform};

use crate::canvas::{Canvas, Id, Ink, Paint, Shape};
use crate::limits::Limits;
use crate::page::Page;
use crate::path::Path;
use crate::plan::Plan;
use crate::raster::{Patch, Patches, Rasterizer};
use crate::{VectorOptions, VectorWarning};
pub(crate) use definitions::Definitions;
use definitions::Key;
use scope::Begun;

/// Draws all of a page. `definitions` are those that the canvas has from the file's other pages.
pub(crate) fn paint_page<C: Canvas, R: Rasterizer>(
    (canvas, definitions): (&mut C, &mut Definitions),
    rasterizer: &mut R,
    (picture, view): (&Picture, &View),
    page: &Page,
    options: &VectorOptions,
) -> Result<Vec<VectorWarning>, R::Error> {
    let pieces: Vec<Piece> = Piece::whole_in(picture).collect();
    let plan = Plan::new(&pieces, page, options, C::HAS_GOURAUD_SHADING);
    let limits = Limits::of(picture, options);
    let patches =
        Patches::new(rasterizer, (picture, view), (&pieces, &plan.starts), page, options)?;
    if picture.background().alpha() > 0 {
        canvas.draw(
            Shape::Path(&Path::of_rect(&page.rect)),
            &Ink::fill(Paint::Solid(picture.background()), FillRule::NonZero),
        );
    }
    definitions.begin_page(picture, view);
    let painter = Painter {
        canvas,
        definitions,
        page,
        outlines_text: options.outlines_text,
        limits,
        outer: Transform::IDENTITY,
        scope: None,
        begun: Begun::default(),
        visible: page.rect,
        path: Path::default(),
    };
    let mut sink =
        PageSink { painter, patches, rasterized: &plan.rasterized, next: 0, failure: None };
    for piece in &pieces {
        piece.walk(&page.view, &mut WideHairlines::new(&mut sink, 1.0 / page.zoom));
        sink.failure.take().map_or(Ok(()), Err)?;
        sink.patches.rasterizer.check_cancelled()?;
        limits.check(sink.painter.canvas.usage())?;
    }
    sink.painter.enter(None, &ScopeContext::default());
    sink.painter.begin_groups();
    if let Some(primitives) = plan.xor.clone() {
        let patch = sink.patches.of_xor(primitives, sink.painter.canvas.usage())?;
        sink.painter.draw_patch(patch);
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
    fn enter(&mut self, scope: Option<&Arc<Scope>>, context: &ScopeContext) {
        self.painter.enter(scope, context);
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
                match self.patches.of(image.clone(), self.painter.canvas.usage()) {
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

/// Turns primitives into a canvas's shapes. Every line that it is given has a width.
struct Painter<'a, C> {
    canvas: &'a mut C,
    definitions: &'a mut Definitions,
    page: &'a Page,
    outlines_text: bool,
    limits: Limits,
    /// From the picture to the page, for this piece.
    outer: Transform,
    /// The scope of the next primitive.
    scope: Option<Arc<Scope>>,
    begun: Begun,
    /// The part of the page in which the primitive can show.
    visible: Rect,
    /// Kept for its memory.
    path: Path,
}

impl<C: Canvas> Painter<'_, C> {
    fn is_full(&self) -> bool {
        !self.limits.allow(self.canvas.usage())
    }

    /// Draws an image that is already clipped.
    fn draw_patch(&mut self, patch: Option<Patch>) {
        if let Some((bitmap, to_page)) = patch {
            self.begin_groups();
            self.canvas.set_opacity(1.0);
            let image = self.canvas.define_image(bitmap);
            self.canvas.draw_image(image, &to_page);
        }
    }

    /// The definition with this key. `define` is called only the first time.
    fn defined(&mut self, key: Key, define: impl FnOnce(&mut Self) -> Id) -> Id {
        if let Some(&id) = self.definitions.ids.get(&key) {
            return id;
        }
        let id = define(self);
        self.definitions.ids.insert(key, id);
        id
    }
}

/// Whether a line of this `width` in pixels stands for a hairline, or is thinner.
fn is_hairline(width: f64) -> bool {
    width <= 1.0 + 1e-9
}
