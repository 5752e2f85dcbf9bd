//! The contents of an SVG's `defs`: symbols, clip paths, masks, filters, drawings, gradients, patterns and images.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use raster_core::{Color, FillRule, FilterStep, Point, Rect, Spread, Transform, UnitGradient};
use rustc_hash::FxHashMap;

use super::filter;
use super::markup::Markup;
use crate::bitmap::{Bitmap, RGB, RGBA};
use crate::canvas::{Filter, GradientKind, Id, Ink, Paint, Pattern};
use crate::duplicates::Duplicates;
use crate::number::{Precision, Text};
use crate::path::Path;

pub(super) struct Definitions {
    pub(super) text: Vec<u8>,
    count: usize,
    duplicates: Duplicates<Id>,
    /// For each clip path that can be moved, the path that it refers to.
    clip_paths: FxHashMap<usize, (Id, FillRule)>,
    /// A gradient's id is its place here, and names no element.
    gradients: Vec<Gradient>,
    duplicate_gradients: Duplicates<Id>,
    threads: usize,
}

/// A gradient is written where it is first placed. Later placements refer to that one for their stops.
struct Gradient {
    element: &'static str,
    /// The end of the element, from its geometry on, until it is written.
    text: Vec<u8>,
    first: Option<(Id, Transform)>,
}

impl Definitions {
    pub(super) fn new(threads: usize) -> Self {
        Self {
            text: Vec::new(),
            count: 0,
            gradients: Vec::new(),
            duplicate_gradients: Duplicates::new(),
            duplicates: Duplicates::new(),
            clip_paths: FxHashMap::default(),
            threads,
        }
    }

    pub(super) fn memory(&self) -> usize {
        self.text.len() + size_of_val(&self.gradients[..]) + self.duplicates.memory()
    }

    /// Adds an element, unless there is one like it. `write` writes all that follows its id.
    fn add(&mut self, element: &str, write: impl FnOnce(&mut Vec<u8>) -> &mut Vec<u8>) -> Id {
        let (id, start) = (Id(self.count), self.text.len());
        let body = self.text.text("<").text(element).text(" id=\"").name(id).text("\"").len();
        write(&mut self.text).text("\n");
        if let Some(earlier) = self.duplicates.find_or_add(&self.text[body..], id) {
            self.text.truncate(start);
            return earlier;
        }
        self.count += 1;
        id
    }

    pub(super) fn symbol(&mut self, path: &Path, precision: Precision, keeps_dots: bool) -> Id {
        self.add("path", |out| out.path_data(path, precision, keeps_dots).text("/>"))
    }

    pub(super) fn clip(&mut self, path: &Path, rule: FillRule, precision: Precision) -> Id {
        self.add("clipPath", |out| {
            out.text("><path")
                .clip_rule(rule)
                .path_data(path, precision, false)
                .text("/></clipPath>")
        })
    }

    /// A clip path that others can [be made from](Self::moved_clip).
    pub(super) fn movable_clip(&mut self, path: &Path, rule: FillRule, precision: Precision) -> Id {
        let path = self.symbol(path, precision, false);
        let id = self.add("clipPath", |out| {
            out.text("><use").link(path).clip_rule(rule).text("/></clipPath>")
        });
        self.clip_paths.insert(id.0, (path, rule));
        id
    }

    pub(super) fn moved_clip(&mut self, clip: Id, moved: &Transform) -> Id {
        let (path, rule) = self.clip_paths[&clip.0];
        self.add("clipPath", |out| {
            out.text("><use")
                .link(path)
                .clip_rule(rule)
                .transform("transform", moved)
                .text("/></clipPath>")
        })
    }

    /// A mask of the luminance of some `elements`, which lie within `area`.
    pub(super) fn mask(&mut self, area: &Rect, elements: &[u8]) -> Id {
        self.add("mask", |out| {
            out.area(area).text(" maskUnits=\"userSpaceOnUse\">\n").extend(elements);
            out.text("</mask>")
        })
    }

    pub(super) fn filter(&mut self, filter: &Filter<'_>) -> Id {
        self.add("filter", |out| filter::write(out, filter))
    }

    /// A filter that makes all of `area` white, and keeps its alpha.
    pub(super) fn whitening(&mut self, area: &Rect) -> Id {
        let matrix =
            std::array::from_fn(|index| f64::from(u8::from([4, 9, 14, 18].contains(&index))));
        self.filter(&Filter {
            steps: &[FilterStep::ColorMatrix(matrix)],
            to_page: Transform::IDENTITY,
            area: *area,
        })
    }

