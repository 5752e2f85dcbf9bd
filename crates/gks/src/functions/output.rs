//! The output primitives.

use std::sync::Arc;

use display_list::{Cells, Command, Ellipse, PathStep, Point, Transform};

use super::GksResult;
use crate::error::{check_finite, first_error};
use crate::primitive::{Primitive, PrimitiveKind, Style, StyleAttributes};
use crate::state::RequiredState;
use crate::{Error, Gks, Ink, WorkstationState};

/// The most points that the polyline buffer keeps capacity for between calls.
const MAX_RETAINED_POINTS: usize = 4096;

/// Output primitives, in world coordinates. A point is a [`Point`], a pair or an array.
impl Gks {
    /// POLYLINE, of two points or more. A NaN or infinite point leaves a gap in the line.
    pub fn polyline(&mut self, points: impl IntoIterator<Item: Into<Point>>) -> GksResult<'_> {
        self.require(RequiredState::Active, "draw a polyline")?;
        // Plots call this for every short line, so reuse the buffer rather than allocate.
        let mut line = std::mem::take(&mut self.point_buffer);
        line.extend(points.into_iter().map(Into::into));
        check_count(2, "a polyline", line.len())?;
        let shape = Command::Polyline(line);
        self.output(&shape)?;
        if let Command::Polyline(mut line) = shape {
            line.clear();
            line.shrink_to(MAX_RETAINED_POINTS);
            self.point_buffer = line;
        }
        Ok(self)
    }

    /// POLYMARKER, of one point or more. A NaN or infinite point is skipped.
    pub fn polymarker(&mut self, points: impl IntoIterator<Item: Into<Point>>) -> GksResult<'_> {
        self.require(RequiredState::Active, "draw a polymarker")?;
        self.output(&Command::Polymarker(collect_points(1, "a polymarker", points)?))
    }

    /// TEXT, in Unicode. It may have several lines, and tabs, but no other control characters.
    pub fn text(&mut self, at: impl Into<Point>, text: impl Into<String>) -> GksResult<'_> {
        self.require(RequiredState::Active, "draw text")?;
        let (at, text) = (at.into(), text.into());
        check_characters(&text)?;
        self.check_points("the position of a text", [at])?;
        self.output(&Command::Text { at, text })
    }

    /// FILL AREA, of three points or more, by the even-odd rule. It is only outlined until the
    /// [interior style](Self::set_interior_style) is set.
    pub fn fill_area(&mut self, points: impl IntoIterator<Item: Into<Point>>) -> GksResult<'_> {
        self.require(RequiredState::Active, "draw a fill area")?;
        self.output(&Command::Polygon(self.checked_ring(points)?))
    }

    /// One fill area that is bounded by several rings, and so can have holes.
    pub fn fill_area_set(
        &mut self,
        rings: impl IntoIterator<Item: IntoIterator<Item: Into<Point>>>,
    ) -> GksResult<'_> {
        self.require(RequiredState::Active, "draw a fill area set")?;
        let rings =
            rings.into_iter().map(|ring| self.checked_ring(ring)).collect::<Result<Vec<_>, _>>()?;
        ensure!(!rings.is_empty(), 100, "a fill area set needs a ring, and has none");
        self.output(&Command::PolygonSet(rings))
    }

    /// CELL ARRAY. The first cell has a corner at `from`, and the last at `to`.
    pub fn cell_array(
        &mut self,
        from: impl Into<Point>,
        to: impl Into<Point>,
        cells: Cells,
    ) -> GksResult<'_> {
        self.require(RequiredState::Active, "draw a cell array")?;
        let (from, to) = (from.into(), to.into());
        self.check_points("a cell array", [from, to])?;
        self.output(&Command::CellArray { from, to, cells })
    }

    /// Adds a primitive to the open segment, and draws it on the active workstations.
    #[inline]
    pub(crate) fn dispatch(
        &mut self,
        shape: &Command,
        ink: Ink,
        style: &Arc<Style>,
    ) -> Result<(), Error> {
        let active = self.workstations.values_mut().filter(|state| state.active);
        let displays = active.filter_map(WorkstationState::display_mut);
        match self.open_segment.and_then(|id| self.segments.find_mut(id)) {
            Some(segment) => {
                segment.push(Primitive { shape: shape.clone(), ink, style: Arc::clone(style) });
                first_error(displays.map(|display| display.extend_segment(segment, 1)))
            }
            None => first_error(displays.map(|display| display.draw(shape, ink, style))),
        }
    }

    /// Sends several primitives, which may be in groups, to the open segment and the active workstations.
    /// They are shown together.
    pub(crate) fn dispatch_all(&mut self, primitives: &[Primitive]) -> Result<(), Error> {
        let active = self.workstations.values_mut().filter(|state| state.active);
        let displays = active.filter_map(WorkstationState::display_mut);
        match self.open_segment.and_then(|id| self.segments.find_mut(id)) {
            _ if primitives.is_empty() => Ok(()),
            Some(segment) => {
                primitives.iter().for_each(|primitive| segment.push(primitive.clone()));
                first_error(
                    displays.map(|display| display.extend_segment(segment, primitives.len())),
                )
            }
            None => first_error(displays.map(|display| display.draw_all(primitives))),
        }
    }

    pub(crate) fn current_style(&self) -> Style {
        let (attributes, copy_transform) =
            (StyleAttributes::Gks(self.attributes), Transform::IDENTITY);
        Style {
            attributes,
            to_ndc: self.to_ndc(),
            copy_transform,
            clip: self.clip_rectangle(),
            groups: Vec::new(),
        }
    }

    #[inline]
    fn output(&mut self, shape: &Command) -> GksResult<'_> {
        let ink = match PrimitiveKind::of(shape) {
            Some(PrimitiveKind::Line) => self.attributes.line.color,
            Some(PrimitiveKind::Marker) => self.attributes.marker.color,
            Some(PrimitiveKind::Text) => self.attributes.text.color,
            _ => self.attributes.fill.color,
        };
        let style = self.style.take().unwrap_or_else(|| Arc::new(self.current_style()));
        let drawn = self.dispatch(shape, ink, &style);
        self.style = Some(style);
        drawn.map(|()| self)
    }

    fn checked_ring(
        &self,
        points: impl IntoIterator<Item: Into<Point>>,
    ) -> Result<Vec<Point>, Error> {
        let points = collect_points(3, "a fill area", points)?;
        self.check_points("a fill area", points.iter().copied()).map(|()| points)
    }

    fn check_points(
        &self,
        what: &str,
        points: impl IntoIterator<Item = Point>,
    ) -> Result<(), Error> {
        let to_ndc = self.to_ndc();
        match (1..).zip(points).find(|&(_, point)| !to_ndc.apply(point).is_finite()) {
            None => Ok(()),
            Some((number, Point { x, y })) => {
                Err(error!(308, "point {number} of {what}, ({x:?}, {y:?}), has no finite place"))
            }
        }
    }
}

