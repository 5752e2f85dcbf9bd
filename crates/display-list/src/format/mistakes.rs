//! Recognizing mistakes that come from JSON, Python and the like. The parser reports only a wrong token.

use ron::Error;

/// How far to look for the brackets round a fault.
const REACH: usize = 80;

/// An example of each value whose parts have names.
const FORMS: [&str; 21] = [
    "Arc(center: (5, 5), radii: (3, 3), start: 0, sweep: 90)",
    "BeginGroup(opacity: 0.5)",
    "CellArray(from: (0, 0), to: (9, 9), cells: Indices([[0, 1]]))",
    "Circle(center: (5, 5), radius: 3)",
    "Clip(min: (0, 0), max: (9, 9))",
    "Disc(center: (5, 5), radius: 3)",
    "Ellipse(center: (5, 5), radii: (4, 2))",
    "FilledEllipse(center: (5, 5), radii: (4, 2))",
    "FilledSector(center: (5, 5), radii: (3, 3), start: 0, sweep: 90)",
    "Interior(CrossHatch(angle: 45, spacing: 6))",
    "Interior(Hatch(angle: 45, spacing: 6))",
    "Interior(Pattern(from: (0, 0), to: (4, 4), cells: Indices([[0, 1]])))",
    r#"LinearGradient(from: (0, 0), to: (9, 0), stops: [(0, "red"), (1, "blue")])"#,
    r#"MarkerEdge(color: "black", width: 1)"#,
    r#"Mesh(points: [(0, 0), (9, 0), (0, 9)], triangles: [(0, 1, 2)], colors: PerFace(["red"]))"#,
    r#"QuadMesh(size: (1, 1), points: [(0, 0), (9, 0), (0, 9), (9, 9)], colors: PerFace(["red"]))"#,
    r#"RadialGradient(center: (5, 5), radius: 3, stops: [(0, "red"), (1, "blue")])"#,
    "Rect(min: (0, 0), max: (9, 9))",
    "Scatter(points: [(1, 2), (3, 4)], sizes: [5, 9])",
    "Sector(center: (5, 5), radii: (3, 3), start: 0, sweep: 90)",
    r#"Text(at: (5, 20), text: "Hello")"#,
];

/// The right form of the value whose bracket is the last one that `before` leaves open.
fn form_of(before: &str) -> Option<&'static str> {
    let mut depth = 0;
    let (open, _) = before.bytes().enumerate().rev().take(4 * REACH).find(|&(_, byte)| {
        depth += i32::from(b")]".contains(&byte)) - i32::from(b"([".contains(&byte));
        depth < 0
    })?;
    let name = before[..open].trim_end().rsplit(|it: char| !it.is_ascii_alphabetic()).next()?;
    FORMS
        .into_iter()
        .find(|form| form.trim_start_matches("Interior(").split('(').next() == Some(name))
}

/// What the writer most likely did, if the fault at byte `at` looks like a known mistake.
pub(super) fn guess(text: &str, at: usize, error: &Error) -> Option<String> {
    let (before, after) = text.split_at(at);
    let is_first = before.trim_end().ends_with(['(', '[']);
    if let (Error::ExpectedIdentifier | Error::SuggestRawIdentifier(_), Some(form)) =
        (error, form_of(before))
        && (is_first || decimal_comma(before, after).is_none())
    {
        return Some(format!("each value needs its name, with a field as in `{form}`"));
    }
    let wants_pair = matches!(error, Error::ExpectedStructLike);
    Some(match after.chars().next()? {
        quote @ ('“' | '”' | '„' | '‘' | '’' | '«' | '»') => {
            format!("{quote} is a curly quote; a string goes between straight ones, as \"this\"")
        }
        dash @ ('−' | '–' | '—' | '‐' | '‑') => {
            format!("{dash} is not the plain minus sign, -")
        }
        '#' if !matches!(error, Error::ExpectedString) => {
            "a comment begins with //, not #".to_owned()
        }
        '[' if wants_pair => "expected round brackets, as in (1, 2)".to_owned(),
        _ if matches!(error, Error::ExpectedArray) => {
            "expected a list in square brackets, as in [6, 4] or [(1, 2), (3, 4)]".to_owned()
        }
        _ if matches!(error, Error::ExpectedOption) => {
            "this value is optional, so it is written as in Some(20), or as None".to_owned()
        }
        '0'..='9' | '-' if wants_pair => "expected round brackets, as in (1, 2)".to_owned(),
        '"' if matches!(error, Error::ExpectedIdentifier) => {
            "expected a name: a keyword has no quotes, and a field begins as in `text: `".to_owned()
        }
        '(' if after.starts_with("()") && matches!(error, Error::ExpectedComma) => {
            "a command that has no values has no brackets".to_owned()
        }
        _ if matches!(error, Error::InvalidEscape(cause) if cause.contains("Unicode")) => {
            r"this escape is not a whole character; write the character itself, or its number as in \u{b5}".to_owned()
        }
        '=' => "a field's name is followed by a colon, not =".to_owned(),
        _ if matches!(error, Error::ExpectedString) => {
            "expected a string in double quotes, as \"this\"".to_owned()
        }
        '.' if before.ends_with(|it: char| it.is_ascii_digit()) && !has_point(before) => {
            "expected a whole number".to_owned()
        }
        // A decimal comma makes too many values, so its fault is at neither end of them.
        ')' | ']' => return None,
        _ if is_first => return None,
        _ => {
            let number = decimal_comma(before, after)?;
            let fixed = number.replace(',', ".");
            format!(
                "there are too many values here; if {number} has a decimal comma, write {fixed}"
            )
        }
    })
}

/// Whether the number that `text` ends with has a decimal point already.
fn has_point(text: &str) -> bool {
    text.trim_end_matches(|it: char| it.is_ascii_digit()).ends_with('.')
}

/// Digits, a comma and digits with no space between, in the brackets round the fault.
fn decimal_comma(before: &str, after: &str) -> Option<String> {
    let is_inside = |it: &char| !"()[]\"\n".contains(*it);
    let mut near: Vec<char> = before.chars().rev().take(REACH).take_while(is_inside).collect();
    near.reverse();
    near.extend(after.chars().take(REACH).take_while(is_inside));
    let words = String::from_iter(near);
    let mut words = words.split([' ', ';', ':', '\t']).map(|word| word.trim_matches(','));
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|it| it.is_ascii_digit());
    let is_number = |word: &&str| {
        let parts: Vec<&str> = word.trim_start_matches('-').split(',').collect();
        parts.len() > 1 && parts.into_iter().all(is_digits)
    };
    Some(words.find(is_number)?.splitn(3, ',').take(2).collect::<Vec<_>>().join(","))
}

#[test]
fn every_form_is_a_valid_command() {
    for form in FORMS {
        let command = super::parse_line(form.as_bytes()).unwrap().unwrap();
        crate::Recorder::sizeless().push(command).unwrap();
    }
}
