//! An original that shares no code with ours, and fills each gap in its description the other way.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use ledpanel::message::Text;
use ledpanel::thesis::ThesisSign;
use ledpanel::transport::Transport;
use ledpanel::{Connection, Port, Profile, SendOptions, Sign};

use super::rig::Rig;

const COUNTER: usize = 4;

struct Original {
    /// What commands 1-7 set, by their number.
    registers: [u8; 8],
    texts: Vec<u8>,
    charsets: Vec<u8>,
    pending: Option<u8>,
    replies: VecDeque<u8>,
    /// How often the host parked the counter, which it also does to recover from a glitch.
    parkings: usize,
}

impl Original {
    /// Its settings read 0xFF too.
    fn factory_new() -> Self {
        let (texts, charsets) = (vec![0xFF; 80 * 256], vec![0xFF; 8 * 1024]);
        let registers = [0, 0xFF, 0xFF, 0xFF, 0, 0, 0, 0];
        Self { registers, texts, charsets, pending: None, replies: VecDeque::new(), parkings: 0 }
    }

    /// The byte that command 8 or 9 writes. Even a query advances the counter.
    fn next_byte(&mut self, command: u8) -> &mut u8 {
        let [.., counter, glyph, text, charset] = self.registers.map(usize::from);
        self.registers[COUNTER] = self.registers[COUNTER].wrapping_add(1);
        if command == 8 {
            &mut self.texts[256 * text + counter]
        } else {
            &mut self.charsets[1024 * charset + 8 * glyph + counter]
        }
    }

    fn receive(&mut self, byte: u8) {
        assert!(self.replies.is_empty(), "the host did not wait for the reply");
        let [.., text, charset] = self.registers.map(usize::from);
        match (self.pending.take(), byte) {
            (Some(command @ (8 | 9)), _) => *self.next_byte(command) = byte,
            (Some(command), _) => {
                self.parkings += usize::from(command == 4 && byte == 254);
                // Choosing a glyph, a text or a charset resets the counter.
                if command >= 5 {
                    self.registers[COUNTER] = 0;
                }
                self.registers[usize::from(command)] = byte;
            }
            (None, 1..=9) => {
                self.pending = Some(byte);
                return self.replies.push_back(1);
            }
            (None, 12) => {}
            (None, 129..=135) => return self.replies.push_back(self.registers[usize::from(byte - 128)]),
            (None, 136 | 137) => {
                let value = *self.next_byte(byte - 128);
                return self.replies.push_back(value);
            }
            (None, 138) => return self.replies.extend(&self.texts[256 * text..][..256]),
            (None, 139) => return self.replies.extend(&self.charsets[1024 * charset..][..1024]),
            (None, _) => panic!("command {byte} is unknown or unsafe"),
        }
        self.replies.push_back(0);
    }
}

struct Cable(Arc<Mutex<Original>>);

impl Transport for Cable {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        bytes.iter().for_each(|&byte| self.0.lock().unwrap().receive(byte));
        Ok(())
    }

    fn read(&mut self, buffer: &mut [u8], _timeout: Duration) -> io::Result<usize> {
        self.0.lock().unwrap().replies.read(buffer)
    }
}

#[test]
fn a_send_is_right_under_the_other_readings_too() {
    let original = Arc::new(Mutex::new(Original::factory_new()));
    let connection = Connection::new(Profile::builtin("thesis").unwrap(), Port::Device("an original".into()));
    let mut sign = ThesisSign::new(&connection, Box::new(Cable(original.clone())));
    sign.send(&Text::literal("Kůň"), &SendOptions::default()).unwrap();
    {
        let original = original.lock().unwrap();
        assert_eq!(original.registers[1..4], [0, 0, 40], "factory-new settings are replaced");
        assert_eq!(original.texts[..10], [9, b'K', 0xF7, 1, 2, 0xF0, 32, 32, 32, 32]);
        assert_eq!(original.parkings, 4, "at the start, twice for text 8, and at the end: the host saw no glitch");
    }
    let ours = Rig::blank("thesis");
    ours.send(0, "Kůň");
    assert_eq!(sign.backup().unwrap(), ours.sign().backup().unwrap());
}
