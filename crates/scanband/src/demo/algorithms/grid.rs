//! The grid of magnified pixels.

use std::collections::BTreeSet;

use scanband::classic::Step;
use scanband::{Color, Fonts, Point, Rect, Transform};

use crate::catalog::{Figure, Kind};
use crate::ui::{self, Overlay};

/// The number of pixels from the middle of the grid to each side. Every example fits within that.
const HALF_COLUMNS: i32 = 19;
const HALF_ROWS: i32 = 15;
const EMPTY: Color = Color::rgb(0x20, 0x27, 0x31);
const ON_AXIS: Color = Color::rgb(0x29, 0x32, 0x3e);
/// The colour of a pixel that both of the compared algorithms set.
pub(super) const SHARED: Color = Color::rgb(0x6d, 0x7c, 0x90);

pub(super) type Pixels = BTreeSet<(i32, i32)>;

pub(super) fn pixels_of(steps: &[Step]) -> Pixels {
    steps.iter().map(Step::pixel).collect()
}

/// Where the grid is in the window.
#[derive(Clone, Copy, Debug)]
pub(super) struct Grid {
    center: Point,
    /// The side of one magnified pixel, in the window's units.
    pixel_size: f64,
    /// The pixel in the middle.
    middle: (i32, i32),
}

impl Grid {
    pub(super) fn within(area: Rect, figure: &Figure) -> Self {
        let (size, center) = (area.max() - area.min(), (area.min() + area.max()) * 0.5);
        let pixel_size = (size.x / f64::from(2 * HALF_COLUMNS + 1))
            .min(size.y / f64::from(2 * HALF_ROWS + 1))
            .floor()
            .max(2.0);
        let on_grid = |value: f64| (value - pixel_size / 2.0).floor() + pixel_size / 2.0;
        // A character stands on the x axis, right of the y axis.
        let middle = if figure.kind.is_character() { (8, -8) } else { (0, 0) };
        Self { center: Point::new(on_grid(center.x), on_grid(center.y)), pixel_size, middle }
    }

    /// From pixel coordinates, where an integer is a pixel's centre, to the window.
    fn transform(&self) -> Transform {
        let origin = self.center - Point::from(self.middle) * self.pixel_size;
        Transform::new([self.pixel_size, 0.0, 0.0, self.pixel_size, origin.x, origin.y])
    }

    /// The pixel of the grid that is nearest a point of the window.
    pub(super) fn pixel_at(&self, point: Point) -> (i32, i32) {
        let Point { x, y } = (point - self.center) * (1.0 / self.pixel_size);
        let (x, y) = (
            (x.round() as i32).clamp(-HALF_COLUMNS, HALF_COLUMNS),
            (y.round() as i32).clamp(-HALF_ROWS, HALF_ROWS),
        );
        (self.middle.0 + x, self.middle.1 + y)
    }

    /// The handle near a point of the window, if there is one.
    pub(super) fn handle_at(&self, figure: &Figure, point: Point) -> Option<usize> {
        let distances = figure
            .handles()
            .into_iter()
            .map(|at| (self.transform().apply(at.into()) - point).length());
        let near =
            distances.enumerate().filter(|&(_, distance)| distance <= self.pixel_size.max(14.0));
        near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
    }

    /// Draws the grid, with each pixel in the colour that `color_of` gives it, if any.
    pub(super) fn draw_pixels(
        &self,
        overlay: &mut Overlay,
        color_of: impl Fn((i32, i32)) -> Option<Color>,
    ) -> ui::Result {
        for y in (-HALF_ROWS..=HALF_ROWS).map(|y| y + self.middle.1) {
            for x in (-HALF_COLUMNS..=HALF_COLUMNS).map(|x| x + self.middle.0) {
                let corner = self.transform().apply(Point::from((x, y)) - Point::new(0.5, 0.5));
                let color =
                    color_of((x, y)).unwrap_or(if x == 0 || y == 0 { ON_AXIS } else { EMPTY });
                overlay.rect(
                    color,
                    (corner.x, corner.y),
                    (self.pixel_size - 1.0, self.pixel_size - 1.0),
                )?;
            }
        }
        Ok(())
    }

    /// Draws the ideal shape over the pixels, the points that a clipper considered, and the handles.
    pub(super) fn draw_figure(
        &self,
        overlay: &mut Overlay,
        figure: &Figure,
        considered: &[Step],
    ) -> ui::Result {
        let (transform, out) =
            (self.transform().then(&Transform::translate(-0.5, -0.5)), &mut overlay.recorder);
        let half = Point::from((HALF_COLUMNS + 1, HALF_ROWS + 1)) * self.pixel_size;
        out.clip(self.center - half, self.center + half)?
            .color(ui::TEXT)
            .line_width(1.5)?
            .transform(transform)?;
        for line in figure.ideal() {
            out.polyline(line)?;
        }
        if figure.kind.is_character() {
            let font =
                if figure.kind == Kind::StrokeCharacter { Fonts::STROKE } else { Fonts::SANS };
            let height = f64::from(figure.height());
            out.transform(Transform::scale(height, height).then(&transform))?
                .path(Fonts::new().glyph(font, figure.character()))?;
        }
        out.transform(Transform::IDENTITY)?;
        for step in considered {
            out.color(ui::WARM).circle(transform.apply(step.pixel().into()), 5.0)?;
        }
        for at in figure.handles().into_iter().map(|at| transform.apply(at.into())) {
            out.color(ui::BACKDROP).disc(at, 7.0)?.color(ui::TEXT).disc(at, 5.0)?;
        }
        out.no_clip().line_width(0.0)?;
        Ok(())
    }
}
