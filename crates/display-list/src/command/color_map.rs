//! Colour maps by name.

use colorous::Gradient;
use raster_core::Color;

const MAPS: [(&str, Gradient); 13] = [
    ("viridis", colorous::VIRIDIS),
    ("inferno", colorous::INFERNO),
    ("magma", colorous::MAGMA),
    ("plasma", colorous::PLASMA),
    ("cividis", colorous::CIVIDIS),
    ("turbo", colorous::TURBO),
    ("cubehelix", colorous::CUBEHELIX),
    ("greys", colorous::GREYS),
    ("blues", colorous::BLUES),
    ("greens", colorous::GREENS),
    ("oranges", colorous::ORANGES),
    ("purples", colorous::PURPLES),
    ("reds", colorous::REDS),
];

const COLORS: usize = 256;

/// A name that no colour map has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no colour map {0:?}; there are {names}, and each with `_r` for its reverse", names = MAPS.map(|it| it.0).join(", "))]
pub struct ColorMapError(String);

/// The 256 colours of a colour map such as `"viridis"`, for a density. `"viridis_r"` is the same in reverse.
///
/// ```
/// # use display_list as scanband;
/// assert_eq!(scanband::color_map("viridis")?[0], "#440154".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn color_map(name: &str) -> Result<Vec<Color>, ColorMapError> {
    let forward = name.strip_suffix("_r");
    let found = MAPS.iter().find(|it| it.0.eq_ignore_ascii_case(forward.unwrap_or(name)));
    let (_, map) = found.ok_or_else(|| ColorMapError(name.chars().take(40).collect()))?;
    let color_at = |index: usize| {
        let it =
            map.eval_rational(if forward.is_some() { COLORS - 1 - index } else { index }, COLORS);
        Color::rgb(it.r, it.g, it.b)
    };
    Ok((0..COLORS).map(color_at).collect())
}
