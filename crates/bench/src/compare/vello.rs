//! vello_cpu, with its fast pipeline, rectangle calls and glyph atlas, and its paths built ahead.

use std::sync::Arc;

use anyhow::{Result, anyhow};
use display_list::{Cap, Color, Command, Join, Size};
use vello_cpu::color::{AlphaColor, PremulRgba8, Srgb};
use vello_cpu::kurbo::{self, BezPath, Stroke};
use vello_cpu::peniko::{Blob, Extend, Fill, FontData, Gradient, ImageQuality, ImageSampler};
use vello_cpu::{
    Glyph, Image, ImageSource, Pixmap, RasterizerSettings, RenderContext, RenderSettings,
    Resources, TargetInit,
};

use super::drawing::{Drawing, ScopeChange, Shape, Style, Tile, xy};
use super::engine::{Engine, Rgb};

enum Call {
    Paint(AlphaColor<Srgb>),
    Tile(Box<(Image, kurbo::Affine)>),
    Gradient(Box<Gradient>),
    Aliasing(Option<u8>),
    Rule(Fill),
    Pen(Box<Stroke>),
    Fill(BezPath),
    Stroke(BezPath),
    Rect(kurbo::Rect),
    Text(Vec<Glyph>, f32),
    Scope(ScopeChange),
}

pub(crate) struct Vello {
    size: Size,
    calls: Vec<Call>,
    context: RenderContext,
    resources: Resources,
    settings: RasterizerSettings,
    font: FontData,
    pixmap: Pixmap,
}

impl Vello {
    /// With `workers` threads beside the caller's.
    pub(crate) fn new(drawing: &Drawing, workers: u16) -> Result<Self> {
        let (width, height) = (drawing.size.width().try_into()?, drawing.size.height().try_into()?);
        let (mut calls, mut last, mut was_tiled) = (Vec::new(), None::<&Style>, false);
        let mut scopes = drawing.scopes.iter().cloned().peekable();
        for (index, (shape, style)) in drawing.items.iter().enumerate() {
            while let Some((_, change)) = scopes.next_if(|it| it.0 == index) {
                calls.push(Call::Scope(change));
            }
            let changed =
                |differs: fn(&Style, &Style) -> bool| last.is_none_or(|last| differs(last, style));
            calls.extend(match (shape, &style.tile) {
                (Shape::Image(rect, tile), _) => {
                    let cell = (
                        rect.width() / f64::from(tile.size.width()),
                        rect.height() / f64::from(tile.size.height()),
                    );
                    let placement =
                        kurbo::Affine::new([cell.0, 0.0, 0.0, cell.1, rect.min().x, rect.min().y]);
                    Some(Call::Tile(Box::new((image(tile, Extend::Pad, style)?, placement))))
                }
                (_, Some(tile)) => Some(Call::Tile(Box::new((
                    image(tile, Extend::Repeat, style)?,
                    kurbo::Affine::IDENTITY,
                )))),
                _ if style.gradient.is_some() => style
                    .gradient
                    .as_deref()
                    .filter(|_| was_tiled || changed(|a, b| a.gradient != b.gradient))
                    .and_then(gradient),
                _ => (was_tiled || changed(|a, b| a.color != b.color || a.gradient.is_some()))
                    .then(|| Call::Paint(paint(style.color))),
            });
            was_tiled = style.tile.is_some() || matches!(shape, Shape::Image(..));
            calls.extend(
                changed(|a, b| a.antialias != b.antialias)
                    .then(|| Call::Aliasing((!style.antialias).then_some(128))),
            );
            let rule = if style.non_zero { Fill::NonZero } else { Fill::EvenOdd };
            calls.extend(changed(|a, b| a.non_zero != b.non_zero).then_some(Call::Rule(rule)));
            let new_pen = changed(|a, b| {
                (a.width, a.cap, a.join, &a.dash) != (b.width, b.cap, b.join, &b.dash)
            });
            calls.extend(new_pen.then(|| Call::Pen(Box::new(pen(style)))));
            calls.push(match shape {
                Shape::Rect(rect) | Shape::Image(rect, _) => {
                    Call::Rect(kurbo::Rect::from_points(xy(rect.min()), xy(rect.max())))
                }
                Shape::Text { glyphs, em } => Call::Text(
                    glyphs
                        .iter()
                        .map(|&(id, at)| Glyph { id, x: at.x as f32, y: at.y as f32 })
                        .collect(),
                    *em,
                ),
                _ if shape.is_filled() => Call::Fill(shape.path()),
                _ => Call::Stroke(shape.path()),
            });
            last = Some(style);
        }
        calls.extend(scopes.map(|it| Call::Scope(it.1)));
        Ok(Self {
            size: drawing.size,
            calls,
            context: RenderContext::new_with(
                width,
                height,
                RenderSettings { num_threads: workers, ..Default::default() },
            ),
            resources: Resources::new(),
            settings: RasterizerSettings {
                target_init: TargetInit::Clear(paint(drawing.background)),
                ..Default::default()
            },
            font: FontData::new(Blob::new(Arc::new(ttf_noto_sans::REGULAR)), 0),
            pixmap: Pixmap::new(width, height),
        })
    }
}

