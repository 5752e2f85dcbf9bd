//! PDF output. Pages are kept compressed, and share one subset of each font.

mod canvas;
mod content;
mod fonts;
mod fringes;
mod mesh;
mod objects;
mod paints;
mod subset;
mod text;

use std::io;

use display_list::{Picture, View};
use pdf_writer::{Chunk, Name, Ref, TextStr};
use raster_core::{Rect, Transform};

use crate::page::Page;
use crate::painter::{Definitions, paint_page};
use crate::{Rasterizer, VectorOptions, VectorWarning};
use canvas::PdfCanvas;
use fonts::Fonts;
use objects::Objects;
use paints::Paints;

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
    paints: Paints,
    definitions: Definitions,
    pages: Vec<Ref>,
}

impl PdfDocument {
    /// A document with no pages.
    pub fn new(options: VectorOptions) -> Self {
        Self {
            options,
            objects: Objects::after(INFO),
            fonts: Fonts::default(),
            paints: Paints::default(),
            definitions: Definitions::default(),
            pages: Vec::new(),
        }
    }

    /// The number of pages.
    pub fn page_count(&self) -> usize {
        self.pages.len()
    }

    /// Roughly the bytes of the file, less its fonts.
    pub fn size(&self) -> usize {
        self.objects.file.len()
    }

    /// Adds a view of `picture` as a page. After an error, the document has the pages that it had.
    pub fn add_page<R: Rasterizer>(
        &mut self,
        rasterizer: &mut R,
        picture: &Picture,
        view: &View,
    ) -> Result<Vec<VectorWarning>, R::Error> {
        self.options.check()?;
        let page = Page::of(view, &self.options)?;
        let (size, scale) = (page.size, POINTS_PER_INCH / self.options.dpi);
        let unit = (size.x.max(size.y) * scale / MAX_SIDE).ceil();
        let scale = scale / unit;
        let to_points = Transform::new([scale, 0.0, 0.0, -scale, 0.0, size.y * scale]);
        self.objects.threads = rasterizer.threads();
        let (warnings, (streams, resources)) = loop {
            // Whether a font can be cut down to its glyphs is known only once the page has used them.
            let mut fonts = self.fonts.clone();
            let mut canvas =
                PdfCanvas::new((&mut self.objects, &mut fonts, &mut self.paints), &page, to_points);
            let target = (&mut canvas, &mut self.definitions);
            let warnings = paint_page(target, rasterizer, (picture, view), &page, &self.options)?;
            let contents = canvas.finish();
            let refused = fonts.make_subsets();
            if refused.is_empty() {
                self.fonts = fonts;
                break (warnings, contents);
            }
            refused.into_iter().for_each(|font| self.fonts.stop_embedding(font));
        };

        let id = self.objects.new_id();
        let mut writer = self.objects.file.page(id);
        match streams[..] {
            [only] => writer.contents(only),
            _ => writer.contents_array(streams),
        };
        let media_box = to_points.apply_to_rect(&Rect::new((0, 0), size));
        writer.parent(PAGE_TREE).media_box(objects::rect(&media_box));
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
        let mut copy = Objects::after(self.objects.last_id);
        *copy.file = Chunk::clone(&self.objects.file);
        finish(copy, &self.fonts, &self.pages, &self.options)
    }

    /// The file, made without a copy of its pages.
    pub fn into_bytes(self) -> io::Result<Vec<u8>> {
        finish(self.objects, &self.fonts, &self.pages, &self.options)
    }
}

fn finish(
    mut objects: Objects,
    fonts: &Fonts,
    pages: &[Ref],
    options: &VectorOptions,
) -> io::Result<Vec<u8>> {
    if pages.is_empty() {
        return Err(io::Error::new(io::ErrorKind::InvalidInput, "a PDF needs at least one page"));
    }
    fonts.write(&mut objects);
    let mut file = objects.file;
    file.catalog(CATALOG).pages(PAGE_TREE);
    file.pages(PAGE_TREE).kids(pages.iter().copied()).count(pages.len() as i32);
    let mut info = file.document_info(INFO);
    if !options.metadata.contains_key("Producer") {
        info.producer(TextStr("Scanband"));
    }
    for (key, value) in &options.metadata {
        info.pair(Name(key.as_bytes()), TextStr(value));
    }
    drop(info);
    Ok(file.finish())
}
