//! Public files that other people wrote. Many have no licence, so they stay outside the project:
//! `SENTENTIAL_CORPUS=folder cargo test -- --ignored corpus::` runs these tests on a folder with an `index.json`.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use serde_json::{Value, json};

use crate::client::Client;
use crate::program::{analyze_text, check_witness, codes, list, run, run_json, run_with, sorted};

fn corpus() -> PathBuf {
    fs::canonicalize(std::env::var_os("SENTENTIAL_CORPUS").expect("SENTENTIAL_CORPUS names no folder")).unwrap()
}

fn load(name: &str) -> serde_json::Map<String, Value> {
    serde_json::from_str(&fs::read_to_string(corpus().join(name)).unwrap()).unwrap()
}

/// The index's entries under these folders.
fn entries(folders: &[&str]) -> Vec<(String, PathBuf, Value)> {
    let wanted =
        load("index.json").into_iter().filter(|(name, _)| folders.iter().any(|folder| name.starts_with(folder)));
    let entries: Vec<_> = wanted.map(|(name, expected)| (name.clone(), corpus().join(name), expected)).collect();
    assert!(!entries.is_empty());
    entries
}

#[test]
#[ignore = "needs SENTENTIAL_CORPUS"]
fn every_file_reads_as_the_index_says() {
    for (name, path, expected) in entries(&["cfg/", "aut/", "yacc/", "ambiguity/"]) {
        if expected["read"] == "unsupported" {
            assert_eq!(codes(&run_json("check", &path)), ["unsupported-format"], "{name}");
            continue;
        }
        let facts = run_json("analyze", &path);
        if expected["read"] == "loose" {
            let diagnostics = run_json("check", &path);
            let mut errors = list(&diagnostics).iter().filter(|diagnostic| diagnostic["severity"] == "error");
            assert!(errors.all(|error| error["code"] == "syntax" && error["line"] == error["end_line"]), "{name}");
            assert!(list(&facts["productions"]).len() > 3, "{name}");
            continue;
        }
        assert_eq!(facts["syntax_errors"], 0, "{name}");
        let found = if facts["kind"] == "automaton" {
            let mismatch = codes(&run_json("check", &path)).contains(&"header-mismatch");
            assert_eq!(mismatch, expected["header_mismatch"] == true, "{name}");
            json!({"states": list(&facts["states"]).len(), "transitions": list(&facts["transitions"]).len()})
        } else {
            let heads = list(&facts["productions"]).iter().map(|production| &production["head"]);
            let heads: BTreeSet<String> =
                heads.filter(|head| !list(&facts["helpers"]).contains(head)).map(Value::to_string).collect();
            assert!(
                expected.get("nullable").is_none_or(|nullable| sorted(nullable) == sorted(&facts["nullable"])),
                "{name}"
            );
            json!({
                "start": facts["start"],
                "heads": heads.len(),
                "productions": list(&facts["productions"]).len(),
                "symbols": list(&facts["terminals"]).len() + list(&facts["nonterminals"]).len(),
                "lalr1_conflicts": facts["lalr1_conflicts"],
            })
        };
        for (field, value) in found.as_object().unwrap().iter().filter(|(field, _)| expected.get(field).is_some()) {
            assert_eq!(value, &expected[field], "{name} {field}");
        }
    }
}

#[test]
#[ignore = "needs SENTENTIAL_CORPUS"]
fn transformations_read_back_in_the_same_notation_or_refuse_with_a_reason() {
    for (name, path, _) in
        entries(&["cfg/", "yacc/"]).into_iter().filter(|entry| entry.2["read"] == "exact" || entry.2["read"].is_null())
    {
        let notation = |facts: &Value| facts["notation"].as_str().unwrap().split(';').next().unwrap().to_string();
        let before =
            notation(&run(&["analyze", path.to_str().unwrap(), "--format", "json", "--timeout", "0.01"]).json());
        for transformation in ["remove-epsilon", "cnf"] {
            let output = run(&["transform", transformation, path.to_str().unwrap()]);
            if output.status != 0 {
                assert!(
                    ["weights", "actions"].iter().any(|reason| output.stderr.contains(reason)),
                    "{name}: {}",
                    output.stderr
                );
                continue;
            }
            let after = run_with(&["analyze", "-", "--format", "json", "--timeout", "0.01"], &output.stdout).json();
            assert_eq!(after["syntax_errors"], 0, "{name}");
            assert!(notation(&after) == before || before.starts_with("EBNF"), "{name}");
            assert!(list(&after["nullable"]).iter().all(|head| *head == after["start"]), "{name}");
            assert!(transformation != "cnf" || after["classes"]["cnf"] == true, "{name}");
        }
    }
}

