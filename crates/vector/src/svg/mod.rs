//! SVG output.
//!
//! Not every reader loads a font that is embedded in an SVG. So each glyph that is used is embedded as a path,
//! and the text lies over those, invisible, to be selected and searched.

mod definitions;
mod markup;

use std::io::{self, Write};

use display_list::{Picture, PlacedGlyph, View};
use raster_core::{Color, FillRule, Transform};

use crate::bitmap::Bitmap;
use crate::canvas::{Canvas, GlyphRun, GradientKind, Id, Ink, Paint, Pattern, Shape, unit_alpha};
use crate::limits::{Limits, Usage};
use crate::mesh::PlacedMesh;
use crate::number::{Precision, Text};
use crate::page::Page;
use crate::painter::paint_page;
use crate::path::Path;
use crate::{Rasterizer, VectorOptions, VectorWarning};
use definitions::Definitions;
use markup::{ID_PREFIX, Markup};

/// The size of a font, in heights of its capitals, that invisible text is set in.
const FONT_SIZE: f64 = 1.4;
/// Browsers enlarge tiny fonts, so invisible text is set with capitals this high, and then scaled.
const TEXT_UNIT: f64 = 10.0;

/// Writes a view of `picture` as an SVG. Nothing is written until all of it is made.
pub fn write_svg<R: Rasterizer>(
    rasterizer: &mut R,
    picture: &Picture,
    view: &View,
    options: &VectorOptions,
    mut out: impl Write,
) -> Result<Vec<VectorWarning>, R::Error> {
    options.check()?;
    let page = Page::of(view, options)?;
    let (body, style, last_style, is_style_open, groups) = Default::default();
    let mut svg = Svg {
        definitions: Definitions::new(rasterizer.threads()),
        precision: page.precision,
        body,
        style,
        last_style,
        is_style_open,
        groups,
        opacity: 1.0,
    };
    let warnings = paint_page(
        (&mut svg, &mut Default::default()),
        rasterizer,
        (picture, view),
        &page,
        options,
    )?;
    svg.end_style();

    let (mut head, size) = (Vec::new(), page.size);
    head.text(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\"",
    );
    head.attribute("width", size.x * 96.0 / options.dpi)
        .attribute("height", size.y * 96.0 / options.dpi);
    head.text(" viewBox=\"")
        .numbers([0.0, 0.0, size.x, size.y])
        .text("\" xml:space=\"preserve\">\n");
    write_metadata(options, &mut head);
    head.text("<defs>\n");
    // Pictures that are put in one web page share their names, so each takes a prefix from what it defines.
    let prefix = format!("s{:06x}", zlib_rs::crc32::crc32(0, &svg.definitions.text) >> 8);
    for part in [&head[..], &svg.definitions.text, b"</defs>\n", &svg.body, b"</svg>\n"] {
        write_with_prefix(part, &prefix, &mut out)?;
    }
    Ok(warnings)
}

fn write_metadata(options: &VectorOptions, out: &mut Vec<u8>) {
    if options.metadata.is_empty() {
        return;
    }
    if let Some(title) = options.metadata.get("Title") {
        out.text("<title>").escaped(title).text("</title>\n");
    }
    out.text("<metadata xmlns:dc=\"http://purl.org/dc/elements/1.1/\">");
    for (key, value) in &options.metadata {
        let element = key.to_ascii_lowercase();
        out.text(&format!("<dc:{element}>")).escaped(value).text(&format!("</dc:{element}>"));
    }
    out.text("</metadata>\n");
}

fn write_with_prefix(text: &[u8], prefix: &str, out: &mut impl Write) -> io::Result<()> {
    let mut buffer = Vec::new();
    for block in text.chunks(1 << 16) {
        let mut start = 0;
        for at in memchr::memchr_iter(ID_PREFIX, block) {
            buffer.extend_from_slice(&block[start..at]);
            buffer.text(prefix);
            start = at + 1;
        }
        buffer.extend_from_slice(&block[start..]);
        out.write_all(&buffer)?;
        buffer.clear();
    }
    Ok(())
}

