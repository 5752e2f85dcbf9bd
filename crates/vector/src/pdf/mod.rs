//! PDF output. Pages are kept compressed, and share one subset of each font.

mod canvas;
mod content;
mod fonts;
mod objects;
mod paints;
mod text;

use std::io;

use display_list::{Picture, View};
use pdf_writer::{Pdf, Ref, Settings, TextStr};
use raster_core::Transform;

use crate::page::Page;
use crate::painter::paint_page;
use crate::{Rasterizer, VectorOptions, VectorWarning};
use canvas::PdfCanvas;
use fonts::Fonts;
use objects::Objects;

const CATALOG: Ref = Ref::new(1);
const PAGE_TREE: Ref = Ref::new(2);
const INFO: Ref = Ref::new(3);

const POINTS_PER_INCH: f64 = 72.0;
/// The longest side of a page that Acrobat shows. A longer one is given in a larger unit.
const MAX_SIDE: f64 = 14_400.0;

/// The pages of a PDF.
#[derive(Debug)]
pub struct PdfDocument {
    options: VectorOptions,
    objects: Objects,
    fonts: Fonts,
    pages: Vec<Ref>,
}

impl PdfDocument {
    /// A document with no pages.
    pub fn new(options: VectorOptions) -> Self {
        Self { options, objects: Objects::after(INFO), fonts: Fonts::default(), pages: Vec::new() }
    }

    /// The number of pages.
    pub fn page_count(&self) -> usize {
        self.pages.len()
    }

    /// Roughly the bytes of the file, less its fonts.
    pub fn size(&self) -> usize {
        self.objects.chunk.len()
    }

    /// Adds a view of `picture` as a page. After an error, the document has the pages that it had.
    pub fn add_page<R: Rasterizer>(
        &mut self,
        rasterizer: &mut R,
        picture: &Picture,
        view: &View,
    ) -> Result<Vec<VectorWarning>, R::Error> {
        self.options.check()?;
        let page = Page::of(view)?;
        let (size, scale) = (page.rect.max(), POINTS_PER_INCH / self.options.dpi);
        let unit = (size.x.max(size.y) * scale / MAX_SIDE).ceil();
        let scale = scale / unit;
        let to_points = Transform::new([scale, 0.0, 0.0, -scale, 0.0, size.y * scale]);
        self.objects.threads = rasterizer.threads();
        let mut canvas = PdfCanvas::new(&mut self.objects, &mut self.fonts, &page, to_points);
        let warnings = paint_page(&mut canvas, rasterizer, (picture, view), &page, &self.options)?;
        let (stream, resources) = canvas.finish().finish();

        let (id, contents) = (self.objects.new_id(), self.objects.stream(&stream));
        let mut writer = self.objects.chunk.page(id);
        writer
            .parent(PAGE_TREE)
            .contents(contents)
            .media_box(objects::rect(&to_points.apply_to_rect(&page.rect)));
        if unit > 1.0 {
            writer.user_unit(unit as f32);
        }
        // Without this, some readers blend in CMYK.
        writer.group().transparency().color_space().device_rgb();
        resources.write(writer.resources());
        self.pages.push(id);
        Ok(warnings)
    }

    /// The file, with the pages so far.
    pub fn to_bytes(&self) -> io::Result<Vec<u8>> {
        if self.pages.is_empty() {
            return Err(io::Error::new(
                io::ErrorKind::InvalidInput,
                "a PDF needs at least one page",
            ));
        }
        let mut pdf = Pdf::with_settings(Settings { pretty: false });
        pdf.catalog(CATALOG).pages(PAGE_TREE);
        pdf.pages(PAGE_TREE).kids(self.pages.iter().copied()).count(self.pages.len() as i32);
        pdf.document_info(INFO).producer(TextStr("Scanband"));
        let mut fonts = Objects::after(self.objects.last_id);
        self.fonts.write(&mut fonts)?;
        pdf.extend(&self.objects.chunk);
        pdf.extend(&fonts.chunk);
        Ok(pdf.finish())
    }
}
