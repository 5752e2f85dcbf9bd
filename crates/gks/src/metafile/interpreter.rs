//! The state that INTERPRET ITEM keeps from one item of a metafile to the next.

use std::collections::BTreeSet;

use std::sync::Arc;

use display_list::{Color, Command, FillRule, Rect, Spread, Transform, initial_attributes};

use crate::commands::set_same_attribute;
use crate::primitive::{Group, Placed, Primitive, Style, StyleAttributes};
use crate::transformation::unit_square;
use crate::{Error, Ink, SegmentId};

/// The metafile's own attributes and coordinates, kept apart from the application's.
#[derive(Debug)]
pub(crate) struct Interpreter {
    attributes: ListAttributes,
    /// The attributes at each `Save` that is not yet restored.
    saved: Vec<ListAttributes>,
    /// In the display list's coordinates.
    page: Rect,
    pub(crate) to_pixels: Transform,
    pub(crate) to_ndc: Transform,
    groups: Vec<Arc<Group>>,
    /// The attributes from before each of those that has taken over the clips.
    before_effects: Vec<ListAttributes>,
    /// The primitives of those groups. They are drawn together when the last ends.
    pub(crate) held: Vec<Primitive>,
    style: Option<Arc<Style>>,
    /// The segments that the metafile created. It may change only these.
    pub(crate) segments: BTreeSet<SegmentId>,
}

#[derive(Clone, Debug)]
struct ListAttributes {
    /// A command for each attribute that has no field here.
    commands: Vec<Command>,
    ink: Ink,
    /// In the display list's coordinates.
    clip: Option<Rect>,
    paint: Option<Arc<Placed>>,
    clip_paths: Vec<Arc<Placed>>,
}

impl Default for Interpreter {
    fn default() -> Self {
        Self::new(unit_square())
    }
}

impl Interpreter {
    pub(crate) fn new(page: Rect) -> Self {
        let has_own_field = |it: &Command| matches!(it, Command::Color(_) | Command::NoClip);
        let attributes = ListAttributes {
            commands: initial_attributes().filter(|it| !has_own_field(it)).collect(),
            ink: Color::BLACK.into(),
            clip: None,
            paint: None,
            clip_paths: Vec::new(),
        };
        let (saved, to_pixels, to_ndc, groups, before_effects, held, style, segments) =
            Default::default();
        Self {
            attributes,
            saved,
            page,
            to_pixels,
            to_ndc,
            groups,
            before_effects,
            held,
            style,
            segments,
        }
    }

    pub(crate) fn ink(&self) -> Ink {
        self.attributes.ink
    }

    pub(crate) fn is_in_group(&self) -> bool {
        !self.groups.is_empty()
    }

    pub(crate) fn set_mapping(&mut self, to_pixels: Transform, to_ndc: Transform) {
        (self.to_pixels, self.to_ndc, self.style) = (to_pixels, to_ndc, None);
    }

