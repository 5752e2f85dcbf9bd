use gks::Item;

use crate::arguments::{Chars, Int, decode, latin_1};
use crate::entry::{WSAC_SGOP, WSOP_UP, call};
use crate::errors::{Done, Failure};
use crate::record::Records;

#[unsafe(no_mangle)]
extern "C" fn gwitm_(wkid: &Int, kind: &Int, idrl: &Int, ldr: &Int, datrec: Chars, len: usize) {
    call("GWITM", WSAC_SGOP, |it| {
        let (gks, id) = it.on_active(wkid)?;
        let data = latin_1(&first(idrl, &Records::new(datrec, ldr, len))?);
        gks.write_item(id, kind.count("the item type", 160)? as u32, &data).done()
    });
}

#[unsafe(no_mangle)]
extern "C" fn ggtitm_(wkid: &Int, kind: &Int, idrl: &Int) {
    call("GGTITM", WSOP_UP, |it| {
        let (gks, id) = it.on(wkid)?;
        let item = gks.peek_item(id)?;
        kind.set(item.kind());
        idrl.set(bytes_of(item).len());
        Ok(())
    });
}

#[unsafe(no_mangle)]
extern "C" fn grditm_(wkid: &Int, midrl: &Int, mldr: &Int, datrec: Chars, len: usize) {
    call("GRDITM", WSOP_UP, |it| {
        let ((gks, id), records) = (it.on(wkid)?, Records::new(datrec, mldr, len));
        let mut bytes = bytes_of(gks.peek_item(id)?);
        bytes.truncate(midrl.count("the greatest length", 166)?.min(records.room()));
        records.write(&bytes)?;
        gks.read_item(id).done()
    });
}

#[unsafe(no_mangle)]
extern "C" fn giitm_(kind: &Int, idrl: &Int, ldr: &Int, datrec: Chars, len: usize) {
    call("GIITM", WSOP_UP, |it| {
        let data = decode(&first(idrl, &Records::new(datrec, ldr, len))?);
        it.gks.interpret_item(Item::new(kind.count("the item type", 164)? as u32, &data)?).done()
    });
}

fn first(count: &Int, records: &Records) -> Result<Vec<u8>, Failure> {
    let (count, mut bytes) = (count.count("the length of the item", 161)?, records.read());
    ensure!(
        count <= bytes.len(),
        161,
        "the item has {count} characters, and its record only {}",
        bytes.len()
    );
    bytes.truncate(count);
    Ok(bytes)
}

/// A user's item was written with a character for each byte.
fn bytes_of(item: &Item) -> Vec<u8> {
    let data = item.data();
    let bytes = data.chars().map(|it| u8::try_from(it).ok()).collect::<Option<_>>();
    bytes.filter(|_| item.is_user()).unwrap_or_else(|| data.into_bytes())
}
