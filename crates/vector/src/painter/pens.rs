//! From a line's style to a pen that readers draw it rightly with.

use raster_core::{Cap, Point, Style};

use crate::canvas::Pen;
use crate::path::{DOT_LENGTH, Path, Step};

/// A dash or a gap is shortened to this. No line on a page is so long.
const LONGEST_DASH: f64 = 1e6;

/// The pen for `style` at `zoom` pixels to a unit. Its dashes and gaps are even in number.
pub(super) fn pen_of(style: &Style<'_>, zoom: f64) -> Pen {
    let lengths = style.dash.iter().cycle().take(style.dash.len() * (1 + style.dash.len() % 2));
    let dash_zoom = zoom * style.dash_scale;
    let mut dash: Vec<f64> = lengths.map(|it| (it * dash_zoom).min(1e300)).collect();
    if style.cap != Cap::Butt {
        // A dash of no length has no direction for its caps, and poppler leaves it out.
        for [on, off] in dash.as_chunks_mut().0 {
            let added = (DOT_LENGTH - *on).clamp(0.0, *off);
            (*on, *off) = (*on + added, *off - added);
        }
    }
    Pen {
        miter_limit: style.miter_limit.clamp(1.0, 1e6),
        dash,
        dash_offset: if style.dash.is_empty() { 0.0 } else { style.dash_offset * dash_zoom },
        ..Pen::solid(style.line_width * zoom, style.cap, style.join)
    }
}

/// Whether a hairline along `path` has a mitre that is longer than one of its legs. The rasterizer rounds such
/// a mitre off. A file has one join for a whole path, so there all its joins are made round.
pub(super) fn has_spike(path: &Path, pen: &Pen) -> bool {
    /// A mitre that is no longer than this, in widths, adds under a tenth of a pixel to the round join.
    const UNSEEN: f64 = 1.5;
    let limit = pen.miter_limit;
    // The direction in which the last step ended, and how far it reached.
    let (mut at, mut last): (Point, Option<(Point, f64)>) = Default::default();
    for step in path.steps() {
        let points = match step {
            Step::Move(to) => {
                (at, last) = (to, None);
                continue;
            }
            Step::Line(to) => [to; 3],
            Step::Cubic(points) => points,
            Step::Close => continue,
        };
        let from = std::mem::replace(&mut at, points[2]);
        let Some(first) = points.into_iter().find(|&it| it != from) else { continue };
        let leg = points.iter().fold(0.0, |most: f64, &it| most.max((it - from).length()));
        if let Some((incoming, last_leg)) = last.filter(|it| it.1.min(leg) < limit * pen.width) {
            let outgoing = first - from;
            let cosine = (incoming.x * outgoing.x + incoming.y * outgoing.y)
                / (incoming.length() * outgoing.length());
            let miter = (2.0 / (1.0 + cosine)).sqrt();
            if (UNSEEN..=limit).contains(&miter) && miter * pen.width > leg.min(last_leg) {
                return true;
            }
        }
        let before_end = [points[1], points[0], from].into_iter().find(|&it| it != at);
        last = before_end.map(|it| (at - it, leg));
    }
    false
}

/// The pen for a line that begins `distance` further into its dashes, with numbers that readers can hold.
pub(super) fn advanced(pen: &Pen, distance: f64) -> Pen {
    let period: f64 = pen.dash.iter().sum();
    let phase = Some((pen.dash_offset + distance).rem_euclid(period))
        .filter(|&it| it < period)
        .unwrap_or(0.0);
    // Each length that is cut loses what lies behind the phase first.
    let (mut behind, mut dash_offset) = (phase, 0.0);
    for &length in &pen.dash {
        if behind >= 0.0 {
            dash_offset += (length.min(LONGEST_DASH) - (length - behind).max(0.0)).max(0.0);
        }
        behind -= length;
    }
    Pen { dash: pen.dash.iter().map(|it| it.min(LONGEST_DASH)).collect(), dash_offset, ..*pen }
}

#[test]
fn a_pattern_is_advanced_and_shortened_without_moving_the_next_dash() {
    let offset_after = |dash: &[f64], distance| {
        advanced(
            &Pen {
                dash: dash.to_vec(),
                dash_offset: -1.0,
                ..Pen::solid(1.0, Cap::Butt, Default::default())
            },
            distance,
        )
        .dash_offset
    };
    assert_eq!([0.0, 4.0, 28.0].map(|it| offset_after(&[6.0, 4.0], it)), [9.0, 3.0, 7.0]);
    assert_eq!(offset_after(&[1e9, 4.0], 1e9 - 9.0), LONGEST_DASH - 10.0);
    assert_eq!(offset_after(&[1e9, 4.0], 1e9 + 2.0), LONGEST_DASH + 1.0);
}
