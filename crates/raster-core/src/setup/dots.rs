//! Setting up the dots of a density. Their order does not matter, so they are sorted by their rows.

use crate::geometry::{Bounds, Pixel, Point, Slice, Transform, floor};
use crate::model::Style;
use crate::pixel::at_level;
use crate::scan::aliased::dots::{PackedDot, ROWS};
use crate::shape::{ShapeKind, ShapeList};

/// The dots that are sorted at a time. They then stay in the cache.
const BLOCK: usize = 1 << 15;
/// With fewer dots, sorting costs more than it saves.
const MIN_DOTS: usize = 64;

/// The working memory for a counting sort.
#[derive(Debug, Default)]
pub(super) struct DotSorter {
    /// For each dot, the number of its rows and the dot itself. Those outside the clip have the last number.
    numbers: Vec<u32>,
    dots: Vec<PackedDot>,
    /// For each number, where its next dot goes.
    places: Vec<u32>,
}

impl DotSorter {
    /// Returns false, and adds nothing, unless the dots are summed with no paint or clip path to look at.
    pub(super) fn add(
        &mut self,
        list: &mut ShapeList,
        style: &Style<'_>,
        points: &[Point],
    ) -> bool {
        let is_plain = style.gradient.is_none() && style.pattern.is_none();
        if !(is_plain && list.scope.is_summed && !list.scope.clips_sums && points.len() >= MIN_DOTS)
        {
            return false;
        }
        let clip = list.clip();
        for block in points.chunks(BLOCK).filter(|_| !clip.is_empty()) {
            if !list.has_room() {
                break;
            }
            self.numbers.resize(block.len(), 0);
            self.dots.resize(block.len(), 0);
            at_level!(list.simd, _simd => self.locate(block, style.transform, clip));
            self.sort_into(list, style, clip);
        }
        true
    }

    /// It has no branches, so that the compiler can use vectors.
    #[inline(always)]
    fn locate(&mut self, points: &[Point], transform: Transform, clip: Bounds) {
        let (inside, outside) = (clip.to_rect(), clip.height().div_ceil(ROWS as u32));
        for ((point, number), dot) in points.iter().zip(&mut self.numbers).zip(&mut self.dots) {
            let Point { x, y } = transform.apply(*point);
            let is_inside =
                (x >= inside.min.x) & (x < inside.max.x) & (y >= inside.min.y) & (y < inside.max.y);
            let column = floor(x).wrapping_sub(clip.left) as u32;
            let row = floor(y).wrapping_sub(clip.top) as u32;
            *number = if is_inside { row / ROWS as u32 } else { outside };
            *dot = column.wrapping_mul(ROWS as u32) | (row % ROWS as u32);
        }
    }

    fn sort_into(&mut self, list: &mut ShapeList, style: &Style<'_>, clip: Bounds) {
        let outside = clip.height().div_ceil(ROWS as u32) as usize;
        self.places.clear();
        self.places.resize(outside + 1, 0);
        self.numbers.iter().for_each(|&number| self.places[number as usize] += 1);
        let first = list.arena.dots.len();
        let mut end = 0;
        for (number, place) in self.places.iter_mut().enumerate() {
            let (start, top) = (end, clip.top + number as i32 * ROWS);
            end += std::mem::replace(place, start);
            if end > start && number < outside {
                let dots = Slice::new(first + start as usize..first + end as usize);
                let (origin, width) = (Pixel { x: clip.left, y: top }, clip.width() as i32);
                list.push(
                    style,
                    ShapeKind::PackedDots { dots, origin, width },
                    clip.with_rows(top..top + ROWS),
                );
            }
        }
        let seen = self.places[outside] as usize;
        list.arena.dots.resize(first + self.dots.len(), 0);
        let sorted = &mut list.arena.dots[first..];
        for (&number, &dot) in self.numbers.iter().zip(&self.dots) {
            let place = &mut self.places[number as usize];
            sorted[*place as usize] = dot;
            *place += 1;
        }
        list.arena.dots.truncate(first + seen);
    }
}
