use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::{Cli, Failure, io};

/// Print a script that completes subcommands and flags in a shell
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  scanband completions bash > ~/.local/share/bash-completion/completions/scanband
  scanband completions fish > ~/.config/fish/completions/scanband.fish")]
pub(super) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub(super) fn run(self) -> Result<(), Failure> {
        // Written straight to a closed pipe, it would panic.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "scanband", &mut script);
        io::print(&String::from_utf8_lossy(&script))
    }
}
