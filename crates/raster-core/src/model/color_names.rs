//! Reading a colour from text.

use std::fmt;
use std::str::FromStr;

use csscolorparser::NAMED_COLORS;

use super::Color;

/// Characters of a bad colour that its error repeats; more than any name has.
const QUOTED: usize = 32;

/// Text that is not a colour.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseColorError {
    text: String,
}

/// Reads `#rgb`, `#rgba`, `#rrggbb`, `#rrggbbaa`, a CSS name or `transparent`, in any case.
///
/// ```
/// # use raster_core as scanband;
/// use scanband::Color;
///
/// assert_eq!("#F80".parse(), Ok(Color::rgb(255, 136, 0)));
/// assert_eq!("#ff880040".parse(), Ok(Color::rgba(255, 136, 0, 64)));
/// assert_eq!("SteelBlue".parse(), Ok(Color::rgb(70, 130, 180)));
/// assert!("steelbleu".parse::<Color>().unwrap_err().to_string().contains("steelblue"));
/// ```
impl FromStr for Color {
    type Err = ParseColorError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let color = match text.strip_prefix('#') {
            Some(digits) => from_hex(digits),
            None if text.eq_ignore_ascii_case("transparent") => Some(Self::TRANSPARENT),
            None => NAMED_COLORS.get(text.into()).map(|&[r, g, b]| Self::rgb(r, g, b)),
        };
        color.ok_or_else(|| ParseColorError { text: text.chars().take(QUOTED).collect() })
    }
}

fn from_hex(digits: &str) -> Option<Color> {
    let (per_channel, weight) = match digits.len() {
        3 | 4 => (1, 0x11),
        6 | 8 => (2, 1),
        _ => return None,
    };
    let mut rgba = [255; 4];
    for (channel, digits) in rgba.iter_mut().zip(digits.as_bytes().chunks(per_channel)) {
        let next = |value: u32, &digit: &u8| Some(value * 16 + char::from(digit).to_digit(16)?);
        *channel = (digits.iter().try_fold(0, next)? * weight) as u8;
    }
    let [red, green, blue, alpha] = rgba;
    Some(Color::rgba(red, green, blue, alpha))
}

impl fmt::Display for ParseColorError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = &self.text;
        write!(f, "{text:?} is not a colour; ")?;
        let lower = text.to_lowercase();
        let names = NAMED_COLORS.keys().map(|name| name.as_str()).chain(["transparent"]);
        match names.map(|name| (strsim::osa_distance(name, &lower), name)).min() {
            _ if from_hex(text).is_some() => write!(f, "did you mean \"#{text}\"?"),
            Some((..=2, name)) => write!(f, "did you mean {name:?}?"),
            _ => f.write_str("write \"#rgb\", \"#rrggbb\", \"#rrggbbaa\" or a CSS name"),
        }
    }
}

impl std::error::Error for ParseColorError {}
