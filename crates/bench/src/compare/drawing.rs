//! A display list in the terms that the peers share.

use std::collections::HashMap;
use std::sync::Arc;

use anyhow::{Context, Result, bail, ensure};
use device::{Device, Framebuffer};
use display_list::{
    Cap, Color, Command, DisplayList, FillRule, Fonts, Hatch, ImageFilter, Interior, Join,
    PathStep, Point, Recorder, Rect, Size, Transform, View,
};
use skrifa::instance::{LocationRef, Size as FontSize};
use skrifa::{FontRef, MetadataProvider};
use vello_cpu::kurbo::{self, BezPath, PathEl, Shape as _};

/// How closely circles are turned into Bezier curves, in pixels; what vello_cpu's examples use.
const CIRCLE_TOLERANCE: f64 = 0.1;

pub(crate) struct Drawing {
    pub(crate) size: Size,
    pub(crate) background: Color,
    pub(crate) items: Vec<(Shape, Style)>,
    /// Where each group or clip begins and ends, as the number of items before that.
    pub(crate) scopes: Vec<(usize, ScopeChange)>,
}

#[derive(Clone)]
pub(crate) enum ScopeChange {
    /// With whether its rule is the non-zero one.
    BeginClip(BezPath, bool),
    EndClip,
    BeginGroup(f32),
    EndGroup,
}

/// In pixels.
pub(crate) enum Shape {
    Polyline(Vec<Point>),
    Polygons(Vec<Vec<Point>>),
    Rect(Rect),
    Circle {
        center: Point,
        radius: f64,
        filled: bool,
    },
    Path {
        path: BezPath,
        filled: bool,
    },
    /// An upright image.
    Image(Rect, Arc<Tile>),
    /// Glyphs of the default font, where Scanband puts them, and the size of its em.
    Text {
        glyphs: Vec<(u32, Point)>,
        em: f32,
    },
}

#[derive(Clone, PartialEq)]
pub(crate) struct Style {
    pub(crate) color: Color,
    pub(crate) antialias: bool,
    pub(crate) non_zero: bool,
    pub(crate) width: f64,
    pub(crate) cap: Cap,
    pub(crate) join: Join,
    pub(crate) dash: Vec<f64>,
    /// What fills are painted with in place of the colour: a hatch, as a tile that repeats.
    pub(crate) tile: Option<Arc<Tile>>,
    /// A gradient command, which also takes the place of the colour.
    pub(crate) gradient: Option<Arc<Command>>,
    /// Whether images are interpolated, and not sampled at the nearest cell.
    pub(crate) is_bilinear: bool,
}

impl Style {
    /// The width, the cap and the join. A hairline is one pixel wide, with the cheapest ends and corners.
    pub(crate) fn pen(&self) -> (f64, Cap, Join) {
        if self.width > 0.0 {
            (self.width, self.cap, self.join)
        } else {
            (1.0, Cap::Butt, Join::Bevel)
        }
    }
}

/// Premultiplied `0xAARRGGBB` pixels.
#[derive(PartialEq, Eq)]
pub(crate) struct Tile {
    pub(crate) size: Size,
    pub(crate) pixels: Vec<u32>,
}

impl Tile {
    /// The peers have no hatches, so each is drawn ahead on the smallest tile that repeats.
    fn of_hatch(hatch: Hatch, color: Color, device: &mut Device) -> Result<Self> {
        let (sin, cos) = hatch.angle().to_radians().sin_cos();
        let period = |slope: f64| {
            let lines = |pixels: u32| f64::from(pixels) * slope / hatch.spacing();
            (8..=256).find(|&pixels| (lines(pixels) - lines(pixels).round()).abs() < 1e-3)
        };
        let (width, height) = period(sin).zip(period(cos)).context("no tile repeats this hatch")?;
        let (size, mut framebuffer) = (Size::new(width, height)?, Framebuffer::new());
        let mut recorder = Recorder::with_background(size, Color::TRANSPARENT);
        recorder
            .antialias(true)
            .color(color)
            .interior(Interior::Hatch(hatch))?
            .rect((0, 0), (width, height))?;
        device.render(&recorder.finish().picture(), &View::new(size), &mut framebuffer)?;
        Ok(Self { size, pixels: framebuffer.rows().flatten().copied().collect() })
    }
}

impl Drawing {
    /// Whether it has no hatch, image, gradient, group or clip path. Only vello_cpu and Blend2D are given those.
    pub(crate) fn is_plain(&self) -> bool {
        let is_plain = |(shape, style): &(Shape, Style)| {
            style.tile.is_none() && style.gradient.is_none() && !matches!(shape, Shape::Image(..))
        };
        self.scopes.is_empty() && self.items.iter().all(is_plain)
    }

