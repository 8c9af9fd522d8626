//! Texts as files and pipes bring them.

use crate::support::User;

const RAW: [&str; 5] = ["encode", "--panel", "packet", "--format", "raw"];
const WINDOWS_1250: &[u8] = b"\x9Elu\x9D\r\n";

#[test]
fn unicode_files_read_the_same_however_they_were_saved() {
    let little: Vec<u8> = "Až\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = "\u{FEFF}Až\r\n".encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in ["Až\n".into(), "\u{FEFF}Až\r\n".into(), [b"\xFF\xFE", &little[..]].concat(), big] {
        assert_eq!(User::new().pipe(bytes, &RAW).ok().stdout, b"\x01Az\r");
    }
}

#[test]
fn a_code_page_must_be_named() {
    let user = User::new();
    user.pipe([b"ok\n", WINDOWS_1250].concat(), &RAW).fails(1, &["line 2", "--encoding"]);
    let named = [&RAW[..], &["--encoding", "windows-1250"]].concat();
    assert_eq!(user.pipe(WINDOWS_1250, &named).ok().stdout, b"\x01zlut\r");
    assert_eq!(user.pipe("\u{FEFF}ž", &named).ok().stdout, b"\x01z\r");
    user.run(&["encode", "--encoding", "klingon"]).fails(2, &["klingon", "windows-1250"]);
}

#[test]
fn one_message_is_limited_to_64_kib() {
    let user = User::new();
    user.pipe("x".repeat(65_536) + "\n", &RAW).fails(1, &["65536 characters"]);
    user.pipe("x".repeat(65_537), &RAW).fails(1, &["64 KiB"]);
    let endless = user.command(&RAW).stdin(std::fs::File::open("/dev/zero").unwrap()).output().unwrap();
    crate::support::Outcome::from(endless).fails(1, &["64 KiB", "--follow"]);
}
