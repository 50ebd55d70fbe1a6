//! Writes a file so that nothing is lost: not the old contents if the write fails, nor the file's links and owner.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::expanded;
use crate::syntax::{Error, Result, Source};
use crate::work;

/// A longer chain of symbolic links is taken for a loop.
const MOST_LINKS: usize = 40;

/// The one path of a file, behind any symbolic links, even if the file does not exist yet.
pub fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| {
        let target = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
        std::iter::successors(Some(path.to_owned()), target).take(MOST_LINKS).last().unwrap_or_default()
    })
}

pub fn read(path: &Path) -> Result<Source> {
    Source::read(path)
}

pub fn holds(path: &Path, text: &str) -> bool {
    path.metadata().is_ok_and(|file| file.is_file() && file.len() == text.len() as u64)
        && fs::read(path).is_ok_and(|bytes| bytes == text.as_bytes())
}

/// Writes a file whole or not at all, and over an existing one only if it may `replace` it.
pub fn write_file(typed: &str, contents: &str, replace: bool) -> Result<()> {
    work::poll();
    let path = identity(&expanded(typed));
    if path.file_name().is_none() || (path.exists() && !path.is_file()) {
        return Err(Error::new(format!("cannot write \"{typed}\": it does not name an ordinary file")));
    }
    if path.is_symlink() {
        return Err(Error::new(format!("cannot write {typed}: its symbolic links go round in a loop")));
    }
    let written = match path.metadata() {
        Ok(existing) if existing.permissions().readonly() && !holds(&path, contents) => {
            let error = Error::new(format!("cannot write {typed}: it is read-only"));
            return Err(error.hint("choose another name, or make the file writable"));
        }
        Ok(existing) if replace && existing.permissions().readonly() => Ok(()),
        Ok(existing) if replace => replace_file(&path, &existing, contents),
        _ => create_file(&path, contents),
    };
    written.map_err(|error| match error.kind() {
        ErrorKind::AlreadyExists => {
            Error::new(format!("{typed} already exists")).hint("choose another name, or add `overwrite` to replace it")
        }
        ErrorKind::NotFound => Error::new(format!("cannot write {typed}: there is no such folder")),
        kind => Error::new(format!("cannot write {typed}: {kind}")),
    })
}

fn create_file(path: &Path, contents: &str) -> io::Result<()> {
    let draft = draft_beside(path)?;
    fill(draft.as_file(), contents.as_bytes())?;
    draft.persist_noclobber(path)?;
    Ok(())
}

/// A finished draft takes the file's place in one step, where it can stand in for the file.
fn replace_file(path: &Path, existing: &Metadata, contents: &str) -> io::Result<()> {
    // Renaming asks only for the folder's permission, so the file's own is asked for here.
    File::options().write(true).open(path)?;
    let draft = match draft_beside(path) {
        Ok(draft) if can_stand_in(&draft.as_file().metadata()?, existing) => draft,
        Err(error) if error.kind() != ErrorKind::PermissionDenied => return Err(error),
        _ => return rewrite(path, contents),
    };
    draft.as_file().set_permissions(existing.permissions())?;
    fill(draft.as_file(), contents.as_bytes())?;
    draft.persist(path)?;
    Ok(())
}

/// Writes into the file itself, and puts the old contents back if that fails.
fn rewrite(path: &Path, contents: &str) -> io::Result<()> {
    let old = fs::read(path)?;
    let put = |bytes: &[u8]| fill(&File::options().write(true).open(path)?, bytes);
    put(contents.as_bytes()).inspect_err(|_| _ = put(&old))
}

fn fill(mut file: &File, bytes: &[u8]) -> io::Result<()> {
    file.write_all(bytes)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}

fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Made like any other new file, as temporary ones are private.
    tempfile::Builder::new().prefix(".adjoin").make_in(folder, |path| File::create_new(path))
}

#[cfg(unix)]
fn can_stand_in(draft: &Metadata, existing: &Metadata) -> bool {
    use std::os::unix::fs::MetadataExt;
    existing.nlink() == 1 && (draft.uid(), draft.gid()) == (existing.uid(), existing.gid())
}

/// Here the standard library does not count a file's hard links, so it may have some.
#[cfg(not(unix))]
fn can_stand_in(_: &Metadata, _: &Metadata) -> bool {
    false
}
