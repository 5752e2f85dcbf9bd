//! The sink that follows a plan: it gives each primitive to the painter, or has it rasterized.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use display_list::{Picture, Piece, Primitive, PrimitiveSink, View, WideHairlines};
use raster_core::{
    Blend, Color, EffectKind, FillRule, Purpose, Scope, ScopeContext, Style, Transform,
};

use super::scope::Begun;
use super::{Definitions, Painter};
use crate::canvas::{Canvas, Filter, Ink, Paint, Shape};
use crate::limits::Limits;
use crate::page::Page;
use crate::path::Path;
use crate::plan::{Action, Plan, Step};
use crate::raster::{Patches, Rasterizer};
use crate::support::reach_of;
use crate::{VectorOptions, VectorWarning};

/// Draws all of a page. `definitions` are those that the canvas has from the file's other pages.
pub(crate) fn paint_page<C: Canvas, R: Rasterizer>(
    (canvas, definitions): (&mut C, &mut Definitions),
    rasterizer: &mut R,
    (picture, view): (&Picture, &View),
    page: &Page,
    options: &VectorOptions,
) -> Result<Vec<VectorWarning>, R::Error> {
    let (pieces, background) = (Vec::from_iter(Piece::whole_in(picture)), picture.background());
    let plan = Plan::new(&pieces, page, options, C::ABILITIES, background.is_opaque());
    let limits = Limits::of(picture, options);
    let patches =
        Patches::new(rasterizer, (picture, view), (&pieces, &plan.starts), page, options)?;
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
        tile: None,
        path: Path::default(),
    };
    let warnings = plan.warnings.clone();
    let mut sink = PageSink {
        painter,
        patches,
        options,
        steps: &plan.steps,
        next: 0,
        hidden_until: 0,
        warnings,
        failure: None,
    };
    sink.begin_page(&plan, background)?;
    for piece in &pieces {
        piece.walk(&page.view, &mut WideHairlines::new(&mut sink, 1.0 / page.zoom));
        sink.failure.take().map_or(Ok(()), Err)?;
        sink.patches.rasterizer.check_cancelled()?;
        limits.check(sink.painter.canvas.usage())?;
    }
    sink.painter.end_all();
    if !plan.uncovers && !plan.operators.is_empty() {
        let patch = sink.patches.of_changes(&plan.operators, sink.painter.canvas.usage())?;
        sink.painter.draw_patch(patch, Blend::Over);
    }
    Ok(sink.warnings.into_iter().collect())
}

pub(super) struct PageSink<'a, C, R: Rasterizer> {
    pub(super) painter: Painter<'a, C>,
    pub(super) patches: Patches<'a, R>,
    pub(super) options: &'a VectorOptions,
    /// The steps of the plan that are not yet done.
    steps: &'a [Step],
    /// The number of the next primitive, and of the first after those that an image stands for.
    next: usize,
    hidden_until: usize,
    pub(super) warnings: BTreeSet<VectorWarning>,
    failure: Option<R::Error>,
}

impl<C: Canvas, R: Rasterizer> PageSink<'_, C, R> {
    fn begin_page(&mut self, plan: &Plan, background: Color) -> Result<(), R::Error> {
        if plan.uncovers {
            let all = 0..plan.starts[plan.starts.len() - 1];
            self.patch((all, &plan.operators), (Purpose::Picture, background))?;
        }
        if background.alpha() > 0 {
            let page = Path::of_rect(&self.painter.page.rect);
            self.painter
                .canvas
                .draw(Shape::Path(&page), &Ink::fill(Paint::Solid(background), FillRule::NonZero));
        }
        Ok(())
    }

    fn patch(
        &mut self,
        ranges: (Range<usize>, &[Range<usize>]),
        how: (Purpose, Color),
    ) -> Result<(), R::Error> {
        if let Some((patch, hole)) =
            self.patches.round_operators(ranges, how, self.painter.canvas.usage())?
        {
            self.painter.draw_patch(Some(patch), Blend::Over);
            self.painter.clip_away(&hole);
        }
        Ok(())
    }

    fn take_step(&mut self, Step { primitives, container, action }: &Step) -> Result<(), R::Error> {
        let (primitives, usage) = (primitives.clone(), self.painter.canvas.usage());
        let depth = container.as_ref().map_or(0, |it| it.depth());
        let effect = container.as_ref().and_then(|it| it.effect());
        self.painter.begin_contents(container.as_deref());
        match (action, effect) {
            (Action::Skip, _) => self.hidden_until = primitives.end,
            (&Action::Replace(purpose, blend), _) => {
                self.hidden_until = primitives.end;
                let patch = self.patches.of(primitives, purpose, usage)?;
                self.painter.draw_patch(patch, blend);
            }
            (Action::Patch(operators), _) => {
                self.patch((primitives, operators), (Purpose::Contents(depth), Color::TRANSPARENT))?
            }
            (Action::Shadow, Some(effect)) => {
                let patch = self.patches.of(primitives, Purpose::Shadow(depth), usage)?;
                self.painter.draw_patch(patch, Blend::Over);
                self.painter.clip_effect(effect);
            }
            (Action::Filter, Some(effect)) => {
                let EffectKind::Filter(steps, transform) = &effect.kind else { return Ok(()) };
                let (to_page, end) = (transform.then(&self.painter.outer), primitives.end);
                let reach = reach_of(steps, &to_page) + 1.0;
                match self.patches.area_of(primitives, Purpose::Effect(depth))? {
                    Some(area) => {
                        self.painter.clip_effect(effect);
                        self.painter.begin_filter(&Filter {
                            steps,
                            to_page,
                            area: area.grown(reach),
                        });
                    }
                    None => self.hidden_until = end,
                }
            }
            (Action::Shadow | Action::Filter, None) => {}
        }
        Ok(())
    }

    fn try_draw(&mut self, style: &Style<'_>, primitive: Primitive<'_>) -> Result<(), R::Error> {
        while let [step, rest @ ..] = self.steps
            && step.primitives.start <= self.next
        {
            self.steps = rest;
            if self.next >= self.hidden_until {
                self.take_step(step)?;
            }
        }
        let (primitive, tile) = match primitive {
            Primitive::Tiled { inner, tile, .. } => (inner.clone(), Some(tile)),
            other => (other, None),
        };
        if self.next < self.hidden_until
            || (style.is_hidden() && matches!(primitive, Primitive::Text { .. }))
        {
            if let Primitive::Text { at, text, font } = primitive {
                self.painter.draw_invisible_text(style, font, at, text);
            }
            return Ok(());
        }
        if !self.painter.begin_primitive(style) {
            return Ok(());
        }
        self.painter.tile = tile.map(|it| self.define_tile(it, style)).transpose()?.flatten();
        let Primitive::Text { at, text, font } = primitive else {
            self.painter.draw(style, primitive);
            return Ok(());
        };
        let colored = self.painter.draw_text(style, font, at, text);
        colored.iter().try_for_each(|glyph| self.draw_color_glyph(glyph, style))
    }
}

impl<C: Canvas, R: Rasterizer> PrimitiveSink for PageSink<'_, C, R> {
    fn enter(&mut self, scope: Option<&Arc<Scope>>, context: &ScopeContext) {
        self.painter.enter(scope, context);
    }

    fn draw(&mut self, style: &Style<'_>, primitive: Primitive<'_>) {
        if self.failure.is_none() && !self.painter.is_full() {
            self.failure = self.try_draw(style, primitive).err();
        }
        self.next += 1;
    }
}
