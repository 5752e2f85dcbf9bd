//! The best quality beside the normal one: its time, and its error.

use anyhow::Result;
use device::{Device, Framebuffer};
use display_list::{Quality, View};
use scenes::truth;

use crate::compare::Case;
use crate::timing::{Frame, geometric_mean, race};

pub(crate) fn run(inputs: &[String], rounds: u32) -> Result<()> {
    println!("\n| scene | times as long as at the normal quality | error |\n|---|--:|--:|");
    let mut ratios = Vec::new();
    for input in inputs {
        let Some((name, list)) = Case::open(input)?.lists.pop() else { continue };
        let (picture, mut framebuffers) =
            (list.picture(), [Framebuffer::new(), Framebuffer::new()]);
        let mut frames = Vec::new();
        for (quality, framebuffer) in
            [Quality::Normal, Quality::Best].into_iter().zip(&mut framebuffers)
        {
            let (mut device, view, picture) = (
                Device::builder().threads(2).build()?,
                View::new(list.size()).with_quality(quality),
                &picture,
            );
            frames.push(
                Box::new(move || Ok(device.render(picture, &view, framebuffer)?)) as Frame<'_>
            );
        }
        let times = race(rounds, &mut frames)?;
        drop(frames);

        let true_picture =
            truth::true_picture(&list, list.size().bounds()).map_err(anyhow::Error::from_boxed)?;
        let [red, green, blue, _] = picture.background().to_rgba();
        let [_, best] = &framebuffers;
        let error = truth::error(&truth::colors_of(best), &true_picture, [red, green, blue]);
        let ratio = times[1] / times[0];
        println!("| {name} | {ratio:.1}x | {error} |");
        ratios.push(ratio);
    }
    println!("| geometric mean | {:.1}x | |", geometric_mean(ratios.into_iter()));
    Ok(())
}
