//! One page of a PDF.

use display_list::PlacedGlyph;
use pdf_writer::Ref;
use raster_core::{Cap, FillRule, Join, Point, Rect, Transform};

use super::content::{Content, Source};
use super::fonts::Fonts;
use super::objects::{self, Kind, Objects};
use super::paints::{self, Channels, PatternIds};
use super::text;
use crate::bitmap::Bitmap;
use crate::canvas::{Canvas, GlyphRun, Id, Ink, Paint, Pattern, Pen, SYMBOL_REACH, Shape};
use crate::mesh::PlacedMesh;
use crate::number::{Precision, Text};
use crate::page::Page;
use crate::path::Path;

pub(super) struct PdfCanvas<'a> {
    objects: &'a mut Objects,
    fonts: &'a mut Fonts,
    page: &'a Page,
    /// From page space to the PDF's own, which has y up. Patterns are placed in that.
    to_points: Transform,
    content: Content,
    /// The streams that the open groups are in, each with its group's opacity.
    outer: Vec<(Content, u8)>,
    is_seamless: bool,
    /// The length of the streams that are finished, or are in `outer`.
    other_len: usize,
    patterns: Vec<PatternIds>,
    /// Each with its size.
    images: Vec<(Ref, Point)>,
    /// Kept for its memory.
    circle: Path,
}

impl<'a> PdfCanvas<'a> {
    pub(super) fn new(
        objects: &'a mut Objects,
        fonts: &'a mut Fonts,
        page: &'a Page,
        to_points: Transform,
    ) -> Self {
        let mut content = Content::new(objects.threads);
        content.transform(&to_points);
        let (outer, is_seamless, other_len, patterns, images, circle) = Default::default();
        Self {
            objects,
            fonts,
            page,
            to_points,
            content,
            outer,
            is_seamless,
            other_len,
            patterns,
            images,
            circle,
        }
    }

    pub(super) fn finish(self) -> Content {
        self.content
    }

    /// Makes a transparency group that covers the page. Its own space is that of the PDF's page, since readers
    /// differ on which of the two its patterns are placed in.
    fn group_of(&mut self, content: Content, channels: Channels) -> Ref {
        let (id, (stream, resources)) = (self.objects.new_id(), content.finish());
        let mut form = self.objects.chunk.form_xobject(id, &stream.bytes);
        stream.write_filter(&mut form);
        form.bbox(objects::rect(&self.to_points.apply_to_rect(&self.page.rect)))
            .matrix(objects::matrix(&self.to_points.inverse().unwrap_or_default()));
        channels.write_space(form.group().transparency().isolated(true).color_space());
        resources.write(form.resources());
        id
    }

    fn new_content(&self) -> Content {
        let mut content = Content::new(self.objects.threads);
        content.transform(&self.to_points);
        content
    }

    /// A graphics state that masks by a grey shading, which `to_page` places.
    fn soft_mask(&mut self, shading: Ref, to_page: &Transform) -> Ref {
        let mut content = self.new_content();
        content.transform(to_page);
        content.name(Kind::Shading, shading).text(" sh\n");
        let (group, id) = (self.group_of(content, Channels::Alpha), self.objects.new_id());
        self.objects
            .chunk
            .ext_graphics(id)
            .soft_mask()
            .subtype(pdf_writer::types::MaskType::Luminosity)
            .group(group);
        id
    }

    /// Calls `draw` with `paint` in force.
    fn with_paint(&mut self, paint: Paint, is_for_lines: bool, draw: impl FnOnce(&mut Self)) {
        let (source, alpha, mask) = match paint {
            Paint::Solid(color) => (Source::Color(color.with_alpha(u8::MAX)), color.alpha(), None),
            Paint::Pattern(id) => {
                let PatternIds { pattern, alpha, mask } = self.patterns[id.0];
                (Source::Pattern(pattern), alpha, mask)
            }
        };
        self.content.set_source(source, is_for_lines);
        self.content.set_alpha(alpha, is_for_lines, self.objects);
        self.with_mask(mask, draw);
    }

    fn with_mask(&mut self, mask: Option<Ref>, draw: impl FnOnce(&mut Self)) {
        let Some(mask) = mask else { return draw(self) };
        self.content.save();
        self.content.name(Kind::State, mask).text(" gs\n");
        draw(self);
        self.content.restore();
    }

