//! Grammars over characters, as the command line shows them.

use serde_json::{Value, json};

use crate::program::{Output, list, run_with};

const KEYS: &str = "key ::= vowel | letter | \"if\"\nvowel ::= \"a\" | \"e\"\nletter ::= \"a\"..\"z\"\n";

fn parse_input(grammar: &str, input: &str, format: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("input.txt");
    std::fs::write(&path, input).unwrap();
    run_with(&["parse", "-", "--input", path.to_str().unwrap(), "--format", format], grammar)
}

fn leaves(tree: &Value) -> String {
    tree["terminal"].as_str().map_or_else(|| list(&tree["children"]).iter().map(leaves).collect(), String::from)
}

#[test]
fn a_class_overlaps_a_literal() {
    let found = run_with(&["ambiguity", "-", "--format", "json"], KEYS);
    assert_eq!((found.status, &found.json()["witnesses"][0]["text"]), (1, &json!("a")));
    assert_eq!(run_with(&["compare", "-", "/[a-z]|if/"], KEYS).status, 0);
    let different = run_with(&["compare", "-", "/[a-x]|if/", "--format", "json"], KEYS).json();
    assert_eq!(different["word"], json!(["y"]));
}

#[test]
fn messages_name_the_user_s_own_class() {
    let found = run_with(&["parse", "-", "fi"], "s ::= [a-z] d\nd ::= '0'..'9' | \"0x\" | '-'\n");
    assert_eq!(found.stdout, "Rejected: parsing stops at `i` (terminal 2); expected `'0'..'9'`, `-`.\n");
}

#[test]
fn every_character_of_an_input_counts() {
    let lines = "lines ::= ( [^\\n]+ \"\\n\" )*\n";
    let accepted = parse_input(lines, "a é\n b\n", "json");
    assert_eq!((accepted.status, leaves(&accepted.json()["trees"][0])), (0, "a é\n b\n".into()));
    assert_eq!(parse_input(lines, "a", "json").status, 1);
    assert!(parse_input(lines, "a\n\n", "human").stdout.contains("parsing stops at `\\n` (line 2, column 1)"));

    assert_eq!(run_with(&["parse", "-", "i f"], KEYS).status, 0);
    assert_eq!([parse_input(KEYS, "if", "json").status, parse_input(KEYS, "if\n", "json").status], [0, 1]);
}

#[test]
fn without_classes_space_separates_the_terminals_of_an_input() {
    assert_eq!(parse_input("E -> E + id | id\n", "id +\n  id\n", "json").status, 0);
}

#[test]
fn the_table_of_sets_names_it_too() {
    let facts = run_with(&["analyze", "-"], "s ::= [a-z] \"if\"\n").stdout;
    assert!(facts.contains("s │ [a-z] │ $"), "{facts}");
}

#[test]
fn an_export_spells_a_line_break_or_refuses_it() {
    let lines = "s ::= [a-c] \"\\n\"\n";
    assert!(run_with(&["transform", "to-yacc", "-"], lines).stdout.contains("Class '\\n'"));
    assert!(run_with(&["transform", "to-nltk", "-"], lines).stderr.contains("cannot write a line break"));
    assert!(run_with(&["transform", "to-nltk", "-"], "s ::= [^a]\n").stderr.contains("too many characters"));
}

#[test]
fn words_spell_small_sets_out() {
    assert_eq!(
        run_with(&["words", "-", "--max-length", "2"], "s ::= [x-z] | \"z\" [^x-z]\n").stdout,
        "x\ny\nz\nz[^x-z]\n"
    );
}
