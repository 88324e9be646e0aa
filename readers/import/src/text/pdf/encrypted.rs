//! Deciphers the packed objects of an encrypted PDF without letting the parser unpack them.
//!
//! The parser unpacks whatever it needs to find the pages. So it is given the file with a new index,
//! which lists only the objects that are not packed, and an empty list of pages.

use hayro_syntax::{
    Pdf,
    object::{self, Array, Dict, FromBytes, ObjectIdentifier},
};
use std::collections::{BTreeMap, BTreeSet};

/// The file under a new index for each way of deciphering that it names.
pub(super) fn without_pages<'a>(
    file: &'a [u8],
    bodies: &'a [usize],
) -> impl Iterator<Item = Pdf> + 'a {
    let trailers =
        (7..file.len()).filter(|&at| file[at - 1] == b'r' && file[..at].ends_with(b"trailer"));
    let dicts = trailers.chain(bodies.iter().copied());
    let keys: BTreeSet<_> = dicts.filter_map(|at| key_entries(&file[at..])).collect();
    keys.into_iter().filter_map(|entries| Pdf::new(with_new_index(file, bodies, &entries)).ok())
}

/// The number of the object whose body starts here, and where its heading starts.
pub(super) fn heading(file: &[u8], body: usize) -> Option<(ObjectIdentifier, usize)> {
    fn last_number(text: &[u8]) -> Option<(&[u8], u32)> {
        let text = text.trim_ascii_end();
        let digits = text.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
        let (before, number) = text.split_at(text.len() - digits);
        Some((before, str::from_utf8(number).ok()?.parse().ok()?))
    }
    let (before, generation) = last_number(&file[..body - b"obj".len()])?;
    let (before, number) = last_number(before)?;
    Some((ObjectIdentifier::new(number, generation.try_into().ok()?), before.len()))
}

/// The entries of a trailer that the key is made from.
fn key_entries(text: &[u8]) -> Option<Vec<u8>> {
    let trailer = Dict::from_bytes(text.trim_ascii_start())?;
    let scheme = match trailer.get_ref("Encrypt") {
        Some(at) => format!("{} {} R", at.obj_number, at.gen_number).into_bytes(),
        None => trailer.get::<Dict>("Encrypt")?.data().to_vec(),
    };
    let id = match trailer.get_ref("ID") {
        Some(at) => format!("{} {} R", at.obj_number, at.gen_number),
        None => {
            let first =
                trailer.get::<Array>("ID").and_then(|ids| ids.iter::<object::String>().next());
            let bytes = first.iter().flat_map(object::String::as_bytes);
            format!("[<{}>]", bytes.map(|byte| format!("{byte:02X}")).collect::<String>())
        }
    };
    Some([b"/Encrypt ", &scheme[..], b" /ID ", id.as_bytes()].concat())
}

fn with_new_index(file: &[u8], bodies: &[usize], entries: &[u8]) -> Vec<u8> {
    let headings = bodies.iter().filter_map(|&body| heading(file, body));
    let mut places: BTreeMap<_, _> =
        headings.map(|(id, at)| (id.obj_number, (at, id.gen_number))).collect();
    let root = (1..)
        .find(|number| !(*number..*number + 3).any(|used| places.contains_key(&used)))
        .unwrap_or(1);
    let (pages, page, mut copy) = (root + 1, root + 2, file.to_vec());
    for (number, body) in [
        (root, format!("/Type /Catalog /Pages {pages} 0 R")),
        (pages, format!("/Type /Pages /Count 1 /Kids [{page} 0 R]")),
        (page, format!("/Type /Page /Parent {pages} 0 R /MediaBox [0 0 1 1]")),
    ] {
        places.insert(number, (copy.len() + 1, 0));
        copy.extend(format!("\n{number} 0 obj\n<< {body} >>\nendobj\n").bytes());
    }
    let index_at = copy.len();
    copy.extend(b"xref\n");
    for (number, (at, generation)) in &places {
        copy.extend(format!("{number} 1\n{at:010} {:05} n \n", generation % 100_000).bytes());
    }
    copy.extend(format!("trailer\n<< /Size {} /Root {root} 0 R ", places.len() + 1).bytes());
    copy.extend(entries);
    copy.extend(format!(" >>\nstartxref\n{index_at}\n%%EOF\n").bytes());
    copy
}
