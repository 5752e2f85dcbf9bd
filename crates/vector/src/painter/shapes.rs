//! Lines and fills.

use display_list::Primitive;
use raster_core::{Cap, FillRule, Interior, Join, Point, Rect, Style, Transform};

use super::Painter;
use super::paints::Filling;
use super::pens::{advanced, has_spike, pen_of};
use crate::canvas::{Canvas, Ink, Pen, Shape};
use crate::clip::{confine, visible_stretches};
use crate::mesh::PlacedMesh;
use crate::page::{MAX_REACH, are_apart, encloses, intersection};
use crate::paint::linear_part;
use crate::path::Path;

/// Dashes that come closer together than this, in pixels, are drawn as the tone that they blur into.
const FINEST_DASH: f64 = 1.0 / 4.0;
/// How far past what is visible a path may go, before it is worth cutting.
const SLACK: f64 = 512.0;

const WHOLE: (f64, f64) = (0.0, 360.0);

impl<C: Canvas> Painter<'_, C> {
    /// Draws any primitive but text, once it is begun.
    pub(super) fn draw(&mut self, style: &Style<'_>, primitive: Primitive<'_>) {
        let to_page = &style.transform.then(&self.page.shift);
        let (stroked, filled, convex) = (None, Some(style.fill_rule), Some(FillRule::NonZero));
        match primitive {
            Primitive::Polyline(chain) => {
                self.draw_built(style, stroked, |it| it.add_polyline(chain.points(), to_page))
            }
            Primitive::Polygon(chain) => {
                self.draw_built(style, filled, |it| it.add_ring(chain.points(), to_page))
            }
            Primitive::PolygonSet(rings) => self.draw_built(style, filled, |it| {
                rings.for_each(|ring| it.add_ring(ring.points(), to_page))
            }),
            Primitive::Rect(rect) => {
                self.draw_built(style, convex, |it| it.add_ring(&rect.corners(), to_page))
            }
            Primitive::Circle { center, radius } => {
                self.draw_circle(style, stroked, center, radius, to_page)
            }
            Primitive::Disc { center, radius } => {
                self.draw_circle(style, convex, center, radius, to_page)
            }
            Primitive::Ellipse(ellipse) => {
                self.draw_built(style, stroked, |it| it.add_arc(&ellipse, WHOLE, false, to_page))
            }
            Primitive::FilledEllipse(ellipse) => {
                self.draw_built(style, convex, |it| it.add_arc(&ellipse, WHOLE, false, to_page))
            }
            Primitive::Arc { ellipse, start, sweep } => self.draw_built(style, stroked, |it| {
                it.add_arc(&ellipse, (start, sweep), false, to_page)
            }),
            Primitive::Sector { ellipse, start, sweep } => self.draw_built(style, stroked, |it| {
                it.add_arc(&ellipse, (start, sweep), true, to_page)
            }),
            Primitive::FilledSector { ellipse, start, sweep } => {
                self.draw_built(style, convex, |it| {
                    it.add_arc(&ellipse, (start, sweep), true, to_page)
                })
            }
            Primitive::Path(path) => {
                self.draw_built(style, stroked, |it| it.add_steps(path.steps, to_page))
            }
            Primitive::FilledPath(path) => {
                self.draw_built(style, filled, |it| it.add_steps(path.steps, to_page))
            }
            Primitive::Markers { points, marker } => self.draw_markers(
                style,
                marker,
                points.iter().map(|&it| marker.at(it, style.line_width)),
            ),
            Primitive::Scatter { scatter, marker, .. } => {
                self.draw_markers(style, marker, marker.in_scatter(scatter, style.line_width))
            }
            Primitive::Text { .. } | Primitive::Tiled { .. } => {
                unreachable!("the sink draws those")
            }
            Primitive::CellArray { from, to, cells } => self.draw_cells(from, to, cells, style),
            Primitive::Mesh { mesh, .. } => {
                let mesh =
                    PlacedMesh { mesh, style, to_page: *to_page, keep: self.visible.grown(1.0) };
                self.canvas.draw_mesh(&mesh, &self.limits)
            }
        }
    }

    /// Has `build` make a path. It is filled if there is a rule, and otherwise drawn as a line.
    fn draw_built(
        &mut self,
        style: &Style<'_>,
        rule: Option<FillRule>,
        build: impl FnOnce(&mut Path),
    ) {
        let mut path = std::mem::take(&mut self.path);
        path.clear();
        build(&mut path);
        match rule {
            Some(rule) => self.fill(&path, rule, style),
            None if style.stretches_pen => self.stroke_stretched(&path, style),
            None => self.stroke(&path, style, None),
        }
        self.path = path;
    }

    fn draw_circle(
        &mut self,
        style: &Style<'_>,
        rule: Option<FillRule>,
        center: Point,
        radius: f64,
        to_page: &Transform,
    ) {
        let [a, b, c, d, ..] = to_page.coefficients();
        let (at, size) = (to_page.apply(center), radius * a.abs());
        let is_plain = (b, c, a.abs()) == (0.0, 0.0, d.abs())
            && style.dash.is_empty()
            && *style.interior == Interior::Solid;
        if !(is_plain
            && size > 0.0
            && encloses(&self.visible.grown(SLACK), &Rect::new(at, at).grown(size)))
        {
            return self.draw_built(style, rule, |it| it.add_circle(center, radius, to_page));
        }
        if let Some(paint) = self.paint(style) {
            let pen = pen_of(style, self.page.zoom);
            self.canvas.draw(
                Shape::Circle { center: at, radius: size },
                &rule.map_or(Ink::stroke(paint, &pen), |rule| Ink::fill(paint, rule)),
            );
        }
    }

    fn fill(&mut self, path: &Path, rule: FillRule, style: &Style<'_>) {
        let Some(extent) = path.extent().filter(|it| !are_apart(it, &self.visible)) else { return };
        match self.filling(style) {
            Some(Filling::Paint(paint)) => self.draw_near(path, &extent, &Ink::fill(paint, rule)),
            Some(Filling::Stripes(stripes, paint)) => {
                self.canvas.begin_clip(&confine(path, &self.visible.grown(1.0), true), rule);
                self.canvas.draw(
                    Shape::Path(&stripes.path_over(&intersection(&extent, &self.visible))),
                    &Ink::fill(paint, FillRule::NonZero),
                );
                self.canvas.end_clip();
            }
            None => {}
        }
    }

    /// Draws the line in the plane in which its pen is round.
    fn stroke_stretched(&mut self, path: &Path, style: &Style<'_>) {
        let stretch = style.pen_to_pixels().as_ref().map(linear_part);
        let Some(back) = stretch.and_then(|it| it.inverse()) else { return };
        let visible = self.visible;
        self.visible = back.apply_to_rect(&visible);
        self.stroke(&path.transformed(&back), style, stretch);
        self.visible = visible;
    }

    fn stroke(&mut self, path: &Path, style: &Style<'_>, stretch: Option<Transform>) {
        let mut pen = Pen { stretch, ..pen_of(style, self.page.zoom) };
        let back = stretch.and_then(|it| it.inverse()).filter(|_| C::ABILITIES.stretches_patterns);
        let paint = self.paint_in(style, back.as_ref());
        let period: f64 = pen.dash.iter().sum();
        if !pen.dash.is_empty() && period < FINEST_DASH * (pen.dash.len() / 2) as f64 {
            if pen.cap == Cap::Butt {
                let share = pen.dash.iter().step_by(2).sum::<f64>() / period;
                self.canvas.set_opacity(style.opacity * share as f32);
            }
            pen.dash.clear();
        }
        let (Some(paint), Some(extent)) = (paint, path.extent()) else { return };
        if style.is_hairline() && pen.join == Join::Miter && has_spike(path, &pen) {
            pen.join = Join::Round;
        }
        if pen.dash.is_empty() {
            return self.draw_near(path, &extent, &Ink::stroke(paint, &pen));
        }
        let keep = self.keep(Some(&pen));
        let mut draw = |path: &Path, distance: f64| {
            self.canvas.draw(Shape::Path(path), &Ink::stroke(paint, &advanced(&pen, distance)))
        };
        if encloses(&keep.grown(SLACK), &extent) {
            draw(path, 0.0)
        } else {
            visible_stretches(path, &keep, draw)
        }
    }

    /// Draws a path with no dashes, less what is far from being seen.
    pub(super) fn draw_near(&mut self, path: &Path, extent: &Rect, ink: &Ink<'_>) {
        let keep = self.keep(ink.stroke.map(|it| it.1));
        if are_apart(extent, &keep) {
            return;
        }
        if encloses(&keep.grown(SLACK), extent) {
            return self.canvas.draw(Shape::Path(path), ink);
        }
        if ink.fill.is_some() {
            self.canvas
                .draw(Shape::Path(&confine(path, &keep, true)), &Ink { stroke: None, ..*ink });
        }
        if ink.stroke.is_some() {
            self.canvas
                .draw(Shape::Path(&confine(path, &keep, false)), &Ink { fill: None, ..*ink });
        }
    }

    /// A box outside which a path paints nothing that is seen.
    pub(super) fn keep(&self, pen: Option<&Pen>) -> Rect {
        self.visible.grown(pen.map_or(0.0, Pen::reach).min(MAX_REACH) + 1.0)
    }
}
