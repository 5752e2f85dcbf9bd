use std::path::PathBuf;

use clap::{Args, ValueEnum};
use scanband::Encoding;

use super::{Failure, io};

/// Convert a display list between RON and the binary encoding
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  scanband convert map.ron map.sbl
  scanband convert map.sbl - --to ron")]
pub(super) struct Convert {
    /// The display list, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,

    /// The list to write, or - for standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,

    /// The encoding to write [default: RON for .ron, binary for .sbl, else the one IN is not in]
    #[arg(long, value_name = "ENCODING")]
    to: Option<Target>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Target {
    Ron,
    Binary,
}

impl Convert {
    pub(super) fn run(self) -> Result<(), Failure> {
        let list = io::load(&self.input)?;
        let is_named = |extension: &str| {
            self.output.extension().is_some_and(|it| it.eq_ignore_ascii_case(extension))
        };
        let encoding = match self.to {
            Some(Target::Ron) => Encoding::Ron,
            Some(Target::Binary) => Encoding::Binary,
            None if is_named("ron") => Encoding::Ron,
            None if is_named("sbl") || list.encoding() == Some(Encoding::Ron) => Encoding::Binary,
            None => Encoding::Ron,
        };
        if encoding == Encoding::Binary {
            io::check_not_terminal(&self.output, "a binary list")?;
        }
        io::save(&self.output, |out| Ok(list.write(out, encoding)?))
    }
}
