//! From markers to shapes. Small ones that repeat are stamped from masks, and others drawn as they are.

use std::ops::Range;

use raster_core::{
    Blend, Color, FillRule, Join, Mask, Point, Rasterizer, Rect, SAMPLE_BIAS, ShapeBuilder,
    ShapeList, SimdLevel, Style, Transform,
};

use super::Scatter;
use super::shape::Figure;
use super::style::{MarkerStyle, ScatterItem};
use crate::masks;
use crate::masks::{StampPosition, Strike};

/// The built-in markers' number in the mask cache. No font has it.
const SOURCE: u64 = 0;

/// Turns markers with one set of attributes into shapes.
#[derive(Debug)]
pub(crate) struct MarkerSetup {
    body: FigureSetup,
    edge: Option<FigureSetup>,
}

/// Turns the markers' bodies, or else their edges, into shapes. Lengths are in pixels.
#[derive(Debug)]
struct FigureSetup {
    /// The factor on the figure.
    scale: f64,
    line_width: f64,
    miter_limit: f64,
    /// How far from its point it can paint.
    reach: f64,
    antialias: bool,
    /// Drawn directly, aliased hairlines would blend twice where they cross.
    has_crossings: bool,
    /// Made when it is first needed.
    strike: Option<Strike>,
}

impl MarkerSetup {
    #[inline(always)]
    pub(crate) fn new(marker: &MarkerStyle<'_>, style: &Style<'_>, list: &ShapeList) -> Self {
        let zoom = list.viewport().zoom;
        let (size, line_width, antialias) =
            (marker.size * zoom, style.line_width * zoom, style.is_antialiased());
        if marker.is_dot() {
            // A thin dot is exactly one pixel, anti-aliased or not.
            let antialias = style.supersampled || (antialias && line_width > 1.0);
            return Self {
                body: FigureSetup::new(
                    Figure::Disc,
                    line_width.max(1.0),
                    line_width,
                    antialias,
                    style,
                ),
                edge: None,
            };
        }
        let edge = marker.edge.zip(marker.figure().edge());
        Self {
            body: FigureSetup::new(marker.figure(), size, line_width, antialias, style),
            edge: edge.map(|((_, width), figure)| {
                FigureSetup::new(figure, size, marker.edge_width(width) * zoom, antialias, style)
            }),
        }
    }

    /// Whether so many markers are stamped from masks. A mask that is used once costs more than its
    /// figure, so all but round sizes need several. The choice does not depend on the cache, and so neither
    /// do the pixels.
    fn repeats(&self, count: usize) -> bool {
        const MANY: usize = 16;
        count >= MANY || masks::floor(4.0 * self.body.scale) == 4.0 * self.body.scale
    }

    #[inline(always)]
    fn uses_masks(&self, style: &Style<'_>, repeats: bool) -> bool {
        let edge = self.edge.as_ref().unwrap_or(&self.body);
        !style.supersampled
            && self.body.reach.max(edge.reach) <= masks::LARGEST
            && (repeats || edge.has_crossings)
    }

    pub(crate) fn add(
        &mut self,
        shapes: &mut ShapeBuilder,
        style: &Style<'_>,
        marker: &MarkerStyle<'_>,
        points: &[Point],
    ) {
        let is_pixel = marker.is_dot() && !self.body.antialias && self.body.line_width <= 1.0;
        if is_pixel && shapes.count_dots(style, points) {
            return;
        }
        let (uses_masks, mut styles) =
            (self.uses_masks(style, self.repeats(points.len())), Styles::new(style, marker));
        for &point in points {
            self.add_one(shapes, &mut styles, marker, style.transform.apply(point), uses_masks);
        }
    }

    /// `at` is in pixels.
    #[inline(always)]
    fn add_one(
        &mut self,
        shapes: &mut ShapeBuilder,
        styles: &mut Styles<'_>,
        marker: &MarkerStyle<'_>,
        at: Point,
        uses_masks: bool,
    ) {
        if !at.is_finite() {
            return;
        }
        // Aliased, every marker is centred on its pixel, so that all look the same. The best quality does
        // that with samples.
        let centered = |value: f64| match styles.body.supersampled {
            true => (masks::floor(16.0 * value) + 0.5) / 16.0 + SAMPLE_BIAS,
            false if self.body.antialias => value,
            false => masks::floor(value) + 0.5,
        };
        let (at, figure) = (Point::new(centered(at.x), centered(at.y)), marker.figure());
        let number = uses_masks.then_some(marker.marker as u32);
        self.body.add(shapes, &mut styles.body, figure, at, number);
        if let Some(edge) = &mut self.edge
            && let Some(figure) = figure.edge()
        {
            edge.add(shapes, &mut styles.edge, figure, at, number.map(|it| it | 1 << 8));
        }
    }
}

