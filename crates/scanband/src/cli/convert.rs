use std::path::PathBuf;

use clap::{Args, ValueEnum};
use files::{FileFormat, is_foreign_picture};
use scanband::Encoding;

use super::flags::ResourceFlags;
use super::{Failure, io};

/// Convert a display list or an SVG to RON or the binary encoding
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  scanband convert map.ron map.sbl
  scanband convert drawing.svg drawing.ron
  scanband convert map.sbl - --to ron")]
pub(super) struct Convert {
    /// The display list or SVG, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,

    #[command(flatten)]
    resources: ResourceFlags,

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
        if self.to.is_none()
            && (FileFormat::of_path(&self.output).is_some() || is_foreign_picture(&self.output))
        {
            return Err(Failure::Usage(format!(
                "cannot write {}: `convert` writes only lists; `render` writes a PNG, PDF or SVG",
                io::name_of(&self.output)
            )));
        }
        let list = self.resources.reader()?.load_for("render", &self.input)?;
        let other =
            if list.encoding() == Some(Encoding::Ron) { Encoding::Binary } else { Encoding::Ron };
        let encoding = match self.to {
            Some(Target::Ron) => Encoding::Ron,
            Some(Target::Binary) => Encoding::Binary,
            None => Encoding::of_path(&self.output).unwrap_or(other),
        };
        if encoding == Encoding::Binary {
            io::check_not_terminal(&self.output, "a binary list")?;
        }
        io::save(&self.output, |out| Ok(list.write(out, encoding)?))
    }
}
