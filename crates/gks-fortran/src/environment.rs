//! The settings that environment variables give.

use std::ffi::OsString;

use display_list::Size;
use files::FileFormat;

use crate::dialect::{self, Dialect};
use crate::errors::{Failure, print_to_stderr};
use crate::role::Role;

/// The value of a variable, unless it is unset or empty.
pub(crate) fn from_environment(variable: &str) -> Option<OsString> {
    std::env::var_os(variable).filter(|value| !value.is_empty())
}

/// The size of every workstation, from `SCANBAND_SIZE`.
pub(crate) fn size((width, height): (u32, u32)) -> Result<Size, Failure> {
    let text =
        from_environment("SCANBAND_SIZE").unwrap_or_else(|| format!("{width}x{height}").into());
    let parse = |text: &str| {
        let (width, height) = text.split_once(['x', 'X', '×'])?;
        Some((width.trim().parse().ok()?, height.trim().parse().ok()?))
    };
    let fail = |cause: &dyn std::fmt::Display| {
        Failure::new(26, format!("SCANBAND_SIZE is {text:?}: {cause}"))
    };
    let (width, height) =
        text.to_str().and_then(parse).ok_or_else(|| fail(&"it must be like 800x600"))?;
    Size::new(width, height).map_err(|error| fail(&error))
}

/// The format of pages, from `SCANBAND_FORMAT`.
pub(crate) fn format() -> Result<FileFormat, Failure> {
    let Some(text) = from_environment("SCANBAND_FORMAT") else { return Ok(FileFormat::Png) };
    let format = FileFormat::of_path(format!("page.{}", text.to_string_lossy().trim()));
    format.ok_or_else(|| {
        Failure::new(26, format!("SCANBAND_FORMAT is {text:?}: it must be png, pdf or svg"))
    })
}

/// Whether to anti-alias, if `SCANBAND_ANTIALIAS` says. An unknown value gives a warning.
pub(crate) fn antialias() -> Option<bool> {
    let text = from_environment("SCANBAND_ANTIALIAS")?;
    match text.to_string_lossy().trim().to_lowercase().as_str() {
        "off" | "no" | "false" | "0" => Some(false),
        "on" | "yes" | "true" | "1" => Some(true),
        _ => {
            print_to_stderr(format_args!(
                "GKS: SCANBAND_ANTIALIAS is {text:?}, not on or off; it is ignored"
            ));
            None
        }
    }
}

/// The dialect that `SCANBAND_DIALECT` names.
pub(crate) fn dialect() -> Result<&'static Dialect, Failure> {
    let Some(text) = from_environment("SCANBAND_DIALECT") else { return Ok(dialect::DEFAULT) };
    Dialect::named(text.to_string_lossy().trim()).ok_or_else(|| {
        let names = Dialect::names_of(|_| true).unwrap_or_default();
        Failure::new(26, format!("SCANBAND_DIALECT is {text:?}: it must be {names}"))
    })
}

/// The workstation types that `SCANBAND_TYPES` gives a meaning.
pub(crate) fn types() -> Result<Vec<(i32, Role)>, Failure> {
    let text = from_environment("SCANBAND_TYPES").unwrap_or_default();
    let parse = |entry: &str| {
        let (number, name) = entry.split_once('=')?;
        let role = Role::NAMED.iter().find(|it| it.0.eq_ignore_ascii_case(name.trim()))?.1;
        Some((number.trim().parse().ok()?, role))
    };
    let refuse = |entry: &str| {
        let names = Role::NAMED.map(|it| it.0).join(", ");
        let cause = format!("it must be like 106=window, with one of {names}");
        Failure::new(26, format!("SCANBAND_TYPES has {entry:?}: {cause}"))
    };
    let text = text.to_string_lossy();
    let entries = text.split(',').filter(|entry| !entry.trim().is_empty());
    entries.map(|entry| parse(entry).ok_or_else(|| refuse(entry))).collect()
}
