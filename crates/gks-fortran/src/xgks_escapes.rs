//! XGKS's own Fortran routines. All but one only tune its X window, and are ignored.

use std::sync::Once;

use crate::arguments::{Int, Real};
use crate::dialect::Units;
use crate::entry::{WSOP_OR_LATER, call};
use crate::errors::print_to_stderr;

macro_rules! ignored {
    ($($routine:ident)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $routine() {
            static WARNED: Once = Once::new();
            let name = stringify!($routine).trim_end_matches('_').to_uppercase();
            WARNED.call_once(|| {
                print_to_stderr(format_args!("GKS: XGKS's routine {name} is ignored"));
            });
        }
    )*};
}

ignored!(gescid_ gessbs_ gesscm_ gesspn_ gessrn_ gessrp_);

/// Has device coordinates run to `width` and `height`, as far as the display's shape allows.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn gessdc_(wkid: &Int, width: &Real, height: &Real) {
    call("GESC", WSOP_OR_LATER, |it| {
        let size = it.display(wkid)?.facilities().size();
        let (width, height) = (width.get(), height.get());
        ensure!(
            width > 0.0 && height > 0.0 && (width + height).is_finite(),
            182,
            "{width} by {height} is no size"
        );
        let per_pixel = (width / f64::from(size.width())).max(height / f64::from(size.height()));
        it.units = Units::Other(per_pixel * f64::from(size.width().min(size.height())));
        Ok(())
    });
}
