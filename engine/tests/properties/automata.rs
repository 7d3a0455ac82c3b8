//! Reachability, shortest words, determinism and trimming, against running the automaton on every short word.

use std::collections::BTreeSet;

use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use sentential_engine::automaton::{Automaton, Letter};
use sentential_engine::syntax::{self, AutomatonFile, Reading};
use sentential_engine::{Refusal, Transformation};

use crate::{ample, config, oracle};

type States = BTreeSet<String>;

#[derive(Clone, Debug)]
struct Plain {
    starts: States,
    finals: States,
    moves: Vec<(String, String, String)>,
}

impl Plain {
    fn of(automaton: &Automaton) -> Self {
        let name = |state| automaton.state_name(state).to_string();
        let label = |label: Option<Letter>| label.map_or("ε", |letter| automaton.letter_name(letter)).to_string();
        Self {
            starts: automaton.starts().iter().copied().map(name).collect(),
            finals: automaton.states().filter(|&state| automaton.is_final(state)).map(name).collect(),
            moves: automaton.moves().iter().map(|step| (name(step.from), label(step.label), name(step.to))).collect(),
        }
    }

    fn write(&self) -> String {
        let starts = self.starts.iter().map(|state| format!("(START) |- {state}\n"));
        let moves = self.moves.iter().map(|(from, label, to)| format!("{from} {label} {to} # remark\n"));
        starts.chain(moves).chain(self.finals.iter().map(|state| format!("{state} -| (FINAL)\n"))).collect()
    }

    fn run(&self, from: &States, word: &str) -> States {
        let step = |states: &States, label: &str| -> States {
            self.moves
                .iter()
                .filter(|step| states.contains(&step.0) && step.1 == label)
                .map(|step| step.2.clone())
                .collect()
        };
        let close = |states: States| oracle::fixed_point(states, |known| known | &step(known, "ε"));
        word.chars().fold(close(from.clone()), |states, letter| close(step(&states, &letter.to_string())))
    }

    fn accepts(&self, from: &States, word: &str) -> bool {
        !self.run(from, word).is_disjoint(&self.finals)
    }
}

/// Shortest first. With five states, no shortest path is longer.
fn short_words() -> impl Iterator<Item = String> {
    (1u32..32).map(|number| format!("{number:b}")[1..].replace('0', "a").replace('1', "b"))
}

fn read(text: &str) -> AutomatonFile {
    match syntax::read(text, None) {
        Reading::Automaton(file) if !file.has_errors() => *file,
        other => panic!("{:?} in\n{text}", other.problems()),
    }
}

fn automata() -> impl Strategy<Value = Plain> {
    let moves = vec(("q[0-4]", "a|b|a|b|ε", "q[0-4]"), 0..9);
    (btree_set("q[0-4]", 1..3), btree_set("q[0-4]", 0..3), moves).prop_map(|(starts, finals, moves)| Plain {
        starts,
        finals,
        moves,
    })
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn shortest_words_and_determinism(plain in automata()) {
        let file = read(&plain.write());
        let automaton = file.automaton();
        let spell = |word: Vec<Letter>| word.into_iter().map(|letter| automaton.letter_name(letter)).collect::<String>();
        for state in automaton.states() {
            let name = automaton.state_name(state).to_string();
            let reaches = |word: &String| plain.run(&plain.starts, word).contains(&name);
            let leaves = |word: &String| plain.accepts(&[name.clone()].into(), word);
            let (into, out) = (automaton.word_to(state).map(spell), automaton.word_from(state).map(spell));
            prop_assert!(into.iter().all(reaches) && out.iter().all(leaves));
            prop_assert_eq!((automaton.is_reachable(state), automaton.is_productive(state)), (into.is_some(), out.is_some()));
            prop_assert_eq!(into.map(|word| word.len()), short_words().find(reaches).map(|word| word.len()));
            prop_assert_eq!(out.map(|word| word.len()), short_words().find(leaves).map(|word| word.len()));
        }
        let competes = |a: &(String, String, String)| a.1 == "ε" || plain.moves.iter().any(|b| (&a.0, &a.1) == (&b.0, &b.1) && a.2 != b.2);
        prop_assert_eq!(automaton.is_deterministic(), plain.starts.len() == 1 && !plain.moves.iter().any(competes));
    }

    #[test]
    fn trimming_keeps_the_language_and_the_comments(plain in automata()) {
        let text = plain.write();
        let language = |plain: &Plain| short_words().filter(|word| plain.accepts(&plain.starts, word)).collect::<Vec<_>>();
        let edits = read(&text).transform(Transformation::RemoveUseless, &ample());
        if language(&plain).is_empty() {
            prop_assert_eq!(edits, Err(Refusal::EmptyLanguage));
            return Ok(());
        }
        let result = syntax::apply(&text, &edits.unwrap());
        let file = read(&result);
        let trimmed = file.automaton();
        prop_assert_eq!(language(&Plain::of(trimmed)), language(&plain));
        prop_assert!(trimmed.states().all(|state| trimmed.is_reachable(state) && trimmed.is_productive(state)));
        prop_assert_eq!(result.matches("remark").count(), text.matches("remark").count());
    }
}
