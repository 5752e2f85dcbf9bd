//! tiny-skia, with its own hairlines and rectangles, and its paths built ahead.

use anyhow::{Context, Result};
use display_list::{Cap, Color, Join, Point, Size};
use skrifa::instance::{LocationRef, Size as FontSize};
use skrifa::outline::OutlinePen;
use skrifa::{FontRef, MetadataProvider};
use tiny_skia::{
    FillRule, LineCap, LineJoin, Paint, Path, PathBuilder, Pixmap, Stroke, StrokeDash, Transform,
};
use vello_cpu::kurbo::PathEl;

use super::drawing::{Drawing, Shape, Style};
use super::engine::{Engine, Rgb};

enum Call {
    Fill(Path, FillRule),
    Stroke(Path, Stroke),
    Rect(tiny_skia::Rect),
}

pub(crate) struct TinySkia {
    size: Size,
    background: tiny_skia::Color,
    calls: Vec<(Call, Paint<'static>)>,
    pixmap: Pixmap,
}

impl TinySkia {
    pub(crate) fn new(drawing: &Drawing) -> Result<Self> {
        let font = FontRef::new(ttf_noto_sans::REGULAR)?;
        // An empty shape has no path, and draws nothing.
        let calls = drawing.items.iter().filter_map(|(shape, style)| {
            let mut paint = Paint { anti_alias: style.antialias, ..Paint::default() };
            paint.set_color(color(style.color));
            let rule = if style.non_zero { FillRule::Winding } else { FillRule::EvenOdd };
            let call = match shape {
                Shape::Rect(rect) => {
                    let (min, max) = (rect.min(), rect.max());
                    Call::Rect(tiny_skia::Rect::from_ltrb(
                        min.x as f32,
                        min.y as f32,
                        max.x as f32,
                        max.y as f32,
                    )?)
                }
                Shape::Text { glyphs, em } => {
                    Call::Fill(text_path(&font, glyphs, *em)?, FillRule::Winding)
                }
                _ if shape.is_filled() => Call::Fill(path(shape)?, rule),
                _ => Call::Stroke(path(shape)?, stroke(style)),
            };
            Some((call, paint))
        });
        let pixmap = Pixmap::new(drawing.size.width(), drawing.size.height())
            .context("too large for tiny-skia")?;
        Ok(Self {
            size: drawing.size,
            background: color(drawing.background),
            calls: calls.collect(),
            pixmap,
        })
    }
}

fn color(color: Color) -> tiny_skia::Color {
    let [red, green, blue, alpha] = color.to_rgba();
    tiny_skia::Color::from_rgba8(red, green, blue, alpha)
}

fn stroke(style: &Style) -> Stroke {
    let line_cap = match style.cap {
        Cap::Round => LineCap::Round,
        Cap::Square => LineCap::Square,
        _ => LineCap::Butt,
    };
    let line_join = match style.join {
        Join::Round => LineJoin::Round,
        Join::Bevel => LineJoin::Bevel,
        _ => LineJoin::Miter,
    };
    let dash = StrokeDash::new(style.dash.iter().map(|&length| length as f32).collect(), 0.0);
    Stroke { width: style.width as f32, line_cap, line_join, dash, ..Stroke::default() }
}

fn path(shape: &Shape) -> Option<Path> {
    let mut path = PathBuilder::new();
    for element in shape.path() {
        match element {
            PathEl::MoveTo(to) => path.move_to(to.x as f32, to.y as f32),
            PathEl::LineTo(to) => path.line_to(to.x as f32, to.y as f32),
            PathEl::QuadTo(a, to) => path.quad_to(a.x as f32, a.y as f32, to.x as f32, to.y as f32),
            PathEl::CurveTo(a, b, to) => {
                path.cubic_to(
                    a.x as f32,
                    a.y as f32,
                    b.x as f32,
                    b.y as f32,
                    to.x as f32,
                    to.y as f32,
                );
            }
            PathEl::ClosePath => path.close(),
        }
    }
    path.finish()
}

/// tiny-skia has no text, so a label is the path of its outlines.
fn text_path(font: &FontRef<'_>, glyphs: &[(u32, Point)], em: f32) -> Option<Path> {
    let (outlines, mut pen) =
        (font.outline_glyphs(), Outliner { path: PathBuilder::new(), x: 0.0, y: 0.0 });
    for &(id, at) in glyphs {
        (pen.x, pen.y) = (at.x as f32, at.y as f32);
        outlines
            .get(id.into())?
            .draw((FontSize::new(em), LocationRef::default()), &mut pen)
            .ok()?;
    }
    pen.path.finish()
}

struct Outliner {
    path: PathBuilder,
    x: f32,
    y: f32,
}

impl OutlinePen for Outliner {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.x + x, self.y - y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.x + x, self.y - y);
    }

    fn quad_to(&mut self, a: f32, b: f32, x: f32, y: f32) {
        self.path.quad_to(self.x + a, self.y - b, self.x + x, self.y - y);
    }

    fn curve_to(&mut self, a: f32, b: f32, c: f32, d: f32, x: f32, y: f32) {
        self.path.cubic_to(self.x + a, self.y - b, self.x + c, self.y - d, self.x + x, self.y - y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}

impl Engine for TinySkia {
    fn frame(&mut self) -> Result<()> {
        let (pixmap, identity) = (&mut self.pixmap, Transform::identity());
        pixmap.fill(self.background);
        for (call, paint) in &self.calls {
            match call {
                Call::Fill(path, rule) => pixmap.fill_path(path, paint, *rule, identity, None),
                Call::Stroke(path, stroke) => {
                    pixmap.stroke_path(path, paint, stroke, identity, None)
                }
                Call::Rect(rect) => pixmap.fill_rect(*rect, paint, identity, None),
            }
        }
        Ok(())
    }

    fn picture(&mut self) -> Result<Rgb> {
        Ok(Rgb::from_rgba(self.size, self.pixmap.data()))
    }
}
