use std::collections::BTreeMap;
use std::path::PathBuf;

use clap::Args;
use scanband::DisplayList;

use super::flags::ResourceFlags;
use super::{Failure, io};

/// Report the errors in a display list, or else summarise it
#[derive(Debug, Args)]
#[command(after_help = "Example:
  scanband check map.ron")]
pub(super) struct Check {
    /// The display list or SVG, or - for standard input
    list: PathBuf,

    #[command(flatten)]
    resources: ResourceFlags,
}

impl Check {
    pub(super) fn run(self) -> Result<(), Failure> {
        let list = self.load()?;
        let mut counts = BTreeMap::<&str, usize>::new();
        for command in list.commands() {
            *counts.entry(command.name()).or_default() += 1;
        }
        let mut report = format!(
            "{}: valid, {} pixels, {}, {}, {}\n",
            io::name_of(&self.list),
            list.size(),
            counted(list.frame_count(), "frame"),
            counted(counts.values().sum(), "command"),
            counted(list.point_count(), "point"),
        );
        report.extend(counts.iter().map(|(name, count)| format!("{count:>10} {name}\n")));
        io::print(&report)
    }

    fn load(&self) -> Result<DisplayList, Failure> {
        let list = self.resources.reader()?.load_with_all_errors(&self.list);
        list.inspect(|it| it.warnings().iter().for_each(|it| io::warn_of(&self.list, it))).map_err(
            |errors| {
                let (name, count) = (io::name_of(&self.list), errors.len());
                let mut reports: Vec<String> =
                    errors.into_iter().map(|it| it.in_file(&name).to_string()).collect();
                reports.extend((count > 1).then(|| format!("{name}: found {count} errors")));
                Failure::Error(reports.join("\nscanband: "))
            },
        )
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
