//! A PNG sheet of 16 cells a row between grid lines, with its characters and widths in a text chunk.

use std::fmt::Write;
use std::iter::repeat_n;

use crate::font::{Font, FontError, ROWS, native};

/// The most pixels in a picture, read or written.
pub(in crate::font) const MAX_PIXELS: usize = 64_000_000;
pub(in crate::font) const CELLS_A_ROW: usize = 16;

const PALETTE: [[u8; 3]; 3] = [[0, 0, 0], [255, 255, 255], [0, 64, 112]];
const GRID: u8 = 2;

pub(super) fn write(font: &Font, scale: usize) -> Result<Vec<u8>, FontError> {
    let count = font.entries().count();
    let cell = font.entries().map(|(_, glyph)| glyph.width()).max().unwrap_or(1);
    let (width, height) = (count.min(CELLS_A_ROW) * (cell + 1) + 1, count.div_ceil(CELLS_A_ROW) * (ROWS + 1) + 1);
    if width.saturating_mul(height).saturating_mul(scale * scale) > MAX_PIXELS {
        return Err(FontError::DoesNotFit("the sheet would be over 64 megapixels; see --chars and --scale".into()));
    }
    let on_grid = |index: usize| (index % width).is_multiple_of(cell + 1) || (index / width).is_multiple_of(ROWS + 1);
    let mut pixels = Vec::from_iter((0..width * height).map(|index| if on_grid(index) { GRID } else { 0 }));
    let mut legend = format!("1\n{}\n{}\n", font.name, font.description);
    for (index, (key, glyph)) in font.entries().enumerate() {
        let (left, top) = (index % CELLS_A_ROW * (cell + 1) + 1, index / CELLS_A_ROW * (ROWS + 1) + 1);
        for (x, y) in (0..glyph.width()).flat_map(|x| (0..ROWS).map(move |y| (x, y))) {
            pixels[(top + y) * width + left + x] = glyph.is_lit(x, y).into();
        }
        let _ = writeln!(legend, "{key} {}", glyph.width());
    }

    let enlarged = |row: &[u8]| Vec::from_iter(row.iter().flat_map(|&pixel| repeat_n(pixel, scale))).repeat(scale);
    let pixels = Vec::from_iter(pixels.chunks(width).flat_map(enlarged));
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, (width * scale) as u32, (height * scale) as u32);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(PALETTE.as_flattened());
    let encode = || {
        encoder.add_itxt_chunk(native::FORMAT.into(), legend)?;
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&pixels)?;
        writer.finish()
    };
    encode().map_err(|error| FontError::DoesNotFit(format!("cannot encode the sheet: {error}")))?;
    Ok(bytes)
}
