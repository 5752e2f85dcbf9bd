use std::collections::BTreeMap;
use std::path::PathBuf;

use clap::Args;

use super::{Failure, io};

/// Validate a display list and summarise it
#[derive(Debug, Args)]
#[command(after_help = "Example:
  scanband check map.ron")]
pub(super) struct Check {
    /// The display list, or - for standard input
    list: PathBuf,
}

impl Check {
    pub(super) fn run(self) -> Result<(), Failure> {
        let list = io::load(&self.list)?;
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
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