/// Adds the markers at some of a scatter plot's points.
pub(crate) fn add_scatter(
    shapes: &mut ShapeBuilder,
    style: &Style<'_>,
    usual: &MarkerStyle<'_>,
    scatter: &Scatter,
    part: Range<usize>,
) {
    let (mut marker, mut styles) = (*usual, Styles::new(style, usual));
    let is_uniform = scatter.sizes.is_empty() && scatter.edge_widths.is_empty();
    let (mut setup, mut uses_masks) = (MarkerSetup::new(usual, style, &shapes.list), false);
    for (index, &point) in scatter.points.iter().enumerate().take(part.end).skip(part.start) {
        let ScatterItem { size, color, edge } = usual.item(scatter, index, style.line_width);
        if size.is_nan() {
            continue;
        }
        if !is_uniform || index == part.start {
            // The setup needs only the edge's width.
            (marker.size, marker.edge) = (size, edge.map(|(_, width)| (Color::BLACK, width)));
            styles.edge.line_width = edge.map_or(0.0, |(_, width)| width);
            setup = MarkerSetup::new(&marker, style, &shapes.list);
            uses_masks = setup.uses_masks(style, is_uniform && setup.repeats(scatter.points.len()));
        }
        if let Some(color) = color {
            styles.body.set_color(color);
        }
        if let Some((Some(color), _)) = edge {
            styles.edge.set_color(color);
        }
        setup.add_one(shapes, &mut styles, &marker, style.transform.apply(point), uses_masks);
    }
}

/// The styles of a marker's body and of its edge. Each marker sets their transforms.
struct Styles<'a> {
    body: Style<'a>,
    edge: Style<'a>,
}

impl<'a> Styles<'a> {
    #[inline]
    fn new(style: &Style<'a>, marker: &MarkerStyle<'_>) -> Self {
        let body = marker.adapt(style);
        let mut edge = body;
        if let Some((color, width)) = marker.edge {
            edge.set_color(color);
            edge.line_width = marker.edge_width(width);
        }
        Self { body, edge }
    }
}

impl FigureSetup {
    #[inline(always)]
    fn new(
        figure: Figure<'_>,
        size: f64,
        line_width: f64,
        antialias: bool,
        style: &Style<'_>,
    ) -> Self {
        let is_hairline = !antialias && line_width == 0.0;
        let (scale, extent) = match figure {
            Figure::Path(path) | Figure::FilledPath(path) => (size, path.reach),
            // Aliased hairlines end at the centres of the outermost pixels.
            Figure::Lines(_) | Figure::Circle if is_hairline => {
                (((size - 1.0) / 2.0).round().max(0.0), 1.0)
            }
            _ => (size / 2.0, 1.0),
        };
        let has_crossings = is_hairline && matches!(figure, Figure::Lines(_) | Figure::Path(_));
        let usual_limit = Style::DEFAULT.miter_limit;
        let miter_limit = match figure {
            Figure::Path(path) if style.join == Join::Miter => path.miter_limit(style.miter_limit),
            _ => usual_limit,
        };
        Self {
            scale,
            line_width,
            miter_limit,
            reach: scale * extent + miter_limit.max(usual_limit) / 2.0 * line_width,
            antialias,
            has_crossings,
            strike: None,
        }
    }

    /// Adds the figure. If it is to be stamped, it has a `number` that tells it from the others of its source.
    #[inline(always)]
    fn add(
        &mut self,
        shapes: &mut ShapeBuilder,
        style: &mut Style<'_>,
        figure: Figure<'_>,
        at: Point,
        number: Option<u32>,
    ) {
        if style.color.alpha() == 0 && !matches!(style.blend, Blend::Xor | Blend::Replace) {
            return;
        }
        if let Some(number) = number {
            let strike = match self.strike {
                Some(strike) => strike,
                None => self.make_strike(figure, shapes.list.simd()),
            };
            let number = number
                | (style.cap as u32) << 9
                | (style.join as u32) << 11
                | u32::from(style.fill_rule == FillRule::EvenOdd) << 13;
            strike.stamp(shapes, style, number, StampPosition::nearest(at), |offset, simd| {
                self.mask(style, figure, offset, simd)
            });
        } else if shapes.may_show(style, &Rect::new(at, at).grown(self.reach + 2.0)) {
            self.add_figure(shapes, style, figure, at);
        }
    }

    #[cold]
    fn make_strike(&mut self, figure: Figure<'_>, simd: SimdLevel) -> Strike {
        let source = if let Figure::Path(path) | Figure::FilledPath(path) = figure {
            path.source()
        } else {
            SOURCE
        };
        *self.strike.insert(Strike::new(
            source,
            &Transform::scale(self.scale, self.scale),
            [self.line_width, self.miter_limit],
            self.antialias,
            simd,
        ))
    }

    #[cold]
    fn mask(
        &self,
        &Style { cap, join, fill_rule, .. }: &Style<'_>,
        figure: Figure<'_>,
        offset: Point,
        simd: SimdLevel,
    ) -> Mask {
        let style = &mut Style {
            line_width: self.line_width,
            miter_limit: self.miter_limit,
            cap,
            join,
            fill_rule,
            ..Style::DEFAULT
        };
        Rasterizer::mask_of(simd, |shapes, corner| {
            self.add_figure(shapes, style, figure, corner + offset)
        })
    }

    #[inline]
    fn add_figure(
        &self,
        shapes: &mut ShapeBuilder,
        style: &mut Style<'_>,
        figure: Figure<'_>,
        at: Point,
    ) {
        style.transform = Transform::new([self.scale, 0.0, 0.0, self.scale, at.x, at.y]);
        style.antialias = self.antialias;
        match figure {
            Figure::Lines(points) => shapes.polyline(style, points),
            Figure::Area(points) => shapes.polygon(style, points),
            Figure::Circle => shapes.circle(style, Point::default(), 1.0),
            Figure::Disc => shapes.disc(style, Point::default(), 1.0),
            Figure::Path(path) => shapes.path(style, &path.steps),
            Figure::FilledPath(path) => shapes.filled_path(style, &path.steps),
        }
    }
}
