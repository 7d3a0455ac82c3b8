//! Proofs of equality and of regularity: how much is proved, and how it reaches the terminal and the editor.

use std::fs;
use std::path::{Path, PathBuf};

use sentential_engine::Transformation as T;
use sentential_engine::language::{Claim, Language};
use sentential_engine::syntax;
use sentential_ide::{ComparisonReport, Document, Outcome, RegularityReport, Settings};
use serde_json::{Value, json};
use tower_lsp::lsp_types::Url;

use crate::client::{Client, range};
use crate::program::{list, root, run, run_with};

fn read(path: &Path) -> Document {
    Document::new(path.to_str().unwrap(), &fs::read_to_string(path).unwrap())
}

fn language(document: &Document) -> Language<'_> {
    document.reading().language().unwrap()
}

/// At the default budget, with no clock, so that a slow machine proves as much.
fn compared(left: &Document, right: &Document) -> Outcome {
    ComparisonReport::of(language(left), language(right), Claim::Equal, &Settings::default()).outcome()
}

#[test]
fn the_textbooks_equal_pairs_are_proved() {
    let pairs = [
        ["brackets.cfg", "brackets-ambiguous.cfg"],
        ["minus-left.cfg", "minus-ambiguous.cfg"],
        ["expr.cfg", "expr-ambiguous.cfg"],
        ["equal-count-1.cfg", "equal-count-2.cfg"],
        ["strongly-right-linear.cfg", "contains-aba.aut"],
        ["mirror.aut", "mirror.cfg"],
        ["anbn.aut", "anbn.cfg"],
    ];
    for names in pairs {
        let [left, right] = names.map(|name| read(&root().join("tests/textbook").join(name)));
        assert_eq!(compared(&left, &right), Outcome::Yes, "{names:?}");
    }
}

#[test]
fn each_construction_is_proved_to_keep_the_language() {
    let for_grammars =
        [T::RemoveUseless, T::RemoveEpsilon, T::RemoveUnit, T::Cnf, T::Gnf, T::RemoveLeftRecursion, T::LeftFactor];
    let conversions = [
        T::ToPda,
        T::ToGrammar,
        T::ToAutomaton,
        T::StronglyRightLinear,
        T::LeftLinear,
        T::ToEmptyStack,
        T::ToFinalState,
    ];
    let mut proved = 0;
    for path in fs::read_dir(root().join("tests/textbook")).unwrap().map(|entry| entry.unwrap().path()) {
        if path.ends_with("expected.json") {
            continue;
        }
        let (text, document) = (fs::read_to_string(&path).unwrap(), read(&path));
        for transformation in for_grammars.into_iter().chain(conversions) {
            let Ok(edits) = document.transform(transformation, &Settings::default()) else { continue };
            let result = syntax::apply(&text, &edits);
            if result != text {
                let outcome = compared(&document, &Document::new("result", &result));
                assert_eq!(outcome, Outcome::Yes, "{} of {}", transformation.name(), path.display());
                proved += 1;
            }
        }
    }
    assert!(proved > 150, "{proved}");
}

#[test]
fn one_changed_rule_among_hundreds_is_proved() {
    let rules: String = (0..150).map(|n| format!("R{n} -> x{n} R{} y{n} | z{n} L | w\n", (n + 1) % 150)).collect();
    let [before, after] = ["L -> L c R0 | R0", "L -> R0 M\nM -> c R0 M | ε"]
        .map(|list| Document::new("large.cfg", &format!("{rules}{list}\n")));
    assert_eq!(compared(&before, &after), Outcome::Yes);
}

#[test]
fn json_has_the_steps_only_on_request() {
    let pair = ["compare", "tests/textbook/brackets.cfg", "tests/textbook/brackets-ambiguous.cfg", "--format", "json"];
    assert_eq!(run(&pair).json().get("steps"), None);
    let explained = run(&[&pair[..], &["--explain"]].concat()).json();
    assert_eq!(explained["verdict"], "holds");
    assert!(list(&explained["steps"]).iter().any(|step| step.as_str().unwrap().contains("Take each production")));
}

#[test]
fn an_unknown_says_what_is_proved_and_what_is_open() {
    let surplus = read(&root().join("tests/end_to_end/bounded-surplus.cfg"));
    let all = syntax::read_regex("a*b*").unwrap();
    let report = ComparisonReport::of(
        language(&surplus),
        Language::Regex(&all),
        Claim::Equal,
        &Settings::with_timeout(0.25).unwrap(),
    );
    let found = serde_json::to_value(report.with_steps(["A", "B"])).unwrap();
    assert_eq!((&found["verdict"], &found["proved_subset"]), (&json!("unknown"), &json!("left")));
    assert_eq!(found["open_goal"], "`a ⟨0⟩` ⊆ `S`");
    assert!(list(&found["steps"]).contains(&json!("   - `ε` ⊆ `S` follows from the hypothesis of the induction.")));
}

