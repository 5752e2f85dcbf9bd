use display_list::Color;

use super::read;

const DOT: &str = "Disc(center: (1, 1), radius: 1)";

#[test]
fn frames_are_counted_as_documented() {
    for (commands, frames) in [
        ("", 1),
        ("DOT", 1),
        ("DOT, Clear", 1),
        ("DOT, Frame", 1),
        ("Frame, Frame", 2),
        ("DOT, Frame, DOT", 2),
        ("DOT, Frame, Clear", 1),
        ("DOT, Frame, Clear, Color(\"red\")", 1),
        ("DOT, Frame, DOT, Clear", 1),
        ("DOT, Frame, Clear, DOT", 2),
        ("DOT, Frame, Background(\"red\"), Clear", 2),
    ] {
        assert_eq!(
            read(&commands.replace("DOT", DOT)).unwrap().frame_count(),
            frames,
            "{commands}"
        );
    }
}

#[test]
fn a_frame_erases_nothing_and_clear_erases_all() {
    let list =
        read(&format!("{DOT}, Frame, {DOT}, Frame, Background(\"black\"), Clear, Frame")).unwrap();
    let summary = |picture: display_list::Picture| {
        (display_list::Piece::all_in(&picture).count(), picture.background())
    };
    let expected = [(1, Color::WHITE), (2, Color::WHITE), (0, Color::BLACK)];
    assert!(list.frames().map(summary).eq(expected));
    assert!((0..4).filter_map(|index| list.frame(index)).map(summary).eq(expected));
    assert_eq!(summary(list.picture()), expected[2]);
}

#[test]
fn any_frame_of_a_long_list_is_the_one_that_playing_reaches() {
    let frame = |n: u32| {
        format!("BeginSegment({}), Disc(center: ({n}, 1), radius: 1), EndSegment, Frame,", n % 70)
    };
    let list = super::read(&(0..100).map(frame).collect::<String>()).unwrap();
    let played: Vec<_> = list.frames().collect();
    for index in [99, 0, 31, 32, 33, 64, 98] {
        assert_eq!(list.frame(index).unwrap().to_list(), played[index].to_list(), "{index}");
    }
    assert!(list.frame(100).is_none());
}
