//! From plotters' shapes to commands. Its coordinates are integers, which name pixels.

use plotters_backend::BackendCoord;

use super::Error;
use super::pending::{Circles, Pending};
use crate::{Cap, Cells, Color, DisplayList, Join, Point, Recorder, Size};

pub(super) struct Canvas {
    size: Size,
    recorder: Recorder,
    pending: Pending,
    /// The width, cap and join that the recorder has, if they are known.
    pen: Option<(u32, Cap, Join)>,
}

impl Canvas {
    pub(super) fn new(size: Size, background: Color) -> Self {
        let mut recorder = Recorder::with_background(size, background);
        recorder.antialias(true);
        Self { size, recorder, pending: Pending::Nothing, pen: None }
    }

    /// The recorder, with all that was drawn so far, for a caller that may change any attribute.
    pub(super) fn recorder(&mut self) -> Result<&mut Recorder, Error> {
        self.flush()?;
        self.pen = None;
        Ok(&mut self.recorder)
    }

    /// All that was drawn so far.
    pub(super) fn list(&mut self) -> Result<DisplayList, Error> {
        Ok(self.recorder()?.clone().finish())
    }

    /// What was drawn since this was last called.
    pub(super) fn take_list(&mut self) -> Result<DisplayList, Error> {
        self.flush()?;
        Ok(std::mem::replace(self, Self::new(self.size, Color::TRANSPARENT)).recorder.finish())
    }

    fn flush(&mut self) -> Result<(), Error> {
        if matches!(self.pending, Pending::Circles(_)) {
            self.pen = None;
        }
        std::mem::replace(&mut self.pending, Pending::Nothing).record(&mut self.recorder)
    }

    #[inline]
    pub(super) fn pixel(&mut self, (x, y): BackendCoord, color: Color) -> Result<(), Error> {
        if !self.size.bounds().contains(x, y) {
            return Ok(());
        }
        match &mut self.pending {
            Pending::Pixels(pixels) => pixels.push(((x, y), color)),
            _ => self.begin(Pending::Pixels(vec![((x, y), color)]))?,
        }
        Ok(())
    }

    /// `outline` is the width of its line, unless it is filled.
    #[inline]
    pub(super) fn circle(
        &mut self,
        center: BackendCoord,
        radius: u32,
        color: Color,
        outline: Option<u32>,
    ) -> Result<(), Error> {
        let (center, style) = (center_of(center), (radius, color, outline));
        match &mut self.pending {
            Pending::Circles(circles) if circles.style == style => circles.centers.push(center),
            _ => self.begin(Pending::Circles(Circles { style, centers: vec![center] }))?,
        }
        Ok(())
    }

    pub(super) fn polygon(
        &mut self,
        corners: impl IntoIterator<Item = BackendCoord>,
        color: Color,
    ) -> Result<(), Error> {
        let corners = simplified(corners);
        if are_collinear(&corners) {
            // plotters includes a polygon's outline, so one of no area is still a line.
            let ends = [corners.iter().min(), corners.iter().max()];
            return self.path(ends.into_iter().flatten().copied(), color, 1);
        }
        let polygon = (color, corners.into_iter().map(center_of).collect());
        match &mut self.pending {
            Pending::Polygons(polygons) => polygons.push(polygon),
            _ => self.begin(Pending::Polygons(vec![polygon]))?,
        }
        Ok(())
    }

    fn begin(&mut self, pending: Pending) -> Result<(), Error> {
        self.flush()?;
        self.pending = pending;
        Ok(())
    }

    pub(super) fn path(
        &mut self,
        points: impl IntoIterator<Item = BackendCoord>,
        color: Color,
        width: u32,
    ) -> Result<(), Error> {
        if width == 0 || color.alpha() == 0 {
            return Ok(());
        }
        // A thin line includes the pixels at both its ends.
        let cap = if width == 1 { Cap::Square } else { Cap::Butt };
        let points = simplified(points).into_iter().map(|it| on_pixels(it, width));
        self.use_pen((width, cap, Join::Round))?.color(color).polyline(points)?;
        Ok(())
    }

