//! PDFs that the tests write themselves.

use crate::{
    conversions::{PART, aligned_without_dashes, score},
    figures::import,
};
use lcd_import::Datasheet;
use lopdf::{Document, Object, Stream, dictionary};

/// A PDF with these page contents. `/F` is Courier, and the form `/X` draws itself.
pub fn pdf(contents: &[Vec<u8>]) -> Vec<u8> {
    let mut document = Document::with_version("1.4");
    let (tree, form) = (document.new_object_id(), document.new_object_id());
    let area = [0, 0, 2000, 2000].map(Object::from).to_vec();
    let endless = Stream::new(
        dictionary! { "Subtype" => "Form", "BBox" => area.clone() },
        b"/X Do /X Do".to_vec(),
    );
    document.objects.insert(form, endless.into());
    let kids: Vec<Object> = contents
        .iter()
        .map(|content| {
            let stream = document.add_object(Stream::new(dictionary! {}, content.clone()));
            document
                .add_object(
                    dictionary! { "Type" => "Page", "Parent" => tree, "Contents" => stream },
                )
                .into()
        })
        .collect();
    let font = dictionary! {
        "Type" => "Font", "Subtype" => "Type1", "BaseFont" => "Courier", "Encoding" => "WinAnsiEncoding",
    };
    let pages = dictionary! {
        "Type" => "Pages",
        "Count" => kids.len() as i64,
        "Kids" => kids,
        "MediaBox" => area,
        "Resources" => dictionary! { "Font" => dictionary! { "F" => font }, "XObject" => dictionary! { "X" => form } },
    };
    document.objects.insert(tree, pages.into());
    let root = document.add_object(dictionary! { "Type" => "Catalog", "Pages" => tree });
    document.trailer.set("Root", root);
    let mut bytes = Vec::new();
    document.save_to(&mut bytes).unwrap();
    bytes
}

/// Draws the last line first, and each line twice as faked bold type does.
pub fn page(text: &str) -> Vec<u8> {
    let lines: Vec<_> = text.replace('℃', "°C").lines().map(str::to_owned).collect();
    let drawn = lines.iter().enumerate().rev().flat_map(|(index, line)| {
        let hex: String =
            line.chars().map(|c| format!("{:02X}", u8::try_from(c).unwrap_or(b'?'))).collect();
        [20.0, 20.3].map(|x| format!("BT /F 10 Tf {x} {} Td <{hex}> Tj ET\n", 1900 - 14 * index))
    });
    drawn.collect::<String>().into_bytes()
}

#[test]
fn a_pdf_is_read_by_the_places_of_its_glyphs() {
    let bytes = pdf(&[page("Cover"), page(&aligned_without_dashes())]);
    let score = score(&bytes);
    assert_eq!(score.wrong, [""; 0]);
    // The font has no Greek letters to name the viewing angles with.
    assert!(score.missing.iter().all(|key| key.starts_with("optical.view_angles")), "{score:?}");
    assert!(import(PART, &bytes).toml.contains("\"95.0 x 17.0 mm\"  # page 2, line 10"));
}

#[test]
fn a_page_without_end_is_skipped_and_reported() {
    let draft =
        import(PART, &pdf(&[b"/X Do".to_vec(), page("1.General Specification\nDuty: 1/16")]));
    assert!(draft.toml.contains("duty = 16  # page 2, line 2"));
    assert_eq!(draft.warnings, ["these pages of the PDF could not be read: 1"]);
}

#[test]
fn a_useless_pdf_is_refused_with_the_cause() {
    let refusal = |bytes: &[u8]| Datasheet::read("a.pdf", bytes).unwrap_err().to_string();
    assert!(refusal(b"%PDF-1.4\nnothing").contains("damaged"));
    assert!(refusal(&pdf(&[b"/X Do".to_vec()])).contains("damaged"));
    assert!(refusal(&pdf(&[Vec::new()])).contains("OCR"));
    assert!(refusal(&pdf(&vec![Vec::new(); 301])).contains("more than 300 pages"));
}

#[test]
fn a_superscript_stays_out_of_the_number_before_it() {
    let hex: String =
        "View area: 46.0 x 14.5 mm".bytes().map(|byte| format!("{byte:02X}")).collect();
    let with_square_at = |x: u32| {
        let row = format!("BT /F 10 Tf 20 1800 Td <{hex}> Tj ET BT /F 7 Tf {x} 1803 Td (2) Tj ET");
        let content = [page("1.General Specification\nDuty: 1/16"), row.into_bytes()].concat();
        import(PART, &pdf(&[content])).toml
    };
    assert!(with_square_at(170).contains("view_area = \"46.0 x 14.5 mm\""));
    assert!(with_square_at(137).contains("view_area = \"?\""));
}
