//! Doing what a metafile's items say.

use std::collections::BTreeSet;
use std::mem::discriminant;
use std::sync::Arc;

use display_list::{Color, Command, Rect, Transform, initial_attributes};

use super::{Item, notes};
use crate::error::{check_finite, first_of};
use crate::primitive::{Kind, Look, Style};
use crate::segment::Edit;
use crate::state::Needs;
use crate::transformation::unit_square;
use crate::{Clearing, Done, Error, Gks, Ink, SegmentId, Update, WorkstationId};

/// The state of the metafile, which is kept apart from the application's.
#[derive(Debug)]
pub(crate) struct Interpreter {
    attributes: Vec<Command>,
    ink: Ink,
    /// These two are in the list's coordinates.
    page: Rect,
    clip: Option<Rect>,
    to_pixels: Transform,
    to_ndc: Transform,
    style: Option<Arc<Style>>,
    /// The segments that it made, and so may change.
    segments: BTreeSet<SegmentId>,
}

impl Default for Interpreter {
    fn default() -> Self {
        let (clip, to_pixels, to_ndc, style, segments) = Default::default();
        let is_kept_apart = |it: &Command| matches!(it, Command::Color(_) | Command::NoClip);
        let attributes = initial_attributes().filter(|it| !is_kept_apart(it)).collect();
        let (ink, page) = (Color::BLACK.into(), unit_square());
        Self { attributes, ink, page, clip, to_pixels, to_ndc, style, segments }
    }
}

impl Interpreter {
    fn style(&mut self) -> Arc<Style> {
        let Self { attributes, page, clip, to_ndc, .. } = &*self;
        let style = self.style.clone().unwrap_or_else(|| {
            let pixel = to_ndc.coefficients()[0].abs();
            let look = Look::Listed { commands: attributes.clone(), pixel };
            let clip = to_ndc.apply_to_rect(&clip.unwrap_or(*page));
            Arc::new(Style { look, to_ndc: *to_ndc, placed: Transform::IDENTITY, clip })
        });
        Arc::clone(self.style.insert(style))
    }

    fn set(&mut self, attribute: Command) {
        match attribute {
            Command::Color(color) => return self.ink = color.into(),
            Command::ColorIndex(index) => return self.ink = index.into(),
            Command::Clip { min, max } => self.clip = Some(Rect::new(min, max)),
            Command::NoClip => self.clip = None,
            _ => {
                let same = |it: &&mut Command| discriminant(*it) == discriminant(&attribute);
                if let Some(old) = self.attributes.iter_mut().find(same) {
                    *old = attribute;
                }
            }
        }
        self.style = None;
    }

    fn own(&self, number: u32) -> Result<SegmentId, Error> {
        let id = SegmentId::new(number);
        ensure!(self.segments.contains(&id), 122, "the metafile has made no segment {id}");
        Ok(id)
    }
}

