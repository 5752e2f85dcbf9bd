//! The whole product, as its users meet it.

#![cfg(feature = "cli")]

mod animation;
mod charts;
mod cli;
mod color_fonts;
mod compatibility;
mod figures;
mod files;
mod fonts;
#[cfg(all(target_os = "linux", feature = "window"))]
mod fortran;
mod gks;
#[cfg(target_os = "linux")]
mod limits;
mod manual;
mod pictures;
mod pitfalls;
mod pixels;
#[cfg_attr(not(unix), expect(dead_code, reason = "most of its users need Unix"))]
mod process;
mod seams;
#[cfg(unix)]
mod server;
mod support;
mod svg;
#[cfg(target_os = "linux")]
mod terminal;
mod trace;
mod vector;
#[cfg(all(feature = "window", target_os = "linux"))]
mod window;
#[cfg(target_os = "linux")]
mod writing;
