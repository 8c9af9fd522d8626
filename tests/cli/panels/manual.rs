//! The examples in the manual.

use crate::support::{BINARY, Outcome, User};

const PAGES: &str = concat!(
    include_str!("../../../docs/configuration.md"),
    include_str!("../../../docs/panels.md"),
    include_str!("../../../docs/pipelines.md"),
);

fn blocks(language: &str) -> Vec<&'static str> {
    let blocks: Vec<_> =
        PAGES.split("```").filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect();
    assert!(!blocks.is_empty());
    blocks
}

#[test]
fn each_configuration_loads() {
    for example in blocks("toml") {
        let user = User::new();
        user.write("ledpanel.toml", example);
        user.ok(&["panels"]);
    }
}

#[test]
fn each_command_prints_what_the_page_says() {
    for example in blocks("console") {
        let (command, expected) = example.strip_prefix("$ ").unwrap().split_once('\n').unwrap();
        let script = format!("ledpanel() {{ \"$BINARY\" \"$@\" 2>&1; }}; {command}");
        let user = User::new();
        let output = user.program("/bin/sh").args(["-c", &script]).env("BINARY", BINARY).output().unwrap();
        assert_eq!(Outcome::from(output).ok().text(), expected);
    }
}

/// The rated life in the manual rests on this count.
#[test]
fn a_change_of_text_writes_no_cell_of_an_original_more_than_twice() {
    let user = User::new();
    user.ok(&["send", "12:59"]);
    let trace = user.run(&["send", "13:00", "--trace=json"]).ok().stderr;
    let (mut counter, mut writes) = (0, [0; 256]);
    for event in trace.lines().filter_map(|line| serde_json::from_str::<serde_json::Value>(line).ok()) {
        match event["command"].as_u64() {
            Some(4) => counter = event["value"].as_u64().unwrap() as usize,
            Some(8) => (writes[counter], counter) = (writes[counter] + 1, counter + 1),
            Some(10) => writes[0] += 1,
            Some(command @ (1..=3 | 9 | 11 | 13)) => panic!("command {command} writes too"),
            _ => {}
        }
    }
    assert_eq!(writes[..7], [2, 0, 1, 0, 1, 1, 0]);
}
