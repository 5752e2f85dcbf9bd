//! The contents of an SVG's `defs`: symbols, clip paths, gradients, patterns and images.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use raster_core::{FillRule, GradientShape, Point, Transform};

use super::markup::Markup;
use crate::bitmap::{Bitmap, RGB, RGBA};
use crate::canvas::{Id, Ink, Paint, Pattern};
use crate::number::{Precision, Text};
use crate::path::Path;

pub(super) struct Definitions {
    pub(super) text: Vec<u8>,
    count: usize,
    threads: usize,
}

impl Definitions {
    pub(super) fn new(threads: usize) -> Self {
        Self { text: Vec::new(), count: 0, threads }
    }

    /// Begins an element with a new name.
    fn begin(&mut self, element: &str) -> (Id, &mut Vec<u8>) {
        let id = Id(self.count);
        self.count += 1;
        (id, self.text.text("<").text(element).text(" id=\"").name(id).text("\""))
    }

    pub(super) fn symbol(&mut self, path: &Path, precision: Precision, keeps_dots: bool) -> Id {
        let (id, out) = self.begin("path");
        out.path_data(path, precision, keeps_dots).text("/>\n");
        id
    }

    pub(super) fn clip(&mut self, path: &Path, rule: FillRule, precision: Precision) -> Id {
        let (id, out) = self.begin("clipPath");
        out.text("><path").text(if rule == FillRule::EvenOdd {
            " clip-rule=\"evenodd\""
        } else {
            ""
        });
        out.path_data(path, precision, false).text("/></clipPath>\n");
        id
    }

    pub(super) fn pattern(&mut self, pattern: &Pattern) -> Id {
        match pattern {
            Pattern::Gradient { shape, stops, to_page } => {
                let (element, geometry) = match *shape {
                    GradientShape::Linear { from, to } => (
                        "linearGradient",
                        vec![("x1", from.x), ("y1", from.y), ("x2", to.x), ("y2", to.y)],
                    ),
                    GradientShape::Radial { center, radius } => {
                        ("radialGradient", vec![("cx", center.x), ("cy", center.y), ("r", radius)])
                    }
                };
                let (id, out) = self.begin(element);
                geometry.into_iter().for_each(|(name, value)| _ = out.attribute(name, value));
                out.text(" gradientUnits=\"userSpaceOnUse\"")
                    .transform("gradientTransform", to_page)
                    .text(">");
                for &(offset, color) in stops {
                    out.text("<stop")
                        .attribute("offset", offset)
                        .paint(["stop-color", "stop-opacity"], Paint::Solid(color))
                        .text("/>");
                }
                out.text("</").text(element).text(">\n");
                id
            }
            Pattern::Hatch { lines, color, size, to_page } => {
                let (id, out) = self.begin_tile(*size, to_page);
                out.text("<use")
                    .link(*lines)
                    .ink(&Ink::fill(Paint::Solid(*color), FillRule::NonZero))
                    .text("/></pattern>\n");
                id
            }
            Pattern::Image { image, size, to_page } => {
                let (id, out) = self.begin_tile(*size, to_page);
                out.text("<use").link(*image).text("/></pattern>\n");
                id
            }
        }
    }

    fn begin_tile(&mut self, size: Point, to_page: &Transform) -> (Id, &mut Vec<u8>) {
        let (id, out) = self.begin("pattern");
        out.attribute("width", size.x)
            .attribute("height", size.y)
            .text(" patternUnits=\"userSpaceOnUse\"");
        (id, out.transform("patternTransform", to_page).text(">"))
    }

    pub(super) fn image(&mut self, bitmap: &Bitmap<'_>) -> Id {
        let png =
            encode_png(bitmap, self.threads).expect("the size is valid, and the file is in memory");
        let (id, out) = self.begin("image");
        out.attribute("width", bitmap.width.into()).attribute("height", bitmap.height().into());
        if !bitmap.is_smooth {
            // The attribute is for readers of SVG 1.1, and the style for browsers.
            out.text(" image-rendering=\"optimizeSpeed\" style=\"image-rendering:pixelated\"");
        }
        out.text(" xlink:href=\"data:image/png;base64,").text(&STANDARD.encode(png)).text("\"/>\n");
        id
    }
}

fn encode_png(bitmap: &Bitmap<'_>, threads: usize) -> Result<Vec<u8>, png::EncodingError> {
    let (kind, channels) =
        if bitmap.is_opaque() { (png::ColorType::Rgb, RGB) } else { (png::ColorType::Rgba, RGBA) };
    let mut png = Vec::new();
    let mut encoder = png::Encoder::new(&mut png, bitmap.width, bitmap.height());
    encoder.set_color(kind);
    let mut writer = encoder.write_header()?;
    for chunk in bitmap.compress(channels, threads).chunks(1 << 30) {
        writer.write_chunk(png::chunk::IDAT, chunk)?;
    }
    writer.finish()?;
    Ok(png)
}
