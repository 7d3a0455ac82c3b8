//! `sentential analyze` for finite and pushdown automata.

use sentential_engine::automaton::{Acceptance, PdaMove, StackSymbol, State, Usage};
use sentential_engine::language::Language;
use sentential_engine::syntax::{AutomatonFile, PushdownFile};
use serde_json::{Value, json};

use super::{progress, tables};
use sentential_ide::Settings;
use sentential_ide::comparison::short_expression;
use sentential_ide::wording::{self, count, list};

pub(super) fn automaton_json(file: &AutomatonFile) -> Value {
    let automaton = file.automaton();
    let name = |state: State| automaton.state_name(state);
    let those =
        |test: &dyn Fn(State) -> bool| -> Value { automaton.states().filter(|&state| test(state)).map(name).collect() };
    let moves = automaton
        .moves()
        .iter()
        .map(|step| json!([name(step.from), step.label.map(|letter| automaton.letter_name(letter)), name(step.to)]));
    let fields: [(&str, Value); 10] = [
        ("kind", "automaton".into()),
        ("notation", file.describe_notation().into()),
        ("states", those(&|_| true)),
        ("start", automaton.starts().iter().copied().map(name).collect()),
        ("final", those(&|state| automaton.is_final(state))),
        ("alphabet", automaton.alphabet().map(|letter| automaton.letter_name(letter)).collect()),
        ("transitions", moves.collect()),
        ("deterministic", automaton.is_deterministic().into()),
        ("unproductive", those(&|state| !automaton.is_productive(state))),
        ("useless", those(&|state| !automaton.is_productive(state) || !automaton.is_reachable(state))),
    ];
    fields.into_iter().collect()
}

pub(super) fn describe_automaton(file: &AutomatonFile) -> String {
    let automaton = file.automaton();
    let those = |test: &dyn Fn(State) -> bool| {
        list(automaton.states().filter(|&state| test(state)), |state| automaton.state_name(state).into())
    };
    let shortest = automaton.starts().iter().filter_map(|&start| automaton.word_from(start)).min_by_key(Vec::len);
    tables::summary(&[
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

pub(super) fn pushdown_json(file: &PushdownFile, settings: &Settings) -> Value {
    let (pda, control) = (file.pda(), file.pda().control());
    let symbols = |symbols: &[StackSymbol]| -> Value { symbols.iter().map(|&symbol| pda.stack_name(symbol)).collect() };
    let transition = |step: &PdaMove| {
        let label = step.label.map(|letter| control.letter_name(letter));
        json!([
            control.state_name(step.from),
            label,
            control.state_name(step.to),
            symbols(&step.pop),
            symbols(&step.push)
        ])
    };
    let usage = pda.state_usage(&progress::budget(settings)).ok();
    let those = |test: fn(Usage) -> bool| {
        let named = |usage: &Vec<Usage>| -> Value {
            control.states().filter(|state| test(usage[state.index()])).map(|state| control.state_name(state)).collect()
        };
        usage.as_ref().map_or(Value::Null, named)
    };
    let mut facts = automaton_json(file.states());
    facts["kind"] = "pda".into();
    facts["transitions"] = pda.moves().iter().map(transition).collect();
    facts["deterministic"] = pda.is_deterministic().into();
    facts["unproductive"] = those(|usage| usage == Usage::Dead);
    facts["useless"] = those(|usage| usage != Usage::Useful);
    facts["stack_alphabet"] = symbols(&pda.stack_symbols().collect::<Vec<_>>());
    facts["stack"] = symbols(pda.initial_stack());
    facts["accept_by"] = match pda.acceptance() {
        Acceptance::FinalState => "final-state",
        Acceptance::EmptyStack => "empty-stack",
        Acceptance::Both => "both",
    }
    .into();
    facts
}

pub(super) fn describe_pushdown(file: &PushdownFile, settings: &Settings) -> String {
    let (pda, control, budget) = (file.pda(), file.pda().control(), progress::budget(settings));
    let those = |test: &dyn Fn(State) -> bool| {
        list(control.states().filter(|&state| test(state)), |state| control.state_name(state).into())
    };
    let unknown = || "unknown: over budget".to_string();
    let useless = pda
        .state_usage(&budget)
        .map_or_else(|_| unknown(), |usage| those(&|state| usage[state.index()] != Usage::Useful));
    let shortest = pda.to_grammar(&budget).map_or_else(
        |_| unknown(),
        |grammar| list(grammar.shortest_words(grammar.start(), 5, &budget), |word| wording::terminals(grammar, &word)),
    );
    tables::summary(&[
        ("Read as", file.states().describe_notation()),
        ("Size", format!("{}, {}", count(control.states().len(), "state"), count(pda.moves().len(), "transition"))),
        ("Alphabet", list(control.alphabet(), |letter| control.letter_name(letter).into())),
        ("Stack symbols", list(pda.stack_symbols(), |symbol| pda.stack_name(symbol).into())),
        ("Start", list(control.starts(), |&state| control.state_name(state).into())),
        ("Final", those(&|state| control.is_final(state))),
        ("Useless", useless),
        ("Deterministic", if pda.is_deterministic() { "yes" } else { "no" }.into()),
        ("Shortest words", shortest),
    ])
}
