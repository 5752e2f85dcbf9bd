//! The default ERROR HANDLING of XGKS's C binding.
//!
//! As a crate of its own it is an object file of its own, which the linker leaves out of a program
//! that has its own `gerrorhand`.

#![no_std]

use core::ffi::c_void;

unsafe extern "C" {
    safe fn gerrorlog(number: i32, function: i32, file: *mut c_void) -> i32;
}

#[unsafe(no_mangle)]
extern "C" fn gerrorhand(number: i32, function: i32, file: *mut c_void) -> i32 {
    gerrorlog(number, function, file)
}