#[test]
fn regularity_has_three_verdicts() {
    let ask = |text: &str| {
        let found = run_with(&["regularity", "-", "--format", "json"], text);
        (found.status, found.json())
    };
    let (status, found) = ask("S -> a S b | ε");
    assert_eq!((status, &found["verdict"]), (1, &json!("not-regular")));
    assert_eq!(found["family"], json!({"u": [], "v": ["a"], "w": [], "x": ["b"], "y": []}));
    let (status, found) = ask("S -> a S b | a S | S b | c");
    assert_eq!((status, &found["verdict"], &found["expression"]), (0, &json!("regular"), &json!("a*cb*")));
    let not_copies = "S → AB | BA | A | B\nA → XAX | a\nB → XBX | b\nX → a | b";
    assert_eq!(run_with(&["regularity", "-", "--timeout", "0.1"], not_copies).status, 3);
    assert_eq!(ask("S -> a S a a | a a a a a S | ε").0, 0);
    assert_eq!(run(&["regularity", "examples/anbn.aut"]).status, 1);
    assert_eq!(run_with(&["regularity", "-"], "S -> a S b | '").status, 2);
}

#[test]
fn a_self_embedding_grammar_that_is_regular_converts() {
    assert_eq!(run_with(&["transform", "to-regex", "-"], "S -> a S a | ε").stdout, "/(aa)*/\n");
    let automaton = run_with(&["transform", "to-automaton", "-"], "S -> a S b | a S | S b | c").stdout;
    assert_eq!(run_with(&["compare", "-", "/a*cb*/"], &automaton).status, 0);
}

#[test]
fn the_editor_shows_what_is_proved_and_compares_with_the_saved_file() {
    let folder = tempfile::tempdir().unwrap();
    let uri = Url::from_file_path(folder.path().join("answer.txt")).unwrap().to_string();
    let text = "# @equals model.cfg\nS -> S S | a S b | ε\n";
    fs::write(folder.path().join("answer.txt"), text).unwrap();
    fs::write(folder.path().join("model.cfg"), "S -> a S b S | ε\n").unwrap();
    let mut client = Client::start();
    client.open_as(&uri, "sentential-cfg", text);
    let document = json!({"uri": uri});
    let change = |client: &mut Client, version: i64, rule: &str| {
        let changes = json!([{"range": range((1, 0), (2, 0)), "text": rule}]);
        client.notify(
            "textDocument/didChange",
            json!({"textDocument": {"uri": uri, "version": version}, "contentChanges": changes}),
        );
        let is_last =
            |message: Value| message["method"] == "sentential/status" && message["params"]["version"] == version;
        while !is_last(client.message()) {}
        let lenses = client.request("textDocument/codeLens", json!({"textDocument": document}));
        let titles: Vec<String> =
            list(&lenses).iter().map(|lens| lens["command"]["title"].as_str().unwrap().into()).collect();
        let view = client.request("sentential/view", json!({"textDocument": document, "view": "saved", "plain": true}));
        (titles, view["text"].as_str().unwrap().to_string())
    };
    let (titles, answer) = change(&mut client, 2, "S -> S a S b | ε\n");
    assert!(titles[0].contains("not regular") && titles[1..] == ["proved"], "{titles:?}");
    assert!(answer.starts_with("Equal."), "{answer}");
    let (titles, answer) = change(&mut client, 3, "S -> a S b | ε\n");
    assert_eq!(titles.len(), 1);
    assert!(answer.contains("`abab` is in the saved file, but not in this text"), "{answer}");
}

fn pairs() -> PathBuf {
    std::env::var_os("SENTENTIAL_PAIRS").expect("SENTENTIAL_PAIRS names no folder").into()
}

#[test]
#[ignore = "needs SENTENTIAL_PAIRS"]
fn public_pairs_are_proved_or_refuted() {
    let index: Value = serde_json::from_str(&fs::read_to_string(pairs().join("index.json")).unwrap()).unwrap();
    let (mut agreeing, mut proved) = (0, 0);
    for pair in list(&index) {
        let [left, right] = ["left", "right"].map(|side| read(&pairs().join(pair[side].as_str().unwrap())));
        let outcome = compared(&left, &right);
        assert_eq!(outcome == Outcome::No, pair["expected"] == "fails", "{pair}");
        agreeing += usize::from(outcome != Outcome::No);
        proved += usize::from(outcome == Outcome::Yes);
    }
    println!("proved {proved} of {agreeing} agreeing pairs, and refuted the other {}", list(&index).len() - agreeing);
    assert!(agreeing > 0 && 100 * proved >= 95 * agreeing, "{proved} of {agreeing}");
}

#[test]
#[ignore = "needs SENTENTIAL_PAIRS"]
fn regularity_is_decided_for_public_exercises() {
    let outcome = |path: &Path| RegularityReport::of(language(&read(path)), &Settings::default()).outcome();
    let outcomes: Vec<_> =
        fs::read_dir(pairs().join("racso")).unwrap().map(|entry| outcome(&entry.unwrap().path())).collect();
    let decided = outcomes.iter().filter(|&&outcome| outcome != Outcome::Unknown).count();
    println!("decided regularity for {decided} of {} grammars", outcomes.len());
    assert!(decided > 0 && 100 * decided >= 90 * outcomes.len(), "{decided} of {}", outcomes.len());
}
