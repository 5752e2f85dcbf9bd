//! Room for the scan converters in a build that is not optimized.
//!
//! Their vector code is inlined, and without optimization no two of its values share a place on the stack. A frame
//! then takes up to 2 MiB, which is all that a thread has by default.

const DEEP_STACK: usize = 64 << 20;

/// Calls `draw`. In such a build, it does so on a thread with a deep stack, and waits for that.
pub(crate) fn with_room_to_draw<T: Send>(draw: impl FnOnce() -> T + Send) -> T {
    if raster_core::IS_OPTIMIZED {
        return draw();
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(DEEP_STACK).spawn_scoped(scope, draw);
        thread
            .expect("cannot start a thread to draw on")
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
