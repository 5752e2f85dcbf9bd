//! One page of a PDF.

use pdf_writer::Ref;
use raster_core::{Blend, Cap, Color, FillRule, Join, MaskKind, Point, Rect, Transform};

use super::content::{Content, Source};
use super::fonts::Fonts;
use super::objects::{self, Kind, Objects, Resources};
use super::paints::{self, Channels, GradientIds, Paints, PatternIds};
use super::{mesh, text};
use crate::bitmap::Bitmap;
use crate::canvas::{
    Abilities, Canvas, Filter, GlyphRun, GradientKind, Id, Ink, Paint, Pattern, Pen, SYMBOL_REACH,
    Shape, unit_alpha,
};
use crate::limits::{Limits, Usage};
use crate::mesh::PlacedMesh;
use crate::number::{Precision, Text};
use crate::page::Page;
use crate::path::Path;

pub(super) struct PdfCanvas<'a> {
    objects: &'a mut Objects,
    fonts: &'a mut Fonts,
    paints: &'a mut Paints,
    page: &'a Page,
    /// From page space to the PDF's own, which has y up. Patterns are placed in that.
    to_points: Transform,
    /// The page's streams that are finished. A reader joins them.
    streams: Vec<Ref>,
    content: Content,
    /// What the open groups, masks and drawings are in.
    outer: Vec<Outer>,
    /// All that matters of the page, or of the open drawing.
    area: Rect,
    is_seamless: bool,
    opacity: f32,
    blend: Blend,
    /// Kept for its memory.
    circle: Path,
}

/// What comes back when a transparency group ends, and how that group is then painted.
struct Outer {
    content: Content,
    area: Rect,
    is_seamless: bool,
    opacity: f32,
    blend: Blend,
    /// A graphics state with a soft mask.
    mask: Option<Ref>,
}

