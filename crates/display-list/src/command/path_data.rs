//! Paths that are written as SVG's path data.

use raster_core::{PathStep, Point, Rect, Transform};
use svgtypes::{Error, SimplePathSegment, SimplifyingPathParser};

/// The characters after a fault that its message repeats.
const QUOTED: usize = 12;

/// Path data that cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the path data {0}")]
pub struct PathDataError(String);

/// Reads a path from the text of an SVG's `d` attribute. Its arcs become cubic curves.
///
/// ```
/// # use display_list as scanband;
/// use scanband::{Recorder, parse_path_data};
///
/// Recorder::new(24, 24)?.filled_path(parse_path_data("M2 12 a10 10 0 0 1 20 0 z")?)?;
/// assert!(parse_path_data("M2 12 L3").is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn parse_path_data(data: &str) -> Result<Vec<PathStep>, PathDataError> {
    let step_of = |segment| match segment {
        SimplePathSegment::MoveTo { x, y } => PathStep::MoveTo(Point::new(x, y)),
        SimplePathSegment::LineTo { x, y } => PathStep::LineTo(Point::new(x, y)),
        SimplePathSegment::Quadratic { x1, y1, x, y } => {
            PathStep::QuadTo(Point::new(x1, y1), Point::new(x, y))
        }
        SimplePathSegment::CurveTo { x1, y1, x2, y2, x, y } => {
            PathStep::CubicTo(Point::new(x1, y1), Point::new(x2, y2), Point::new(x, y))
        }
        SimplePathSegment::ClosePath => PathStep::Close,
    };
    check_arcs(data)?;
    SimplifyingPathParser::from(data)
        .map(|it| it.map(step_of).map_err(|error| explained(data, &error)))
        .collect()
}

/// The parser makes more curves of an arc the larger that is, without limit.
fn check_arcs(data: &str) -> Result<(), PathDataError> {
    const MAX_NUMBER: f64 = 1e15;
    if !data.contains(['a', 'A']) {
        return Ok(());
    }
    let numbers = data.split(|it: char| it.is_ascii_alphabetic() && !matches!(it, 'e' | 'E'));
    let mut numbers =
        numbers.flat_map(|it| svgtypes::NumberListParser::from(it).map_while(Result::ok));
    match numbers.find(|it| *it != 0.0 && !(MAX_NUMBER.recip()..=MAX_NUMBER).contains(&it.abs())) {
        Some(number) => {
            Err(PathDataError(format!("has arcs, and so cannot have a number such as {number:e}")))
        }
        None => Ok(()),
    }
}

fn explained(data: &str, error: &Error) -> PathDataError {
    PathDataError(match *error {
        Error::UnexpectedEndOfStream => "ends in the middle of a command".to_owned(),
        Error::UnexpectedData(1) => "must begin with `M` or `m`".to_owned(),
        Error::UnexpectedData(place)
        | Error::InvalidNumber(place)
        | Error::InvalidChar(_, place) => {
            let rest: String = data.chars().skip(place.saturating_sub(1)).take(QUOTED).collect();
            format!("has no command or number that fits at character {place}, {rest:?}")
        }
        ref other => format!("cannot be read: {other}"),
    })
}

/// The outline of a rectangle, under `transform`.
pub(crate) fn path_of(rect: &Rect, transform: &Transform) -> Vec<PathStep> {
    let [first, rest @ ..] = rect.corners().map(|it| transform.apply(it));
    [&[PathStep::MoveTo(first)][..], &rest.map(PathStep::LineTo), &[PathStep::Close]].concat()
}
