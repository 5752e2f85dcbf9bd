//! GKS with the rest of the product.

use scanband::gks::{Clearing, Error, Gks, InteriorStyle, Workstation};

use crate::process::example_program;
use crate::support::{Image, Sandbox, success};

#[test]
fn a_metafile_renders_to_the_very_bytes_of_the_png_pages() -> Result<(), Error> {
    let (sandbox, mut gks) = (Sandbox::new(), Gks::new());
    let both = [
        Workstation::png(sandbox.path("a%02d.png"), 300, 200),
        Workstation::metafile_out(sandbox.path("m.ron"), 300, 200),
    ];
    let both = both.map(|it| gks.open_workstation(it).unwrap());
    both.iter().try_for_each(|&id| gks.activate_workstation(id).map(drop))?;
    gks.set_character_height(0.1)?.text((0.1, 0.5), "5 µm")?.polymarker([(0.7, 0.2)])?;
    both.iter().try_for_each(|&id| gks.clear_workstation(id, Clearing::Always).map(drop))?;
    gks.set_interior_style(InteriorStyle::Hatch).set_fill_color(4).disc((0.5, 0.5), 0.4)?;
    gks.close()?;
    success(sandbox.run(&["render", "m.ron", "-o", "b%02d.png"]));
    assert_eq!(sandbox.names(), ["a01.png", "a02.png", "b01.png", "b02.png", "m.ron"]);
    let bytes = |stem: &str| {
        [1, 2].map(|page| std::fs::read(sandbox.path(&format!("{stem}0{page}.png"))).unwrap())
    };
    let pages = bytes("a");
    assert!(pages[0] != pages[1], "both pages are the same, as if nothing was drawn");
    assert!(pages == bytes("b"));
    Ok(())
}

#[test]
fn the_examples_draw_their_pages() {
    let sandbox = Sandbox::new();
    for (name, red) in [("plot", 400), ("sampler", 4000)] {
        success(
            example_program(&format!("gks_{name}")).current_dir(sandbox.path("")).output().unwrap(),
        );
        assert!(Image::load(&sandbox.path(&format!("{name}.png"))).count([205, 60, 45, 255]) > red);
    }
}

#[test]
fn a_metafile_with_every_command_is_drawn_and_copied_as_it_is() -> Result<(), Error> {
    let (sandbox, gallery) = (Sandbox::new(), crate::support::example("gallery.ron"));
    for scale in [1, 2] {
        let (width, height, mut gks) = (1280 * scale, 1732 * scale, Gks::new());
        let page = gks.open_workstation(
            Workstation::png(sandbox.path("page.png"), width, height).whole_display(),
        )?;
        let copy = gks.open_workstation(
            Workstation::metafile_out(sandbox.path("copy.ron"), width, height).whole_display(),
        )?;
        let list = gks.open_workstation(Workstation::metafile_in(&gallery))?;
        gks.activate_workstation(page)?.activate_workstation(copy)?.interpret_metafile(list)?;
        gks.close()?;
        let expected = sandbox.render(&gallery, &["--scale", &scale.to_string()]);
        for drawn in [Image::load(&sandbox.path("page.png")), sandbox.render("copy.ron", &[])] {
            // The last row of panels has the commands of version 2.
            let first = (870 * scale * width) as usize;
            assert!(drawn.pixels[first..] == expected.pixels[first..], "at {scale} times");
        }
    }
    Ok(())
}
