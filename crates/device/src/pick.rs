//! Picking, by drawing the few pixels round a point and seeing what paints them.

use std::ops::Range;
use std::sync::Arc;

use display_list::{
    Picture, Piece, Primitive, PrimitiveSink, Quality, RasterSink, View, viewport_of,
};
use raster_core::{
    Band, Blend, Bounds, Budget, COORDINATE_LIMIT, Color, Point, Purpose, Rasterizer, Rect, Scope,
    ScopeContext, ScopeKind, ShapeBuilder, Style,
};

use crate::{Device, memory};

/// Far more than any pointer needs; it bounds the memory for a pick.
const WIDEST_APERTURE: u32 = 1024;

/// What was picked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Pick {
    segment: u32,
    id: u32,
}

impl Pick {
    /// The primitive with pick id `id` in `segment`.
    pub fn new(segment: u32, id: u32) -> Self {
        Self { segment, id }
    }

    /// The number of the segment.
    pub fn segment(&self) -> u32 {
        self.segment
    }

    /// The pick id of the primitive.
    pub fn id(&self) -> u32 {
        self.id
    }
}

impl Device {
    /// The topmost primitive, among those in visible and detectable segments, that paints the pixel
    /// containing `at` or one within `aperture` rows and columns of it (at most 1,024).
    ///
    /// `at` is in the picture's coordinates, and the pixels are those of `view` at the normal quality. Clips and
    /// masks count, but filters and blend modes do not.
    pub fn pick(
        &self,
        picture: &Picture,
        view: &View,
        at: impl Into<Point>,
        aperture: u32,
    ) -> Option<Pick> {
        let view = &view.with_quality(Quality::Normal);
        let Point { x, y } = view.transform().apply(at.into());
        let limit = f64::from(COORDINATE_LIMIT);
        let center = Some(Point::new(x.floor() + 0.5, y.floor() + 0.5))
            .filter(|it| it.length() < 2.0 * limit)?;
        let around =
            Rect::new(center, center).grown(f64::from(aperture.min(WIDEST_APERTURE)) + 0.25);
        let area = Bounds::of_centers_in(&around).intersection(&view.region());
        if area.is_empty() {
            return None;
        }

        let pieces: Vec<Piece> =
            Piece::all_in(picture).filter(|piece| piece.pick_segment().is_some()).collect();
        let (mut shapes, mut band, mut rasterizer) =
            (ShapeBuilder::default(), Band::new(area), Rasterizer::new());
        let cancel = self.budget.cancel_token();
        rasterizer.set_simd(self.simd);
        rasterizer.set_cancel_token(cancel);
        // A picture over the memory budget was never drawn, so nothing in it need be picked.
        let mut budget = Budget::default();
        memory::reset_budget(&mut budget, picture);
        budget.set_cancel_token(cancel.clone());
        pieces
            .chunk_by(|a, b| a.pick_segment() == b.pick_segment())
            .rev()
            .find_map(|segment| {
                shapes.list.reset(area, viewport_of(view), self.simd);
                shapes.list.set_budget(&budget);
                let Ranges { runs, masks } = set_up(segment, view, &mut shapes);
                let (id, _) = runs.into_iter().rev().find(|(_, run)| {
                    // A primitive shows only through the masks of its groups, and those come before it.
                    let masks =
                        masks.iter().map(|it| it.start.min(run.start)..it.end.min(run.start));
                    let bin =
                        |range: Range<usize>| (shapes.list.arena(), &shapes.list.shapes()[range]);
                    band.clear(area, Color::TRANSPARENT);
                    rasterizer.draw(
                        &mut band,
                        area,
                        &Vec::from_iter(masks.chain([run.clone()]).map(bin)),
                    );
                    band.rows().flatten().any(|&pixel| pixel != 0)
                })?;
                Some(Pick { segment: segment[0].pick_segment()?, id })
            })
            .filter(|_| !cancel.is_cancelled())
    }
}

/// Where a segment's shapes are in their list.
#[derive(Default)]
struct Ranges {
    /// Consecutive shapes with one pick id. The parts of a primitive stay together.
    runs: Vec<(u32, Range<usize>)>,
    /// Those that are in masks, and so cannot be picked.
    masks: Vec<Range<usize>>,
}

fn set_up(segment: &[Piece], view: &View, shapes: &mut ShapeBuilder) -> Ranges {
    let (ranges, id, is_in_mask) = Default::default();
    let mut sink = PickSink { raster: RasterSink::new(shapes), ranges, id, is_in_mask };
    segment.iter().for_each(|piece| piece.walk(view, &mut sink));
    sink.ranges
}

/// Sets primitives up, and notes which shapes each has.
struct PickSink<'a> {
    raster: RasterSink<'a>,
    ranges: Ranges,
    id: u32,
    is_in_mask: bool,
}

impl PrimitiveSink for PickSink<'_> {
    fn enter(&mut self, scope: Option<&Arc<Scope>>, context: &ScopeContext) {
        let mut ancestors = scope.into_iter().flat_map(|it| it.ancestors());
        self.is_in_mask = ancestors.any(|it| matches!(it.kind(), ScopeKind::Mask));
        self.raster.enter(scope, &ScopeContext { purpose: Purpose::Picking, ..*context });
    }

    fn draw(&mut self, style: &Style<'_>, primitive: Primitive<'_>) {
        // However faint a primitive is, and however it is blended, it can be picked.
        let blend =
            if style.blend == Blend::Xor || self.is_in_mask { style.blend } else { Blend::Over };
        let start = self.raster.shape_count();
        self.raster.draw(&Style { opacity: style.opacity.ceil(), blend, ..*style }, primitive);
        let (own, Ranges { runs, masks }) = (start..self.raster.shape_count(), &mut self.ranges);
        match (masks.last_mut(), runs.last_mut()) {
            _ if own.is_empty() => {}
            (Some(last), _) if self.is_in_mask && last.end == start => last.end = own.end,
            _ if self.is_in_mask => masks.push(own),
            (_, Some((id, last))) if *id == self.id => last.end = own.end,
            _ => runs.push((self.id, own)),
        }
    }

    fn attributes_changed(&mut self) {
        self.raster.attributes_changed();
    }

    fn set_pick_id(&mut self, id: u32) {
        self.id = id;
    }

    fn begin_part(&mut self, key: u32) {
        self.raster.begin_part(key);
    }
}
