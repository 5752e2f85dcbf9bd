//! From a batch's commands to resolved primitives.

use raster_core::{Purpose, Rect, ScopeContext, Transform};

use super::selection::Selector;
use super::state::State;
use super::{Piece, Primitive, PrimitiveSink, Quality, View, WideHairlines};
use crate::store::Step;

impl Piece {
    /// Gives `sink` the piece's primitives, as seen through `view`.
    pub fn walk(&self, view: &View, sink: &mut impl PrimitiveSink) {
        if self.selection.is_none() && !self.widens_hairlines(view) {
            self.walk_plainly(view, sink)
        } else {
            self.walk_adjusted(view, sink)
        }
    }

    fn widens_hairlines(&self, view: &View) -> bool {
        self.placement.hairline * view.zoom().abs() > 1.0
    }

    #[cold]
    fn walk_adjusted(&self, view: &View, sink: &mut dyn PrimitiveSink) {
        let sink = if self.widens_hairlines(view) {
            &mut WideHairlines::new(sink, self.placement.hairline)
        } else {
            sink
        };
        match &self.selection {
            Some(selection) => {
                // A later part draws only the last primitive, which is selected.
                let next = if self.continues() { self.batch.primitive_count() - 1 } else { 0 };
                self.walk_plainly(
                    view,
                    &mut Selector { sink, selection, next, key: None, scope: None }
                        as &mut dyn PrimitiveSink,
                );
            }
            None => self.walk_plainly(view, sink),
        }
    }

    fn walk_plainly(&self, view: &View, sink: &mut (impl PrimitiveSink + ?Sized)) {
        let mut state = State::new(
            self.batch.attributes(),
            &self.placement,
            view,
            view.quality() == Quality::Best,
        );
        let context = ScopeContext {
            transform: state.placed(Transform::IDENTITY),
            view: view.transform(),
            antialias: view.antialias(),
            supersampled: view.quality() == Quality::Best,
            highlighted: self.placement.highlighted,
            purpose: Purpose::Picture,
        };
        sink.enter(None, &context);
        sink.attributes_changed();
        sink.set_pick_id(self.batch.attributes().pick_id);
        // A later part of a huge primitive needs only the attributes from the rest of its batch.
        let (mut steps, draws) = (self.batch.steps(), !self.continues());
        let mut skipped_scope = None;
        while steps.remaining() > usize::from(self.part.is_some())
            && let Some(step) = steps.next()
        {
            match step {
                Step::Color(color) => state.set_color(color),
                Step::Command(command) => state.follow(command, draws, sink),
                Step::Object(object) => state.take(object, draws.then_some(0..usize::MAX), sink),
                Step::Scope(scope) if draws => state.enter(scope, &context, sink),
                Step::Scope(scope) => skipped_scope = scope,
                _ if !draws => {}
                Step::Polyline(chain) => state.draw(sink, Primitive::Polyline(chain)),
                Step::Polymarker(chain) => state.draw_markers(chain.points(), sink),
                Step::Polygon(chain) => state.draw(sink, Primitive::Polygon(chain)),
                Step::PolygonSet(rings) => state.draw(sink, Primitive::PolygonSet(rings)),
                Step::Path(steps) => state.draw(sink, Primitive::Path(steps.into())),
                Step::FilledPath(steps) => state.draw(sink, Primitive::FilledPath(steps.into())),
                Step::Rect(min, max) => state.draw(sink, Primitive::Rect(Rect::new(min, max))),
                Step::Circle(center, radius) => {
                    state.draw(sink, Primitive::Circle { center, radius })
                }
                Step::Disc(center, radius) => state.draw(sink, Primitive::Disc { center, radius }),
            }
        }
        if let (Some(last), Some(part)) = (steps.next(), &self.part) {
            if skipped_scope.is_some() {
                state.enter(skipped_scope, &context, sink);
            }
            state.draw_part(last, part, sink);
        }
    }
}
