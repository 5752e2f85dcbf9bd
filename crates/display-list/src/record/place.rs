//! Recording one list within another.

use raster_core::{Point, Rect, Transform};

use super::{Recorded, Recorder};
use crate::command::{Command, Kind, Problem, path_of};
use crate::store::{DisplayList, initial_attributes};

impl Recorder {
    /// Draws `list`, such as an SVG, as large as fits between two corners, in the middle and in its own shape.
    ///
    /// The transform, the clips, the opacity and the blend mode in force apply to it, and no attribute is changed.
    /// Its background is left out. It cannot have segments, frames, `Clip` or `ClipPath`, and an SVG has none.
    pub fn place(
        &mut self,
        list: &DisplayList,
        min: impl Into<Point>,
        max: impl Into<Point>,
    ) -> Recorded<'_> {
        let (room, (width, height)) = (Rect::new(min, max), list.exact_size());
        let scale = (room.width() / width).min(room.height() / height);
        let corner = (room.min() + room.max() - Point::new(width, height) * scale) * 0.5;
        let placement = Transform::new([scale, 0.0, 0.0, scale, corner.x, corner.y])
            .then(&self.attributes.transform);
        let placed = |own: Transform| {
            let [a, b, c, d, e, f] = own.then(&placement).coefficients();
            Command::Transform(a, b, c, d, e, f)
        };
        // It is recorded on a copy, so that an error leaves nothing behind.
        let mut copy = self.clone();
        let (opacity, blend) = (self.attributes.opacity, self.attributes.blend);
        copy.save()?.begin_group_with(opacity, false, blend, [])?;
        let is_outer = |it: &Command| matches!(it, Command::NoClip | Command::PickId(_));
        initial_attributes()
            .filter(|it| !is_outer(it))
            .try_for_each(|it| copy.push(it).map(drop))?;
        copy.push(Command::ScaleLines(true))?.push(placed(Transform::IDENTITY))?;
        copy.push(Command::IntersectClipPath(path_of(
            &Rect::new((0, 0), (width, height)),
            &Transform::IDENTITY,
        )))?;
        for command in list.commands() {
            match command {
                Command::Note(..) | Command::Background(_) => {}
                Command::Transform(a, b, c, d, e, f) => {
                    _ = copy.push(placed(Transform::new([a, b, c, d, e, f])))?
                }
                _ if command.kind() == Kind::Control
                    || matches!(
                        command,
                        Command::Clip { .. }
                            | Command::NoClip
                            | Command::ClipPath(_)
                            | Command::NoClipPath
                    ) =>
                {
                    return Err(Problem::NotForPlacing.of(command.name()));
                }
                _ => _ = copy.push(command)?,
            }
        }
        copy.end_group()?.restore()?;
        *self = copy;
        Ok(self)
    }
}
