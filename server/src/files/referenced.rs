//! The files that `@equals` and `@subset-of` name. Opening a document must not be a way to read anything else.

use std::fs;
use std::io::Read;
use std::path::{Component, Path, PathBuf};

use sentential_engine::syntax::{self, MAX_TEXT_LENGTH, Reading};

use super::encoding;
use sentential_ide as features;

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
    if path.has_root() || path.is_absolute() || features::kind_of_name(written).is_none() {
        return Err(
            "expected a relative path to a `.cfg`, `.aut` or `.y` file, or an expression between slashes".into()
        );
    }
    Ok(identity(&folder.ok_or("this document is not saved, so a relative path leads nowhere")?.join(path)))
}

pub fn load(path: &Path, written: &str) -> Result<Reading, String> {
    let unreadable = |error: std::io::Error| match error.kind() {
        std::io::ErrorKind::NotFound => format!("there is no file `{written}`"),
        _ => format!("`{written}` cannot be read: {error}"),
    };
    // Opening a pipe or a device could wait for ever, so its kind is checked first.
    let metadata = fs::metadata(path).map_err(unreadable)?;
    let kind = features::kind_of_name(&path.to_string_lossy()).filter(|_| metadata.is_file());
    let kind = kind.ok_or_else(|| format!("`{written}` is no regular grammar or automaton file"))?;
    if metadata.len() > MAX_TEXT_LENGTH as u64 {
        return Err(format!("`{written}` is larger than the limit of {} MiB", MAX_TEXT_LENGTH >> 20));
    }
    let mut bytes = Vec::new();
    fs::File::open(path)
        .and_then(|file| file.take(MAX_TEXT_LENGTH as u64 + 1).read_to_end(&mut bytes))
        .map_err(unreadable)?;
    Ok(syntax::read(&encoding::decode(&bytes).0, Some(kind)))
}
