//! The file of earlier input. It is a convenience: where it cannot be kept, the prompt works without it.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, Write};
use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::history::{FileHistory, History};

use crate::syntax::mended;

pub struct HistoryFile(PathBuf);

impl HistoryFile {
    pub fn open(history: &mut FileHistory) -> Option<HistoryFile> {
        let folder = dirs::data_dir()?.join("adjoin");
        std::fs::create_dir_all(&folder).ok()?;
        let file = HistoryFile(folder.join("history"));
        _ = file.mend();
        _ = history.load(&file.0);
        Some(file)
    }

    pub fn append(&self, history: &mut FileHistory) {
        if matches!(history.append(&self.0), Err(ReadlineError::Io(error)) if error.kind() == ErrorKind::InvalidData) {
            _ = self.mend();
            _ = history.append(&self.0);
        }
    }

    /// The line editor neither reads nor extends a file with a byte that is not UTF-8.
    fn mend(&self) -> io::Result<()> {
        let mut file = File::options().read(true).write(true).open(&self.0)?;
        file.lock()?;
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes)?;
        if std::str::from_utf8(&bytes).is_err() {
            // The mended text is longer, so it covers all of the old.
            file.rewind()?;
            file.write_all(mended(&bytes).as_bytes())?;
        }
        Ok(())
    }
}
