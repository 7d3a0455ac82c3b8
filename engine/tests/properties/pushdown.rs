//! Pushdown automata, against running them on a stack of bounded height and replaying the runs that the engine gives.

use proptest::prelude::*;
use sentential_engine::automaton::{Acceptance, Pda, PdaRun, Usage};
use sentential_engine::language::Language;
use sentential_engine::syntax::{PushdownFile, Reading};
use sentential_engine::{Refusal, Transformation as T};

use crate::machines::{Machine, Words, all_words, language_of, pushdown_machines, read, transformed};
use crate::{ample, config};

const MAX: usize = 4;
const HEIGHT: usize = 5;

fn pushdown(text: &str) -> PushdownFile {
    if let Reading::Pushdown(file) = read(text) { *file } else { panic!("no pushdown automaton:\n{text}") }
}

/// The engine's words, each with a run that replays, and among them all that brute force finds.
pub fn checked_words(pda: &Pda, max: usize) -> Words {
    let (machine, control) = (Machine::of_pushdown(pda), pda.control());
    let words = Words::from_iter(Language::Pushdown(pda).words(max, &ample()).unwrap());
    for word in &words {
        let letters: Vec<_> = word.iter().map(|name| control.letter(name).unwrap()).collect();
        let Ok(PdaRun::Accepted(mut state, path)) = pda.run(&letters, &ample()) else { panic!("no run for {word:?}") };
        assert!(control.starts().contains(&state) && path.iter().filter_map(|step| step.label).eq(letters));
        let mut stack = pda.initial_stack().to_vec();
        for step in path {
            assert!(pda.moves_from(state).contains(step) && stack.starts_with(&step.pop));
            (state, stack) = (step.to, [&step.push, &stack[step.pop.len()..]].concat());
        }
        assert!(machine.accepts_in(control.state_name(state), &vec![String::new(); stack.len()]));
    }
    assert!(machine.runs(max, HEIGHT).keys().all(|word| words.contains(word)), "{machine:?}");
    words
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn both_spellings_read_as_written_and_run_as_brute_force_does(machine in pushdown_machines()) {
        let file = pushdown(&machine.write());
        let (pda, read) = (file.pda(), Machine::of_pushdown(file.pda()));
        let set = |machine: &Machine| machine.steps.iter().cloned().collect::<std::collections::BTreeSet<_>>();
        prop_assert_eq!((set(&read), &read.stack, read.acceptance), (set(&machine), &machine.stack, machine.acceptance));
        let words = checked_words(pda, MAX);
        for word in &all_words("ab", 3) - &words {
            let Some(letters) = word.iter().map(|name| pda.control().letter(name)).collect::<Option<Vec<_>>>() else { continue };
            let rejected = matches!(pda.run(&letters, &ample()), Ok(PdaRun::Rejected { .. }));
            prop_assert!(rejected);
        }
        prop_assert_eq!(language_of(&transformed(file.states().text(), T::ToGrammar).unwrap(), MAX), words);
    }

    #[test]
    fn the_way_of_accepting_can_be_changed(machine in pushdown_machines()) {
        let (text, words) = (machine.write(), language_of(&machine.write(), MAX));
        for (transformation, acceptance) in [(T::ToEmptyStack, Acceptance::EmptyStack), (T::ToFinalState, Acceptance::FinalState)] {
            let result = transformed(&text, transformation).unwrap();
            prop_assert_eq!(pushdown(&result).pda().acceptance(), acceptance);
            prop_assert_eq!(&language_of(&result, MAX), &words, "{}", result);
            prop_assert_eq!(result.matches("# remark").count(), machine.steps.len());
        }
    }

    #[test]
    fn useless_moves_are_in_no_run_and_can_go(machine in pushdown_machines()) {
        let file = pushdown(&machine.write());
        let (own, usage) = (Machine::of_pushdown(file.pda()), file.pda().move_usage(&ample()).unwrap());
        prop_assert!(own.runs(MAX, HEIGHT).values().flatten().all(|&step| usage[step] == Usage::Useful));
        for (number, &usage) in usage.iter().enumerate() {
            // Marking a move with a letter of its own makes it a question about words.
            let mut marked = own.clone();
            marked.steps.iter_mut().enumerate().for_each(|(at, step)| step.reads = Vec::from_iter((at == number).then(|| "x".to_string())));
            let is_used = |machine: &Machine| {
                let reading = read(&machine.write());
                let words = reading.language().unwrap().words(12, &ample()).unwrap();
                assert!(words.iter().any(|word| !word.is_empty()) || machine.runs(1, HEIGHT).len() <= words.len());
                words.iter().any(|word| !word.is_empty())
            };
            prop_assert_eq!(is_used(&marked), usage == Usage::Useful);
            (marked.finals, marked.acceptance) = ([own.steps[number].to.clone()].into(), Acceptance::FinalState);
            prop_assert_eq!(is_used(&marked), usage != Usage::Unreachable);
        }
        match transformed(file.states().text(), T::RemoveUseless) {
            Ok(result) => prop_assert_eq!(language_of(&result, MAX), checked_words(file.pda(), MAX), "{}", result),
            Err(refusal) => prop_assert!(!usage.contains(&Usage::Useful) && matches!(refusal, Refusal::EmptyLanguage | Refusal::Unwritable)),
        }
    }

    #[test]
    fn moves_compete_if_some_stack_and_input_allow_both(machine in pushdown_machines()) {
        let file = pushdown(&machine.write());
        let (pda, own) = (file.pda(), Machine::of_pushdown(file.pda()));
        let situations: Vec<_> = all_words("AB", 2).into_iter().flat_map(|stack| all_words("ab", 1).into_iter().map(move |input| (stack.clone(), input))).collect();
        for state in pda.control().states() {
            let applicable = |(stack, input): &(Vec<String>, Vec<String>)| {
                let steps = own.steps.iter().filter(|step| step.from == pda.control().state_name(state));
                steps.filter(|step| stack.starts_with(&step.pop) && input.starts_with(&step.reads)).count()
            };
            let rivals = pda.competing_moves(state);
            prop_assert_eq!(rivals.is_empty(), situations.iter().all(|situation| applicable(situation) <= 1));
            for [first, second] in rivals {
                prop_assert!(first != second && second.pop.starts_with(&first.pop));
                prop_assert!(first.label == second.label || first.label.is_none() || second.label.is_none());
            }
        }
    }
}

