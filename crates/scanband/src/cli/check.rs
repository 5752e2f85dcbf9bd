use std::collections::BTreeMap;
use std::path::PathBuf;

use clap::Args;
use display_list::{open_list, read_with_all_errors, with_resources};
use scanband::DisplayList;

use super::flags::ResourceFlags;
use super::{Failure, io};

/// Report the errors in a display list, or else summarise it
#[derive(Debug, Args)]
#[command(after_help = "Example:
  scanband check map.ron")]
pub(super) struct Check {
    /// The display list, or - for standard input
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
        let read = || {
            if io::is_standard(&self.list) {
                read_with_all_errors(std::io::stdin().lock())
            } else {
                open_list(&self.list).map_err(|error| vec![error]).and_then(read_with_all_errors)
            }
        };
        with_resources(&self.resources.folders_for(&self.list), read).map_err(|errors| {
            let (name, count) = (io::name_of(&self.list), errors.len());
            let mut reports: Vec<String> =
                errors.into_iter().map(|it| it.in_file(&name).to_string()).collect();
            reports.extend((count > 1).then(|| format!("{name}: found {count} errors")));
            Failure::Error(reports.join("\nscanband: "))
        })
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
