//! Inquiries about the workstation description table.

use gks::{BundleIndex, Category, Change, Facilities, InputClass, LineBundle, StyleIndex};

use super::{put_ints, put_list_element, put_reals};
use crate::arguments::{Int, Ints, Real};
use crate::codes::Enumeration;
use crate::dialect::Units;
use crate::entry::{GKOP_OR_LATER, inquire};
use crate::errors::Failure;
use crate::gdp::Gdp;
use crate::session::Session;

/// The count by which GKS means a continuous range of values.
const CONTINUOUS: i32 = 0;
/// The length that is reported for tables, which are limited only by memory.
const TABLE_LENGTH: i32 = 65_536;

pub(super) fn facilities(session: &Session, wtype: &Int) -> Result<Facilities, Failure> {
    session.workstation_type(wtype.get())?.facilities()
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

/// A pixel, and the longer side of the display, in device coordinates.
fn extremes(session: &Session, facilities: &Facilities) -> (f64, f64) {
    let size = facilities.size();
    let pixel = 1.0 / session.dialect.units.in_pixels(size);
    (pixel, pixel * f64::from(size.width().max(size.height())))
}

/// The built-in numbers of one kind, and then those that only the dialect has.
fn with_dialects(
    built_in: impl Iterator<Item = i32>,
    added: impl Iterator<Item = i32>,
) -> Vec<i32> {
    let mut all: Vec<i32> = built_in.collect();
    let added: Vec<i32> = added.filter(|it| !all.contains(it)).collect();
    all.extend(added);
    all
}

/// The code for how a change shows: 0 after an implicit regeneration (IRG), or 1 immediately (IMM).
fn is_immediate(facilities: &Facilities, change: Change) -> i32 {
    (!facilities.needs_regeneration(change)).code()
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqwkca_(wtype: &Int, errind: &Int, wkcat: &Int) {
    inquire(errind, GKOP_OR_LATER, |it| {
        wkcat.set(match it.workstation_type(wtype.get())?.describe()?.kind().category() {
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
pub(crate) extern "C" fn gqwkcl_(wtype: &Int, errind: &Int, vrtype: &Int) {
    inquire(errind, GKOP_OR_LATER, |it| {
        const RASTER: i32 = 1;
        facilities(it, wtype).map(|_| vrtype.set(RASTER))
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqdsp_(
    wtype: &Int,
    errind: &Int,
    dcunit: &Int,
    rx: &Real,
    ry: &Real,
    lx: &Int,
    ly: &Int,
) {
    inquire(errind, GKOP_OR_LATER, |it| {
        let (size, units) = (facilities(it, wtype)?.size(), it.dialect.units);
        put_reals(
            [size.width(), size.height()].map(|it| f64::from(it) / units.in_pixels(size)),
            [rx, ry],
        );
        put_ints(
            [(units != Units::Metres).code(), size.width() as i32, size.height() as i32],
            [dcunit, lx, ly],
        );
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqdwka_(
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
    inquire(errind, GKOP_OR_LATER, |it| {
        let facilities = facilities(it, wtype)?;
        put_ints([is_immediate(&facilities, Change::Bundle); 4], [plbun, pmbun, txbun, fabun]);
        let others = [Change::Pattern, Change::Color, Change::Transformation];
        put_ints(others.map(|change| is_immediate(&facilities, change)), [parep, colrep, wktr]);
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqdds_(wtype: &Int, errind: &Int, defmod: &Int, regmod: &Int) {
    inquire(errind, GKOP_OR_LATER, |it| {
        let (deferral, regeneration) = facilities(it, wtype)?.default_deferral();
        put_ints([deferral.code(), regeneration.code()], [defmod, regmod]);
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqplf_(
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
    inquire(errind, GKOP_OR_LATER, |it| {
        let facilities = facilities(it, wtype)?;
        put_ints([CONTINUOUS, predefined_bundles(&facilities)], [nlw, nppli]);
        let (pixel, side) = extremes(it, &facilities);
        put_reals([pixel, pixel, side], [nomlw, rlwmin, rlwmax]);
        let built_in = facilities.line_types().iter().map(|kind| kind.number());
        put_list_element(n, with_dialects(built_in, it.dialect.line_types()), nlt, lt)
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqpmf_(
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
    inquire(errind, GKOP_OR_LATER, |it| {
        let facilities = facilities(it, wtype)?;
        put_ints([CONTINUOUS, predefined_bundles(&facilities)], [nms, nppmi]);
        let (pixel, side) = extremes(it, &facilities);
        let nominal = facilities.nominal_marker_size() * it.dialect.marker_scale;
        put_reals([nominal * pixel, pixel, side], [nomms, rmsmin, rmsmax]);
        let built_in = facilities.marker_types().iter().map(|kind| kind.number());
        put_list_element(n, with_dialects(built_in, it.dialect.markers()), nmt, mt)
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqtxf_(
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
    inquire(errind, GKOP_OR_LATER, |it| {
        let facilities = facilities(it, wtype)?;
        put_ints([CONTINUOUS, CONTINUOUS, predefined_bundles(&facilities)], [nchh, nchx, nptxi]);
        let (pixel, side) = extremes(it, &facilities);
        put_reals([pixel, side, 0.01, 100.0], [minchh, maxchh, minchx, maxchx]);
        let fonts =
            with_dialects(facilities.fonts().iter().map(|font| font.number()), it.dialect.fonts());
        let pairs =
            fonts.into_iter().flat_map(|font| (0..3).map(move |precision| (font, precision)));
        let (fonts, precisions): (Vec<i32>, Vec<i32>) = pairs.unzip();
        put_list_element(n, fonts, nfpp, font)
            .and_then(|()| put_list_element(n, precisions, nfpp, prec))
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqfaf_(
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
    inquire(errind, GKOP_OR_LATER, |it| {
        let facilities = facilities(it, wtype)?;
        npfai.set(predefined_bundles(&facilities));
        put_list_element(ni, 0..4, nis, is).and(put_list_element(
            nh,
            with_dialects(facilities.hatches().map(StyleIndex::number), it.dialect.hatches()),
            nhs,
            hs,
        ))
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqpaf_(wtype: &Int, errind: &Int, nppai: &Int) {
    inquire(errind, GKOP_OR_LATER, |it| {
        let facilities = facilities(it, wtype)?;
        let usual =
            predefined(1, |index| facilities.predefined_pattern(StyleIndex::new(index.into())));
        nppai.set(usual.max((it.dialect.patterns)().len() as i32));
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqcf_(wtype: &Int, errind: &Int, ncoli: &Int, cola: &Int, npci: &Int) {
    inquire(errind, GKOP_OR_LATER, |it| {
        facilities(it, wtype)?;
        let count = (it.dialect.colors)().len() as i32;
        put_ints([1 << 24, true.code(), count], [ncoli, cola, npci]);
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqegdp_(wtype: &Int, n: &Int, errind: &Int, ngdp: &Int, gdpl: &Int) {
    inquire(errind, GKOP_OR_LATER, |it| {
        facilities(it, wtype)?;
        put_list_element(n, it.dialect.gdps.iter().map(|it| it.0), ngdp, gdpl)
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqgdp_(wtype: &Int, gdp: &Int, errind: &Int, nbnd: &Int, bndl: Ints) {
    inquire(errind, GKOP_OR_LATER, |it| {
        const POLYLINE: i32 = 0;
        const FILL_AREA: i32 = 3;
        facilities(it, wtype)?;
        let gdp = it
            .dialect
            .gdp(gdp.get())
            .ok_or_else(|| Failure::new(41, "there is no such GDP".to_owned()))?;
        bndl.write([if matches!(gdp, Gdp::Fill(_)) { FILL_AREA } else { POLYLINE }]);
        nbnd.set(1);
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqlwk_(
    wtype: &Int,
    errind: &Int,
    mplbte: &Int,
    mpmbte: &Int,
    mtxbte: &Int,
    mfabte: &Int,
    mpai: &Int,
    mcoli: &Int,
) {
    inquire(errind, GKOP_OR_LATER, |it| {
        facilities(it, wtype)?;
        put_ints([TABLE_LENGTH; 6], [mplbte, mpmbte, mtxbte, mfabte, mpai, mcoli]);
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqsgp_(wtype: &Int, errind: &Int, nsg: &Int) {
    inquire(errind, GKOP_OR_LATER, |it| facilities(it, wtype).map(|_| nsg.set(CONTINUOUS)));
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqdsga_(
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
    inquire(errind, GKOP_OR_LATER, |it| {
        let code = is_immediate(&facilities(it, wtype)?, Change::Segment);
        put_ints([code; 7], [sgtr, vonoff, voffon, high, sgpr, add, sgdel]);
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqli_(
    wtype: &Int,
    errind: &Int,
    nlcd: &Int,
    nskd: &Int,
    nvld: &Int,
    nchd: &Int,
    npcd: &Int,
    nstd: &Int,
) {
    inquire(errind, GKOP_OR_LATER, |it| {
        let facilities = with_input(it, wtype)?;
        let classes = <Option<InputClass>>::ALL.iter().flatten();
        for (&class, out) in classes.zip([nlcd, nskd, nvld, nchd, npcd, nstd]) {
            out.set(facilities.input_devices(class));
        }
        Ok(())
    });
}

pub(super) fn with_input(session: &Session, wtype: &Int) -> Result<Facilities, Failure> {
    let workstation = session.workstation_type(wtype.get())?.describe()?;
    ensure!(workstation.kind().category() == Category::OutputAndInput, 38, "the type has no input");
    Ok(workstation.facilities()?)
}
