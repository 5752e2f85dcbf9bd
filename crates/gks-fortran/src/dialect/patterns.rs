//! Patterns that stand in for GR's. Each is as dense as GR's of that number, and no two are the same.
//!
//! A *screen* ranks the 64 cells of a tile, and a pattern inks the cells that rank first.

/// The cells along a tile's side.
pub(super) const SIDE: u32 = 8;

/// The rank of the cell at x and y.
type Screen = fn(u32, u32) -> u32;

const DISPERSED: Screen =
    |x, y| (0..3).fold(0, |rank, bit| rank << 2 | ((x ^ y) >> bit & 1) << 1 | y >> bit & 1);
const VERTICAL: Screen = |x, _| spread(x);
const HORIZONTAL: Screen = |_, y| spread(y);
const RISING: Screen = |x, y| spread(x + y);
const FALLING: Screen = |x, y| spread(x + SIDE - y);
const GRID: Screen = |x, y| spread(x).min(spread(y));
const DIAGONAL_GRID: Screen = |x, y| RISING(x, y).min(FALLING(x, y));
const DOTS: Screen = |x, y| (x % 4).abs_diff(1) + (y % 4).abs_diff(1);
const LARGE_DOT: Screen = |x, y| x.abs_diff(3).pow(2) + y.abs_diff(3).pow(2);
const BRICKS: Screen = |x, y| (y % 4).min((x + y / 4 * 4) % SIDE);
const WAVES: Screen = |x, y| (y + x.abs_diff(4)) % 4;
const RINGS: Screen = |x, y| LARGE_DOT(x, y).abs_diff(9);

/// The screen and the inked cells of patterns 1 to 49.
#[rustfmt::skip]
const FIRST: [(Screen, usize); 49] = [
    (DISPERSED, 4), (DISPERSED, 8), (DISPERSED, 12), (DISPERSED, 16), (DISPERSED, 20), (DISPERSED, 28), (DISPERSED, 32),
    (DISPERSED, 44), (DISPERSED, 48), (DISPERSED, 56), (DISPERSED, 60), (DISPERSED, 64), (LARGE_DOT, 60), (DOTS, 48),
    (DOTS, 32), (GRID, 48), (VERTICAL, 32), (FALLING, 48), (VERTICAL, 16), (DOTS, 24), (DOTS, 8), (GRID, 28), (BRICKS, 22),
    (LARGE_DOT, 1), (DIAGONAL_GRID, 6), (RINGS, 15), (DIAGONAL_GRID, 30), (BRICKS, 16), (WAVES, 14), (RINGS, 33), (DOTS, 4),
    (BRICKS, 8), (DOTS, 16), (GRID, 16), (HORIZONTAL, 32), (FALLING, 16), (HORIZONTAL, 16), (FALLING, 8), (GRID, 8),
    (GRID, 15), (BRICKS, 13), (RINGS, 14), (WAVES, 6), (RISING, 13), (RINGS, 18), (WAVES, 20), (LARGE_DOT, 38),
    (LARGE_DOT, 16), (WAVES, 16),
];
/// Patterns 50 to 108 have from 1 to 59 cells. These are 109 to 119, which are GR's hatches too.
#[rustfmt::skip]
const LAST: [(Screen, usize); 11] = [
    (VERTICAL, 16), (HORIZONTAL, 16), (RISING, 16), (FALLING, 16), (GRID, 28), (DIAGONAL_GRID, 16), (VERTICAL, 8),
    (HORIZONTAL, 8), (RISING, 8), (FALLING, 8), (GRID, 15),
];

/// Ranks the lines of a tile so that any first few are far apart.
fn spread(line: u32) -> u32 {
    line.reverse_bits() >> 29
}

/// The patterns from 1, each with a bit for each cell, row by row.
pub(super) fn like_grs() -> Vec<u64> {
    let greys = (1..=59).map(|count| (DISPERSED, count));
    let mut patterns = Vec::new();
    for (screen, count) in FIRST.into_iter().chain(greys).chain(LAST) {
        let mut cells = Vec::from_iter(0..SIDE * SIDE);
        cells.sort_by_key(|it| (screen(it % SIDE, it / SIDE), DISPERSED(it % SIDE, it / SIDE)));
        let bits = cells[..count].iter().fold(0u64, |bits, it| bits | 1 << it);
        // One that would repeat an earlier pattern is moved, or else has a cell changed.
        let variants = [bits, bits.rotate_left(SIDE + 1), bits.rotate_left(2 * SIDE + 1), bits ^ 2];
        patterns.extend(variants.into_iter().find(|it| !patterns.contains(it)));
    }
    patterns
}

#[test]
fn each_pattern_is_there_and_is_as_dense_as_it_should_be() {
    let patterns = like_grs();
    assert_eq!(patterns.len(), 119);
    assert_eq!(
        [1, 12, 17, 50, 108].map(|number| patterns[number - 1].count_ones()),
        [4, 64, 32, 1, 59]
    );
}
