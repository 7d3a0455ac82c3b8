//! No proof of equality, inclusion or regularity contradicts brute force, however near to true the claim is.

use proptest::prelude::*;
use sentential_engine::language::{Claim, Comparison, Language, RegularityVerdict};
use sentential_engine::{Budget, Grammar};

use crate::config;
use crate::oracle::language;
use crate::plain::{Plain, grammars};

/// Equal pairs. A capital is a nonterminal, and a space parts the rules.
const PAIRS: [[&str; 2]; 10] = [
    ["S>SS|aSb|", "S>aSbS|"],
    ["S>aSb|T T>aT|", "S>AB A>Aa| B>aBb|"],
    ["S>aSb|aaSb|", "S>aaSb|T T>aTb|"],
    ["S>aSb|aS|Sb|", "S>AB A>aA| B>bB|"],
    ["S>aSa|aSb|bSa|bSb|", "S>XXS| X>a|b"],
    ["S>aSaa|aaaaaS|", "S>SS|aaa|aaaaa|"],
    ["S>aB|bA| A>aS|bAA B>bS|aBB", "S>aSbS|bSaS|"],
    ["S>SaT|T T>bSb|c", "S>TR R>aTR| T>bSb|c"],
    ["S>aSb|A|B A>aA|a B>bB|b", "S>AE|EB E>aEb| A>aA|a B>Bb|b"],
    ["S>aSa|bSb|a|b|", "S>aA|bB| A>Sa| B>Sb|"],
];

fn built(rules: &str) -> Grammar {
    let mut builder = sentential_engine::grammar::GrammarBuilder::default();
    let start = builder.nonterminal("S");
    for (head, bodies) in rules.split(' ').map(|rule| rule.split_once('>').unwrap()) {
        for body in bodies.split('|') {
            let names = body.chars().map(|name| (name.is_uppercase(), name.to_string()));
            let body: Vec<_> = names
                .map(
                    |(is_head, name)| {
                        if is_head { builder.nonterminal(&name).into() } else { builder.terminal(&name).into() }
                    },
                )
                .collect();
            let head = builder.nonterminal(head);
            builder.production(head, &body);
        }
    }
    builder.finish(start)
}

/// The rules with a piece put in before a symbol or bar of some body, or in its place.
fn mutated(rules: &str, place: usize, piece: &str, replaces: bool) -> String {
    let is_in_body = |at: &usize| !rules[*at..].starts_with([' ', '>']) && !rules[at + 1..].starts_with('>');
    let places: Vec<usize> = (0..rules.len()).filter(is_in_body).collect();
    let at = places[place % places.len()];
    format!("{}{piece}{}", &rules[..at], &rules[at + usize::from(replaces)..])
}

fn mutants() -> impl Strategy<Value = [String; 2]> {
    (0..PAIRS.len(), 0..2usize, 0..100usize, "[abS|]{0,2}", any::<bool>()).prop_map(
        |(pair, side, place, piece, replaces)| {
            [PAIRS[pair][1 - side].to_string(), mutated(PAIRS[pair][side], place, &piece, replaces)]
        },
    )
}

fn check_regularity(grammar: &Grammar) {
    let budget = Budget::steps(1_500_000);
    match Language::Grammar(grammar).regularity(&budget) {
        RegularityVerdict::Regular { .. } => {
            let automaton = grammar.to_automaton(&Budget::steps(5_000_000)).unwrap();
            assert_eq!(language(&Plain::of(&automaton.to_grammar()), 6), language(&Plain::of(grammar), 6));
        }
        RegularityVerdict::NotRegular { family, .. } => {
            let has = |i: usize, j: usize| {
                let parts = [vec![&family.u], vec![&family.v; i], vec![&family.w], vec![&family.x; j], vec![&family.y]];
                let word: Vec<&str> = parts.into_iter().flatten().flatten().map(String::as_str).collect();
                grammar.accepts(&word, &crate::ample()).unwrap()
            };
            let rows: std::collections::BTreeSet<Vec<bool>> =
                (0..7).map(|i| (0..7).map(|j| has(i, j)).collect()).collect();
            assert_eq!(rows.len(), 7, "{family:?}");
        }
        RegularityVerdict::Unknown => {}
    }
}

#[test]
fn the_pairs_are_proved() {
    for [left, right] in PAIRS {
        let found = built(left).compare(&built(right), Claim::Equal, &Budget::steps(30_000_000));
        assert!(matches!(found, Comparison::Holds { .. }), "{left} and {right}: {found:?}");
    }
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn no_proof_about_a_mutant_is_wrong(texts in mutants()) {
        let grammars = texts.each_ref().map(|text| built(text));
        let words = grammars.each_ref().map(|grammar| language(&Plain::of(grammar), 7));
        for (within, around) in [(0, 1), (1, 0)] {
            let found = grammars[within].compare(&grammars[around], Claim::Subset, &Budget::steps(1_500_000));
            let holds = matches!(found, Comparison::Holds { .. });
            prop_assert!(!holds || words[within].is_subset(&words[around]));
        }
    }

    #[test]
    fn no_verdict_on_regularity_is_wrong(texts in mutants(), random in grammars()) {
        check_regularity(&built(&texts[1]));
        check_regularity(&random.build());
    }
}

/// Rules by which `A` derives 2²⁰ times the terminal.
fn doubling(terminal: char) -> String {
    let heads: Vec<char> = ('A'..='R').chain(['T', 'U', 'V']).collect();
    heads.windows(2).map(|pair| format!("{0}>{1}{1} ", pair[0], pair[1])).collect::<String>() + &format!("V>{terminal}")
}

#[test]
fn a_difference_in_words_of_a_million_letters_is_not_overlooked() {
    let long = doubling('a');
    let pairs = [
        ("S>aSb|".to_string(), format!("S>aSb|A| {long}")),
        ("S>aSbS|".to_string(), format!("S>SS|aSb|Ab| {long}")),
        (format!("S>aSb|A {long}"), format!("S>aSb|Aa {long}")),
        (format!("S>bSb|A {long}"), format!("S>bSb|A {}", doubling('c'))),
        ("S>aaS|".to_string(), format!("S>aSa|Aa| {long}")),
    ];
    for (left, right) in pairs {
        let found = built(&left).compare(&built(&right), Claim::Equal, &Budget::steps(3_000_000));
        assert!(!matches!(found, Comparison::Holds { .. }), "{left} and {right}");
    }
    // Within a*b*, this has aⁿbⁿ as far as anyone can list, and yet every word with a million a's.
    let rules = format!("S>aSb|AX| X>aX|Xb| {long}");
    let found = Language::Grammar(&built(&rules)).regularity(&Budget::steps(3_000_000));
    assert!(!matches!(found, RegularityVerdict::NotRegular { .. }), "it is regular: {found:?}");
}

#[test]
fn hundreds_of_terminals_are_no_obstacle() {
    let class: String = ('\u{4e00}'..).take(400).map(|letter| format!("|{letter}")).collect();
    let [left, right] =
        ["S>SpS|aSb|W W>WX|X", "S>TR R>pS| T>aSb|XW W>XW|"].map(|rules| built(&format!("{rules} X>c{class}")));
    let found = left.compare(&right, Claim::Equal, &Budget::steps(80_000_000));
    assert!(matches!(found, Comparison::Holds { .. }), "{found:?}");
    let found = Language::Grammar(&left).regularity(&Budget::steps(5_000_000));
    assert!(matches!(found, RegularityVerdict::NotRegular { .. }), "{found:?}");
}