    /// Fails on a command that the peers have no equal for.
    pub(crate) fn of(list: &DisplayList) -> Result<Self> {
        let (cap, join, dash) = Default::default();
        let mut style = Style {
            color: Color::BLACK,
            antialias: false,
            non_zero: false,
            width: 0.0,
            cap,
            join,
            dash,
            tile: None,
            gradient: None,
            is_bilinear: false,
        };
        let mut scopes = Vec::new();
        // Whether there is a clip path; and in a group, whether there was one when it began.
        let (mut is_clipped, mut was_clipped) = (false, None);
        let (mut hatch, mut device) = (None, Device::builder().threads(1).build()?);
        let (mut transform, mut typesetter, mut items) =
            (Transform::IDENTITY, Typesetter::new()?, Vec::new());
        ensure!(list.frame_count() == 1, "the peers are given only lists of one frame");
        for command in list.commands() {
            match command {
                Command::Color(color) => (style.color, style.gradient) = (color, None),
                Command::LinearGradient { .. } | Command::RadialGradient { .. }
                    if transform == Transform::IDENTITY =>
                {
                    style.gradient = Some(Arc::new(command))
                }
                Command::ImageFilter(filter) => style.is_bilinear = filter == ImageFilter::Bilinear,
                Command::ClipPath(_) | Command::NoClipPath => {
                    ensure!(
                        was_clipped != Some(true),
                        "the peers cannot change a group's clip path"
                    );
                    scopes.extend(
                        std::mem::take(&mut is_clipped)
                            .then_some((items.len(), ScopeChange::EndClip)),
                    );
                    if let Command::ClipPath(steps) = command {
                        let path = kurbo::Affine::new(transform.coefficients()) * path_of(&steps);
                        scopes.push((items.len(), ScopeChange::BeginClip(path, style.non_zero)));
                        is_clipped = true;
                    }
                }
                Command::BeginGroup { opacity, seamless: false } => {
                    was_clipped = Some(is_clipped);
                    scopes.push((items.len(), ScopeChange::BeginGroup(opacity as f32)));
                }
                Command::EndGroup => {
                    ensure!(
                        was_clipped.take() == Some(is_clipped),
                        "the peers cannot keep a group's clip path"
                    );
                    scopes.push((items.len(), ScopeChange::EndGroup));
                }
                Command::Scatter { points, sizes, colors, edge_colors, edge_widths }
                    if [sizes.len(), colors.len()] == [points.len(); 2]
                        && edge_colors.len() + edge_widths.len() == 0 =>
                {
                    for ((&point, size), color) in points.iter().zip(sizes).zip(colors) {
                        let disc = Shape::Circle {
                            center: transform.apply(point),
                            radius: size / 2.0,
                            filled: true,
                        };
                        items.push((disc, Style { color, ..style.clone() }));
                    }
                }
                Command::Antialias(on) => style.antialias = on,
                Command::FillRule(rule) => style.non_zero = rule == FillRule::NonZero,
                Command::LineWidth(width) => style.width = width,
                Command::Cap(cap) => style.cap = cap,
                Command::Join(join) => style.join = join,
                Command::Dash(lengths) => style.dash = lengths.repeat(1 + lengths.len() % 2),
                Command::Transform(a, b, c, d, e, f) => {
                    transform = Transform::new([a, b, c, d, e, f])
                }
                Command::TextHeight(height) => typesetter.height = height,
                Command::Background(_) | Command::Frame | Command::PickId(_) => {}
                Command::Text { at, text }
                    if transform == Transform::IDENTITY && !text.contains('\n') =>
                {
                    items.push((typesetter.set(at, &text), style.clone()));
                }
                Command::Interior(Interior::Solid) => hatch = None,
                Command::Interior(Interior::Hatch(lines)) => hatch = Some(lines),
                other => {
                    let shape = Shape::of(other, &transform)?;
                    let tile = hatch
                        .filter(|_| shape.is_filled())
                        .map(|it| Tile::of_hatch(it, style.color, &mut device));
                    items.push((
                        shape,
                        Style { tile: tile.transpose()?.map(Arc::new), ..style.clone() },
                    ));
                }
            }
        }
        scopes.extend(is_clipped.then_some((items.len(), ScopeChange::EndClip)));
        Ok(Self { size: list.size(), background: list.picture().background(), items, scopes })
    }
}

