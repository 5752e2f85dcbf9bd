//! The state that INTERPRET ITEM keeps from one item of a metafile to the next.

use std::collections::BTreeSet;

use std::sync::Arc;

use display_list::{Color, Command, FillRule, Rect, Transform, initial_attributes};

use crate::commands::set_same_attribute;
use crate::primitive::{Placed, Primitive, Style, StyleAttributes};
use crate::transformation::unit_square;
use crate::{Error, Ink, SegmentId};

/// The metafile's own attributes and coordinates, kept apart from the application's.
#[derive(Debug)]
pub(crate) struct Interpreter {
    attributes: Vec<Command>,
    pub(crate) ink: Ink,
    /// `page` and `clip` are in the display list's coordinates.
    page: Rect,
    clip: Option<Rect>,
    pub(crate) to_pixels: Transform,
    pub(crate) to_ndc: Transform,
    gradient: Option<Arc<Placed>>,
    clip_path: Option<Arc<Placed>>,
    /// The open group's `BeginGroup`, and its primitives. They are drawn together when it ends.
    pub(crate) group: Option<(Arc<Command>, Vec<Primitive>)>,
    style: Option<Arc<Style>>,
    /// The segments that the metafile created. It may change only these.
    pub(crate) segments: BTreeSet<SegmentId>,
}

impl Default for Interpreter {
    fn default() -> Self {
        let (clip, to_pixels, to_ndc, gradient, clip_path, group, style, segments) =
            Default::default();
        let has_own_field = |it: &Command| matches!(it, Command::Color(_) | Command::NoClip);
        let attributes = initial_attributes().filter(|it| !has_own_field(it)).collect();
        let (ink, page) = (Color::BLACK.into(), unit_square());
        Self {
            attributes,
            ink,
            page,
            clip,
            to_pixels,
            to_ndc,
            gradient,
            clip_path,
            group,
            style,
            segments,
        }
    }
}

impl Interpreter {
    pub(crate) fn new(page: Rect) -> Self {
        Self { page, ..Self::default() }
    }

    pub(crate) fn set_mapping(&mut self, to_pixels: Transform, to_ndc: Transform) {
        (self.to_pixels, self.to_ndc, self.style) = (to_pixels, to_ndc, None);
    }

    pub(crate) fn style(&mut self) -> Arc<Style> {
        let Self { attributes, page, clip, to_ndc, .. } = &*self;
        let style = self.style.clone().unwrap_or_else(|| {
            let pixel_size = to_ndc.coefficients()[0].abs();
            let listed = StyleAttributes::Metafile {
                commands: attributes.clone(),
                pixel_size,
                gradient: self.gradient.clone(),
                clip_path: self.clip_path.clone(),
            };
            let clip = to_ndc.apply_to_rect(&clip.unwrap_or(*page));
            Arc::new(Style {
                attributes: listed,
                to_ndc: *to_ndc,
                copy_transform: Transform::IDENTITY,
                clip,
                group: self.group.as_ref().map(|it| Arc::clone(&it.0)),
            })
        });
        Arc::clone(self.style.insert(style))
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    #[expect(unreachable_patterns, reason = "the groups repeat earlier arms")]
    pub(crate) fn set_attribute(&mut self, attribute: Command) {
        match attribute {
            Command::Color(color) => return self.set_ink(color.into()),
            Command::ColorIndex(index) => return self.set_ink(index.into()),
            Command::LinearGradient { .. } | Command::RadialGradient { .. } => {
                self.gradient = Some(self.placed(attribute))
            }
            Command::ClipPath(_) => self.clip_path = Some(self.placed(attribute)),
            Command::NoClipPath => self.clip_path = None,
            Command::BeginGroup { .. } => self.group = Some((Arc::new(attribute), Vec::new())),
            Command::EndGroup => self.group = None,
            Command::Clip { min, max } => self.clip = Some(Rect::new(min, max)),
            Command::NoClip => self.clip = None,
            any_of!(attribute) => {
                let same = |it: &&mut Command| set_same_attribute(it, &attribute);
                if let Some(old) = self.attributes.iter_mut().find(same) {
                    *old = attribute;
                }
            }
            any_of!(primitive control) => {}
            _ => {}
        }
        self.style = None;
    }

    fn set_ink(&mut self, ink: Ink) {
        self.ink = ink;
        if self.gradient.take().is_some() {
            self.style = None;
        }
    }

    fn placed(&self, command: Command) -> Arc<Placed> {
        let mut placed =
            Placed { command, transform: Transform::IDENTITY, fill_rule: FillRule::EvenOdd };
        for attribute in &self.attributes {
            if let Command::Transform(a, b, c, d, e, f) = *attribute {
                placed.transform = Transform::new([a, b, c, d, e, f]);
            } else if let Command::FillRule(rule) = *attribute {
                placed.fill_rule = rule;
            }
        }
        Arc::new(placed)
    }

    /// The segment of this number, or an error unless the metafile created it.
    pub(crate) fn own_segment(&self, number: u32) -> Result<SegmentId, Error> {
        let id = SegmentId::new(number);
        ensure!(self.segments.contains(&id), 122, "the metafile has made no segment {id}");
        Ok(id)
    }
}
