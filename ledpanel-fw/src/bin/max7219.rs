//! 1-16 MAX7219 modules on an Arduino Uno or Nano.
//!
//! | Pin | To |
//! | --- | --- |
//! | D11 | DIN |
//! | D13 | CLK |
//! | D10 | CS |
//! | D2 | A button to ground |
//! | A4, A5 | SDA and SCL of a 24LC256, if there is one |
#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]

use ledpanel_core::eeprom::Store;
use ledpanel_core::max7219::{Chain, MAX_MODULES, MODULE_COLUMNS, Setup};
use ledpanel_core::thesis::Panel;
use ledpanel_core::thesis::extension::Board;
use ledpanel_fw::button::Button;
use ledpanel_fw::chip::arduino_pin;
use ledpanel_fw::eeprom::Fitted;
use ledpanel_fw::interrupt::Room;
use ledpanel_fw::io::Pin;
use ledpanel_fw::sign::{self, Server};
use ledpanel_fw::{clock, interrupts, spi, twi, uart, watchdog};

const CPU_HZ: u32 = 16_000_000;
const CS: Pin = arduino_pin(10);
const BUTTON: Pin = arduino_pin(2);

const WIDTH: usize = MAX_MODULES as usize * MODULE_COLUMNS;
/// Noise upsets the modules, so after this many milliseconds all their registers are written again.
const REWRITE_AFTER: u8 = 250;

static PANEL: Room<Panel<Store<Fitted>, [u8; WIDTH]>> = Room::empty();

interrupts! {
    TICK => clock::on_tick(),
    UART_RECEIVE => uart::on_receive(),
}

struct Modules;

impl Chain for Modules {
    fn shift(&mut self, register: u8, value: u8) {
        CS.set_low();
        spi::send(register);
        spi::send(value);
    }

    fn latch(&mut self) {
        CS.set_high();
    }
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    watchdog::start();
    BUTTON.make_pulled_up_input();
    spi::start(spi::Divider::By4);
    twi::start::<CPU_HZ, 400_000>();
    let panel = PANEL.fill(Panel::new(Store::new(Fitted::detect()), [0; WIDTH], Some(Board::MAX7219)));
    clock::start::<CPU_HZ>();
    uart::start::<CPU_HZ, { sign::BAUD }>();

    let mut server = Server::boot(panel);
    let mut button = Button::default();
    let mut until_rewrite = 0_u8;
    let mut changed = true;
    loop {
        if changed || until_rewrite == 0 {
            let setup = Setup::from_record(panel.settings_record());
            panel.set_width(setup.width());
            // The picture goes first, so that waking the modules does not show what they held at power-on.
            setup.show(|x| panel.player().column(x), &mut Modules);
            if until_rewrite == 0 {
                setup.configure(&mut Modules);
                until_rewrite = REWRITE_AFTER;
            }
        }
        changed = server.serve(panel, |panel| {
            until_rewrite = until_rewrite.saturating_sub(1);
            if button.pressed(BUTTON.is_low()) {
                panel.press_button();
            }
        });
    }
}
