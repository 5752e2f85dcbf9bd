//! The functions that set up input devices and read them.

use super::types::{Location, Stroke, fortran_status, inverted, with_choice_status};
use crate::arguments::{Array, Chars, Int, Real, Reals};
use crate::c::devices::{ChoiceData, fill_string, with_status};
use crate::c::lists::{PointList, Records, WIDTH};
use crate::c::{Text, accept};
use crate::errors::Outcome;
use crate::routines::*;

/// What a request gives: `Gqloc` and its like.
#[repr(C)]
struct Answer<T> {
    status: Int,
    value: T,
}

functions! {
    fn ginitloc(ws_id: Int, device: Int, initial: &Location, pet: Int, area: &[Real; 4]) as GINLC {
        let (Location { transformation, position: [x, y] }, [l, r, b, t]) = (initial, area);
        ginlc_(&ws_id, &device, transformation, x, y, &pet, l, r, b, t, &Int::new(0), Array::NULL, 0);
    }

    fn ginitstroke(
        ws_id: Int, device: Int, initial: &Stroke, pet: Int, area: &[Real; 4], buffer_size: &Int,
    ) as GINSK {
        let ((mut x, mut y), [l, r, b, t]) = (list_of(initial).coordinates()?, area);
        let (x, y, none) = (Array::of(&mut x), Array::of(&mut y), &Int::new(0));
        let Stroke { transformation: number, count, .. } = initial;
        ginsk_(&ws_id, &device, number, count, x, y, &pet, l, r, b, t, buffer_size, none, Array::NULL, 0);
    }

    fn ginitval(
        ws_id: Int, device: Int, initial: Real, pet: Int, area: &[Real; 4], range: &[Real; 2],
    ) as GINVL {
        let ([l, r, b, t], [low, high]) = (area, range);
        ginvl_(&ws_id, &device, &initial, &pet, l, r, b, t, low, high, &Int::new(0), Array::NULL, 0);
    }

    fn ginitchoice(
        ws_id: Int, device: Int, initial: &[Int; 2], pet: Int, area: &[Real; 4],
        data: Option<&ChoiceData>,
    ) as GINCH {
        let record = data.map(|it| it.to_record(pet.get())).transpose()?.unwrap_or_default();
        let (mut records, [l, r, b, t]) = (Records::holding(record.to_bytes()), area);
        let (status, count) = (&fortran_status(&initial[0]), &records.count());
        ginch_(&ws_id, &device, status, &initial[1], &pet, l, r, b, t, count, records.chars(), WIDTH);
    }

    fn ginitpick(ws_id: Int, device: Int, initial: &[Int; 3], pet: Int, area: &[Real; 4]) as GINPK {
        let ([status, segment, id], [l, r, b, t], none) = (initial, area, &Int::new(0));
        let status = &fortran_status(status);
        ginpk_(&ws_id, &device, status, segment, id, &pet, l, r, b, t, none, Array::NULL, 0);
    }

    fn ginitstring(
        ws_id: Int, device: Int, initial: Text, pet: Int, area: &[Real; 4], data: &[Int; 2],
    ) as GINST {
        let (Text { chars, len }, [l, r, b, t], [size, cursor]) = (initial, area, data);
        let (count, none) = (&Int::new(len as i32), &Int::new(0));
        ginst_(&ws_id, &device, count, chars, &pet, l, r, b, t, size, cursor, none, Array::NULL, len, 0);
    }

    fn gsetlocmode(ws_id: Int, device: Int, mode: Int, echo: Int) as GSLCM {
        gslcm_(&ws_id, &device, &mode, &inverted(&echo));
    }

    fn gsetstrokemode(ws_id: Int, device: Int, mode: Int, echo: Int) as GSSKM {
        gsskm_(&ws_id, &device, &mode, &inverted(&echo));
    }

    fn gsetvalmode(ws_id: Int, device: Int, mode: Int, echo: Int) as GSVLM {
        gsvlm_(&ws_id, &device, &mode, &inverted(&echo));
    }

    fn gsetchoicemode(ws_id: Int, device: Int, mode: Int, echo: Int) as GSCHM {
        gschm_(&ws_id, &device, &mode, &inverted(&echo));
    }

    fn gsetpickmode(ws_id: Int, device: Int, mode: Int, echo: Int) as GSPKM {
        gspkm_(&ws_id, &device, &mode, &inverted(&echo));
    }

    fn gsetstringmode(ws_id: Int, device: Int, mode: Int, echo: Int) as GSSTM {
        gsstm_(&ws_id, &device, &mode, &inverted(&echo));
    }

    fn gflushevents(ws_id: Int, class: Int, device: Int) as GFLUSH {
        gflush_(&ws_id, &class, &device);
    }

    fn greqloc(ws_id: Int, device: Int, answer: &Answer<Location>) as GRQLC {
        let Location { transformation, position: [x, y] } = &answer.value;
        with_status(&answer.status, |it| grqlc_(&ws_id, &device, it, transformation, x, y));
    }

    fn greqstroke(ws_id: Int, device: Int, answer: &Answer<Stroke>) as GRQSK {
        fill_stroke(&answer.value, |room, number, count, x, y| {
            with_status(&answer.status, |it| grqsk_(&ws_id, &device, room, it, number, count, x, y));
        })?;
    }

    fn greqval(ws_id: Int, device: Int, answer: &Answer<Real>) as GRQVL {
        with_status(&answer.status, |it| grqvl_(&ws_id, &device, it, &answer.value));
    }

    fn greqchoice(ws_id: Int, device: Int, answer: &Answer<Int>) as GRQCH {
        with_choice_status(&answer.status, |it| grqch_(&ws_id, &device, it, &answer.value));
    }

    fn greqpick(ws_id: Int, device: Int, answer: &Answer<[Int; 2]>) as GRQPK {
        let [segment, id] = &answer.value;
        with_choice_status(&answer.status, |it| grqpk_(&ws_id, &device, it, segment, id));
    }

    fn greqstring(ws_id: Int, device: Int, answer: &Answer<Chars>) as GRQST {
        fill_string(accept(answer.value, "string")?, Some((&ws_id, &device)), |count, chars, room| {
            with_status(&answer.status, |it| grqst_(&ws_id, &device, it, count, chars, room));
        });
    }

    fn gsampleloc(ws_id: Int, device: Int, value: &Location) as GSMLC {
        gsmlc_(&ws_id, &device, &value.transformation, &value.position[0], &value.position[1]);
    }

    fn gsamplestroke(ws_id: Int, device: Int, value: &Stroke) as GSMSK {
        fill_stroke(value, |room, number, count, x, y| gsmsk_(&ws_id, &device, room, number, count, x, y))?;
    }

    fn gsampleval(ws_id: Int, device: Int, value: &Real) as GSMVL {
        gsmvl_(&ws_id, &device, value);
    }

    fn gsamplechoice(ws_id: Int, device: Int, answer: &Answer<Int>) as GSMCH {
        with_choice_status(&answer.status, |it| gsmch_(&ws_id, &device, it, &answer.value));
    }

    fn gsamplepick(ws_id: Int, device: Int, answer: &Answer<[Int; 2]>) as GSMPK {
        let [segment, id] = &answer.value;
        with_choice_status(&answer.status, |it| gsmpk_(&ws_id, &device, it, segment, id));
    }

    fn gsamplestring(ws_id: Int, device: Int, value: Chars) as GSMST {
        fill_string(value, Some((&ws_id, &device)), |count, chars, room| {
            gsmst_(&ws_id, &device, count, chars, room);
        });
    }

    fn gawaitevent(timeout: Real, event: &[Int; 3]) as GWAIT {
        let [ws_id, device, class] = event;
        gwait_(&timeout, ws_id, class, device);
    }

    fn ggetloc(value: &Location) as GGTLC {
        ggtlc_(&value.transformation, &value.position[0], &value.position[1]);
    }

    fn ggetstroke(value: &Stroke) as GGTSK {
        fill_stroke(value, |room, number, count, x, y| ggtsk_(room, number, count, x, y))?;
    }

    fn ggetval(value: &Real) as GGTVL {
        ggtvl_(value);
    }

    fn ggetchoice(answer: &Answer<Int>) as GGTCH {
        with_choice_status(&answer.status, |it| ggtch_(it, &answer.value));
    }

    fn ggetpick(answer: &Answer<[Int; 2]>) as GGTPK {
        with_choice_status(&answer.status, |it| ggtpk_(it, &answer.value[0], &answer.value[1]));
    }

    fn ggetstring(value: Chars) as GGTST {
        fill_string(value, None, |count, chars, room| ggtst_(count, chars, room));
    }
}

fn list_of(stroke: &Stroke) -> PointList {
    PointList { count: Int::new(stroke.count.get()), elements: stroke.points.get() }
}

/// Fills the program's stroke from a routine that takes the room, and gives the transformation, the count, x and y.
fn fill_stroke(stroke: &Stroke, read: impl FnOnce(&Int, &Int, &Int, Reals, Reals)) -> Outcome {
    let list = list_of(stroke);
    list.fill(|room, count, x, y| read(room, &stroke.transformation, count, x, y))?;
    stroke.count.set(list.count.get());
    Ok(())
}
