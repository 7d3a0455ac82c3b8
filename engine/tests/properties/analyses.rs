//! The fast tier.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use sentential_engine::grammar::{Form, Grammar, Lookahead, Nonterminal, Regularity};

use crate::oracle::{self, Lookaheads, Names, Sets};
use crate::plain::{Plain, Sym, Word, grammars, names};
use crate::{ample, config};

fn those(grammar: &Grammar, test: impl Fn(Nonterminal) -> bool) -> Names {
    grammar.nonterminals().filter(|&head| test(head)).map(|head| grammar.name(head).into()).collect()
}

fn named(grammar: &Grammar, set: impl IntoIterator<Item = Lookahead>) -> Lookaheads {
    set.into_iter().map(|lookahead| lookahead.map(|terminal| grammar.name(terminal).into())).collect()
}

/// Whether the choice at `head` really comes up after `input`, with `next` able to follow `head` if `must_follow`.
fn choice_arises(plain: &Plain, head: &str, input: &Word, next: &Option<String>, must_follow: bool) -> bool {
    // A copy of the grammar in which one `head` is replaced by a marker derives `input marker …` exactly if so.
    let marked = |name: &str| format!("{name}*");
    let mut probe = oracle::reduced(plain);
    for (owner, body) in probe.productions.clone() {
        for at in (0..body.len()).filter(|&at| matches!(body[at], Sym::N(_))) {
            let mut copy = body.clone();
            if let Sym::N(name) = &mut copy[at] {
                *name = marked(name);
            }
            probe.productions.push((marked(&owner), copy));
        }
    }
    probe.productions.push((marked(head), vec![Sym::T("!".into())]));
    probe.start = marked(&plain.start);
    let wanted: Word = input.iter().cloned().chain(["!".into()]).chain(next.clone().filter(|_| must_follow)).collect();
    // The prefixes of words, cut at one terminal more than is wanted, by the naive fixed point.
    let cut = wanted.len() + usize::from(must_follow && next.is_none());
    let empty: BTreeMap<String, BTreeSet<Word>> =
        probe.nonterminals().into_iter().map(|name| (name, BTreeSet::new())).collect();
    let prefixes = oracle::fixed_point(empty, |known| {
        let mut grown = known.clone();
        for (owner, body) in &probe.productions {
            let words = body.iter().fold(BTreeSet::from([Word::new()]), |fronts, sym| {
                let backs = match sym {
                    Sym::T(name) => BTreeSet::from([vec![name.clone()]]),
                    Sym::N(name) => known[name].clone(),
                };
                fronts
                    .iter()
                    .flat_map(|front| {
                        backs.iter().map(move |back| front.iter().chain(back).take(cut).cloned().collect())
                    })
                    .collect()
            });
            grown.get_mut(owner).unwrap().extend(words);
        }
        grown
    });
    prefixes[&probe.start].contains(&wanted)
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn nullable_productive_and_useful(plain in grammars()) {
        let grammar = plain.build();
        prop_assert_eq!(those(&grammar, |head| grammar.is_nullable(head)), oracle::nullable(&plain));
        prop_assert_eq!(those(&grammar, |head| grammar.is_productive(head)), oracle::productive(&plain));
        let useful: Names = oracle::reduced(&plain).productions.into_iter().map(|(head, _)| head).collect();
        prop_assert_eq!(those(&grammar, |head| grammar.is_useful(head)), useful);
    }

    #[test]
    fn first_follow_and_ll1(plain in grammars()) {
        let (grammar, expected) = (plain.build(), Sets::new(&plain));
        let sets = grammar.lookaheads().unwrap();
        let conflicts = grammar.ll1_conflicts().unwrap();
        for head in grammar.nonterminals() {
            let name = grammar.name(head);
            prop_assert_eq!(&named(&grammar, sets.first(head).map(Some)), &expected.first[name]);
            prop_assert_eq!(&named(&grammar, sets.follow(head)), &expected.follow[name]);
            let (mut seen, mut twice) = (Lookaheads::new(), Lookaheads::new());
            for &production in grammar.rule(head) {
                let selecting = expected.starters(&plain.productions[production.index()].1, &expected.follow[name]);
                prop_assert_eq!(&named(&grammar, sets.selecting(production)), &selecting);
                twice.extend(&seen & &selecting);
                seen.extend(selecting);
            }
            let found = conflicts.iter().filter(|conflict| conflict.nonterminal == head).flat_map(|conflict| conflict.lookaheads.clone());
            prop_assert_eq!(named(&grammar, found), twice);
        }
    }

    #[test]
    fn the_example_input_reaches_the_ll1_choice(plain in grammars()) {
        let reduced = oracle::reduced(&plain);
        let grammar = reduced.build();
        for conflict in grammar.ll1_conflicts().unwrap() {
            let input = names(&grammar, &grammar.input_before(&conflict).unwrap());
            let next = conflict.example.map(|terminal| grammar.name(terminal).to_string());
            if input.len() <= 2 {
                prop_assert!(choice_arises(&reduced, grammar.name(conflict.nonterminal), &input, &next, !conflict.first_first));
            }
        }
    }

    #[test]
    fn cycles_and_left_recursion(plain in grammars()) {
        let (grammar, embeddings) = (plain.build(), oracle::embeddings(&plain));
        let relates = |from: &str, to: &str, right| embeddings.contains(&(from.into(), to.into(), false, right));
        let cycles = grammar.cycles();
        for head in grammar.nonterminals() {
            let name = grammar.name(head);
            prop_assert_eq!(grammar.left_recursion(head).is_some(), relates(name, name, false) || relates(name, name, true));
            let through = |cycle: &&Vec<_>| {
                let first = grammar.name(grammar.head(cycle[0]));
                relates(name, first, false) && relates(first, name, false)
            };
            prop_assert_eq!(cycles.iter().filter(through).count(), usize::from(relates(name, name, false)));
        }
    }

    #[test]
    fn forms_finiteness_and_regularity(plain in grammars()) {
        let grammar = plain.build();
        let shapes: Vec<String> = plain.productions.iter().map(|(_, body)| body.iter().map(|sym| if matches!(sym, Sym::T(_)) { 't' } else { 'N' }).collect()).collect();
        let first_not = |fits: fn(&str) -> bool| shapes.iter().position(|shape| !fits(shape));
        let breaker = |form| grammar.first_breaking(form).map(|production| production.index());
        prop_assert_eq!(breaker(Form::StronglyRightLinear), first_not(|shape| ["", "tN"].contains(&shape)));
        prop_assert_eq!(breaker(Form::RightLinear), first_not(|shape| ["", "N"].contains(&shape.trim_start_matches('t'))));
        prop_assert_eq!(breaker(Form::LeftLinear), first_not(|shape| ["", "N"].contains(&shape.trim_end_matches('t'))));

        let loops: Vec<_> = oracle::embeddings(&oracle::reduced(&plain)).into_iter().filter(|step| step.0 == step.1).collect();
        let finite = loops.iter().all(|step| !step.2 && !step.3);
        prop_assert_eq!(grammar.is_finite(), finite);
        prop_assert_eq!(grammar.regularity().is_some(), loops.iter().all(|step| !(step.2 && step.3)));
        prop_assert!(grammar.regularity() != Some(Regularity::Finite) || finite);
    }

    #[test]
    fn words_and_shortest_words(plain in grammars()) {
        let (grammar, counts) = (plain.build(), oracle::tree_counts(&plain, 5));
        let by_length = |name: &str| {
            let mut words: Vec<Word> = counts[name].keys().cloned().collect();
            words.sort_by_key(Vec::len);
            words
        };
        let words: Vec<Word> = grammar.words(5, &ample()).unwrap().iter().map(|word| names(&grammar, word)).collect();
        prop_assert_eq!(words, by_length(&plain.start));
        for head in grammar.nonterminals() {
            let expected = by_length(grammar.name(head));
            prop_assert_eq!(grammar.shortest_length(head).filter(|&length| length <= 5), expected.first().map(|word| word.len() as u64));
            let few: BTreeSet<Word> = grammar.shortest_words(head, 3, &ample()).iter().map(|word| names(&grammar, word)).filter(|word| word.len() <= 5).collect();
            let mut lengths: Vec<usize> = few.iter().map(Vec::len).collect();
            lengths.sort_unstable();
            prop_assert_eq!(lengths, expected.iter().take(3).map(Vec::len).collect::<Vec<_>>());
            prop_assert!(few.iter().all(|word| expected.contains(word)));
        }
    }
}
