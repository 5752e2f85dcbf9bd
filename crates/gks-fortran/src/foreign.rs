//! Functions that the program may or may not be linked with.

/// The address of the symbol `name` in the program, or 0. Stable Rust has no weak references, so assembly stores it.
#[cfg(target_os = "linux")]
macro_rules! address_if_linked {
    ($name:ident, $cell:ident) => {{
        mod reference {
            std::arch::global_asm!(
                concat!(".weak ", stringify!($name)),
                concat!(".pushsection .data.rel.ro.", stringify!($cell), ", \"aw\""),
                ".balign 8",
                concat!(".globl ", stringify!($cell)),
                concat!(".hidden ", stringify!($cell)),
                concat!(stringify!($cell), ": .dc.a ", stringify!($name)),
                ".popsection",
            );
        }
        unsafe extern "C" {
            safe static $cell: usize;
        }
        $cell
    }};
}

#[cfg(not(target_os = "linux"))]
macro_rules! address_if_linked {
    ($name:ident, $cell:ident) => {
        0usize
    };
}

/// Whether the program is linked with NCAR Graphics, nearly all of which calls `ICFELL`.
pub(crate) fn has_ncar_graphics() -> bool {
    address_if_linked!(icfell_, scanband_icfell) != 0
}

/// The descriptor of the file that a Fortran program has open on `unit`.
pub(crate) fn descriptor_of(mut unit: i32) -> Option<i32> {
    let public = address_if_linked!(_gfortran_fnum_i4, scanband_fnum);
    // A static link leaves `FNUM` out, but has the function that it calls.
    let internal = address_if_linked!(_gfortrani_unit_to_fd, scanband_unit_to_fd);
    // SAFETY: those are their types in gfortran's library, and `None` is a null pointer.
    let fnum: Option<extern "C" fn(&mut i32) -> i32> = unsafe { std::mem::transmute(public) };
    // SAFETY: as above.
    let unit_to_fd: Option<extern "C" fn(i32) -> i32> = unsafe { std::mem::transmute(internal) };
    let descriptor = fnum.map(|it| it(&mut unit)).or_else(|| Some(unit_to_fd?(unit)));
    descriptor.filter(|&it| it >= 0)
}
