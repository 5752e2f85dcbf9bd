//! Inquiries about the states and the defaults of input devices.

use crate::arguments::{Chars, Int, Real, Reals};
use crate::c::devices::{ChoiceData, StrokeData, ValuatorData, string_from, with_status};
use crate::c::lists::{
    Data, List, MAX_INPUT, PointList, WIDTH, elements, stroke_from, with_record,
};
use crate::c::store::{Out, Store};
use crate::inquiries::*;

inquiries! {
    fn ginq_loc_st(ws_id: Int, number: Int, kind: Int, store: Store) -> (
        err_ind, mode: &Int, echo: &Int, tran_num: &Int, position: &[Real; 2], pet: &Int,
        area: &[Real; 4], data: &Out<Data>,
    ) {
        let ([x, y], area) = (position, Reals::within(area));
        data.set(store.emptied()?.keep_one(Data::EMPTY));
        with_record(|room, used, chars| {
            gqlcs_(
                &ws_id, &number, &kind, room, err_ind, mode, echo, tran_num, x, y, pet, area, used,
                chars, WIDTH,
            );
        });
    }

    fn ginq_stroke_st(ws_id: Int, number: Int, kind: Int, store: Store) -> (
        err_ind, mode: &Int, echo: &Int, tran_num: &Int, stroke: &Out<PointList>, pet: &Int,
        area: &[Real; 4], data: &Out<StrokeData>,
    ) {
        let (store, area) = (store.emptied()?, Reals::within(area));
        let settings = StrokeData::default();
        let points = stroke_from(|max, count, x, y| {
            with_record(|room, used, chars| {
                gqsks_(
                    &ws_id, &number, &kind, max, room, err_ind, mode, echo, tran_num, count, x, y,
                    pet, area, &settings.buffer_size, used, chars, WIDTH,
                );
            });
        });
        stroke.set(store.keep_one(store.keep_list(points)));
        data.set(store.keep_one(settings));
    }

    fn ginq_val_st(ws_id: Int, number: Int, store: Store) -> (
        err_ind, mode: &Int, echo: &Int, value: &Real, pet: &Int, area: &[Real; 4],
        data: &Out<ValuatorData>,
    ) {
        let (store, range, area) = (store.emptied()?, ValuatorData::default(), Reals::within(area));
        with_record(|room, used, chars| {
            gqvls_(
                &ws_id, &number, room, err_ind, mode, echo, value, pet, area, &range.low,
                &range.high, used, chars, WIDTH,
            );
        });
        data.set(store.keep_one(range));
    }

    fn ginq_choice_st(ws_id: Int, number: Int, store: Store) -> (
        err_ind, mode: &Int, echo: &Int, status: &Int, choice: &Int, pet: &Int, area: &[Real; 4],
        data: &Out<ChoiceData>,
    ) {
        let (store, area) = (store.emptied()?, Reals::within(area));
        let record = with_record(|room, used, chars| {
            with_status(status, |it| {
                gqchs_(
                    &ws_id, &number, room, err_ind, mode, echo, it, choice, pet, area, used, chars,
                    WIDTH,
                );
            });
        });
        data.set(store.keep_one(ChoiceData::from_record(record, store)));
    }

    fn ginq_pick_st(ws_id: Int, number: Int, kind: Int, store: Store) -> (
        err_ind, mode: &Int, echo: &Int, status: &Int, pick: &[Int; 2], pet: &Int,
        area: &[Real; 4], data: &Out<Data>,
    ) {
        let ([segment, id], area) = (pick, Reals::within(area));
        data.set(store.emptied()?.keep_one(Data::EMPTY));
        with_record(|room, used, chars| {
            with_status(status, |it| {
                gqpks_(
                    &ws_id, &number, &kind, room, err_ind, mode, echo, it, segment, id, pet, area,
                    used, chars, WIDTH,
                );
            });
        });
    }

    fn ginq_string_st(ws_id: Int, number: Int, store: Store) -> (
        err_ind, mode: &Int, echo: &Int, string: &Out<u8>, pet: &Int, area: &[Real; 4],
        buf_size: &Int, cursor: &Int, data: &Out<Data>,
    ) {
        let (store, area) = (store.emptied()?, Reals::within(area));
        let initial = string_from(MAX_INPUT, |count, text, len| {
            with_record(|room, used, chars| {
                gqsts_(
                    &ws_id, &number, room, err_ind, mode, echo, count, text, pet, area, buf_size,
                    cursor, used, chars, len, WIDTH,
                );
            });
        });
        string.set(store.keep(initial));
        data.set(store.keep_one(Data::EMPTY));
    }

    fn ginq_def_loc_data(ws_type: Int, number: Int, store: Store) -> (
        err_ind, position: &[Real; 2], pets: &Out<List<i32>>, area: &[Real; 4], data: &Out<Data>,
    ) {
        let (store, [x, y], area) = (store.emptied()?, position, Reals::within(area));
        pets.set(echo_types(store, err_ind, |[n, room, count, pet, used], chars| {
            gqdlc_(&ws_type, &number, n, room, err_ind, x, y, count, pet, area, used, chars, WIDTH);
        }));
        data.set(store.keep_one(Data::EMPTY));
    }

    fn ginq_def_stroke_data(ws_type: Int, number: Int, store: Store) -> (
        err_ind, max_buf_size: &Int, pets: &Out<List<i32>>, area: &[Real; 4],
        data: &Out<StrokeData>,
    ) {
        let (store, area) = (store.emptied()?, Reals::within(area));
        let settings = StrokeData::default();
        pets.set(echo_types(store, err_ind, |[n, room, count, pet, used], chars| {
            gqdsk_(
                &ws_type, &number, n, room, err_ind, max_buf_size, count, pet, area,
                &settings.buffer_size, used, chars, WIDTH,
            );
        }));
        data.set(store.keep_one(settings));
    }

    fn ginq_def_val_data(ws_type: Int, number: Int, store: Store) -> (
        err_ind, value: &Real, pets: &Out<List<i32>>, area: &[Real; 4], data: &Out<ValuatorData>,
    ) {
        let (store, range, area) = (store.emptied()?, ValuatorData::default(), Reals::within(area));
        pets.set(echo_types(store, err_ind, |[n, room, count, pet, used], chars| {
            gqdvl_(
                &ws_type, &number, n, room, err_ind, value, count, pet, area, &range.low,
                &range.high, used, chars, WIDTH,
            );
        }));
        data.set(store.keep_one(range));
    }

    fn ginq_def_choice_data(ws_type: Int, number: Int, store: Store) -> (
        err_ind, max_choices: &Int, pets: &Out<List<i32>>, area: &[Real; 4],
        data: &Out<ChoiceData>,
    ) {
        let (store, area) = (store.emptied()?, Reals::within(area));
        pets.set(echo_types(store, err_ind, |[n, room, count, pet, used], chars| {
            gqdch_(
                &ws_type, &number, n, room, err_ind, max_choices, count, pet, area, used, chars,
                WIDTH,
            );
        }));
        data.set(store.keep_one(ChoiceData::from_record(Default::default(), store)));
    }

    fn ginq_def_pick_data(ws_type: Int, number: Int, store: Store) -> (
        err_ind, pets: &Out<List<i32>>, area: &[Real; 4], data: &Out<Data>,
    ) {
        let (store, area) = (store.emptied()?, Reals::within(area));
        pets.set(echo_types(store, err_ind, |[n, room, count, pet, used], chars| {
            gqdpk_(&ws_type, &number, n, room, err_ind, count, pet, area, used, chars, WIDTH);
        }));
        data.set(store.keep_one(Data::EMPTY));
    }

    fn ginq_def_string_data(ws_type: Int, number: Int, store: Store) -> (
        err_ind, max_buf_size: &Int, pets: &Out<List<i32>>, area: &[Real; 4], buf_size: &Int,
        data: &Out<Data>,
    ) {
        let (store, area) = (store.emptied()?, Reals::within(area));
        pets.set(echo_types(store, err_ind, |[n, room, count, pet, used], chars| {
            gqdst_(
                &ws_type, &number, n, room, err_ind, max_buf_size, count, pet, area, buf_size, used,
                chars, WIDTH,
            );
        }));
        data.set(store.keep_one(Data::EMPTY));
    }
}

/// Keeps the list of echo types from an inquiry about a device's defaults. Its integers are the number of
/// the element, the room in the record, the length of the list, the element, and the records used.
fn echo_types(store: Store, error: &Int, inquire: impl Fn([&Int; 5], Chars)) -> *mut List<i32> {
    let types = elements(error, |n, count, [pet]| {
        with_record(|room, used, chars| inquire([n, room, count, pet, used], chars));
    });
    store.keep_one(store.keep_list(types.concat()))
}
