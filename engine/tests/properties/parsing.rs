//! Membership, trees, the place of an error, CYK and pumping, on every short word.

use proptest::prelude::*;
use sentential_engine::grammar::{Grammar, Node, Parse, Symbol, Terminal};
use sentential_engine::syntax::{self, Reading};
use sentential_engine::{Budget, Transformation};

use crate::ambiguity::derived;
use crate::notations::{self, Style};
use crate::plain::{Plain, Sym, Word, grammars, names, production, read};
use crate::{ample, config, oracle};

const MAX_LENGTH: usize = 4;

fn short_words(grammar: &Grammar) -> Vec<Vec<Terminal>> {
    let mut words = vec![Vec::new()];
    let mut at = 0;
    while let Some(word) = words.get(at).filter(|word| word.len() < MAX_LENGTH).cloned() {
        words.extend(grammar.terminals().map(|terminal| [&word[..], &[terminal]].concat()));
        at += 1;
    }
    words
}

/// The grammar of the beginnings of words.
fn beginnings(plain: &Plain) -> Plain {
    let mut result = oracle::reduced(plain);
    for (head, body) in result.productions.clone() {
        for cut in 0..=body.len() {
            result.productions.push((format!("{head}<"), body[..cut].to_vec()));
            if let Some(Sym::N(last)) = body.get(cut) {
                result.productions.push((format!("{head}<"), [&body[..cut], &[Sym::N(format!("{last}<"))]].concat()));
            }
        }
    }
    Plain { start: format!("{}<", plain.start), ..result }
}

/// Right-recursive chains, which take Leo's shortcut.
fn chains() -> impl Strategy<Value = Plain> {
    proptest::collection::vec((proptest::sample::select(vec!['S', 'A', 'B']), "[abAB]?[SAB]|[ab]?"), 3..8).prop_map(
        |rules| {
            Plain { start: "S".into(), productions: rules.iter().map(|(head, body)| production(*head, body)).collect() }
                .tidy()
        },
    )
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn earley_agrees_with_brute_force(plain in prop_oneof![grammars(), chains()]) {
        let (grammar, counts) = (plain.build(), oracle::tree_counts(&plain, MAX_LENGTH).remove(&plain.start).unwrap());
        let viable = oracle::language(&beginnings(&plain), MAX_LENGTH);
        for word in short_words(&grammar) {
            let spelled = names(&grammar, &word);
            match grammar.parse(&word, &ample()).unwrap() {
                Parse::Accepted(trees) => {
                    prop_assert_eq!(Some(trees.len() as u8), counts.get(&spelled).copied(), "{:?}", spelled);
                    prop_assert!(trees.iter().all(|tree| derived(&grammar, tree) == spelled) && trees.first() != trees.get(1));
                }
                Parse::Rejected { position, expected } => {
                    prop_assert!(!counts.contains_key(&spelled));
                    prop_assert_eq!(position, (0..=word.len()).rfind(|&cut| viable.contains(&spelled[..cut])).unwrap_or(0));
                    let fits = |next: &Option<Terminal>| match next {
                        None => counts.contains_key(&spelled[..position]),
                        Some(next) => viable.contains(&names(&grammar, &[&word[..position], &[*next]].concat())),
                    };
                    if position < MAX_LENGTH {
                        prop_assert_eq!(expected, [None].into_iter().chain(grammar.terminals().map(Some)).filter(fits).collect::<Vec<_>>());
                    }
                }
            }
        }
    }

    #[test]
    fn rightmost_derivations_and_pumping(plain in grammars()) {
        let (grammar, language) = (plain.build(), oracle::language(&plain, MAX_LENGTH + 2));
        for word in short_words(&grammar) {
            let Parse::Accepted(trees) = grammar.parse(&word, &ample()).unwrap() else { continue };
            let mut form = vec![Symbol::from(grammar.start())];
            for step in trees[0].rightmost(&grammar) {
                let at = form.iter().rposition(|symbol| symbol.nonterminal().is_some()).unwrap();
                prop_assert_eq!(form[at], grammar.head(step).into());
                form.splice(at..=at, grammar.body(step).iter().copied());
            }
            prop_assert_eq!(form, trees[0].frontier());
            if let Some([u, v, w, x]) = trees[0].pumping(&grammar).map(|pumping| pumping.cuts) {
                prop_assert!(u < v || w < x);
                for times in 0..3 {
                    let pumped = [&word[..u], &word[u..v].repeat(times), &word[v..w], &word[w..x].repeat(times), &word[x..]].concat();
                    prop_assert!(pumped.len() > MAX_LENGTH + 2 || language.contains(&names(&grammar, &pumped)));
                }
            }
        }
    }

    #[test]
    fn every_cyk_cell_agrees_with_brute_force(plain in grammars()) {
        let text = notations::write(&plain, Style::Nltk);
        let Ok(edits) = read(&text).transform(Transformation::Cnf, &ample()) else { return Ok(()) };
        let file = read(&syntax::apply(&text, &edits));
        let (grammar, counts) = (file.grammar(), oracle::tree_counts(&Plain::of(file.grammar()), MAX_LENGTH));
        for word in short_words(grammar).into_iter().filter(|word| word.len() == MAX_LENGTH) {
            for (extra, row) in grammar.cyk(&word, &ample()).unwrap().unwrap().iter().enumerate() {
                for (from, cell) in row.iter().enumerate() {
                    let part = names(grammar, &word[from..=from + extra]);
                    prop_assert_eq!(cell, &grammar.nonterminals().filter(|&head| counts[grammar.name(head)].contains_key(&part)).collect::<Vec<_>>());
                }
            }
        }
    }

    /// A rule that can never apply makes the grammar type 1, and leaves its language to the oracle.
    #[test]
    fn the_search_for_type_1_agrees_with_brute_force(mut plain in grammars()) {
        plain.productions.retain(|(_, body)| !body.is_empty());
        prop_assume!(plain.productions.iter().any(|(head, _)| *head == plain.start));
        let text = notations::write(&plain, Style::Spaced) + "Z Z => Z Z Z\n";
        let Reading::Unrestricted(file) = syntax::read(&text, None) else { panic!("{text}") };
        let (grammar, expected) = (file.grammar(), oracle::language(&plain, MAX_LENGTH));
        let words = grammar.words(MAX_LENGTH, &ample()).unwrap();
        let spelled = words.iter().map(|word| word.iter().map(|&terminal| grammar.name(terminal).to_string()).collect::<Word>());
        prop_assert_eq!(spelled.collect::<std::collections::BTreeSet<Word>>(), expected);
        for word in words.iter().take(5) {
            let backwards: Vec<Terminal> = word.iter().rev().copied().collect();
            prop_assert_eq!(grammar.derive(&backwards, &ample()).unwrap().is_some(), words.contains(&backwards));
        }
    }
}

/// Steps, not time: a quadratic parser would need thousands for each terminal here.
#[test]
fn lists_take_linear_steps_whichever_way_they_recurse() {
    for text in ["L → La | a", "L → aL | a", "L → aL | ε", "L → aM\nM → L | ε", "l ::= 'a'*"] {
        let file = read(text);
        let word = vec![file.grammar().terminal("a").unwrap(); 20_000];
        let Ok(Parse::Accepted(trees)) = file.grammar().parse(&word, &Budget::steps(40 * word.len() as u64)) else {
            panic!("{text}")
        };
        assert_eq!(trees.len(), 1);
        assert_eq!(trees[0].nodes().iter().filter(|node| matches!(node, Node::Leaf(_))).count(), word.len());
    }
}
