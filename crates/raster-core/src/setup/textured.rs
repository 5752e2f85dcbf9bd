//! Setting up hatches, patterns and cell arrays.

use super::ShapeList;
use super::fill::Fill;
use crate::paint::{Image, Stripes, Texture};
use crate::{Cells, Chain, FillRule, Interior, Point, Rect, Transform};

impl ShapeList {
    /// Adds a grid of cells, whose first has a corner at `from` and whose last has one at `to`.
    pub fn cell_array(&mut self, from: Point, to: Point, cells: &Cells) {
        let Some(texture) = self.place_cells(from, to, cells, false) else { return };
        let (owner, transform) = (self.next_owner(), self.state.transform);
        let fill = Fill {
            style: self.add_style(Some(texture)),
            ..self.fill_for(owner, FillRule::NonZero)
        };
        self.add_ring(fill, &Chain::from(&Rect::new(from, to).corners()), &transform);
    }

    #[inline(always)]
    pub(super) fn has_solid_interior(&self) -> bool {
        matches!(self.state.interior, Interior::Solid)
    }

    /// Begins a primitive that is filled with the interior, unless that has collapsed to a line.
    #[inline(always)]
    pub(super) fn begin_area(&mut self, rule: FillRule) -> Option<Fill> {
        let owner = self.next_owner();
        let fill = self.fill_for(owner, rule);
        if self.has_solid_interior() {
            Some(fill)
        } else {
            Some(Fill { style: self.interior_style()?, ..fill })
        }
    }

    fn interior_style(&mut self) -> Option<u32> {
        if self.state.interior_style.is_none() {
            let (origin, zoom, smooth) = (self.state.origin, self.state.zoom, self.is_smooth());
            let stripes = |hatch, turn: f64| Stripes::new(hatch, turn, origin, zoom, smooth);
            let texture = match &self.state.interior {
                Interior::Solid => None,
                Interior::Hatch(hatch) => Some(Texture::Hatch(stripes(hatch, 0.0), None)),
                Interior::CrossHatch(hatch) => {
                    Some(Texture::Hatch(stripes(hatch, 0.0), Some(stripes(hatch, 90.0))))
                }
                Interior::Pattern { from, to, cells } => {
                    Some(self.place_cells(*from, *to, cells, true)?)
                }
            };
            self.state.interior_style = Some(self.add_style(texture));
        }
        self.state.interior_style
    }

    fn place_cells(&self, from: Point, to: Point, cells: &Cells, repeats: bool) -> Option<Texture> {
        let (width, height) = (f64::from(cells.width()), f64::from(cells.height()));
        let cell = Point::new(to.x / width - from.x / width, to.y / height - from.y / height);
        let placement = Transform::new([cell.x, 0.0, 0.0, cell.y, from.x, from.y]);
        Some(Texture::Image(Image {
            cells: cells.clone(),
            palette: self.state.palette.clone(),
            to_cells: placement.then(&self.state.transform).inverse()?,
            repeats,
            smooth: self.is_smooth(),
            highlighted: self.state.highlighted,
        }))
    }
}
