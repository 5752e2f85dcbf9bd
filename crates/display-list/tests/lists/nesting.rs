//! Groups, clips and saved attributes within each other.

use std::collections::HashMap;
use std::sync::Arc;

use display_list::{
    Command, DisplayList, Encoding, PathStep, Picture, Piece, Point, Primitive, PrimitiveSink,
    Recorder, View,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use raster_core::{Scope, ScopeContext, ScopeKind, Style};

fn read(version: u32, commands: &str) -> Result<DisplayList, String> {
    let text = format!("(version: {version}, size: (9, 9), commands: [\n{commands}\n])");
    DisplayList::from_ron(&text)
        .map_err(|it| format!("{}: {}", it.position().unwrap().0, it.message()))
}

fn binary(list: &DisplayList) -> Vec<u8> {
    let mut bytes = Vec::new();
    list.write(&mut bytes, Encoding::Binary).unwrap();
    bytes
}

#[test]
fn what_is_unbalanced_is_reported_on_its_own_line() {
    for (commands, expected) in [
        ("Save,\nSave,\nRestore,\nFrame", "2: Save: the list ends before this is restored"),
        ("Frame,\nRestore", "3: Restore: there is no `Save`"),
        (
            "BeginGroup(),\nBeginGroup(),\nEndGroup,\nNoClip",
            "2: BeginGroup: the list ends while this group",
        ),
        ("BeginGroup(),\nBeginGroup(),\nEndGroup,\nFrame", "5: Frame: a group is still open"),
        (
            "BeginGroup(),\nBeginMask(Alpha),\nNoClip",
            "3: BeginMask: the list ends while this mask is open; end it with `EndMask`",
        ),
        ("BeginGroup(),\nBeginMask(Alpha),\nEndGroup", "4: EndGroup: a mask is still open"),
        ("BeginGroup(),\nEndMask", "3: EndMask: no mask is open"),
        (
            "BeginGroup(), Polyline([]),\nBeginMask(Alpha)",
            "3: BeginMask: a mask must be the first thing in a group",
        ),
        (
            "BeginDensity(range: (1, 9)),\nNoClip",
            "2: BeginDensity: the list ends while this density is open",
        ),
        (
            "BeginDensity(range: (1, 9)),\nBeginGroup()",
            "3: BeginGroup: a density only counts primitives",
        ),
        (
            "Concat(1e200, 0, 0, 1, 0, 0),\nConcat(1e200, 0, 0, 1, 0, 0)",
            "3: Concat: with the transform in force",
        ),
    ] {
        let error = read(3, commands).unwrap_err();
        assert!(error.starts_with(expected), "{error}");
    }
}

#[test]
fn each_depth_has_a_limit() {
    for (begin, end, limit) in [
        ("BeginGroup(),", "EndGroup,", 256),
        ("BeginGroup(filter: [Blur(1)]),", "EndGroup,", 32),
        ("Save,", "Restore,", 1024),
        ("IntersectClipPath([]),", "", 64),
    ] {
        let nested = |depth| {
            read(
                3,
                &format!(
                    "{} Rect(min: (0, 0), max: (1, 1)), {}",
                    begin.repeat(depth),
                    end.repeat(depth)
                ),
            )
        };
        assert!(nested(limit).is_ok());
        assert!(nested(limit + 1).unwrap_err().contains(&format!("there are already {limit}")));
    }
}

#[test]
fn groups_nest_from_version_3() {
    let nested = "BeginGroup(),\nBeginGroup(),\nEndGroup, EndGroup";
    assert!(
        read(2, nested)
            .unwrap_err()
            .starts_with("3: BeginGroup: a group within a group needs format version 3")
    );
    assert!(
        read(2, "BeginGroup(), EndGroup,\nSave, Restore")
            .unwrap_err()
            .starts_with("3: Save: this needs format version 3")
    );
    assert!(
        read(3, "BeginGroup(), EndGroup, BeginGroup(), EndGroup")
            .unwrap()
            .to_ron()
            .contains("version: 2")
    );

    let mut bytes = binary(&read(3, nested).unwrap());
    assert_eq!(std::mem::replace(&mut bytes[8], 2), 3);
    assert!(DisplayList::from_bytes(&bytes).unwrap_err().to_string().contains("within a group"));
}

#[test]
fn finishing_ends_all_that_is_open() {
    let mut recorder = Recorder::new(9, 9).unwrap();
    recorder
        .save()
        .unwrap()
        .begin_group(1.0, false)
        .unwrap()
        .save()
        .unwrap()
        .begin_group(1.0, false)
        .unwrap();
    let list = recorder.finish();
    assert_eq!(DisplayList::from_bytes(&binary(&list)).unwrap().commands().count(), 8);
}

#[test]
fn a_text_is_in_the_font_that_is_restored() {
    let text = r#"Font("sans"), Save, Font("stroke"), Restore, Text(at: (0, 0), text: "a")"#;
    let mut fonts = Vec::new();
    walk(&read(3, text).unwrap().picture(), &mut |_, primitive| {
        let Primitive::Text { font, text, .. } = primitive else { panic!() };
        fonts.push(font.place(text)[0].is_filled());
    });
    assert_eq!(fonts, [true]);
}

struct Visitor<'a> {
    scope: Option<Arc<Scope>>,
    visit: &'a mut dyn FnMut(Option<&Scope>, Primitive<'_>),
}

