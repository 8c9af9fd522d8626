//! Register bytes are worked out from the table of wirings, not from the encoder.

use ledpanel_core::max7219::{Chain, Order, Setup, Wiring, test_pattern};

#[derive(Default)]
struct Wire {
    shifted: Vec<(u8, u8)>,
    latched: Vec<Vec<(u8, u8)>>,
}

impl Chain for Wire {
    fn shift(&mut self, register: u8, value: u8) {
        self.shifted.push((register, value));
    }

    fn latch(&mut self) {
        self.latched.push(std::mem::take(&mut self.shifted));
    }
}

/// The writes that light something, as (place in the series, register, value).
fn lit(setup: Setup, x: usize, y: u8) -> Vec<(usize, u8, u8)> {
    let mut wire = Wire::default();
    setup.show(|at| if at == x { 0x80 >> y } else { 0 }, &mut wire);
    assert_eq!(wire.latched.len(), 8);
    assert!(wire.latched.iter().all(|series| series.len() == setup.modules.into()));
    let writes = wire.latched.into_iter().flat_map(|series| series.into_iter().enumerate());
    writes.filter(|(_, (_, value))| *value != 0).map(|(place, (register, value))| (place, register, value)).collect()
}

fn art(columns: &[u8]) -> Vec<String> {
    (0..8).map(|y| columns.iter().map(|column| if column << y & 0x80 == 0 { '.' } else { '#' }).collect()).collect()
}

#[test]
fn each_wiring_puts_a_dot_in_its_own_place() {
    // The second column from the left, third row from the top.
    for (name, register, value) in [
        ("fc16", 3, 0x40),
        ("parola", 3, 0x02),
        ("dr1cr0rr1", 6, 0x40),
        ("icstation", 6, 0x02),
        ("dr0cr0rr0", 7, 0x04),
        ("generic", 7, 0x20),
        ("dr0cr0rr1", 2, 0x04),
        ("dr0cr1rr1", 2, 0x20),
    ] {
        let wiring = Wiring::from_name(name).unwrap();
        assert_eq!(wiring.name(), name);
        assert_eq!(lit(Setup { modules: 1, wiring, ..Setup::DEFAULT }, 1, 2), [(0, register, value)], "{name}");
    }
}

#[test]
fn every_dot_of_an_fc16_module_is_where_it_belongs() {
    for (x, y) in (0..8).flat_map(|x| (0..8).map(move |y| (x, y))) {
        assert_eq!(lit(Setup::DEFAULT, 8 + x, y), [(1, y + 1, 0x80 >> x)]);
    }
}

#[test]
fn the_module_nearest_din_is_sent_last() {
    assert_eq!(lit(Setup::DEFAULT, 31, 0), [(3, 1, 0x01)]);
    assert_eq!(lit(Setup { order: Order::DinLeft, ..Setup::DEFAULT }, 0, 0), [(3, 1, 0x80)]);
}

#[test]
fn configuring_sets_every_control_register() {
    let mut wire = Wire::default();
    Setup { modules: 2, brightness: 9, ..Setup::DEFAULT }.configure(&mut wire);
    assert_eq!(wire.latched, [[(0x0F, 0); 2], [(0x09, 0); 2], [(0x0B, 7); 2], [(0x0A, 9); 2], [(0x0C, 1); 2]]);
}

#[test]
fn stored_bytes_are_pinned_and_bad_ones_select_defaults() {
    let setup =
        Setup { modules: 16, wiring: Wiring::from_name("generic").unwrap(), order: Order::DinLeft, brightness: 0 };
    assert_eq!(setup.to_bytes(), [16, 5, 1, 0]);
    assert_eq!(Setup::from_record(&[0, 0, 0, 16, 5, 1, 0, 0]), setup);
    assert_eq!(Setup::from_record(&[0xFF; 8]), Setup::DEFAULT);
    assert_eq!(Setup::from_record(&[0, 0, 0, 17, 8, 2, 16, 0]), Setup::DEFAULT);
    assert_eq!(Setup::from_record(&[0; 8]).modules, 4);
}

#[test]
fn wirings_are_also_known_by_their_codes() {
    assert_eq!(Wiring::from_name("FC-16"), Some(Wiring::FC16));
    assert_eq!(Wiring::from_name("DR0CR1RR0").map(Wiring::name), Some("generic"));
    assert_eq!(Wiring::from_name("fc"), None);
}

#[test]
fn the_test_pattern_numbers_the_modules() {
    let columns: Vec<u8> = test_pattern(10).collect();
    assert_eq!(
        art(&columns[64..]),
        [
            "######..######..",
            "#.......#.......",
            "................",
            "..###....#..###.",
            "..#.#...##..#.#.",
            "..###....#..#.#.",
            "....#....#..#.#.",
            "..###...###.###.",
        ]
    );
}

#[test]
fn the_test_pattern_looks_different_on_each_wiring() {
    let first: [u8; 8] = test_pattern(1).collect::<Vec<_>>().try_into().unwrap();
    for set in Wiring::ALL {
        let looks: std::collections::BTreeSet<_> = Wiring::ALL.map(|actual| set.seen_on(actual, first)).into();
        assert_eq!(looks.len(), 8);
        assert_eq!(set.seen_on(set, first), first);
    }
    let mirrored = Wiring::FC16.seen_on(Wiring::from_name("parola").unwrap(), first);
    assert_eq!(art(&mirrored)[..2], ["..######", ".......#"]);
}