    fn draw_path(&mut self, path: &Path, ink: &Ink<'_>) {
        let precision = self.page.precision;
        match ink.fill {
            // PDF has no seamless group. The thinnest line that a reader can draw covers the seams.
            Some((paint @ Paint::Solid(color), rule)) if self.is_seamless && color.is_opaque() => {
                self.with_paint(paint, false, |_| {});
                self.with_paint(paint, true, |_| {});
                self.content.set_pen(&Pen::solid(0.0, Cap::Butt, Join::Bevel));
                if self.content.path(path, precision, false) {
                    self.content.out().text(if rule == FillRule::EvenOdd { "b*\n" } else { "b\n" });
                }
            }
            Some((paint, rule)) => {
                self.with_paint(paint, false, |it| it.content.fill(path, precision, rule))
            }
            None => {}
        }
        if let Some((paint, pen)) = ink.stroke {
            self.content.set_pen(pen);
            self.with_paint(paint, true, |it| it.content.stroke(path, precision, ink.draws_dots()));
        }
    }

    /// About its own centre a circle has few different numbers, which compress well.
    fn draw_circle(&mut self, center: Point, radius: f64, ink: &Ink<'_>) {
        let (mut path, precision) = (std::mem::take(&mut self.circle), self.page.precision);
        path.clear();
        if ink.has_pattern() {
            path.add_circle(center, radius, &Transform::IDENTITY);
            self.draw_path(&path, ink);
        } else {
            path.add_circle(Point::default(), radius, &Transform::IDENTITY);
            self.set_solid_ink(ink);
            self.content.save();
            self.content
                .out()
                .text("1 0 0 1 ")
                .rounded(center.x, precision)
                .text(" ")
                .rounded(center.y, precision)
                .text(" cm ");
            self.draw_path(&path, ink);
            self.content.restore();
        }
        self.circle = path;
    }

    fn set_solid_ink(&mut self, ink: &Ink<'_>) {
        if let Some((paint, _)) = ink.fill {
            self.with_paint(paint, false, |_| {});
        }
        if let Some((paint, pen)) = ink.stroke {
            self.with_paint(paint, true, |_| {});
            self.content.set_pen(pen);
        }
    }

    fn draw_symbol(&mut self, id: Id, at: Point, scale: f64, ink: &Ink<'_>) {
        self.set_solid_ink(ink);
        let (out, precision) = (self.content.out(), self.page.precision);
        out.text("q ")
            .rounded(scale, Precision::FINE)
            .text(" 0 0 ")
            .rounded(scale, Precision::FINE);
        out.text(" ").rounded(at.x, precision).text(" ").rounded(at.y, precision).text(" cm");
        self.content.name(Kind::External, Ref::new(id.0 as i32)).text(" Do Q\n");
    }
}

