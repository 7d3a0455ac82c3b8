//! The models' own methods, as a program that never sees a file would call them.

use std::fmt::Debug;

use proptest::collection::vec;
use proptest::prelude::*;
use sentential_engine::automaton::{Acceptance, AutomatonBuilder};
use sentential_engine::grammar::{Form, Verdict, Wanted};
use sentential_engine::language::{Claim, Comparison};
use sentential_engine::{Automaton, BuildError, Error, Grammar, ParseError, Pda, Regex, RegexBuilder};

use crate::machines::{
    Machine, Step, Words, all_words, concatenation, finite_machines, letters, pushdown_machines, star,
};
use crate::plain::{Plain, Sym, Word, grammars};
use crate::pushdown::checked_words;
use crate::{ample, config, oracle};

const MAX: usize = 4;

fn borrowed(word: &Word) -> Vec<&str> {
    word.iter().map(String::as_str).collect()
}

fn of_grammar(grammar: &Grammar) -> Words {
    oracle::language(&Plain::of(grammar), MAX)
}

fn of_automaton(automaton: &Automaton) -> Words {
    Machine::of_finite(automaton).words(MAX)
}

fn of_regex(regex: &Regex) -> Words {
    of_automaton(&regex.to_automaton(&ample()).unwrap())
}

fn split(spelled: Vec<String>) -> Words {
    spelled.iter().map(|word| letters(word)).collect()
}

fn reversed(words: &Words) -> Words {
    words.iter().map(|word| word.iter().rev().cloned().collect()).collect()
}

/// By ids, which take any name.
fn finite(machine: &Machine) -> Automaton {
    let mut builder = AutomatonBuilder::default().alphabet(&["a", "b"]);
    for Step { from, reads, to, .. } in &machine.steps {
        builder = match reads.first() {
            Some(letter) => builder.transition(from, letter, to),
            None => builder.epsilon(from, to),
        };
    }
    builder = machine.starts.iter().fold(builder, |builder, state| builder.start(state));
    machine.finals.iter().fold(builder, |builder, state| builder.final_state(state)).finish()
}

fn pushdown(machine: &Machine) -> Pda {
    let mut builder = Pda::builder().stack(&borrowed(&machine.stack)).acceptance(machine.acceptance);
    for Step { from, reads, pop, push, to } in &machine.steps {
        builder = match reads.first() {
            Some(letter) => builder.transition(from, letter, &borrowed(pop), &borrowed(push), to),
            None => builder.epsilon(from, &borrowed(pop), &borrowed(push), to),
        };
    }
    builder = machine.starts.iter().fold(builder, |builder, state| builder.start(state));
    machine.finals.iter().fold(builder, |builder, state| builder.final_state(state)).build().unwrap()
}

/// All that makes a machine what it is, in no particular order.
fn facts(mut machine: Machine) -> impl PartialEq + Debug {
    machine.steps.sort();
    machine.steps.dedup();
    (machine.starts, machine.finals, machine.steps, machine.stack, machine.acceptance)
}

