//! `decode`, `--trace`, and `encode` for stored texts.

use serde_json::json;

use super::json_lines;
use super::tap::{PORT, Tap};
use crate::support::User;

#[track_caller]
fn decode(input: impl AsRef<[u8]>, args: &[&str]) -> Vec<String> {
    let text = User::new().pipe(input, &[&["decode"], args].concat()).ok().text();
    text.lines().map(|line| line.trim_start().into()).collect()
}

#[test]
fn packets_and_the_offsets_of_what_is_none() {
    let capture = b"zz\x01Hi\r\x02\x08\r\x01cut\x04\r\x02\x01ok\r\x08";
    let expected = [
        r#"0 > unparsed reason="outside any packet" bytes="7A 7A""#,
        r#"2 > text "Hi""#,
        "6 > speed 8",
        r#"9 > unparsed reason="a packet cut short by the next" bytes="01 63 75 74""#,
        "13 > stop",
        r#"15 > unparsed reason="a packet cut short by the next" bytes="02""#,
        r#"16 > text "ok""#,
        r#"20 > unparsed reason="a packet with no end byte" bytes="08""#,
    ];
    assert_eq!(decode(capture, &["--panel", "packet"]), expected);
    let lines = decode(b"\x05\x06\x17a\r", &["--panel", "two-line", "--format", "json"]);
    let line = json!({ "offset": 2, "from": "host", "event": "line", "line": 2, "text": "a" });
    assert_eq!(json_lines(&lines.join("\n"))[1..], [json!({ "offset": 1, "from": "panel", "event": "ready" }), line]);
}

#[test]
fn hexadecimal_is_read_however_it_is_written() {
    let utf16: Vec<u8> = "\u{FEFF}01 48 69 0D\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in
        [b"01 48 69 0D".as_slice(), b"0148\n690d\n", b"# note\n0x1, 0x48, 0x69, 0xd", br"\x01\x48\x69\x0d", &utf16]
    {
        assert_eq!(decode(input, &["--panel", "packet"]), [r#"0 > text "Hi""#]);
    }
    User::new().pipe("01 48\n6G", &["decode"]).fails(1, &["line 2", "\"6G\"", "--input raw"]);
    assert_eq!(decode("CAFE", &["--format", "raw"]), ["CAFE"]);
    assert_eq!(decode("Hello", &[]), ["Hello"]);
}

#[test]
fn stored_characters_and_markup_are_the_same_both_ways() {
    assert_eq!(decode("F1 48 7B F8 E3 85", &[]), ["{charset 1}H{{{wait}{byte 0xE3}{link 5}"]);
    let (user, mut random) = (User::new(), fastrand::Rng::with_seed(4));
    for length in (0..=255).step_by(5) {
        let common = b" a\xF9\xFA\xFB\xFC";
        let mut byte = || if random.bool() { random.u8(..) } else { common[random.usize(..common.len())] };
        let bytes: Vec<u8> = (0..length).map(|_| byte()).collect();
        let markup = user.pipe(&bytes, &["decode", "--format", "raw"]).ok().text();
        assert_eq!(user.pipe(&markup, &["encode", "--markup", "--format", "raw"]).ok().stdout, bytes, "{markup}");
    }
}

#[test]
fn encode_lists_the_slots_and_glyphs_of_a_stored_text() {
    let user = User::new();
    assert_eq!(user.ok(&["encode", "Hi"]), "48 69 20 20 20 20\n");
    assert_eq!(user.run(&["encode", &"x".repeat(300)]).ok().says(&["chained"]).text().lines().count(), 2);
    user.run(&["encode", "ž"]).ok().says(&["glyphs"]);
    assert!(!user.run(&["encode", "ž", "--format", "json"]).ok().json()["glyphs"].as_array().unwrap().is_empty());
}

#[test]
fn thesis_commands_with_and_without_replies() {
    let expected = [
        r#"0 > set register="text" value=3 command=6"#,
        r#"2 > unparsed reason="no such command" bytes="63""#,
        "3 > restart command=12",
        r#"4 > unparsed reason="a command with no operand" bytes="08""#,
    ];
    assert_eq!(decode("06 03 63 0C 08", &["--wire"]), expected);
    let expected = [
        r#"0 > set register="shown" value=80 command=1"#,
        "3 < failed",
        r#"4 > get register="divider" command=131"#,
        "5 < value 40",
    ];
    assert_eq!(decode("01 01 50 FF 83 28", &["--replies"]), expected);
}

#[test]
fn extension_frames_are_checked_by_their_crc() {
    // The CRC-32 of "IA\0" is from zlib.
    let lines = decode("F0 EF 49 41 00 19 11 68 69  F0 EF 49 42 00 19 11 68 69", &["--wire"]);
    assert_eq!(lines[0], "0 > identify sequence=65");
    assert!(lines[1].starts_with(r#"9 > unparsed reason="a damaged frame""#));
}

#[test]
fn segment_codes_and_module_writes() {
    let unknown = r#"4 > unparsed reason="no character has these segments" bytes="FE""#;
    assert_eq!(
        decode("F9 24 B0 90 FE BF 9C", &["--panel", "segment"]),
        [r#"0 > text "12.39""#, unknown, r#"5 > text "-°""#]
    );
    let frame = r#"0 > frame module=2 address="0x10" columns="01 02 03 04 05 06 07 7C""#;
    let lines = decode("i2ctransfer -y 1 w8@0x10 1 2 3 4 5 6 7 0x7c\nw2@0x08 1 2\n", &["--panel", "modules"]);
    assert_eq!(lines, [frame, r#"44 > unparsed reason="not a write of 8 bytes" text="w2@0x08 1 2""#]);
    assert_eq!(decode(b"\x20\x01\x02\x03\x04\x05\x06\x07\x7C", &["--panel", "modules"]), [frame]);
}

#[test]
fn any_noise_decodes_for_every_protocol() {
    let mut random = fastrand::Rng::with_seed(7);
    let noise: Vec<u8> = (0..5000).map(|_| random.u8(..)).collect();
    for panel in ["thesis", "packet", "two-line", "segment", "modules"] {
        let lines = decode(&noise, &["--panel", panel, "--wire", "--input", "raw", "--format", "json"]);
        let events = json_lines(&lines.join("\n"));
        assert!(events.len() > 10 && events.iter().all(|event| event["offset"].as_u64().unwrap() < 5000));
    }
}

#[test]
fn a_trace_reads_like_a_decoded_capture() {
    let user = User::new();
    let mut tap = Tap::new(&user);
    let traced = user.run(&["send", "--trace", "Hi", "--speed", "9", "--panel", "packet", "--port", PORT]).ok();
    assert_eq!(traced.stderr, user.pipe(tap.take(), &["decode", "--panel", "packet"]).ok().text());

    let traced = user.run(&["show", "7", "--trace=json"]).ok().stderr;
    let events = json_lines(&traced.lines().filter(|line| line.starts_with('{')).collect::<Vec<_>>().join("\n"));
    let set = events.iter().position(|event| event["event"] == "set" && event["register"] == "shown").unwrap();
    assert_eq!(
        [&events[set]["value"], &events[set + 1]["from"], &events[set + 1]["event"]],
        [&json!(7), &json!("panel"), &json!("done")]
    );
}
