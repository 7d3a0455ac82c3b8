//! The manual's examples print what it says that they do, and its links lead somewhere.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::program::{BINARY, root};

fn pages() -> Vec<(PathBuf, String)> {
    let manual = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let others = ["README.md", "examples/mutual-exclusion/README.md"].map(|name| root().join(name));
    let pages = manual.filter(|path| path.extension().is_some_and(|extension| extension == "md")).chain(others);
    pages.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

#[test]
fn each_console_block_prints_what_it_shows() {
    let search = format!("{}:{}", Path::new(BINARY).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let mut blocks = 0;
    for (path, page) in pages() {
        for block in page.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap()) {
            let (commands, shown): (Vec<&str>, Vec<&str>) = block.lines().partition(|line| line.starts_with("$ "));
            let script =
                commands.iter().fold("exec 2>&1".to_string(), |script, line| format!("{script}\n{}", &line[2..]));
            // An example that writes a file must not leave it in the checkout.
            let folder = tempfile::tempdir().unwrap();
            std::os::unix::fs::symlink(root().join("examples"), folder.path().join("examples")).unwrap();
            let output =
                Command::new("sh").args(["-c", &script]).env("PATH", &search).current_dir(&folder).output().unwrap();
            let printed = String::from_utf8(output.stdout).unwrap();
            assert_eq!(printed.trim_end(), shown.join("\n"), "in {}:\n{script}", path.display());
            blocks += 1;
        }
    }
    assert!(blocks >= 8, "{blocks}");
}

#[test]
fn each_link_names_a_file_and_one_of_its_headings() {
    let anchor = |heading: &str| {
        heading.to_lowercase().replace(' ', "-").replace(|c: char| !c.is_alphanumeric() && c != '-', "")
    };
    for (path, page) in pages() {
        for target in page
            .split("](")
            .skip(1)
            .map(|rest| rest.split(')').next().unwrap())
            .filter(|target| !target.contains("://"))
        {
            let (file, part) = target.split_once('#').unwrap_or((target, ""));
            let file = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let has_heading = |text: String| {
                text.lines()
                    .filter(|line| line.starts_with('#'))
                    .any(|line| anchor(line.trim_start_matches(['#', ' '])) == part)
            };
            assert!(
                file.exists() && (part.is_empty() || has_heading(fs::read_to_string(&file).unwrap())),
                "{target} in {}",
                path.display()
            );
        }
    }
}