impl PrimitiveSink for Visitor<'_> {
    fn enter(&mut self, scope: Option<&Arc<Scope>>, _: &ScopeContext) {
        self.scope = scope.cloned();
    }

    fn draw(&mut self, _: &Style<'_>, primitive: Primitive<'_>) {
        (self.visit)(self.scope.as_deref(), primitive);
    }
}

fn walk(picture: &Picture, visit: &mut dyn FnMut(Option<&Scope>, Primitive<'_>)) {
    let mut visitor = Visitor { scope: None, visit };
    Piece::whole_in(picture).for_each(|it| it.walk(&View::new(picture.size()), &mut visitor));
}

/// A group or a clip path, by the index of its command.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Node {
    Group(usize),
    Clip(usize),
}

/// The scopes of each primitive, from the outside in, and how many of them the one before is in too.
type Tree = Vec<(Vec<Node>, usize)>;

fn tree_of(picture: &Picture) -> Tree {
    let (mut tree, mut before) = (Tree::new(), Vec::new());
    walk(picture, &mut |scope, _| {
        let mut scopes = Vec::from_iter(scope.into_iter().flat_map(Scope::ancestors));
        scopes.reverse();
        let node = |scope: &&Scope| match scope.kind() {
            ScopeKind::Group(group, _) => Node::Group((group.opacity * 1024.0) as usize),
            ScopeKind::Mask => panic!("there are no masks"),
            ScopeKind::Clip(clip) => {
                Node::Clip(clip.path.steps[0].points().next().unwrap().x as usize)
            }
        };
        let identities = Vec::from_iter(scopes.iter().map(|it| it.identity()));
        tree.push((scopes.iter().map(node).collect(), common_len(&before, &identities)));
        before = identities;
    });
    tree
}

fn common_len<T: PartialEq>(a: &[T], b: &[T]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

/// The rule itself, with the whole list in view: a group is inside the clips that all of its primitives have.
fn expected_tree(commands: &[Command]) -> Tree {
    let (mut groups, mut clips, mut saved, mut primitives) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (index, command) in commands.iter().enumerate() {
        match command {
            Command::BeginGroup { .. } => groups.push(Node::Group(index)),
            Command::EndGroup => _ = groups.pop(),
            Command::IntersectClipPath(_) => clips.push(Node::Clip(index)),
            Command::ClipPath(_) => clips = vec![Node::Clip(index)],
            Command::Save => saved.push(clips.clone()),
            Command::Restore => clips = saved.pop().unwrap_or(clips),
            _ => primitives.push((groups.clone(), clips.clone())),
        }
    }
    let mut outer_clips: HashMap<Node, Vec<Node>> = HashMap::new();
    for (groups, clips) in &primitives {
        for &group in groups {
            let common = outer_clips.entry(group).or_insert(clips.clone());
            common.truncate(common_len(common, clips));
        }
    }
    let mut tree = Tree::new();
    for (groups, clips) in &primitives {
        let mut path = clips.clone();
        for group in groups.iter().rev() {
            path.insert(outer_clips[group].len(), *group);
        }
        let shared = tree.last().map_or(0, |it| common_len(&it.0, &path));
        tree.push((path, shared));
    }
    tree
}

/// `kind` picks a command, which is marked with its `index`.
fn command(index: usize, kind: u8) -> Command {
    let path = vec![PathStep::MoveTo(Point::new(index as f64, 0.0))];
    match kind {
        0 | 1 => Command::BeginGroup { opacity: index as f64 / 1024.0, seamless: false },
        2 => Command::EndGroup,
        3 | 4 => Command::IntersectClipPath(path),
        5 => Command::ClipPath(path),
        6 | 7 => Command::Save,
        8 | 9 => Command::Restore,
        // It fills a batch.
        10 => Command::Polyline(vec![Point::default(); 1 << 14]),
        _ => Command::Disc { center: Point::default(), radius: 1.0 },
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn each_group_is_inside_the_clips_that_hold_for_all_of_it(kinds in prop::collection::vec(0..15u8, 0..50)) {
        let commands = Vec::from_iter(kinds.into_iter().enumerate().map(|(index, kind)| command(index, kind)));
        let mut recorder = Recorder::new(9, 9).unwrap();
        // Those that have nothing to end are refused.
        commands.iter().for_each(|it| _ = recorder.push(it.clone()));
        let picture = recorder.finish().picture();
        prop_assert_eq!(tree_of(&picture), expected_tree(&commands));
        prop_assert_eq!(tree_of(&picture.to_list().picture()), expected_tree(&commands));
    }
}
