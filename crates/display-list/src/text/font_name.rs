//! The style that the end of a font's name asks for.

/// A name such as `sans-bold`, `Inter 650` or `DejaVu Serif Bold Italic`, taken apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct FontName<'a> {
    pub(super) family: &'a str,
    /// From 1 to [`Self::MAX_WEIGHT`], if the name has one.
    pub(super) weight: Option<u16>,
    pub(super) is_italic: bool,
}

const WEIGHTS: [(&str, u16); 6] = [
    ("light", 300),
    ("regular", 400),
    ("medium", 500),
    ("semibold", 600),
    ("bold", 700),
    ("black", 900),
];

impl<'a> FontName<'a> {
    pub(super) const MAX_WEIGHT: u16 = 1000;

    pub(super) fn parse(name: &'a str) -> Self {
        let last_word = |name: &'a str| name.rsplit_once([' ', '-']);
        let upright = last_word(name)
            .filter(|it| ["italic", "oblique"].iter().any(|word| it.1.eq_ignore_ascii_case(word)));
        let rest = upright.map_or(name, |it| it.0);
        let weighted = last_word(rest).and_then(|(family, word)| {
            let named = WEIGHTS.iter().find(|it| word.eq_ignore_ascii_case(it.0)).map(|it| it.1);
            Some((
                family,
                named.or(word.parse().ok()).filter(|it| (1..=Self::MAX_WEIGHT).contains(it))?,
            ))
        });
        Self {
            family: weighted.map_or(rest, |it| it.0),
            weight: weighted.map(|it| it.1),
            is_italic: upright.is_some(),
        }
    }
}

impl std::fmt::Display for FontName<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.family)?;
        match self.weight.map(|weight| WEIGHTS.iter().find(|it| it.1 == weight).ok_or(weight)) {
            Some(Ok((word, _))) => write!(f, " {}{}", word[..1].to_uppercase(), &word[1..])?,
            Some(Err(weight)) => write!(f, " {weight}")?,
            None => {}
        }
        f.write_str(if self.is_italic { " Italic" } else { "" })
    }
}

#[test]
fn a_weight_and_a_slant_are_taken_from_the_end() {
    for (name, family, weight, is_italic) in [
        ("sans-bold-italic", "sans", Some(700), true),
        ("DejaVu Serif Oblique", "DejaVu Serif", None, true),
        ("Inter 650", "Inter", Some(650), false),
        ("Bold Script 1001", "Bold Script 1001", None, false),
        ("bold", "bold", None, false),
    ] {
        assert_eq!(FontName::parse(name), FontName { family, weight, is_italic });
    }
}
