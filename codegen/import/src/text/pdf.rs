//! The text of a PDF, page by page. The library panics on what it does not expect, so it is fenced in.

use super::{
    layout::{self, Glyph},
    pdf_quirks,
};
use pdf_extract::{Document, MediaBox, ObjectId, OutputDev, OutputError, Transform};
use std::{
    panic::{self, AssertUnwindSafe},
    sync::Once,
    thread,
};

const MAX_PAGES: usize = 300;
const MAX_GLYPHS_ON_PAGE: usize = 50_000;
const THREAD: &str = "lcd-import-pdf";
const ADVICE: &str = "convert it to text with another tool and give that instead";

/// The lines of a page; `None` if it cannot be read to its end, since half a table could mislead.
pub(super) type Page = Option<Vec<String>>;

pub(super) fn pages(bytes: &[u8]) -> Result<Vec<Page>, String> {
    static QUIET: Once = Once::new();
    QUIET.call_once(|| {
        // A panic on the reading thread is a damaged page, which is reported in plain words.
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if thread::current().name() != Some(THREAD) {
                usual(info);
            }
        }));
    });
    thread::scope(|scope| {
        let reader = thread::Builder::new().name(THREAD.into()).stack_size(64 << 20);
        let reader =
            reader.spawn_scoped(scope, || read(bytes)).map_err(|error| error.to_string())?;
        reader.join().unwrap_or_else(|_| Err(format!("the PDF is damaged; {ADVICE}")))
    })
}

fn read(bytes: &[u8]) -> Result<Vec<Page>, String> {
    let mut document = Document::load_mem(bytes)
        .map_err(|error| format!("the PDF is damaged ({error}); {ADVICE}"))?;
    if document.is_encrypted() && document.decrypt("").is_err() {
        return Err("the PDF needs a password; save a copy without one".into());
    }
    let ids = document.get_pages();
    if ids.len() > MAX_PAGES {
        return Err(format!("it has more than {MAX_PAGES} pages"));
    }
    pdf_quirks::blank_images(&mut document);
    pdf_quirks::spell_out_widths(&mut document);
    let pages: Vec<_> = ids.into_iter().map(|(number, id)| page(&document, number, id)).collect();
    match pages.iter().flatten().any(|lines| !lines.is_empty()) {
        true => Ok(pages),
        false if pages.is_empty() || pages.contains(&None) => {
            Err(format!("the PDF is damaged; {ADVICE}"))
        }
        false => Err("the PDF has no text; if it is a scan, run it through OCR first".into()),
    }
}

fn page(document: &Document, number: u32, id: ObjectId) -> Page {
    let mut glyphs = Glyphs(Vec::new());
    let read = || {
        pdf_quirks::is_finite(document, id)?;
        pdf_extract::output_doc_page(document, &mut glyphs, number).ok()
    };
    panic::catch_unwind(AssertUnwindSafe(read)).ok()??;
    Some(layout::lines(glyphs.0))
}

struct Glyphs(Vec<Glyph>);

type Drawn = Result<(), OutputError>;

impl OutputDev for Glyphs {
    fn output_character(
        &mut self,
        at: &Transform,
        width: f64,
        _: f64,
        em: f64,
        text: &str,
    ) -> Drawn {
        let size = (em * at.m22).abs();
        // Slanted or huge text is a watermark or belongs to a drawing.
        let is_body = at.m12.abs() < 0.05 * at.m11.abs() && (1.0..40.0).contains(&size);
        if self.0.len() == MAX_GLYPHS_ON_PAGE {
            return Err(std::fmt::Error.into());
        }
        if is_body && !text.trim().is_empty() {
            let width = (width * em * at.m11).abs();
            self.0.push(Glyph { text: text.to_owned(), x: at.m31, y: at.m32, width, size });
        }
        Ok(())
    }

    fn begin_page(&mut self, _: u32, _: &MediaBox, _: Option<(f64, f64, f64, f64)>) -> Drawn {
        Ok(())
    }

    fn end_page(&mut self) -> Drawn {
        Ok(())
    }

    fn begin_word(&mut self) -> Drawn {
        Ok(())
    }

    fn end_word(&mut self) -> Drawn {
        Ok(())
    }

    fn end_line(&mut self) -> Drawn {
        Ok(())
    }
}
