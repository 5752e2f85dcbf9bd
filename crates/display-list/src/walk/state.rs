//! The attributes in force during a walk, and the primitives that are made with them.

use std::ops::Range;
use std::sync::Arc;

use raster_core::{
    Color, Ellipse, PathPart, Point, Rect, SAMPLE_BIAS, Scope, ScopeContext, Style, Transform,
};

use super::piece::{Part, Placement};
use super::rounded::RoundedPath;
use super::{PlacedDrawing, Primitive, PrimitiveSink, View};
use crate::command::Command;
use crate::marker::MarkerStyle;
use crate::store::{Attributes, Object, Paint, RecordedTile, Rings, Step};
use crate::text::FontStyle;

/// The attributes in force, resolved against the picture and the view. They borrow from the batch,
/// so a walk allocates nothing.
pub(super) struct State<'a> {
    placement: &'a Placement,
    view: &'a View,
    /// The list's own transform, with which the style's begins.
    transform: Transform,
    /// The list's own line width, and whether that follows the transform.
    line_width: f64,
    scales_lines: bool,
    /// The tile that is the paint, if that is made of commands, and what places it in the picture.
    tile: Option<(PlacedDrawing<'a>, Transform)>,
    style: Style<'a>,
    marker: MarkerStyle<'a>,
    font: FontStyle<'a>,
}

impl<'a> State<'a> {
    pub(super) fn new(
        attributes: &'a Attributes,
        placement: &'a Placement,
        view: &'a View,
        supersampled: bool,
    ) -> Self {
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
            supersampled,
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
        let Attributes { transform, scales_lines, .. } = *attributes;
        let mut state = Self {
            placement,
            view,
            transform,
            line_width,
            scales_lines,
            tile: None,
            style,
            marker,
            font,
        };
        state.style.set_color(attributes.color.resolve(&placement.palette));
        if let Some(paint) = &attributes.paint {
            state.set_paint(paint);
        }
        state.set_transform(attributes.transform);
        state.set_clip(attributes.clip);
        state
    }

    /// Puts the primitives from here on in `scope`. Those of a density are counted as at the normal quality.
    pub(super) fn enter(
        &mut self,
        scope: Option<&Arc<Scope>>,
        context: &ScopeContext,
        sink: &mut (impl PrimitiveSink + ?Sized),
    ) {
        let supersampled = context.supersampled && scope.is_none_or(|it| it.density().is_none());
        if std::mem::replace(&mut self.style.supersampled, supersampled) != supersampled {
            self.set_transform(self.transform);
            sink.attributes_changed();
        }
        sink.enter(scope, context);
    }

    /// Passes on a primitive that is drawn in the current paint.
    #[inline(always)]
    pub(super) fn draw(&self, sink: &mut (impl PrimitiveSink + ?Sized), primitive: Primitive<'_>) {
        match &self.tile {
            None => sink.draw(&self.style, primitive),
            Some(tile) => draw_tiled(sink, &self.style, primitive, tile),
        }
    }

    #[inline(always)]
    pub(super) fn set_color(&mut self, color: Color) {
        self.style.set_color(color);
        if self.tile.is_some() {
            self.tile = None;
        }
    }

    fn set_paint(&mut self, paint: &'a Paint) {
        self.tile = None;
        let pattern = match paint {
            Paint::Gradient(gradient) => return self.style.set_gradient(gradient),
            Paint::Pattern(pattern) => pattern,
        };
        match &pattern.tile {
            RecordedTile::Cells(cells) => self.style.set_pattern(cells),
            RecordedTile::Drawing(drawing) => {
                let Placement { palette, fonts, transform: in_segment, .. } = self.placement;
                let transform = pattern.transform().then(in_segment).then(&self.view.transform());
                (self.style.color, self.style.gradient, self.style.pattern) =
                    (Color::WHITE, None, None);
                self.tile = Some((
                    PlacedDrawing { drawing: Arc::clone(drawing), palette, fonts, transform },
                    pattern.transform(),
                ));
            }
        }
    }

    fn set_transform(&mut self, transform: Transform) {
        self.transform = transform;
        self.style.transform = self.placed(transform);
        if self.scales_lines {
            self.update_pen();
        }
    }

    fn update_pen(&mut self) {
        let (style, width) = (&mut self.style, self.line_width);
        (style.line_width, style.dash_scale, style.stretches_pen) = (width, 1.0, false);
        if self.scales_lines {
            let to_picture = self.transform.then(&self.placement.transform);
            style.dash_scale = to_picture.largest_scale().clamp(1e-100, 1e100);
            if width > 0.0 {
                style.line_width = (width * style.dash_scale).clamp(1e-100, 1e100);
                style.stretches_pen = !to_picture.keeps_circles();
            }
        }
    }

    /// `transform`, followed by all that takes the picture to pixels.
    pub(super) fn placed(&self, transform: Transform) -> Transform {
        let to_pixels = transform.then(&self.placement.transform).then(&self.view.transform());
        if self.style.supersampled {
            to_pixels.then(&Transform::translate(SAMPLE_BIAS, SAMPLE_BIAS))
        } else {
            to_pixels
        }
    }

