//! Constructions on finite automata, conversions and combinations, against the sets of short words.

use std::collections::BTreeSet;

use proptest::prelude::*;
use sentential_engine::Transformation as T;
use sentential_engine::grammar::Form;
use sentential_engine::language::{Language, Operation};
use sentential_engine::syntax::{self, AutomatonFile, Reading};
use sentential_engine::{Budget, Refusal};

use crate::machines::{
    Machine, Words, all_words, concatenation, finite_machines, language_of, letters, pushdown_machines, read, star,
    transformed,
};
use crate::plain::{Plain, Sym, Word, grammars};
use crate::{ample, config, oracle};

const MAX: usize = 5;

fn finite(text: &str) -> AutomatonFile {
    if let Reading::Automaton(file) = read(text) { *file } else { panic!("no finite automaton:\n{text}") }
}

/// A grammar, a finite automaton or a pushdown automaton.
pub fn descriptions() -> impl Strategy<Value = String> {
    let written = |machine: Machine| machine.write();
    prop_oneof![grammar_texts(), finite_machines().prop_map(written), pushdown_machines().prop_map(written)]
}

pub fn grammar_texts() -> impl Strategy<Value = String> {
    grammars().prop_map(|grammar| bracketed_text(&grammar))
}

pub fn bracketed_text(grammar: &Plain) -> String {
    let spell = |symbol: &Sym| match symbol {
        Sym::T(name) => format!(" '{name}'"),
        Sym::N(name) => format!(" <{name}>"),
    };
    let rule = |(head, body): &(String, Vec<Sym>)| {
        let body: String = if body.is_empty() { " ε".into() } else { body.iter().map(spell).collect() };
        format!("<{head}> ::={body} # remark\n")
    };
    grammar.productions.iter().map(rule).collect()
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn each_construction_has_its_language_and_its_form(machine in finite_machines(), line_end in "\n|\r\n", ends in any::<bool>()) {
        let (whole, words) = (machine.write().replace('\n', &line_end), machine.words(MAX));
        let text = if ends { &whole } else { whole.trim_end() };
        let reversed: Words = words.iter().map(|word| word.iter().rev().cloned().collect()).collect();
        let others = &all_words("ab", MAX) - &words;
        let cases = [
            (T::RemoveEpsilon, &words), (T::Determinize, &words), (T::Minimize, &words), (T::Complete, &words),
            (T::Complement, &others), (T::Reverse, &reversed), (T::Star, &star(&words, MAX)),
        ];
        for (transformation, expected) in cases {
            let result = transformed(text, transformation).unwrap();
            prop_assert_eq!(&language_of(&result, MAX), expected, "{:?}\n{}", transformation, result);
            prop_assert_eq!(result.matches("# remark").count(), machine.steps.len());
            prop_assert!(line_end == "\n" || result.matches('\n').count() == result.matches("\r\n").count());
            let file = finite(&result);
            prop_assert_eq!(file.automaton().alphabet().len(), 2);
            prop_assert!(file.problems().is_empty(), "{}", result);
            if expected == &words && !matches!(transformation, T::Reverse | T::Star | T::Complement) {
                prop_assert_eq!(&transformed(&result, transformation).unwrap(), &result);
                prop_assert!(!file.is_changed_by(transformation) || words.is_empty(), "{:?}\n{}", transformation, result);
            }
        }
    }

    #[test]
    fn minimal_states_and_twins_are_the_distinct_futures(machine in finite_machines()) {
        let file = finite(&machine.write());
        let (automaton, future) = (file.automaton(), |machine: &Machine, state: &str| machine.started_in(state).words(8));
        let useful: Vec<_> = automaton.states().filter(|&state| automaton.is_reachable(state) && automaton.is_productive(state)).collect();
        let futures: Vec<Words> = useful.iter().map(|&state| future(&machine, automaton.state_name(state))).collect();
        let groups = automaton.equivalent_states(&ample()).unwrap();
        for (first, second) in (0..useful.len()).flat_map(|second| (0..second).map(move |first| (first, second))) {
            let together = groups.iter().any(|group| group.contains(&useful[first]) && group.contains(&useful[second]));
            prop_assert_eq!(together, futures[first] == futures[second]);
        }
        for group in groups {
            prop_assert!(group.iter().all(|state| useful.contains(state)));
            let merged = syntax::apply(file.text(), &file.merge(group).unwrap());
            prop_assert_eq!(finite(&merged).automaton().states().len(), automaton.states().len() + 1 - group.len());
            prop_assert_eq!(language_of(&merged, MAX), machine.words(MAX));
        }
        let minimal = finite(&transformed(file.text(), T::Minimize).unwrap());
        let (plain, states) = (Machine::of_finite(minimal.automaton()), minimal.automaton().states());
        let futures: BTreeSet<Words> = states.clone().map(|state| future(&plain, minimal.automaton().state_name(state))).collect();
        prop_assert!(minimal.automaton().is_deterministic() && states.clone().all(|state| minimal.automaton().is_reachable(state)));
        prop_assert_eq!(futures.len(), states.len());
        prop_assert!(states.len() == 1 || !futures.contains(&Words::new()));
    }

    #[test]
    fn words_and_paths_are_those_of_brute_force(machine in finite_machines()) {
        let file = finite(&machine.write());
        let (automaton, mut expected) = (file.automaton(), Vec::from_iter(machine.words(MAX)));
        expected.sort_by_key(Vec::len);
        prop_assert_eq!(&Language::Automaton(automaton).words(MAX, &ample()).unwrap(), &expected);
        for word in all_words("ab", 3) {
            let ids: Vec<_> = word.iter().map(|name| automaton.letter(name).unwrap()).collect();
            let path = automaton.accepting_path(&ids, &ample()).unwrap();
            prop_assert_eq!(path.is_some(), expected.contains(&word));
            let Some((start, path)) = path else { continue };
            let end = path.iter().try_fold(start, |state, step| automaton.moves_from(state).contains(step).then_some(step.to));
            prop_assert!(automaton.starts().contains(&start) && automaton.is_final(end.unwrap()));
            prop_assert!(path.iter().filter_map(|step| step.label).eq(ids));
        }
    }

    #[test]
    fn homomorphisms_and_their_inverses(machine in finite_machines(), images in ["[ab]{0,2}", "[ab]{0,2}"]) {
        let file = finite(&machine.write());
        let image = |word: &Word| -> Word { word.iter().flat_map(|letter| letters(&images[usize::from(letter == "b")])).collect() };
        let entries = [format!("a={}", images[0]), format!("b={}", images[1])];
        let entries = entries.each_ref().map(String::as_str);
        let mut relabelled = machine.clone();
        relabelled.steps.iter_mut().for_each(|step| step.reads = image(&step.reads));
        prop_assert_eq!(language_of(&syntax::apply(file.text(), &file.map(&entries).unwrap()), MAX), relabelled.words(MAX));
        let long = machine.words(8);
        let expected: Words = all_words("ab", 4).into_iter().filter(|word| long.contains(&image(word))).collect();
        prop_assert_eq!(language_of(&syntax::apply(file.text(), &file.map_inverse(&entries, &ample()).unwrap()), 4), expected);
    }

    #[test]
    fn a_regular_language_survives_each_conversion(text in prop_oneof![grammar_texts(), finite_machines().prop_map(|machine| machine.write())]) {
        let words = language_of(&text, MAX);
        let is_regular = if let Reading::Grammar(file) = read(&text) { file.grammar().regularity().is_some() } else { true };
        let forms = [(T::ToAutomaton, None), (T::ToGrammar, None), (T::StronglyRightLinear, Some(Form::StronglyRightLinear)), (T::LeftLinear, Some(Form::LeftLinear))];
        for (transformation, form) in forms.into_iter().filter(|_| is_regular) {
            let result = match transformed(&text, transformation) {
                Err(Refusal::EmptyLanguage) if words.is_empty() => continue,
                other => other.unwrap(),
            };
            prop_assert_eq!(&language_of(&result, MAX), &words, "{:?}\n{}", transformation, result);
            if let (Some(form), Reading::Grammar(file)) = (form, read(&result)) {
                prop_assert_eq!(file.grammar().first_breaking(form), None, "{}", result);
            }
            prop_assert_eq!(&language_of(&transformed(&result, T::ToAutomaton).unwrap(), MAX), &words);
        }
    }

    #[test]
    fn combinations_are_those_of_the_sets(texts in [descriptions(), descriptions()]) {
        let ([left, right], readings) = (texts.each_ref().map(|text| language_of(text, 4)), texts.each_ref().map(|text| read(text)));
        let operands = readings.each_ref().map(|reading| reading.language().unwrap());
        let is_regular = operands.map(|operand| operand.to_automaton(&Budget::steps(300_000)).is_ok());
        let cases = [
            (Operation::Union, &left | &right, true),
            (Operation::Concatenation, concatenation(&left, &right, 4), true),
            (Operation::Intersection, &left & &right, is_regular[0] || is_regular[1]),
            (Operation::Difference, &left - &right, is_regular[1]),
        ];
        for (operation, expected, is_closed) in cases {
            // A search for a proof of regularity may take all that it is given.
            let budget = Budget::steps(if is_closed { 20_000_000 } else { 500_000 });
            match syntax::combine(&operands, operation, &budget) {
                Ok(result) => prop_assert_eq!(language_of(&result, 4), expected, "{:?}\n{}", operation, result),
                Err(refusal) => prop_assert!(!is_closed && (refusal == Refusal::Exhausted || refusal.to_string().contains("not closed")), "{}", refusal),
            }
        }
    }

    #[test]
    fn odd_names_survive_printing(names in proptest::collection::btree_set(r#"[a#/$|@,()<>{}"'\\ εδ-]{1,3}|des|eps|\(START\)|-\|"#, 4)) {
        let quoted: Vec<String> = names.iter().map(|name| format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\""))).collect();
        let [p, q, x, y] = &quoted[..] else { unreachable!() };
        let text = format!("(START) |- {p}\n{p} {x} {q}\n{p} {x} {p}\n{q} {y} {p}\n{q} {p} {q}\n{q} -| (FINAL)\n");
        let words = language_of(&text, 3);
        let grammar = transformed(&text, T::ToGrammar).unwrap();
        let pushdown = transformed(&grammar, T::ToPda).unwrap();
        let twice = transformed(&transformed(&text, T::Reverse).unwrap(), T::Reverse).unwrap();
        let regex = syntax::read_regex(transformed(&text, T::ToRegex).unwrap().trim().strip_prefix('/').unwrap().strip_suffix('/').unwrap()).unwrap();
        let from_regex = syntax::convert(Language::Regex(&regex), T::ToAutomaton, &ample()).unwrap();
        for result in [transformed(&text, T::Determinize).unwrap(), transformed(&pushdown, T::ToEmptyStack).unwrap(), grammar, twice, from_regex] {
            prop_assert_eq!(&language_of(&result, 3), &words, "{}", result);
        }
    }

    #[test]
    fn a_grammar_survives_the_trip_through_a_pushdown_automaton(text in grammar_texts()) {
        let pushdown = transformed(&text, T::ToPda).unwrap();
        let words = oracle::language(&Plain::of(crate::plain::read(&text).grammar()), 4);
        prop_assert_eq!(&language_of(&pushdown, 4), &words);
        prop_assert_eq!(&language_of(&transformed(&pushdown, T::ToGrammar).unwrap(), 4), &words);
    }
}
