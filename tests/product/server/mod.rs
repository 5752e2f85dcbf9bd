//! The server, on sockets that each test makes for itself.

mod client;
mod examples;
mod limits;
mod protocol;
mod reliability;
mod slow_frames;
mod snapshots;
mod socket_file;
mod surfaces;
mod web;
pub(crate) mod wire;
