//! The fonts that are drawn with lines. `fonts/README.md` describes their files.

use raster_core::sync::Lazy;
use raster_core::{PathStep, Point};

use super::glyph::Glyph;

/// The ascent and the descent.
pub(super) const BODY: (f64, f64) = (1.25, 0.35);

/// At a fixed pitch, the most of its cell that a glyph's ink takes.
const WIDEST: f64 = 0.72;

/// The number and the data of each glyph, in order.
type Index = Vec<(u32, &'static [u8])>;

static NEWSTROKE: Lazy<Index> = Lazy::new(|| index_of(include_str!("../../fonts/newstroke.txt")));

#[cfg(feature = "extra-fonts")]
static HERSHEY: Lazy<Index> = Lazy::new(|| index_of(include_str!("../../fonts/hershey.txt")));

#[derive(Clone, Copy, Debug)]
pub(super) enum StrokeFont {
    NewStroke,
    /// NewStroke at a fixed pitch.
    Mono,
    /// With its place among the [`HERSHEY_FONTS`](super::HERSHEY_FONTS).
    #[cfg(feature = "extra-fonts")]
    Hershey(usize),
}

impl StrokeFont {
    /// The glyph for the character with the number `code`.
    pub(super) fn glyph(self, code: u32) -> Option<Glyph> {
        let read = |index: &Index, number: u32, (baseline, cap_height): (f64, f64)| {
            let data = index[index.binary_search_by_key(&number, |it| it.0).ok()?].1;
            Some(decode(code, data, baseline, cap_height))
        };
        match self {
            Self::NewStroke => read(&NEWSTROKE, code, (9.0, 21.0)),
            Self::Mono => Self::NewStroke.glyph(code).map(at_fixed_pitch),
            #[cfg(feature = "extra-fonts")]
            Self::Hershey(font) => {
                let map = include_str!("../../fonts/hershey-maps.txt").lines().nth(font)?;
                let number =
                    map.split(' ').nth(code.checked_sub(' '.into())? as usize)?.parse().ok()?;
                // The two cartographic fonts are drawn smaller.
                read(&HERSHEY, number, if font < 2 { (4.0, 9.0) } else { (9.0, 21.0) })
            }
        }
    }
}

fn index_of(file: &'static str) -> Index {
    let entry = |line: &'static str| {
        line.split_once(' ')
            .and_then(|(number, data)| Some((number.parse().ok()?, data.as_bytes())))
    };
    file.lines().map(|line| entry(line).expect("the embedded font is sound")).collect()
}

fn decode(id: u32, data: &[u8], baseline: f64, cap_height: f64) -> Glyph {
    let value = |byte: u8| f64::from(byte) - f64::from(b'R');
    let (left, right) = (value(data[0]), value(data[1]));
    let strokes = data[2..].as_chunks::<2>().0.split(|pair| pair == b" R");
    let steps = strokes.flat_map(|stroke| stroke.iter().enumerate()).map(|(index, &[x, y])| {
        let at = Point::new((value(x) - left) / cap_height, (value(y) - baseline) / cap_height);
        if index == 0 { PathStep::MoveTo(at) } else { PathStep::LineTo(at) }
    });
    Glyph::new(id, (right - left) / cap_height, steps.collect())
}

fn at_fixed_pitch(own: Glyph) -> Glyph {
    if own.advance == 0.0 {
        return own;
    }
    let squeeze = (WIDEST / own.extent.map_or(0.0, |extent| extent.width())).min(1.0);
    let moved = |at: Point| Point::new(at.x * squeeze + (0.5 - squeeze * own.middle()), at.y);
    let steps = own.steps.iter().map(|step| match *step {
        PathStep::MoveTo(at) => PathStep::MoveTo(moved(at)),
        PathStep::LineTo(at) => PathStep::LineTo(moved(at)),
        other => other,
    });
    Glyph::new(own.id, 1.0, steps.collect())
}
