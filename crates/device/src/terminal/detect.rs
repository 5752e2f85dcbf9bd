//! What a terminal can show.

use std::io;
use std::time::{Duration, Instant};

use tty::Replies;

use super::kitty;

/// How long a terminal has to answer. All do, unless they are only pretending to be one.
const TIMEOUT: Duration = Duration::from_millis(1500);
/// If tmux passes nothing through there is no answer, so the wait is only this, and a few times the first.
const TMUX_TIMEOUT: Duration = Duration::from_millis(400);
/// tmux drops a sequence of over 1 MiB.
const TMUX_PIECE: usize = 1 << 19;

const ASK_NAME: &str = "\x1b[>0q";
/// The size of a cell and of the text area, and the limits on a sixel image's colours and size.
const ASK_SIZES: &str = "\x1b[16t\x1b[14t\x1b[?1;1;0S\x1b[?2;1;0S";
const ASK_KITTY: &str = "\x1b_Gi=1,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\";
const ASK_ATTRIBUTES: &str = "\x1b[c";
const SIXEL_ATTRIBUTE: u32 = 4;

/// A way to send pixels to a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Protocol {
    /// kitty's, which Ghostty, WezTerm and Konsole have too.
    Kitty,
    /// iTerm2's.
    Iterm,
    /// DEC's.
    Sixel,
    /// Coloured half blocks, which need no graphics.
    Blocks,
}

impl Protocol {
    /// Each protocol, with its word in flags and variables.
    pub const NAMED: [(&str, Self); 4] = [
        ("kitty", Self::Kitty),
        ("iterm", Self::Iterm),
        ("sixel", Self::Sixel),
        ("blocks", Self::Blocks),
    ];

    /// The protocol of that name.
    pub fn named(word: &str) -> Option<Self> {
        Self::NAMED.iter().find(|it| it.0.eq_ignore_ascii_case(word.trim())).map(|it| it.1)
    }

    pub(super) fn from_environment() -> io::Result<Option<Self>> {
        let word = variable("SCANBAND_TERMINAL");
        let message =
            format!("SCANBAND_TERMINAL is {word:?}: it must be kitty, iterm, sixel or blocks");
        match Self::named(&word) {
            None if !word.is_empty() => Err(io::Error::new(io::ErrorKind::InvalidInput, message)),
            named => Ok(named),
        }
    }
}

#[derive(Debug)]
pub(super) struct Abilities {
    pub(super) protocol: Protocol,
    pub(super) passes_through_tmux: bool,
    pub(super) is_held_back_by_tmux: bool,
    /// Whether kitty's images are shown by characters, which tmux keeps in their pane.
    pub(super) uses_placeholders: bool,
    pub(super) has_true_color: bool,
    /// The pixels of a cell, if the system does not know them.
    pub(super) cell: Option<[u32; 2]>,
    pub(super) max_size: [u32; 2],
    pub(super) sixel_colors: usize,
}

impl Abilities {
    /// A `chosen` protocol is used whatever the terminal says.
    pub(super) fn find(chosen: Option<Protocol>, is_terminal: bool) -> Self {
        let start = Instant::now();
        let may_ask = is_terminal && variable("TERM") != "dumb";
        let near = may_ask
            .then(|| ask(&format!("{ASK_NAME}{ASK_SIZES}{ASK_ATTRIBUTES}"), TIMEOUT))
            .flatten();
        let in_tmux = match near.as_ref().and_then(|it| it.name.as_ref()) {
            Some(name) => name.starts_with("tmux"),
            None => !variable("TMUX").is_empty() || variable("TERM").starts_with("tmux"),
        };
        // Only now can kitty's query be sent, since tmux would take it for the pane's title.
        let far = match (&near, chosen) {
            (None, _) | (_, Some(Protocol::Blocks)) => None,
            _ if in_tmux => {
                let queries = wrapped(&format!("{ASK_KITTY}{ASK_NAME}{ASK_SIZES}{ASK_ATTRIBUTES}"));
                ask(&queries, TMUX_TIMEOUT + 4 * start.elapsed())
            }
            // So would GNU screen.
            (Some(near), _) if variable("TERM").starts_with("screen") => Some(near.clone()),
            (Some(near), _) => {
                let answer = ask(&format!("{ASK_KITTY}{ASK_ATTRIBUTES}"), TIMEOUT);
                Some(Replies {
                    takes_kitty: answer.is_some_and(|it| it.takes_kitty),
                    ..near.clone()
                })
            }
        };
        Self::of(chosen, near, far, in_tmux)
    }

