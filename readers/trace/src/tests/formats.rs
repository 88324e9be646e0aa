use super::{recording::*, *};
use embedded_hal::{delay::DelayNs, i2c::I2c};
use lcd_sim::{Backpack, Simulator};

#[test]
fn a_session_may_split_a_sample_between_chunks() {
    let samples = Recording::hello().samples();
    let (first, second) = samples.split_at(1001);
    let file =
        zipped(&[("logic-1-2", second), ("metadata", metadata().as_bytes()), ("logic-1-1", first)]);
    let report = json(file, "");
    assert_eq!((rows(&report), &report["sample_period_ns"]), (HELLO.into(), &1000.into()));
    assert_eq!(
        report,
        json(zipped(&[("metadata", metadata().as_bytes()), ("logic-1", &samples)]), "")
    );
}

#[test]
fn channels_are_found_in_any_case_and_behind_a_prefix() {
    let names = ["", "", "", "", "lcd_d4", "Db5", "LCD DATA6", "LCDD7", "port.rs", "R/W", "en"];
    assert_eq!(rows(&json(Recording::hello().vcd_named(names), "")), HELLO);
}

#[test]
fn a_map_outranks_the_analysers_own_names() {
    let names = ["D2", "D3", "", "", "D4", "D5", "D6", "Channel 7", "D0", "", "D1"];
    let report = json(Recording::hello().vcd_named(names), "--map rs=d0,E=D1 --map DB7=channel_7");
    assert_eq!(rows(&report), HELLO);
    assert_eq!(report["channels"].as_object().unwrap().len(), 6);
}

#[test]
fn unknown_values_at_the_start_are_undriven_lines() {
    let unknown: String = ('!'..='+').map(|id| format!("x{id}\n")).collect();
    let vcd = Recording::hello().vcd().replace("#0\n", &format!("$dumpvars\n{unknown}$end\n#0\n"));
    let report = json(vcd, "");
    assert_eq!((rows(&report), kinds(&report)), (HELLO.into(), vec![]));
}

#[test]
fn vectors_are_split_into_their_bits() {
    let mut vcd =
        "$timescale 1 ns $end $var wire 8 ! data[7:0] $end $var reg 3 $ PORTB [2:0] $end \
                   $enddefinitions $end"
            .to_owned();
    for (time, levels) in &Recording::initialised(false).send(RS, b"Hi").changes {
        vcd += &format!("\n#{time} b{:b} ! b{:b} $", levels & 0xFF, levels >> 8);
    }
    let report = json(vcd, "--map RS=PORTB0,E=PORTB[2]");
    assert_eq!((rows(&report), &report["bus_width"]), (vec!["Hi", ""], &8.into()));
}

