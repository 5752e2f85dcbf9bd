//! A whole list in serde's terms.

use std::fmt;

use raster_core::Color;
use serde::de::{Error as _, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::encoding::with::color;
use super::refusal_of;
use crate::entry::Entry;
use crate::{DisplayList, Recorder, Size};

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
        let Document { size, background, commands: Packed(entries), .. } =
            Document::deserialize(from)?;
        Ok(Self::new(size, background, entries))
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
struct Packed(Vec<Entry>);

impl<'de> Deserialize<'de> for Packed {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_seq(Packer)
    }
}

struct Packer;

impl<'de> Visitor<'de> for Packer {
    type Value = Packed;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of commands")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut commands: A) -> Result<Packed, A::Error> {
        // The size may be yet to come.
        let mut recorder = Recorder::sizeless();
        while let Some(command) = commands.next_element()? {
            recorder.push(command).map_err(A::Error::custom)?;
        }
        Ok(Packed(recorder.into_entries()))
    }
}