    /// Some `elements`, within a clip.
    pub(super) fn drawing(&mut self, clip: Id, elements: &[u8]) -> Id {
        self.add("g", |out| {
            out.text(" clip-path=\"").url(clip).text("\">\n").extend(elements);
            out.text("</g>")
        })
    }

    pub(super) fn gradient(&mut self, kind: GradientKind, stops: &[(f64, Color)]) -> Id {
        let (mut text, id) = (Vec::new(), Id(self.gradients.len()));
        let element =
            if kind.shape == UnitGradient::Linear { "linearGradient" } else { "radialGradient" };
        match kind.shape {
            UnitGradient::Linear => text.text(r#" x1="0" y1="0" x2="1" y2="0""#),
            UnitGradient::Radial | UnitGradient::Conic => text.text(r#" cx="0" cy="0" r="1""#),
            UnitGradient::Focal { distance, radii: [first, second] } => text
                .text(r#" fx="0" fy="0" cy="0""#)
                .attribute("fr", first)
                .attribute("cx", distance)
                .attribute("r", second),
        };
        text.text(match kind.spread {
            Spread::Repeat => r#" spreadMethod="repeat""#,
            Spread::Reflect => r#" spreadMethod="reflect""#,
            _ => "",
        });
        text.text(" gradientUnits=\"userSpaceOnUse\">");
        for &(offset, color) in stops {
            text.text("<stop")
                .attribute("offset", offset)
                .paint(["stop-color", "stop-opacity"], Paint::Solid(color), 1.0)
                .text("/>");
        }
        text.text("</").text(element).text(">");
        self.duplicate_gradients.find_or_add(&text, id).unwrap_or_else(|| {
            self.gradients.push(Gradient { element, text, first: None });
            id
        })
    }

    fn place_gradient(&mut self, gradient: Id, to_page: &Transform) -> Id {
        let Gradient { element, ref mut text, first } = self.gradients[gradient.0];
        match first {
            Some((id, transform)) if transform == *to_page => id,
            Some((id, _)) => self.add(element, |out| {
                out.link(id).transform("gradientTransform", to_page).text("/>")
            }),
            None => {
                let text = std::mem::take(text);
                let id = self.add(element, |out| {
                    out.transform("gradientTransform", to_page).extend(text);
                    out
                });
                self.gradients[gradient.0].first = Some((id, *to_page));
                id
            }
        }
    }

    pub(super) fn pattern(&mut self, pattern: &Pattern) -> Id {
        match pattern {
            Pattern::Gradient { gradient, to_page } => self.place_gradient(*gradient, to_page),
            Pattern::Hatch { lines, color, size, to_page } => self.add("pattern", |out| {
                let ink = Ink::fill(Paint::Solid(*color), FillRule::NonZero);
                begin_tile(out, *size, to_page)
                    .text("<use")
                    .link(*lines)
                    .ink(&ink, 1.0)
                    .text("/></pattern>")
            }),
            Pattern::Image { image: id, size, to_page }
            | Pattern::Drawing { drawing: id, size, to_page } => self.add("pattern", |out| {
                begin_tile(out, *size, to_page).text("<use").link(*id).text("/></pattern>")
            }),
        }
    }

    pub(super) fn image(&mut self, bitmap: &Bitmap<'_>) -> Id {
        let png =
            encode_png(bitmap, self.threads).expect("the size is valid, and the file is in memory");
        self.add("image", |out| {
            out.attribute("width", bitmap.width.into()).attribute("height", bitmap.height().into());
            if !bitmap.is_smooth {
                // The attribute is for readers of SVG 1.1, and the style for browsers.
                out.text(" image-rendering=\"optimizeSpeed\" style=\"image-rendering:pixelated\"");
            }
            out.text(" xlink:href=\"data:image/png;base64,")
                .text(&STANDARD.encode(png))
                .text("\"/>")
        })
    }
}

fn begin_tile<'a>(out: &'a mut Vec<u8>, size: Point, to_page: &Transform) -> &'a mut Vec<u8> {
    out.attribute("width", size.x)
        .attribute("height", size.y)
        .text(" patternUnits=\"userSpaceOnUse\"");
    out.transform("patternTransform", to_page).text(">")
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
