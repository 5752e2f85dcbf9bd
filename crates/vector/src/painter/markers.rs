//! Markers, each shape of which is defined once.

use display_list::{MarkerOutline, MarkerStyle, PlacedMarker};
use raster_core::{Point, Rect, Style, Transform};

use super::definitions::{Kind, key};
use super::paints::solid;
use super::{Painter, is_hairline};
use crate::canvas::{Canvas, Ink, Pen, SYMBOL_REACH, Shape};
use crate::number::Precision;
use crate::page::are_apart;
use crate::path::Path;
use crate::tint::tinted;

const SQUARE: &[Point] =
    &[Point::new(-1.0, -1.0), Point::new(1.0, -1.0), Point::new(1.0, 1.0), Point::new(-1.0, 1.0)];

impl<C: Canvas> Painter<'_, C> {
    pub(super) fn draw_markers(
        &mut self,
        style: &Style<'_>,
        marker: &MarkerStyle<'_>,
        markers: impl Iterator<Item = PlacedMarker>,
    ) {
        let (to_page, zoom, usual_paint) =
            (style.transform.then(&self.page.shift), self.page.zoom, self.paint(style));
        let Style { fill_rule: rule, cap, join, miter_limit, .. } = marker.adapt(style);
        let is_pixel = marker.is_dot() && is_hairline(style.line_width * zoom);
        let outline = if is_pixel { MarkerOutline::Polyline(SQUARE) } else { marker.outline() };
        let Some(extent) = path_of(outline, &Transform::IDENTITY).extent() else { return };
        let radius = [extent.min(), extent.max()]
            .iter()
            .fold(0.0, |most: f64, it| most.max(it.x.abs()).max(it.y.abs()));
        // The symbol has the first marker's size, so that markers of one size are only moved.
        let mut usual_scale = None;
        for placed in markers {
            let paint_of =
                |color: Option<_>| color.map_or(usual_paint, |it| solid(tinted(it, style)));
            let (fill, line) = match marker.is_filled() {
                true => (paint_of(placed.color), placed.edge),
                false => (None, Some((placed.color, style.line_width))),
            };
            let mut pen =
                Pen { miter_limit, ..Pen::solid(line.map_or(0.0, |it| it.1 * zoom), cap, join) };
            let (line_paint, at, scale) =
                (line.and_then(|it| paint_of(it.0)), to_page.apply(placed.at), placed.scale * zoom);
            let at = if is_pixel { Point::new(at.x.floor() + 0.5, at.y.floor() + 0.5) } else { at };
            let reach = radius * scale + pen.reach();
            if !at.is_finite()
                || (fill, line_paint) == (None, None)
                || are_apart(&Rect::new(at, at).grown(reach), &self.visible)
            {
                continue;
            }
            if self.is_full() {
                return;
            }
            let own_scale = *usual_scale.get_or_insert(scale);
            let own_scale = if scale == own_scale { scale } else { 1.0 / radius.max(1e-9) };
            let ratio = scale / own_scale;
            let ink =
                Ink { fill: fill.map(|it| (it, rule)), stroke: line_paint.map(|it| (it, &pen)) };
            if ink.has_pattern() || !(ratio > 0.01 && reach.max(reach / ratio) <= SYMBOL_REACH) {
                let path = path_of(outline, &Transform::new([scale, 0.0, 0.0, scale, at.x, at.y]));
                self.draw_near(&path, &path.extent().unwrap_or(extent), &ink);
                continue;
            }
            let parts = u64::from(fill.is_some())
                | u64::from(line_paint.is_some()) << 1
                | u64::from(ink.draws_dots()) << 2;
            let key = key(
                Kind::Marker,
                [marker.outline_id(), parts | u64::from(is_pixel) << 3, rule as u64],
                [own_scale, 0.0, 0.0, 0.0, 0.0, 0.0],
            );
            let id = self.defined(key, |it| {
                it.canvas.define_symbol(
                    &path_of(outline, &Transform::scale(own_scale, own_scale)),
                    Precision::FINE,
                    &ink,
                )
            });
            pen.width /= ratio;
            self.canvas.draw(
                Shape::Symbol { id, at, scale: ratio },
                &Ink { fill: fill.map(|it| (it, rule)), stroke: line_paint.map(|it| (it, &pen)) },
            );
        }
    }
}

fn path_of(outline: MarkerOutline<'_>, transform: &Transform) -> Path {
    let mut path = Path::default();
    match outline {
        MarkerOutline::Circle => path.add_circle(Point::default(), 1.0, transform),
        MarkerOutline::Polyline(points) => path.add_polyline(points, transform),
        MarkerOutline::Path(steps) => path.add_steps(steps, transform),
    }
    path
}
