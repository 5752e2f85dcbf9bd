//! Inquiries about the workstation description table.

use std::cell::Cell;

use super::types::{Allocated, Pattern, ScaledBundle, TextBundle, Type, allocated, invert};
use crate::arguments::{Array, Int, Ints, Real};
use crate::c::lists::elements;
use crate::c::types::DisplaySize;
use crate::inquiries::*;

/// `Glnfac` and `Gmkfac`.
#[repr(C)]
struct ScaledFacilities {
    types: Allocated<i32>,
    scale_count: Int,
    /// The nominal one, the least and the greatest.
    scales: [Real; 3],
    predefined: Int,
}

/// `Gtxfac`.
#[repr(C)]
struct TextFacilities {
    fonts: Allocated<[i32; 2]>,
    height_count: Int,
    heights: [Real; 2],
    expansion_count: Int,
    expansions: [Real; 2],
    predefined: Int,
}

/// `Gflfac`.
#[repr(C)]
struct FillFacilities {
    styles: Allocated<i32>,
    hatches: Allocated<i32>,
    predefined: Int,
}

/// `Ggdplist`.
#[repr(C)]
struct Gdps {
    count: Int,
    functions: Cell<Array<usize>>,
    ids: Cell<Ints>,
}

xgks_inquiries! {
    fn ginqwscategory(ws_type: Type, category: &Int) -> error {
        gqwkca_(&ws_type.0, error, category);
    }

    fn ginqwsclass(ws_type: Type, class: &Int) -> error {
        gqwkcl_(&ws_type.0, error, class);
    }

    fn ginqpatfacil(ws_type: Type, count: &Int) -> error {
        gqpaf_(&ws_type.0, error, count);
    }

    fn ginqnumsegpri(ws_type: Type, count: &Int) -> error {
        gqsgp_(&ws_type.0, error, count);
    }

    fn ginqmodwsattr(ws_type: Type, all: &[Int; 7]) -> error {
        let [line, marker, text, fill, pattern, color, view] = all;
        gqdwka_(&ws_type.0, error, line, marker, text, fill, pattern, color, view);
    }

    fn ginqmodsegattr(ws_type: Type, all: &[Int; 7]) -> error {
        let [moving, showing, hiding, highlight, priority, adding, deleting] = all;
        gqdsga_(&ws_type.0, error, moving, hiding, showing, highlight, priority, adding, deleting);
    }

    fn ginqdefdeferst(ws_type: Type, all: &[Int; 2]) -> error {
        let [deferral, regeneration] = all;
        gqdds_(&ws_type.0, error, deferral, regeneration);
    }

    fn ginqmaxwssttables(ws_type: Type, all: &[Int; 6]) -> error {
        let [line, marker, text, fill, pattern, color] = all;
        gqlwk_(&ws_type.0, error, line, marker, text, fill, pattern, color);
    }

    fn ginqnumavailinput(ws_type: Type, all: &[Int; 6]) -> error {
        let [locator, stroke, valuator, choice, pick, string] = all;
        gqli_(&ws_type.0, error, locator, stroke, valuator, choice, pick, string);
    }

    fn ginqlinefacil(ws_type: Type, facilities: &ScaledFacilities) -> error {
        let ScaledFacilities { types, scale_count, scales: [nominal, min, max], predefined } = facilities;
        types.fill(error, |n, count, it| {
            gqplf_(&ws_type.0, n, error, count, it, scale_count, nominal, min, max, predefined);
        });
    }

    fn ginqmarkerfacil(ws_type: Type, facilities: &ScaledFacilities) -> error {
        let ScaledFacilities { types, scale_count, scales: [nominal, min, max], predefined } = facilities;
        types.fill(error, |n, count, it| {
            gqpmf_(&ws_type.0, n, error, count, it, scale_count, nominal, min, max, predefined);
        });
    }

    fn ginqdisplayspacesize(ws_type: Type, size: &DisplaySize) -> error {
        let DisplaySize { units, size: [width, height], pixels: [columns, rows] } = size;
        gqdsp_(&ws_type.0, error, units, width, height, columns, rows);
    }

    fn ginqtextfacil(ws_type: Type, facilities: &TextFacilities) -> error {
        let TextFacilities {
            fonts, height_count, heights: [low, high], expansion_count, expansions: [narrow, wide], predefined,
        } = facilities;
        fonts.set(&elements(error, |n, count, [font, precision]| {
            gqtxf_(
                &ws_type.0, n, error, count, font, precision, height_count, low, high,
                expansion_count, narrow, wide, predefined,
            );
        }));
    }

    fn ginqfillfacil(ws_type: Type, facilities: &FillFacilities) -> error {
        let FillFacilities { styles, hatches, predefined } = facilities;
        let (kind, none, unused) = (&ws_type.0, &Int::new(0), &Int::default());
        styles.fill(error, |n, count, it| gqfaf_(kind, n, none, error, count, it, unused, unused, predefined));
        hatches.fill(error, |n, count, it| gqfaf_(kind, none, n, error, unused, unused, count, it, unused));
    }

    fn ginqcolourfacil(ws_type: Type, facilities: &[Int; 3]) -> error {
        gqcf_(&ws_type.0, error, &facilities[0], &facilities[1], &facilities[2]);
        invert(&facilities[1]);
    }

    fn ginqpredlinerep(ws_type: Type, index: Int, bundle: &ScaledBundle) -> error {
        gqpplr_(&ws_type.0, &index, error, &bundle.kind, &bundle.scale, &bundle.color);
    }

    fn ginqpredmarkerrep(ws_type: Type, index: Int, bundle: &ScaledBundle) -> error {
        gqppmr_(&ws_type.0, &index, error, &bundle.kind, &bundle.scale, &bundle.color);
    }

    fn ginqpredtextrep(ws_type: Type, index: Int, bundle: &TextBundle) -> error {
        let TextBundle { font: [font, precision], expansion, spacing, color } = bundle;
        gqptxr_(&ws_type.0, &index, error, font, precision, expansion, spacing, color);
    }

    fn ginqpredfillrep(ws_type: Type, index: Int, bundle: &[Int; 3]) -> error {
        gqpfar_(&ws_type.0, &index, error, &bundle[0], &bundle[1], &bundle[2]);
    }

    fn ginqpredpatrep(ws_type: Type, index: Int, pattern: &Pattern) -> error {
        pattern.fill(|[room_x, room_y, columns, rows], cells| {
            gqppar_(&ws_type.0, &index, room_x, room_y, error, columns, rows, cells);
        });
    }

    fn ginqpredcolourrep(ws_type: Type, index: Int, rgb: &[Real; 3]) -> error {
        gqpcr_(&ws_type.0, &index, error, &rgb[0], &rgb[1], &rgb[2]);
    }

    fn ginqavailgdp(ws_type: Type, gdps: &Gdps) -> error {
        let ids = elements(error, |n, count, [id]| gqegdp_(&ws_type.0, n, error, count, id)).concat();
        gdps.count.set(ids.len());
        gdps.functions.set(allocated(&vec![0; ids.len()]));
        gdps.ids.set(allocated(&ids));
    }

    fn ginqgdp(ws_type: Type, id: Int, attributes: &Allocated<i32>) -> error {
        let (count, mut sets) = (Int::default(), [0; 4]);
        gqgdp_(&ws_type.0, &id, error, &count, Array::of(&mut sets));
        attributes.set(&sets[..count.get() as usize]);
    }
}
