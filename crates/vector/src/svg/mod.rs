//! SVG output.
//!
//! Not every reader loads a font that is embedded in an SVG. So each glyph that is used is embedded as a path,
//! and the text lies over those, invisible, to be selected and searched.

mod canvas;
mod definitions;
mod filter;
mod markup;

use std::io::{self, Write};

use display_list::{Picture, View};

use crate::number::Text;
use crate::page::Page;
use crate::painter::paint_page;
use crate::{Rasterizer, VectorOptions, VectorWarning};
use canvas::Svg;
use markup::{ID_PREFIX, Markup};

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
    let mut svg = Svg::new(&page, rasterizer.threads());
    let warnings = paint_page(
        (&mut svg, &mut Default::default()),
        rasterizer,
        (picture, view),
        &page,
        options,
    )?;
    let (definitions, body) = svg.finish();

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
    let prefix = format!("s{:06x}", zlib_rs::crc32::crc32(0, &definitions) >> 8);
    for part in [&head[..], &definitions, b"</defs>\n", &body, b"</svg>\n"] {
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
        let mut parts = block.split(|&byte| byte == ID_PREFIX);
        buffer.extend_from_slice(parts.next().unwrap_or_default());
        for part in parts {
            buffer.text(prefix);
            buffer.extend_from_slice(part);
        }
        out.write_all(&buffer)?;
        buffer.clear();
    }
    Ok(())
}