impl Shape {
    fn of(command: Command, transform: &Transform) -> Result<Self> {
        let placed =
            |points: Vec<Point>| points.into_iter().map(|point| transform.apply(point)).collect();
        let shape = match command {
            Command::Polyline(points) => return Ok(Self::Polyline(placed(points))),
            Command::Polygon(points) => return Ok(Self::Polygons(vec![placed(points)])),
            Command::PolygonSet(rings) => {
                return Ok(Self::Polygons(rings.into_iter().map(placed).collect()));
            }
            Command::Rect { min, max } => Self::Rect(Rect::new(min, max)),
            Command::Circle { center, radius } => Self::Circle { center, radius, filled: false },
            Command::Disc { center, radius } => Self::Circle { center, radius, filled: true },
            Command::Path(steps) => Self::Path { path: path_of(&steps), filled: false },
            Command::FilledPath(steps) => Self::Path { path: path_of(&steps), filled: true },
            Command::CellArray { from, to, cells }
                if *transform == Transform::IDENTITY && from.x < to.x && from.y < to.y =>
            {
                let colors = cells.colors().context("the peers have no palette")?;
                let (size, pixels) = (
                    Size::new(cells.width(), cells.height())?,
                    colors.iter().map(|it| it.to_pixel()).collect(),
                );
                Self::Image(Rect::new(from, to), Arc::new(Tile { size, pixels }))
            }
            other => bail!("the peers cannot be given this `{}`", other.name()),
        };
        if *transform == Transform::IDENTITY {
            return Ok(shape);
        }
        Ok(Self::Path {
            path: kurbo::Affine::new(transform.coefficients()) * shape.path(),
            filled: shape.is_filled(),
        })
    }

    pub(crate) fn is_filled(&self) -> bool {
        !matches!(
            self,
            Self::Polyline(_)
                | Self::Circle { filled: false, .. }
                | Self::Path { filled: false, .. }
        )
    }

    /// The outline of anything but text.
    pub(crate) fn path(&self) -> BezPath {
        let mut path = BezPath::new();
        let mut add = |points: &[Point], closed: bool| {
            let Some((first, rest)) = points.split_first() else { return };
            path.move_to(xy(*first));
            rest.iter().for_each(|&point| path.line_to(xy(point)));
            if closed || (rest.len() > 1 && rest.last() == Some(first)) {
                path.close_path();
            }
        };
        match self {
            Self::Polyline(points) => {
                points.split(|point| !point.is_finite()).for_each(|it| add(it, false))
            }
            Self::Polygons(rings) => rings.iter().for_each(|ring| add(ring, true)),
            Self::Rect(rect) | Self::Image(rect, _) => add(&rect.corners(), true),
            Self::Circle { center, radius, .. } => {
                path = kurbo::Circle::new(xy(*center), *radius).to_path(CIRCLE_TOLERANCE)
            }
            Self::Path { path: whole, .. } => path = whole.clone(),
            Self::Text { .. } => {}
        }
        path
    }
}

pub(crate) fn xy(point: Point) -> (f64, f64) {
    (point.x, point.y)
}

fn path_of(steps: &[PathStep]) -> BezPath {
    let mut path = BezPath::new();
    for step in steps {
        match *step {
            PathStep::MoveTo(to) => path.move_to(xy(to)),
            PathStep::LineTo(to) => path.line_to(xy(to)),
            PathStep::QuadTo(control, to) => path.quad_to(xy(control), xy(to)),
            PathStep::CubicTo(first, second, to) => path.curve_to(xy(first), xy(second), xy(to)),
            // Blend2D refuses to close a subpath that has no segment.
            _ if matches!(path.elements().last(), Some(PathEl::MoveTo(_) | PathEl::ClosePath)) => {}
            _ => path.close_path(),
        }
    }
    path
}

/// Lays out text before the clock starts, which Scanband does while it runs.
struct Typesetter {
    font: FontRef<'static>,
    height: f64,
    /// Measures at height 1.
    recorder: Recorder,
    /// How far the second of two characters is from the first.
    steps: HashMap<[char; 2], f64>,
}

impl Typesetter {
    fn new() -> Result<Self> {
        let mut recorder = Recorder::new(1, 1)?;
        recorder.text_height(1.0)?;
        Ok(Self {
            font: FontRef::new(ttf_noto_sans::REGULAR)?,
            height: 12.0,
            recorder,
            steps: HashMap::new(),
        })
    }

    fn set(&mut self, mut at: Point, text: &str) -> Shape {
        let width = |text: &[char]| {
            self.recorder.measure_text(&String::from_iter(text), &Fonts::new()).width()
        };
        let (charmap, mut previous) = (self.font.charmap(), None);
        let mut place = |character: char| {
            if let Some(pair) = previous.replace(character).map(|previous| [previous, character]) {
                at.x += self.height
                    * *self.steps.entry(pair).or_insert_with(|| width(&pair) - width(&pair[1..]));
            }
            (charmap.map(character).unwrap_or_default().to_u32(), at)
        };
        let glyphs = text.chars().map(&mut place).collect();
        let in_ems = self.font.glyph_metrics(FontSize::new(1.0), LocationRef::default());
        let cap_height =
            charmap.map('H').and_then(|id| in_ems.bounds(id)).map_or(1.0, |bounds| bounds.y_max);
        Shape::Text { glyphs, em: self.height as f32 / cap_height }
    }
}
