//! Paths, with their fills and strokes.

use raster_core::{Cap, Color, FillRule, ImageFilter, Join, PathStep, Point, Transform};
use usvg::tiny_skia_path::{self, PathSegment};
use usvg::{LineCap, LineJoin, Paint, PaintOrder, Path, Pattern, Stroke};

use super::super::warnings;
use super::{Converter, is_drawable, number, point, rect_of, within};
use crate::command::problem::{MAX_DASH, MAX_TILE_DEPTH};
use crate::command::{Command, Tile};

impl Converter {
    pub(super) fn path(&mut self, path: &Path, transform: Transform, opacity: f64) {
        if !path.is_visible() {
            return;
        }
        let strokes_first = path.paint_order() == PaintOrder::StrokeAndFill;
        if strokes_first {
            self.stroke(path, transform, opacity);
        }
        let has_area = path.data().bounds().to_non_zero_rect().is_some();
        if let Some(fill) = path.fill().filter(|_| has_area)
            && self.set_paint(fill.paint(), number(fill.opacity().get()) * opacity, transform)
        {
            self.fill(path, transform);
        }
        if !strokes_first {
            self.stroke(path, transform, opacity);
        }
    }

    /// Fills `path` with the paint that is set.
    pub(super) fn fill(&mut self, path: &Path, transform: Transform) {
        self.set_geometry(path, transform);
        let steps = steps_of(path.data());
        if let Some((min, max)) = corners_of(&steps) {
            return self.out.push(Command::Rect { min, max });
        }
        self.out.set(Command::FillRule(rule_of(path)));
        self.out.push(Command::FilledPath(steps));
    }

    fn stroke(&mut self, path: &Path, transform: Transform, opacity: f64) {
        if let Some(stroke) = path.stroke()
            && self.set_paint(stroke.paint(), number(stroke.opacity().get()) * opacity, transform)
        {
            self.set_geometry(path, transform);
            self.set_pen(stroke, path.id());
            self.out.push(Command::Path(steps_of(path.data())));
        }
    }

    fn set_geometry(&mut self, path: &Path, transform: Transform) {
        self.out.set_transform(transform);
        self.out.set(Command::Antialias(path.rendering_mode().use_shape_antialiasing()));
    }

    fn set_pen(&mut self, stroke: &Stroke, id: &str) {
        let warn =
            |message: &str| warnings::add(format!("{} {message}", warnings::element("path", id)));
        let dashes = stroke.dasharray().unwrap_or_default();
        if dashes.len() > MAX_DASH {
            warn(&format!(
                "has {} dashes and gaps, and only the first {MAX_DASH} are used",
                dashes.len()
            ));
        }
        if stroke.linejoin() == LineJoin::MiterClip {
            warn("has `miter-clip`, and a mitre past the limit is bevelled instead");
        }
        let dashes = Vec::from_iter(dashes.iter().take(MAX_DASH).copied().map(number));
        let is_dashed = dashes.iter().any(|&it| it > 0.0);
        self.out.set(Command::LineWidth(number(stroke.width().get())));
        self.out.set(Command::Dash(if is_dashed { dashes } else { Vec::new() }));
        self.out.set(Command::DashOffset(number(stroke.dashoffset())));
        self.out.set(Command::MiterLimit(number(stroke.miterlimit().get())));
        self.out.set(Command::Cap(match stroke.linecap() {
            LineCap::Butt => Cap::Butt,
            LineCap::Round => Cap::Round,
            LineCap::Square => Cap::Square,
        }));
        self.out.set(Command::Join(match stroke.linejoin() {
            LineJoin::Miter | LineJoin::MiterClip => Join::Miter,
            LineJoin::Round => Join::Round,
            LineJoin::Bevel => Join::Bevel,
        }));
    }

    /// Returns false, and sets nothing, if the paint draws nothing.
    fn set_paint(&mut self, paint: &Paint, opacity: f64, transform: Transform) -> bool {
        let placed = match paint {
            Paint::Color(_) => transform,
            Paint::LinearGradient(it) => within(it.transform(), transform),
            Paint::RadialGradient(it) => within(it.transform(), transform),
            Paint::Pattern(it) => within(it.transform(), transform),
        };
        if opacity == 0.0 || !is_drawable(&placed) {
            return false;
        }
        match paint {
            Paint::Color(it) => self.out.set(Command::Color(Color::rgb(it.red, it.green, it.blue))),
            Paint::LinearGradient(it) => self.set_linear_gradient(it, placed),
            Paint::RadialGradient(it) => self.set_radial_gradient(it, placed),
            Paint::Pattern(it) if self.tiles == MAX_TILE_DEPTH => {
                let name = warnings::element("pattern", it.id());
                warnings::add(format!(
                    "{name} is not drawn: patterns are over the limit of {MAX_TILE_DEPTH} within each other"
                ));
                return false;
            }
            Paint::Pattern(it) => self.set_pattern(it, placed),
        }
        self.out.set(Command::Opacity(opacity));
        true
    }

    fn set_pattern(&mut self, pattern: &Pattern, transform: Transform) {
        self.out.set(Command::ImageFilter(ImageFilter::Bilinear));
        if self.out.keeps_server(pattern, transform) {
            return;
        }
        let mut tile = Self {
            tiles: self.tiles + 1,
            is_indirect: true,
            images: std::mem::take(&mut self.images),
            ..Self::default()
        };
        tile.children(pattern.root(), Transform::IDENTITY);
        self.images = tile.images;
        let rect = pattern.rect();
        self.out.set_transform(transform);
        self.out.push(Command::Pattern {
            from: Point::default(),
            to: point(rect.width(), rect.height()),
            transform: Transform::translate(rect_of(rect).min().x, rect_of(rect).min().y),
            tile: Tile::Commands(tile.out.finish()),
        });
    }
}

pub(super) fn rule_of(path: &Path) -> FillRule {
    if path.fill().is_some_and(|it| it.rule() == usvg::FillRule::EvenOdd) {
        FillRule::EvenOdd
    } else {
        FillRule::NonZero
    }
}

pub(super) fn steps_of(path: &tiny_skia_path::Path) -> Vec<PathStep> {
    let at = |it: tiny_skia_path::Point| point(it.x, it.y);
    let mut steps = Vec::with_capacity(path.len());
    steps.extend(path.segments().map(|segment| match segment {
        PathSegment::MoveTo(to) => PathStep::MoveTo(at(to)),
        PathSegment::LineTo(to) => PathStep::LineTo(at(to)),
        PathSegment::QuadTo(control, to) => PathStep::QuadTo(at(control), at(to)),
        PathSegment::CubicTo(first, second, to) => PathStep::CubicTo(at(first), at(second), at(to)),
        PathSegment::Close => PathStep::Close,
    }));
    steps
}

/// Two opposite corners, if `steps` go round a rectangle. That is quicker to fill, and hides what is under it.
fn corners_of(steps: &[PathStep]) -> Option<(Point, Point)> {
    use PathStep::{Close, LineTo, MoveTo};
    let &[MoveTo(a), LineTo(b), LineTo(c), LineTo(d), ref rest @ ..] = steps else { return None };
    let goes_round = [[b, d], [d, b]].contains(&[Point::new(c.x, a.y), Point::new(a.x, c.y)]);
    (goes_round && rest.len() <= 2 && rest.iter().all(|it| [LineTo(a), Close].contains(it)))
        .then_some((a, c))
}
