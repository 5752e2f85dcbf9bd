//! Driving Xvfb with xdotool, and taking screenshots with xwd.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use crate::process::{Process, eventually};
use crate::support::Image;

pub(crate) struct Screen {
    display: String,
    scale: u32,
    _server: Process,
}

impl Screen {
    pub(crate) fn start() -> Self {
        Self::with_scale(1)
    }

    pub(crate) fn with_scale(scale: u32) -> Self {
        Self { scale, ..Self::with_flags(&["-screen", "0", "2600x1600x24"]) }
    }

    pub(crate) fn with_flags(flags: &[&str]) -> Self {
        let mut server = Command::new("Xvfb");
        server.args(["-displayfd", "1", "-nolisten", "tcp", "-noreset"]).args(flags);
        let mut server =
            Process(server.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().expect("Xvfb"));
        let mut number = String::new();
        BufReader::new(server.0.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        Self { display: format!(":{}", number.trim()), scale: 1, _server: server }
    }

    /// Has `command` use this screen.
    pub(crate) fn host<'a>(&self, command: &'a mut Command) -> &'a mut Command {
        command.env("DISPLAY", &self.display).env("WINIT_X11_SCALE_FACTOR", self.scale.to_string())
    }

    /// Starts `command`, and waits for a window with `title` in its title.
    pub(crate) fn open(&self, mut command: Command, title: &str) -> Window<'_> {
        let process = Some(Process::start(self.host(&mut command)));
        Window { process, ..self.find(title) }
    }

    /// Waits for a window with `title` in its title.
    #[track_caller]
    pub(crate) fn find(&self, title: &str) -> Window<'_> {
        Window {
            screen: self,
            process: None,
            id: eventually("a window", || self.search("--name", title)),
        }
    }

    /// Waits for a window of this class, for a program that gives X no title.
    #[track_caller]
    pub(crate) fn find_class(&self, class: &str) -> Window<'_> {
        let id = eventually("a window", || self.search("--class", class));
        Window { screen: self, process: None, id }
    }

    #[track_caller]
    pub(crate) fn wait_until_gone(&self, title: &str) {
        eventually("the window to go", || self.search("--name", title).is_none().then_some(()));
    }

    fn search(&self, by: &str, pattern: &str) -> Option<String> {
        let id = self.run("xdotool", &["search", "--onlyvisible", by, pattern])?;
        Some(String::from_utf8(id).unwrap().trim().to_owned())
    }

    pub(crate) fn run(&self, program: &str, args: &[&str]) -> Option<Vec<u8>> {
        let output =
            Command::new(program).args(args).env("DISPLAY", &self.display).output().expect(program);
        output.status.success().then_some(output.stdout)
    }
}

pub(crate) struct Window<'a> {
    screen: &'a Screen,
    /// The program, if it was started for this window.
    process: Option<Process>,
    id: String,
}

impl Window<'_> {
    pub(crate) fn resize(&self, width: u32, height: u32) {
        self.xdotool(&["windowsize", &self.id, &width.to_string(), &height.to_string()]);
    }

    pub(crate) fn move_to(&self, x: u32, y: u32) {
        self.xdotool(&["windowmove", &self.id, &x.to_string(), &y.to_string()]);
    }

    /// Presses and releases each of some keys, whose names have spaces between them.
    pub(crate) fn key(&self, keys: &str) {
        // With no window manager, nothing else gives the window the keyboard.
        self.xdotool(&Vec::from_iter(
            ["windowfocus", "--sync", &self.id, "key"].into_iter().chain(keys.split(' ')),
        ));
    }

    /// Presses a key, and leaves it down.
    pub(crate) fn hold(&self, key: &str) {
        self.xdotool(&["windowfocus", "--sync", &self.id, "keydown", key]);
    }

    /// Moves the pointer to a place in the window, and does some more of xdotool's commands.
    pub(crate) fn point(&self, (x, y): (u32, u32), then: &str) {
        let commands = format!("mousemove --window {} {x} {y} {then}", self.id);
        self.xdotool(&commands.split_whitespace().collect::<Vec<_>>());
    }

    /// Waits for a screenshot that `is_right`.
    #[track_caller]
    pub(crate) fn wait_for(&self, what: &str, mut is_right: impl FnMut(&Image) -> bool) -> Image {
        eventually(what, || self.screenshot().filter(&mut is_right))
    }

    /// Waits until the window has `expected` with its top left corner at `at`.
    #[track_caller]
    pub(crate) fn wait_until_shows(&self, expected: &Image, at: (usize, usize)) {
        self.wait_for("the right picture", |shot| {
            shot.crop(at, (expected.width, expected.height)).as_ref() == Some(expected)
        });
    }

    /// Waits until the program uses no processor time for a while.
    #[track_caller]
    pub(crate) fn wait_until_idle(&self) {
        self.process().wait_until_idle();
    }

    pub(crate) fn process(&self) -> &Process {
        self.process.as_ref().unwrap()
    }

    #[track_caller]
    pub(crate) fn assert_exits_quietly(self) -> String {
        self.process.unwrap().finish()
    }

    #[track_caller]
    fn xdotool(&self, args: &[&str]) {
        self.screen.run("xdotool", args).expect("xdotool failed");
    }

    /// An xwd file is a header of big-endian words, a colour table, and then the rows.
    fn screenshot(&self) -> Option<Image> {
        let dump = self.screen.run("xwd", &["-silent", "-nobdrs", "-id", &self.id])?;
        let word =
            |index: usize| u32::from_be_bytes(dump[4 * index..][..4].try_into().unwrap()) as usize;
        let (width, height, bytes, stride) = (word(4), word(5), word(11) / 8, word(12));
        let rows = dump[word(0) + 12 * word(19)..].chunks(stride);
        let pixels =
            rows.flat_map(|row| row.chunks(bytes).take(width)).map(|p| [p[2], p[1], p[0], 255]);
        Some(Image { width, height, pixels: pixels.collect() })
    }
}
