//! Changing a picture with a recorder.

use super::Recorder;
use crate::store::Picture;

impl Picture {
    /// Applies the commands that `record` makes: all of them, or none if it fails.
    ///
    /// Attributes begin at their defaults, and outside any segment. A group that is left open is ended.
    ///
    /// ```
    /// # use display_list as scanband;
    /// use scanband::{Color, Picture, Size, Transform};
    ///
    /// let mut picture = Picture::new(Size::new(64, 64)?, Color::WHITE);
    /// picture.edit(|it| it.begin_segment(7)?.disc((10, 10), 5.0)?.end_segment())?;
    /// picture.edit(|it| it.segment_transform(7, Transform::translate(20.0, 0.0)))?;
    /// assert!(picture.edit(|it| it.delete_segment(7)?.delete_segment(8)).is_err());
    /// assert!(picture.segments().eq([7]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn edit<E>(
        &mut self,
        record: impl FnOnce(&mut Recorder) -> Result<&mut Recorder, E>,
    ) -> Result<(), E> {
        let mut recorder = Recorder::continuing(self);
        record(&mut recorder)?;
        recorder.end_groups();
        self.apply_within(None, &recorder.into_entries());
        Ok(())
    }
}