#[test]
#[ignore = "needs SENTENTIAL_CORPUS"]
fn formatting_changes_only_space_and_is_idempotent() {
    for (name, path, _) in entries(&["cfg/", "aut/", "yacc/"])
        .into_iter()
        .filter(|entry| entry.2["read"] == "exact" || entry.2["read"].is_null())
    {
        let text = String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned();
        let formatted = run_with(&["fmt", "-"], &text);
        assert!(
            formatted.stdout.split_whitespace().flat_map(str::chars).eq(text.split_whitespace().flat_map(str::chars)),
            "{name}: {}",
            formatted.stderr
        );
        assert_eq!(run_with(&["fmt", "-", "--check"], &formatted.stdout).status, 0, "{name}");
    }
}

#[test]
#[ignore = "needs SENTENTIAL_CORPUS"]
fn no_ambiguity_verdict_is_wrong() {
    let mut decided = 0;
    for (name, path, expected) in entries(&["ambiguity/"]) {
        let report = run_json("ambiguity", &path);
        assert!(
            expected["verdict"] == "open" || report["verdict"] == expected["verdict"],
            "{name}: {}",
            report["verdict"]
        );
        decided += usize::from(report["verdict"] != "unknown");
        let facts = run_json("analyze", &path);
        list(&report["witnesses"]).iter().for_each(|witness| check_witness(&facts, witness));
    }
    assert!(decided >= 180, "{decided}");
    assert_eq!(run_json("ambiguity", &corpus().join("yacc/postgres-gram.y"))["verdict"], "settled");
}

#[test]
#[ignore = "needs SENTENTIAL_CORPUS"]
fn inclusions_and_minimal_sizes_are_as_the_index_says() {
    for (name, path, expected) in entries(&["inclusion/"]) {
        let other = path.with_file_name(if name.ends_with("left.aut") { "right.aut" } else { "left.aut" });
        let report =
            run(&["compare", path.to_str().unwrap(), other.to_str().unwrap(), "--subset", "--format", "json"]).json();
        assert_eq!(report["verdict"], if expected["subset_of_other"] == true { "holds" } else { "fails" }, "{name}");
    }
    for (name, path, expected) in entries(&["aut/"]).into_iter().filter(|entry| entry.2["read"] == "exact") {
        let minimal = run(&["transform", "minimize", path.to_str().unwrap()]);
        assert_eq!(minimal.status, 0, "{name}: {}", minimal.stderr);
        let states = list(&analyze_text(&minimal.stdout)["states"]).len();
        assert!(expected.get("minimal_states").is_none_or(|wanted| wanted == states), "{name}: {states}");
        assert_eq!(run_with(&["compare", "-", path.to_str().unwrap()], &minimal.stdout).status, 0, "{name}");
    }
}

#[test]
#[ignore = "needs SENTENTIAL_CORPUS"]
fn sets_and_classes_equal_grammophones() {
    let mut failures = Vec::new();
    for (name, expected) in load("classes.json") {
        let heads: Vec<&Value> = list(&expected["productions"]).iter().map(|production| &production[0]).collect();
        let spell = |symbol: &Value| {
            if heads.contains(&symbol) { format!("<{}>", symbol.as_str().unwrap()) } else { symbol.to_string() }
        };
        let rule = |production: &Value| {
            format!(
                "{} ::= {}\n",
                spell(&production[0]),
                list(production)[1..].iter().map(spell).collect::<Vec<_>>().join(" ")
            )
        };
        let facts = analyze_text(&list(&expected["productions"]).iter().map(rule).collect::<String>());
        let classes: Value = ["ll1", "lr0", "slr1", "lalr1", "lr1"]
            .into_iter()
            .filter(|&class| facts["classes"][class] == true)
            .collect();
        let mut pairs = vec![(&classes, &expected["classes"]), (&facts["nullable"], &expected["nullable"])];
        for field in ["first", "follow"] {
            pairs.extend(expected[field].as_object().unwrap().iter().map(|(head, set)| (&facts[field][head], set)));
        }
        failures.extend(
            pairs
                .into_iter()
                .filter(|(found, wanted)| sorted(found) != sorted(wanted))
                .map(|(found, wanted)| format!("{name}: {found}, not {wanted}")),
        );
    }
    assert_eq!(failures, [""; 0]);
}

#[test]
#[ignore = "needs SENTENTIAL_CORPUS"]
fn commandtalk_gets_diagnostics_and_hover_before_the_slow_tier_ends() {
    let text: String =
        fs::read(corpus().join("cfg/nltk_data/commandtalk.cfg")).unwrap().into_iter().map(char::from).collect();
    let line = text.lines().position(|line| line.starts_with("SIGMA")).unwrap();
    // The search for further causes takes its share of this, which outlasts any hover.
    let mut client = Client::start_with(json!({}), json!({"timeout": 3600, "severity": {"lr-conflict": "hint"}}));
    client.open(&text);
    let fast = client.published()["diagnostics"].take();
    assert!(["undefined-symbol", "ll1-conflict"].iter().all(|code| codes(&fast).contains(code)));
    assert!(client.hover(line, 0)["contents"]["value"].as_str().unwrap().contains("FIRST"));
    assert!(!client.has_backlog(), "the slow tier should still be running");
}
