//! Groups, with their opacity, blend mode, clip path, mask and filters.

use raster_core::{Blend, FilterStep, MaskKind, Transform};
use usvg::{BlendMode, ClipPath, Group, ImageKind, Mask, MaskType, Node};

use super::filter::Filter;
use super::{Converter, is_drawable, number, rect_of, within};
use crate::command::Command;

/// What a group shows through.
enum Stencil<'a> {
    Clip(&'a ClipPath),
    Mask(&'a Mask),
}

impl Converter {
    pub(super) fn group(&mut self, group: &Group, outer: Transform) {
        self.group_in_clip(group, outer, group.clip_path());
    }

    /// Draws `group` as if its clip path were `clip`.
    pub(super) fn group_in_clip(
        &mut self,
        group: &Group,
        outer: Transform,
        clip: Option<&ClipPath>,
    ) {
        let transform = within(group.transform(), outer);
        if !is_drawable(&transform) || group.opacity().get() == 0.0 {
            return;
        }
        let clips = std::iter::successors(clip, |it| it.clip_path());
        let (paths, unions): (Vec<_>, Vec<_>) = clips.partition(|it| self.is_one_path(it));
        let masks = std::iter::successors(group.mask(), |it| it.mask()).map(Stencil::Mask);
        let stencils = Vec::from_iter(unions.into_iter().map(Stencil::Clip).chain(masks));
        self.within_clips(&paths, transform, |it| it.layer(group, transform, &stencils));
    }

    /// A group has one mask, so each further stencil takes a group of its own.
    fn layer(&mut self, group: &Group, transform: Transform, stencils: &[Stencil<'_>]) {
        let (opacity, blend) =
            (number(group.opacity().get()), blend_named(&group.blend_mode().to_string()));
        let mut filter = Filter::of(group.filters());
        if stencils.is_empty() && filter.is_none() && blend == Blend::Over {
            match group.children() {
                [only] if is_one_primitive(only) => {
                    return self.node(only, transform, opacity, group.id());
                }
                _ if opacity == 1.0 && !(group.should_isolate() && is_blended(group)) => {
                    return self.children(group, transform);
                }
                _ => {}
            }
        }
        let count = stencils.len().max(1);
        for index in 0..count {
            let (opacity, blend) = if index == 0 { (opacity, blend) } else { (1.0, Blend::Over) };
            let steps = filter
                .as_mut()
                .filter(|_| index + 1 == count)
                .map(|it| std::mem::take(&mut it.steps));
            self.begin_group(opacity, blend, steps.unwrap_or_default(), transform);
            if let Some(stencil) = stencils.get(index) {
                self.stencil(stencil, transform);
            }
        }
        match &filter {
            Some(filter) => self.filter_sources(filter, group, transform),
            None => self.children(group, transform),
        }
        (0..count).for_each(|_| self.out.push(Command::EndGroup));
    }

    pub(super) fn begin_group(
        &mut self,
        opacity: f64,
        blend: Blend,
        filter: Vec<FilterStep>,
        transform: Transform,
    ) {
        if !filter.is_empty() {
            self.out.set_transform(transform);
            // The filter takes over the clips as they are now.
            self.out.set(Command::Antialias(true));
        }
        self.out
            .push(Command::BeginGroupWith { opacity, seamless: false, blend, filter }.simplified());
    }

    fn stencil(&mut self, stencil: &Stencil<'_>, transform: Transform) {
        let was_indirect = std::mem::replace(&mut self.is_indirect, true);
        match stencil {
            Stencil::Clip(clip) => self.clip_as_mask(clip, transform),
            Stencil::Mask(mask) => self.mask(mask, transform),
        }
        self.is_indirect = was_indirect;
    }

    fn mask(&mut self, mask: &Mask, transform: Transform) {
        let is_alpha = mask.kind() == MaskType::Alpha;
        let is_linear =
            !is_alpha && mask.color_interpolation() == usvg::ColorInterpolation::LinearRGB;
        self.out.push(Command::BeginMask(if is_alpha {
            MaskKind::Alpha
        } else {
            MaskKind::Luminance
        }));
        if is_linear {
            self.begin_group(1.0, Blend::Over, vec![FilterStep::ToLinearRgb], transform);
        }
        self.within_rect(rect_of(mask.rect()), transform, |it| it.children(mask.root(), transform));
        if is_linear {
            self.out.push(Command::EndGroup);
        }
        self.out.push(Command::EndMask);
    }
}

/// Such a node looks the same with an opacity of its own as in a group that has it.
fn is_one_primitive(node: &Node) -> bool {
    match node {
        Node::Path(path) => path.fill().is_none() || path.stroke().is_none(),
        Node::Image(image) => !matches!(image.kind(), ImageKind::SVG(_)),
        Node::Group(_) | Node::Text(_) => false,
    }
}

/// Whether anything in `group` would be blended with what lies under the group, if that were not isolated.
pub(super) fn is_blended(group: &Group) -> bool {
    group.children().iter().any(|child| {
        matches!(child, Node::Group(it) if it.blend_mode() != BlendMode::Normal || (!it.should_isolate() && is_blended(it)))
    })
}

/// The blend mode that CSS calls so.
pub(super) fn blend_named(name: &str) -> Blend {
    match name {
        "multiply" => Blend::Multiply,
        "screen" => Blend::Screen,
        "overlay" => Blend::Overlay,
        "darken" => Blend::Darken,
        "lighten" => Blend::Lighten,
        "color-dodge" => Blend::ColorDodge,
        "color-burn" => Blend::ColorBurn,
        "hard-light" => Blend::HardLight,
        "soft-light" => Blend::SoftLight,
        "difference" => Blend::Difference,
        "exclusion" => Blend::Exclusion,
        "hue" => Blend::Hue,
        "saturation" => Blend::Saturation,
        "color" => Blend::Color,
        "luminosity" => Blend::Luminosity,
        "plus-lighter" => Blend::Add,
        _ => Blend::Over,
    }
}
