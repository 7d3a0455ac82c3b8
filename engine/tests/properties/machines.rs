//! Automata as plain data, random ones, and the language of any file by brute force.

use std::collections::{BTreeMap, BTreeSet};

use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use sentential_engine::automaton::{Acceptance, Automaton, Pda};
use sentential_engine::syntax::{self, Reading};
use sentential_engine::{Refusal, Transformation};

use crate::plain::{Plain, Word};
use crate::{ample, oracle};

pub type Words = BTreeSet<Word>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Step {
    pub from: String,
    /// Empty for ε.
    pub reads: Word,
    pub pop: Word,
    pub push: Word,
    pub to: String,
}

/// A finite automaton is one that leaves its stack alone.
#[derive(Clone)]
pub struct Machine {
    pub starts: BTreeSet<String>,
    pub finals: BTreeSet<String>,
    pub steps: Vec<Step>,
    pub stack: Word,
    pub acceptance: Acceptance,
    /// How it is written: `None` is finite, and `Some(true)` is in tuples.
    pub tuples: Option<bool>,
}

impl std::fmt::Debug for Machine {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{:?}", self.write())
    }
}

pub fn letters(text: &str) -> Word {
    text.chars().map(String::from).collect()
}

/// Every word over the alphabet of up to this length.
pub fn all_words(alphabet: &str, max: usize) -> Words {
    let longer =
        |word: &Word| letters(alphabet).into_iter().map(|letter| [&word[..], &[letter]].concat()).collect::<Vec<_>>();
    oracle::fixed_point(Words::from([Word::new()]), |known| {
        known | &known.iter().filter(|word| word.len() < max).flat_map(longer).collect()
    })
}

pub fn concatenation(left: &Words, right: &Words, max: usize) -> Words {
    let with = |front: &Word| {
        right
            .iter()
            .filter(|back| front.len() + back.len() <= max)
            .map(|back| [&front[..], back].concat())
            .collect::<Vec<_>>()
    };
    left.iter().flat_map(with).collect()
}

pub fn star(words: &Words, max: usize) -> Words {
    oracle::fixed_point(Words::from([Word::new()]), |known| known | &concatenation(known, words, max))
}

impl Machine {
    pub fn of_finite(automaton: &Automaton) -> Self {
        let name = |state| automaton.state_name(state).to_string();
        let steps = automaton.moves().iter().map(|step| Step {
            from: name(step.from),
            reads: step.label.iter().map(|&letter| automaton.letter_name(letter).into()).collect(),
            pop: Word::new(),
            push: Word::new(),
            to: name(step.to),
        });
        Self {
            starts: automaton.starts().iter().copied().map(name).collect(),
            finals: automaton.states().filter(|&state| automaton.is_final(state)).map(name).collect(),
            steps: steps.collect(),
            stack: Word::new(),
            acceptance: Acceptance::FinalState,
            tuples: None,
        }
    }

    pub fn of_pushdown(pda: &Pda) -> Self {
        let (control, names) =
            (pda.control(), |symbols: &[_]| symbols.iter().map(|&symbol| pda.stack_name(symbol).into()).collect());
        let steps = pda.moves().iter().map(|step| Step {
            from: control.state_name(step.from).into(),
            reads: step.label.iter().map(|&letter| control.letter_name(letter).into()).collect(),
            pop: names(&step.pop),
            push: names(&step.push),
            to: control.state_name(step.to).into(),
        });
        let stack = names(pda.initial_stack());
        Self {
            steps: steps.collect(),
            stack,
            acceptance: pda.acceptance(),
            tuples: Some(false),
            ..Self::of_finite(control)
        }
    }

    pub fn write(&self) -> String {
        let spell = |word: &Word, joiner: &str| if word.is_empty() { "ε".into() } else { word.join(joiner) };
        let line = |Step { from, reads, pop, push, to }: &Step| match (self.tuples, spell(reads, "")) {
            (None, label) => format!("{from} {label} {to} # remark\n"),
            (Some(false), label) => {
                format!("{from} {label} {to} , {} / {} # remark\n", pop.join(" "), spell(push, " "))
            }
            (Some(true), label) => {
                format!("({from}, {label}, {}) -> ({to}, {}) # remark\n", spell(pop, ""), spell(push, ""))
            }
        };
        let by = ["final-state", "empty-stack", "both"][self.acceptance as usize];
        let mut text = self
            .tuples
            .map_or("# @alphabet a b\n".into(), |_| format!("# @accept-by {by}\n# @stack {}\n", self.stack.join(" ")));
        text.extend(self.starts.iter().map(|state| format!("(START) |- {state}\n")));
        text.extend(self.steps.iter().map(line));
        text.extend(self.finals.iter().map(|state| format!("{state} -| (FINAL)\n")));
        text
    }

