//! Inquiries about the workstation description table.

use gks::{BundleIndex, Category, Change, Facilities, InputClass, LineBundle, StyleIndex};

use super::{put_ints, put_list_element, put_reals};
use crate::arguments::{Int, Ints, Real};
use crate::codes::Enumeration;
use crate::entry::{GKOP_OR_LATER, inquire};
use crate::errors::Failure;
use crate::workstation_type::WorkstationType;

/// The count by which GKS means a continuous range of values.
const CONTINUOUS: i32 = 0;
/// The length that is reported for tables, which are limited only by memory.
const TABLE_LENGTH: i32 = 65_536;

pub(super) fn facilities(wtype: &Int) -> Result<Facilities, Failure> {
    WorkstationType::new(wtype.get())?.facilities()
}

/// Counts the predefined entries of a table, whose indices start at `first`.
fn predefined<T, E>(first: u16, get: impl Fn(u16) -> Result<T, E>) -> i32 {
    (first..).map_while(|index| get(index).ok()).count() as i32
}

/// The number of predefined bundles, which is the same for all four kinds.
fn predefined_bundles(facilities: &Facilities) -> i32 {
    predefined(1, |index| {
        facilities.predefined_bundle::<LineBundle>(BundleIndex::new(index.into()))
    })
}

fn longer_side(facilities: &Facilities) -> f64 {
    facilities.size().width().max(facilities.size().height()).into()
}

/// The code for how a change shows: 0 after an implicit regeneration (IRG), or 1 immediately (IMM).
fn is_immediate(facilities: &Facilities, change: Change) -> i32 {
    (!facilities.needs_regeneration(change)).code()
}

