//! `preview` and `emulate`.

mod emulate;
mod files;
mod frames;
mod live;
mod port;
mod preview;

/// "Hi" in the default font.
const HI: &str = "
    #...#.#.
    #...#...
    #...#.#.
    #####.#.
    #...#.#.
    #...#.#.
    #...#.#.
    ........";

/// "12.39" on seven-segment digits.
const DIGITS: &str = "
    ........###....###....###...
    ....#......#......#..#...#..
    ....#......#......#..#...#..
    ........###....###....###...
    ....#..#..........#......#..
    ....#..#..........#......#..
    ........###....###....###...
    ............#...............";

const DARK: &str = ". . . . . . . .";

/// An indented picture as the program prints it, with dark columns on the right up to `width`.
fn art(picture: &str, width: usize) -> String {
    picture.split_whitespace().map(|row| format!("{row:.<width$}\n")).collect()
}
