//! Other people's readers, and how close their pictures are to ours.

use std::process::Command;

use crate::support::{Image, Sandbox};

/// How far a channel may differ in what counts as the same colour.
const TOLERANCE: u8 = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reader {
    Poppler,
    MuPdf,
    Pdfium,
    Librsvg,
    Chromium,
}

/// The output of a program that must succeed.
#[track_caller]
pub(crate) fn tool(sandbox: &Sandbox, line: &str) -> String {
    let mut words = line.split(' ');
    let output = Command::new(words.next().unwrap())
        .args(words)
        .current_dir(sandbox.path(""))
        .output()
        .expect(line);
    assert!(output.status.success(), "{line}: {output:?}");
    String::from_utf8_lossy(&output.stdout).into_owned()
}

impl Reader {
    pub(crate) const ALL: [Self; 5] =
        [Self::Poppler, Self::MuPdf, Self::Pdfium, Self::Librsvg, Self::Chromium];

    pub(crate) fn ending(self) -> &'static str {
        if matches!(self, Self::Poppler | Self::MuPdf | Self::Pdfium) { "pdf" } else { "svg" }
    }

    /// A page of a file, with at least so many pixels.
    pub(crate) fn draw(
        self,
        sandbox: &Sandbox,
        name: &str,
        page: usize,
        (width, height): (usize, usize),
    ) -> Image {
        _ = std::fs::remove_file(sandbox.path("theirs.png"));
        let line = match self {
            Self::Poppler => format!("pdftoppm -r 96 -png -singlefile -f {page} {name} theirs"),
            Self::MuPdf => format!("mutool draw -q -r 96 -o theirs.png {name} {page}"),
            Self::Pdfium => {
                let line = format!(
                    "pypdfium2 render {name} -o . --prefix theirs_ --format png --scale 1.33333333 --pages {page}"
                );
                tool(sandbox, &line);
                format!("mv theirs_{page}.png theirs.png")
            }
            Self::Librsvg => format!("rsvg-convert -o theirs.png {name}"),
            Self::Chromium => {
                let as_root =
                    if tool(sandbox, "id -u").trim() == "0" { "--no-sandbox " } else { "" };
                format!(
                    "chromium {as_root}--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                     --disable-component-update --disable-sync --user-data-dir=profile --hide-scrollbars --window-size={},{} \
                     --screenshot=theirs.png file://{}",
                    width.max(600),
                    height + 200,
                    sandbox.path(name).display()
                )
            }
        };
        tool(sandbox, &line);
        Image::load(&sandbox.path("theirs.png"))
    }

    /// The share of the ink in either picture that the other has within a pixel, whichever is less.
    pub(crate) fn likeness(self, sandbox: &Sandbox, name: &str, page: usize, ours: &Image) -> f64 {
        let size = (ours.width, ours.height);
        let theirs = self.draw(sandbox, name, page, size);
        found(ours, &theirs, size).min(found(&theirs, ours, size))
    }
}

fn found(one: &Image, other: &Image, (width, height): (usize, usize)) -> f64 {
    let is_same = |a: [u8; 4], b: [u8; 4]| (0..3).all(|it| a[it].abs_diff(b[it]) <= TOLERANCE);
    let near = |at: usize, side: usize| at.saturating_sub(1)..side.min(at + 2);
    let (background, mut ink, mut found) = (one.at(0, 0), 0, 0);
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        let color = one.at(x, y);
        if color != background && !is_same(color, background) {
            ink += 1;
            let neighbors =
                || near(y, height).flat_map(|y| near(x, width).map(move |x| other.at(x, y)));
            // Readers smooth edges each in their own way, so a colour between those of the neighbours counts.
            let is_between = |channel: usize| {
                let (low, high) = (
                    color[channel].saturating_sub(TOLERANCE),
                    color[channel].saturating_add(TOLERANCE),
                );
                neighbors().any(|it| it[channel] >= low)
                    && neighbors().any(|it| it[channel] <= high)
            };
            found += u32::from(is_same(color, other.at(x, y)) || (0..3).all(is_between));
        }
    }
    f64::from(found) / f64::from(ink.max(1))
}

/// Checks each reader's picture of a list against ours.
#[track_caller]
pub(crate) fn assert_alike(
    sandbox: &Sandbox,
    list: &str,
    flags: &[&str],
    readers: &[Reader],
    what: &str,
) {
    for name in ["out.png", "out.pdf", "out.svg"] {
        let output =
            sandbox.run(&[&["render", list, "-o", name, "--antialias", "on"], flags].concat());
        assert!(output.status.success(), "{what}: {output:?}");
    }
    let ours = Image::load(&sandbox.path("out.png"));
    tool(sandbox, "qpdf --check out.pdf");
    let scores = Vec::from_iter(
        readers
            .iter()
            .map(|it| (it, it.likeness(sandbox, &format!("out.{}", it.ending()), 1, &ours))),
    );
    assert!(scores.iter().all(|it| it.1 >= 0.95), "{what}: {scores:?}");
}
