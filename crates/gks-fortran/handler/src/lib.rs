//! The default ERROR HANDLING of Scanband's Fortran binding.
//!
//! As a crate of its own it is an object file of its own, which the linker leaves out of a program
//! that has its own `GERHND`.

#![no_std]

unsafe extern "C" {
    safe fn gerlog_(number: &i32, routine: &i32, file: &i32);
}

#[unsafe(no_mangle)]
extern "C" fn gerhnd_(number: &i32, routine: &i32, file: &i32) {
    gerlog_(number, routine, file);
}
