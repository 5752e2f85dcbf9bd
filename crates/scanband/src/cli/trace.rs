use std::collections::BTreeSet;

use clap::Args;
use scanband::classic::{self, Step};

use super::{Failure, io};
use crate::catalog::{self, Algorithm, Figure, Kind, short};

/// The most pixels on a side of a picture that is printed.
const WIDEST: i32 = 160;

/// Print the steps of a classic algorithm; alone, list the algorithms
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  scanband trace
  scanband trace bresenham 5,8 9,11
  scanband trace michener 17")]
pub(super) struct Trace {
    /// Such as bresenham or michener
    algorithm: Option<String>,

    /// Such as 5,8 9,11 for a line, or 17 for a circle [default: an example]
    #[arg(value_name = "ARGS", allow_hyphen_values = true)]
    arguments: Vec<String>,
}

impl Trace {
    pub(super) fn run(self) -> Result<(), Failure> {
        let Some(name) = &self.algorithm else { return io::print(&listing()) };
        let algorithm = Algorithm::named(name).ok_or_else(|| {
            let nearest = catalog::ALL
                .iter()
                .map(|it| it.name)
                .min_by_key(|known| strsim::osa_distance(known, name));
            Failure::Usage(format!(
                "unknown algorithm {name:?}; did you mean {:?}?",
                nearest.unwrap_or_default()
            ))
        })?;
        let example = algorithm.kind.usage().1;
        let mut words: Vec<&str> = self.arguments.iter().map(String::as_str).collect();
        if words.is_empty() {
            words = example.split(' ').collect();
        }
        let figure = Figure::parse(algorithm.kind, &words).map_err(|problem| {
            Failure::Usage(format!("{problem}, as in `scanband trace {name} {example}`"))
        })?;
        io::print(&report(
            algorithm,
            &figure,
            &words.join(" ").replace(char::is_control, "\u{fffd}"),
        ))
    }
}

fn listing() -> String {
    let group = |group: &[Algorithm]| {
        let lines: String =
            group.iter().map(|it| format!("  {:<20}{}\n", it.name, it.summary)).collect();
        format!("\nscanband trace NAME {}\n{lines}", group[0].kind.usage().0)
    };
    let groups: String =
        catalog::ALL.chunk_by(|a, b| a.kind.usage() == b.kind.usage()).map(group).collect();
    format!(
        "Integers name pixels, and y grows down. With no arguments, an algorithm draws an example.\n{groups}"
    )
}

fn report(algorithm: &Algorithm, figure: &Figure, arguments: &str) -> String {
    let trace = algorithm.trace(figure);
    let mut parts = vec![format!("{} {arguments}\n{}\n", algorithm.name, algorithm.summary)];
    match figure.kind {
        Kind::Polygon => parts.push(edge_tables(figure)),
        Kind::ClippedLine | Kind::ClippedPolygon => {
            parts.push(table(&trace.clipping, algorithm.decision))
        }
        _ => parts.push(table(&trace.steps, algorithm.decision)),
    }
    parts.push(picture(&trace.steps.iter().map(Step::pixel).collect()));
    parts.join("\n")
}

/// A line for each decision, with the number of pixels that it plots if that is ever more than one.
fn table(steps: &[Step], decision: &str) -> String {
    let counted = steps.iter().any(Step::follows);
    let mut text = format!(
        "{:>5} {:>5} {:>5} {decision:>12}{}\n",
        "step",
        "x",
        "y",
        if counted { "  pixels" } else { "" }
    );
    for (number, group) in steps.chunk_by(|_, next| next.follows()).enumerate() {
        let ((x, y), value) = (group[0].pixel(), short(group[0].decision()));
        let count = if counted { format!("{:>8}", group.len()) } else { String::new() };
        text += &format!("{number:>5} {x:>5} {y:>5} {value:>12}{count}\n");
    }
    text
}

fn edge_tables(figure: &Figure) -> String {
    let mut text = format!("{:>5}  active edges: x (its step, the row it ends on)\n", "y");
    classic::scanline_tables(&[figure.places()], |y, active| {
        let edges = active
            .iter()
            .map(catalog::describe_edge)
            .map(|[x, step, end]| format!("{x} ({step}, {end})"));
        text += &format!("{y:>5}  {}\n", edges.collect::<Vec<_>>().join(";  "));
    });
    text
}

fn picture(pixels: &BTreeSet<(i32, i32)>) -> String {
    let range = |values: Vec<i32>| Some(*values.iter().min()?..=*values.iter().max()?);
    let (xs, ys) = pixels.iter().copied().unzip();
    let (Some(columns), Some(rows)) = (range(xs), range(ys)) else {
        return "0 pixels\n".to_owned();
    };
    let (count, (left, right)) = (pixels.len(), (columns.start(), columns.end()));
    let heading = format!(
        "{count} pixel{}, in columns {left} to {right}\n",
        if count == 1 { "" } else { "s" }
    );
    if right - left >= WIDEST || rows.end() - rows.start() >= WIDEST {
        return format!(
            "{heading}The picture is over {WIDEST} pixels a side, so it is left out.\n"
        );
    }
    let row = |y: i32| {
        let cells: String =
            columns.clone().map(|x| if pixels.contains(&(x, y)) { " #" } else { " ." }).collect();
        format!("{y:>5} {cells}\n")
    };
    heading + &rows.map(row).collect::<String>()
}
