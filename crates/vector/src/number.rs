//! Numbers as short decimals, which PDF and SVG spell alike.

use std::io::Write;

use raster_core::{Point, Transform};

/// How many decimals coordinates are rounded to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Precision {
    decimals: u32,
    /// The units in a pixel.
    scale: f64,
}

/// A point, in the units of a [`Precision`].
pub(crate) type Rounded = [i64; 2];

impl Precision {
    /// For shapes that are defined at a size of 1, and for numbers that are not coordinates.
    pub(crate) const FINE: Self = Self::new(4);

    pub(crate) const fn new(decimals: u32) -> Self {
        Self { decimals, scale: 10u64.pow(decimals) as f64 }
    }

    /// A hundredth of a pixel, or finer so that a page's longer side has at least 50,000 steps.
    pub(crate) fn for_side(pixels: u32) -> Self {
        Self::new((2..5).find(|&it| u64::from(pixels) * 10u64.pow(it) >= 50_000).unwrap_or(5))
    }

    #[inline]
    pub(crate) fn round(self, value: f64) -> i64 {
        // `f64::round` is a library call on most targets.
        (value * self.scale + 0.5f64.copysign(value)) as i64
    }

    #[inline]
    pub(crate) fn round_point(self, point: Point) -> Rounded {
        [self.round(point.x), self.round(point.y)]
    }

    /// Writes so many units, with no zero before the point or at the end of the decimals.
    #[inline]
    pub(crate) fn write_units(self, out: &mut Vec<u8>, units: i64) {
        if units == 0 {
            return out.push(b'0');
        }
        let (mut rest, mut decimals) = (units.unsigned_abs(), self.decimals);
        while decimals > 0 && rest % 10 == 0 {
            (rest, decimals) = (rest / 10, decimals - 1);
        }
        let digits = (rest.ilog10() + 1).max(decimals) as usize;
        let len = usize::from(units < 0) + digits + usize::from(decimals > 0);
        // A copy of fixed length needs no call.
        let (start, mut at) = (out.len(), len);
        out.extend_from_slice(&[b'-'; 24]);
        let text = &mut out[start..];
        for place in 1..=digits {
            at -= 1;
            (text[at], rest) = (b'0' + (rest % 10) as u8, rest / 10);
            if place == decimals as usize {
                at -= 1;
                text[at] = b'.';
            }
        }
        out.truncate(start + len);
    }

    #[inline]
    pub(crate) fn write(self, out: &mut Vec<u8>, value: f64) {
        self.write_units(out, self.round(value));
    }
}

/// Appending to the text of a file.
pub(crate) trait Text {
    fn text(&mut self, text: &str) -> &mut Self;

    /// Any finite number, to seven digits and with no exponent.
    fn number(&mut self, value: f64) -> &mut Self;

    fn rounded(&mut self, value: f64, precision: Precision) -> &mut Self;

    fn integer(&mut self, value: i64) -> &mut Self {
        self.rounded(value as f64, Precision::new(0))
    }

    /// Numbers with a space between each two.
    fn numbers(&mut self, values: impl IntoIterator<Item = f64>) -> &mut Self {
        for (index, value) in values.into_iter().enumerate() {
            self.text(if index > 0 { " " } else { "" }).number(value);
        }
        self
    }

    fn matrix(&mut self, transform: &Transform) -> &mut Self {
        self.numbers(transform.coefficients())
    }
}

impl Text for Vec<u8> {
    #[inline]
    fn text(&mut self, text: &str) -> &mut Self {
        self.extend_from_slice(text.as_bytes());
        self
    }

    fn number(&mut self, value: f64) -> &mut Self {
        write!(self, "{}", to_single(value)).expect("writing to memory cannot fail");
        self
    }

    #[inline]
    fn rounded(&mut self, value: f64, precision: Precision) -> &mut Self {
        precision.write(self, value);
        self
    }
}

/// The nearest number that readers can hold.
pub(crate) fn to_single(value: f64) -> f32 {
    if value.abs() >= 1e-12 { value.clamp(-1e9, 1e9) as f32 } else { 0.0 }
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::seeded())]
    #[test]
    fn units_are_written_as_the_standard_library_writes_them(units in -9_000_000_000i64..9_000_000_000, cut in 0u32..10, decimals in 0u32..6) {
        let (units, mut out) = (units / 10i64.pow(cut) * 10i64.pow(cut % 3), b"x".to_vec());
        Precision::new(decimals).write_units(&mut out, units);
        let value = units as f64 / 10f64.powi(decimals as i32);
        let expected = if value.abs() < 1.0 { value.to_string().replacen("0.", ".", 1) } else { value.to_string() };
        assert_eq!(String::from_utf8(out).unwrap(), format!("x{expected}"));
    }
}
