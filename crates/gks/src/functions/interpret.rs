//! INTERPRET ITEM: performs the GKS function that an item of a metafile stands for.

use display_list::{Command, Rect, Transform};

use super::GksResult;
use crate::error::{check_finite, first_error};
use crate::metafile::{Interpreter, notes};
use crate::primitive::Primitive;
use crate::segment::Edit;
use crate::state::RequiredState;
use crate::{Clearing, Error, Gks, Item, SegmentId, Update, WorkstationId};

impl Gks {
    /// INTERPRET ITEM, on the active workstations.
    ///
    /// A metafile's primitives have its own attributes, and leave yours alone. Its colours,
    /// segments and workstation window become those of the workstations. A list that GKS did not
    /// write fills NDC from 0 to 1 along its longer side. A group is drawn when it ends.
    #[deny(clippy::wildcard_enum_match_arm)]
    #[expect(unreachable_patterns, reason = "the groups repeat earlier arms")]
    pub fn interpret_item(&mut self, item: Item) -> GksResult<'_> {
        self.require(RequiredState::Open, "interpret an item")?;
        ensure!(
            !item.is_user(),
            167,
            "item kind {} is a user's, which GKS cannot interpret",
            item.kind()
        );
        // Items can be skipped, so a group also ends at whatever it cannot go on past.
        let ends_groups = |it: &Command| {
            matches!(
                it,
                Command::Frame | Command::Clear | Command::BeginSegment(_) | Command::EndSegment
            )
        };
        while self.interpreter.is_in_group() && item.0.as_ref().is_none_or(ends_groups) {
            self.end_metafile_group()?;
        }
        let Some(command) = item.0 else {
            // The end item closes a segment that the metafile left open.
            let is_from_metafile =
                self.open_segment.is_some_and(|id| self.interpreter.segments.contains(&id));
            return if is_from_metafile { self.close_segment() } else { Ok(self) };
        };
        match command {
            any_of!(primitive) => {
                self.require(RequiredState::Active, "interpret a primitive")?;
                let style = self.interpreter.style();
                let ink = self.interpreter.ink();
                if self.interpreter.is_in_group() {
                    self.interpreter.held.push(Primitive { shape: command, ink, style });
                } else {
                    self.dispatch(&command, ink, &style)?;
                }
            }
            Command::EndGroup | Command::EndMask | Command::EndDensity => {
                self.end_metafile_group()?
            }
            Command::Note(kind, text) => self.interpret_note(kind, &text)?,
            Command::Clear => {
                self.for_each_active(|gks, id| {
                    gks.clear_workstation(id, Clearing::Conditionally).map(drop)
                })?;
            }
            Command::Frame => {
                self.for_each_active_display(|gks, id| {
                    gks.update_workstation(id, Update::Postpone).map(drop)
                })?;
            }
            Command::Palette(index, color) => {
                self.for_each_active_display(|gks, id| {
                    gks.display_mut(id)?.0.set_color(index, color)
                })?;
            }
            Command::Background(color) => {
                self.for_each_active_display(|gks, id| {
                    gks.display_mut(id)?.0.set_background(color)
                })?;
            }
            any_of!(attribute) => self.interpreter.set_attribute(command),
            any_of!(control) => return self.interpret_segment(command),
            _ => {}
        }
        Ok(self)
    }

    fn end_metafile_group(&mut self) -> Result<(), Error> {
        self.interpreter.set_attribute(Command::EndGroup);
        if self.interpreter.is_in_group() || self.interpreter.held.is_empty() {
            return Ok(());
        }
        let primitives = std::mem::take(&mut self.interpreter.held);
        self.dispatch_all(&primitives)
    }

    fn interpret_note(&mut self, kind: u32, text: &str) -> Result<(), Error> {
        match kind {
            notes::HEADER => {
                let page = Rect::new((0, 0), notes::parse_numbers::<2>(kind, text)?);
                self.interpreter = Interpreter::new(page);
            }
            notes::TO_PIXELS => {
                let to_pixels = Transform::new(notes::parse_numbers(kind, text)?);
                let to_ndc = to_pixels.inverse().filter(Transform::is_finite);
                let to_ndc =
                    to_ndc.ok_or_else(|| error!(165, "the matrix {text:?} has no inverse"))?;
                self.interpreter.set_mapping(to_pixels, to_ndc);
            }
            notes::WINDOW => {
                let [left, right, bottom, top] = notes::parse_numbers(kind, text)?;
                self.for_each_active_display(|gks, id| {
                    gks.set_workstation_window(id, left..right, bottom..top).map(drop)
                })?;
            }
            notes::MESSAGE => {
                self.for_each_active_display(|gks, id| gks.message(id, text).map(drop))?
            }
            _ => {}
        }
        Ok(())
    }

    /// Interprets a command about a segment. `interpret_item` handles all the others.
    #[deny(clippy::wildcard_enum_match_arm)]
    #[expect(unreachable_patterns, reason = "the groups repeat earlier arms")]
    fn interpret_segment(&mut self, command: Command) -> GksResult<'_> {
        let (number, edit) = match command {
            Command::BeginSegment(number) => {
                let id = SegmentId::new(number);
                if self.interpreter.segments.contains(&id) && self.segment(id).is_ok() {
                    return self.reopen_segment(id);
                }
                self.create_segment_as(id)?.interpreter.segments.insert(id);
                (number, Edit::Detectable(true))
            }
            Command::EndSegment => {
                self.open_segment
                    .map(|id| self.interpreter.own_segment(id.number()))
                    .transpose()?;
                return self.close_segment();
            }
            Command::DeleteSegment(number) => {
                let id = self.interpreter.own_segment(number)?;
                self.delete_segment(id)?.interpreter.segments.remove(&id);
                return Ok(self);
            }
            Command::RenameSegment(old, new) => {
                let (old, new) = (self.interpreter.own_segment(old)?, SegmentId::new(new));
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
            any_of!(attribute primitive control) => return Ok(self),
            _ => return Ok(self),
        };
        self.edit_segment(self.interpreter.own_segment(number)?, edit)
    }

    fn for_each_active(
        &mut self,
        mut act: impl FnMut(&mut Self, WorkstationId) -> Result<(), Error>,
    ) -> Result<(), Error> {
        first_error(self.active_workstations().into_iter().map(|id| act(self, id)))
    }

    fn for_each_active_display(
        &mut self,
        mut act: impl FnMut(&mut Self, WorkstationId) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.for_each_active(|gks, id| if gks.display(id).is_ok() { act(gks, id) } else { Ok(()) })
    }
}
