//! Images, of pixels or of SVG.

use std::sync::Arc;

use raster_core::{Blend, ImageFilter, Point, Rect, Transform};
use usvg::{Image, ImageKind, ImageRendering};

use super::super::warnings;
use super::group::is_blended;
use super::{Converter, point};
use crate::command::Command;
use crate::image::resources;

impl Converter {
    pub(super) fn image(&mut self, image: &Image, transform: Transform, opacity: f64, id: &str) {
        let size = point(image.size().width(), image.size().height());
        match image.kind() {
            _ if !image.is_visible() => {}
            ImageKind::SVG(tree) => self.within_rect(Rect::new((0, 0), size), transform, |it| {
                it.isolated(tree.root(), transform)
            }),
            ImageKind::PNG(file)
            | ImageKind::JPEG(file)
            | ImageKind::GIF(file)
            | ImageKind::WEBP(file) => {
                let warn = |error| {
                    warnings::add(format!(
                        "{} is not drawn: {error}",
                        warnings::element("image", id)
                    ))
                };
                let decode = || resources::encoded(file).map_err(warn).ok();
                let Some(cells) =
                    self.images.entry(Arc::as_ptr(file)).or_insert_with(decode).clone()
                else {
                    return;
                };
                // usvg does not know that a JPEG is turned, so that is fitted in the room that it was given.
                let own = Point::from((cells.width(), cells.height()));
                let fitted = own * (size.x / own.x).min(size.y / own.y);
                let is_blocky = matches!(
                    image.rendering_mode(),
                    ImageRendering::OptimizeSpeed
                        | ImageRendering::CrispEdges
                        | ImageRendering::Pixelated
                );
                self.out.set_transform(transform);
                self.out.set(Command::Antialias(true));
                self.out.set(Command::Opacity(opacity));
                self.out.set(Command::ImageFilter(if is_blocky {
                    ImageFilter::Nearest
                } else {
                    ImageFilter::Bilinear
                }));
                self.out.push(Command::CellArray {
                    from: (size - fitted) * 0.5,
                    to: (size + fitted) * 0.5,
                    cells,
                });
            }
        }
    }

    fn isolated(&mut self, root: &usvg::Group, transform: Transform) {
        if !is_blended(root) {
            return self.group(root, transform);
        }
        self.begin_group(1.0, Blend::Over, Vec::new(), transform);
        self.group(root, transform);
        self.out.push(Command::EndGroup);
    }
}