pub(super) fn paint(color: Color) -> AlphaColor<Srgb> {
    let [red, green, blue, alpha] = color.to_rgba();
    AlphaColor::from_rgba8(red, green, blue, alpha)
}

fn gradient(command: &Command) -> Option<Call> {
    let (gradient, stops) = match command {
        Command::LinearGradient { from, to, stops } => {
            (Gradient::new_linear(xy(*from), xy(*to)), stops)
        }
        Command::RadialGradient { center, radius, stops } => {
            (Gradient::new_radial(xy(*center), *radius as f32), stops)
        }
        _ => return None,
    };
    let stops: Vec<_> =
        stops.iter().map(|&(offset, color)| (offset as f32, paint(color))).collect();
    Some(Call::Gradient(Box::new(gradient.with_stops(&stops[..]))))
}

fn image(tile: &Tile, extend: Extend, style: &Style) -> Result<Image> {
    let rgba = |pixel: &u32| {
        let [a, r, g, b] = pixel.to_be_bytes();
        PremulRgba8 { r, g, b, a }
    };
    let (width, height) = (tile.size.width().try_into()?, tile.size.height().try_into()?);
    let mut pixmap = Pixmap::new(width, height);
    pixmap.data_mut().iter_mut().zip(&tile.pixels).for_each(|(out, pixel)| *out = rgba(pixel));
    pixmap.recompute_may_have_transparency();
    let sampler = ImageSampler::new().with_extend(extend).with_quality(if style.is_bilinear {
        ImageQuality::Medium
    } else {
        ImageQuality::Low
    });
    Ok(Image { image: ImageSource::Pixmap(Arc::new(pixmap)), sampler })
}

fn pen(style: &Style) -> Stroke {
    let (width, cap, join) = style.pen();
    let cap = match cap {
        Cap::Round => kurbo::Cap::Round,
        Cap::Square => kurbo::Cap::Square,
        _ => kurbo::Cap::Butt,
    };
    let join = match join {
        Join::Round => kurbo::Join::Round,
        Join::Bevel => kurbo::Join::Bevel,
        _ => kurbo::Join::Miter,
    };
    Stroke::new(width).with_caps(cap).with_join(join).with_dashes(0.0, &style.dash)
}

impl Engine for Vello {
    fn frame(&mut self) -> Result<()> {
        let context = &mut self.context;
        context.reset();
        for call in &self.calls {
            match call {
                Call::Paint(color) => context.set_paint(*color),
                Call::Tile(tile) => {
                    context.set_paint(tile.0.clone());
                    context.set_paint_transform(tile.1);
                }
                Call::Gradient(gradient) => {
                    context.set_paint(Gradient::clone(gradient));
                    context.reset_paint_transform();
                }
                Call::Aliasing(threshold) => context.set_aliasing_threshold(*threshold),
                Call::Rule(rule) => context.set_fill_rule(*rule),
                Call::Pen(stroke) => context.set_stroke(Stroke::clone(stroke)),
                Call::Scope(ScopeChange::BeginClip(path, non_zero)) => {
                    let rule = *context.fill_rule();
                    context.set_fill_rule(if *non_zero { Fill::NonZero } else { Fill::EvenOdd });
                    context.push_clip_path(path);
                    context.set_fill_rule(rule);
                }
                Call::Scope(ScopeChange::EndClip) => context.pop_clip(),
                Call::Scope(ScopeChange::BeginGroup(opacity)) => {
                    context.push_opacity_layer(*opacity)
                }
                Call::Scope(ScopeChange::EndGroup) => context.pop_layer(),
                Call::Fill(path) => context.fill_path(path),
                Call::Stroke(path) => context.stroke_path(path),
                Call::Rect(rect) => context.fill_rect(rect),
                Call::Text(glyphs, em) => {
                    let run = context.glyph_run(&mut self.resources, &self.font).font_size(*em);
                    run.hint(true)
                        .atlas_cache(true)
                        .fill_glyphs(glyphs.iter().copied())
                        .map_err(|error| anyhow!("{error:?}"))?;
                }
            }
        }
        context.flush();
        context.render_with(&mut self.pixmap, &mut self.resources, self.settings);
        Ok(())
    }

    fn picture(&mut self) -> Result<Rgb> {
        Ok(Rgb::from_rgba(self.size, self.pixmap.data_as_u8_slice()))
    }
}
