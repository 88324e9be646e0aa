//! Takes Markdown, HTML and LaTeX off a line, and gives each sign one spelling.

use regex_lite::Captures;
use unicode_normalization::UnicodeNormalization;

/// The plain text of a line, with a tab between cells and a line end after each table row.
pub(super) fn strip(line: &str) -> String {
    // Text that was copied from a terminal may keep its colours.
    let mut text = signs(&pattern!(r"\x1B\[[\d;]*m").replace_all(line, ""));
    if text.contains('|') {
        text = markdown_cells(&text);
    }
    if text.contains(['<', '&']) {
        text = html(&text);
    }
    if text.contains(['\\', '$', '{', '_', '^']) {
        text = latex(&text);
    }
    let text = text.replace("**", "").replace("~~", "");
    // Letter-spaced type tears a number apart at its point. The padding keeps the columns.
    let text = pattern!(r"\b(\d+) \. (\d+)\b").replace_all(&text, " $1.$2 ");
    // Converters leave a space before a subscript.
    let subscript = pattern!(r"\b(V) (SS|DD|CC|EE|LCD|LED|IH|IL|OH|OL|O)\b|\b(I) (LED|DD|CC)\b");
    subscript.replace_all(&text, |found: &Captures| found[0].replace(' ', "")).into_owned()
}

fn signs(line: &str) -> String {
    let symbol_font = |c| match c {
        'º' | '˚' | '\u{F0B0}' => '°',
        '\u{F06D}' => 'μ',
        '\u{F02D}' => '-',
        '\u{F0B1}' => '±',
        '\u{F0B4}' => '×',
        '\u{F071}' => 'θ',
        '\u{F066}' | '\u{F06A}' => 'φ',
        c => c,
    };
    let plain = |c| match c {
        '‐'..='―' | '−' | '─' | 'ー' => Some('-'),
        '≦' => Some('≤'),
        '≧' => Some('≥'),
        '\t' => Some('\t'),
        '\x0C' | '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' => None,
        '\u{E000}'..='\u{F8FF}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => Some(' '),
        c if c.is_control() => Some(' '),
        c => Some(c),
    };
    line.chars().map(symbol_font).nfkc().filter_map(plain).collect()
}

fn markdown_cells(text: &str) -> String {
    let row = text.trim();
    if pattern!(r"^[|+ :=-]*$").is_match(row) {
        return String::new();
    }
    let row = row.strip_prefix('|').unwrap_or(row);
    let cells = row.strip_suffix('|').unwrap_or(row).split('|');
    cells.map(str::trim).collect::<Vec<_>>().join("\t")
}

fn html(text: &str) -> String {
    let tag = pattern!(r" ?<(sub|sup)>|</t[dh]> *</tr>|<(/?[a-z][a-z0-9]*)(?: [^<>]*)?/?>");
    let untagged = tag.replace_all(text, |found: &Captures| {
        match found.get(2).map(|name| name.as_str().to_lowercase()).as_deref() {
            None if found.get(1).is_none() => "\n",
            Some("/tr") => "\n",
            Some("/td" | "/th") => "\t",
            Some("br" | "/p") => " ",
            _ => "",
        }
    });
    let entities = [
        ("&nbsp;", " "),
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&le;", "≤"),
        ("&ge;", "≥"),
        ("&deg;", "°"),
        ("&micro;", "μ"),
        ("&times;", "×"),
        ("&minus;", "-"),
        ("&ndash;", "-"),
        ("&mdash;", "-"),
        ("&amp;", "&"),
    ];
    entities.into_iter().fold(untagged.into_owned(), |text, (name, sign)| text.replace(name, sign))
}

fn latex(text: &str) -> String {
    let mut text = text.to_owned();
    if text.contains(r"\\") && text.contains('&') {
        text = pattern!(r" *\\&| *& *|\\\\")
            .replace_all(&text, |found: &Captures| match found[0].trim() {
                "&" => "\t",
                r"\\" => "\n",
                _ => " and ",
            })
            .into_owned();
    }
    let command = pattern!(
        r"\\(?:multi(?:column|row)\{[^{}]*\}\{[^{}]*\}|(?:begin|end|cline)(?:\{[^{}]*\})+)"
        r"|\\(?:circ|mu|degree|textdegree|textmu)\b ?|\\[a-z]+|\\[,;! ]| ?[_^] ?\{|[\\${}_^]"
    );
    let plain = command.replace_all(&text, |found: &Captures| match found[0].trim_end() {
        r"\circ" | r"\degree" | r"\textdegree" => "°",
        r"\textcelsius" | r"\celsius" => "°C",
        r"\mu" | r"\textmu" => "μ",
        r"\times" | r"\cdot" => "×",
        r"\pm" => "±",
        r"\le" | r"\leq" | r"\leqq" => "≤",
        r"\ge" | r"\geq" | r"\geqq" => "≥",
        r"\theta" => "θ",
        r"\phi" | r"\varphi" | r"\psi" => "φ",
        r"\lambda" => "λ",
        r"\sim" => "~",
        r"\bar" | r"\overline" => "/",
        r"\textendash" | r"\textemdash" | r"\textminus" => "-",
        r"\," | r"\;" => " ",
        _ if &found[0] == r"\ " => " ",
        _ => "",
    });
    plain.into_owned()
}
