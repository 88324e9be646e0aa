use super::{recording::*, *};
use proptest::{collection::vec, prelude::*, sample::Index, test_runner::RngSeed};

#[test]
fn other_kinds_of_file() {
    assert_refused("", "", "it is empty");
    assert_refused("Dear reader,\nthis is prose.\n", "", "neither a sigrok session");
    assert_refused([0x1F, 0x8B, 8], "", "gzip");
    let sal = zipped(&[("digital-0.bin", b"<SALEAE>"), ("meta.json", b"{}")]);
    assert_refused(sal, "", "(.sal); in Logic 2 choose File, Export Raw Data");
    assert_refused(b"<SALEAE>\0\0\0\0", "", "Export Raw Data");
    assert_refused(zipped(&[("a.txt", b"a")]), "", "no sigrok session");
}

#[test]
fn damaged_dumps() {
    let vcd = Recording::hello().vcd();
    assert_refused(&vcd[..100], "", "ends before $enddefinitions");
    assert_refused(vcd.replace("$timescale 10ns $end", ""), "", "no $timescale");
    assert_refused(vcd.replace("#200\n", "#2\n"), "", "time runs backwards at line 40");
    assert_refused(vcd.replace("#200\n", "?\n"), "", "damaged or cut short at line 40");
    assert_refused(format!("{vcd}#{}\n1!\n", u64::MAX), "", "more than a century");
    assert_refused(format!("{vcd}$comment {}", "a".repeat(1 << 20)), "", "cut short");
}

#[test]
fn damaged_or_oversized_sessions() {
    let (samples, metadata) = (Recording::hello().samples(), metadata());
    let with =
        |metadata: &str, chunk| zipped(&[("metadata", metadata.as_bytes()), (chunk, &samples)]);
    assert_refused(&session(&samples)[..200], "", "damaged or unfinished");
    assert_refused(with(&metadata, "logic-1-2"), "", "chunk 1 of its samples is missing");
    assert_refused(with(&metadata.replace("1 MHz", "0"), "logic-1"), "", "sample rate \"0\"");
    assert_refused(with(&metadata.replace("size=2", "size=0"), "logic-1"), "", "unitsize");
    let large = session(&vec![0; (1 << 20) + 1]);
    assert_refused(large, "--max-unpacked 1", "unpacks to 2 MiB, over the limit of 1");
}

#[test]
fn a_chunk_that_understates_its_size() {
    let mut file = session(&Recording::hello().samples());
    let directory_entry = file.windows(4).rposition(|bytes| bytes == b"PK\x01\x02").unwrap();
    file[directory_entry + 24..][..4].copy_from_slice(&100_u32.to_le_bytes());
    assert_refused(file, "", "its samples");
}

#[test]
fn channels_that_cannot_be_told() {
    let renamed = |index: usize, name| {
        let mut names = NAMES;
        names[index] = name;
        Recording::hello().vcd_named(names)
    };
    assert_refused(renamed(10, ""), "", "no channel was found for E; it has D0, D1");
    assert_refused(renamed(9, "en"), "", r#"both "logic.en" and "logic.E" could be E"#);
    assert_eq!(run(renamed(9, "en"), "--map E=logic.E").1, Ok(0));
    assert_refused(renamed(0, ""), "--module WG16080A", "no channel was found for DB0");
    let vcd = Recording::hello().vcd();
    assert_refused(&vcd, "--module RG12864B", "no channel was found for CS1, CS2");
    assert_refused(&vcd, "--map E=clk", "no channel is called \"clk\"");
    assert_refused(&vcd, "--map E=D0,RS=D0", "to two pins");
    assert_refused(&vcd, "--map RST=D0", "has no logic pin RST");
    assert_refused(&vcd, "--map E=RW,RW=none", "E never rises");
}

#[test]
fn json_stays_valid_when_the_damage_is_far_into_the_file() {
    let vcd = Recording::initialised(false).send(RS, &[b'.'; 5000]).vcd() + "?";
    let report: Value = serde_json::from_str(&run(vcd, "--json --summary").0).unwrap();
    assert!(report["error"].as_str().unwrap().contains("damaged or cut short"));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 32,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_mutated_file_gives_a_report_or_a_reason(
        as_session: bool,
        edits in vec((any::<Index>(), prop::sample::select(&b"01xz#$ \n9b[\xFF"[..])), 1..4),
    ) {
        let hello = Recording::hello();
        let mut file = if as_session { session(&hello.samples()) } else { hello.vcd().into() };
        for (place, byte) in edits {
            *place.get_mut(&mut file) = byte;
        }
        match run(file, "") {
            (text, Ok(_)) => prop_assert!(text.contains("-bit bus")),
            (_, Err(message)) => prop_assert!(message.starts_with("cannot use")),
        }
    }

    #[test]
    fn any_levels_at_all_give_a_report(
        module in prop::sample::select(&["RC1602D", "WEH001602A", "WG16080A"][..]),
        steps in vec((0..100_000_u64, 0..2 * E), 1..400),
    ) {
        let mut recording = Recording::hello();
        for (wait, levels) in steps {
            recording.wait(wait).strobe(levels);
        }
        let report = json(recording.vcd(), &format!("--module {module}"));
        prop_assert!(report["panel"]["dots"].is_array());
    }
}
