//! From a batch's commands to resolved primitives.

use std::ops::Range;

use raster_core::{Ellipse, PathPart, Point, Rect, SAMPLE_BIAS, ScopeContext, Style, Transform};

use super::piece::{Part, Piece, Placement};
use super::selection::Selector;
use super::{Primitive, PrimitiveSink, Quality, View, WideHairlines};
use crate::command::Command;
use crate::marker::MarkerStyle;
use crate::store::{Attributes, Object, Rings, Step};
use crate::text::FontStyle;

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
                let next = if self.continues() { selection.primitives.start } else { 0 };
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
        let mut state = State::new(self.batch.attributes(), &self.placement, view);
        let context = ScopeContext {
            transform: state.placed(Transform::IDENTITY),
            antialias: view.antialias(),
            supersampled: state.style.supersampled,
            ignores_opacity: false,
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
            let style = &state.style;
            match step {
                Step::Color(color) => state.style.set_color(color),
                Step::Command(command) => state.follow(command, draws, sink),
                Step::Object(object) => state.take(object, draws.then_some(0..usize::MAX), sink),
                Step::Scope(scope) if draws => sink.enter(scope, &context),
                Step::Scope(scope) => skipped_scope = scope,
                _ if !draws => {}
                Step::Polyline(chain) => sink.draw(style, Primitive::Polyline(chain)),
                Step::Polymarker(chain) => state.draw_markers(chain.points(), sink),
                Step::Polygon(chain) => sink.draw(style, Primitive::Polygon(chain)),
                Step::PolygonSet(rings) => sink.draw(style, Primitive::PolygonSet(rings)),
                Step::Path(steps) => sink.draw(style, Primitive::Path(steps.into())),
                Step::FilledPath(steps) => sink.draw(style, Primitive::FilledPath(steps.into())),
                Step::Rect(min, max) => sink.draw(style, Primitive::Rect(Rect::new(min, max))),
                Step::Circle(center, radius) => {
                    sink.draw(style, Primitive::Circle { center, radius })
                }
                Step::Disc(center, radius) => sink.draw(style, Primitive::Disc { center, radius }),
            }
        }
        if let (Some(last), Some(part)) = (steps.next(), &self.part) {
            if skipped_scope.is_some() {
                sink.enter(skipped_scope, &context);
            }
            state.draw_part(last, part, sink);
        }
    }
}

/// The attributes in force, resolved against the picture and the view. They borrow from the batch,
/// so a walk allocates nothing.
struct State<'a> {
    placement: &'a Placement,
    view: &'a View,
    style: Style<'a>,
    marker: MarkerStyle<'a>,
    font: FontStyle<'a>,
}

impl<'a> State<'a> {
    fn new(attributes: &'a Attributes, placement: &'a Placement, view: &'a View) -> Self {
        let Attributes {
            blend,
            line_width,
            cap,
            join,
            fill_rule,
            dash_offset,
            miter_limit,
            image_filter,
            ..
        } = *attributes;
        let style = Style {
            blend,
            line_width,
            cap,
            join,
            fill_rule,
            antialias: view.antialias().unwrap_or(attributes.antialias),
            opacity: attributes.opacity as f32,
            dash: &attributes.dash,
            dash_offset,
            miter_limit,
            image_filter,
            supersampled: view.quality() == Quality::Best,
            interior: &attributes.interior,
            palette: &placement.palette,
            highlighted: placement.highlighted,
            ..Style::DEFAULT
        };
        let marker = MarkerStyle {
            marker: attributes.marker,
            path: attributes.marker_path.as_deref(),
            size: attributes.marker_size,
            edge: attributes.marker_edge,
            hairline: 0.0,
        };
        let font =
            FontStyle { fonts: &placement.fonts, name: &attributes.font, text: attributes.text };
        let mut state = Self { placement, view, style, marker, font };
        state.style.set_color(attributes.color.resolve(&placement.palette));
        if let Some(gradient) = &attributes.gradient {
            state.style.set_gradient(gradient);
        }
        state.set_transform(attributes.transform);
        state.set_clip(attributes.clip);
        state
    }

