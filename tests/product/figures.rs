//! The manual's figures are what their sources draw today. `docs/figures/renew` makes them again.

use std::path::{Path, PathBuf};

use scanband::gks::MarkerType;

use crate::pictures::renew_if_asked;
use crate::process::example_program;
use crate::support::{Image, Sandbox, example, success};
use crate::trace::{algorithms, trace};

fn docs() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("docs")
}

/// Compares the sandbox's file of this name with the manual's.
fn check(sandbox: &Sandbox, name: &str) {
    let (drawn, stored) = (sandbox.path(name), docs().join("figures").join(name));
    renew_if_asked(&stored, &std::fs::read(&drawn).unwrap());
    assert!(Image::load(&drawn) == Image::load(&stored), "{name} is stale; run docs/figures/renew");
}

fn check_list(name: &str, list: &str) {
    let sandbox = Sandbox::new();
    success(sandbox.pipe(&["render", "-", "-o", name], list));
    check(&sandbox, name);
}

fn check_sheet(name: &str, size: (usize, usize), commands: &str) {
    let start = "Antialias(true), TextHeight(10), TextAlign(Center, Base)";
    check_list(name, &format!("(version: 1, size: {size:?}, commands: [{start}, {commands}])"));
}

#[test]
fn a_figure_after_a_list_is_what_that_draws() {
    let mut count = 0;
    for page in ["tutorial.md", "gallery.md"] {
        for block in std::fs::read_to_string(docs().join(page)).unwrap().split("```ron\n").skip(1) {
            let (list, after) = block.split_once("```").unwrap();
            let link = after.split_once("](figures/").unwrap().1;
            check_list(link.split_once(')').unwrap().0, list);
            count += 1;
        }
    }
    assert!(count >= 4);
}

#[test]
fn the_examples_figures_are_current() {
    let sandbox = Sandbox::new();
    for name in ["gallery", "infographic", "world"] {
        let figure = format!("{name}.png");
        success(sandbox.run(&["render", &example(&format!("{name}.ron")), "-o", &figure]));
        check(&sandbox, &figure);
    }
    for program in ["chart", "density", "gks_plot", "gks_sampler"] {
        success(example_program(program).current_dir(sandbox.path("")).output().unwrap());
        check(&sandbox, &format!("{}.png", program.trim_start_matches("gks_")));
    }
    success(sandbox.run(&["trace", "midpoint-circle", "10", "--step", "4", "-o", "step.png"]));
    check(&sandbox, "step.png");
}

#[test]
fn the_sheet_of_markers_is_current() {
    let page = std::fs::read_to_string(docs().join("format.md")).unwrap();
    let mut commands = String::from("MarkerSize(24), LineWidth(1.5),");
    for (index, number) in (1..=5).chain((-11..=-1).rev()).enumerate() {
        let name = format!("{:?}", MarkerType::new(number));
        assert!(page.contains(&format!(" {name} {number}")), "{name}");
        let (x, y) = (75 + index % 4 * 150, 26 + index / 4 * 84);
        commands += &format!(
            r##"Color("#1f4e9c"), Marker({name}), Polymarker([({x}, {y})]),
            Color("black"), Text(at: ({x}, {}), text: "{name}\n{number}"),"##,
            y + 30
        );
    }
    check_sheet("markers.png", (600, 344), &commands);
}

#[test]
fn the_sheet_of_algorithms_is_current() {
    const PANEL: (usize, usize) = (170, 160);
    const COLUMNS: usize = 6;
    const PIXEL: usize = 4;

    let (names, mut commands) = (algorithms(), String::new());
    for (index, name) in names.iter().enumerate() {
        let (middle, top) = (index % COLUMNS * PANEL.0 + PANEL.0 / 2, index / COLUMNS * PANEL.1);
        commands +=
            &format!(r#"Color("black"), Text(at: ({middle}, {}), text: "{name}"),"#, top + 20);

        let report = trace(name);
        let lines = report.rsplit("in columns").next().unwrap().lines().skip(1);
        let rows: Vec<Vec<&str>> =
            lines.map(|it| it.split_whitespace().skip(1).collect()).collect();
        let left = middle - PIXEL * rows[0].len() / 2;
        let top = top + (PANEL.1 + 20 - PIXEL * rows.len()) / 2;
        for (row, cells) in rows.iter().enumerate() {
            for (column, cell) in cells.iter().enumerate() {
                // A digit is the tenths of the pixel that are covered.
                let alpha = if *cell == "#" { 255 } else { cell.parse().unwrap_or(0) * 25 };
                let (x, y) = (left + PIXEL * column, top + PIXEL * row);
                let (min, max) = ((x, y), (x + PIXEL, y + PIXEL));
                commands +=
                    &format!(r##"Color("#1f4e9c{alpha:02x}"), Rect(min: {min:?}, max: {max:?}),"##);
            }
        }
    }
    let size = (COLUMNS * PANEL.0, names.len().div_ceil(COLUMNS) * PANEL.1);
    check_sheet("algorithms.png", size, &commands);
}

#[test]
fn every_link_in_the_manual_leads_somewhere() {
    let pages = std::fs::read_dir(docs()).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|it| it.is_file()).chain([docs().with_file_name("README.md")]);
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|it: char| !it.is_alphanumeric() && it != '-', "")
    };
    for page in pages {
        let text = std::fs::read_to_string(&page).unwrap();
        let links = text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|it| !it.starts_with("http")) {
            let (file, part) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            assert!(target.exists(), "{page:?} links to {link}");
            if !part.is_empty() {
                let text = std::fs::read_to_string(target).unwrap();
                let mut headings = text.lines().filter(|it| it.starts_with('#'));
                assert!(headings.any(|it| anchor(it) == part), "{page:?} links to {link}");
            }
        }
    }
}
