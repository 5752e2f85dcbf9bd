//! The body of an SVG.

use raster_core::{Blend, Color, FillRule, MaskKind, Point, Rect, Transform};

use super::definitions::Definitions;
use super::markup::Markup;
use crate::bitmap::Bitmap;
use crate::canvas::{
    Abilities, Canvas, Filter, GlyphRun, GradientKind, Id, Ink, Paint, Pattern, Shape, blend_name,
    unit_alpha,
};
use crate::limits::{Limits, Usage};
use crate::mesh::PlacedMesh;
use crate::number::{Precision, Text};
use crate::page::Page;
use crate::path::Path;

/// The size of a font, in heights of its capitals, that invisible text is set in.
const FONT_SIZE: f64 = 1.4;
/// Browsers enlarge tiny fonts, so invisible text is set with capitals this high, and then scaled.
const TEXT_UNIT: f64 = 10.0;

pub(super) struct Svg {
    definitions: Definitions,
    precision: Precision,
    body: Vec<u8>,
    /// The attributes that paint the next element, and those of the last. When they repeat, they move to a `g`.
    style: Vec<u8>,
    last_style: Vec<u8>,
    is_style_open: bool,
    /// The innermost open group, or the page; and those round it.
    level: Level,
    outer: Vec<Level>,
    opacity: f32,
    blend: Blend,
}

/// The page, or a group, a mask or a drawing that is open.
struct Level {
    /// Where the body goes on after its tag, or after the last attribute of a group's.
    start: usize,
    /// All that matters in it.
    area: Rect,
    is_seamless: bool,
    /// Whether it is a group that its contents would blend through.
    needs_isolation: bool,
    /// How a group is blended, and whether a mask has added an element to it.
    blend: Blend,
    is_masked: bool,
    /// The clips in force in it, and how many of those have an open element.
    clips: Vec<Id>,
    written_clips: usize,
}

impl Level {
    fn new(start: usize, area: Rect) -> Self {
        let (is_seamless, needs_isolation, blend, is_masked, clips, written_clips) =
            Default::default();
        Self { start, area, is_seamless, needs_isolation, blend, is_masked, clips, written_clips }
    }
}

impl Svg {
    pub(super) fn new(page: &Page, threads: usize) -> Self {
        let (body, style, last_style, is_style_open, outer, blend) = Default::default();
        let (definitions, level) = (Definitions::new(threads), Level::new(0, page.rect));
        Self {
            definitions,
            precision: page.precision,
            body,
            style,
            last_style,
            is_style_open,
            level,
            outer,
            opacity: 1.0,
            blend,
        }
    }

    /// The definitions and the body.
    pub(super) fn finish(mut self) -> (Vec<u8>, Vec<u8>) {
        self.end_style();
        (self.definitions.text, self.body)
    }

    /// Opens and closes elements until so many of the level's clips have one.
    fn write_clips(&mut self, count: usize) {
        for _ in count..self.level.written_clips {
            self.end_style().text("</g>\n");
        }
        for index in self.level.written_clips..count {
            let clip = self.level.clips[index];
            self.end_style().text("<g clip-path=\"").url(clip).text("\">\n");
        }
        self.level.written_clips = count;
    }

