//! The files that `@equals` and `@subset-of` name. Opening a document must not be a way to read anything else.

use std::fs;
use std::io::Read;
use std::path::{Component, Path, PathBuf};

use sentential_engine::syntax::MAX_TEXT_LENGTH;

use super::{encoding, extensions, has_known_extension};
use sentential_ide::Document;

/// One spelling for each file: without links if it exists, and otherwise without `.` and `..`.
pub fn identity(path: &Path) -> PathBuf {
    let within_folder = || Some(fs::canonicalize(path.parent()?).ok()?.join(path.file_name()?));
    fs::canonicalize(path).ok().or_else(within_folder).unwrap_or_else(|| {
        let mut plain = PathBuf::new();
        for component in path.components() {
            if component != Component::ParentDir || !plain.pop() {
                plain.push(component);
            }
        }
        plain
    })
}

/// Where a directive's path leads from the folder of its file.
pub fn locate(folder: Option<&Path>, written: &str) -> Result<PathBuf, String> {
    let path = Path::new(written);
    if path.has_root() || path.is_absolute() || !has_known_extension(written) {
        let known = extensions().join("`, `.");
        return Err(format!("expected a relative path to a file (`.{known}`), or an expression between slashes"));
    }
    Ok(identity(&folder.ok_or("this document is not saved, so a relative path leads nowhere")?.join(path)))
}

/// The file at a path that [`locate`] gave, under the name by which it was asked for.
pub fn load(path: &Path, written: &str) -> Result<Document, String> {
    let name = path.to_string_lossy();
    if !has_known_extension(&name) {
        return Err(is_no_file(written));
    }
    Ok(Document::new(&name, &read(path, written)?).with_name(written))
}

fn is_no_file(written: &str) -> String {
    format!("`{written}` is no regular grammar or automaton file")
}

/// The text of a regular file within the size limit.
pub fn read(path: &Path, written: &str) -> Result<String, String> {
    let unreadable = |error: std::io::Error| match error.kind() {
        std::io::ErrorKind::NotFound => format!("there is no file `{written}`"),
        _ => format!("`{written}` cannot be read: {error}"),
    };
    // Opening a pipe or a device could wait for ever, so its kind is checked first.
    let metadata = fs::metadata(path).map_err(unreadable)?;
    if !metadata.is_file() {
        return Err(is_no_file(written));
    }
    if metadata.len() > MAX_TEXT_LENGTH as u64 {
        return Err(format!("`{written}` is larger than the limit of {} MiB", MAX_TEXT_LENGTH >> 20));
    }
    let mut bytes = Vec::new();
    fs::File::open(path)
        .and_then(|file| file.take(MAX_TEXT_LENGTH as u64 + 1).read_to_end(&mut bytes))
        .map_err(unreadable)?;
    let (text, _) = encoding::decode(&bytes);
    Ok(text)
}
