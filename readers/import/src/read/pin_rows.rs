//! Finds the places in a pin table where a number is followed by a name.

use crate::text::{Form, Line};
use lcd_spec::model::Signal;
use regex_lite::Captures;

const MAX_PIN: usize = 100;
/// How many words after its name can describe a pin.
const MAX_DESCRIPTION: usize = 16;

struct Word<'a> {
    text: String,
    line: &'a Line,
    starts_line: bool,
    /// Whether a tab or a wide gap comes before it.
    starts_cell: bool,
}

/// A number that is followed by a name.
pub(super) struct Candidate<'a> {
    pub number: usize,
    pub name: String,
    pub signal: Option<Signal>,
    pub line: &'a Line,
    /// The words after the name, up to the next pin.
    pub description: String,
}

fn words(lines: &[Line]) -> Vec<Word<'_>> {
    let spaced_name = pattern!(
        r"\b(?:R ?/+ ?W|D ?/ ?I|C ?/ ?D|V 0|(?:DB|CS) \d|DISP? OFF)\b|(?:^|\s)/ (?:RST|RES|CS)"
        r"|\b(?:LED ?\(? ?[AK] ?\)?|(?:A|NC|VEE) ?/ ?(?:A|NC|VEE))(?:\s|$)|\d ?[~-] ?(?:DB?|V)?\d+\b"
    );
    let mut words = Vec::new();
    for line in lines {
        let text = spaced_name.replace_all(&line.text, |name: &Captures| {
            name[0].replace(name[0].trim(), &name[0].trim().replace(' ', "").replace("//", "/"))
        });
        let text = pattern!(r"(\d\.?\s+LED) ([+-])").replace_all(&text, "$1$2");
        for (index, word) in pattern!(r"(\s*)(\S+)").captures_iter(&text).enumerate() {
            let starts_cell = index == 0 || word[1].contains('\t') || word[1].len() > 2;
            words.push(Word {
                text: word[2].to_owned(),
                line,
                starts_line: index == 0,
                starts_cell,
            });
        }
    }
    words
}

fn number(word: &Word) -> Option<usize> {
    let digits = word.text.strip_suffix('.').unwrap_or(&word.text);
    let is_plain = digits.bytes().all(|byte| byte.is_ascii_digit());
    digits.parse().ok().filter(|number| is_plain && (1..=MAX_PIN).contains(number))
}

fn signal(name: &str) -> Option<Signal> {
    // In running text `a` is an article, and in `NC,` the comma shows a list.
    let is_name =
        pattern!(r"^[/~!]?[a-z][a-z0-9/()]*[+#-]?$|^N\.C\.?$").is_match(name) && name != "a";
    Signal::parse(name)
        .map(|(signal, _)| signal)
        .filter(|&signal| is_name && signal != Signal::Other)
}

pub(super) fn candidates(lines: &[Line]) -> Vec<Candidate<'_>> {
    let words = words(lines);
    let (mut found, mut at) = (Vec::<Candidate>::new(), 0);
    while at < words.len() {
        let previous = found.last().map_or(0, |pin| pin.number);
        let (names, used) = names_at(&words[at..], previous);
        if names.is_empty()
            && let Some(pin) = found.last_mut()
            && pin.description.split(' ').count() <= MAX_DESCRIPTION
        {
            pin.description += &format!("{} ", words[at].text);
        }
        let is_single = names.len() == 1;
        found.extend(names.into_iter().map(|(number, name, line)| {
            // The words after a group of pins do not describe its last one.
            let description = if is_single { String::new() } else { " ".repeat(MAX_DESCRIPTION) };
            Candidate { number, signal: signal(&name), name, line, description }
        }));
        at += used.max(1);
    }
    found
}

/// The pins that start at the first word, and how many words they take.
fn names_at<'a>(words: &[Word<'a>], previous: usize) -> (Vec<(usize, String, &'a Line)>, usize) {
    let [first, second, ..] = words else { return (Vec::new(), 0) };
    if let Some(group) = group(first, second, previous) {
        return (group.into_iter().map(|(number, name)| (number, name, first.line)).collect(), 2);
    }
    let Some(start) = number(first) else { return (Vec::new(), 0) };
    // Some converters print a column of numbers, then the column of names.
    let rising =
        (start..).zip(words).take_while(|(next, word)| number(word) == Some(*next)).count();
    if rising > 1 && first.starts_line {
        let names =
            words[rising..].iter().take(rising).take_while(|word| signal(&word.text).is_some());
        let names: Vec<_> =
            (start..).zip(names).map(|(at, word)| (at, word.text.clone(), word.line)).collect();
        return if names.len() == rising { (names, 2 * rising) } else { (Vec::new(), rising) };
    }
    let is_next = start == previous + 1;
    let same_line = !second.starts_line;
    let flows = (first.line.form, second.line.form) == (Form::Flowing, Form::Flowing);
    let is_pin = match signal(&second.text) {
        Some(_) if same_line => first.starts_cell || is_next,
        Some(_) => first.starts_line && flows,
        None => {
            let looks_like_name =
                pattern!(r"^(?:/?(?-i:[A-Z][A-Z0-9_+#()-]{0,11}|V[a-z]{1,4})){1,4}$");
            let is_level = pattern!(r"^[HL](?:/|$)").is_match(&second.text);
            let is_placed = first.starts_line && (same_line || flows);
            is_placed && is_next && looks_like_name.is_match(&second.text) && !is_level
        }
    };
    if is_pin { (vec![(start, second.text.clone(), second.line)], 2) } else { (Vec::new(), 0) }
}

/// `7~14 DB0~DB7`, `7~14 D7~D0` or `18~20 NC` as pin numbers with their names.
fn group(pins: &Word, names: &Word, previous: usize) -> Option<Vec<(usize, String)>> {
    let ends = pattern!(r"^([1-9]\d?)[~,-](\d\d?)$").captures(&pins.text)?;
    let (first, last): (usize, usize) = (ends[1].parse().ok()?, ends[2].parse().ok()?);
    let is_next = first == previous + 1 && pins.starts_line;
    let Some(run) = pattern!(r"^([a-z]+)(\d)[~-][a-z]*(\d)$").captures(&names.text) else {
        let repeats = matches!(signal(&names.text), Some(Signal::NotConnected | Signal::Vss));
        let is_run = !pins.text.contains(',') || last == first + 1;
        return (is_next && repeats && is_run)
            .then(|| (first..=last).map(|at| (at, names.text.clone())).collect());
    };
    let (from, to): (usize, usize) = (run[2].parse().ok()?, run[3].parse().ok()?);
    let is_data = pattern!(r"^DB?$").is_match(&run[1]);
    let stem = if is_data { "DB" } else { &run[1] };
    let name = |step: usize| format!("{stem}{}", if from < to { from + step } else { from - step });
    ((is_data || is_next) && last.checked_sub(first) == Some(from.abs_diff(to)))
        .then(|| (first..=last).map(|at| (at, name(at - first))).collect())
}
