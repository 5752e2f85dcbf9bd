//! What threads share: cancel tokens, identities, and locks that survive a `fork`.

mod cancel;
mod fork;
mod shared;

pub use cancel::CancelToken;
pub use fork::{Lazy, OnceCell, ProcessLocal};
pub use shared::{Identity, Shared};