impl Gks {
    /// INTERPRET ITEM, on the active workstations.
    ///
    /// A metafile's primitives have its own attributes, and leave yours alone. Its colours,
    /// segments and workstation window become those of the workstations. A list that GKS did not
    /// write fills NDC from 0 to 1 along its longer side.
    pub fn interpret_item(&mut self, item: Item) -> Done<'_> {
        self.require(Needs::Open, "interpret an item")?;
        ensure!(
            !item.is_user(),
            167,
            "item kind {} is a user's, which GKS cannot interpret",
            item.kind()
        );
        match item.0 {
            Some(shape) if Kind::of(&shape).is_some() => {
                self.require(Needs::Active, "interpret a primitive")?;
                let style = self.interpreter.style();
                self.dispatch(&shape, self.interpreter.ink, &style)?;
            }
            Some(Command::Note(kind, text)) => self.interpret_note(kind, &text)?,
            Some(Command::Clear) => {
                self.on_active(|gks, id| {
                    gks.clear_workstation(id, Clearing::Conditionally).map(drop)
                })?;
            }
            Some(Command::Frame) => {
                self.on_displays(|gks, id| gks.update_workstation(id, Update::Postpone).map(drop))?;
            }
            Some(Command::Palette(index, color)) => {
                self.on_displays(|gks, id| gks.display_mut(id)?.0.set_color(index, color))?;
            }
            Some(Command::Background(color)) => {
                self.on_displays(|gks, id| gks.display_mut(id)?.0.set_background(color))?;
            }
            Some(command) => return self.interpret_segment(command),
            None if self.open_segment.is_some_and(|id| self.interpreter.segments.contains(&id)) => {
                self.close_segment()?;
            }
            None => {}
        }
        Ok(self)
    }

    fn interpret_note(&mut self, kind: u32, text: &str) -> Result<(), Error> {
        match kind {
            notes::HEADER => {
                let page = Rect::new((0, 0), notes::numbers::<2>(kind, text)?);
                self.interpreter = Interpreter { page, ..Interpreter::default() };
            }
            notes::TO_PIXELS => {
                let to_pixels = Transform::new(notes::numbers(kind, text)?);
                let to_ndc = to_pixels.inverse().filter(Transform::is_finite);
                let to_ndc =
                    to_ndc.ok_or_else(|| error!(165, "the matrix {text:?} has no inverse"))?;
                let it = &mut self.interpreter;
                (it.to_pixels, it.to_ndc, it.style) = (to_pixels, to_ndc, None);
            }
            notes::WINDOW => {
                let [left, right, bottom, top] = notes::numbers(kind, text)?;
                self.on_displays(|gks, id| {
                    gks.set_workstation_window(id, left..right, bottom..top).map(drop)
                })?;
            }
            notes::MESSAGE => self.on_displays(|gks, id| gks.message(id, text).map(drop))?,
            _ => {}
        }
        Ok(())
    }

    /// Takes a command about a segment, or else an attribute.
    fn interpret_segment(&mut self, command: Command) -> Done<'_> {
        let (number, edit) = match command {
            Command::BeginSegment(number) => {
                let id = SegmentId::new(number);
                if self.interpreter.segments.contains(&id) && self.segment(id).is_ok() {
                    return self.refill_segment(id);
                }
                self.create_segment_as(id)?.interpreter.segments.insert(id);
                (number, Edit::Detectable(true))
            }
            Command::EndSegment => {
                self.open_segment.map(|id| self.interpreter.own(id.number())).transpose()?;
                return self.close_segment();
            }
            Command::DeleteSegment(number) => {
                let id = self.interpreter.own(number)?;
                self.delete_segment(id)?.interpreter.segments.remove(&id);
                return Ok(self);
            }
            Command::RenameSegment(old, new) => {
                let (old, new) = (self.interpreter.own(old)?, SegmentId::new(new));
                if old != new {
                    self.rename_segment(old, new)?.interpreter.segments.remove(&old);
                    self.interpreter.segments.insert(new);
                }
                return Ok(self);
            }
            Command::SegmentTransform(number, transform) => {
                let Interpreter { to_pixels, to_ndc, .. } = &self.interpreter;
                let transform = to_pixels.then(&transform).then(to_ndc);
                check_finite("the segment transformation", &transform.coefficients())?;
                (number, Edit::Transform(transform))
            }
            Command::SegmentVisible(number, on) => (number, Edit::Visible(on)),
            Command::SegmentHighlighted(number, on) => (number, Edit::Highlighted(on)),
            Command::SegmentDetectable(number, on) => (number, Edit::Detectable(on)),
            Command::SegmentPriority(number, priority) => (number, Edit::Priority(priority)),
            attribute => {
                self.interpreter.set(attribute);
                return Ok(self);
            }
        };
        self.edit_segment(self.interpreter.own(number)?, edit)
    }

    fn on_active(
        &mut self,
        mut act: impl FnMut(&mut Self, WorkstationId) -> Result<(), Error>,
    ) -> Result<(), Error> {
        first_of(self.active_workstations().into_iter().map(|id| act(self, id)))
    }

    fn on_displays(
        &mut self,
        mut act: impl FnMut(&mut Self, WorkstationId) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.on_active(|gks, id| if gks.display(id).is_ok() { act(gks, id) } else { Ok(()) })
    }
}
