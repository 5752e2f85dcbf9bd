//! Inquiries about the predefined bundles, patterns and colours.

use gks::StyleIndex;

use super::description::facilities;
use super::{components_of, put_fill, put_line, put_marker, put_pattern, put_reals, put_text};
use crate::arguments::{Int, Ints, Real};
use crate::codes::color_index;
use crate::entry::{GKOP_OR_LATER, inquire};
use crate::errors::Failure;

/// The dialect's own predefined bundle at a valid index, if it has one.
fn own<B>(mut bundles: impl Iterator<Item = B>, index: &Int) -> Option<B> {
    bundles.nth(index.get() as usize - 1)
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqpplr_(
    wtype: &Int,
    index: &Int,
    errind: &Int,
    ltype: &Int,
    lwidth: &Real,
    coli: &Int,
) {
    inquire(errind, GKOP_OR_LATER, |it| {
        let bundle = facilities(it, wtype)?.predefined_bundle(index.bundle(60)?)?;
        put_line(bundle, ltype, lwidth, coli);
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqppmr_(
    wtype: &Int,
    index: &Int,
    errind: &Int,
    mtype: &Int,
    mszsf: &Real,
    coli: &Int,
) {
    inquire(errind, GKOP_OR_LATER, |it| {
        let bundle = facilities(it, wtype)?.predefined_bundle(index.bundle(66)?)?;
        put_marker(own(it.dialect.marker_bundles(), index).unwrap_or(bundle), mtype, mszsf, coli);
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqptxr_(
    wtype: &Int,
    index: &Int,
    errind: &Int,
    font: &Int,
    prec: &Int,
    chxp: &Real,
    chsp: &Real,
    coli: &Int,
) {
    inquire(errind, GKOP_OR_LATER, |it| {
        let bundle = facilities(it, wtype)?.predefined_bundle(index.bundle(72)?)?;
        put_text(
            own(it.dialect.text_bundles(), index).unwrap_or(bundle),
            [font, prec, coli],
            chxp,
            chsp,
        );
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqpfar_(
    wtype: &Int,
    index: &Int,
    errind: &Int,
    ints: &Int,
    styli: &Int,
    coli: &Int,
) {
    inquire(errind, GKOP_OR_LATER, |it| {
        let bundle = facilities(it, wtype)?.predefined_bundle(index.bundle(80)?)?;
        put_fill(own(it.dialect.fill_bundles(), index).unwrap_or(bundle), ints, styli, coli);
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqppar_(
    wtype: &Int,
    ppai: &Int,
    dimx: &Int,
    dimy: &Int,
    errind: &Int,
    dx: &Int,
    dy: &Int,
    colia: Ints,
) {
    inquire(errind, GKOP_OR_LATER, |it| {
        let usual = facilities(it, wtype)?.predefined_pattern(StyleIndex::new(ppai.get()));
        let own = (1..).zip((it.dialect.patterns)()).find(|it| it.0 == ppai.get());
        let cells = own.map_or(usual, |(_, bits)| Ok(crate::dialect::pattern_of(bits, 1)))?;
        put_pattern(&cells, [dimx, dimy, dx, dy], colia)
    });
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn gqpcr_(
    wtype: &Int,
    pci: &Int,
    errind: &Int,
    red: &Real,
    green: &Real,
    blue: &Real,
) {
    inquire(errind, GKOP_OR_LATER, |it| {
        facilities(it, wtype)?;
        pci.non_negative("the colour index", 93)?;
        let index = color_index(pci.get())?;
        let color = (it.dialect.colors)().get(usize::from(index)).copied();
        let color =
            color.ok_or_else(|| Failure::new(95, format!("colour {index} is not predefined")))?;
        put_reals(components_of(color), [red, green, blue]);
        Ok(())
    });
}
