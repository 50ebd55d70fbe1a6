//! Files in a browser. They are kept in memory, and the page offers each that is written as a download.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use crate::syntax::{Error, Result, Source};
use crate::work::lock;

pub struct File {
    pub name: String,
    pub contents: String,
}

static FILES: Mutex<BTreeMap<PathBuf, String>> = Mutex::new(BTreeMap::new());
static WRITTEN: Mutex<Vec<File>> = Mutex::new(Vec::new());

/// There are no folders.
pub(super) fn identity(path: &Path) -> PathBuf {
    path.file_name().unwrap_or_default().into()
}

pub(super) fn read(path: &Path) -> Result<Source> {
    let text = lock(&FILES).get(&identity(path)).cloned().ok_or_else(|| {
        Error::new(format!("cannot read {}: there is no such file", path.display()))
            .hint("the page knows only the files that this session has saved, or that you have opened in it")
    })?;
    Ok(Source { path: Some(identity(path)), ..Source::new(text) })
}

pub(super) fn holds(path: &Path, text: &str) -> bool {
    lock(&FILES).get(&identity(path)).is_some_and(|held| held == text)
}

/// Always replaces, since the browser keeps downloads apart.
pub(super) fn write_file(typed: &str, contents: &str, _replace: bool) -> Result<()> {
    let name = identity(Path::new(typed)).to_string_lossy().into_owned();
    if name.is_empty() {
        return Err(Error::new(format!("cannot write \"{typed}\": it does not name an ordinary file")));
    }
    put(&name, contents);
    let mut written = lock(&WRITTEN);
    written.retain(|file| file.name != name);
    written.push(File { name, contents: contents.to_owned() });
    Ok(())
}

pub fn put(name: &str, contents: &str) {
    lock(&FILES).insert(name.into(), contents.to_owned());
}

/// What statements have written since this was last asked.
pub fn take_written() -> Vec<File> {
    std::mem::take(&mut lock(&WRITTEN))
}