    pub(super) fn outline_rect(
        &mut self,
        [(left, top), (right, bottom)]: [BackendCoord; 2],
        color: Color,
        width: u32,
    ) -> Result<(), Error> {
        if width > 0 {
            let corners = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)];
            let corners = corners.map(|it| on_pixels(it, width));
            self.use_pen((width, Cap::Square, Join::Miter))?.color(color).polyline(corners)?;
        }
        Ok(())
    }

    /// One that hides everything starts the picture again, so that an animation does not grow.
    pub(super) fn fill_rect(
        &mut self,
        [corner, opposite]: [BackendCoord; 2],
        color: Color,
        keeps_frames: bool,
    ) -> Result<(), Error> {
        let (width, height) = (self.size.width() as i32, self.size.height() as i32);
        let covers_all = corner.0.max(corner.1) <= 0 && opposite.0 >= width && opposite.1 >= height;
        self.flush()?;
        if covers_all && color.is_opaque() {
            if !keeps_frames {
                *self = Self::new(self.size, color);
            }
            // The rectangle is for a buffer, whose contents take the place of the background.
            self.recorder.clear()?.background(color);
        }
        self.recorder.color(color).rect(corner, opposite)?;
        Ok(())
    }

    pub(super) fn bitmap(
        &mut self,
        at: BackendCoord,
        (width, height): (u32, u32),
        rgb: &[u8],
    ) -> Result<(), Error> {
        let count = width as usize * height as usize;
        let pixels = rgb.as_chunks().0.get(..count).ok_or_else(|| {
            Error(format!("a bitmap of {width}x{height} pixels has only {} bytes", rgb.len()))
        })?;
        if count > 0 {
            let colors: Vec<Color> = pixels.iter().map(|&[r, g, b]| Color::rgb(r, g, b)).collect();
            let end = Point::from(at) + (width, height).into();
            self.recorder()?.cell_array(at, end, Cells::from_colors(width, colors)?)?;
        }
        Ok(())
    }

    fn use_pen(&mut self, pen: (u32, Cap, Join)) -> Result<&mut Recorder, Error> {
        self.flush()?;
        if self.pen.replace(pen) != Some(pen) {
            self.recorder.line_width(pen.0.into())?.cap(pen.1).join(pen.2);
        }
        Ok(&mut self.recorder)
    }
}

fn center_of(pixel: BackendCoord) -> Point {
    Point::from(pixel) + Point::new(0.5, 0.5)
}

fn are_collinear(points: &[BackendCoord]) -> bool {
    let offset = |to: &BackendCoord| {
        (i128::from(to.0) - i128::from(points[0].0), i128::from(to.1) - i128::from(points[0].1))
    };
    let (along_x, along_y) = points.iter().map(offset).find(|&it| it != (0, 0)).unwrap_or_default();
    points.iter().map(offset).all(|(x, y)| x * along_y == y * along_x)
}

/// Where a line of this width must pass, so that it is sharp if it is level or upright.
fn on_pixels(pixel: BackendCoord, width: u32) -> Point {
    if width % 2 == 1 { center_of(pixel) } else { pixel.into() }
}

/// The same line with at most four points for each stay in a column: the first, the extremes and the
/// last. The others add nothing to its area, and a long series has thousands in each column.
fn simplified(points: impl IntoIterator<Item = BackendCoord>) -> Vec<BackendCoord> {
    let (mut points, mut kept) = (points.into_iter().peekable(), Vec::new());
    while let Some((x, first)) = points.next() {
        let (mut least, mut greatest, mut last) = (first, first, first);
        while let Some((_, y)) = points.next_if(|next| next.0 == x) {
            (least, greatest, last) = (least.min(y), greatest.max(y), y);
        }
        let extremes = if first <= last { [least, greatest] } else { [greatest, least] };
        for y in [first, extremes[0], extremes[1], last] {
            if kept.last() != Some(&(x, y)) {
                kept.push((x, y));
            }
        }
    }
    kept
}

#[test]
fn a_simplified_line_passes_through_the_same_pixels() {
    use std::collections::BTreeSet;

    let pixels = |line: &[BackendCoord]| {
        let mut pixels = BTreeSet::new();
        for pair in line.windows(2) {
            let [from, to] = [pair[0], pair[1]].map(|(x, y)| (x as i16, y as i16));
            crate::classic::bresenham(from, to, |step| _ = pixels.insert(step.pixel()));
        }
        pixels
    };
    let mut random = fastrand::Rng::with_seed(21);
    for _ in 0..200 {
        let line: Vec<_> = (0..40)
            .map(|at| (at / 8 + i32::from(random.u8(..9) == 0), random.i32(0..30)))
            .collect();
        let short = simplified(line.iter().copied());
        assert!(short.len() < line.len() && pixels(&short) == pixels(&line), "{line:?}");
    }
}