    pub fn accepts_in(&self, state: &str, stack: &[String]) -> bool {
        let (by_state, by_stack) = (self.finals.contains(state), stack.is_empty());
        [by_state, by_stack, by_state && by_stack][self.acceptance as usize]
    }

    /// The words of the runs whose stacks stay this low, each with the steps of one such run.
    pub fn runs(&self, max: usize, height: usize) -> BTreeMap<Word, Vec<usize>> {
        let mut pending: std::collections::VecDeque<_> =
            self.starts.iter().map(|start| ((start.clone(), Word::new(), self.stack.clone()), Vec::new())).collect();
        let (mut seen, mut found) = (BTreeSet::new(), BTreeMap::new());
        while let Some(((state, word, stack), path)) = pending.pop_front() {
            if word.len() > max || stack.len() > height || !seen.insert((state.clone(), word.clone(), stack.clone())) {
                continue;
            }
            for (number, step) in
                self.steps.iter().enumerate().filter(|(_, step)| step.from == state && stack.starts_with(&step.pop))
            {
                let next = (
                    step.to.clone(),
                    [&word[..], &step.reads].concat(),
                    [&step.push, &stack[step.pop.len()..]].concat(),
                );
                pending.push_back((next, [&path[..], &[number]].concat()));
            }
            if self.accepts_in(&state, &stack) {
                found.entry(word).or_insert(path);
            }
        }
        found
    }

    pub fn words(&self, max: usize) -> Words {
        self.runs(max, 0).into_keys().collect()
    }

    pub fn started_in(&self, state: &str) -> Self {
        Self { starts: [state.into()].into(), ..self.clone() }
    }
}

pub fn read(text: &str) -> Reading {
    let reading = syntax::read(text, None);
    assert!(
        reading.language().is_some() && !reading.problems().iter().any(|problem| problem.is_error()),
        "{:?} in\n{text}",
        reading.problems()
    );
    reading
}

pub fn transformed(text: &str, transformation: Transformation) -> Result<String, Refusal> {
    let edits = match read(text) {
        Reading::Grammar(file) => file.transform(transformation, &ample()),
        Reading::Automaton(file) => file.transform(transformation, &ample()),
        Reading::Pushdown(file) => file.transform(transformation, &ample()),
        other => panic!("{other:?}"),
    };
    Ok(syntax::apply(text, &edits?))
}

/// The words of any file. No bound on a stack is enough for every pushdown automaton, so there the engine's words are
/// taken, once each has been replayed step by step and brute force has found no other.
pub fn language_of(text: &str, max: usize) -> Words {
    match read(text) {
        Reading::Grammar(file) => oracle::language(&Plain::of(file.grammar()), max),
        Reading::Automaton(file) => Machine::of_finite(file.automaton()).words(max),
        Reading::Pushdown(file) => crate::pushdown::checked_words(file.pda(), max),
        other => panic!("{other:?}"),
    }
}

pub fn finite_machines() -> impl Strategy<Value = Machine> {
    let step = ("q[0-3]", "a|b|a|b|a|b|", "q[0-3]").prop_map(|(from, label, to)| Step {
        from,
        reads: letters(&label),
        pop: Word::new(),
        push: Word::new(),
        to,
    });
    let starts = prop_oneof![3 => btree_set("q0", 1), 1 => btree_set("q[0-3]", 2)];
    (starts, btree_set("q[0-3]", 0..3), btree_set(step, 0..10), any::<bool>()).prop_map(
        |(starts, finals, steps, deterministic)| {
            let mut steps: Vec<Step> =
                steps.into_iter().filter(|step| !deterministic || !step.reads.is_empty()).collect();
            steps.dedup_by(|a, b| deterministic && (&a.from, &a.reads) == (&b.from, &b.reads));
            Machine { starts, finals, steps, stack: Word::new(), acceptance: Acceptance::FinalState, tuples: None }
        },
    )
}

pub fn pushdown_machines() -> impl Strategy<Value = Machine> {
    let step =
        ("q[0-2]", "a|b|", "[AB]?|A|[AB]{2}", "|[AB]?|[AB]{2,3}", "q[0-2]").prop_map(|(from, label, pop, push, to)| {
            Step { from, reads: letters(&label), pop: letters(&pop), push: letters(&push), to }
        });
    let acceptance = proptest::sample::select(&[Acceptance::FinalState, Acceptance::EmptyStack, Acceptance::Both][..]);
    (btree_set("q0|q[01]", 1..3), btree_set("q[0-2]", 1..3), vec(step, 1..9), "A?|[AB]{2}", acceptance, any::<bool>())
        .prop_map(|(starts, finals, steps, stack, acceptance, tuples)| Machine {
            starts,
            finals,
            steps,
            stack: letters(&stack),
            acceptance,
            tuples: Some(tuples),
        })
}