    fn set_transform(&mut self, transform: Transform) {
        self.style.transform = self.placed(transform);
    }

    /// `transform`, followed by all that takes the picture to pixels.
    fn placed(&self, transform: Transform) -> Transform {
        let to_pixels = transform.then(&self.placement.transform).then(&self.view.transform());
        if self.style.supersampled {
            to_pixels.then(&Transform::translate(SAMPLE_BIAS, SAMPLE_BIAS))
        } else {
            to_pixels
        }
    }

    /// Follows an attribute. Of a primitive, it passes on the faces or the markers in `part`.
    fn take(
        &mut self,
        object: &'a Object,
        part: Option<Range<usize>>,
        sink: &mut (impl PrimitiveSink + ?Sized),
    ) {
        match (object, part) {
            (Object::Gradient(gradient), _) => self.style.set_gradient(gradient),
            (Object::MarkerPath(path), _) => {
                self.marker.path = Some(path);
                sink.attributes_changed();
            }
            (Object::Mesh(mesh), Some(faces)) => {
                sink.draw(&self.style, Primitive::Mesh { mesh, faces })
            }
            (Object::Scatter(scatter), Some(part)) => {
                sink.draw(&self.style, Primitive::Scatter { scatter, part, marker: &self.marker })
            }
            // The recorder has made scopes of these.
            (
                Object::ClipPath(_)
                | Object::NoClipPath
                | Object::BeginGroup { .. }
                | Object::EndGroup,
                _,
            ) => {}
            (Object::Mesh(_) | Object::Scatter(_), None) => {}
        }
    }

    fn set_clip(&mut self, clip: Option<Rect>) {
        let in_pixels = |clip: Rect| self.view.transform().apply_to_rect(&clip);
        self.style.clip = clip.map_or(Style::DEFAULT.clip, in_pixels);
    }

    /// Follows a command that is not packed. A primitive is passed on only if `draws`.
    fn follow(
        &mut self,
        command: &'a Command,
        draws: bool,
        sink: &mut (impl PrimitiveSink + ?Sized),
    ) {
        let (style, text) = (&mut self.style, &mut self.font.text);
        match *command {
            Command::Color(color) => return style.set_color(color),
            Command::ColorIndex(index) => return style.set_color(style.palette.get(index)),
            Command::Opacity(opacity) => return style.opacity = opacity as f32,
            Command::PickId(id) => return sink.set_pick_id(id),
            Command::Antialias(on) => style.antialias = self.view.antialias().unwrap_or(on),
            Command::Blend(blend) => style.blend = blend,
            Command::Transform(a, b, c, d, e, f) => {
                self.set_transform(Transform::new([a, b, c, d, e, f]))
            }
            Command::Clip { min, max } => self.set_clip(Some(Rect::new(min, max))),
            Command::NoClip => self.set_clip(None),
            Command::LineWidth(width) => style.line_width = width,
            Command::Dash(ref lengths) => style.dash = lengths,
            Command::Cap(cap) => style.cap = cap,
            Command::Join(join) => style.join = join,
            Command::FillRule(rule) => style.fill_rule = rule,
            Command::Interior(ref interior) => style.interior = interior,
            Command::Marker(marker) => (self.marker.marker, self.marker.path) = (marker, None),
            Command::MarkerSize(size) => self.marker.size = size,
            Command::Font(ref name) => self.font.name = name,
            Command::TextHeight(height) => text.height = height,
            Command::TextUp(x, y) => text.up = Point::new(x, y),
            Command::TextExpansion(factor) => text.expansion = factor,
            Command::TextSpacing(fraction) => text.spacing = fraction,
            Command::TextPath(path) => text.path = path,
            Command::TextAlign(horizontal, vertical) => text.align = (horizontal, vertical),
            Command::DashOffset(offset) => style.dash_offset = offset,
            Command::MiterLimit(limit) => style.miter_limit = limit,
            Command::ImageFilter(filter) => style.image_filter = filter,
            Command::MarkerEdge { color, width } => self.marker.edge = Some((color, width)),
            Command::NoMarkerEdge => self.marker.edge = None,
            // These are kept as objects.
            Command::LinearGradient { .. }
            | Command::RadialGradient { .. }
            | Command::MarkerPath(_)
            | Command::ClipPath(_)
            | Command::NoClipPath
            | Command::BeginGroup { .. }
            | Command::EndGroup => return,
            any_primitive!() if draws => return sink.draw(&self.style, self.primitive_of(command)),
            any_primitive!() | any_control!() => return,
        }
        sink.attributes_changed();
    }

