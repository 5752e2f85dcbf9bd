//! From the layers or the image of a colour glyph to a drawing.

use std::sync::Arc;

use raster_core::{
    Blend, Color, FillRule, ImageFilter, MaskKind, PathStep, Point, Rect, Spread, Transform,
    mix_colors,
};
use skrifa::GlyphId;
use skrifa::color::{Brush, ColorPainter, ColorStop, CompositeMode, Extend};
use skrifa::raw::types::BoundingBox;

use crate::cache::Cache;
use crate::command::{Command, path_of};
use crate::record::record_drawing;
use crate::store::Drawing;
use crate::text::{ColorGlyph, transform_of};

/// Far more than any real glyph has. A font's layers can repeat each other, and so multiply.
const MAX_COMMANDS: usize = 1 << 16;
/// The stops that stand for a sweep gradient, which may cover any angle.
const SWEEP_STOPS: u32 = 720;

/// A key has the numbers of the face and of the glyph, and the text's colour if the glyph uses that.
static DRAWINGS: Cache<(u64, u32, Option<Color>), Kept> = Cache::new(64 << 20);

#[derive(Clone)]
struct Kept {
    /// `None` if the font is damaged.
    drawing: Option<Arc<Drawing>>,
    uses_text_color: bool,
}

/// The glyph in text space. Some of its layers may have the text's `color`.
pub(super) fn drawing_of(glyph: ColorGlyph<'_>, color: Color) -> Option<Arc<Drawing>> {
    let kept_for = |color: Option<Color>| {
        DRAWINGS.get_or_make(&(glyph.face, glyph.id, color), || {
            let kept = record(glyph, color.unwrap_or(Color::BLACK));
            let bytes = kept.drawing.as_ref().map_or(0, |it| it.memory());
            (kept, bytes)
        })
    };
    let usual = kept_for(None);
    if usual.uses_text_color { kept_for(Some(color)) } else { usual }.drawing
}

fn record(glyph: ColorGlyph<'_>, text_color: Color) -> Kept {
    let (outer, transforms) = Default::default();
    let commands =
        vec![Command::FillRule(FillRule::NonZero), Command::ImageFilter(ImageFilter::Bilinear)];
    let mut painter = Painter {
        glyph,
        text_color,
        uses_text_color: false,
        commands,
        outer,
        transforms,
        count: 0,
    };
    if !glyph.paint(&mut painter) {
        let (from, to) = (glyph.extent.min(), glyph.extent.max());
        painter.commands.extend(glyph.image().map(|cells| Command::CellArray { from, to, cells }));
    }
    let drawing = record_drawing(&painter.commands, glyph.extent, 0).ok().map(Arc::new);
    Kept { drawing, uses_text_color: painter.uses_text_color }
}

/// Makes commands of a glyph's layers. Paths are put in text space, so only gradients need a transform.
struct Painter<'a> {
    glyph: ColorGlyph<'a>,
    text_color: Color,
    uses_text_color: bool,
    /// The commands of the innermost open layer.
    commands: Vec<Command>,
    /// The commands of each layer round it, with the mode that blends the next one in.
    outer: Vec<(Vec<Command>, CompositeMode)>,
    transforms: Vec<Transform>,
    /// Roughly how many commands have been made or copied.
    count: usize,
}