    /// Begins something that is blended in this mode. An element cannot blend with what is outside a clip that it is
    /// in, so the clips go inside it.
    fn begin_blend(&mut self, blend: Blend) {
        if let Some(name) = blend_name(blend).filter(|_| blend != Blend::Over) {
            self.write_clips(0);
            self.end_style().text("<g style=\"mix-blend-mode:").text(name).text("\">\n");
            if std::mem::take(&mut self.level.needs_isolation) {
                self.body
                    .splice(self.level.start..self.level.start, *br#" style="isolation:isolate""#);
            }
        }
        self.write_clips(self.level.clips.len());
    }

    fn end_blend(&mut self, blend: Blend) {
        if blend != Blend::Over {
            self.write_clips(0);
            self.end_style().text("</g>\n");
        }
    }

    /// Has `draw` write one thing, which is clipped and blended.
    fn blended(&mut self, draw: impl FnOnce(&mut Self)) {
        self.begin_blend(self.blend);
        draw(self);
        self.end_blend(self.blend);
    }

    /// Begins a level whose elements become a definition.
    fn begin_apart(&mut self, area: Rect) {
        let level = Level::new(self.end_style().len(), area);
        self.outer.push(std::mem::replace(&mut self.level, level));
    }

    /// Ends a level, and returns it.
    fn end_level(&mut self) -> Level {
        self.end_style();
        std::mem::replace(&mut self.level, self.outer.pop().expect("each end follows a beginning"))
    }

    /// Uses a definition that is an image or a drawing.
    fn place(&mut self, id: Id, to_page: &Transform) {
        let opacity = self.opacity;
        self.blended(|it| {
            it.end_style()
                .text("<use")
                .link(id)
                .opacity("opacity", opacity)
                .transform("transform", to_page)
                .text("/>\n");
        });
    }

    /// Begins an element that is painted with `ink`.
    fn begin_element(&mut self, name: &str, ink: &Ink<'_>) -> &mut Vec<u8> {
        // Markers and glyphs have no neighbours to meet.
        let has_seams = self.level.is_seamless && self.opacity == 1.0 && name != "use";
        self.style.clear();
        self.style.ink(ink, self.opacity);
        if let Some(color) = ink.seam_color().filter(|_| has_seams) {
            self.style.paint(["stroke", "stroke-opacity"], Paint::Solid(color), 1.0).text(SEAM_PEN);
        }
        let repeats = self.style == self.last_style;
        if !repeats {
            self.end_style();
            self.last_style.clone_from(&self.style);
        } else if !std::mem::replace(&mut self.is_style_open, true) {
            self.body.text("<g").extend(&self.style);
            self.body.text(">\n");
        }
        self.body.text("<").text(name).extend(if repeats { &[][..] } else { &self.style });
        &mut self.body
    }

    /// Ends the `g` that holds a style, so that something else can follow.
    fn end_style(&mut self) -> &mut Vec<u8> {
        self.last_style.clear();
        self.body.text(if std::mem::take(&mut self.is_style_open) { "</g>\n" } else { "" })
    }

    fn write_shape(&mut self, shape: Shape<'_>, ink: &Ink<'_>) {
        let precision = self.precision;
        let out = match shape {
            Shape::Path(path) => {
                self.begin_element("path", ink).path_data(path, precision, ink.draws_dots())
            }
            Shape::Circle { center, radius } => self
                .begin_element("circle", ink)
                .coordinates([("cx", center.x), ("cy", center.y), ("r", radius)], precision),
            Shape::Symbol { id, at, scale: 1.0 } => self
                .begin_element("use", ink)
                .link(id)
                .coordinates([("x", at.x), ("y", at.y)], precision),
            Shape::Symbol { id, at, scale } => {
                let out = self.begin_element("use", ink).link(id).text(" transform=\"translate(");
                out.rounded(at.x, precision)
                    .text(" ")
                    .rounded(at.y, precision)
                    .text(")scale(")
                    .rounded(scale, Precision::FINE)
                    .text(")\"")
            }
        };
        out.text("/>\n");
    }

    fn write_mesh(&mut self, mesh: &PlacedMesh<'_>, limits: &Limits) {
        let opacity = self.opacity;
        if let Some(alpha) = mesh.mesh.alpha() {
            self.end_style().text("<g").opacity("opacity", unit_alpha(alpha) * opacity).text(">\n");
        } else {
            let start = self.end_style().len();
            self.draw_faces(mesh, limits, |it| Color::rgb(it.alpha(), it.alpha(), it.alpha()));
            let mask = self.definitions.mask(&mesh.keep, &self.body[start..]);
            self.body.truncate(start);
            self.body
                .text("<g mask=\"")
                .url(mask)
                .text("\"")
                .opacity("opacity", opacity)
                .text(">\n");
        }
        self.draw_faces(mesh, limits, |it| it.with_alpha(u8::MAX));
        self.body.text("</g>\n");
    }

    /// Draws the faces of a mesh in what `color_of` makes of their colours. Those must be opaque, so that a
    /// face hides those under it.
    fn draw_faces(&mut self, mesh: &PlacedMesh<'_>, limits: &Limits, color_of: fn(Color) -> Color) {
        let (opacity, mut path) = (std::mem::replace(&mut self.opacity, 1.0), Path::default());
        let was_seamless = std::mem::take(&mut self.level.is_seamless);
        // Without anti-aliasing, faces that share an edge leave no seam.
        self.end_style().text("<g shape-rendering=\"crispEdges\">\n");
        mesh.for_each(|corners| {
            path.clear();
            path.move_to(corners[0].0);
            corners[1..].iter().for_each(|it| path.line_to(it.0));
            let paint = Paint::Solid(color_of(corners[0].1));
            self.write_shape(Shape::Path(&path), &Ink::fill(paint, FillRule::NonZero));
            limits.allow(self.usage())
        });
        self.end_style().text("</g>\n");
        (self.opacity, self.level.is_seamless) = (opacity, was_seamless);
    }
}

/// SVG has no seamless group, so a thin outline covers the seams. It stays as thin when the reader zooms in.
const SEAM_PEN: &str =
    r#" stroke-width=".7" stroke-linejoin="bevel" vector-effect="non-scaling-stroke""#;

impl Canvas for Svg {
    const ABILITIES: Abilities = Abilities {
        has_gouraud_shading: false,
        has_spread: true,
        has_filters: true,
        stretches_patterns: true,
    };

