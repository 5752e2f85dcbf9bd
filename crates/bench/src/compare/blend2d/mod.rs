//! Blend2D, with its rectangle calls and its paths built ahead. It cannot dash, so it is given the
//! dashes ready cut.

mod binding;

use anyhow::{Context as _, Result, bail};
use display_list::{Blend, Cap, Color, Command, Join, Rect, Size};
use vello_cpu::kurbo;

use super::drawing::{Drawing, Shape, Style, Tile};
use super::engine::{Engine, Rgb};
use super::layers::Item;
pub(crate) use binding::Library;
use binding::{Call, Context, Gradient, Image, Path};

/// The library that `BLEND2D_LIBRARY` names, if that is set.
pub(crate) fn load() -> Result<Option<&'static Library>> {
    let load =
        |path| Library::load(path).with_context(|| format!("cannot load Blend2D from {path:?}"));
    std::env::var_os("BLEND2D_LIBRARY").as_deref().map(load).transpose()
}

pub(crate) struct Blend2d {
    size: Size,
    context: Context,
    calls: Vec<Call>,
}

impl Blend2d {
    /// `None` if the items have a group, or a blend mode that Blend2D lacks.
    pub(super) fn of_items(
        library: &'static Library,
        items: &[Item],
        size: Size,
        threads: u32,
    ) -> Result<Option<Self>> {
        let mut calls = vec![Call::Operator(0), Call::FillAll(argb(Color::WHITE))];
        for item in items {
            calls.push(match item {
                Item::Fill(path, color) => Call::FillPath(Path::new(library, path)?, argb(*color)),
                Item::Blend(Blend::Replace) => Call::Operator(1),
                Item::Blend(Blend::Atop) => Call::Operator(4),
                Item::Blend(Blend::Erase) => Call::Operator(8),
                Item::Blend(Blend::Add) => Call::Operator(12),
                Item::Blend(Blend::Multiply) => Call::Operator(15),
                Item::Blend(Blend::Screen) => Call::Operator(16),
                Item::Blend(Blend::Overlay) => Call::Operator(17),
                Item::Blend(Blend::Darken) => Call::Operator(18),
                Item::Blend(Blend::ColorDodge) => Call::Operator(20),
                Item::Blend(Blend::SoftLight) => Call::Operator(26),
                Item::Blend(Blend::Difference) => Call::Operator(27),
                _ => return Ok(None),
            });
        }
        Ok(Some(Self { size, context: Context::new(library, size, threads)?, calls }))
    }

    /// `None` if the drawing has text, which Blend2D is not given, or a group or a clip path, which it lacks.
    pub(crate) fn new(
        library: &'static Library,
        drawing: &Drawing,
        threads: u32,
    ) -> Result<Option<Self>> {
        if !drawing.scopes.is_empty() {
            return Ok(None);
        }
        let image = |tile: &Tile| Image::new(library, tile.size, tile.pixels.clone()).map(Box::new);
        let sides = |rect: &Rect| [rect.min().x, rect.min().y, rect.width(), rect.height()];
        let (mut calls, mut last) = (vec![Call::FillAll(argb(drawing.background))], None::<&Style>);
        for (shape, style) in &drawing.items {
            if last.is_none_or(|it| it.non_zero != style.non_zero) {
                calls.push(Call::FillRule((!style.non_zero).into()));
            }
            if last.is_none_or(|it| {
                (it.width, it.cap, it.join) != (style.width, style.cap, style.join)
            }) {
                calls.push(stroke(style));
            }
            if last.is_none_or(|it| it.is_bilinear != style.is_bilinear) {
                calls.push(Call::Bilinear(style.is_bilinear));
            }
            let (path, color) = (|| Path::new(library, &shape.path()), argb(style.color));
            calls.push(match (shape, &style.tile) {
                (Shape::Text { .. }, _) => return Ok(None),
                (Shape::Image(rect, cells), _) => Call::Blit(sides(rect), image(cells)?),
                (_, Some(tile)) => Call::FillPathWith(path()?, image(tile)?),
                _ if style.gradient.is_some() => {
                    let gradient = gradient(library, style.gradient.as_deref())?;
                    match shape {
                        Shape::Rect(rect) => Call::ShadeRect(sides(rect), gradient),
                        _ if shape.is_filled() => Call::ShadePath(path()?, gradient),
                        _ => Call::ShadeStroke(outline(library, shape, style)?, gradient),
                    }
                }
                (Shape::Rect(rect), _) => Call::FillRect(sides(rect), color),
                _ if shape.is_filled() => Call::FillPath(path()?, color),
                _ => Call::StrokePath(outline(library, shape, style)?, color),
            });
            last = Some(style);
        }
        Ok(Some(Self {
            size: drawing.size,
            context: Context::new(library, drawing.size, threads)?,
            calls,
        }))
    }
}

/// A line's path, cut into its dashes.
fn outline(library: &'static Library, shape: &Shape, style: &Style) -> Result<Path> {
    let path = shape.path();
    Path::new(
        library,
        &if style.dash.is_empty() {
            path
        } else {
            kurbo::dash(path.into_iter(), 0.0, &style.dash).collect()
        },
    )
}

fn gradient(library: &'static Library, command: Option<&Command>) -> Result<Gradient> {
    let (is_radial, values, stops) = match command {
        Some(Command::LinearGradient { from, to, stops }) => {
            (false, [from.x, from.y, to.x, to.y, 0.0, 0.0], stops)
        }
        Some(Command::RadialGradient { center, radius, stops }) => {
            (true, [center.x, center.y, center.x, center.y, *radius, 0.0], stops)
        }
        other => bail!("{other:?} is no gradient"),
    };
    Gradient::new(
        library,
        is_radial,
        values,
        stops.iter().map(|&(offset, color)| (offset, argb(color))),
    )
}

fn argb(color: Color) -> u32 {
    u32::from_be_bytes(color.to_rgba()).rotate_right(8)
}

fn stroke(style: &Style) -> Call {
    const CAPS: [Cap; 3] = [Cap::Butt, Cap::Square, Cap::Round];
    const JOINS: [(Join, u32); 3] = [(Join::Miter, 1), (Join::Bevel, 3), (Join::Round, 4)];
    let (width, cap, join) = style.pen();
    let cap = CAPS.iter().position(|&it| it == cap).unwrap_or(0) as u32;
    Call::Stroke { width, cap, join: JOINS.iter().find(|it| it.0 == join).map_or(1, |it| it.1) }
}

impl Engine for Blend2d {
    fn frame(&mut self) -> Result<()> {
        self.context.draw(&self.calls)
    }

    fn picture(&mut self) -> Result<Rgb> {
        Ok(Rgb::from_pixels(self.size, self.context.pixels()))
    }
}
