//! `fmt` and `--write` change a file's content, and nothing else about it.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::program::{BINARY, Output, run};

const TEXT: &str = "S   ->   a S b   |   c\n";
/// The first shortens the text, and the second lengthens it.
const COMMANDS: [&[&str]; 2] = [&["fmt"], &["transform", "cnf", "--write"]];

fn grammar(mode: u32) -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("grammar.cfg");
    fs::write(&path, TEXT).unwrap();
    fs::set_permissions(&path, Permissions::from_mode(mode)).unwrap();
    (folder, path)
}

fn write(command: &[&str], path: &Path) -> Output {
    run(&[command, &[path.to_str().unwrap()]].concat())
}

fn text(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

#[test]
fn a_read_only_file_is_refused_even_to_root() {
    for command in COMMANDS {
        let (folder, path) = grammar(0o444);
        let output = write(command, &path);
        assert!(output.status == 2 && output.stderr.contains("read-only"), "{output:?}");
        assert_eq!((&*text(&path), fs::read_dir(&folder).unwrap().count()), (TEXT, 1));
    }
}

#[test]
fn links_of_both_kinds_the_mode_and_the_owner_are_kept() {
    for command in COMMANDS {
        let results = [symlink, fs::hard_link].map(|make_link: fn(PathBuf, PathBuf) -> _| {
            let (folder, path) = grammar(0o640);
            let link = folder.path().join("link.cfg");
            make_link(path.clone(), link.clone()).unwrap();
            // Only root can give a file away.
            if rustix::process::geteuid().is_root() {
                chown(&path, Some(1234), Some(5678)).unwrap();
            }
            let facts = || {
                let of = |file: fs::Metadata| (file.mode(), file.uid(), file.gid(), file.nlink());
                [&path, &link].map(|name| of(name.symlink_metadata().unwrap()))
            };
            let before = facts();
            assert_eq!(write(command, &link).status, 0);
            assert_eq!((facts(), fs::read_dir(&folder).unwrap().count()), (before, 2));
            text(&path)
        });
        assert!(results[0] != TEXT && results[0] == results[1], "{results:?}");
    }
}

#[test]
fn a_kill_while_writing_leaves_the_file_whole() {
    for has_hard_link in [false, true] {
        let (folder, path) = grammar(0o644);
        let long = TEXT.to_string() + &"# a remark\n".repeat(1000);
        fs::write(&path, &long).unwrap();
        if has_hard_link {
            fs::hard_link(&path, folder.path().join("link.cfg")).unwrap();
        }
        // The system kills a process that writes beyond this many blocks.
        let script = r#"ulimit -c 0; ulimit -f 2; exec "$0" fmt "$1""#;
        let status = Command::new("sh").args(["-c", script, BINARY]).arg(&path).output().unwrap().status;
        assert!(!status.success());
        assert_eq!(text(&path), long);
    }
}
