//! The facts about a finite or a pushdown automaton.

use sentential_engine::Budget;
use sentential_engine::automaton::{Automaton, PdaMove, StackSymbol, State, Usage};
use sentential_engine::language::Language;
use sentential_engine::syntax::{AutomatonFile, PushdownFile};
use serde::Serialize;

use super::{OVER_BUDGET, summary};
use crate::Host;
use crate::wording::comparison::short_expression;
use crate::wording::{self, count, list};

const SAMPLE_WORDS: usize = 5;

#[derive(Serialize)]
pub struct Json<'a> {
    notation: String,
    states: Vec<&'a str>,
    start: Vec<&'a str>,
    r#final: Vec<&'a str>,
    alphabet: Vec<&'a str>,
    transitions: Transitions<'a>,
    deterministic: bool,
    /// Nothing if that is over the budget, and likewise `useless`.
    unproductive: Option<Vec<&'a str>>,
    useless: Option<Vec<&'a str>>,
    #[serde(flatten)]
    stack: Option<StackJson<'a>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Transitions<'a> {
    /// From, label and to.
    Finite(Vec<(&'a str, Option<&'a str>, &'a str)>),
    Pushdown(Vec<PushdownTransition<'a>>),
}

/// From, label, to, what is popped and what is pushed.
type PushdownTransition<'a> = (&'a str, Option<&'a str>, &'a str, Vec<&'a str>, Vec<&'a str>);

#[derive(Serialize)]
struct StackJson<'a> {
    stack_alphabet: Vec<&'a str>,
    stack: Vec<&'a str>,
    accept_by: &'static str,
}

fn names_where(automaton: &Automaton, test: impl Fn(State) -> bool) -> Vec<&str> {
    automaton.states().filter(|&state| test(state)).map(|state| automaton.state_name(state)).collect()
}

pub fn finite_json(file: &AutomatonFile) -> Json<'_> {
    let automaton = file.automaton();
    let name = |state: State| automaton.state_name(state);
    let moves = automaton
        .moves()
        .iter()
        .map(|step| (name(step.from), step.label.map(|letter| automaton.letter_name(letter)), name(step.to)));
    Json {
        notation: file.describe_notation(),
        states: automaton.states().map(name).collect(),
        start: automaton.starts().iter().copied().map(name).collect(),
        r#final: names_where(automaton, |state| automaton.is_final(state)),
        alphabet: automaton.alphabet().map(|letter| automaton.letter_name(letter)).collect(),
        transitions: Transitions::Finite(moves.collect()),
        deterministic: automaton.is_deterministic(),
        unproductive: Some(names_where(automaton, |state| !automaton.is_productive(state))),
        useless: Some(names_where(automaton, |state| {
            !automaton.is_productive(state) || !automaton.is_reachable(state)
        })),
        stack: None,
    }
}

pub fn finite_text(file: &AutomatonFile) -> String {
    let automaton = file.automaton();
    let those = |test: &dyn Fn(State) -> bool| {
        list(automaton.states().filter(|&state| test(state)), |state| automaton.state_name(state).into())
    };
    let shortest = automaton.starts().iter().filter_map(|&start| automaton.word_from(start)).min_by_key(Vec::len);
    summary(&[
        ("Read as", file.describe_notation()),
        (
            "Size",
            format!("{}, {}", count(automaton.states().len(), "state"), count(automaton.moves().len(), "transition")),
        ),
        ("Alphabet", list(automaton.alphabet(), |letter| automaton.letter_name(letter).into())),
        ("Start", list(automaton.starts(), |&state| automaton.state_name(state).into())),
        ("Final", those(&|state| automaton.is_final(state))),
        ("Dead", those(&|state| !automaton.is_productive(state))),
        ("Unreachable", those(&|state| !automaton.is_reachable(state))),
        ("Deterministic", if automaton.is_deterministic() { "yes" } else { "no" }.into()),
        ("Shortest word", shortest.map_or(String::new(), |word| wording::letters(automaton, &word))),
        (
            "Language",
            short_expression(Language::Automaton(automaton)).unwrap_or("no short expression was found".into()),
        ),
    ])
}

#[derive(Debug)]
pub struct PushdownFacts<'a> {
    file: &'a PushdownFile,
    /// For each state, unless that was over the budget.
    usage: Option<Vec<Usage>>,
    /// What is left of it, for the sample words of the text.
    budget: Budget,
}

impl<'a> PushdownFacts<'a> {
    pub fn of(file: &'a PushdownFile, host: &dyn Host) -> Self {
        let budget = host.budget();
        Self { file, usage: file.pda().state_usage(&budget).ok(), budget }
    }

    fn states_with(&self, test: impl Fn(Usage) -> bool) -> Option<Vec<&'a str>> {
        let usage = self.usage.as_ref()?;
        Some(names_where(self.file.pda().control(), |state| test(usage[state.index()])))
    }

    pub fn json(&self) -> Json<'a> {
        let (pda, control) = (self.file.pda(), self.file.pda().control());
        let symbols = |symbols: &[StackSymbol]| symbols.iter().map(|&symbol| pda.stack_name(symbol)).collect();
        let transition = |step: &PdaMove| {
            let label = step.label.map(|letter| control.letter_name(letter));
            (control.state_name(step.from), label, control.state_name(step.to), symbols(&step.pop), symbols(&step.push))
        };
        Json {
            transitions: Transitions::Pushdown(pda.moves().iter().map(transition).collect()),
            deterministic: pda.is_deterministic(),
            unproductive: self.states_with(|usage| usage == Usage::Dead),
            useless: self.states_with(|usage| usage != Usage::Useful),
            stack: Some(StackJson {
                stack_alphabet: pda.stack_symbols().map(|symbol| pda.stack_name(symbol)).collect(),
                stack: symbols(pda.initial_stack()),
                accept_by: pda.acceptance().name(),
            }),
            ..finite_json(self.file.states())
        }
    }

    pub fn text(&self) -> String {
        let (pda, control) = (self.file.pda(), self.file.pda().control());
        let useless = self.states_with(|usage| usage != Usage::Useful);
        let shortest = match pda.to_grammar(&self.budget) {
            Ok(grammar) => list(grammar.shortest_words(grammar.start(), SAMPLE_WORDS, &self.budget), |word| {
                wording::terminals(grammar, &word)
            }),
            Err(_) => OVER_BUDGET.into(),
        };
        summary(&[
            ("Read as", self.file.states().describe_notation()),
            ("Size", format!("{}, {}", count(control.states().len(), "state"), count(pda.moves().len(), "transition"))),
            ("Alphabet", list(control.alphabet(), |letter| control.letter_name(letter).into())),
            ("Stack symbols", list(pda.stack_symbols(), |symbol| pda.stack_name(symbol).into())),
            ("Start", list(control.starts(), |&state| control.state_name(state).into())),
            ("Final", list(names_where(control, |state| control.is_final(state)), String::from)),
            ("Useless", useless.map_or(OVER_BUDGET.into(), |names| list(names, String::from))),
            ("Deterministic", if pda.is_deterministic() { "yes" } else { "no" }.into()),
            ("Shortest words", shortest),
        ])
    }
}
