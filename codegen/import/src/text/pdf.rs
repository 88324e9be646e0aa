//! The text of a PDF, page by page. The library panics on what it does not expect, so it is fenced in.

use super::layout::{self, Glyph};
use pdf_extract::{
    Dictionary, Document, MediaBox, Object, ObjectId, OutputDev, OutputError, Transform,
    content::Content,
};
use std::{
    panic::{self, AssertUnwindSafe},
    sync::Once,
    thread,
};

const MAX_PAGES: usize = 300;
const MAX_GLYPHS_ON_PAGE: usize = 50_000;
const MAX_FORMS_ON_PAGE: usize = 5_000;
const MAX_DEPTH: usize = 16;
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
    blank_images(&mut document);
    let pages: Vec<_> = ids.into_iter().map(|(number, id)| page(&document, number, id)).collect();
    match pages.iter().flatten().any(|lines| !lines.is_empty()) {
        true => Ok(pages),
        false if pages.is_empty() || pages.contains(&None) => {
            Err(format!("the PDF is damaged; {ADVICE}"))
        }
        false => Err("the PDF has no text; if it is a scan, run it through OCR first".into()),
    }
}

/// The library would read an image's pixels as drawing commands.
fn blank_images(document: &mut Document) {
    for object in document.objects.values_mut() {
        if let Object::Stream(stream) = object
            && stream.dict.get(b"Subtype").and_then(Object::as_name).is_ok_and(|is| is == b"Image")
        {
            stream.set_plain_content(Vec::new());
        }
    }
}

fn page(document: &Document, number: u32, id: ObjectId) -> Page {
    let mut glyphs = Glyphs(Vec::new());
    let read = || {
        is_finite(document, id)?;
        pdf_extract::output_doc_page(document, &mut glyphs, number).ok()
    };
    panic::catch_unwind(AssertUnwindSafe(read)).ok()??;
    Some(layout::lines(glyphs.0))
}

/// The library follows parents and forms without limit, and a stack overflow cannot be caught.
fn is_finite(document: &Document, id: ObjectId) -> Option<()> {
    let page = document.get_dictionary(id).ok();
    let ancestors = std::iter::successors(page, |node| dictionary(document, node, b"Parent"));
    let ancestors: Vec<_> = ancestors.take(MAX_DEPTH + 1).collect();
    let resources = ancestors.iter().find_map(|node| dictionary(document, node, b"Resources"));
    let mut pending = vec![(document.get_page_content(id).ok()?, resources, 0)];
    let mut forms = 0;
    while let Some((content, resources, depth)) = pending.pop() {
        let Some(named) = resources.and_then(|all| dictionary(document, all, b"XObject")) else {
            continue;
        };
        let operations = Content::decode(&content).ok()?.operations;
        for call in operations.iter().filter(|operation| operation.operator == "Do") {
            let name = call.operands.first()?.as_name().ok()?;
            let form = named.get_deref(name, document).ok()?.as_stream().ok()?;
            forms += usize::from(!form.content.is_empty());
            if depth == MAX_DEPTH || forms > MAX_FORMS_ON_PAGE {
                return None;
            }
            let content = form.decompressed_content().unwrap_or_else(|_| form.content.clone());
            let own = dictionary(document, &form.dict, b"Resources");
            pending.push((content, own.or(resources), depth + 1));
        }
    }
    (ancestors.len() <= MAX_DEPTH).then_some(())
}

fn dictionary<'a>(all: &'a Document, owner: &'a Dictionary, key: &[u8]) -> Option<&'a Dictionary> {
    owner.get_deref(key, all).and_then(Object::as_dict).ok()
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
