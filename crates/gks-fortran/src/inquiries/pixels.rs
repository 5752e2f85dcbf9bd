use crate::arguments::{Block, Int, Ints, Real, point};
use crate::entry::{WSOP_UP, ask};

/// For a pixel that is off the display, or whose colour has no index.
const INVALID: i32 = -1;

#[unsafe(no_mangle)]
extern "C" fn gqpxad_(
    wkid: &Int,
    px: &Real,
    py: &Real,
    qx: &Real,
    qy: &Real,
    errind: &Int,
    n: &Int,
    m: &Int,
) {
    ask(errind, WSOP_UP, |it| {
        let (gks, id) = it.on(wkid)?;
        let (columns, rows) = gks.pixel_array_size(id, point(px, py), point(qx, qy))?;
        n.set(columns);
        m.set(rows);
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqpxa_(
    wkid: &Int,
    px: &Real,
    py: &Real,
    dimx: &Int,
    dimy: &Int,
    isc: &Int,
    isr: &Int,
    dx: &Int,
    dy: &Int,
    errind: &Int,
    invval: &Int,
    colia: Ints,
) {
    ask(errind, WSOP_UP, |it| {
        let (gks, id) = it.on(wkid)?;
        let block = Block::new(
            colia,
            [dimx.get(), dimy.get()],
            [isc.get(), isr.get()],
            [dx.get(), dy.get()],
        )?;
        let pixels = gks.pixel_array(id, point(px, py), block.columns as u32, block.rows as u32)?;
        let mut has_invalid = false;
        block.write(
            pixels
                .inspect(|index| has_invalid |= index.is_none())
                .map(|index| index.map_or(INVALID, i32::from)),
        );
        invval.encode(has_invalid);
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn gqpx_(wkid: &Int, px: &Real, py: &Real, errind: &Int, coli: &Int) {
    ask(errind, WSOP_UP, |it| {
        let (gks, id) = it.on(wkid)?;
        coli.set(gks.pixel(id, point(px, py))?.map_or(INVALID, i32::from));
        Ok(())
    });
}
