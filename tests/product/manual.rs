//! The manual and the gallery keep up with the format.

use std::collections::BTreeSet;

use scanband::{Command, Device, DisplayList, Framebuffer, View};
use serde::de::{self, Deserialize, Deserializer, Visitor};

use crate::support::{example, list};

/// The name of every command, in serde's order.
pub(crate) fn all_commands() -> Vec<&'static str> {
    struct Spy<'a>(&'a mut Vec<&'static str>);

    impl<'de> Deserializer<'de> for Spy<'_> {
        type Error = de::value::Error;

        fn deserialize_enum<V: Visitor<'de>>(
            self,
            _: &str,
            names: &'static [&'static str],
            visitor: V,
        ) -> Result<V::Value, Self::Error> {
            self.0.extend(names);
            self.deserialize_any(visitor)
        }

        fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Self::Error> {
            Err(de::Error::custom("only the names were wanted"))
        }

        serde::forward_to_deserialize_any! {
            bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
            unit_struct newtype_struct seq tuple tuple_struct map struct identifier ignored_any
        }
    }

    let mut names = Vec::new();
    Command::deserialize(Spy(&mut names)).unwrap_err();
    assert!(names.contains(&"Polyline"));
    // The older `BeginGroup` is read by way of the newer one.
    names.into_iter().map(|name| if name.is_empty() { "BeginGroup" } else { name }).collect()
}

/// The RON examples on a page, each a whole list or some commands. All must draw.
fn examples_in(page: &str) -> Vec<DisplayList> {
    let blocks = page.split("```ron\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let read = |block: &str| {
        let text = if block.starts_with("DisplayList") { block.to_owned() } else { list(block) };
        let list = DisplayList::from_ron(&text).unwrap_or_else(|error| panic!("{error}"));
        Device::new()
            .render(&list.picture(), &View::new(list.size()), &mut Framebuffer::new())
            .unwrap();
        list
    };
    blocks.map(read).collect()
}

fn names_in(lists: &[DisplayList]) -> BTreeSet<&'static str> {
    lists.iter().flat_map(DisplayList::commands).map(|command| command.name()).collect()
}

#[test]
fn the_format_page_has_an_example_of_every_command() {
    assert_eq!(
        names_in(&examples_in(include_str!("../../docs/format.md"))),
        BTreeSet::from_iter(all_commands())
    );
}

#[test]
fn the_readmes_list_draws() {
    assert_eq!(examples_in(include_str!("../../README.md")).len(), 1);
}

#[test]
fn the_gallery_uses_every_command() {
    assert_eq!(
        names_in(&[DisplayList::load(example("gallery.ron")).unwrap()]),
        BTreeSet::from_iter(all_commands())
    );
}

#[test]
fn the_format_page_numbers_the_commands_rightly() {
    for (row, names) in all_commands().chunks(10).enumerate() {
        let line = format!("| {} | `{}` |", 10 * row, names.join("`, `"));
        assert!(include_str!("../../docs/format.md").contains(&line), "{line}");
    }
}