impl Painter<'_> {
    fn transform(&self) -> Transform {
        self.transforms.last().copied().unwrap_or_default()
    }

    fn has_room(&mut self, more: usize) -> bool {
        self.count += more;
        self.count <= MAX_COMMANDS
    }

    fn color(&mut self, index: u16, alpha: f32) -> Color {
        let color = self.glyph.palette_color(index).unwrap_or_else(|| {
            self.uses_text_color = true;
            self.text_color
        });
        color.with_alpha((f32::from(color.alpha()) * alpha).round() as u8)
    }

    fn stops(&mut self, stops: &[ColorStop]) -> Vec<(f64, Color)> {
        stops
            .iter()
            .map(|it| {
                (f64::from(it.offset).clamp(0.0, 1.0), self.color(it.palette_index, it.alpha))
            })
            .collect()
    }

    /// Fills `path` with `brush`, which `transform` places in the font's own units.
    fn fill_path(&mut self, path: Vec<PathStep>, brush: Brush<'_>, mut transform: Transform) {
        let point = |it: skrifa::raw::types::Point<f32>| Point::from((it.x, it.y));
        let (paint, extend) = match brush {
            Brush::Solid { palette_index, alpha } => {
                (Command::Color(self.color(palette_index, alpha)), None)
            }
            Brush::LinearGradient { p0, p1, color_stops, extend } => (
                Command::LinearGradient {
                    from: point(p0),
                    to: point(p1),
                    stops: self.stops(color_stops),
                },
                Some(extend),
            ),
            Brush::RadialGradient { c0, r0, c1, r1, color_stops, extend } => {
                let [focus_radius, radius] = [r0, r1].map(|it| f64::from(it).max(0.0));
                let stops = self.stops(color_stops);
                (
                    Command::FocalGradient {
                        focus: point(c0),
                        focus_radius,
                        center: point(c1),
                        radius,
                        stops,
                    },
                    Some(extend),
                )
            }
            Brush::SweepGradient { c0, start_angle, end_angle, color_stops, extend } => {
                // Its angles go clockwise, and y is up.
                transform = Transform::new([1.0, 0.0, 0.0, -1.0, c0.x.into(), c0.y.into()])
                    .then(&transform);
                let stops = sweep_stops(
                    &self.stops(color_stops),
                    [start_angle, end_angle].map(f64::from),
                    extend,
                );
                (
                    Command::ConicGradient { center: Point::default(), start: 0.0, stops },
                    Some(Extend::Pad),
                )
            }
        };
        match extend {
            Some(extend) => {
                let [a, b, c, d, e, f] = transform.then(&self.glyph.to_text_space()).coefficients();
                let (placed, unplaced) = (
                    Command::Transform(a, b, c, d, e, f),
                    Command::Transform(1.0, 0.0, 0.0, 1.0, 0.0, 0.0),
                );
                self.commands.extend([Command::Spread(spread_of(extend)), placed, paint, unplaced]);
            }
            None => self.commands.push(paint),
        }
        self.commands.push(Command::FilledPath(path));
    }

    fn outline(&mut self, glyph: GlyphId) -> Vec<PathStep> {
        if self.has_room(1) { self.glyph.outline(glyph, &self.transform()) } else { Vec::new() }
    }
}

impl ColorPainter for Painter<'_> {
    fn push_transform(&mut self, transform: skrifa::color::Transform) {
        self.transforms.push(transform_of(transform).then(&self.transform()));
    }

    fn pop_transform(&mut self) {
        self.transforms.pop();
    }

    fn push_clip_glyph(&mut self, glyph: GlyphId) {
        let path = self.outline(glyph);
        self.commands.extend([Command::Save, Command::IntersectClipPath(path)]);
    }

    fn push_clip_box(&mut self, it: BoundingBox<f32>) {
        let placed = self.transform().then(&self.glyph.to_text_space());
        let path = path_of(&Rect::new((it.x_min, it.y_min), (it.x_max, it.y_max)), &placed);
        self.commands.extend([Command::Save, Command::IntersectClipPath(path)]);
    }

    fn pop_clip(&mut self) {
        self.commands.push(Command::Restore);
    }

    fn fill(&mut self, brush: Brush<'_>) {
        if self.has_room(1) {
            self.fill_path(
                path_of(&self.glyph.extent.grown(0.1), &Transform::IDENTITY),
                brush,
                self.transform(),
            );
        }
    }

    fn fill_glyph(
        &mut self,
        glyph: GlyphId,
        transform: Option<skrifa::color::Transform>,
        brush: Brush<'_>,
    ) {
        let path = self.outline(glyph);
        if !path.is_empty() {
            self.fill_path(
                path,
                brush,
                transform.map_or(Transform::IDENTITY, transform_of).then(&self.transform()),
            );
        }
    }

    fn push_layer(&mut self, mode: CompositeMode) {
        self.outer.push((std::mem::take(&mut self.commands), mode));
    }

    fn pop_layer(&mut self) {
        let Some((mut backdrop, mode)) = self.outer.pop() else { return };
        let source = std::mem::take(&mut self.commands);
        if self.has_room(source.len() + if mode == CompositeMode::Xor { backdrop.len() } else { 0 })
        {
            backdrop = composite(source, backdrop, mode);
        }
        self.commands = backdrop;
    }
}

