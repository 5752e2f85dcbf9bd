//! A picture that is kept as a server keeps it equals the one that a list gives.

use device::Device;
use display_list::{Color, Command, Draft, Recorder, View};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::damage::edit;
use crate::pictures::{picture_of, seeded};
use crate::render;

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn drafts_and_fetched_lists_give_the_same_picture(
        edits in vec(edit(), 1..25),
        frame_every in 1..9usize,
    ) {
        let (mut kept, mut draft) = (picture_of(Color::WHITE, &[]), Draft::new());
        let mut recorder = Recorder::with_background(kept.size(), Color::WHITE);
        for (index, command) in edits.concat().into_iter().enumerate() {
            let verdict = draft.push(command.clone(), |segment| kept.has_segment(segment));
            prop_assert_eq!(verdict, recorder.push(command).map(drop));
            if index % frame_every == 0 {
                draft.end_groups();
                let most = kept.memory() + draft.memory();
                draft.apply_to(&mut kept);
                recorder.frame();
                prop_assert!(kept.memory() <= most);
            }
        }
        // An `EndSegment` inside a group was refused, and has left its segment open.
        for command in [Command::EndGroup, Command::EndSegment] {
            prop_assert_eq!(draft.push(command.clone(), |_| true), recorder.push(command).map(drop));
        }
        draft.apply_to(&mut kept);
        recorder.frame();

        let (whole, mut device) = (recorder.finish().picture(), Device::new());
        let view = View::new(whole.size());
        for picture in [&kept, &kept.to_list().picture()] {
            prop_assert!(picture.segments().eq(whole.segments()));
            prop_assert!(render(&mut device, picture, &view) == render(&mut device, &whole, &view));
        }

        // Deleting gives memory back.
        let before = kept.memory();
        for segment in whole.segments() {
            draft.push(Command::DeleteSegment(segment), |_| true).unwrap();
        }
        draft.apply_to(&mut kept);
        prop_assert_eq!(kept.memory() < before, whole.segments().count() > 0);
    }
}
