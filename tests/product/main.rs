//! The whole product, as its users meet it.

#![cfg(feature = "cli")]

mod cli;
mod manual;
mod pitfalls;
mod support;
#[cfg(all(feature = "window", target_os = "linux"))]
mod window;
