//! Filling a region of pixels from a seed inside it.
//!
//! Both fills take every pixel of `within` that can be reached from the seed by steps along the
//! axes, without entering one for which `is_boundary` holds.

use std::collections::HashSet;

use super::{Place, Step, widen};
use crate::geometry::Bounds;

/// Flood fill: takes a pixel from a stack, fills it, and stacks each of its four neighbours that is
/// still open. The decision is the number of pixels left on the stack, which can grow large.
pub fn flood_fill(
    seed: Place,
    within: Bounds,
    is_boundary: impl Fn((i32, i32)) -> bool,
    mut plot: impl FnMut(Step),
) {
    let mut seen = HashSet::new();
    let mut claim =
        |&(x, y): &(i32, i32)| within.contains(x, y) && !is_boundary((x, y)) && seen.insert((x, y));
    let mut stack: Vec<_> = [widen(seed)].into_iter().filter(&mut claim).collect();
    while let Some((x, y)) = stack.pop() {
        stack.extend(
            [(x, y - 1), (x, y + 1), (x - 1, y), (x + 1, y)].into_iter().filter(&mut claim),
        );
        plot(Step::new((x, y), stack.len() as f64));
    }
}

/// Scan-line seed fill: takes a seed from a stack, fills its whole span, and stacks one seed for each
/// open run above and below that. The decision is the number of seeds left on the stack.
pub fn seed_fill(
    seed: Place,
    within: Bounds,
    is_boundary: impl Fn((i32, i32)) -> bool,
    mut plot: impl FnMut(Step),
) {
    let (mut stack, mut filled) = (vec![widen(seed)], HashSet::new());
    while let Some((x, y)) = stack.pop() {
        let is_open =
            |x, y| within.contains(x, y) && !is_boundary((x, y)) && !filled.contains(&(x, y));
        if !is_open(x, y) {
            continue;
        }
        let (mut left, mut right) = (x, x);
        while is_open(left - 1, y) {
            left -= 1;
        }
        while is_open(right + 1, y) {
            right += 1;
        }
        for row in [y - 1, y + 1] {
            let ends_run = |&x: &i32| is_open(x, row) && (x == right || !is_open(x + 1, row));
            stack.extend((left..=right).filter(ends_run).map(|x| (x, row)));
        }
        let step = Step::new((x, y), stack.len() as f64);
        plot(step);
        for other in (left..=right).filter(|&other| other != x) {
            plot(Step { pixel: (other, y), follows: true, ..step });
        }
        filled.extend((left..=right).map(|x| (x, y)));
    }
}
