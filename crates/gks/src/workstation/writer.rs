//! Turns primitives into display-list commands, sending an attribute only when it changes.

use std::collections::BTreeSet;

use std::sync::Arc;

use display_list::{Color, Command, Interior, PathStep, Point, Transform, initial_attributes};

use super::binding::{Binding, BindingContext, TableKey, transform_command};
use super::sink::Sink;
use super::tables::Tables;
use crate::commands::set_same_attribute;
use crate::primitive::{Group, Placed, PrimitiveKind, Style};
use crate::{Error, Ink};

#[derive(Debug)]
pub(super) struct CommandWriter {
    pub(super) sink: Sink,
    /// The last command that was sent for each attribute.
    sent: Vec<Command>,
    /// `None` at first, and while there is a gradient or a pattern.
    ink: Option<Ink>,
    /// The clip paths that the sink has in force.
    clip_paths: Vec<(Arc<Placed>, Transform)>,
    /// The style and the kind of primitive that the sink's attributes are now set for.
    bound_to: Option<(Arc<Style>, PrimitiveKind)>,
    binding: Binding,
    /// The table entries that this page has used. Changing one needs a regeneration.
    used: BTreeSet<TableKey>,
    /// The colour indices that were used while undefined. They change whenever colour 1 does.
    undefined_colors: BTreeSet<u16>,
}

impl CommandWriter {
    pub(super) fn new(sink: Sink) -> Self {
        let (ink, clip_paths, bound_to, binding, used, undefined_colors) = Default::default();
        Self {
            sink,
            sent: initial_attributes().collect(),
            ink,
            clip_paths,
            bound_to,
            binding,
            used,
            undefined_colors,
        }
    }

    /// Draws a primitive. `segment_transform` is needed only to clip markers; the sink applies it.
    #[inline]
    pub(super) fn draw(
        &mut self,
        shape: &Command,
        (ink, style): (Ink, &Arc<Style>),
        segment_transform: &Transform,
        context: BindingContext,
    ) -> Result<(), Error> {
        let Some(kind) = PrimitiveKind::of(shape) else { return Ok(()) };
        if !self.bound_to.as_ref().is_some_and(|it| Arc::ptr_eq(&it.0, style) && it.1 == kind) {
            self.bind(style, kind, context)?;
        }
        if self.binding.paint.is_none() {
            self.set_ink(self.binding.ink.unwrap_or(ink), context.tables)?;
        }
        match kind {
            _ if self.binding.is_clipped_away => Ok(()),
            PrimitiveKind::Line => self.sink.draw(shape),
            _ => self.draw_by_gks_rules(shape, style, segment_transform, context),
        }
    }

    /// Draws a primitive, adapting it where GKS has other rules than a display list: markers are
    /// clipped by their centres, text has its own transformation, and a hollow fill is an outline.
    #[deny(clippy::wildcard_enum_match_arm)]
    #[expect(unreachable_patterns, reason = "the groups repeat earlier arms")]
    fn draw_by_gks_rules(
        &mut self,
        shape: &Command,
        style: &Style,
        segment_transform: &Transform,
        context: BindingContext,
    ) -> Result<(), Error> {
        match shape {
            Command::Polymarker(points) => {
                let Some(bounds) = self.binding.marker_clip else { return self.sink.draw(shape) };
                let to_ndc = style.to_ndc.then(&style.copy_transform).then(segment_transform);
                let inside = points.iter().filter(|&&point| bounds.contains(to_ndc.apply(point)));
                self.sink.push(Command::Polymarker(inside.copied().collect()))
            }
            Command::Text { at, text } => {
                let Some(text_transform) = self.binding.text_transform else {
                    return self.sink.draw(shape);
                };
                let Point { x, y } = style.to_ndc.apply(*at);
                let in_ndc =
                    text_transform.then(&Transform::translate(x, y)).then(&style.copy_transform);
                self.set_attribute(transform_command(&in_ndc.then(&context.mapping.to_pixels)))?;
                self.sink.push(Command::Text { at: Point::default(), text: text.clone() })
            }
            Command::Scatter { .. } => {
                let (mut scaled, zoom) = (shape.clone(), self.binding.zoom.unwrap_or(1.0));
                if let Command::Scatter { sizes, edge_widths, .. } = &mut scaled {
                    sizes.iter_mut().chain(edge_widths).for_each(|it| *it *= zoom);
                }
                self.sink.push(scaled)
            }
            Command::CellArray { cells, .. } => {
                self.define_missing_colors(
                    cells.used_indices().unwrap_or_default(),
                    context.tables,
                )?;
                self.sink.draw(shape)
            }
            any_of!(primitive) if self.binding.is_hollow => self.sink.push(boundary(shape.clone())),
            any_of!(attribute primitive control) => self.sink.draw(shape),
            _ => self.sink.draw(shape),
        }
    }

    pub(super) fn begin_group(
        &mut self,
        group: &Group,
        context: BindingContext,
    ) -> Result<(), Error> {
        group.style.iter().try_for_each(|style| self.bind(style, PrimitiveKind::Fill, context))?;
        self.sink.push(group.begin.clone())?;
        group.style.iter().try_for_each(|_| self.end_clips())
    }

    pub(super) fn end_group(&mut self, group: &Group) -> Result<(), Error> {
        self.sink.push(group.end())?;
        group.style.iter().try_for_each(|_| self.end_clips())
    }

    /// A filter or a density changes the sink's clips when it begins and ends, so they are all set anew.
    fn end_clips(&mut self) -> Result<(), Error> {
        self.unbind();
        self.clip_paths.clear();
        self.sent.retain(|it| !matches!(it, Command::Clip { .. }));
        self.sink.push(Command::NoClipPath)
    }

