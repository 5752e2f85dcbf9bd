//! Text stays text.

use super::readers::{Reader, assert_alike, tool};
use super::{count, with_list, write};
use crate::support::Sandbox;

const LABELS: [&str; 7] = [
    "a<b & (c) ]]>",
    "</svg><script>",
    r"back\slash) Tj ET",
    "offline first",
    "10⁻⁴ m s⁻¹ ∇⋅u",
    "x̄ Größe",
    "Ελληνικά",
];

fn labelled(font: &str) -> Sandbox {
    let text = |(row, label): (usize, &str)| {
        format!("Text(at: (20, {}), text: \"{}\"),", 50 + 60 * row, label.replace('\\', r"\\"))
    };
    let (sandbox, texts) =
        (Sandbox::new(), String::from_iter(LABELS.into_iter().enumerate().map(text)));
    sandbox.write("a.ron", format!("(version: 1, size: (700, 450), commands: [Font({font:?}), LineWidth(4), TextHeight(30), {texts}])"));
    sandbox
}

#[test]
fn markup_in_a_label_is_escaped() {
    let (svg, _) = write(&labelled("sans"), "a.svg", &[]);
    assert!(
        svg.contains(">a&lt;b &amp; (c) ]]&gt;</text>")
            && svg.contains(">&lt;/svg&gt;&lt;script&gt;</text>")
    );
    assert_eq!(
        (count(&svg, "</svg>"), count(&svg, "<script"), count(&svg, "<text")),
        (1, 0, LABELS.len())
    );

    let (svg, _) =
        write(&with_list(r#"Text(at: (0, 20), text: "a\u{1}\u{ffff}\nb")"#), "a.svg", &[]);
    assert!(svg.contains(">a\u{fffd}\u{fffd}</text>") && svg.contains(">b</text>"), "{svg}");
}

/// The labels as a PDF, in the font of a file.
fn pdf_with(font: &[u8]) -> String {
    let sandbox = labelled("own");
    sandbox.write("own.ttf", font);
    let (pdf, warnings) = write(&sandbox, "a.pdf", &["--font", "own=own.ttf"]);
    assert!(!warnings.contains("panic"), "{warnings}");
    pdf
}

/// Where a table begins in a font's file.
fn table_of(font: &[u8], tag: &[u8; 4]) -> usize {
    let entry = font.windows(4).position(|it| it == tag).unwrap();
    u32::from_be_bytes(font[entry + 8..][..4].try_into().unwrap()) as usize
}

#[test]
fn a_font_that_cannot_be_subsetted_is_drawn_as_outlines() {
    let mut font = ttf_noto_sans::BOLD.to_vec();
    assert!(pdf_with(&font).contains("+NotoSans-Bold"));

    // The first record of the `name` table is made to end past 65,535, which overflows in the subsetter.
    let table = table_of(&font, b"name");
    font[table + 16..][..2].fill(0xff);
    let pdf = pdf_with(&font);
    assert!(!pdf.contains("+NotoSans-Bold") && pdf.trim_end().ends_with("%%EOF"));
}

#[test]
fn outlined_text_has_no_text_and_no_fonts() {
    let sandbox = labelled("sans");
    assert_eq!(count(&write(&sandbox, "a.pdf", &[]).0, "/FontFile2"), 3);
    assert_eq!(count(&write(&sandbox, "a.pdf", &["--outline-text"]).0, "/Font"), 0);
    assert_eq!(count(&write(&sandbox, "a.svg", &["--outline-text"]).0, "<text"), 0);
}

#[test]
#[ignore = "needs poppler, MuPDF, PDFium, qpdf, librsvg, Chromium, and the fonts Inter and Cantarell"]
fn readers_draw_the_labels_and_give_them_back_in_every_kind_of_font() {
    let supplied = [
        "--font",
        "variable=/usr/share/fonts/truetype/inter-vf/Inter.var.ttf",
        "--font",
        "cff=/usr/share/fonts/opentype/cantarell/Cantarell-Regular.otf",
    ];
    for font in [
        "sans",
        "sans-bold-italic",
        "stroke",
        "mono",
        "hershey-complex-roman",
        "variable",
        "variable-800",
        "cff",
    ] {
        let sandbox = labelled(font);
        write(&sandbox, "a.pdf", &supplied);
        let text = tool(&sandbox, "pdftotext -raw a.pdf -");
        assert_eq!(Vec::from_iter(text.trim_end().lines()), LABELS, "{font}");
        let fonts = tool(&sandbox, "pdffonts a.pdf");
        assert!(
            fonts.lines().count() > 2 && fonts.lines().skip(2).all(|it| it.contains("yes yes yes")),
            "{fonts}"
        );
        assert_eq!(fonts.contains("CID Type 0C  "), font == "cff", "{fonts}");
        assert!(sandbox.path("a.pdf").metadata().unwrap().len() < 40_000, "{font}");
        assert_alike(&sandbox, "a.ron", &supplied, &Reader::ALL, font);
    }
}

#[test]
fn a_font_whose_licence_forbids_a_subset_is_drawn_as_outlines() {
    let mut font = ttf_noto_sans::BOLD.to_vec();
    let fs_type = table_of(&font, b"OS/2") + 8;
    for (bits, is_embedded) in [(0u16, true), (8, true), (2, false), (0x100, false), (0x200, false)]
    {
        font[fs_type..][..2].copy_from_slice(&bits.to_be_bytes());
        assert_eq!(pdf_with(&font).contains("+NotoSans-Bold"), is_embedded, "{bits:#x}");
    }
}

#[test]
#[ignore = "needs poppler, MuPDF, PDFium and Debian's Noto fonts"]
fn readers_give_back_reordered_and_marked_text_as_it_was_given() {
    let fonts = ["Arabic", "Devanagari", "Hebrew"]
        .map(|it| format!("--font={it}=/usr/share/fonts/truetype/noto/NotoSans{it}-Regular.ttf"));
    for labels in [&["سلام"][..], &["हिन्दी किताब"], &["שָׁלוֹם", "שלום"], &["مَرْحَبًا", "لا سلام"], &["יין"]]
    {
        let texts = labels
            .iter()
            .zip([20, 50])
            .map(|(text, y)| format!("Text(at: (2, {y}), text: \"{text}\"),"));
        let sandbox = with_list(&format!("TextHeight(7), {}", String::from_iter(texts)));
        write(&sandbox, "a.pdf", &fonts.each_ref().map(String::as_str));
        for line in
            ["pdftotext a.pdf -", "mutool draw -q -F txt a.pdf", "pypdfium2 extract-text a.pdf"]
        {
            // poppler marks the direction of each line.
            let text = tool(&sandbox, line).replace(['\u{202a}', '\u{202b}', '\u{202c}'], "");
            let lines = Vec::from_iter(text.lines().map(str::trim));
            assert!(labels.iter().all(|it| lines.contains(it)), "{line}: {lines:?} for {labels:?}");
        }
    }
}

#[test]
fn text_that_is_rasterized_can_still_be_found() {
    let sandbox =
        with_list(r#"BeginDensity(range: (1, 2)), Text(at: (2, 20), text: "counted"), EndDensity"#);
    let (svg, warnings) = write(&sandbox, "a.svg", &[]);
    assert!(
        svg.contains(">counted</text>")
            && svg.contains("<image")
            && warnings.contains("rasterized"),
        "{warnings}"
    );
}