    /// `far` is from the terminal itself. `near` is from tmux, if that is between.
    fn of(
        chosen: Option<Protocol>,
        near: Option<Replies>,
        far: Option<Replies>,
        in_tmux: bool,
    ) -> Self {
        let tmux_has_sixel = in_tmux && near.as_ref().is_some_and(has_sixel);
        let detected = match &far {
            Some(far) => best_of(far),
            None if tmux_has_sixel => Protocol::Sixel,
            None if in_tmux => Protocol::Blocks,
            None => best_in_environment(),
        };
        let protocol = chosen.unwrap_or(detected);
        let is_sixel = protocol == Protocol::Sixel;
        let has_true_color = matches!(&*variable("COLORTERM"), "truecolor" | "24bit")
            || near.as_ref().map_or(chosen.is_some(), |it| it.name.is_some());
        let is_held_back_by_tmux = in_tmux && far.is_none() && chosen.is_none() && !is_sixel;
        let told = far.or(near).unwrap_or_default();
        let window = tty::window_size();
        let area = told.area.zip(window).filter(|_| !in_tmux);
        let cell = told
            .cell
            .or(area.map(|(area, it)| [0, 1].map(|side| (area[side] / it.cells[side]).max(1))));
        Self {
            protocol,
            passes_through_tmux: in_tmux
                && protocol != Protocol::Blocks
                && !(is_sixel && tmux_has_sixel),
            is_held_back_by_tmux,
            uses_placeholders: in_tmux
                && protocol == Protocol::Kitty
                && told.name.as_deref().is_none_or(kitty::has_placeholders),
            has_true_color,
            // The system's figure follows a change of font, but tmux makes one up.
            cell: cell
                .filter(|_| in_tmux || window.is_none_or(|it| it.cell.is_none()))
                .map(|it| it.map(|side| side.min(1024))),
            max_size: told.sixel_size.filter(|_| is_sixel).unwrap_or([u32::MAX; 2]),
            sixel_colors: told.sixel_colors.map_or(255, |it| it.clamp(2, 255) as usize),
        }
    }

    /// Whether a picture is lines of characters.
    pub(super) fn draws_with_text(&self) -> bool {
        self.uses_placeholders || self.protocol == Protocol::Blocks
    }

    pub(super) fn max_rows(&self) -> u32 {
        if self.uses_placeholders { kitty::row_marks().count() as u32 } else { u32::MAX }
    }

    /// An escape sequence, as it must be written to reach the terminal itself.
    pub(super) fn passed_through(&self, sequence: &str) -> String {
        if self.passes_through_tmux { wrapped(sequence) } else { sequence.to_owned() }
    }
}

/// The replies, if they came in time.
fn ask(queries: &str, timeout: Duration) -> Option<Replies> {
    // Some terminals print a query that they do not know, so that is erased.
    let (queries, last) =
        queries.strip_suffix(ASK_ATTRIBUTES).map_or((queries, ""), |it| (it, ASK_ATTRIBUTES));
    tty::ask(&format!("\x1b7{queries}\x1b8\x1b[K{last}"), timeout)
        .filter(|it| it.attributes.is_some())
}

fn wrapped(sequence: &str) -> String {
    let wrap = |piece: &[u8]| {
        format!("\x1bPtmux;{}\x1b\\", String::from_utf8_lossy(piece).replace('\x1b', "\x1b\x1b"))
    };
    sequence.as_bytes().chunks(TMUX_PIECE).map(wrap).collect()
}

fn has_sixel(replies: &Replies) -> bool {
    // The first attribute is the class of the terminal.
    replies.attributes.iter().flatten().skip(1).any(|&it| it == SIXEL_ATTRIBUTE)
}

fn best_of(replies: &Replies) -> Protocol {
    let name = replies.name.as_deref().unwrap_or_default();
    if replies.takes_kitty {
        Protocol::Kitty
    } else if ["iTerm2", "WezTerm", "mintty"].iter().any(|it| name.starts_with(it))
        || best_in_environment() == Protocol::Iterm
    {
        Protocol::Iterm
    } else if has_sixel(replies) {
        Protocol::Sixel
    } else {
        Protocol::Blocks
    }
}

/// For a terminal that cannot be asked. Only `TERM` and `LC_TERMINAL` cross ssh.
fn best_in_environment() -> Protocol {
    match [&*variable("TERM"), &*variable("TERM_PROGRAM"), &*variable("LC_TERMINAL")] {
        ["xterm-kitty" | "xterm-ghostty", ..] => Protocol::Kitty,
        [_, "iTerm.app" | "WezTerm" | "mintty", _] | [.., "iTerm2"] => Protocol::Iterm,
        ["foot" | "mlterm", ..] => Protocol::Sixel,
        _ => Protocol::Blocks,
    }
}

fn variable(name: &str) -> String {
    std::env::var_os(name).unwrap_or_default().to_string_lossy().into_owned()
}