    fn set_opacity(&mut self, opacity: f32) {
        self.opacity = opacity;
    }

    fn set_blend(&mut self, blend: Blend) {
        self.blend = blend;
    }

    fn begin_group(&mut self, opacity: f32, is_seamless: bool, blend: Blend) {
        self.begin_blend(blend);
        let start = self.end_style().text("<g").opacity("opacity", opacity).len();
        self.body.text(">\n");
        let level = Level {
            is_seamless,
            needs_isolation: true,
            blend,
            ..Level::new(start, self.level.area)
        };
        self.outer.push(std::mem::replace(&mut self.level, level));
    }

    fn end_group(&mut self) {
        let Level { blend, is_masked, .. } = self.end_level();
        self.body.text(if is_masked { "</g></g>\n" } else { "</g>\n" });
        self.end_blend(blend);
    }

    fn begin_mask(&mut self, _: MaskKind) {
        self.begin_apart(self.level.area);
    }

    fn end_mask(&mut self, kind: MaskKind) {
        let Level { start, area, .. } = self.end_level();
        let mut elements = self.body.split_off(start);
        if kind == MaskKind::Alpha && !elements.is_empty() {
            // Not every reader has `mask-type`.
            let whiten = self.definitions.whitening(&area);
            let mut whitened = Vec::new();
            whitened.text("<g filter=\"").url(whiten).text("\">\n").append(&mut elements);
            elements = std::mem::take(whitened.text("</g>\n"));
        }
        let mask = self.definitions.mask(&area, &elements);
        self.body.text("<g mask=\"").url(mask).text("\">\n");
        (self.level.is_masked, self.level.needs_isolation) = (true, false);
    }

    fn begin_filter(&mut self, filter: &Filter<'_>, is_seamless: bool) {
        let id = self.definitions.filter(filter);
        self.begin_blend(Blend::Over);
        self.end_style().text("<g filter=\"").url(id).text("\">\n");
        self.begin_apart(filter.area);
        self.level.is_seamless = is_seamless;
    }

    fn begin_drawing(&mut self, size: Point) {
        self.begin_apart(Rect::new((0, 0), size));
    }

