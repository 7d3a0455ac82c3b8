//! Replacing a file's content, so that it stays the same file to its user, and a kill at any moment loses nothing.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek, Write};
use std::path::Path;

use tempfile::NamedTempFile;

/// The whole result is first written beside the file, and then renamed over it, which is atomic.
///
/// Where renaming would part the file from its hard links or its owner, it is overwritten instead.
pub fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    // Through a symbolic link, the target is replaced and the link kept.
    let target = fs::canonicalize(path)?;
    let metadata = fs::metadata(&target)?;
    let (Some(folder), true) = (target.parent(), metadata.is_file()) else {
        return Err(io::Error::other("it is no regular file"));
    };
    // The system would let root write to it.
    if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    // Renaming asks only for the right to change the folder, so this is also the check of the right to change the file.
    let mut file = File::options().read(true).write(true).open(&target)?;

    let mut copy = NamedTempFile::new_in(folder)?;
    copy.write_all(content)?;
    // A change of owner clears some bits of the mode, so it comes first.
    let has_owner = give_owner(copy.as_file(), &metadata).is_ok();
    if has_owner {
        copy.as_file().set_permissions(metadata.permissions())?;
    }
    copy.as_file().sync_all()?;
    if has_owner && !has_other_links(&metadata) {
        drop(file);
        copy.persist(&target)?;
        return Ok(());
    }
    overwrite_with_spare(&mut file, &target, content, copy)
}

/// For as long as the file is neither old nor new, the whole result stands beside it as `NAME.recovery`.
fn overwrite_with_spare(file: &mut File, path: &Path, content: &[u8], copy: NamedTempFile) -> io::Result<()> {
    let mut old = Vec::new();
    file.read_to_end(&mut old)?;
    let spare = super::siblings(path, "recovery").find(|name| name.symlink_metadata().is_err());
    let spare = spare.ok_or_else(|| io::Error::other("every name beside it is taken"))?;
    copy.persist_noclobber(&spare)?;
    // Against a loss of power, the name must reach the disk too. Not every system can sync a folder.
    if let Some(folder) = spare.parent() {
        let _ = File::open(folder).and_then(|folder| folder.sync_all());
    }
    let outcome = overwrite(file, content);
    if let Err(error) = &outcome
        && overwrite(file, &old).is_err()
    {
        return Err(io::Error::other(format!("{error}; the whole result is in {}", spare.display())));
    }
    outcome.and(fs::remove_file(&spare))
}

fn overwrite(file: &mut File, content: &[u8]) -> io::Result<()> {
    file.rewind()?;
    file.write_all(content)?;
    file.set_len(content.len() as u64)?;
    file.sync_all()
}

#[cfg(unix)]
fn give_owner(file: &File, like: &Metadata) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};

    // Some file systems refuse even a change to the same owner.
    let own = file.metadata()?;
    if (own.uid(), own.gid()) == (like.uid(), like.gid()) {
        return Ok(());
    }
    fchown(file, Some(like.uid()), Some(like.gid()))
}

#[cfg(unix)]
fn has_other_links(metadata: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(metadata) > 1
}

/// Elsewhere the standard library tells neither owners nor links, so every file is overwritten.
#[cfg(not(unix))]
fn give_owner(_: &File, _: &Metadata) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

#[cfg(not(unix))]
fn has_other_links(_: &Metadata) -> bool {
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn if_overwriting_fails_the_result_stays_beside_the_file_and_is_named() {
        let folder = tempfile::tempdir().unwrap();
        let [path, taken, spare] = ["g.cfg", "g.recovery", "g-2.recovery"].map(|name| folder.path().join(name));
        fs::write(&path, "old").unwrap();
        fs::write(&taken, "earlier").unwrap();
        let mut copy = NamedTempFile::new_in(&folder).unwrap();
        copy.write_all(b"new").unwrap();
        let mut unwritable = File::open(&path).unwrap();
        let error = overwrite_with_spare(&mut unwritable, &path, b"new", copy).unwrap_err();
        assert!(error.to_string().ends_with("g-2.recovery"), "{error}");
        assert_eq!([path, taken, spare].map(|path| fs::read_to_string(path).unwrap()), ["old", "earlier", "new"]);
    }
}
