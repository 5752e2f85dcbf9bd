//! Takes each shape to its scan converter, with the right ink.

use fearless_simd::{Simd, dispatch};
use fearless_simd_macros::simd;

use crate::paint::{Grid, Ink, Opaque, Over, Painter, Texture, TexturePainter, Xor};
use crate::scan::polygon::EdgeTable;
use crate::scan::smooth_line::InkLevel;
use crate::scan::smooth_polygon::RunningSum;
use crate::scan::{
    Accumulator, Sink, SmoothSink, circle, line, rect, smooth_line, smooth_polygon, smooth_round,
};
use crate::shape::{Form, Owner, Role};
use crate::{Band, Blend, Bounds, Color, FillRule, ShapeList, SimdLevel};

/// Draws shapes into bands. It keeps only working memory, so each thread wants its own.
#[derive(Debug, Default)]
pub struct Rasterizer {
    simd: SimdLevel,
    cells: Accumulator,
    edges: EdgeTable,
}

/// The band at hand.
struct Canvas<'a> {
    grid: Grid,
    pixels: &'a mut [u32],
    area: Bounds,
    open: Option<Gathering<'a>>,
}

/// A primitive whose runs are being gathered.
#[derive(Clone, Copy)]
struct Gathering<'a> {
    owner: Owner,
    role: Role,
    pen: Pen,
    texture: Option<&'a Texture>,
    /// The bounds of its runs so far.
    touched: Bounds,
}

/// How a shape is painted on the band at hand.
#[derive(Clone, Copy)]
struct Pen {
    color: Color,
    blend: Blend,
    clip: Bounds,
}

impl Canvas<'_> {
    #[inline(always)]
    fn painter<S, I>(&mut self, simd: S, clip: Bounds, ink: I) -> Painter<'_, S, I> {
        Painter { simd, pixels: self.pixels, grid: self.grid, clip, ink }
    }
}

/// Evaluates `$draw` with `$sink` painting as `$pen` says, compiled once for each ink.
macro_rules! with_ink {
    ($simd:expr, $canvas:expr, $pen:expr, |$sink:ident| $draw:expr) => {
        match $pen.blend {
            Blend::Xor => {
                let $sink = $canvas.painter($simd, $pen.clip, Xor($pen.color));
                $draw
            }
            Blend::Over if $pen.color.is_opaque() => {
                let $sink = $canvas.painter($simd, $pen.clip, Opaque($pen.color));
                $draw
            }
            Blend::Over => {
                let $sink = $canvas.painter($simd, $pen.clip, Over($pen.color));
                $draw
            }
        }
    };
}

impl Rasterizer {
    /// A rasterizer that uses the processor's best vector instructions.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the vector instructions.
    pub fn set_simd(&mut self, simd: SimdLevel) {
        self.simd = simd;
    }

    /// Draws every shape of `list`.
    pub fn draw_all(&mut self, band: &mut Band, list: &ShapeList) {
        let all: Vec<u32> = (0..list.bounds().len() as u32).collect();
        self.draw(band, band.bounds(), [(list, &all[..])]);
    }

