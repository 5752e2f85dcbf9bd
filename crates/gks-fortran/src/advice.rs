//! What the user is told of a program that does not fit its dialect: each substitution once, and at exit, a vendor
//! whose numbers fit better.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::dialect::{self, Dialect};
use crate::error_handling::is_xgks;
use crate::errors::print_to_stderr;
use crate::foreign;
use crate::role::Role;

/// A program that sweeps through a table gets no more lines than this.
const MAX_NOTICES: usize = 12;

/// This outlasts CLOSE GKS.
static RUN: Mutex<Run> = Mutex::new(Run {
    dialect: None,
    told: BTreeSet::new(),
    misfits: BTreeMap::new(),
    clues: Vec::new(),
});

struct Run {
    dialect: Option<&'static Dialect>,
    told: BTreeSet<String>,
    /// For each dialect's name, how many of the program's workstation types it lacks, and how many other things.
    misfits: BTreeMap<&'static str, [u32; 2]>,
    /// What does not fit the dialect in force, in words.
    clues: Vec<String>,
}

/// Prints a notice once. It prints none if NCAR Graphics is linked, whose routines expect these substitutions.
pub(crate) fn tell_once(message: String) {
    let mut run = run();
    if run.told.len() <= MAX_NOTICES
        && !foreign::has_ncar_graphics()
        && run.told.insert(message.clone())
    {
        let more = if run.told.len() > MAX_NOTICES { " (no more of these are shown)" } else { "" };
        print_to_stderr(format_args!("GKS: {message}{more}"));
    }
}

/// Notes a workstation type that the program has used as `role`.
pub(crate) fn note_type(in_force: &'static Dialect, number: i32, role: Role) {
    // The manual gives this type for pages in every dialect that has no other use for it.
    let is_common = (number, role) == (1, Role::PAGES);
    let shows =
        |it: Role| matches!(it, Role::Pages(_) | Role::Window | Role::Terminal | Role::Image);
    let is_alike = |it: Role| it == role || shows(it) && shows(role);
    note(in_force, 0, format!("workstation type {number}"), |it| {
        it.role(number).map_or(is_common, is_alike)
    });
}

/// Notes something else that the program has used, which each dialect either `has` or lacks.
pub(crate) fn note_use(
    in_force: &'static Dialect,
    what: String,
    has: impl Fn(&'static Dialect) -> bool,
) {
    note(in_force, 1, what, has);
}

fn note(
    in_force: &'static Dialect,
    kind: usize,
    what: String,
    has: impl Fn(&'static Dialect) -> bool,
) {
    let lacking =
        Vec::from_iter(dialect::ALL.into_iter().filter(|it| !has(it)).map(|it| it.names[0]));
    let mut run = run();
    run.dialect = Some(in_force);
    lacking.iter().for_each(|name| run.misfits.entry(name).or_default()[kind] += 1);
    if lacking.contains(&in_force.names[0])
        && lacking.len() < dialect::ALL.len()
        && !run.clues.contains(&what)
    {
        run.clues.push(what);
    }
}

/// Suggests the dialects that fit better than the one in force. A program that uses NCAR Graphics or XGKS's C binding
/// gets no advice, since its vendor is known.
pub(crate) fn suggest_dialect() {
    const NAMED_CLUES: usize = 3;
    let run = run();
    let is_known = foreign::has_ncar_graphics() || is_xgks();
    let Some(in_force) = run.dialect.filter(|_| !is_known) else { return };
    let misfits = |it: &Dialect| run.misfits.get(it.names[0]).copied().unwrap_or_default();
    let least = dialect::ALL.into_iter().map(misfits).min().filter(|&it| it < misfits(in_force));
    if let Some(names) = Dialect::names_of(|it| Some(misfits(it)) == least) {
        let clues = run.clues[..run.clues.len().min(NAMED_CLUES)].join(", ");
        print_to_stderr(format_args!(
            "GKS: the program seems to be written for another vendor ({clues}); try SCANBAND_DIALECT={names}"
        ));
    }
}

fn run() -> MutexGuard<'static, Run> {
    RUN.lock().unwrap_or_else(PoisonError::into_inner)
}
