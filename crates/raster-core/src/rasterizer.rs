//! Takes each shape to its scan converter, with the right ink.

use fearless_simd::Simd;
use fearless_simd_macros::simd;

use crate::occlusion::{self, Occlusion};
use crate::paint::{Grid, Ink, Opaque, Over, Painter, TexturePainter, Xor};
use crate::scan::overflow::Overflow;
use crate::scan::polygon::EdgeTable;
use crate::scan::smooth_line::InkLevel;
use crate::scan::smooth_polygon::RunningSum;
use crate::scan::{
    Accumulator, Sink, SmoothSink, circle, line, rect, smooth_line, smooth_polygon, smooth_round,
    triangle,
};
use crate::shape::{Coat, Form, Owner, Role, Shape, Style};
use crate::simd::at_level;
use crate::{Arena, Band, Blend, Bounds, CancelToken, Color, FillRule, ShapeList, SimdLevel};

/// Looking for hidden shapes pays once opaque rectangles cover the picture this many times.
const OVERDRAW: f64 = 2.0;

/// The shapes drawn between two looks at the cancel token: milliseconds, even if each fills a band.
const SHAPES_PER_CHECK: usize = 256;

/// Draws shapes into bands. It keeps only working memory, so each thread wants its own.
#[derive(Debug, Default)]
pub struct Rasterizer {
    simd: SimdLevel,
    tools: Tools,
    occlusion: Occlusion,
}

#[derive(Debug, Default)]
struct Tools {
    cells: Accumulator,
    overflow: Overflow,
    edges: EdgeTable,
    cancel: CancelToken,
}

/// The band at hand.
struct Canvas<'a> {
    grid: Grid,
    pixels: &'a mut [u32],
    area: Bounds,
    /// A primitive that may go on in the next bin.
    open: Option<Gathering<'a>>,
}

/// A primitive whose runs are being gathered.
#[derive(Clone, Copy)]
struct Gathering<'a> {
    owner: Owner,
    role: Role,
    color: Color,
    style: &'a Style,
    /// The pixels that it can paint.
    clip: Bounds,
}

impl Canvas<'_> {
    #[inline(always)]
    fn painter<S, I: Ink>(&mut self, simd: S, clip: Bounds, color: Color) -> Painter<'_, S, I> {
        Painter { simd, pixels: self.pixels, grid: self.grid, clip, ink: I::new(color) }
    }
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

    /// Has drawing stop early, with the pixels unfinished, once `cancel` is cancelled.
    pub fn set_cancel_token(&mut self, cancel: &CancelToken) {
        self.tools.cancel.clone_from(cancel);
    }

    /// Draws every shape of `list`.
    pub fn draw_all(&mut self, band: &mut Band, list: &ShapeList) {
        self.draw(band, band.bounds(), [(list.arena(), list.shapes())]);
    }

    /// Draws the shapes in `bins`, in order, changing only the pixels in `area`.
    ///
    /// A bin is a list's arena and some of its shapes, in their order. It must have every shape
    /// that has a row in `area`.
    ///
    /// # Panics
    ///
    /// It may, if a shape is from another list.
    pub fn draw<'a>(
        &mut self,
        band: &mut Band,
        area: Bounds,
        bins: impl IntoIterator<Item = (&'a Arena, &'a [Shape]), IntoIter: DoubleEndedIterator + Clone>,
    ) {
        let (area, bins) = (area.intersection(&band.bounds()), bins.into_iter());
        let (grid, pixels) = band.parts();
        let mut canvas = Canvas { grid, pixels, area, open: None };
        let Self { simd, tools, occlusion } = self;
        if area.is_empty()
            || bins.clone().map(|(arena, _)| arena.overdraw()).sum::<f64>() < OVERDRAW
        {
            bins.for_each(|(arena, bin)| tools.draw_bin(*simd, &mut canvas, arena, bin));
            return tools.finish(*simd, &mut canvas);
        }
        for top in area.rows().step_by(occlusion::ROWS) {
            canvas.area = area.with_rows(top..area.bottom.min(top + occlusion::ROWS as i32));
            let cancel = tools.cancel.clone();
            let wanted = bins.clone().map(|(_, bin)| if cancel.is_cancelled() { &[] } else { bin });
            for ((arena, _), bin) in bins.clone().zip(occlusion.cull(*simd, canvas.area, wanted)) {
                tools.draw_bin(*simd, &mut canvas, arena, bin);
            }
            tools.finish(*simd, &mut canvas);
        }
    }
}