    pub(crate) fn style(&mut self) -> Arc<Style> {
        let Self { attributes, page, to_ndc, .. } = &*self;
        let style = self.style.clone().unwrap_or_else(|| {
            let pixel_size = to_ndc.coefficients()[0].abs();
            let listed = StyleAttributes::Metafile {
                commands: attributes.commands.clone(),
                pixel_size,
                paint: attributes.paint.clone(),
                clip_paths: attributes.clip_paths.clone(),
            };
            let clip = to_ndc.apply_to_rect(&attributes.clip.unwrap_or(*page));
            Arc::new(Style {
                attributes: listed,
                to_ndc: *to_ndc,
                copy_transform: Transform::IDENTITY,
                clip,
                groups: self.groups.clone(),
            })
        });
        Arc::clone(self.style.insert(style))
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    #[expect(unreachable_patterns, reason = "the groups repeat earlier arms")]
    pub(crate) fn set_attribute(&mut self, attribute: Command) {
        let own = &mut self.attributes;
        match attribute {
            Command::Color(color) => return self.set_ink(color.into()),
            Command::ColorIndex(index) => return self.set_ink(index.into()),
            Command::LinearGradient { .. }
            | Command::RadialGradient { .. }
            | Command::FocalGradient { .. }
            | Command::ConicGradient { .. }
            | Command::Pattern { .. } => own.paint = Some(own.placed(attribute).into()),
            Command::ClipPath(_) => own.clip_paths = vec![own.placed(attribute).into()],
            Command::IntersectClipPath(_) => own.clip_paths.push(own.placed(attribute).into()),
            Command::NoClipPath => own.clip_paths.clear(),
            Command::BeginGroupWith { ref filter, .. } if !filter.is_empty() => {
                self.begin_effect(attribute)
            }
            Command::BeginDensity { .. } => self.begin_effect(attribute),
            Command::BeginGroup { .. } | Command::BeginGroupWith { .. } => {
                self.groups.push(Arc::new(Group { begin: attribute, style: None }))
            }
            // The item that began its group may have been skipped.
            Command::BeginMask(_) if self.groups.is_empty() => {}
            Command::BeginMask(_) => {
                self.groups.push(Arc::new(Group { begin: attribute, style: None }));
                // Only primitives bring their groups to a workstation, and an empty mask matters too.
                self.style = None;
                let (ink, style) = (self.ink(), self.style());
                self.held.push(Primitive { shape: Command::Polyline(Vec::new()), ink, style });
            }
            Command::EndGroup | Command::EndMask | Command::EndDensity => {
                let has_effect = self.groups.pop().is_some_and(|it| it.style.is_some());
                if let Some(before) = self.before_effects.pop_if(|_| has_effect) {
                    (own.clip, own.clip_paths) = (before.clip, before.clip_paths);
                }
            }
            Command::Save => self.saved.push(own.clone()),
            // The item that saved them may have been skipped.
            Command::Restore => self.saved.pop().into_iter().for_each(|saved| *own = saved),
            Command::Clip { min, max } => own.clip = Some(Rect::new(min, max)),
            Command::NoClip => own.clip = None,
            Command::Concat(a, b, c, d, e, f) => {
                let whole =
                    Transform::new([a, b, c, d, e, f]).then(&own.placed(attribute).transform);
                let [a, b, c, d, e, f] = whole.coefficients();
                own.replace(Command::Transform(a, b, c, d, e, f));
            }
            any_of!(attribute) => own.replace(attribute),
            any_of!(primitive control) => {}
            _ => {}
        }
        self.style = None;
    }

    fn begin_effect(&mut self, begin: Command) {
        let style = Some(self.style());
        self.groups.push(Arc::new(Group { begin, style }));
        self.before_effects.push(self.attributes.clone());
        (self.attributes.clip, self.attributes.clip_paths) = (None, Vec::new());
    }

    fn set_ink(&mut self, ink: Ink) {
        self.attributes.ink = ink;
        if self.attributes.paint.take().is_some() {
            self.style = None;
        }
    }

    /// The segment of this number, or an error unless the metafile created it.
    pub(crate) fn own_segment(&self, number: u32) -> Result<SegmentId, Error> {
        let id = SegmentId::new(number);
        ensure!(self.segments.contains(&id), 122, "the metafile has made no segment {id}");
        Ok(id)
    }
}

impl ListAttributes {
    fn replace(&mut self, attribute: Command) {
        if let Some(old) = self.commands.iter_mut().find(|it| set_same_attribute(it, &attribute)) {
            *old = attribute;
        }
    }

    fn placed(&self, command: Command) -> Placed {
        let mut placed = Placed {
            command,
            transform: Transform::IDENTITY,
            fill_rule: FillRule::EvenOdd,
            spread: Spread::Pad,
        };
        for attribute in &self.commands {
            if let Command::Transform(a, b, c, d, e, f) = *attribute {
                placed.transform = Transform::new([a, b, c, d, e, f]);
            } else if let Command::FillRule(rule) = *attribute {
                placed.fill_rule = rule;
            } else if let Command::Spread(spread) = *attribute {
                placed.spread = spread;
            }
        }
        placed
    }
}
