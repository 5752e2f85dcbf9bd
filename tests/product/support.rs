//! Running the program, and looking at what it made.

use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

pub(crate) fn example(name: &str) -> String {
    format!("{}/examples/lists/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// A list of 64 by 64 pixels, whose commands begin on its second line.
pub(crate) fn list(commands: &str) -> String {
    format!("DisplayList(version: 3, size: (64, 64), commands: [\n{commands}\n])")
}

/// Commands, one to a line, that take many minutes to draw on 4000 by 4000 pixels, and half a
/// minute or more on 700 by 300.
#[cfg(unix)]
pub(crate) fn endless_frame() -> String {
    let discs = "Disc(center: (2000, 2000), radius: 4000),\n".repeat(100_000);
    format!(
        "Color(\"#0001\"),\nInterior(Hatch(angle: 30, spacing: 3)),\n{discs}Interior(Solid),\nColor(\"black\"),\n"
    )
}

/// An empty folder in which to run the program, with no display.
pub(crate) struct Sandbox(TempDir);

impl Sandbox {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub(crate) fn names(&self) -> Vec<String> {
        let entries = std::fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub(crate) fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_scanband"));
        command.args(args).current_dir(self.0.path());
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET");
        command
    }

    pub(crate) fn run(&self, args: &[&str]) -> Output {
        self.command(args).output().unwrap()
    }

    pub(crate) fn pipe(&self, args: &[&str], input: impl AsRef<[u8]>) -> Output {
        let mut command = self.command(args);
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(input.as_ref()).unwrap();
        child.wait_with_output().unwrap()
    }

    /// Renders a list with `flags`.
    #[track_caller]
    pub(crate) fn render(&self, list: &str, flags: &[&str]) -> Image {
        Image::decode(&success(self.run(&[&["render", list, "-o", "-"], flags].concat())))
    }
}

/// The standard output of a run that succeeded in silence.
#[track_caller]
pub(crate) fn success(output: Output) -> Vec<u8> {
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    assert_eq!(output.status.code(), Some(0));
    output.stdout
}

/// The message of a run that exited with `code`.
#[track_caller]
pub(crate) fn failure(output: Output, code: i32) -> String {
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(code), "{message}");
    message
}

#[derive(PartialEq, Eq)]
pub(crate) struct Image {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) pixels: Vec<[u8; 4]>,
}

impl Image {
    pub(crate) fn decode(bytes: &[u8]) -> Self {
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::ALPHA);
        let mut reader = decoder.read_info().unwrap();
        let mut samples = vec![0; reader.output_buffer_size().unwrap()];
        let info = reader.next_frame(&mut samples).unwrap();
        assert_eq!(info.bit_depth, png::BitDepth::Eight);
        let pixels = match info.color_type {
            png::ColorType::Rgba => samples.as_chunks().0.to_vec(),
            _ => samples
                .as_chunks()
                .0
                .iter()
                .map(|&[gray, alpha]| [gray, gray, gray, alpha])
                .collect(),
        };
        Self { width: info.width as usize, height: info.height as usize, pixels }
    }

    pub(crate) fn load(path: &Path) -> Self {
        Self::decode(&std::fs::read(path).unwrap())
    }

    pub(crate) fn at(&self, x: usize, y: usize) -> [u8; 4] {
        self.pixels[y * self.width + x]
    }

    /// A part of the image, if it is all there.
    #[cfg(all(feature = "window", target_os = "linux"))]
    pub(crate) fn crop(
        &self,
        (x, y): (usize, usize),
        (width, height): (usize, usize),
    ) -> Option<Self> {
        let rows = self.pixels.chunks(self.width).skip(y).take(height);
        let pixels: Vec<_> = rows.flat_map(|row| row.iter().skip(x).take(width)).copied().collect();
        (pixels.len() == width * height).then_some(Self { width, height, pixels })
    }

    pub(crate) fn count(&self, color: [u8; 4]) -> usize {
        self.pixels.iter().filter(|&&pixel| pixel == color).count()
    }
}

impl std::fmt::Debug for Image {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "an image of {}x{}", self.width, self.height)
    }
}