impl<'a> PdfCanvas<'a> {
    pub(super) fn new(
        (objects, fonts, paints): (&'a mut Objects, &'a mut Fonts, &'a mut Paints),
        page: &'a Page,
        to_points: Transform,
    ) -> Self {
        let mut content = Content::new(objects.threads);
        content.transform(&to_points);
        objects.page_len = 0;
        Self {
            objects,
            fonts,
            paints,
            page,
            to_points,
            streams: Vec::new(),
            content,
            outer: Vec::new(),
            area: page.rect,
            is_seamless: false,
            opacity: 1.0,
            blend: Blend::Over,
            circle: Path::default(),
        }
    }

    /// The page's streams, and their resources.
    pub(super) fn finish(mut self) -> (Vec<Ref>, Resources) {
        let (last, resources) = self.content.finish();
        self.streams.push(self.objects.plain_stream(&last));
        (self.streams, resources)
    }

    /// Makes a transparency group that covers the page. Its own space is that of the PDF's page, since readers
    /// differ on which of the two its patterns are placed in.
    fn group_of(&mut self, content: Content, channels: Channels) -> Ref {
        let (stream, resources) = content.finish();
        self.objects.add_stream(&stream, |out, id| {
            let mut form = out.form_xobject(id, &stream.bytes);
            stream.write_filter(&mut form);
            form.bbox(objects::rect(&self.to_points.apply_to_rect(&self.area)))
                .matrix(objects::matrix(&self.to_points.inverse().unwrap_or_default()));
            channels.write_space(form.group().transparency().isolated(true).color_space());
            resources.write(form.resources());
        })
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
        let group = self.group_of(content, Channels::Alpha);
        self.objects.soft_mask(group, MaskKind::Luminance)
    }

    /// Ends the innermost transparency group, and returns it with how it is to be painted.
    fn finish_group(&mut self) -> (Ref, (f32, Blend, Option<Ref>)) {
        let Outer { content, area, is_seamless, opacity, blend, mask } =
            self.outer.pop().expect("each end follows a beginning");
        let inner = std::mem::replace(&mut self.content, content);
        let group = self.group_of(inner, Channels::Color);
        (self.area, self.is_seamless) = (area, is_seamless);
        (group, (opacity, blend, mask))
    }

    fn paint_group(&mut self, group: Ref, opacity: f32, blend: Blend) {
        // Some readers leave the alpha of lines in force inside a group.
        self.content.set_alpha(1.0, true, self.objects);
        self.content.set_alpha(opacity, false, self.objects);
        self.content.set_blend(blend, self.objects);
        self.content.name(Kind::External, group).text(" Do\n");
    }

    /// Calls `draw` with `paint` in force.
    fn with_paint(&mut self, paint: Paint, is_for_lines: bool, draw: impl FnOnce(&mut Self)) {
        let (source, alpha, mask) = match paint {
            Paint::Solid(color) => (Source::Color(color.with_alpha(u8::MAX)), color.alpha(), None),
            Paint::Pattern(id) => {
                let PatternIds { pattern, alpha, mask } = self.paints.patterns[id.0];
                (Source::Pattern(pattern), alpha, mask)
            }
        };
        let alpha = unit_alpha(alpha) * self.opacity;
        self.content.set_source(source, is_for_lines);
        self.content.set_blend(self.blend, self.objects);
        self.content.set_alpha(alpha, is_for_lines, self.objects);
        if is_for_lines && matches!(paint, Paint::Pattern(_)) {
            // MuPDF strokes a pattern with the alpha of fills.
            self.content.set_alpha(alpha, false, self.objects);
        }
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
        if ink.has_pattern() && self.blend != Blend::Over {
            // MuPDF would paint the tiles with no blend mode.
            let blend = std::mem::take(&mut self.blend);
            self.begin_group(1.0, false, blend);
            self.draw_path(path, ink);
            self.blend = blend;
            return self.end_group();
        }
        let precision = self.page.precision;
        match ink.fill {
            // PDF has no seamless group. The thinnest line that a reader can draw covers the seams.
            Some((paint, rule))
                if self.is_seamless && self.opacity == 1.0 && ink.seam_color().is_some() =>
            {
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
            self.with_paint(paint, true, |it| match &pen.stretch {
                Some(stretch) => {
                    it.content.save();
                    it.content.transform(stretch);
                    it.content.stroke(path, precision, ink.draws_dots());
                    it.content.restore();
                }
                None => it.content.stroke(path, precision, ink.draws_dots()),
            });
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
    const ABILITIES: Abilities = Abilities {
        has_gouraud_shading: true,
        has_spread: false,
        has_filters: false,
        stretches_patterns: false,
    };

    fn set_opacity(&mut self, opacity: f32) {
        self.opacity = opacity;
    }

    fn set_blend(&mut self, blend: Blend) {
        self.blend = blend;
    }

    fn begin_group(&mut self, opacity: f32, is_seamless: bool, blend: Blend) {
        let inner = self.new_content();
        let content = std::mem::replace(&mut self.content, inner);
        let is_seamless = std::mem::replace(&mut self.is_seamless, is_seamless);
        self.outer.push(Outer {
            content,
            area: self.area,
            is_seamless,
            opacity,
            blend,
            mask: None,
        });
    }

    fn end_group(&mut self) {
        let (group, (opacity, blend, mask)) = self.finish_group();
        self.with_mask(mask, |it| it.paint_group(group, opacity, blend));
    }

    fn begin_mask(&mut self, _: MaskKind) {
        self.begin_group(1.0, false, Blend::Over);
    }

    fn end_mask(&mut self, kind: MaskKind) {
        let (group, _) = self.finish_group();
        let mask = self.objects.soft_mask(group, kind);
        self.outer.last_mut().expect("a mask is in a group").mask = Some(mask);
    }

    fn begin_filter(&mut self, _: &Filter<'_>, _: bool) {
        unreachable!("a PDF is given no filters");
    }

    fn begin_drawing(&mut self, size: Point) {
        self.begin_group(1.0, false, Blend::Over);
        self.area = Rect::new((0, 0), size);
    }

    fn end_drawing(&mut self) -> Id {
        Id(self.finish_group().0.get() as usize)
    }

    fn place_drawing(&mut self, drawing: Id, to_page: &Transform) {
        self.content.save();
        self.content.transform(to_page);
        self.paint_group(Ref::new(drawing.0 as i32), self.opacity, self.blend);
        self.content.restore();
    }

    fn begin_clip(&mut self, path: &Path, rule: FillRule) {
        self.content.save();
        self.content.clip(path, self.page.precision, rule);
    }

    /// A form cannot leave a clip in force, but a page can name the same stream any number of times.
    fn begin_defined_clip(&mut self, clip: Id, moved: Option<&Transform>) {
        self.content.save();
        if let Some(moved) = moved {
            self.content.transform(moved);
        }
        let before = self.objects.plain_stream(&self.content.take_stream(self.objects.threads));
        self.streams.extend([before, Ref::new(clip.0 as i32)]);
        if let Some(back) = moved.and_then(Transform::inverse) {
            self.content.transform(&back);
        }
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
        let (stream, resources) = content.finish();
        let id = self.objects.add_stream(&stream, |out, id| {
            let mut form = out.form_xobject(id, &stream.bytes);
            stream.write_filter(&mut form);
            resources.write(
                form.bbox(objects::rect(&Rect::new((0, 0), (0, 0)).grown(SYMBOL_REACH)))
                    .resources(),
            );
        });
        Id(id.get() as usize)
    }

    fn define_clip(&mut self, path: &Path, rule: FillRule) -> Id {
        let mut content = Content::new(self.objects.threads);
        content.clip(path, self.page.precision, rule);
        Id(self.objects.plain_stream(&content.finish().0).get() as usize)
    }

    fn define_gradient(&mut self, kind: GradientKind, stops: &[(f64, Color)]) -> Id {
        self.paints.gradients.push(paints::gradient(self.objects, kind, stops));
        Id(self.paints.gradients.len() - 1)
    }

    fn define_pattern(&mut self, pattern: &Pattern) -> Id {
        let ids = match pattern {
            Pattern::Gradient { gradient, to_page } => {
                let GradientIds { shading, alpha, gray } = self.paints.gradients[gradient.0];
                let matrix = objects::matrix(&to_page.then(&self.to_points));
                let pattern = self
                    .objects
                    .add(|out, id| _ = out.shading_pattern(id).shading_ref(shading).matrix(matrix));
                PatternIds { pattern, alpha, mask: gray.map(|it| self.soft_mask(it, to_page)) }
            }
            Pattern::Hatch { lines, color, size, to_page } => {
                let mut content = Content::new(1);
                content.set_source(Source::Color(*color), false);
                content.set_alpha(unit_alpha(color.alpha()), false, self.objects);
                content.name(Kind::External, Ref::new(lines.0 as i32)).text(" Do");
                paints::tile(self.objects, content, *size, &to_page.then(&self.to_points))
            }
            Pattern::Drawing { drawing, size, to_page } => {
                let mut content = Content::new(1);
                content.name(Kind::External, Ref::new(drawing.0 as i32)).text(" Do");
                paints::tile(self.objects, content, *size, &to_page.then(&self.to_points))
            }
            Pattern::Image { image, size, to_page } => {
                let mut content = Content::new(1);
                paints::place_image(
                    &mut content,
                    self.paints.images[image.0],
                    &Transform::IDENTITY,
                );
                paints::tile(self.objects, content, *size, &to_page.then(&self.to_points))
            }
        };
        self.paints.patterns.push(ids);
        Id(self.paints.patterns.len() - 1)
    }

    fn define_image(&mut self, bitmap: Bitmap<'_>) -> Id {
        let size = Point::from((bitmap.width, bitmap.height()));
        self.paints.images.push((paints::image(self.objects, bitmap), size));
        Id(self.paints.images.len() - 1)
    }

    fn draw(&mut self, shape: Shape<'_>, ink: &Ink<'_>) {
        match shape {
            Shape::Path(path) => self.draw_path(path, ink),
            Shape::Symbol { id, at, scale } => self.draw_symbol(id, at, scale, ink),
            Shape::Circle { center, radius } => self.draw_circle(center, radius, ink),
        }
    }

    fn draw_image(&mut self, image: Id, to_page: &Transform) {
        self.content.set_alpha(self.opacity, false, self.objects);
        self.content.set_blend(self.blend, self.objects);
        paints::place_image(&mut self.content, self.paints.images[image.0], to_page);
    }

    fn draw_mesh(&mut self, mesh: &PlacedMesh<'_>, limits: &Limits) {
        let shading_of = |it: &mut Self, channels| {
            let before = it.usage();
            mesh::shading(it.objects, mesh, channels, |own| limits.allow(before + own))
        };
        let Some(shading) = shading_of(self, Channels::Color) else { return };
        let draw = |it: &mut Self| {
            it.content.set_alpha(1.0, false, it.objects);
            it.content.set_blend(Blend::Over, it.objects);
            it.content.name(Kind::Shading, shading).text(" sh\n");
        };
        let alpha = mesh.mesh.alpha();
        if alpha == Some(u8::MAX) && self.opacity == 1.0 && self.blend == Blend::Over {
            return draw(self);
        }
        let gray = alpha.is_none().then(|| shading_of(self, Channels::Alpha)).flatten();
        let mask = gray.map(|it| self.soft_mask(it, &Transform::IDENTITY));
        // In a group, the faces are blended once where they meet.
        self.with_mask(mask, |it| {
            it.begin_group(alpha.map_or(1.0, unit_alpha) * it.opacity, false, it.blend);
            draw(it);
            it.end_group();
        });
    }

    fn embedded_glyphs(&mut self, run: &GlyphRun<'_>) -> Vec<bool> {
        text::embed(self.fonts, self.objects, run)
    }

    fn draw_text(&mut self, run: &GlyphRun<'_>, embedded: &[bool]) {
        self.with_paint(run.paint, false, |it| {
            text::write(&mut it.content, (it.fonts, it.objects), run, embedded)
        });
    }

    fn usage(&self) -> Usage {
        let open = self.outer.iter().fold(self.content.usage(), |sum, it| sum + it.content.usage());
        self.objects.usage() + open
    }
}
