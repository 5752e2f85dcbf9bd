//! The inquiries that need both the GKS state list and a workstation: text extents and pixels.

use device::Framebuffer;
use display_list::{Bounds, Picture, Point, Rect};

use super::output::check_characters;
use crate::error::check_finite;
use crate::workstation::{Canvas, Sink};
use crate::{DisplayState, Error, Gks, TextBox, WorkstationId};

/// Text extents and pixels.
impl Gks {
    /// INQUIRE TEXT EXTENT: the area that `text` would cover on this workstation, if drawn now.
    pub fn text_extent(
        &self,
        id: WorkstationId,
        at: impl Into<Point>,
        text: &str,
    ) -> Result<TextBox, Error> {
        let display = self.display(id)?;
        check_characters(text)?;
        display.text_extent(&self.current_style(), at.into(), text)
    }

    /// The pixels of the page so far, on an image or a PNG workstation.
    pub fn image(&mut self, id: WorkstationId) -> Result<&Framebuffer, Error> {
        self.canvas(id)?.pixels()
    }

    /// The same page as geometry, for a [`Device`](device::Device) to draw at any scale.
    pub fn picture(&mut self, id: WorkstationId) -> Result<&Picture, Error> {
        Ok(self.canvas(id)?.picture())
    }

    /// INQUIRE PIXEL: the lowest colour index with the colour at a point. `None` if no index has
    /// that colour, as at an anti-aliased edge, or if the point is off the display.
    pub fn pixel(&mut self, id: WorkstationId, at: impl Into<Point>) -> Result<Option<u16>, Error> {
        Ok(self.pixel_array(id, at, 1, 1)?.next().flatten())
    }

    /// INQUIRE PIXEL ARRAY: the same for rows of pixels, of which the top left one holds `at`.
    pub fn pixel_array(
        &mut self,
        id: WorkstationId,
        at: impl Into<Point>,
        columns: u32,
        rows: u32,
    ) -> Result<impl Iterator<Item = Option<u16>>, Error> {
        let corner = self.in_pixels(id, at.into())?;
        let indices = self.display(id)?.indices_by_color();
        let image = self.image(id)?;
        ensure!(columns > 0 && rows > 0, 91, "an array of {columns} by {rows} pixels is empty");
        let place =
            |first: f64, step: u32| u32::try_from((first.floor() + f64::from(step)) as i64).ok();
        let cells = (0..rows).flat_map(move |row| (0..columns).map(move |column| (column, row)));
        Ok(cells.map(move |(column, row)| {
            indices.get(&image.color(place(corner.x, column)?, place(corner.y, row)?)?).copied()
        }))
    }

    /// INQUIRE PIXEL ARRAY DIMENSIONS: the columns and rows with their centres between two corners.
    pub fn pixel_array_size(
        &self,
        id: WorkstationId,
        from: impl Into<Point>,
        to: impl Into<Point>,
    ) -> Result<(u32, u32), Error> {
        let rect = Rect::new(self.in_pixels(id, from.into())?, self.in_pixels(id, to.into())?);
        let bounds = Bounds::of_centers_in(&rect);
        Ok((bounds.width(), bounds.height()))
    }

    fn in_pixels(&self, id: WorkstationId, point: Point) -> Result<Point, Error> {
        let display = self.workstation(id)?.display().ok();
        let display = display.filter(|it| !matches!(it.sink(), Sink::Metafile(_)));
        let display = display.ok_or_else(|| error!(39, "workstation {id} has no pixels"))?;
        let pixel = display.ndc_to_pixels().apply(self.to_ndc().apply(point));
        check_finite("the position of a pixel", &[pixel.x, pixel.y]).map(|()| pixel)
    }

    fn canvas(&mut self, id: WorkstationId) -> Result<&mut Canvas, Error> {
        match self.workstation_mut(id)?.display_mut().map(DisplayState::sink_mut) {
            Some(Sink::Canvas(canvas)) => Ok(canvas),
            Some(Sink::Window(_)) => {
                Err(error!(40, "the pixels of window {id} cannot be read back"))
            }
            _ => Err(error!(39, "workstation {id} has no pixels")),
        }
    }
}
