//! Telling a terminal's replies from what the user has typed.

/// What a terminal has said.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Replies {
    /// Its primary device attributes. Every terminal gives those, so they mark the end.
    pub attributes: Option<Vec<u32>>,
    /// Its name and version.
    pub name: Option<String>,
    /// Whether it has taken an image by kitty's protocol.
    pub takes_kitty: bool,
    /// The width and the height of a cell, in pixels.
    pub cell: Option<[u32; 2]>,
    /// The width and the height of its text area, in pixels.
    pub area: Option<[u32; 2]>,
    /// The most colours in a sixel image.
    pub sixel_colors: Option<u32>,
    /// The greatest width and height of a sixel image.
    pub sixel_size: Option<[u32; 2]>,
    /// All the other input.
    pub typed: Vec<u8>,
}

impl Replies {
    /// Sorts all the input that has come.
    pub fn parse(mut input: &[u8]) -> Self {
        let mut replies = Self::default();
        while let [first, rest @ ..] = input {
            input = replies.take_reply(input).unwrap_or_else(|| {
                replies.typed.push(*first);
                rest
            });
        }
        replies
    }

    /// Takes the reply that `input` begins with, if there is one, and returns the rest.
    fn take_reply<'a>(&mut self, input: &'a [u8]) -> Option<&'a [u8]> {
        let string = |start: &[u8]| {
            let rest = input.strip_prefix(start)?;
            let len = rest.windows(2).position(|it| it == b"\x1b\\")?;
            Some((String::from_utf8_lossy(&rest[..len]), &rest[len + 2..]))
        };
        if let Some((name, rest)) = string(b"\x1bP>|") {
            self.name = Some(name.into_owned());
            return Some(rest);
        }
        if let Some((answer, rest)) = string(b"\x1b_G") {
            self.takes_kitty |= answer.ends_with(";OK");
            return Some(rest);
        }
        let sequence = input.strip_prefix(b"\x1b[")?;
        let is_private = sequence.starts_with(b"?");
        let sequence = &sequence[usize::from(is_private)..];
        let len = sequence.iter().position(|it| !it.is_ascii_digit() && *it != b';')?;
        let parameters = str::from_utf8(&sequence[..len]).ok()?.split(';');
        let numbers = Vec::from_iter(parameters.map(|it| it.parse().unwrap_or(0)));
        match (is_private, sequence[len], &numbers[..]) {
            (true, b'c', _) => self.attributes = Some(numbers),
            (true, b'S', &[1, 0, colors @ (1..)]) => self.sixel_colors = Some(colors),
            (true, b'S', &[2, 0, width @ (1..), height @ (1..)]) => {
                self.sixel_size = Some([width, height])
            }
            (false, b't', &[4, height @ (1..), width @ (1..)]) => self.area = Some([width, height]),
            (false, b't', &[6, height @ (1..), width @ (1..)]) => self.cell = Some([width, height]),
            (true, b'S', _) | (false, b't', _) => {}
            _ => return None,
        }
        Some(&sequence[len + 1..])
    }
}

#[test]
fn keys_among_the_replies_are_kept() {
    let replies = Replies::parse(
        b"ls\x1bP>|XTerm(379)\x1b\\\x1b[A\x1b[6;13;6t\x1b[?1;0;16S\x1b[?2;3;0S \x1b_Gi=1;OK\x1b\\\x1b[?63;4c\n\x1b",
    );
    let expected = Replies {
        attributes: Some(vec![63, 4]),
        name: Some("XTerm(379)".to_owned()),
        takes_kitty: true,
        cell: Some([6, 13]),
        sixel_colors: Some(16),
        typed: b"ls\x1b[A \n\x1b".to_vec(),
        ..Replies::default()
    };
    assert_eq!(replies, expected);
}