    /// Draws the shapes in `bins`, in order, changing only the pixels in `area`.
    ///
    /// A bin is a list and rising indices into its [bounds](ShapeList::bounds). It must name
    /// every shape that has a row in `area`.
    ///
    /// # Panics
    ///
    /// If an index is out of range.
    pub fn draw<'a>(
        &mut self,
        band: &mut Band,
        area: Bounds,
        bins: impl IntoIterator<Item = (&'a ShapeList, &'a [u32])>,
    ) {
        let area = area.intersection(&band.bounds());
        let (grid, pixels) = band.parts();
        let mut canvas = Canvas { grid, pixels, area, open: None };
        for (list, bin) in bins {
            self.draw_bin(&mut canvas, list, bin);
        }
        self.finish(&mut canvas);
    }

    fn draw_bin<'a>(&mut self, canvas: &mut Canvas<'a>, list: &'a ShapeList, bin: &[u32]) {
        dispatch!(self.simd.0, simd => self.draw_shapes(simd, canvas, list, bin));
        if canvas.open.is_some_and(|open| !open.owner.is_shared()) {
            self.finish(canvas);
        }
    }

    fn finish(&mut self, canvas: &mut Canvas<'_>) {
        dispatch!(self.simd.0, simd => self.paint_gathered(simd, canvas));
    }

    #[simd]
    fn draw_shapes<'a, S: Simd>(
        &mut self,
        simd: S,
        canvas: &mut Canvas<'a>,
        list: &'a ShapeList,
        bin: &[u32],
    ) {
        for &index in bin {
            let shape = &list.shapes[index as usize];
            let style = &list.styles[shape.style as usize];
            let clip = style.clip.intersection(&canvas.area);
            if clip.is_empty() {
                continue;
            }
            let pen = Pen { color: shape.color, blend: style.blend, clip };
            let owner = if let Form::Run { owner, .. } = shape.form { Some(owner) } else { None };
            if canvas.open.is_some_and(|open| Some(open.owner) != owner) {
                self.paint_gathered(simd, canvas);
            }

            let mut smooth = canvas.painter(simd, clip, Over(pen.color));
            match shape.form {
                Form::SmoothLine(from, to) => smooth_line::line(simd, &mut smooth, from, to),
                Form::SmoothBox { min, max } => rect::smooth_rect(&mut smooth, min, max),
                Form::SmoothCircle { center, radius } => {
                    smooth_round::circle(simd, &mut smooth, center, radius)
                }
                Form::SmoothDisc { center, radius } => {
                    smooth_round::disc(simd, &mut smooth, center, radius)
                }
                Form::Stamp { mask, at } if pen.blend == Blend::Over => {
                    list.masks[mask as usize].stamp(simd, &mut smooth, at);
                }
                Form::Run { vertices, owner, role } => {
                    let texture = style.texture.as_ref();
                    let fresh = Gathering { owner, role, pen, texture, touched: Bounds::EMPTY };
                    let open = canvas.open.get_or_insert(fresh);
                    open.touched = open.touched.union(&list.bounds()[index as usize]);
                    let (vertices, clip) = (vertices.of(&list.vertices), open.pen.clip);
                    let cells = &mut self.cells.view(canvas.grid);
                    match open.role {
                        Role::Fill(_) => self.edges.add(vertices, clip),
                        Role::SmoothFill(_) => smooth_polygon::add(cells, vertices, clip),
                        Role::SmoothHairline => smooth_line::add(simd, cells, vertices, clip),
                    }
                }
                _ => {
                    with_ink!(simd, canvas, pen, |sink| draw_aliased(simd, sink, &shape.form, list))
                }
            }
        }
    }

    #[simd]
    fn paint_gathered<S: Simd>(&mut self, simd: S, canvas: &mut Canvas<'_>) {
        let Some(Gathering { role, pen, texture, touched, .. }) = canvas.open.take() else {
            return;
        };
        let Pen { color, blend, clip } = pen;
        // Edges left of the clip leave their mark in its first column.
        let column = |x: i32| x.clamp(clip.left, clip.right);
        let rows = touched.intersection(&clip).rows();
        let area = Bounds::new(column(touched.left), rows.start, column(touched.right), rows.end);
        let grid = canvas.grid;
        let textured =
            |pixels, texture| TexturePainter { pixels, grid, clip, texture, color, blend };
        match (role, texture) {
            (Role::Fill(rule), None) => {
                with_ink!(simd, canvas, pen, |sink| self.fill(simd, sink, rule))
            }
            (Role::Fill(rule), Some(texture)) => {
                self.fill(simd, textured(canvas.pixels, texture), rule)
            }
            (Role::SmoothFill(rule), None) => {
                self.smooth_fill(simd, canvas.painter(simd, clip, Over(color)), area, rule);
            }
            (Role::SmoothFill(rule), Some(texture)) => {
                self.smooth_fill(simd, textured(canvas.pixels, texture), area, rule);
            }
            (Role::SmoothHairline, _) => {
                let sink = &mut canvas.painter(simd, clip, Over(color));
                self.cells.view(grid).sweep(simd, sink, area, InkLevel);
            }
        }
    }

    #[simd]
    fn fill<S: Simd>(&mut self, _: S, mut sink: impl Sink, rule: FillRule) {
        self.edges.fill(&mut sink, rule);
    }

    #[simd]
    fn smooth_fill<S: Simd>(
        &mut self,
        simd: S,
        mut sink: impl SmoothSink<S>,
        area: Bounds,
        rule: FillRule,
    ) {
        self.cells.view(sink.grid()).sweep(simd, &mut sink, area, RunningSum::new(simd, rule));
    }
}

#[simd]
fn draw_aliased<S: Simd, I: Ink>(_: S, mut sink: Painter<'_, S, I>, form: &Form, list: &ShapeList) {
    let sink = &mut sink;
    match *form {
        Form::Line(from, to) => line::line(sink, from, to),
        Form::Segments(vertices) => line::segments(sink, vertices.of(&list.vertices)),
        Form::DashedLine(index) => list.dashed_lines[index as usize].draw(sink, &list.dash_spans),
        Form::Dots(vertices) => line::dots(sink, vertices.of(&list.vertices)),
        Form::Box(bounds) => rect::rect(sink, bounds),
        Form::Circle { center, radius } => circle::circle(sink, center, radius),
        Form::Disc(index) => list.discs[index as usize].draw(sink),
        Form::Stamp { mask, at } => list.masks[mask as usize].stamp_aliased(sink, at),
        _ => unreachable!("{form:?} is not drawn by itself, aliased"),
    }
}
