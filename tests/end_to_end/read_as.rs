//! `--dialect`, `--start` and `@dialect`.

use serde_json::json;

use crate::client::{Client, URI, position};
use crate::program::{analyze_text, codes, list, run, run_with};

const COMMANDS: [&[&str]; 11] = [
    &["check", "-"],
    &["analyze", "-"],
    &["ambiguity", "-"],
    &["transform", "cnf", "-"],
    &["parse", "-", "b"],
    &["words", "-", "--max-length", "1"],
    &["compare", "-", "/b|cb+/"],
    &["combine", "union", "-", "/b/"],
    &["draw", "-"],
    &["fmt", "-"],
    &["detect", "-"],
];
const GRAMMAR: &str = "S -> S S | a B\nB -> b | c C\nC -> b C | b\n";
const AUTOMATON: &str = "(START) |- p\np b q\nq -| (FINAL)\n";

#[test]
fn analyze_names_the_dialect() {
    let samples = [
        ("freeform", GRAMMAR),
        ("freeform", "S -> aB\naB -> ab\n"),
        ("yacc", "%%\ns : 'a' ;\n"),
        ("grail", AUTOMATON),
        ("grail", "(START) |- p\np a p , / A\n"),
        ("aldebaran", "des (0, 1, 2)\n(0, a, 1)\n"),
    ];
    for (dialect, text) in samples {
        assert_eq!(analyze_text(text)["dialect"], dialect, "{text}");
    }
}

#[test]
fn the_flag_decides_over_the_directive_and_that_over_the_content() {
    let dialect = |text: &str, flags: &[&str]| {
        run_with(&[&["analyze", "-", "--format", "json"], flags].concat(), text).json()["dialect"].clone()
    };
    let (plain, pinned) =
        ("%%\ns : 'a' t ;\nt : 'b' s | 'c' ;\n", "// @dialect freeform\n%%\ns : 'a' t ;\nt : 'b' s | 'c' ;\n");
    assert_eq!(dialect(plain, &["--dialect", "freeform"]), "freeform");
    assert_eq!(dialect(pinned, &[]), "freeform");
    assert_eq!(dialect(pinned, &["--dialect", "yacc"]), "yacc");
    assert_eq!(run(&["check", "examples/homework.cfg", "--dialect", "aldebaran"]).status, 1);
}

#[test]
fn every_command_takes_both_flags_and_refuses_bad_values() {
    for command in COMMANDS {
        let with = |flags: &[&str], text| run_with(&[command, flags].concat(), text);
        let good = with(&["--dialect", "freeform", "--start", "B"], GRAMMAR);
        assert_eq!(good.status, 0, "{command:?}: {good:?}");
        for (output, complaint) in [
            (with(&["--dialect", "klingon"], GRAMMAR), "possible values"),
            (with(&["--start", "b"], GRAMMAR), "no rule for `b`"),
            (with(&["--start", "p"], AUTOMATON), "has no rules"),
        ] {
            assert!(output.status == 2 && output.stderr.contains(complaint), "{command:?}: {output:?}");
        }
    }
    assert_eq!(run(&["analyze", "/a/", "--start", "S"]).status, 2);
}

#[test]
fn a_result_has_the_language_of_the_start_rule_without_the_flag() {
    for name in ["cnf", "gnf", "remove-useless", "remove-epsilon", "remove-left-recursion", "to-nltk", "to-automaton"] {
        let result = run_with(&["transform", name, "-", "--start", "B"], GRAMMAR);
        assert_eq!(result.status, 0, "{name}: {result:?}");
        assert_eq!(run_with(&["compare", "-", "/b|cb+/"], &result.stdout).status, 0, "{name}:\n{}", result.stdout);
    }
}

#[test]
fn the_cyk_table_is_for_the_start_rule() {
    for text in [GRAMMAR, "S -> a\nB -> C D\nC -> c\nD -> b\n"] {
        let table = run_with(&["parse", "-", "cb", "--start", "B", "--show", "cyk", "--format", "json"], text).json();
        assert_eq!(table["cyk"][1][0], json!(["B"]), "{text}");
    }
}

#[test]
fn the_directive_is_completed_and_checked() {
    let check = |name: &str| {
        run_with(&["check", "-", "--format", "json"], &format!("# @dialect {name}\nS -> a S b | c\n")).json()
    };
    assert_eq!(check("freeform"), json!([]));
    assert_eq!(codes(&check("klingon")), ["reading"]);

    let mut client = Client::start();
    client.open("# @dialect \nS -> a");
    for (column, label) in [(4, "@dialect"), (11, "yacc")] {
        let offered = client
            .request("textDocument/completion", json!({"textDocument": {"uri": URI}, "position": position(0, column)}));
        assert!(list(&offered).iter().any(|item| item["label"] == label), "{offered}");
    }
}

#[test]
fn only_a_cfg_file_is_taken_for_a_list_of_settings() {
    let folder = tempfile::tempdir().unwrap();
    for (name, answer) in [("a.cfg", "other\n"), ("a.ebnf", "grammar\n"), ("a.BNF", "grammar\n")] {
        let path = folder.path().join(name);
        std::fs::write(&path, "greeting   =   'hello' ;\n").unwrap();
        assert_eq!(run(&["detect", path.to_str().unwrap()]).stdout, answer);
        assert_eq!(run(&["fmt", path.to_str().unwrap()]).status == 0, answer == "grammar\n");
    }
}

#[test]
fn over_characters_a_doubled_backslash_is_two_where_a_single_one_is_one() {
    let [one, two] = [json!(["\\"]), json!(["\\", "\\"])];
    for (rest, expected) in [(r"'\', '<'", &two), (r"'\', 'x'", &two), ("'y', 'x'", &one), (r"'\'', 'x'", &one)] {
        let text = format!("s = \"\\\\\" | t, 'a'..'c' ;\nt = {rest} ;\n");
        let listed = run_with(&["words", "-", "--max-length", "2", "--format", "json"], &text).json();
        assert_eq!(listed["words"], json!([expected]), "{text}");
    }
}
