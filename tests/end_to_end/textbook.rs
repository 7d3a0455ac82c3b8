//! Standard course examples, against values that were computed by brute force.

use std::fs;

use sentential_engine::Budget;
use sentential_engine::syntax::{self, Reading};
use serde_json::{Value, json};

use crate::program::{check_witness, list, root, run, run_json, sorted};

fn words_by_length(text: &str) -> Value {
    let Reading::Grammar(file) = syntax::read(text, None) else { panic!("not a grammar:\n{text}") };
    let words = file.grammar().words(7, &Budget::steps(100_000_000)).unwrap();
    (0..=7).map(|length| words.iter().filter(|word| word.len() == length).count()).collect()
}

#[test]
fn the_expected_values_hold() {
    let folder = root().join("tests/textbook");
    let all: Value = serde_json::from_str(&fs::read_to_string(folder.join("expected.json")).unwrap()).unwrap();
    assert!(all.as_object().unwrap().len() > 20);
    for (name, expected) in all.as_object().unwrap() {
        let path = folder.join(name);
        let facts = run_json("analyze", &path);
        for field in ["nullable", "unproductive", "useless"] {
            assert_eq!(sorted(&facts[field]), sorted(&expected[field]), "{name} {field}");
        }
        for field in ["first", "follow"] {
            for (head, set) in expected[field].as_object().unwrap() {
                assert_eq!(sorted(&facts[field][head]), sorted(set), "{name} {field} {head}");
            }
        }
        assert_eq!(facts["classes"]["ll1"], expected["ll1"], "{name}");

        let ambiguity = run_json("ambiguity", &path);
        list(&ambiguity["witnesses"]).iter().for_each(|witness| check_witness(&facts, witness));
        let shortest = ambiguity["witnesses"][0]["word"].as_array().map(Vec::len);
        match &expected["shortest_ambiguous_length"] {
            Value::Null => assert!(ambiguity["verdict"] == "unambiguous" || shortest > Some(7), "{name}: {ambiguity}"),
            length => assert_eq!(&json!(shortest), length, "{name}"),
        }

        assert_eq!(words_by_length(&fs::read_to_string(&path).unwrap()), expected["words_by_length"], "{name}");
        for transformation in ["remove-epsilon", "cnf"] {
            let result = run(&["transform", transformation, path.to_str().unwrap()]);
            assert_eq!(words_by_length(&result.stdout), expected["words_by_length"], "{name} {transformation}");
        }
    }
}

#[test]
fn these_are_proved_unambiguous_though_not_ll1() {
    for name in ["brackets", "minus-left", "expr", "palindromes"] {
        assert_eq!(run(&["ambiguity", &format!("tests/textbook/{name}.cfg")]).status, 0, "{name}");
    }
}
