//! Inputs that are meant to hurt end with a result or a refusal, in 2 GiB. The benchmarks have their times.

use std::fs;
use std::process::Command;

use crate::program::BINARY;

/// The status, and all that was printed.
fn capped(extension: &str, text: &str, arguments: &[&str]) -> (i32, String) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("hostile").with_extension(extension);
    fs::write(&file, text).unwrap();
    let arguments =
        arguments.iter().map(|&argument| if argument == "FILE" { file.to_str().unwrap() } else { argument });
    // macOS has no such limit, and there the test runs without it.
    let script = r#"ulimit -v 2097152 2>/dev/null; exec "$@" 2>&1"#;
    let output = Command::new("sh").args(["-c", script, "sh", BINARY]).args(arguments).output().unwrap();
    (output.status.code().expect("killed by a signal"), String::from_utf8(output.stdout).unwrap())
}

#[track_caller]
fn says((status, printed): (i32, String), expected_status: i32, part: &str) {
    assert!(status == expected_status && printed.contains(part), "{status}: {printed:.600}");
}

#[test]
fn a_chain_of_200_000_rules() {
    let chain: String = (0..200_000).map(|at| format!("N{at} -> a N{}\n", at + 1)).collect();
    let text = chain + "N200000 -> a\n";
    says(capped("cfg", &text, &["check", "FILE"]), 0, "The language is regular");
    says(capped("cfg", &text, &["compare", "FILE", "/(aa)*/", "--subset"]), 1, "(200001 symbols)");
}

#[test]
fn a_hundred_thousand_nested_brackets() {
    let [open, close] = ["( ", " )"].map(|bracket| bracket.repeat(100_000));
    says(
        capped("cfg", &format!("S ::= {open}'a' | 'b'{close}\n"), &["check", "FILE", "--format", "json"]),
        1,
        "too-large",
    );
    says(capped("txt", &format!("/{open}a{close}/"), &["words", "FILE", "--max-length", "1"]), 3, "limit of 256");
}

#[test]
fn a_shortest_word_of_2_to_the_80_terminals() {
    let text = (0..80).map(|at| format!("N{at} -> N{0} N{0}\n", at + 1)).collect::<String>() + "N80 -> a | b\n";
    says(capped("cfg", &text, &["ambiguity", "FILE"]), 0, "LL(1)");
    says(capped("cfg", &text, &["words", "FILE", "--max-length", "100", "--format", "json"]), 0, "[]");
    says(capped("cfg", &text, &["transform", "to-automaton", "FILE"]), 3, "more than 1048576 states");
    says(capped("cfg", &text, &["compare", "FILE", "/a*/", "--subset", "--timeout", "0.2"]), 3, "Unknown");
}

#[test]
fn two_to_the_40_subsets() {
    let expression = format!("/(a|b)*a{}/", "(a|b)".repeat(39));
    says(capped("txt", &expression, &["combine", "difference", "/a*/", "FILE"]), 3, "more than 1048576 states");
}

#[test]
fn a_header_that_claims_four_billion_states() {
    let text = "des (0, 4000000000, 4000000000)\n(0, a, 1)\n";
    says(capped("aut", text, &["check", "FILE"]), 0, "header-mismatch");
    says(capped("aut", text, &["words", "FILE", "--max-length", "3"]), 0, "ε\na\n");
}

#[test]
fn a_file_of_100_mb() {
    says(capped("cfg", &"S -> a | b \n".repeat(100_000_000 / 12), &["analyze", "FILE"]), 3, "limit of 64 MiB");
}

#[test]
fn a_million_mistakes() {
    says(
        capped("cfg", &format!("S -> a{}\n", "|a".repeat(1_000_000)), &["check", "FILE", "--format", "json"]),
        0,
        "99900 more `duplicate`",
    );
}