    /// Makes the next primitive bind its attributes again, because the tables may have changed.
    pub(super) fn unbind(&mut self) {
        self.bound_to = None;
    }

    pub(super) fn has_used(&self, key: TableKey) -> bool {
        self.used.contains(&key)
    }

    pub(super) fn begin_page(&mut self) {
        self.unbind();
        self.used.clear();
    }

    pub(super) fn set_color(&mut self, index: u16, color: Color) -> Result<(), Error> {
        self.undefined_colors.remove(&index);
        let dependents = self.undefined_colors.iter().copied().take_while(|_| index == 1);
        dependents
            .chain([index])
            .try_for_each(|index| self.sink.push(Command::Palette(index, color)))
    }

    fn bind(
        &mut self,
        style: &Arc<Style>,
        kind: PrimitiveKind,
        context: BindingContext,
    ) -> Result<(), Error> {
        self.unbind();
        self.binding = Binding::new(style, kind, context);
        self.used.extend(&self.binding.table_keys);
        if let Some(paint) = self.binding.paint.clone() {
            self.ink = None;
            self.set_attribute(Command::Spread(paint.0.spread))?;
            self.send_placed(&paint)?;
        }
        self.set_clip_paths(self.binding.clip_paths.clone())?;
        for command in std::mem::take(&mut self.binding.commands) {
            if let Command::Interior(Interior::Pattern { cells, .. }) = &command {
                self.define_missing_colors(
                    cells.used_indices().unwrap_or_default(),
                    context.tables,
                )?;
            }
            self.set_attribute(command)?;
        }
        self.bound_to = Some((Arc::clone(style), kind));
        Ok(())
    }

    fn set_clip_paths(&mut self, wanted: Vec<(Arc<Placed>, Transform)>) -> Result<(), Error> {
        let pairs = self.clip_paths.iter().zip(&wanted);
        let same = pairs.take_while(|(a, b)| Arc::ptr_eq(&a.0, &b.0) && a.1 == b.1).count();
        let kept = if same == self.clip_paths.len() { same } else { 0 };
        let replaces_all =
            wanted.first().is_some_and(|it| matches!(it.0.command, Command::ClipPath(_)));
        if kept < self.clip_paths.len() && !replaces_all {
            self.sink.push(Command::NoClipPath)?;
        }
        wanted[kept..].iter().try_for_each(|path| self.send_placed(path))?;
        self.clip_paths = wanted;
        Ok(())
    }

    fn send_placed(&mut self, (placed, transform): &(Arc<Placed>, Transform)) -> Result<(), Error> {
        self.set_attribute(transform_command(transform))?;
        self.set_attribute(Command::FillRule(placed.fill_rule))?;
        self.sink.push(placed.command.clone())
    }

    fn set_attribute(&mut self, attribute: Command) -> Result<(), Error> {
        let position = self.sent.iter().position(|it| set_same_attribute(it, &attribute));
        if position.is_none_or(|position| self.sent[position] != attribute) {
            self.sink.push(attribute.clone())?;
            match position {
                Some(position) => self.sent[position] = attribute,
                None => self.sent.push(attribute),
            }
        }
        Ok(())
    }

    #[inline]
    fn set_ink(&mut self, ink: Ink, tables: &Tables) -> Result<(), Error> {
        match self.ink.replace(ink) {
            Some(last) if last == ink => Ok(()),
            _ => match ink {
                Ink::Direct(color) => self.sink.push(Command::Color(color)),
                Ink::Index(index) => {
                    self.define_missing_colors(&[index], tables)?;
                    self.sink.push(Command::ColorIndex(index))
                }
            },
        }
    }

    /// Gives each undefined index among `indices` the colour of index 1, as GKS requires.
    fn define_missing_colors(&mut self, indices: &[u16], tables: &Tables) -> Result<(), Error> {
        for &index in indices {
            if !tables.colors.contains_key(&index) && self.undefined_colors.insert(index) {
                self.sink.push(Command::Palette(index, tables.color(index)))?;
            }
        }
        Ok(())
    }
}

/// The closed outline of a filled shape, for the hollow interior style.
#[deny(clippy::wildcard_enum_match_arm)]
#[expect(unreachable_patterns, reason = "the groups repeat earlier arms")]
fn boundary(shape: Command) -> Command {
    let closed = |ring: Vec<Point>| {
        let first = ring.first().copied();
        ring.into_iter().chain(first)
    };
    let line_break = Point::new(f64::NAN, f64::NAN);
    match shape {
        Command::Polygon(ring) => Command::Polyline(closed(ring).collect()),
        Command::PolygonSet(rings) => {
            let lines = rings.into_iter().flat_map(|ring| closed(ring).chain([line_break]));
            Command::Polyline(lines.collect())
        }
        Command::RoundedRect { min, max, radius } => Command::RoundedOutline { min, max, radius },
        Command::Disc { center, radius } => Command::Circle { center, radius },
        Command::FilledEllipse { center, radii, rotation } => {
            Command::Ellipse { center, radii, rotation }
        }
        Command::FilledSector { center, radii, rotation, start, sweep } => {
            Command::Sector { center, radii, rotation, start, sweep }
        }
        Command::FilledPath(steps) => {
            let contours = steps.chunk_by(|_, next| !matches!(next, PathStep::MoveTo(_)));
            let closed = contours.flat_map(|contour| {
                let open = contour.strip_suffix(&[PathStep::Close]).unwrap_or(contour);
                open.iter().copied().chain([PathStep::Close])
            });
            Command::Path(closed.collect())
        }
        any_of!(attribute primitive control) => shape,
        _ => shape,
    }
}
