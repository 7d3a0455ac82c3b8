//! An answer is about the user's file, so it says where the reading is in doubt.

use serde_json::json;

use crate::client::Client;
use crate::program::{list, run_with};

const CLEAR: &str = "S -> a S | b\n";
const GUESSED: &str = "S -> a S | #\n";
const EMPTIED: &str = "sum -> sum '+' sum | term\n";

#[test]
fn every_verdict_lists_its_assumptions() {
    let commands: [&[&str]; 3] = [&["ambiguity", "-"], &["parse", "-", "a"], &["compare", "-", "/a*/"]];
    let cases = [
        (GUESSED, "a lone `#` is read as the empty word"),
        ("S -> a S | B | b\n", "`B` has no rule"),
        ("list -> 'a' list | EOF\n", "`EOF` has no rule, and is read as a lexer's token"),
        ("s = 'a', s | ? anything ? ;\n", "`? anything ?` is taken to be one terminal"),
        ("A -> a\nB -> A A\nC -> B | C B\n", "although `C` reaches more rules"),
    ];
    for command in commands {
        let as_json = [command, &["--format", "json"]].concat();
        assert_eq!(run_with(&as_json, CLEAR).json()["assumptions"], json!([]), "{command:?}");
        for (text, clause) in cases {
            let answer = run_with(&as_json, text).json();
            let [only] = list(&answer["assumptions"]) else { panic!("{command:?} {text}: {answer}") };
            assert!(only.as_str().unwrap().contains(clause), "{answer}");
            assert!(run_with(command, text).stdout.contains(clause), "{command:?} {text}");
        }
    }
    let chosen = run_with(&["ambiguity", "-", "--start", "A", "--format", "json"], cases[4].0);
    assert_eq!(chosen.json()["assumptions"], json!([]));
}

#[test]
fn a_language_that_came_out_empty_proves_nothing() {
    for command in [&["ambiguity", "-"][..], &["compare", "-", "/a/", "--subset"], &["compare", "-", "/∅/"]] {
        let output = run_with(command, EMPTIED);
        assert!(output.status == 3 && output.stdout.contains("came out empty"), "{output:?}");
        assert!(!output.stdout.contains("--timeout"), "{output:?}");
        assert_eq!(run_with(&[command, &["--format", "json"]].concat(), EMPTIED).json()["verdict"], "unknown");
    }
    for claim in ["@expect unambiguous", "@expect ll1", "@subset-of /a/"] {
        let output = run_with(&["check", "-"], &format!("# {claim}\n{EMPTIED}"));
        assert!(output.stdout.contains("is undecided: the language came out empty"), "{output:?}");
    }
    assert!(run_with(&["ambiguity", "-"], "S -> a S\n").stdout.starts_with("The language is empty"));
}

#[test]
fn hover_has_them_too() {
    let mut client = Client::start();
    client.open(GUESSED);
    client.settled(1);
    assert!(client.hover(0, 0).to_string().contains("Assumed: a lone"));
}
