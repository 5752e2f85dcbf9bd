//! A group's filters, as one list of steps.
//!
//! Each primitive is cropped to its subregion. Its inputs are changed to its colour space only when they are in the
//! other. A filter has one source, so the pictures of its `feImage`s are drawn beside that, and moved into place.

use std::sync::Arc;

use raster_core::{Color, FilterStep, Point, Rect, Transform};
use usvg::Group;
use usvg::filtra_types::{self as svg, ColorInterpolation, Input, Primitive};

use super::{Converter, point};
use crate::command::Command;

/// The distance between pictures that lie side by side, in widths of the filter region.
const SPACING: f64 = 1.5;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Space {
    Srgb,
    Linear,
    /// The picture is black, and so the same in both.
    Either,
}

/// The result of a step.
#[derive(Clone, Copy)]
pub(super) struct Layer {
    pub(super) number: u32,
    pub(super) space: Space,
    /// The subregion of its primitive, which may reach outside the filter region.
    pub(super) subregion: Rect,
}

pub(super) struct Filter<'a> {
    pub(super) steps: Vec<FilterStep>,
    /// Round the regions of all the filters.
    bounds: Rect,
    uses_source: bool,
    /// The picture of each `feImage`, its subregion, and how far to the right it is drawn.
    images: Vec<(&'a Group, Rect, f64)>,
    /// The number of each result that has been changed to the other space, and its number there.
    converted: Vec<(u32, u32)>,
    /// The region of the filter that is being added.
    pub(super) region: Rect,
}

impl<'a> Filter<'a> {
    pub(super) fn of(filters: &'a [Arc<usvg::filter::Filter>]) -> Option<Self> {
        let bounds = filters.iter().map(|it| rect_of(it.region)).reduce(|a, b| a.union(&b))?;
        let uses_source = filters[0]
            .nodes()
            .iter()
            .flat_map(|it| &it.inputs)
            .any(|it| !matches!(it, Input::Result(_)));
        let mut all = Self {
            steps: Vec::new(),
            bounds,
            uses_source,
            images: Vec::new(),
            converted: Vec::new(),
            region: bounds,
        };
        let last = filters.iter().fold(0, |source, filter| all.add(filter, source));
        all.take(last);
        Some(all)
    }

    /// Adds a filter of the result `source`, and returns the number of its own.
    fn add(&mut self, filter: &'a svg::Filter<Group>, source: u32) -> u32 {
        self.region = rect_of(filter.region);
        let (mut graphic, mut alpha) = (None, None);
        let mut results: Vec<Layer> = Vec::new();
        for (node, subregion) in filter.nodes().iter().zip(filter.subregions()) {
            let inputs = Vec::from_iter(node.inputs.iter().map(|input| match *input {
                Input::Result(index) => results[index],
                Input::SourceGraphic => {
                    *graphic.get_or_insert_with(|| self.cropped(source, Space::Srgb, self.region))
                }
                Input::SourceAlpha => *alpha.get_or_insert_with(|| {
                    let matrix = std::array::from_fn(|index| f64::from(index == 18));
                    let black = self.then(source, FilterStep::ColorMatrix(matrix));
                    self.cropped(black, Space::Either, self.region)
                }),
            }));
            let space = if node.color_interpolation == ColorInterpolation::LinearRgb {
                Space::Linear
            } else {
                Space::Srgb
            };
            let subregion = rect_of(subregion);
            let (number, space) = match &node.primitive {
                Primitive::Image(root) => (self.image(root, subregion), Space::Srgb),
                primitive => self.primitive(primitive, &inputs, space, subregion),
            };
            results.push(self.cropped(number, space, subregion));
        }
        match results.last() {
            Some(&last) => self.in_space(last, Space::Srgb),
            None => self.push(FilterStep::Flood(Color::TRANSPARENT)),
        }
    }

    fn image(&mut self, root: &'a Group, subregion: Rect) -> u32 {
        let shift = SPACING
            * self.bounds.width()
            * (self.images.len() + usize::from(self.uses_source)) as f64;
        self.images.push((root, subregion, shift));
        self.then(0, FilterStep::Offset(-shift, 0.0))
    }

    pub(super) fn push(&mut self, step: FilterStep) -> u32 {
        self.steps.push(step);
        self.steps.len() as u32
    }

    /// Has the next step take the result `number`.
    fn take(&mut self, number: u32) {
        if number as usize != self.steps.len() {
            self.push(FilterStep::Input(number));
        }
    }

    /// Adds a step that takes the result `input`.
    pub(super) fn then(&mut self, input: u32, step: FilterStep) -> u32 {
        self.take(input);
        self.push(step)
    }

    fn cropped(&mut self, number: u32, space: Space, subregion: Rect) -> Layer {
        let kept = overlap(&subregion, &self.region);
        Layer {
            number: self.then(number, FilterStep::Crop { min: kept.min(), max: kept.max() }),
            space,
            subregion,
        }
    }

    /// The number of a result that has the picture of `layer` in `space`.
    pub(super) fn in_space(&mut self, layer: Layer, space: Space) -> u32 {
        if [space, Space::Either].contains(&layer.space) {
            return layer.number;
        } else if let Some(&(_, number)) = self.converted.iter().find(|it| it.0 == layer.number) {
            return number;
        }
        let number = self.then(
            layer.number,
            if space == Space::Linear { FilterStep::ToLinearRgb } else { FilterStep::ToSrgb },
        );
        self.converted.push((layer.number, number));
        number
    }
}

impl Converter {
    /// Draws what `filter` takes: the children of `group`, and its own images.
    pub(super) fn filter_sources(
        &mut self,
        filter: &Filter<'_>,
        group: &Group,
        transform: Transform,
    ) {
        // A group with no primitive is not drawn, and a filter can make something of nothing.
        self.out.set(Command::Opacity(0.0));
        self.out.push(Command::Rect { min: filter.bounds.min(), max: filter.bounds.min() });
        if filter.images.is_empty() {
            return self.children(group, transform);
        } else if filter.uses_source {
            self.within_rect(filter.bounds, transform, |it| it.children(group, transform));
        }
        let was_indirect = std::mem::replace(&mut self.is_indirect, true);
        for &(root, subregion, shift) in &filter.images {
            let beside = Transform::translate(shift, 0.0).then(&transform);
            let placed = Transform::translate(subregion.min().x, subregion.min().y).then(&beside);
            self.within_rect(filter.bounds, beside, |it| it.children(root, placed));
        }
        self.is_indirect = was_indirect;
    }
}

/// One with a negative side has no area.
fn rect_of(it: svg::Rect) -> Rect {
    let corner = point(it.x, it.y);
    Rect::new(corner, corner + point(it.width.max(0.0), it.height.max(0.0)))
}

/// It has no area if they are apart.
pub(super) fn overlap(one: &Rect, other: &Rect) -> Rect {
    let inside = |it: Point| {
        Point::new(
            it.x.clamp(other.min().x, other.max().x),
            it.y.clamp(other.min().y, other.max().y),
        )
    };
    Rect::new(inside(one.min()), inside(one.max()))
}