impl Tools {
    fn draw_bin<'a>(
        &mut self,
        level: SimdLevel,
        canvas: &mut Canvas<'a>,
        arena: &'a Arena,
        bin: &[Shape],
    ) {
        at_level!(level, simd => self.draw_shapes(simd, canvas, arena, bin));
    }

    fn finish(&mut self, level: SimdLevel, canvas: &mut Canvas<'_>) {
        at_level!(level, simd => self.paint_gathered(simd, canvas));
    }

    /// The clip and the inner loop are chosen once for all the neighbours that look alike.
    #[simd]
    fn draw_shapes<'a, S: Simd>(
        &mut self,
        simd: S,
        canvas: &mut Canvas<'a>,
        arena: &'a Arena,
        shapes: &[Shape],
    ) {
        for alike in shapes.chunk_by(|a, b| a.look == b.look) {
            let (look, none) = (alike[0].look, Color::TRANSPARENT);
            let style = &arena.styles[look.style()];
            let clip = style.clip.intersection(&canvas.area);
            if clip.is_empty() {
                continue;
            }
            if canvas.open.is_some() && look.coat() != Coat::Gathered {
                self.paint_gathered(simd, canvas);
            }
            if look.coat() == Coat::Gathered {
                for runs in alike.chunk_by(|a, b| a.form.owner() == b.form.owner()) {
                    self.gather(simd, canvas, arena, runs);
                }
                continue;
            }
            for some in alike.chunks(SHAPES_PER_CHECK).take_while(|_| !self.cancel.is_cancelled()) {
                match look.coat() {
                    Coat::Opaque => draw_aliased::<S, Opaque>(
                        simd,
                        canvas.painter(simd, clip, none),
                        arena,
                        some,
                    ),
                    Coat::Translucent => {
                        draw_aliased::<S, Over>(simd, canvas.painter(simd, clip, none), arena, some)
                    }
                    Coat::Xor => {
                        draw_aliased::<S, Xor>(simd, canvas.painter(simd, clip, none), arena, some)
                    }
                    Coat::Smooth | Coat::Gathered => {
                        draw_smooth(simd, canvas.painter(simd, clip, none), arena, some)
                    }
                }
            }
        }
    }

    /// Adds the runs of one primitive, and paints it unless it may have more.
    #[simd]
    fn gather<'a, S: Simd>(
        &mut self,
        simd: S,
        canvas: &mut Canvas<'a>,
        arena: &'a Arena,
        runs: &[Shape],
    ) {
        let Form::Run { owner, role, .. } = runs[0].form else {
            unreachable!("only runs are gathered")
        };
        if canvas.open.is_some_and(|open| open.owner != owner) {
            self.paint_gathered(simd, canvas);
        }
        let style = &arena.styles[runs[0].look.style()];
        // A bin can hold runs that are in other rows.
        let area = canvas.area;
        let here = runs.iter().filter_map(|run| match run.form {
            Form::Run { start, len, bounds, .. }
                if bounds.top < area.bottom && bounds.bottom > area.top =>
            {
                Some((&arena.vertices[start as usize..][..len.into()], bounds))
            }
            _ => None,
        });
        let extent = || here.clone().fold(Bounds::EMPTY, |all, (_, bounds)| all.union(&bounds));
        let clip = if owner.is_shared() { style.clip } else { extent() }.intersection(&area);
        if clip.is_empty() || self.cancel.is_cancelled() {
            return;
        }
        let open = *canvas.open.get_or_insert(Gathering {
            owner,
            role,
            color: runs[0].color,
            style,
            clip,
        });
        for (vertices, _) in here.take_while(|_| !self.cancel.is_cancelled()) {
            match open.role {
                Role::Fill(_) => self.edges.add(vertices, open.clip),
                Role::SmoothFill(rule) => {
                    let cells = &mut self.cells.view(open.clip);
                    if rule == FillRule::NonZero {
                        self.overflow.make_room(cells, vertices.len());
                    }
                    smooth_polygon::add(simd, cells, vertices)
                }
                Role::SmoothHairline => {
                    smooth_line::add(simd, &mut self.cells.view(open.clip), vertices)
                }
            }
        }
        if !owner.is_shared() {
            self.paint_gathered(simd, canvas);
        }
    }

    #[simd]
    fn paint_gathered<S: Simd>(&mut self, simd: S, canvas: &mut Canvas<'_>) {
        let Some(Gathering { role, color, style, clip, .. }) = canvas.open.take() else { return };
        let (grid, blend) = (canvas.grid, style.blend);
        let textured =
            |pixels, texture| TexturePainter { pixels, grid, clip, texture, color, blend };
        match (role, &style.texture) {
            (Role::Fill(rule), Some(texture)) => {
                self.fill(simd, textured(canvas.pixels, texture), rule)
            }
            (Role::Fill(rule), None) if blend == Blend::Xor => {
                self.fill(simd, canvas.painter::<S, Xor>(simd, clip, color), rule)
            }
            (Role::Fill(rule), None) if color.is_opaque() => {
                self.fill(simd, canvas.painter::<S, Opaque>(simd, clip, color), rule)
            }
            (Role::Fill(rule), None) => {
                self.fill(simd, canvas.painter::<S, Over>(simd, clip, color), rule)
            }
            (Role::SmoothFill(rule), Some(texture)) => {
                self.smooth_fill(simd, textured(canvas.pixels, texture), rule)
            }
            (Role::SmoothFill(rule), None) => {
                self.smooth_fill(simd, canvas.painter::<S, Over>(simd, clip, color), rule)
            }
            (Role::SmoothHairline, _) => {
                let sink = &mut canvas.painter::<S, Over>(simd, clip, color);
                self.cells.view(clip).sweep(simd, sink, InkLevel { full: color.alpha().into() });
            }
        }
    }

    #[simd]
    fn fill<S: Simd>(&mut self, simd: S, mut sink: impl Sink, rule: FillRule) {
        self.edges.fill(simd, &mut sink, rule);
    }

    #[simd]
    fn smooth_fill<S: Simd>(&mut self, simd: S, mut sink: impl SmoothSink<S>, rule: FillRule) {
        let reading = RunningSum::new(simd, rule, sink.full());
        let cells = &mut self.cells.view(sink.clip());
        self.overflow.restore(cells);
        cells.sweep(simd, &mut sink, reading);
    }
}

