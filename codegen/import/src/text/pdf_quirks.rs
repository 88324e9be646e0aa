//! What the PDF library gets wrong or cannot survive, dealt with before it reads a page.

use pdf_extract::{Dictionary, Document, Object, ObjectId, content::Content};

const MAX_FORMS_ON_PAGE: usize = 5_000;
const MAX_DEPTH: usize = 16;
/// Far more than the fonts of a datasheet have between them.
const MAX_WIDTHS: usize = 1 << 20;

/// The library would read an image's pixels as drawing commands.
pub(super) fn blank_images(document: &mut Document) {
    for object in document.objects.values_mut() {
        if let Object::Stream(stream) = object
            && stream.dict.get(b"Subtype").and_then(Object::as_name).is_ok_and(|is| is == b"Image")
        {
            stream.set_plain_content(Vec::new());
        }
    }
}

/// A font may give one width to a range of glyphs. The library misreads that form, which would
/// move words into each other, so each range is written out as a list.
pub(super) fn spell_out_widths(document: &mut Document) {
    let mut budget = MAX_WIDTHS;
    let mut spelled = |font: &Dictionary| {
        let mut rest = &font.get_deref(b"W", document).ok()?.as_array().ok()?[..];
        let mut widths = Vec::new();
        while let [first, second, more @ ..] = rest {
            let list = match document.dereference(second).ok()?.1 {
                Object::Integer(last) => {
                    let count = usize::try_from(last.checked_sub(first.as_i64().ok()?)?).ok()? + 1;
                    budget = budget.checked_sub(count)?;
                    rest = more.get(1..)?;
                    Object::Array(vec![more[0].as_float().ok()?.into(); count])
                }
                list => {
                    rest = more;
                    list.clone()
                }
            };
            widths.extend([first.clone(), list]);
        }
        Some(widths)
    };
    // A composite font holds its glyphs' font in a list, by reference or directly.
    let mut mended = Vec::new();
    for (&id, object) in &document.objects {
        let Ok(parent) = object.as_dict() else { continue };
        let list = parent.get_deref(b"DescendantFonts", document).and_then(Object::as_array);
        let child =
            list.ok().and_then(|list| document.dereference(list.first()?).ok()?.1.as_dict().ok());
        if let Some((mut child, widths)) =
            child.and_then(|child| Some((child.clone(), spelled(child)?)))
        {
            child.set("W", widths);
            mended.push((id, child));
        }
    }
    for (id, child) in mended {
        if let Ok(parent) = document.get_dictionary_mut(id) {
            parent.set("DescendantFonts", vec![child.into()]);
        }
    }
}

/// The library follows parents and forms without limit, and a stack overflow cannot be caught.
pub(super) fn is_finite(document: &Document, id: ObjectId) -> Option<()> {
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
