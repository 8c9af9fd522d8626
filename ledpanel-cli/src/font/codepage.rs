use std::fmt;
use std::str::FromStr;

use encoding_rs::{EUC_JP, EUC_KR, Encoding, GBK};
use yore::code_pages as dos;

use super::FontError;
use super::chars::only_char;
use super::error::quoted;

/// Which character each code of a font stands for.
///
/// Parsed from names such as `unicode`, `iso-8859-2`, `latin2`, `koi8-r`, `windows-1250` and `cp437`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CodePage {
    name: String,
    mapping: Mapping,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Mapping {
    Unicode,
    Bytes(Vec<Option<char>>),
    /// A 94 x 94 set, whose codes are those of its EUC form without the high bits.
    Pairs(&'static Encoding),
}

impl CodePage {
    pub(super) fn unicode() -> Self {
        Self { name: "Unicode".into(), mapping: Mapping::Unicode }
    }

    pub(super) fn latin1() -> Self {
        // Editors leave this label on fonts that have grown past 255, so it is not limited to a byte.
        Self { name: "ISO-8859-1".into(), mapping: Mapping::Unicode }
    }

    pub(super) fn cp437() -> Self {
        Self::dos(437, &dos::CP437)
    }

    pub(super) fn windows1252() -> Self {
        Self::web("windows-1252", encoding_rs::WINDOWS_1252)
    }

    /// A DOS code page as a screen shows it: with symbols in place of the control codes.
    fn dos(number: u32, page: &dyn yore::CodePage) -> Self {
        let decode = |byte: u8| match byte {
            1..0x20 | 0x7F => Some(dos::CP437G.decode_byte(byte)),
            _ => only_char(&page.decode(&[byte]).ok()?),
        };
        Self { name: format!("CP{number}"), mapping: Mapping::Bytes((0..=255).map(decode).collect()) }
    }

    fn web(name: &str, encoding: &'static Encoding) -> Self {
        let decode = |byte: u8| match byte {
            // Browsers read some parts of ISO 8859 as Windows code pages; fonts do not.
            0x80..0xA0 if name.starts_with("ISO") => Some(char::from(byte)),
            _ => only_char(&encoding.decode_without_bom_handling_and_without_replacement(&[byte])?),
        };
        Self { name: name.into(), mapping: Mapping::Bytes((0..=255).map(decode).collect()) }
    }

    /// The character that a code stands for.
    pub(super) fn decode(&self, code: u32) -> Option<char> {
        match &self.mapping {
            Mapping::Unicode => char::from_u32(code),
            Mapping::Bytes(table) => *table.get(code as usize)?,
            Mapping::Pairs(_) if code < 0x80 => char::from_u32(code),
            Mapping::Pairs(encoding) => {
                let pair = (u16::try_from(code).ok()? | 0x8080).to_be_bytes();
                only_char(&encoding.decode_without_bom_handling_and_without_replacement(&pair)?)
            }
        }
    }

    /// The byte that stands for a character.
    pub(super) fn encode(&self, character: char) -> Option<u8> {
        (0..=255).find(|&byte| self.decode(byte.into()) == Some(character))
    }
}

impl FromStr for CodePage {
    type Err = FontError;

    fn from_str(name: &str) -> Result<Self, FontError> {
        let plain = name.to_ascii_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "");
        let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| plain.starts_with(prefix));
        let pairs = |name: &str, encoding| Some(Self { name: name.into(), mapping: Mapping::Pairs(encoding) });
        let single = |label: &str| Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_single_byte());
        let number = ["microsoft", "windows", "ibm", "dos", "oem", "cp"]
            .iter()
            .fold(plain.as_str(), |rest, prefix| rest.strip_prefix(prefix).unwrap_or(rest));
        let known = match number {
            _ if starts(&["unicode", "iso10646", "ucs", "utf"]) => Some(Self::unicode()),
            _ if starts(&["ascii", "usascii", "iso646"]) => Some(Self::latin1()),
            _ if starts(&["jisx0208"]) => pairs("JIS X 0208", EUC_JP),
            _ if starts(&["gb2312"]) => pairs("GB 2312", GBK),
            _ if starts(&["ksc5601", "ksx1001"]) => pairs("KS X 1001", EUC_KR),
            "iso88591" | "latin1" => Some(Self::latin1()),
            "latin9" => return "iso-8859-15".parse(),
            "437" => Some(Self::cp437()),
            "737" => Some(Self::dos(737, &dos::CP737)),
            "850" => Some(Self::dos(850, &dos::CP850)),
            "852" => Some(Self::dos(852, &dos::CP852)),
            "855" => Some(Self::dos(855, &dos::CP855)),
            "857" => Some(Self::dos(857, &dos::CP857)),
            "865" => Some(Self::dos(865, &dos::CP865)),
            "866" => Some(Self::dos(866, &dos::CP866)),
            _ => match plain.strip_prefix("iso8859") {
                Some(part) => single(&format!("iso-8859-{part}")).map(|e| Self::web(&format!("ISO-8859-{part}"), e)),
                None => [name, &plain, &format!("windows-{number}"), &plain.replace("koi8", "koi8-")]
                    .into_iter()
                    .find_map(single)
                    .map(|encoding| Self::web(encoding.name(), encoding)),
            },
        };
        known.ok_or_else(|| {
            let examples = "iso-8859-2, koi8-r, windows-1250, cp437 or unicode";
            FontError::Value(format!("{} is not a known code page; examples are {examples}", quoted(name)))
        })
    }
}

impl fmt::Display for CodePage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_from_fonts_and_people_select_the_right_table() {
        for (name, code, expected) in [
            ("ISO8859-2", 0xB1, 'ą'),
            ("latin2", 0xA3, 'Ł'),
            ("iso-8859-9", 0x80, '\u{80}'),
            ("ISO8859-15", 0xA4, '€'),
            ("KOI8-R", 0xC1, 'а'),
            ("koi8u", 0xA4, 'є'),
            ("IBM-CP437", 0x03, '♥'),
            ("437", 0x82, 'é'),
            ("cp852", 0xA5, 'ą'),
            ("microsoft-cp1251", 0xC0, 'А'),
            ("ISO10646-1", 0x20AC, '€'),
            ("JISX0208.1990-0", 0x2422, 'あ'),
        ] {
            assert_eq!(name.parse::<CodePage>().unwrap().decode(code), Some(expected), "{name}");
        }
        assert!("iso-8859-12".parse::<CodePage>().is_err());
    }
}
