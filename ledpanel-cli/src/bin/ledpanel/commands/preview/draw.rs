//! A picture as rows of characters, as large as the terminal has room for.

use ledpanel::preview::{Color, Picture};

const ROWS: usize = 8;
const RESET: &str = "\x1B[0m";

/// A digit in cells. Each letter is a segment, and `p` is the point.
const DIGIT: [&str; 5] = [" aaaa   ", "f    b  ", " gggg   ", "e    c  ", " dddd p "];
/// The bit of each dot in a Braille pattern, by column and row.
const BRAILLE: [[u32; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];

pub(super) struct Style {
    pub(super) ink: Option<Ink>,
    pub(super) unicode: bool,
}

/// The escape sequences that select the colours.
pub(super) struct Ink {
    board: String,
    lit: String,
    unlit: String,
}

impl Ink {
    pub(super) fn new(color: Color, has_all_colors: bool) -> Self {
        if !has_all_colors {
            // Of the 256 colours, 16 to 231 are a cube with these levels, and the rest are greys.
            let level = |channel: u8| (0..6).min_by_key(|&at| [0, 95, 135, 175, 215, 255_u8][at].abs_diff(channel));
            let cube = color.0.iter().fold(0, |index, &channel| 6 * index + level(channel).unwrap_or(0));
            let lit = format!("\x1B[38;5;{}m", 16 + cube);
            return Self { board: "\x1B[48;5;232m".into(), lit, unlit: "\x1B[38;5;236m".into() };
        }
        let select = |layer, Color([red, green, blue])| format!("\x1B[{layer};2;{red};{green};{blue}m");
        Self { board: select(48, Color::BOARD), lit: select(38, color), unlit: select(38, color.unlit()) }
    }
}

pub(super) struct Drawing {
    pub(super) rows: Vec<String>,
    pub(super) columns: usize,
    /// Whether a part of the picture had no room.
    pub(super) is_cut: bool,
}

/// A character, and whether it is lit; `None` if it has no colour of its own.
type Cell = (char, Option<bool>);

pub(super) fn draw(picture: &Picture, style: &Style, columns: usize, rows: usize) -> Drawing {
    let (width, height) = (picture.columns().len(), picture.lines().len() * ROWS);
    // Whatever lies beyond the terminal's edge need not be drawn first.
    let lines = picture.lines().iter().map(|line| &line[..width.min(2 * columns + 1)]);
    let cells: Vec<Vec<Cell>> = if picture.shows_digits() {
        lines.flat_map(|line| digits(line, style)).collect()
    } else if style.unicode && (width > columns || height > rows) {
        lines.flat_map(braille).collect()
    } else {
        lines.flat_map(|line| dots(line, style, 2 * width <= columns)).collect()
    };
    let needed = cells.first().map_or(0, Vec::len);
    let is_cut = cells.len() > rows || needed > columns;
    let rows = cells.iter().take(rows).map(|row| paint(&row[..row.len().min(columns)], style.ink.as_ref()));
    Drawing { rows: rows.collect(), columns: needed.min(columns), is_cut }
}

/// One character for each LED. A cell is twice as high as wide, so `spaced` makes the grid square.
fn dots(line: &[u8], style: &Style, spaced: bool) -> Vec<Vec<Cell>> {
    let [unlit, lit] = match (style.unicode, &style.ink) {
        (true, Some(_)) => ['●', '●'],
        (true, None) => ['·', '●'],
        (false, _) => ['.', '#'],
    };
    let row = |y: usize| {
        let cells = |column: &u8| {
            let is_lit = column << y & 0x80 != 0;
            [(if is_lit { lit } else { unlit }, Some(is_lit))].into_iter().chain(spaced.then_some((' ', None)))
        };
        line.iter().flat_map(cells).collect()
    };
    (0..ROWS).map(row).collect()
}

/// One character for 2 x 4 LEDs.
fn braille(line: &[u8]) -> [Vec<Cell>; 2] {
    [0, 4].map(|top| {
        let cell = |pair: &[u8]| {
            let bits = |(column, bits): (&u8, [u32; 4])| -> u32 {
                (0..4).filter(|y| column << (top + y) & 0x80 != 0).map(|y| bits[y]).sum()
            };
            let pattern: u32 = pair.iter().zip(BRAILLE).map(bits).sum();
            (char::from_u32(0x2800 + pattern).unwrap_or(' '), Some(true))
        };
        line.chunks(2).map(cell).collect()
    })
}

fn digits(line: &[u8], style: &Style) -> [Vec<Cell>; 5] {
    let [across, down, point] = if style.unicode { ['━', '┃', '●'] } else { ['-', '|', '.'] };
    let cell = |segments: u8, name: char| {
        let Some(bit) = "abcdefgp".find(name) else { return (' ', None) };
        let is_lit = segments >> bit & 1 != 0;
        let shape = match name {
            _ if !is_lit && style.ink.is_none() => ' ',
            'a' | 'd' | 'g' => across,
            'p' => point,
            _ => down,
        };
        (shape, Some(is_lit))
    };
    DIGIT.map(|row| line.iter().flat_map(|&segments| row.chars().map(move |name| cell(segments, name))).collect())
}

fn paint(row: &[Cell], ink: Option<&Ink>) -> String {
    let Some(ink) = ink else { return row.iter().map(|&(shape, _)| shape).collect() };
    let (mut text, mut pen) = (ink.board.clone(), None);
    for &(shape, is_lit) in row {
        if let Some(is_lit) = is_lit.filter(|&is_lit| pen.replace(is_lit) != Some(is_lit)) {
            text += if is_lit { &ink.lit } else { &ink.unlit };
        }
        text.push(shape);
    }
    text + RESET
}
