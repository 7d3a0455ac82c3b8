//! Expressions, against the sets that their operators define.

use proptest::prelude::*;
use sentential_engine::Transformation as T;
use sentential_engine::language::Language;
use sentential_engine::syntax::{self, ProblemKind, Reading, read_regex};

use crate::machines::{
    Words, all_words, concatenation, finite_machines, language_of, letters, read, star, transformed,
};
use crate::{ample, config};

const MAX: usize = 5;

/// An expression with every bracket, and its words.
fn expressions() -> impl Strategy<Value = (String, Words)> {
    let leaf = "a|b|a|b|a|b|ε|∅".prop_map(|sign| {
        let words = Words::from_iter((sign != "∅").then(|| letters(sign.trim_matches('ε'))));
        (sign, words)
    });
    leaf.prop_recursive(5, 16, 2, |inner| {
        (0..8, inner.clone(), inner).prop_map(|(operator, (x, xs), (y, ys))| match operator {
            0 | 1 => (format!("({x}|{y})"), &xs | &ys),
            2 => (format!("({x})*"), star(&xs, MAX)),
            3 => (format!("(({x})+)"), concatenation(&xs, &star(&xs, MAX), MAX)),
            4 => (format!("({x})?"), &xs | &Words::from([Vec::new()])),
            _ => (format!("({x} {y})"), concatenation(&xs, &ys, MAX)),
        })
    })
}

fn words_of(expression: &str) -> Words {
    let regex = read_regex(expression).unwrap_or_else(|problem| panic!("{expression}: {problem:?}"));
    language_of(&syntax::convert(Language::Regex(&regex), T::ToAutomaton, &ample()).unwrap(), MAX)
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn both_automata_and_both_printed_forms_have_the_words((text, words) in expressions()) {
        let regex = read_regex(&text).unwrap();
        prop_assert_eq!(&words_of(&text), &words);
        let dfa = syntax::convert(Language::Regex(&regex), T::Determinize, &ample()).unwrap();
        prop_assert_eq!(&language_of(&dfa, MAX), &words);
        prop_assert!(matches!(read(&dfa), Reading::Automaton(file) if file.automaton().is_deterministic()));
        prop_assert_eq!(&words_of(&regex.to_string()), &words, "{}", regex);
        let shorter = Language::Regex(&regex).to_regex(&ample()).unwrap();
        prop_assert_eq!(&words_of(&shorter.to_string()), &words, "{}", shorter);
        prop_assert_eq!(&words_of(&text.replace('|', "∪")), &words);
        prop_assert_eq!(&words_of(&text.replace('|', "+")), &words);
    }

    #[test]
    fn state_elimination_keeps_the_language(machine in finite_machines()) {
        let printed = transformed(&machine.write(), T::ToRegex).unwrap();
        prop_assert_eq!(words_of(printed.trim().trim_matches('/')), machine.words(MAX), "{}", printed);
    }
}

#[test]
fn a_plus_is_a_union_only_before_an_operand_and_without_bars() {
    let set = |words: &[&str]| words.iter().map(|word| letters(word)).collect::<Words>();
    assert_eq!(words_of("a + b"), set(&["a", "b"]));
    assert_eq!(words_of("a+bbb|∅"), set(&["abbb", "aabbb"]));
    assert_eq!(words_of("(aa)++b"), set(&["aa", "aaaa", "b"]));
    assert_eq!(words_of("(a+b)*"), all_words("ab", MAX));
    assert_eq!(words_of(r#"'id' "+" \* λ"#), Words::from([vec!["id".into(), "+".into(), "*".into()]]));
}

#[test]
fn mistakes_are_errors_on_their_place() {
    for (text, place) in [
        ("a(b", "("),
        ("ab)", ")"),
        ("*a", "*"),
        ("a|+b", "+"),
        ("a'b", "'b"),
        ("[a-cz-x]*", "[a-cz-x]"),
        ("a{3,2}", "{3,2}"),
        (r"\q", r"\"),
    ] {
        let problem = read_regex(text).unwrap_err();
        assert_eq!((problem.kind, &text[problem.span]), (ProblemKind::Syntax, place));
    }
    assert_eq!(read_regex(&"(".repeat(100_000)).unwrap_err().kind, ProblemKind::TooLarge);
}
