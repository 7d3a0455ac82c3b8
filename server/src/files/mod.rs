//! Files on disk, for the commands and for searching a workspace.
//!
//! [`below`] walks a folder, [`siblings`] names a new file beside an old one, and [`replace()`] writes over one.
//! [`encoding`] turns bytes into text and back. [`referenced`] loads a file that another one names, and is the only way
//! to follow such a path. Nothing is cached.

pub mod encoding;
mod legacy;
pub mod referenced;
mod replace;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use sentential_engine::syntax::{Dialect, Options};

pub use replace::replace;

/// The extensions of all dialects, in order.
pub fn extensions() -> Vec<&'static str> {
    Vec::from_iter(Dialect::all().flat_map(Dialect::extensions).copied().collect::<BTreeSet<_>>())
}

/// Whether a dialect has the extension of this name or path.
pub fn has_known_extension(name: &str) -> bool {
    Options::for_file_name(name).kind.is_some()
}

/// The files below a folder that have one of our extensions, less hidden and git-ignored ones, in a fixed order.
pub fn below(folder: &Path) -> impl Iterator<Item = Result<PathBuf, ignore::Error>> + use<> {
    let walk = ignore::WalkBuilder::new(folder).sort_by_file_name(Ord::cmp).build();
    let wanted = |path: &PathBuf| path.is_file() && has_known_extension(&path.to_string_lossy());
    walk.map(|entry| entry.map(ignore::DirEntry::into_path)).filter(move |entry| entry.as_ref().map_or(true, wanted))
}

/// The paths beside a file that its converted form may take, best first: `name.aut`, `name-2.aut` and so on.
pub fn siblings(path: &Path, extension: &str) -> impl Iterator<Item = PathBuf> {
    (1..1000).map(move |number| {
        let mut name = path.file_stem().unwrap_or_default().to_os_string();
        name.push(if number == 1 { format!(".{extension}") } else { format!("-{number}.{extension}") });
        path.with_file_name(name)
    })
}