#[unsafe(no_mangle)]
extern "C" fn gqwkca_(wtype: &Int, errind: &Int, wkcat: &Int) {
    inquire(errind, GKOP_OR_LATER, |_| {
        wkcat.set(match WorkstationType::new(wtype.get())?.describe()?.kind().category() {
            Category::OutputAndInput => 2,
            Category::Wiss => 3,
            Category::MetafileOut => 4,
            Category::MetafileIn => 5,
            _ => 0,
        });
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqwkcl_(wtype: &Int, errind: &Int, vrtype: &Int) {
    inquire(errind, GKOP_OR_LATER, |_| {
        const RASTER: i32 = 1;
        facilities(wtype).map(|_| vrtype.set(RASTER))
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqdsp_(
    wtype: &Int,
    errind: &Int,
    dcunit: &Int,
    rx: &Real,
    ry: &Real,
    lx: &Int,
    ly: &Int,
) {
    inquire(errind, GKOP_OR_LATER, |_| {
        const NOT_METRES: i32 = 1;
        let size = facilities(wtype)?.size();
        put_reals([size.width().into(), size.height().into()], [rx, ry]);
        put_ints([NOT_METRES, size.width() as i32, size.height() as i32], [dcunit, lx, ly]);
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqdwka_(
    wtype: &Int,
    errind: &Int,
    plbun: &Int,
    pmbun: &Int,
    txbun: &Int,
    fabun: &Int,
    parep: &Int,
    colrep: &Int,
    wktr: &Int,
) {
    inquire(errind, GKOP_OR_LATER, |_| {
        let facilities = facilities(wtype)?;
        put_ints([is_immediate(&facilities, Change::Bundle); 4], [plbun, pmbun, txbun, fabun]);
        let others = [Change::Pattern, Change::Color, Change::Transformation];
        put_ints(others.map(|change| is_immediate(&facilities, change)), [parep, colrep, wktr]);
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqdds_(wtype: &Int, errind: &Int, defmod: &Int, regmod: &Int) {
    inquire(errind, GKOP_OR_LATER, |_| {
        let (deferral, regeneration) = facilities(wtype)?.default_deferral();
        put_ints([deferral.code(), regeneration.code()], [defmod, regmod]);
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqplf_(
    wtype: &Int,
    n: &Int,
    errind: &Int,
    nlt: &Int,
    lt: &Int,
    nlw: &Int,
    nomlw: &Real,
    rlwmin: &Real,
    rlwmax: &Real,
    nppli: &Int,
) {
    inquire(errind, GKOP_OR_LATER, |_| {
        let facilities = facilities(wtype)?;
        put_ints([CONTINUOUS, predefined_bundles(&facilities)], [nlw, nppli]);
        put_reals([1.0, 1.0, longer_side(&facilities)], [nomlw, rlwmin, rlwmax]);
        put_list_element(n, facilities.line_types().iter().map(|kind| kind.number()), nlt, lt)
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqpmf_(
    wtype: &Int,
    n: &Int,
    errind: &Int,
    nmt: &Int,
    mt: &Int,
    nms: &Int,
    nomms: &Real,
    rmsmin: &Real,
    rmsmax: &Real,
    nppmi: &Int,
) {
    inquire(errind, GKOP_OR_LATER, |_| {
        let facilities = facilities(wtype)?;
        put_ints([CONTINUOUS, predefined_bundles(&facilities)], [nms, nppmi]);
        put_reals(
            [facilities.nominal_marker_size(), 1.0, longer_side(&facilities)],
            [nomms, rmsmin, rmsmax],
        );
        put_list_element(n, facilities.marker_types().iter().map(|kind| kind.number()), nmt, mt)
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqtxf_(
    wtype: &Int,
    n: &Int,
    errind: &Int,
    nfpp: &Int,
    font: &Int,
    prec: &Int,
    nchh: &Int,
    minchh: &Real,
    maxchh: &Real,
    nchx: &Int,
    minchx: &Real,
    maxchx: &Real,
    nptxi: &Int,
) {
    inquire(errind, GKOP_OR_LATER, |_| {
        let facilities = facilities(wtype)?;
        put_ints([CONTINUOUS, CONTINUOUS, predefined_bundles(&facilities)], [nchh, nchx, nptxi]);
        put_reals([1.0, longer_side(&facilities), 0.01, 100.0], [minchh, maxchh, minchx, maxchx]);
        let pairs = facilities
            .fonts()
            .iter()
            .flat_map(|font| (0..3).map(|precision| (font.number(), precision)));
        let (fonts, precisions): (Vec<i32>, Vec<i32>) = pairs.unzip();
        put_list_element(n, fonts, nfpp, font)
            .and_then(|()| put_list_element(n, precisions, nfpp, prec))
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqfaf_(
    wtype: &Int,
    ni: &Int,
    nh: &Int,
    errind: &Int,
    nis: &Int,
    is: &Int,
    nhs: &Int,
    hs: &Int,
    npfai: &Int,
) {
    inquire(errind, GKOP_OR_LATER, |_| {
        let facilities = facilities(wtype)?;
        npfai.set(predefined_bundles(&facilities));
        put_list_element(ni, 0..4, nis, is).and(put_list_element(
            nh,
            facilities.hatches().map(StyleIndex::number),
            nhs,
            hs,
        ))
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqpaf_(wtype: &Int, errind: &Int, nppai: &Int) {
    inquire(errind, GKOP_OR_LATER, |_| {
        let facilities = facilities(wtype)?;
        nppai.set(predefined(1, |index| {
            facilities.predefined_pattern(StyleIndex::new(index.into()))
        }));
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqcf_(wtype: &Int, errind: &Int, ncoli: &Int, cola: &Int, npci: &Int) {
    inquire(errind, GKOP_OR_LATER, |_| {
        let facilities = facilities(wtype)?;
        let count = predefined(0, |index| facilities.predefined_color(index));
        put_ints([1 << 24, true.code(), count], [ncoli, cola, npci]);
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqegdp_(wtype: &Int, n: &Int, errind: &Int, ngdp: &Int, gdpl: &Int) {
    inquire(errind, GKOP_OR_LATER, |_| {
        facilities(wtype)?;
        put_list_element(n, (-8..0).rev(), ngdp, gdpl)
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqgdp_(wtype: &Int, gdp: &Int, errind: &Int, nbnd: &Int, bndl: Ints) {
    inquire(errind, GKOP_OR_LATER, |_| {
        const POLYLINE: i32 = 0;
        const FILL_AREA: i32 = 3;
        facilities(wtype)?;
        ensure!((-8..0).contains(&gdp.get()), 41, "there is no such GDP");
        bndl.write([if gdp.get() % 2 == 0 { FILL_AREA } else { POLYLINE }]);
        nbnd.set(1);
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqlwk_(
    wtype: &Int,
    errind: &Int,
    mplbte: &Int,
    mpmbte: &Int,
    mtxbte: &Int,
    mfabte: &Int,
    mpai: &Int,
    mcoli: &Int,
) {
    inquire(errind, GKOP_OR_LATER, |_| {
        facilities(wtype)?;
        put_ints([TABLE_LENGTH; 6], [mplbte, mpmbte, mtxbte, mfabte, mpai, mcoli]);
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqsgp_(wtype: &Int, errind: &Int, nsg: &Int) {
    inquire(errind, GKOP_OR_LATER, |_| facilities(wtype).map(|_| nsg.set(CONTINUOUS)));
}

#[unsafe(no_mangle)]
extern "C" fn gqdsga_(
    wtype: &Int,
    errind: &Int,
    sgtr: &Int,
    vonoff: &Int,
    voffon: &Int,
    high: &Int,
    sgpr: &Int,
    add: &Int,
    sgdel: &Int,
) {
    inquire(errind, GKOP_OR_LATER, |_| {
        let code = is_immediate(&facilities(wtype)?, Change::Segment);
        put_ints([code; 7], [sgtr, vonoff, voffon, high, sgpr, add, sgdel]);
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqli_(
    wtype: &Int,
    errind: &Int,
    nlcd: &Int,
    nskd: &Int,
    nvld: &Int,
    nchd: &Int,
    npcd: &Int,
    nstd: &Int,
) {
    inquire(errind, GKOP_OR_LATER, |_| {
        let facilities = with_input(wtype)?;
        let classes = <Option<InputClass>>::ALL.iter().flatten();
        for (&class, out) in classes.zip([nlcd, nskd, nvld, nchd, npcd, nstd]) {
            out.set(facilities.input_devices(class));
        }
        Ok(())
    });
}

pub(super) fn with_input(wtype: &Int) -> Result<Facilities, Failure> {
    let workstation = WorkstationType::new(wtype.get())?.describe()?;
    ensure!(workstation.kind().category() == Category::OutputAndInput, 38, "the type has no input");
    Ok(workstation.facilities()?)
}
