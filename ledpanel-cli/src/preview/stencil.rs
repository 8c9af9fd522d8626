//! The shapes of the eight LEDs that one byte drives: a column of dots, or a digit.

/// The pixels of one byte.
pub(super) struct Stencil {
    pub(super) width: usize,
    pub(super) height: usize,
    /// Row by row.
    pub(super) spots: Vec<Spot>,
}

/// One pixel.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    /// The bit of the nearest LED.
    pub(super) mask: u8,
    /// How much of the pixel that LED covers, from 0 to 1.
    pub(super) cover: f32,
    /// How deep inside the LED the pixel is, in LED pitches. Outside it is negative.
    pub(super) depth: f32,
}

/// Smaller dots have no room to be round.
pub(super) const SMALLEST_ROUND: usize = 4;

const DOT_RADIUS: f32 = 0.4;

/// A digit's cell in LED pitches, and the corners between which its segments run.
const CELL: (usize, usize) = (7, 10);
const LEFT: f32 = 1.3;
const RIGHT: f32 = 5.1;
const TOP: f32 = 1.0;
const MIDDLE: f32 = 5.0;
const BOTTOM: f32 = 9.0;
const SEGMENTS: [[(f32, f32); 2]; 7] = [
    [(LEFT, TOP), (RIGHT, TOP)],
    [(RIGHT, TOP), (RIGHT, MIDDLE)],
    [(RIGHT, MIDDLE), (RIGHT, BOTTOM)],
    [(LEFT, BOTTOM), (RIGHT, BOTTOM)],
    [(LEFT, MIDDLE), (LEFT, BOTTOM)],
    [(LEFT, TOP), (LEFT, MIDDLE)],
    [(LEFT, MIDDLE), (RIGHT, MIDDLE)],
];
const POINT: (f32, f32) = (6.2, 9.05);
const HALF_STROKE: f32 = 0.45;
const JOINT: f32 = 0.14;
const SLANT: f32 = 0.08;

impl Stencil {
    pub(super) fn column(scale: usize) -> Self {
        Self::sample((1, 8), scale, |x, y| {
            let (across, down) = (x - 0.5, y.fract() - 0.5);
            let is_grid = scale > 1 && across.max(down) > 0.5 - 1.0 / scale as f32;
            let depth = match scale {
                SMALLEST_ROUND.. => DOT_RADIUS - across.hypot(down),
                _ if is_grid => -1.0,
                _ => 1.0,
            };
            (0x80 >> y as u8, depth)
        })
    }

    pub(super) fn digit(scale: usize) -> Self {
        Self::sample(CELL, scale, |x, y| {
            let upright = x + (y - MIDDLE) * SLANT;
            let point = HALF_STROKE - (upright - POINT.0).hypot(y - POINT.1);
            let depths = SEGMENTS.iter().map(|&ends| depth_in_segment(ends, upright, y)).chain([point]);
            depths
                .enumerate()
                .map(|(bit, depth)| (1 << bit, depth))
                .max_by(|a, b| a.1.total_cmp(&b.1))
                .unwrap_or_default()
        })
    }

    /// `nearest` gives the mask of the nearest LED, and the depth in it, for a place in LED pitches.
    fn sample(cell: (usize, usize), scale: usize, nearest: impl Fn(f32, f32) -> (u8, f32)) -> Self {
        let (width, height) = (cell.0 * scale, cell.1 * scale);
        let place = |pixel: usize| (pixel as f32 + 0.5) / scale as f32;
        let spot = |at: usize| {
            let (mask, depth) = nearest(place(at % width), place(at / width));
            Spot { mask, cover: (depth * scale as f32 + 0.5).clamp(0.0, 1.0), depth }
        };
        Self { width, height, spots: (0..width * height).map(spot).collect() }
    }
}

/// A segment is a bar with pointed ends.
fn depth_in_segment([from, to]: [(f32, f32); 2], x: f32, y: f32) -> f32 {
    let (right, down) = ((x - from.0.midpoint(to.0)).abs(), (y - from.1.midpoint(to.1)).abs());
    let (along, across) = if to.0 > from.0 { (right, down) } else { (down, right) };
    let half_length = (to.0 - from.0 + to.1 - from.1) / 2.0 - JOINT;
    (HALF_STROKE - across).min((half_length - along - across) * std::f32::consts::FRAC_1_SQRT_2)
}