struct Svg {
    definitions: Definitions,
    precision: Precision,
    body: Vec<u8>,
    /// The attributes that paint the next element, and those of the last. When they repeat, they move to a `g`.
    style: Vec<u8>,
    last_style: Vec<u8>,
    is_style_open: bool,
    /// For each open group, whether it is seamless.
    groups: Vec<bool>,
    opacity: f32,
}

impl Svg {
    /// Begins an element that is painted with `ink`.
    fn begin_element(&mut self, name: &str, ink: &Ink<'_>) -> &mut Vec<u8> {
        // Markers and glyphs have no neighbours to meet.
        let has_seams = self.groups.last() == Some(&true) && self.opacity == 1.0 && name != "use";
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

    /// Draws the faces of a mesh in what `color_of` makes of their colours. Those must be opaque, so that a
    /// face hides those under it.
    fn draw_faces(&mut self, mesh: &PlacedMesh<'_>, limits: &Limits, color_of: fn(Color) -> Color) {
        let (opacity, mut path) = (std::mem::replace(&mut self.opacity, 1.0), Path::default());
        self.groups.push(false);
        // Without anti-aliasing, faces that share an edge leave no seam.
        self.end_style().text("<g shape-rendering=\"crispEdges\">\n");
        mesh.for_each(|corners| {
            path.clear();
            path.move_to(corners[0].0);
            corners[1..].iter().for_each(|it| path.line_to(it.0));
            let paint = Paint::Solid(color_of(corners[0].1));
            self.draw(Shape::Path(&path), &Ink::fill(paint, FillRule::NonZero));
            limits.allow(self.usage())
        });
        self.end_style().text("</g>\n");
        self.groups.pop();
        self.opacity = opacity;
    }
}

/// SVG has no seamless group, so a thin outline covers the seams. It stays as thin when the reader zooms in.
const SEAM_PEN: &str =
    r#" stroke-width=".7" stroke-linejoin="bevel" vector-effect="non-scaling-stroke""#;

impl Canvas for Svg {
    const HAS_GOURAUD_SHADING: bool = false;

    fn set_opacity(&mut self, opacity: f32) {
        self.opacity = opacity;
    }

    fn begin_group(&mut self, opacity: f32, is_seamless: bool) {
        self.end_style().text("<g").opacity("opacity", opacity).text(">\n");
        self.groups.push(is_seamless);
    }

    fn end_group(&mut self) {
        self.end_style().text("</g>\n");
        self.groups.pop();
    }

    fn begin_clip(&mut self, path: &Path, rule: FillRule) {
        let clip = self.definitions.clip(path, rule, self.precision);
        self.begin_defined_clip(clip, None);
    }

    fn begin_defined_clip(&mut self, clip: Id, moved: Option<&Transform>) {
        let clip = moved.map_or(clip, |it| self.definitions.moved_clip(clip, it));
        self.end_style().text("<g clip-path=\"").url(clip).text("\">\n");
    }

    fn end_clip(&mut self) {
        self.end_style().text("</g>\n");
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

    fn draw_image(&mut self, image: Id, to_page: &Transform) {
        let opacity = self.opacity;
        self.end_style()
            .text("<use")
            .link(image)
            .opacity("opacity", opacity)
            .transform("transform", to_page)
            .text("/>\n");
    }

    fn draw_mesh(&mut self, mesh: &PlacedMesh<'_>, limits: &Limits) {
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

    fn embedded_glyphs(&mut self, run: &GlyphRun<'_>) -> Vec<bool> {
        vec![false; run.glyphs.len()]
    }

    fn draw_text(&mut self, run: &GlyphRun<'_>, _: &[bool]) {
        let line_starts: Vec<usize> = run.text.match_indices('\n').map(|it| it.0).collect();
        let line_of =
            |glyph: &PlacedGlyph<'_>| line_starts.partition_point(|&it| it < glyph.cluster.start);
        for line in run.glyphs.chunk_by(|a, b| line_of(a) == line_of(b)) {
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
