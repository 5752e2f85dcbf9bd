//! Whole commands from an SVG to a PNG, beside those of resvg and librsvg.

use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::timing::{Frame, geometric_mean, race};

/// Each program's name, its subcommand, and its flag for the output.
const PROGRAMS: [(&str, Option<&str>, Option<&str>); 3] = [
    ("scanband", Some("render"), Some("-o")),
    ("resvg", None, None),
    ("rsvg-convert", None, Some("-o")),
];

/// The three programs must be on the path.
pub(crate) fn run(files: &[String], width: u32, rounds: u32, out: &Path) -> Result<()> {
    ensure!(!files.is_empty(), "no SVG is named");
    println!(
        "\n| file | ms | resvg | rsvg-convert | lead | size beside the smaller of theirs |\n|---|--:|--:|--:|--:|--:|"
    );
    let mut all = Vec::new();
    for file in files {
        let name = Path::new(file).file_stem().unwrap_or_default().display();
        let pngs = PROGRAMS.map(|it| out.join(format!("{name}-{}.png", it.0)));
        let frames = PROGRAMS.iter().zip(&pngs).map(|(&(program, first, output_flag), png)| {
            let mut command = Command::new(program);
            command
                .args(first)
                .args(["--width", &width.to_string(), file])
                .args(output_flag)
                .arg(png)
                .stderr(Stdio::null());
            Box::new(move || {
                ensure!(
                    command.status().with_context(|| format!("cannot run {program}"))?.success(),
                    "{program} fails on {file}"
                );
                Ok(())
            }) as Frame<'_>
        });
        let times = race(rounds, &mut Vec::from_iter(frames))?;
        let sizes =
            pngs.iter().map(|it| Ok(it.metadata()?.len() as f64)).collect::<Result<Vec<_>>>()?;
        let ratios = [times[1].min(times[2]) / times[0], sizes[0] / sizes[1].min(sizes[2])];
        println!(
            "| `{name}` | {:.1} | {:.1} | {:.1} | {:.1} | {:.2} |",
            times[0], times[1], times[2], ratios[0], ratios[1]
        );
        all.push(ratios);
    }
    let [lead, size] = [0, 1].map(|column| geometric_mean(all.iter().map(|it| it[column])));
    println!("| geometric mean | | | | {lead:.1} | {size:.2} |");
    Ok(())
}
