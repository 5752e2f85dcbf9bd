//! Inquiries about the states and the defaults of input devices.

use std::cell::Cell;

use super::types::{
    Allocated, Location, Stroke, Type, allocated, allocated_string, invert, with_choice_status,
};
use crate::arguments::{Chars, Int, Real, Reals};
use crate::c::devices::string_from;
use crate::c::lists::{MAX_INPUT, WIDTH, stroke_from, with_record};
use crate::inquiries::*;

/// `Glocst` and its like. A record is a union that begins as `R` does, and holds a pointer.
#[repr(C)]
struct State<V, R> {
    mode: Int,
    no_echo: Int,
    initial: V,
    pet: Int,
    area: [Real; 4],
    record: Record<R>,
}

/// `Gdefloc` and its like.
#[repr(C)]
struct Defaults<V, R> {
    first: V,
    pets: Allocated<i32>,
    area: [Real; 4],
    record: Record<R>,
}

#[repr(C)]
struct Record<R>(R, [usize; 0]);

impl<V, R> State<V, R> {
    /// Fills it from a routine that takes the room in a record, and gives the mode, the echo switch, the echo
    /// type, the records used, the area and the record.
    fn fill(&self, inquire: impl FnOnce([&Int; 5], Reals, Chars)) -> crate::record::DataRecord {
        let area = Reals::within(&self.area);
        let record = with_record(|room, used, chars| {
            inquire([room, &self.mode, &self.no_echo, &self.pet, used], area, chars)
        });
        invert(&self.no_echo);
        record
    }
}

impl<V, R> Defaults<V, R> {
    /// Fills it from a routine that takes the number of an echo type and the room in a record, and gives the
    /// number of types, that type, the records used, the area and the record.
    fn fill(&self, error: &Int, inquire: impl Fn([&Int; 5], Reals, Chars)) {
        self.pets.fill(error, |n, count, pet| {
            with_record(|room, used, chars| {
                inquire([n, room, count, pet, used], Reals::within(&self.area), chars)
            });
        });
    }
}

xgks_inquiries! {
    fn ginqlocst(ws_id: Int, device: Int, kind: Int, state: &State<Location, ()>) -> error {
        let Location { transformation: number, position: [x, y] } = &state.initial;
        state.fill(|[room, mode, echo, pet, used], area, chars| {
            gqlcs_(&ws_id, &device, &kind, room, error, mode, echo, number, x, y, pet, area, used, chars, WIDTH);
        });
    }

    fn ginqstrokest(ws_id: Int, device: Int, kind: Int, state: &State<Stroke, Int>) -> error {
        let (stroke, buffer_size) = (&state.initial, &state.record.0);
        let points = stroke_from(|max, count, x, y| {
            state.fill(|[room, mode, echo, pet, used], area, chars| {
                gqsks_(
                    &ws_id, &device, &kind, max, room, error, mode, echo, &stroke.transformation, count, x, y,
                    pet, area, buffer_size, used, chars, WIDTH,
                );
            });
        });
        stroke.count.set(points.len());
        stroke.points.set(allocated(&points));
    }

    fn ginqvalst(ws_id: Int, device: Int, state: &State<Real, [Real; 2]>) -> error {
        let (value, [low, high]) = (&state.initial, &state.record.0);
        state.fill(|[room, mode, echo, pet, used], area, chars| {
            gqvls_(&ws_id, &device, room, error, mode, echo, value, pet, area, low, high, used, chars, WIDTH);
        });
    }

    fn ginqchoicest(ws_id: Int, device: Int, state: &State<[Int; 2], Allocated<Chars>>) -> error {
        let [status, choice] = &state.initial;
        let record = state.fill(|[room, mode, echo, pet, used], area, chars| {
            with_choice_status(status, |it| {
                gqchs_(&ws_id, &device, room, error, mode, echo, it, choice, pet, area, used, chars, WIDTH);
            });
        });
        match state.pet.get() {
            2 => state.record.0.set_as(&record.integers),
            _ => state.record.0.set(&Vec::from_iter(record.labels().into_iter().map(allocated_string))),
        }
    }

    fn ginqpickst(ws_id: Int, device: Int, kind: Int, state: &State<[Int; 3], ()>) -> error {
        let [status, segment, id] = &state.initial;
        state.fill(|[room, mode, echo, pet, used], area, chars| {
            with_choice_status(status, |it| {
                gqpks_(&ws_id, &device, &kind, room, error, mode, echo, it, segment, id, pet, area, used, chars, WIDTH);
            });
        });
    }

    fn ginqstringst(ws_id: Int, device: Int, state: &State<Cell<Chars>, [Int; 2]>) -> error {
        let [size, cursor] = &state.record.0;
        let initial = string_from(MAX_INPUT, |count, text, len| {
            state.fill(|[room, mode, echo, pet, used], area, chars| {
                gqsts_(
                    &ws_id, &device, room, error, mode, echo, count, text, pet, area, size, cursor, used,
                    chars, len, WIDTH,
                );
            });
        });
        state.initial.set(allocated(&initial));
    }

    fn ginqdefloc(ws_type: Type, device: Int, defaults: &Defaults<[Real; 2], ()>) -> error {
        let [x, y] = &defaults.first;
        defaults.fill(error, |[n, room, count, pet, used], area, chars| {
            gqdlc_(&ws_type.0, &device, n, room, error, x, y, count, pet, area, used, chars, WIDTH);
        });
    }

    fn ginqdefstroke(ws_type: Type, device: Int, defaults: &Defaults<Int, Int>) -> error {
        let (max, size) = (&defaults.first, &defaults.record.0);
        defaults.fill(error, |[n, room, count, pet, used], area, chars| {
            gqdsk_(&ws_type.0, &device, n, room, error, max, count, pet, area, size, used, chars, WIDTH);
        });
    }

    fn ginqdefval(ws_type: Type, device: Int, defaults: &Defaults<Real, [Real; 2]>) -> error {
        let (value, [low, high]) = (&defaults.first, &defaults.record.0);
        defaults.fill(error, |[n, room, count, pet, used], area, chars| {
            gqdvl_(&ws_type.0, &device, n, room, error, value, count, pet, area, low, high, used, chars, WIDTH);
        });
    }

    fn ginqdefchoice(ws_type: Type, device: Int, defaults: &Defaults<Int, ()>) -> error {
        defaults.fill(error, |[n, room, count, pet, used], area, chars| {
            gqdch_(&ws_type.0, &device, n, room, error, &defaults.first, count, pet, area, used, chars, WIDTH);
        });
    }

    fn ginqdefpick(ws_type: Type, device: Int, defaults: &Defaults<(), ()>) -> error {
        defaults.fill(error, |[n, room, count, pet, used], area, chars| {
            gqdpk_(&ws_type.0, &device, n, room, error, count, pet, area, used, chars, WIDTH);
        });
    }

    fn ginqdefstring(ws_type: Type, device: Int, defaults: &Defaults<Int, [Int; 2]>) -> error {
        let (max, [size, cursor]) = (&defaults.first, &defaults.record.0);
        cursor.set(1);
        defaults.fill(error, |[n, room, count, pet, used], area, chars| {
            gqdst_(&ws_type.0, &device, n, room, error, max, count, pet, area, size, used, chars, WIDTH);
        });
    }
}