#[test]
fn a_dump_reads_the_same_however_it_was_saved() {
    let vcd = Recording::hello().vcd();
    let utf16: Vec<u8> =
        format!("\u{FEFF}{vcd}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let expected = json(&vcd, "");
    for file in [
        utf16[2..].to_vec(),
        utf16,
        format!("\u{FEFF}{}", vcd.replace('\n', "\r\n").trim_end()).into(),
        format!("META samplerate: 1000000\n{vcd}").into(),
        [b"$date 1. M\xE4rz $end\n", vcd.as_bytes()].concat(),
    ] {
        assert_eq!(json(file, ""), expected);
    }
}

#[test]
fn the_simulators_own_dump_gives_its_own_findings() {
    let sim = Simulator::new("RC1602B").unwrap();
    sim.record();
    let mut bus = sim.pcf8574(0x27, Backpack::new(0, 2, [4, 5, 6, 7]).rw(1), 100);
    bus.write(0x27, &[0]).unwrap();
    sim.delay().delay_ms(40);
    for state in [0x30, 0x30, 0x30, 0x20, 0x20, 0x80, 0x00, 0xC0, 0x00, 0x10, 0x41, 0x11] {
        // RS rises together with E, once.
        bus.write(0x27, &[state | 4, state]).unwrap();
        sim.delay().delay_ms(5);
    }
    let mut vcd = Vec::new();
    sim.write_vcd(&mut vcd).unwrap();
    let report = json(vcd, "");
    assert_eq!((rows(&report), kinds(&report)), (vec!["A", ""], vec!["address_setup"]));
    assert_eq!(report["violations"][0]["time_ns"], sim.violations()[0].time_ns);
    assert_eq!(strings(&report["instructions"], |entry| &entry["text"]), sim.instructions());
    assert_eq!(report["limits"]["data_hold"]["verdict"], "passed");
}

#[test]
fn declarations_that_concern_no_wire_are_passed_over() {
    let vcd = Recording::hello().vcd_named(SIX);
    let wide = format!("b{} wide\n", "01".repeat(600_000));
    let many: String = (0..30_000).map(|n| format!("$var wire 1 n{n} net{n} $end\n")).collect();
    for (declaration, change) in [
        ("$var logic 1 l busy $end $var bit 8 m count [7:0] $end", "1l bUX-1 m"),
        (
            "$scope interface bus $end $scope vhdl_architecture a $end $upscope $end $upscope $end",
            "",
        ),
        (
            "$var string 0 s state $end $var real 64 r e $end $var event 1 v rs $end",
            "sIDLE s r1e-3 r 1v",
        ),
        ("$attrbegin misc 07 t 2 1 0 0 $end $timezero -5 $end $attrend $end", "$dumpports $end"),
        ("$var port 1 <0 pad $end $var wire 1 ~ $end $var wire $end $upscope $end", "pD 6 0 <0"),
        ("$var wire 1200000 wide memory $end $var reg 8 k table[3] [-1:-8] $end", &wide),
        ("$var integer 32 i d [31:0] $end $var wire 1 u uart_en $end", "b10101010 i 1u"),
        (
            "$scope module spi $end $var reg 8 q data [7:0] $end $var reg 1 w en $end $upscope $end",
            "1w",
        ),
        (&"$scope module deep $end ".repeat(500), ""),
        (
            &format!(
                "$comment {} $end $var wire 1 j {} $end",
                "a ".repeat(1 << 18),
                "n".repeat(999)
            ),
            "1j",
        ),
        (&many, "1n7"),
    ] {
        let file = vcd.replace(
            "$scope module logic $end",
            &format!("{declaration} $scope module logic $end"),
        );
        let report = json(file.replace("#200\n", &format!("#200\n{change}\n")), "");
        assert_eq!((rows(&report), kinds(&report)), (HELLO.into(), vec![]), "{declaration:.80}");
        assert_eq!(
            (notes(&report), report["channels"].as_object().unwrap().len()),
            (String::new(), 6)
        );
    }
}

#[test]
fn vhdl_has_weak_and_unset_levels() {
    let vcd = Recording::hello().vcd_named(SIX).replace("\n1", "\nH").replace("\n0", "\nl");
    let report = json(vcd.replacen("#0\n", "#0\nU+ W) -%\n#0\n", 1), "");
    assert_eq!((rows(&report), kinds(&report)), (HELLO.into(), vec![]));
}

#[test]
fn a_gap_is_reported_and_decoding_resumes_on_a_whole_byte() {
    let vcd = Recording::initialised(true).send(RS, b"Hello world").vcd_named(SIX);
    let steps: Vec<&str> = vcd.split_inclusive("+\n").collect();
    // Six changes make a byte, and "world" is the last thirty.
    for (from, to) in [(42, 30), (42, 33), (39, 30), (40, 32)] {
        let [before, lost, after] = [
            &steps[..steps.len() - from],
            &steps[steps.len() - from..=steps.len() - to - 1],
            &steps[steps.len() - to..],
        ];
        let resumed = lost[lost.len() - 1].replacen('\n', "\n$dumpon\n", 1);
        let file =
            format!("{}$dumpoff x% x) x+ $end\n{resumed}$end\n{}", before.concat(), after.concat());
        let report = json(&file, "");
        assert_eq!((rows(&report)[0], kinds(&report)), ("Hellworld", vec![]), "{from} to {to}");
        assert_eq!(report["gaps"].as_array().unwrap().len(), 1);
        assert!(notes(&report).contains("ms was not recorded"));
        assert!(run(file, "").0.contains("part of the time was not recorded"));
    }
    assert!(notes(&json(vcd + "$dumpoff $end", "")).contains("to the end was not recorded"));
}