/// The commands for a `source` that is combined with a `backdrop`. Unless the mode is `SrcOver`, the backdrop is
/// all that its own layer has.
fn composite(source: Vec<Command>, backdrop: Vec<Command>, mode: CompositeMode) -> Vec<Command> {
    use CompositeMode::*;
    let group = |blend, inner: Vec<Command>| {
        let begin =
            Command::BeginGroupWith { opacity: 1.0, seamless: false, blend, filter: Vec::new() };
        [vec![begin], inner, vec![Command::EndGroup]].concat()
    };
    let blended = |under, blend, top| [under, group(blend, top)].concat();
    let masked = |shown, mask| {
        group(
            Blend::Over,
            [vec![Command::BeginMask(MaskKind::Alpha)], mask, vec![Command::EndMask], shown]
                .concat(),
        )
    };
    let blend = match mode {
        Clear => return Vec::new(),
        Src => return source,
        Dest => return backdrop,
        DestOver => return [source, backdrop].concat(),
        SrcIn => return masked(source, backdrop),
        DestIn => return masked(backdrop, source),
        SrcOut => return blended(source, Blend::Erase, backdrop),
        DestAtop => return blended(source, Blend::Atop, backdrop),
        Xor => {
            let outside = composite(source.clone(), backdrop.clone(), SrcOut);
            return blended(outside, Blend::Add, composite(source, backdrop, DestOut));
        }
        DestOut => Blend::Erase,
        SrcAtop => Blend::Atop,
        Plus => Blend::Add,
        Screen => Blend::Screen,
        Overlay => Blend::Overlay,
        Darken => Blend::Darken,
        Lighten => Blend::Lighten,
        ColorDodge => Blend::ColorDodge,
        ColorBurn => Blend::ColorBurn,
        HardLight => Blend::HardLight,
        SoftLight => Blend::SoftLight,
        Difference => Blend::Difference,
        Exclusion => Blend::Exclusion,
        Multiply => Blend::Multiply,
        HslHue => Blend::Hue,
        HslSaturation => Blend::Saturation,
        HslColor => Blend::Color,
        HslLuminosity => Blend::Luminosity,
        _ => Blend::Over,
    };
    blended(backdrop, blend, source)
}

fn spread_of(extend: Extend) -> Spread {
    match extend {
        Extend::Repeat => Spread::Repeat,
        Extend::Reflect => Spread::Reflect,
        _ => Spread::Pad,
    }
}

/// Stops for a whole turn, from those between two angles.
fn sweep_stops(
    stops: &[(f64, Color)],
    [start, end]: [f64; 2],
    extend: Extend,
) -> Vec<(f64, Color)> {
    let color_at = |offset: f64| {
        let next = stops.partition_point(|it| it.0 < offset);
        let (from, to) = (stops.get(next.saturating_sub(1))?, stops.get(next).or(stops.last())?);
        Some(if to.0 > from.0 {
            mix_colors(from.1, to.1, (offset - from.0) / (to.0 - from.0))
        } else {
            to.1
        })
    };
    let stop = |index: u32| {
        let turn = f64::from(index) / f64::from(SWEEP_STOPS);
        let offset = (360.0 * turn - start) / (end - start);
        let offset = match extend {
            Extend::Repeat => offset.rem_euclid(1.0),
            Extend::Reflect => 1.0 - (offset.rem_euclid(2.0) - 1.0).abs(),
            _ => offset,
        };
        Some((turn, color_at(offset)?))
    };
    (0..=SWEEP_STOPS).filter_map(stop).collect()
}
