//! The character sets against the tables they were compiled from, in the folder `LCD_CORPUS`.

use lcd_spec::{Kind, Loader, Spec, model::Charset};
use std::{collections::BTreeMap, env, fs, path::PathBuf};

/// The rows of a table, less its header, with the hexadecimal columns at `first` read as code and character.
fn rows(name: &str, first: usize) -> Vec<(String, u8, char)> {
    let corpus = PathBuf::from(env::var_os("LCD_CORPUS").expect("LCD_CORPUS is set"));
    let text = fs::read_to_string(corpus.join(format!("charsets/{name}.tsv"))).unwrap();
    let row = |line: &str| {
        let cells: Vec<_> = line.split('\t').collect();
        let [code, point] =
            [first, first + 1].map(|at| u32::from_str_radix(&cells[at][2..], 16).unwrap());
        (cells[0].to_owned(), code as u8, char::from_u32(point).unwrap())
    };
    text.lines().skip(1).map(row).collect()
}

fn charset(name: &str) -> Charset {
    match Loader::new().check_named(Kind::Charset, name).spec {
        Some(Spec::Charset(rom)) => rom.charset.clone(),
        _ => panic!("no charset {name}"),
    }
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn every_code_shows_the_character_of_its_table() {
    for name in ["a00", "a02", "cyrillic", "st7066-0b"] {
        let mut table: BTreeMap<_, _> =
            rows(name, 0).into_iter().map(|(_, code, c)| (code, c)).collect();
        // The runtime keeps characters in 16 bits, which leaves out the bell of a02.
        table.retain(|_, c| c.len_utf16() == 1);
        assert_eq!(charset(name).by_code(), table, "{name}");
    }
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn every_second_reading_is_an_alias_or_a_lookalike() {
    for (name, code, c) in rows("aliases", 1) {
        let charset = charset(&name);
        let found = charset.by_char().get(&c).or(charset.lookalike_codes().get(&c)).copied();
        assert_eq!(found, Some(code), "{name}: {c}");
    }
}