#[simd]
fn draw_aliased<S: Simd, I: Ink>(
    simd: S,
    painter: Painter<'_, S, I>,
    arena: &Arena,
    shapes: &[Shape],
) {
    for shape in shapes {
        let sink =
            &mut Painter { ink: I::new(shape.color), pixels: &mut *painter.pixels, ..painter };
        match shape.form {
            Form::Line(from, to) => line::line(sink, from, to),
            Form::Segments(vertices) => line::segments(sink, vertices.of(&arena.vertices)),
            Form::DashedLine(index) => {
                arena.dashed_lines[index as usize].draw(sink, &arena.dash_spans)
            }
            Form::Dots(vertices) => line::dots(sink, vertices.of(&arena.vertices)),
            Form::Box(bounds) => rect::rect(sink, bounds),
            Form::Triangle(corners) => triangle::aliased(simd, sink, corners),
            Form::Circle { center, radius } => circle::circle(sink, center, radius),
            Form::Disc(disc) => disc.draw(simd, sink),
            Form::Stamp { mask, at } => arena.masks[mask as usize].stamp_aliased(sink, at),
            _ => unreachable!("{shape:?} is not aliased"),
        }
    }
}

#[simd]
fn draw_smooth<S: Simd>(simd: S, painter: Painter<'_, S, Over>, arena: &Arena, shapes: &[Shape]) {
    for shape in shapes {
        let sink = &mut Painter { ink: Over(shape.color), pixels: &mut *painter.pixels, ..painter };
        match shape.form {
            Form::SmoothLine(from, to) => smooth_line::line(simd, sink, from, to),
            Form::SmoothBox { min, max } => rect::smooth_rect(sink, min, max),
            Form::SmoothTriangle(corners) => triangle::smooth(simd, sink, corners),
            Form::SmoothCircle { center, radius } => {
                smooth_round::circle(simd, sink, center, radius)
            }
            Form::SmoothDisc { center, radius } => smooth_round::disc(simd, sink, center, radius),
            Form::Stamp { mask, at } => arena.masks[mask as usize].stamp(simd, sink, at),
            _ => unreachable!("{shape:?} is not anti-aliased"),
        }
    }
}