impl Canvas for PdfCanvas<'_> {
    const HAS_GOURAUD_SHADING: bool = true;

    fn begin_group(&mut self, opacity: u8, is_seamless: bool) {
        self.is_seamless |= is_seamless;
        self.other_len += self.content.len();
        let inner = self.new_content();
        self.outer.push((std::mem::replace(&mut self.content, inner), opacity));
    }

    fn end_group(&mut self) {
        let (outer, opacity) = self.outer.pop().expect("each end follows a beginning");
        self.other_len = self.other_len - outer.len() + self.content.len();
        self.is_seamless &= !self.outer.is_empty();
        let inner = std::mem::replace(&mut self.content, outer);
        let group = self.group_of(inner, Channels::Color);
        // Some readers leave the alpha of lines in force inside a group.
        self.content.set_alpha(u8::MAX, true, self.objects);
        self.content.set_alpha(opacity, false, self.objects);
        self.content.name(Kind::External, group).text(" Do\n");
    }

    fn begin_clip(&mut self, path: &Path, rule: FillRule) {
        self.content.save();
        if !self.content.path(path, self.page.precision, false) {
            self.content.out().text("-9 -9 0 0 re ");
        }
        self.content.out().text(if rule == FillRule::EvenOdd { "W* n\n" } else { "W n\n" });
    }

    fn end_clip(&mut self) {
        self.content.restore();
    }

    fn define_symbol(&mut self, path: &Path, precision: Precision, ink: &Ink<'_>) -> Id {
        let mut content = Content::new(1);
        if let Some((_, rule)) = ink.fill {
            content.fill(path, precision, rule);
        }
        if ink.stroke.is_some() {
            content.stroke(path, precision, ink.draws_dots());
        }
        self.other_len += content.len();
        let (id, (stream, resources)) = (self.objects.new_id(), content.finish());
        let mut form = self.objects.chunk.form_xobject(id, &stream.bytes);
        stream.write_filter(&mut form);
        resources.write(
            form.bbox(objects::rect(&Rect::new((0, 0), (0, 0)).grown(SYMBOL_REACH))).resources(),
        );
        Id(id.get() as usize)
    }

    fn define_pattern(&mut self, pattern: &Pattern) -> Id {
        let ids = match pattern {
            Pattern::Gradient { shape, stops, to_page } => {
                let shading = paints::gradient(self.objects, *shape, stops, Channels::Color);
                let (pattern, alpha) = (self.objects.new_id(), stops[0].1.alpha());
                self.objects
                    .chunk
                    .shading_pattern(pattern)
                    .shading_ref(shading)
                    .matrix(objects::matrix(&to_page.then(&self.to_points)));
                if stops.iter().all(|it| it.1.alpha() == alpha) {
                    PatternIds { pattern, alpha, mask: None }
                } else {
                    let gray = paints::gradient(self.objects, *shape, stops, Channels::Alpha);
                    PatternIds {
                        pattern,
                        alpha: u8::MAX,
                        mask: Some(self.soft_mask(gray, to_page)),
                    }
                }
            }
            Pattern::Hatch { lines, color, size, to_page } => {
                let mut content = Content::new(1);
                content.set_source(Source::Color(*color), false);
                content.set_alpha(color.alpha(), false, self.objects);
                content.name(Kind::External, Ref::new(lines.0 as i32)).text(" Do");
                paints::tile(self.objects, content, *size, &to_page.then(&self.to_points))
            }
            Pattern::Image { image, size, to_page } => {
                let mut content = Content::new(1);
                paints::place_image(&mut content, self.images[image.0], &Transform::IDENTITY);
                paints::tile(self.objects, content, *size, &to_page.then(&self.to_points))
            }
        };
        self.patterns.push(ids);
        Id(self.patterns.len() - 1)
    }

    fn define_image(&mut self, bitmap: &Bitmap<'_>) -> Id {
        let before = self.objects.chunk.len();
        self.images.push((
            paints::image(self.objects, bitmap),
            Point::from((bitmap.width, bitmap.height())),
        ));
        self.other_len += self.objects.chunk.len() - before;
        Id(self.images.len() - 1)
    }

    fn draw(&mut self, shape: Shape<'_>, ink: &Ink<'_>) {
        match shape {
            Shape::Path(path) => self.draw_path(path, ink),
            Shape::Symbol { id, at, scale } => self.draw_symbol(id, at, scale, ink),
            Shape::Circle { center, radius } => self.draw_circle(center, radius, ink),
        }
    }

    fn draw_image(&mut self, image: Id, to_page: &Transform) {
        self.content.set_alpha(u8::MAX, false, self.objects);
        paints::place_image(&mut self.content, self.images[image.0], to_page);
    }

    fn draw_mesh(&mut self, mesh: &PlacedMesh<'_>) {
        let Some(shading) = paints::mesh(self.objects, mesh, Channels::Color) else { return };
        let draw = |it: &mut Self| {
            it.content.set_alpha(u8::MAX, false, it.objects);
            it.content.name(Kind::Shading, shading).text(" sh\n");
        };
        let alpha = mesh.alpha();
        if alpha == Some(u8::MAX) {
            return draw(self);
        }
        let gray =
            alpha.is_none().then(|| paints::mesh(self.objects, mesh, Channels::Alpha)).flatten();
        let mask = gray.map(|it| self.soft_mask(it, &Transform::IDENTITY));
        // In a group, the faces are blended once where they meet.
        self.with_mask(mask, |it| {
            it.begin_group(alpha.unwrap_or(u8::MAX), false);
            draw(it);
            it.end_group();
        });
    }

    fn embeds(&mut self, glyph: &PlacedGlyph<'_>) -> bool {
        self.fonts.font_of(glyph, self.objects).is_some()
    }

    fn draw_text(&mut self, run: &GlyphRun<'_>) {
        self.with_paint(run.paint, false, |it| {
            text::write(&mut it.content, it.fonts, it.objects, run)
        });
    }

    fn len(&self) -> usize {
        self.other_len + self.content.len()
    }
}
