//! Texts, literal or with tags in braces.

use std::path::PathBuf;

use ledpanel_core::player::Control;
use ledpanel_core::storage::CHARSETS;
use ledpanel_core::text::{Code, LINKABLE_TEXTS};

use super::{Speed, TextError};

/// The tags that stand for a special character and take no value.
const SWITCHES: [(&str, Control); 6] = [
    ("wait", Control::Wait),
    ("vertical", Control::Vertical),
    ("reverse", Control::Reverse),
    ("mirror", Control::Mirror),
    ("eol", Control::EndOfLine),
    ("eol-reset", Control::ResetLine),
];

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Token {
    Characters(String),
    Speed(Speed),
    /// Any control but the speed.
    Switch(Control),
    Charset(u8),
    Link(u8),
    Byte(u8),
    Font(String),
    Icon(String),
    Image(PathBuf),
    /// The host adds nothing of its own: no gap, and no undoing of toggles.
    Exact,
}

impl Token {
    /// The token as it is written.
    pub(crate) fn to_markup(&self) -> String {
        match self {
            Self::Characters(text) => text.replace('{', "{{"),
            Self::Speed(speed) => format!("{{speed {}}}", speed.get()),
            Self::Switch(control) => match SWITCHES.iter().find(|(_, known)| known == control) {
                Some((name, _)) => format!("{{{name}}}"),
                None => Self::Byte(Code::from_control(*control).to_byte()).to_markup(),
            },
            Self::Charset(number) => format!("{{charset {number}}}"),
            Self::Link(slot) => format!("{{link {slot}}}"),
            Self::Byte(byte) => format!("{{byte 0x{byte:02X}}}"),
            Self::Font(name) => format!("{{font {name}}}"),
            Self::Icon(name) => format!("{{icon {name}}}"),
            Self::Image(path) => format!("{{image {}}}", path.display()),
            Self::Exact => "{exact}".into(),
        }
    }
}

/// What a user wants shown.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Text {
    /// Each token with its position in the source, counted in characters from 1.
    pub(crate) tokens: Vec<(usize, Token)>,
    /// The size of the source.
    pub(crate) bytes: usize,
}

impl Text {
    /// A text in which nothing is a command: not braces, and not control bytes.
    pub fn literal(text: &str) -> Self {
        Self { tokens: vec![(1, Token::Characters(text.into()))], bytes: text.len() }
    }

    /// A text with tags such as `{speed 20}` or `{icon heart}`. `{{` is a brace.
    pub fn markup(source: &str) -> Result<Self, TextError> {
        let mut tokens = Vec::new();
        let (mut rest, mut position) = (source, 1);
        while !rest.is_empty() {
            let (token, length) = first_token(rest).map_err(|cause| TextError::Markup { position, cause })?;
            tokens.push((position, token));
            position += rest[..length].chars().count();
            rest = &rest[length..];
        }
        Ok(Self { tokens, bytes: source.len() })
    }

    /// Refuses a text over the limit for one message.
    pub(crate) fn check_size(&self) -> Result<(), TextError> {
        if self.bytes > super::MAX_BYTES { Err(TextError::TooLarge { bytes: self.bytes }) } else { Ok(()) }
    }
}

/// The token at the start of `source`, and its length in bytes.
fn first_token(source: &str) -> Result<(Token, usize), String> {
    if source.starts_with("{{") {
        return Ok((Token::Characters("{".into()), 2));
    }
    let Some(inside) = source.strip_prefix('{') else {
        let length = source.find('{').unwrap_or(source.len());
        return Ok((Token::Characters(source[..length].into()), length));
    };
    let (tag, _) = inside.split_once('}').ok_or("this { is never closed; write {{ for a brace")?;
    Ok((parse_tag(tag.trim())?, tag.len() + 2))
}

fn parse_tag(tag: &str) -> Result<Token, String> {
    let (name, value) = tag.split_once(char::is_whitespace).map_or((tag, ""), |(name, value)| (name, value.trim()));
    let number = |largest: u8| {
        let hex = value.strip_prefix("0x").or_else(|| value.strip_prefix("0X"));
        let number = hex.map_or_else(|| value.parse(), |digits| u8::from_str_radix(digits, 16));
        number
            .ok()
            .filter(|&number| number <= largest)
            .ok_or(format!("{{{name}}} takes a number from 0 to {largest}, not {value:?}"))
    };
    let word = |example| {
        if value.is_empty() { Err(format!("{{{name}}} needs a value, as in {{{name} {example}}}")) } else { Ok(value) }
    };
    let bare = |token| if value.is_empty() { Ok(token) } else { Err(format!("{{{name}}} takes no value")) };
    match name {
        "speed" => word("20")?.parse().map(Token::Speed).map_err(|error| error.to_string()),
        "charset" => number(CHARSETS - 1).map(Token::Charset),
        "link" => number(LINKABLE_TEXTS - 1).map(Token::Link),
        "byte" => number(u8::MAX).map(Token::Byte),
        "font" => Ok(Token::Font(word("bold")?.into())),
        "icon" => Ok(Token::Icon(word("heart")?.into())),
        "image" => Ok(Token::Image(word("logo.png")?.into())),
        "exact" => bare(Token::Exact),
        _ => match SWITCHES.iter().find(|(known, _)| *known == name) {
            Some(&(_, control)) => bare(Token::Switch(control)),
            None => Err(format!(
                "there is no tag {name:?}; the tags are speed, charset, font, vertical, reverse, mirror, wait, eol, \
                 eol-reset, link, icon, image, byte and exact, and {{{{ is a brace"
            )),
        },
    }
}
