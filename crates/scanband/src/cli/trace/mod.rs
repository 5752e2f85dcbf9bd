mod report;

use std::path::{Path, PathBuf};

use clap::{Args, Parser};
use scanband::{Device, FileFormat, Pdf, VectorOptions, View};

use super::{Failure, io};
use crate::catalog::{self, Algorithm, Figure, sheet};

/// The most pages that `--step all` writes.
const MAX_PAGES: usize = 500;

/// Print or draw the steps of a classic algorithm; alone, list the algorithms
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  scanband trace
  scanband trace bresenham 5,8 9,11
  scanband trace bresenham 0,0 8,4 --compare midpoint
  scanband trace midpoint-circle 10 --step all -o lecture.pdf")]
pub(super) struct Trace {
    /// Such as bresenham or michener
    algorithm: Option<String>,

    /// Such as 5,8 9,11 for a line, or 17 for a circle [default: an example]
    #[arg(value_name = "ARGS", allow_hyphen_values = true)]
    arguments: Vec<String>,

    #[command(flatten)]
    flags: Flags,
}

#[derive(Debug, Parser)]
#[command(name = "scanband trace", about = None, long_about = None)]
struct Flags {
    /// Show this algorithm beside the first
    #[arg(long, value_name = "ALGORITHM")]
    compare: Option<String>,

    /// Draw the trace in a .svg, .pdf or .png file, and print nothing
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Draw this step, counted from 0, with its candidates; or `all`, as the pages of a PDF
    #[arg(long, value_name = "N")]
    step: Option<String>,
}

impl Trace {
    pub(super) fn run(mut self) -> Result<(), Failure> {
        self.take_late_flags()?;
        let Some(name) = &self.algorithm else { return io::print(&report::listing()) };
        let algorithms: Vec<&Algorithm> = [name]
            .into_iter()
            .chain(&self.flags.compare)
            .map(|it| find(it))
            .collect::<Result<_, _>>()?;
        let (kind, example) = (algorithms[0].kind, algorithms[0].example());
        if let Some(other) = algorithms.iter().find(|it| it.kind.usage() != kind.usage()) {
            return Err(Failure::Usage(format!(
                "{name} and {} draw different kinds of figure",
                other.name
            )));
        }
        let mut words: Vec<&str> = self.arguments.iter().map(String::as_str).collect();
        if words.is_empty() {
            words = example.split(' ').collect();
        }
        let trace = |algorithm: &&'static Algorithm| {
            Ok(algorithm.trace(&Figure::parse(algorithm.kind, &words)?))
        };
        let traces: Vec<catalog::Trace> =
            algorithms.iter().map(trace).collect::<Result<_, String>>().map_err(|problem| {
                Failure::Usage(format!("{problem}, as in `scanband trace {name} {example}`"))
            })?;
        let arguments = words.join(" ").replace(char::is_control, "\u{fffd}");
        match (&self.flags.output, &self.flags.step) {
            (Some(path), step) => save(&traces, &arguments, step.as_deref(), path),
            (None, Some(_)) => {
                Err(Failure::Usage("--step draws a picture, so it needs -o FILE".to_owned()))
            }
            (None, None) => io::print(&report::report(&traces, &arguments)),
        }
    }

    /// Arguments may begin with a minus sign, so the flags that follow one were taken for more of them.
    fn take_late_flags(&mut self) -> Result<(), Failure> {
        let is_flag = |word: &String| word.starts_with("--") || word.starts_with("-o");
        let mut late = vec![String::new()];
        while let Some(at) = self.arguments.iter().position(is_flag) {
            let has_value = self.arguments[at].contains('=')
                || self.arguments[at].strip_prefix("-o").is_some_and(|it| !it.is_empty());
            late.extend(
                self.arguments.drain(at..self.arguments.len().min(at + 2 - usize::from(has_value))),
            );
        }
        let usage = |error: clap::Error| {
            Failure::Usage(error.to_string().trim_start_matches("error: ").trim_end().to_owned())
        };
        self.flags.try_update_from(late).map_err(usage)
    }
}

fn find(name: &str) -> Result<&'static Algorithm, Failure> {
    Algorithm::named(name).ok_or_else(|| {
        let names = catalog::ALL.iter().map(|it| it.name);
        let nearest = names.min_by_key(|known| strsim::osa_distance(known, name));
        let is_near = |known: &&str| strsim::osa_distance(known, name) <= 2 || known.contains(name);
        Failure::Usage(match nearest.filter(is_near) {
            Some(nearest) => format!("unknown algorithm {name:?}; did you mean {nearest:?}?"),
            None => format!("unknown algorithm {name:?}; `scanband trace` alone lists them"),
        })
    })
}

fn save(
    traces: &[catalog::Trace],
    arguments: &str,
    step: Option<&str>,
    path: &Path,
) -> Result<(), Failure> {
    let usage = |message: String| Err(Failure::Usage(message));
    let Some(format) = FileFormat::of_path(path) else {
        return usage(format!("{path:?} must end in .svg, .pdf or .png"));
    };
    let count = traces.iter().map(|it| it.decisions.len()).max().unwrap_or(0);
    let pages: Vec<Option<usize>> = match step.map(|it| (it, it.parse::<usize>())) {
        None => vec![None],
        Some(("all", _)) if format != FileFormat::Pdf => {
            return usage("--step all needs a .pdf file".to_owned());
        }
        Some(("all", _)) if count > MAX_PAGES => {
            return usage(format!("{count} steps are more than the limit of {MAX_PAGES} pages"));
        }
        Some(("all", _)) => (1..=count).map(Some).chain([None]).collect(),
        Some((_, Ok(number))) if number < count => vec![Some(number + 1)],
        Some((text, _)) => {
            return usage(format!("--step is {text:?}, and must be `all` or less than {count}"));
        }
    };
    let (mut device, mut pdf) = (Device::new(), Pdf::new(VectorOptions::new()));
    for shown in pages {
        let page = sheet::draw(traces, arguments, shown)
            .map_err(|error| Failure::Error(error.to_string()))?;
        match format {
            FileFormat::Pdf => _ = device.add_page(&mut pdf, &page, &View::new(page.size()))?,
            FileFormat::Svg => _ = device.save_svg(&page, path)?,
            _ => device.save_png(&page, path)?,
        }
    }
    if format == FileFormat::Pdf { Ok(pdf.save(path)?) } else { Ok(()) }
}
