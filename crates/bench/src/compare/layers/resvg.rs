//! resvg's filters, with the SVG parsed ahead. Each filter's region is as small as its result allows.

use std::fmt::Write;

use anyhow::{Context, Result};
use display_list::{FilterStep, Size};
use resvg::tiny_skia::{Color, Pixmap, Transform};
use resvg::usvg::{Options, Tree};
use vello_cpu::kurbo::{Rect, Shape};

use super::Item;
use crate::compare::engine::{Engine, Rgb};

pub(super) struct Resvg {
    size: Size,
    tree: Tree,
    pixmap: Pixmap,
}

impl Resvg {
    /// `None` unless every item is a filtered group.
    pub(super) fn new(items: &[Item], size: Size) -> Result<Option<Self>> {
        let (width, height) = (size.width(), size.height());
        let mut svg = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}">"#
        );
        for (number, item) in items.iter().enumerate() {
            let Item::Group(_, Some(step), inner) = item else { return Ok(None) };
            let (element, reach) = match *step {
                FilterStep::Blur(blur) => {
                    (format!(r#"<feGaussianBlur stdDeviation="{blur}"/>"#), 3.0 * blur)
                }
                FilterStep::Shadow { offset, blur, color } => (
                    format!(
                        r#"<feDropShadow dx="{}" dy="{}" stdDeviation="{blur}" flood-color="{color}"/>"#,
                        offset.x, offset.y
                    ),
                    3.0 * blur + offset.length(),
                ),
                _ => return Ok(None),
            };
            let fills = inner.iter().filter_map(|it| {
                if let Item::Fill(path, color) = it { Some((path, color)) } else { None }
            });
            let extent = fills
                .clone()
                .map(|it| it.0.bounding_box())
                .reduce(|a, b| a.union(b))
                .unwrap_or_default();
            let area = extent
                .intersect(Rect::new(0.0, 0.0, width.into(), height.into()))
                .inflate(reach, reach);
            write!(
                svg,
                r#"<filter id="f{number}" filterUnits="userSpaceOnUse" color-interpolation-filters="sRGB" x="{}" y="{}" width="{}" height="{}">{element}</filter><g filter="url(#f{number})">"#,
                area.x0,
                area.y0,
                area.width(),
                area.height()
            )?;
            for (path, color) in fills {
                write!(svg, r#"<path d="{}" fill="{color}"/>"#, path.to_svg())?;
            }
            svg.push_str("</g>");
        }
        let tree = Tree::from_str(&(svg + "</svg>"), &Options::default(), &Default::default())?;
        Ok(Some(Self {
            size,
            tree,
            pixmap: Pixmap::new(width, height).context("the picture has no size")?,
        }))
    }
}

impl Engine for Resvg {
    fn frame(&mut self) -> Result<()> {
        self.pixmap.fill(Color::WHITE);
        resvg::render(&self.tree, Transform::identity(), &mut self.pixmap.as_mut());
        Ok(())
    }

    fn picture(&mut self) -> Result<Rgb> {
        Ok(Rgb::from_rgba(self.size, self.pixmap.data()))
    }
}