/// Generalized drawing primitives. Outlines have the attributes of polylines, and filled shapes
/// those of fill areas. Angles are in degrees, from the world's x axis towards its y axis.
impl Gks {
    /// The outline of a circle in world coordinates.
    pub fn circle(&mut self, center: impl Into<Point>, radius: f64) -> GksResult<'_> {
        let (center, ..) = self.checked_ellipse(Ellipse::new(center, (radius, radius)), &[])?;
        self.output(&Command::Circle { center, radius })
    }

    /// A circle as a [fill area](Self::fill_area).
    pub fn disc(&mut self, center: impl Into<Point>, radius: f64) -> GksResult<'_> {
        let (center, ..) = self.checked_ellipse(Ellipse::new(center, (radius, radius)), &[])?;
        self.output(&Command::Disc { center, radius })
    }

    /// The outline of an ellipse.
    pub fn ellipse(&mut self, ellipse: Ellipse) -> GksResult<'_> {
        let (center, radii, rotation) = self.checked_ellipse(ellipse, &[])?;
        self.output(&Command::Ellipse { center, radii, rotation })
    }

    /// An ellipse as a [fill area](Self::fill_area).
    pub fn filled_ellipse(&mut self, ellipse: Ellipse) -> GksResult<'_> {
        let (center, radii, rotation) = self.checked_ellipse(ellipse, &[])?;
        self.output(&Command::FilledEllipse { center, radii, rotation })
    }

    /// Part of an ellipse, from the angle `start` on through `sweep`.
    pub fn arc(&mut self, ellipse: Ellipse, start: f64, sweep: f64) -> GksResult<'_> {
        let (center, radii, rotation) = self.checked_ellipse(ellipse, &[start, sweep])?;
        self.output(&Command::Arc { center, radii, rotation, start, sweep })
    }

    /// The outline of an arc and the two radii to its ends.
    pub fn sector(&mut self, ellipse: Ellipse, start: f64, sweep: f64) -> GksResult<'_> {
        let (center, radii, rotation) = self.checked_ellipse(ellipse, &[start, sweep])?;
        self.output(&Command::Sector { center, radii, rotation, start, sweep })
    }

    /// A sector as a [fill area](Self::fill_area).
    pub fn filled_sector(&mut self, ellipse: Ellipse, start: f64, sweep: f64) -> GksResult<'_> {
        let (center, radii, rotation) = self.checked_ellipse(ellipse, &[start, sweep])?;
        self.output(&Command::FilledSector { center, radii, rotation, start, sweep })
    }

    /// A line along straight segments and Bezier curves.
    pub fn path(&mut self, steps: impl Into<Vec<PathStep>>) -> GksResult<'_> {
        self.output(&Command::Path(self.checked_path(steps.into())?))
    }

    /// A path as a [fill area](Self::fill_area).
    pub fn filled_path(&mut self, steps: impl Into<Vec<PathStep>>) -> GksResult<'_> {
        self.output(&Command::FilledPath(self.checked_path(steps.into())?))
    }

    fn checked_ellipse(
        &self,
        ellipse: Ellipse,
        angles: &[f64],
    ) -> Result<(Point, Point, f64), Error> {
        self.require(RequiredState::Active, "draw a circle or an ellipse")?;
        let radii = ellipse.radii();
        for radius in [radii.x, radii.y] {
            ensure!(radius >= 0.0, 103, "the radius {radius} is not zero or more");
        }
        self.check_points("a circle or an ellipse", [ellipse.center()])?;
        check_finite("a circle or an ellipse", &[radii.x, radii.y, ellipse.rotation()])?;
        check_finite("an arc", angles).map(|()| (ellipse.center(), radii, ellipse.rotation()))
    }

    fn checked_path(&self, steps: Vec<PathStep>) -> Result<Vec<PathStep>, Error> {
        self.require(RequiredState::Active, "draw a path")?;
        ensure!(steps.len() >= 2, 100, "a path needs 2 steps or more, and has {}", steps.len());
        let first = steps[0];
        ensure!(
            matches!(first, PathStep::MoveTo(_)),
            103,
            "a path begins with MoveTo, not {first:?}"
        );
        self.check_points("a path", steps.iter().flat_map(PathStep::points)).map(|()| steps)
    }
}

#[inline]
fn collect_points(
    least: usize,
    what: &str,
    points: impl IntoIterator<Item: Into<Point>>,
) -> Result<Vec<Point>, Error> {
    let points: Vec<Point> = points.into_iter().map(Into::into).collect();
    check_count(least, what, points.len()).map(|()| points)
}

#[inline]
fn check_count(least: usize, what: &str, count: usize) -> Result<(), Error> {
    ensure!(count >= least, 100, "{what} has too few points: {count}, where the least is {least}");
    Ok(())
}

pub(super) fn check_characters(text: &str) -> Result<(), Error> {
    let is_bad = |&(_, it): &(usize, char)| it.is_control() && !matches!(it, '\n' | '\r' | '\t');
    match (1..).zip(text.chars()).find(is_bad) {
        None => Ok(()),
        Some((number, bad)) => {
            Err(error!(101, "character {number} of a text, {bad:?}, is a control character"))
        }
    }
}
