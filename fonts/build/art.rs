//! Reads one font file: TOML whose values are pictures of `#` and `.`.

use std::collections::BTreeMap;

use toml::{Table, Value};

const ROWS: usize = 8;
/// A glyph record stores its width in one byte.
const MAX_WIDTH: usize = 255;
const KEYS: [&str; 6] = ["format", "version", "name", "description", "glyphs", "icons"];

#[derive(Debug)]
pub struct Font {
    pub name: String,
    pub description: String,
    pub glyphs: BTreeMap<char, Vec<u8>>,
    pub icons: BTreeMap<String, Vec<u8>>,
}

/// Parses the source of the font `name`. An error names the entry and the row.
pub fn parse(name: &str, source: &str) -> Result<Font, String> {
    let file: Table = source.parse().map_err(|error| format!("{error}"))?;
    if let Some(key) = file.keys().find(|key| !KEYS.contains(&key.as_str())) {
        return Err(format!("unknown key `{key}`; a font has {}", KEYS.join(", ")));
    }
    for (key, expected) in [("format", Value::from("ledpanel-font")), ("version", 1.into()), ("name", name.into())] {
        if file.get(key) != Some(&expected) {
            return Err(format!("expected `{key} = {expected}`"));
        }
    }
    let description = file.get("description").and_then(Value::as_str).ok_or("expected a `description` string")?;

    let mut glyphs = BTreeMap::new();
    for (key, columns) in pictures(&file, "glyphs")? {
        let character = character(&key).ok_or(format!("[glyphs] {key:?}: a key is one character or U+XXXX"))?;
        if glyphs.insert(character, columns).is_some() {
            return Err(format!("[glyphs] {key:?}: {character:?} is drawn twice; remove one"));
        }
    }
    Ok(Font { name: name.into(), description: description.into(), glyphs, icons: pictures(&file, "icons")? })
}

fn pictures(file: &Table, section: &str) -> Result<BTreeMap<String, Vec<u8>>, String> {
    let Some(entries) = file.get(section) else { return Ok(BTreeMap::new()) };
    let entries = entries.as_table().ok_or(format!("`{section}` must be a table"))?;
    entries
        .iter()
        .map(|(key, picture)| match columns(picture) {
            Ok(columns) => Ok((key.clone(), columns)),
            Err(cause) => Err(format!("[{section}] {key:?}: {cause}")),
        })
        .collect()
}

fn character(key: &str) -> Option<char> {
    match key.strip_prefix("U+") {
        Some(hex) => char::from_u32(u32::from_str_radix(hex, 16).ok()?),
        None => key.parse().ok(),
    }
}

fn columns(picture: &Value) -> Result<Vec<u8>, String> {
    let rows: Vec<&str> = picture.as_str().ok_or("a picture is a string")?.trim().lines().map(str::trim).collect();
    if rows.len() != ROWS {
        return Err(format!("{} rows, but a picture has {ROWS}", rows.len()));
    }
    let width = rows[0].len();
    if width > MAX_WIDTH {
        return Err(format!("{width} columns, but a picture has at most {MAX_WIDTH}"));
    }
    let mut columns = vec![0; width];
    for (y, row) in rows.iter().enumerate() {
        if let Some(stray) = row.chars().find(|dot| !matches!(dot, '#' | '.')) {
            return Err(format!("row {} holds {stray:?}; draw with `#` and `.`", y + 1));
        }
        if row.len() != width {
            return Err(format!("row {} has {} columns, but row 1 has {width}", y + 1, row.len()));
        }
        for (column, dot) in columns.iter_mut().zip(row.chars()) {
            *column |= u8::from(dot == '#') << (ROWS - 1 - y);
        }
    }
    Ok(columns)
}
