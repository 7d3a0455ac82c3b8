//! How the command line behaves towards a person: help, completions, colour, progress and pipes.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;
use std::process::{Child, Command, Stdio};

use rustix::fs::{Mode, OFlags};
use rustix::pty::{self, OpenptFlags};

use crate::program::{BINARY, root, run};

/// Neither a proof nor a word settles this, so it searches for as long as it may.
const ENDLESS: [&str; 3] = ["compare", "tests/end_to_end/bounded-surplus.cfg", "/a*b*/"];

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(BINARY);
    command.args(arguments).current_dir(root()).env_clear().env("TERM", "xterm").stdin(Stdio::null());
    command
}

/// Starts it with both outputs on a new terminal, and gives what that shows.
fn on_terminal(mut command: Command) -> (Child, File) {
    let screen = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    pty::grantpt(&screen).and_then(|()| pty::unlockpt(&screen)).unwrap();
    let name = pty::ptsname(&screen, Vec::new()).unwrap();
    let open = || rustix::fs::open(&name, OFlags::WRONLY | OFlags::NOCTTY | OFlags::CLOEXEC, Mode::empty()).unwrap();
    (command.stdout(open()).stderr(open()).spawn().unwrap(), screen.into())
}

/// What the terminal shows until the text appears or the program ends.
fn watch(command: Command, until: &str) -> String {
    let (mut child, mut screen) = on_terminal(command);
    let (mut shown, mut chunk) = (Vec::new(), [0; 4096]);
    while !String::from_utf8_lossy(&shown).contains(until)
        && let Ok(length @ 1..) = screen.read(&mut chunk)
    {
        shown.extend(&chunk[..length]);
    }
    let _ = child.kill();
    child.wait().unwrap();
    String::from_utf8_lossy(&shown).into()
}

#[test]
fn colour_needs_a_terminal_and_yields_to_no_color() {
    for arguments in [
        &["check", "examples/expression.cfg"][..],
        &["parse", "examples/expression.cfg", "a"],
        &["words", "none.cfg", "--max-length", "1"],
        &["--help"],
    ] {
        let coloured = |variable: (&str, &str)| {
            let mut command = command(arguments);
            command.env(variable.0, variable.1);
            let shown = watch(command, "\0");
            shown.contains("\x1b[1m") || shown.contains("\x1b[3")
        };
        assert!(coloured(("NO_COLOR", "")), "{arguments:?}");
        assert!(!coloured(("NO_COLOR", "1")) && !coloured(("TERM", "dumb")), "{arguments:?}");
        let piped = command(arguments).output().unwrap();
        assert!(![piped.stdout, piped.stderr].concat().contains(&0x1b), "{arguments:?}");
    }
}

#[test]
fn a_long_search_has_a_bar_on_a_terminal_only() {
    let shown = watch(command(&[&ENDLESS[..], &["--timeout", "120"]].concat()), "% of the budget");
    assert!(shown.contains("Searching ["), "{shown}");
    let piped = command(&[&ENDLESS[..], &["--timeout", "1"]].concat()).output().unwrap();
    assert_eq!((piped.status.code(), &*piped.stderr), (Some(3), &[][..]));
}

#[test]
fn a_closed_pipe_is_a_quiet_end() {
    for arguments in [
        &["words", "/(a|b)*/", "--max-length", "12"][..],
        &["draw", "examples/english.cfg"],
        &["check", "examples/english.cfg"],
        &["completions", "zsh"],
        &["--help"],
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = command(arguments).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &[][..]), "{arguments:?}");
    }
}

#[test]
fn bash_completes_commands_and_values() {
    let script = run(&["completions", "bash"]).stdout;
    let complete = |words: &str| {
        let call =
            r#"COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _sentential sentential "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}""#;
        let program = format!("{script}\nCOMP_WORDS=(sentential {words}); {call}; echo \"${{COMPREPLY[@]}}\"");
        String::from_utf8(Command::new("bash").args(["-c", &program]).output().unwrap().stdout).unwrap()
    };
    assert_eq!(complete("dr"), "draw\n");
    assert_eq!(complete("transform left-"), "left-factor left-linear\n");
    assert_eq!(complete("parse a.cfg a --show cy"), "cyk\n");
}

#[test]
fn every_command_has_examples_that_work() {
    let home = tempfile::tempdir().unwrap();
    for folder in [".local/share/bash-completion/completions", ".config/fish/completions", ".zfunc"] {
        fs::create_dir_all(home.path().join(folder)).unwrap();
    }
    for file in fs::read_dir(root().join("examples")).unwrap().flatten().filter(|entry| entry.path().is_file()) {
        fs::copy(file.path(), home.path().join(file.file_name())).unwrap();
    }
    let overall = run(&["--help"]).stdout;
    let listed = overall.lines().skip_while(|&line| line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names: Vec<&str> = listed.filter_map(|line| line.split_whitespace().next()).collect();
    assert!(names.contains(&"draw"), "{overall}");
    for name in names.into_iter().filter(|name| !["lsp", "help"].contains(name)) {
        let help = run(&[name, "--help"]).stdout;
        let examples = help.split_once("Examples:\n").unwrap_or_else(|| panic!("{help}")).1;
        assert!(examples.contains(name), "{help}");
        for example in examples.lines() {
            let mut shell = Command::new("/bin/sh");
            shell.args(["-c", example]).current_dir(&home).env("HOME", home.path());
            let output = shell.env("PATH", Path::new(BINARY).parent().unwrap()).output().unwrap();
            assert!(matches!(output.status.code(), Some(0 | 1)) && output.stderr.is_empty(), "{example}: {output:?}");
        }
    }
}