    fn end_drawing(&mut self) -> Id {
        let Level { start, area, .. } = self.end_level();
        let clip = self.definitions.clip(&Path::of_rect(&area), FillRule::NonZero, self.precision);
        self.definitions.drawing(clip, &self.body.split_off(start))
    }

    fn place_drawing(&mut self, drawing: Id, to_page: &Transform) {
        self.place(drawing, to_page);
    }

    fn begin_clip(&mut self, path: &Path, rule: FillRule) {
        let clip = self.definitions.clip(path, rule, self.precision);
        self.begin_defined_clip(clip, None);
    }

    fn begin_defined_clip(&mut self, clip: Id, moved: Option<&Transform>) {
        let clip = moved.map_or(clip, |it| self.definitions.moved_clip(clip, it));
        self.level.clips.push(clip);
    }

    fn end_clip(&mut self) {
        self.level.clips.pop();
        self.write_clips(self.level.written_clips.min(self.level.clips.len()));
    }

    fn define_symbol(&mut self, path: &Path, precision: Precision, ink: &Ink<'_>) -> Id {
        self.definitions.symbol(path, precision, ink.draws_dots())
    }

    fn define_clip(&mut self, path: &Path, rule: FillRule) -> Id {
        self.definitions.movable_clip(path, rule, self.precision)
    }

    fn define_gradient(&mut self, kind: GradientKind, stops: &[(f64, Color)]) -> Id {
        self.definitions.gradient(kind, stops)
    }

    fn define_pattern(&mut self, pattern: &Pattern) -> Id {
        self.definitions.pattern(pattern)
    }

    fn define_image(&mut self, bitmap: Bitmap<'_>) -> Id {
        self.definitions.image(&bitmap)
    }

    fn draw(&mut self, shape: Shape<'_>, ink: &Ink<'_>) {
        self.blended(|it| it.write_shape(shape, ink));
    }

    fn draw_image(&mut self, image: Id, to_page: &Transform) {
        self.place(image, to_page);
    }

    fn draw_mesh(&mut self, mesh: &PlacedMesh<'_>, limits: &Limits) {
        self.blended(|it| it.write_mesh(mesh, limits));
    }

    fn embedded_glyphs(&mut self, run: &GlyphRun<'_>) -> Vec<bool> {
        vec![false; run.glyphs.len()]
    }

    fn draw_text(&mut self, run: &GlyphRun<'_>, _: &[bool]) {
        self.begin_blend(Blend::Over);
        for line in run.glyphs.chunk_by(|a, b| a.line == b.line) {
            let (mut bytes, mut left, mut right) = (line[0].cluster.clone(), f64::MAX, f64::MIN);
            for glyph in line {
                bytes = bytes.start.min(glyph.cluster.start)..bytes.end.max(glyph.cluster.end);
                (left, right) = (
                    left.min(glyph.origin.x),
                    right.max(glyph.origin.x + glyph.advance() * run.expansion),
                );
            }
            let to_page = Transform::new([
                1.0 / TEXT_UNIT,
                0.0,
                0.0,
                1.0 / TEXT_UNIT,
                left,
                line[0].origin.y,
            ])
            .then(&run.to_page);
            let out = self
                .end_style()
                .text("<text fill-opacity=\"0\" font-family=\"sans-serif\"")
                .attribute("font-size", FONT_SIZE * TEXT_UNIT);
            out.transform("transform", &to_page).coordinates(
                [("textLength", (right - left).max(0.0) * TEXT_UNIT)],
                Precision::new(2),
            );
            out.text(" lengthAdjust=\"spacingAndGlyphs\">")
                .escaped(&run.text[bytes])
                .text("</text>\n");
        }
    }

    fn usage(&self) -> Usage {
        let len = self.definitions.text.len() + self.body.len();
        Usage { len, memory: self.definitions.memory() + self.body.len() }
    }
}
