//! Spelling a letter and its marks with the characters that a font has.
//!
//! Unicode often has several spellings of one letter, such as `é` and `e` with a combining acute accent. A
//! font that has any of them can draw all of them.

use harfrust::unicode::{Decomposed, combining_class, compose, decompose};

/// The characters of `cluster`, in a canonically equivalent spelling, if the font `has` all of them. It
/// follows the shaper: what the font lacks is decomposed, and then whatever the font has is composed.
pub(super) fn respelled(cluster: &str, has: impl Fn(char) -> bool) -> Option<Vec<char>> {
    let mut characters = Vec::new();
    cluster.chars().for_each(|it| add_decomposed(it, &has, &mut characters));
    let class = |character: &char| combining_class(u32::from(*character));
    characters
        .chunk_by_mut(|a, b| class(a) != 0 && class(b) != 0)
        .for_each(|marks| marks.sort_by_key(class));

    let (mut spelled, mut letter) = (Vec::<char>::with_capacity(characters.len()), 0);
    for character in characters {
        // A mark of the same class, or another letter, comes between the letter and this one.
        let is_blocked =
            spelled.len() > letter + 1 && spelled.last().map(class) >= Some(class(&character));
        let composed = spelled
            .get(letter)
            .and_then(|&it| char::from_u32(compose(it.into(), character.into())?));
        match composed.filter(|&it| !is_blocked && has(it)) {
            Some(composed) => spelled[letter] = composed,
            None => {
                letter = if class(&character) == 0 { spelled.len() } else { letter };
                spelled.push(character);
            }
        }
    }
    spelled.iter().all(|&it| has(it)).then_some(spelled)
}

fn add_decomposed(character: char, has: &impl Fn(char) -> bool, out: &mut Vec<char>) {
    let parts = match decompose(character.into()).filter(|_| !has(character)) {
        None => return out.push(character),
        Some(Decomposed::Singleton(only)) => [Some(only), None],
        Some(Decomposed::Pair(first, second)) => [Some(first), Some(second)],
    };
    parts
        .into_iter()
        .flatten()
        .filter_map(char::from_u32)
        .for_each(|it| add_decomposed(it, has, out));
}

#[test]
fn a_letter_is_composed_or_decomposed_as_the_font_needs() {
    for (cluster, font, expected) in [
        ("e\u{301}", "eé", Some("é")),
        ("é", "e\u{301}", Some("e\u{301}")),
        ("e\u{302}\u{323}", "eẹệ", Some("ệ")),
        ("e\u{301}\u{304}", "eé\u{304}", Some("é\u{304}")),
        ("\u{212b}", "Å", Some("Å")),
        ("x\u{301}", "xé", None),
    ] {
        let spelled = respelled(cluster, |it| font.contains(it)).map(String::from_iter);
        assert_eq!(spelled.as_deref(), expected, "{cluster}");
    }
}
