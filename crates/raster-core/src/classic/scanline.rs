//! Filling a polygon, by an edge table and an active edge table.

use std::collections::BTreeMap;

use super::{Place, Step, widen};

/// An edge where it crosses a row. Its x is held exactly, as an integer and a remainder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ActiveEdge {
    x: i32,
    remainder: i32,
    width: i32,
    height: i32,
    end: i32,
}

impl ActiveEdge {
    /// The crossing, as a whole number, a numerator and a denominator.
    pub fn x(&self) -> (i32, i32, i32) {
        (self.x, self.remainder, self.height)
    }

    /// What x gains in a row, as a numerator and a denominator.
    pub fn slope(&self) -> (i32, i32) {
        (self.width, self.height)
    }

    /// The row on which the edge ends, and no longer counts.
    pub fn end(&self) -> i32 {
        self.end
    }

    /// The first pixel at or after the crossing.
    fn pixel(&self) -> i32 {
        self.x + i32::from(self.remainder > 0)
    }

    fn exact(&self) -> f64 {
        f64::from(self.x) + f64::from(self.remainder) / f64::from(self.height)
    }
}

/// Fills between each odd crossing of a row and the next. The decision is the x of the first.
///
/// A crossing exactly on a pixel takes it in on the left of a span and leaves it out on the right,
/// so neighbours share no pixel and leave none. Scanband's aliased even-odd fills have these
/// pixels, when the vertices are at pixel centres.
pub fn scanline(rings: &[impl AsRef<[Place]>], mut plot: impl FnMut(Step)) {
    scanline_tables(rings, |y, active| {
        for [left, right] in active.as_chunks().0 {
            for x in left.pixel()..right.pixel() {
                plot(Step { follows: x > left.pixel(), ..Step::new((x, y), left.exact()) });
            }
        }
    });
}

/// Gives `visit` each row of the polygon and its active edge table, in order of x.
///
/// An edge counts on its first row and not on its last. So a top vertex counts twice, a bottom one
/// never, and one that the outline passes through once.
pub fn scanline_tables(rings: &[impl AsRef<[Place]>], mut visit: impl FnMut(i32, &[ActiveEdge])) {
    let mut table = BTreeMap::<i32, Vec<ActiveEdge>>::new();
    for ring in rings.iter().map(AsRef::as_ref) {
        for (&from, &to) in
            ring.iter().zip(ring.iter().cycle().skip(1)).filter(|(from, to)| from.1 != to.1)
        {
            let (top, bottom) =
                if from.1 < to.1 { (widen(from), widen(to)) } else { (widen(to), widen(from)) };
            let (width, height) = (bottom.0 - top.0, bottom.1 - top.1);
            table.entry(top.1).or_default().push(ActiveEdge {
                x: top.0,
                remainder: 0,
                width,
                height,
                end: bottom.1,
            });
        }
    }

    let mut active = Vec::new();
    while let Some(&top) = table.keys().next() {
        for y in top.. {
            active.extend(table.remove(&y).unwrap_or_default());
            active.retain(|edge| edge.end != y);
            if active.is_empty() {
                break;
            }
            active.sort_by(|a, b| a.exact().total_cmp(&b.exact()));
            visit(y, &active);
            for edge in &mut active {
                let sum = edge.remainder + edge.width;
                (edge.x, edge.remainder) =
                    (edge.x + sum.div_euclid(edge.height), sum.rem_euclid(edge.height));
            }
        }
    }
}
