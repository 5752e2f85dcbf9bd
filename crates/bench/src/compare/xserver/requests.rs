//! A drawing as core X requests, batched as a careful client would.

use std::borrow::Cow;

use display_list::{Bounds, Cap, Color, Join, Point};
use x11rb_protocol::protocol::xproto::{
    self, CapStyle, ChangeGCAux, CoordMode, JoinStyle, PolyShape,
};
use x11rb_protocol::x11_utils::Request;

use crate::compare::drawing::{Drawing, Shape, Style};

/// Encoded requests.
#[derive(Default)]
pub(super) struct Requests(Vec<u8>);

impl Requests {
    pub(super) fn add(&mut self, request: impl Request) -> &mut Self {
        self.add_with(0, request)
    }

    /// Adds a request of the extension with this `opcode`.
    pub(super) fn add_with(&mut self, opcode: u8, request: impl Request) -> &mut Self {
        let (bytes, _) = request.serialize(opcode);
        self.0.extend(&bytes[..4]);
        // A length of zero is followed by the true one, in the BIG-REQUESTS extension.
        if bytes[2..4] == [0, 0] {
            self.0.extend((bytes.len() as u32 / 4 + 1).to_ne_bytes());
        }
        self.0.extend(&bytes[4..]);
        self
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.0
    }
}

/// The requests for a frame, ending with one that has a reply; `None` if X cannot draw it.
pub(super) fn frame(drawing: &Drawing, drawable: u32, gc: u32) -> Option<Requests> {
    let mut out = Requests::default();
    let change =
        |values: ChangeGCAux| xproto::ChangeGCRequest { gc, value_list: Cow::Owned(values) };
    out.add(change(ChangeGCAux::new().foreground(pixel(drawing.background)?)));
    out.add(xproto::PolyFillRectangleRequest {
        drawable,
        gc,
        rectangles: vec![rectangle(drawing.size.bounds())?].into(),
    });

    let mut last = None::<&Style>;
    // One request holds many shapes of a kind, while nothing else changes.
    let is_batch = |(a, this): &(Shape, Style), (b, that): &(Shape, Style)| {
        let same_kind = match (a, b) {
            (Shape::Polyline(a), Shape::Polyline(b)) => a.len() == 2 && b.len() == 2,
            (Shape::Circle { .. }, Shape::Circle { .. }) => a.is_filled() == b.is_filled(),
            _ => matches!((a, b), (Shape::Rect(_), Shape::Rect(_))),
        };
        same_kind && this == that
    };
    for batch in drawing.items.chunk_by(is_batch) {
        let (shapes, style) = (batch.iter().map(|item| &item.0), &batch[0].1);
        if last != Some(style) {
            out.add(change(changes(last, style)?));
        }
        last = Some(style);
        let coordinate_mode = CoordMode::ORIGIN;
        match &batch[0].0 {
            Shape::Polyline(points) if points.len() == 2 => out.add(xproto::PolySegmentRequest {
                drawable,
                gc,
                segments: shapes.map(segment).collect::<Option<_>>()?,
            }),
            Shape::Polyline(points) => {
                let points = points.iter().map(|&it| point(it)).collect::<Option<_>>()?;
                out.add(xproto::PolyLineRequest { coordinate_mode, drawable, gc, points })
            }
            Shape::Polygons(rings) => {
                let points = joined(rings)?;
                let shape = if points.len() == 3 { PolyShape::CONVEX } else { PolyShape::COMPLEX };
                out.add(xproto::FillPolyRequest {
                    drawable,
                    gc,
                    shape,
                    coordinate_mode,
                    points: points.into(),
                })
            }
            Shape::Rect(_) => {
                let of_shape = |shape: &Shape| {
                    if let Shape::Rect(rect) = shape {
                        rectangle(Bounds::of_centers_in(rect))
                    } else {
                        None
                    }
                };
                out.add(xproto::PolyFillRectangleRequest {
                    drawable,
                    gc,
                    rectangles: shapes.map(of_shape).collect::<Option<_>>()?,
                })
            }
            Shape::Circle { filled: true, .. } => out.add(xproto::PolyFillArcRequest {
                drawable,
                gc,
                arcs: shapes.map(arc).collect::<Option<_>>()?,
            }),
            Shape::Circle { .. } => out.add(xproto::PolyArcRequest {
                drawable,
                gc,
                arcs: shapes.map(arc).collect::<Option<_>>()?,
            }),
            Shape::Path { .. } | Shape::Text { .. } | Shape::Image(..) => return None,
        };
    }
    out.add(xproto::GetInputFocusRequest);
    Some(out)
}

fn changes(last: Option<&Style>, style: &Style) -> Option<ChangeGCAux> {
    if style.antialias || !style.dash.is_empty() || style.width.fract() != 0.0 {
        return None;
    }
    let values = ChangeGCAux::new().foreground(pixel(style.color)?);
    if last.is_some_and(|last| Style { color: style.color, ..last.clone() } == *style) {
        return Some(values);
    }
    let cap = match style.cap {
        Cap::Round => CapStyle::ROUND,
        Cap::Square => CapStyle::PROJECTING,
        _ => CapStyle::BUTT,
    };
    let join = match style.join {
        Join::Round => JoinStyle::ROUND,
        Join::Bevel => JoinStyle::BEVEL,
        _ => JoinStyle::MITER,
    };
    let rule = if style.non_zero { xproto::FillRule::WINDING } else { xproto::FillRule::EVEN_ODD };
    Some(values.line_width(style.width as u32).cap_style(cap).join_style(join).fill_rule(rule))
}

fn pixel(color: Color) -> Option<u32> {
    color.is_opaque().then(|| color.to_pixel() & 0x00ff_ffff)
}

/// X names pixels, so a point is the pixel that contains it.
fn point(point: Point) -> Option<xproto::Point> {
    let whole = |value: f64| i16::try_from(value.floor() as i64).ok().filter(|_| value.is_finite());
    Some(xproto::Point { x: whole(point.x)?, y: whole(point.y)? })
}

fn segment(shape: &Shape) -> Option<xproto::Segment> {
    let Shape::Polyline(ends) = shape else { return None };
    let (from, to) = (point(ends[0])?, point(ends[1])?);
    Some(xproto::Segment { x1: from.x, y1: from.y, x2: to.x, y2: to.y })
}

fn rectangle(bounds: Bounds) -> Option<xproto::Rectangle> {
    let xproto::Point { x, y } = point(Point::from((bounds.columns().start, bounds.rows().start)))?;
    Some(xproto::Rectangle {
        x,
        y,
        width: bounds.width().try_into().ok()?,
        height: bounds.height().try_into().ok()?,
    })
}

fn arc(shape: &Shape) -> Option<xproto::Arc> {
    let Shape::Circle { center, radius, .. } = *shape else { return None };
    let (radius, side) = (radius.round(), u16::try_from(2 * radius.round().min(1e9) as u64).ok()?);
    let xproto::Point { x, y } = point(center - Point::new(radius, radius))?;
    Some(xproto::Arc { x, y, width: side, height: side, angle1: 0, angle2: 360 * 64 })
}

/// X fills one ring, so several are linked by edges that are gone along both ways.
fn joined(rings: &[Vec<Point>]) -> Option<Vec<xproto::Point>> {
    if let [ring] = rings {
        return ring.iter().map(|&it| point(it)).collect();
    }
    let out = rings.iter().flat_map(|ring| ring.iter().chain(ring.first()));
    out.chain(rings.iter().rev().filter_map(|ring| ring.first())).map(|&it| point(it)).collect()
}