/// Names that the notations read as something else, or cannot spell at all.
fn odd_names() -> impl Strategy<Value = String> {
    let chosen =
        r#"ε|eps|λ|\$|#|//|\||->|::=|;|%%|<a>|\{p,q\}|\(START\)|des|_placeholder|_41_|NS|0|S|a|e\x{301}|x{300}"#;
    prop_oneof![chosen, r#"[aS_'"\\ \n\r\x00,/@<>*’]{1,3}"#]
}

fn rename(name: &mut String, known: &str, names: &[String]) {
    *name = names[known.find(name.chars().next_back().unwrap()).unwrap()].clone();
}

fn renamed(mut machine: Machine, names: &[String]) -> Machine {
    let new = |name: &mut String| rename(name, "0123abAB", names);
    for Step { from, reads, pop, push, to } in &mut machine.steps {
        [from, to].into_iter().chain(reads).chain(pop).chain(push).for_each(new);
    }
    machine.stack.iter_mut().for_each(new);
    for states in [&mut machine.starts, &mut machine.finals] {
        let mut list = Vec::from_iter(std::mem::take(states));
        list.iter_mut().for_each(new);
        states.extend(list);
    }
    machine
}

fn built_expressions() -> impl Strategy<Value = (RegexBuilder, Words)> {
    let word = "[ab]{0,2}".prop_map(|text| (RegexBuilder::word(&borrowed(&letters(&text))), [letters(&text)].into()));
    prop_oneof![8 => word, 1 => Just((RegexBuilder::nothing(), Words::new()))].prop_recursive(4, 12, 2, |inner| {
        (0..8, inner.clone(), inner).prop_map(|(operator, (x, xs), (y, ys))| match operator {
            0 | 1 => (x.or(y), &xs | &ys),
            2 => (x.star(), star(&xs, MAX)),
            3 => (x.plus(), concatenation(&xs, &star(&xs, MAX), MAX)),
            4 => (x.optional(), &xs | &[Word::new()].into()),
            5 => (x.letter("a"), concatenation(&xs, &[letters("a")].into(), MAX)),
            _ => (x.then(y), concatenation(&xs, &ys, MAX)),
        })
    })
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn a_grammar_has_its_words_through_every_construction(plain in grammars()) {
        let (grammar, words, budget) = (plain.build(), oracle::language(&plain, MAX), ample());
        prop_assert_eq!(&split(grammar.spelled_words(MAX, &budget).unwrap()), &words);
        for word in all_words("abc", 3) {
            prop_assert_eq!(grammar.accepts(&word, &budget), Ok(words.contains(&word)));
            prop_assert_eq!(grammar.accepts(&word.concat(), &budget), Ok(words.contains(&word)));
        }
        let [cnf, gnf, no_epsilon, no_units, no_recursion, factored] = [
            Grammar::to_cnf, Grammar::to_gnf, Grammar::without_epsilon, Grammar::without_units,
            Grammar::without_left_recursion, Grammar::left_factored,
        ].map(|construction| construction(&grammar, &budget).unwrap());
        for result in [&cnf, &gnf, &no_epsilon, &no_units, &no_recursion, &factored, &grammar.without_useless(), &grammar.clone()] {
            prop_assert_eq!(&of_grammar(result), &words, "{}", result);
        }
        prop_assert_eq!((cnf.first_breaking(Form::Chomsky), gnf.first_breaking(Form::Greibach)), (None, None));
        let no_epsilon = Plain::of(&no_epsilon);
        prop_assert!(no_epsilon.productions.iter().all(|(head, body)| !body.is_empty() || *head == no_epsilon.start));
        prop_assert!(Plain::of(&no_units).productions.iter().all(|(_, body)| !matches!(body[..], [Sym::N(_)])));
        prop_assert!(!oracle::is_left_recursive(&Plain::of(&no_recursion)));
        let factored = Plain::of(&factored).productions;
        let openings: std::collections::BTreeSet<_> = factored.iter().map(|(head, body)| (head, body.first())).collect();
        prop_assert_eq!(openings.len(), factored.len());
        prop_assert_eq!(Plain::of(&grammar.without_useless()).sorted(), oracle::reduced(&plain).sorted());
        prop_assert_eq!(of_grammar(&grammar.reversed()), reversed(&words));
        prop_assert_eq!(of_grammar(&grammar.starred()), star(&words, MAX));
        prop_assert_eq!(&checked_words(&grammar.to_pda(), MAX), &words);
        if grammar.regularity().is_some() {
            prop_assert_eq!(&of_automaton(&grammar.to_automaton(&budget).unwrap()), &words);
            prop_assert_eq!(&of_regex(&grammar.to_regex(&budget).unwrap()), &words);
            let (right, left) = (grammar.to_right_linear(&budget).unwrap(), grammar.to_left_linear(&budget).unwrap());
            prop_assert_eq!((&of_grammar(&right), &of_grammar(&left)), (&words, &words));
            prop_assert_eq!((right.first_breaking(Form::StronglyRightLinear), left.first_breaking(Form::LeftLinear)), (None, None));
        }
    }

    #[test]
    fn homomorphisms_are_those_of_the_sets(plain in grammars(), machine in finite_machines(), images in ["[ab]{0,2}", "[ab]{1,2}"]) {
        let images = images.map(|image| letters(&image));
        let image = |word: &Word| -> Word { word.iter().flat_map(|letter| images[usize::from(letter == "b")].clone()).collect() };
        let listed = images.each_ref().map(borrowed);
        let listed = [("a", &listed[0][..]), ("b", &listed[1][..])];
        let preimage = |long: Words| -> Words { all_words("ab", 3).into_iter().filter(|word| long.contains(&image(word))).collect() };
        let found = plain.build().preimage(&listed, &ample()).unwrap();
        prop_assert_eq!(oracle::language(&Plain::of(&found), 3), preimage(oracle::language(&plain, 6)));
        let found = finite(&machine).preimage(&listed, &ample()).unwrap();
        prop_assert_eq!(Machine::of_finite(&found).words(3), preimage(machine.words(6)));

        let mut relabelled = machine.clone();
        relabelled.steps.iter_mut().for_each(|step| step.reads = image(&step.reads));
        prop_assert_eq!(of_automaton(&finite(&machine).image(&listed).unwrap()), relabelled.words(MAX));
        prop_assert_eq!(of_grammar(&finite(&machine).to_grammar().image(&listed).unwrap()), relabelled.words(MAX));
    }

    #[test]
    fn an_automaton_has_its_words_through_every_construction(machine in finite_machines()) {
        let (automaton, words, budget) = (finite(&machine), machine.words(MAX), ample());
        prop_assert_eq!(&split(automaton.spelled_words(MAX, &budget).unwrap()), &words);
        for word in all_words("abc", 3) {
            prop_assert_eq!(automaton.accepts(&word.join(" "), &budget), Ok(words.contains(&word)));
            prop_assert_eq!(automaton.to_pda().accepts(&word, &budget), Ok(words.contains(&word)));
        }
        let [minimal, subsets, no_epsilon] =
            [Automaton::minimised, Automaton::determinised, Automaton::without_epsilon].map(|construction| construction(&automaton, &budget).unwrap());
        let complete = automaton.completed().unwrap();
        for result in [&minimal, &subsets, &no_epsilon, &complete, &automaton.without_useless()] {
            prop_assert_eq!(&of_automaton(result), &words, "{}", result);
        }
        prop_assert!(minimal.is_deterministic() && subsets.is_deterministic() && complete.is_complete());
        prop_assert!(minimal.equivalent_states(&budget).unwrap().is_empty());
        prop_assert_eq!(of_automaton(&automaton.complemented(&budget).unwrap()), &all_words("ab", MAX) - &words);
        prop_assert_eq!(of_automaton(&automaton.reversed()), reversed(&words));
        prop_assert_eq!(of_automaton(&automaton.starred()), star(&words, MAX));
        prop_assert_eq!(&of_regex(&automaton.to_regex(&budget).unwrap()), &words);
        let is_proved = matches!(automaton.compare(&subsets.to_grammar(), Claim::Equal, &budget), Comparison::Holds { .. });
        prop_assert!(is_proved);
    }

    #[test]
    fn a_pushdown_automaton_has_its_words_through_every_construction(machine in pushdown_machines()) {
        let (pda, budget) = (pushdown(&machine), ample());
        prop_assert_eq!(facts(Machine::of_pushdown(&pda)), facts(machine));
        let words = checked_words(&pda, MAX);
        prop_assert_eq!(&split(pda.spelled_words(MAX, &budget).unwrap()), &words);
        let (by_stack, by_state) = (pda.to_empty_stack(), pda.to_final_state());
        prop_assert_eq!([by_stack.acceptance(), by_state.acceptance()], [Acceptance::EmptyStack, Acceptance::FinalState]);
        for result in [&pda, &by_stack, &by_state, &pda.without_useless(&budget).unwrap()] {
            for word in all_words("ab", MAX) {
                prop_assert_eq!(result.accepts(&word, &budget), Ok(words.contains(&word)), "{:?}\n{}", word, result);
            }
        }
        if let Ok(regex) = pda.to_regex(&budget) {
            prop_assert_eq!(of_regex(&regex), words);
        }
    }

    #[test]
    fn the_stack_graph_follows_every_run_of_a_grammars_parser(plain in grammars()) {
        let (pda, words) = (plain.build().to_pda(), oracle::language(&plain, MAX));
        for word in all_words("abc", MAX) {
            prop_assert_eq!(pda.accepts(&word, &ample()), Ok(words.contains(&word)), "{:?}", word);
        }
    }

    #[test]
    fn an_expression_has_the_words_of_its_parts((left, xs) in built_expressions(), (right, ys) in built_expressions()) {
        let (left, right, budget) = (left.build().unwrap(), right.build().unwrap(), ample());
        prop_assert_eq!(&split(left.spelled_words(MAX, &budget).unwrap()), &xs);
        for word in all_words("ab", 3) {
            prop_assert_eq!(left.accepts(&word, &budget), Ok(xs.contains(&word)));
        }
        for same in [left.simplified(&budget), left.to_string().parse().unwrap(), format!("/{left}/").parse().unwrap()] {
            prop_assert_eq!(&of_regex(&same), &xs, "{}", same);
        }
        prop_assert_eq!(&of_automaton(&left.minimised(&budget).unwrap()), &xs);
        prop_assert_eq!(&of_grammar(&left.to_grammar(&budget).unwrap()), &xs);
        prop_assert_eq!(of_regex(&left.union(&right).unwrap()), &xs | &ys);
        prop_assert_eq!(of_regex(&left.concatenation(&right).unwrap()), concatenation(&xs, &ys, MAX));
        prop_assert_eq!(of_regex(&left.starred().unwrap()), star(&xs, MAX));
    }

    #[test]
    fn combinations_are_those_of_the_sets(plains in [grammars(), grammars()], machines in [finite_machines(), finite_machines()], stacked in pushdown_machines()) {
        let ([g, h], [gs, hs]) = (plains.each_ref().map(Plain::build), plains.each_ref().map(|plain| oracle::language(plain, MAX)));
        let ([a, b], [xs, ys]) = (machines.each_ref().map(finite), machines.each_ref().map(|machine| machine.words(MAX)));
        let (pda, budget) = (pushdown(&stacked), ample());
        prop_assert_eq!(of_grammar(&g.union(&h)), &gs | &hs);
        prop_assert_eq!(of_grammar(&g.concatenation(&h)), concatenation(&gs, &hs, MAX));
        prop_assert_eq!(of_grammar(&g.intersection(&a, &budget).unwrap()), &gs & &xs);
        prop_assert_eq!(of_grammar(&g.difference(&a, &budget).unwrap()), &gs - &xs);
        prop_assert_eq!(of_automaton(&a.union(&b)), &xs | &ys);
        prop_assert_eq!(of_automaton(&a.concatenation(&b)), concatenation(&xs, &ys, MAX));
        prop_assert_eq!(of_automaton(&a.intersection(&b, &budget).unwrap()), &xs & &ys);
        prop_assert_eq!(of_automaton(&a.difference(&b, &budget).unwrap()), &xs - &ys);
        prop_assert_eq!(checked_words(&pda.intersection(&a, &budget).unwrap(), MAX), &checked_words(&pda, MAX) & &xs);
        prop_assert_eq!(checked_words(&pda.difference(&a, &budget).unwrap(), MAX), &checked_words(&pda, MAX) - &xs);
    }

    #[test]
    fn a_printed_grammar_reads_back_whatever_its_names(mut plain in grammars(), names in vec(prop_oneof![9 => odd_names(), 1 => ""], 7), kept in 0..12usize) {
        plain.productions.truncate(kept);
        let check = |plain: &Plain| {
            let text = plain.build().to_string();
            assert_eq!(Plain::of(&text.parse().expect(&text)).sorted(), plain.clone().tidy().sorted(), "{text}");
        };
        check(&plain);
        for (head, body) in &mut plain.productions {
            let symbols = body.iter_mut().map(|(Sym::T(name) | Sym::N(name))| name);
            symbols.chain([head]).for_each(|name| rename(name, "SABCabc", &names));
        }
        rename(&mut plain.start, "S", &names);
        check(&plain);
    }

    #[test]
    fn a_printed_automaton_reads_back_whatever_its_names(mut machine in finite_machines(), mut stacked in pushdown_machines(), names in vec(odd_names(), 8), dice in 0..8) {
        if dice == 0 {
            machine.starts.clear();
            stacked.steps.clear();
        }
        for machine in [renamed(machine.clone(), &names), machine] {
            let (automaton, text) = (finite(&machine), finite(&machine).to_string());
            let read: Automaton = text.parse().expect(&text);
            prop_assert_eq!(read.alphabet().len(), automaton.alphabet().len());
            prop_assert_eq!(facts(Machine::of_finite(&read)), facts(machine), "{}", text);
        }
        for machine in [renamed(stacked.clone(), &names), stacked] {
            let text = pushdown(&machine).to_string();
            prop_assert_eq!(facts(Machine::of_pushdown(&text.parse().expect(&text))), facts(machine), "{}", text);
        }
    }
}

#[test]
fn a_printed_grammar_keeps_its_precedence_and_mid_rule_actions() {
    let reprinted = |text: &str| text.parse::<Grammar>().unwrap().to_string().parse::<Grammar>().unwrap();
    let settled = reprinted("%left '+'\n%right NEG\n%%\ne : e '+' e | '-' e %prec NEG | 'a' ;");
    assert_eq!(settled.ambiguity(Wanted::First, &ample()).verdict, Verdict::Settled);
    assert!(settled.to_string().contains(r#"e : e "+" e ;"#), "{settled}");
    let acting = reprinted("%token X\n%%\ns : { f(); } X X | X 'X' ;");
    assert_eq!((acting.lr(&ample()).unwrap().conflict_counts(), acting.terminals().len()), ([1, 0], 2));
}

#[test]
fn names_are_escaped_only_where_they_must_be() {
    let subsets = Automaton::builder().start("p").start("q").transition("p", "a", "p").build().unwrap();
    let text = subsets.determinised(&ample()).unwrap().to_grammar().to_string();
    assert!(text.contains(r#"<{p,q}> ::= "a" <{p}>"#), "{text}");
    let lines = Grammar::builder().rule("S", &["\n\n"]).build().unwrap().to_string();
    assert!(lines.starts_with("# Escaped") && lines.ends_with(r#"NS ::= "_A__A_""#), "{lines}");
}

#[test]
fn a_string_is_split_into_the_letters_that_the_model_has() {
    let budget = ample();
    let sums: Grammar = "E -> E '+' 'id' | 'id' | 'long name'".parse().unwrap();
    let spelled = sums.spelled_words(3, &budget).unwrap();
    assert_eq!(spelled, ["id", r#""long name""#, "id + id", r#""long name" + id"#]);
    assert!(spelled.iter().map(String::as_str).chain(["id+id"]).all(|word| sums.accepts(word, &budget).unwrap()));
    assert_eq!([sums.accepts("id + x", &budget), sums.accepts(&["id+id"], &budget)], [Ok(false), Ok(false)]);
    let eps: Regex = "eps".parse().unwrap();
    assert_eq!([eps.accepts("eps", &budget), eps.accepts("", &budget)], [Ok(true), Ok(false)]);
}

#[test]
fn builders_say_what_is_wrong() {
    assert_eq!(Grammar::builder().build().unwrap_err(), BuildError::NoRules);
    assert_eq!(Grammar::builder().rule("S", &[""]).build().unwrap_err(), BuildError::EmptyName);
    let misspelt = Grammar::builder().rule("S", &[]).start("s").build();
    assert_eq!(misspelt.unwrap_err(), BuildError::UndefinedStart("s".into()));
    let later_head = Grammar::builder().rule("A", &["B"]).rule("B", &["b"]).start("B").build().unwrap();
    assert_eq!((later_head.name(later_head.start()), later_head.terminals().len()), ("B", 1));
    assert_eq!(Automaton::builder().final_state("p").build().unwrap_err(), BuildError::NoStart);
    assert_eq!(Automaton::builder().start("p").transition("p", "", "p").build().unwrap_err(), BuildError::EmptyName);
    assert_eq!(Pda::builder().build().unwrap_err(), BuildError::NoStart);
    assert_eq!(Pda::builder().start("p").stack(&[""]).build().unwrap_err(), BuildError::EmptyName);
    assert_eq!(Regex::builder().letter("\n").build().unwrap_err(), BuildError::UnwritableLetter("\n".into()));
    let deep = (0..10_000).fold(Regex::builder(), |inner, _| inner.letter("a").star());
    assert!(matches!(deep.build(), Err(BuildError::TooLarge { unit: "levels of brackets", .. })));
}

#[test]
fn parsing_and_constructions_say_what_is_wrong() {
    let unclosed = "(START) |- p\r\nπ 'a p".parse::<Automaton>();
    assert!(matches!(unclosed, Err(ParseError::Unreadable { line: 2, column: 3, .. })), "{unclosed:?}");
    assert!(matches!("/a(b/".parse::<Regex>(), Err(ParseError::Unreadable { line: 1, column: 3, .. })));
    assert!(matches!("".parse::<Grammar>(), Err(ParseError::Unreadable { .. })));
    assert!(matches!("S → aBC\nCB → BC".parse::<Grammar>(), Err(ParseError::NotContextFree)));
    assert!(matches!("(START) |- p\np a p , / A".parse::<Automaton>(), Err(ParseError::NotFinite)));
    let grammar: Grammar = "S -> a".parse().unwrap();
    assert_eq!(grammar.image(&[("b", &[])]).unwrap_err(), Error::UnknownTerminal("b".into()));
    assert_eq!(grammar.image(&[("a", &[]), ("a", &["b"])]).unwrap_err(), Error::TwoImages("a".into()));
}
