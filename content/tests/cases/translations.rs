//! gettext's files, in and out.

use crate::Folder;
use lcd_content_build::__private::{catalogue, template};

const SPEC: &str =
    "displays = ['LCD16X2']\nlanguages = ['en', 'de']\ntranslations = '{language}.po'\n";

/// Every part of the syntax. The tests of references give it to gettext too.
pub const SYNTAX: &str = r#"# A remark.
msgid ""
msgstr ""
"Content-Type: text/plain; charset=UTF-8\n"
"Plural-Forms: nplurals=2; plural=n != 1;\n"

#. For translators.
#: file.c:1
#, no-wrap
msgid "Two "
"parts"
msgstr ""
"Zwei " "Teile\\\"\x41\101\303\244\tz"
msgctxt "door"
msgid "Open"
msgstr "Offen"
  msgid   "Open"   msgstr"Öffnen"

#, c-format, fuzzy
#| msgid "Old"
msgid "Doubt"
msgstr "Zweifel"

#, fuzzy
#~ msgid "Gone"
#~ msgstr "Fort"

msgid "After"
msgstr "Danach"

msgid "Empty"
msgstr ""

msgid "One"
msgid_plural "Many"
msgstr[0] "Eins"
msgstr[1] "Viele"
"#;

#[test]
fn every_part_of_the_syntax_is_read_with_any_line_ends() {
    let expected = [
        (None, "After", "Danach"),
        (None, "Open", "Öffnen"),
        (None, "Two parts", "Zwei Teile\\\"AAä\tz"),
        (Some("door"), "Open", "Offen"),
    ];
    let expected =
        expected.map(|(context, id, text)| (context.map(String::from), id.into(), text.into()));
    for text in [SYNTAX.into(), format!("\u{FEFF}{}", SYNTAX.replace('\n', "\r\n"))] {
        assert_eq!(catalogue(&Folder::new().with("de.po", text).path("de.po")).unwrap(), expected);
    }
}

#[test]
fn a_translation_that_cannot_be_used_is_reported_at_its_own_line() {
    let messages = "messages.fuzzy.en = 'Doubt'\nmessages.empty.en = 'Empty'\nmessages.plural.en = 'One'\nmessages.obsolete.en = 'Gone'
messages.door = { en = 'Open', context = 'door', columns = 4 }\nmessages.twice = { en = 'After', de = 'Dann' }\nmessages.blank.en = ''";
    let expected = [
        "de.po:22 translation: the translation of `fuzzy` into `de` is fuzzy",
        "de.po:32 translation: the translation of `empty` into `de` is empty",
        "de.po:36 translation: the translation of `plural` into `de` has plural forms",
        "content.toml:8 translation: `obsolete` has no text in `de`",
        "de.po:29 translation: this translation is not used, since `twice` has a key `de`",
        "de.po:16 fit: on LCD16X2, `door` in `de` needs 5 columns, but its box has 4",
    ];
    assert_eq!(
        Folder::new().with("de.po", SYNTAX).problems(&format!("{SPEC}{messages}")),
        expected
    );
}

#[test]
fn a_damaged_file_is_refused_at_its_line() {
    let cases: [(&[u8], &str); 8] = [
        (b"msgid \"a\"\nmsgstr \"b", "de.po:2 syntax: this text has no closing quote"),
        (b"msgid \"a\"\nmsgstr \"\\q\"", "de.po:2 syntax: this text has an escape"),
        (b"msgid \"a\"\nmsgstr \"\\xFF\"", "de.po:2 syntax: its escapes are not UTF-8"),
        (b"msgid \"a\"\nmsgid \"b\"", "de.po:2 syntax: a `msgstr` should"),
        (b"msgid \"a\"\nmsgstr \"b\"\n<<<<<<< HEAD", "de.po:3 syntax: a `msgid` should"),
        (
            b"msgid \"a\"\nmsgstr \"b\"\nmsgid \"a\"\nmsgstr \"c\"",
            "de.po:3 syntax: this `msgid` stands twice",
        ),
        (
            b"msgid \"a\"\nmsgstr \"\xE4\"",
            "content.toml:4 encoding: cannot read de.po: byte 0xE4 on line 2",
        ),
        (
            b"msgid \"\" msgstr \"charset=KOI8-R\"\nmsgid \"a\" msgstr \"\xD0\xB0\"",
            "de.po:1 encoding: the file says that it is in KOI8-R",
        ),
    ];
    for (file, expected) in cases {
        let problems =
            Folder::new().with("de.po", file).problems(&format!("{SPEC}messages.m.en = 'a'"));
        assert!(matches!(&problems[..], [only] if only.starts_with(expected)), "{problems:?}");
    }
}

#[test]
fn the_template_needs_no_translation_and_reads_back_once_it_is_filled_in() {
    let messages = r#"messages.a = { en = "Say \"hi\"\n\\ {n:2}", rows = 2, note = "A greeting." }
messages.b = { en = "Open", columns = 8 }
messages.c = { en = "Open", columns = 6 }
messages.d = { en = "Open", context = "door" }
messages.e.text = "°C""#;
    let (folder, spec) = (Folder::new(), format!("{SPEC}{messages}"));
    assert!(folder.check(&spec).content.is_none());
    let template = template(&folder.path("content.toml")).unwrap();
    let (header, entries) = template.split_once("\n\n").unwrap();
    let expected = r#"#. a: 2 lines of at most 16 characters
#. A greeting.
msgid "Say \"hi\"\n\\ {n:2}"
msgstr ""

#. b: 1 line of at most 8 characters
#. c: 1 line of at most 6 characters
msgid "Open"
msgstr ""

#. d: 1 line of at most 16 characters
msgctxt "door"
msgid "Open"
msgstr ""
"#;
    assert_eq!(entries, expected);
    let filled = entries
        .replacen("msgstr \"\"", "msgstr \"{n:2}\"", 1)
        .replace("msgstr \"\"", "msgstr \"Auf\"");
    assert_eq!(folder.with("de.po", format!("{header}\n\n{filled}")).problems(&spec), [""; 0]);
}
