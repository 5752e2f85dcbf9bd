//! A whole list in serde's terms.

use std::fmt;

use raster_core::Color;
use serde::de::{Error as _, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{VERSION, refusal_of};
use crate::command::Size;
use crate::command::encoding::with::color;
use crate::image::resources::with_resources;
use crate::record::Recorder;
use crate::store::{DisplayList, Entry};

#[derive(Serialize, Deserialize)]
#[serde(rename = "DisplayList", deny_unknown_fields)]
struct Document<Commands> {
    #[serde(deserialize_with = "known_version")]
    version: u32,
    size: Size,
    #[serde(with = "color", default = "white")]
    background: Color,
    commands: Commands,
}

fn white() -> Color {
    Color::WHITE
}

pub(super) fn known_version<'de, D: Deserializer<'de>>(from: D) -> Result<u32, D::Error> {
    let version = u32::deserialize(from)?;
    refusal_of(version).map_or(Ok(version), |refusal| Err(D::Error::custom(refusal)))
}

impl Serialize for DisplayList {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let (size, background) = (self.size(), self.background());
        Document { version: self.version(), size, background, commands: Unpacked(self) }
            .serialize(to)
    }
}

impl<'de> Deserialize<'de> for DisplayList {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let Stamped::<VERSION>(list, version) = Stamped::deserialize(from)?;
        if list.version() > version {
            let mut recorder = Recorder::sizeless();
            list.commands()
                .try_for_each(|it| recorder.push_in_version(it, version))
                .map_err(D::Error::custom)?;
        }
        Ok(list)
    }
}

/// A list, and the version that it says it is in. A command from after version `LIMIT` is refused.
pub(super) struct Stamped<const LIMIT: u32>(pub(super) DisplayList, pub(super) u32);

impl<'de, const LIMIT: u32> Deserialize<'de> for Stamped<LIMIT> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let Document { version, size, background, commands: Packed::<LIMIT>(entries) } =
            Document::deserialize(from)?;
        Ok(Self(DisplayList::new(size, background, entries), version))
    }
}

/// Writes a list's commands one at a time.
struct Unpacked<'a>(&'a DisplayList);

impl Serialize for Unpacked<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq(self.0.commands())
    }
}

/// Records commands as they are read, so that they are never all held unpacked.
struct Packed<const LIMIT: u32>(Vec<Entry>);

impl<'de, const LIMIT: u32> Deserialize<'de> for Packed<LIMIT> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        with_resources(&[], || from.deserialize_seq(Packer(LIMIT))).map(Self)
    }
}

/// It has the newest version that a command may be from.
struct Packer(u32);

impl<'de> Visitor<'de> for Packer {
    type Value = Vec<Entry>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of commands")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut commands: A) -> Result<Vec<Entry>, A::Error> {
        // The size may be yet to come.
        let mut recorder = Recorder::sizeless();
        while let Some(command) = commands.next_element()? {
            recorder.push_in_version(command, self.0).map_err(A::Error::custom)?;
        }
        recorder.check_all_ended().map_err(A::Error::custom)?;
        Ok(recorder.into_entries())
    }
}
