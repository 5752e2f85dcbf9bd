//! Takes each shape to its scan converter, with the right ink.

use fearless_simd::{Simd, dispatch};
use fearless_simd_macros::simd;

use crate::paint::{Grid, Ink, Opaque, Over, Painter, Xor};
use crate::scan::polygon::EdgeTable;
use crate::scan::smooth_line::InkLevel;
use crate::scan::smooth_polygon::RunningSum;
use crate::scan::{Cells, circle, line, rect, smooth_line, smooth_polygon, smooth_round};
use crate::shape::{Form, Owner, Role};
use crate::{Band, Blend, Bounds, Color, FillRule, ShapeList, SimdLevel};

/// Draws shapes into bands. It keeps only working memory, so each thread wants its own.
#[derive(Debug, Default)]
pub struct Rasterizer {
    simd: SimdLevel,
    cells: Cells,
    edges: EdgeTable,
    open: Option<Gathering>,
}

/// A primitive whose runs are being gathered.
#[derive(Clone, Copy, Debug)]
struct Gathering {
    owner: Owner,
    role: Role,
    pen: Pen,
    /// The bounds of its runs so far.
    touched: Bounds,
}

/// How a shape is painted on the band at hand.
#[derive(Clone, Copy, Debug)]
struct Pen {
    color: Color,
    blend: Blend,
    clip: Bounds,
}

/// The band at hand.
struct Canvas<'a> {
    grid: Grid,
    pixels: &'a mut [u32],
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
        let mut canvas = Canvas { grid, pixels };
        for (list, bin) in bins {
            self.draw_bin(&mut canvas, area, list, bin);
        }
        self.finish(&mut canvas);
    }

    fn draw_bin(&mut self, canvas: &mut Canvas<'_>, area: Bounds, list: &ShapeList, bin: &[u32]) {
        dispatch!(self.simd.0, simd => self.draw_shapes(simd, canvas, area, list, bin));
        if self.open.is_some_and(|open| !open.owner.is_shared()) {
            self.finish(canvas);
        }
    }

    fn finish(&mut self, canvas: &mut Canvas<'_>) {
        dispatch!(self.simd.0, simd => self.paint_gathered(simd, canvas));
    }

    #[simd]
    fn draw_shapes<S: Simd>(
        &mut self,
        simd: S,
        canvas: &mut Canvas<'_>,
        area: Bounds,
        list: &ShapeList,
        bin: &[u32],
    ) {
        for &index in bin {
            let shape = &list.shapes[index as usize];
            let style = &list.styles[shape.style as usize];
            let clip = style.clip.intersection(&area);
            if clip.is_empty() {
                continue;
            }
            let pen = Pen { color: shape.color, blend: style.blend, clip };
            let owner = if let Form::Run { owner, .. } = shape.form { Some(owner) } else { None };
            if self.open.is_some_and(|open| Some(open.owner) != owner) {
                self.paint_gathered(simd, canvas);
            }

            let mut smooth = canvas.painter(simd, clip, Over(pen.color));
            match shape.form {
                Form::SmoothLine(from, to) => smooth_line::line(simd, &mut smooth, from, to),
                Form::SmoothBox { min, max } => rect::smooth_rect(&mut smooth, min, max),
                Form::SmoothCircle { center, radius } => {
                    smooth_round::circle(simd, &mut smooth, center, radius);
                }
                Form::SmoothDisc { center, radius } => {
                    smooth_round::disc(simd, &mut smooth, center, radius);
                }
                Form::Run { vertices, owner, role } => {
                    let fresh = Gathering { owner, role, pen, touched: Bounds::EMPTY };
                    let open = self.open.get_or_insert(fresh);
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
        let Some(Gathering { role, pen, touched, .. }) = self.open.take() else { return };
        // Edges left of the clip leave their mark in its first column.
        let column = |x: i32| x.clamp(pen.clip.left, pen.clip.right);
        let rows = touched.intersection(&pen.clip).rows();
        let area = Bounds::new(column(touched.left), rows.start, column(touched.right), rows.end);
        let mut cells = self.cells.view(canvas.grid);
        let mut smooth = canvas.painter(simd, pen.clip, Over(pen.color));
        match role {
            Role::SmoothFill(rule) => {
                cells.sweep(simd, &mut smooth, area, RunningSum::new(simd, rule))
            }
            Role::SmoothHairline => cells.sweep(simd, &mut smooth, area, InkLevel),
            Role::Fill(rule) => {
                with_ink!(simd, canvas, pen, |sink| fill(simd, sink, &mut self.edges, rule));
            }
        }
    }
}

#[simd]
fn draw_aliased<S: Simd, I: Ink>(_: S, mut sink: Painter<'_, S, I>, form: &Form, list: &ShapeList) {
    let sink = &mut sink;
    match *form {
        Form::Line(from, to) => line::line(sink, from, to),
        Form::Segments(vertices) => line::segments(sink, vertices.of(&list.vertices)),
        Form::Box(bounds) => rect::rect(sink, bounds),
        Form::Circle { center, radius } => circle::circle(sink, center, radius),
        Form::Disc(index) => list.discs[index as usize].draw(sink),
        _ => unreachable!("{form:?} is not drawn by itself, aliased"),
    }
}

#[simd]
fn fill<S: Simd, I: Ink>(_: S, mut sink: Painter<'_, S, I>, edges: &mut EdgeTable, rule: FillRule) {
    edges.fill(&mut sink, rule);
}
