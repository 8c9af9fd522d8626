//! The file that the editor saves to.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use ledpanel::files;
use ledpanel::font::{ExportFormat, ExportOptions, Font, ImportFormat};

use crate::output::Usage;

pub(super) struct Document {
    pub(super) path: PathBuf,
    /// The file as it was last read or written, to notice another program's changes.
    on_disk: Option<Vec<u8>>,
}

impl Document {
    /// Opens a font of our own format in place, starts a new one, or copies any other to `output`.
    pub(super) fn open(source: &str, output: Option<PathBuf>) -> Result<(Self, Font)> {
        let path = Path::new(source);
        if let Some(output) = output.filter(|output| output != path) {
            if output.exists() {
                bail!(
                    "{0} exists already; go on with `ledpanel font edit {0}`, or name another file",
                    output.display()
                );
            }
            return Ok((Self { path: output, on_disk: None }, Font::load(source)?));
        }
        let is_builtin = Font::builtin(source).is_some();
        if !is_builtin && !path.exists() && path.extension().is_some_and(|extension| extension == "toml") {
            let font = Font::new(&path.file_stem().unwrap_or_default().to_string_lossy());
            return Ok((Self { path: path.into(), on_disk: None }, font));
        }
        let font = Font::load(source)?;
        let on_disk =
            fs::read(path).ok().filter(|bytes| !is_builtin && ImportFormat::detect(bytes) == Some(ImportFormat::Toml));
        if on_disk.is_none() {
            let advice = "name a file for your copy with -o FONT.toml";
            return Err(Usage(format!("{source} cannot be changed in place; {advice}")).into());
        }
        Ok((Self { path: path.into(), on_disk }, font))
    }

    /// Saves the font. If another program has changed the file, the first try only says so.
    pub(super) fn save(&mut self, font: &Font) -> Result<()> {
        let found = fs::read(&self.path).ok();
        if found.is_some() && found != self.on_disk {
            self.on_disk = found;
            bail!("another program has changed the file; save again to replace it");
        }
        let (old, ..) = encoding_rs::UTF_8.decode(self.on_disk.as_deref().unwrap_or_default());
        // The comments at the top often hold a licence.
        let comments = old.lines().take_while(|line| line.starts_with('#') || line.trim().is_empty());
        let mut bytes = String::from_iter(comments.flat_map(|line| [line, "\n"])).into_bytes();
        bytes.extend(font.export(ExportFormat::Toml, &ExportOptions::default())?.bytes);
        files::write_atomically(&self.path, &bytes)?;
        self.on_disk = Some(bytes);
        Ok(())
    }
}
