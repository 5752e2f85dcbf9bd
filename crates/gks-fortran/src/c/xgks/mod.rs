//! XGKS's C binding, which is older than the standard's. `include/xgks/xgks.h` declares it.
//!
//! Its functions have no prototypes, so a `Gfloat` argument comes as a `double`. Each returns the number of its
//! error. An inquiry's lists are from `malloc`, and the program frees them.

/// Defines inquiries. The name after the arrow is that of the error indicator, which is returned.
macro_rules! xgks_inquiries {
    ($(
        fn $name:ident($($parameter:ident: $type:ty),* $(,)?) -> $error:ident { $($body:tt)* }
    )*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name($($parameter: <$type as $crate::c::Parameter>::Raw),*) -> i32 {
            let error = $crate::arguments::Int::default();
            $crate::c::run_inquiry(stringify!($name), Some(&error), |$error| {
                $(let $parameter: $type = $crate::c::accept($parameter, stringify!($parameter))?;)*
                $($body)*
                Ok(())
            });
            error.get()
        }
    )*};
}

mod control;
mod description;
mod device_inquiries;
mod input;
mod output;
mod state;
mod types;
mod workstation;
