//! What can be asked of a display: its state, its text extents and its pixels.

use std::collections::HashMap;

use device::Framebuffer;
use display_list::{Bounds, Cells, Color, Picture, Point, Recorder, Rect, Transform};

use super::binding::{Binding, Setting};
use super::sink::{Canvas, Sink};
use super::{DisplayState, Facilities};
use crate::error::check_finite;
use crate::output::check_characters;
use crate::primitive::Kind;
use crate::{
    Bundle, BundleIndex, Deferral, Error, Gks, Regeneration, StyleIndex, WorkstationId,
    WorkstationTransformation,
};

/// The room that a text takes, in world coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TextBox {
    corners: [Point; 4],
    next: Point,
}

impl TextBox {
    /// Bottom left, bottom right, top right and top left, as the text is read.
    pub fn corners(&self) -> [Point; 4] {
        self.corners
    }

    /// The concatenation point: where another text would go on from this one.
    pub fn next(&self) -> Point {
        self.next
    }
}

impl DisplayState {
    /// What it can draw.
    pub fn facilities(&self) -> Facilities {
        self.facilities
    }

    /// Its deferral state.
    pub fn deferral(&self) -> (Deferral, Regeneration) {
        self.deferral
    }

    /// Whether nothing has been drawn on the page.
    pub fn is_empty(&self) -> bool {
        self.is_empty
    }

    /// Whether a change waits for a regeneration: "new frame action necessary at update".
    pub fn needs_regeneration(&self) -> bool {
        self.needs_regeneration
    }

    /// Whether it is a window that can give no input: the user has closed it, or its server is
    /// headless or gone. Drawing on it is no error.
    pub fn is_closed(&self) -> bool {
        matches!(&self.pen.sink, Sink::Window(window) if window.is_closed())
    }

    /// The workstation transformation in effect.
    pub fn transformation(&self) -> WorkstationTransformation {
        self.mapping.transformation
    }

    /// The one that was last asked for, which takes effect at the next regeneration.
    pub fn requested_transformation(&self) -> WorkstationTransformation {
        self.requested
    }

    /// The indices at which bundles of this kind are defined.
    pub fn bundle_indices<B: Bundle>(&self) -> Vec<BundleIndex> {
        B::table(&self.tables).keys().copied().collect()
    }

    /// A bundle as it was set.
    pub fn bundle<B: Bundle>(&self, index: BundleIndex) -> Result<B, Error> {
        B::check_index(index)?;
        let bundle = B::table(&self.tables).get(&index).copied();
        bundle.ok_or_else(|| {
            error!(B::BAD_INDEX + 1, "{} bundle {index} is not defined", B::PRIMITIVE)
        })
    }

    /// A bundle as it is drawn. One that is not defined is bundle 1.
    pub fn realized_bundle<B: Bundle>(&self, index: BundleIndex) -> Result<B, Error> {
        B::check_index(index).map(|()| self.tables.bundle::<B>(index).1.realized(&self.tables))
    }

    /// The indices at which patterns are defined.
    pub fn pattern_indices(&self) -> Vec<StyleIndex> {
        self.tables.patterns.keys().copied().collect()
    }

    /// A pattern. One that is not defined is drawn as pattern 1.
    pub fn pattern(&self, index: StyleIndex) -> Result<&Cells, Error> {
        index.check_pattern()?;
        self.tables.patterns.get(&index).ok_or_else(|| error!(88, "pattern {index} is not defined"))
    }

    /// The indices at which colours are defined.
    pub fn color_indices(&self) -> Vec<u16> {
        self.tables.colors.keys().copied().collect()
    }

    /// A colour. One that is not defined is drawn as colour 1.
    pub fn color(&self, index: u16) -> Result<Color, Error> {
        let color = self.tables.colors.get(&index).copied();
        color.ok_or_else(|| error!(94, "colour {index} is not defined"))
    }
}

/// Text extents and pixels.
impl Gks {
    /// INQUIRE TEXT EXTENT: the room that `text` would take on this workstation, if drawn now.
    pub fn text_extent(
        &self,
        id: WorkstationId,
        at: impl Into<Point>,
        text: &str,
    ) -> Result<TextBox, Error> {
        let DisplayState { facilities, tables, mapping, .. } = self.display(id)?;
        check_characters(text)?;
        let style = self.current_style();
        let binding = Binding::new(&style, Kind::Text, Setting { facilities, tables, mapping });
        let mut recorder = Recorder::with_background(facilities.size(), Color::WHITE);
        for command in binding.commands {
            recorder.push(command).map_err(Error::overflow)?;
        }
        let extent = recorder.measure_text(text, &tables.fonts.faces);
        let ([x, _, _, y, ..], at) = (style.to_ndc.coefficients(), at.into());
        let to_world = (binding.lettering.unwrap_or_default()).then(&Transform::new([
            1.0 / x,
            0.0,
            0.0,
            1.0 / y,
            at.x,
            at.y,
        ]));
        check_finite("the extent of a text", &to_world.coefficients())?;
        let corners = extent.corners().map(|corner| to_world.apply(corner));
        Ok(TextBox { corners, next: to_world.apply(extent.next()) })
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
    /// that colour, as at a smoothed edge, or if the point is off the display.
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
        let colors = self.display(id)?.tables.colors.iter().rev();
        let indices: HashMap<Color, u16> = colors.map(|(&index, &color)| (color, index)).collect();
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
        let display = display.filter(|it| !matches!(it.pen.sink, Sink::Metafile(_)));
        let display = display.ok_or_else(|| error!(39, "workstation {id} has no pixels"))?;
        let pixel = display.mapping.to_pixels.apply(self.to_ndc().apply(point));
        check_finite("the position of a pixel", &[pixel.x, pixel.y]).map(|()| pixel)
    }

    fn canvas(&mut self, id: WorkstationId) -> Result<&mut Canvas, Error> {
        match self.workstation_mut(id)?.display_mut().map(|display| &mut display.pen.sink) {
            Some(Sink::Canvas(canvas)) => Ok(canvas),
            Some(Sink::Window(_)) => {
                Err(error!(40, "the pixels of window {id} cannot be read back"))
            }
            _ => Err(error!(39, "workstation {id} has no pixels")),
        }
    }
}