    fn primitive_of<'c>(&'c self, command: &'c Command) -> Primitive<'c> {
        let ellipse = |center: Point, radii: Point, rotation| {
            Ellipse::new(center, radii).with_rotation(rotation)
        };
        match *command {
            Command::Ellipse { center, radii, rotation } => {
                Primitive::Ellipse(ellipse(center, radii, rotation))
            }
            Command::FilledEllipse { center, radii, rotation } => {
                Primitive::FilledEllipse(ellipse(center, radii, rotation))
            }
            Command::Arc { center, radii, rotation, start, sweep } => {
                Primitive::Arc { ellipse: ellipse(center, radii, rotation), start, sweep }
            }
            Command::Sector { center, radii, rotation, start, sweep } => {
                Primitive::Sector { ellipse: ellipse(center, radii, rotation), start, sweep }
            }
            Command::FilledSector { center, radii, rotation, start, sweep } => {
                Primitive::FilledSector { ellipse: ellipse(center, radii, rotation), start, sweep }
            }
            Command::Text { at, ref text } => Primitive::Text { at, text, font: &self.font },
            Command::CellArray { from, to, ref cells } => Primitive::CellArray { from, to, cells },
            Command::Polyline(_)
            | Command::Polymarker(_)
            | Command::Polygon(_)
            | Command::PolygonSet(_)
            | Command::Rect { .. }
            | Command::Circle { .. }
            | Command::Disc { .. }
            | Command::Path(_)
            | Command::FilledPath(_)
            | Command::Mesh { .. }
            | Command::QuadMesh { .. }
            | Command::Scatter { .. }
            | any_attribute!()
            | any_control!() => unreachable!("{} is not an unpacked primitive", command.name()),
        }
    }

    fn draw_markers(&self, points: &[Point], sink: &mut (impl PrimitiveSink + ?Sized)) {
        sink.draw(&self.style, Primitive::Markers { points, marker: &self.marker });
    }

    #[cold]
    fn draw_part(
        &mut self,
        step: Step<'a>,
        Part { points, key, .. }: &Part,
        sink: &mut (impl PrimitiveSink + ?Sized),
    ) {
        let primitive = match step {
            Step::Polymarker(chain) => {
                let all = chain.points();
                return self.draw_markers(
                    &all[points.start.min(all.len())..points.end.min(all.len())],
                    sink,
                );
            }
            Step::Object(object) => {
                if let Object::Mesh(_) = object {
                    sink.begin_part(*key);
                }
                return self.take(object, Some(points.clone()), sink);
            }
            Step::Polyline(chain) => Primitive::Polyline(chain.part(points.clone())),
            Step::Polygon(chain) => Primitive::Polygon(chain.part(points.clone())),
            Step::PolygonSet(rings) => {
                Primitive::PolygonSet(Rings { part: [points.start, points.end], ..rings })
            }
            Step::Path(steps) => Primitive::Path(PathPart { steps, part: points.clone() }),
            Step::FilledPath(steps) => {
                Primitive::FilledPath(PathPart { steps, part: points.clone() })
            }
            Step::Color(_)
            | Step::Rect(..)
            | Step::Circle(..)
            | Step::Disc(..)
            | Step::Command(_)
            | Step::Scope(_) => {
                unreachable!("only chains, paths and objects are cut into parts")
            }
        };
        sink.begin_part(*key);
        sink.draw(&self.style, primitive);
    }
}
