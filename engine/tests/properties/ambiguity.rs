//! Proofs, witnesses and repairs.

use proptest::collection::vec;
use proptest::prelude::*;
use sentential_engine::grammar::{Ambiguity, Grammar, Node, Repair, Symbol, Tree, Verdict, Wanted};
use sentential_engine::{Budget, syntax};

use crate::notations::{self, Style};
use crate::plain::{Plain, Word, grammars, names, production, read};
use crate::{config, oracle};

const MAX_LENGTH: usize = 6;

fn search(grammar: &Grammar) -> Ambiguity {
    grammar.ambiguity(Wanted::EachCause, &Budget::steps(4_000_000))
}

/// The word, by replaying the tree as a leftmost derivation.
pub fn derived(grammar: &Grammar, tree: &Tree) -> Word {
    let mut form = vec![Symbol::from(grammar.start())];
    for node in tree.nodes() {
        let Node::Branch(step) = *node else { continue };
        let at = form.iter().position(|symbol| symbol.nonterminal().is_some()).unwrap();
        assert_eq!(form[at], grammar.head(step).into());
        form.splice(at..=at, grammar.body(step).iter().copied());
    }
    form.into_iter().map(|symbol| grammar.name(symbol.terminal().unwrap()).into()).collect()
}

fn check(plain: &Plain) -> Result<Verdict, TestCaseError> {
    let grammar = plain.build();
    let found = search(&grammar);
    let counts = oracle::tree_counts(plain, MAX_LENGTH).remove(&plain.start).unwrap();
    let shortest = counts.iter().filter(|(_, count)| **count > 1).map(|(word, _)| word.len()).min();
    let first = found.witnesses.first().map(|witness| witness.word().unwrap().len());
    prop_assert_eq!(first.filter(|&length| length <= MAX_LENGTH), shortest, "{:?}", found.verdict);
    prop_assert_eq!(found.verdict == Verdict::Ambiguous, first.is_some());
    prop_assert!(shortest.is_none_or(|length| found.unambiguous_below <= length as u64));
    prop_assert!(found.witnesses.is_sorted_by_key(|witness| witness.word().unwrap().len()));
    for (at, witness) in found.witnesses.iter().enumerate() {
        let word = names(&grammar, &witness.word().unwrap());
        let [left, right] = witness.trees();
        prop_assert_ne!(left, right);
        prop_assert_eq!([derived(&grammar, left), derived(&grammar, right)], [word.clone(), word]);
        prop_assert!(found.witnesses[..at].iter().all(|earlier| earlier.parting() != witness.parting()));
    }
    Ok(found.verdict)
}

fn from_rules(rules: impl IntoIterator<Item = (char, String)>) -> Plain {
    Plain { start: "S".into(), productions: rules.into_iter().map(|(head, body)| production(head, &body)).collect() }
        .tidy()
}

fn heads() -> impl Strategy<Value = char> {
    proptest::sample::select(vec!['S', 'A', 'B'])
}

fn linear_grammars() -> impl Strategy<Value = Plain> {
    (vec((heads(), "[ab]{0,2}[SAB]?"), 2..8), any::<bool>()).prop_map(|(rules, mirrored)| {
        from_rules(
            rules.into_iter().map(|(head, body)| (head, if mirrored { body.chars().rev().collect() } else { body })),
        )
    })
}

/// Grammars with few ε-productions and units, which are often unambiguous without being LR(1).
fn hard_grammars() -> impl Strategy<Value = Plain> {
    (vec((heads(), "[ab]{1,2}[SAB][ab]{1,2}|[ab][SAB]|[SAB][ab]{1,2}|[SAB]{2}[ab]?"), 2..6), vec("[ab]{1,2}", 3))
        .prop_map(|(rules, bases)| from_rules("SAB".chars().zip(bases).chain(rules)))
}

fn repairable_grammars() -> impl Strategy<Value = Plain> {
    let operators = vec("S[pq]S|SS|SpSqS|[pm]S|S[qm]|SAS", 1..4);
    let statements = vec("wS|iS|wAS", 0..2).prop_map(|others| [others, vec!["iS".into(), "iSeS".into()]].concat());
    (prop_oneof![operators, statements], vec("a|b|pSq|A|", 1..3), "a|p|aS|").prop_map(|(open, atoms, other)| {
        from_rules(open.into_iter().chain(atoms).map(|body| ('S', body)).chain([('A', other), ('A', "b".into())]))
    })
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn verdicts_agree_with_brute_force_and_the_first_witness_is_a_shortest(plain in grammars()) {
        check(&plain)?;
    }

    #[test]
    fn the_proofs_beyond_lr1_agree_with_brute_force(plain in hard_grammars()) {
        check(&plain)?;
    }

    #[test]
    fn linear_grammars_are_always_decided(plain in linear_grammars()) {
        prop_assert_ne!(check(&plain)?, Verdict::Unknown);
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn each_repair_keeps_the_language(plain in repairable_grammars(), style in notations::styles()) {
        let text = notations::write(&plain, style);
        let file = read(&text);
        let mut repairs: Vec<Repair> = Vec::new();
        for repair in search(file.grammar()).witnesses.iter().flat_map(|witness| file.grammar().repairs(witness)) {
            repairs.extend((!repairs.contains(&repair)).then_some(repair));
        }
        for repair in repairs {
            let result = syntax::apply(&text, &file.repair(repair).unwrap());
            prop_assert_eq!(oracle::language(&Plain::of(read(&result).grammar()), 5), oracle::language(&plain, 5), "{:?}\n{}", repair, result);
        }
    }
}

#[test]
fn the_repairs_remove_the_ambiguity_that_they_are_for() {
    let cases = [
        vec!["SpS", "a"],
        vec!["SpS", "SqS", "lSr", "a"],
        vec!["SpS", "mS", "Sq", "a", "b"],
        vec!["SS", "lSr", ""],
        vec!["iS", "iSeS", "wS", "a"],
    ];
    for bodies in cases {
        let text = notations::write(&from_rules(bodies.iter().map(|body| ('S', body.to_string()))), Style::Spaced);
        let file = read(&text);
        let repairs: Vec<Repair> =
            search(file.grammar()).witnesses.iter().flat_map(|witness| file.grammar().repairs(witness)).collect();
        assert!(!repairs.is_empty(), "{text}");
        for repair in repairs {
            let result = syntax::apply(&text, &file.repair(repair).unwrap());
            assert!(matches!(search(read(&result).grammar()).verdict, Verdict::Unambiguous(_)), "{repair:?}\n{result}");
        }
    }
}
