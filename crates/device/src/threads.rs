//! The number of threads that a device has by default.

use std::ffi::OsString;

pub(crate) const MAX_THREADS: usize = 1024;

/// The number that the environment asks for, and otherwise that of the cores which this process may use.
/// An error is a bad value of `SCANBAND_THREADS`.
pub(crate) fn default_threads() -> Result<usize, String> {
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    Ok(asked_for(|name| std::env::var_os(name))?.unwrap_or_else(cores).min(MAX_THREADS))
}

fn asked_for(variable: impl Fn(&str) -> Option<OsString>) -> Result<Option<usize>, String> {
    let text_of = |name| Some(variable(name)?.to_string_lossy().trim().to_owned());
    let count = |text: &str| text.trim().parse().ok().filter(|&it: &usize| it > 0);
    if let Some(value) = text_of("SCANBAND_THREADS").filter(|it| !it.is_empty()) {
        let threads = count(&value).filter(|&it| it <= MAX_THREADS);
        return threads.map(Some).ok_or(value);
    }
    // OpenMP takes a list, with a number for each level of nesting. A bad value is left for it to report.
    Ok(text_of("OMP_NUM_THREADS").and_then(|list| count(list.split(',').next()?)))
}

#[test]
fn our_own_variable_comes_before_that_of_openmp() {
    let ask = |own: &str, openmp: &str| {
        asked_for(|name| Some(if name == "SCANBAND_THREADS" { own } else { openmp }.into()))
    };
    assert_eq!(ask("3", "5"), Ok(Some(3)));
    assert_eq!(ask("", " 5,2"), Ok(Some(5)));
    assert_eq!(ask("", "0"), Ok(None));
    assert_eq!(ask("", "many"), Ok(None));
    for bad in ["0", "-1", "1025", "many"] {
        assert_eq!(ask(bad, "5"), Err(bad.to_owned()));
    }
}