    /// Follows an attribute. Of a primitive, it passes on the faces or the markers in `part`.
    pub(super) fn take(
        &mut self,
        object: &'a Object,
        part: Option<Range<usize>>,
        sink: &mut (impl PrimitiveSink + ?Sized),
    ) {
        match (object, part) {
            (Object::Paint(paint), _) => self.set_paint(paint),
            (Object::BeginEffect(..), _) => self.set_clip(None),
            (Object::EndEffect(effect), _) => self.set_clip(effect.clip),
            (Object::MarkerPath(path), _) => {
                self.marker.path = Some(path);
                sink.attributes_changed();
            }
            (Object::Restore(attributes), _) => {
                *self = Self::new(attributes, self.placement, self.view, self.style.supersampled);
                sink.attributes_changed();
                sink.set_pick_id(attributes.pick_id);
            }
            (Object::Mesh(mesh), Some(faces)) => {
                sink.draw(&self.style, Primitive::Mesh { mesh, faces })
            }
            (Object::Scatter(scatter), Some(part)) => {
                self.draw(sink, Primitive::Scatter { scatter, part, marker: &self.marker })
            }
            // The recorder has made scopes of these.
            (
                Object::ClipPath(_)
                | Object::IntersectClipPath(_)
                | Object::NoClipPath
                | Object::BeginGroup { .. }
                | Object::EndGroup,
                _,
            ) => {}
            (Object::Mesh(_) | Object::Scatter(_), None) | (Object::Save, _) => {}
        }
    }

    fn set_clip(&mut self, clip: Option<Rect>) {
        let in_pixels = |clip: Rect| self.view.transform().apply_to_rect(&clip);
        self.style.clip = clip.map_or(Style::DEFAULT.clip, in_pixels);
    }

    /// Follows a command that is not packed. A primitive is passed on only if `draws`.
    pub(super) fn follow(
        &mut self,
        command: &'a Command,
        draws: bool,
        sink: &mut (impl PrimitiveSink + ?Sized),
    ) {
        let (style, text) = (&mut self.style, &mut self.font.text);
        match *command {
            Command::Color(color) => return self.set_color(color),
            Command::ColorIndex(index) => return self.set_color(self.placement.palette.get(index)),
            Command::Opacity(opacity) => return style.opacity = opacity as f32,
            Command::PickId(id) => return sink.set_pick_id(id),
            Command::Antialias(on) => style.antialias = self.view.antialias().unwrap_or(on),
            Command::Blend(blend) => style.blend = blend,
            Command::Transform(a, b, c, d, e, f) => {
                self.set_transform(Transform::new([a, b, c, d, e, f]))
            }
            Command::Concat(a, b, c, d, e, f) => {
                self.set_transform(Transform::new([a, b, c, d, e, f]).then(&self.transform))
            }
            Command::Clip { min, max } => self.set_clip(Some(Rect::new(min, max))),
            Command::NoClip => self.set_clip(None),
            Command::LineWidth(width) => {
                self.line_width = width;
                self.update_pen();
            }
            Command::ScaleLines(on) => {
                self.scales_lines = on;
                self.update_pen();
            }
            Command::TextWidth(width) => text.width = width,
            Command::LineSpacing(factor) => text.line_spacing = factor,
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
            // Each gradient has its own copy.
            Command::Spread(_) => return,
            // The recorder has made scopes of these.
            Command::BeginGroupWith { .. } | Command::BeginMask(_) | Command::EndMask => return,
            // These are kept as objects.
            Command::LinearGradient { .. }
            | Command::RadialGradient { .. }
            | Command::MarkerPath(_)
            | Command::ClipPath(_)
            | Command::NoClipPath
            | Command::BeginGroup { .. }
            | Command::EndGroup
            | Command::FocalGradient { .. }
            | Command::ConicGradient { .. }
            | Command::IntersectClipPath(_)
            | Command::BeginDensity { .. }
            | Command::EndDensity
            | Command::Pattern { .. }
            | Command::Save
            | Command::Restore => return,
            Command::RoundedRect { min, max, radius } if draws => {
                let path = RoundedPath::new(&Rect::new(min, max), radius);
                return self.draw(sink, Primitive::FilledPath(path.steps().into()));
            }
            Command::RoundedOutline { min, max, radius } if draws => {
                let path = RoundedPath::new(&Rect::new(min, max), radius);
                return self.draw(sink, Primitive::Path(path.steps().into()));
            }
            Command::CellArray { from, to, ref cells } if draws => {
                return sink.draw(style, Primitive::CellArray { from, to, cells });
            }
            any_primitive!() if draws => return self.draw(sink, self.primitive_of(command)),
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
            Command::CellArray { .. }
            | Command::Polyline(_)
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
            | Command::RoundedRect { .. }
            | Command::RoundedOutline { .. }
            | any_attribute!()
            | any_control!() => unreachable!("{} is not an unpacked primitive", command.name()),
        }
    }

    pub(super) fn draw_markers(&self, points: &[Point], sink: &mut (impl PrimitiveSink + ?Sized)) {
        self.draw(sink, Primitive::Markers { points, marker: &self.marker });
    }

    #[cold]
    pub(super) fn draw_part(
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
        self.draw(sink, primitive);
    }
}

#[cold]
fn draw_tiled(
    sink: &mut (impl PrimitiveSink + ?Sized),
    style: &Style<'_>,
    inner: Primitive<'_>,
    (tile, to_picture): &(PlacedDrawing<'_>, Transform),
) {
    sink.draw(style, Primitive::Tiled { inner: &inner, tile, to_picture: *to_picture });
}
