//! Tables that a spreadsheet or a table extractor saved as separated values.

/// Each row with its line and with tabs between its cells, if the text is such a file.
pub(super) fn rows(text: &str) -> Option<Vec<(usize, String)>> {
    // Plain tabs are cells already.
    let separators: &[u8] = if text.contains("\"\t\"") { b"\t" } else { b";," };
    separators.iter().find_map(|&separator| split(text, separator))
}

fn split(text: &str, separator: u8) -> Option<Vec<(usize, String)>> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(separator);
    let records: Vec<_> =
        builder.from_reader(text.as_bytes()).records().collect::<Result<_, _>>().ok()?;
    // In a sentence, a space follows the comma.
    let is_row = |record: &&csv::StringRecord| {
        record.len() >= 3
            && record.iter().all(|cell| !cell.starts_with(' ') && !cell.contains('\t'))
    };
    let row = |record: &csv::StringRecord| {
        let cells: Vec<_> = record.iter().map(|cell| cell.replace(['\r', '\n'], " ")).collect();
        (record.position().map_or(0, |at| at.line() as usize), cells.join("\t"))
    };
    (2 * records.iter().filter(is_row).count() > records.len())
        .then(|| records.iter().map(row).collect())
}
