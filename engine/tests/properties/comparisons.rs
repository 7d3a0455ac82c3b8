//! No verdict contradicts the sets of short words, and where the question is decidable there is one.

use proptest::prelude::*;
use sentential_engine::language::{Claim, Comparison, Language, Side};
use sentential_engine::syntax::read_regex;
use sentential_engine::{Budget, Transformation as T};

use crate::config;
use crate::constructions::{descriptions, grammar_texts};
use crate::machines::{finite_machines, language_of, read, transformed};

fn compare(texts: [&str; 2], claim: Claim, steps: u64) -> Comparison {
    let [left, right] = texts.map(read);
    left.language().unwrap().compare(right.language().unwrap(), claim, &Budget::steps(steps))
}

/// Returns whether both claims were decided, and the subset claim alone.
fn check(texts: [&str; 2], max: usize) -> [bool; 2] {
    let [left, right] = texts.map(|text| language_of(text, max));
    [(Claim::Equal, &left ^ &right), (Claim::Subset, &left - &right)].map(|(claim, against)| {
        let shortest = against.iter().map(Vec::len).min();
        match compare(texts, claim, 600_000) {
            Comparison::Holds { proof, .. } => assert_eq!(shortest, None, "{proof}"),
            Comparison::Fails { word, only_in, is_shortest, .. } => {
                assert!(word.len() > max || against.contains(&word) && left.contains(&word) == (only_in == Side::Left));
                assert!(!is_shortest || shortest.is_none_or(|length| length == word.len()));
            }
            Comparison::Unknown { agree_up_to, proved_subset, .. } => {
                assert!(shortest.is_none_or(|length| Some(length) > agree_up_to));
                assert!(proved_subset.is_none_or(|side| if side == Side::Left {
                    left.is_subset(&right)
                } else {
                    right.is_subset(&left)
                }));
                return false;
            }
        }
        true
    })
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn finite_automata_are_compared_exactly(first in finite_machines(), second in finite_machines(), dropped in 0..10usize) {
        // Two random automata nearly always differ at once, so each is also set against a close relative.
        let mut relative = first.clone();
        relative.steps = first.steps.iter().enumerate().filter(|step| step.0 != dropped).map(|step| step.1.clone()).collect();
        let (text, relative) = (first.write(), relative.write());
        let [minimal, minimal_relative] = [&text, &relative].map(|text| transformed(text, T::Minimize).unwrap());
        for pair in [[&text, &second.write()], [&text, &relative], [&relative, &minimal], [&minimal, &minimal_relative]] {
            prop_assert_eq!(check(pair.map(String::as_str), 7), [true; 2]);
            let found = compare(pair.map(String::as_str), Claim::Equal, 600_000);
            let is_exact = matches!(found, Comparison::Holds { .. } | Comparison::Fails { is_shortest: true, .. });
            prop_assert!(is_exact);
        }
    }

    #[test]
    fn context_free_within_regular_is_decided(text in descriptions(), machine in finite_machines()) {
        let wide = transformed(&machine.write(), T::Complement).unwrap();
        prop_assert!(check([&text, &wide], 5)[1]);
    }

    #[test]
    fn no_verdict_is_wrong(texts in [descriptions(), descriptions()]) {
        check([&texts[0], &texts[1]], 4);
    }

    #[test]
    fn a_grammar_against_its_relatives(text in grammar_texts(), extra in grammar_texts()) {
        let larger = format!("{text}{}\n", extra.lines().last().unwrap());
        prop_assert!(check([&text, &larger], 5)[1]);
        check([&larger, &text.replace("<A>", "<D>")], 5);
        for relative in [T::Cnf, T::RemoveUseless, T::LeftFactor, T::Reverse].into_iter().filter_map(|name| transformed(&text, name).ok()) {
            check([&text, &relative], 5);
        }
        prop_assert_eq!(check([&text, &text.replace("<S>", "<Top>").replace("<A>", "<D>")], 5), [true; 2]);
    }
}

#[test]
fn sampling_finds_what_is_too_long_to_list() {
    let letters = "L -> a | b | c | d | e | f\n";
    let one = format!("S -> ( S ) | S L | x\n{letters}");
    let other = format!("S -> ( S ) | S L | x | {}x\n{letters}", "( ".repeat(30));
    let found = compare([&one, &other], Claim::Equal, 3_000_000);
    assert!(
        matches!(found, Comparison::Fails { ref word, only_in: Side::Right, is_shortest: false, .. } if word.len() == 31),
        "{found:?}"
    );
}

#[test]
fn automata_with_exponentially_many_subsets_are_compared_without_them() {
    let any = |count: usize| "(a|b)".repeat(count);
    let far_a = format!("(a|b)*a{}", any(29));
    // Its sets all have one size, so that none is a union of others or lies within one.
    let far_either = |first: char, second: char| format!("(a|b)*{first}{}x|(a|b)*{second}{}y", any(29), any(29));
    let cases = [
        (far_a.clone(), format!("(a*b)*a*a{}(a{}|b{})", any(14), any(14), any(14)), true),
        (far_a, format!("(a|b)*a{}(a|bb?)", any(28)), false),
        (far_either('a', 'b'), format!("(b|a)*(b{}y|a{}x)", any(29), any(29)), true),
    ];
    for (left, right, are_equal) in cases {
        let [left, right] = [left, right].map(|text| read_regex(&text).unwrap());
        let found = Language::Regex(&left).compare(Language::Regex(&right), Claim::Equal, &Budget::steps(20_000_000));
        let is_right = if are_equal {
            matches!(found, Comparison::Holds { .. })
        } else {
            matches!(&found, Comparison::Fails { word, .. } if word.len() == 31)
        };
        assert!(is_right, "{left} and {right}: {found:?}");
    }
}