#[test]
fn each_part_of_a_move_may_be_left_out_and_a_hash_may_be_a_symbol() {
    let text = "# @stack Z0 #\n(START) |- p\np a q\np b q , / A\np c q , A /\np d q,A/B A # why\np e q , # / A #\np $ q , $ /\n\
        (p, f, Z0) = (q, AZ0)\nδ(p, (, A) → (q, (A) # open\n(p, ,, S₁) -> (q, long name)\n(p, g, ) -> (q, \"AB\")\n";
    let machine = Machine::of_pushdown(pushdown(text).pda());
    let shown: Vec<String> = machine
        .steps
        .iter()
        .map(|step| [&step.reads, &step.pop, &step.push].map(|part| part.join(" ")).join("/"))
        .collect();
    let expected =
        ["a//", "b//A", "c/A/", "d/A/B A", "e/#/A #", "$/$/", "f/Z0/A Z0", "(/A/( A", ",/S₁/long name", "g//AB"];
    assert_eq!(shown, expected);
}

#[test]
fn commas_in_names_do_not_make_a_finite_automaton_pushdown() {
    for text in ["(START) |- (1,2)\n(1,2) a {p,q}\n", "(START) |- p\np a q,A/B\n", "# @stack Z\n(START) |- p\np a q\n"]
    {
        assert!(matches!(read(text), Reading::Automaton(_)), "{text}");
    }
    let two_targets = sentential_engine::syntax::read("(START) |- p\np a q, r\n", None);
    assert!(matches!(two_targets, Reading::Automaton(file) if file.has_errors()));
}
