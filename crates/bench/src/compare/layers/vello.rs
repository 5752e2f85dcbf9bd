//! vello_cpu's filters, blend modes and masks.

use anyhow::Result;
use display_list::{Blend, Color, FilterStep, Size};
use vello_cpu::filter_effects::{EdgeMode, Filter, FilterPrimitive};
use vello_cpu::peniko::{BlendMode, Compose, Mix};
use vello_cpu::{
    Mask, Pixmap, RasterizerSettings, RenderContext, RenderSettings, Resources, TargetInit,
};

use super::Item;
use crate::compare::engine::{Engine, Rgb};
use crate::compare::vello::paint;

pub(super) struct Vello<'a> {
    items: &'a [Item],
    size: Size,
    picture: Target,
    /// A mask is a picture of the whole size, which is drawn first.
    mask: Target,
}

struct Target {
    context: RenderContext,
    resources: Resources,
    pixmap: Pixmap,
}

impl<'a> Vello<'a> {
    /// With `workers` threads beside the caller's, unless there is a filter, which it runs only with none.
    pub(super) fn new(items: &'a [Item], size: Size, workers: u16) -> Option<Self> {
        let (width, height) = (size.width() as u16, size.height() as u16);
        let target = || Target {
            context: RenderContext::new_with(
                width,
                height,
                RenderSettings { num_threads: workers, ..Default::default() },
            ),
            resources: Resources::new(),
            pixmap: Pixmap::new(width, height),
        };
        let has_filter = items.iter().any(|it| matches!(it, Item::Group(_, Some(_), _)));
        (workers == 0 || !has_filter).then(|| Self {
            items,
            size,
            picture: target(),
            mask: target(),
        })
    }
}

impl Target {
    fn draw(&mut self, items: &[Item], background: Color, mask: Option<&mut Self>) {
        self.context.reset();
        self.add(items, mask);
        self.context.flush();
        let settings = RasterizerSettings {
            target_init: TargetInit::Clear(paint(background)),
            ..Default::default()
        };
        self.context.render_with(&mut self.pixmap, &mut self.resources, settings);
    }

    fn add(&mut self, items: &[Item], mut mask: Option<&mut Self>) {
        for item in items {
            match item {
                Item::Fill(path, color) => {
                    self.context.set_paint(paint(*color));
                    self.context.fill_path(path);
                }
                Item::Blend(blend) => self.context.set_blend_mode(mode_of(*blend)),
                Item::Group(blend, filter, inner) => {
                    self.context.push_layer(
                        None,
                        Some(mode_of(*blend)),
                        None,
                        None,
                        filter.as_ref().and_then(filter_of),
                    );
                    self.add(inner, None);
                    self.context.pop_layer();
                }
                Item::Masked(own, inner) => {
                    let mask = mask.as_mut().expect("masks do not nest");
                    mask.draw(own, Color::TRANSPARENT, None);
                    self.context.push_mask_layer(Mask::new_alpha(&mask.pixmap));
                    self.add(inner, None);
                    self.context.pop_layer();
                }
            }
        }
    }
}

fn mode_of(blend: Blend) -> BlendMode {
    match blend {
        Blend::Multiply => Mix::Multiply.into(),
        Blend::Screen => Mix::Screen.into(),
        Blend::Overlay => Mix::Overlay.into(),
        Blend::Darken => Mix::Darken.into(),
        Blend::ColorDodge => Mix::ColorDodge.into(),
        Blend::SoftLight => Mix::SoftLight.into(),
        Blend::Difference => Mix::Difference.into(),
        Blend::Hue => Mix::Hue.into(),
        Blend::Add => Compose::Plus.into(),
        Blend::Erase => Compose::DestOut.into(),
        Blend::Atop => Compose::SrcAtop.into(),
        Blend::Replace => Compose::Copy.into(),
        _ => BlendMode::default(),
    }
}

fn filter_of(step: &FilterStep) -> Option<Filter> {
    Some(Filter::from_primitive(match *step {
        FilterStep::Blur(blur) => FilterPrimitive::gaussian_blur(blur as f32, EdgeMode::None),
        FilterStep::Shadow { offset, blur, color } => FilterPrimitive::DropShadow {
            dx: offset.x as f32,
            dy: offset.y as f32,
            std_deviation: blur as f32,
            color: paint(color),
            edge_mode: EdgeMode::None,
        },
        _ => return None,
    }))
}

impl Engine for Vello<'_> {
    fn frame(&mut self) -> Result<()> {
        self.picture.draw(self.items, Color::WHITE, Some(&mut self.mask));
        Ok(())
    }

    fn picture(&mut self) -> Result<Rgb> {
        Ok(Rgb::from_rgba(self.size, self.picture.pixmap.data_as_u8_slice()))
    }
}
